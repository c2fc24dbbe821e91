r"""
The rank distributions of the optimal codes, in closed form

Each function takes the order `q` of the scalars, the size `m` of the matrices, the distance `d` and the number of
codewords. The formula for alternating codes is due to Delsarte and Goethals, and the others to K.-U. Schmidt.
"""

from collections.abc import Callable

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_codes.common.types import SageNumber


def _binomials(base: Integer, n: int) -> Callable[[int, int], Integer]:
    r"""
    Return the Gaussian binomials `[a, b]` in this base, for `a` up to `n`. They are 0 unless `0 \le b \le a`.

    EXAMPLES::

        sage: from sage_codes.families.restricted.distributions import _binomials
        sage: [_binomials(-2, 3)(3, b) for b in range(-1, 5)]
        [0, 1, 3, 3, 1, 0]
    """
    rows = [[Integer(1)]]
    for _ in range(n):
        pairs = zip([0, *rows[-1]], [*rows[-1], 0], strict=True)
        rows.append([left + base**b * right for b, (left, right) in enumerate(pairs)])
    return lambda a, b: rows[a][b] if 0 <= b <= a else Integer(0)


def _inverted(base: Integer, n: int, moments: list[SageNumber]) -> list[Integer]:
    r"""
    Return the `A_{n - i}` for `i` from `n` down to 0, where `\sum_i [i, j] A_{n - i}` is `[n, j]` times the moment `j`.

    EXAMPLES::

        sage: from sage_codes.families.restricted.distributions import _inverted
        sage: _inverted(2, 2, [15, 3])    # all 2 x 2 matrices over GF(2) but 0
        [0, 9, 6]
    """
    B, signs = _binomials(base, n), [(-1) ** t * base ** (t * (t - 1) // 2) for t in range(n + 1)]
    terms = [B(n, j) * moment for j, moment in enumerate(moments)]
    return [
        ZZ(sum(signs[j - i] * B(j, i) * terms[j] for j in range(i, len(terms))))
        for i in range(n, -1, -1)
    ]


def alternating(q: Integer, m: int, d: int, size: Integer) -> list[Integer]:
    """
    Return the distribution of an alternating code of odd size.

    EXAMPLES::

        sage: AlternatingRankMetricCode(GF(2), 7, 4).rank_distribution()  # indirect doctest
        [1, 0, 0, 0, 2667, 0, 13716, 0]
    """
    n, counts = m // 2, [Integer(0)] * (m + 1)
    counts[::2] = _inverted(q**2, n, [size / q ** (m * j) - 1 for j in range(n - d // 2 + 1)])
    return [Integer(1), *counts[1:]]


def hermitian(q: Integer, m: int, d: int, size: Integer) -> list[Integer]:
    """
    Return the distribution of a Hermitian code.

    EXAMPLES::

        sage: HermitianRankMetricCode(GF(4), 4, 3).rank_distribution()  # indirect doctest
        [1, 0, 0, 85, 170]
    """
    moments = [(-1) ** ((m + 1) * j) * size / q ** (m * j) - 1 for j in range(m - d + 1)]
    return [Integer(1), *_inverted(-q, m, moments)[1:]]


def symmetric(q: Integer, m: int, d: int, size: Integer) -> list[Integer]:
    """
    Return the distribution of a symmetric code. The ranks `2 i - 1` and `2 i` share their sums.

    EXAMPLES::

        sage: SymmetricRankMetricCode(GF(3), 7, 3).rank_distribution()  # indirect doctest
        [1, 0, 0, 198926, 16113006, 417147822, 3341766618, 6685126830]
    """
    n, e, counts = m // 2, (d + 1) // 2, [Integer(1)] + [Integer(0)] * (m + 1)
    B, s = _binomials(q**2, n + 1), [(-1) ** j * q ** (j * (j - 1)) for j in range(n + 2)]
    words = [size / q ** ((m | 1) * t) for t in range(n + 2)]
    for i in range(e, (m + 1) // 2 + 1):
        if m % 2:
            S = sum(s[j] * B(i, j) * (words[n + 1 + j - i] - 1) for j in range(i - e + 1))
            K, Q = (
                0 if d % 2 else s[i - e] * B(n, e - 1) * (words[n - e + 1] - 1),
                q ** (n - e + 1) + 1,
            )
            odd = B(n, i - 1) * S + K * (B(n - e, n - i + 1) * Q - B(n - e + 1, n - i + 1))
            even = q ** (2 * i) * B(n, i) * S + K * q ** (2 * (i - e)) * B(n - e, n - i) * Q
        else:
            terms = range(i - e + d % 2)
            odd = (
                (q ** (2 * i) - 1)
                * B(n, i)
                * sum(s[j] * B(i - 1, j) * q ** (2 * j) * words[n + 1 + j - i] for j in terms)
            )
            even = B(n, i) * sum(
                s[j] * B(i, j) * (q ** (2 * j) * words[n + j - i] - 1)
                for j in range(len(terms) + 1)
            )
        counts[2 * i - 1 : 2 * i + 1] = ZZ(odd), ZZ(even)
    return counts[: m + 1]
