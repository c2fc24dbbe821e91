"""
Guruswami-Sudan decoding over a chain ring, for a central support

A polynomial `Q` is an array with an axis for the powers of `Y` and one for those of `X`.
"""

from math import comb, isqrt

import numpy as np
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import objects
from sage_codes.engines.commutative import to_polynomial, to_rows
from sage_codes.engines.dispatch import polynomial_roots
from sage_codes.engines.list_parameters import ListParameters
from sage_codes.engines.rings.code import ChainRingCode
from sage_codes.engines.rings.elimination import kernel_vector
from sage_codes.engines.rings.generic import matrix_powers, times
from sage_codes.engines.rings.interfaces import ChainRing
from sage_codes.engines.rings.lifting import join_lists, support


def interpolate(code: ChainRingCode, symbols: Array, parameters: ListParameters) -> Array:
    """
    Return a `Q` with a coefficient 1 and the required zeros, by elimination over the ring.

    The symbols are square matrices, perhaps of size 1. The coefficients are row vectors.

    EXAMPLES::

        sage: from sage_codes.engines.list_parameters import list_parameters
        sage: from sage_codes.engines.rings.guruswami_sudan import interpolate
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: word = ring.array([1, 4, 7])[None, :, None]
        sage: interpolate(code, word[0, :, None], list_parameters(3, 2, 0)).shape
        (2, 3, 1, 1)
    """
    ring, (_, m, size, bound), side = code.ring, parameters, symbols.shape[1]
    conditions = code.n * m * (m + 1) // 2
    require("symbols", (conditions * side) ** 2, "the interpolation matrix")
    terms = ((d - b * (code.k - 1), b) for d in range(bound) for b in range(size + 1))
    a, b = np.array([term for term in terms if term[0] >= 0][: conditions + 1]).T
    x = matrix_powers(ring, code.points, bound)
    z = matrix_powers(ring, symbols, size + 1)
    blocks, characteristic = [], ring.characteristic
    for u, v in filter(lambda orders: sum(orders) < m, np.ndindex(m, m)):
        factors = [comb(i, u) * comb(j, v) % characteristic for i, j in zip(a, b, strict=True)]
        scaled = ring.mul(
            x[np.maximum(a - u, 0)], ring.from_integers(objects(factors))[:, None, None, None]
        )
        blocks.append(ring.mul(z[np.maximum(b - v, 0)], scaled))
    system = np.concatenate(blocks, axis=2).reshape(len(a) * side, conditions * side, -1)
    Q = ring.zeros((size + 1, bound, side))
    Q[b, a] = kernel_vector(ring, system.swapaxes(0, 1)).reshape(len(a), side, -1)
    return Q


def substitute(ring: ChainRing, Q: Array, f: Array) -> Array:
    """
    Return `Q(X, f)` for scalar coefficients. Its degree must fit the rows of `Q`.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: from sage_codes.engines.rings.guruswami_sudan import substitute
        sage: R = GaloisRing(9, 2); ring = galois_arrays(R); a = ring.array([R.gen(), R(3)])
        sage: ring.elements(substitute(ring, a[:, None], a[:1]))
        [4*a]
    """
    shifts = np.arange(Q.shape[1]) - np.arange(len(f))[:, None]
    value = Q[-1]
    for row in Q[-2::-1]:
        toeplitz = np.concatenate([value, ring.zeros((len(f),))])[shifts]
        value = ring.add(ring.multiplier(toeplitz)(f[None])[0], row)
    return value


def scalar_list(
    code: ChainRingCode, word: Array, Q: Array, parameters: ListParameters
) -> list[Array]:
    """
    Return codewords that include all roots of `Q` within the radius of a word of one row.

    A simple root over the residue field has at most one lift, which Hensel's method finds.
    For a multiple root this runs the digit search.

    EXAMPLES::

        sage: from sage_codes.engines.list_parameters import list_parameters
        sage: from sage_codes.engines.rings.guruswami_sudan import scalar_list, interpolate
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: word = ring.array([1, 4, 7])[None, :, None]
        sage: P = list_parameters(3, 2, 0)
        sage: len(scalar_list(code, word, interpolate(code, word[0, :, None], P)[:, :, 0], P))
        1
    """
    ring, A, found = code.ring, code.ring.field, []
    polynomials = PolynomialRing(A.field, "X")
    rows = [to_polynomial(A, polynomials, row) for row in ring.residue(Q)]
    for root in polynomial_roots(A, ring.residue(Q), code.k):
        f, residue = ring.lift(root), to_polynomial(A, polynomials, root)
        error = ring.residue(ring.sub(word, code.engine.evaluate(f[None, :, None])))
        if A.nonzero(error).sum() > parameters.tau:
            continue
        slope = polynomials.zero()
        for j in range(len(rows) - 1, 0, -1):
            slope = slope * residue + j * rows[j]
        if not slope and ring.depth > 1:
            return code.search(word, parameters)
        for i in range(1, ring.depth):
            digit = ring.residue(ring.shift(substitute(ring, Q, f), -i))
            step, remainder = to_polynomial(A, polynomials, digit).quo_rem(slope)
            if remainder or step.degree() >= code.k:
                break
            f = ring.sub(f, ring.shift(ring.lift(to_rows(A, [step], code.k)[0]), i))
        else:
            found.append(code.engine.evaluate(f[None, :, None]))
    return found


def guruswami_sudan(
    code: ChainRingCode, word: Array, parameters: ListParameters
) -> tuple[list[Array], list[Array]]:
    r"""
    Return codewords that include all within the radius, and the polynomials `Q`.

    Over a matrix ring, a multiple zero of `Q` at `(x, z)` gives `Q(X, f)` no multiple zero,
    because `z` does not commute with `f - z`. So one `Q` with matrix coefficients serves for
    multiplicity 1 alone, and above it each entry of the matrices gets its own.

    EXAMPLES::

        sage: from sage_codes.engines.list_parameters import list_parameters
        sage: from sage_codes.engines.rings.guruswami_sudan import guruswami_sudan
        sage: code = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0]; ring = code.ring
        sage: word = ring.array([1, 4, 7])[None, :, None]
        sage: len(guruswami_sudan(code, word, list_parameters(3, 2, 0))[0])
        1
    """
    ring, side = code.ring, isqrt(len(word))

    def matrices(rows: Array) -> Array:
        return rows[:, :, 0].swapaxes(0, 1).reshape(code.n, side, side, -1)

    if side > 1 and parameters.multiplicity == 1:
        Q = interpolate(code, matrices(word), parameters)
        values = (
            ChainRingCode(ring, code.points, parameters.bound)
            .engine.evaluate(Q.swapaxes(1, 2)[:, :, :, None])[:, :, :, 0]
            .swapaxes(1, 2)
        )

        def is_root(codeword: Array) -> bool:
            total = values[-1]
            for value in values[-2::-1]:
                total = ring.add(times(ring, total, matrices(codeword)), value)
            return not ring.nonzero(total).any()

        return list(filter(is_root, code.search(word, parameters))), [Q]
    polynomials = [interpolate(code, row[:, None], parameters) for row in word]
    lists = [
        [
            (c, support(ring, ring.sub(row, c)))
            for c in scalar_list(code, row, Q[:, :, 0], parameters)
        ]
        for row, Q in zip(word[:, None], polynomials, strict=True)
    ]
    return [np.concatenate(rows) for rows in join_lists(lists, parameters.tau)], polynomials
