"""Erased rows and columns of the matrix of a word."""

from collections.abc import Set

import numpy as np
from sage.structure.element import Matrix

from sage_codes.algebra.symbols import symbols
from sage_codes.common.arguments import brief, distinct, integer, is_integer, is_sequence, sequence
from sage_codes.common.types import Array
from sage_codes.engines.skew_erasures import BlockErasures
from sage_codes.spaces.erasures import RankErasures, erased_positions
from sage_codes.spaces.interfaces import Counts


class MatrixErasures(RankErasures):
    """Rows and columns are those of the matrix, or combinations of them."""

    def _read_lines(self, name: str, lines: object) -> Array:
        """
        Return a vector over the field of the matrices for each index or vector given.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._erasures_._read_lines("rows", [1]).shape
            (1, 7)
        """
        given = sorted(lines) if isinstance(lines, Set) else sequence(name, lines)
        indices = [
            integer(f"an index of {name}", i, 0, self._space.n - 1) for i in given if is_integer(i)
        ]
        distinct(f"the indices of {name}", indices, indices)
        vectors = [np.arange(self._space.n) == i for i in indices] + [
            v for v in given if not is_integer(v)
        ]
        entries = [
            x
            for v in vectors
            for x in symbols(
                f"a vector of {name}", self._space.expansion.small.field, v, self._space.n
            )
        ]
        return self._space.expansion.small.array(entries).reshape(-1, self._space.n)

    def read(self, erasures: object) -> list[BlockErasures]:
        """
        Read a pair (rows, columns), or erased positions, which are rows.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._erasures_.read(([0, 1], {3}))[0].vectors.shape
            (2, 7)
        """
        pair = sequence("erasures", erasures) if is_sequence(erasures) else []
        if len(pair) != 2 or not all(is_sequence(x) or isinstance(x, Set) for x in pair):
            if isinstance(erasures, Matrix) or any(map(is_sequence, pair)):
                raise TypeError(f"erasures must be a pair (rows, columns), not {brief(erasures)}")
            pair = [np.flatnonzero(erased_positions(self._space, pair or erasures)), []]
        rows, columns = map(self._read_lines, ("the erased rows", "the erased columns"), pair)
        return [
            BlockErasures(self._space.expansion.symbols(columns), self._space.expansion.up(rows))
        ]

    def transmit(
        self, rng: np.random.Generator, word: Array, weight: int, counts: Counts
    ) -> tuple[Array, object]:
        """
        Set random rows and columns to zero, and add an error of this rank to the rest.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._erasures_.transmit(random_generator(), C._read(C.zero()), 0, (7, 0))[1]
            ([0, 1, 2, 3, 4, 5, 6], [])
        """
        assert isinstance(counts, tuple)
        F, n = self._space.expansion.small, self._space.n
        rows, columns = (sorted(rng.permutation(n)[:count].tolist()) for count in counts)
        erased = np.isin(np.arange(n), rows)[:, None] | np.isin(np.arange(n), columns)
        while True:
            product = F.matmul(F.random(rng, (n, weight)), F.random(rng, (weight, n)))
            error = self._space.expansion.symbols(np.where(erased, F.zero, product))
            if self._space.metric.weights(error[None])[0] == weight:
                kept = self._space.expansion.symbols(
                    np.where(erased, F.zero, self._space.expansion.rows(word))
                )
                return self._space.arrays.add(kept, error), (rows, columns)
