"""
The plain private names of the classes that users subclass

A user's subclass may set any attribute, so a new private name could break it. New names have the
form ``_name_``, or go on the space or the span. ``released/private-names.json`` lists the plain names
that each class has had since its first release. It may shrink, and must never grow.
"""

import ast
import inspect

from sage.coding.abstract_code import AbstractCode
from sage.coding.channel import Channel
from sage.coding.decoder import Decoder
from sage.coding.encoder import Encoder

import sage_codes

SUBCLASSED = AbstractCode, Decoder, Encoder, Channel, sage_codes.CodeSpace
CLASSES = {
    name: value
    for name in sage_codes.__all__
    if isinstance(value := getattr(sage_codes, name), type) and issubclass(value, SUBCLASSED)
}


def private_names(cls):
    """What our classes in the ancestry define, declare or assign, without what Sage's define."""
    ours = [c for c in cls.__mro__ if c.__module__.startswith("sage_codes")]
    names = {name for c in ours for name in (*vars(c), *vars(c).get("__annotations__", ()))}
    for c in ours:
        for node in ast.walk(ast.parse(inspect.getsource(c))):
            stores = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if stores and ast.unparse(node.value) == "self":
                names.add(node.attr)
    names -= {name for c in cls.__mro__ if c not in ours for name in vars(c)}
    return {name for name in names if name[0] == "_" != name[-1]}
