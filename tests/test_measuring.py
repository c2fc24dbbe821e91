"""Distances, weights and covering radii."""

from itertools import product

import numpy as np
import pytest
from sage.misc.prandom import sample
from test_grids import RM

from sage_codes.all import (
    GF,
    GeneralizedReedMullerCode,
    HyperderivativeReedSolomonCode,
    LimitError,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    LinearSumRankCode,
    random_matrix,
    to_integers,
)


def test_weights_through_the_dual():
    assert RM(GF(2), 3, 5).weight_distribution()[:5] == [1, 0, 0, 0, 1240]
    assert RM(GF(2), 8, 10).weight_distribution()[4] == 1024 * 1023 * 1022 // 24
    K = GF(4, "z")
    G, H = random_matrix(K, 4, 6), HyperderivativeReedSolomonCode(GF(7), 3, 19)
    for C in (
        RM(GF(3), 2, 2),
        LinearNRTCode(G, 3),
        LinearNRTCode(G[:2], 2).dual_code(),
        LinearSumRankCode(G, GF(2), [3, 2, 1]),
    ):
        weights = list(map(C.weight, C))
        assert C.weight_distribution() == [weights.count(w) for w in range(C.length() + 1)]
    assert LinearNRTCode(H, 3).weight_distribution() == H.weight_distribution()
    L = LinearizedReedSolomonCode(GF(27, "z"), GF(3), [3, 3], 5)
    assert LinearSumRankCode(L, GF(3), [3, 3]).weight_distribution() == L.weight_distribution()
    with pytest.raises(LimitError, match="dual"):
        RM(GF(2), 4, 8).weight_distribution()


@pytest.mark.parametrize(("q", "n"), [(2, 8), (3, 6), (4, 5), (5, 4), (7, 4), (9, 3)])
def test_the_covering_radius_against_every_word(q, n):
    F = GF(q, "a")
    whole = GeneralizedReedMullerCode(F, 1, 3, sample(list(product(F, repeat=3)), n))
    C = whole.subcode([[1] + [F.random_element() for _ in range(whole.dimension() - 1)]])
    words = np.array(list(product(range(q), repeat=n)))
    for D in (C, C.dual_code(), C.dual_code().shortened([0]).extended_code()):
        codewords = np.array([to_integers(c) for c in D])
        assert D.covering_radius() == (words[:, None] != codewords).sum(axis=2).min(axis=1).max()


def test_known_covering_radii():
    radii = [GeneralizedReedMullerCode(GF(2), order, 5).covering_radius() for order in (2, 3, 4, 5)]
    assert radii == [6, 2, 1, 0]
    with pytest.raises(LimitError, match="enumeration"):
        GeneralizedReedMullerCode(GF(2), 1, 6).covering_radius()
