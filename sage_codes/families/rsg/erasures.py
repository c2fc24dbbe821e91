"""Row and column erasures in each block of a Reed-Solomon-Gabidulin word."""

from typing import Any

import numpy as np
from sage.modules.free_module_element import vector

from sage_codes.algebra.symbols import symbols
from sage_codes.common.arguments import integer, is_integer, is_sequence, sequence
from sage_codes.engines.arithmetic import Array
from sage_codes.engines.skew_erasures import BlockErasures
from sage_codes.framework.erasures import RankErasures


class BlockwiseErasures(RankErasures):
    """The part of the code that reads erasures and makes them."""

    _alphabet: Any
    _embedding: Any
    _evaluation: Any
    _lengths: list[int]
    _slices: list[slice]

    def _read_erasures(self, erasures: Any) -> list[BlockErasures]:
        """
        Read a pair (rows, columns) with a list for each block, or erased positions.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._read_erasures(([[t], []], [[0], []]))[0].vectors.tolist()
            [[1, 0, 0]]
        """
        pair = sequence("erasures", erasures) if is_sequence(erasures) else []
        if len(pair) == 2 and all(is_sequence(x) and all(map(is_sequence, x)) for x in pair):
            rows, columns = (
                sequence(
                    f"the erased {name}, by block,",
                    list(part) or [[]] * len(self._lengths),
                    len(self._lengths),
                )
                for name, part in zip(("rows", "columns"), pair, strict=True)
            )
        else:
            flags = super()._read_erasures(pair or erasures)
            rows, columns = (
                [[]] * len(self._lengths),
                [np.flatnonzero(flags[s]) for s in self._slices],
            )
        return list(map(self._read_block, rows, columns, self._lengths))

    def _read_block(self, values: Any, vectors: Any, length: int) -> BlockErasures:
        """
        Read the known values of a block, and its known vectors or erased positions.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._read_block([], [[1, t, 0]], 3)
            Traceback (most recent call last):
            ...
            ValueError: an erased column must lie over the fixed field, but holds t
        """
        A, K, entries = self._arrays, self._alphabet, []
        for b in sequence("the erased columns", vectors):
            if is_integer(b):
                b = np.arange(length) == integer("an erased position", b, 0, length - 1)
            entries += symbols("an erased column", K, b, length, self._embedding)
        for x in entries:
            if not self._evaluation._is_fixed(x):
                raise ValueError(f"an erased column must lie over the fixed field, but holds {x}")
        values = symbols("the erased rows", K, values, None, self._embedding)
        return BlockErasures(A.array(values), A.array(entries).reshape(-1, length))

    def _transmit_erasures(
        self, rng: np.random.Generator, word: Array, weight: int, erasures: Any
    ) -> tuple[Array, Any]:
        """
        Return the word with errors, and the known values and vectors of each block.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._transmit_erasures(random_generator(), C._read(C.zero()), 1, (0, 0))[1]
            ([[], []], [[], []])
        """
        A = self._arrays
        error, blocks = self._measure.error_with_erasures(rng, weight, *erasures)
        rows = [A.elements(block.values) for block in blocks]
        columns = [[vector(A.field, A.elements(b)) for b in block.vectors] for block in blocks]
        return A.add(word, error), (rows, columns)
