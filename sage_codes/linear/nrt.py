"""
Linear codes in the Niederreiter-Rosenbloom-Tsfasman metric

A word has `r` blocks of `s` symbols, and a block weighs `s` minus its number of leading zeros. In the
reversed metric, which belongs to the duals, trailing zeros count instead.
"""

from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.algebra.presentations import field_order
from sage_codes.algebra.symbols import table
from sage_codes.common.arguments import integer, is_sequence, sequence
from sage_codes.common.storage import stored
from sage_codes.common.types import Parameters, SageElement, SageMatrix, WordLike
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.support import SupportMetricCode
from sage_codes.framework.vector_code import MatrixWords
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.generator import CheckMatrixCode
from sage_codes.linear.rows import read_matrix
from sage_codes.metrics.nrt import NRTMetric


class BaseNRTCode(SupportMetricCode, BaseLinearCode, MatrixWords):
    """A linear code in the NRT metric. As a matrix, a word has a column for each block."""

    _r: int  # the number of blocks
    _s: int  # their length
    _reversed = False

    def _flatten(self, name: str, word: WordLike) -> list[SageElement]:
        """
        Read a flat word, its matrix, the rows of that, or its blocks.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._flatten("word", [[1, 2, 3, 4], [5, 6, 7, 8]])
            [1, 5, 2, 6, 3, 7, 4, 8]
        """
        r, s = self._r, self._s
        if not isinstance(word, Matrix) and getattr(word, "ndim", 1) == 1:
            word = sequence(name, word)
            if not any(map(is_sequence, word)):
                return sequence(name, word, self._n)
            if len(word) == r == s > 1:
                raise ValueError(
                    f"{name} is ambiguous, as its {r} lists could be blocks or rows: "
                    "give a flat vector or a matrix"
                )
            if len(word) == r:
                return table(name, word, (r, s))
        entries = table(name, word, (s, r))
        return [x for j in range(r) for x in entries[j::r]]

    @per_backend
    def _measure(self) -> NRTMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._measure.largest
            8
        """
        return NRTMetric(self._arrays, self._r, self._s, self._reversed)

    def multiplicity(self) -> Integer:
        """
        Return the length `s` of a block.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.multiplicity()
            2
        """
        return Integer(self._s)

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the `s` by `r` matrix of a word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.matrix_form_of_vector(range(8))
            [0 2 4 6]
            [1 3 5 0]
        """
        return self._arrays.new_matrix(self._read(word).reshape(self._r, self._s).T)

    def _spanned_by(self, generator: SageMatrix) -> "LinearNRTCode":
        """
        Return the code with this generator matrix, in this one's metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._spanned_by(C.generator_matrix()).minimum_distance()
            5
        """
        return (ReversedNRTCode if self._reversed else LinearNRTCode)(generator, self._s)


@stored
class LinearNRTCode(CheckMatrixCode, BaseNRTCode):
    """
    The span of the rows of a matrix, in the Niederreiter-Rosenbloom-Tsfasman metric.

    A word is a run of blocks of `s` symbols. A block weighs `s` minus its number of leading zeros.
    The default decoder enumerates the code.

    INPUT:

    - ``generator`` -- a matrix over a finite field, or a linear code; a row that depends on the
      earlier ones is dropped
    - ``multiplicity`` -- the length `s` of a block, which must divide the number of columns

    EXAMPLES::

        sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
        sage: C.minimum_distance(), C.is_optimal()
        (3, True)
        sage: C.decode_to_message(C.error_channel(1)(C.encode([1, 2])))
        (1, 2)
    """

    def __init__(self, generator: object, multiplicity: int):
        """
        Check the parameters.

        EXAMPLES::

            sage: LinearNRTCode(matrix(GF(3), [1, 0, 1]), 2)
            Traceback (most recent call last):
            ...
            ValueError: multiplicity must divide the 3 columns of generator, but is 2
        """
        rows, self._s = (
            read_matrix("generator", generator),
            integer("multiplicity", multiplicity, 1),
        )
        self._r, rest = divmod(rows.length, self._s)
        if rest:
            raise ValueError(
                f"multiplicity must divide the {rows.length} columns of generator, but is {self._s}"
            )
        self._set_rows(rows, "reversed NRT" if self._reversed else "NRT")

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._parameters()
            {'generator': ((1, 0, 1, 1), (0, 1, 2, 0)), 'multiplicity': 2}
        """
        return {"generator": self._rows, "multiplicity": self._s}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: LinearNRTCode(matrix(GF(3), [1, 0, 1]), 3)
            [3, 1] linear NRT code of multiplicity 3 over GF(3)
        """
        return (
            f"[{self._n}, {self._k}] linear {self.metric()} code of multiplicity {self._s} "
            f"over GF({field_order(self._alphabet)})"
        )

    def dual_code(self) -> "LinearNRTCode":
        """
        Return the dual for the dot product. Its metric reads each block in the other direction.

        In that metric the dual of a code that meets the Singleton bound meets it too.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.dual_code(), C.dual_code().is_optimal()
            ([4, 2] linear reversed NRT code of multiplicity 2 over GF(3), True)
        """
        self._require_dual()
        return (LinearNRTCode if self._reversed else ReversedNRTCode)(
            self.parity_check_matrix(), self._s
        )


@stored
class ReversedNRTCode(LinearNRTCode):
    """The span of the rows of a matrix, in the NRT metric that counts trailing zeros."""

    _reversed = True
