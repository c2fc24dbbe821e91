"""Words as bytes and arrays of plain integers."""

import numpy as np
import pytest
from zoo import (
    FACTORIES,
    HRS,
    code,
    decoders,
    designed_distance,
    heaviest,
    odd_modulus,
    points,
    series,
)

from sage_codes.all import (
    GF,
    QQ,
    FastAlternantDecoder,
    FastErrorErasureDecoder,
    FastGabidulinDecoder,
    FastGRSDecoder,
    GaloisRing,
    MatrixSpace,
    Zmod,
    codes,
    from_integers,
    matrix,
    randint,
    set_backend,
    standard_reed_solomon_code,
    to_integers,
)
from sage_codes.engines.native.arithmetic import NativeArithmetic

F256 = GF(256, "a")


@pytest.mark.parametrize(
    "F",
    [GF(7), GF(9, "a"), F256, odd_modulus(), GF(2**70, "a"), GF(3**20, "a"), GF(2**89 - 1)],
    ids=str,
)
def test_numbers_of_a_field(F):
    values = [0, 1, int(F.order()) - 1, *(randint(0, int(F.order()) - 1) for _ in range(5))]
    element = (
        F if F.degree() == 1 else F.from_integer if hasattr(F, "from_integer") else F.fetch_int
    )
    word = from_integers(F, values)
    assert word.list() == list(map(element, values)) and word.base_ring() is F
    assert to_integers(word) == to_integers(word.list()) == values
    assert {type(x) for x in to_integers(word)} == {int}
    for wrong in ([-1], [F.order()], [0.5], [[1]], "1", [F(1)], np.zeros(2)):
        pytest.raises((TypeError, ValueError), from_integers, F, wrong)


@pytest.mark.parametrize(
    "R", [Zmod(12), GaloisRing(4, 2), series(GF(4, "a"), 2), MatrixSpace(GF(2), 2)], ids=str
)
def test_numbers_of_a_ring(R):
    values = list(range(R.cardinality()))
    word = from_integers(R, bytes(values))
    assert len(set(map(str, word))) == len(values) and to_integers(word) == values


def test_an_ambiguous_integer_names_the_way_in():
    with pytest.raises(ValueError, match="from_integers and to_integers"):
        code("hrs GF(9)").weight([5] * 9)
    pytest.raises(TypeError, from_integers, QQ, [1])


def fits(C):
    spaces = C.ambient_space(), C.encoder().message_space()
    return C.is_finite() and all(V.base_ring().cardinality() <= 2**64 for V in spaces)


@pytest.mark.parametrize("name", FACTORIES)
def test_arrays_agree_with_vectors(name):
    C = code(name)
    if not fits(C):
        for call in (C.encode_array, C.decoder().decode_array):
            with pytest.raises(ValueError, match="64 bits"):
                call([])
        return
    sent = [C.random_element() for _ in range(4)]
    assert C.encode_array([to_integers(C.unencode(c)) for c in sent]).tolist() == list(
        map(to_integers, sent)
    )
    radius = C.decoder().decoding_radius()
    words = [
        C.error_channel(min(w, heaviest(C)))(c)
        for w, c in zip((0, radius, radius + 1, C.length()), sent, strict=True)
    ]
    rows = np.array(list(map(to_integers, words)), np.uint64)
    flags = np.arange(C.length()) < np.array(
        [[designed_distance(C) - 1], [0], [1], [C.length()]], int
    )
    for D in decoders(C):
        if "list-decoder" in D.decoder_type():
            assert not hasattr(D, "decode_array")
            continue
        erasing = "error-erasure" in D.decoder_type()
        inputs = [(y, set(np.flatnonzero(f))) for y, f in zip(words, flags, strict=True)]
        expected = D.decode_many(inputs if erasing else words)
        found, ok = D.decode_array(rows, flags if erasing else None)
        assert ok.tolist() == [c is not None for c in expected] and ok[:2].any()
        assert found.tolist() == [
            to_integers(y if c is None else c) for c, y in zip(expected, words, strict=True)
        ]
        assert D.decode_array(rows[:0])[0].shape == (0, C.length())


def test_every_form_of_an_array(monkeypatch):
    C = HRS(points(F256, 9), 1, 3, points(F256, 10)[1:])
    sent = C.encode_array(b"abcdef")
    assert sent.dtype == np.uint8 and sent.shape == (2, 9)
    words = sent.copy()
    words[0, :3], words[1, :4] = 7, [1, 2, 3, 4]
    words.setflags(write=False)
    wide = np.zeros((4, 18), ">i4")
    wide[::-2, ::2] = words
    forms = [
        words,
        words.tobytes(),
        bytearray(words),
        [row.tobytes() for row in words],
        words.tolist(),
        memoryview(words),
        wide[::-2, ::2],
        np.asfortranarray(words),
        matrix(words.tolist()),
    ]
    forms += [words.astype(kind) for kind in (np.int16, np.int64, np.uint64, object)]
    D = C.decoder()
    D.decode_array(words), C.decoder("ErrorErasure").decode_array(words)
    monkeypatch.setattr(NativeArithmetic, "elements", None)  # no Sage element is built
    for form in forms:
        found, ok = D.decode_array(form)
        assert (
            ok.tolist() == [True, False]
            and (found == [sent[0], words[1]]).all()
            and found.dtype == np.uint8
        )
    assert (D.decode_array(words, bytes([1, 1] + [0] * 7) * 2)[1]).tolist() == [True, True]
    wrong = [
        words[0],
        words[:, 1:],
        words[None],
        bytes(10),
        words.astype(float),
        words.astype(int) - 9,
        words.astype(int) + 250,
        [[1] * 9, [1] * 8],
        [[2**70] * 9],
        [[F256(1)] * 9],
        None,
        "a" * 9,
    ]
    for form in wrong:
        with pytest.raises((TypeError, ValueError), match="words"):
            D.decode_array(form)
    for erasures in (words, np.zeros((1, 9), bool), {0}):
        with pytest.raises((TypeError, ValueError), match="erasures"):
            D.decode_array(words, erasures)


def test_many_batches_and_the_top_of_64_bits():
    C = HRS(points(GF(2**64, "a"), 5), 1, 1)
    sent = C.encode_array(
        np.full((14000, 1), 2**64 - 1, np.uint64) - np.arange(14000, dtype=np.uint64)[:, None]
    )
    words = sent.copy()
    words[:, 2] = 0
    assert (C.decoder().decode_array(words)[0] == sent).all() and sent[-1, 0] == 2**64 - 14000
    with set_backend("generic"):
        assert (C.decoder().decode_array(words[:2].tolist())[0] == sent[:2]).all()


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_fast_decoders_take_arrays():
    gabidulin = codes.GabidulinCode(GF(32, "z"), 5, 3)
    for D in (
        FastGabidulinDecoder(gabidulin),
        FastErrorErasureDecoder(gabidulin),
        FastAlternantDecoder(codes.BCHCode(GF(2), 15, 5)),
    ):
        sent = to_integers(D.code().random_element())
        assert D.decode_array([[sent[0] ^ 1, *sent[1:]]])[0].tolist() == [sent]
    erased = [1] * 4 + [0] * 11
    assert D.decode_array([[1] * 4 + sent[4:]], erased)[0].tolist() == [sent]


def test_the_check_bytes_of_a_qr_code():
    """The version 1-M symbol for "01234567"."""
    data = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
    C = standard_reed_solomon_code(F256, 26, 16, first_root=0)
    word = bytes(to_integers(C.encode(from_integers(F256, data), "Systematic")))
    assert word == data + bytes.fromhex("a524d4c1ed36c7872c55")


@pytest.mark.parametrize(
    ("bits", "polynomial", "generator", "first", "n", "k"),
    [
        (8, 0x11D, 2, 0, 255, 223),
        (8, 0x11D, 2, 1, 40, 30),
        (8, 0x11B, 3, 1, 26, 13),
        (8, 0x187, 2, 120, 30, 20),
        (4, 0x13, 2, 3, 15, 9),
        (10, 0x409, 2, 0, 544, 514),
    ],
)
def test_against_reedsolo(bits, polynomial, generator, first, n, k):
    reedsolo = pytest.importorskip("reedsolo")
    theirs = reedsolo.RSCodec(n - k, 2**bits - 1, first, polynomial, generator, bits)
    F = GF(2**bits, "a", modulus=[polynomial >> i & 1 for i in range(bits + 1)])
    root = None if generator == 2 else from_integers(F, [generator])[0]
    C = standard_reed_solomon_code(F, n, k, first, root)
    assert isinstance(C, codes.GeneralizedReedSolomonCode)
    rng, D = np.random.default_rng(0), FastGRSDecoder(C)

    def damaged(word):
        word = np.array(word, int)
        word[rng.choice(n, (n - k) // 2, replace=False)] ^= rng.integers(1, 2**bits, (n - k) // 2)
        return word.tolist()

    message = rng.integers(2**bits, size=k).tolist()
    sent = list(theirs.encode(message))
    assert D.decode_array([damaged(sent)])[0].tolist() == [sent]
    ours = D.decode_array([message[::-1] + [0] * (n - k)], [[0] * k + [1] * (n - k)])[0][0]
    assert list(theirs.decode(damaged(ours))[0]) == message[::-1]


def test_standard_codes_of_other_fields():
    C = standard_reed_solomon_code(GF(929), 9, 5)  # as in PDF417, with the root 3
    f = GF(929)["x"](C.random_element().list()[::-1])
    assert [bool(f(3**j)) for j in range(6)] == [True, False, False, False, False, True]
    for arguments, cause in (
        ((odd_modulus(), 6, 2), "has 5"),
        ((F256, 256, 2), "length"),
        ((F256, 5, 2, 0, 0), "root"),
        ((F256, 5, 2, 0, 2), "from_integers"),
    ):
        with pytest.raises(ValueError, match=cause):
            standard_reed_solomon_code(*arguments)
