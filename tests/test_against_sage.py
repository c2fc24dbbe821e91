"""Degenerate cases, and the fast decoders, against Sage's own codes."""

import pytest
from sage.coding.decoder import DecodingError
from zoo import HRS, RM, RSG, attempt, points

from sage_codes.all import (
    GF,
    FastGabidulinDecoder,
    FastGRSDecoder,
    FastGuruswamiSudanDecoder,
    FastPellikaanWuDecoder,
    LinearCode,
    LinearizedReedSolomonCode,
    OrePolynomialRing,
    ProductReedSolomonCode,
    RingGRSCode,
    channels,
    codes,
    dumps,
    loads,
)


def grs(q, n, k):
    F = GF(q, "a")
    return codes.GeneralizedReedSolomonCode(
        points(F, n), k, [F.multiplicative_generator() ** i for i in range(n)]
    )


@pytest.mark.parametrize("q", [11, 16, 27])
def test_reed_solomon_in_every_family(q):
    S = grs(q, 10, 4)
    x, v, G = S.evaluation_points(), S.column_multipliers(), S.generator_matrix()
    F = S.base_field()
    for C in (HRS(x, 1, 4, v), RingGRSCode(x, 4, v), RSG(F["X"], x, [[a] for a in v], 4)):
        assert C.generator_matrix() == G
        assert LinearCode(C.dual_code().generator_matrix()) == LinearCode(S.parity_check_matrix())
    plain = codes.GeneralizedReedSolomonCode(x, 4).generator_matrix()
    assert (
        ProductReedSolomonCode(F, [4], x).generator_matrix()
        == plain
        == RM(F, 3, 1, x).generator_matrix()
    )
    assert ProductReedSolomonCode(F, [4, 4], x).generator_matrix() == plain.tensor_product(plain)


@pytest.mark.parametrize(
    ("q", "order", "m"), [(2, 2, 4), (2, 0, 3), (3, 2, 3), (4, 2, 2), (5, 3, 2), (9, 1, 2)]
)
def test_reed_muller(q, order, m):
    S, C = codes.ReedMullerCode(GF(q, "a"), order, m), RM(GF(q, "a"), order, m)
    assert (
        C.generator_matrix() == S.generator_matrix()
        and C.minimum_distance() == S.minimum_distance()
    )
    D, c = FastPellikaanWuDecoder(S, work_limit=2**20), C.random_element()
    y = C.error_channel(D.decoding_radius())(c)
    assert c in D.decode_to_code(y) and loads(dumps(D)) == D
    assert c in [D.connected_encoder().encode(f) for f in D.decode_to_message(y)]


@pytest.mark.parametrize(("q", "sub"), [(2**6, 2), (3**5, 3), (2**12, 4)])
def test_gabidulin(q, sub):
    K = GF(q, "z")
    S = codes.GabidulinCode(K, 5, 2, K.subfield(GF(sub).degree()))
    ring = OrePolynomialRing(K, S.twisting_homomorphism(), "X")
    C = RSG(ring, [1], [S.evaluation_points()], 2)
    assert C.generator_matrix() == S.generator_matrix()
    assert (
        LinearizedReedSolomonCode(K, GF(sub, "b"), [5], 2).generator_matrix()
        == C.generator_matrix()
    )
    D, c = FastGabidulinDecoder(S), C.random_element()
    y = C.error_channel(1)(c)
    assert D.decode_to_code(y) == S.decoder("Gao").decode_to_code(y) == c and loads(dumps(D)) == D
    assert D.decode_to_message(y) == S.decoder("Gao").decode_to_message(y)


def test_gabidulin_decoders_tell_twists_apart():
    K = GF(2**5, "z")
    twisted = [codes.GabidulinCode(K, 4, 2, GF(2), K.frobenius_endomorphism(e)) for e in (1, 2)]
    first, second = map(FastGabidulinDecoder, twisted)
    assert first != second and loads(dumps(second)) == second
    c = twisted[1].encode(K.random_element() * (K**2)([1, 1]))
    assert second.decode_to_code(c) == c


@pytest.mark.parametrize("q", [13, 16, 25])
def test_fast_grs_decoders(q):
    S = grs(q, 12, 3)
    fast, listing = FastGRSDecoder(S), FastGuruswamiSudanDecoder(S, tau=6)
    slow = S.decoder("GuruswamiSudan", parameters=listing.parameters())
    assert fast.decoding_radius() == 4 and loads(dumps(listing)) == listing
    for errors in range(9):
        y = channels.StaticErrorRateChannel(S.ambient_space(), errors)(S.random_element())
        ball = [c for c in slow.decode_to_code(y) if (c - y).hamming_weight() <= 6]
        assert sorted(listing.decode_to_code(y)) == sorted(ball)
        assert attempt(fast, y) == next((c for c in ball if (c - y).hamming_weight() <= 4), None)
        if errors <= 4:
            assert fast.decode_to_message(y) == S.decoder("Gao").decode_to_message(y)
    with pytest.raises(DecodingError):
        fast.decode_to_code(y)
