"""Pickles for workers, which lack the functions and classes of the user's session."""

import io
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property, lru_cache
from operator import getitem
from types import FunctionType, ModuleType

from sage.misc.cachefunc import CachedFunction, CachedMethod, cached_method
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass

from sage_codes.common.ownership import Owner, owner
from sage_codes.common.types import Reduction, SageElement

_LRU_CACHE = type(lru_cache(abs))


def _with_lru_cache(function: Callable[..., object], size: int | None, typed: bool) -> object:
    """
    Wrap a function as ``lru_cache`` does.

    EXAMPLES::

        sage: from sage_codes.running.pickling import _with_lru_cache
        sage: _with_lru_cache(abs, 2r, True).cache_parameters()
        {'maxsize': 2, 'typed': True}
    """
    return lru_cache(size, typed)(function)


def _borrowed_module(item: object) -> ModuleType | None:
    """
    Return the module of Sage's in which a script defined this function or class, if that is so.

    A worker imports that module, and finds no such name in it.

    EXAMPLES::

        sage: from sage_codes.running.pickling import _borrowed_module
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

        sage: from sage_codes.running.pickling import _wrapper_reduction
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


def dumps_by_value(value: object) -> bytes:
    """
    Pickle for a worker. The functions and classes of a session or a script go by value.

    EXAMPLES::

        sage: from sage_codes.running.pickling import dumps_by_value
        sage: import pickle
        sage: pickle.loads(dumps_by_value(lambda: 2))()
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
