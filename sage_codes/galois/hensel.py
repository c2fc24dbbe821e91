"""Roots and factors of polynomials over a Galois ring, lifted from its residue field."""

from collections.abc import Iterable
from itertools import product
from math import prod

from sage.libs.pari import pari
from sage.structure.factorization import Factorization

from sage_codes.algebra.fields import digits
from sage_codes.common.arguments import brief
from sage_codes.common.limits import require
from sage_codes.common.types import SageElement, SagePolynomial, SageRing
from sage_codes.engines.dispatch import galois_arrays
from sage_codes.engines.rings.elimination import solve


def residue_polynomial(f: SagePolynomial) -> SagePolynomial:
    """
    Return the polynomial over the residue field.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import residue_polynomial
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: residue_polynomial(2*x^2 + 3*a*x + 5)
        a*x + 1
    """
    return f.base_ring().residue_field()["x"]([c.residue() for c in f.list()])


def with_roots(roots: list[SageElement], name: str) -> SagePolynomial:
    r"""
    Return the monic polynomial over `\mathbb{Z}/p^r` with these roots, which the Frobenius map permutes.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import with_roots
        sage: R.<a> = GaloisRing(8, 2)
        sage: with_roots([a, a^2], "y")
        y^2 + y + 1
    """
    ring = roots[0].parent()
    x = ring[name].gen()
    f = prod((x - root for root in roots), start=x**0)
    return ring.base_ring()[name]([int(c) for c in f.list()])


def least_relation(
    polynomials: SageRing, powers: list[list[SageElement]], least: int = 0
) -> SagePolynomial:
    """
    Return a monic polynomial of least degree that vanishes at an object, or ``None`` if none does.

    ``powers`` has the coordinates of the object's first powers, from 1. The degree is below their
    number, and is known to be at least ``least``.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import least_relation
        sage: Z = Zmod(4); least_relation(Z["x"], [[Z(1), Z(0)], [Z(0), Z(2)], [Z(0), Z(0)]])
        x^2
    """
    A = galois_arrays(polynomials.base_ring())
    columns = A.array(sum(powers, [])).reshape(len(powers), len(powers[0]), A.width).swapaxes(0, 1)
    for degree in range(least, len(powers)):
        if (tail := solve(A, columns[:, :degree], columns[:, degree : degree + 1])) is not None:
            return polynomials([*(-c for c in A.elements(tail)), 1])
    return None


def lift_root(f: SagePolynomial, root: SageElement) -> SageElement:
    """
    Return the root with the residue of the given one, which is a simple root of the residue.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import lift_root
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: lift_root(x^2 + x + 2, R(0))
        2
    """
    slope = f.derivative()
    while value := f(root):
        root -= value / slope(root)
    return root


def lift_factor(f: SagePolynomial, factor: SagePolynomial) -> SagePolynomial:
    """
    Return the monic factor of ``f`` with a given monic residue, which is coprime to its cofactor.

    Newton's iteration improves the factor and the inverse of the cofactor together.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import lift_factor, residue_polynomial
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: lift_factor(x^2 + x + 2, residue_polynomial(x))
        x + 6
    """
    cofactor, rest = residue_polynomial(f).quo_rem(factor)
    common, inverse, _ = cofactor.xgcd(factor)
    if rest or common.degree():
        raise ValueError(
            f"{factor} must divide the residue of the polynomial, and be coprime to the quotient"
        )
    g, u = (
        f.parent()(list(map(f.base_ring().lift, h.list()))) for h in (factor, inverse * ~common[0])
    )
    while True:
        quotient, rest = f.quo_rem(g)
        if not rest:
            return g
        u = u * (2 - u * quotient) % g
        g += rest * u % g


def _lift_factors(f: SagePolynomial, factors: list[SagePolynomial]) -> list[SagePolynomial]:
    """
    Return the monic factors of a monic polynomial, from the coprime factors of its residue.

    PARI lifts them all at once, along a tree of products.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import _lift_factors, residue_polynomial
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: _lift_factors(x^2 + x + 2, [residue_polynomial(x), residue_polynomial(x + 1)])
        [x + 6, x + 3]
    """
    if len(factors) < 2:
        return [f] * len(factors)
    ring = f.base_ring()

    def to_pari(rows: Iterable[Iterable[int]]) -> SageElement:
        return pari([pari(list(row)).Polrev("y") for row in rows]).Polrev("x")

    lifted = to_pari(c._coefficients for c in f.list()).polhensellift(
        [to_pari(map(digits, g.list())) for g in factors],
        [ring.prime(), pari(ring._modulus.list()).Polrev("y")],
        ring.precision_cap(),
    )
    return [f.parent()([ring._reduced(c.Vecrev()) for c in g.Vecrev()]) for g in lifted]


def factorization(f: SagePolynomial) -> SageElement:
    """
    Return the monic irreducible factors, and a unit, if the residue is square-free or the ring is a field.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import factorization
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: factorization(3*x^3 - 3)
        (3) * (x + 7) * (x + a + 1) * (x + 7*a)
    """
    residue, ring = residue_polynomial(f), f.base_ring()
    if ring.is_field():
        pairs = [(f.parent()(list(map(ring.lift, g.list()))), e) for g, e in residue.factor()]
        return Factorization(pairs, unit=f.leading_coefficient())
    if not residue or not residue.is_squarefree():
        raise NotImplementedError(
            f"factor needs a square-free residue, which makes the factors unique, not {brief(residue)}"
        )
    monic = (
        f * ~f[f.degree()] if f.degree() == residue.degree() else lift_factor(f, residue.monic())
    )
    unit, factors = f // monic, _lift_factors(monic, [g for g, _ in residue.factor()])
    return Factorization([(g, 1) for g in factors], unit=unit if unit.degree() else unit[0])


def root_cosets(f: SagePolynomial) -> list[tuple[SageElement, int]]:
    """
    Return the pairs `(a, i)` for which the roots are the disjoint classes of `a` modulo `p^i`.

    Without its content, the polynomial `f(a + p^i X)` gives the next digits as roots of its residue.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import root_cosets
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: root_cosets(x^2 - 1)
        [(1, 2), (7, 2)]
    """
    ring, X, found = f.base_ring(), f.parent().gen(), []
    p, r, pending = ring.uniformizer(), int(ring.precision_cap()), [(f, ring.zero(), 0)]
    while pending:
        g, start, level = pending.pop()
        if not g:
            found.append((start, level))
            continue
        content = min(c.valuation() for c in g.list())
        primitive = f.parent()([c._split(content)[0] for c in g.list()])
        for residue, multiplicity in residue_polynomial(primitive).roots():
            digit = ring.lift(residue)
            if multiplicity == 1:
                found.append(
                    (
                        start + p**level * lift_root(primitive, digit),
                        min(r, level + r - int(content)),
                    )
                )
            else:
                pending.append((g(digit + p * X), start + p**level * digit, level + 1))
    return found


def all_roots(f: SagePolynomial) -> list[SageElement]:
    """
    Return the roots in the order of the ring, or refuse if they are too many.

    EXAMPLES::

        sage: from sage_codes.galois.hensel import all_roots
        sage: R.<a> = GaloisRing(8, 2); x = polygen(R)
        sage: all_roots(2*x - 4*a)
        [2*a, 2*a + 4, 6*a, 6*a + 4]
    """
    ring, cosets = f.base_ring(), root_cosets(f)
    p, r, s = int(ring.prime()), int(ring.precision_cap()), int(ring.degree())
    require(
        "enumeration",
        sum(p ** (s * (r - level)) for _, level in cosets),
        "listing the roots",
        "elements",
    )
    steps = ((a, product(range(0, p**r, p**level), repeat=s)) for a, level in cosets)
    roots = (a + ring._reduced(step) for a, each in steps for step in each)
    return sorted(roots, key=lambda root: root._packed)
