"""The messages of Sage's encoders, to and from the words of a model."""

from collections.abc import Hashable
from functools import cached_property
from typing import cast

from sage.coding.gabidulin_code import (
    GabidulinPolynomialEvaluationEncoder,
    GabidulinVectorEvaluationEncoder,
)
from sage.coding.grs_code import GRSEvaluationPolynomialEncoder, GRSEvaluationVectorEncoder
from sage.coding.reed_muller_code import ReedMullerPolynomialEncoder, ReedMullerVectorEncoder
from sage.modules.free_module import FreeModule_generic

from sage_codes.common.ownership import Owner, owner
from sage_codes.common.types import Array, SageElement, SageEncoder, SageSpace
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.commutative import to_polynomial
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.linear.hamming import LinearHammingCode

# These have the messages of the model.
_VECTORS = (GRSEvaluationVectorEncoder, GabidulinVectorEvaluationEncoder, ReedMullerVectorEncoder)
_POLYNOMIALS = (GRSEvaluationPolynomialEncoder, GabidulinPolynomialEvaluationEncoder)


class Messages:
    """One of Sage's encoders, on the arrays of a code with the same words."""

    def __init__(self, encoder: SageEncoder, own: BaseCode):
        """
        Take the encoder and the model, and compute nothing.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C)._messages(None).space
            Vector space of dimension 2 over Finite Field of size 7
        """
        self._encoder, self._own = encoder, own

    @cached_property
    def space(self) -> SageSpace:
        """
        The space of the encoder's messages.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C)._messages("EvaluationPolynomial").space.gen()
            x
        """
        return self._encoder.message_space()

    @per_backend
    def _inverse(self) -> tuple[list[int], Array | None]:
        """
        An information set, and the inverse of the generator matrix there unless that is 1.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 7, 3))._messages(None)._inverse[0]
            [0, 1, 2, 3]
        """
        G = self._encoder.generator_matrix()
        pivots = list(G.pivots())
        square = G.matrix_from_columns(pivots)
        if square.is_one():
            return pivots, None
        return pivots, self._own._arrays.array(square.inverse().list()).reshape(len(pivots), -1)

    def of(self, codeword: Array) -> SageElement:
        """
        Return the message of a codeword.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: D = FastGRSDecoder(C); D._messages("EvaluationPolynomial").of(D._inner.code()._read(range(7)))
            x
        """
        own, cls = self._own, type(self._encoder)
        if cls in (*_VECTORS, *_POLYNOMIALS, ReedMullerPolynomialEncoder):
            message = own._messages_of(codeword[None])[0]
            if cls is ReedMullerPolynomialEncoder:
                return self.space(own._polynomial(message).dict())
            if cls in _POLYNOMIALS:
                return to_polynomial(own._arrays, self.space, message)
            return own._write(message, self.space)
        if owner(cast(Hashable, cls)) is not Owner.SAGE or not isinstance(
            self.space, FreeModule_generic
        ):
            return self._encoder.unencode_nocheck(own._write(codeword))
        pivots, inverse = self._inverse
        A = cast(Arithmetic, own._arrays)
        return own._write(
            codeword[pivots] if inverse is None else A.matmul(codeword[pivots], inverse), self.space
        )

    @cached_property
    def encoding(self) -> BaseCode:
        """
        A code of this package that encodes vectors as the encoder does.

        EXAMPLES::

            sage: C = codes.BCHCode(GF(2), 7, 3)
            sage: FastAlternantDecoder(C)._messages(None).encoding.generator_matrix() == C.generator_matrix()
            True
        """
        return self._own if type(self._encoder) in _VECTORS else LinearHammingCode(self._encoder)
