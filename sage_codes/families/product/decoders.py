"""The decoders of product Reed-Solomon codes."""

from math import isqrt, prod

import numpy as np
from sage.rings.integer import Integer

from sage_codes.common.limits import require
from sage_codes.common.types import Array, Trace, WordLike
from sage_codes.engines import tensor
from sage_codes.engines.dispatch import per_backend
from sage_codes.families.product.code import ProductReedSolomonCode
from sage_codes.framework.decoders.base import decoder_of
from sage_codes.framework.decoders.erasure import PositionErasureDecoder
from sage_codes.framework.decoders.lifted import PellikaanWuDecoder
from sage_codes.framework.decoders.recovery import ErasureOnlyDecoder, Recovered
from sage_codes.framework.decoders.unique import UniqueDecoder


@decoder_of(ProductReedSolomonCode, "GMD")
class ProductGMDDecoder(UniqueDecoder[ProductReedSolomonCode]):
    """
    Forney's generalized minimum distance decoder. It often goes beyond half the distance.

    INPUT:

    - ``code`` -- a :class:`ProductReedSolomonCode`
    """

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: C = ProductReedSolomonCode(GF(5), [2, 2])
            sage: C.decoder()._decode(C._read(C.zero())[None])[1].tolist()
            [True]
        """
        codewords, _, ok = tensor.decode_gmd(
            self._code._lines, words.reshape(-1, *self._code._shape)
        )
        return codewords.reshape(words.shape), ok


@decoder_of(ProductReedSolomonCode, "Recursive")
class ProductRecursiveDecoder(UniqueDecoder[ProductReedSolomonCode]):
    """
    Santhi's Algorithm 2: axis by axis, each line becomes the nearest word of its list.

    It corrects most errors far beyond its guarantee. A result that is no codeword fails.

    INPUT:

    - ``code`` -- a :class:`ProductReedSolomonCode`
    """

    _decoder_type = {"hard-decision", "always-succeed", "bounded-distance"}

    def __init__(self, code: ProductReedSolomonCode):
        """
        Find the guarantee.

        EXAMPLES::

            sage: ProductRecursiveDecoder(ProductReedSolomonCode(GF(17), [2, 2])).decoding_radius()
            63
        """
        super().__init__(code)
        self._radius = tensor.recursive_radius(code._shape, code._dimensions)

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: C = ProductReedSolomonCode(GF(5), [2, 2])
            sage: C.decoder("Recursive")._decode(C._read(C.zero())[None])[1].tolist()
            [True]
        """
        C = self._code
        results = tensor.decode_lines(C._lines, words.reshape(-1, *C._shape)).reshape(words.shape)
        return results, C._unencode(results)[1]

    def trace(self, word: WordLike) -> Trace:
        """
        Return ``steps`` and ``codeword``, or raise ``DecodingError``.

        Step `i` is the word after its lines along the axes up to `i` have been decoded. The last is the codeword.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 1]).decoder("Recursive").trace([1, 0, 0, 1, 0, 0, 0, 0, 2])
            {'codeword': (0, 0, 0, 0, 0, 0, 0, 0, 0),
             'steps': [(1, 0, 0, 1, 0, 0, 1, 0, 0), (0, 0, 0, 0, 0, 0, 0, 0, 0)]}
        """
        C = self._code
        steps = [
            a.ravel() for a in tensor.line_steps(C._lines, C._read(word).reshape(1, *C._shape))
        ]
        if not C._unencode(steps[-1][None])[1][0]:
            raise self._failure()
        return {"steps": list(map(C._write, steps)), "codeword": C._write(steps[-1])}

    def unguaranteed_radius(self) -> Integer:
        r"""
        Return the radius `\prod (n_i - \sqrt{n_i k_i})` of Santhi's Theorem 2, rounded down.

        It is no guarantee: some errors of smaller weight are miscorrected.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(17), [2, 2]).decoder("Recursive").unguaranteed_radius()
            124
        """
        C = self._code
        bits = 64 + 4 * C._n.bit_length()
        pairs = zip(C._shape, C._dimensions, strict=True)
        return Integer(
            prod((n << bits) - isqrt(n * k << 2 * bits) for n, k in pairs) >> bits * C._m
        )


@decoder_of(ProductReedSolomonCode, "PellikaanWu")
class ProductPellikaanWuDecoder(PellikaanWuDecoder[ProductReedSolomonCode]):
    r"""
    List decoding through the lift of the Reed-Muller code of order `\sum (k_i - 1)`.

    INPUT:

    - ``code`` -- a :class:`ProductReedSolomonCode`
    - ``tau`` -- the radius, below the Johnson radius; by default the largest that the other options
      allow
    - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``

    EXAMPLES::

        sage: C = ProductReedSolomonCode(GF(5), [2, 2])
        sage: C.decoder("PellikaanWu").decoding_radius()
        8
    """


@decoder_of(ProductReedSolomonCode, "ErrorErasure")
class ProductErrorErasureDecoder(PositionErasureDecoder[ProductReedSolomonCode]):
    """
    Generalized minimum distance decoding of `t` errors and `e` erasures, for `2 t + e < d`.

    INPUT:

    - ``code`` -- a :class:`ProductReedSolomonCode`

    EXAMPLES::

        sage: C = ProductReedSolomonCode(GF(7), [2, 3]); c = C.random_element()
        sage: C.minimum_distance(), C.decode_to_code(C.error_erasure_channel(9, 11)(c), "ErrorErasure") == c
        (30, True)
    """

    @per_backend
    def _engine(self) -> tensor.GridDecoder:
        """
        The algorithm on arrays.

        EXAMPLES::

            sage: C = ProductReedSolomonCode(GF(2), [1, 1])
            sage: C._arrays.elements(C.decoder("ErrorErasure")._engine.correct(C._read([1, 1, 0, 1])[None]))
            [1, 1, 1, 1]
        """
        C = self._code
        require("symbols", C._n * C._m, "listing the points")
        axes = [C._arrays.array(list(axis)) for axis in C.evaluation_points()]
        places = np.indices(C._shape).reshape(C._m, -1).T
        return tensor.GridDecoder(C._arrays, axes, places, C._dimensions, sum(C._dimensions) - C._m)

    def _guesses_(self, words: Array, erased: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(2), [1, 1]).decode_to_code(([0, 0, 0, 1], {0, 1, 2}), "ErrorErasure")
            (1, 1, 1, 1)
        """
        return self._engine.correct(words, erased), np.ones(len(words), bool)


@decoder_of(ProductReedSolomonCode, "Erasure")
class ProductErasureOnlyDecoder(ErasureOnlyDecoder):
    """Recovery from erasures alone: line by line, and then by solving for the symbols that are left."""

    _code: ProductReedSolomonCode

    def _recover(self, words: Array, erased: Array) -> Recovered:
        """
        Take words (count, n) and one row of Booleans.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [2, 2]).decode_to_code(([0] * 4 + [1] * 5, {0, 1, 2, 3}), "Erasure")  # indirect doctest
            (1, 1, 1, 1, 1, 1, 1, 1, 1)
        """
        C, words, erased = self._code, words.copy(), erased.copy()
        grids, holes = words.reshape(-1, *C._shape), erased.reshape(C._shape)
        tensor.repair_lines(C._lines, grids, holes)
        if not (left := int(erased.sum())):
            return Recovered(words, C._unencode(words)[1], True)
        if left >= C._k:  # the message has fewer unknowns
            return self._by_elimination(words, erased)
        words, _, unique = self._by_checks(
            words, erased, *tensor.line_checks(C._lines, grids, holes)
        )
        return Recovered(words, C._unencode(words)[1], unique)
