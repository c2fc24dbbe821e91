"""Dumer's decoder, against every error of a small code, maximum likelihood, and the recursion written plainly."""

import random
from itertools import combinations, product
from math import prod
from unittest.mock import patch

import numpy as np
import pytest
from zoo import RM

from sage_codes.all import GF, RDF, matrix, set_backend, set_random_seed, simulate, to_integers
from sage_codes.simulation.trials import Link

F = GF(2)


def all_words(C):
    return C.encode_array(list(product((0, 1), repeat=C.dimension()))).astype(int)


def table(ratios):
    return np.array([1 / (1 + np.exp(-ratios)), 1 / (1 + np.exp(ratios))])


@pytest.mark.parametrize(("order", "m"), [(0, 1), (1, 1), (0, 3), (1, 4), (2, 5), (3, 5), (9, 3)])
@pytest.mark.parametrize("permutations", [1, 3])
def test_every_error_within_the_radius(order, m, permutations):
    C = RM(F, order, m)
    D, n = C.decoder("Dumer", permutations=permutations), 2**m
    radius, sent = D.decoding_radius(), np.array(to_integers(C.random_element()))
    assert radius == (C.minimum_distance() - 1) // 2
    errors = [np.isin(range(n), x) for w in range(radius + 1) for x in combinations(range(n), w)]
    found, ok = D.decode_array(sent ^ np.array(errors))
    assert ok.all() and (found == sent).all()


@pytest.mark.parametrize("order", [0, 1])
def test_the_first_orders_find_the_likeliest_word(order):
    C, rng = RM(F, order, 5), np.random.default_rng(0)
    D, words = C.decoder("Dumer"), all_words(C)
    for ratios in rng.normal(0, 2, (100, 32)):
        likeliest = words[((1 - 2 * words) @ ratios).argmax()]
        assert to_integers(D.decode_to_code(table(ratios))) == likeliest.tolist()
    received = rng.integers(2, size=(200, 32))
    least = (received[:, None] != words).sum(axis=2).min(axis=1)
    assert ((D.decode_array(received)[0] != received).sum(axis=1) == least).all()


def plainly(y, order):
    m = len(y).bit_length() - 1
    if order >= m:
        return np.sign(y)
    if order == 1:
        words = 1 - 2 * all_words(RM(F, 1, m))
        return words[(words @ y).argmax()]
    a, b = np.split(y, 2)
    v = plainly(np.sign(a * b) * np.minimum(abs(a), abs(b)), order - 1)
    u = plainly(a + v * b, order)
    return np.concatenate([u, u * v])


@pytest.mark.parametrize(("order", "m"), [(2, 5), (3, 6)])
def test_the_recursion_and_its_ensembles(order, m):
    C, gained = RM(F, order, m), 0
    for ratios in np.random.default_rng(1).normal(1, 2, (15, 2**m)):
        found = [C.decode_to_code(table(ratios), "Dumer", permutations=p) for p in (1, 2, 8)]
        signs = 1 - 2 * np.array(list(map(to_integers, found)))
        assert (signs[0] == plainly(ratios, order)).all() and all(c in C for c in found)
        assert (np.diff(signs @ ratios) > -1e-9).all()
        gained += found[0] != found[2]
    assert gained


def test_probabilities_of_zero_and_one():
    C = RM(F, 2, 5)
    D, c = C.decoder("Dumer", permutations=2), C.random_element()
    bits = np.array(to_integers(c))
    certain = np.array([1 - bits, bits], float)
    erased, doubtful = certain.copy(), certain.copy()
    erased[:, 3:10] = 0.5
    doubtful[:, 3:10] = certain[::-1, 3:10] + 1e-300
    for given in (certain, erased, doubtful, matrix(RDF, erased), (3 * erased).tolist()):
        assert D.decode_to_code(given) == c and D.decode_to_message(given) == C.unencode(c)
    y = C.error_channel(11)(c)  # certain bits that contradict each other
    bits = np.array(to_integers(y))
    assert D.decode_many([[1 - bits, bits], y]) == [D.decode_to_code(y)] * 2
    with pytest.raises(ValueError, match="2 x 32 matrix"):
        D.decode_to_code(certain.T)


def test_the_result_depends_on_the_input_alone():
    words, found = np.random.default_rng(2).integers(2, size=(40, 64)), []
    for seed, backend in enumerate(("auto", "generic")):
        set_random_seed(seed), random.seed(seed), np.random.seed(seed)
        state = random.getstate()
        with set_backend(backend):
            D = RM(F, 2, 6).decoder("Dumer", permutations=5)
            found.append(D.decode_array(words)[0].tolist())
            assert [to_integers(D.decode_to_code(word)) for word in words] == found[0]
        assert random.getstate() == state
    assert found[0] == found[1]


def test_points_in_another_order():
    points = random.Random(0).sample(list(product((0, 1), repeat=5)), 32)
    C = RM(F, 2, 5, points)
    D, c = C.decoder("Dumer", permutations=3), C.encode(prod(F["a, b, c, d, e"].gens()[1:3]))
    assert all(D.decode_to_code(C.error_channel(3)(c)) == c for _ in range(20))
    assert D.decode_to_code(C.error_channel(12)(c)) in C


def test_other_codes_are_refused():
    for C in (RM(GF(4, "a"), 1, 2), RM(F, 1, 2, [(0, 0), (0, 1), (1, 1)])):
        assert "Dumer" not in C.decoders_available()
        with pytest.raises(ValueError, match="its decoders are .*Gao"):
            C.decoder("Dumer")
    with pytest.raises(ValueError, match="permutations must be at least 1"):
        RM(F, 1, 3).decoder("Dumer", permutations=0)


@pytest.mark.parametrize(
    ("order", "m", "weight", "channel", "alone", "together"),
    [
        (2, 8, 50, None, 0.023, 0.002),
        (2, 8, 55, None, 0.13, 0.003),
        (2, 8, 2, "gaussian", 0.17, 0.006),
        (3, 7, 3, "gaussian", 0.079, 0.005),
    ],
)
def test_error_rates_in_batches(order, m, weight, channel, alone, together):
    C = RM(F, order, m)
    with patch.object(Link, "sample", side_effect=AssertionError("a trial on vectors")):
        one, many = (
            simulate(C, [weight], 2000, C.decoder("Dumer", permutations=p), 1, channel=channel)
            for p in (1, 16)
        )
    assert abs(one.rate(weight) - alone) < 4 * (alone / 2000) ** 0.5
    assert many.rate(weight) <= together and one.radius == (None if channel else 31)


def test_other_routes_into_a_simulation():
    C = RM(F, 2, 6)
    D, S = C.decoder("Dumer"), C.subcode(np.eye(22, dtype=int)[:9])
    hard = simulate(C, [2], 300, "KimKopparty", 1, channel="gaussian").rate(2)
    assert simulate(C, [2], 300, D.decode_to_code, 1, channel="gaussian").rate(2) < hard / 2
    assert simulate(C, [7], 20, D.decode_to_code, 1).rate(7) == 0
    assert simulate(C, [0.02], 100, D, 1, channel="symmetric").rate(0.02) == 0
    for code, decoder in (
        (S, S.decoder("Parent", decoder="Dumer")),
        (E := C.extended_code(), E.decoder(original_decoder=D)),
    ):
        assert simulate(code, [12], 20, decoder, 1, channel="gaussian").rate(12) == 0
