"""Linear codes that are given by a generator matrix."""

from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import Self, cast

from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder
from sage.structure.element import Matrix

from sage_codes.algebra.presentations import finite_field, is_finite_field
from sage_codes.algebra.symbols import common_ring, symbols
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, sequence
from sage_codes.common.types import Array, Parameters, SageElement, SageField
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.span_code import SpanCode
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.products import SagesProducts


class Rows:
    """A matrix in a form that every backend reads: over a finite field, as its integers."""

    def __init__(self, field: SageField, rows: Array):
        """
        Take rows on the backend in use.

        EXAMPLES::

            sage: from sage_codes.linear.generator import read_matrix
            sage: read_matrix("G", matrix(GF(3), 2, 5)).length
            5
        """
        A = arithmetic(field)
        self.field, self.length, self._values = (
            field,
            rows.shape[1],
            A.integers(rows) if A.order else rows,
        )

    def array(self) -> Array:
        """
        Return the rows on the backend in use.

        EXAMPLES::

            sage: from sage_codes.linear.generator import read_matrix
            sage: read_matrix("G", identity_matrix(GF(3), 2)).array().tolist()
            [[1, 0], [0, 1]]
        """
        A = arithmetic(self.field)
        return A.from_integers(self._values) if A.order else self._values

    def elements(self) -> tuple[tuple[SageElement, ...], ...]:
        """
        Return the rows as they are stored.

        EXAMPLES::

            sage: from sage_codes.linear.generator import read_matrix
            sage: read_matrix("G", identity_matrix(GF(3), 2)).elements()
            ((1, 0), (0, 1))
        """
        return tuple(tuple(arithmetic(self.field).elements(row)) for row in self.array())


def read_matrix(name: str, value: object, field: SageField = None) -> Rows:
    """
    Read a matrix, a code's generator matrix, or nested lists.

    Their entries lie in the given field, or else in a finite field of their own.

    EXAMPLES::

        sage: from sage_codes.linear.generator import read_matrix
        sage: read_matrix("G", [[GF(3)(1), 5]]).elements(), read_matrix("G", codes.HammingCode(GF(2), 2)).elements()
        (((1, 2),), ((1, 1, 1),))
    """
    if hasattr(value, "generator_matrix"):
        value = value.generator_matrix()
    if (
        isinstance(value, Matrix)
        and value.ncols()
        and field is None
        and is_finite_field(value.base_ring())
    ):
        field = finite_field(f"the ring of {name}", value.base_ring())
        return Rows(field, arithmetic(field).rows(value))
    given = value.rows() if isinstance(value, Matrix) else sequence(name, value)
    rows = [sequence(f"each row of {name}", row) for row in given]
    if not rows or not rows[0]:
        raise ValueError(f"{name} must have rows and columns, unlike {brief(value)}")
    if field is None:
        field = finite_field(f"the ring of {name}", common_ring(name, list(chain(*rows))))
    read = (symbols(f"each row of {name}", field, row, len(rows[0])) for row in rows)
    return Rows(field, arithmetic(field).array(list(chain(*read))).reshape(len(rows), -1))


class GeneratorMatrixCode(SpanCode, SagesProducts):
    """The span of the rows of a matrix. A subclass adds the metric."""

    _registered_encoders = {"GeneratorMatrix": LinearCodeGeneratorMatrixEncoder}
    _longest_for_sage = 2048
    _syndromes = ModuleCode._syndromes  # the checks need not be in echelon form

    def _set_rows(self, rows: Rows, metric: str) -> None:
        """
        Keep the rows that are independent of the earlier ones, and set up the parent.

        EXAMPLES::

            sage: LinearNRTCode(matrix(GF(3), [[0, 0], [2, 1], [1, 2]]), 2).generator_matrix()  # indirect doctest
            [2 1]
        """
        if not len(basis := Span(arithmetic(rows.field), rows.array()).generators):
            raise ValueError("generator must not be zero: a code here has dimension at least 1")
        self._given_rows, self._k = Rows(rows.field, basis), len(basis)
        BaseLinearCode.__init__(self, rows.field, rows.length, "NearestNeighbor", metric)

    @cached_property
    def _rows(self) -> tuple[tuple[SageElement, ...], ...]:
        """
        The rows as they are stored.

        EXAMPLES::

            sage: LinearHammingCode(identity_matrix(GF(3), 2))._rows
            ((1, 0), (0, 1))
        """
        return self._given_rows.elements()

    @per_backend
    def _span(self) -> Span:
        """
        The rows on arrays.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._arrays.elements(C._span.generators[1])
            [0, 1, 2, 0]
        """
        return Span(self._arrays, self._given_rows.array(), is_basis=True)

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


class CheckMatrixCode(GeneratorMatrixCode):
    """A code whose constructor takes the generator first, and which can also come from its parity checks."""

    _given_checks: Rows | None = None

    @classmethod
    def from_parity_check_matrix(cls, H: object, *arguments: object, **options: object) -> Self:
        """
        Return the code of the words `y` with `H y = 0`.

        Its ``parity_check_matrix`` and its syndromes are those of `H` as it is, even if some rows depend on others.

        INPUT:

        - ``H`` -- a matrix over a finite field
        - ``arguments``, ``options`` -- those that the constructor takes after the generator

        EXAMPLES::

            sage: H = matrix(GF(2), [[1, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0]]); C = LinearNRTCode.from_parity_check_matrix(H, 2)
            sage: C.dimension(), C.parity_check_matrix() == H, C.syndrome([1, 0, 0, 0])
            (2, True, (1, 0, 1))
        """
        checks = read_matrix("H", H)
        A = arithmetic(checks.field)
        if not len(basis := Span(A, checks.array()).orthogonal()):
            raise ValueError("H must have dependent columns: a code here has dimension at least 1")
        code = cast(Callable[..., Self], cls)(A.matrix(basis), *arguments, **options)
        code._given_checks = checks
        return code

    @per_backend
    def _checks(self) -> Array:
        """
        The user's parity checks, if the code came from those.

        EXAMPLES::

            sage: LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[0, 0]]))._checks.tolist()
            [[0, 0]]
        """
        return super()._checks if self._given_checks is None else self._given_checks.array()

    def _additions(self) -> dict[str, Parameters]:
        """
        Add the user's parity checks to what is stored.

        EXAMPLES::

            sage: LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[2, 1]]))._additions()
            {'parity checks': {'rows': ((2, 1),)}}
        """
        checks = self._given_checks
        return super()._additions() | (
            {} if checks is None else {"parity checks": {"rows": checks.elements()}}
        )

    def __setstate__(self, state: dict[str, Parameters]) -> None:
        """
        Restore them.

        EXAMPLES::

            sage: copy(LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[2, 1]]))).parity_check_matrix()
            [2 1]
        """
        super().__setstate__(state)
        if "parity checks" in state:
            rows = cast(tuple[tuple[SageElement, ...], ...], state["parity checks"]["rows"])
            entries = symbols("H", self._alphabet, list(chain(*rows)))
            self._given_checks = Rows(
                self._alphabet, self._arrays.array(entries).reshape(-1, self._n)
            )
