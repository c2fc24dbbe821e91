"""What codes, channels and decoders ask of a metric."""

from collections.abc import Hashable
from typing import Protocol, Self

import numpy as np
from sage.rings.integer import Integer

from sage_codes.common.types import Array, SageNumber
from sage_codes.metrics.geometry import Geometry, Shape

HAMMING = ("Hamming",)


class Weight(Protocol):
    """A weight on flat words of one length `n`. Shapes count symbols, as in ``engines/interfaces.py``."""

    @property
    def largest(self) -> int:
        """The weight of the heaviest word, which may be below `n` or above it."""

    @property
    def geometry(self) -> Geometry | None:
        """The blocks, over a finite alphabet. A weight without them is a :class:`SymbolWeight`, or has no search but enumeration."""

    def weights(self, words: Array) -> Array:
        """Take words (count, n) to their weights (count,)."""


class Metric(Weight, Protocol):
    """A weight that keeps the triangle inequality."""

    def sphere_size(self, weight: int) -> Integer:
        """Return the number of words of a weight that is at most the largest."""

    def errors(self, rng: np.random.Generator, count: int, weight: int) -> Array:
        """Return random words (count, n) of this weight, which are uniform over a finite alphabet."""

    def singleton_dimension(self, distance: int) -> SageNumber:
        """Return the most symbols in a message of a code of this distance: perhaps a fraction."""

    def is_kept_by(self, order: Array) -> bool:
        """Return whether every word ``w`` weighs as much as ``w[order]``, for a permutation (n,)."""

    def layout(self) -> tuple[Hashable, ...]:
        """Return the kind of the metric and its blocks. On one space, equal layouts weigh alike."""


class BlockMetric(Metric, Protocol):
    """A metric that units of the alphabet keep, with a MacWilliams identity."""

    def profiles(self, words: Array) -> Array:
        """Take words (count, n) to the weights of their blocks (count, blocks)."""

    def dual(self) -> Self:
        """Return the metric in which duals are weighed."""

    def weights_from_dual(self, shapes: dict[Shape, int]) -> list[Integer]:
        """Return the weight distribution of a vector space, from the number of words of each shape in its dual."""


class LinearMetric(BlockMetric, Protocol):
    """Such a metric on words that can be stacked in rows."""

    def optimal_weights(self, k: int) -> list[Integer] | None:
        """Return the weight distribution if each row is any word of a code of dimension `k` that meets the Singleton bound, or ``None`` if no formula is known."""

    def interleaved(self, rows: int, horizontal: bool = False) -> "LinearMetric":
        """
        Return the metric on words that consist of this many words, one after another.

        Errors that share their places weigh no more than one of them. In a rank metric the places
        are a row space, or with ``horizontal`` a column space.
        """
