"""The elements of Galois rings."""

from collections.abc import Iterable
from functools import reduce
from math import gcd, prod

from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.richcmp import richcmp

from sage_codes.algebra.fields import from_digits, powers
from sage_codes.common.arguments import brief
from sage_codes.common.sage_bases import CommutativeRingElement
from sage_codes.common.storage import reduction, stored
from sage_codes.common.types import (
    Reduction,
    SageElement,
    SageMap,
    SageNumber,
    SagePolynomial,
    SageRing,
)
from sage_codes.galois.hensel import least_relation, with_roots


class GaloisRingElement(CommutativeRingElement):
    """An element of a :class:`GaloisRing`."""

    _packed: Integer  # the coefficients, as the ring's ``Packing`` holds them

    def __init__(self, ring: SageRing, coefficients: Iterable[int] = ()):
        """
        Take at most `s` integers. The ring's own methods build elements by a shorter way.

        EXAMPLES::

            sage: R = GaloisRing(8, 3); R.element_class(R, (1, 2, 11))
            3*a^2 + 2*a + 1
        """
        super().__init__(ring)
        self._packed = ring(list(coefficients))._packed

    @property
    def _coefficients(self) -> tuple[int, ...]:
        """
        All the coefficients, as reduced Python integers.

        EXAMPLES::

            sage: GaloisRing(4, 3)([1, -1])._coefficients
            (1, 3, 0)
        """
        return self.parent()._packing.unpack(self._packed)

    def __reduce__(self) -> Reduction:
        """
        Store the ring and the coefficients.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: loads(dumps(a)) == a
            True
        """
        return reduction(galois_ring_element, ring=self.parent(), coefficients=self._coefficients)

    def _repr_(self) -> str:
        """
        Print a polynomial in the generator.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: a^2
            7*a + 7
        """
        return repr(self.lift())

    def _latex_(self) -> str:
        """
        Typeset a polynomial in the generator.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: latex(a^2)
            7a + 7
        """
        return latex(self.lift())

    def __hash__(self) -> int:
        """
        Hash a constant as its integer.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: hash(R(5))
            5
        """
        return hash(self._packed)

    def _richcmp_(self, other: SageElement, op: int) -> bool:
        """
        Compare the coefficients, from the highest.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: a == a + 9
            True
        """
        return richcmp(self._packed, other._packed, op)

    def __bool__(self) -> bool:
        """
        Return whether this is not zero.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: bool(9 * a)
            False
        """
        return bool(self._packed)

    def _integer_(self, ring: SageRing = None) -> Integer:
        """
        Return a constant as an integer from 0 to `p^r - 1`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: ZZ(R(5)), Zmod(8)(R(5))
            (5, 5)
            sage: ZZ(a)
            Traceback (most recent call last):
            ...
            TypeError: a is not a constant, so it is no integer
        """
        if self._packed >= self.parent()._characteristic:
            raise TypeError(f"{self} is not a constant, so it is no integer")
        return self._packed

    def __int__(self) -> int:
        """
        Return a constant as a Python integer.

        EXAMPLES::

            sage: int(GaloisRing(8, 2)(-3))
            5
        """
        return int(self._integer_())

    def _im_gens_(
        self, codomain: SageRing, images: SageElement, base_map: SageMap = None
    ) -> SageElement:
        """
        Return the image under the homomorphism that takes the generator to the one image.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: R.hom([a^2])(3*a + 1)  # indirect doctest
            5*a + 6
        """
        return reduce(
            lambda total, c: total * images[0] + c, self._coefficients[::-1], codomain.zero()
        )

    def _add_(self, other: SageElement) -> SageElement:
        """
        Add.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: a + 10
            a + 1
        """
        ring = self.parent()
        return ring._element(ring._packing.reduce(self._packed + other._packed))

    def _neg_(self) -> SageElement:
        """
        Negate.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: -a
            8*a
        """
        return self.parent().zero() - self

    def _sub_(self, other: SageElement) -> SageElement:
        """
        Subtract.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: a - 1
            a + 8
        """
        ring = self.parent()
        return ring._element(ring._packing.subtract(self._packed, other._packed))

    def _mul_(self, other: SageElement) -> SageElement:
        """
        Multiply.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (3 * a) * (3 * a + 1)
            3*a
        """
        ring = self.parent()
        return ring._element(ring._packing.multiply(self._packed, other._packed))

    def _div_(self, other: SageElement) -> SageElement:
        """
        Divide by a unit.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: 1 / a
            4*a + 8
        """
        return self * ~other

    def __invert__(self) -> SageElement:
        """
        Invert a unit.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: ~a * a
            1
            sage: ~R(3)
            Traceback (most recent call last):
            ...
            ZeroDivisionError: 3 is not a unit
        """
        ring = self.parent()
        try:
            return ring._element(ring._invert(self._packed))
        except (ValueError, ZeroDivisionError):
            raise ZeroDivisionError(f"{self} is not a unit") from None

    def inverse_of_unit(self) -> SageElement:
        """
        Return the inverse.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R(2).inverse_of_unit()
            5
        """
        return ~self

    def is_unit(self) -> bool:
        """
        Return whether the residue is not zero.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: a.is_unit(), R(3).is_unit()
            (True, False)
        """
        p = self.parent()._prime
        return any(c % p for c in self._coefficients)

    def is_nilpotent(self) -> bool:
        """
        Return whether `p` divides this element.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (3 * a).is_nilpotent()
            True
        """
        return not self.is_unit()

    def divides(self, other: SageElement) -> bool:
        """
        Return whether the other element is a multiple of this one.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: R(3).divides(6 * a), a in R.ideal(3)
            (True, False)
        """
        return self.valuation() <= self.parent()(other).valuation()

    def valuation(self) -> SageNumber:
        """
        Return the exponent of the highest power of `p` that divides this element.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (3 * a).valuation(), R(0).valuation()
            (1, +Infinity)
        """
        p = self.parent()._prime
        return min((Integer(x).valuation(p) for x in self._coefficients if x), default=Infinity)

    def residue(self) -> SageElement:
        """
        Return the image in the residue field.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (4 * a + 3).residue()
            a
        """
        ring = self.parent()
        return from_digits(ring.residue_field(), [x % ring._prime for x in self._coefficients])

    def lift(self) -> SageElement:
        """
        Return the representative with integer coefficients from 0 to `p^r - 1`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (-a).lift().parent()
            Univariate Polynomial Ring in a over Integer Ring
        """
        return self.parent()._modulus.parent()(list(self._coefficients))

    def list(self) -> SageElement:
        """
        Return the coefficients, from the constant one.

        EXAMPLES::

            sage: R.<a> = GaloisRing(9, 2)
            sage: (a + 5).list()
            [5, 1]
        """
        return [self.parent().base_ring()(x) for x in self._coefficients]

    def is_zero_divisor(self) -> bool:
        """
        Return whether some multiple by an element other than 0 is 0. That holds for 0 too.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (2*a).is_zero_divisor(), a.is_zero_divisor()
            (True, False)
        """
        return not self.is_unit()

    def _split(self, level: int) -> tuple[SageElement, SageElement]:
        """
        Return the quotient and the remainder of each coefficient by `p` to this power.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (7*a + 2)._split(1)
            (3*a + 1, a)
        """
        ring = self.parent()
        high, low = zip(
            *(divmod(c, ring._prime ** int(level)) for c in self._coefficients), strict=True
        )
        return ring._reduced(high), ring._reduced(low)

    def unit_part(self) -> SageElement:
        """
        Return a unit `u` for which this element is `p^v u`. It must not be 0.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (6*a + 2).unit_part()
            3*a + 1
        """
        if not self:
            raise ValueError("0 has no unit part")
        return self._split(self.valuation())[0]

    def quo_rem(self, other: SageElement) -> tuple[SageElement, SageElement]:
        """
        Return a quotient and the remainder, whose coefficients are below the power of `p` in ``other``.

        The operators ``//`` and ``%`` return the two parts.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (7*a + 4).quo_rem(2*a)
            (6*a + 1, a)
        """
        if not (other := self.parent()(other)):
            raise ZeroDivisionError("division by zero")
        high, low = self._split(other.valuation())
        return high / other.unit_part(), low

    def _floordiv_(self, other: SageElement) -> SageElement:
        """
        Return the quotient of :meth:`quo_rem`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: 6*a // 2
            3*a
        """
        return self.quo_rem(other)[0]

    def _mod_(self, other: SageElement) -> SageElement:
        """
        Return the remainder of :meth:`quo_rem`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (7*a + 4) % 4
            3*a
        """
        return self.quo_rem(other)[1]

    def gcd(self, other: SageElement) -> SageElement:
        """
        Return the highest power of `p` that divides this element and the other, or 0 if both are 0.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (4*a).gcd(6)
            2
        """
        return self.parent()._power(min(self.valuation(), self.parent()(other).valuation()))

    def lcm(self, other: SageElement) -> SageElement:
        """
        Return the lowest power of `p` that this element and the other divide.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (4*a).lcm(6)
            4
        """
        return self.parent()._power(max(self.valuation(), self.parent()(other).valuation()))

    def xgcd(self, other: SageElement) -> tuple[SageElement, SageElement, SageElement]:
        """
        Return the gcd `g`, and `u` and `v` for which `g` is `u` times this element plus `v` times the other.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (4*a).xgcd(6)
            (2, 0, 3)
        """
        other, zero = self.parent()(other), self.parent().zero()
        if not (g := self.gcd(other)):
            return zero, zero, zero
        return (g, g // self, zero) if self.divides(other) else (g, zero, g // other)

    def frobenius(self, k: int = 1) -> SageElement:
        """
        Apply ``k`` times the automorphism that raises residues to the power `p`. ``k`` may be negative.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (a + 2).frobenius(), (a + 2).frobenius(2)
            (7*a + 1, a + 2)
        """
        return self.parent().frobenius_endomorphism(k)._call_(self)

    def _conjugates(self, subring: SageRing = None) -> SageElement:
        """
        Return the images under the automorphisms that fix a subring: by default under all `s`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: a._conjugates()
            [a, 7*a + 7]
        """
        ring = self.parent()
        step = 1 if subring is None else ring._degree_of(subring)
        frobenius, found = ring.frobenius_endomorphism(step), [self]
        while len(found) * step < ring._degree:
            found.append(frobenius._call_(found[-1]))
        return found

    def trace(self, subring: SageRing = None) -> SageElement:
        r"""
        Return the sum of the conjugates over ``subring``, as an element of that: by default of `\mathbb{Z}/p^r`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: a.trace()
            7
        """
        return (self.base_ring() if subring is None else subring)(sum(self._conjugates(subring)))

    def norm(self, subring: SageRing = None) -> SageElement:
        r"""
        Return the product of the conjugates over ``subring``, as an element of that: by default of `\mathbb{Z}/p^r`.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (a + 3).norm()
            7
        """
        return (self.base_ring() if subring is None else subring)(prod(self._conjugates(subring)))

    def charpoly(self, var: str = "x") -> SagePolynomial:
        r"""
        Return the product of the `x - c` over the conjugates `c`, over `\mathbb{Z}/p^r` in the variable ``var``.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: R(3).charpoly()
            x^2 + 2*x + 1
        """
        return with_roots(self._conjugates(), var)

    def minimal_polynomial(self, var: str = "x") -> SagePolynomial:
        r"""
        Return a monic polynomial over `\mathbb{Z}/p^r` of least degree that has this root.

        It is unique if the residue has as many conjugates as this element. Otherwise there may be several.

        INPUT:

        - ``var`` -- the name of the variable

        EXAMPLES::

            sage: R.<a> = GaloisRing(4, 3)
            sage: R.teichmuller_generator().minimal_polynomial(), (2*a).minimal_polynomial()
            (x^3 + 2*x^2 + x + 3, x^2)
        """
        orbit = set(self._conjugates())
        least = len({x._split(1)[1] for x in orbit})
        rows = [x.list() for x in powers(self, len(orbit))]
        return least_relation(self.base_ring()[var], rows, least) or with_roots(sorted(orbit), var)

    minpoly = minimal_polynomial

    def additive_order(self) -> Integer:
        """
        Return the least positive integer whose product with this element is 0.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (2*a).additive_order()
            4
        """
        N = self.parent().characteristic()
        return N // reduce(gcd, self._coefficients, int(N))

    def multiplicative_order(self) -> Integer:
        """
        Return the least positive exponent that takes this unit to 1.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: a.multiplicative_order(), (a + 2).multiplicative_order()
            (3, 12)
        """
        if not self.is_unit():
            raise ArithmeticError(f"{self} is not a unit, so it has no multiplicative order")
        order, p = Integer(self.residue().multiplicative_order()), self.parent()._prime
        power = self**order
        while power != 1:
            order, power = order * p, power**p
        return order

    def teichmuller(self) -> SageElement:
        """
        Return the root of `X^{p^s} - X` that has the same residue.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (3*a + 2).teichmuller()
            a
        """
        return self.parent().teichmuller(self)

    def expansion(self, lift_mode: str = "simple") -> SageElement:
        r"""
        Return the `r` digits `d_i`, elements of the ring, for which this element is `\sum_i d_i p^i`.

        INPUT:

        - ``lift_mode`` -- ``"simple"`` for digits with coefficients below `p`, or ``"teichmuller"``

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (3*a + 6).expansion()
            [a, a + 1, 1]
        """
        if lift_mode not in ("simple", "teichmuller"):
            raise ValueError(f"lift_mode must be 'simple' or 'teichmuller', not {brief(lift_mode)}")
        rest, found = self, []
        for _ in range(self.parent().precision_cap()):
            found.append(rest._split(1)[1] if lift_mode == "simple" else rest.teichmuller())
            rest = (rest - found[-1])._split(1)[0]
        return found

    def teichmuller_expansion(self) -> SageElement:
        """
        Return the `r` digits that are Teichmueller representatives.

        EXAMPLES::

            sage: R.<a> = GaloisRing(8, 2)
            sage: (3*a + 6).teichmuller_expansion()
            [a, 7*a + 7, a]
        """
        return self.expansion("teichmuller")


@stored
def galois_ring_element(ring: SageRing, coefficients: tuple[int, ...]) -> SageElement:
    """
    Rebuild a stored element.

    EXAMPLES::

        sage: from sage_codes.galois.element import galois_ring_element
        sage: R.<a> = GaloisRing(9, 2)
        sage: galois_ring_element(R, (1, 2))
        2*a + 1
    """
    return ring(coefficients)
