r"""
The commutative rings that a code takes, each as arrays over an isomorphic ring

The engines know Galois rings, `\mathbb{Z}/N` and `K[t]/(t^r)`. Sage has other forms of those: quotients of
polynomial rings, and `p`-adic rings of fixed modulus. Their elements are converted on the way in and out.
"""

from collections.abc import Callable

import numpy as np
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from sage_codes.algebra.fields import powers
from sage_codes.algebra.presentations import is_finite_field
from sage_codes.algebra.symbols import is_fixed_modulus
from sage_codes.common.arguments import brief
from sage_codes.common.types import Array, SageElement, SagePolynomial, SageRing
from sage_codes.engines.arithmetic import join_digits, to_digits
from sage_codes.engines.dispatch import arithmetic
from sage_codes.engines.elimination import RowSpace
from sage_codes.engines.rings.chain_rings import ChainRing
from sage_codes.engines.rings.galois_arrays import GaloisArrays
from sage_codes.engines.rings.series_arrays import SeriesArrays
from sage_codes.galois.ring import GaloisRing


class RenamedArrays(GaloisArrays):
    r"""Arrays over `(\mathbb{Z}/p^r)[X]/(h)`, ``Zp`` or ``Zq``, with the coefficients of the Galois ring."""

    def __init__(self, ring: SageRing, characteristic: int, modulus: SagePolynomial):
        """
        Take the ring, and the Galois ring's parameters.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(Zmod(4), "X"); R = X.parent().quotient(X^2 + X + 1, "y"); A = entry_arrays(R)
            sage: A.order, A.field.order
            (16, 4)
        """
        tail = [int(c) for c in modulus.list()]
        super().__init__(
            GaloisRing(
                characteristic, len(tail) - 1, ring.variable_name() if len(tail) > 2 else "a", tail
            )
        )
        self.given = ring

    def array(self, elements: list[SageElement]) -> Array:
        """
        Return the array of a list of elements.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(Zmod(4), "X"); R = X.parent().quotient(X^2 + X + 1, "y"); A = entry_arrays(R)
            sage: A.array([3*R.gen()]).tolist()
            [[0, 3]]
        """
        rows = [
            x._polynomial_list(pad=True) if is_fixed_modulus(self.given) else x.list()
            for x in elements
        ]
        return np.array([int(ZZ(c)) for row in rows for c in row], self._dtype).reshape(
            -1, self.width
        )

    def elements(self, a: Array) -> list[SageElement]:
        """
        Return a flat list of elements.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(Zmod(4), "X"); R = X.parent().quotient(X^2 + X + 1, "y"); A = entry_arrays(R)
            sage: A.elements(A.array([3*R.gen()]))
            [3*y]
        """
        rows = a.reshape(-1, self.width).tolist()
        return [self.given(row[0] if self.width == 1 else list(map(Integer, row))) for row in rows]


class PowerQuotientArrays(SeriesArrays):
    """
    Arrays over `F[X]/(g^r)`, which is `K[t]/(t^r)` for `K = F[X]/(g)`.

    The ring holds one root `T` of `g` that is congruent to `X`. An element is a combination of the `T^i g^j`
    over `F`, and those with one `j` make up the coefficient of `t^j`.
    """

    def __init__(self, ring: SageRing, g: SagePolynomial, depth: int):
        """
        Find the matrices between that basis and the powers of `X`.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A.depth, A.field.order
            (2, 9)
        """
        F, d = ring.base_ring(), int(g.degree())
        super().__init__(ring, F if d == 1 else g.parent().quotient(g, ring.variable_name()), depth)
        self.prime_element, self._base, root = g, arithmetic(F), ring.gen()
        while g(root):
            root **= self.field.order
        basis = [x * y for y in powers(ring(g), depth) for x in powers(root, d)]
        self._out = self._coefficients(basis)
        self._in = RowSpace(self._base, self._out).coordinates(self._base.identity(len(basis)))[0]

    def _coefficients(self, elements: list[SageElement]) -> Array:
        """
        Return a row of the coefficients of the powers of `X` for each element.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A._base.elements(A._coefficients([R.gen() + 2]))
            [2, 1, 0, 0]
        """
        return self._base.array([c for x in elements for c in x.list()]).reshape(
            -1, self.ring.degree()
        )

    def _series(self, coefficients: Array) -> Array:
        """
        Return the elements with such rows of coefficients.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A.field.elements(A._series(A._coefficients([R(X^2 + 1)])))
            [0, 1]
        """
        F = self._base
        digits = F.numbers(F.matmul(coefficients, self._in))
        digits = digits.reshape(*digits.shape[:-1], self.depth, len(self._in) // self.depth)
        return self.field.from_numbers(join_digits(digits, F.order))

    def _polynomials(self, a: Array) -> Array:
        """
        Undo :meth:`_series`.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A._base.elements(A._polynomials(A.array([R.gen()^3])))
            [0, 0, 0, 1]
        """
        F = self._base
        digits = to_digits(self.field.numbers(a), F.order, len(self._in) // self.depth)
        return F.matmul(F.from_numbers(digits.reshape(*a.shape[:-1], len(self._in))), self._out)

    def array(self, elements: list[SageElement]) -> Array:
        """
        Return the array of a list of elements.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A.field.elements(A.residue(A.array([R.gen()^3])))
            [2*y]
        """
        return self._series(self._coefficients(elements))

    def elements(self, a: Array) -> list[SageElement]:
        """
        Return a flat list of elements.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A.elements(A.shift(A.array([R.one()]), 1))
            [y^2 + 1]
        """
        return [
            self.ring(self._base.elements(row))
            for row in self._polynomials(a.reshape(-1, self.depth))
        ]

    def from_numbers(self, values: Array) -> Array:
        """
        Return the elements whose coefficients of the powers of `X` have the digits as their numbers.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: from_integers(R, [29])  # indirect doctest
            (y^3 + 2)
        """
        return self._series(
            self._base.from_numbers(to_digits(values, self._base.order, len(self._in)))
        )

    def numbers(self, a: Array) -> Array:
        """
        Undo :meth:`from_numbers`.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.entries import entry_arrays
            sage: X = polygen(GF(3), "X"); R = X.parent().quotient((X^2 + 1)^2, "y"); A = entry_arrays(R)
            sage: A.numbers(A.array([R.gen()^3 + 2])).tolist()
            [29]
        """
        return join_digits(self._base.numbers(self._polynomials(a)), self._base.order)


def users_ring(arrays: ChainRing) -> SageRing:
    """
    Return the ring of the elements that the arrays read and write.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.entries import users_ring, entry_arrays
        sage: users_ring(entry_arrays(Zp(5, 3, "fixed-mod")))
        5-adic Ring of fixed modulus 5^3
    """
    return arrays.given if isinstance(arrays, RenamedArrays) else arrays.ring


def entry_arrays(ring: SageRing) -> ChainRing:
    """
    Return the arithmetic of a commutative alphabet.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.entries import entry_arrays
        sage: entry_arrays(Zmod(9)).depth
        2
        sage: entry_arrays(ZZ)
        Traceback (most recent call last):
        ...
        TypeError: the alphabet must be Zmod(N), a GaloisRing, ..., not Integer Ring
    """
    if isinstance(ring, FiniteField):
        return SeriesArrays(ring, ring, 1)
    if isinstance(ring, (IntegerModRing_generic, GaloisRing)) and ring.characteristic() > 1:
        return GaloisArrays(ring)
    if is_fixed_modulus(ring):
        modulus = (
            ZZ["x"].gen() if ring.absolute_degree() == 1 else ring.defining_polynomial(exact=True)
        )
        return RenamedArrays(ring, ring.prime() ** ring.precision_cap(), modulus)
    reason = ""
    if isinstance(ring, PolynomialQuotientRing_generic) and ring.degree() > 0:
        base, modulus = ring.base_ring(), ring.modulus()
        if is_finite_field(base) and modulus.is_term():
            return SeriesArrays(ring, base, modulus.degree())
        if is_finite_field(ring):
            return SeriesArrays(ring, ring, 1)
        if is_finite_field(base) and len(factors := modulus.factor()) == 1:
            return PowerQuotientArrays(ring, factors[0][0], int(factors[0][1]))
        if isinstance(base, IntegerModRing_generic) and not is_finite_field(base):
            (p, _), *others = base.order().factor()
            monic = modulus * ~modulus.leading_coefficient()
            if not others and GF(p)["x"]([int(c) for c in monic]).is_irreducible():
                return RenamedArrays(ring, base.order(), monic)
        reason = ", which is no chain ring of that form"
    elif is_finite_field(ring):
        return SeriesArrays(ring, ring, 1)
    raise TypeError(
        "the alphabet must be Zmod(N), a GaloisRing, Zmod(p^r)[X] modulo a polynomial that is irreducible "
        "modulo p, GF(q)[X] modulo a power of an irreducible polynomial, Zp or Zq of fixed modulus, a finite "
        f"field, or the square matrices over one of those, not {brief(ring)}{reason}"
    )


def quotient(
    ring: SageRing, digits: int | None
) -> tuple[SageElement, Callable[[SageElement], SageElement]]:
    """
    Return the chain ring with this many digits, or else the residue field, and the map to it.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.entries import quotient
        sage: target, project = quotient(Zmod(27), 2)
        sage: project(Zmod(27)(10)), target
        (1, Ring of integers modulo 9)
    """
    arrays, field = entry_arrays(ring), entry_arrays(ring).field
    if field.field is ring:
        return ring, ring
    if digits is None:
        return field.field, lambda x: field.elements(arrays.residue(arrays.array([x])))[0]
    if isinstance(arrays, SeriesArrays):
        polynomials = ring.polynomial_ring()
        g = arrays.prime_element if isinstance(arrays, PowerQuotientArrays) else polynomials.gen()
        target = polynomials.quotient(g**digits, ring.variable_name())
        return target, lambda x: target(x.lift())
    N = field.field.characteristic() ** digits
    if is_fixed_modulus(ring):
        target = ring.change(prec=digits)
        smaller = entry_arrays(target)
        return target, lambda x: smaller.elements(arrays.array([x]).astype(object) % int(N))[0]
    if isinstance(ring, PolynomialQuotientRing_generic):
        modulus = ring.modulus().change_ring(Zmod(N))
        target = modulus.parent().quotient(modulus, ring.variable_name())
        return target, lambda x: target(x.lift().change_ring(Zmod(N)))
    target = (
        GaloisRing(N, ring.degree(), ring.variable_name(), ring.modulus())
        if isinstance(ring, GaloisRing)
        else Zmod(N)
    )
    return target, target
