r"""
Rank-metric codes of square matrices with a symmetry

A word is a vector of `n` symbols in the extension `K` of degree `n` of the field of the
matrices. Entry `(i, j)` of its matrix is the trace of `a_j y_i`, or of `a_j^q y_i` for a
Hermitian code, where `a` is a basis of `K`.

REFERENCES: W. Kadir, C. Li, F. Zullo, *Encoding and decoding of several optimal rank metric
codes*.
"""

from functools import cached_property
from typing import Any

import numpy as np
from sage.categories.map import Map
from sage.categories.modules import Modules
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.algebra.fields import Basis, Embedding, dense_matrix, extension_field, powers
from sage_codes.algebra.ore import OreEvaluation, frobenius_ring
from sage_codes.algebra.symbols import common_ring, symbol, symbols, table
from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.arguments import (
    brief,
    finite_field,
    integer,
    is_integer,
    is_sequence,
    sequence,
)
from sage_codes.common.limits import require
from sage_codes.engines.arithmetic import Array
from sage_codes.engines.dispatch import arithmetic, kernel_has, per_backend, skew_arithmetic
from sage_codes.engines.linear_map import LinearMap, Subfield
from sage_codes.families.restricted.channels import StructuredErrorChannel
from sage_codes.families.restricted.erasures import MatrixErasures
from sage_codes.framework.code import ENCODERS, EvaluationCode
from sage_codes.metrics.sum_rank import SumRankMetric


class RestrictedRankMetricCode(MatrixErasures, EvaluationCode):
    """
    What symmetric, alternating and Hermitian codes share. They are linear over `GF(q)` only.

    A subclass sets ``_kind`` and ``_k``, and implements ``_construction``, ``_symmetrize``
    and ``size_bound``.
    """

    _registered_encoders = ENCODERS
    _registered_decoders: dict[str, type] = {}
    _kind: str
    _construction: Any
    _symmetrize: Any
    size_bound: Any
    _conjugation = 0  # the matrices are conjugated by raising to p^_conjugation

    def __init__(
        self,
        field: Any,
        scalars: Any,
        length: int,
        distance: int,
        basis: Any,
        embedding: Any,
        *others: Any,
    ):
        """
        Check the parameters. The basis, the embedding and the others may name the field `K`.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3, [GF(8, "z").gen(), 1, 1])
            Traceback (most recent call last):
            ...
            ValueError: basis must be independent over Finite Field of size 2, but [z, 1, 1] is dependent
        """
        self._field, n = field, integer("length", length, 1)
        self._distance = integer("distance", distance, 1, n)
        category = Modules(scalars).FiniteDimensional().Finite()
        EvaluationCode.__init__(self, scalars, n, "BerlekampMassey", "rank", category)
        points = [] if basis is None else sequence("basis", basis, n)
        image = embedding(field.gen()) if isinstance(embedding, Map) else embedding
        given = [x for x in (*points, image, *others) if x is not None and not is_integer(x)]
        if given:
            K = self._alphabet = finite_field("the ring of the basis", common_ring("basis", given))
            if K.characteristic() != field.characteristic() or K.degree() != field.degree() * n:
                raise ValueError(
                    f"basis must lie in an extension of degree {n} of {field}, not in {K}"
                )
        if image is not None:
            self._embedding = Embedding(
                field, self._alphabet, symbol("embedding", self._alphabet, image)
            )
        if points:
            self._basis = tuple(symbols("basis", self._alphabet, points, n, self._embedding))
            if self.weight(self._basis) < n:
                raise ValueError(
                    f"basis must be independent over {field}, but {brief(points)} is dependent"
                )

    def _parameters(self) -> dict[str, Any]:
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
        size = f"{self._n} x {self._n} matrices over GF({self._field.order()})"
        return f"{self._kind} rank-metric code of distance {self._distance} in the {size}"

    # The fields

    @cached_property
    def _alphabet(self) -> Any:  # type: ignore[override]
        """
        The field `K`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._alphabet
            Finite Field in z of size 2^7
        """
        degree, p = int(self._n * self._field.degree()), self._field.characteristic()
        weight = 1 if kernel_has(p ** min(degree, 129), p) else 256
        require("operations", weight * degree**3, "building the extension field")
        return extension_field(self._field, self._n)

    @cached_property
    def _embedding(self) -> Embedding:  # type: ignore[override]
        """
        The embedding in `K` of the field of the matrices.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._embedding.small
            Finite Field of size 2
        """
        return Embedding(self._field, self._alphabet)

    @cached_property
    def _basis(self) -> tuple[Any, ...]:
        """
        The evaluation points.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._basis[:2]
            (1, z)
        """
        return tuple(powers(self._alphabet.gen(), self._n))

    @cached_property
    def _column_basis(self) -> Basis:
        """
        The basis in which a row of the matrix expands a symbol.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: list(C._column_basis.elements) == list(C.dual_basis())
            True
        """
        exponent = self._field.characteristic() ** self._conjugation
        return Basis(
            self._embedding, Basis(self._embedding, [a**exponent for a in self._basis]).dual()
        )

    @cached_property
    def _evaluation(self) -> OreEvaluation:
        """
        The maps of the ring of linearized polynomials.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._evaluation.degree()
            7
        """
        return OreEvaluation(frobenius_ring(self._alphabet, self._field.degree()))

    @per_backend
    def _skew(self) -> Any:
        """
        The operations that depend on the twist.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._skew.A.field
            Finite Field in z of size 2^7
        """
        return skew_arithmetic(self._evaluation)

    @per_backend
    def _measure(self) -> SumRankMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._measure.A.field.characteristic()
            2
        """
        return SumRankMetric(self._skew, [self._n])

    @per_backend
    def _subfield(self) -> Subfield:
        """
        The embedding on arrays.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._subfield.small.field
            Finite Field of size 2
        """
        return Subfield(self._embedding)

    @per_backend
    def _to_rows(self) -> LinearMap:
        """
        The map from a symbol to its row of the matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._to_rows(C._read(C.zero())).shape
            (7, 7)
        """
        return LinearMap(self._alphabet, self._field, self._column_basis.coordinates)

    def _from_rows(self, rows: Array) -> Array:
        """
        Return the symbol of each row of a matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._write(C._from_rows(C._subfield.small.identity(7))).list() == list(C.dual_basis())
            True
        """
        A = self._arrays
        return A.matmul(self._subfield.up(rows), A.array(self._column_basis.elements)[:, None])[
            ..., 0
        ]

    # Words and messages

    @property
    def _host(self) -> Any:
        """
        The code whose polynomials this one evaluates.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._host is C
            True
        """
        return self

    @per_backend
    def _message_arrays(self) -> Any:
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
        return int(self.base_ring().order() ** self._host._n)

    @cached_property
    def _messages(self) -> Any:
        """
        The space of message vectors.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._messages.dimension()
            2
        """
        return word_space(self._host._alphabet, self._k)

    @property
    def _polynomials(self) -> Any:
        """
        The ring of linearized polynomials, in which `X` raises to the order of the field.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._polynomials.gen()
            X
        """
        return self._host._evaluation._ring

    def _flatten(self, name: str, word: Any) -> list[Any]:
        """
        Read a vector, a matrix, or the rows of a matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._flatten("word", matrix(7, 7))
            [0, 0, 0, 0, 0, 0, 0]
        """
        if not isinstance(word, Matrix):
            word = sequence(name, word, self._n)
            if not any(map(is_sequence, word)):
                return word
        entries = symbols(name, self._field, table(name, word, (self._n, self._n)))
        rows = self._subfield.small.array(entries).reshape(self._n, self._n)
        return self._arrays.elements(self._from_rows(rows))

    def _coefficients(self, polynomial: Any) -> list[Any]:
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

    def _polynomial(self, message: Array) -> Any:
        """
        Return the linearized polynomial of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._polynomial(C._read_message([1, 1]))
            X^6 + X + 1
        """
        return super()._polynomial(self._construction.spread(message[None]))

    def _write_message(self, message: Array) -> Any:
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

    def _generator_matrix(self) -> Any:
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
            f"this code is linear over GF({self.base_ring().order()}) only, so it has no "
            "generator matrix over its alphabet; see basis()"
        )

    # The public interface

    def base_field(self) -> Any:
        """
        Return `GF(q)`, the largest field over which the code is known to be linear.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.base_field()
            Finite Field of size 2
        """
        return self.base_ring()

    def matrix_field(self) -> Any:
        """
        Return the field of the entries of the matrices.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.matrix_field()
            Finite Field in w of size 2^2
        """
        return self._field

    def extension_field(self) -> Any:
        """
        Return the field `K` of the symbols.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.extension_field()
            Finite Field in z of size 2^6
        """
        return self._alphabet

    def embedding(self) -> Any:
        """
        Return the map from the field of the matrices to `K`.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.embedding()(C.matrix_field().gen())
            z^3 + z^2 + z
        """
        return self._embedding.morphism()

    def evaluation_points(self) -> tuple[Any, ...]:
        """
        Return the basis `a` of `K`.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.evaluation_points()
            (1, z, z^2)
        """
        return self._basis

    def dual_basis(self) -> tuple[Any, ...]:
        """
        Return the basis `b` for which the traces of the `a_i b_j` form the identity.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).dual_basis()
            (1, z^2, z)
        """
        return tuple(Basis(self._embedding, self._basis).dual())

    def dimension(self) -> Integer:
        """
        Return the dimension over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.dimension()
            14
        """
        return Integer(self._k * self._host._n)

    def rate(self) -> Any:
        """
        Return the dimension over that of the space of all matrices.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.rate()
            2/7
        """
        return self.dimension() * self.base_ring().degree() / (self._n**2 * self._field.degree())

    def _message_basis(self) -> list[Any]:
        """
        Return a basis over `GF(q)` of the symbols of a message.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: len(C._message_basis())
            7
        """
        return list(self._host._basis)

    def basis(self) -> list[Any]:
        """
        Return a basis of the code over `GF(q)`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: len(C.basis())
            14
        """
        require("symbols", self.dimension() * self._n, "a basis of the code")
        A, elements = self._message_arrays, self._message_arrays.array(self._message_basis())
        messages = A.mul(A.identity(self._k)[:, None], elements[:, None]).reshape(-1, self._k)
        return [self._frozen(word) for word in self._encode(messages)]

    def gens(self) -> tuple[Any, ...]:
        """
        Return a basis of the code over `GF(q)`, as a tuple.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: len(C.gens())
            14
        """
        return tuple(self.basis())

    def linear_combination(self, iter_of_elements_coeff: Any, factor_on_left: bool = True) -> Any:
        """
        Return the sum for pairs (word, scalar). Scalars of `GF(q)` act through the embedding.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(4, "w"), 2, 2)
            sage: C.linear_combination([(C.an_element(), C.base_field().gen())])
            (z^2 + z, z^3 + z^2)
        """
        inside, total = (
            Embedding(self.base_ring(), self._field),
            self._write(self._read(self.zero())),
        )
        for word, scalar in iter_of_elements_coeff:
            factor = self._embedding(inside(symbol("a scalar", self.base_ring(), scalar)))
            total += factor * self._write(self._read(word))
        return total

    def matrix_form_of_vector(self, word: Any) -> Any:
        """
        Return the matrix of a word.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.matrix_form_of_vector(C.encode([1, 0]))
            [0 0 0]
            [0 1 0]
            [0 0 1]
        """
        rows = self._read(word)
        return dense_matrix(
            self._field, self._n, self._n, self._subfield.small.elements(self._to_rows(rows))
        )

    def vector_form_of_matrix(self, word: Any) -> Any:
        """
        Return the vector of a matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.vector_form_of_matrix(matrix(7, 7))
            (0, 0, 0, 0, 0, 0, 0)
        """
        return self._write(self._read(word))

    def _conjugates(self, rows: Array) -> Any:
        """
        Return the matrix whose column `j` is that of the rows, under the twist `j` times.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 2, 2)
            sage: C._conjugates(C._arrays.identity(2))
            [1 0]
            [0 1]
        """
        twisted = self._arrays.frobenius(rows, np.arange(self._n) * int(self._field.degree()))
        return dense_matrix(self._alphabet, self._n, self._n, self._arrays.elements(twisted))

    def moore_matrix(self) -> Any:
        """
        Return the matrix of the `a_i^{Q^j}`, where `Q` is the order of the matrices' field.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).moore_matrix()
            [      1       1       1]
            [      z     z^2 z^2 + z]
            [    z^2 z^2 + z       z]
        """
        return self._conjugates(self._read(self._basis)[:, None].repeat(self._n, axis=1))

    def dickson_matrix(self, word: Any) -> Any:
        """
        Return the matrix of the `g_{i - j}^{Q^j}`, where `g` interpolates the word.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.dickson_matrix([1, 0, 0, 0, 0, 0, 0]).rank()
            1
        """
        words, places = self._read(word)[None], np.arange(self._n)
        engine = self._skew.engine(self._arrays.one.repeat(self._n), self._read(self._basis), 1)
        return self._conjugates(engine.interpolate(words)[0][places[:, None] - places])

    def rank_distribution(self) -> list[Integer]:
        """
        Return the number of codewords of each rank, by enumeration.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.rank_distribution()
            [1, 0, 0, 0, 0, 2667, 8128, 5588]
        """
        return self._enumerated_weights()

    def is_optimal(self) -> bool:
        """
        Return whether the code meets :meth:`size_bound`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.is_optimal()
            True
        """
        return self.cardinality() == self.size_bound()

    def error_channel(self, weight: int, structured: bool = False) -> Any:
        """
        Return the channel of errors of this rank: any, or those with the code's symmetry.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.matrix_form_of_vector(C.error_channel(2, structured=True)(C.zero())).is_symmetric()
            True
        """
        return StructuredErrorChannel(self, weight) if structured else super().error_channel(weight)
