"""
The sum-rank metric, and the rank metric

A block weighs the dimension of the span of its symbols over the fixed field of the twist. The
rank metric has one block.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from sage.rings.integer import Integer

from sage_codes.engines.arithmetic import Array
from sage_codes.engines.skew import SkewArithmetic
from sage_codes.engines.skew_erasures import BlockErasures, erasure_cost
from sage_codes.metrics.profiles import Kind, random_profiles, sphere_sizes


@lru_cache(maxsize=256)
def matrix_counts(q: int, rows: int, columns: int) -> Kind:
    """
    Return the number of matrices over `GF(q)` of each rank.

    EXAMPLES::

        sage: from sage_codes.metrics.sum_rank import matrix_counts
        sage: matrix_counts(2, 2, 2)
        (1, 9, 6)
    """
    counts = [1]
    for t in range(min(rows, columns)):
        ways = (q**rows - q**t) * (q**columns - q**t)
        counts.append(counts[-1] * ways // (q**t * (q ** (t + 1) - 1)))
    return tuple(counts)


class SumRankMetric:
    """The sum-rank metric on arrays. No block is longer than the degree of the extension."""

    def __init__(self, S: SkewArithmetic, lengths: Sequence[int]):
        """
        Take the lengths of the blocks.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: SumRankMetric(S, [2, 1]).A.field.characteristic()
            2
        """
        self.S, self.A, self._lengths = S, S.A, list(lengths)
        self._used = np.arange(max(lengths)) < np.array(lengths, int)[:, None]

    @cached_property
    def _kinds(self) -> list[Kind]:
        """
        The sphere sizes of each block. An infinite fixed field counts as `GF(2)`.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: SumRankMetric(S, [2, 1])._kinds
            [(1, 21, 42), (1, 7)]
        """
        r, field = self.S.evaluation._degree, self.A.field
        q = int(field.characteristic() ** (field.degree() // r)) if self.A.order else 2
        return [matrix_counts(q, r, length) for length in self._lengths]

    def weights(self, words: Array) -> Array:
        """
        Return the weight of each word.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: SumRankMetric(S, [2, 1]).weights(a[None]).tolist()
            [3]
        """
        blocks = self.A.zeros((len(words), *self._used.shape))
        blocks[:, self._used] = words
        return self.S.ranks(blocks).sum(axis=1)

    def sphere_sizes(self, radius: int) -> list[Integer]:
        """
        Return the number of words of each weight up to the radius.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: SumRankMetric(S, [2, 1]).sphere_sizes(3)
            [1, 28, 189, 294]
        """
        if not self.A.order:
            raise ValueError(f"the spheres over {self.A.field} are infinite")
        return sphere_sizes(Counter(self._kinds), radius)

    def _factors(self, rng: np.random.Generator, ranks: Array, used: Array) -> tuple[Array, ...]:
        """
        Return blocks of these ranks, and their factors: values and vectors.

        Every block of one rank has equally many factorizations, so the blocks are uniform.

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic, random_generator
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: M = SumRankMetric(S, [3])
            sage: S.ranks(M._factors(random_generator(), np.array([2]), M._used)[0]).tolist()
            [2]
        """
        A, top, width = self.A, int(ranks.max(initial=0)), used.shape[1]
        values, vectors = A.zeros((len(ranks), top)), A.zeros((len(ranks), top, width))
        blocks, todo = A.zeros((len(ranks), width)), np.flatnonzero(ranks)
        while len(todo):
            terms = np.arange(top) < ranks[todo, None]
            entries = terms[..., None] & used[todo, None]
            a, b = A.zeros(terms.shape), A.zeros(entries.shape)
            a[terms] = A.random(rng, (int(terms.sum()),))
            b[entries] = self.S.random_scalars(rng, (int(entries.sum()),))
            total = A.zeros((len(todo), width))
            for j in range(top):
                total = A.add(total, A.mul(a[:, j : j + 1], b[:, j]))
            values[todo], vectors[todo], blocks[todo] = a, b, total
            todo = todo[self.S.ranks(total) != ranks[todo]]
        return blocks, values, vectors

    def errors(self, rng: np.random.Generator, count: int, weight: int) -> Array:
        """
        Return random words of this weight, which are uniform over a finite field.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic, random_generator
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: M = SumRankMetric(S, [2, 1])
            sage: M.weights(M.errors(random_generator(), 2, 2)).tolist()
            [2, 2]
        """
        ranks = random_profiles(rng, self._kinds, count, weight).ravel()
        blocks = self._factors(rng, ranks, np.tile(self._used, (count, 1)))[0]
        return blocks.reshape(count, *self._used.shape)[:, self._used]

    def erasure_cost(self, erasures: list[BlockErasures], error: Array) -> tuple[int, int]:
        """
        Return the number of independent erasures, and the weight of the error beyond them.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.engines.skew_erasures import BlockErasures
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: SumRankMetric(S, [3]).erasure_cost([BlockErasures(a[:0], A.identity(3)[:1])], a)
            (1, 2)
        """
        return erasure_cost(self.S, erasures, error)

    def error_with_erasures(
        self, rng: np.random.Generator, weight: int, rows: int, columns: int
    ) -> tuple[Array, list[BlockErasures]]:
        """
        Return a random error, and reveal one factor of all its terms but ``weight``.

        EXAMPLES::

            sage: from sage_codes.algebra.ore import frobenius_ring
            sage: from sage_codes.engines.arithmetic import Arithmetic, random_generator
            sage: from sage_codes.engines.skew import SkewArithmetic
            sage: from sage_codes.metrics.sum_rank import SumRankMetric
            sage: z = GF(8, "z").gen(); A = Arithmetic(z.parent()); a = A.array([z^0, z, z^2])
            sage: S = SkewArithmetic(A, OreEvaluation(frobenius_ring(z.parent(), 1)))
            sage: M = SumRankMetric(S, [3])
            sage: error, known = M.error_with_erasures(random_generator(), 1, 1, 1)
            sage: M.erasure_cost(known, error)
            (2, 1)
        """
        ranks = random_profiles(rng, self._kinds, 1, weight + rows + columns)[0]
        blocks, values, vectors = self._factors(rng, ranks, self._used)
        roles = np.zeros(values.shape, int)
        terms = np.arange(values.shape[1]) < ranks[:, None]
        roles[terms] = rng.permutation(np.repeat([0, 1, 2], [weight, rows, columns]))
        return blocks[self._used], [
            BlockErasures(values[i, roles[i] == 1], vectors[i, roles[i] == 2, :length])
            for i, length in enumerate(self._lengths)
        ]
