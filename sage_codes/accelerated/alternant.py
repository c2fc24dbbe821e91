"""Alternant codes: the words of a GRS code that lie over a subfield, such as BCH and Goppa codes."""

from functools import cached_property
from typing import cast

import numpy as np

from sage_codes.algebra.fields import Basis, Embedding
from sage_codes.algebra.presentations import field_order
from sage_codes.alphabets.expansion import Expansion
from sage_codes.common.limits import require
from sage_codes.common.types import Array, Parameters, SageElement, SageField
from sage_codes.engines.arithmetic import equal_rows
from sage_codes.engines.dispatch import per_backend
from sage_codes.families.hrs.code import HyperderivativeReedSolomonCode
from sage_codes.families.hrs.decoders import HRSGaoDecoder
from sage_codes.framework.decoders.base import decoder_of
from sage_codes.framework.decoders.unique import UniqueDecoder
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.hamming import BaseHammingCode


class AlternantCode(BaseHammingCode):
    """The model of one of Sage's alternant codes. Decoding does not need its dimension."""

    def __init__(
        self, outer: HyperderivativeReedSolomonCode, subfield: SageField, image: SageElement
    ):
        """
        Take the GRS code, the subfield, and the image of its generator.

        EXAMPLES::

            sage: from sage_codes.accelerated.alternant import AlternantCode
            sage: AlternantCode(HyperderivativeReedSolomonCode(GF(8, "z"), 1, 5), GF(2), 1).dimension()
            4
        """
        self._outer, self._distance = outer, outer._distance
        self._inclusion = Embedding(subfield, outer._alphabet, image)
        super().__init__(subfield, outer._n, "Gao", "Hamming")

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 15, 5))._inner.code()._parameters()["subfield"]
            Finite Field of size 2
        """
        return {"outer": self._outer, "subfield": self._alphabet, "image": self._inclusion.image}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 15, 5))._inner.code()
            Alternant code of length 15 and designed distance 5 over GF(2)
        """
        return f"Alternant code of length {self._n} and designed distance {self._distance} over GF({field_order(self._alphabet)})"

    @per_backend
    def _subfield(self) -> Expansion:
        """
        The symbols of the GRS code over the subfield.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 15, 5))._inner.code()._subfield.big.order
            16
        """
        return Expansion(Basis(self._inclusion))

    @per_backend
    def _systematic(self) -> tuple[Array, Array, Array]:
        """
        The positions of the message and of the checks, and the matrix from the first to the second.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 7, 3))._inner.code()._systematic[0].tolist()
            [3, 4, 5, 6]
        """
        A, n, redundancy = self._arrays, self._n, self._distance - 1
        rows = A.zeros((0, n))
        if redundancy:
            require("symbols", redundancy * self._subfield.degree * n, "the parity-check matrix")
            rows = self._subfield.rows(self._outer._checks).swapaxes(1, 2).reshape(-1, n)
        echelon = A.matrix(rows).echelon_form()
        pivots = np.array(echelon.pivots(), int)
        free = np.delete(np.arange(n), pivots)
        if not len(free):
            raise ValueError("code must have a word other than 0")
        table = A.rows(echelon[: len(pivots), free.tolist()])
        return free, pivots, A.sub(A.zero, table.T)

    @cached_property
    def _k(self) -> int:  # type: ignore[override]
        """
        The dimension.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 15, 5))._inner.code()._k
            7
        """
        return len(self._systematic[0])

    def _encode(self, messages: Array) -> Array:
        """
        Encode many messages.

        EXAMPLES::

            sage: C = codes.BCHCode(GF(2), 15, 5)
            sage: FastAlternantDecoder(C)._inner.code().encode([1] * 7) in C  # indirect doctest
            True
        """
        (free, pivots, table) = self._systematic
        words = self._arrays.zeros((len(messages), self._n))
        words[:, free], words[:, pivots] = messages, self._arrays.matmul(messages, table)
        return words

    def _unencode(self, words: Array) -> tuple[Array, Array]:
        """
        Return the messages, and whether each word is a codeword.

        EXAMPLES::

            sage: C = codes.BCHCode(GF(2), 15, 5)
            sage: C.gens()[0] in FastAlternantDecoder(C)._inner.code()  # indirect doctest
            True
        """
        messages = words[:, self._systematic[0]]
        return messages, equal_rows(self._arrays, self._encode(messages), words)

    def dual_code(self) -> BaseLinearCode:
        """
        Return the dual.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 7, 3))._inner.code().dual_code().minimum_distance()
            4
        """
        return self._spanned_by(self.parity_check_matrix())


@decoder_of(AlternantCode, "Gao")
class AlternantGaoDecoder(UniqueDecoder[AlternantCode]):
    """Gao's decoder for the GRS code, whose result must lie over the subfield."""

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: FastAlternantDecoder(codes.BCHCode(GF(2), 7, 3)).decode_to_code([1] * 6 + [0])  # indirect doctest
            (1, 1, 1, 1, 1, 1, 1)
        """
        subfield, outer = self._code._subfield, cast(HRSGaoDecoder, self._code._outer.decoder())
        codewords, ok = outer._decode(subfield.up(words))
        found = subfield.down(codewords)
        return found, ok & equal_rows(subfield.big, subfield.up(found), codewords)

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs in the larger field.

        EXAMPLES::

            sage: with set_backend("generic"): print(FastAlternantDecoder(codes.BCHCode(GF(2), 7, 3)).backend())
            generic
        """
        return self._code._outer.backend()
