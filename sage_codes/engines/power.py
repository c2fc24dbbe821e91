r"""
Power decoding: its parameters, and its key equations on Sage's polynomials

Let `H` interpolate a word modulo `G`, and let `\Lambda (f - H) = \Omega G`. Then `\Lambda^s f^t` is the sum
of the terms `\Lambda^{s - i} \Omega^i \binom{t}{i} H^{t - i} G^i`, and those from `i = s` on vanish modulo `G^s`.
The equations for `t \le l` are linear in the products.

REFERENCES: J. Rosenkilde, *Power decoding Reed-Solomon codes up to the Johnson radius*.
"""

from fractions import Fraction
from math import comb, floor

from sage_codes.common.types import SagePolynomial
from sage_codes.engines.list_parameters import (
    affordable_radius,
    first,
    johnson_radius,
    least,
    radius_for_parameters,
    read_parameters,
)
from sage_codes.engines.row_reduction import reduced_basis, shortest


def reach(n: int, k: int, s: int, powers: int) -> Fraction:
    """
    Return the weight up to which the equations outnumber their unknowns.

    EXAMPLES::

        sage: from sage_codes.engines.power import reach
        sage: reach(24, 7, 2, 3), reach(24, 7, 1, 1)
        (Fraction(81, 8), Fraction(17, 2))
    """
    top = (2 * powers - s + 1) * s * n - powers * ((powers + 1) * (k - 1) + 2)
    return Fraction(int(top), int(2 * s * (powers + 1)))


def least_parameters(n: int, k: int, tau: int) -> tuple[int, int]:
    """
    Return the least multiplicity that reaches a weight within the Johnson radius, and the least power for it.

    EXAMPLES::

        sage: from sage_codes.engines.power import least_parameters
        sage: least_parameters(64, 27, 20), least_parameters(64, 27, 18)
        ((2, 3), (1, 1))
    """
    goal = Fraction(int(tau))

    def powers(s: int) -> int:
        return first(
            lambda t: t > 4 * s * n or reach(n, k, s, t) >= min(goal, reach(n, k, s, t + 1)), s
        )

    s = least(lambda s: reach(n, k, s, powers(s)) >= goal)
    return s, powers(s)


def sparse_radius(q: int, r: int, s: int, k: int) -> int:
    """
    Return the weight up to which a word has on average at most half a codeword that near, besides the one sent.

    The code has `r` blocks of `s` symbols. Further out, no decoder that returns one codeword is mostly right.

    EXAMPLES::

        sage: from sage_codes.engines.power import sparse_radius
        sage: from sage_codes.engines.list_parameters import johnson_radius
        sage: sparse_radius(11, 11, 1, 2), johnson_radius(11, 2)
        (6, 7)
    """
    n, q = r * s, int(q)

    def is_crowded(
        t: int,
    ) -> bool:  # a ball has at most q^t words for each way to spread t over the blocks
        return t > n - k or 2 * min(comb(n, t), comb(t + r - 1, t)) > q ** min(
            n - k - t, n // (q.bit_length() - 1) + 2
        )

    return first(is_crowded, (n - k) // 2 + 1) - 1


def power_parameters(
    q: int, r: int, n: int, k: int, tau: object, parameters: object, work_limit: object, weight: int
) -> tuple[int, int, int]:
    """
    Return the radius, the multiplicity and the highest power, from a decoder's options.

    The code has `r` points in `GF(q)`. An operation in the field counts ``weight`` times.

    EXAMPLES::

        sage: from sage_codes.engines.power import power_parameters
        sage: power_parameters(64, 64, 64, 27, None, (2, 3), None, 1), power_parameters(64, 64, 64, 27, None, None, None, 1)
        ((20, 2, 3), (22, 7, 10))
    """

    def work(s: int, powers: int) -> int:
        if powers == 1:  # the key equation of unique decoding, which is always allowed
            return 0
        return weight * s * ((s + powers) * s * n) ** 2 // 4

    if parameters is None:
        radius = affordable_radius(
            johnson_radius(n, k),
            "the Johnson radius",
            tau,
            work_limit,
            lambda t: (
                work(*least_parameters(n, k, t)),
                f"the parameters {least_parameters(n, k, t)}",
            ),
        )
        if tau is None and 2 * radius > n - k:
            radius = min(radius, sparse_radius(q, r, n // r, k))
        return radius, *least_parameters(n, k, radius)
    s, powers = read_parameters(parameters)
    if s > powers:
        raise ValueError(f"parameters must be (s, l) with s <= l, not ({s}, {powers})")
    largest = max(floor(reach(n, k, s, powers)), (n - k) // 2)
    radius = radius_for_parameters(largest, tau, (s, powers), work(s, powers), work_limit)
    return radius, s, powers


def power_decode(
    G: SagePolynomial, H: SagePolynomial, k: int, s: int, powers: int
) -> SagePolynomial:
    """
    Return the polynomial of degree below ``k`` that the shortest solution gives, or ``None``.

    EXAMPLES::

        sage: from sage_codes.engines.power import power_decode
        sage: X = polygen(GF(7)); H = X.parent().lagrange_polynomial(list(enumerate([5, 1, 2, 5])))
        sage: power_decode(X*(X - 1)*(X - 2)*(X - 3), H, 1, 1, 2)
        5
    """
    # 1. Column t holds Lambda^s f^t, and the last columns the Lambda^(s - i) Omega^i. The shifts
    # level their degrees.
    ring, modulus = G.parent(), G**s
    shifts = [(powers - t) * (k - 1) for t in range(powers + 1)]
    shifts += [powers * (k - 1) + i for i in range(1, s)]
    # 2. Row i < s has the factors binom(t, i) H^(t - i) G^i, and the later rows reduce modulo G^s.
    rows = [[ring.zero()] * len(shifts) for _ in range(powers + 1)]
    for i in range(s):
        rows[i][powers + i if i else 0], product = ring.one(), G**i
        for t in range(i, powers + 1):
            rows[i][t], product = comb(t, i) * product, product * H % modulus
    for t in range(s, powers + 1):
        rows[t][t] = modulus
    # 3. The shortest combination starts with Lambda^s and Lambda^s f.
    if (found := shortest(reduced_basis(rows, shifts), shifts, 2)) is None:
        return None
    f, remainder = found[1].quo_rem(found[0])
    return None if remainder or f.degree() >= k else f
