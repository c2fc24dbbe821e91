"""Random codewords as Sage's vectors, for the trials that cannot run on arrays."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import cast

from sage.coding.abstract_code import AbstractCode
from sage.misc.randstate import current_randstate, seed
from sage.modules.free_module import FreeModule_generic

from sage_codes.accelerated.messages import SageMessages
from sage_codes.accelerated.models import model
from sage_codes.common.ownership import Owner, owner
from sage_codes.common.types import SageCode, SageVector
from sage_codes.framework.code import BaseCode

# The last code and its source. Many of Sage's codes have no hash, or one that builds a generator matrix.
_LAST: list[tuple[SageCode, Callable[[], SageVector]]] = []


def _through_the_model(code: SageCode) -> Callable[[], SageVector] | None:
    """
    Return Sage's ``random_element`` with the same draws and a fast encoder, if the code has a model.

    EXAMPLES::

        sage: from sage_codes.simulation.codewords import _through_the_model
        sage: C = codes.ReedSolomonCode(GF(7), 6, 3); draw = _through_the_model(C)
        sage: set_random_seed(1); c = C.random_element()
        sage: set_random_seed(1); draw() == c
        True
    """
    if (
        type(code).random_element is not AbstractCode.random_element
        or (own := cast(BaseCode | None, model(code))) is None
    ):
        return None
    encoder = code.encoder()
    messages, element = SageMessages(encoder, own), code.base_ring().random_element
    if owner(cast(Hashable, type(encoder))) is Owner.USER or not isinstance(
        messages.space, FreeModule_generic
    ):
        return None
    k = messages.space.degree()

    def draw() -> SageVector:
        chance = current_randstate().python_random().random  # Sage draws this before each symbol
        message = own._arrays.array([element() for _ in range(k) if chance() <= 1])
        return own._space_.frozen(messages.encode(message[None])[0])

    draw()  # builds the tables
    return draw


def codeword_source(code: SageCode) -> Callable[[], SageVector]:
    """
    Return a function that does what the code's ``random_element`` does.

    EXAMPLES::

        sage: from sage_codes.simulation.codewords import codeword_source
        sage: C = codes.BCHCode(GF(2), 15, 5); codeword_source(C)() in C
        True
    """
    for known, source in _LAST:
        if known is code:
            return source
    fast = None
    with (
        suppress(ValueError),
        seed(0),
    ):  # a model may be refused, and building one draws random numbers
        fast = _through_the_model(code)
    _LAST[:] = [(code, fast or code.random_element)]
    return fast or code.random_element
