"""One vector over a prime field times a code's matrices, by Sage: that is done before the vector is read into an array."""

from functools import cached_property

from sage.structure.element import parent

from sage_codes.common.limits import LIMITS
from sage_codes.common.types import MessageLike, SageMatrix, SageVector, WordLike
from sage_codes.framework.vector_code import OF_INTEGERS
from sage_codes.linear.code import BaseLinearCode


class SagesProducts(BaseLinearCode):
    """A code that also keeps its matrices as Sage's, if it is short enough."""

    _longest_for_sage: int

    @cached_property
    def _sages_products(self) -> bool:
        """
        Whether Sage multiplies one of its vectors by the code's matrices sooner than that is read into an array.

        EXAMPLES::

            sage: [LinearHammingCode(matrix(GF(q, "a"), [1, 1]))._sages_products for q in (3, 4)]
            [True, False]
        """
        small = self._n <= self._longest_for_sage and self._n**2 <= LIMITS["symbols"]
        return (
            small
            and self._k < self._n
            and self._space.element_class.__name__ in OF_INTEGERS
            and self._arrays.order < 2**23
        )

    def _encode_vector(self, message: MessageLike) -> SageVector:
        """
        Return the codeword of a message in any form.

        EXAMPLES::

            sage: LinearHammingCode(matrix(GF(3), [1, 2])).encode(vector(GF(3), [2]))  # indirect doctest
            (2, 1)
        """
        if self._sages_products and self._arrays.order > 2 and parent(message) is self._messages:
            return message * self._matrix
        return super()._encode_vector(message)

    @cached_property
    def _matrix(self) -> SageMatrix:
        """
        The generator matrix.

        EXAMPLES::

            sage: LinearHammingCode(matrix(GF(3), [1, 2]))._matrix
            [1 2]
        """
        return self._generator_matrix()

    def __contains__(self, word: WordLike) -> bool:
        """
        Return whether the argument is a codeword, in any form.

        EXAMPLES::

            sage: C = LinearHammingCode(matrix(GF(3), [1, 2])); vector(GF(3), [2, 1]) in C, [1, 1] in C
            (True, False)
        """
        if self._sages_products and parent(word) is self._space:
            return not self._check_matrix * word
        return super().__contains__(word)

    def syndrome(self, word: WordLike) -> SageVector:
        """
        Return the parity-check matrix times the word.

        EXAMPLES::

            sage: LinearHammingCode(matrix(GF(3), [1, 2])).syndrome(vector(GF(3), [1, 1]))
            (2)
        """
        if self._sages_products and parent(word) is self._space:
            return self._check_matrix * word
        return super().syndrome(word)
