r"""
Dumer's recursive decoding of binary Reed-Muller codes

A bit is +1 for 0 and -1 for 1. A word has the halves `(u, u v)`, with `u` in `RM(r, m - 1)` and `v` in
`RM(r - 1, m - 1)`. An input has a log-likelihood ratio for each bit: its sign is the likelier value. Arrays have the
shape (`2^m`, count), so that a half of all words is one block of memory.

REFERENCES: I. Dumer, *Recursive decoding and its performance for low-rate Reed-Muller codes*. M. Geiselhart, A. Elkelesh,
M. Ebada, S. Cammerer and S. ten Brink, *Automorphism ensemble decoding of Reed-Muller codes*.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.searches import BATCH_SYMBOLS


def _signs(ratios: Array) -> Array:
    """
    Return the likelier value of each bit, and +1 where nothing is known.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.plotkin import _signs
        sage: _signs(np.array([-2.5r, -0.0r, 3.0r])).tolist()
        [-1.0, 1.0, 1.0]
    """
    return 1 - 2 * (ratios < 0).astype(ratios.dtype)


def _total(values: Array) -> Array:
    """
    Return the sums (1, count) of the columns. NumPy's own would round differently for one column than for many.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.plotkin import _total
        sage: _total(np.ones((4, 2))).tolist()
        [[4.0, 4.0]]
    """
    while len(values) > 1:
        values = values[: len(values) // 2] + values[len(values) // 2 :]
    return values


def _first_order(ratios: Array) -> Array:
    """
    Return the likeliest words of `RM(1, m)`. The Hadamard transform gives the correlation with each linear function.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.plotkin import _first_order
        sage: _first_order(np.array([[-3.0r], [2.0r], [1.0r], [2.0r]])).ravel().tolist()
        [-1.0, 1.0, -1.0, 1.0]
    """
    n, count = ratios.shape
    spectrum, spare = ratios.copy(), np.empty(ratios.shape, ratios.dtype)
    for j in range(n.bit_length() - 1):
        pairs, results = spectrum.reshape(2**j, 2, -1), spare.reshape(2**j, 2, -1)
        np.add(pairs[:, 0], pairs[:, 1], out=results[:, 0])
        np.subtract(pairs[:, 0], pairs[:, 1], out=results[:, 1])
        spectrum, spare = spare, spectrum
    best, words = np.abs(spectrum).argmax(axis=0), spare
    words[0] = _signs(spectrum[best, np.arange(count)])
    for j in range(n.bit_length() - 1):
        slopes = (1 - 2 * (best >> j & 1)).astype(ratios.dtype)
        np.multiply(words[: 2**j], slopes, out=words[2**j : 2 ** (j + 1)])
    return words


def decode(ratios: Array, order: int) -> Array:
    """
    Return a word of `RM(r, m)` for each input. Of a hard input it corrects every error below half the distance.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.plotkin import decode
        sage: ratios = np.ones((16, 1)); ratios[5] = -1; decode(ratios, 2).min().item()
        1.0
    """
    n = len(ratios)
    if 2**order >= n:
        return _signs(ratios)
    if order == 0:
        return _signs(_total(ratios)).repeat(n, axis=0)
    if order == 1:
        return _first_order(ratios)
    a, b = ratios[: n // 2], ratios[n // 2 :]
    # This is sign(a b) min(|a|, |b|).
    v = decode(np.maximum(np.minimum(a, b), -np.maximum(a, b)), order - 1)
    u = decode(a + v * b, order)
    return np.concatenate([u, u * v])


def linear_permutations(m: int) -> Iterator[Array]:
    """
    Yield permutations of the points of `GF(2)^m` by invertible matrices: the identity, and then a fixed random sequence.

    They keep every Reed-Muller code. A translation would do so too, but the decoder treats both halves alike.

    EXAMPLES::

        sage: from sage_codes.engines.plotkin import linear_permutations
        sage: found = linear_permutations(3); [next(found).tolist() for _ in range(2)]
        [[0, 1, 2, 3, 4, 5, 6, 7], [0, 6, 3, 5, 7, 1, 4, 2]]
    """
    rng = Random(0)
    yield np.arange(2**m)
    while True:
        images = np.zeros(1, int)
        while len(images) < 2**m:
            if (column := rng.getrandbits(m)) not in images:
                images = np.concatenate([images, images ^ column])
        yield images


def decode_ensemble(ratios: Array, order: int, permutations: Array) -> Array:
    """
    Decode under each of some permutations (any, n), and keep the first result that correlates best with the input.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.plotkin import decode_ensemble
        sage: decode_ensemble(np.array([[1.0r], [-3.0r]]), 0, np.array([[0, 1], [1, 0]])).tolist()
        [[-1.0], [-1.0]]
    """
    (n, count), step = ratios.shape, max(1, BATCH_SYMBOLS // ratios.size)
    best, highest = np.empty(ratios.shape, ratios.dtype), np.full(count, -np.inf)
    for start in range(0, len(permutations), step):
        some = permutations[start : start + step]
        found = decode(ratios[some.T].reshape(n, -1), order).reshape(n, -1, count)
        for i, permutation in enumerate(some):
            words = np.empty(ratios.shape, ratios.dtype)
            words[permutation] = found[:, i]
            correlations = _total(words * ratios)
            np.copyto(best, words, where=correlations > highest)
            highest = np.maximum(highest, correlations)
    return best
