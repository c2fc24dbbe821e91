"""What every module over a ring has: its type and its torsion codes."""

from math import log

from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from sage_codes.alphabets.rings import RingArithmetic
from sage_codes.common.arguments import integer
from sage_codes.common.types import SageNumber
from sage_codes.engines.rings.interfaces import ChainRing
from sage_codes.framework.checked import CheckedCode
from sage_codes.linear.hamming import LinearHammingCode
from sage_codes.spaces.hamming import HammingSpace
from sage_codes.spaces.space import code_in


class BaseRingCode(CheckedCode):
    """A code whose scalars are a ring. Over a matrix ring they act on the left."""

    _arrays: RingArithmetic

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

    def _information_(self) -> SageNumber:
        """
        Return the logarithm of the size to the base of the size of the ring: a fraction if it is one, and else a float.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(6), [3, 3])).rate()  # indirect doctest, tol 1e-9
            0.1934264036
        """
        (base, power), size = Integer(self._arrays.order).perfect_power(), self.cardinality()
        if size == 1 or size.is_power_of(base):
            return size.exact_log(base) / power
        return RDF(log(int(size), self._arrays.order))

    def is_free(self) -> bool:
        """
        Return whether the code has a basis.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.is_free(), C.subcode([[1, 0, 0]]).is_free()
            (False, True)
        """
        return all(order == self._arrays.order for order, _ in self._span_.orders)

    def type(self) -> tuple[Integer, ...]:
        r"""
        Return `(k_0, \ldots, k_{r - 1})`, where `k_i` rows of the standard form have the pivot `p^i`.

        The ring must be a chain ring, whose maximal ideal `(p)` has `p^r = 0`.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.type(), C.cardinality()
            ((1, 2), 16)
        """
        depth, levels = self._chain_ring("the type").depth, self._span_.form.levels()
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
        return code_in(HammingSpace(ring.field.field, self._n), self._span_.form.torsion(i))

    def residue_code(self) -> LinearHammingCode:
        """
        Return the code modulo the maximal ideal: the torsion code 0.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.residue_code().gens()
            ((1, 1, 1, 1),)
        """
        return self.torsion_code(0)
