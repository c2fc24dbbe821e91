"""The unique decoders that work over the ring itself: Berlekamp-Welch and the key equation."""

import numpy as np

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.rings.chain_rings import identity, negative
from sage_codes.engines.rings.code import ChainRingCode
from sage_codes.engines.rings.elimination import solve
from sage_codes.engines.rings.generic import matrix_powers, times
from sage_codes.engines.rings.interfaces import ChainRing


def spanning_set(ring: ChainRing, points: Array) -> Array:
    """
    Return matrices, the identity first, that span the ring which the points generate.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: from sage_codes.engines.rings.unique import spanning_set
        sage: R = GaloisRing(9, 2); ring = galois_arrays(R); a = ring.array([R.gen(), R(3)])
        sage: spanning_set(ring, a[:, None, None]).shape
        (1, 1, 1, 2)
    """
    h = points.shape[1]
    found = [identity(ring, h)]
    for x in points if h > 1 else ():
        for known in found:  # the list grows until it is closed under x
            product = ring.multiplier(x)(known)
            columns = np.stack(found, axis=2).reshape(h * h, len(found), -1)
            if solve(ring, columns, product.reshape(h * h, 1, -1)) is None:
                found.append(product)
    return np.stack(found)


def berlekamp_welch(
    code: ChainRingCode, span: Array, word: Array
) -> tuple[Array, Array, Array] | None:
    """
    Return `N`, `E` and the quotient `f` with `N = f E`, or ``None``.

    They satisfy `N(x_i) = z_i E(x_i)`. The locator `E` is monic, stands on the right, and has
    its coefficients in the span, so that they commute with the points.

    EXAMPLES::

        sage: from sage_codes.engines.rings.unique import berlekamp_welch, spanning_set
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: word = ring.array([1, 4, 7])[None, :, None]
        sage: ring.elements(berlekamp_welch(code, spanning_set(ring, code.points), word)[2])
        [1, 3]
    """
    ring, k, t = code.ring, code.k, (code.n - code.k) // 2
    require("symbols", (code.n * code.h) ** 2, "the Berlekamp-Welch system")
    # 1. Interpolate z x^j b, for j <= t and each b of the span.
    products = [np.stack([times(ring, word, b[None]) for b in span])]
    for _ in range(t):
        products.append(times(ring, products[-1], code.points))
    terms = code.engine.interpolate(np.concatenate(products))[: t * len(span) + 1]
    # 2. Solve for the E = X^t + sum of the w b X^j whose z E has no terms from X^(k + t) on.
    high = terms[:, :, k + t :].reshape(len(terms), -1, ring.width).swapaxes(0, 1)
    weights = solve(ring, high[:, :-1], negative(ring, high[:, -1:]))
    if weights is None:
        return None

    def combine(coefficients: Array, items: Array) -> Array:
        flat = items.reshape(len(items), int(np.prod(items.shape[1:-1])), ring.width)
        return ring.multiplier(flat)(coefficients).reshape(len(coefficients), *items.shape[1:])

    E = np.concatenate([combine(weights.reshape(t, len(span), ring.width), span), span[:1]])
    N = ring.add(terms[-1], combine(weights.swapaxes(0, 1), terms[:-1])[0])[:, : k + t]
    # 3. Divide N = z E by E, on the right.
    rest, f = N.copy(), ring.zeros((len(word), k, code.h))
    for i in reversed(range(k)):
        f[:, i] = rest[:, i + t]
        rest[:, i : i + t + 1] = ring.sub(rest[:, i : i + t + 1], times(ring, f[:, [i]], E))
    return None if ring.nonzero(rest).any() else (N, E, f)


def parity_checks(code: ChainRingCode) -> Array:
    """
    Return the matrix with the entries `v'_i x_i^j`, for a central support.

    EXAMPLES::

        sage: from sage_codes.engines.rings.unique import parity_checks
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: ring.elements(parity_checks(code))
        [5, 8, 5]
    """
    powers = matrix_powers(code.ring, code.points, code.n - code.k)[:, 0, :, 0]
    return code.ring.mul(powers, code.engine.dual_multipliers)


def key_equation(code: ChainRingCode, checks: Array, word: Array) -> Array | None:
    r"""
    Return the error of a word with a central support, or ``None``.

    The key equation says that the reversed locator is a recurrence for the syndromes. Over a
    ring, any monic recurrence `\Lambda` of half their length has `e_i \Lambda(x_i) = 0`, so
    the errors lie at the roots of its residue. The locator of those gives the values.

    EXAMPLES::

        sage: from sage_codes.engines.rings.unique import key_equation, parity_checks
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: word = ring.array([1, 4, 7])[None, :, None]
        sage: ring.elements(key_equation(code, parity_checks(code), word))
        [0, 0, 0]
    """
    ring, redundancy = code.ring, code.n - code.k
    t = redundancy // 2
    # 1. The syndromes are S_j = sum of the y_i v'_i x_i^j.
    syndromes = ring.multiplier(checks.swapaxes(0, 1))(word[:, :, 0])
    # 2. Solve the Hankel system: the sum of the Lambda_i S_(j + i) is 0, with Lambda_t = 1.
    windows = np.arange(redundancy - t)[:, None] + np.arange(t + 1)
    hankel = syndromes[:, windows].reshape(-1, t + 1, ring.width)
    recurrence = solve(ring, hankel[:, :t], negative(ring, hankel[:, t:]))
    if recurrence is None:
        return None
    # 3. The errors lie where Lambda(x_i) is 0 modulo pi.
    A, x = ring.field, ring.residue(code.points[:, 0, 0])
    values = A.one.repeat(code.n)
    for coefficient in ring.residue(recurrence)[::-1]:
        values = A.add(A.mul(values, x), coefficient)
    positions = np.flatnonzero(~A.nonzero(values))
    # 4. Their values solve the parity checks on those positions.
    found = solve(ring, checks[:, positions], syndromes.swapaxes(0, 1))
    if found is None:
        return None
    error = ring.zeros(word.shape[:-1])
    error[:, positions, 0] = found.swapaxes(0, 1)
    return error
