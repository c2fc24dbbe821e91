"""The systematic encoder of ring GRS codes."""

from typing import TYPE_CHECKING

from sage.misc.cachefunc import cached_method

from sage_codes.common.arguments import brief
from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, MessageLike, SageMatrix, SageVector
from sage_codes.engines.rings.chain_rings import identity
from sage_codes.framework.encoders import EvaluationVectorEncoder

if TYPE_CHECKING:
    from sage_codes.families.ring_grs.code import RingGRSCode


@stored
class RingGRSSystematicEncoder(EvaluationVectorEncoder):
    """
    The encoder whose codewords start with their messages.

    INPUT:

    - ``code`` -- a :class:`RingGRSCode`

    EXAMPLES::

        sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2)
        sage: C.encode([7, 10], "Systematic")
        (7, 10, 13, 16, 19)
    """

    _title = "Systematic encoder"
    _code: "RingGRSCode"

    def __init__(self, code: "RingGRSCode"):
        """
        Take the code.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: E
            Systematic encoder for [5, 2, 4] GRS code over Ring of integers modulo 49
        """
        super().__init__(code)
        if not hasattr(code, "has_central_support"):
            raise TypeError(f"code must be a RingGRSCode, not {brief(code)}")
        self._start = code.punctured(range(code._k, code._n))

    def _codewords(self, messages: Array) -> Array:
        """
        Encode many messages.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: C._write(E._codewords(C._read_message([1, 3])[None]))
            (1, 3, 5, 7, 9)
        """
        return self._code._encode(self._start._unencode(messages)[0])

    def _message(self, array: Array) -> SageVector:
        """
        Return the message of the codeword of some coefficients.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: E.unencode([1, 3, 5, 7, 9])  # indirect doctest
            (1, 3)
        """
        return self._code._write_message(self._start._encode(array[None])[0])

    def encode(self, word: MessageLike) -> SageVector:
        """
        Return the codeword whose first `k` symbols are the message.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: E.encode([0, 7])
            (0, 7, 14, 21, 28)
        """
        return self._code._write(self._codewords(self._code._read_message(word)[None])[0])

    def systematic_positions(self) -> tuple[int, ...]:
        """
        Return the positions that hold the message.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: E.systematic_positions()
            (0, 1)
        """
        return tuple(range(self._code._k))

    @cached_method
    def generator_matrix(self) -> SageMatrix:
        """
        Return the generator matrix that starts with the identity.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(5)), 2); E = C.encoder("Systematic")
            sage: E.generator_matrix()
            [ 1  0 48 47 46]
            [ 0  1  2  3  4]
        """
        C, A = self._code, self._code._arrays
        require("symbols", C._k * C._n, "the generator matrix")
        return C._arrays.matrix(self._codewords(A.scalars(identity(A.entries, C._k))))
