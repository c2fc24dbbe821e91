"""The matrices that multiply a space of matrices into itself."""

import numpy as np

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.measuring.words import VectorSpace
from sage_codes.spans.span import Span

_PRODUCTS = 2**17  # the entries of the products that are tested at once


def left_idealiser(space: VectorSpace, blocks: list[Array]) -> Array:
    """
    Return a basis of the tuples `A` of square matrices with `A X` in the space for all its `X`, as flat words.

    The blocks are those of :class:`MatrixMetric`. It starts from all tuples, and keeps the combinations whose products with the next few `X` pass the parity checks.
    After the first two or three `X`, few are left.

    EXAMPLES::

        sage: MatrixCode([matrix(GF(3), [[1, 0], [0, 0]])]).left_idealiser().gens()  # indirect doctest
        ((1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 0, 1))
    """
    A, F, X, sizes = space.A, space.scalars, space.expansion, [len(block) ** 2 for block in blocks]
    count, height = sum(sizes) * space.width // space.n, space.width - space.k
    require("symbols", count * max(sum(sizes), space.width), "the idealiser")
    require("operations", count * space.width * height // 16, "the idealiser")
    found, checks, done = (
        A.identity(sum(sizes)),
        space.rows(space.dual.basis).T.copy() if height else None,
        0,
    )
    found = X.multiples(found) if X else found
    while done < space.k and checks is not None:
        words = space.basis[done : done + max(1, _PRODUCTS // (len(found) * space.width))]
        parts = []
        for block, factors in zip(
            blocks, np.hsplit(found, np.cumsum(sizes[:-1], dtype=int)), strict=True
        ):
            m, n = block.shape
            side_by_side = words[:, block].swapaxes(0, 1).reshape(m, -1)
            product = A.matmul(factors.reshape(-1, m), side_by_side)
            parts.append(
                product.reshape(len(found), m, len(words), n).swapaxes(1, 2).reshape(-1, m * n)
            )
        syndromes = F.matmul(space.rows(np.hstack(parts)), checks).reshape(len(found), -1)
        if F.nonzero(syndromes).any():
            combinations = Span(F, syndromes.T).orthogonal()
            found = A.matmul(X.up(combinations) if X else combinations, found)
        done += len(words)
    return found
