"""
The shortcuts of the search for the distance, on codes that meet their conditions and on codes that only just miss them

Random tries find the lightest word so often that they hide a wrong lower bound. So each exhaustive method runs alone here.
"""

from itertools import product

import numpy as np
import pytest
from sage.misc.prandom import randrange
from test_measuring import brute_force, by_one_method, cyclic, extended, kinds_for
from zoo import lifted

from sage_codes.all import (
    GF,
    CyclicRingCode,
    GeneralizedReedMullerCode,
    LinearHammingCode,
    LinearRingCode,
    Zmod,
    codes,
    matrix,
    random_matrix,
    vector,
)
from sage_codes.measuring import distance
from sage_codes.measuring.distance import DistanceSearch
from sage_codes.measuring.information_sets import InformationSets
from sage_codes.measuring.levels import messages_of
from sage_codes.measuring.shifted_sets import shifted_sets
from sage_codes.measuring.symmetry import _factor
from sage_codes.measuring.tasks import Runner

K4, Z4 = GF(4, "a"), Zmod(4)
X = Z4["X"].gen()
HEXACODE = matrix(K4, [[1, 0, 0, 1, K4.gen(), K4.gen()]] * 3)
HEXACODE[1], HEXACODE[2] = [0, 1, 0, K4.gen(), 1, K4.gen()], [0, 0, 1, K4.gen(), K4.gen(), 1]


@pytest.fixture(autouse=True)
def without_the_dual(monkeypatch):
    monkeypatch.setattr(distance, "dual_work", lambda words: None)


def check(C):
    """Every method finds the distance, and no bound on the way passes it."""
    counts = brute_force(C)
    d = next(w for w, count in enumerate(counts) if w and count)
    for kind in kinds_for(d):
        if found := by_one_method(C, kind):
            assert found[0] == d
    if messages := messages_of(C._words_):
        assert not any(w % messages.divisor() for w, count in enumerate(counts) if count)
        for sets in (InformationSets(messages), *shifted_sets(messages)):
            runner, lightest = Runner(C, None, False), len(counts)
            while lightest > d:
                work, tasks = sets.step(len(counts), len(counts))
                words = (x for _, x in runner.results(0, tasks, work, "") if x is not None)
                weights = [C.weight(C._space_.frozen(C._arrays.from_numbers(x))) for x in words]
                lightest = min([lightest, *weights])
                assert lightest == d or sets.finish() <= d
    assert C.minimum_distance() == d
    return d


def is_cyclic(C):
    """Whether the search finds a twisted shift of all positions."""
    return _factor(messages_of(C._words_).linear(), np.arange(C.length())[None]) is not None


def test_rows_of_doubly_even_weight_that_are_not_orthogonal():
    rows = "110001001000", "000111010000", "100100000011", "010000110100", "001110101111"
    C = LinearHammingCode(matrix(GF(2), [list(map(int, row)) for row in rows]))
    assert messages_of(C._words_).divisor() == 2 and check(C) == 2


@pytest.mark.parametrize(("q", "divisor"), [(2, 4), (2, 2), (3, 3), (4, 2), (5, 5)])
def test_rows_whose_weights_share_a_divisor(q, divisor):
    F, missed = GF(q, "a"), 0
    for _ in range(12):
        rows, n = [], randrange(9, 13)
        while len(rows) < 4:
            row = (F**n).random_element()
            rows += [row] * bool(row and row.hamming_weight() % divisor == 0)
        check(C := LinearHammingCode(matrix(rows)))
        missed += any(w % divisor for w in C.support())
    assert missed or (q, divisor) == (2, 2)


@pytest.mark.parametrize(
    ("G", "divisor"),
    [
        (GeneralizedReedMullerCode(GF(2), 1, 4).generator_matrix(), 4),
        (codes.GolayCode(GF(3)).generator_matrix(), 3),
        (HEXACODE, 2),
    ],
)
def test_divisible_codes_and_their_neighbours(G, divisor):
    assert messages_of(LinearHammingCode(G)._words_).divisor() == divisor
    check(LinearHammingCode(G))
    for j in range(G.ncols()):
        near = G.__copy__()
        near[-1, j] += 1
        check(LinearHammingCode(near))


@pytest.mark.parametrize("ring", [Z4, Zmod(6), Zmod(7), Zmod(8)])
def test_generators_of_even_lee_weight(ring):
    for _ in range(8):
        G = random_matrix(ring, 3, 6)
        G[0, 0] = 1
        C = LinearRingCode(G, "Lee")
        even = [row for row in C.gens() if C.weight(row) % 2 == 0]
        check(C), even and check(LinearRingCode(matrix(even), "Lee"))


def shifts_of_one_row():
    """Codes that hold the shift of their first rows, but not that of the last."""
    for n, degree, q in ((15, 10, 2), (21, 15, 2), (13, 9, 3)):
        for _ in range(6):
            G = cyclic(q, n, degree)
            other = vector(GF(q), [0] * G.nrows() + [1] + [randrange(q) for _ in range(n)])[:n]
            # Once reduced, the first row is still a word of the cyclic code.
            if not G.echelon_form()[0, G.nrows()] and other not in G.row_space():
                yield G.stack(other)
    for n in range(8, 14):  # the first row and its shift, and a light word far from them
        G = matrix(GF(2), 3, n)
        G[0, 0] = G[1, 1] = G[2, 2] = G[2, n - 1] = 1
        yield G


def test_a_shift_must_keep_every_row():
    for G in shifts_of_one_row():
        C, n = LinearHammingCode(G), G.ncols()
        order = np.r_[n - 1, 0 : n - 1]
        kept = all(vector(row[int(i)] for i in order) in G.row_space() for row in G)
        assert is_cyclic(C) == kept
        check(C)
    assert not kept


@pytest.mark.parametrize("metric", ["Lee", "homogeneous"])
def test_a_shift_must_keep_every_generator_of_a_module(metric):
    G = CyclicRingCode(lifted(7) * (X - 1), 7).generator_matrix()
    assert is_cyclic(LinearRingCode(G, metric))
    for extra in ([0, 0, 0, 0, 0, 2, 0], [0, 0, 0, 1, 0, 1, 2]):
        C = LinearRingCode(G.stack(vector(Z4, extra)), metric)
        assert not is_cyclic(C)
        check(C)


@pytest.mark.parametrize(("q", "n", "degree"), [(2, 15, 8), (2, 21, 12), (3, 13, 7), (4, 9, 5)])
def test_cyclic_codes_with_one_symbol_changed(q, n, degree):
    for G in (cyclic(q, n, degree), extended(cyclic(q, n, degree))):
        check(LinearHammingCode(G))
        for _ in range(6):
            G = G.echelon_form().__copy__()
            G[-1, randrange(G.nrows(), G.ncols())] += 1
            check(LinearHammingCode(G))


def test_a_cyclic_code_beside_a_free_position():
    """The shift keeps the code, but no information set lies among the shifted positions."""
    for n, degree in ((7, 4), (15, 11), (21, 16)):
        C = LinearHammingCode(cyclic(2, n, degree).block_sum(matrix(GF(2), [1])))
        assert check(C) == 1


def test_the_dual_alone():
    for q, k, n in ((2, 9, 13), (3, 5, 8), (4, 4, 6)):
        C = LinearHammingCode(random_matrix(GF(q, "a"), k, n))
        search = DistanceSearch(C, 1)
        search._plans[0].random = None
        search._through_the_dual(Runner(C, None, False), 0, 1)
        assert search._plans[0].lower == check(C)


@pytest.mark.parametrize(("N", "n", "shift"), [(4, 3, -1), (4, 2, -1), (9, 2, 2), (5, 3, 2)])
def test_a_constacyclic_code_reduces_long_polynomials(N, n, shift):
    R = Zmod(N)["X"]
    modulus = R.gen() ** n - shift
    for f in (R([1, 2, 0, 1]), R([1, 0, 1, 0, 0, 0, 0, 2]), R.random_element(2 * n + 1)):
        multiples = (f * R(list(g)) % modulus for g in product(range(N), repeat=n))
        if len(ideal := {tuple(g.padded_list(n)) for g in multiples}) > 1:
            assert set(map(tuple, CyclicRingCode(f, n, shift))) == ideal
    assert CyclicRingCode(X**3 + 2 * X + 1, 3, -1).cardinality() == 8
