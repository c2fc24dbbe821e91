"""Codes that are vector spaces over their alphabet."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np
from sage.categories.modules import Modules
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_codes.algebra.fields import dense_matrix
from sage_codes.common.arguments import integer
from sage_codes.common.limits import require
from sage_codes.common.sage_bases import AbstractLinearCodeNoMetric
from sage_codes.common.types import (
    Array,
    SageCode,
    SageField,
    SageMatrix,
    SageNumber,
    SagePermutation,
    SageVector,
    WordLike,
)
from sage_codes.engines.arithmetic import Arithmetic, any_along
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.code import BaseCode


class BaseLinearCode(BaseCode, AbstractLinearCodeNoMetric):
    """
    A linear code in any metric.

    Sage's own constructor is not called: it declares every code finite, and registers
    decoders that assume the Hamming metric.
    """

    _registered_encoders = {"Systematic": LinearCodeSystematicEncoder}

    def __init__(self, field: SageField, length: int, decoder: str, metric: str):
        """
        Set up the parent.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.base_field(), C.is_finite()
            (Finite Field of size 7, True)
        """
        category = Modules(field).FiniteDimensional()
        category = category.Finite() if field.is_finite() else category.Infinite()
        self._alphabet = field
        BaseCode.__init__(self, field, length, decoder, metric, category)

    @per_backend
    def _arrays(self) -> Arithmetic:
        """
        The arithmetic of the field.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._arrays.field
            Finite Field of size 3
        """
        return arithmetic(self._alphabet)

    @abstractmethod
    def _spanned_by(self, generator: SageMatrix) -> "BaseLinearCode":
        """
        Return the code with this generator matrix, in this one's metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.dual_code()._spanned_by(matrix(GF(7), [1] * 8))
            [8, 1] linear reversed NRT code of multiplicity 2 over GF(7)
        """

    @abstractmethod
    def dual_code(self) -> SageCode:
        """
        Return the dual for the dot product.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.dual_code().metric()
            'reversed NRT'
        """

    def _subcode(self, messages: Array) -> "BaseLinearCode":
        """
        Return the code that the codewords generate.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.subcode([1])  # indirect doctest
            [16, 1] linear code in the Hamming metric over GF(4)
        """
        require("symbols", len(messages) * self._n, "the generator matrix")
        return self._spanned_by(self._matrix(self._encode(messages)))

    def _one_on_each_line(self) -> Iterator[Array]:
        """
        Return arrays of the codewords whose message ends in a 1, and then zeros.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2)
            sage: [C._write(word) for words in C._one_on_each_line() for word in words]
            [(1, 1, 1), (0, 1, 2), (1, 2, 0), (2, 0, 1)]
        """
        self._size()
        q = self._arrays.order
        return (words for j in range(self._k) for words in self._batches(q**j, 2 * q**j))

    def _small_dual(self) -> "BaseLinearCode":
        """
        Return a code of this package with the words of the dual, in any metric.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(2), [1, 2])._small_dual().gens()
            ((1, 0, 1, 0), (0, 1, 0, 1))
        """
        return self._spanned_by(self.parity_check_matrix())

    def _enumerated_weights(self) -> list[Integer]:
        """
        Return the weight distribution, by enumerating the smaller of the code and its dual.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._enumerated_weights()
            [1, 0, 0, 4, 4]
        """
        if self._k == self._n and self.is_finite():
            counts = self._measure.sphere_sizes(self._n)
        elif 2 * self._k > self._n and self.is_finite():
            require(
                "enumeration",
                self._arrays.order ** min(self._n - self._k, 4096),
                "enumerating the dual of this code",
            )
            counts = self._measure.weights_from_dual(self._small_dual()._one_on_each_line())
        else:
            lines = self._tally(self._one_on_each_line())
            counts = [Integer(1), *((self._arrays.order - 1) * count for count in lines[1:])]
        return counts + [Integer(0)] * (self._n + 1 - len(counts))

    def _singleton_dimension(self, distance: int) -> SageNumber:
        """
        Return the largest dimension that the Singleton bound allows: perhaps a fraction.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._singleton_dimension(3)
            2
        """
        return Integer(self._n - distance + 1)

    def _read_distance(self, distance: int | None) -> int:
        """
        Return the distance that a bound is asked for: by default the code's.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._read_distance(None), C._read_distance(2)
            (3, 2)
        """
        if distance is None:
            return int(self.minimum_distance())
        return integer("distance", distance, 1, self._heaviest)

    def singleton_bound(self, distance: int | None = None) -> Integer:
        """
        Return the most words that the Singleton bound allows a code in this space.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.singleton_bound(), C.singleton_bound(2)
            (9, 27)
        """
        K = self._alphabet
        if not self.is_finite():
            raise ValueError(f"codes over {K} are infinite; their dimension is at most n - d + 1")
        base, power = Integer(self._arrays.order).perfect_power()
        exponent = Integer(power * self._singleton_dimension(self._read_distance(distance)))
        require("symbols", exponent * int(base).bit_length() // 64, "the bound")
        return base**exponent

    def is_optimal(self) -> bool:
        """
        Return whether the code meets the Singleton bound of its metric.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.is_optimal(), C.subcode([[1, 0]]).is_optimal(), C.subcode([[0, 1]]).is_optimal()
            (True, True, False)
        """
        return self._k == self._singleton_dimension(self._read_distance(None))

    def _matrix(self, rows: Array) -> SageMatrix:
        """
        Return the immutable Sage matrix of an array.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._matrix(C._arrays.identity(2))
            [1 0]
            [0 1]
        """
        result = dense_matrix(self._alphabet, len(rows), rows.shape[1], self._arrays.elements(rows))
        result.set_immutable()
        return result

    def _generator_matrix(self) -> SageMatrix:
        """
        Return the matrix whose rows encode the unit vectors.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._generator_matrix()
            [1 0 1 0 1 0 1 0]
            [1 1 2 1 3 1 4 1]
            [1 2 4 4 2 6 2 1]
            [1 3 1 5 6 6 1 6]
        """
        require("symbols", self._k * self._n, "the generator matrix")
        return self._matrix(self._encode(self._arrays.identity(self._k)))

    def gens(self) -> tuple[SageVector, ...]:
        """
        Return the rows of the generator matrix.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.gens()[0]
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        return tuple(self.generator_matrix().rows())

    def parity_check_matrix(self) -> SageMatrix:
        """
        Return a generator matrix of the dual code.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.parity_check_matrix() * C.generator_matrix().transpose() == 0
            True
        """
        require("symbols", (self._n - self._k) * self._n, "the parity-check matrix")
        if self._k == self._n:
            return self._matrix(self._arrays.zeros((0, self._n)))
        return self.dual_code().generator_matrix()

    def _truncated(self, coefficients: Array) -> tuple[Array, Array]:
        """
        Return the first `k` coefficients of each row, and whether the others are zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._truncated(C._read([1] * 8)[None])[1].tolist()
            [False]
        """
        ok = ~any_along(self._arrays.nonzero(coefficients[:, self._k :]))
        return coefficients[:, : self._k], ok

    def syndrome(self, word: WordLike) -> SageVector:
        """
        Return the parity-check matrix times the word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.syndrome([1, 0] * 4)
            (0, 0, 0, 0)
        """
        vector = self._write(self._read(word))
        return self.parity_check_matrix() * vector

    def is_self_orthogonal(self) -> bool:
        """
        Return whether the dot product of any two codewords is zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.is_self_orthogonal()
            False
        """
        G = self.generator_matrix()
        return (G * G.transpose()).is_zero()

    def is_self_dual(self) -> bool:
        """
        Return whether the code and its dual have the same words.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3).is_self_dual()
            True
        """
        return 2 * self._k == self._n and self.is_self_orthogonal()

    def permuted_code(self, p: SagePermutation) -> SageCode:
        """
        Return the code whose positions are permuted by ``p``, which must keep the metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(2), 2, 2)
            sage: C.permuted_code(Permutation([3, 4, 1, 2])).generator_matrix()
            [1 0 1 0]
            [1 1 0 1]
            sage: C.permuted_code(Permutation([2, 1]))
            Traceback (most recent call last):
            ...
            NotImplementedError: this permutation does not keep the NRT metric; ...
        """
        generator, positions = self.generator_matrix(), matrix(ZZ, [range(self._n)])
        positions.permute_columns(p)
        order = list(map(int, positions.list()))
        if not self._measure.is_kept_by(np.array(order)):
            raise NotImplementedError(
                f"this permutation does not keep the {self.metric()} metric; for the Hamming "
                "metric use LinearCode(C.generator_matrix())"
            )
        return self._spanned_by(generator.matrix_from_columns(order))
