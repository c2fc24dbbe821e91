"""Words of several rows: their metric and their forms, which an interleaved code shares with its subcodes."""

from sage.structure.element import Matrix

from sage_codes.algebra.fields import Embedding, dense_matrix
from sage_codes.algebra.symbols import table
from sage_codes.alphabets.expansion import Expansion
from sage_codes.common.arguments import is_sequence, sequence
from sage_codes.common.types import Array, SageElement, SageMatrix, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.erasures import PositionErasures
from sage_codes.framework.interfaces import ErasureSource
from sage_codes.framework.interleavable import Interleavable
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.linear.block_erasures import BlockwiseErasures
from sage_codes.linear.matrix_form import RankCode
from sage_codes.linear.sum_rank import BaseSumRankCode
from sage_codes.metrics.interface import LinearMetric


class RowsCode(RankCode, MatrixWords):
    """A code whose words are several words of another code's space, one after another."""

    _inner: Interleavable
    _order: int  # the number of rows
    _horizontal: bool

    @property
    def _embedding(self) -> Embedding | None:
        """
        The embedding that the rows are read with.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._embedding is None
            True
        """
        return self._inner._embedding

    @per_backend
    def _measure(self) -> LinearMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._measure.layout()
            ('NRT', 1, 2)
        """
        return self._inner._measure.interleaved(self._order, self._horizontal)

    @property
    def _in_rank_metric(self) -> bool:
        """
        Whether the rows are weighed by ranks, so that the orientation matters.

        EXAMPLES::

            sage: InterleavedCode(LinearizedReedSolomonCode(GF(9, "z"), GF(3), [2], 1), 2)._in_rank_metric
            True
        """
        return isinstance(self._inner, BaseSumRankCode)

    @property
    def _expansion(self) -> Expansion:
        """
        The symbols over the subfield, in a rank metric.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(8), GF(2), [2], 1)
            sage: [InterleavedCode(C, 2, way).matrix_code().shapes() for way in ("vertical", "horizontal")]  # indirect doctest
            [((6, 2),), ((3, 4),)]
        """
        if not isinstance(self._inner, BaseSumRankCode):
            raise ValueError(
                f"matrices over a subfield need a rank metric, not the {self.metric()} metric"
            )
        return self._inner._expansion

    @property
    def _erasures(self) -> ErasureSource:
        """
        Erased positions or, in a rank metric, rows and columns.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._erasures.space()
            Vector space of dimension 10 over Finite Field of size 2
        """
        if self._order == 1:
            return self._inner._erasures
        return BlockwiseErasures(self) if self._in_rank_metric else PositionErasures(self)

    def _rows_of(self, a: Array) -> Array:
        """
        Return the rows of many words or messages, as words or messages of their own.

        EXAMPLES::

            sage: import numpy as np
            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._rows_of(np.arange(4)[None]).tolist()
            [[0, 1], [2, 3]]
        """
        return a.reshape(len(a) * self._order, a.shape[1] // self._order, *a.shape[2:])

    def _joined(self, rows: Array) -> Array:
        """
        Undo :meth:`_rows_of`.

        EXAMPLES::

            sage: import numpy as np
            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._joined(np.arange(4).reshape(2, 2)).tolist()
            [[0, 1, 2, 3]]
        """
        return rows.reshape(len(rows) // self._order, self._order * rows.shape[1], *rows.shape[2:])

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Read a flat word, its matrix, or a list of its rows in any of their forms.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2)._flatten("word", [range(5), [1] * 5])
            [0, 1, 2, 3, 4, 1, 1, 1, 1, 1]
        """
        shape = self._order, self._inner._n
        if isinstance(word, Matrix):
            if self._order > 1 or word.dimensions() == shape:
                return table(name, word, shape)
            return self._inner._flatten(name, word)
        rows = sequence(name, word)
        if not any(is_sequence(row) or isinstance(row, Matrix) for row in rows):
            return sequence(name, rows, self._n)
        if self._order == 1 and len(rows) > 1:
            rows = [rows]
        flat = (
            self._inner._flatten(f"each row of {name}", row)
            for row in sequence(name, rows, self._order)
        )
        return [x for row in flat for x in row]

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs this code.

        EXAMPLES::

            sage: C = InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2); C.backend() == C.original_code().backend()
            True
        """
        return self._inner.backend()

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return a word as a matrix, with a row for each interleaved word.

        EXAMPLES::

            sage: C = InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2); C.matrix_form_of_vector(C.encode([1, 0, 0, 1]))
            [1 1 1 1 1]
            [0 1 2 3 4]
        """
        entries = self._arrays.elements(self._read(word))
        return dense_matrix(self._alphabet, self._order, self._inner._n, entries)
