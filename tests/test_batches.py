"""Thresholds, arrays of generator matrices, and the kernel's search for small codes."""

import signal
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from copy import copy

import numpy as np
import pytest
from sage.misc.prandom import randrange
from test_measuring import SMALL, brute_force
from zoo import series

from sage_codes.all import (
    GF,
    CodeSpace,
    GaloisRing,
    GeneralizedReedMullerCode,
    HyperderivativeReedSolomonCode,
    LimitError,
    LinearHammingCode,
    MatrixSpace,
    Zmod,
    codes,
    from_integers,
    matrix,
    set_backend,
    set_limits,
    to_integers,
)
from sage_codes.engines import dispatch
from sage_codes.measuring.distance import DistanceSearch
from sage_codes.spaces import distances

K4, X = GF(4, "a"), GF(2)["X"].gen()


def pair_weight(x):
    return sum(1 for i in range(len(x)) if x[i] or x[i - 1])


# The alphabet, the metric, and the most rows that enumeration can check.
ADDING = [
    (GF(2), "Hamming", 11),
    (GF(3), "Hamming", 7),
    (K4, "Hamming", 6),
    (K4.extension(2, "b"), "Hamming", 3),
    (GF(7), "Hamming", 4),
    (GF(9, "a"), "Hamming", 4),
    (GF(257), "Hamming", 2),
    (GF(7), "Lee", 4),
    (Zmod(4), "Lee", 6),
    (Zmod(4), "Hamming", 6),
    (Zmod(6), "Lee", 4),
    (Zmod(12), "Hamming", 3),
    (Zmod(8), "Lee", 4),
    (Zmod(8), "homogeneous", 4),
    (Zmod(9), "homogeneous", 4),
    (GaloisRing(4, 2), "homogeneous", 3),
    (series(GF(2), 2), "homogeneous", 6),
    (X.parent().quotient((X**2 + X + 1) ** 2), "homogeneous", 3),
]


def matrices(q, count, k, n):
    """Random matrices: dense, sparse, with a half of low rank, with even rows, and with a repeated row."""
    rng = np.random.default_rng(randrange(2**32))
    G = rng.integers(q, size=(count, k, n))
    G[1::6] *= rng.random(G[1::6].shape) < 0.3
    G[2::6, k // 2 :, n // 2 :] = 0
    G[3::6, k // 2 :] = G[3::6, k // 2 :] * 2 % q
    G[4::12, 0] = G[4::12, -1]
    return G


def one_by_one(V, G):
    """By enumeration."""
    space = V._space_
    for rows in G:
        C = V.code([from_integers(space.alphabet, row) for row in rows])
        if space.scalars.is_field() and C.dimension() < len(rows):
            yield 0
        elif not C.dimension():
            yield C.minimum_distance()
        else:
            yield next(w for w, count in enumerate(brute_force(C)) if w and count)


def check(V, G):
    expected = list(one_by_one(V, G))
    assert V.minimum_distances(G).tolist() == expected
    for at_least in {0, 1, *expected, max(expected) + 1}:
        found = V.minimum_distances(G, at_least)
        assert found.tolist() == [d * (d >= at_least) for d in expected]
    return expected


@pytest.mark.parametrize(("alphabet", "metric", "most"), ADDING)
def test_the_kernels_search_against_enumeration(alphabet, metric, most, monkeypatch):
    monkeypatch.setattr(distances, "_searched_distance", None)  # the kernel must decide alone
    monkeypatch.setattr(distances, "_SHORT_WORK", 2**34)
    q, bits = CodeSpace(alphabet, 1).cardinality(), [512, 256, 0]
    for k, n in ((1, 1), (2, 1), (1, 5), (most, most + 1), (most, 2 * most), (most, 3 * most + 1)):
        monkeypatch.setattr(dispatch, "REGISTER_BITS", bits[(k + n) % 3])
        check(CodeSpace(alphabet, n, metric), matrices(int(q), 12, k, n))
    if q < 9 or metric == "Hamming":
        check(CodeSpace(alphabet, 70, metric), matrices(int(q), 6, most - 1, 70))


@pytest.mark.parametrize(
    ("alphabet", "metric", "k", "n"),
    [
        (GF(2), "Hamming", 24, 48),
        (GF(2), "Hamming", 20, 70),
        (GF(3), "Hamming", 14, 30),
        (K4, "Hamming", 12, 22),
        (Zmod(4), "Lee", 12, 26),
        (Zmod(5), "Lee", 8, 17),
    ],
)
def test_the_kernels_search_against_the_planned_one(alphabet, metric, k, n, monkeypatch):
    V, G = CodeSpace(alphabet, n, metric), matrices(alphabet.order(), 12, k, n)
    found = V.minimum_distances(G)
    for work in (2**22, 2**14, 1):  # the kernel gives more and more codes back
        monkeypatch.setattr(distances, "_SHORT_WORK", work)
        assert (V.minimum_distances(G) == found).all()
        for at_least in (found.max(), found.max() - 1):
            assert (V.minimum_distances(G, at_least) == found * (found >= at_least)).all()


@pytest.mark.parametrize(
    ("V", "k"),
    [
        (CodeSpace(GF(2), 9, "NRT", multiplicity=3), 4),
        (CodeSpace(GF(3), 12, "reversed NRT", multiplicity=4), 6),
        (CodeSpace(GF(8, "a"), 5, "sum-rank", subfield=GF(2), block_lengths=[3, 2]), 2),
        (CodeSpace(GF(16, "a"), 4, "sum-rank", subfield=GF(2)), 3),
        (CodeSpace.of_matrices(GF(2), [(3, 3), (1, 2)]), 4),
        (CodeSpace(GF(2), 6, pair_weight), 3),
        (CodeSpace(Zmod(4), 3, pair_weight), 2),
        (CodeSpace(GF(2**13, "a"), 3), 1),
        (CodeSpace(GF(3), 6), 3),
        (CodeSpace(Zmod(4), 4, "Lee"), 2),
    ],
)
@pytest.mark.parametrize("backend", ["auto", "generic"])
def test_every_metric(V, k, backend, monkeypatch):
    G = matrices(V._space_.arrays.order, 6, k, V._space_.n)
    G[-1] = 0
    with set_backend(backend):
        expected = check(V, G)
        monkeypatch.setattr(distances, "_TINY", 0)
        assert V.minimum_distances(G).tolist() == expected


@pytest.mark.parametrize("name", SMALL)
def test_thresholds(name):
    C = SMALL[name]()
    d = next(w for w, count in enumerate(brute_force(C)) if w and count)
    for distance in (0, 1, d - 1, d, d + 1, 10**30):
        search = DistanceSearch(C, 1)
        search.run(needs_word=False, threshold=distance)
        assert (
            (search.lower >= distance) == copy(C).has_distance_at_least(distance) == (d >= distance)
        )
        search.run()  # a threshold leaves no word out for later calls
        assert search.lower == d
    if C._arrays.order < 2**16 and not isinstance(C._space_.alphabet, MatrixSpace):
        rows = [to_integers(word) for word in C.gens()]
        assert C.code_space().minimum_distances([rows]).tolist() == [d]


def test_a_threshold_needs_no_more_than_it_asks():
    C = CodeSpace(GF(2), 600).random_code(300)
    with set_limits(operations=2**30):
        assert C.has_distance_at_least(6) and not C.has_distance_at_least(130)
        with pytest.raises(LimitError, match="between"):
            C.has_distance_at_least(60)
    huge = HyperderivativeReedSolomonCode(GF(65537), 4, 10**5)
    assert huge.has_distance_at_least(162149) and not huge.has_distance_at_least(162150)
    pytest.raises(TypeError, C.has_distance_at_least, 2.5)


def test_a_designed_distance_is_not_taken_for_the_distance():
    points = [
        (0, 0, 0),
        (1, 0, 0),
        (0, 1, 0),
        (0, 0, 1),
        (1, 1, 1),
        (2, 1, 0),
        (1, 2, 2),
        (2, 0, 2),
    ]
    for C in (
        GeneralizedReedMullerCode(GF(3), 1, 3, points * 1 + [(2, 2, 1), (0, 2, 1)]),
        LinearHammingCode(codes.BCHCode(GF(2), 23, 5)),
    ):
        d = next(w for w, count in enumerate(brute_force(C)) if w and count)
        assert C._least_distance_ < d and C.has_distance_at_least(d)


def test_a_position_that_two_information_sets_share_may_weigh_2():
    """If it counted as 1, the lower bound would end these searches before their lightest words."""
    halves = (
        "223223213 321233202 220303033 211203220 321023300",
        "120213213 010122012 121332121 310303021 231012022",
    )
    A = np.array([[list(map(int, row)) for row in half.split()] for half in halves])
    G = np.concatenate([np.broadcast_to(np.eye(5, dtype=int), (2, 5, 5)), A], axis=2)
    assert check(CodeSpace(Zmod(4), 14, "Lee"), G) == [7, 6]


def test_all_double_circulant_codes_of_length_24():
    first_rows = np.arange(4096)[:, None] >> np.arange(12) & 1
    A = first_rows[:, (np.arange(12) - np.arange(12)[:, None]) % 12]
    G = np.concatenate([np.broadcast_to(np.eye(12, dtype=int), A.shape), A], axis=2)
    V = CodeSpace(GF(2), 24)
    found = V.minimum_distances(G)
    assert np.bincount(found).tolist() == [0, 1, 87, 288, 1392, 696, 1608, 0, 24]
    with ProcessPoolExecutor(2) as pool:
        assert (
            V.minimum_distances(G, 6, executor=pool, progress=True) == found * (found > 5)
        ).all()


def test_forms_of_the_argument():
    V, G = CodeSpace(GF(3), 3), np.array([[[1, 2, 0]], [[1, 1, 1]]])
    forms = G.tolist(), list(G), map(matrix, G.tolist()), np.asfortranarray(G), G.astype(object)
    assert all(V.minimum_distances(form).tolist() == [2, 3] for form in forms)
    assert V.minimum_distances([matrix(GF(3), [1, 0, 2])]).tolist() == [2]
    assert V.minimum_distances([]).shape == V.minimum_distances(G[:0]).shape == (0,)
    assert V.minimum_distances(G[:, :0]).tolist() == [4, 4]
    assert V.minimum_distances(G, 10**30).tolist() == [0, 0]
    for given, error, reason in (
        (G[0], ValueError, r"pass \[G\]"),
        (G[..., :2], ValueError, "shape"),
        (G + 1, ValueError, "from 0 to 2"),
        (G / 1, TypeError, "integers"),
        ([matrix(GF(2), [1, 0, 1])], TypeError, "matrices over Finite Field of size 3"),
        ([G[0], G[:, 0]], ValueError, "one shape"),
    ):
        with pytest.raises(error, match=reason):
            V.minimum_distances(given)
    pytest.raises(ValueError, V.minimum_distances, G, -1)
    with set_limits(operations=2**24), pytest.raises(LimitError, match="at the index 0"):
        CodeSpace(GF(2), 300).minimum_distances(matrices(2, 1, 150, 300))


def test_memory_does_not_grow_with_the_batch():
    G = np.broadcast_to(matrices(2, 1, 12, 24).astype(np.uint8), (10**5, 12, 24))
    tracemalloc.start()
    CodeSpace(GF(2), 24).minimum_distances(G)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < G.size / 4


def test_ctrl_c_stops_a_batch():
    def interrupt(*_):
        raise KeyboardInterrupt

    V, G = CodeSpace(GF(2), 70), matrices(2, 1, 35, 70).astype(np.uint8)
    before = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
        with pytest.raises(KeyboardInterrupt):
            distances._engine(V._space_).distances(np.repeat(G, 30000, axis=0), 0, 99, 2**30)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert V.minimum_distances(G) == V.code(G[0]).minimum_distance()
