"""BCH and Goppa codes as people state them: cyclic, shortened and punctured, with erasures and for lists."""

import itertools
import random

import numpy as np
import pytest
from sage.coding.bch_code import BCHCode
from sage.coding.cyclic_code import CyclicCode
from sage.coding.decoder import DecodingError
from sage.coding.goppa_code import GoppaCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import AbstractLinearCode
from sage.coding.subfield_subcode import SubfieldSubcode

from sage_codes.accelerated.routes import encode_array, fast_class
from sage_codes.all import (
    GF,
    FastAlternantDecoder,
    FastErrorErasureDecoder,
    FastGRSDecoder,
    FastGuruswamiSudanDecoder,
    dumps,
    loads,
    polygen,
    set_backend,
    set_random_seed,
    simulate,
    standard_reed_solomon_code,
    to_integers,
    vector,
)
from sage_codes.simulation.codewords import codeword_source

x = polygen(GF(2))


def goppa(q, exponents):
    F = GF(q, "a")
    roots = [F.zero(), F.one()][: len(exponents)]
    g = polygen(F).parent().one()
    for root, e in zip(roots, exponents, strict=True):
        g *= (polygen(F) - root) ** e
    return GoppaCode(g, [a for a in F if a not in roots])


FORMS = {  # the code, and the best bound on its distance
    "bch": (lambda: BCHCode(GF(2), 15, 4), 5),
    "bch over GF(4)": (lambda: BCHCode(GF(4, "a"), 15, 9), 10),
    "even weights": (
        lambda: CyclicCode(BCHCode(GF(2), 15, 5).generator_polynomial() * (x + 1), 15),
        6,
    ),
    "a root off the run": (lambda: CyclicCode(field=GF(2), length=15, D=[1, 5]), 3),
    "another step": (lambda: CyclicCode(field=GF(2), length=15, D=[7, 3]), 5),
    "golay": (lambda: CyclicCode(x**11 + x**9 + x**7 + x**6 + x**5 + x + 1, 23), 5),
    "shortened": (lambda: BCHCode(GF(2), 7, 3).shortened([0]), 3),
    "shortened at both ends": (lambda: BCHCode(GF(2), 15, 5).shortened([0, 13, 14]), 5),
    "shortened ternary": (lambda: BCHCode(GF(3), 13, 5).shortened([12]), 7),
    "punctured": (lambda: BCHCode(GF(2), 15, 7).punctured([3, 9]), 5),
    "punctured twice": (lambda: BCHCode(GF(2), 15, 7).punctured([3]).punctured([3]), 5),
    "both": (lambda: BCHCode(GF(2), 15, 7).shortened([14]).punctured([1]), 6),
    "wild goppa": (lambda: goppa(9, [2]), 4),
    "mixed goppa": (lambda: goppa(16, [1, 2]), 5),
    "punctured goppa": (lambda: goppa(16, [1, 1]).punctured([0]), 4),
    "subfield subcode": (
        lambda: SubfieldSubcode(standard_reed_solomon_code(GF(16), 12, 8), GF(2)),
        5,
    ),
}


def damaged(C, rng, errors, erasures):
    c, places = C.random_element(), rng.sample(range(C.length()), errors + erasures)
    y = vector(c.list())
    for i in places:
        y[i] += rng.choice([a for a in C.base_ring() if a])
    return c, y, set(places[errors:])


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize("name", FORMS)
def test_every_form_decodes_to_its_bound(name, backend):
    set_random_seed(1)
    C, d, rng = FORMS[name][0](), FORMS[name][1], random.Random(1)
    words, tau = list(C), (d - 1) // 2
    with set_backend(backend):
        D, erasing = FastAlternantDecoder(C, tau), FastErrorErasureDecoder(C)
        with pytest.raises(ValueError, match=f"bound on the distance is {d}"):
            FastAlternantDecoder(C, tau + 1)
        for e in range(d):
            c, y, erased = damaged(C, rng, (d - 1 - e) // 2, e)
            assert erasing.decode_to_code((y, erased)) == c
            assert erasing.decode_to_message((y, erased)) == C.unencode(c)
            flags = [[i in erased for i in range(len(y))]]
            assert D.decode_array([to_integers(y)], flags)[0].tolist() == [list(to_integers(c))]
        listing = FastGuruswamiSudanDecoder(C, work_limit=2**18)
        for errors in itertools.islice(itertools.cycle(range(tau + 3)), 12):
            _, y, _ = damaged(C, rng, errors, 0)
            distances = [(y - c).hamming_weight() for c in words]
            for decoder in (D, FastAlternantDecoder(C, 0)):
                near = [
                    c
                    for c, w in zip(words, distances, strict=True)
                    if w <= decoder.decoding_radius()
                ]
                assert decoder.decode_many([y]) == (near or [None])
                assert decoder.decode_array([to_integers(y)])[1].tolist() == [bool(near)]
            near = [
                c for c, w in zip(words, distances, strict=True) if w <= listing.decoding_radius()
            ]
            assert sorted(listing.decode_to_code(y)) == sorted(near)
    assert loads(dumps(D)).decoding_radius() == tau
    assert simulate(C, [tau], 20, D, seed=1).points[0].successes == 20


@pytest.mark.parametrize("name", FORMS)
def test_messages_and_random_words_are_sages(name):
    C = FORMS[name][0]()
    D = FastAlternantDecoder(C)
    for encoder in C.encoders_available():
        E = C.encoder(encoder)
        m = (C.base_ring() ** C.dimension()).random_element()
        c = E.encode(message := E.message_space()(m.list()))
        assert D._messages_(encoder).encode_array([to_integers(m)]).tolist() == [
            list(to_integers(c))
        ]
        assert D._decode_to_(c, encoder) == message
    set_random_seed(2)
    expected = [C.random_element() for _ in range(3)]
    set_random_seed(2)
    assert [codeword_source(C)() for _ in range(3)] == expected


def test_the_default_radius_is_the_designed_one():
    assert FastAlternantDecoder(BCHCode(GF(2), 15, 4)).decoding_radius() == 1
    assert FastAlternantDecoder(goppa(25, [4])).decoding_radius() == 2
    assert FastAlternantDecoder(goppa(27, [2, 2]), 3).decoding_radius() == 3


def test_a_forgotten_structure_names_the_form_that_works():
    for C in (BCHCode(GF(2), 15, 5).shortened([4]), goppa(16, [1, 1]).shortened([0])):
        with pytest.raises(TypeError, match="GoppaCode on the points that remain.*SubfieldSubcode"):
            FastAlternantDecoder(C)
    with pytest.raises(ValueError, match="fewer positions than its designed distance"):
        FastAlternantDecoder(BCHCode(GF(2), 7, 3).punctured([0, 1, 2]))
    assert fast_class(BCHCode(GF(2), 7, 3).punctured([0]), "FastGao") is FastAlternantDecoder


def test_nothing_waits_for_sages_matrices(monkeypatch):
    F = GF(64, "a")
    codes = [
        GoppaCode(polygen(F) ** 3, list(F)[1:]),
        BCHCode(GF(2), 255, 9),
        BCHCode(GF(2), 255, 9).punctured([0]),
        SubfieldSubcode(GeneralizedReedSolomonCode(list(F), 58), GF(2)),
    ]
    for C in codes:
        for method in ("generator_matrix", "parity_check_matrix"):
            monkeypatch.setattr(type(C.encoder()) if method[0] == "g" else type(C), method, None)
    monkeypatch.setattr(AbstractLinearCode, "generator_matrix", None, raising=False)
    for C in codes:
        with pytest.raises(TypeError, match="GF"):
            FastGRSDecoder(C)
        D, zero = FastAlternantDecoder(C), vector(GF(2), C.length())
        monkeypatch.setattr(type(C), "decoder", lambda self, name, D=D: D)
        message = D.decode_to_message(zero)
        assert not message and "GF(2)" in repr(D)
        assert encode_array(C, [[1] * len(message)]).any()
        assert simulate(C, [1], 5, "FastGao", seed=1).points[0].successes == 5
        with pytest.raises(DecodingError):
            FastAlternantDecoder(C, 0).decode_to_code([1] + [0] * (C.length() - 1))
    assert (
        simulate(codes[0], [1], 5, FastAlternantDecoder(codes[0]).decode_to_code, seed=1)[
            1
        ].successes
        == 5
    )


@pytest.mark.parametrize("backend", ["auto", "portable"])
@pytest.mark.parametrize(
    "m, n, t, first_root", [(9, 511, 3, 1), (10, 257, 7, 0), (13, 2100, 8, 1), (16, 2049, 17, 1)]
)
def test_many_long_binary_words(m, n, t, first_root, backend):
    """The kernel turns to checks over GF(2) after some words, and sifts the roots by their low bytes."""
    rng = np.random.default_rng(m)
    outer = standard_reed_solomon_code(GF(2**m), n, n - 2 * t, first_root)
    with set_backend(backend):
        D, whole = FastAlternantDecoder(SubfieldSubcode(outer, GF(2))), FastGRSDecoder(outer)
        C = D._inner.code()
        sent = C.encode_array(rng.integers(2, size=(300, C.dimension())))
        weights = np.arange(300) % (t + 2)
        errors = np.array([rng.permutation(n) < w for w in weights])
        found, ok = D.decode_array(sent ^ errors)
        assert (ok & (found == sent).all(axis=1) == (weights <= t)).all()
        assert ((found != sent ^ errors).sum(axis=1) <= t).all()
        values = rng.integers(1, 2**m, size=sent.shape) * (errors & (np.arange(n) > 8))
        found, _ = whole.decode_array(np.vstack([sent ^ errors, sent ^ values]))
        assert (found[300:][weights <= t] == sent[weights <= t]).all()
