"""
The batches of a simulation, in this process or on an executor

Their sizes and seeds depend on the trials done so far and on nothing else, and their results
are taken in order. So the number of workers changes no count, and neither does resuming.
"""

from collections.abc import Callable, Generator, Iterator
from zlib import crc32

from sage_codes.accelerated.routes import is_registered
from sage_codes.running.executors import Workers
from sage_codes.running.pickling import dumps_by_value
from sage_codes.simulation.result import Point
from sage_codes.simulation.trials import Link, run_batch

Batch = tuple[int, tuple[int, ...], int]  # the index of the point, the entropy, the size
Outcome = tuple[bytes, list[int]]
Outcomes = Generator[tuple[int, Outcome], None, None]


def batches(
    points: list[Point], trials: int, seed: int, finished: Callable[[int], bool]
) -> Iterator[Batch]:
    """
    Yield the batches that remain. They grow, so that little is lost when one is cut off.

    EXAMPLES::

        sage: from sage_codes.simulation.result import Point
        sage: from sage_codes.simulation.schedule import batches
        sage: [size for _, _, size in batches([Point(3)], 10, 0, lambda i: False)]
        [4, 4, 2]
    """
    for i, (weight, done, *_) in enumerate(list(points)):
        while done < trials and not finished(i):
            size = min(max(4, done // 8), 2048, trials - done)
            yield i, (seed, crc32(repr(weight).encode()), done), size
            done += size


def run_here(links: list[Link], pending: Iterator[Batch]) -> Outcomes:
    r"""
    Run the batches one by one.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import run_here
        sage: from sage_codes.simulation.trials import Link
        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: link = Link(C, C.error_channel(2), C.decoder())
        sage: list(run_here([link], iter([(0, (int(1),), 2)])))
        [(0, (b'\x00\x00', [1, 1]))]
    """
    for i, entropy, size in pending:
        yield i, links[i].run(entropy, size)


def run_on(executor: object, links: list[Link], pending: Iterator[Batch]) -> Outcomes:
    """
    Run the batches on an executor, and yield the results in order.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import run_on
        sage: from sage_codes.simulation.trials import Link
        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: link = Link(C, C.error_channel(2), C.decoder())
        sage: next(run_on("pool", [link], iter([])))
        Traceback (most recent call last):
        ...
        TypeError: executor must be a concurrent.futures executor or a Dask client, not 'pool'
    """
    workers = Workers(executor, (links[0].code, links[0].decoder), is_registered())
    channels = [dumps_by_value(link.channel) for link in links]
    yield from workers.results((i, run_batch, (channels[i], *batch)) for i, *batch in pending)
