"""
Random parameters and words for every decoder, held to the contract

``HYPOTHESIS_PROFILE=campaign`` runs the long, unseeded version.
"""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from zoo import (
    HRS,
    RM,
    RSG,
    attempt,
    check_contract,
    decoders,
    designed_distance,
    in_rank_metric,
    odd_modulus,
    points,
    series,
)

from sage_codes.all import (
    GF,
    AlternatingRankMetricCode,
    GaloisRing,
    HermitianRankMetricCode,
    LinearizedReedSolomonCode,
    MatrixSpace,
    OrePolynomialRing,
    ProductReedSolomonCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    longest_subtractive_support,
    randint,
    set_backend,
    set_random_seed,
)

SMALL = [GF(q, "a") for q in (2, 3, 4, 5, 7, 8, 9)]
FIELDS = st.sampled_from(
    [
        *SMALL,
        odd_modulus(),
        *(GF(q, "a") for q in (251, 256, 3**5, 2**31 - 1, 2**31 + 11, 2**20, 2**65)),
    ]
)
RINGS = [Zmod(N) for N in (4, 27, 49, 35, 2**64, 125 * 49, 11**20)] + [
    GaloisRing(4, 3),
    GaloisRing(27, 2),
    series(GF(5), 3),
    series(GF(4, "a"), 2),
    GF(9, "a"),
]


def subset(draw, items, most):
    return draw(st.lists(st.sampled_from(items), min_size=1, max_size=most, unique_by=str))


def unit(ring):
    while not (x := ring.random_element()).is_unit():
        pass
    return x


@st.composite
def hrs(draw):
    F, s = draw(FIELDS), draw(st.integers(1, 5))
    x = subset(draw, points(F, min(F.order(), 12)), 8)
    n = len(x) * s
    k = draw(st.integers(1, n))
    C = HRS(x, s, k, [unit(F) for _ in range(n)] if draw(st.booleans()) else None)
    return C.dual_code() if k < n and draw(st.booleans()) else C


@st.composite
def rsg(draw):
    q, m = draw(st.sampled_from([2, 3, 4, 5, 9])), draw(st.integers(1, 5))
    K, lengths = (
        GF(q**m, "z"),
        draw(st.lists(st.integers(1, m), min_size=1, max_size=min(q - 1, 4))),
    )
    C = LinearizedReedSolomonCode(K, GF(q, "b"), lengths, draw(st.integers(1, sum(lengths))))
    if m == 1:
        return C
    b, theta = K.random_element() * draw(st.integers(0, 1)), C.ore_ring().twisting_morphism()
    ring = OrePolynomialRing(K, K.derivation(b, twist=theta), "X") if b else C.ore_ring()
    blocks = C.blocks(C.error_channel(C.length())(C.zero()))
    return RSG(ring, [c - b for c in C.class_representatives()], blocks, C.dimension())


@st.composite
def reed_muller(draw):
    F = draw(st.sampled_from(SMALL))
    m = draw(st.integers(1, {2: 5, 3: 3}.get(F.order(), 2)))
    C = RM(F, draw(st.integers(0, m * (F.order() - 1))), m)
    if draw(st.booleans()):
        return C
    dropped = draw(st.sets(st.integers(1, max(1, C.length() - 1)), max_size=6))
    return RM(F, C.order(), m, [x for i, x in enumerate(C.evaluation_points()) if i not in dropped])


@st.composite
def product(draw):
    F, m = draw(st.sampled_from(SMALL)), draw(st.integers(1, 3))
    axes = [F.list()[draw(st.integers(0, F.order() - 1)) :][: 12 // m] for _ in range(m)]
    return ProductReedSolomonCode(F, [draw(st.integers(1, len(axis))) for axis in axes], axes)


@st.composite
def ring_grs(draw):
    R = draw(st.sampled_from(RINGS))
    A = MatrixSpace(R, 2) if R.cardinality() < 2**20 and draw(st.booleans()) else R
    x = subset(draw, longest_subtractive_support(A, draw(st.booleans()))[:12], 8)
    return RingGRSCode(x, draw(st.integers(1, len(x))), [unit(R) for _ in x])


@st.composite
def restricted(draw):
    q, n = draw(st.sampled_from([2, 3, 4, 5, 9])), draw(st.integers(1, 9))
    n = n if q < 4 else (n + 1) // 2
    d, kinds = draw(st.integers(1, n)), [(SymmetricRankMetricCode, q)]
    kinds += [(AlternatingRankMetricCode, q)] * (n % 2 > d % 2) + [
        (HermitianRankMetricCode, q**2)
    ] * ((n | d) % 2)
    kind, order = draw(st.sampled_from(kinds))
    C = kind(GF(order, "w"), n, d)
    return kind(GF(order, "w"), n, d, C.error_channel(n)(C.zero()))


def applicable(C):
    try:
        yield from decoders(C)
    except ValueError as error:  # the last decoder by name refuses scattered points
        assert "nearly fill a grid" in str(error)


@pytest.mark.parametrize(
    "family", [hrs, rsg, reed_muller, product, ring_grs, restricted], ids=lambda f: f.__name__
)
@given(data=st.data())
def test_contract(family, data):
    set_random_seed(data.draw(st.integers(0, 2**32)))
    C = data.draw(family())
    n, most = C.length(), designed_distance(C) - 1
    for D in applicable(C):
        radius, sent = D.decoding_radius(), C.random_element()
        for weight in (radius, radius + 1, randint(0, n)):
            received = C.error_channel(min(weight, n))(sent)
            found = check_contract(D, sent, received)
        if "error-erasure" in D.decoder_type():
            count = randint(0, most)
            rows = randint(0, count)
            channel = C.error_erasure_channel(
                D.decoding_radius(count), (rows, count - rows) if in_rank_metric(C) else count
            )
            received, found = channel(sent), sent
            assert D.decode_to_code(received) == sent
        if "list-decoder" not in D.decoder_type() or n <= 8:
            with set_backend("generic"):
                assert attempt(D, received) == found
