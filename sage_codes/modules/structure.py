"""What every module over a ring has: its type, its dual, its torsion codes, sums and intersections."""

from abc import abstractmethod
from math import log

import numpy as np
from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from sage_codes.alphabets.rings import RingArithmetic
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, integer
from sage_codes.common.types import Array, SageCode, SageNumber
from sage_codes.engines.arithmetic import transposed
from sage_codes.engines.rings.interfaces import ChainRing
from sage_codes.framework.code import BaseCode
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.span_code import SpanCode
from sage_codes.linear.hamming import LinearHammingCode


class RingModule(SpanCode, ModuleCode):
    """A span whose scalars are a ring. Over a matrix ring they act on the left."""

    @property
    @abstractmethod
    def _arrays(self) -> RingArithmetic:
        """The arithmetic of the ring."""

    @abstractmethod
    def _spanning(self, words: Array) -> "RingModule":
        """Return the span of words (count, any) that are not all zero, in this code's metric."""

    def _code_of(self, name: str, words: Array) -> "RingModule":
        """
        Return the same, or refuse the zero code.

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
        return self._spanning(words)

    def _chain_ring(self, task: str) -> ChainRing:
        """
        Return the alphabet as a chain ring, or refuse a task that needs one.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(12), [1, 2])).type()  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the type needs a commutative chain ring, such as Z/p^r, not Ring of integers modulo 12: see components()
        """
        A = self._arrays
        if A.side > 1 or not A.entries.depth:
            hint = ": see components()" * hasattr(self, "components")
            raise ValueError(
                f"{task} needs a commutative chain ring, such as Z/p^r, not {self._alphabet}{hint}"
            )
        return A.entries

    def _words_of(self, other: SageCode, same_metric: bool) -> Array:
        """
        Return the generators of another code, or refuse one in another space.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.sum(LinearRingCode(C))  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: other must be in the Lee metric, not in the Hamming metric
        """
        if not (hasattr(other, "metric") and hasattr(other, "generator_matrix")):
            raise TypeError(f"other must be a linear code, not {brief(other)}")
        if other.ambient_space() != self._space:
            raise ValueError(f"other must have the same ring and length as {self}, unlike {other}")
        layout = other._measure.layout() if isinstance(other, BaseCode) else (other.metric(),)
        if same_metric and layout != self._measure.layout():
            raise ValueError(
                f"other must be in the {self.metric()} metric, not in the {other.metric()} metric"
            )
        return np.stack([self._read(word) for word in other.gens() or [other.zero()]])

    def rate(self) -> SageNumber:
        """
        Return the information per symbol: a fraction, or a float where the logarithm of the size is none.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.rate()
            1/2
            sage: LinearRingCode(matrix(Zmod(6), [3, 3])).rate()  # tol 1e-9
            0.1934264036
        """
        (base, power), size = Integer(self._arrays.order).perfect_power(), self.cardinality()
        if size.is_power_of(base):
            return size.exact_log(base) / (power * self._n)
        return RDF(log(int(size), self._arrays.order) / self._n)

    def is_free(self) -> bool:
        """
        Return whether the code has a basis.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.is_free(), C.subcode([[1, 0, 0]]).is_free()
            (False, True)
        """
        return self._message_orders == [(self._arrays.order, self._k)]

    def type(self) -> tuple[Integer, ...]:
        r"""
        Return `(k_0, \dots, k_{r - 1})`, where `k_i` rows of the standard form have the pivot `p^i`.

        The ring must be a chain ring, whose maximal ideal `(p)` has `p^r = 0`.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.type(), C.cardinality()
            ((1, 2), 16)
        """
        depth, levels = self._chain_ring("the type").depth, self._span.levels()
        return tuple(Integer(levels.count(level)) for level in range(depth))

    def torsion_code(self, i: int) -> LinearHammingCode:
        """
        Return the code over the residue field of the words `x` for which `p^i x` lies in this code.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.torsion_code(1)
            [4, 3] linear code in the Hamming metric over GF(2)
        """
        ring = self._chain_ring("a torsion code")
        i = integer(
            "i", i, 0, ring.depth - 1, f"the maximal ideal has the nilpotency index {ring.depth}"
        )
        if not len(basis := self._span.torsion(i)):
            raise ValueError(
                f"the torsion code {i} is the zero code, and a code here has dimension at least 1"
            )
        return LinearHammingCode(ring.field.matrix(basis))

    def residue_code(self) -> LinearHammingCode:
        """
        Return the code modulo the maximal ideal: the torsion code 0.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.residue_code().gens()
            ((1, 1, 1, 1),)
        """
        return self.torsion_code(0)

    def dual_code(self) -> "RingModule":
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

    def is_subcode(self, other: SageCode) -> bool:
        """
        Return whether ``other``, a linear code of the same ring and length, holds every word of this one.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); S = C.subcode([[2, 1, 0]]); S.is_subcode(C), C.is_subcode(S)
            (True, False)
        """
        span = Span(self._arrays, self._words_of(other, False))
        return bool(span.coordinates(self._generators)[1].all())

    def sum(self, other: SageCode) -> "RingModule":
        """
        Return the code of the sums of a word of this code and one of ``other``, which has the same ring, length and metric.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1])).sum(LinearRingCode(matrix(Zmod(4), [1, 3]))).type()
            (1, 1)
        """
        return self._spanning(np.concatenate([self._generators, self._words_of(other, True)]))

    def intersection(self, other: SageCode) -> "RingModule":
        """
        Return the code of the words that also lie in ``other``, which has the same ring, length and metric.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 1])).intersection(LinearRingCode(matrix(Zmod(4), [1, 3]))).gens()
            ((2, 2),)
        """
        A = self._arrays
        checks = np.concatenate([self._checks, Span(A, self._words_of(other, True)).orthogonal()])
        return self._code_of("intersection", Span(A, checks).orthogonal())
