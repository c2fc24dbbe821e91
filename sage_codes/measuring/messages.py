"""
The light messages of an information set, over a field or a ring

An information set is `k` positions on which the code takes all values. The *cost* of a message is its weight, in units of
the lightest symbol and rounded down symbol by symbol. Over a ring the words that are zero on the set may be more than
one. They are its *offsets*, and each message stands for a word with each of them.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from itertools import takewhile
from math import ceil, comb, inf, log
from typing import cast

import numpy as np
from sage.rings.integer_ring import ZZ

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import equal_rows, mixed_digits, objects
from sage_codes.engines.dispatch import word_engine
from sage_codes.engines.elimination import row_reduce
from sage_codes.engines.interfaces import Share, Terms
from sage_codes.engines.searches import BATCH_SYMBOLS, check_deadline
from sage_codes.measuring.methods import lightest
from sage_codes.measuring.ring_words import WeighedRingWords
from sage_codes.measuring.tasks import TASK_WORK, Result, Task, shares
from sage_codes.measuring.words import VectorSpace, Words
from sage_codes.metrics.interface import HAMMING
from sage_codes.metrics.nrt import NRTMetric
from sage_codes.spans.span import Span

_TABLE_BYTES = 2**19  # of the sums of the last terms, which should stay in a cache
_MULTIPLES_BYTES = 2**24  # of the multiples of all rows
_COSTLIEST = 400  # message that a search meets: each of its terms is a call on the stack


class Messages(ABC):
    """The messages of each cost, and the work to meet them all."""

    words: Words
    k: int  # no information set is larger
    unit = 1  # the weight of the lightest symbol
    scalars: tuple[int, ...]  # their number for each cost
    first_terms: int  # the scalars that are left of those up to the units that keep the weight
    bytes: int  # of a packed sum

    @abstractmethod
    def positions(self, first: Array) -> Array:
        """Return the information set that takes these positions as far as it can."""

    @abstractmethod
    def is_kept_by(self, order: Array) -> bool:
        """Return whether ``word[order]`` lies in the code for each of its words."""

    @abstractmethod
    def divisor(self) -> int:
        """Return a divisor of all weights."""

    @abstractmethod
    def offsets(self, size: int) -> int:
        """Return the number of offsets of a set of this size."""

    @abstractmethod
    def set_up_work(self, w: int) -> float:
        """Return the work of a task before it meets its first sum, or infinity if that takes too much memory."""

    @abstractmethod
    def offset_work(self, w: int) -> float:
        """Return the work for the messages of the cost `w` and one offset."""

    @abstractmethod
    def lightest(self, first: Array, w: int, share: Share, offsets: range, upper: int) -> Result:
        """Return the lightest word with a message of the cost `w`. It may pass over those that weigh at least ``upper``."""

    @property
    def most(self) -> int:
        """
        The largest cost of a symbol.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.most
            2
        """
        return len(self.scalars) - 1

    @cached_property
    def _counts(self) -> Callable[[int], list[int]]:
        """
        The map from a number of rows to the numbers of their messages of each cost that a search can reach.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: messages_of(LinearRingCode(matrix(Zmod(4), [1, 2]), "Lee")._words_)._counts(2)
            [1, 4, 6, 4, 1]
        """
        series = ZZ["x"](list(self.scalars[: _COSTLIEST + 1]))
        return cache(lambda rows: list(map(int, series.power_trunc(rows, _COSTLIEST + 1))))

    def _count(self, rows: int, cost: int) -> int:
        """
        Return the number of messages of a cost in so many rows.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: messages_of(LinearHammingCode(matrix(GF(3), [1, 2]))._words_)._count(4, 2)
            24
        """
        if self.most == 1:
            return comb(rows, cost) * self.scalars[1] ** cost
        return sum(self._counts(rows)[cost : cost + 1])

    def _met(self, rows: int, cost: int) -> int:
        """
        Return about how many sums of a cost in so many rows are met, up to units.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M._met(12, 2)
            66
        """
        return max(
            1, self._count(max(0, rows), cost) * self.first_terms // (self.words.A.order - 1)
        )

    def tail(self, w: int) -> int:
        """
        Return the cost of the last terms of a sum, which come from a table: as much as fits, and repays the table.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); [M.tail(w) for w in (1, 2, 6)]
            [0, 1, 1]
        """
        tail = min(1, w - 1)
        most = min(_TABLE_BYTES // self.bytes, self._met(self.k, w) * self.offsets(self.k) // 256)
        while tail + 1 < w and 0 < self._count(self.k, tail + 1) <= most:
            tail += 1
        return tail

    def _nodes(self, w: int) -> list[float]:
        """
        Return the number of partial sums at each depth before the table.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M._nodes(3)
            [10, 55]
        """
        return [self._met(self.k + (d - w) // self.most, d) for d in range(1, w - self.tail(w) + 1)]

    def _sum_work(self, w: int, each: float) -> float:
        """
        Return the work to form the partial sums, and to weigh the whole ones with so much work for each.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M._sum_work(3, 1)
            2860
        """
        if w > _COSTLIEST or (count := self._met(self.k, w)) > 2**100:
            return inf
        tail = self.tail(w)
        return self._met(self.k + -tail // self.most, w - tail) * (40 + self.bytes) + count * each

    def work(self, w: int) -> float:
        """
        Return the work for the messages of the cost `w` in one set.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M.work(1) < M.work(2) < M.work(5)
            True
        """
        offsets = self.offsets(self.k)
        return self.set_up_work(w) + offsets * self.offset_work(w) if offsets < 2**62 else inf

    def tasks(self, positions: Array, w: int, upper: int) -> Iterator[Task]:
        """
        Cut that work into tasks: by shares of the messages, and by ranges of the offsets.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_)
            sage: [task.arguments[3] for task in M.tasks(np.arange(2r), 1, 9)]
            [range(0, 2)]
        """
        count, each = self.offsets(len(positions)), self.offset_work(w)
        step = min(ceil(TASK_WORK / (1 + each)), 1 + 4 * BATCH_SYMBOLS // self.words.n)
        for start in range(0, count, step):
            offsets = range(start, min(start + step, count))
            number, cuts = shares(self._nodes(w), each)
            work = (self.set_up_work(w) + len(offsets) * each) / number
            yield from (Task(_sums, (positions, w, share, offsets, upper), work) for share in cuts)


class FieldMessages(Messages):
    """Those of a vector space in the Hamming metric. Only the positions outside the set are weighed."""

    words: VectorSpace

    def __init__(self, space: VectorSpace):
        """
        Take a code that has a parity check.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M.scalars, M.bytes
            ((1, 1), 8)
        """
        A, limbs = space.A, -(-(space.n - space.k) // 64)
        self.words, self.k, self.scalars, self.first_terms = space, space.k, (1, A.order - 1), 1
        self.bytes = 8 * limbs * A.degree * (A.characteristic - 1).bit_length()

    def _systematic(self, first: Array) -> tuple[Array, Array]:
        """
        Return the information set and its systematic matrix.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import messages_of
            sage: [x.tolist() for x in messages_of(GeneralizedReedMullerCode(GF(2), 1, 2)._words_)._systematic(np.array([3, 2]))]
            [[3, 2, 0], [[0, 1, 0, 1], [0, 1, 1, 0], [1, 1, 0, 0]]]
        """
        space = self.words
        order = np.concatenate([first, np.delete(np.arange(space.n), first)])
        reduced, pivots = row_reduce(space.A, space.basis[:, order], space.n)
        return order[pivots], reduced[:, order.argsort()]

    def positions(self, first: Array) -> Array:
        """
        Return the pivots.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); import numpy as np; M.positions(np.array([23]))[:3].tolist()
            [23, 0, 1]
        """
        return self._systematic(first)[0]

    def is_kept_by(self, order: Array) -> bool:
        """
        Try one word, and then a basis.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); import numpy as np; M.is_kept_by(np.arange(24r)), M.is_kept_by(np.roll(np.arange(24r), 1))
            (True, False)
        """
        A, (pivots, G) = self.words.A, self._systematic(order[:0])
        return all(
            equal_rows(A, A.matmul(x[:, pivots], G), x).all() for x in (G[:1, order], G[:, order])
        )

    def divisor(self) -> int:
        """
        Return 4, 3 or 2 if all weights are multiples of that over `GF(2)`, `GF(3)` or `GF(4)`, and else 1.

        It takes rows of such weights. For 4, and over the larger fields, they must also be orthogonal, over `GF(4)` in
        the Hermitian way.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: [messages_of(LinearHammingCode(codes.GolayCode(GF(q), extended))._words_).divisor() for q in (2, 3) for extended in (True, False)]
            [4, 1, 3, 1]
        """
        A, G = self.words.A, self.words.basis
        common = int(np.gcd.reduce(self.words.metric.weights(G)))
        most = {2: 4, 3: 3, 4: 2}.get(A.order, 1)
        if (
            most > 1
            and common % most == 0
            and not A.nonzero(A.matmul(G, A.frobenius(G, 1).T)).any()
        ):
            return most
        return 2 if A.order == 2 and common % 2 == 0 else 1

    def offsets(self, size: int) -> int:
        """
        Count the zero word.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M.offsets(12)
            1
        """
        return 1

    def set_up_work(self, w: int) -> float:
        """
        Count the elimination and, past its own rows, their multiples.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M.set_up_work(2) - M.set_up_work(1)
            1152.0
        """
        space, multiples = self.words, self.k * self.words.A.order * (w > 1)
        if multiples * self.bytes > _MULTIPLES_BYTES:
            return inf
        return space.elimination_work() + multiples * (40 + self.bytes)

    def offset_work(self, w: int) -> float:
        """
        Count the sums of several rows.

        EXAMPLES::

            sage: from sage_codes.measuring.messages import messages_of
            sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); M.offset_work(1), M.offset_work(3)
            (0, 2684.0)
        """
        return 0 if w == 1 else self._sum_work(w, self.bytes / 40)

    def lightest(self, first: Array, w: int, share: Share, offsets: range, upper: int) -> Result:
        """
        Search the sums of `w` rows.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: messages_of(GeneralizedReedMullerCode(GF(2), 1, 2)._words_).lightest(np.arange(3r), 2, Share(), range(1), 4).tolist()
            [1, 1, 0, 0]
        """
        space, A, (pivots, G) = self.words, self.words.A, self._systematic(first)
        if w == 1:
            return lightest(space, G)
        checks, metric = (
            space.multiples(np.delete(G, pivots, axis=1)),
            NRTMetric(A, space.n - space.k),
        )
        engine = word_engine(A, checks, metric.weights, lambda x: metric.geometry.packed(x, False))
        terms = Terms(self.k, A.degree, np.arange(A.order, dtype=np.uint64).clip(0, 1), [1])
        if not (found := engine.lightest(terms, w, self.tail(w), share, max(0, upper - w))):
            return None
        rows, scalars = np.divmod(found[1:], A.order)
        return A.numbers(A.matmul(A.from_integers(scalars.astype(np.uint64)), G[rows]))


class RingMessages(Messages):
    """Those of a module in the Lee or the homogeneous metric. Whole words are weighed."""

    words: WeighedRingWords

    def __init__(self, module: WeighedRingWords):
        """
        Take a module that has a free part, over a ring whose elements can be listed.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.k, M.scalars
            (2, (1, 2, 1))
        """
        A, metric = module.A, module.metric
        weights = metric.symbol_weights(A.from_integers(np.arange(A.order, dtype=np.uint64)))
        self.words, self.k, self.unit = module, module.span.free_rank, int(weights[1:].min())
        costs, m = (weights // self.unit).astype(int), round(log(A.order, A.characteristic))
        self._terms = Terms(self.k, m, costs.astype(np.uint64), metric.representatives())
        self.scalars, self.first_terms = (
            tuple(np.bincount(costs).tolist()),
            len(self._terms.leading),
        )
        planes = metric.packed(A.zeros((1, module.n))).integers.size // module.n
        self.bytes = 8 * -(-module.n // 64) * planes * (A.characteristic - 1).bit_length()

    def positions(self, first: Array) -> Array:
        """
        Ask the span.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.positions(np.array([2, 3])).tolist()
            [2, 3]
        """
        order = np.concatenate([first, np.delete(np.arange(self.words.n), first)])
        return self.words.span.free_positions(order)

    def is_kept_by(self, order: Array) -> bool:
        """
        Try the generators.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.is_kept_by(np.arange(4r)), M.is_kept_by(np.array([1, 0, 2, 3]))
            (True, False)
        """
        span = self.words.span
        return bool(span.coordinates(span.generators[:, order])[1].all())

    def divisor(self) -> int:
        """
        Ask the metric.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.divisor()
            1
        """
        return self.words.metric.divisor(self.words.span.generators)

    def offsets(self, size: int) -> int:
        """
        Divide the words among the messages.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.offsets(2)
            2
        """
        return self.words.size // self.words.A.order**size

    def set_up_work(self, w: int) -> float:
        """
        Count the steps of the eliminations, and the multiples of the rows.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); 10^5 < M.set_up_work(1) < 10^7
            True
        """
        rows, n, multiples = (
            len(self.words.span.generators),
            self.words.n,
            self.k * self.words.A.order,
        )
        if multiples * self.bytes > _MULTIPLES_BYTES:
            return inf
        return (
            10**6
            + rows * (10**5 + 10 * rows * n * self._terms.m**2)
            + multiples * (40 + self.bytes)
        )

    def offset_work(self, w: int) -> float:
        """
        Count the offset itself, and the sums.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); int(M.offset_work(1))
            353
        """
        return self.words.n * (20 + self.bytes) + self._sum_work(w, self.words.packed_work())

    def lightest(self, first: Array, w: int, share: Share, offsets: range, upper: int) -> Result:
        """
        Search the sums and, with those of the cost 1, the offsets themselves.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.messages import Share, messages_of
            sage: M = messages_of(LinearRingCode(matrix(Zmod(4), [[1, 0, 1, 1], [0, 1, 3, 2], [0, 0, 2, 2]]), "Lee")._words_); M.lightest(np.arange(2r), 1, Share(), range(2), 9).tolist()
            [0, 1, 1, 0]
        """
        module, A, m = self.words, self.words.A, self._terms.m
        G, rest = module.span.systematic(self.positions(first))
        zeros, starts = Span(A, rest), A.zeros((1, module.n))
        if len(rest):
            indices = objects(offsets) if offsets.stop > 2**63 else np.array(offsets)
            starts = zeros.combine(zeros.coefficients(mixed_digits(indices, zeros.orders)))
        basis = A.from_integers(objects([A.characteristic**j for j in range(m)]))[:, None]
        generators = np.concatenate([*(A.matmul(basis, row[None]) for row in G), starts])
        engine = word_engine(A, generators, module.keys, module.packed)
        found = engine.lightest(self._terms._replace(rows=len(G)), w, self.tail(w), share, upper)
        words = starts[A.nonzero(starts).any(axis=1) & (w == 1)]
        if found:
            rows, scalars = np.divmod(found[1:], A.order)
            word = A.matmul(A.from_integers(scalars.astype(np.uint64))[None], G[rows])
            words = np.concatenate([A.add(word, starts[found[:1]]), words])
        return lightest(module, words) if len(words) else None


def messages_of(words: Words) -> Messages | None:
    """
    Return the messages of some words, if their metric adds up the symbols and they have information sets.

    EXAMPLES::

        sage: from sage_codes.measuring.messages import messages_of
        sage: [messages_of(LinearRingCode(matrix(Zmod(4), [x, 2]), "Lee")._words_) is None for x in (1, 2)]
        [False, True]
    """
    if isinstance(words, VectorSpace):
        suits = words.metric.layout() == HAMMING and not words.expansion and words.k < words.n
        return FieldMessages(words) if suits else None
    if isinstance(words, WeighedRingWords) and words.A.order <= 2**16:
        return RingMessages(words) if len(words.span.free_positions(np.arange(words.n))) else None
    return None


def _sums(words: Words, first: Array, w: int, share: Share, offsets: range, upper: int) -> Result:
    """
    Run one of :meth:`Messages.tasks`.

    EXAMPLES::

        sage: LinearHammingCode(codes.GolayCode(GF(2))).minimum_distance()  # indirect doctest
        8
    """
    return cast(Messages, messages_of(words)).lightest(first, w, share, offsets, upper)


def random_sums(words: Words, seed: tuple[int, ...], tries: int) -> Result:
    """
    Return the lightest word with a light message in some random information sets: Lee and Brickell's method.

    EXAMPLES::

        sage: from sage_codes.measuring.messages import random_sums
        sage: int(random_sums(LinearHammingCode(codes.GolayCode(GF(2)))._words_, (1r,), 2).sum())
        8
    """
    rng, M, found = np.random.default_rng(seed), cast(Messages, messages_of(words)), []
    cheap = takewhile(
        lambda w: M.set_up_work(w) + M.offset_work(w) <= 3 * M.set_up_work(1), range(1, M.k + 1)
    )
    costs = {1, *list(cheap)[-1:]}
    for _ in range(tries):
        order = rng.permutation(words.n)
        found += [M.lightest(order, w, Share(), range(1), words.metric.largest + 1) for w in costs]
        check_deadline()
    found = [word for word in found if word is not None]
    return lightest(words, words.A.from_numbers(np.stack(cast(list[Array], found))))
