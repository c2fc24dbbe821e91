"""Sage's methods of linear codes that need parts of Sage which the passagemath wheels lack."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import update_wrapper

from sage.coding import linear_code

from sage_codes.common.sage_bases import AbstractLinearCode


@contextmanager
def needing_more_of_sage(call: str) -> Iterator[None]:
    """
    Say what to install if this call fails to import a module of Sage.

    EXAMPLES::

        sage: from sage_codes.linear.optional import needing_more_of_sage
        sage: with needing_more_of_sage("plot()"): import sage.absent
        Traceback (most recent call last):
        ...
        ModuleNotFoundError: plot() needs the module sage.absent, which this installation of Sage lacks; ...
    """
    try:
        yield
    except ModuleNotFoundError as error:
        if not (error.name or "").startswith("sage."):
            raise
        raise ModuleNotFoundError(
            f"{call} needs the module {error.name}, which this installation of Sage lacks; "
            "run `pip install passagemath-standard`, or use a full SageMath such as conda-forge's",
            name=error.name,
        ) from None


def _explained(name: str) -> Callable[..., object]:
    """
    Return the next method of this name, with that advice.

    EXAMPLES::

        sage: GeneralizedReedMullerCode(GF(2), 1, 3).cosetGraph.__name__  # indirect doctest
        'cosetGraph'
    """

    def method(self: "OptionalMethods", *arguments: object, **options: object) -> object:
        with needing_more_of_sage(f"{name}()"):
            return getattr(super(OptionalMethods, self), name)(*arguments, **options)

    method.__doc__ = (
        f"Return Sage's ``{name}``, with the arguments that it has for a ``LinearCode``. "
        "It needs more of Sage than the passagemath wheels of the extra have."
    )
    return update_wrapper(method, getattr(linear_code.AbstractLinearCode, name), ["__name__"], [])


class OptionalMethods(AbstractLinearCode):
    """A linear code whose methods say what to install when they need GAP, graphs or the symbolic ring."""

    assmus_mattson_designs = _explained("assmus_mattson_designs")
    automorphism_group_gens = _explained("automorphism_group_gens")
    canonical_representative = _explained("canonical_representative")
    chinen_polynomial = _explained("chinen_polynomial")
    cosetGraph = _explained("cosetGraph")
    module_composition_factors = _explained("module_composition_factors")
    permutation_automorphism_group = _explained("permutation_automorphism_group")
