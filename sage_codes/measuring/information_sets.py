r"""
Brouwer and Zimmermann's method, in the Hamming metric

Take information sets that overlap little: the `j`-th has `r_j` positions that no earlier one has. After all
messages of weight at most `w_j` have gone through its systematic matrix, a word that was not met weighs at least
`\sum_j \max(0, w_j + 1 - (k - r_j))`. If a shift of `c` positions keeps the code, one set among those serves for
all its shifts, and the bound is `c (w + 1) / k`.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import takewhile
from math import comb, inf
from typing import cast

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import equal_rows
from sage_codes.engines.dispatch import word_engine
from sage_codes.engines.elimination import row_reduce
from sage_codes.engines.interfaces import Share
from sage_codes.engines.searches import check_deadline
from sage_codes.measuring.methods import lightest
from sage_codes.measuring.tasks import Result, Task, shares
from sage_codes.measuring.words import VectorSpace
from sage_codes.metrics.nrt import NRTMetric

_TABLE_BYTES = 2**19  # of the sums of the last terms, which should stay in a cache
_MULTIPLES_BYTES = 2**24  # of the multiples of all rows
_RETRIES = 16  # orders of the positions that are tried for sets that overlap less


def divisor(space: VectorSpace) -> int:
    """
    Return 4, 3 or 2 if all weights are multiples of that over `GF(2)`, `GF(3)` or `GF(4)`, and else 1.

    It takes rows of such weights. For 4, and over the larger fields, they must also be orthogonal, over `GF(4)` in
    the Hermitian way.

    EXAMPLES::

        sage: from sage_codes.measuring.information_sets import divisor
        sage: [divisor(LinearHammingCode(codes.GolayCode(GF(q), extended))._words) for q in (2, 3) for extended in (True, False)]
        [4, 1, 3, 1]
    """
    A, G = space.A, space.basis
    common = int(np.gcd.reduce(space.metric.weights(G)))
    most = {2: 4, 3: 3, 4: 2}.get(A.order, 1)
    if most > 1 and common % most == 0 and not A.nonzero(A.matmul(G, A.frobenius(G, 1).T)).any():
        return most
    return 2 if A.order == 2 and common % 2 == 0 else 1


def _systematic(space: VectorSpace, first: Array) -> tuple[Array, Array]:
    """
    Return the information set that takes these positions as far as it can, and its systematic matrix.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.information_sets import _systematic
        sage: [x.tolist() for x in _systematic(GeneralizedReedMullerCode(GF(2), 1, 2)._words, np.array([3, 2]))]
        [[3, 2, 0], [[0, 1, 0, 1], [0, 1, 1, 0], [1, 1, 0, 0]]]
    """
    order = np.concatenate([first, np.delete(np.arange(space.n), first)])
    reduced, pivots = row_reduce(space.A, space.basis[:, order], space.n)
    return order[pivots], reduced[:, order.argsort()]


def _sums(space: VectorSpace, first: Array, w: int, tail: int, share: Share, upper: int) -> Result:
    """
    Return the lightest word whose message has the weight `w`, in a share of the systematic matrix for some positions.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.information_sets import Share, _sums
        sage: _sums(GeneralizedReedMullerCode(GF(2), 1, 2)._words, np.arange(3r), 2, 1, Share(), 4).tolist()
        [1, 1, 0, 0]
    """
    A, (pivots, G) = space.A, _systematic(space, first)
    if w == 1:
        return lightest(space, G)
    checks, metric = space.multiples(np.delete(G, pivots, axis=1)), NRTMetric(A, space.n - space.k)
    engine = word_engine(A, checks, metric.weights, partial(metric.geometry.packed, checks, False))
    if not (terms := engine.lightest(A.degree, w, tail, share, max(0, upper - w))):
        return None
    rows, scalars = np.divmod(terms, A.order)
    return A.numbers(A.matmul(A.from_integers(scalars.astype(np.uint64)), G[rows]))


def random_sums(space: VectorSpace, seed: tuple[int, ...], tries: int) -> Result:
    """
    Return the lightest word with a light message in some random information sets: Lee and Brickell's method.

    EXAMPLES::

        sage: from sage_codes.measuring.information_sets import random_sums
        sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words; int(random_sums(V, (1r,), 2).sum())
        8
    """
    rng, method, found = np.random.default_rng(seed), InformationSets(space), []
    levels = list(
        takewhile(lambda w: method.level_work(w) <= 3 * method.level_work(1), range(1, space.k + 1))
    )
    for _ in range(tries):
        order = rng.permutation(space.n)
        found += [
            _sums(space, order, w, method.tail(w), Share(), space.n + 1) for w in {1, levels[-1]}
        ]
        check_deadline()
    return lightest(space, space.A.from_numbers(np.stack(cast(list[Array], found))))


class InformationSets:
    """The :class:`Method` whose step takes one information set to messages of one more term."""

    def __init__(self, space: VectorSpace):
        """
        Start with no set. The code must have a parity check.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); M._bound()
            1
        """
        self._space, self._k, self._q = space, space.k, space.A.order
        self._sets: list[Array] = []
        self._lacks: list[int] = []  # k - r_j
        self._done: list[int] = []  # w_j
        self._unused = np.arange(space.n)  # the positions that no set has, and that may serve one
        self._cycle, self._retried, self._next = 0, False, 0
        limbs = -(-(space.n - space.k) // 64)
        self._bytes = 8 * limbs * space.A.degree * (space.A.characteristic - 1).bit_length()
        planned, real = space.word_work()
        self.slowdown = real / planned

    def tail(self, w: int) -> int:
        """
        Return how many of the last terms of a sum come from a table: as many as fit, and repay the table.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); [M.tail(w) for w in (2, 6)]
            [1, 1]
        """
        k, units, tail = self._k, self._q - 1, 1
        most = min(_TABLE_BYTES // self._bytes, comb(k, w) * units ** (w - 1) // 256)
        while tail + 1 < w and comb(k, tail + 1) * units ** (tail + 1) <= most:
            tail += 1
        return tail

    def _nodes(self, w: int) -> list[float]:
        """
        Return the number of partial sums at each depth before the table.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); M._nodes(3)
            [10, 55]
        """
        return [
            comb(self._k - w + d, d) * (self._q - 1) ** (d - 1)
            for d in range(1, w - self.tail(w) + 1)
        ]

    def level_work(self, w: int) -> float:
        """
        Return the work for the messages of weight `w` in one set.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); M.level_work(1) < M.level_work(2) < M.level_work(5)
            True
        """
        work = self._space.elimination_work()
        if w == 1:
            return work
        digits = self._k * (self._space.n - self._k) * (self._space.A.degree**2 - 1)
        if max(self._k * self._q * self._bytes, 8 * digits) > _MULTIPLES_BYTES or w > 400:
            return inf
        if (words := comb(self._k, w) * (self._q - 1) ** (w - 1)) > 2**100:
            return inf
        sums = self._nodes(w)[-1] + self._k * self._q
        return work + (sums * (40 + self._bytes) + words * self._bytes / 40)

    def _bound(self) -> int:
        """
        Return the least weight of a word that was not met.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); _ = M.step(8, 8); M.finish()  # indirect doctest
            4
        """
        if self._k in self._done:
            return self._space.n + 1
        if self._cycle:
            return -(-self._cycle * (self._done[0] + 1) // self._k)
        return max(
            1, sum(max(0, w + 1 - lack) for w, lack in zip(self._done, self._lacks, strict=True))
        )

    def work(self, target: int) -> float:
        """
        Return the work of the steps to the target, if the sets that are not found yet overlap as little as they can.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); M.work(4) < M.work(5)
            True
        """
        k, total, bound = self._k, 0.0, self._bound() if self._sets else 0
        whole, rest = divmod(len(self._unused), k)
        sets = Counter(zip(self._lacks, self._done, strict=True))
        sets.update({(0, -1): whole, (k - rest, -1): int(rest > 0)})
        works = [0.0]
        for w in range(1, k + 1):
            if bound >= target or total == inf:
                break
            works.append(self.level_work(w))
            for (lack, done), number in sorted(sets.items()):
                if number and done < w and lack <= w and bound < target:
                    # Since the last level, or since its start if this is the first at which it counts.
                    first = max(done, w - 1 if lack < w and w > 1 else 0)
                    gain = w + 1 - lack - (max(0, first + 1 - lack) if first else 0)
                    used = min(number, -(-(target - bound) // gain))
                    total += used * sum(works[first + 1 :])
                    bound = -(-self._cycle * (w + 1) // k) if self._cycle else bound + used * gain
        return total

    def _add_set(self) -> None:
        """
        Find the next set among the unused positions. With the first, look for a shift that keeps the code.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); M._add_set(); M._cycle
            23
        """
        A, n = self._space.A, self._space.n
        pivots, G = _systematic(self._space, self._unused)
        if not (new := int(np.isin(pivots, self._unused).sum())):
            self._unused = self._unused[:0]
            return
        state = (
            [*self._sets, pivots],
            [*self._lacks, self._k - new],
            [*self._done, 0],
            np.setdiff1d(self._unused, pivots),
        )
        self._sets, self._lacks, self._done, self._unused = state  # at once, in case of Ctrl-C
        for c in (
            (n, n - 1) if len(self._sets) == 1 else ()
        ):  # cyclic, or the extension of such a code
            shifted = np.hstack([np.roll(G[:, :c], 1, axis=1), G[:, c:]])
            tests = (
                equal_rows(A, A.matmul(x[:, pivots], G), x).all() for x in (shifted[:1], shifted)
            )
            if pivots.max() < c and all(tests):
                self._cycle, self._unused = c, self._unused[:0]
                break

    def _retry(self) -> None:
        """
        Start again with the positions in another order, if that gives sets that overlap less.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(matrix(GF(2), [[1, 0, 1, 1], [0, 1, 1, 1]]))._words)
            sage: M._add_set(); M._add_set(); M._lacks
            [0, 1]
            sage: M._retry(); M._lacks
            [0, 0]
        """
        rng, (whole, rest) = np.random.default_rng(0), divmod(self._space.n, self._k)
        for _ in range(_RETRIES):
            if self._cycle or self._lacks == [0] * whole + [self._k - rest] * (rest > 0):
                break
            unused, sets, lacks = rng.permutation(self._space.n), [], []
            while (
                len(unused)
                and (new := np.isin(unused, pivots := _systematic(self._space, unused)[0])).any()
            ):
                sets.append(pivots)
                lacks.append(self._k - int(new.sum()))
                unused = unused[~new]
            if lacks + [self._k] < self._lacks + [self._k]:
                self._sets, self._lacks, self._done = sets, lacks, [0] * len(sets)
        self._retried = True

    def step(self, target: int, upper: int) -> tuple[float, Iterator[Task]]:
        """
        Take the set that raises the bound at the lowest weight of a message.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); [task.arguments[1] for task in M.step(8, 8)[1]]
            [1]
        """
        if len(self._unused) and 0 not in self._done:
            self._add_set()
        worth = 8 * _RETRIES * len(self._sets) * self.level_work(1)
        if (
            not (self._retried or len(self._unused))
            and self.level_work(max(self._done) + 1) > worth
        ):
            self._retry()
        levels = [max(w + 1, lack) for w, lack in zip(self._done, self._lacks, strict=True)]
        j = self._next = self._done.index(0) if 0 in self._done else levels.index(min(levels))
        w = self._done[j] + 1
        work = self.level_work(w)
        number, each = shares(self._nodes(w), work)
        return work, (
            Task(_sums, (self._sets[j], w, self.tail(w), share, upper), work / number)
            for share in each
        )

    def finish(self) -> int:
        """
        Return the bound after the step.

        EXAMPLES::

            sage: from sage_codes.measuring.information_sets import InformationSets
            sage: M = InformationSets(LinearHammingCode(codes.GolayCode(GF(2)))._words); [M.step(8, 8) and M.finish() for _ in range(3)]
            [4, 6, 8]
        """
        self._done[self._next] += 1
        return self._bound()
