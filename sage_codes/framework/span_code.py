"""Codes that are given by words that span them."""

from abc import abstractmethod
from functools import cached_property
from itertools import groupby

from sage_codes.algebra.word_spaces import word_space
from sage_codes.alphabets.expansion import Expansion
from sage_codes.alphabets.span import Span
from sage_codes.common.types import Array, SageSpace
from sage_codes.engines.interfaces import SymbolArithmetic
from sage_codes.framework.code import BaseCode


class SpanCode(BaseCode):
    """A code whose messages are the coefficients of a span. Its base ring is the span's scalars."""

    @property
    @abstractmethod
    def _span(self) -> Span:
        """The words on arrays."""

    @property
    def _generators(self) -> Array:
        """
        The generators of the span.

        EXAMPLES::

            sage: LinearNRTCode(matrix(GF(3), [[1, 2], [2, 1]]), 2).gens()  # indirect doctest
            ((1, 2),)
        """
        return self._span.generators

    @property
    def _scalar_expansion(self) -> Expansion | None:
        """
        The span's expansion.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).subcode([[1]])._scalar_expansion.degree
            3
        """
        return self._span.expansion

    @cached_property
    def _messages(self) -> SageSpace:
        """
        The vectors of coefficients.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).subcode([[1]])._messages
            Vector space of dimension 1 over Finite Field of size 2
        """
        return word_space(self.base_ring(), self._k)

    @property
    def _message_arrays(self) -> SymbolArithmetic:
        """
        The arithmetic of the scalars.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).subcode([[1]])._message_arrays.order
            2
        """
        return self._span.scalars

    @cached_property
    def _message_orders(self) -> list[tuple[int, int]]:
        """
        The orders of the coefficients, in runs.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); C._message_orders
            [(3, 2)]
        """
        return [(order, len(list(run))) for order, run in groupby(self._span.orders)]

    def _message_symbols(self, integers: Array) -> Array:
        """
        Return the coefficients for integers below their orders.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); C[5]  # indirect doctest
            (2, 1, 1, 2)
        """
        return self._span.coefficients(integers)

    def _encode(self, messages: Array) -> Array:
        """
        Combine the generators.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); C.encode([1, 1])  # indirect doctest
            (1, 1, 0, 1)
        """
        return self._span.combine(messages)

    def _unencode(self, words: Array) -> tuple[Array, Array]:
        """
        Return the coefficients, and whether each word is a codeword.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); C.unencode([1, 1, 0, 1])  # indirect doctest
            (1, 1)
        """
        return self._span.coordinates(words)

    def _check_rows(self) -> Array:
        """
        Return generators of the words that are orthogonal to the span.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); C.parity_check_matrix()  # indirect doctest
            [2 1 1 0]
            [2 0 0 1]
        """
        return self._span.orthogonal()
