"""Subcodes of the restricted rank-metric codes, which are linear over `GF(q)`."""

from typing import cast

from sage.rings.integer import Integer

from sage_codes.alphabets.expansion import Expansion
from sage_codes.common.storage import stored
from sage_codes.common.types import SageMatrix, WordLike
from sage_codes.families.restricted.duals import DualInKind
from sage_codes.families.restricted.matrices import SquareMatrixCode
from sage_codes.framework.subcode import Subcode
from sage_codes.framework.vector_code import MatrixWords


@stored
class RestrictedSubcode(Subcode[SquareMatrixCode], DualInKind, MatrixWords):
    """The span over `GF(q)` of some symmetric, alternating or Hermitian codewords."""

    _symbols_are_rows = True

    @property
    def _expansion(self) -> Expansion:
        """
        The larger code's expansion.

        EXAMPLES::

            sage: S = AlternatingRankMetricCode(GF(2), 7, 4).dual_code(); S._expansion.degree
            7
        """
        return self._code._expansion

    @property
    def _all_of_its_kind(self) -> SquareMatrixCode:
        """
        The larger code's space.

        EXAMPLES::

            sage: S = AlternatingRankMetricCode(GF(2), 7, 4).dual_code(); S.dual_code().dimension()  # indirect doctest
            14
        """
        return cast(DualInKind, self._code)._all_of_its_kind

    def rank_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        """
        Return the number of codewords of each rank, by enumeration.

        INPUT:

        - ``executor``, ``progress`` -- as for ``weight_distribution``

        EXAMPLES::

            sage: S = AlternatingRankMetricCode(GF(2), 7, 4).dual_code(); S.rank_distribution()
            [1, 0, 0, 0, 0, 0, 127, 0]
        """
        return self.weight_distribution(executor=executor, progress=progress)

    def matrix_form_of_vector(self, word: WordLike) -> SageMatrix:
        """
        Return the matrix of a word.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 3, 3)
            sage: S = C.subcode([[1]]); S.matrix_form_of_vector(S.encode([1])).is_symmetric()
            True
        """
        return self._code.matrix_form_of_vector(word)
