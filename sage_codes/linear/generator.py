"""Linear codes that are given by a generator matrix."""

from collections.abc import Callable
from functools import cached_property, singledispatch
from itertools import chain
from typing import Self, cast

from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder

from sage_codes.algebra.symbols import symbols
from sage_codes.alphabets.span import Span
from sage_codes.common.ownership import is_ours
from sage_codes.common.types import Array, Parameters, SageCode, SageElement
from sage_codes.engines.arithmetic import equal_rows
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.array_code import ArrayCode
from sage_codes.framework.module import ModuleCode
from sage_codes.framework.span_code import SpanCode
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.products import SagesProducts
from sage_codes.linear.rows import KernelRows, Rows, read_matrix
from sage_codes.measuring.measured import Measured
from sage_codes.metrics.interface import Metric


@singledispatch
def measured_twin(code: SageCode) -> Measured | None:
    """
    Return a code of this package with the same words that knows a lower bound on its distance, if there is one.

    ``accelerated/models.py`` registers the answer for codes, since the models lie in a higher layer.

    EXAMPLES::

        sage: from sage_codes.linear.generator import measured_twin
        sage: measured_twin(codes.BCHCode(GF(2), 15, 7))._least_distance, measured_twin(None)
        (7, None)
    """
    return None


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
        if not isinstance(rows, KernelRows):
            rows = Rows(
                rows.field, Span(arithmetic(rows.field), rows.array()).generators, rows.code
            )
        if not rows.count:
            raise ValueError("generator must not be zero: a code here has dimension at least 1")
        self._given_rows, self._k = rows, rows.count
        BaseLinearCode.__init__(self, rows.field, rows.length, "NearestNeighbor", metric)

    @cached_property
    def _rows(self) -> tuple[tuple[SageElement, ...], ...] | KernelRows:
        """
        The rows as they are stored.

        EXAMPLES::

            sage: LinearHammingCode(identity_matrix(GF(3), 2))._rows
            ((1, 0), (0, 1))
        """
        rows = self._given_rows
        return rows if isinstance(rows, KernelRows) else rows.elements()

    @property
    def _least_distance(self) -> int:
        """
        The lower bound that is known for this code, or for the code in the same metric that it was made from.

        EXAMPLES::

            sage: LinearHammingCode(codes.BCHCode(GF(2), 127, 15))._least_distance
            15
        """
        twin = measured_twin(self._given_rows.code)
        if twin is None or cast(Metric, twin._words.metric).layout() != self._layout():
            return super()._least_distance
        return max(super()._least_distance, twin._least_distance)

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
    # Over a field these need no generator matrix.
    _scalar_expansion = None
    _message_arrays = ArrayCode._message_arrays
    _message_orders = ArrayCode._message_orders
    _message_symbols = ArrayCode._message_symbols

    @classmethod
    def from_parity_check_matrix(cls, H: object, *arguments: object, **options: object) -> Self:
        """
        Return the code of the words `y` with `H y = 0`.

        Its ``parity_check_matrix`` and its syndromes are those of `H` as it is, even if some rows depend on others.
        Encoding, membership and syndromes work from `H`, so the code may be too long for a generator matrix.

        INPUT:

        - ``H`` -- a matrix over a finite field
        - ``arguments``, ``options`` -- those that the constructor takes after the generator

        EXAMPLES::

            sage: H = matrix(GF(2), [[1, 1, 0, 0], [0, 1, 1, 0], [1, 0, 1, 0]]); C = LinearNRTCode.from_parity_check_matrix(H, 2)
            sage: C.dimension(), C.parity_check_matrix() == H, C.syndrome([1, 0, 0, 0])
            (2, True, (1, 0, 1))
        """
        checks = read_matrix("H", H)
        if not (basis := KernelRows(checks.field, checks.length, checks)).count:
            raise ValueError("H must have dependent columns: a code here has dimension at least 1")
        # A user's own constructor expects a matrix.
        given = basis if is_ours(cls.__init__) else arithmetic(checks.field).matrix(basis.array())
        code = cast(Callable[..., Self], cls)(given, *arguments, **options)
        code._given_checks = checks
        return code

    def _set_rows(self, rows: Rows, metric: str) -> None:
        """
        Note that the checks of a kernel are a basis of the dual.

        EXAMPLES::

            sage: LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[1, 2], [2, 1]]))._dual_basis().tolist()  # indirect doctest
            [[1, 2]]
        """
        super()._set_rows(rows, metric)
        if isinstance(rows, KernelRows):
            self._dual_basis = rows.checks.array

    def _encode(self, messages: Array) -> Array:
        """
        Complete each message by the checks, or else combine the generators.

        EXAMPLES::

            sage: LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[1, 1, 1]])).encode([1, 0])  # indirect doctest
            (2, 1, 0)
        """
        if (completion := self._given_rows.completion) is None:
            return super()._encode(messages)
        return completion.words(messages)

    def _unencode(self, words: Array) -> tuple[Array, Array]:
        """
        Return the messages, and whether each word is a codeword.

        EXAMPLES::

            sage: LinearHammingCode.from_parity_check_matrix(matrix(GF(3), [[1, 1, 1]])).unencode([2, 1, 0])  # indirect doctest
            (1, 0)
        """
        if (completion := self._given_rows.completion) is None:
            return super()._unencode(words)
        messages = words[:, completion.positions]
        return messages, equal_rows(self._arrays, completion.words(messages), words)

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
