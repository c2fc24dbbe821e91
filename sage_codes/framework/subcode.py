"""Subcodes of the codes that are no vector spaces over their alphabet."""

from collections.abc import Iterable
from typing import Generic, Self, TypeVar

import numpy as np
from sage.categories.sets_cat import Sets

from sage_codes.algebra.presentations import is_finite_field
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, MessageLike, Parameters, SageNumber, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.interfaces import SymbolArithmetic
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.sages import SAGES_DECODERS
from sage_codes.framework.interfaces import ErasureSource
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.span_code import SpanCode
from sage_codes.metrics.interface import Metric

_Code = TypeVar("_Code", bound=BaseCode)


class Subcode(SpanCode, Generic[_Code]):
    """The span of some codewords, over the base ring of their code."""

    def __init__(self, code: _Code, messages: Iterable[MessageLike]):
        """
        Take a code, and its messages for the basis.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]]).base_ring()
            Ring of integers modulo 49
        """
        self._code, self._alphabet = code, code._alphabet
        self._given = tuple(
            tuple(code._message_arrays.elements(code._read_message(m))) for m in messages
        )
        self._k = len(self._given)
        super().__init__(
            code.base_ring(), code._n, "NearestNeighbor", code.metric(), Sets().Finite()
        )

    @classmethod
    def spanned_by(cls, code: _Code, messages: Array) -> Self:
        """
        Return the subcode whose basis is the messages that are independent of the earlier ones.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[7, 0], [1, 0]]).gens()  # indirect doctest
            ((1, 1, 1, 1, 1, 1),)
        """
        span = code._span_of(messages)
        if not span.is_free:
            basis = code._span_of(messages[span.kept])
            outside = messages[~basis.coordinates(code._encode(messages))[1]]
            raise ValueError(
                "messages must include a basis of their span, so that it is a free module, but "
                f"{brief(code._write_message(outside[0]))} is neither independent of the "
                "others nor a combination of the independent ones"
            )
        return cls(code, [code._message_arrays.elements(messages[i]) for i in span.kept])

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
    def _arrays(self) -> SymbolArithmetic:
        """
        The larger code's arithmetic.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([1])._arrays is C._arrays
            True
        """
        return self._code._arrays

    @property
    def _measure(self) -> Metric:
        """
        The larger code's metric.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([1])._measure is C._measure
            True
        """
        return self._code._measure

    @property
    def _erasures(self) -> ErasureSource:
        """
        The larger code's erasures.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]])._erasures.counts([1, 0])
            (1, 0)
        """
        return self._code._erasures

    @property
    def _least_distance(self) -> int:
        """
        The larger code's bound.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).subcode([[1]])._least_distance
            3
        """
        return self._code._least_distance

    def _read(self, word: WordLike, name: str = "word") -> Array:
        """
        Read a word in the larger code's forms.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).weight(matrix.identity(3))  # indirect doctest
            3
        """
        return self._code._read(word, name)

    def _subcode(self, messages: Array) -> BaseCode:
        """
        Return the larger code's subcode.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 0], [0, 1]]).subcode([[3, 4]]) == C.subcode([[3, 4]])  # indirect doctest
            True
        """
        return self._code._subcode(self._code._messages_of(self._encode(messages)))

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs this code.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).backend() == C.backend()
            True
        """
        return self._code.backend()

    def rate(self) -> SageNumber:
        """
        Return the information per symbol, as a fraction.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1]]).rate()
            1/9
        """
        return self._code.rate() * self._k / self._code.dimension()


@stored
class RingSubcode(Subcode[ModuleCode], ModuleCode):
    """The left module with some codewords over a ring as its basis."""

    _registered_decoders = dict(SAGES_DECODERS)

    def _check_rows(self) -> Array:
        """
        Return the basis of the dual that is in echelon form. The alphabet must be a field.

        EXAMPLES::

            sage: RingGRSCode(GF(3), 2).subcode([[0, 1]]).parity_check_matrix()  # indirect doctest
            [1 0 0]
            [0 1 1]
        """
        if not is_finite_field(self.base_ring()):
            raise ValueError(
                f"the parity-check matrix of a subcode needs a field, not {self.base_ring()}"
            )
        return np.stack([self._read(row) for row in self.generator_matrix().right_kernel_matrix()])
