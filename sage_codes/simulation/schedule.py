"""
The batches of a simulation, in this process or on an executor

Their sizes and seeds depend on the trials done so far and on nothing else, and their results
are taken in order. So the number of workers changes no count, and neither does resuming.
"""

import io
import os
import sys
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import ExitStack
from functools import cached_property, lru_cache, partial
from operator import getitem
from types import FunctionType, ModuleType
from typing import Protocol, cast, runtime_checkable
from zlib import crc32

from sage.misc.cachefunc import CachedFunction, CachedMethod, cached_method
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass

import _sage_codes_worker
from sage_codes.accelerated.routes import is_registered
from sage_codes.common.arguments import brief
from sage_codes.common.limits import LIMITS
from sage_codes.common.ownership import Owner, owner
from sage_codes.common.types import Reduction, SageElement
from sage_codes.engines.dispatch import SETTING
from sage_codes.simulation.garbage import collected_here
from sage_codes.simulation.result import Point
from sage_codes.simulation.trials import Link

Batch = tuple[int, tuple[int, ...], int]  # the index of the point, the entropy, the size
Outcome = tuple[bytes, list[int]]
Outcomes = Generator[tuple[int, Outcome], None, None]

_LRU_CACHE = type(lru_cache(abs))


@runtime_checkable
class _DaskClient(Protocol):
    """What a run asks of a client of Dask, which need not be installed."""

    status: str
    nthreads: Callable[[], dict[str, int]]
    get_executor: Callable[..., Executor]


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


def _with_lru_cache(function: Callable[..., object], size: int | None, typed: bool) -> object:
    """
    Wrap a function as ``lru_cache`` does.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import _with_lru_cache
        sage: _with_lru_cache(abs, 2r, True).cache_parameters()
        {'maxsize': 2, 'typed': True}
    """
    return lru_cache(size, typed)(function)


def _borrowed_module(item: object) -> ModuleType | None:
    """
    Return the module of Sage's in which a script defined this function or class, if that is so.

    A worker imports that module, and finds no such name in it.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import _borrowed_module
        sage: class Mine: __module__ = "sage.coding.decoder"
        sage: _borrowed_module(Mine).__name__, _borrowed_module(LinearCode)
        ('sage.coding.decoder', None)
    """
    if not isinstance(item, (type, FunctionType)) or owner(item) is not Owner.USER:
        return None
    module = sys.modules.get(item.__module__)
    return module if owner(module) is Owner.SAGE else None


def _wrapper_reduction(item: SageElement) -> Reduction | None:
    """
    Return how to rebuild a lazy import or a cache, which ``cloudpickle`` refuses or sends by name.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import _wrapper_reduction
        sage: def f(n): return n + 1
        sage: build, arguments = _wrapper_reduction(lazy_attribute(f)); build(*arguments).f(1)
        2
    """
    kind = type(item)
    if kind is LazyImport:  # as many of Sage's global names are
        return getitem, ([item._get_object()], 0)
    if kind is CachedMethod:
        return cached_method, (item.__get__(None, object).f,)
    if kind is lazy_attribute:
        return lazy_attribute, (item.f,)
    if kind is cached_property:
        return cached_property, (item.func,), {"attrname": item.attrname}
    if kind in (CachedFunction, _LRU_CACHE):
        function = item.f if kind is CachedFunction else item.__wrapped__
        local = function.__module__ == "__main__" or "<locals>" in function.__qualname__
        if not (local or _borrowed_module(function)):
            return None  # a worker imports it
        if kind is CachedFunction:
            return CachedFunction, (function,)
        return _with_lru_cache, (function, *item.cache_parameters().values())
    return None


def _dumps(value: object) -> bytes:
    """
    Pickle for a worker. The functions and classes of a session or a script go by value.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import _dumps
        sage: import pickle
        sage: pickle.loads(_dumps(lambda: 2))()
        2
    """
    import cloudpickle

    class Pickler(cloudpickle.CloudPickler):  # type: ignore[misc]
        def reducer_override(self, item: object) -> object:
            if reduction := _wrapper_reduction(item):
                return reduction
            if isinstance(item, DynamicMetaclass):  # Sage rebuilds these itself
                return NotImplemented
            with ExitStack() as stack:
                if module := _borrowed_module(item):
                    cloudpickle.register_pickle_by_value(module)
                    stack.callback(cloudpickle.unregister_pickle_by_value, module)
                return super().reducer_override(item)

    file = io.BytesIO()
    Pickler(file).dump(value)
    return file.getvalue()


def run_on(executor: object, links: list[Link], pending: Iterator[Batch]) -> Outcomes:
    """
    Keep a few batches for each worker under way, and yield the results in order.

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
    if not hasattr(executor, "submit") or isinstance(executor, type):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, not {brief(executor)}"
        )
    workers = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
    if isinstance(executor, _DaskClient):
        if executor.status != "running":
            raise ValueError(f"executor must be a running client, but it is {executor.status}")
        if not (threads := sum(executor.nthreads().values())):
            warnings.warn(
                "the cluster has no workers; waiting for one", RuntimeWarning, stacklevel=3
            )
        workers = max(workers, threads)
        executor = executor.get_executor(pure=False)
    decoding = _dumps((links[0].code, links[0].decoder))
    channels = [_dumps(link.channel) for link in links]
    work = cast(Callable[..., Outcome], _sage_codes_worker.run)
    running: deque[tuple[int, Future[Outcome]]] = deque()
    submit = partial(cast(Executor, executor).submit, work, is_registered(), decoding)
    with collected_here() as collect:
        try:
            while True:
                while len(running) < 3 * workers and (batch := next(pending, None)):
                    task = channels[batch[0]], SETTING["backend"], dict(LIMITS), *batch[1:]
                    running.append((batch[0], submit(*task)))
                if not running:
                    return
                yield running[0][0], running[0][1].result()
                running.popleft()
                collect()
        finally:
            for _, future in running:
                future.cancel()


def is_lost_worker(error: BaseException) -> bool:
    """
    Return whether an error means that a worker or its cluster is gone.

    EXAMPLES::

        sage: from sage_codes.simulation.schedule import is_lost_worker
        sage: is_lost_worker(ValueError())
        False
    """
    of_dask = {"KilledWorker", "CommClosedError", "ClosedClientError"}
    return isinstance(error, (BrokenExecutor, CancelledError)) or type(error).__name__ in of_dask
