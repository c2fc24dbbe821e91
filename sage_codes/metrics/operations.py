"""Sums, intersections and Schur products of codes that are vector spaces in one metric."""

from abc import abstractmethod
from collections.abc import Hashable
from typing import cast

import numpy as np

from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief
from sage_codes.common.sage_bases import AbstractCode, AbstractLinearCodeNoMetric
from sage_codes.common.types import Array, SageCode, SageMatrix
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.dispatch import arithmetic
from sage_codes.metrics.interface import HAMMING


class SpaceOperations(AbstractLinearCodeNoMetric):
    """The part of a linear code that combines it with another."""

    @abstractmethod
    def _spanned_by(self, generator: SageMatrix) -> SageCode:
        """Return the code with this generator matrix, in this one's metric."""

    def _layout(self) -> tuple[Hashable, ...]:
        """
        Return the layout of the metric: by default Hamming's.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3).punctured([0])._layout()
            ('Hamming',)
        """
        return HAMMING

    def _operands(self, other: SageCode) -> tuple[Arithmetic, Array, Array]:
        """
        Return the arithmetic and both generator matrices, or refuse a code in another space or metric.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(2), 2, 2).sum(GeneralizedReedMullerCode(GF(2), 1, 2))  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: other must have the same metric as [4, 2, 3] HRS code ..., unlike Reed-Muller code ...
        """
        if not isinstance(other, AbstractLinearCodeNoMetric):
            raise TypeError(f"other must be a linear code over a field, not {brief(other)}")
        if not self.base_ring().is_field():
            raise NotImplementedError(
                f"this needs a code over a field, not over {self.base_ring()}"
            )
        if (other.base_ring(), other.length()) != (self.base_ring(), self.length()):
            raise ValueError(f"other must have the same field and length as {self}, unlike {other}")
        if self._layout() != (
            other._layout() if isinstance(other, SpaceOperations) else (other.metric(),)
        ):
            raise ValueError(f"other must have the same metric as {self}, unlike {other}")
        A = arithmetic(self.base_ring())
        return A, A.rows(self.generator_matrix()), A.rows(other.generator_matrix())

    def _code_of(self, name: str, A: Arithmetic, rows: Array) -> SageCode:
        """
        Return the code that some rows span, or refuse if that is zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C.subcode([[1, 0]]).intersection(C.subcode([[0, 1]]))  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the intersection is the zero code, and a code here has dimension at least 1
        """
        if not len(basis := Span(A, rows).generators):
            raise ValueError(
                f"the {name} is the zero code, and a code here has dimension at least 1"
            )
        return self._spanned_by(A.matrix(basis))

    def sum(self, other: object = None, *, args: object = None) -> SageCode:
        """
        Return the code of the sums of a word of this code and one of another.

        INPUT:

        - ``other`` -- a linear code of the same field, length and metric
        - ``args`` -- for Sage's method of this name, which adds up words; they may also be given as ``other``

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(2), 1, 3); C.sum(codes.ParityCheckCode(GF(2), 7))
            [8, 7] linear code in the Hamming metric over GF(2)
            sage: C.sum(C.gens()[:2])
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        if not isinstance(other, AbstractCode):
            return sum(cast(list[SageCode], args if other is None else other), self.zero())
        A, ours, theirs = self._operands(other)
        return self._code_of("sum", A, np.vstack([ours, theirs]))

    def intersection(self, other: SageCode) -> SageCode:
        """
        Return the code of the words that also lie in ``other``, a linear code of the same field, length and metric.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(2), 2, 3); C.intersection(C.dual_code()).gens()
            ((1, 1, 1, 1, 1, 1, 1, 1),)
        """
        A, *bases = self._operands(other)
        checks = np.vstack([Span(A, basis).orthogonal() for basis in bases])
        return self._code_of("intersection", A, Span(A, checks).orthogonal())

    def schur_product(self, other: SageCode) -> SageCode:
        """
        Return the span of the products, symbol by symbol, of a word of this code and one of ``other``.

        Both must be in the Hamming metric.

        EXAMPLES::

            sage: C = LinearHammingCode(codes.ReedSolomonCode(GF(13), 12, 4)); C.schur_product(C)
            [12, 7] linear code in the Hamming metric over GF(13)
        """
        if self._layout() != HAMMING:
            raise ValueError(f"the Schur product needs the Hamming metric, not that of {self}")
        A, ours, theirs = self._operands(other)
        basis, step = ours[:0], 1 + (n := ours.shape[1]) // max(1, len(theirs))
        for start in range(0, len(ours), step):
            products = A.mul(ours[start : start + step, None], theirs[None]).reshape(-1, n)
            if len(basis := Span(A, np.vstack([basis, products])).generators) == n:
                break
        return self._code_of("Schur product", A, basis)
