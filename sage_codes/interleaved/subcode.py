"""Linear codes in the metric of an interleaved code: its subcodes, and their duals."""

from sage_codes.common.storage import plain_class, stored
from sage_codes.common.types import Parameters, SageMatrix
from sage_codes.interleaved.rows import RowsCode
from sage_codes.linear.generator import GeneratorMatrixCode
from sage_codes.linear.hamming import BaseHammingCode
from sage_codes.linear.rows import read_matrix


@stored
class InterleavedSubcode(RowsCode, GeneratorMatrixCode):
    """The span of the rows of a matrix, in the metric of an interleaved code."""

    def __init__(self, code: RowsCode, generator: object):
        """
        Take the code that has the metric, and a matrix over its field.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2).subcode([[1, 0, 0, 1]]).minimum_distance()
            5
        """
        self._code, self._inner = code, code._inner
        self._order, self._horizontal = code._order, code._horizontal
        self._set_rows(read_matrix("generator", generator, code._alphabet), code.metric())

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2).subcode([[1, 0, 0, 1]])._parameters()["generator"]
            ((1, 1, 1, 1, 1, 0, 1, 2, 3, 4),)
        """
        return {"code": self._code, "generator": self._rows}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2).subcode([[1, 0, 0, 1]])._repr_()
            '[10, 1] linear code in the interleaved NRT metric over Finite Field of size 5'
        """
        return f"[{self._n}, {self._k}] linear code in the {self.metric()} metric over {self._alphabet}"

    def _spanned_by(self, generator: SageMatrix) -> "InterleavedSubcode":
        """
        Return the code with this generator matrix, in this one's metric.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(5), 1, 2), 2).subcode([[1, 0, 0, 1]]).subcode([[2]]).gens()
            ((2, 2, 2, 2, 2, 0, 2, 4, 1, 3),)
        """
        return plain_class(self)(self._code, generator)

    def dual_code(self) -> "InterleavedSubcode":
        """
        Return the dual for the dot product. An NRT metric then reads each block in the other direction.

        EXAMPLES::

            sage: InterleavedCode(HyperderivativeReedSolomonCode(GF(2), 2, 4), 2).subcode([[1] * 8]).dual_code()
            [8, 7] linear code in the interleaved reversed NRT metric over Finite Field of size 2
        """
        self._require_dual()
        turned, code = self._inner._in_dual_metric(), self._code
        if turned is not self._inner:
            code = plain_class(code)(turned, self._order)
        return plain_class(self)(code, self.parity_check_matrix())


@stored
class HammingInterleavedSubcode(InterleavedSubcode, BaseHammingCode):  # type: ignore[misc]
    """The same for a single row in the Hamming metric, with the methods and the decoders of that metric."""
