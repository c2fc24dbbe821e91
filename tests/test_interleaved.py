"""Interleaved codes: their metrics against definitions, and collaborative decoding against its rank condition."""

from collections import Counter
from itertools import product

import pytest
from test_processes import python
from zoo import FACTORIES, attempt, code, ring_code

from sage_codes.all import (
    GF,
    GaloisRing,
    HyperderivativeReedSolomonCode,
    InterleavedCode,
    LimitError,
    LinearizedReedSolomonCode,
    RingGRSCode,
    Zmod,
    codes,
    dumps,
    loads,
    matrix,
    set_backend,
    set_limits,
    set_random_seed,
    simulate,
    to_integers,
    vector,
)

HRS, LRS = HyperderivativeReedSolomonCode, LinearizedReedSolomonCode


def reed_solomon(q, n, k):
    return codes.GeneralizedReedSolomonCode(list(GF(q, "a"))[-n:], k)


def by_definition(C, word):
    """The weight, from the matrix of the word. The fixed fields here are prime."""
    M, inner = C.matrix_form_of_vector(word), C.original_code()
    if isinstance(inner, HRS):
        s = inner.multiplicity()
        blocks = [M.columns()[i : i + s] for i in range(0, M.ncols(), s)]
        return sum(s - next((j for j, c in enumerate(block) if c), s) for block in blocks)
    total, start = 0, 0
    for size in inner.block_lengths():
        block, start = M[:, start : start + size], start + size
        spanning = (
            [[x] for x in block.list()] if C.orientation() == "horizontal" else block.columns()
        )
        total += matrix([[d for x in v for d in vector(x)] for v in spanning]).rank()
    return total


TINY = {
    "NRT": lambda: InterleavedCode(HRS(GF(2), 2, 2), 2),
    "vertical": lambda: InterleavedCode(LRS(GF(4, "z"), GF(2), [2], 1), 2),
    "horizontal": lambda: InterleavedCode(LRS(GF(4, "z"), GF(2), [2], 1), 2, "horizontal"),
    "short horizontal": lambda: InterleavedCode(LRS(GF(8, "z"), GF(2), [1], 1), 3, "horizontal"),
}


@pytest.mark.parametrize("name", TINY)
def test_the_metric_by_enumeration(name):
    C = TINY[name]()
    weights = {tuple(w): by_definition(C, w) for w in C.ambient_space()}
    assert all(C.weight(word) == weight for word, weight in weights.items())
    sizes, spectrum = Counter(weights.values()), Counter(weights[tuple(c)] for c in C)
    assert all(C.sphere_size(w) == sizes[w] for w in range(C.length() + 1))
    assert C.weight_distribution() == [spectrum[w] for w in range(C.length() + 1)]
    assert C.minimum_distance() == sorted(spectrum)[1] and C.cardinality() <= C.singleton_bound()
    channel = C.error_channel(1)
    drawn = Counter(tuple(channel(C.zero())) for _ in range(40 * sizes[1]))
    assert len(drawn) == sizes[1] and 15 < min(drawn.values()) <= max(drawn.values()) < 70


@pytest.mark.parametrize("name", ["hrs", "hrs dual", "lrs", "rsg cyclotomic", "ring Z/49"])
def test_order_one_is_the_code(name):
    C = code(name)
    once = InterleavedCode(C, 1, "horizontal")
    assert once.metric() == C.metric() and once.generator_matrix() == C.generator_matrix()
    assert once.decoder().unguaranteed_radius() == C.decoder().decoding_radius()
    for weight in range(C.length() + 1):
        y = C.error_channel(weight)(C.random_element())
        assert once.weight(y) == C.weight(y) and attempt(once.decoder(), y) == attempt(
            C.decoder(), y
        )


@pytest.mark.parametrize("name", ["hrs", "lrs", "ring Z/49"])
def test_order_one_has_the_decoders_and_methods_of_the_code(name):
    set_random_seed(1)
    C = code(name)
    once = loads(dumps(InterleavedCode(C, 1)))
    assert once.decoders_available() == sorted(["Collaborative", *C.decoders_available()])
    assert once.encoders_available() == C.encoders_available()
    y = C.error_channel(2)(C.random_element())
    assert once.interpolate(y) == C.interpolate(y) and "interpolate" in dir(once)
    assert not hasattr(InterleavedCode(C, 2), "interpolate")
    for decoder in sorted(
        set(C.decoders_available()) - {"Erasure", "ErrorErasure", "NearestNeighbor"}
    ):
        options = {"tau": 2} if decoder.startswith(("Guruswami", "LiftingList")) else {}
        D, original = once.decoder(decoder, **options), C.decoder(decoder, **options)
        assert D.code() is once and loads(dumps(D)) == D
        assert D.decode_to_message(y) == original.decode_to_message(y)
        assert D.decoding_radius() == original.decoding_radius()
        assert D.decoder_type() == original.decoder_type()
        assert hasattr(D, "trace") == hasattr(original, "trace")
    default = C._default_decoder_name
    ours, theirs = (simulate(X, [4], 30, X.decoder(default), seed=1) for X in (once, C))
    assert ours.points == theirs.points


def test_order_one_of_sages_code():
    set_random_seed(1)
    C = reed_solomon(7, 6, 2)
    once, c = loads(dumps(InterleavedCode(C, 1))), C.random_element()
    assert isinstance(once, InterleavedCode) and "Collaborative" in repr(once.decoder())
    assert set(C.decoders_available()) < set(once.decoders_available())
    y = once.error_channel(2)(c)
    for name in ("Gao", "KeyEquationSyndrome", "InformationSet"):
        assert loads(dumps(once.decoder(name))).decode_to_message(list(y)) == C.unencode(c)
    assert once.punctured([0]) == C.punctured([0]) and once.shortened([0]).minimum_distance() == 5
    assert once.column_multipliers() == C.column_multipliers()


@pytest.mark.parametrize("order", [1, 3])
def test_systematic_over_a_ring(order):
    set_random_seed(1)
    C = InterleavedCode(code("ring Z/49"), order)
    E, message = loads(dumps(C.encoder("Systematic"))), C.unencode(C.random_element())
    c = E.encode(message)
    assert c in C and [c[i] for i in E.systematic_positions()] == list(message)
    assert E.unencode(c) == message and message * E.generator_matrix() == c


def test_forms():
    H = code("hrs")
    C, X = InterleavedCode(H, 2), GF(7)["X"].gen()
    rows = [H.encode(X + 1), H.encode(X**2)]
    c = C.encode([X + 1, X**2])
    assert C.matrix_form_of_vector(c) == matrix(rows) and c.list() == [*rows[0], *rows[1]]
    assert all(C(w) == c for w in (rows, matrix(rows), list(map(H.matrix_form_of_vector, rows))))
    assert C.encode(matrix(GF(7), [[1, 1, 0], [0, 0, 1]])) == c == C.encode([1, 1, 0, 0, 0, 1])
    assert C.generator_matrix() * C.dual_code().generator_matrix().T == 0
    assert C.syndrome(C.error_channel(2)(c)) != 0 == C.syndrome(c)
    for wrong in ([1, 2, 3], matrix(rows).T, rows[:1]):
        pytest.raises(ValueError, C.weight, wrong)
    G = InterleavedCode(
        codes.GeneralizedReedSolomonCode(list(GF(7)), 2, [*map(GF(7), [3] * 6), 2]), 2
    )
    assert G.generator_matrix() * G.dual_code().generator_matrix().T == 0
    assert G.dual_code().metric() == G.metric() == "interleaved Hamming"


@pytest.mark.parametrize(
    "name", ["rm", "product", "symmetric", "own NRT", "ring M_2(Z/25)", "interleaved hrs"]
)
def test_other_codes_are_refused(name):
    with pytest.raises((TypeError, ValueError), match="key equation"):
        InterleavedCode(code(name), 2)


@pytest.mark.parametrize(
    "C",
    [
        InterleavedCode(HRS(GF(2), 2, 1), 3),
        InterleavedCode(HRS(GF(4, "a"), 1, 1), 2),
        InterleavedCode(ring_code(Zmod(4), 2, 1), 2),
    ],
    ids=["NRT", "Hamming", "ring"],
)
def test_every_word(C):
    """Each backend answers alike, and only with a codeword that no other is as near as."""
    words = list(map(C.ambient_space(), product(C.base_ring(), repeat=C.length())))[::23]
    D, everything = C.decoder(), list(C)
    found = D.decode_many(words)
    with set_backend("generic"):
        assert D.decode_many(words[::5]) == found[::5]
    for y, c in zip(words[::7], found[::7], strict=True):
        first, second = sorted(C.distance(y, x) for x in everything)[:2]
        assert c is None or (c in C and C.distance(y, c) == first < second)
        assert c is not None or first > D.decoding_radius()


LARGER = {
    **{name: FACTORIES[name] for name in FACTORIES if name.startswith("rsg")},
    "Gabidulin": lambda: codes.GabidulinCode(GF(2**7, "z"), 7, 2),
    "short blocks": lambda: LRS(GF(5**6, "z"), GF(5), [2, 1, 3, 2], 2),
    "wide": lambda: LRS(GF(2**70, "z"), GF(4, "b"), [5, 3], 2),
    "small field": lambda: HRS(GF(3), 4, 3),
    "multipliers": lambda: HRS(GF(11), 2, 7, [i % 9 + 1 for i in range(22)]),
    "dual": lambda: HRS(GF(11), 3, 20).dual_code(),
    "Z/N": lambda: ring_code(Zmod(11**3 * 13), 11, 3, multiplier=2),
    "GR": lambda: ring_code(GaloisRing(2**64, 4), 13, 5),
    "series": FACTORIES["ring series"],
}


@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
@pytest.mark.parametrize("name", LARGER)
def test_most_errors_are_corrected(name, orientation):
    C = InterleavedCode(LARGER[name](), 3, orientation)
    D, count = C.decoder(), 12 if C.backend() != "generic" else 2
    sent = [C.random_element() if C.is_finite() else C.an_element() for _ in range(count)]
    words = list(map(C.error_channel(D.unguaranteed_radius()), sent))
    found = D.decode_many(words)
    assert 2 * sum(a == b for a, b in zip(found, sent, strict=True)) >= count
    assert D.decode_many(map(C.error_channel(D.decoding_radius()), sent)) == sent
    if C.backend() != "generic":
        with set_backend("generic"):
            assert D.decode_many(words[:4]) == found[:4]


def test_errors_in_late_digits():
    C = InterleavedCode(ring_code(Zmod(101**4), 13, 5), 3)
    c, error = C.random_element(), C.matrix_form_of_vector(C.error_channel(6)(C.zero()))
    error = matrix([101 ** (j % 4) * column for j, column in enumerate(error.columns())]).T
    assert C.weight(error) == 6 and C.decode_to_code(c + C.vector_form_of_matrix(error)) == c


@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_equal_rows_leave_several_solutions(orientation):
    for inner in (reed_solomon(16, 15, 7), LRS(GF(81, "z"), GF(3), [4, 4], 2)):
        C = InterleavedCode(inner, 3, orientation)
        D = C.decoder()
        error = InterleavedCode(inner, 1).error_channel(D.decoding_radius() + 1)(inner.zero())
        for backend in ("auto", "generic"):
            with set_backend(backend):
                assert attempt(D, [error] * 3) != 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inner", "order", "weight", "failures", "trials", "bound"),
    [
        (lambda: reed_solomon(16, 15, 7), 3, 6, 19682, 300000, 6.68e-2),
        (lambda: reed_solomon(16, 15, 5), 2, 6, 247, 10**6, 2.66e-4),
        (lambda: codes.GabidulinCode(GF(2**7, "z"), 7, 2), 2, 3, 563, 10**7, 7.32e-4),
        (lambda: LRS(GF(81, "z"), GF(3), [4, 4], 3), 4, 4, 3724, 300000, 7.03e-2),
        (lambda: LRS(GF(81, "z"), GF(3), [4, 4], 3), 5, 4, 479, 3 * 10**6, 8.67e-4),
        (lambda: HRS(list(GF(7))[:5], 3, 7), 3, 6, 940, 6000, None),
    ],
)
def test_failure_rates(inner, order, weight, failures, trials, bound):
    """The counts come from programs that test only the rank condition."""
    C = InterleavedCode(inner(), order)
    D, result = C.decoder(), simulate(C, [weight], 60000, seed=1, progress=False)
    low, high = result.interval(weight, confidence=0.999)
    assert low < failures / trials * (1 + 3 / failures**0.5)
    assert high > failures / trials * (1 - 3 / failures**0.5)
    assert D.failure_bound(D.decoding_radius()) == 0 and D.failure_bound(weight + 1) == 1
    if bound is None:
        with pytest.raises(NotImplementedError, match="no published bound"):
            D.failure_bound(weight)
    else:
        assert float(D.failure_bound(weight)) == pytest.approx(bound, rel=2e-3)


def test_the_bound_of_horizontal_words_needs_whole_blocks():
    whole, short = LRS(GF(81, "z"), GF(3), [4, 4], 3), LRS(GF(7**3, "z"), GF(7), [1] * 6, 2)
    C = InterleavedCode(whole, 4, "horizontal")
    bound = C.decoder().failure_bound(4)
    assert bound == InterleavedCode(whole, 4).decoder().failure_bound(4)
    assert bound / 10 < simulate(C, 4, 5000, seed=1).rate(4) < bound
    C = InterleavedCode(short, 3, "horizontal")
    vertical = InterleavedCode(short, 3).decoder().failure_bound(3)
    assert simulate(C, 3, 1000, seed=1).rate(3) > 10 * vertical
    with pytest.raises(NotImplementedError, match="shorter than 3"):
        C.decoder().failure_bound(3)


def test_rank_erasures_as_they_are_typed():
    z, zero = GF(81, "z").gen(), [0] * 14
    inner = LRS(z.parent(), GF(3), [4, 3], 3)  # of distance 5
    vertical, horizontal = (
        InterleavedCode(inner, 2, orientation).decoder("ErrorErasure")
        for orientation in ("vertical", "horizontal")
    )
    y = [[z, 1, z**2, z**3, 0, 0, 0], [z**5, z**7, 0, 1, 0, 0, 0]]
    known = [[[z, z**5], [1, z**7]], []], [[2, [0, 0, 0, 1]], []]
    assert vertical.decode_to_code((y, known)).list() == zero
    assert vertical.decode_to_code((y, {0, 1, 7, 9, 10})).list() == zero
    assert attempt(vertical, (y, {0, 1, 7})) is None
    assert horizontal.decode_to_code((y, ([z.powers(4), []], []))).list() == zero
    y = [[0, 0, 0, 0, z, 0, 1], [0, 0, 0, 0, 0, z**2, z**3]]
    assert horizontal.decode_to_code((y, {4, 6, 12, 13})).list() == zero
    assert horizontal.decode_to_code((y, ([], [[], [0, [0, 0, 1, 0, 0, 0], 4, 5]]))).list() == zero
    assert attempt(horizontal, (y, {4, 5, 6, 12, 13})) is None
    with pytest.raises(TypeError, match="an erased row of a vertically"):
        vertical.decode_to_code((y, ([[z], []], [])))
    with pytest.raises((TypeError, ValueError), match="a list for every block"):
        horizontal.decode_to_code((y, ([z], [0])))


def test_subcodes_of_one_row_keep_the_hamming_methods():
    C = InterleavedCode(reed_solomon(7, 6, 3), 1).subcode([[1, 0, 0], [0, 1, 0]])
    for S in (C, C.subcode([[1, 1]]).dual_code().dual_code(), loads(dumps(C))):
        c = S.random_element()
        assert S.decode_to_code(S.error_channel(2)(c), "Syndrome", 2) == c
        assert S.minimum_distance() >= 5 and S.matrix_form_of_vector(c).nrows() == 1
    assert (C.covering_radius(), C.punctured([0]).minimum_distance()) == (4, 4)
    assert C.spectrum() == C.weight_distribution(algorithm=None) == [1, 0, 0, 0, 0, 36, 12]


def test_arrays_and_erasures():
    C = InterleavedCode(reed_solomon(256, 40, 20), 4)
    c = C.random_element()
    words = [to_integers(C.error_channel(w)(c)) for w in (15, 17)]
    found, ok = C.decoder().decode_array(words)
    assert found.tolist() == [to_integers(c), words[1]] and ok.tolist() == [True, False]
    y, erased = C.error_erasure_channel(4, 12)(c)
    assert C.decoder().decode_array([to_integers(y)], [to_integers(erased)])[0].tolist() == [
        to_integers(c)
    ]


def test_a_subfield_that_sage_cannot_check():
    C = InterleavedCode(codes.GabidulinCode(GF(64, "a"), 3, 1, GF(4)), 2)
    assert loads(dumps(C)) == C


def test_the_radius_holds_for_all_components_together():
    """Modulo 11 and modulo 13 the error weighs 3, within the radius 4, but together it weighs 6."""
    C = InterleavedCode(RingGRSCode(vector(Zmod(143), range(8)), 2), 2)
    error = matrix(Zmod(143), [[11] * 3 + [13] * 3 + [0] * 2, [22] * 3 + [26] * 3 + [0] * 2])
    assert C.decoder().unguaranteed_radius() == 4 and C.weight(error) == 6
    assert attempt(C.decoder(), error) is None
    assert attempt(C.decoder(), 11 * error) == attempt(C.decoder(), 13 * error) == 0


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize(
    ("name", "orientation"),
    [("hrs", "vertical"), ("ring Z/49", "vertical")]
    + list(
        product(
            ["lrs", "rsg twisted derivation", "rsg Frobenius power"], ["vertical", "horizontal"]
        )
    ),
)
def test_rows_that_depend_on_others_change_nothing(name, orientation, backend):
    """Past a few rows the decoder keeps a basis of them. Copies of rows give it the same equations."""
    few, many = (InterleavedCode(code(name), order, orientation) for order in (5, 15))
    for weight in range(few.decoder().unguaranteed_radius() + 1):
        for _ in range(4):
            y = few.error_channel(weight)(few.random_element())
            expected = attempt(few.decoder(), y)
            with set_backend(backend):
                found = attempt(many.decoder(), y.list() * 3)
            assert found is expected is None or found.list() == expected.list() * 3
    sent = many.random_element()
    with set_backend(backend):
        assert (
            many.decode_to_code(many.error_channel(many.decoder().unguaranteed_radius())(sent))
            == sent
        )


def test_large_orders_take_little_memory():
    python("""
        import resource
        from sage_codes.all import *
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 2**28,) * 2)
        hrs = HyperderivativeReedSolomonCode(GF(17), 1, 3)
        lrs = LinearizedReedSolomonCode(GF(81), GF(3), [4, 4], 2)
        ring = RingGRSCode(vector(Zmod(49), range(7)), 2)
        for arguments in ((hrs, 8000), (lrs, 8000), (lrs, 8000, "horizontal"), (ring, 8000)):
            C = InterleavedCode(*arguments)
            c, D = C.random_element(), C.decoder()
            assert D.decode_to_code(C.zero()) == 0
            assert D.decode_to_code(C.error_channel(D.unguaranteed_radius())(c)) == c
        with set_backend("generic"):
            assert InterleavedCode(hrs, 2000).decode_to_code([0] * 34000) == 0
    """)
    C = InterleavedCode(HRS(GF(257), 1, 1), 250)
    with set_limits(symbols=C.length()), pytest.raises(LimitError, match="key equations"):
        C.decode_to_code(C.zero())


def test_a_subclass_keeps_the_methods_of_linear_codes():
    class Mine(InterleavedCode):
        pass

    for inner in (HRS(GF(4, "a"), 1, 2), code("lrs"), code("ring Z/49"), reed_solomon(4, 4, 2)):
        for order in (1, 2):
            mine, plain = Mine(inner, order), InterleavedCode(inner, order)
            assert {
                name
                for name in dir(plain)
                if name[0] != "_" and hasattr(plain, name) > hasattr(mine, name)
            } == set()
            assert mine.is_self_dual() == plain.is_self_dual() == (inner.length() == 4)
            assert mine.systematic_generator_matrix() == plain.systematic_generator_matrix()


def test_the_generator_matrix_of_a_subcode_over_a_ring():
    C = InterleavedCode(RingGRSCode(vector(Zmod(9), range(3)), 2), 2)
    assert C.subcode([[1, 0, 3, 1]]).generator_matrix() == matrix(Zmod(9), [[1, 1, 1, 3, 4, 5]])
