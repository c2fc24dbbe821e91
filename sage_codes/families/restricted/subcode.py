"""Subcodes of the restricted rank-metric codes, which are linear over `GF(q)`."""

from sage_codes.common.storage import stored
from sage_codes.common.types import Array
from sage_codes.families.restricted.matrices import SquareMatrixCode
from sage_codes.families.restricted.space import SquareSpace
from sage_codes.linear.subcode import Subcode
from sage_codes.spaces.space import Space, code_class


@stored
class RestrictedSubcode(Subcode[SquareMatrixCode], SquareMatrixCode):
    """The span over `GF(q)` of some symmetric, alternating or Hermitian codewords."""

    @classmethod
    def _of_words_(cls, space: Space, words: Array) -> "RestrictedSubcode":
        """
        Return the span of words (count, n), as a subcode of all matrices with the symmetry.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(3), 3, 3).code_space().code([identity_matrix(3)])  # indirect doctest
            Subcode of dimension 1 in Symmetric rank-metric code of distance 1 in the 3 x 3 matrices over GF(3)
        """
        assert isinstance(space, SquareSpace)
        return cls.spanned_by(space.whole, space.messages(words))


code_class.register(SquareSpace, lambda _: RestrictedSubcode)
