"""Codes that are modules over their alphabet, and so have a generator matrix and parity checks."""

from abc import abstractmethod
from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import cast

import numpy as np

from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageMatrix, SageSpace, SageVector, WordLike
from sage_codes.engines.arithmetic import Arithmetic, transposed
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.completion import Completion, from_checks, from_generators


class ModuleCode(BaseCode):
    """A code that holds the multiples of its words by the whole alphabet: a field or a ring."""

    @abstractmethod
    def _check_rows(self) -> Array:
        """Return words (any, n) that generate the dual."""

    def _generator_matrix(self) -> SageMatrix:
        """
        Return the matrix whose rows encode the unit vectors.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 1, 2)._generator_matrix()
            [1 1 1]
            [0 1 2]
        """
        return self._arrays.matrix(self._generators)

    @per_backend
    def _checks(self) -> Array:
        """
        The rows of the parity-check matrix.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C._arrays.elements(C._checks)
            [2, 2, 2]
        """
        require("symbols", (self._n - self._k) * self._n, "the parity-check matrix")
        if self._message_orders == [(self._arrays.order, self._n)]:  # the whole space
            return self._arrays.zeros((0, self._n))
        return self._check_rows()

    @cached_property
    def _check_matrix(self) -> SageMatrix:
        """
        Those rows as a matrix.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C._check_matrix is C.parity_check_matrix()
            True
        """
        return self._arrays.matrix(self._checks)

    @per_backend
    def _times_checks(self) -> Callable[[Array], Array]:
        """
        The product of words with those rows.

        EXAMPLES::

            sage: C = LinearHammingCode(matrix(GF(3), [1, 1])); C._times_checks(C._read([1, 1])[None]).tolist()
            [[0]]
        """
        return self._arrays.multiplier(transposed(self._checks))

    @cached_property
    def _syndrome_spaces(self) -> Callable[[int], SageSpace]:
        """
        The space of syndromes, by their length. Sage takes longer to find it than the kernel takes to decode.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 1, 1)._syndrome_spaces(2).cardinality()
            9
        """
        return cache(partial(word_space, self._alphabet))

    def _completion(self, order: Array) -> Completion:
        """
        Over a field, return the completion from the first information set in an order of the positions.

        EXAMPLES::

            sage: import numpy as np; HyperderivativeReedSolomonCode(GF(5), 1, 3)._completion(np.arange(5)[::-1]).positions.tolist()
            [2, 3, 4]
        """
        A = cast(Arithmetic, self._arrays)
        if 2 * self._k <= self._n:
            return from_generators(A, self._generators, order)
        return from_checks(A, self._dual_basis() if self._dual_basis else self._checks, order)

    @per_backend
    def _first_completion(self) -> Completion:
        """
        That for the natural order, which is the systematic encoding. A family may know it without elimination.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3)._first_completion.positions.tolist()
            [0, 1, 2, 4]
        """
        require("symbols", self._n, "a word of this code")
        return self._completion(np.arange(self._n))

    def _syndromes(self, words: Array) -> Array:
        """
        Take words (count, n) to their products with the rows of the parity-check matrix.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C._arrays.elements(C._syndromes(C._generators))
            [0, 0]
        """
        return self._times_checks(words)

    def generator_matrix(self, encoder_name: str | None = None, **kwargs: object) -> SageMatrix:
        """
        Return the generator matrix of an encoder. Over a matrix ring the symbols are its blocks.

        INPUT:

        - ``encoder_name`` -- one of ``encoders_available()``; by default the code's own
        - ``kwargs`` -- the options of that encoder

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(49), range(1, 5)), 2).generator_matrix()
            [1 1 1 1]
            [1 2 3 4]
        """
        return self.encoder(encoder_name, **kwargs).generator_matrix()

    def parity_check_matrix(self) -> SageMatrix:
        """
        Return a generator matrix of the dual code.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.parity_check_matrix() * C.generator_matrix().transpose() == 0
            True
        """
        return self._check_matrix

    def syndrome(self, word: WordLike) -> SageVector:
        """
        Return the parity-check matrix times the word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C.syndrome([1, 1, 1]), C.syndrome([1, 0, 0])
            ((0), (2))
        """
        (syndrome,) = self._syndromes(self._read(word)[None])
        return self._write(syndrome, self._syndrome_spaces(len(syndrome)))
