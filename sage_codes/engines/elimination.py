"""Gaussian elimination over a field, on arrays."""

import numpy as np

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import Arithmetic


def row_reduce(A: Arithmetic, table: Array, unknowns: int) -> tuple[Array, list[int]]:
    """
    Return the reduced echelon form, and its pivots among the first ``unknowns`` columns.

    EXAMPLES::

        sage: from sage_codes.engines.elimination import row_reduce
        sage: from sage_codes.engines.dispatch import arithmetic
        sage: F = GF(7); A = arithmetic(F); a = A.array([F(0), F(1), F(2)])
        sage: rows, pivots = row_reduce(A, a[[[0, 2, 1], [0, 2, 1]],], 3); A.elements(rows), pivots
        ([0, 1, 4, 0, 0, 0], [1])
    """
    height, width = table.shape
    size = -(-width // 64) if A.order == 2 and A.name != "generic" else width  # bits are packed
    require("operations", height * size * min(height, unknowns), "the elimination")
    return A.row_reduce(table, unknowns) if table.size else (table.copy(), [])


def solve_in_field(A: Arithmetic, matrix: Array, right: Array) -> Array | None:
    """
    Return a vector `x` with ``matrix`` times `x` equal to ``right``, or ``None``.

    It uses the leftmost columns that it can.

    EXAMPLES::

        sage: from sage_codes.engines.elimination import solve_in_field
        sage: from sage_codes.engines.dispatch import arithmetic
        sage: F = GF(7); A = arithmetic(F); a = A.array([F(0), F(1), F(2)])
        sage: A.elements(solve_in_field(A, a[None], A.one))
        [0, 1, 0]
    """
    unknowns = matrix.shape[1]
    rows, pivots = row_reduce(A, np.hstack([matrix, right[:, None]]), unknowns)
    if A.nonzero(rows[len(pivots) :, -1]).any():
        return None
    solution = A.zeros((unknowns,))
    solution[pivots] = rows[: len(pivots), -1]
    return solution
