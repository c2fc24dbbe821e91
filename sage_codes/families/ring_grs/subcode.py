"""Subcodes of ring GRS codes that are free modules."""

from typing import TYPE_CHECKING, Self, cast

import numpy as np
from sage.misc.cachefunc import cached_method

from sage_codes.algebra.presentations import is_finite_field
from sage_codes.common.arguments import brief
from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, SageMatrix
from sage_codes.engines.arithmetic import equal_rows
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.rings.elimination import solve
from sage_codes.families.ring_grs.alphabets import AlphabetArrays
from sage_codes.framework.decoders.sages import SAGES_DECODERS
from sage_codes.framework.subcode import Subcode

if TYPE_CHECKING:
    from sage_codes.families.ring_grs.code import RingGRSCode


def _entry_rows(symbols: Array) -> Array:
    """
    Return the matrix over the ring of the entries that has these symbols as its blocks.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.subcode import _entry_rows
        sage: import numpy as np
        sage: _entry_rows(np.arange(8).reshape(1, 2, 2, 2, 1))[..., 0].tolist()
        [[0, 1, 4, 5], [2, 3, 6, 7]]
    """
    count, length, side, _, width = symbols.shape
    return symbols.swapaxes(1, 2).reshape(count * side, length * side, width)


def _product(A: AlphabetArrays, symbols: Array, rows: Array) -> Array:
    """
    Multiply a matrix of symbols by a matrix over the ring of their entries.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.subcode import _product, _entry_rows
        sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
        sage: m = C._read_message([2, 3])[None]; C._arrays.elements(_product(C._arrays, m, _entry_rows(m.swapaxes(0, 1))))
        [13]
    """
    product = A.entries.multiplier(rows)(_entry_rows(symbols))
    shape = len(symbols), A.side, rows.shape[1] // A.side, A.side, A.entries.width
    return product.reshape(shape).swapaxes(1, 2)


def _right_inverse(A: AlphabetArrays, messages: Array) -> Array | None:
    """
    Return a right inverse of the rows, which exists if they are independent.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.subcode import _right_inverse
        sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
        sage: _right_inverse(C._arrays, C._read_message([7, 2])[None]).ravel().tolist()
        [0, 25]
    """
    parts = []
    for ring, rows in zip(A.components, A.split(_entry_rows(messages)), strict=True):
        part = solve(ring, rows, ring.from_integers(np.eye(len(rows), dtype=np.uint64)))
        if part is None:
            return None
        parts.append(part)
    return A.join(parts)


@stored
class RingSubcode(Subcode["RingGRSCode"]):
    """The left module with some codewords as its basis."""

    _registered_decoders = dict(SAGES_DECODERS)

    @classmethod
    def spanned_by(cls, code: "RingGRSCode", messages: Array) -> Self:
        """
        Return the subcode whose basis is the messages that are independent of the earlier ones.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[7, 0], [1, 0]]).gens()  # indirect doctest
            ((1, 1, 1, 1, 1, 1),)
        """
        A = code._arrays
        kept: list[int] = []
        for i in range(len(messages)):
            if _right_inverse(A, messages[[*kept, i]]) is not None:
                kept.append(i)
        span = cls(code, [A.elements(messages[i]) for i in kept])
        outside = ~span._coordinates(messages)[1] if kept else A.nonzero(messages).any(axis=1)
        if outside.any():
            raise ValueError(
                "messages must include a basis of their span, so that it is a free module, but "
                f"{brief(code._write_message(messages[outside][0]))} is neither independent of the "
                "others nor a combination of the independent ones"
            )
        return span

    @per_backend
    def _inverse(self) -> Array:
        """
        A right inverse of the basis.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[2, 0]])._inverse.ravel().tolist()
            [25, 0]
        """
        return cast(Array, _right_inverse(self._code._arrays, self._basis))

    def _combine(self, coefficients: Array) -> Array:
        """
        Return the larger code's message for each row of coefficients.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]]).encode([7]) == C.encode(7)  # indirect doctest
            True
        """
        return _product(self._code._arrays, coefficients, _entry_rows(self._basis))

    def _coordinates(self, messages: Array) -> tuple[Array, Array]:
        """
        Return the coefficients for the larger code's messages, and whether each has any.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.subcode([[1, 7]]).unencode(C.encode(7))  # indirect doctest
            (7)
        """
        A = self._code._arrays
        found = _product(A, messages, self._inverse)
        return found, equal_rows(A, self._combine(found), messages)

    def _generator_matrix(self) -> SageMatrix:
        """
        Return the matrix that has the symbols of the basis as its blocks.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(49), range(1, 7)), 2).subcode([[1, 7]])._generator_matrix()
            [ 8 15 22 29 36 43]
        """
        return self._code._arrays.matrix(self._code._encode(self._basis))

    def generator_matrix(self) -> SageMatrix:
        """
        Return the matrix of the basis. Over a matrix ring the symbols are its blocks.

        EXAMPLES::

            sage: RingGRSCode(vector(Zmod(49), range(1, 7)), 2).subcode([[0, 1]]).generator_matrix()
            [1 2 3 4 5 6]
        """
        return self.encoder().generator_matrix()

    @cached_method
    def parity_check_matrix(self) -> SageMatrix:
        """
        Return a basis of the words that are orthogonal to the code. The alphabet must be a field.

        EXAMPLES::

            sage: RingGRSCode(GF(3), 2).subcode([[0, 1]]).parity_check_matrix()
            [1 0 0]
            [0 1 1]
        """
        if not is_finite_field(self.base_ring()):
            raise ValueError(
                f"the parity-check matrix of a subcode needs a field, not {self.base_ring()}"
            )
        require("symbols", self._n**2, "the parity-check matrix")
        checks = self.generator_matrix().right_kernel_matrix()
        checks.set_immutable()
        return checks
