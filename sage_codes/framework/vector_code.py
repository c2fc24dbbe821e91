"""Words and messages between the forms that users give, arrays, and Sage's vectors."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from sage.modules.free_module_element import FreeModuleElement_generic_dense
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, Matrix, RingElement, parent

from sage_codes.algebra.fields import Embedding
from sage_codes.algebra.symbols import symbols
from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.arguments import brief, is_integer, sequence
from sage_codes.common.limits import require
from sage_codes.common.types import (
    Array,
    MessageLike,
    SageElement,
    SageMatrix,
    SagePolynomial,
    SageRing,
    SageSpace,
    SageVector,
    WordLike,
)
from sage_codes.engines.arithmetic import patch
from sage_codes.engines.commutative import to_polynomial
from sage_codes.engines.interfaces import SymbolArithmetic
from sage_codes.framework.array_code import ArrayCode
from sage_codes.framework.numbers import in_batches, number_type

# The classes of vectors that are built from integers.
OF_INTEGERS = "Vector_modn_dense", "Vector_mod2_dense"


class VectorCode(ArrayCode):
    """A code that reads and writes. A family extends it for forms of its own."""

    @property
    def _embedding(self) -> Embedding | None:
        """
        The embedding that reads the elements of the code's own subfield, if it has one.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._embedding.small
            Finite Field of size 2
        """
        return None

    @property
    def _polynomials(self) -> SageRing:
        """
        The ring that holds the messages as polynomials.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._polynomials([1, 2])
            2*X + 1
        """
        return PolynomialRing(self._messages.base_ring(), "X")

    @cached_property
    def _space(self) -> SageSpace:
        """
        The space of words.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._space
            Vector space of dimension 8 over Finite Field of size 7
        """
        return word_space(self._alphabet, self._n)

    @cached_property
    def _messages(self) -> SageSpace:
        """
        The space of message vectors.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._messages
            Vector space of dimension 4 over Finite Field of size 7
        """
        return word_space(self._alphabet, self._k)

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Return the `n` entries of a word in any of its forms.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: len(C._flatten("word", range(16)))
            16
        """
        if isinstance(word, Matrix):
            raise TypeError(f"{name} must be a vector: the words of this code are no matrices")
        return sequence(name, word, self._n)

    def _read(self, word: WordLike, name: str = "word") -> Array:
        """
        Return the array of a word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._arrays.elements(C._read(range(8)))
            [0, 1, 2, 3, 4, 5, 6, 0]
        """
        require("symbols", self._n, "a word of this code")
        if isinstance(word, Element) and word.parent() is self._space:
            return self._arrays.array(word.list())
        if isinstance(word, tuple) and len(word) == 2 and parent(word[0]) is self._space:
            raise TypeError(f"{name} must be one word: only ErrorErasure takes (word, erasures)")
        entries = self._flatten(name, word)
        return self._arrays.array(symbols(name, self._alphabet, entries, None, self._embedding))

    def _write(
        self, word: Array, space: SageSpace = None, arrays: SymbolArithmetic | None = None
    ) -> SageVector:
        """
        Return the vector of an array: by default a word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._write(C._read(range(8)))
            (0, 1, 2, 3, 4, 5, 6, 0)
        """
        space = self._space if space is None else space
        A = arrays or self._arrays
        if space.element_class.__name__ in OF_INTEGERS and word.dtype == np.uint64:
            return space.element_class(space, word.ravel().tolist(), False, False)
        entries = A.elements(word)
        if issubclass(space.element_class, FreeModuleElement_generic_dense):
            return space.element_class(space, entries, False, False)
        return space(entries)

    def _elements_of(self, word: WordLike) -> list[SageElement] | None:
        """
        Return a new list of the elements of a vector of this space that holds them, or else ``None``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(4, "a"), 1, 1)
            sage: C._elements_of(C.zero()), C._elements_of([0] * 4)
            ([0, 0, 0, 0], None)
        """
        if isinstance(word, FreeModuleElement_generic_dense) and word.parent() is self._space:
            require("symbols", self._n, "a word of this code")
            return word.list()
        return None

    def _rewrite(self, given: WordLike, received: Array, word: Array) -> SageVector:
        """
        Return the vector of a word, with the elements of a given one wherever its array agrees.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(2^20, "a").gen().powers(3), 1, 1)
            sage: y = vector(C.base_field(), [1, 1, 0]); C._rewrite(y, C._read(y), C._read([1] * 3))
            (1, 1, 1)
        """
        A, space = self._arrays, self._space
        if A.keeps_elements or (entries := self._elements_of(given)) is None:
            return self._write(word)
        patch(A, entries, received, word)
        return space.element_class(space, entries, False, False)

    def _coefficients(self, polynomial: SagePolynomial) -> list[SageElement]:
        """
        Return the message of a univariate polynomial in any variable, or of a constant.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._coefficients(polygen(GF(7)))
            [0, 1, 0, 0]
        """
        ring = polynomial.parent() if isinstance(polynomial, Element) else None
        constant = ring is None or self._messages.base_ring().has_coerce_map_from(ring)
        if constant or not hasattr(polynomial, "padded_list"):
            return self._padded([polynomial])
        if hasattr(ring, "twisting_morphism"):
            raise ValueError(f"message must be an ordinary polynomial, not one of {ring}")
        self._check_degree(polynomial.degree())
        count = polynomial.degree() + 1  # ``Zq`` keeps leading zeros
        return self._padded(polynomial.list()[:count])

    def _check_degree(self, degree: int) -> None:
        """
        Refuse a polynomial of too high a degree.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._check_degree(4)
            Traceback (most recent call last):
            ...
            ValueError: message must have degree below 4, not 4
        """
        if degree >= self._k:
            raise ValueError(f"message must have degree below {self._k}, not {degree}")

    def _padded(self, coefficients: list[SageElement]) -> list[SageElement]:
        """
        Extend coefficients with zeros to the length of a message.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._padded([1])
            [1, 0, 0, 0]
        """
        self._check_degree(len(coefficients) - 1)
        return coefficients + [0] * (self._k - len(coefficients))

    def _polynomial(self, message: Array) -> SagePolynomial:
        """
        Return the polynomial of a message.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._polynomial(C._read_message([1, 2, 0, 0]))
            2*X + 1
        """
        return to_polynomial(self._message_arrays, self._polynomials, message)

    def _read_message(self, message: MessageLike) -> Array:
        """
        Return the array of a message, given as a sequence or as a polynomial.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._arrays.elements(C._read_message(2 * polygen(GF(7)) + 1))
            [1, 2, 0, 0]
        """
        require("symbols", self._n, "a word of this code")
        if isinstance(message, Element) and message.parent() is self._messages:
            return self._message_arrays.array(message.list())
        if isinstance(message, RingElement) or is_integer(message):
            message = self._coefficients(message)
        ring = self._messages.base_ring()
        entries = symbols("message", ring, message, self._k, self._message_embedding)
        return self._message_arrays.array(entries)

    def _check_messages(self, messages: Array) -> None:
        """
        Refuse rows of symbols that are no messages. In most codes there are none.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 1, 1)
            sage: C._check_messages(C._read([C.eta()])[None])
            Traceback (most recent call last):
            ...
            ValueError: message must lie in the subfield GF(2), unlike [w]
        """

    @property
    def _message_embedding(self) -> Embedding | None:
        """
        The embedding that reads symbols of a message from a subfield.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._message_embedding is None
            True
        """
        return self._embedding

    def _write_message(self, message: Array) -> SageVector:
        """
        Return the vector of a message.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._write_message(C._read_message(3))
            (3, 0, 0, 0)
        """
        return self._write(message, self._messages, self._message_arrays)

    def _encode_vector(self, message: MessageLike) -> SageVector:
        """
        Return the codeword of a message in any form.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 1, 2)._encode_vector([0, 1])
            (0, 1, 2)
        """
        array = self._read_message(message)
        return self._write(self._encode(array[None])[0])

    def _encode_numbers(self, rows: Array, encode: Callable[[Array], Array]) -> Array:
        """
        Take the numbers of messages to those of words, by a function on arrays.

        EXAMPLES::

            sage: import numpy as np; C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C._encode_numbers(np.array([[0, 1]]), C._encode).tolist()
            [[0, 1, 2]]
        """
        A, words = self._arrays, np.empty((len(rows), self._n), number_type(self._arrays))
        for part in in_batches(rows, self._batch):
            messages = self._message_arrays.from_numbers(rows[part].astype(np.uint64))
            self._check_messages(messages)
            words[part] = A.numbers(encode(messages))
        return words

    def _frozen(self, word: Array) -> SageVector:
        """
        Return the immutable vector of a word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._frozen(C._read(range(8))).is_immutable()
            True
        """
        vector = self._write(word)
        vector.set_immutable()
        return vector

    def _generator_matrix(self) -> SageMatrix:
        """
        Return the matrix by which the encoder multiplies, where a family has one.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: from sage_codes.framework.code import BaseCode
            sage: BaseCode._generator_matrix(C)
            Traceback (most recent call last):
            ...
            NotImplementedError: this code has no generator matrix; see gens()
        """
        raise NotImplementedError("this code has no generator matrix; see gens()")


def own_code(code: object) -> VectorCode:
    """
    Return the argument if it is a code of this package.

    EXAMPLES::

        sage: from sage_codes.framework.vector_code import own_code
        sage: own_code(GF(2))
        Traceback (most recent call last):
        ...
        TypeError: code must be a code of sage_codes, not Finite Field of size 2
    """
    if not isinstance(code, VectorCode):
        raise TypeError(f"code must be a code of sage_codes, not {brief(code)}")
    return code


class MatrixWords(VectorCode):
    """A code whose words are also matrices. Its ``_flatten`` reads them."""

    def vector_form_of_matrix(self, word: WordLike) -> SageVector:
        """
        Return the flat word of a matrix, or of a word in any other form. This undoes ``matrix_form_of_vector``.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(2), 2, 1).vector_form_of_matrix(matrix([[1, 1], [0, 0]]))
            (1, 0, 1, 0)
        """
        return self._write(self._read(word))
