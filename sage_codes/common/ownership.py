"""
Whose code a function, a class or a frame is: this package's, Sage's, Python's or the user's

The file that holds the source decides. The name of a module cannot: ``sage script.sage`` runs a
script inside ``sage.all``, and a user's file may be named as one of Python's modules is.
"""

import re
import sys
import sysconfig
from enum import Enum
from functools import cache, lru_cache
from pathlib import Path
from types import FrameType, FunctionType

import sage
from sage.coding import decoder
from sage.rings import integer


class Owner(Enum):
    """Who wrote some code. All other libraries count as the user's."""

    PACKAGE = "sage_codes"
    SAGE = "Sage"
    PYTHON = "Python"
    USER = "the user"


# An editable Sage keeps its sources and its compiled modules outside its ``__path__``.
_SAGE = [*map(Path, sage.__path__), *(Path(m.__file__).parents[1] for m in (decoder, integer))]


@cache
def _owner_of_file(name: str) -> Owner:
    """
    Return the owner of a file of source, or of a compiled module.

    EXAMPLES::

        sage: from sage_codes.common.ownership import _owner_of_file
        sage: import json; _owner_of_file(json.__file__), _owner_of_file("json.py")
        (<Owner.PYTHON: 'Python'>, <Owner.USER: 'the user'>)
    """
    path = Path(name)
    if path.is_relative_to(Path(__file__).parents[1]):
        return Owner.PACKAGE
    if any(map(path.is_relative_to, _SAGE)):
        return Owner.SAGE
    installed = {"site-packages", "dist-packages"} & set(path.parts)
    standard = path.is_relative_to(sysconfig.get_path("stdlib")) and not installed
    return Owner.PYTHON if standard or name.startswith("<frozen ") else Owner.USER


@cache
def _classes_in(name: str) -> set[str]:
    """
    Return the names of the classes that a file of Python source defines.

    EXAMPLES::

        sage: from sage_codes.common import ownership
        sage: ownership._classes_in(ownership.__file__)
        {'Owner'}
    """
    return set(re.findall(r"^ *class (\w+)", Path(name).read_text("utf-8"), re.M))


@lru_cache(maxsize=1024)
def owner(item: object) -> Owner:
    """
    Return the owner of a function, a class or a module.

    EXAMPLES::

        sage: from sage_codes.common.ownership import owner
        sage: from sage.coding.encoder import Encoder
        sage: class Mine(Encoder): __module__ = Encoder.__module__
        sage: [owner(x).name for x in (simulate, Encoder, Integer, Mine, lambda: 0)]
        ['PACKAGE', 'SAGE', 'SAGE', 'USER', 'USER']
    """
    if isinstance(item, FunctionType):
        return _owner_of_file(item.__code__.co_filename)
    home = sys.modules.get(item.__module__) if isinstance(item, type) else item
    file = getattr(home, "__file__", None) or ""
    found = _owner_of_file(file)
    # A class knows only the module in which its statement ran, so that file must have the statement.
    if isinstance(item, type) and found is not Owner.USER and file.endswith(".py"):
        name = item.__name__.removesuffix("_with_category")
        return found if name in _classes_in(file) else Owner.USER
    return found


def frame_owner(frame: FrameType) -> Owner:
    """
    Return the owner of the code that a frame runs.

    EXAMPLES::

        sage: from sage_codes.common.ownership import frame_owner
        sage: try: ~GF(7)(0)
        ....: except ZeroDivisionError as error: trace = error.__traceback__
        sage: frame_owner(trace.tb_frame).name, frame_owner(trace.tb_next.tb_frame).name
        ('USER', 'SAGE')
    """
    name = frame.f_code.co_filename
    compiled = name.endswith((".pyx", ".pxi", ".pxd"))  # Cython gives the path at build time
    return _owner_of_file(frame.f_globals.get("__file__", name) if compiled else name)


def is_ours(item: object) -> bool:
    """
    Return whether this package defines the class or function.

    EXAMPLES::

        sage: from sage_codes.common.ownership import is_ours
        sage: is_ours(GaloisRing), is_ours(LinearCode)
        (True, False)
    """
    return owner(item) is Owner.PACKAGE
