r"""
Words that are square matrices with a symmetry

A word is a vector of `n` symbols in the extension `K` of degree `n` of the field of the
matrices. Entry `(i, j)` of its matrix is the trace of `a_j y_i`, or of `a_j^q y_i` for a
Hermitian code, where `a` is a basis of `K`.
"""

from abc import abstractmethod
from functools import cached_property

import numpy as np
from sage.categories.map import Map
from sage.categories.modules import Modules
from sage.structure.element import Matrix

from sage_codes.algebra.fields import Basis, Embedding, dense_matrix, extension_field, powers
from sage_codes.algebra.ore import OreEvaluation, frobenius_ring
from sage_codes.algebra.presentations import absolute_degree, absolute_generator, finite_field
from sage_codes.algebra.symbols import common_ring, symbol, symbols
from sage_codes.alphabets.expansion import Expansion
from sage_codes.common.arguments import brief, integer, is_integer, is_sequence, sequence
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageElement, SageField, SageMap, SageMatrix, WordLike
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.dispatch import arithmetic, is_narrow, per_backend, skew_arithmetic
from sage_codes.engines.skew_arithmetic import SkewArithmetic
from sage_codes.framework.code import BaseCode
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.linear.matrix_form import RankCode
from sage_codes.linear.matrix_words import read_entries
from sage_codes.metrics.sum_rank import SumRankMetric


class SquareMatrixCode(RankCode, MatrixWords):
    """The part of a restricted code that knows its fields, and its words as matrices."""

    _kind: str
    _symbols_are_rows = True
    _conjugation = 0  # the matrices are conjugated by raising to p^_conjugation

    def __init__(
        self,
        field: SageField,
        scalars: SageField,
        length: int,
        distance: int,
        basis: object,
        embedding: SageMap,
        *others: SageElement,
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
        self._distance = integer("distance", distance, 1, n, f"it is a rank of {n} x {n} matrices")
        category = Modules(scalars).FiniteDimensional().Finite()
        BaseCode.__init__(self, scalars, n, "BerlekampMassey", "rank", category)
        points = [] if basis is None else sequence("basis", basis, n)
        image = embedding(absolute_generator(field)) if isinstance(embedding, Map) else embedding
        given = [x for x in (*points, image, *others) if x is not None and not is_integer(x)]
        if given:
            K = self._alphabet = finite_field("the ring of the basis", common_ring("basis", given))
            if (
                K.characteristic() != field.characteristic()
                or absolute_degree(K) != absolute_degree(field) * n
            ):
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

    @abstractmethod
    def _symmetrize(self, square: Array) -> Array:
        """Take a uniform matrix (t, t) over the field of the matrices to a uniform one with the code's symmetry."""

    @cached_property
    def _alphabet(self) -> SageField:
        """
        The field `K`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._alphabet
            Finite Field in z of size 2^7
        """
        degree, p = int(self._n * absolute_degree(self._field)), self._field.characteristic()
        weight = 1 if is_narrow(p ** min(degree, 129), p) else 256
        require("operations", weight * degree**3, "building the extension field")
        return extension_field(self._field, self._n)

    @cached_property
    def _embedding(self) -> Embedding:
        """
        The embedding in `K` of the field of the matrices.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._embedding.small
            Finite Field of size 2
        """
        return Embedding(self._field, self._alphabet)

    @cached_property
    def _basis(self) -> tuple[SageElement, ...]:
        """
        The evaluation points.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._basis[:2]
            (1, z)
        """
        return tuple(powers(absolute_generator(self._alphabet), self._n))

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
        return OreEvaluation(frobenius_ring(self._alphabet, absolute_degree(self._field)))

    @per_backend
    def _arrays(self) -> Arithmetic:
        """
        The arithmetic of `K`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: C._arrays.field
            Finite Field in z of size 2^3
        """
        return arithmetic(self._alphabet)

    @cached_property
    def _scalar_embedding(self) -> Embedding:
        """
        The embedding in `K` of `GF(q)`, by way of the field of the matrices.

        EXAMPLES::

            sage: HermitianRankMetricCode(GF(16, "w"), 1, 1)._scalar_embedding.image
            w^2 + w
        """
        inside = Embedding(self.base_ring(), self._field)
        return Embedding(self.base_ring(), self._alphabet, self._embedding(inside.image))

    @per_backend
    def _scalar_expansion(self) -> Expansion:
        """
        The symbols over `GF(q)`.

        EXAMPLES::

            sage: HermitianRankMetricCode(GF(4, "w"), 3, 3)._scalar_expansion.degree
            6
        """
        return Expansion(Basis(self._scalar_embedding))

    @per_backend
    def _expansion(self) -> Expansion:
        """
        The symbols as the rows of the matrix.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5); X = C._expansion
            sage: X.big.elements(X.symbols(X.small.identity(7))) == list(C.dual_basis())
            True
        """
        return Expansion(self._column_basis)

    @per_backend
    def _skew(self) -> SkewArithmetic:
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

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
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
        rows = read_entries(name, self._expansion.small, word, (self._n, self._n))
        return self._arrays.elements(self._expansion.symbols(rows))

    def matrix_field(self) -> SageField:
        """
        Return the field of the entries of the matrices.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.matrix_field()
            Finite Field in w of size 2^2
        """
        return self._field

    def extension_field(self) -> SageField:
        """
        Return the field `K` of the symbols.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.extension_field()
            Finite Field in z of size 2^6
        """
        return self._alphabet

    def embedding(self) -> SageMap:
        """
        Return the map from the field of the matrices to `K`.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.embedding()(C.matrix_field().gen())
            z^3 + z^2 + z
        """
        return self._embedding.morphism()

    def evaluation_points(self) -> tuple[SageElement, ...]:
        """
        Return the basis `a` of `K`.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.evaluation_points()
            (1, z, z^2)
        """
        return self._basis

    def dual_basis(self) -> tuple[SageElement, ...]:
        """
        Return the basis `b` for which the traces of the `a_i b_j` form the identity.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).dual_basis()
            (1, z^2, z)
        """
        return tuple(Basis(self._embedding, self._basis).dual())

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the matrix of a word.

        EXAMPLES::

            sage: C = HermitianRankMetricCode(GF(4, "w"), 3, 2)
            sage: C.matrix_form_of_vector(C.encode([1, 0]))
            [0 0 0]
            [0 1 0]
            [0 0 1]
        """
        return self._expansion.small.new_matrix(self._expansion.rows(self._read(word)))

    def _conjugates(self, rows: Array) -> SageMatrix:
        """
        Return the matrix whose column `j` is that of the rows, under the twist `j` times.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 2, 2)
            sage: C._conjugates(C._arrays.identity(2))
            [1 0]
            [0 1]
        """
        twisted = self._arrays.frobenius(
            rows, np.arange(self._n) * int(absolute_degree(self._field))
        )
        return dense_matrix(self._alphabet, self._n, self._n, self._arrays.elements(twisted))

    def moore_matrix(self) -> SageMatrix:
        """
        Return the matrix of the `a_i^{Q^j}`, where `Q` is the order of the matrices' field.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(2), 3, 3).moore_matrix()
            [      1       1       1]
            [      z     z^2 z^2 + z]
            [    z^2 z^2 + z       z]
        """
        return self._conjugates(self._read(self._basis)[:, None].repeat(self._n, axis=1))

    def dickson_matrix(self, word: WordLike) -> SageMatrix:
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
