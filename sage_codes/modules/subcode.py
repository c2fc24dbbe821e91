"""The subcodes of this package's codes over rings, and the duals, sums and intersections of those."""

from collections.abc import Iterable
from typing import cast

import numpy as np
from sage.matrix.matrix_space import MatrixSpace

from sage_codes.algebra.presentations import is_finite_field
from sage_codes.alphabets.rings import RingArithmetic
from sage_codes.alphabets.span import Span
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, Parameters, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.sages import SAGES_DECODERS
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.subcode import BorrowedMetric, Subcode
from sage_codes.metrics.interface import HAMMING
from sage_codes.modules.code import LinearRingCode
from sage_codes.modules.structure import RingModule


class _Borrowing(BorrowedMetric[ModuleCode], RingModule):
    """A module in the metric of another code over a ring."""

    @property
    def _arrays(self) -> RingArithmetic:
        """
        The other code's arithmetic.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(9), range(3)), 2).subcode([[0, 3]])._arrays.order
            9
        """
        return cast(RingArithmetic, self._code._arrays)

    def _spanning(self, words: Array) -> RingModule:
        """
        Return a :class:`LinearRingCode` if that has the ring and the metric.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(9), range(3)), 2).subcode([[0, 3]]).dual_code()  # indirect doctest
            Linear code of length 3 and type (2, 1) in the Hamming metric over Ring of integers modulo 9
        """
        if self._measure.layout() == HAMMING and not isinstance(self._alphabet, MatrixSpace):
            return LinearRingCode(self._arrays.matrix(words))
        return RingSpan(self._code, map(self._write, words))


@stored
class RingSubcode(_Borrowing, Subcode[ModuleCode]):
    """The left module that some codewords over a ring span."""

    _registered_decoders = dict(SAGES_DECODERS)
    rate = RingModule.rate

    def _check_rows(self) -> Array:
        """
        Return generators of the dual: over a field, the basis that is in echelon form.

        EXAMPLES::

            sage: RingGRSCode(list(GF(3)), 2).subcode([[0, 1]]).parity_check_matrix()  # indirect doctest
            [1 0 0]
            [0 1 1]
        """
        if not is_finite_field(self.base_ring()):
            return super()._check_rows()
        return np.stack([self._read(row) for row in self.generator_matrix().right_kernel_matrix()])


@stored
class RingSpan(_Borrowing):
    """The left module that any words span, over a matrix ring or in the metric of an interleaved code."""

    def __init__(self, code: ModuleCode, words: Iterable[WordLike]):
        """
        Take the code that has the metric, and the words.

        EXAMPLES::

            sage: C = InterleavedCode(RingGRSCode(vector(Zmod(4), [0, 1]), 1), 2); C.subcode([[1, 2]]).dual_code().cardinality()
            64
        """
        rows = Span(code._arrays, np.stack(list(map(code._read, words)))).generators
        self._given, self._k = tuple(tuple(code._arrays.elements(row)) for row in rows), len(rows)
        super().__init__(code)

    @per_backend
    def _span(self) -> Span:
        """
        The words on arrays.

        EXAMPLES::

            sage: C = InterleavedCode(RingGRSCode(vector(Zmod(4), [0, 1]), 1), 2); C.subcode([[2, 2]]).dual_code()._span.orders
            [4, 4, 4, 2]
        """
        return Span(self._arrays, np.stack(list(map(self._read, self._given))))

    def _parameters(self) -> Parameters:
        """
        Return the code and the generators.

        EXAMPLES::

            sage: D = InterleavedCode(RingGRSCode(vector(Zmod(4), [0, 1]), 1), 2).subcode([[2, 2]]).dual_code(); loads(dumps(D)) == D
            True
        """
        return {"code": self._code, "words": self._given}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(4), [0, 1]), 1), 2).subcode([[1, 2]]).dual_code()
            Linear code of length 4 with 3 generators in the interleaved Hamming metric over Ring of integers modulo 4
        """
        return f"Linear code of length {self._n} with {self._k} generators in the {self.metric()} metric over {self._alphabet}"

    def _subcode(self, messages: Array) -> BaseCode:
        """
        Return the span of the codewords.

        EXAMPLES::

            sage: D = InterleavedCode(RingGRSCode(vector(Zmod(4), [0, 1]), 1), 2).subcode([[1, 2]]).dual_code()
            sage: D.subcode([[2, 0, 0]]).cardinality()  # indirect doctest
            2
        """
        return RingSubcode.spanned_by(self, messages)
