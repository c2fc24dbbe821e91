"""Input as people give it: every form has the same meaning, or an error that names the cause."""

from pathlib import Path

import numpy as np
import pytest
from zoo import FACTORIES, HRS, RM, RSG, attempt, code, decoders, odd_modulus, points

from sage_codes.all import (
    GF,
    QQ,
    RR,
    ZZ,
    AlternatingRankMetricCode,
    GaloisRing,
    HermitianRankMetricCode,
    LinearizedReedSolomonCode,
    LinearRingCode,
    MatrixSpace,
    OrePolynomialRing,
    PolynomialRing,
    PowerSeriesRing,
    ProductReedSolomonCode,
    ReedSolomonGabidulinCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    longest_subtractive_support,
    matrix,
    vector,
)
from sage_codes.engines.arithmetic import objects

F7, F16 = GF(7), GF(16, "a")
A = F16.gen()
M = MatrixSpace(GF(3), 2)


def forms(C, word):
    entries = word.list()
    yield from (entries, tuple(entries), iter(entries), objects(entries))
    if hasattr(C, "blocks"):
        yield from (C.blocks(word), [list(block) for block in C.blocks(word)])
    if hasattr(C, "block_matrices") and C.is_finite():
        yield C.block_matrices(word)
    formless = hasattr(C, "blocks") and not C.is_finite() or C is code("own tuples")
    if (
        hasattr(C, "matrix_form_of_vector")
        and not formless
        and len(getattr(C, "shape", lambda: "xy")()) == 2
    ):
        table = C.matrix_form_of_vector(word)
        yield from (table, objects(table.list()).reshape(table.dimensions()))
        if not ("NRT" in C.metric() and table.is_square()):
            yield table.rows()
            if C.metric() in ("NRT", "reversed NRT"):
                yield table.columns()
    if isinstance(C.base_ring(), MatrixSpace):
        yield [[list(row) for row in x] for x in entries]


@pytest.mark.parametrize("name", FACTORIES)
def test_every_form_of_a_word(name):
    C = code(name)
    c = C.random_element()
    y = C.error_channel(C.decoder().decoding_radius())(c)
    assert all(C.decode_to_code(form) == c for form in forms(C, y))
    assert all(form in C for form in forms(C, c))
    message = C.unencode(c).list()
    assert all(C.encode(form) == c for form in (message, tuple(message), objects(message)))
    for wrong in (
        [],
        y.list() + [0],
        [0.0] * len(y),
        "0" * len(y),
        None,
        [GF(101)(1)] * len(y),
        set(range(len(y))),
    ):
        assert wrong not in C
        for D in decoders(C):
            with pytest.raises((TypeError, ValueError), match="word"):
                D.decode_to_code((wrong, set()) if "error-erasure" in D.decoder_type() else wrong)
    for wrong in ([], message + [0], [0.5] * len(message), None):
        with pytest.raises((TypeError, ValueError), match="message"):
            C.encode(wrong)


@pytest.mark.parametrize(
    "name", ["hrs", "rm subset", "product", "ring Z/49", "lrs", "symmetric", "ring M_2(Z/25)"]
)
def test_every_kind_of_integer(name):
    C = code(name)
    n = int(C.length())
    bits = [1] + [0] * (n - 1)
    kinds = [vector(ZZ, bits), vector(QQ, bits), list(map(np.int8, bits)), list(map(ZZ, bits))]
    kinds += [np.array(bits, dtype) for dtype in (np.int64, np.uint8, bool, object)]
    assert all(C.weight(kind) == C.weight(bits) and not C.decode_to_code(kind) for kind in kinds)
    assert (
        C.decoder().decode_many(np.array([bits, bits]))
        == C.decoder().decode_many(matrix([bits, bits]))
        == [C.zero()] * 2
    )


def test_constructors_take_every_form():
    x = [F7(i) for i in range(4)]
    C = HRS(x, 2, 3, [[1, 2, 3, 4], [5, 6, 1, 2]])
    assert HRS(vector(x), np.int64(2), ZZ(6) / 2, [1, 5, 2, 6, 3, 1, 4, 2]) == C
    assert HRS((0, 1, F7(2), np.int32(3)), ZZ(2), 3, matrix(2, 4, [1, 2, 3, 4, 5, 6, 1, 2])) == C
    assert HRS(objects(x), 2, 3, np.array([[1, 2, 3, 4], [5, 6, 1, 2]])) == C
    assert HRS(x, 2, 3, [1] * 8) == HRS(iter(x), 2, 3) != C
    assert RM(F7, 1, 2, np.array([[0, 1], [2, 3]])) == RM(
        F7, np.int8(1), 2, matrix([[0, 1], [2, 3]])
    )
    assert ProductReedSolomonCode(F7, np.array([2, 2]), range(4)) == ProductReedSolomonCode(
        F7, (2, 2), [x, x]
    )
    assert RingGRSCode([M(0), 1, [[2, 0], [0, 2]]], 1) == RingGRSCode([M(0), M(1), M(2)], 1)
    assert HRS([GF(2)(0), GF(4, "b").gen(), A], 1, 1).evaluation_points() == (0, A**5, A)


def test_subfields_and_other_variables():
    C, b = HRS(points(F16, 4), 2, 3), GF(4, "b").gen()
    assert C.encode([b, GF(2)(1), 0]) == C.encode([A**5, 1, 0]) == C.encode(GF(4, "b")["u"]([b, 1]))
    assert C.encode(ZZ["y"]([1, 1])) == C.encode(F16["T"]([1, 1])) and C.encode(A) == C.encode(
        [A, 0, 0]
    )
    assert C.encode([GF(16, "a", impl="ntl").gen(), 0, 0]) == C.encode(A)
    with pytest.raises(ValueError, match="ambiguous"):
        HRS(points(odd_modulus(), 4), 1, 1).encode([b])
    C = code("lrs odd modulus")
    assert C.encode([b]) == C.encode([C.embedding()(b)])
    C = code("lrs")
    K = C.base_field()
    Y, wrong = (OrePolynomialRing(K, K.frobenius_endomorphism(e), "Y").gen() for e in (2, 1))
    assert C.encode(Y + 1) == C.encode([1, 1])
    for message in (wrong, K["Y"].gen()):
        with pytest.raises(ValueError, match="must lie in"):
            C.encode(message)
    assert code("product").encode(matrix(2, 1, [3, 4])) == code("product").encode([3, 4])
    u, v = PolynomialRing(ZZ, "u, v").gens()
    assert code("rm").encode(v + 1) == code("rm").encode([1, 0, 1]) and code("product").encode(
        u
    ) == code("product").encode([0, 1])
    assert code("ring GR(8, 3)").encode(Zmod(8)["u"]([3, 2])) == code("ring GR(8, 3)").encode(
        [3, 2]
    )
    C = code("ring M_2(Z/25)")
    assert C.encode(C.base_ring()["u"]([C.base_ring()(3), C.base_ring()(2)])) == C.encode([3, 2])


REFUSED = [
    (lambda: code("hrs GF(9)").weight([3] + [0] * 8), "integer 3, which is ambiguous"),
    (lambda: code("hrs GF(9)").weight([GF(9, "b").gen()] * 9), "no element of"),
    (lambda: code("hrs").weight([Zmod(49)(1)] * 8), "no element of"),
    (lambda: code("hrs").weight([RR(1)] * 8), "no element of"),
    (lambda: code("hrs").weight(np.zeros(8)), "no element of"),
    (lambda: code("hrs").weight([QQ(1) / 2] * 8), "no element of"),
    (lambda: code("hrs").weight(matrix(4, 2)), "transposed"),
    (lambda: code("hrs").weight(np.zeros((4, 2), int)), "transposed"),
    (lambda: code("hrs GF(9)").weight([[0] * 3] * 3), "blocks or rows"),
    (lambda: code("product on subsets").weight(matrix(6, 4)), "transposed"),
    (lambda: code("lrs").weight([[0], [0, 0, 0], [0, 0]]), "3 entries, not 1"),
    (lambda: code("rm").weight(matrix(4, 4)), "no matrices"),
    (lambda: code("ring GR(8, 3)").weight([8] * 6), "ambiguous"),
    (lambda: code("hrs").encode(F7["X"].gen() ** 3), "degree below 3"),
    (lambda: code("hrs").encode(F7["u, v"].gen()), "no element of"),
    (lambda: code("rm").encode(ZZ["u, v"].gen() ** 2), "degree at most 1"),
    (lambda: code("rm").encode(ZZ["u"].gen()), "2 variables"),
    (lambda: code("product").encode(ZZ["u, v"].gen(1)), "exponents below"),
    (lambda: code("hrs").decode_to_code(code("hrs").zero(), "ErrorErasure"), "pair"),
    (lambda: code("hrs").decode_to_code(([0] * 8, [1, 3]), "ErrorErasure"), "set of positions"),
    (lambda: code("hrs").decode_to_code(([0] * 8, range(8)), "ErrorErasure"), "zeros and ones"),
    (lambda: code("hrs").decode_to_code(([0] * 8, {8}), "ErrorErasure"), "between 0 and 7"),
    (
        lambda: code("symmetric").decode_to_code(
            ([0] * 7, ([1, 0, 0, 0, 0, 0, 0], [])), "ErrorErasure"
        ),
        "distinct",
    ),
    (lambda: code("hrs").decoder("Welch"), "one of BerlekampWelch"),
    (lambda: code("hrs").decoder("Gao", tau=1), "tau"),
    (lambda: code("hrs").decoder("GuruswamiSudan", tau=2.0), "tau must be an integer"),
    (lambda: code("hrs").decoder("GuruswamiSudan", parameters=(1, 2)), "'tau', 'work_limit'"),
    (lambda: HRS(F16, 1, 1).encode(GF(16, "a", modulus=[1, 0, 0, 1, 1]).gen()), "with modulus"),
    (lambda: code("hrs").error_channel(-1), "weight must be between"),
    (lambda: HRS([1, 2], 1, 1), "finite field"),
    (lambda: HRS([], 1, 1), "empty"),
    (lambda: HRS(Zmod(4), 1, 1), "finite field"),
    (lambda: HRS([F7(1), 8], 1, 1), "distinct"),
    (lambda: HRS(F7, 0, 1), "multiplicity"),
    (lambda: HRS(F7, 1, 8), "dimension must be between 1 and 7, not 8"),
    (lambda: HRS(F7, 1, 2, range(7)), "not be zero"),
    (
        lambda: RSG(
            code("lrs").ore_ring(), [1], [[1, code("lrs").embedding()(GF(4, "b").gen())]], 1
        ),
        "dependent",
    ),
    (
        lambda: RSG(code("lrs").ore_ring(), [1, GF(64, "z").gen() ** 3], [[1], [1]], 1),
        "inequivalent",
    ),
    (lambda: RSG(code("lrs").ore_ring(), [1], [1], 1), "each block"),
    (lambda: LinearizedReedSolomonCode(F16, GF(8, "b"), [1], 1), "subfield"),
    (lambda: LinearizedReedSolomonCode(F16, GF(4, "b"), [3], 1), "block length"),
    (lambda: RM(F7, -1, 2), "order"),
    (lambda: RM(F7, 1, 2, [(1, 2, 3)]), "2 entries"),
    (lambda: ProductReedSolomonCode(F7, [2, 2], [[1, 1], [1, 2]]), "distinct"),
    (lambda: RingGRSCode(vector(Zmod(15), [0, 3]), 1), "differ by units"),
    (lambda: RingGRSCode([M(0), M([1, 0, 0, 0])], 1), "differ by units"),
    (lambda: RingGRSCode([M([1, 1, 0, 1]), M([0, 1, 1, 1])], 1), "commute"),
    (lambda: RingGRSCode(vector(Zmod(9), [0, 1]), 1, [1, 3]), "central units"),
    (lambda: RingGRSCode([M(0), M(1)], 1, [1, M([1, 1, 0, 1])]), "central units"),
    (
        lambda: RingGRSCode([Zmod(81)["x"].quotient(Zmod(81)["x"]([2, 0, 1])).gen()], 1),
        "irreducible modulo",
    ),
    (lambda: GaloisRing(9, 2, modulus=[2, 0, 1]), "irreducible"),
    (lambda: GaloisRing(9, 2, modulus=[1, 0, 2]), "monic"),
    (lambda: AlternatingRankMetricCode(F7, 5, 3), "even distance"),
    (lambda: HermitianRankMetricCode(F7, 3, 3), "square order"),
    (lambda: HermitianRankMetricCode(GF(4, "w"), 3, 3, eta=1), "eta must lie outside"),
    (lambda: SymmetricRankMetricCode(GF(2), 3, 3, [1, A, A**2]), "extension of degree 3"),
    (lambda: SymmetricRankMetricCode(GF(4, "w"), 2, 2, embedding=A), "must be a root"),
]


@pytest.mark.parametrize(("call", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_refused(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


def damage(value):
    """Change whatever can be changed in a value."""
    if isinstance(value, (list, tuple, set)):
        for item in value:
            damage(item)
    if isinstance(value, (list, set)):
        value.clear()
    elif hasattr(value, "set_immutable"):
        try:
            damage(value.list())
            value[(0, 0) if hasattr(value, "nrows") else 0] += 1
        except (ValueError, IndexError):
            pass


@pytest.mark.parametrize(
    "name", ["hrs", "lrs", "rm", "product", "ring Z/49", "ring M_2(Z/25)", "hermitian odd"]
)
def test_results_cannot_damage_a_code(name):
    C = FACTORIES[name]()
    getters = "evaluation_points multipliers column_multipliers generator_matrix parity_check_matrix gens basis zero an_element dual_basis"
    calls = [getattr(C, getter) for getter in getters.split() if hasattr(C, getter)]
    calls += [
        C.decoder().decoder_type,
        lambda: C.decode_to_code(C.zero()),
        lambda: C.unencode(C.zero()),
    ]
    for call in calls:
        before = str(sorted(map(str, call())))
        damage(call())
        assert str(sorted(map(str, call()))) == before
    assert code(name) == C and attempt(C.decoder(), C.an_element()) == code(name).an_element()


def test_arguments_cannot_damage_a_code():
    x, v, support = vector(F7, range(4)), [1] * 3 + [2], [M([1, 1, 0, 1]), M([0, 0, 0, 0])]
    first, second = HRS(x, 1, 2, v), RingGRSCode(support, 2)
    for argument in (x, v, support):
        damage(argument)
    assert first.encode([0, 1]).list() == [0, 1, 2, 6] and second.encode([0, 1]).list() == [
        M([1, 1, 0, 1]),
        0,
    ]


def test_refusals_name_the_form_that_works():
    R = PowerSeriesRing(GF(7), "t")
    Q, K = R.quotient(R.gen() ** 3), GF(3)["u, t"].fraction_field()
    for call in (
        lambda: RingGRSCode(Q, 2),
        lambda: RingGRSCode([Q(i) for i in range(4)], 2),
        lambda: RingGRSCode([R(i) for i in range(4)], 2),
        lambda: longest_subtractive_support(Q),
        lambda: LinearRingCode([[Q(1), Q.gen()]]),
    ):
        with pytest.raises(TypeError, match=r'with R = GF\(q\)\["t"\]'):
            call()
    ring = OrePolynomialRing(K, K.derivation(K.gen(1)), "X")
    with pytest.raises(ValueError, match=r'such as GF\(q\)\["t"\].fraction_field\(\)'):
        ReedSolomonGabidulinCode(ring, [0], [[1]], 1)
    manual = (Path(__file__).parent.parent / "docs" / "restricted.md").read_text()
    for d in (2, 4):
        with pytest.raises(ValueError, match="MatrixCode") as refusal:
            HermitianRankMetricCode(GF(4, "w"), 4, d)
        section = str(refusal.value).split('"')[1]
        assert f"## {section}" in manual
