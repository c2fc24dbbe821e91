"""Power decoding and the lists of Guruswami and Wang."""

import pytest
from sage.misc.prandom import randrange, shuffle
from zoo import HRS, RM, attempt, ring_code

from sage_codes.all import (
    GF,
    FastGuruswamiSudanDecoder,
    FastPowerDecoder,
    HyperderivativeReedSolomonCode,
    Infinity,
    InterleavedCode,
    LimitError,
    Zmod,
    codes,
    set_backend,
    simulate,
    vector,
)


def hrs(q, r, s, k):
    return HyperderivativeReedSolomonCode(list(GF(q, "a"))[-r:], s, k)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("q", "n", "k", "parameters", "weight", "rate"),
    [
        (25, 24, 7, (2, 3), 10, 2.27e-3),
        (37, 32, 10, (2, 4), 13, 2.78e-2),
        (64, 64, 27, (2, 3), 20, 3.1e-4),
    ],
)
def test_rosenkildes_table(q, n, k, parameters, weight, rate):
    C = codes.GeneralizedReedSolomonCode(list(GF(q, "a"))[-n:], k)
    D = FastPowerDecoder(C, parameters=parameters)
    assert (
        D.unguaranteed_radius() == weight and FastPowerDecoder(C, weight).parameters() == parameters
    )
    result = simulate(C, [weight, weight + 1], 20000, D, seed=2, progress=False)
    low, high = result.interval(weight, confidence=0.999)
    assert low < rate < high and result.interval(weight + 1)[0] > 0.99
    assert f"radius {(n - k) // 2}" in repr(result)


@pytest.mark.parametrize("parameters", [(1, 1), (1, 3), (2, 2), (2, 3), (3, 5), (4, 4), (1, 9)])
@pytest.mark.parametrize(
    "shape", [(2, 2, 7, 2), (3, 3, 4, 3), (4, 4, 3, 1), (5, 5, 2, 8), (8, 8, 1, 2)]
)
def test_power_on_small_fields(shape, parameters):
    """The guarantee holds for any parameters, and the backends agree where they often fail."""
    C = hrs(*shape)
    D = C.decoder("Power", parameters=parameters)
    assert D.decoding_radius() == C.decoder().decoding_radius()
    weights = [*range(min(C.length(), D.unguaranteed_radius() + 1) + 1)] * 20
    sent = [C.random_element() for _ in weights]
    words = [C.error_channel(w)(c) for w, c in zip(weights, sent, strict=True)]
    found = D.decode_many(words)
    for w, c, y, answer in zip(weights, sent, words, found, strict=True):
        assert answer == c or w > D.decoding_radius()
        assert answer is None or C.distance(answer, y) <= D.unguaranteed_radius()
    with set_backend("generic"):
        assert D.decode_many(words[-4:]) == found[-4:]


@pytest.mark.parametrize(
    "C", [hrs(31, 8, 4, 6), hrs(64, 20, 2, 30).dual_code()], ids=["HRS", "dual"]
)
def test_power_with_multiplicities(C):
    D = C.decoder("Power", parameters=(2, 4))
    assert D.unguaranteed_radius() > D.decoding_radius() + 1
    result = simulate(C, [D.unguaranteed_radius()], 300, D, seed=3, progress=False)
    assert result.interval(D.unguaranteed_radius())[1] < 0.15


def test_options_of_power():
    C = hrs(64, 64, 1, 27)
    assert C.decoder("Power", tau=5).decoding_radius() == 5
    assert attempt(C.decoder("Power", tau=5), C.error_channel(6)(C.zero())) is None
    assert C.decoder("Power", work_limit=Infinity).unguaranteed_radius() == 23
    for options, cause in [
        ({"tau": 24}, "Johnson radius 23"),
        ({"tau": 21, "parameters": (2, 3)}, "at most 20"),
        ({"parameters": (0, 1)}, "each of parameters"),
    ]:
        with pytest.raises(ValueError, match=cause):
            C.decoder("Power", **options)
    with pytest.raises(LimitError, match="affordable tau is 22"):
        C.decoder("Power", tau=23)


def between(C, codewords):
    """A word that takes its blocks from the codewords in turn."""
    s, order = C.multiplicity(), list(range(C.length() // C.multiplicity()))
    shuffle(order)
    return [codewords[order[i // s] % len(codewords)][i] for i in range(C.length())]


@pytest.mark.parametrize(
    "shape", [(5, 4, 6, 2), (4, 4, 12, 2), (7, 6, 8, 3), (2, 2, 12, 2), (9, 6, 9, 2), (5, 5, 12, 1)]
)
def test_lists_are_the_ball(shape):
    C, sizes = hrs(*shape), set()
    D, everything = C.decoder("GuruswamiWang"), list(C)
    assert D.decoding_radius() > C.decoder().decoding_radius()
    for i in range(30):
        mixed = between(C, [C.random_element() for _ in range(2 + i % 2)])
        y = (
            C.error_channel(randrange(3))(mixed)
            if i % 3
            else C.error_channel(D.decoding_radius() + i % 2)(C.zero())
        )
        found = D.decode_to_code(y)
        assert sorted(found) == sorted(
            c for c in everything if C.distance(c, y) <= D.decoding_radius()
        )
        sizes.add(len(found))
        if i < 4:
            with set_backend("generic"):
                assert D.decode_to_code(y) == found
    assert max(sizes) > 1


@pytest.mark.parametrize(
    ("shape", "tau", "width"), [((67, 8, 32, 64), 135, 4), ((257, 16, 64, 256), 590, 6)]
)
def test_lists_beyond_the_johnson_radius(shape, tau, width):
    C = hrs(*shape)
    D, pair = C.decoder("GuruswamiWang"), [C.random_element(), C.random_element()]
    assert (D.decoding_radius(), D.width()) == (tau, width)
    assert D.decode_to_code(C.error_channel(tau)(pair[0])) == pair[:1]
    assert D.decode_to_code(C.error_channel(tau + 1)(pair[0])) == []
    assert sorted(D.decode_to_code(between(C, pair))) == sorted(pair)


def test_a_word_between_three():
    C = HyperderivativeReedSolomonCode(list(GF(101))[:9], 64, 30, [i % 100 + 1 for i in range(576)])
    for code in (C, hrs(101, 3, 34, 100).dual_code()):
        three = [code.random_element() for _ in range(3)]
        assert sorted(code.decode_to_code(between(code, three), "GuruswamiWang")) == sorted(three)


def test_a_small_characteristic():
    with pytest.raises(ValueError, match="characteristic of at least the dimension 4, not 2"):
        hrs(16, 4, 8, 4).decoder("GuruswamiWang")
    with pytest.raises(ValueError, match="up to the characteristic 2"):
        hrs(16, 8, 30, 2).decoder("GuruswamiWang", tau=170)


@pytest.mark.parametrize("shape", [(11, 11, 1, 2), (16, 16, 1, 3), (7, 7, 1, 1), (7, 7, 2, 1)])
def test_the_default_of_power_is_mostly_right(shape):
    D = hrs(*shape).decoder("Power")
    weight = D.unguaranteed_radius()
    assert (
        weight >= D.decoding_radius() and simulate(D.code(), weight, 200, D, 1).rate(weight) < 0.5
    )


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (lambda: HRS(GF(13), 2, 6), "GuruswamiSudan"),
        (lambda: HRS(GF(13), 6, 6), "GuruswamiWang"),
        (lambda: HRS(GF(13), 2, 6), "Power"),
        (lambda: InterleavedCode(HRS(GF(13), 2, 6), 1), "GuruswamiSudan"),
        (lambda: RM(GF(8, "a"), 2, 2), "PellikaanWu"),
        (lambda: ring_code(Zmod(169), 12, 4), "LiftingList"),
        (lambda: ring_code(Zmod(169), 12, 4), "GuruswamiSudan"),
    ],
)
def test_the_work_limit_leaves_the_radius_of_unique_decoding(make, name):
    C = make()
    radius, c = (C.minimum_distance() - 1) // 2, C.random_element()
    D, whole = C.decoder(name, work_limit=1), C.decoder(name, tau=radius + 1)
    assert D.decoding_radius() == radius
    for weight in (0, radius, radius + 1):
        y = C.error_channel(weight)(c)
        if name != "Power":
            near = [x for x in whole.decode_to_code(y) if C.distance(x, y) <= radius]
            assert D.decode_to_code(y) == near and (c in near) == (weight <= radius)
        elif weight <= radius:
            assert D.decode_to_code(y) == c
    with pytest.raises(LimitError, match=f"largest affordable tau is {radius}"):
        C.decoder(name, tau=radius + 1, work_limit=1)


def test_long_codes_have_list_decoders():
    for C, name in (
        (RM(GF(128, "a"), 16, 2), "PellikaanWu"),
        (HRS(GF(12289), 1, 6000), "GuruswamiWang"),
        (ring_code(Zmod(1009**2), 1000, 500), "GuruswamiSudan"),
    ):
        radius, c = (C.minimum_distance() - 1) // 2, C.random_element()
        assert C.decoder(name).decoding_radius() == radius
        assert C.decode_to_code(C.error_channel(radius)(c), name) == [c]
    C = codes.BCHCode(GF(2), 255, 21)
    y = vector(GF(2), [1] * 10 + [0] * 245)
    assert FastGuruswamiSudanDecoder(C, work_limit=1).decode_to_code(y) == [C.zero()]
