"""
Row and column erasures in the sum-rank metric

The error in a block is a sum of products `a b`, of a value `a` in the field and a vector `b`
over the fixed field. A row erasure reveals an `a`, and a column erasure reveals a `b`. Where rows
are interleaved vertically, `a` is a column with an entry for each of them.
"""

from typing import NamedTuple

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.skew_arithmetic import SkewArithmetic


class BlockErasures(NamedTuple):
    """The known values of one block, one after another, and its known vectors."""

    values: Array
    vectors: Array


def puncture(A: Arithmetic, rows: Array, vectors: Array) -> Array:
    """
    Replace the columns by the combinations of them in which the vectors cancel.

    EXAMPLES::

        sage: from sage_codes.engines.arithmetic import Arithmetic
        sage: from sage_codes.engines.skew_erasures import puncture
        sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
        sage: puncture(A, a[None], A.one.repeat(3)[None]).tolist()
        [[z + 1, z^2 + 1]]
    """
    table = np.vstack([rows, vectors])
    for i in range(len(rows), len(table)):
        support = np.flatnonzero(A.nonzero(table[i]))
        if len(support):
            pivot = table[:, support[:1]]
            table = A.sub(table, A.mul(pivot, A.div(table[i], pivot[i])))
            table = np.delete(table, support[0], axis=1)
    return table[: len(rows)]


def erasure_cost(S: SkewArithmetic, erasures: list[BlockErasures], word: Array) -> tuple[int, int]:
    """
    Return the number of independent erasures, and the weight of the word beyond them.

    The word is a matrix, with its blocks side by side.

    EXAMPLES::

        sage: from sage_codes.algebra.ore import frobenius_ring
        sage: from sage_codes.engines.arithmetic import Arithmetic
        sage: from sage_codes.engines.skew_arithmetic import SkewArithmetic
        sage: from sage_codes.engines.skew_erasures import erasure_cost, BlockErasures
        sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
        sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
        sage: erasure_cost(S, [BlockErasures(a[:1], A.zeros((0, 3)))], a[None])
        (1, 2)
    """
    count = weight = start = 0
    for values, vectors in erasures:
        width = vectors.shape[1]
        rest = puncture(S.A, word[:, start : start + width], vectors)
        columns = values.reshape(-1, len(word)).T
        known = int(S.column_ranks(columns[None])[0])
        count += known + width - rest.shape[1]
        weight += int(S.column_ranks(np.hstack([columns, rest])[None])[0]) - known
        start += width
    return count, weight


def decode_with_erasures(
    S: SkewArithmetic,
    classes: Array,
    points: Array,
    k: int,
    word: Array,
    erasures: list[BlockErasures],
) -> Array | None:
    """
    Return the message for a word with erasures, or ``None``.

    Column erasures shorten the code, and the annihilator of the row erasures starts Gao's
    algorithm. The caller checks the distance.

    EXAMPLES::

        sage: from sage_codes.algebra.ore import frobenius_ring
        sage: from sage_codes.engines.arithmetic import Arithmetic
        sage: from sage_codes.engines.skew_arithmetic import SkewArithmetic
        sage: from sage_codes.engines.skew_erasures import decode_with_erasures, BlockErasures
        sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
        sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
        sage: decode_with_erasures(S, A.one.repeat(3), a, 1, a, [BlockErasures(a[:2], A.zeros((0, 3)))]).tolist()
        [1]
    """
    A, parts, start = S.A, [], 0
    for values, vectors in erasures:
        block = slice(start, start := start + vectors.shape[1])
        kept = puncture(A, np.stack([points[block], word[block]]), vectors)
        width = kept.shape[1]
        if len(values) >= width:  # keep a basis
            ranks = [int(S.ranks(values[None, :i])[0]) for i in range(len(values) + 1)]
            values = values[np.diff(ranks) > 0]
        if len(values) < width:  # otherwise the block is cheaper to drop
            known = np.hstack([values, A.zeros((width - len(values),))])
            parts.append(np.vstack([classes[block][:width], kept, known]))
    if sum(part.shape[1] for part in parts) < k:
        return None
    classes, points, word, known = np.hstack(parts)
    result = S.engine(classes, points, k).decode(word[None], known[None])
    return result.messages[0] if result.ok[0] else None
