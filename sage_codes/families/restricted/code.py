r"""
Rank-metric codes of square matrices with a symmetry

REFERENCES: W. Kadir, C. Li, F. Zullo, *Encoding and decoding of several optimal rank metric
codes*.
"""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import cast

import numpy as np
from sage.rings.integer import Integer

from sage_codes.algebra.fields import Embedding
from sage_codes.algebra.presentations import absolute_degree, field_order
from sage_codes.algebra.symbols import symbol
from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.arguments import brief, integer
from sage_codes.common.limits import require
from sage_codes.common.storage import Constructor
from sage_codes.common.types import (
    Array,
    Parameters,
    SageElement,
    SageField,
    SageMatrix,
    SageNumber,
    SagePolynomial,
    SageRing,
    SageSpace,
    SageVector,
    WordLike,
)
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.dispatch import arithmetic, common_backend, per_backend
from sage_codes.families.restricted.channels import StructuredErrorChannel
from sage_codes.families.restricted.constructions import Construction, PuncturedConstruction
from sage_codes.families.restricted.duals import DualInKind
from sage_codes.families.restricted.erasures import MatrixErasures
from sage_codes.families.restricted.matrices import SquareMatrixCode
from sage_codes.families.restricted.subcode import RestrictedSubcode
from sage_codes.framework.channels import MetricErrorChannel


class RestrictedRankMetricCode(SquareMatrixCode, DualInKind):
    """What symmetric, alternating and Hermitian codes share. They are linear over `GF(q)` only."""

    _reserved_names = ("BerlekampMassey", "GaussianElimination", "ErrorErasure")
    _distribution: Callable[[Integer, int, int, Integer], list[Integer]]  # see distributions.py

    @property
    @abstractmethod
    def _construction(self) -> Construction | PuncturedConstruction:
        """The code on arrays."""

    @abstractmethod
    def size_bound(self) -> Integer:
        """Return the bound on the size of a code of this kind and distance."""

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments, with the basis and the embedding in use.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: sorted(C._parameters())
            ['basis', 'distance', 'embedding', 'field', 'length', 'parent_code']
        """
        return {
            "field": self._field,
            "length": self._n,
            "distance": self._distance,
            "basis": self._basis,
            "embedding": self._embedding.image,
        }

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C
            Symmetric rank-metric code of distance 5 in the 7 x 7 matrices over GF(2)
        """
        size = f"{self._n} x {self._n} matrices over GF({field_order(self._field)})"
        return f"{self._kind} rank-metric code of distance {self._distance} in the {size}"

    def _summary(self) -> tuple[Hashable, ...]:
        """
        Leave out the basis, which needs the field `K`.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 10^9, 4)._summary()
            (1000000000, 4, 2)
        """
        return self._n, self._distance, int(field_order(self._field))

    @property
    def _erasures(self) -> MatrixErasures:
        """
        The rows and the columns of the matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C._erasures.counts([1, 1])
            (1, 1)
        """
        return MatrixErasures(self)

    def _subcode(self, messages: Array) -> RestrictedSubcode:
        """
        Return the span over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C.subcode([[1], [1]]).cardinality()  # indirect doctest
            2
        """
        return RestrictedSubcode.spanned_by(self, messages)

    # Words and messages

    @property
    def _host(self) -> "RestrictedRankMetricCode":
        """
        The code whose polynomials this one evaluates.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._host is C
            True
        """
        return self

    @per_backend
    def _message_arrays(self) -> Arithmetic:
        """
        The arithmetic of the symbols of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 4, 3)
            sage: C._message_arrays.field
            Finite Field in z of size 2^5
        """
        return arithmetic(self._host._alphabet)

    @property
    def _message_embedding(self) -> Embedding:
        """
        The embedding in the field of the messages.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 4, 3)
            sage: C._message_embedding.big
            Finite Field in z of size 2^5
        """
        return self._host._embedding

    @property
    def _message_order(self) -> int:
        """
        The number of values of a symbol of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._message_order
            128
        """
        require("symbols", self._n, "the number of codewords")
        return int(field_order(self.base_ring()) ** self._host._n)

    @cached_property
    def _messages(self) -> SageSpace:
        """
        The space of message vectors.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._messages.dimension()
            2
        """
        return word_space(self._host._alphabet, self._k)

    @property
    def _polynomials(self) -> SageRing:
        """
        The ring of linearized polynomials, in which `X` raises to the order of the field.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._polynomials.gen()
            X
        """
        return self._host._evaluation._ring

    def _coefficients(self, polynomial: SagePolynomial) -> list[SageElement]:
        """
        Return the message of a linearized polynomial.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: X = C._polynomials.gen()
            sage: C._coefficients(X + X^6)
            [0, 1]
        """
        host, A = self._host, self._message_arrays
        row = host._evaluation._coefficients("message", polynomial, host._embedding)
        integer("the degree of message", len(row) - 1, -1, host._n - 1)
        messages, ok = host._construction.messages(
            np.hstack([A.array(row), A.zeros((host._n - len(row),))])[None]
        )
        if not ok[0]:
            raise ValueError(
                f"message must have the form of this code's polynomials, not {brief(polynomial)}"
            )
        return A.elements(messages)

    def _polynomial(self, message: Array) -> SagePolynomial:
        """
        Return the linearized polynomial of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._polynomial(C._read_message([1, 1]))
            X^6 + X + 1
        """
        return super()._polynomial(self._construction.spread(message[None]))

    def _write_message(self, message: Array) -> SageVector:
        """
        Return the vector of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 4, 3)
            sage: C._write_message(C._read_message([1]))
            (1)
        """
        return self._write(message, word_space(self._host._alphabet, self._k), self._message_arrays)

    def _encode(self, messages: Array) -> Array:
        """
        Encode many messages.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._encode(C._read_message([1, 1])[None]).shape
            (1, 7)
        """
        return self._construction.encode(messages)

    def _unencode(self, words: Array) -> tuple[Array, Array]:
        """
        Return the messages, and whether each word is a codeword.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._unencode(C._read([1] * 7)[None])[1].tolist()
            [False]
        """
        return self._construction.unencode(words)

    def _generator_matrix(self) -> SageMatrix:
        """
        Refuse: encoding is not linear over `K`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._generator_matrix()
            Traceback (most recent call last):
            ...
            NotImplementedError: this code is linear over GF(2) only, so it has no generator matrix over its alphabet; see basis()
        """
        raise NotImplementedError(
            f"this code is linear over GF({field_order(self.base_ring())}) only, so it has no "
            "generator matrix over its alphabet; see basis()"
        )

    # The public interface

    def base_field(self) -> SageField:
        """
        Return `GF(q)`, the largest field over which the code is known to be linear.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.base_field()
            Finite Field of size 2
        """
        return self.base_ring()

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs this code.

        A symmetric code with odd `n - d` computes in the field of its parent code too.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(3^10), 17, 1).backend()
            'generic'
        """
        return common_backend(self._message_arrays.name, self._arrays.name)

    def dimension(self) -> Integer:
        """
        Return the dimension over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.dimension()
            14
        """
        return Integer(self._k * self._host._n)

    def rate(self) -> SageNumber:
        """
        Return the dimension over that of the space of all matrices.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.rate()
            2/7
        """
        return (
            self.dimension()
            * absolute_degree(self.base_ring())
            / (self._n**2 * absolute_degree(self._field))
        )

    def _message_basis(self) -> list[SageElement]:
        """
        Return a basis over `GF(q)` of the symbols of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: len(C._message_basis())
            7
        """
        return list(self._host._basis)

    @per_backend
    def _generators(self) -> Array:
        """
        A basis of the code over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3); C._span_of(C._messages_of(C._generators)).orders
            [2, 2, 2]
        """
        require("symbols", self.dimension() * self._n, "a basis of the code")
        A, elements = self._message_arrays, self._message_arrays.array(self._message_basis())
        messages = A.mul(A.identity(self._k)[:, None], elements[:, None])
        return self._encode(messages.reshape(-1, self._k))

    def basis(self) -> list[SageVector]:
        """
        Return a basis of the code over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: len(C.basis())
            14
        """
        return list(self.gens())

    def linear_combination(
        self,
        iter_of_elements_coeff: Iterable[tuple[WordLike, SageElement]],
        factor_on_left: bool = True,
    ) -> SageVector:
        """
        Return the sum for pairs (word, scalar). Scalars of `GF(q)` act through the embedding.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(4, "w"), 2, 2)
            sage: C.linear_combination([(C.an_element(), C.base_field().gen())])
            (z^2 + z, z^3 + z^2)
        """
        total = self._write(self._read(self.zero()))
        for word, scalar in iter_of_elements_coeff:
            factor = self._scalar_embedding(symbol("a scalar", self.base_ring(), scalar))
            total += factor * self._write(self._read(word))
        return total

    def rank_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        """
        Return the number of codewords of each rank, from its formula.

        INPUT:

        - ``executor``, ``progress`` -- options of an enumeration, which make no difference here

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.rank_distribution()
            [1, 0, 0, 0, 0, 2667, 8128, 5588]
        """
        n, q = self._n, Integer(field_order(self.base_ring()))
        require("operations", n**4 * q.nbits() // 4, "the rank distribution")
        require("symbols", n**4 * q.nbits() // 4096, "the rank distribution")
        return self._distribution(q, n, self._distance, self.cardinality())

    weight_distribution = rank_distribution

    @property
    def _all_of_its_kind(self) -> "RestrictedRankMetricCode":
        """
        The code of all matrices with the symmetry, whose words have the same form.

        EXAMPLES::

            sage: AlternatingRankMetricCode(GF(2), 5, 4)._all_of_its_kind
            Alternating rank-metric code of distance 2 in the 5 x 5 matrices over GF(2)
        """
        kind = cast(Constructor, next(base for base in type(self).__mro__ if "_kind" in vars(base)))
        least = 2 if self._kind == "Alternating" else 1
        return cast(
            RestrictedRankMetricCode,
            kind(self._field, self._n, least, self._basis, embedding=self._embedding.image),
        )

    def is_optimal(self) -> bool:
        """
        Return whether the code meets :meth:`size_bound`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.is_optimal()
            True
        """
        return self.cardinality() == self.size_bound()

    def error_channel(self, weight: int, structured: bool = False) -> MetricErrorChannel:
        """
        Return the channel of errors of this rank: any, or those with the code's symmetry.

        INPUT:

        - ``weight`` -- the rank of each error
        - ``structured`` -- whether the error is symmetric, alternating or Hermitian like the codewords,
          and not any matrix

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.matrix_form_of_vector(C.error_channel(2, structured=True)(C.zero())).is_symmetric()
            True
        """
        return StructuredErrorChannel(self, weight) if structured else super().error_channel(weight)
