"""Codes that are vector spaces over their alphabet."""

from abc import abstractmethod
from collections.abc import Hashable

import numpy as np
from sage.categories.modules import Modules
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageCode, SageField, SageMatrix, SagePermutation
from sage_codes.engines.arithmetic import Arithmetic, any_along
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.module import ModuleCode
from sage_codes.linear.singleton import SingletonBound
from sage_codes.linear.systematic import FieldSystematicEncoder
from sage_codes.metrics.interface import LinearMetric
from sage_codes.metrics.operations import SpaceOperations


class BaseLinearCode(ModuleCode, SingletonBound, SpaceOperations):
    """
    A linear code in any metric.

    Sage's own constructor is not called: it declares every code finite, and registers
    decoders that assume the Hamming metric.
    """

    _registered_encoders = {"Systematic": FieldSystematicEncoder}
    _reserved_names: tuple[str, ...] = ("Systematic",)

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

    @property
    @abstractmethod
    def _measure(self) -> LinearMetric:
        """The metric on arrays."""

    @abstractmethod
    def _spanned_by(self, generator: SageMatrix) -> "BaseLinearCode":
        """Return the code with this generator matrix, in this one's metric."""

    @abstractmethod
    def dual_code(self) -> SageCode:
        """Return the dual for the dot product."""

    def _subcode(self, messages: Array) -> "BaseLinearCode":
        """
        Return the code that the codewords generate.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.subcode([1])  # indirect doctest
            [16, 1] linear code in the Hamming metric over GF(4)
        """
        require("symbols", len(messages) * self._n, "the generator matrix")
        return self._spanned_by(self._arrays.matrix(self._encode(messages)))

    def _layout(self) -> tuple[Hashable, ...]:
        """
        Return the layout of the metric.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 1, 2)._layout()
            ('Hamming',)
        """
        return self._measure.layout()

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

    def is_permutation_automorphism(self, g: SagePermutation) -> bool:
        """
        Return whether ``g``, an element of the symmetric group on the positions, takes every codeword to a codeword.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(5), 1, 2)
            sage: [C.is_permutation_automorphism(Permutation(g)) for g in ([2, 3, 4, 5, 1], [2, 1, 3, 4, 5])]
            [True, False]
        """
        generators = self._generators
        order = [int(g(i)) - 1 for i in range(1, self._n + 1)]
        return bool(self._unencode(generators[:, order])[1].all())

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
