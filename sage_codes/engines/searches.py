"""
The searches for light words, on any arithmetic

``native/packed_words.hpp`` and ``native/elimination.hpp`` are the same in the kernel, and meet the words in
the same order.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from functools import cache, reduce
from itertools import accumulate, product
from math import inf, prod
from time import monotonic

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import Arithmetic, mixed_digits, objects
from sage_codes.engines.interfaces import Share, SymbolArithmetic, Terms

BATCH_SYMBOLS = 2**16
# A task that takes the kernel a moment may take these searches minutes, so they watch the clock.
DEADLINE = ContextVar("deadline", default=inf)


def check_deadline() -> None:
    """
    Raise ``TimeoutError`` if ``monotonic()`` has passed the deadline.

    EXAMPLES::

        sage: from sage_codes.engines.searches import check_deadline
        sage: check_deadline() is None
        True
    """
    if monotonic() > DEADLINE.get():
        raise TimeoutError


def _taker(share: Share) -> Callable[[int], bool]:
    """
    Return the function that says whether the next node at a depth belongs to the share.

    EXAMPLES::

        sage: from sage_codes.engines.searches import Share, _taker
        sage: takes = _taker(Share((3,), (1,))); [takes(0) for _ in range(5)]
        [False, True, False, False, True]
    """
    met = [-1] * len(share.moduli)

    def takes(depth: int) -> bool:
        check_deadline()
        if depth < len(met):
            met[depth] += 1
        return depth >= len(met) or met[depth] % share.moduli[depth] == share.residues[depth]

    return takes


def walk_coefficients(orders: list[int], inner: int, steps: Array, entries: Array) -> Array:
    """
    Return the factors of the generators, with a row for each pair of a step and an entry of the table.

    The Gray code's factor is a digit of the step, less the number that the higher digits form.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.searches import walk_coefficients
        sage: walk_coefficients([2r, 2r], 0, np.arange(4r), np.zeros(4r, int)).tolist()
        [[0, 0], [1, 0], [1, 1], [0, 1]]
    """
    columns = list(mixed_digits(entries, orders[:inner]).T.astype(object))
    rest = steps.astype(object)
    for order in orders[inner:]:
        columns.append((rest - rest // order) % order)
        rest = rest // order
    return np.array(columns, object).reshape(len(orders), len(steps)).T


class GenericWords:
    """A :class:`WordEngine` on arrays."""

    def __init__(self, A: SymbolArithmetic, generators: Array, keys: Callable[[Array], Array]):
        """
        Take words (count, n), and the function from words to their keys.

        EXAMPLES::

            sage: with set_backend("generic"): C = LinearHammingCode(matrix(GF(3), [[1, 0, 1], [0, 1, 1]])); print(C.weight_distribution())  # indirect doctest
            [1, 0, 6, 2]
        """
        self._A, self._generators, self._keys = A, generators, keys

    def _walk(self, orders: list[int], offset: int, inner: int, steps: range) -> Iterator[Array]:
        """
        Yield the keys of a walk in batches.

        EXAMPLES::

            sage: with set_backend("generic"): C = LinearHammingCode(matrix(GF(3), [[1, 0, 1], [0, 1, 1]])); print(*C._words_.engine._walk([3r], 1, 0, range(3)))
            [2 3 2]
        """
        A, G, size = self._A, self._generators, prod(orders[:inner])
        first = G[offset : offset + 1] if offset < len(G) else A.zeros((1, G.shape[1]))
        entries, count = np.arange(size), max(1, BATCH_SYMBOLS // (size * G.shape[1]))
        table = A.add(first, combine(A, mixed_digits(entries, orders[:inner]), G[:inner]))
        for start in steps[::count]:
            check_deadline()
            some = objects(range(start, min(start + count, steps.stop)))
            factors = walk_coefficients(orders[inner:], 0, some, some * 0)
            words = A.add(combine(A, factors, G[inner : len(orders)])[:, None], table[None])
            yield self._keys(words.reshape(-1, *G.shape[1:]))

    def tally(self, orders: list[int], offset: int, inner: int, steps: range) -> dict[int, int]:
        """
        Return the number of words of each key on a walk.

        EXAMPLES::

            sage: with set_backend("generic"): C = LinearHammingCode(matrix(GF(3), [[1, 0, 1], [0, 1, 1]])); print(C._words_.engine.tally([3r], 1, 1, range(1)))
            {2: 2, 3: 1}
        """
        counts = Counter[int]()
        for keys in self._walk(orders, offset, inner, steps):
            counts.update(keys.tolist())
        return dict(counts)

    def least(self, orders: list[int], offset: int, inner: int, steps: range) -> tuple[int, int]:
        """
        Return where a walk first meets its least key other than 0.

        EXAMPLES::

            sage: with set_backend("generic"): C = LinearHammingCode(matrix(GF(3), [[1, 0, 1], [0, 1, 1]])); print(C._words_.engine.least([3r], 1, 0, range(1, 3)))
            (2, 0)
        """
        best, start = (inf, 0), steps.start * prod(orders[:inner])
        for keys in self._walk(orders, offset, inner, steps):
            keys = np.where(keys, keys, inf)
            best, start = min(best, (keys.min(), start + int(keys.argmin()))), start + len(keys)
        return divmod(best[1], prod(orders[:inner]))

    def lightest(self, terms: Terms, w: int, tail: int, share: Share, bound: int) -> list[int]:
        """
        Return the offset and the terms of the first among the lightest sums.

        EXAMPLES::

            sage: with set_backend("generic"): print(LinearHammingCode(codes.GolayCode(GF(3))).minimum_distance())  # indirect doctest
            6
        """
        A, G, q, (rows, m, _, leading) = self._A, self._generators, len(terms.costs), terms
        costs, takes, found = terms.costs.tolist(), _taker(share), list[int]()
        most, scalars = max(costs), sorted(range(1, q), key=costs.__getitem__)
        factors = A.from_integers(np.arange(q, dtype=np.uint64))[:, None]
        multiples = np.concatenate([A.matmul(factors, row[None]) for row in G[: rows * m : m]])

        def next_terms(
            chosen: list[int], left: int, choices: list[int]
        ) -> Iterator[tuple[list[int], int]]:
            """Yield the longer lists of terms whose cost the later rows can complete, each with what it lacks."""
            for row, c in product(range(chosen[-1] // q + 1 if chosen else 0, rows), choices):
                if 0 <= left - costs[c] <= (rows - row - 1) * most:
                    yield [*chosen, row * q + c], left - costs[c]

        def completions(chosen: list[int], left: int) -> Iterator[list[int]]:
            if not left:
                yield chosen + [0] * (tail - len(chosen))
            for longer, rest in next_terms(chosen, left, scalars) if left else ():
                yield from completions(longer, rest)

        @cache
        def tails(cost: int) -> tuple[Array, Array, Array]:
            """Return the terms of the sums of one cost, the first row of each, and the sums."""
            listed = np.array(list(completions([], cost)), int).reshape(-1 if tail else 1, tail)
            sums = reduce(A.add, multiples[listed.T], A.zeros((len(listed), G.shape[1])))
            return listed, listed[:, 0] // q if cost else np.array([rows]), sums

        def visit(offset: int, chosen: list[int], left: int, start: Array) -> None:
            nonlocal bound, found
            for longer, rest in next_terms(
                chosen, left, scalars if chosen else sorted(leading, key=costs.__getitem__)
            ):
                depths = range(len(chosen), max(len(longer), len(share.moduli) * (rest <= tail)))
                if not all(map(takes, depths)):
                    continue
                total = A.add(start, multiples[longer[-1]])
                if rest > tail:
                    visit(offset, longer, rest, total)
                    continue
                listed, firsts, sums = tails(rest)
                first = int(np.searchsorted(firsts, longer[-1] // q + 1))
                if (
                    first < len(sums)
                    and (keys := self._keys(A.add(sums[first:], total[None]))).min() < bound
                ):
                    bound, found = (
                        keys.min(),
                        [offset, *longer, *listed[first + keys.argmin()].tolist()],
                    )

        for offset, word in enumerate(G[rows * m :] if len(G) > rows * m else multiples[:1]):
            visit(offset, [], w, word)
        return found


def combine(A: SymbolArithmetic, factors: Array, words: Array) -> Array:
    """
    Take integers (count, k) below the characteristic, and words (k, n), to their combinations (count, n).

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.searches import combine
        sage: C = RingGRSCode(vector(Zmod(9), range(3)), 2); C._write(combine(C._arrays, np.array([[3, 2]]), C._span_.generators)[0])
        (3, 5, 7)
    """
    scalars = A.from_integers(factors.astype(np.uint64 if A.order <= 2**64 else object))
    if isinstance(A, Arithmetic):
        return A.matmul(scalars, words)
    side = np.arange(scalars.shape[2])  # the integer c is the matrix with c in its first corner
    scalars[:, :, side, side] = scalars[:, :, :1, 0]
    return A.matmul(scalars, words)


def dependent_columns(
    A: Arithmetic, columns: Array, scalars: Array, lengths: Sequence[int], limit: int, share: Share
) -> list[int]:
    """
    Return the vectors of the first among the smallest dependent supports, one after another, or nothing.

    ``columns`` has the shape (positions, group, height). A vector has the index of a scalar for each position.

    EXAMPLES::

        sage: from sage_codes.engines.searches import Arithmetic, Share, dependent_columns
        sage: A = Arithmetic(GF(7)); columns = A.rows(matrix(GF(7), [[1, 0], [0, 1], [2, 0]]))[:, None]
        sage: dependent_columns(A, columns, A.zeros((0,)), [1, 1, 1], 3, Share())
        [1, 0, 0, 0, 0, 1]
    """
    (positions, group, height), takes, found = columns.shape, _taker(share), list[int]()
    ends = list(accumulate(lengths))

    def steps(lasts: list[int]) -> Iterator[tuple[int, Array]]:
        after = lasts[-1] + 1 if lasts else 0
        for end, length in zip(ends, lengths, strict=True):
            for last in range(max(after, end - length), end)[: None if len(scalars) else 1]:
                free = [i for i in range(end - length, last) if i not in lasts] * bool(len(scalars))
                for entries in product(range(len(scalars)), repeat=len(free)):
                    vector = np.zeros(positions, int)
                    vector[[*free, last]] = *entries, 1
                    yield last, vector

    def visit(vectors: list[int], lasts: list[int], rest: Array) -> None:
        """``rest`` has the columns modulo those of the support so far."""
        nonlocal limit, found
        for last, vector in steps(lasts):
            if len(lasts) >= limit:
                return
            if not takes(len(lasts)):
                continue
            added = (
                A.matmul(scalars[vector], rest.reshape(positions, -1))
                if len(scalars)
                else rest[last]
            )
            rows, pivots = A.row_reduce(added.reshape(group, height), height)
            if len(pivots) < group:
                limit, found = len(lasts), vectors + vector.tolist()
            elif len(lasts) + 1 < limit:
                visit(
                    vectors + vector.tolist(),
                    [*lasts, last],
                    A.sub(rest, A.matmul(rest[..., pivots], rows)),
                )

    visit([], [], columns)
    return found
