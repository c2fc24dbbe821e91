"""Erasures as users give them to a decoder, and as a channel reports them."""

from collections.abc import Set
from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.sets.pythonclass import Set_PythonType
from sage.sets.set import Set_object

from sage_codes.algebra.word_spaces import word_space
from sage_codes.common.arguments import brief, integer, is_sequence, sequence
from sage_codes.engines.arithmetic import (
    Array,
    objects,
)


class PositionErasures:
    """The part of a code that knows erased positions."""

    _n: int
    _arrays: Any
    _measure: Any
    _flatten: Any

    def _read_erasures(self, erasures: Any) -> Any:
        """
        Return a Boolean for each position, from a set of positions or a 0/1 vector.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._read_erasures({1}).tolist()
            [False, True, False, False, False, False, False, False]
        """
        flags = np.zeros(self._n, bool)
        if isinstance(erasures, (Set, Set_object)):
            flags[[integer("an erased position", i, 0, self._n - 1) for i in erasures]] = True
            return flags
        rule = f"erasures must be a set of positions or a vector of {self._n} zeros and ones"
        try:
            entries = self._flatten("erasures", erasures)
        except (TypeError, ValueError) as error:
            raise type(error)(
                f"{rule}, not {brief(erasures)}; a set is written {{0, 1}}"
            ) from error
        if any(is_sequence(x) or (x != 0 and x != 1) for x in entries):
            raise ValueError(f"{rule}, not {brief(erasures)}")
        return objects(entries).astype(bool)

    def _erasure_counts(self, erasures: Any) -> Any:
        """
        Check the argument that says how many erasures a channel makes.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._erasure_counts(2)
            2
        """
        return integer("erasures", erasures, 0, self._n)

    def _erasure_space(self) -> Any:
        """
        Return the space of the erasures that a channel reports.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._erasure_space()
            Vector space of dimension 8 over Finite Field of size 2
        """
        return word_space(GF(2), self._n)

    def _transmit_erasures(
        self, rng: np.random.Generator, word: Array, weight: int, erasures: Any
    ) -> tuple[Array, Any]:
        """
        Return the word with errors and erasures, and the erasures as users see them.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._transmit_erasures(random_generator(), C._read(C.zero()), 0, 8)[1]
            (1, 1, 1, 1, 1, 1, 1, 1)
        """
        error = self._measure.errors(rng, 1, weight + erasures)[0]
        erased = self._measure.erase(rng, error, erasures)
        received = self._arrays.add(word, error)
        received[erased] = self._arrays.zeros((erasures,))
        return received, self._erasure_space()(erased.astype(int).tolist())


class RankErasures(PositionErasures):
    """Row and column erasures. Each family says what a row and a column are."""

    def _erasure_counts(self, erasures: Any) -> tuple[int, int]:
        """
        Check the numbers of row and column erasures.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._erasure_counts([1, 2])
            (1, 2)
        """
        if not is_sequence(erasures):
            raise TypeError(f"erasures must be a pair (rows, columns), not {brief(erasures)}")
        rows, columns = (
            integer("erasures", x, 0, self._n) for x in sequence("erasures", erasures, 2)
        )
        return rows, columns

    def _erasure_space(self) -> Any:
        """
        Return the space of pairs (rows, columns).

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: (1, 2) in C._erasure_space()
            True
        """
        return Set_PythonType(tuple)
