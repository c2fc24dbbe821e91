"""The Smith and Howell forms of a matrix over a chain ring, by the elimination that the decoders use."""

from typing import cast

import numpy as np

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import any_along
from sage_codes.engines.rings.chain_rings import identity, negative, ones
from sage_codes.engines.rings.elimination import clear_column, has_digit, pivot_rows, solve
from sage_codes.engines.rings.interfaces import ChainRing


def _reduce(ring: ChainRing, table: Array, unknowns: int) -> list[tuple[int, int]]:
    """
    Eliminate in place, by invertible steps. Return the column and the valuation of each pivot.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import _reduce
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: _reduce(A, M, 2)
        [(1, 0)]
    """
    pivots = []
    for top, column, level, _ in pivot_rows(ring, table, unknowns):
        clear_column(ring, table, top, column, level)
        pivots.append((column, level))
    return pivots


def levels(ring: ChainRing, matrix: Array) -> list[int]:
    """
    Return the valuations of the entries of the Smith form that are not zero.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import levels
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: levels(A, A.add(M, M))
        [1]
    """
    return [level for _, level in _reduce(ring, matrix.copy(), matrix.shape[1])]


def standard_rows(ring: ChainRing, matrix: Array) -> tuple[Array, list[int]]:
    r"""
    Return rows `f_i` with independent residues, and rising levels `l_i`, so that the `\pi^{l_i} f_i` span the rows.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import standard_rows
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); rows, levels = standard_rows(A, A.array([2, 1, 0, 4]).reshape(2, 2, 1))
        sage: rows[..., 0].tolist(), levels
        ([[2, 1]], [0])
    """
    table = matrix.copy()
    found = [level for _, level in _reduce(ring, table, matrix.shape[1])]
    for i, level in enumerate(found):
        table[i] = ring.shift(table[i], -level)
    return table[: len(found)], found


def standard_form(ring: ChainRing, matrix: Array) -> tuple[Array, list[int]]:
    """
    Return rows that span those of the matrix, with the columns of their pivots first, and that order of the columns.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import galois_arrays; from sage_codes.engines.rings.normal_forms import standard_form
        sage: R = galois_arrays(Zmod(4)); rows, order = standard_form(R, R.array(list(map(Zmod(4), [2, 3, 1])))[None]); R.elements(rows), order
        ([1, 2, 3], [1, 0, 2])
    """
    table = matrix.copy()
    pivots = [column for column, _ in _reduce(ring, table, matrix.shape[1])]
    order = pivots + sorted(set(range(matrix.shape[1])) - set(pivots))
    return table[: len(pivots), order], order


def smith_form(ring: ChainRing, matrix: Array) -> tuple[Array, Array, Array]:
    """
    Return `D`, `U` and `V` with `D = U M V`.

    The pivot divides its whole row of `U M`. The quotients, with unit vectors for the other columns, are the
    rows of the inverse of `V`.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import smith_form
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: [x[..., 0].tolist() for x in smith_form(A, M)]
        [[[1, 0], [0, 0]], [[1, 0], [2, 1]], [[0, 1], [1, 6]]]
    """
    rows, columns = matrix.shape[:2]
    table, unit = np.concatenate([matrix, identity(ring, rows)], axis=1), identity(ring, columns)
    pivots, D = _reduce(ring, table, columns), ring.zeros((rows, columns))
    taken = [column for column, _ in pivots]
    quotients = np.concatenate([unit[taken], np.delete(unit, taken, axis=0)])
    for i, (column, level) in enumerate(pivots):
        D[i, i], quotients[i] = table[i, column], ring.shift(table[i, :columns], -level)
    return D, table[:, columns:], cast(Array, solve(ring, quotients, unit))


def determinant(ring: ChainRing, matrix: Array) -> Array:
    """
    Return the determinant of a square matrix, as an array of one entry.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import determinant
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: A.elements(determinant(A, M[::-1, ::-1] - M[:1, 1:]))
        [5]
    """
    table, result = matrix.copy(), ones(ring, (1,))
    columns: list[int] = []
    for top, column, level, swapped in pivot_rows(ring, table, len(table)):
        result = ring.mul(result, table[top, column : column + 1])
        if (swapped + sum(earlier > column for earlier in columns)) % 2:
            result = negative(ring, result)
        clear_column(ring, table, top, column, level)
        columns.append(column)
    return result if len(columns) == len(table) else ring.zeros((1,))


def howell_form(ring: ChainRing, matrix: Array) -> Array:
    """
    Return the Howell form. The multiple of a pivot's row that kills the pivot joins the later rows.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import howell_form
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: howell_form(A, M)[..., 0].tolist()
        [[2, 1], [0, 4]]
    """
    rows, columns = matrix.shape[:2]
    require("operations", (rows + columns) * columns**2 * ring.width**2, "the elimination")
    table, top = matrix.copy(), 0
    for column in range(columns):
        rest = table[top:, column]
        if not ring.nonzero(rest).any():
            continue
        level = next(i for i in range(ring.depth) if has_digit(ring, rest, i).any())
        source = top + np.flatnonzero(has_digit(ring, rest, level))[0]
        table[[top, source]] = table[[source, top]]
        clear_column(ring, table, top, column, level)
        if level:
            table = np.concatenate([table, ring.shift(table[top : top + 1], ring.depth - level)])
        top += 1
    return table[:top]


def left_kernel(ring: ChainRing, matrix: Array) -> Array:
    """
    Return the Howell form of the vectors `x` with `x M = 0`.

    EXAMPLES::

        sage: from sage_codes.engines.rings.normal_forms import left_kernel
        sage: from sage_codes.engines.dispatch import galois_arrays
        sage: A = galois_arrays(Zmod(8)); M = A.array([2, 1, 4, 6]).reshape(2, 2, 1)
        sage: left_kernel(A, M)[..., 0].tolist()
        [[2, 1], [0, 4]]
    """
    rows, columns = matrix.shape[:2]
    form = howell_form(ring, np.concatenate([matrix, identity(ring, rows)], axis=1))
    return form[~any_along(ring.nonzero(form[:, :columns])), columns:]
