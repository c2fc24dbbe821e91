"""
Metrics whose weight is a sum over blocks

A kind of block is the tuple of its sphere sizes, by weight.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import starmap
from math import log, prod

import numpy as np
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.metrics.geometry import Shape

Kind = tuple[int, ...]


def sphere_sizes(blocks: dict[Kind, int], radius: int) -> list[Integer]:
    """
    Return the sizes of the spheres up to the radius, from the number of blocks of each kind.

    EXAMPLES::

        sage: from sage_codes.metrics.profiles import sphere_sizes
        sage: sphere_sizes({(1, 1): 4}, 5)
        [1, 4, 6, 4, 1, 0]
    """
    bits = int(max(sum(kind[:2]) * count for kind, count in blocks.items())).bit_length()
    require("symbols", radius**2 * bits // 64, "counting the spheres")
    ring, size = ZZ["x"], radius + 1
    product = ring.one()
    for kind, count in blocks.items():
        power = ring(list(kind[:size])).power_trunc(Integer(count), size)
        product = product._mul_trunc_(power, size)
    return product.padded_list(size)


@lru_cache(maxsize=256)
def _tilted(blocks: tuple[tuple[Kind, int], ...], weight: int) -> list[Array]:
    """
    Return each kind's sphere sizes times `x^j`, as probabilities of mean total ``weight``.

    EXAMPLES::

        sage: from sage_codes.metrics.profiles import _tilted
        sage: _tilted((((1, 1), 4),), 1)[0].round(3).tolist()
        [0.75, 0.25]
    """
    logs = [np.array([log(size) for size in kind]) for kind, _ in blocks]
    high = 40 + max(np.abs(np.diff(row)).max() for row in logs)
    low = -high - log(sum(count for _, count in blocks))
    for _ in range(60):
        slope = (low + high) / 2
        rows = [row + slope * np.arange(len(row)) for row in logs]
        rows = [np.exp(row - row.max()) for row in rows]
        rows = [row / row.sum() for row in rows]
        pairs = zip(blocks, rows, strict=True)
        mean = sum(count * row @ np.arange(len(row)) for (_, count), row in pairs)
        low, high = (slope, high) if mean < weight else (low, slope)
    return rows


def random_profiles(
    rng: np.random.Generator, kinds: Sequence[Kind], count: int, weight: int
) -> Array:
    """
    Return the block weights of ``count`` uniformly random words of this weight.

    Independent blocks, with probabilities proportional to the sphere sizes times `x^j`, have
    that distribution whenever their total is right, for any `x`. So this draws until it is.

    EXAMPLES::

        sage: from sage_codes.engines.arithmetic import random_generator
        sage: from sage_codes.metrics.profiles import random_profiles
        sage: random_profiles(random_generator(), [(1, 3, 6)] * 5, 3, 4).sum(axis=1).tolist()
        [4, 4, 4]
    """
    count, weight, blocks = int(count), int(weight), tuple(Counter(kinds).items())
    if len(kinds) == 1 or not count:
        return np.full((count, len(kinds)), weight)
    probabilities, accepted, found = _tilted(blocks, weight), [], 0
    while found < count:
        pairs = zip(blocks, probabilities, strict=True)
        tallies = [rng.multinomial(size, row, 16 + 2 * count) for (_, size), row in pairs]
        right = np.sum([tally @ np.arange(tally.shape[1]) for tally in tallies], axis=0) == weight
        accepted.append([tally[right] for tally in tallies])
        found += int(right.sum())
    profiles = np.zeros((count, len(kinds)), int)
    for (kind, size), rounds in zip(blocks, zip(*accepted, strict=True), strict=True):
        weights = np.tile(np.arange(len(kind)), count).repeat(np.vstack(rounds)[:count].ravel())
        columns = [i for i, other in enumerate(kinds) if other == kind]
        profiles[:, columns] = rng.permuted(weights.reshape(count, size), axis=1)
    return profiles


def weights_from_dual(
    shapes: dict[Shape, int], transform: Callable[[int, int], Sequence[int]]
) -> list[Integer]:
    """
    Return the weight distribution of a linear code from the shapes of its dual, by MacWilliams' identity.

    For a word whose block `j` has a weight, ``transform(j, weight)`` sums its character over each sphere of that block.

    EXAMPLES::

        sage: from sage_codes.metrics.profiles import weights_from_dual
        sage: weights_from_dual({((0, 0, 3),): 1, ((0, 1, 3),): 1}, lambda j, weight: [1, (-1)^weight])
        [1, 0, 3]
    """
    ring = ZZ["x"]
    power = lru_cache(4096)(lambda j, weight, e: ring(list(transform(j, weight))) ** e)
    total = sum(count * prod(starmap(power, shape)) for shape, count in shapes.items())
    size = sum(shapes.values())
    return [c // size for c in ring(total).list()]


def keeps_parts(order: Array, labels: Array) -> bool:
    """
    Return whether a permutation takes any positions that share a label to positions that share one.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_codes.metrics.profiles import keeps_parts
        sage: [keeps_parts(np.array(p), np.array([0, 0, 1])) for p in ([1, 0, 2], [0, 2, 1])]
        [True, False]
    """
    return len(set(zip(labels.tolist(), labels[order].tolist(), strict=True))) == len(set(labels))
