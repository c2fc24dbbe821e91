"""Erased rows and columns of the matrix of a word."""

from collections.abc import Set
from typing import Any

import numpy as np
from sage.structure.element import Matrix

from sage_codes.algebra.symbols import symbols
from sage_codes.common.arguments import (
    brief,
    distinct,
    integer,
    is_integer,
    is_sequence,
    sequence,
)
from sage_codes.engines.arithmetic import Array
from sage_codes.engines.skew_erasures import BlockErasures
from sage_codes.framework.erasures import RankErasures


class MatrixErasures(RankErasures):
    """The part of the code that reads erasures and makes them."""

    _field: Any
    _subfield: Any
    _from_rows: Any
    _to_rows: Any

    def _read_lines(self, name: str, lines: Any) -> Array:
        """
        Return a vector over the field of the matrices for each index or vector given.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._read_lines("rows", [1]).shape
            (1, 7)
        """
        given = sorted(lines) if isinstance(lines, Set) else sequence(name, lines)
        indices = [
            integer(f"an index of {name}", i, 0, self._n - 1) for i in given if is_integer(i)
        ]
        distinct(f"the indices of {name}", indices, indices)
        vectors = [np.arange(self._n) == i for i in indices] + [
            v for v in given if not is_integer(v)
        ]
        entries = [
            x for v in vectors for x in symbols(f"a vector of {name}", self._field, v, self._n)
        ]
        return self._subfield.small.array(entries).reshape(-1, self._n)

    def _read_erasures(self, erasures: Any) -> list[BlockErasures]:
        """
        Read a pair (rows, columns), or erased positions, which are rows.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._read_erasures(([0, 1], {3}))[0].vectors.shape
            (2, 7)
        """
        pair = sequence("erasures", erasures) if is_sequence(erasures) else []
        if len(pair) != 2 or not all(is_sequence(x) or isinstance(x, Set) for x in pair):
            if isinstance(erasures, Matrix) or any(map(is_sequence, pair)):
                raise TypeError(f"erasures must be a pair (rows, columns), not {brief(erasures)}")
            pair = [np.flatnonzero(super()._read_erasures(pair or erasures)), []]
        rows, columns = map(self._read_lines, ("the erased rows", "the erased columns"), pair)
        return [BlockErasures(self._from_rows(columns), self._subfield.up(rows))]

    def _transmit_erasures(
        self, rng: np.random.Generator, word: Array, weight: int, erasures: Any
    ) -> tuple[Array, Any]:
        """
        Set random rows and columns to zero, and add an error of this rank to the rest.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._transmit_erasures(random_generator(), C._read(C.zero()), 0, (7, 0))[1]
            ([0, 1, 2, 3, 4, 5, 6], [])
        """
        F, n = self._subfield.small, self._n
        rows, columns = (sorted(rng.permutation(n)[:count].tolist()) for count in erasures)
        erased = np.isin(np.arange(n), rows)[:, None] | np.isin(np.arange(n), columns)
        while True:
            product = F.matmul(F.random(rng, (n, weight)), F.random(rng, (weight, n)))
            error = self._from_rows(np.where(erased, F.zero, product))
            if self._measure.weights(error[None])[0] == weight:
                kept = self._from_rows(np.where(erased, F.zero, self._to_rows(word)))
                return self._arrays.add(kept, error), (rows, columns)
