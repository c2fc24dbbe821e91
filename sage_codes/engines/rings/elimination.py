"""Gaussian elimination over a chain ring."""

from collections.abc import Iterator

import numpy as np

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.rings.chain_rings import negative, ones
from sage_codes.engines.rings.interfaces import ChainRing


def has_digit(ring: ChainRing, a: Array, level: int) -> Array:
    """
    Return whether the digit at this level is not zero, for each entry.

    EXAMPLES::

        sage: from sage_codes.engines.rings.elimination import has_digit
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: has_digit(A, M, 1).tolist()
        [[True, False], [False, True]]
    """
    return ring.field.nonzero(ring.residue(ring.shift(a, -level)))


def clear_column(ring: ChainRing, table: Array, top: int, column: int, level: int) -> None:
    r"""
    Scale a row until its entry of this valuation is `\pi^{level}`, and reduce the other rows by it.

    EXAMPLES::

        sage: from sage_codes.engines.rings.elimination import clear_column
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: clear_column(A, M, 0, 0, 1); M[..., 0].tolist()
        [[2, 1], [0, 4]]
    """
    factors = ring.shift(table[:, column : column + 1], -level)
    row = ring.mul(table[top], ring.inverse(factors[top]))
    active = slice(np.flatnonzero(ring.nonzero(row))[0], None)
    table[:, active] = ring.sub(table[:, active], ring.multiplier(row[None, active])(factors))
    table[top] = row


def pivot_rows(
    ring: ChainRing, table: Array, unknowns: int
) -> Iterator[tuple[int, int, int, bool]]:
    """
    Move rows to the top in turn, each with an entry of the least valuation that is left.

    This yields the row, the column, the valuation and whether two rows were swapped. The caller then clears
    that column.

    EXAMPLES::

        sage: from sage_codes.engines.rings.elimination import pivot_rows
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: next(pivot_rows(A, M, 2))
        (0, 1, 0, False)
    """
    rows, columns = table.shape[:2]
    require("operations", rows * columns * min(rows, unknowns) * ring.width**2, "the elimination")
    top = 0
    for level in range(ring.depth):
        if not ring.nonzero(table[top:, :unknowns]).any():
            return
        for column in np.flatnonzero(has_digit(ring, table[top:, :unknowns], level).any(axis=0)):
            for source in top + np.flatnonzero(has_digit(ring, table[top:, column], level))[:1]:
                table[[top, source]] = table[[source, top]]
                yield top, int(column), level, bool(source != top)
                top += 1


def eliminate(ring: ChainRing, table: Array, unknowns: int) -> tuple[Array, list[int]] | None:
    """
    Return reduced rows and their pivot columns, or ``None`` if the system has no solution.

    The columns from ``unknowns`` on are right-hand sides. A pivot has the least valuation
    among the rows that remain, so its row can be divided by it without losing solvability.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: from sage_codes.engines.rings.elimination import eliminate
        sage: R = GaloisRing(9, 2); ring = galois_arrays(R); a = ring.array([R.gen(), R(3)])
        sage: eliminate(ring, a[None], 1)[1]
        [0]
    """
    table, pivots = table.copy(), []
    for top, column, level, _ in pivot_rows(ring, table, unknowns):
        row = ring.shift(table[top], -level)
        if ring.nonzero(ring.sub(ring.shift(row, level), table[top])).any():
            return None
        table[top] = row
        clear_column(ring, table, top, column, 0)
        pivots.append(column)
    return None if ring.nonzero(table[len(pivots) :]).any() else (table[: len(pivots)], pivots)


def solve(ring: ChainRing, matrix: Array, right: Array) -> Array | None:
    """
    Return a matrix `x` with ``matrix`` times `x` equal to ``right``, or ``None``.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: from sage_codes.engines.rings.elimination import solve
        sage: R = GaloisRing(9, 2); ring = galois_arrays(R); a = ring.array([R.gen(), R(3)])
        sage: ring.elements(solve(ring, a[None, :1], a[None, 1:]))
        [3*a + 6]
    """
    unknowns = matrix.shape[1]
    reduced = eliminate(ring, np.concatenate([matrix, right], axis=1), unknowns)
    if reduced is None:
        return None
    solution = ring.zeros((unknowns, right.shape[1]))
    solution[reduced[1]] = reduced[0][:, unknowns:]
    return solution


def kernel_vector(ring: ChainRing, matrix: Array) -> Array:
    """
    Return a vector with an entry 1 in the kernel of a matrix with more columns than rows.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: from sage_codes.engines.rings.elimination import kernel_vector
        sage: R = GaloisRing(9, 2); ring = galois_arrays(R); a = ring.array([R.gen(), R(3)])
        sage: ring.elements(kernel_vector(ring, a[None]))
        [6*a + 3, 1]
    """
    unknowns = matrix.shape[1]
    reduced = eliminate(ring, matrix, unknowns)
    assert reduced is not None
    rows, pivots = reduced
    free = min(set(range(unknowns)) - set(pivots))
    vector = ring.zeros((unknowns,))
    vector[pivots], vector[free : free + 1] = negative(ring, rows[:, free]), ones(ring, (1,))
    return vector
