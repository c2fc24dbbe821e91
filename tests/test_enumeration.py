"""Tiny codes against brute force, with weights computed by Sage alone."""

from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.stats import chisquare
from zoo import HRS, RM, attempt, code, decoders, heaviest, ring_code, scattered, series

from sage_codes.all import (
    GF,
    AlternatingRankMetricCode,
    GaloisRing,
    HermitianRankMetricCode,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    LinearSumRankCode,
    MatrixSpace,
    ProductReedSolomonCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    matrix,
    randint,
    sample,
    set_backend,
)
from sage_codes.engines.arithmetic import random_generator

TINY = {
    "hrs": lambda: HRS(GF(2), 4, 2),
    "hrs GF(3)": lambda: HRS([GF(3)(0), 2], 3, 2, [1, 2, 2, 1, 1, 2]),
    "hrs dual": lambda: HRS(GF(2), 3, 4).dual_code(),
    "lrs": lambda: LinearizedReedSolomonCode(GF(9, "z"), GF(3), [2, 1], 1),
    "gabidulin": lambda: LinearizedReedSolomonCode(GF(8, "z"), GF(2), [3], 1),
    "rm": lambda: RM(GF(2), 1, 3),
    "product": lambda: ProductReedSolomonCode(GF(3), [1, 1], [[0, 1, 2], [0, 1]]),
    "ring": lambda: ring_code(Zmod(9), 3, 1, multiplier=2),
    "series": lambda: ring_code(series(GF(3), 2), 3, 1),
    "matrices": lambda: ring_code(MatrixSpace(GF(2), 2), 2, 1),
    "symmetric": lambda: SymmetricRankMetricCode(GF(2), 3, 3),
    "punctured": lambda: SymmetricRankMetricCode(GF(2), 3, 2),
    "alternating": lambda: AlternatingRankMetricCode(GF(2), 3, 2),
    "hermitian": lambda: HermitianRankMetricCode(GF(4, "w"), 2, 1),
    "own NRT": lambda: LinearNRTCode(scattered(GF(3), 2, 6), 3),
    "own NRT dual": lambda: LinearNRTCode(scattered(GF(2), 5, 8), 2).dual_code(),
    "own sum-rank": lambda: LinearSumRankCode(scattered(GF(4, "z"), 2, 4), GF(2), [3, 1]),
    "subcode": lambda: ring_code(Zmod(9), 3, 2).subcode([[3, 1]]),
}


def weight(C, word):
    if "NRT" in C.metric():
        s, step = C.multiplicity(), 1 if C.metric() == "NRT" else -1
        blocks = [word.list()[i : i + s][::step] for i in range(0, len(word), s)]
        return sum(s - next((i for i, x in enumerate(block) if x), s) for block in blocks)
    if C.metric() == "sum-rank":
        return sum(matrix([x._vector_() for x in block]).rank() for block in C.blocks(word))
    return C.matrix_form_of_vector(word).rank() if C.metric() == "rank" else word.hamming_weight()


def all_words(C):
    V = C.ambient_space()
    return [V(list(entries)) for entries in product(V.base_ring(), repeat=C.length())]


@pytest.mark.parametrize("name", TINY)
def test_every_word_of_the_space(name):
    C = TINY[name]()
    words, codewords = all_words(C), set(C)
    weights = {tuple(y): weight(C, y) for y in words}
    assert all(C.weight(y) == weights[tuple(y)] for y in words)
    assert Counter(weights.values()) == Counter(
        {w: C.sphere_size(w) for w in range(C.length() + 1)}
    )
    assert min(weights[tuple(c)] for c in codewords if c) == C.minimum_distance()
    assert sum(y in C for y in words) == len(codewords)
    counts = C.rank_distribution() if C.metric() == "rank" else C.weight_distribution()
    assert Counter(dict(enumerate(counts))) == Counter(weights[tuple(c)] for c in codewords)
    for D in decoders(C):
        if "error-erasure" in D.decoder_type():
            continue
        slow = D._name in ("GuruswamiSudan", "BerlekampWelch", "LiftingList", "Recursive")
        chosen = sample(words, 60) if slow else words
        for y, found in zip(chosen, D.decode_many(chosen), strict=True):
            ball = [c for c in codewords if weights[tuple(y - c)] <= D.decoding_radius()]
            if isinstance(found, list):
                assert sorted(found) == sorted(ball)
            elif D._name == "NearestNeighbor":
                assert found == min(C, key=lambda c, y=y: weights[tuple(y - c)])
            elif "might-fail" in D.decoder_type() and found is not None and not ball:
                assert found in C and weights[tuple(y - found)] <= D.unguaranteed_radius()
            elif "might-error" in D.decoder_type() and not ball:
                assert found in C
            elif ball or name != "product":
                assert found == (ball[0] if ball else None)


@pytest.mark.parametrize("name", TINY)
def test_channel_is_uniform(name):
    C = TINY[name]()
    for w in range(1, heaviest(C) + 1):
        size = int(C.sphere_size(w))
        errors = C.error_channel(w)._errors(random_generator(), 20 * size)
        assert (C._measure.weights(errors) == w).all()
        counts = Counter(map(str, C._arrays.integers(errors).tolist()))
        assert len(counts) == size
        assert size == 1 or chisquare(list(counts.values())).pvalue > 1e-5


@pytest.mark.parametrize(
    ("name", "rank", "size"),
    [("symmetric", 2, 28), ("symmetric", 1, 7), ("alternating", 2, 7), ("hermitian", 1, 5)],
)
def test_structured_channel_is_uniform(name, rank, size):
    C = TINY[name]()
    channel = C.error_channel(rank, structured=True)
    matrices = [C.matrix_form_of_vector(channel(C.zero())) for _ in range(15 * size)]
    conjugate = (lambda x: x**2) if name == "hermitian" else (lambda x: x)
    assert all(M.rank() == rank and M.T.apply_map(conjugate) == M for M in matrices)
    assert name != "alternating" or not any(any(M.diagonal()) for M in matrices)
    counts = Counter(map(str, matrices))
    assert len(counts) == size and chisquare(list(counts.values())).pvalue > 1e-5


LISTS = {
    "hrs": (lambda: HRS(GF(5), 2, 2), ["GuruswamiSudan"]),
    "hrs GF(4)": (lambda: HRS(GF(4, "a"), 3, 3), ["GuruswamiSudan"]),
    "hrs k=1": (lambda: HRS(GF(5), 1, 1), ["GuruswamiSudan"]),
    "rm": (lambda: RM(GF(4, "a"), 1, 2), ["PellikaanWu"]),
    "rm binary": (lambda: RM(GF(2), 1, 4), ["PellikaanWu"]),
    "rm subset": (lambda: code("rm subset"), ["PellikaanWu"]),
    "product": (lambda: ProductReedSolomonCode(GF(5), [2, 1]), ["PellikaanWu"]),
    "Z/49": (lambda: code("ring Z/49"), ["LiftingList", "GuruswamiSudan"]),
    "Z/35": (lambda: ring_code(Zmod(35), 5, 1), ["LiftingList", "GuruswamiSudan"]),
    "GR(8, 2)": (lambda: ring_code(GaloisRing(8, 2), 4, 1), ["LiftingList", "GuruswamiSudan"]),
    "series": (lambda: ring_code(series(GF(7), 2), 7, 2), ["LiftingList", "GuruswamiSudan"]),
    "M_2(GF(3))": (
        lambda: ring_code(MatrixSpace(GF(3), 2), 3, 1, True),
        ["LiftingList", "GuruswamiSudan"],
    ),
    "M_2(Z/4)": (lambda: ring_code(MatrixSpace(Zmod(4), 2), 4, 1), ["LiftingList"]),
    "Jordan": (
        lambda: RingGRSCode([MatrixSpace(GF(5), 2)([i, i * i, 0, i]) for i in range(5)], 1),
        ["LiftingList"],
    ),
}


@pytest.mark.parametrize("name", LISTS)
def test_lists_equal_the_ball(name):
    factory, names = LISTS[name]
    C = factory()
    n, everything, sizes = int(C.length()), np.concatenate(list(C._batches())), set()
    s = int(C.multiplicity()) if isinstance(C, HRS) else 1
    for D in (C.decoder(decoder, work_limit=2**24) for decoder in names):
        for trial in range(30):
            # Mix two codewords at the least distance, or take a random word.
            a = C.random_element()
            near = np.flatnonzero(C._measure.weights(everything) == C.minimum_distance())
            b = a + C._write(everything[near[randint(0, len(near) - 1)]])
            blocks = [j for j in range(n // s) if a[j * s : j * s + s] != b[j * s : j * s + s]]
            chosen = sample(blocks, len(blocks) // 2)
            y = a.parent()([(b if i // s in chosen else a)[i] for i in range(n)])
            y = C.error_channel(n)(y) if trial % 3 == 0 else y
            distances = C._measure.weights(C._arrays.sub(everything, C._read(y)))
            ball = [C._write(c) for c in everything[distances <= D.decoding_radius()]]
            assert sorted(map(str, D.decode_to_code(y))) == sorted(map(str, ball))
            sizes.add(len(ball))
    assert max(sizes) >= 2 and (0 in sizes or C.dimension() == 1 or name in ("series", "rm binary"))


def test_every_erasure_pattern_in_the_nrt_metric():
    C = HRS(GF(2), 3, 2)
    D, sent = C.decoder("ErrorErasure"), C.encode([1, 1])
    for mask, error in product(all_words(C), repeat=2):
        halves = [(weight(C, part * mask), weight(C, part * error)) for part in projections(C)]
        cost = sum(erased + 2 * max(0, wrong - erased) for erased, wrong in halves)
        assert (attempt(D, (sent + error, mask)) == sent) == (cost < C.minimum_distance())


def projections(C):
    return [matrix.diagonal(GF(2), [int(i // 3 == j) for i in range(C.length())]) for j in (0, 1)]


def stacked_weight(C, rows, horizontal):
    """The weight of a word of several rows, from its definition."""
    if C.metric() == "sum-rank":
        blocks = zip(*map(C.block_matrices, rows), strict=True)
        return sum(matrix.block([[*b]] if horizontal else [[M] for M in b]).rank() for b in blocks)
    s, parts = C.multiplicity() if "NRT" in C.metric() else 1, []
    for j in range(C.length() // s):
        alone = ([x if i // s == j else 0 for i, x in enumerate(row)] for row in rows)
        parts.append(max(weight(C, C.ambient_space()(row)) for row in alone))
    return sum(parts)


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize(
    ("C", "horizontal"),
    [
        (HRS(GF(2), 2, 1), False),
        (HRS(GF(2), 2, 1).dual_code(), False),
        (ring_code(Zmod(4), 2, 1), False),
        (LinearSumRankCode([[GF(4, "z")(1)] * 2], GF(2), [1, 1]), True),
        (LinearSumRankCode([[GF(4, "z")(1)] * 2], GF(2), [2]), True),
        (LinearSumRankCode([[GF(4, "z")(1)] * 2], GF(2), [2]), False),
        (LinearSumRankCode([[GF(2)(1)] * 4], GF(2), [3, 1]), False),
    ],
    ids=str,
)
def test_words_of_several_rows(C, horizontal, backend):
    pairs = list(product(all_words(C), repeat=2))
    expected = [stacked_weight(C, rows, horizontal) for rows in pairs]
    with set_backend(backend):
        metric = C._measure.interleaved(2, horizontal)
        words = np.stack([np.concatenate(list(map(C._read, rows))) for rows in pairs])
        assert metric.weights(words).tolist() == expected
        sizes = list(map(metric.sphere_size, range(max(expected) + 1)))
        assert dict(enumerate(sizes)) == Counter(expected)
        for w, size in enumerate(map(int, sizes)):
            errors = metric.errors(random_generator(), 20 * size, w)
            counts = Counter(map(str, C._arrays.integers(errors).tolist()))
            assert (metric.weights(errors) == w).all() and len(counts) == size
            assert size == 1 or chisquare(list(counts.values())).pvalue > 1e-5


@pytest.mark.parametrize(
    "name", ["lrs", "rsg twisted derivation", "rsg GF(3)(t)", "rsg cyclotomic"]
)
def test_columns_of_several_rows_in_every_setting(name):
    """Rows in the span of two vectors over the fixed field, and a row that leaves it."""
    C = code(name)
    K, width = C.base_field(), C.block_lengths()[0]
    x, rest = K.gen(), [0] * (C.length() - 3)
    rows = [[x, x + 1, 1], [1, 1 + x, x], [0, x, x]]
    metric = C._measure.interleaved(3)
    for last, rank in ((rows[2], 2), ([0, 0, 1], 3)):
        word = np.concatenate([C._read(row + rest) for row in (*rows[:2], last)])
        assert width >= 3 and metric.weights(word[None]).tolist() == [rank]
    errors = metric.errors(random_generator(), 2, 4)
    assert metric.weights(errors).tolist() == [4, 4]
