"""
Linear codes in the sum-rank metric

A word is a run of blocks over a field `K`. A block weighs the dimension of the span of its symbols
over a subfield `F`: the fixed field of an Ore ring.
"""

from collections.abc import Callable, Sized
from functools import cached_property
from itertools import accumulate, pairwise

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.algebra.fields import Basis, Embedding, dense_matrix
from sage_codes.algebra.ore import OreEvaluation, frobenius_ring
from sage_codes.algebra.presentations import absolute_degree, field_order, finite_field
from sage_codes.algebra.symbols import symbols, table
from sage_codes.alphabets.expansion import Expansion
from sage_codes.common.arguments import brief, integer, is_sequence, sequence
from sage_codes.common.storage import stored
from sage_codes.common.types import (
    Parameters,
    SageElement,
    SageField,
    SageMap,
    SageMatrix,
    SageNumber,
    SageRing,
    SageVector,
    WordLike,
)
from sage_codes.engines.dispatch import per_backend, skew_arithmetic
from sage_codes.engines.skew_arithmetic import SkewArithmetic
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.linear.block_erasures import BlockwiseErasures
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.generator import CheckMatrixCode, GeneratorMatrixCode, Rows, read_matrix
from sage_codes.metrics.sum_rank import SumRankMetric


class BaseSumRankCode(BaseLinearCode):
    """A linear code in the sum-rank metric."""

    _evaluation: OreEvaluation
    _lengths: list[int]  # of the blocks

    @cached_property
    def _slices(self) -> list[slice]:
        """
        The positions of each block.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._slices
            [slice(0, 2, None), slice(2, 3, None)]
        """
        return [slice(*ends) for ends in pairwise(accumulate(self._lengths, initial=0))]

    @property
    def _erasures(self) -> BlockwiseErasures:
        """
        The rows and the columns of each block.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._erasures.counts([1, 0])
            (1, 0)
        """
        return BlockwiseErasures(self)

    def _spanned_by(self, generator: SageMatrix) -> BaseLinearCode:
        """
        Return the code with this generator matrix, in this one's metric.

        EXAMPLES::

            sage: K.<z> = GF(16); ring = OrePolynomialRing(K, K.frobenius_endomorphism(2), "X")
            sage: ReedSolomonGabidulinCode(ring, [1], [[1, z]], 2)._spanned_by(matrix([[1, z]]))
            [2, 1] linear sum-rank code with 1 block(s) over GF(16)/GF(4)
        """
        if not self.is_finite():
            return InfiniteSumRankCode(generator, self._evaluation._ring, self._lengths)
        return LinearSumRankCode(generator, self._fixed_field(), self._lengths)

    def _fixed_field(self) -> SageField:
        """
        Return the finite field `F`.

        EXAMPLES::

            sage: K.<z> = GF(16); ring = OrePolynomialRing(K, K.frobenius_endomorphism(2), "X")
            sage: ReedSolomonGabidulinCode(ring, [1], [[1, z]], 2)._fixed_field()
            Finite Field in z2 of size 2^2
        """
        K = self._alphabet
        return GF(K.characteristic() ** (absolute_degree(K) // self._evaluation._degree))

    @per_backend
    def _skew(self) -> SkewArithmetic:
        """
        The operations that depend on the twist.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._skew.A.name
            'generic'
        """
        return skew_arithmetic(self._evaluation)

    @per_backend
    def _measure(self) -> SumRankMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._measure.A.field.characteristic()
            3
        """
        return SumRankMetric(self._skew, self._lengths)

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Read a flat word, or a list of blocks.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._flatten("word", [[1, 2, 3], [4, 5, 6]])
            [1, 2, 3, 4, 5, 6]
        """
        entries = sequence(name, word)
        if not any(map(is_sequence, entries)):
            return sequence(name, entries, self._n)
        blocks = zip(sequence(name, entries, len(self._lengths)), self._lengths, strict=True)
        return [x for block, size in blocks for x in sequence(f"a block of {name}", block, size)]

    def block_lengths(self) -> tuple[Integer, ...]:
        """
        Return the lengths of the blocks.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C.block_lengths()
            (3, 3)
        """
        return tuple(map(Integer, self._lengths))

    def blocks(self, word: WordLike) -> list[SageVector]:
        """
        Return a word as a list of vectors.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C.blocks(range(6))
            [(0, 1, 2), (0, 1, 2)]
        """
        flat = self._write(self._read(word))
        return [flat[part] for part in self._slices]

    def _bound(self, distance: int | None, radius: Callable[[int], int]) -> SageNumber:
        """
        Return the size of the ambient space over that of a ball, whose radius is a function.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C._bound(1, lambda d: d - 1) == 16^6
            True
        """
        ball = sum(self._measure.sphere_sizes(radius(self._read_distance(distance))))
        return field_order(self._alphabet) ** self._n / ball

    def sphere_packing_bound(self, distance: int | None = None) -> Integer:
        """
        Return the sphere-packing bound on the size of a code in this space.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C.sphere_packing_bound()
            951
        """
        return self._bound(distance, lambda d: (d - 1) // 2).floor()

    def gilbert_varshamov_bound(self, distance: int | None = None) -> Integer:
        """
        Return the size that some code in this space reaches, by Gilbert's argument.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C.gilbert_varshamov_bound()
            5
        """
        return self._bound(distance, lambda d: d - 1).ceil()


class SubfieldSumRankCode(BaseSumRankCode, MatrixWords):
    """A code over a finite field whose subfield `F` is given, so that its blocks are matrices."""

    _subfield: SageField

    def _set_subfield(self, field: SageField, subfield: SageField) -> int:
        """
        Check the subfield, and return the degree of the field over it.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(GF(8, "z"), [1]), GF(4), [1])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: subfield must be a subfield of Finite Field in z of size 2^3, not Finite Field in z2 of size 2^2
        """
        self._subfield = finite_field("subfield", subfield)
        m, rest = divmod(absolute_degree(field), absolute_degree(subfield))
        if rest or field.characteristic() != subfield.characteristic():
            raise ValueError(f"subfield must be a subfield of {field}, not {subfield}")
        return int(m)

    def _fixed_field(self) -> SageField:
        """
        Return the subfield as it was given.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(GF(16, "z"), [1]), GF(4, "b"), [1])._fixed_field()
            Finite Field in b of size 2^2
        """
        return self._subfield

    @cached_property
    def _embedding(self) -> Embedding:
        """
        The embedding of the subfield.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C._embedding.image
            z^2 + z
        """
        return Embedding(self._subfield, self._alphabet)

    @cached_property
    def _evaluation(self) -> OreEvaluation:  # type: ignore[override]
        """
        The maps of the Ore ring.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C._evaluation.degree()
            2
        """
        return OreEvaluation(frobenius_ring(self._alphabet, absolute_degree(self._subfield)))

    def embedding(self) -> SageMap:
        """
        Return the map by which the code reads elements of the subfield.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C.embedding()(GF(4, "b").gen())
            z^2 + z
        """
        return self._embedding.morphism()

    @per_backend
    def _expansion(self) -> Expansion:
        """
        The columns of the matrices, in the basis of the powers of the generator.

        EXAMPLES::

            sage: X = LinearizedReedSolomonCode(GF(9, "z"), GF(3), [2, 2], 2)._expansion
            sage: X.big.elements(X.symbols(X.small.identity(2)))
            [1, z]
        """
        return Expansion(Basis(self._embedding))

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Read a word, also as its matrix or as the matrices of its blocks.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._flatten("word", [matrix(2, 2, [1, 0, 1, 1]), matrix(2, 1, [0, 1])])
            [z + 1, z, z]
        """
        m = self._evaluation._degree
        if isinstance(word, Matrix):
            return self._from_columns(name, word, self._n)
        parts = sequence(name, word)
        if any(isinstance(x, Matrix) or getattr(x, "ndim", 0) == 2 for x in parts):
            blocks = zip(sequence(name, parts, len(self._lengths)), self._lengths, strict=True)
            return [
                x for b, size in blocks for x in self._from_columns(f"a block of {name}", b, size)
            ]
        rows = all(isinstance(x, Sized) and is_sequence(x) and len(x) == self._n for x in parts)
        if rows and len(parts) == m and (m > 1 or len(self._lengths) > 1):
            return self._from_columns(name, parts, self._n)
        return super()._flatten(name, parts)

    def _from_columns(self, name: str, matrix: object, width: int) -> list[SageElement]:
        """
        Return the symbol of each column of a matrix over the subfield.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._from_columns("word", [[1, 0], [1, 1]], 2)
            [z + 1, z]
        """
        X = self._expansion
        entries = symbols(name, self._subfield, table(name, matrix, (X.degree, width)))
        return X.big.elements(X.symbols(X.small.array(entries).reshape(X.degree, width).T))

    def sub_field(self) -> SageField:
        """
        Return the subfield over which ranks are taken.

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: C.sub_field()
            Finite Field of size 3
        """
        return self._subfield

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the matrix over the subfield that has a column for each symbol of a word.

        A column holds the coefficients of the powers of the field's generator, from 1.

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: C.matrix_form_of_vector([1, z, z + 2, 0])
            [1 0 2 0]
            [0 1 1 0]
        """
        X, array = self._expansion, self._read(word)
        return dense_matrix(self._subfield, X.degree, self._n, X.small.elements(X.rows(array).T))

    def block_matrices(self, word: WordLike) -> list[SageMatrix]:
        """
        Return the matrix of each block of a word. Their ranks add up to its weight.

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: [M.rank() for M in C.block_matrices([1, z, z + 2, 0])]
            [2, 1]
        """
        whole = self.matrix_form_of_vector(word)
        return [whole[:, part] for part in self._slices]


class _AnySumRankCode(GeneratorMatrixCode, BaseSumRankCode):
    """The span of the rows of a matrix. A block may be longer than the degree of `K` over `F`."""

    def _set_blocks(self, rows: Rows, block_lengths: object) -> None:
        """
        Check the lengths, and set up the parent.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(GF(4, "z"), [1, 1]), GF(2), [1, 2])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: block_lengths must add up to the 2 columns of generator, but [1, 2] add up to 3
        """
        self._lengths = [
            integer("a block length", x, 1) for x in sequence("block_lengths", block_lengths)
        ]
        if sum(self._lengths) != rows.length:
            raise ValueError(
                f"block_lengths must add up to the {rows.length} columns of generator, but "
                f"{brief(self._lengths)} add up to {sum(self._lengths)}"
            )
        self._set_rows(rows, "sum-rank")

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C
            [3, 1] linear sum-rank code with 2 block(s) over GF(4)/GF(2)
        """
        K = self._alphabet
        field = (
            f"GF({field_order(K)})/GF({field_order(self._fixed_field())})"
            if self.is_finite()
            else K
        )
        return f"[{self._n}, {self._k}] linear sum-rank code with {len(self._lengths)} block(s) over {field}"


@stored
class LinearSumRankCode(_AnySumRankCode, CheckMatrixCode, SubfieldSumRankCode):
    """
    The span of the rows of a matrix, in the sum-rank metric.

    A word is a run of blocks. A block weighs the dimension of the span of its symbols over the
    subfield. One block gives the rank metric, and blocks of length 1 give the Hamming metric. The
    default decoder enumerates the code.

    INPUT:

    - ``generator`` -- a matrix over a finite field, or a linear code; a row that depends on the
      earlier ones is dropped
    - ``subfield`` -- a subfield of that field
    - ``block_lengths`` -- positive integers that add up to the number of columns

    EXAMPLES::

        sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
        sage: C.minimum_distance(), C.is_optimal()
        (3, True)
        sage: C.decode_to_code([z, z + 1, 1])
        (z, z + 1, z)
    """

    def __init__(self, generator: object, subfield: SageField, block_lengths: object):
        """
        Check the parameters.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(ZZ, [1, 1]), GF(2), [2])
            Traceback (most recent call last):
            ...
            TypeError: generator must hold elements of a finite field or ring, such as vector(GF(7), [1, 2, 3]), not [1, 1]
        """
        rows = read_matrix("generator", generator)
        self._set_subfield(rows.field, subfield)
        self._set_blocks(rows, block_lengths)

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._parameters()["block_lengths"]
            (2, 1)
        """
        return {
            "generator": self._rows,
            "subfield": self._subfield,
            "block_lengths": tuple(self._lengths),
        }


@stored
class InfiniteSumRankCode(_AnySumRankCode):
    """The span of the rows of a matrix over an infinite field, in the metric of an Ore ring."""

    def __init__(self, generator: object, ore_ring: SageRing, block_lengths: object):
        """
        Take the ring in place of the subfield.

        EXAMPLES::

            sage: ReedSolomonGabidulinCode(QQ["X"], [0, 1], [[1], [1]], 2).subcode([1])  # indirect doctest
            [2, 1] linear sum-rank code with 2 block(s) over Rational Field
        """
        self._evaluation = OreEvaluation(ore_ring)
        self._set_blocks(read_matrix("generator", generator, ore_ring.base_ring()), block_lengths)

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: ReedSolomonGabidulinCode(QQ["X"], [0, 1], [[1], [1]], 2).subcode([1])._parameters()["generator"]
            ((1, 1),)
        """
        return {
            "generator": self._rows,
            "ore_ring": self._evaluation._ring,
            "block_lengths": tuple(self._lengths),
        }
