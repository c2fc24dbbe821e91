"""
One batch of trials

A batch depends on its seed alone, so it gives the same counts wherever it runs.
"""

from contextlib import nullcontext, suppress
from typing import NamedTuple, cast

import numpy as np

from sage_codes.common.arguments import brief
from sage_codes.common.types import Array, SageChannel, SageCode, SageDecoder, SageVector
from sage_codes.engines.arithmetic import equal_rows
from sage_codes.families.reed_muller.dumer import ReedMullerDumerDecoder
from sage_codes.framework.channels import MetricErrorChannel
from sage_codes.framework.decoders.lists import ListDecoder
from sage_codes.framework.decoders.unique import UniqueDecoder
from sage_codes.framework.soft import is_word
from sage_codes.repairs.foreign import decoder_type, is_soft_only, try_decoding
from sage_codes.running.executors import unpickle
from sage_codes.simulation.answers import found_words
from sage_codes.simulation.codewords import codeword_source
from sage_codes.simulation.gaussian import GaussianChannel
from sage_codes.simulation.seeds import seeded
from sage_codes.simulation.symmetric import ArraySymmetricChannel

SUCCESS, FAILURE, MISCORRECTION = range(3)
SOFT_ON_HARD = 'a soft decoder needs channel="gaussian", or a channel that returns probabilities'
_CLEAN_WORDS = 64  # so many, since a decoder that guesses punctured symbols may fail on some


class Link(NamedTuple):
    """A code, a channel and a decoder."""

    code: SageCode
    channel: SageChannel
    decoder: SageDecoder

    def sample(self) -> tuple[SageVector, SageVector]:
        """
        Return a random codeword, and what the channel makes of a copy of it.

        EXAMPLES::

            sage: from sage_codes.simulation.trials import Link
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: link = Link(C, C.error_channel(2), C.decoder())
            sage: C.distance(*link.sample())
            2
        """
        sent = codeword_source(self.code)()
        return sent, self.channel(sent.__copy__())

    def _on_arrays(self) -> bool:
        """
        Return whether the trials can run without Sage's vectors.

        EXAMPLES::

            sage: from sage_codes.simulation.trials import Link
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: link = Link(C, C.error_channel(2), C.decoder())
            sage: link._on_arrays()
            True
        """
        channel, decoder = self.channel, self.decoder
        return (
            isinstance(channel, (MetricErrorChannel, ArraySymmetricChannel, GaussianChannel))
            and (isinstance(channel, GaussianChannel) or not is_soft_only(decoder))
            and isinstance(decoder, (UniqueDecoder, ListDecoder))
            and channel._in_batches_
            and decoder._in_batches_
            and type(channel._code._arrays) is type(decoder._code._arrays)
        )

    def _array_trials(self, rng: np.random.Generator, count: int) -> tuple[list[bool], list[int]]:
        """
        Return whether each trial found the word sent, and how many words it found.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: from sage_codes.simulation.trials import Link
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: link = Link(C, C.error_channel(2), C.decoder())
            sage: link._array_trials(random_generator(), 2)
            ([True, True], [1, 1])
        """
        C, A = self.decoder.code(), self.decoder.code()._arrays
        sent = C._encode(C._random_messages(rng, count))
        if isinstance(self.channel, GaussianChannel):
            if self.channel._soft and isinstance(self.decoder, ReedMullerDumerDecoder):
                decoded = self.decoder._decode_ratios(self.channel._ratios(rng, sent))
                return equal_rows(A, decoded, sent).tolist(), [1] * count
            received = cast(Array, self.channel._received(rng, sent))
        else:
            received = A.add(sent, self.channel._errors(rng, count))
        if isinstance(self.decoder, ListDecoder):
            lists = list(map(self.decoder._list, received))
            pairs = zip(sent, lists, strict=True)
            hits = [any(not A.nonzero(A.sub(c, x)).any() for x in found) for c, found in pairs]
            return hits, list(map(len, lists))
        codewords, ok = self.decoder._decode(received)
        right = equal_rows(A, codewords, sent)
        return (ok & right).tolist(), ok.astype(int).tolist()

    def _require_working_decoder(self) -> None:
        """
        Refuse a decoder that raises Sage's stray errors on every codeword too.

        EXAMPLES::

            sage: from sage_codes.simulation.trials import Link
            sage: C = codes.GabidulinCode(GF(16, "z"), 2, 1, GF(4))  # Sage cannot embed this subfield
            sage: try: Link(C, None, C.decoder("NearestNeighbor"))._require_working_decoder()
            ....: except ValueError as error: print(str(error).split(",")[0])
            decoder must work for this code
        """
        strays: list[Exception] = []
        for tried in range(1, _CLEAN_WORDS + 1):
            with suppress(Exception):  # a decoder of erasures takes no bare word
                try_decoding(self.decoder, self.code.random_element(), strays)
            if len(strays) < tried:
                return
        raise ValueError(
            f"decoder must work for this code, but {self.decoder} raises {strays[0]!r} even on "
            "words without errors"
        )

    def run(self, entropy: tuple[int, ...], count: int) -> tuple[bytes, list[int]]:
        r"""
        Return the outcome of each trial, and the number of words that it found.

        EXAMPLES::

            sage: from sage_codes.simulation.trials import Link
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: link = Link(C, C.error_channel(2), C.decoder())
            sage: link.run((int(1),), 3)
            (b'\x00\x00\x00', [1, 1, 1])
        """
        rng = np.random.default_rng(entropy)
        hits: list[bool] = []
        sizes: list[int] = []
        if self._on_arrays():
            while step := min(count - len(hits), self.decoder.code()._batch):
                more = self._array_trials(rng, step)
                hits, sizes = hits + more[0], sizes + more[1]
        strays: list[Exception] = []
        listing, soft = "list-decoder" in decoder_type(self.decoder), is_soft_only(self.decoder)
        with seeded(int(rng.integers(2**62))) if len(hits) < count else nullcontext():
            while len(hits) < count:
                sent, received = self.sample()
                if soft and is_word(received):
                    raise ValueError(SOFT_ON_HARD)
                try:
                    answer = try_decoding(self.decoder, received, strays)
                    found = found_words(self.code, answer, listing)
                except Exception as error:
                    error.add_note(f"raised by {self.decoder} on the word {brief(received)}")
                    raise
                hits.append(sent in found)
                sizes.append(len(found))
            if len(strays) == count:
                self._require_working_decoder()
        pairs = zip(hits, sizes, strict=True)
        outcomes = (SUCCESS if hit else MISCORRECTION if size else FAILURE for hit, size in pairs)
        return bytes(outcomes), sizes


def run_batch(
    decoding: tuple[SageCode, SageDecoder], channel: bytes, entropy: tuple[int, ...], count: int
) -> tuple[bytes, list[int]]:
    r"""
    Run a batch on a worker. The channel is pickled, so that the worker can keep it.

    EXAMPLES::

        sage: from sage_codes.simulation.trials import run_batch
        sage: import pickle; C = HyperderivativeReedSolomonCode(GF(7), 1, 3)
        sage: run_batch((C, C.decoder()), pickle.dumps(C.error_channel(2)), (1r,), 2)
        (b'\x00\x00', [1, 1])
    """
    code, decoder = decoding
    return Link(code, unpickle(channel), decoder).run(entropy, count)
