r"""
Decoding over a chain ring, by decoding the residue code once for each digit

A word has the shape (rows, n, h). These are the algorithms of G. Quintin, M. Barbier and C. Chabot,
*On Generalized Reed-Solomon Codes Over Commutative and Noncommutative Rings*.
"""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.arithmetic import any_along
from sage_codes.engines.rings.interfaces import ChainRing, RingEngine

# From residue words, to messages over the residue field and ``ok``.
Decoding: TypeAlias = Callable[[Array], tuple[Array, Array]]
# From a residue word and the positions known to be wrong, to a list of such messages.
Listing: TypeAlias = Callable[[Array, Array], list[Array]]


def support(ring: ChainRing, errors: Array) -> Array:
    """
    Return whether any row is not zero, for each position of each word.

    EXAMPLES::

        sage: from sage_codes.engines.rings.lifting import support
        sage: ring = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 2)._parts[0].ring
        sage: support(ring, ring.array([3, 0, 7])[None, :, None]).tolist()
        [True, False, True]
    """
    return any_along(ring.nonzero(errors), (-3, -1))


def digits(
    ring: ChainRing, engine: RingEngine, words: Array, decode: Decoding
) -> Iterator[tuple[Array, ...]]:
    r"""
    Run Algorithm 2 on many words. For each digit, yield the messages, codewords, errors and ``ok``.

    EXAMPLES::

        sage: C = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 1)
        sage: C.decoder().trace([4, 4, 7])  # indirect doctest
        {'c': [(1, 1, 1), (1, 1, 1)], 'e': [(0, 0, 0), (0, 0, 1)]}
    """
    for _ in range(ring.depth):
        # 1. Decode y modulo pi, and lift the message to get the codeword c.
        messages, ok = decode(ring.residue(words))
        messages = ring.lift(messages)
        codewords = engine.evaluate(messages)
        # 2. The error e is the lowest digit of y - c.
        rest = ring.sub(words, codewords)
        yield messages, codewords, ring.lift(ring.residue(rest)), ok
        # 3. Go on with (y - c - e) / pi.
        words = ring.shift(rest, -1)


def lift(
    ring: ChainRing, engine: RingEngine, words: Array, decode: Decoding
) -> tuple[Array, Array, Array]:
    r"""
    Return the codewords `\sum_i \pi^i c_i`, their messages and ``ok``. The caller checks the distance.

    EXAMPLES::

        sage: C = RingGRSCode(vector(Zmod(9), [0, 1, 2]), 1)
        sage: C.decode_to_code([4, 4, 7], "Lifting", residue_decoder="KeyEquation")  # indirect doctest
        (4, 4, 4)
    """
    codewords, ok = ring.zeros(words.shape[:-1]), np.ones(len(words), bool)
    messages = ring.zeros((*words.shape[:2], engine.k, words.shape[3]))
    for i, (message, codeword, _, flags) in enumerate(digits(ring, engine, words, decode)):
        codewords = ring.add(codewords, ring.shift(codeword, i))
        messages = ring.add(messages, ring.shift(message, i))
        ok &= flags
        if not ok.any():
            break
    return codewords, messages, ok


def search(
    ring: ChainRing, engine: RingEngine, word: Array, tau: int, candidates: Listing
) -> list[Array]:
    """
    Return the codewords within the radius, by Algorithms 5 and 6.

    A branch takes one residue codeword for each digit. It ends as soon as its errors, over all digits so
    far, pass the radius.

    EXAMPLES::

        sage: C = RingGRSCode(vector(Zmod(49), range(5)), 1)
        sage: C.decode_to_code([1, 1, 8, 8, 3], "LiftingList", tau=3)  # indirect doctest
        [(1, 1, 1, 1, 1), (8, 8, 8, 8, 8)]
    """
    branches = [(ring.zeros(word.shape[:-1]), word, np.zeros(engine.n, bool))]
    for i in range(ring.depth):
        following = []
        for total, rest, wrong in branches:
            for m in candidates(ring.residue(rest), wrong):
                codeword = engine.evaluate(ring.lift(m))
                error = ring.sub(rest, codeword)
                wider = wrong | support(ring, ring.lift(ring.residue(error)))
                if wider.sum() <= tau:
                    longer = ring.add(total, ring.shift(codeword, i))
                    following.append((longer, ring.shift(error, -1), wider))
        branches = following
    return [total for total, _, _ in branches]


def join_lists(lists: list[list[tuple[Array, Array]]], tau: int) -> list[list[Array]]:
    """
    Choose one (codeword, error support) from each list, in every way that fits the radius.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_codes.engines.rings.lifting import join_lists
        sage: join_lists([[(1, np.array([True, False]))], [(2, np.array([False, True]))]], 2)
        [[1, 2]]
    """
    states: list[tuple[list[Array], Array]] = [([], np.array(False))]
    for options in lists:
        pairs = (([*chosen, c], union | s) for chosen, union in states for c, s in options)
        states = [(chosen, union) for chosen, union in pairs if union.sum() <= tau]
    return [chosen for chosen, _ in states]
