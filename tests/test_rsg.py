"""The theory of Reed-Solomon-Gabidulin codes, in every setting."""

import sys

import pytest
from sage.misc.prandom import choice, randint
from sage.version import version
from zoo import FACTORIES, RSG, code, cyclotomic, kummer, quadratic

from sage_codes.all import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    FunctionField,
    LinearizedReedSolomonCode,
    OreEvaluation,
    OrePolynomialRing,
    ReedSolomonGabidulinCode,
    dumps,
    loads,
    set_backend,
    vector,
)
from sage_codes.engines.differential import DifferentialEngine
from sage_codes.engines.skew import SkewEngine

NAMES = [name for name in FACTORIES if name.startswith(("rsg", "lrs"))]


@pytest.mark.parametrize("name", NAMES)
def test_evaluation_maps(name):
    C = code(name)
    E, R, K = C.ore_evaluation(), C.ore_ring(), C.base_field()
    P, Q = (R([K.random_element() for _ in range(2)]) for _ in range(2))
    Z, x = E.central_polynomial(), K.gen() + 2
    assert Z.degree() == E.degree() and Z * P == P * Z and loads(dumps(E)) == E
    word = []
    for c, block in zip(C.class_representatives(), C.evaluation_points(), strict=True):
        assert E.ev(c, P * Q)(x) == E.ev(c, P)(E.ev(c, Q)(x)) and E.ev(c, Z)(x) == E.norm(c) * x
        assert E.is_good(c) and E.are_equivalent(c, E.ev(c, R.gen())(block[-1]) / block[-1])
        assert not any(E.ev(c, C.annihilator())(g) for g in block)
        word += map(E.ev(c, P), block)
    assert C.annihilator().degree() == C.length() and C.annihilator().is_monic()
    assert C.length() == 1 or C.interpolate(word) == P


@pytest.mark.parametrize("name", NAMES)
def test_dual_and_trace(name):
    C = code(name)
    G, H = C.generator_matrix(), C.parity_check_matrix()
    assert (G * H.T).is_zero() and G.nrows() + H.nrows() == C.length()
    if H.nrows():
        dual = C.dual_code()
        c = dual.encode([1] * dual.dimension())
        assert loads(dumps(dual)) == dual
        assert dual.decode_to_code(dual.error_channel(C.dimension() // 2)(c)) == c
    radius = C.decoder().decoding_radius()
    T = C.decoder().trace(C.error_channel(radius)(C.an_element()))
    assert (
        T["U"] * T["P_tilde"] + T["V"] * T["L"] == T["R"] == T["U"] * T["P"]
        and T["U"].degree() == radius
    )


def test_bad_class_of_a_twisted_derivation():
    C = code("rsg twisted derivation")
    z = C.base_field().gen()
    assert [c for c in C.base_field() if not C.ore_evaluation().is_good(c)] == [-z]
    with pytest.raises(ValueError, match="must be good"):
        RSG(C.ore_ring(), [-z], [[1]], 1)


def test_rings_that_are_refused():
    K = QQ["t"].fraction_field()
    t = K.gen()
    for twist in (K.derivation(), K.hom([t + 1]), K.hom([t**2])):
        with pytest.raises(ValueError, match="finite degree"):
            RSG(OrePolynomialRing(K, twist, "X"), [1], [[1]], 1)
    pytest.raises(ValueError, OreEvaluation, ZZ["X"])
    pytest.raises(TypeError, OreEvaluation, GF(4, "a"))


@pytest.mark.parametrize(
    ("K", "twist", "classes", "degree"),
    [
        (QQ["t"].fraction_field(), lambda K, t: K.hom([-t]), lambda t: [1, t], 2),
        (FunctionField(GF(3), "t"), lambda K, t: K.hom(t + 1), lambda t: [1, t], 3),
        (GF(3)["t"].fraction_field(), lambda K, t: t * K.derivation(), lambda t: [0, t], 3),
    ],
    ids=["t to -t", "t to t + 1", "t d/dt"],
)
def test_function_fields(K, twist, classes, degree):
    t = K.gen()
    points = [t**j for j in range(degree)]
    C = RSG(OrePolynomialRing(K, twist(K, t), "X"), classes(t), [points] * 2, 2)
    c, radius = C.encode([t, 1]), degree - 1
    assert C.ore_evaluation().degree() == degree and C.decoder().decoding_radius() == radius
    assert C.decode_to_code(C.error_channel(radius)(c)) == c
    assert C.generator_matrix() * C.parity_check_matrix().T == 0


@pytest.mark.parametrize("backend", ["auto", "generic"])
def test_erasures_as_users_give_them(backend):
    K, F = GF(4**3, "z"), GF(4, "b")
    C, z, b = LinearizedReedSolomonCode(K, F, [3, 3, 2], 2), K.gen(), F.gen()
    D, c, w = C.decoder("ErrorErasure"), C.random_element(), C.embedding()(b)
    error = vector(K, [z, z * w, z, z**5, 0, z**5 * w, z**7, 1])
    with set_backend(backend):
        assert D.decode_to_code((c + error, ([[z], [], []], [[], [[1, 0, b]], []]))) == c
        # Dependent erasures count once, and a block may hold more of them than symbols.
        rows = [[z, z * w, 0], [], [z**7, 1, z**7 + 1]]
        assert D.decode_to_code((c + error, (rows, [[], [[1, 0, b], [b, 0, b**2]], []]))) == c
        assert (
            D.decode_to_code((c + error, {6, 7}))
            == D.decode_to_code((c + error, [0] * 6 + [1, 1]))
            == c
        )


def test_an_error_beyond_the_erasures_of_a_dropped_block_counts():
    K = GF(4**3, "z")
    C, z = LinearizedReedSolomonCode(K, GF(4, "b"), [1, 2], 1), K.gen()
    D, erasures = C.decoder("ErrorErasure"), ([[1], []], [])
    assert D.decode_many([([1, 0, 0], erasures), ([z, 0, 0], erasures)]) == [C.zero(), None]


def test_bounds():
    C = LinearizedReedSolomonCode(GF(9, "z"), GF(3), [2, 2], 2)
    assert [C.sphere_size(w) for w in range(3)] == [1, 64, 1120]
    assert (C.singleton_bound(), C.sphere_packing_bound(), C.gilbert_varshamov_bound()) == (
        81,
        6561 // 65,
        6,
    )
    with pytest.raises(ValueError, match="infinite"):
        code("rsg GF(3)(t)").sphere_packing_bound()


def test_equal_classes_that_print_differently():
    K = QQ["x, y"].fraction_field()
    x = K.gen()
    with pytest.raises(ValueError, match="inequivalent"):
        RSG(K["X"], [1 / (2 * x), (1 / K(2)) / x, 0], [[1]] * 3, 2)


def test_dual_over_a_function_field():
    K = FunctionField(GF(3), "t")
    t = K.gen()
    C = RSG(OrePolynomialRing(K, K.hom(t + 1), "X"), [1, t], [[1, t, t * t], [1, t]], 2)
    assert (C.generator_matrix() * C.dual_code().generator_matrix().T).is_zero()


@pytest.mark.parametrize(("n", "e"), [(7, 3), (12, 5), (10, 3), (4, 3)])
@pytest.mark.parametrize("shift", [0, 2])
def test_cyclotomic_twists_skip_the_fields_constructor(n, e, shift, monkeypatch):
    """On the wheels, each call of that constructor tries to import GAP."""
    K = CyclotomicField(n)
    z, theta = K.gen(), K.hom([K.gen() ** e])
    ring = OrePolynomialRing(K, K.derivation(shift, twist=theta) if shift else theta, "X")
    E, x = OreEvaluation(ring), K.random_element()
    assert E._twist(x) == theta(x) and (E._theta**-1)(theta(x)) == x
    r = E.degree()
    C = ReedSolomonGabidulinCode(ring, [3, 7], [[z**j for j in range(r)]] * 2, r)
    c = C.random_element()
    y, calls = C.error_channel(r // 2)(c), []
    assert C.decode_to_code(y) == c
    sys.setprofile(lambda frame, event, _: calls.append(frame.f_code.co_name))
    try:
        C.decode_to_code(y)
    finally:
        sys.setprofile(None)
    assert "_gao" in calls and "_convert_non_number_field_element" not in calls


def rank_by_defects(E, values):
    """Each step divides by a pivot, and applies a map whose kernel is the fixed field."""
    values = [x for x in values if x]
    theta = E._ring.twisting_morphism()
    return len(values) and 1 + rank_by_defects(
        E, [theta(x / values[0]) - x / values[0] for x in values[1:]]
    )


@pytest.mark.parametrize("make", [cyclotomic, kummer, quadratic, lambda: over_a_subfield(13, 3, 3)])
def test_ranks_over_number_fields(make):
    C = make()
    K, E, size = C.base_field(), C._space_.evaluation, C.block_lengths()[0]
    fixed = [
        sum(E._ring.twisting_morphism(i)(x) for i in range(E.degree())) for x in K.gen().powers(3)
    ]
    for rank in range(size + 1):
        spanning = [K.random_element() for _ in range(rank)]
        block = [
            sum((choice(fixed) / randint(1, 5) * x for x in spanning), K(0)) for _ in range(size)
        ]
        assert C.weight(block + [0] * (C.length() - size)) == rank_by_defects(E, block)


def over_a_subfield(p, root, degree):
    z = CyclotomicField(p).gen()
    ring = OrePolynomialRing(z.parent(), z.parent().hom([z**root]), "X")
    return RSG(ring, [1], [z.powers(degree)], 1)


@pytest.mark.parametrize("q", [2, 5, 9])
@pytest.mark.parametrize("form", ["fractions", "function field"])
@pytest.mark.parametrize("factor", ["1", "t^2 + 1", "1 / t"])
def test_steps_without_fractions(q, form, factor):
    if form != "fractions" and version.startswith("9."):
        pytest.skip("the derivations of Sage 9's function fields are no module")
    F = GF(q, "a")
    K = F["t"].fraction_field() if form == "fractions" else FunctionField(F, "t")
    t, p = K.gen(), F.characteristic()
    h = {"1": K(1), "t^2 + 1": t**2 + 1, "1 / t": 1 / t}[factor]
    ring = OrePolynomialRing(K, h * K.derivation(), "X")
    C = RSG(ring, [0, h * t ** (2 * p - 1)], [t.powers(p)] * 2, 2)
    engine, radius = C._engine, C.decoder().decoding_radius()
    assert isinstance(engine, DifferentialEngine) == (factor != "1 / t")
    plain = SkewEngine(
        engine.A,
        C._space_.evaluation,
        engine.A.array(engine._classes),
        engine.A.array(engine._points),
        2,
    )
    for weight in {0, radius, radius + 1}:
        c = C.random_element()
        words = C._read(C.error_channel(weight)(c))[None]
        ours, theirs = engine.decode(words), plain.decode(words)
        assert ours.ok == theirs.ok and (ours.messages == theirs.messages).all()
        assert weight > radius or C._write(ours.codewords[0]) == c
