"""What a search for the minimum distance asks of a method, and the two that any code has."""

from collections.abc import Iterator
from math import inf
from typing import Protocol

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import objects
from sage_codes.engines.elimination import row_reduce
from sage_codes.engines.searches import check_deadline, combine, walk_coefficients
from sage_codes.measuring.tasks import Result, Task
from sage_codes.measuring.weights import walk_tasks, walk_work
from sage_codes.measuring.words import VectorSpace, Words


class Method(Protocol):
    """A way to meet every light word, in steps. Its tasks return the numbers of the lightest word that they meet."""

    slowdown: float  # the factor by which the backend in use takes longer than plans count

    def work(self, target: int, enough: float = inf) -> float:
        """
        Return the work that is left until every word that was not met weighs at least the target.

        The count may stop once it passes ``enough``.
        """

    def step(self, target: int, upper: int) -> tuple[float, Iterator[Task]]:
        """Return the work and the tasks of the next step. They may pass over words that weigh at least ``upper``."""

    def finish(self) -> int:
        """Note that all tasks of that step have run. Return the least weight of a word that was not met."""


def lightest(words: Words, candidates: Array) -> Array:
    """
    Return the numbers of the first among the lightest of some words (count, n).

    EXAMPLES::

        sage: from sage_codes.measuring.methods import lightest
        sage: C = GeneralizedReedMullerCode(GF(2), 1, 2); lightest(C._words_, C._span_.generators).tolist()
        [0, 1, 0, 1]
    """
    return words.A.numbers(candidates[int(words.metric.weights(candidates).argmin())])


def _walk(words: Words, orders: list[int], offset: int, inner: int, steps: range) -> Result:
    """
    Return the lightest word of a walk.

    EXAMPLES::

        sage: from sage_codes.measuring.methods import _walk
        sage: _walk(GeneralizedReedMullerCode(GF(2), 1, 2)._words_, [2r], 1, 1, range(1)).tolist()
        [0, 1, 0, 1]
    """
    step, entry = words.engine.least(orders, offset, inner, steps)
    factors = walk_coefficients(orders, inner, objects([step]), objects([entry]))
    generators = words.additive_basis[: offset + 1]
    factors = np.hstack([factors, [[1]]])[:, : len(generators)]
    return words.A.numbers(combine(words.A, factors, generators)[0])


class Enumeration:
    """The :class:`Method` that meets every word, up to scalars, in one step."""

    def __init__(self, words: Words):
        """
        Count the work.

        EXAMPLES::

            sage: from sage_codes.measuring.methods import Enumeration
            sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words_; Enumeration(V).slowdown
            1.0
        """
        self._words, (self._work, real) = words, walk_work(words)
        self.slowdown = real / self._work if real < inf else 1

    def work(self, target: int, enough: float = inf) -> float:
        """
        Return the work of the whole enumeration.

        EXAMPLES::

            sage: from sage_codes.measuring.methods import Enumeration
            sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words_; Enumeration(V).work(2) == Enumeration(V).work(8)
            True
        """
        return self._work

    def step(self, target: int, upper: int) -> tuple[float, Iterator[Task]]:
        """
        Return all walks.

        EXAMPLES::

            sage: from sage_codes.measuring.methods import Enumeration
            sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words_; len(list(Enumeration(V).step(8, 8)[1]))
            12
        """
        return self._work, walk_tasks(self._words, _walk)

    def finish(self) -> int:
        """
        Return more than any word weighs.

        EXAMPLES::

            sage: from sage_codes.measuring.methods import Enumeration
            sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words_; Enumeration(V).finish()
            25
        """
        return self._words.ceiling


def echelon_words(space: VectorSpace, seed: tuple[int, ...] | None, count: int = 1) -> Array:
    """
    Return the lightest word of some bases that elimination has made zero in many places: Prange's method.

    Without a seed the places are the first ones. In a code that meets the Singleton bound, that gives a lightest word.

    EXAMPLES::

        sage: from sage_codes.measuring.methods import echelon_words
        sage: echelon_words(HyperderivativeReedSolomonCode(GF(3), 2, 4)._words_, None).tolist()
        [0, 1, 0, 0, 2, 2]
    """
    geometry, rows = space.geometry, space.rows(space.basis)
    rng, found = None if seed is None else np.random.default_rng(seed), []
    groups = space.k * sum(geometry.lengths) // space.width + 2
    for _ in range(count):
        tests = space.rows(geometry.zero_tests(space.basis, groups, rng))
        reduced = row_reduce(space.scalars, np.hstack([tests, rows]), tests.shape[1])[0]
        found.append(lightest(space, space.words(reduced[:, tests.shape[1] :])))
        check_deadline()
    return lightest(space, space.A.from_numbers(np.stack(found)))
