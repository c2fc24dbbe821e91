"""The ideals of a Galois ring, and the methods of Sage's quotient rings for one that ``quotient`` has returned."""

from collections.abc import Callable

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.rings.ideal import Ideal_generic

from sage_codes.algebra.packing import PackedRing
from sage_codes.common.types import SageElement, SageMap, SageRing
from sage_codes.galois.ideal import GaloisRingIdeal


class Quotients(PackedRing):
    """The part of a Galois ring that knows its ideals, and the ring above it: its *cover*."""

    _cover: SageRing = None

    @property
    def cover_ring(self) -> Callable[[], SageRing]:
        """
        The method that returns the ring of which this one is a quotient.

        Other rings must lack it, since Sage's matrices and vectors lift over any ring that has it.

        EXAMPLES::

            sage: R = GaloisRing(8, 3)
            sage: R.quotient(4).cover_ring() is R, hasattr(GaloisRing(2^20, 3), "cover_ring")
            (True, False)
        """
        if self._cover is None:
            raise AttributeError("cover_ring")
        return lambda: self._cover

    ambient = cover_ring

    def cover(self) -> SageMap:
        """
        Return the homomorphism from the cover onto this ring.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3); Q = R.quotient(4)
            sage: Q.cover()(7 * a)
            3*a
        """
        return self.cover_ring().hom([self.gen()], self)

    def retract(self, x: SageElement) -> SageElement:
        """
        Return the image of an element of the cover.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3); Q = R.quotient(4)
            sage: Q.retract(7 * a)
            3*a
        """
        return self(self.cover_ring()(x))

    def defining_ideal(self) -> SageElement:
        """
        Return the ideal of the cover that is zero in this ring.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3); Q = R.quotient(4)
            sage: Q.defining_ideal() == R.ideal(4)
            True
        """
        return self.cover_ring().ideal(self.characteristic())

    def _lift_to_cover(self, x: SageElement) -> SageElement:
        """
        Return the element of the cover that has the same coefficients.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3); Q = R.quotient(4)
            sage: Q.lift(Q(-a)) + a  # indirect doctest
            4*a
        """
        return self.cover_ring()._reduced(x._coefficients)

    def lifting_map(self) -> SageMap:
        """
        Return the map to the cover that keeps the coefficients. It is no homomorphism.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 3); Q = R.quotient(4)
            sage: Q.lifting_map()(Q(-a)) + a
            4*a
        """
        return SetMorphism(Hom(self, self.cover_ring(), Sets()), self._lift_to_cover)

    def ideal(
        self, *generators: SageElement, coerce: bool = True, **options: object
    ) -> SageElement:
        """
        Return the ideal of some elements, or of a list of them. A power of `p` generates it.

        The options of Sage's method, such as ``coerce`` and ``side``, make no difference.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: R.ideal(4, 6*a)
            Principal ideal (2) of Galois Ring GR(8, 2) in a
        """
        if len(generators) == 1 and isinstance(generators[0], Ideal_generic):
            generators = generators[0].gens()
        elif len(generators) == 1 and isinstance(generators[0], (list, tuple)):
            generators = tuple(generators[0])
        level = min((self(x).valuation() for x in generators), default=self._depth)
        return GaloisRingIdeal(self, [self._power(level)])

    def _ideal_class_(self, n: int = 0) -> type:
        """
        Return the class of the ideals that Sage's own methods make.

        EXAMPLES::

            sage: R = GaloisRing(8, 2)
            sage: R.principal_ideal(6).cardinality(), R.unit_ideal().cardinality()  # indirect doctest
            (16, 64)
        """
        return GaloisRingIdeal

    def maximal_ideal(self) -> SageElement:
        """
        Return the ideal of `p`. Its elements are the zero divisors, and the nilpotent elements.

        EXAMPLES::

            sage: GaloisRing(8, 2).maximal_ideal()
            Principal ideal (2) of Galois Ring GR(8, 2) in a
        """
        return self.ideal(self._prime)

    nilradical = maximal_ideal
