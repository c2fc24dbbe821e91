"""Calls to a decoder that may be Sage's own, or a user's."""

from typing import Any

from sage.coding.decoder import DecodingError
from sage.coding.grs_code import GRSKeyEquationSyndromeDecoder


def try_decoding(decoder: Any, word: Any) -> Any:
    """
    Return what the decoder finds, or ``None`` if it fails.

    Beyond their radius, Sage's GRS decoders sometimes fail with other errors than
    ``DecodingError``: they encode a polynomial of too high a degree, or divide by zero.

    EXAMPLES::

        sage: from sage_codes.framework.foreign import try_decoding
        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 3)
        sage: try_decoding(C.decoder("Gao"), vector(GF(7), [0, 1, 1, 6, 1, 6, 6])) is None
        True
    """
    try:
        return decoder.decode_to_code(word)
    except DecodingError:
        return None
    except ValueError as error:
        if not str(error).lower().startswith("the polynomial to encode must have degree"):
            raise
    except ZeroDivisionError:
        if not isinstance(decoder, GRSKeyEquationSyndromeDecoder):
            raise
    return None
