"""Linear codes in the Hamming metric. They have all of Sage's methods for linear codes."""

from typing import TypeVar

import numpy as np
from sage.rings.integer import Integer

from sage_codes.algebra.presentations import field_order
from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, Parameters, SageNumber
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.array_code import EncodedSpan
from sage_codes.framework.decoders.sages import SAGES_DECODERS
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.derived import Deriving
from sage_codes.linear.generator import CheckMatrixCode
from sage_codes.linear.rows import read_matrix
from sage_codes.metrics.covering import covering_radius
from sage_codes.spaces.hamming import HammingSpace
from sage_codes.spaces.space import code_class
from sage_codes.spans.completion import Completion, from_generators

Hamming = TypeVar("Hamming", bound=BaseLinearCode)


class HammingSpan(EncodedSpan[Hamming]):
    """The span of a family in the Hamming metric. Its parity checks are in echelon form, as those of Sage's codes are."""

    @per_backend
    def last_completion(self) -> Completion:
        """
        The completion from the last information set. The parity checks have their pivots at the other positions.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3)._span_.last_completion.positions.tolist()
            [3, 5, 6, 7]
        """
        require("symbols", self.space.n, "a word of this code")
        order = np.arange(self.space.n)[::-1]
        if self.dual_basis:
            return self.completion(order)
        return from_generators(self.code._arrays, self.generators, order)

    def check_rows(self) -> Array:
        """
        Return the basis of the dual that is in echelon form, as Sage's codes do.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(2), [1, 2]).parity_check_matrix()  # indirect doctest
            [1 0 1 0]
            [0 1 0 1]
        """
        A, last = self.code._arrays, self.last_completion
        rows = A.zeros((len(last.others), self.space.n))
        rows[np.arange(len(rows)), last.others] = A.one
        rows[:, last.positions] = A.sub(A.zero, last.table.T)
        return rows

    def syndromes(self, words: Array) -> Array:
        """
        Subtract from each word the codeword that agrees with it on the last information set.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3).syndrome([0] * 7 + [1])  # indirect doctest
            (0, 1, 1, 1)
        """
        last = self.last_completion
        return self.code._arrays.sub(words[:, last.others], last.rest(words[:, last.positions]))


class BaseHammingCode(BaseLinearCode, Deriving):
    """A linear code in the Hamming metric."""

    _registered_decoders = dict(SAGES_DECODERS)

    def weight_distribution(
        self, algorithm: str | None = None, *, executor: object = None, progress: bool | None = None
    ) -> list[SageNumber]:
        """
        Return the number of codewords of each weight: by enumeration, or by Sage's algorithm.

        INPUT:

        - ``algorithm`` -- the name of one of the algorithms of Sage's ``LinearCode``, to use that; most
          need GAP
        - ``executor`` -- a ``concurrent.futures`` executor or a Dask client, for an enumeration
        - ``progress`` -- whether that shows a bar; by default in terminals and notebooks

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.weight_distribution()
            [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 60, 0, 0, 0, 3]
        """
        if algorithm is None:
            return super().weight_distribution(executor=executor, progress=progress)
        return self._by_sages_algorithm_("weight_distribution", algorithm)

    spectrum = weight_distribution

    def minimum_distance(self, algorithm: str | None = None) -> SageNumber:
        """
        Return the minimum distance: from its formula or by a search, or by Sage's algorithm.

        INPUT:

        - ``algorithm`` -- the name of one of the algorithms of Sage's ``LinearCode``, to use that; most
          need GAP

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.minimum_distance()
            12
        """
        if algorithm is None:
            return super().minimum_distance()
        return self._by_sages_algorithm_("minimum_distance", algorithm)

    def covering_radius(self) -> Integer:
        """
        Return the largest distance of a word from the code. It enumerates the syndromes, and needs no GAP.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 4).covering_radius()
            6
        """
        return covering_radius(self.parity_check_matrix())


@stored
class LinearHammingCode(CheckMatrixCode, BaseHammingCode):
    """
    The span of the rows of a matrix, in the Hamming metric.

    It has the methods of Sage's ``LinearCode``, and finds its distance and its weights without GAP. The default
    decoder enumerates the code.

    INPUT:

    - ``generator`` -- a matrix over a finite field, or any linear code, Sage's too; a row that depends on the
      earlier ones is dropped

    EXAMPLES::

        sage: C = LinearHammingCode(codes.BCHCode(GF(2), 63, 13)); C
        [63, 30] linear code in the Hamming metric over GF(2)
        sage: C.minimum_distance(), C.weight_distribution()[13]
        (13, 1764)
    """

    def __init__(self, generator: object):
        """
        Take a matrix over a finite field.

        EXAMPLES::

            sage: LinearHammingCode(codes.HammingCode(GF(2), 3)).weight_distribution()
            [1, 0, 0, 7, 7, 0, 0, 1]
        """
        rows = read_matrix("generator", generator)
        self._set_rows(HammingSpace(rows.field, rows.length), rows)

    def _parameters(self) -> Parameters:
        """
        Return the rows.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 1).subcode([1])._parameters()
            {'generator': ((1, 1),)}
        """
        return {"generator": self._rows}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 1).subcode([1])
            [2, 1] linear code in the Hamming metric over GF(2)
        """
        return f"[{self._n}, {self._k}] linear code in the Hamming metric over GF({field_order(self._alphabet)})"


code_class.register(HammingSpace, lambda _: LinearHammingCode)
