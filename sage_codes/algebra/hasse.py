"""Hasse derivatives, which are Taylor coefficients and divide by no factorial."""

from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_codes.algebra.polynomials import polynomial_of
from sage_codes.algebra.presentations import finite_field
from sage_codes.algebra.symbols import common_ring, symbols
from sage_codes.common.arguments import brief, distinct, integer, sequence
from sage_codes.common.types import SagePolynomial


def hasse_derivative(polynomial: SagePolynomial, order: int) -> SagePolynomial:
    """
    Return the coefficient of `T^j` in `f(X + T)`, for `j` the given order.

    INPUT:

    - ``polynomial`` -- the univariate polynomial `f`
    - ``order`` -- an integer `j` of at least 0

    EXAMPLES::

        sage: X = polygen(GF(2), "X")
        sage: hasse_derivative(X^3, 2), (X^3).derivative(2)
        (X, 0)
    """
    if not isinstance(polynomial, Polynomial):
        raise TypeError(f"polynomial must be a univariate polynomial, not {brief(polynomial)}")
    j = integer("order", order)
    terms = enumerate(polynomial.list()[j:], j)
    return polynomial_of(polynomial.parent(), [Integer(i).binomial(j) * c for i, c in terms])


def hermite_interpolation(points: object, derivatives: object) -> SagePolynomial:
    """
    Return the polynomial of least degree with the given Hasse derivatives.

    INPUT:

    - ``points`` -- distinct elements of a finite field
    - ``derivatives`` -- for each point, a list of the derivatives of order 0, 1, ...; the
      lists may differ in length

    EXAMPLES::

        sage: hermite_interpolation(vector(GF(7), [1, 2]), [[4, 4], [1, 5]])
        X^3 + 3*X^2 + 2*X + 5
    """
    points = sequence("points", points)
    rows = [
        sequence("derivatives", row) for row in sequence("derivatives", derivatives, len(points))
    ]
    field = finite_field("the ring of the points", common_ring("points", sum(rows, points)))
    points, ring = symbols("points", field, points), PolynomialRing(field, "X")
    distinct("points", points, points)
    result, modulus = ring.zero(), ring.one()
    for point, row in zip(points, rows, strict=True):
        if row:
            linear = polynomial_of(ring, [-point, field.one()])
            power = linear ** len(row)
            taylor = polynomial_of(ring, symbols("derivatives", field, row))(linear)
            unit, inverse, _ = modulus.xgcd(power)
            result += modulus * ((taylor - result) * inverse * ~unit[0] % power)
            modulus *= power
    return result
