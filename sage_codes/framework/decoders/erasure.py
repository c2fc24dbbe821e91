"""Decoders that take a word and its erasures."""

from abc import abstractmethod
from contextlib import suppress
from typing import Generic, TypeVar, cast

import numpy as np
from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import DecodingError
from sage.rings.integer import Integer

from sage_codes.common.arguments import brief, integer, is_sequence, sequence
from sage_codes.common.ownership import is_ours
from sage_codes.common.types import Array, SageSpace
from sage_codes.framework.code import BaseCode
from sage_codes.framework.decoders.base import BaseDecoder, Code, OneWordDecoder
from sage_codes.metrics.nrt import NRTMetric
from sage_codes.spaces.interfaces import Erased, ErasureReader


class ErasureDecoder(OneWordDecoder[Code], Generic[Code, Erased]):
    """
    A decoder for pairs (word, erasures).

    It corrects an error of weight `t` beyond `e` erasures whenever `2t + e < d`.
    """

    _decoder_type = BaseDecoder._decoder_type | {"error-erasure"}

    @abstractmethod
    def _guess(self, word: Array, erased: Erased) -> Array | None:
        """Take one word (n,) to its codeword, if there is one in reach. Otherwise return any, or ``None``."""

    def _codeword(self, received: object) -> Array:
        """
        Read a pair, and decode it.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._codeword((C.zero(), set(range(5))))
            Traceback (most recent call last):
            ...
            sage.coding.decoder.DecodingError: the erasures weigh 6, and the limit is 4
        """
        if not is_sequence(received) or len(pair := sequence("the input", received)) != 2:
            raise TypeError(f"the input must be a pair (word, erasures), not {brief(received)}")
        return self._checked_(self._code._read(pair[0]), self._reader_.read(pair[1]))

    @property
    def _reader_(self) -> ErasureReader[Erased]:
        """
        The code's erasures, which are of the kind that this decoder takes.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._reader_.counts(1)
            1
        """
        return cast("ErasureReader[Erased]", self._code._erasures_)

    def _checked_(self, word: Array, erased: Erased) -> Array:
        """
        Return the guess if it is near enough beyond the erasures, or raise ``DecodingError``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._checked_(C._read([0, 1] * 4), C._erasures_.read({1}))
            Traceback (most recent call last):
            ...
            sage.coding.decoder.DecodingError: no codeword lies within distance 1 beyond the erasures
        """
        C, codeword = self._code, self._guess(word, erased)
        count, weight = self._reader_.cost(
            erased, word if codeword is None else C._arrays.sub(word, codeword)
        )
        if codeword is None or 2 * weight + count >= C._distance:
            raise self._beyond_(count)
        return codeword

    def _beyond_(self, count: int) -> DecodingError:
        """
        Return the error for a word that is out of reach, with erasures of this weight.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._beyond_(2)
            DecodingError('no codeword lies within distance 1 beyond the erasures')
        """
        if count > (most := self._code._distance - 1):
            return DecodingError(f"the erasures weigh {count}, and the limit is {most}")
        radius = self.decoding_radius(count)
        return DecodingError(f"no codeword lies within distance {radius} beyond the erasures")

    def _decode_erased_(self, words: Array, erased: Array) -> tuple[Array, Array]:
        """
        Return the codewords and the flags, for words and Booleans of their erased positions.

        EXAMPLES::

            sage: import numpy as np
            sage: K.<z> = GF(9); C = LinearizedReedSolomonCode(K, GF(3), [2, 2], 2)
            sage: C.decoder("ErrorErasure")._decode_erased_(C._read([1, z, 0, 0])[None], np.array([[1, 1, 0, 0]], bool))[1].tolist()
            [True]
        """
        C, places = self._code, [set(np.flatnonzero(flags)) for flags in erased]
        if not is_ours(type(self)):  # a user's subclass may have its own decode_to_code
            return self._one_by_one_(list(zip(map(C._write, words), places, strict=True)), words)
        codewords, ok = words.copy(), np.zeros(len(words), bool)
        for i, word in enumerate(words):
            with suppress(DecodingError):
                codewords[i], ok[i] = self._checked_(word, self._reader_.read(places[i])), True
        return codewords, ok

    def _decode_numbers_(self, words: Array, erased: Array | None) -> tuple[Array, Array]:
        """
        Decode a batch of numbers.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure").decode_array([[5, 5] + [1, 0] * 3], [[1] + [0] * 7])[0].tolist()  # indirect doctest
            [[1, 0, 1, 0, 1, 0, 1, 0]]
        """
        A, flags = self._code._arrays, np.zeros(words.shape, bool) if erased is None else erased
        codewords, ok = self._decode_erased_(A.from_numbers(words.astype(np.uint64)), flags)
        return A.numbers(codewords), ok

    def input_space(self) -> SageSpace:
        """
        Return the space of pairs of a word and its erasures.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: len(C.decoder("ErrorErasure").input_space().cartesian_factors())
            2
        """
        return cartesian_product([self._code.ambient_space(), self._code._erasures_.space()])

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """
        Return the weight of the errors that are corrected beyond erasures of this weight.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure").decoding_radius(2)
            1
        """
        most = self._code._distance - 1
        return Integer(
            (
                most
                - integer(
                    "number_erasures",
                    number_erasures,
                    0,
                    most,
                    "erasures must weigh less than the distance",
                )
            )
            // 2
        )


_Positional = TypeVar("_Positional", bound=BaseCode)


class PositionErasureDecoder(ErasureDecoder[_Positional, Array]):
    """A decoder of erased positions that takes many words at once."""

    _in_batches_ = True

    @abstractmethod
    def _guesses_(self, words: Array, erased: Array) -> tuple[Array, Array]:
        """Take words and Booleans (count, n) to what :meth:`_guess` returns for each, with ``ok`` in the place of ``None``."""

    def _guess(self, word: Array, erased: Array) -> Array | None:
        """
        Decode a batch of one word.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C._write(C.decoder("ErrorErasure")._guess(C._read([0, 0, 0, 0, 1, 1]), C._erasures_.read({0, 1, 2, 3})))
            (1, 1, 1, 1, 1, 1)
        """
        codewords, ok = self._guesses_(word[None], erased[None])
        return codewords[0] if ok[0] else None

    def _decode_erased_(self, words: Array, erased: Array) -> tuple[Array, Array]:
        """
        Decode all words at once, and check their distances.

        EXAMPLES::

            sage: C = RingGRSCode(vector(Zmod(49), range(1, 7)), 2)
            sage: C.decoder("ErrorErasure").decode_array([[0, 0, 0, 0, 1, 1]], [[1, 1, 1, 1, 0, 0]])[0].tolist()  # indirect doctest
            [[1, 1, 1, 1, 1, 1]]
        """
        if not self._in_batches_:
            return super()._decode_erased_(words, erased)
        C, (codewords, ok) = self._code, self._guesses_(words, erased)
        count, weight = cast(NRTMetric, C._measure).erasure_costs(
            erased, C._arrays.sub(words, codewords)
        )
        return codewords, ok & (2 * weight + count < C._distance)
