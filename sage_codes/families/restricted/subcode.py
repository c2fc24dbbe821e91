"""Subcodes of the restricted rank-metric codes, which are linear over `GF(q)`."""

from sage_codes.common.storage import stored
from sage_codes.common.types import SageMatrix, WordLike
from sage_codes.families.restricted.matrices import SquareMatrixCode
from sage_codes.framework.subcode import Subcode
from sage_codes.framework.vector_code import MatrixWords


@stored
class RestrictedSubcode(Subcode[SquareMatrixCode], MatrixWords):
    """The span over `GF(q)` of some symmetric, alternating or Hermitian codewords."""

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the matrix of a word.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: S = C.subcode([[1]]); S.matrix_form_of_vector(S.encode([1])).is_symmetric()
            True
        """
        return self._code.matrix_form_of_vector(word)
