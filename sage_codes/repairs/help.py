"""
What ``name?`` shows at Sage's prompt

Sage gives a class the signature with which its instances are called, and a function no keyword-only
defaults. It has a hook for functions. For a class, only the docstring can show the right call.
"""

import re
from inspect import cleandoc, getfullargspec, signature
from types import FunctionType

CALL = re.compile(r"\n\nCall it as ``.*?``\.")


def show_call(public: type | FunctionType) -> None:
    """
    Make the help of a class or a function show its arguments and their defaults.

    EXAMPLES::

        sage: print(LinearNRTCode.__doc__)  # indirect doctest
        The span of the rows of a matrix, in the Niederreiter-Rosenbloom-Tsfasman metric.
        <BLANKLINE>
        Call it as ``LinearNRTCode(generator, multiplicity)``.
        ...
    """
    if isinstance(public, FunctionType):
        vars(public)["_sage_argspec_"] = lambda: getfullargspec(public)
        return
    _, *parameters = signature(getattr(public, "__init__")).parameters.values()  # noqa: B009
    arguments = ", ".join(str(p.replace(annotation=p.empty)) for p in parameters)
    summary, _, rest = cleandoc(public.__doc__ or "").partition("\n\n")
    public.__doc__ = f"{summary}\n\nCall it as ``{public.__name__}({arguments})``.\n\n{rest}"
