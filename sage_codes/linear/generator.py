"""Linear codes that are given by a generator matrix."""

from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder
from sage.structure.element import Matrix

from sage_codes.algebra.presentations import finite_field
from sage_codes.algebra.symbols import common_ring, symbols
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, sequence
from sage_codes.common.types import SageElement, SageField
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.span_code import SpanCode
from sage_codes.linear.code import BaseLinearCode


def read_generator(generator: object, field: SageField = None) -> list[list[SageElement]]:
    """
    Return the rows of a matrix, of a code's generator matrix, or of nested lists.

    Their entries lie in the given field, or else in a finite field of their own.

    EXAMPLES::

        sage: from sage_codes.linear.generator import read_generator
        sage: read_generator([[GF(3)(1), 5]]), read_generator(codes.HammingCode(GF(2), 2))
        ([[1, 2]], [[1, 1, 1]])
    """
    if hasattr(generator, "generator_matrix"):
        generator = generator.generator_matrix()
    given = generator.rows() if isinstance(generator, Matrix) else sequence("generator", generator)
    rows = [sequence("each row of generator", row) for row in given]
    if not rows or not rows[0]:
        raise ValueError(f"generator must have rows and columns, unlike {brief(generator)}")
    if field is None:
        field = finite_field("the ring of generator", common_ring("generator", sum(rows, [])))
    return [symbols("each row of generator", field, row, len(rows[0])) for row in rows]


class GeneratorMatrixCode(SpanCode, BaseLinearCode):
    """The span of the rows of a matrix. A subclass adds the metric."""

    _registered_encoders = {"GeneratorMatrix": LinearCodeGeneratorMatrixEncoder}

    def _set_rows(self, rows: list[list[SageElement]], metric: str) -> None:
        """
        Keep the rows that are independent of the earlier ones, and set up the parent.

        EXAMPLES::

            sage: LinearNRTCode(matrix(GF(3), [[0, 0], [2, 1], [1, 2]]), 2).generator_matrix()  # indirect doctest
            [2 1]
        """
        field, n = rows[0][0].parent(), len(rows[0])
        A = arithmetic(field)
        kept = Span(A, A.array([x for row in rows for x in row]).reshape(-1, n)).kept
        if not kept:
            raise ValueError("generator must not be zero: a code here has dimension at least 1")
        self._rows, self._k = tuple(tuple(rows[i]) for i in kept), len(kept)
        BaseLinearCode.__init__(self, field, n, "NearestNeighbor", metric)

    @per_backend
    def _span(self) -> Span:
        """
        The rows on arrays.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._arrays.elements(C._span.generators[1])
            [0, 1, 2, 0]
        """
        entries = self._arrays.array([x for row in self._rows for x in row])
        return Span(self._arrays, entries.reshape(self._k, self._n))

    def dual_code(self) -> BaseLinearCode:
        """
        Return the dual for the dot product, in the same metric.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C.dual_code()
            [3, 2] linear sum-rank code with 2 block(s) over GF(4)/GF(2)
        """
        self._require_dual()
        return self._spanned_by(self.parity_check_matrix())
