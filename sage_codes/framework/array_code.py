"""
A code on arrays: what encoders, decoders, channels and simulations ask of a code

The names are private, since users see codes as Sage's. Inside the package they are the interface.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property
from math import prod
from typing import cast

import numpy as np
from sage.rings.integer import Integer

from sage_codes.alphabets.expansion import Expansion
from sage_codes.alphabets.span import Span
from sage_codes.common.limits import require
from sage_codes.common.sage_bases import AbstractCode
from sage_codes.common.types import Array, SageRing
from sage_codes.engines.arithmetic import Arithmetic, mixed_digits, random_integers
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.interfaces import SymbolArithmetic
from sage_codes.engines.searches import BATCH_SYMBOLS
from sage_codes.framework.interfaces import ErasureSource
from sage_codes.measuring.measured import Measured
from sage_codes.measuring.modules import Module
from sage_codes.measuring.words import VectorSpace, Words
from sage_codes.metrics.interface import BlockMetric, Metric


class ArrayCode(Measured, AbstractCode):
    """
    A group of words, with a metric and an encoding. Shapes count symbols, as in ``engines/interfaces.py``.

    A family sets the attributes below, implements the abstract methods, and replaces any other
    method whose default does not fit.
    """

    _alphabet: SageRing
    _n: int  # the number of symbols in a word
    _k: int  # the number of symbols in a message
    _dual_basis: Callable[[], Array] | None = None  # if a family has one without elimination

    @abstractmethod
    def dimension(self) -> Integer:
        """Return the number of generators."""

    @property
    @abstractmethod
    def _arrays(self) -> SymbolArithmetic:
        """The arithmetic of the alphabet."""

    @property
    @abstractmethod
    def _measure(self) -> Metric:
        """The metric on arrays."""

    @property
    @abstractmethod
    def _erasures(self) -> ErasureSource:
        """The kind of erasures that the metric has."""

    @abstractmethod
    def _encode(self, messages: Array) -> Array:
        """Take messages (count, k) to codewords (count, n)."""

    @abstractmethod
    def _unencode(self, words: Array) -> tuple[Array, Array]:
        """Take words (count, n) to messages (count, k), and whether each word is a codeword."""

    def _messages_of(self, codewords: Array) -> Array:
        """
        Return the messages of words that are known to lie in the code.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C._write_message(C._messages_of(C._read(range(1, 7))[None])[0])
            (0, 1)
        """
        return self._unencode(codewords)[0]

    def _to_parent(self, words: Array) -> Array:
        """
        Return words as the code's parent has them. Those of a subcode are the same.

        EXAMPLES::

            sage: S = HyperderivativeReedSolomonCode(GF(3), 1, 2).subcode([1]); S._to_parent(S._generators).tolist()
            [[1, 1, 1]]
        """
        return words

    def _from_parent(self, codewords: Array) -> tuple[Array, Array]:
        """
        Undo that for codewords of the parent, and say whether each lies in this code.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C.subcode([1])._from_parent(C._generators)[1].tolist()
            [True, False]
        """
        return codewords, self._unencode(codewords)[1]

    @cached_property
    def _distance(self) -> int:
        """
        The distance that decoders rely on. A family that has a formula sets it.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._distance
            3
        """
        return self._searched_distance()

    @property
    def _message_arrays(self) -> SymbolArithmetic:
        """
        The arithmetic of the symbols of a message.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._message_arrays is C._arrays
            True
        """
        return self._arrays

    @property
    def _message_order(self) -> int:
        """
        The most values that a symbol of a message takes, or 0 for infinitely many.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._message_order
            7
        """
        return self._message_arrays.order

    @property
    def _message_orders(self) -> list[tuple[int, int]]:
        """
        The symbols of a message in runs: how many values each takes, and how many symbols do so.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(7), 2, 4)._message_orders
            [(7, 4)]
        """
        return [(self._message_order, self._k)]

    @per_backend
    def _generators(self) -> Array:
        """
        The words whose span is the code: by default those of the unit vectors.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C._arrays.elements(C._generators)
            [1, 1, 1, 0, 1, 2]
        """
        require("symbols", self._k * self._n, "the generator matrix")
        return self._encode(self._message_arrays.identity(self._k))

    @property
    def _scalar_expansion(self) -> Expansion | None:
        """
        The symbols over the base ring, if the code is linear over a subfield only.

        EXAMPLES::

            sage: HermitianRankMetricCode(GF(4, "w"), 3, 3)._scalar_expansion.degree
            6
        """
        return None

    def _span_of(self, messages: Array) -> Span:
        """
        Return the span of the codewords of some messages, over the base ring.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(9), range(3)), 2); C._span_of(C._read_message([3, 0])[None]).orders
            [3]
        """
        require("symbols", len(messages) * self._n, "the generator matrix")
        return Span(self._arrays, self._encode(messages), self._scalar_expansion)

    @property
    def _batch(self) -> int:
        """
        The number of words to treat at once.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._batch
            8192
        """
        require("symbols", self._n, "a word of this code")
        return max(1, BATCH_SYMBOLS // self._n)

    def _message_symbols(self, integers: Array) -> Array:
        """
        Take integers (count, k), each below the order of its symbol, to messages.

        EXAMPLES::

            sage: import numpy as np
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._arrays.elements(C._message_symbols(np.array([5])))
            [5]
        """
        return self._message_arrays.from_integers(integers)

    def _random_messages(self, rng: np.random.Generator, count: int) -> Array:
        """
        Return random messages, which are uniform if the code is finite.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2)
            sage: len({tuple(C._arrays.elements(m)) for m in C._random_messages(random_generator(), 500)})
            9
        """
        require("symbols", self._n, "a word of this code")
        if not self._message_order:
            return self._message_arrays.random(rng, (count, self._k))
        runs = [random_integers(rng, order, (count, run)) for order, run in self._message_orders]
        return self._message_symbols(np.hstack(runs))

    def _codewords(self, indices: Array) -> Array:
        """
        Return the codewords that have these indices in the order of iteration.

        EXAMPLES::

            sage: import numpy as np
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._write(C._codewords(np.array([1], np.uint64))[0])
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        orders = [order for order, run in self._message_orders for _ in range(run)]
        return self._encode(self._message_symbols(mixed_digits(indices, orders)))

    def _batches(self) -> Iterator[Array]:
        """
        Return an iterator over arrays of all codewords.

        EXAMPLES::

            sage: sum(len(words) for words in HyperderivativeReedSolomonCode(GF(7), 2, 5)._batches())
            16807
        """
        size, step = self._size(), self._batch
        ranges = (np.arange(i, min(i + step, size), dtype=np.uint64) for i in range(0, size, step))
        return map(self._codewords, ranges)

    @property
    def _least_distance(self) -> int:
        """
        The distance that the family has set, or else 1.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(7), 2, 4)._least_distance
            11
        """
        return vars(self).get("_distance", 1)

    @per_backend
    def _words(self) -> Words:
        """
        The words, as the measurements see them.

        EXAMPLES::

            sage: SymmetricRankMetricCode(GF(3), 3, 3)._words.walked
            13
        """
        if not self._message_order:
            require("enumeration", float("inf"), "enumerating this code")
            raise ValueError(f"a code over {self._alphabet} has infinitely many codewords")
        A, metric = self._arrays, cast(BlockMetric, self._measure)
        if not isinstance(A, Arithmetic):
            return Module(Span(A, self._generators), metric)
        shape = int(self.dimension()), self._n
        return VectorSpace(
            A, metric, shape, lambda: self._generators, self._dual_basis, self._scalar_expansion
        )

    def _size(self) -> int:
        """
        Return the number of codewords, or refuse to enumerate so many.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._size()
            9
        """
        size = prod(order ** min(run, 4096) for order, run in self._message_orders)
        task = "enumerating this code" if self._k <= 4096 else "enumerating part of this code"
        require("enumeration", size or float("inf"), task)
        return prod(order**run for order, run in self._message_orders)
