"""Duals, sums and intersections of the spans that are none of Sage's linear codes: modules, and spaces of matrices."""

from abc import abstractmethod

import numpy as np

from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief
from sage_codes.common.types import Array, SageCode
from sage_codes.engines.arithmetic import transposed
from sage_codes.framework.code import BaseCode
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.span_code import SpanCode


class SpanOperations(SpanCode, ModuleCode):
    """A span that has a code for any other words in its space."""

    @abstractmethod
    def _spanning(self, words: Array) -> "SpanOperations":
        """Return the span of words (count, any) that are not all zero, in this code's metric."""

    def _require_words(self, name: str, words: Array) -> None:
        """
        Refuse words that would span the zero code.

        EXAMPLES::

            sage: LinearRingCode(identity_matrix(Zmod(4), 2)).dual_code()  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the dual is the zero code, and a code here has dimension at least 1
        """
        if not (words.size and self._arrays.nonzero(words).any()):
            raise ValueError(
                f"the {name} is the zero code, and a code here has dimension at least 1"
            )

    def _code_of(self, name: str, words: Array) -> "SpanOperations":
        """
        Return the span of some words, unless that is zero.

        EXAMPLES::

            sage: C = LinearRingCode(identity_matrix(Zmod(4), 2)); C._code_of("first row", C._generators[:1]).gens()
            ((1, 0),)
        """
        self._require_words(name, words)
        return self._spanning(words)

    def _words_of(self, other: SageCode, same_metric: bool) -> Array:
        """
        Return the generators of another code, or refuse one in another space.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.sum(LinearRingCode(C))  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: other must have the same metric as Linear code of length 4 ...
        """
        if not (hasattr(other, "metric") and hasattr(other, "generator_matrix")):
            raise TypeError(f"other must be a linear code, not {brief(other)}")
        if (other.ambient_space(), other.base_ring()) != (self._space, self.base_ring()):
            raise ValueError(
                f"other must have the same scalars and length as {self}, unlike {other}"
            )
        layout = other._measure.layout() if isinstance(other, BaseCode) else (other.metric(),)
        if same_metric and layout != self._measure.layout():
            raise ValueError(f"other must have the same metric as {self}, unlike {other}")
        return np.stack([self._read(word) for word in other.gens() or [other.zero()]])

    def is_subcode(self, other: SageCode) -> bool:
        """
        Return whether ``other``, a linear code of the same scalars and length, holds every word of this one.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); S = C.subcode([[2, 1, 0]]); S.is_subcode(C), C.is_subcode(S)
            (True, False)
        """
        span = Span(self._arrays, self._words_of(other, False), self._scalar_expansion)
        return bool(span.coordinates(self._generators)[1].all())

    def sum(self, other: SageCode) -> "SpanOperations":
        """
        Return the code of the sums of a word of this code and one of ``other``, which has the same scalars, length and metric.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1])).sum(LinearRingCode(matrix(Zmod(4), [1, 3]))).type()
            (1, 1)
        """
        return self._spanning(np.concatenate([self._generators, self._words_of(other, True)]))

    def intersection(self, other: SageCode) -> "SpanOperations":
        """
        Return the code of the words that also lie in ``other``, which has the same scalars, length and metric.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1])).intersection(LinearRingCode(matrix(Zmod(4), [1, 3]))).gens()
            ((2, 2),)
        """
        A, X = self._arrays, self._scalar_expansion
        spans = self._span, Span(A, self._words_of(other, True), X)
        checks = np.concatenate([span.orthogonal() for span in spans])
        return self._code_of("intersection", Span(A, checks, X).orthogonal())

    def dual_code(self) -> "SpanOperations":
        """
        Return the dual for the dot product, in the same metric. Over a matrix ring the second factor is transposed.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(8), [[1, 1, 1], [0, 2, 4]])).dual_code().type()
            (1, 0, 1)
        """
        return self._code_of("dual", self._checks)

    def is_self_orthogonal(self) -> bool:
        """
        Return whether the dot product of any two codewords is zero.

        EXAMPLES::

            sage: [LinearRingCode(matrix(Zmod(4), [x, 2])).is_self_orthogonal() for x in (1, 2)]
            [False, True]
        """
        A, G = self._arrays, self._generators
        return not A.nonzero(A.matmul(G, transposed(G))).any()

    def is_self_dual(self) -> bool:
        """
        Return whether the code and its dual have the same words.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.is_self_dual()
            True
        """
        return self.cardinality() ** 2 == self._arrays.order**self._n and self.is_self_orthogonal()
