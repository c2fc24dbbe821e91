"""What codes, channels and decoders ask of a metric."""

from collections.abc import Hashable, Iterable
from typing import Protocol

import numpy as np
from sage.rings.integer import Integer

from sage_codes.common.types import Array

HAMMING = ("Hamming",)


class Metric(Protocol):
    """A weight on flat words. The first axis of an array counts the words."""

    def weights(self, words: Array) -> Array:
        """
        Return the weight of each word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._measure.weights(C._read([0, 1, 1, 0, 0, 0, 0, 0])[None]).tolist()
            [3]
        """

    def layout(self) -> tuple[Hashable, ...]:
        """
        Return the kind of the metric and its blocks. On one space, equal layouts weigh alike.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._measure.layout(), HyperderivativeReedSolomonCode(GF(7), 1, 2)._measure.layout()
            (('NRT', 2, 1), ('Hamming',))
        """

    def is_kept_by(self, order: Array) -> bool:
        """
        Return whether every word ``w`` weighs as much as ``w[order]``, for a permutation ``order``.

        EXAMPLES::

            sage: import numpy as np
            sage: metric = HyperderivativeReedSolomonCode(GF(2), 2, 1)._measure
            sage: [metric.is_kept_by(np.array(p)) for p in ([2, 3, 0, 1], [1, 0, 2, 3])]
            [True, False]
        """

    def sphere_sizes(self, radius: int) -> list[Integer]:
        """
        Return the number of words of each weight up to the radius.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._measure.sphere_sizes(2)
            [1, 24, 384]
        """

    def weights_from_dual(self, lines: Iterable[Array]) -> list[Integer]:
        """
        Return the weight distribution of a linear code, from a word on each line of its dual, which is not zero.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(2), 2, 3)
            sage: C._measure.weights_from_dual([C._read(C.dual_code().an_element())[None]]), C.weight_distribution()
            ([1, 0, 3, 2, 2], [1, 0, 3, 2, 2])
        """

    def errors(self, rng: np.random.Generator, count: int, weight: int) -> Array:
        """
        Return random words of this weight, which are uniform over a finite alphabet.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._measure.weights(C._measure.errors(random_generator(), 2, 5)).tolist()
            [5, 5]
        """

    def interleaved(self, rows: int, horizontal: bool = False) -> "Metric":
        """
        Return the metric on words that consist of this many words, one after another.

        Errors that share their places weigh no more than one of them. In a rank metric the places
        are a row space, or with ``horizontal`` a column space.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: twice = C._read([0, 1, 1, 0, 0, 0, 0, 0])[None][:, [*range(8)] * 2]
            sage: C._measure.interleaved(2).weights(twice).tolist()
            [3]
        """
