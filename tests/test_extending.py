"""A researcher's own codes, decoders and channels."""

import json
import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from copy import copy, deepcopy
from operator import eq, ne
from pathlib import Path

import pytest
from private_names import CLASSES, private_names
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder
from zoo import FACTORIES, HRS, RM, code, points, ring_code, scattered

from sage_codes.all import (
    GF,
    ZZ,
    EvaluationVectorEncoder,
    FastGRSDecoder,
    HRSGaoDecoder,
    HRSGuruswamiSudanDecoder,
    LimitError,
    LinearCode,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    LinearSumRankCode,
    MatrixSpace,
    MetricErrorErasureChannel,
    ProductReedSolomonCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    codes,
    dumps,
    load,
    loads,
    matrix,
    rebuild,
    save,
    simulate,
    standard_reed_solomon_code,
)
from sage_codes.common.storage import stored
from sage_codes.framework.decoders.erasure import ErasureDecoder
from sage_codes.framework.decoders.lists import ListDecoder
from sage_codes.framework.decoders.unique import UniqueDecoder

OUTSIDE = Path(__file__).parent / "outside"
sys.path.insert(0, str(OUTSIDE))

import a_users_codes as theirs  # noqa: E402


def test_a_users_code_is_saved_and_loaded(tmp_path):
    C = theirs.RepetitionCode(GF(5), 2, 3)
    C.decode_to_code(C.zero()), C.generator_matrix(), C.minimum_distance()
    save([C, C.decoder("Majority")], str(tmp_path / "mine"))
    loaded, decoder = load(str(tmp_path / "mine.sobj"))
    for other in (loaded, copy(C), deepcopy(C)):
        assert other == C and isinstance(other, theirs.RepetitionCode) and other.copies == 3
        assert other.decode_to_message(
            C.error_channel(1)(C.encode([1, 2])), "Majority"
        ) == C.unencode(C.encode([1, 2]))
    assert decoder.code() is loaded and LinearNRTCode(C.generator_matrix(), 2) != C
    assert "Majority" not in LinearNRTCode(C, 2).decoders_available()
    script = f"""
from sage_codes.all import load
C = load({str(tmp_path / "mine.sobj")!r})[0]
print(C.generator_matrix().list(), C.decoder("Majority").decoding_radius())"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=OUTSIDE, text=True)
    assert printed == f"{C.generator_matrix().list()} 1\n"


@pytest.mark.parametrize(
    "executor",
    [
        lambda: ProcessPoolExecutor(1, multiprocessing.get_context("spawn")),
        lambda: ThreadPoolExecutor(1),
    ],
)
def test_a_users_code_on_workers(executor):
    class OfThisSession(theirs.RepetitionCode):
        pass

    with executor() as workers:
        for C in (theirs.RepetitionCode(GF(5), 2, 3), OfThisSession(GF(3), 2, 3)):
            result = simulate(C, [1, 3], 30, "Majority", 1, workers)
            assert result == simulate(C, [1, 3], 30, "Majority", 1)
            assert result.radius == 1 and result.rate(1) == 0 < result.rate(3)


def test_attributes_named_like_methods_are_kept():
    C = theirs.RepetitionCode(GF(5), 2, 3)
    C.generator_matrix(), C.information_set(), C.list()
    C.basis, C.base = [1, 2], HRS(GF(5), 2, 3)
    assert set(C.__reduce__()[2]["attributes"]) == {"copies", "basis", "base"}
    for other in (copy(C), loads(dumps(C))):
        assert (other.basis, other.base) == (C.basis, C.base)


def test_additions_from_sages_catalogues():
    C = RM(GF(2), 1, 2)
    C.add_decoder("Table", codes.decoders.LinearCodeSyndromeDecoder)
    C.add_encoder("Plain", codes.encoders.LinearCodeSystematicEncoder)
    other = loads(dumps(C))
    assert other.encode(C.unencode(C.zero()), "Plain") == C.zero()
    assert other.decoder("Table", maximum_error_weight=0).maximum_error_weight() == 0

    class Family(LinearNRTCode):
        _registered_decoders = {"Table": codes.decoders.LinearCodeSyndromeDecoder}

    assert Family(C, 1).decoder("Table", 0).maximum_error_weight() == 0
    for name, entry in ((5, HRSGaoDecoder), ("Instance", C.decoder())):
        pytest.raises(TypeError, C.add_decoder, name, entry)


def test_tables_follow_subclassing():
    C = theirs.RankCode(scattered(GF(8, "z"), 1, 3))
    assert (
        C.decoders_available()
        == ["NearestNeighbor", "Zero"]
        == loads(dumps(C)).decoders_available()
    )
    assert (
        not C.decode_to_message(C.an_element(), "Zero") and "Systematic" in C.encoders_available()
    )
    assert code("own sum-rank").decoders_available() == ["NearestNeighbor"]
    assert type(C.decoders_available(classes=True)) is dict


def test_a_class_named_like_ours_replaces_nothing():
    stored(theirs.HyperderivativeReedSolomonCode)
    ours, other = HRS(GF(5), 2, 3), theirs.HyperderivativeReedSolomonCode(GF(5), 2, 3)
    assert loads(dumps(ours)) == ours != other == loads(dumps(other))
    assert b"a_users_codes" in pickle.dumps(other) and b"a_users_codes" not in pickle.dumps(ours)


def test_a_users_class_that_the_first_release_stored_by_name():
    stored(theirs.RankCode)
    G = scattered(GF(8, "z"), 1, 3)
    assert rebuild(1, "RankCode", {"generator": G}) == theirs.RankCode(G)
    assert b"a_users_codes" in pickle.dumps(theirs.RankCode(G))


def test_additions_survive_and_stay_apart():
    C = HRS(GF(5), 2, 3)
    C.add_decoder("Zero", theirs.ZeroDecoder)
    C.add_decoder("Again", HRSGaoDecoder)
    C.add_encoder("Again", EvaluationVectorEncoder)
    for other in (loads(dumps(C)), copy(C), deepcopy(C), loads(dumps(C.decoder())).code()):
        assert other.decoders_available(True) == C.decoders_available(True) and other == C
        assert other.encode([1, 2, 3], "Again") == C.encode([1, 2, 3])
        other.add_decoder("More", HRSGaoDecoder)
        pytest.raises(ValueError, other.add_decoder, "Zero", HRSGaoDecoder)
    assert (
        "More" not in C.decoders_available() and "Zero" not in HRS(GF(5), 2, 3).decoders_available()
    )


def test_a_channel_that_replaces_transmit_unsafe():
    C = HRS(GF(5), 2, 3)
    far = C.error_channel(10)(C.zero())
    while C.decoder().decode_many([far]) != [None]:
        far = C.error_channel(10)(C.zero())
    channel = loads(dumps(theirs.ConstantChannel(C, far)))
    assert channel(C.zero()) == channel.transmit([0] * 10) == far
    assert simulate(C, [1], 20, channel=channel)[1].failures == 20

    class Clean(MetricErrorErasureChannel):
        def transmit_unsafe(self, message):
            return message, set()

    assert Clean(C, 2, 2)(far) == (far, set())


@pytest.mark.parametrize("base", [HRSGaoDecoder, HRSGuruswamiSudanDecoder, FastGRSDecoder])
def test_a_decoder_that_replaces_decode_to_code(base):
    class Doubling(base):
        def decode_to_code(self, r):
            return super().decode_to_code(2 * r)

    C = (
        codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        if base is FastGRSDecoder
        else HRS(GF(7), 1, 2)
    )
    D, c = Doubling(C), C.gens()[1]
    assert D.decode_many([c]) == [base(C).decode_to_code(2 * c)]
    assert D.decode_to_message(c) == base(C).decode_to_message(2 * c)
    assert simulate(C, [0], 30, D, seed=1).rate(0) > 0.5


def test_an_encoder_that_replaces_unencode_nocheck():
    class Listing(EvaluationVectorEncoder):
        def unencode_nocheck(self, c):
            return list(super().unencode_nocheck(c))

    C = HRS(GF(5), 2, 3)
    assert Listing(C).unencode(C.encode([1, 2, 3])) == [1, 2, 3]


def test_kinds_of_decoders_are_apart():
    kinds = {"Gao": UniqueDecoder, "ErrorErasure": ErasureDecoder, "GuruswamiSudan": ListDecoder}
    for name, kind in kinds.items():
        assert [k for k in kinds.values() if isinstance(code("hrs").decoder(name), k)] == [kind]


@pytest.mark.parametrize("name", ["hrs", "lrs", "rm", "product", "own NRT", "subcode rm"])
def test_equality_minds_the_metric(name):
    C = code(name)
    plain = LinearCode(C.generator_matrix())
    assert (eq(C, plain), ne(C, plain), plain in {C}) == (False, True, False)


@pytest.mark.parametrize(
    "derive",
    [lambda C: C.dual_code(), lambda C: C.punctured([0]), lambda C: C.extended_code()],
    ids=["dual", "punctured", "extended"],
)
def test_derived_codes_keep_additions_metric_and_hash(derive):
    D = derive(ProductReedSolomonCode(GF(3), [1, 2]))
    D.add_decoder("Table", codes.decoders.LinearCodeSyndromeDecoder)
    for other in (copy(D), loads(dumps(D))):
        assert other == D and "Table" in other.decoders_available()
    assert "Table" not in derive(ProductReedSolomonCode(GF(3), [1, 2])).decoders_available()
    in_nrt = LinearNRTCode(D.generator_matrix(), D.length())
    assert (eq(D, in_nrt), ne(D, in_nrt), ne(D, copy(D))) == (False, True, False)
    held = {D}
    D.rename("derived")
    assert D in held


def test_renaming_a_ring_keeps_its_codes():
    R = Zmod(23 * 29)
    held = {ring_code(R, 3, 1)}
    R.rename("R")
    try:
        assert ring_code(R, 3, 1) in held
    finally:
        R.rename()


@pytest.mark.parametrize(
    "name",
    [
        "hrs",
        "hrs dual",
        "hrs GF(9)",
        "lrs",
        "lrs odd modulus",
        "lrs degree 1",
        "rsg Frobenius power",
        "rsg twisted derivation",
    ],
)
def test_formulas_of_the_families_against_enumeration(name):
    C = code(name)
    own = C.subcode(matrix.identity(C.dimension()))
    assert isinstance(own, LinearNRTCode if "NRT" in C.metric() else LinearSumRankCode)
    assert own.generator_matrix() == C.generator_matrix() and own.is_optimal() and C.is_optimal()
    assert own.weight_distribution() == C.weight_distribution() and own.singleton_bound() == len(C)
    dual, expected = own.dual_code(), C.dual_code()
    assert dual.metric() == expected.metric() and dual.is_subcode(expected)
    assert dual.dimension() == expected.dimension() and dual.dual_code().is_subcode(own)
    assert dual.dual_code().metric() == own.metric()


def test_weights_of_a_linearized_code_beyond_enumeration():
    C = LinearizedReedSolomonCode(GF(16**4, "z"), GF(16, "b"), [4] * 15, 30)
    counts = C.weight_distribution()
    assert sum(counts) == C.cardinality() and counts[:31] == [1] + [0] * 30 and min(counts[31:]) > 0


def test_against_sages_rank_metric_codes():
    G = scattered(GF(8, "z"), 2, 5)
    C, S = LinearSumRankCode(G, GF(2), [5]), codes.LinearRankMetricCode(G, GF(2))
    assert C.minimum_distance() == S.minimum_distance() and C.sub_field() is S.sub_field()
    for y in (G.row_space().ambient_module().random_element() for _ in range(5)):
        assert C.matrix_form_of_vector(y) == S.matrix_form_of_vector(y)
        assert C.distance(C.decode_to_code(y), y) == C.distance(S.decode_to_code(y), y)
    assert C.singleton_bound(2) == 2 ** (5 * 2) and C.singleton_bound(3) == 2**5
    assert (
        LinearNRTCode(G, 1).weight_distribution()
        == LinearSumRankCode(G, GF(2), [1] * 5).weight_distribution()
    )


@pytest.mark.parametrize(
    "name", ["lrs", "lrs odd modulus", "own sum-rank", "own sum-rank long blocks"]
)
def test_the_matrices_of_the_blocks(name):
    C = code(name)
    y, b = C.error_channel(3)(C.zero()), C.sub_field().gen()
    blocks = C.block_matrices(y)
    assert sum(M.rank() for M in blocks) == 3 and C.vector_form_of_matrix(blocks) == y
    assert [M.ncols() for M in blocks] == list(C.block_lengths())
    assert C.block_matrices(C.embedding()(b) * y) == [b * M for M in blocks]


def test_large_codes_of_a_generator_construct_and_refuse():
    C = LinearNRTCode(HRS(points(GF(256, "a"), 20), 3, 30).generator_matrix(), 3)
    c = C.random_element()
    assert c in C and C.weight(C.error_channel(9)(C.zero())) == 9 and repr(C) and hash(C)
    for call in (C.minimum_distance, C.weight_distribution, C.is_optimal, C.decoder):
        pytest.raises(LimitError, call)
    assert "NearestNeighbor" not in code("hrs GF(2^70)").decoders_available()
    pytest.raises(LimitError, code("hrs GF(2^70)").decoder, "NearestNeighbor")


def test_nearest_neighbor_in_several_batches():
    C = HRS(GF(7), 3, 6)
    words = [C.error_channel(7)(C.random_element()) for _ in range(2)]
    assert C.decoder("NearestNeighbor").decode_many(words) == C.decoder().decode_many(words)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: LinearNRTCode(matrix(ZZ, [1, 2]), 2), "finite field"),
        (lambda: LinearNRTCode(matrix(Zmod(4), [1, 2]), 2), "finite field"),
        (lambda: LinearNRTCode([[GF(3)(1), 1], [1]], 1), "2 entries"),
        (lambda: LinearNRTCode(matrix(GF(3), [1, 2]), 0), "at least 1"),
        (lambda: LinearSumRankCode(matrix(GF(4), [1, 1]), GF(3), [2]), "subfield"),
        (lambda: LinearSumRankCode(matrix(GF(4), [1, 1]), GF(2), [2, 0]), "block length"),
        (lambda: code("own sum-rank long blocks").error_channel(6), "between 0 and 5"),
        (lambda: code("hrs").subcode([[1, 2]]), "3 entries"),
    ],
)
def test_refused(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


@pytest.mark.parametrize(
    "C",
    [
        RM(GF(2), 1, 3),
        RM(GF(3), 1, 2),
        ring_code(GF(5), 5, 2),
        RM(GF(2), 2, 3).subcode([1]),
        ring_code(GF(5), 5, 3).subcode([[1, 2, 0], [0, 1, 1]]),
    ],
    ids=str,
)
def test_sages_decoders_of_hamming_codes(C):
    half = (C.minimum_distance() - 1) // 2
    table, search = C.decoder("Syndrome"), C.decoder("InformationSet", half)
    assert isinstance(table, codes.decoders.LinearCodeSyndromeDecoder)
    assert isinstance(search, codes.decoders.LinearCodeInformationSetDecoder)
    for D in (table, search):
        c = C.random_element()
        y = C.error_channel(half)(c)
        assert D.decoding_radius() == half and loads(dumps(D)) == D
        assert D.decode_many([y.list()]) == [c] and D.decode_to_message(y) == C.unencode(c)
    far = C.error_channel(C.length())(C.zero())
    assert C.distance(table.decode_to_code(far), far) == min(C.distance(c, far) for c in C)
    with pytest.raises(DecodingError):
        C.decode_to_code(C.error_channel(1)(C.zero()), "Syndrome", maximum_error_weight=0)
    with pytest.raises(LimitError, match="syndrome table"):
        RM(GF(5), 2, 2).decoder("Syndrome")
    assert (
        "Syndrome" not in code("hrs").decoders_available() + code("ring Z/49").decoders_available()
    )


def test_lifting_promises_what_its_residue_decoder_does():
    C = code("ring Z/49")
    residue = C.residue_code()
    S = codes.GeneralizedReedSolomonCode(
        residue.evaluation_points(), 2, residue.column_multipliers()
    )
    search = C.decoder("Lifting", S.decoder("InformationSet", 4))
    assert search.decoding_radius() == 0 and search.unguaranteed_radius() == 2
    assert "always-succeed" not in search.decoder_type() and search.backend() == "generic"
    result = simulate(C, [0, 2], 30, search, seed=1)
    assert result.rate(0) == 0 < result.rate(2) and result.radius is None
    c = C.random_element()
    assert C.decode_to_code(C.error_channel(2)(c), "Lifting", S.decoder("InformationSet", 2)) == c
    for box, radius in (
        (S.decoder("Syndrome", 1), 1),
        ("NearestNeighbor", 2),
        ("InformationSet", 2),
    ):
        D = C.decoder("Lifting", box)
        assert D.decoding_radius() == radius and simulate(C, radius, 20, D).rate(radius) == 0
    assert simulate(C, 2, 20, C.decoder("Lifting", S.decoder("Syndrome", 1))).rate(2) == 1


def test_the_backend_covers_every_field_in_use():
    p = 2**89 - 1  # the kernel has its field, but no extension of it
    split = RingGRSCode(list(map(MatrixSpace(GF(p), 2), [0, [0, 1, -1, 0]])), 1)
    punctured = SymmetricRankMetricCode(GF(2**61 - 1), 4, 1)  # within a code of size 5
    wide = [punctured, split, ring_code(Zmod(3 * (2**521 - 1)), 3, 1)]
    for C in wide:
        assert (
            C.backend() == C.decoder().backend() == C.decoder("ErrorErasure").backend() == "generic"
        )
    assert SymmetricRankMetricCode(GF(2**61 - 1), 4, 2).decoder().backend() != "generic"


class Refusing(Decoder):
    def __init__(self, code):
        super().__init__(code, code.ambient_space(), code._default_encoder_name)

    def decode_to_code(self, r):
        raise AssertionError("a built-in decoder has asked the user's")


def is_refusing(decoder):
    """A systematic code puts a front before a decoder, to read the messages its own way."""
    return type(getattr(decoder, "_inner", decoder)) is Refusing


class Idle(Encoder):
    pass


# The names of release 1.0.0, and Sage's. This list must never grow.
RESERVED = {
    *("EvaluationVector", "EvaluationPolynomial", "Systematic", "Gao", "BerlekampWelch", "GMD"),
    *("ErrorErasure", "GuruswamiSudan", "PellikaanWu", "Recursive", "Lifting", "LiftingList"),
    *("KeyEquation", "BerlekampMassey", "GaussianElimination"),
}
SAGES = {"OriginalCode", "InformationSet", "NearestNeighbor", "Syndrome", "KeyEquationSyndrome"}
SAGES |= {"GeneratorMatrix", "PuncturedMatrix", "ExtendedMatrix", "OriginalDecoder"}
SAGES_CLASSES = {
    "punctured": lambda: RM(GF(2), 1, 3).punctured([0]),
    "extended": lambda: RM(GF(3), 1, 2).extended_code(),
    "systematic": lambda: standard_reed_solomon_code(GF(8, "a"), 7, 3, systematic=True),
}


@pytest.mark.parametrize("name", [*FACTORIES, *SAGES_CLASSES])
def test_a_users_decoder_takes_any_name_that_came_after_the_first_release(name):
    C = (FACTORIES | SAGES_CLASSES)[name]()
    reserved = RESERVED | (SAGES if name in SAGES_CLASSES else set())
    default, c = type(C.decoder()), C.random_element()
    decoders = {*C.decoders_available(), "Erasure", "Parent", "FastKoetterVardy"} - reserved
    encoders = set(C.encoders_available()) - reserved
    for taken in decoders:
        C.add_decoder(taken, Refusing)
    for taken in encoders:
        C.add_encoder(taken, Idle)
    for D in (C, loads(dumps(C)), copy(C)):
        assert all(is_refusing(D.decoder(taken)) for taken in decoders)
        assert all(type(D.encoder(taken)) is Idle for taken in encoders)
        assert type(D.decoder()) is default and D.decode_to_code(c) == c
    with pytest.raises(ValueError, match="already a decoder named 'Erasure'"):
        C.add_decoder("Erasure", Refusing)


def test_a_users_decoder_replaces_one_that_was_built():
    C = HRS(GF(5), 1, 2)
    for D, name in ((C, "KoetterVardy"), (SAGES_CLASSES["systematic"](), "FastKoetterVardy")):
        D.decoder(name)
        D.add_decoder(name, Refusing)
        assert is_refusing(D.decoder(name))
    assert type(HRS(GF(5), 1, 2).decoder("KoetterVardy")) is not Refusing
    with pytest.raises(ValueError, match="already a decoder named 'Gao'"):
        C.add_decoder("Gao", Refusing)


@pytest.mark.parametrize("name", CLASSES)
def test_no_new_plain_private_names(name):
    released = json.loads((OUTSIDE.parent / "released" / "private-names.json").read_text())
    assert private_names(CLASSES[name]) <= set(released.get(name, "").split())


ORDINARY = "_checks _words _search _generators _gens _span _space _parent _erasures _size _matrix"


@pytest.mark.parametrize("early", [False, True])
@pytest.mark.parametrize(
    "name", ["own NRT", "own Hamming", "own sum-rank", "own Z/9", "own matrices", "hrs", "rm"]
)
def test_a_subclass_may_have_ordinary_attributes(name, early):
    cls, attributes = type(code(name)).__bases__[0], dict.fromkeys(ORDINARY.split(), "mine")
    C = cls(**code(name)._parameters())

    class Mine(cls):
        def __init__(self, **parameters):
            vars(self).update(attributes if early else {})
            super().__init__(**parameters)
            vars(self).update({} if early else attributes)

    for D in (mine := Mine(**C._parameters()), copy(mine)):
        y = C.error_channel(C.minimum_distance())(C.zero())
        assert D.syndrome(y) == C.syndrome(y) and D.gens() == C.gens() and D.list() == C.list()
        assert D.minimum_weight_word() == C.minimum_weight_word()
        assert D.weight_distribution() == C.weight_distribution()
        assert D.echelonized() == C.echelonized() and D.decode_to_code(C[1]) == C[1]
        assert D.subcode([D.unencode(C[1])]).decode_to_code(C[1], "Parent") == C[1]
        assert attributes.items() <= vars(D).items()


def test_parity_checks_that_release_1_2_stored_as_an_attribute():
    assert pickle.loads(b"csage_codes.linear.generator\nRows\n.").__name__ == "Rows"
