"""Subcodes of the codes that are no vector spaces over their alphabet, and other spans in their metrics."""

from collections.abc import Iterable
from typing import Generic, Self, TypeVar

import numpy as np
from sage.categories.sets_cat import Sets

from sage_codes.alphabets.span import Span
from sage_codes.common.types import Array, MessageLike, Parameters, SageNumber, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.interfaces import SymbolArithmetic
from sage_codes.framework.code import BaseCode
from sage_codes.framework.interfaces import ErasureSource
from sage_codes.framework.span_code import SpanCode
from sage_codes.metrics.interface import Metric

_Code = TypeVar("_Code", bound=BaseCode)


class BorrowedMetric(SpanCode, Generic[_Code]):
    """A span in the space and the metric of another code."""

    def __init__(self, code: _Code):
        """
        Set up the parent.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(49), range(1, 7)), 2).subcode([[1, 7]]).metric()
            'Hamming'
        """
        self._code, self._alphabet = code, code._alphabet
        super().__init__(
            code.base_ring(), code._n, "NearestNeighbor", code.metric(), Sets().Finite()
        )

    @property
    def _arrays(self) -> SymbolArithmetic:
        """
        The other code's arithmetic.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([1])._arrays is C._arrays
            True
        """
        return self._code._arrays

    @property
    def _measure(self) -> Metric:
        """
        The other code's metric.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([1])._measure is C._measure
            True
        """
        return self._code._measure

    @property
    def _erasures(self) -> ErasureSource:
        """
        The other code's erasures.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]])._erasures.counts([1, 0])
            (1, 0)
        """
        return self._code._erasures

    def _read(self, word: WordLike, name: str = "word") -> Array:
        """
        Read a word in the other code's forms.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).weight(matrix.identity(3))  # indirect doctest
            3
        """
        return self._code._read(word, name)

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs this code.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).backend() == C.backend()
            True
        """
        return self._code.backend()


class Subcode(BorrowedMetric[_Code]):
    """The span of some codewords, over the base ring of their code."""

    def __init__(self, code: _Code, messages: Iterable[MessageLike]):
        """
        Take a code, and its messages for the generators.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]]).base_ring()
            Ring of integers modulo 49
        """
        self._given = tuple(
            tuple(code._message_arrays.elements(code._read_message(m))) for m in messages
        )
        self._k = len(self._given)
        super().__init__(code)

    @classmethod
    def spanned_by(cls, code: _Code, messages: Array) -> Self:
        """
        Return the subcode with the generators of the span of some messages.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[7, 0], [1, 0]]).gens()  # indirect doctest
            ((1, 1, 1, 1, 1, 1),)
        """
        span = code._span_of(messages)
        least = messages[span.kept] if span.is_free else code._messages_of(span.generators)
        return cls(code, list(map(code._message_arrays.elements, least)))

    @property
    def _parent(self) -> _Code:
        """
        The larger code.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2); C.subcode([[1, 7]])._parent is C
            True
        """
        return self._code

    @per_backend
    def _span(self) -> Span:
        """
        The codewords on arrays.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(49), range(1, 7)), 2).subcode([[1, 7]])._span.orders
            [49]
        """
        return self._code._span_of(np.stack(list(map(self._code._read_message, self._given))))

    def _parameters(self) -> Parameters:
        """
        Return the code and the messages.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]])._parameters()["messages"]
            ((1, 7),)
        """
        return {"code": self._code, "messages": self._given}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]])
            Subcode of dimension 1 in [6, 2, 5] GRS code over Ring of integers modulo 49
        """
        return f"Subcode of dimension {self._k} in {self._code}"

    @property
    def _least_distance(self) -> int:
        """
        The larger code's bound.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).subcode([[1]])._least_distance
            3
        """
        return self._code._least_distance

    def _subcode(self, messages: Array) -> BaseCode:
        """
        Return the larger code's subcode.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 0], [0, 1]]).subcode([[3, 4]]) == C.subcode([[3, 4]])  # indirect doctest
            True
        """
        return self._code._subcode(self._code._messages_of(self._encode(messages)))

    def rate(self) -> SageNumber:
        """
        Return the information per symbol, as a fraction.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).rate()
            1/9
        """
        return self._code.rate() * self._k / self._code.dimension()
