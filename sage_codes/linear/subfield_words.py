"""Words over an extension field, as blocks and as matrices over the subfield in which ranks are taken."""

from collections.abc import Sized
from functools import cached_property
from itertools import accumulate, pairwise

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.algebra.fields import Embedding
from sage_codes.algebra.ore import OreEvaluation, frobenius_ring
from sage_codes.algebra.presentations import absolute_degree, finite_field
from sage_codes.alphabets.expansion import Expansion, expansion
from sage_codes.common.arguments import brief, is_sequence, sequence
from sage_codes.common.types import (
    SageElement,
    SageField,
    SageMap,
    SageMatrix,
    SageVector,
    WordLike,
)
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.linear.matrix_form import RankCode
from sage_codes.linear.matrix_words import read_entries


class SubfieldWords(RankCode, MatrixWords):
    """The forms of a word in the sum-rank metric. Over an infinite field it has blocks, but no matrices."""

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

    @cached_property
    def _subfield(self) -> SageField:
        """
        The finite field `F`, unless the code was given one.

        EXAMPLES::

            sage: K.<z> = GF(16); ring = OrePolynomialRing(K, K.frobenius_endomorphism(2), "X")
            sage: ReedSolomonGabidulinCode(ring, [1], [[1, z]], 2)._subfield
            Finite Field in z2 of size 2^2
        """
        K = self._alphabet
        if not self.is_finite():
            raise ValueError(f"the matrices of a word need a finite field, not {K}")
        return GF(K.characteristic() ** (absolute_degree(K) // self._evaluation._degree))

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

    @cached_property
    def _embedding(self) -> Embedding | None:
        """
        The embedding of the subfield.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C._embedding.image
            z^2 + z
        """
        return Embedding(self._subfield, self._alphabet) if self.is_finite() else None

    @cached_property
    def _evaluation(self) -> OreEvaluation:
        """
        The maps of the Ore ring, unless the code was given one.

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
        return self._expansion._embedding.morphism()

    @per_backend
    def _expansion(self) -> Expansion:
        """
        The columns of the matrices, in the basis of the powers of the generator.

        EXAMPLES::

            sage: X = LinearizedReedSolomonCode(GF(9, "z"), GF(3), [2, 2], 2)._expansion
            sage: X.big.elements(X.symbols(X.small.identity(2)))
            [1, z]
        """
        return expansion(self._subfield, self._alphabet)

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Read a word, also as its matrix or as the matrices of its blocks.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._flatten("word", [matrix(2, 2, [1, 0, 1, 1]), matrix(2, 1, [0, 1])])
            [z + 1, z, z]
        """
        if not self.is_finite():
            return self._flatten_blocks(name, word)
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
        return self._flatten_blocks(name, parts)

    def _from_columns(self, name: str, matrix: object, width: int) -> list[SageElement]:
        """
        Return the symbol of each column of a matrix over the subfield.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._from_columns("word", [[1, 0], [1, 1]], 2)
            [z + 1, z]
        """
        X = self._expansion
        return X.big.elements(X.symbols(read_entries(name, X.small, matrix, (X.degree, width)).T))

    def sub_field(self) -> SageField:
        """
        Return the subfield over which ranks are taken.

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: C.sub_field()
            Finite Field of size 3
        """
        return self._subfield

    def matrix_form_of_vector(self, word: WordLike, basis: object = None) -> SageMatrix:
        """
        Return the matrix over the subfield that has a column for each symbol of a word.

        INPUT:

        - ``basis`` -- the basis of the field in which a column has the coordinates; by default the powers of the generator, from 1

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: C.matrix_form_of_vector([1, z, z + 2, 0])
            [1 0 2 0]
            [0 1 1 0]
        """
        X = expansion(self._subfield, self._alphabet, basis)
        return X.small.new_matrix(X.rows(self._read(word)).T)

    def vector_form_of_matrix(self, word: WordLike, basis: object = None) -> SageVector:
        """
        Return the flat word of a matrix, or of a word in any other form. This undoes ``matrix_form_of_vector``.

        INPUT:

        - ``basis`` -- the basis in which the columns of the matrix are coordinates; by default the powers of the generator

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearizedReedSolomonCode(K, GF(2), [2], 1); M = matrix(GF(2), [[1, 1], [0, 1]])
            sage: C.vector_form_of_matrix(M), C.vector_form_of_matrix(M, basis=[z, z + 1])
            ((1, z + 1), (z, 1))
        """
        if basis is None:
            return self._write(self._read(word))
        X = expansion(self._subfield, self._alphabet, basis)
        if isinstance(word, Matrix):
            return self._write(
                X.symbols(read_entries("word", X.small, word, (X.degree, self._n)).T)
            )
        parts = sequence("word", word)
        if not any(isinstance(x, Matrix) or is_sequence(x) for x in parts):
            raise TypeError(
                f"with a basis, word must be a matrix or the matrices of its blocks, not {brief(word)}"
            )
        return self._write(X.symbols(self._expansion.rows(self._read(parts))))

    def block_matrices(self, word: WordLike, basis: object = None) -> list[SageMatrix]:
        """
        Return the matrix of each block of a word. Their ranks add up to its weight.

        INPUT:

        - ``basis`` -- as for :meth:`matrix_form_of_vector`

        EXAMPLES::

            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: [M.rank() for M in C.block_matrices([1, z, z + 2, 0])]
            [2, 1]
        """
        whole = self.matrix_form_of_vector(word, basis)
        return [whole[:, part] for part in self._slices]

    def _flatten_blocks(self, name: str, word: WordLike) -> list[SageElement]:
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
