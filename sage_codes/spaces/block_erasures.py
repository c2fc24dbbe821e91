"""Row and column erasures in each block of a word in the sum-rank metric."""

import numpy as np
from sage.modules.free_module_element import vector

from sage_codes.algebra.symbols import symbols
from sage_codes.common.arguments import integer, is_integer, is_sequence, sequence
from sage_codes.common.types import Array, SageVector, Shape
from sage_codes.engines.skew_erasures import BlockErasures
from sage_codes.spaces.erasures import RankErasures, erased_positions
from sage_codes.spaces.interfaces import Counts


class BlockwiseErasures(RankErasures):
    """A row is a known value in a block's error, and a column a known vector of its row space."""

    def read(self, erasures: object) -> list[BlockErasures]:
        """
        Read a pair (rows, columns) with a list for each block, or erased positions.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._erasures_.read(([[t], []], [[0], []]))[0].vectors.tolist()
            [[1, 0, 0]]
        """
        blocks = self._metric.blocks
        pair = sequence("erasures", erasures) if is_sequence(erasures) else []
        if len(pair) == 2 and all(is_sequence(x) and all(map(is_sequence, x)) for x in pair):
            rows, columns = (
                sequence(
                    f"the erased {name}, by block,", list(part) or [[]] * len(blocks), len(blocks)
                )
                for name, part in zip(("rows", "columns"), pair, strict=True)
            )
        else:
            try:
                flags = erased_positions(self._space, pair or erasures)
            except (TypeError, ValueError) as error:
                other = (
                    "Rows and columns are a pair (rows, columns), each with a list for every block"
                )
                raise type(error)(f"{error}. {other}") from None
            rows = [[]] * len(blocks)
            columns = [np.flatnonzero(flags[block].any(axis=0)) for block in blocks]
        return list(map(self._read_block, rows, columns, map(np.shape, blocks)))

    def _read_block(self, values: object, vectors: object, shape: Shape) -> BlockErasures:
        """
        Read the known values of a block, and its known vectors or erased positions.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._erasures_._read_block([], [[1, t, 0]], (1, 3))
            Traceback (most recent call last):
            ...
            ValueError: an erased column must lie over the fixed field, but holds t
        """
        A, K, entries, (height, length) = self._metric.A, self._space.alphabet, [], shape
        for b in sequence("the erased columns", vectors):
            if is_integer(b):
                b = np.arange(length) == integer("an erased position", b, 0, length - 1)
            entries += symbols("an erased column", K, b, length, self._space.embedding)
        for x in entries:
            if not self._metric.S.evaluation._is_fixed(x):
                raise ValueError(f"an erased column must lie over the fixed field, but holds {x}")
        if height > 1:
            name = "an erased row of a vertically interleaved code"
            columns = sequence("the erased rows", values)
            values = [x for column in columns for x in sequence(name, column, height)]
        values = symbols("the erased rows", K, values, None, self._space.embedding)
        return BlockErasures(A.array(values), A.array(entries).reshape(-1, length))

    def transmit(
        self, rng: np.random.Generator, word: Array, weight: int, counts: Counts
    ) -> tuple[Array, object]:
        """
        Return the word with errors, and the known values and vectors of each block.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._erasures_.transmit(random_generator(), C._read(C.zero()), 1, (0, 0))[1]
            ([[], []], [[], []])
        """
        assert isinstance(counts, tuple)
        A, height = self._metric.A, len(self._metric.blocks[0])

        def vectors(a: Array) -> list[SageVector]:
            return [vector(A.field, A.elements(row)) for row in a]

        error, blocks = self._metric.error_with_erasures(rng, weight, *counts)
        rows = [
            A.elements(values) if height == 1 else vectors(values.reshape(-1, height))
            for values, _ in blocks
        ]
        columns = [vectors(block.vectors) for block in blocks]
        return A.add(word, error), (rows, columns)
