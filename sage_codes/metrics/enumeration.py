"""Weight distributions by enumeration."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from sage.rings.integer import Integer

from sage_codes.common.limits import require
from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import Arithmetic, to_digits
from sage_codes.metrics.interface import LinearMetric, Metric

BATCH_SYMBOLS = 2**16


def tally(metric: Metric, batches: Iterable[Array]) -> list[Integer]:
    """
    Return the number of words of each weight up to the largest.

    EXAMPLES::

        sage: from sage_codes.metrics.enumeration import tally
        sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2); tally(C._measure, [C._generators])
        [0, 0, 0, 1, 1]
    """
    counts = sum(np.bincount(metric.weights(w), minlength=metric.largest + 1) for w in batches)
    return list(map(Integer, np.asarray(counts)))


def _lines(A: Arithmetic, basis: Array) -> Iterator[Array]:
    """
    Yield batches of the combinations whose last coefficient other than 0 is 1.

    EXAMPLES::

        sage: from sage_codes.metrics.enumeration import _lines
        sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2)
        sage: [C._write(word) for words in _lines(C._arrays, C._generators) for word in words]
        [(1, 1, 1), (0, 1, 2), (1, 2, 0), (2, 0, 1)]
    """
    q, step = A.order, max(1, BATCH_SYMBOLS // basis.shape[1])
    for j in range(len(basis)):
        for start in range(q**j, 2 * q**j, step):
            numbers = np.arange(start, min(start + step, 2 * q**j), dtype=np.uint64)
            yield A.matmul(A.from_integers(to_digits(numbers, q, j + 1)), basis[: j + 1])


def linear_weights(
    A: Arithmetic,
    metric: LinearMetric,
    n: int,
    k: int,
    basis: Callable[[], Array],
    dual_basis: Callable[[], Array],
) -> list[Integer]:
    """
    Return the weight distribution of a vector space, by enumerating the smaller of it and its dual.

    Only the basis of that one is asked for.

    EXAMPLES::

        sage: LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2).weight_distribution()  # indirect doctest
        [1, 0, 0, 4, 4]
    """
    task = "enumerating the dual of this code" if 2 * k > n and A.order else "enumerating this code"
    require("enumeration", A.order ** min(k, n - k, 4096) if A.order else float("inf"), task)
    if k == n:
        return metric.sphere_sizes(metric.largest)
    if 2 * k > n:
        return metric.weights_from_dual(_lines(A, dual_basis()))
    lines = tally(metric, _lines(A, basis()))
    return [Integer(1), *((A.order - 1) * count for count in lines[1:])]
