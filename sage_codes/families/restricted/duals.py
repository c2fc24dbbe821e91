"""Duals inside the space of the symmetric, the alternating or the Hermitian matrices."""

from abc import abstractmethod

import numpy as np

from sage_codes.alphabets.expansion import expansion
from sage_codes.alphabets.span import Span
from sage_codes.common.limits import require
from sage_codes.families.restricted.matrices import SquareMatrixCode
from sage_codes.framework.code import BaseCode
from sage_codes.linear.matrix_form import RankCode


class DualInKind(RankCode):
    """A code of such matrices that is linear over `GF(q)`."""

    @property
    @abstractmethod
    def _all_of_its_kind(self) -> SquareMatrixCode:
        """The code of all matrices with the symmetry, whose words have the same form."""

    def dual_code(self) -> BaseCode:
        r"""
        Return the dual inside the space of the matrices with the code's symmetry, as a subcode of that space.

        The pairing is `\mathrm{Tr}(A B)`, or for alternating matrices `\sum_{i < j} a_{ij} b_{ij}`. For the dual among all
        matrices, see ``matrix_code().dual_code()``.

        EXAMPLES::

            sage: HermitianRankMetricCode(GF(9), 3, 2).dual_code().rank_distribution()
            [1, 0, 0, 26]
        """
        require("symbols", self._n**4, "the dual")
        whole, X = self._all_of_its_kind, self._expansion
        if whole._kind == "Symmetric" and X.small.characteristic == 2:
            raise ValueError(
                "in characteristic 2 the dual of a symmetric code consists of quadratic forms, which have another "
                "rank; matrix_code().dual_code() is the dual among all matrices"
            )
        ours, basis = X.rows(self._generators), X.rows(whole._generators)
        if whole._kind == "Alternating":
            ours = np.where(np.tri(self._n, dtype=bool), X.small.zero, ours)
        products = X.small.matmul(
            ours.swapaxes(1, 2).reshape(len(ours), -1), basis.reshape(len(basis), -1).T
        )
        scalars = expansion(self.base_ring(), X.small.field)
        if not len(combinations := Span(scalars.small, scalars.down(products)).orthogonal()):
            raise ValueError("the dual is the zero code, and a code here has dimension at least 1")
        words = X.symbols(
            X.small.matmul(scalars.up(combinations), basis.reshape(len(basis), -1)).reshape(
                -1, *basis.shape[1:]
            )
        )
        return whole._subcode(whole._messages_of(words))
