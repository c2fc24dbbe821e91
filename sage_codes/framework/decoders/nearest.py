"""Decoding by comparison with every codeword."""

from functools import cached_property

import numpy as np

from sage_codes.common.limits import LimitError
from sage_codes.common.types import Array
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.searches import BATCH_SYMBOLS
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.base import decoder_of
from sage_codes.framework.decoders.unique import UniqueDecoder
from sage_codes.framework.tables import Selective


@decoder_of(BaseCode, "NearestNeighbor")
class NearestNeighborDecoder(UniqueDecoder[BaseCode], Selective):
    """
    The decoder that returns a nearest codeword, in the code's own metric.

    It never fails. Among several it takes the first in the order of iteration.
    """

    _decoder_type = {"hard-decision", "always-succeed", "complete"}

    def __init__(self, code: BaseCode):
        """
        Refuse a code that is too large to enumerate.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(7), 2, 8).decoder("NearestNeighbor")
            Traceback (most recent call last):
            ...
            sage_codes.common.limits.LimitError: enumerating this code takes 5764801 codewords, above the limit of 1048576; lift it with set_limits(enumeration=...)
        """
        super().__init__(code)
        code._span_.size()

    @classmethod
    def _serves(cls, code: BaseCode) -> bool:
        """
        Return whether the code can be enumerated.

        EXAMPLES::

            sage: from sage_codes.framework.decoders.nearest import NearestNeighborDecoder
            sage: NearestNeighborDecoder._serves(HyperderivativeReedSolomonCode(GF(7), 2, 8))
            False
        """
        try:
            return bool(code._span_.size())
        except LimitError:
            return False

    @cached_property
    def _radius(self) -> int:
        """
        Half the true distance, which may exceed the one that other decoders rely on.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(7), 1, 2, [(x, y) for x in range(3) for y in range(3)])
            sage: C.decoder("NearestNeighbor")._radius, C.decoder("Gao")._radius
            (2, 0)
        """
        return (int(self._code.minimum_distance()) - 1) // 2

    @per_backend
    def _table(self) -> list[Array]:
        """
        The codewords in batches, or nothing if they are too many to keep.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._write(C.decoder()._table[0][4])
            (1, 1, 0, 1)
        """
        C = self._code
        return list(C._batches()) if C._span_.size() * C._n <= 32 * BATCH_SYMBOLS else []

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Compare batches of words with batches of codewords.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._write(C.decoder()._decode(C._read([1, 1, 0, 0])[None])[0][0])
            (1, 1, 0, 1)
        """
        C = self._code
        # The first codeword is 0.
        nearest, least = C._arrays.zeros(words.shape[:2]), C._measure.weights(words)
        for codewords in self._table or C._batches():
            step = max(1, C._batch // len(codewords))
            for start in range(0, len(words), step):
                part = slice(start, start + step)
                errors = C._arrays.sub(words[part, None], codewords[None])
                distances = C._measure.weights(errors.reshape(-1, *words.shape[1:]))
                distances = distances.reshape(-1, len(codewords))
                better = distances.min(axis=1) < least[part]
                nearest[part][better] = codewords[distances[better].argmin(axis=1)]
                least[part][better] = distances[better].min(axis=1)
        return nearest, np.ones(len(words), bool)
