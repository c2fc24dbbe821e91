"""The systematic encoder of interleaved codes over rings. Those over a field have Sage's."""

from typing import TYPE_CHECKING

from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.misc.cachefunc import cached_method

from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, MessageLike, SageEncoder, SageMatrix, SageVector
from sage_codes.framework.encoders import EvaluationVectorEncoder

if TYPE_CHECKING:
    from sage_codes.interleaved.code import InterleavedCode


@stored
class InterleavedSystematicEncoder(EvaluationVectorEncoder):
    """The encoder that encodes each row systematically."""

    _title = "Systematic encoder"
    _code: "InterleavedCode"

    @property
    def _of_a_row(self) -> SageEncoder:
        """
        The systematic encoder of the code of each row.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(49), range(3)), 2), 2).encoder("Systematic")._of_a_row
            Systematic encoder for [3, 2, 2] GRS code over Ring of integers modulo 49
        """
        return self._code._inner.encoder("Systematic")

    def _message(self, array: Array) -> SageVector:
        """
        Return the message of the codeword of some coefficients.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(49), range(3)), 2), 2).unencode([1, 3, 5, 7, 7, 7], "Systematic")
            (1, 3, 7, 7)
        """
        C = self._code
        return C._write_message(C._encode(array[None])[0][list(self.systematic_positions())])

    def encode(self, word: MessageLike) -> SageVector:
        """
        Return the codeword that has the message at the systematic positions.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(49), range(3)), 2), 2).encode([1, 3, 7, 7], "Systematic")
            (1, 3, 5, 7, 7, 7)
        """
        C = self._code
        messages = map(C._inner._write_message, C._rows_of(C._read_message(word)[None]))
        return C._write(C._read([x for m in messages for x in self._of_a_row.encode(m)]))

    def systematic_positions(self) -> tuple[int, ...]:
        """
        Return the positions that hold the message.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(49), range(3)), 2), 2).encoder("Systematic").systematic_positions()
            (0, 1, 3, 4)
        """
        C, positions = self._code, self._of_a_row.systematic_positions()
        require("symbols", C._n, "a word of this code")
        return tuple(start + i for start in range(0, C._n, C._inner._n) for i in positions)

    systematic_permutation = LinearCodeSystematicEncoder.systematic_permutation

    @cached_method
    def generator_matrix(self) -> SageMatrix:
        """
        Return the generator matrix that has the identity at those positions.

        EXAMPLES::

            sage: InterleavedCode(RingGRSCode(vector(Zmod(49), range(3)), 1), 2).encoder("Systematic").generator_matrix()
            [1 1 1 0 0 0]
            [0 0 0 1 1 1]
        """
        return self._code._diagonal(self._of_a_row.generator_matrix())


def systematic_encoder(code: "InterleavedCode", systematic_positions: object = None) -> SageEncoder:
    """
    Return Sage's systematic encoder over a field, and the one above over a ring.

    EXAMPLES::

        sage: C = InterleavedCode(RingGRSCode(vector(Zmod(9), range(3)), 1), 2)
        sage: C.encode([1, 2], "Systematic")  # indirect doctest
        (1, 1, 1, 2, 2, 2)
    """
    of_a_row = code._inner._registered_encoders["Systematic"]
    if of_a_row is LinearCodeSystematicEncoder:
        return of_a_row(code, systematic_positions)
    if systematic_positions is not None:
        raise NotImplementedError("over a ring, the systematic positions cannot be chosen")
    return InterleavedSystematicEncoder(code)
