"""Words that list the entries of matrices: their forms, their metric and their erasures."""

from typing import TypeAlias

import numpy as np
from sage.rings.integer import Integer
from sage.sets.pythonclass import Set_PythonType
from sage.structure.element import Matrix, parent

from sage_codes.algebra.symbols import symbols, table
from sage_codes.common.arguments import brief, integer, is_sequence, sequence
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageField, SageMatrix, SageSpace, WordLike
from sage_codes.engines.arithmetic import Arithmetic
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.interfaces import Counts, ErasureSource
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.metrics.ranks import MatrixMetric

Shapes: TypeAlias = list[tuple[int, int]]


def read_entries(name: str, A: Arithmetic, matrix: object, shape: tuple[int, int]) -> Array:
    """
    Return the array of a matrix of this shape, or of the list of its rows.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import arithmetic; from sage_codes.linear.matrix_words import read_entries
        sage: read_entries("M", arithmetic(GF(3)), [[1, 5]], (1, 2)).tolist()
        [[1, 2]]
    """
    if (
        isinstance(matrix, Matrix)
        and matrix.base_ring() is A.field
        and matrix.dimensions() == shape
    ):
        return A.rows(matrix)
    return A.array(symbols(name, A.field, table(name, matrix, shape))).reshape(shape)


def require_one_block(count: int) -> None:
    """
    Refuse a word of several blocks, where a rank is asked for.

    EXAMPLES::

        sage: LinearizedReedSolomonCode(GF(9), GF(3), [2, 1], 1).rank_weight_of_vector([0, 0, 1])  # indirect doctest
        Traceback (most recent call last):
        ...
        ValueError: this needs a code of one block, not of 2; see weight() and block_matrices()
    """
    if count > 1:
        raise ValueError(
            f"this needs a code of one block, not of {count}; see weight() and block_matrices()"
        )


class _LineErasures:
    """Erased rows and columns, counted through all matrices. A code that has a parent takes the erasures of that."""

    def __init__(self, code: "MatrixEntries"):
        """
        Take the code.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._erasures.space()
            Set of Python objects of class 'tuple'
        """
        self._code, self._parent = code, code._parent

    def counts(self, erasures: object) -> Counts:
        """
        Check the numbers of rows and columns.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._erasures.counts([1, 2])
            (1, 2)
        """
        if self._parent is not None:
            return self._parent._erasures.counts(erasures)
        if not is_sequence(erasures):
            raise TypeError(f"erasures must be a pair (rows, columns), not {brief(erasures)}")
        (rows, columns), (height, width) = (
            sequence("erasures", erasures, 2),
            np.sum(self._code._shapes, axis=0),
        )
        return integer("the erased rows", rows, 0, height), integer(
            "the erased columns", columns, 0, width
        )

    def space(self) -> SageSpace:
        """
        Return the space of pairs (rows, columns).

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); ([0], []) in M._erasures.space()
            True
        """
        return Set_PythonType(tuple)

    def transmit(
        self, rng: np.random.Generator, word: Array, weight: int, counts: Counts
    ) -> tuple[Array, object]:
        """
        Set random rows and columns to zero, and add an error of this weight to the rest.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); y, (rows, columns) = M.error_erasure_channel(1, (1, 0))(M.zero()); M.weight(y), len(rows), columns
            (1, 1, [])
        """
        C, A = self._code, self._code._arrays
        if self._parent is not None:
            received, erased = self._parent._erasures.transmit(
                rng, C._to_parent(word[None])[0], weight, counts
            )
            return C._from_parent(received[None])[0][0], erased
        assert isinstance(counts, tuple)
        sides = np.array(C._shapes).T
        flags = [
            rng.permutation(side.sum()) < count for side, count in zip(sides, counts, strict=True)
        ]
        rows, columns = (
            np.split(~x, side.cumsum()[:-1]) for x, side in zip(flags, sides, strict=True)
        )
        kept = [x[r][:, c] for x, r, c in zip(C._measure.blocks, rows, columns, strict=True)]
        rest = MatrixMetric(A, [(len(x), x.shape[1]) for x in kept if x.size])
        integer("weight", weight, 0, rest.largest, "these erasures leave no room for more")
        places, received = np.concatenate([x.ravel() for x in kept]), A.zeros((C._n,))
        received[places] = (
            A.add(word[places], rest.errors(rng, 1, weight)[0]) if weight else word[places]
        )
        return received, tuple(np.flatnonzero(x).tolist() for x in flags)


class MatrixEntries(BaseCode, MatrixWords):
    """A code whose words are the entries of some matrices, one after another and row by row."""

    _shapes: Shapes

    @per_backend
    def _arrays(self) -> Arithmetic:
        """
        The arithmetic of the entries.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._arrays.order
            2
        """
        return arithmetic(self._alphabet)

    @per_backend
    def _measure(self) -> MatrixMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._measure.largest
            2
        """
        require("symbols", self._n, "a word of this code")
        return MatrixMetric(self._arrays, self._shapes)

    @property
    def _erasures(self) -> ErasureSource:
        """
        Erased rows and columns.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._erasures.counts((0, 3))
            (0, 3)
        """
        return _LineErasures(self)

    def _read(self, word: WordLike, name: str = "word") -> Array:
        """
        Read a flat word, its matrix, or the tuple of its matrices. A matrix may be the list of its rows.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); [[1, 1, 0], [0, 1, 1]] in M  # indirect doctest
            True
        """
        if parent(word) is self._space:
            return super()._read(word, name)
        parts = [word] if isinstance(word, Matrix) else sequence(name, word)
        if not any(isinstance(x, Matrix) or is_sequence(x) for x in parts):
            return super()._read(parts, name)
        if len(parts) == 2 and parent(parts[0]) is self._space:
            raise TypeError(
                f"{name} must be one word: only a decoder of erasures takes (word, erasures)"
            )
        A, first = self._arrays, parts[0]
        is_tuple = isinstance(first, Matrix) or is_sequence(first) and any(map(is_sequence, first))
        if isinstance(word, Matrix) or not is_tuple:
            places, table = self._side_by_side(), first if is_tuple else parts
            return read_entries(name, A, table, (len(places), places.shape[1])).ravel()[
                places.ravel().argsort()
            ]
        pairs = zip(
            sequence(f"the matrices of {name}", parts, len(self._shapes)), self._shapes, strict=True
        )
        return np.hstack([read_entries(name, A, *pair).ravel() for pair in pairs])

    def _side_by_side(self) -> Array:
        """
        Return the places of the entries of one matrix that has those of a word side by side.

        EXAMPLES::

            sage: MatrixCode([(matrix(GF(3), 2, 1, [1, 1]),) * 2])._side_by_side().tolist()
            [[0, 2], [1, 3]]
        """
        if len({m for m, _ in self._shapes}) > 1:
            raise ValueError(
                "the matrices of a word have several heights, so it is a tuple; see block_matrices()"
            )
        return np.hstack(self._measure.blocks)

    def matrix_field(self) -> SageField:
        """
        Return the field of the entries.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.matrix_field()
            Finite Field of size 2
        """
        return self._alphabet

    def shapes(self) -> tuple[tuple[Integer, Integer], ...]:
        """
        Return the numbers of rows and of columns of each matrix of a word.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.shapes()
            ((2, 3),)
        """
        return tuple((Integer(m), Integer(n)) for m, n in self._shapes)

    def block_matrices(self, word: WordLike) -> list[SageMatrix]:
        """
        Return the matrices of a word. Their ranks add up to its weight.

        EXAMPLES::

            sage: MatrixCode([(matrix(GF(3), [1, 1]), matrix(GF(3), [1]))]).block_matrices([0, 1, 2])
            [[0 1], [2]]
        """
        array = self._read(word)
        return [self._arrays.new_matrix(array[block]) for block in self._measure.blocks]

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the matrix of a word. The matrices of a tuple stand side by side, and must have one height.

        EXAMPLES::

            sage: MatrixCode([(matrix(GF(3), [1, 1]), matrix(GF(3), [1]))]).matrix_form_of_vector([0, 1, 2])
            [0 1 2]
        """
        return self._arrays.new_matrix(self._read(word)[self._side_by_side()])

    def rank_weight_of_vector(self, word: WordLike) -> Integer:
        """
        Return the rank of a word, in a code of single matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.rank_weight_of_vector([1] * 6)
            1
        """
        require_one_block(len(self._shapes))
        return self.weight(word)

    def rank_support_of_vector(self, word: WordLike) -> SageSpace:
        """
        Return the space of the columns of a word, in a code of single matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.rank_support_of_vector([1] * 6).basis_matrix()
            [1 1]
        """
        require_one_block(len(self._shapes))
        return self.matrix_form_of_vector(word).column_space()
