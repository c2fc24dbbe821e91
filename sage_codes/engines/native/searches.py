"""The searches for light words on the compiled kernel."""

from collections.abc import Callable, Sequence

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.interfaces import PackedForm, Share, Terms
from sage_codes.engines.native import kernel
from sage_codes.engines.native.arithmetic import NativeArithmetic
from sage_codes.engines.searches import BATCH_SYMBOLS


class NativeWords:
    """A :class:`WordEngine` on packed words."""

    def __init__(self, words: Array, pack: Callable[[Array], PackedForm], register_bits: int):
        """
        Pack the words, for registers of at most so many bits. A few go at a time, since their digits take much memory.

        EXAMPLES::

            sage: LinearHammingCode(codes.GolayCode(GF(2))).weight_distribution()[8]  # indirect doctest
            759
        """
        step = max(1, BATCH_SYMBOLS // words.shape[1])
        for start in range(0, len(words), step):
            form = pack(words[start : start + step])
            integers = form.integers.astype(np.uint64, copy=False).ravel()
            if start:
                self._words.append(integers)
            else:
                self._words: kernel.PackedWords = kernel.PackedWords(
                    form.kind, integers, *form[2:], register_bits
                )

    def tally(self, orders: list[int], offset: int, inner: int, steps: range) -> dict[int, int]:
        """
        Return the number of words of each key on a walk.

        EXAMPLES::

            sage: sorted(GeneralizedReedMullerCode(GF(2), 2, 4)._words_.engine.tally([2r], 1, 1, range(1)).items())
            [(8, 2)]
        """
        pairs = self._words.walk(orders, offset, inner, steps.start, steps.stop, True)
        return dict(zip(pairs[::2], pairs[1::2], strict=True))

    def least(self, orders: list[int], offset: int, inner: int, steps: range) -> tuple[int, int]:
        """
        Return where a walk first meets its least key.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 2, 4)._words_.engine.least([2r] * 3, 3, 1, range(1, 4))
            (1, 0)
        """
        _, step, entry = self._words.walk(orders, offset, inner, steps.start, steps.stop, False)
        return step, entry

    def lightest(self, terms: Terms, w: int, tail: int, share: Share, bound: int) -> list[int]:
        """
        Return the terms of the first among the lightest sums.

        EXAMPLES::

            sage: LinearHammingCode(GeneralizedReedMullerCode(GF(2), 3, 7)).minimum_distance()  # indirect doctest
            16
        """
        return self._words.lightest(*terms, w, tail, *share, bound)


def native_dependent_columns(
    A: NativeArithmetic,
    columns: Array,
    scalars: Array,
    lengths: Sequence[int],
    limit: int,
    share: Share,
) -> list[int]:
    """
    Return the vectors of the first among the smallest dependent supports.

    EXAMPLES::

        sage: LinearNRTCode(HyperderivativeReedSolomonCode(vector(GF(65537), range(3)), 4, 8), 4).minimum_distance()  # indirect doctest
        5
    """
    _, group, height = columns.shape
    return A.kernel.dependent_columns(
        columns.ravel(), height, scalars.ravel(), lengths, group, limit, *share
    )
