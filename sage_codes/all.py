"""Sage's globals and this package's public names, for a session: ``from sage_codes.all import *``."""

from sage_codes import *  # noqa: F403
from sage_codes.common.bootstrap import ENTRY_POINTS as _ENTRY_POINTS

for _module in reversed(_ENTRY_POINTS):  # the first one wins
    globals().update({name: value for name, value in vars(_module).items() if name[0] != "_"})
