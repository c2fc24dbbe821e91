"""The tasks that go through the messages of information sets: for the lightest word, at random, and for a list of words."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple, cast

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.interfaces import Page
from sage_codes.engines.searches import check_deadline
from sage_codes.measuring.field_messages import FieldMessages
from sage_codes.measuring.messages import InformationSet, Level, Messages
from sage_codes.measuring.methods import lightest, listed, page_at
from sage_codes.measuring.ring_messages import RingMessages
from sage_codes.measuring.ring_words import LISTED, WeighedRingWords
from sage_codes.measuring.symmetry import Shift
from sage_codes.measuring.tasks import Cursor, Listed, Result, Task
from sage_codes.measuring.words import VectorSpace, Words
from sage_codes.metrics.interface import HAMMING


def messages_of(words: Words) -> Messages | None:
    """
    Return the messages of some words, if their metric adds up the symbols and they have information sets.

    EXAMPLES::

        sage: from sage_codes.measuring.levels import messages_of
        sage: [messages_of(LinearRingCode(matrix(Zmod(4), [x, 2]), "Lee")._words_) is None for x in (1, 2)]
        [False, True]
    """
    if isinstance(words, VectorSpace):
        suits = words.metric.layout() == HAMMING and not words.expansion and words.k < words.n
        return FieldMessages(words) if suits else None
    if isinstance(words, WeighedRingWords) and words.A.order <= LISTED:
        return RingMessages(words) if len(words.span.free_positions(np.arange(words.n))) else None
    return None


def _messages(words: Words, information_set: InformationSet) -> Messages:
    """
    Return the messages of words that have information sets, up to the rotation of one set.

    EXAMPLES::

        sage: from sage_codes.measuring.levels import InformationSet, _messages
        sage: _messages(LinearHammingCode(codes.GolayCode(GF(2)))._words_, InformationSet(None, 11r, 11r)).period
        11
    """
    return cast(Messages, messages_of(words)).up_to_rotation(information_set.period)


def _lightest_of(words: Words, level: Level, upper: int) -> Result:
    """
    Return the lightest word of a level, if that weighs less than ``upper``.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.levels import InformationSet, Level, _lightest_of
        sage: _lightest_of(GeneralizedReedMullerCode(GF(2), 1, 2)._words_, Level(InformationSet(np.arange(3r)), 2), 4).tolist()
        [1, 1, 0, 0]
    """
    found = _messages(words, level.set).light_words(level, upper, Page())[0]
    return lightest(words, found) if len(found) else None


def level_tasks(
    messages: Messages, information_set: InformationSet, w: int, upper: int
) -> Iterator[Task]:
    """
    Return the tasks that find the lightest word with a message of the cost `w`, if that weighs less than ``upper``.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.levels import InformationSet, level_tasks, messages_of
        sage: M = messages_of(LinearHammingCode(codes.GolayCode(GF(2)))._words_); len(list(level_tasks(M, InformationSet(np.arange(12r)), 2r, 8r)))
        1
    """
    levels = messages.up_to_rotation(information_set.period).levels(information_set, w)
    return (Task(_lightest_of, (level, upper), work) for level, work in levels)


def random_sums(words: Words, seed: tuple[int, ...], tries: int) -> Result:
    """
    Return the lightest word with a light message in some random information sets: Lee and Brickell's method.

    EXAMPLES::

        sage: from sage_codes.measuring.levels import random_sums
        sage: int(random_sums(LinearHammingCode(codes.GolayCode(GF(2)))._words_, (1r,), 2).sum())
        8
    """
    rng, M, found = np.random.default_rng(seed), cast(Messages, messages_of(words)), []
    cheap = takewhile(
        lambda w: M.set_up_work(w) + M.offset_work(w) <= 3 * M.set_up_work(1), range(1, M.k + 1)
    )
    costs = {1, *list(cheap)[-1:]}
    for _ in range(tries):
        chosen = InformationSet(rng.permutation(words.n))
        found += [M.light_words(Level(chosen, w), words.ceiling, Page())[0] for w in costs]
        check_deadline()
    candidates = np.concatenate(found)
    return lightest(words, candidates) if len(candidates) else None


class Cover(NamedTuple):
    """Information sets whose messages, each up to its cost in ``done``, meet every light word or one of its shifts."""

    sets: list[InformationSet]
    done: list[int]
    shift: Shift | None = None

    def tasks(self, messages: Messages, up_to: int) -> Iterator[Task]:
        """
        Yield the tasks that list the words up to a weight. A word is listed only by the first set that meets it.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.levels import Cover, InformationSet, messages_of
            sage: V = LinearHammingCode(codes.GolayCode(GF(2)))._words_
            sage: cover = Cover([InformationSet(np.arange(12r)), InformationSet(np.arange(12r, 24r))], [4r, 3r])
            sage: sum(len(task.function(V, *task.arguments).numbers) for task in cover.tasks(messages_of(V), 8r))
            759
        """
        for j, (chosen, done) in enumerate(zip(self.sets, self.done, strict=True)):
            so_far = Cover(self.sets[: j + 1], self.done[: j + 1], self.shift)
            for w in range(1, done + 1):
                for level, work in messages.up_to_rotation(chosen.period).levels(chosen, w):
                    yield Task(_list_level, (so_far, level, up_to), work)

    def new_words(self, messages: Messages, found: Array) -> Array:
        """
        Take words (count, n) that the last set has met to the orbits that no earlier set meets, each once.

        Of the words in an orbit that the last set is sure to meet, only the least stands for that orbit.

        EXAMPLES::

            sage: import numpy as np; from sage_codes.measuring.levels import Cover, InformationSet, messages_of
            sage: V = LinearHammingCode(matrix(GF(2), [[1, 0, 1], [0, 1, 1]]))._words_
            sage: cover = Cover([InformationSet(np.array([0, 1])), InformationSet(np.array([1, 2]))], [1, 2])
            sage: cover.new_words(messages_of(V), np.array([[1, 0, 1], [1, 1, 0]], np.uint64)).tolist()
            [[1, 1, 0]]
        """
        words, (*earlier, (last, last_done)) = messages.words, zip(*self[:2], strict=True)
        images = self.shift.orbits(words, found) if self.shift else [found]
        is_kept, is_new, firsts = np.ones(len(found), bool), np.ones(len(found), bool), []
        numbers, rows = words.A.numbers(images[0]), np.arange(len(found))
        for turn, image in enumerate(images):
            costs = messages.costs(image)
            for chosen, done in earlier:
                is_kept &= (costs[:, chosen.positions].sum(axis=1) > done) | (done == 0)
            message = costs[:, last.positions]
            is_met = (message.sum(axis=1) <= last_done) & _is_chosen_rotation(last, message > 0)
            if turn:
                others = words.A.numbers(image)
                place = (others != numbers).argmax(axis=1)
                is_kept &= ~(is_met & (others[rows, place] < numbers[rows, place]))
                is_new = is_new & (others[rows, place] != numbers[rows, place])
            else:
                is_kept &= is_met
            firsts.append(is_new)
        return np.concatenate([x[is_kept & new] for x, new in zip(images, firsts, strict=True)])


def _is_chosen_rotation(information_set: InformationSet, supports: Array) -> Array:
    """
    Take the supports (count, k) of messages to whether a search that takes them up to rotation is sure to meet them.

    Such a message starts at the beginning of the first block that it uses, and no gap in that block is longer than the first.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.levels import InformationSet, _is_chosen_rotation
        sage: _is_chosen_rotation(InformationSet(None, 3r, 3r), np.array([[1, 0, 1], [1, 1, 0], [0, 0, 0]], bool)).tolist()
        [True, False, True]
    """
    count, (_, period, rotated) = len(supports), information_set
    if not rotated:
        return np.ones(count, bool)
    blocks, places = supports[:, :rotated].reshape(count, -1, period), np.arange(period)
    block = blocks[np.arange(count), blocks.any(axis=2).argmax(axis=1)]
    latest = np.maximum.accumulate(block * places, axis=1)
    has_longest_gap = (latest == 0).sum(axis=1) > (places - latest).max(axis=1)
    return ~block.any(axis=1) | (block[:, 0] & has_longest_gap)


def _list_level(
    words: Words, cover: Cover, level: Level, up_to: int, cursor: Cursor = (0, 0)
) -> Listed:
    """
    Return a page of the words up to a weight that a level of the last set of a cover is the first to meet.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.measuring.levels import Cover, InformationSet, Level, _list_level
        sage: V, I = GeneralizedReedMullerCode(GF(2), 1, 2)._words_, InformationSet(np.arange(3r))
        sage: len(_list_level(V, Cover([I], [2r]), Level(I, 2r), 2r).numbers)
        3
    """
    messages, copies = _messages(words, level.set), cover.shift.order if cover.shift else 1
    page = page_at(words, cursor, copies)
    found, hits = messages.light_words(level, up_to + 1, page)
    new = cover.new_words(messages, found) if len(found) else found
    return listed(words, new, hits, page, copies)
