"""
The search through supports, in the Hamming, NRT and sum-rank metrics

A codeword lies within a support exactly if the parity checks on that support are dependent. The number of supports
does not depend on the size of the alphabet.
"""

from collections.abc import Iterator
from math import inf
from typing import cast

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.dispatch import smallest_dependent_support
from sage_codes.engines.interfaces import Share
from sage_codes.measuring.tasks import OVERHEAD, Result, Task, shares
from sage_codes.measuring.words import VectorSpace
from sage_codes.metrics.geometry import RankGeometry
from sage_codes.spans.span import Span

_DEEPEST = 800  # steps of a support, each of which is a call on the stack


def _search(space: VectorSpace, weight: int, share: Share) -> Result:
    """
    Return a word within the smallest dependent support of a share, up to this weight.

    EXAMPLES::

        sage: from sage_codes.measuring.supports import Share, _search
        sage: _search(GeneralizedReedMullerCode(GF(2), 2, 3)._words_, 2, Share()).tolist()
        [1, 1, 0, 0, 0, 0, 0, 0]
    """
    F, geometry, checks = space.scalars, space.geometry, space.dual.basis
    positions, height = cast(Array, geometry.positions), len(checks)
    columns = (
        space.rows(checks)
        .T.reshape(space.n, -1, height)[positions]
        .reshape(len(positions), -1, height)
    )
    indices = np.arange(geometry.scalar_order, dtype=np.uint64)
    scalars = F.from_integers(indices)
    if isinstance(geometry, RankGeometry) and geometry.scalar_order < F.order:
        scalars = geometry.expansion.up(geometry.expansion.small.from_integers(indices))
    if not (
        found := smallest_dependent_support(F, columns, scalars, geometry.lengths, weight, share)
    ):
        return None
    # With the vectors U of the support, a relation x among the columns U H gives the word U^T x.
    vectors = (scalars if len(scalars) else np.concatenate([F.zero, F.one]))[found].reshape(
        -1, len(positions)
    )
    dependent = F.matmul(vectors, columns.reshape(len(positions), -1)).reshape(-1, height)
    relation = Span(F, dependent.T).orthogonal()[0].reshape(len(vectors), -1)
    row = F.zeros((space.n, space.width // space.n))
    row[positions] = F.matmul(vectors.T, relation).reshape(*positions.shape, -1)
    return space.A.numbers(space.words(row.reshape(1, -1))[0])


class Supports:
    """The :class:`Method` whose step tries all supports up to a weight."""

    def __init__(self, space: VectorSpace):
        """
        Start with no support tried.

        EXAMPLES::

            sage: from sage_codes.measuring.supports import Supports
            sage: M = Supports(LinearNRTCode(HyperderivativeReedSolomonCode(GF(3), 2, 4), 2)._words_); M.finish()
            1
        """
        self._space, self._geometry = space, space.geometry
        self._weight = self._next = 0
        self._counts = [1.0]
        self.slowdown = 1000.0 if space.scalars.name == "generic" else 1.0

    @staticmethod
    def takes(space: VectorSpace) -> bool:
        """
        Return whether the code has parity checks that see its supports, and those can be listed.

        EXAMPLES::

            sage: from sage_codes.measuring.supports import Supports
            sage: [Supports.takes(GeneralizedReedMullerCode(GF(2), order, 2)._words_) for order in (1, 2)]
            [True, False]
        """
        geometry = space.geometry
        listed = not geometry.scalar_order or (
            geometry.scalar_order <= 2**16 and max(geometry.lengths) <= 64
        )
        height = space.width - space.k
        fits = height <= 2 * space.k or height * space.width <= 2**21  # beside the generator matrix
        return (
            geometry.positions is not None and listed and fits and height > 0 and space.has_checks
        )

    def work(self, target: int, enough: float = inf) -> float:
        """
        Return the work for the supports below the target: each reduces a group of columns by the earlier ones.

        EXAMPLES::

            sage: from sage_codes.measuring.supports import Supports
            sage: M = Supports(LinearNRTCode(HyperderivativeReedSolomonCode(GF(3), 2, 4), 2)._words_); M.work(2) < M.work(3)
            True
        """
        if target > _DEEPEST or enough < 3 * OVERHEAD:
            return inf
        if len(self._counts) < target:
            self._counts = self._geometry.support_counts(target - 1)
        space = self._space
        group, height = space.width // sum(self._geometry.lengths), space.width - space.k
        each = group**2 * ((1 if space.scalars.order == 2 else 8) + height * space.product_work())
        again = (
            4 if group == 1 and not self._geometry.scalar_order else target
        )  # the kernel keeps the rest
        nodes = sum(
            count * (15 + min(w, again) * each) for w, count in enumerate(self._counts[:target])
        )
        return 3 * OVERHEAD + 10 * height * space.width + nodes if nodes < 2**86 else inf

    def step(self, target: int, upper: int) -> tuple[float, Iterator[Task]]:
        """
        Go on to the weight that costs eight times the last, since a step repeats the work of the earlier ones.

        EXAMPLES::

            sage: from sage_codes.measuring.supports import Supports
            sage: M = Supports(LinearNRTCode(HyperderivativeReedSolomonCode(GF(3), 2, 4), 2)._words_); [task.arguments[0] for task in M.step(3, 3)[1]]
            [2]
        """
        weight, enough = max(self._weight + 1, 1), 8 * self.work(self._weight + 1)
        while weight + 1 < target and self.work(weight + 1) < enough:
            weight += 1
        while weight + 1 < upper and self.work(weight + 2) < enough / 4:  # these are nearly free
            weight += 1
        self._next, work = weight, self.work(weight + 1)
        count, each = shares(self._counts[1 : weight + 1], work)
        return work, (Task(_search, (weight, share), work / count) for share in each)

    def finish(self) -> int:
        """
        Return one more than the weight of the step.

        EXAMPLES::

            sage: from sage_codes.measuring.supports import Supports
            sage: M = Supports(LinearNRTCode(HyperderivativeReedSolomonCode(GF(3), 2, 4), 2)._words_); _ = M.step(3, 3); M.finish()
            3
        """
        self._weight = self._next
        return self._weight + 1
