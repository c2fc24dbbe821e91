"""Galois rings, and the theory and hard errors of codes over rings."""

from itertools import product

import pytest
from sage.coding.grs_code import GRSGaoDecoder
from sage.misc import sage_unittest
from zoo import FACTORIES, attempt, code, decoders, ring_code, series

from sage_codes.all import (
    GF,
    GaloisRing,
    MatrixSpace,
    RingGRSCode,
    Zmod,
    Zp,
    Zq,
    channels,
    codes,
    dumps,
    from_integers,
    loads,
    longest_subtractive_support,
    matrix,
    sample,
    set_backend,
    simulate,
    to_integers,
    vector,
)
from sage_codes.alphabets.rings import ring_arithmetic
from sage_codes.engines.rings import generic
from sage_codes.engines.rings.series_engine import SeriesEngine

NAMES = [name for name in FACTORIES if name.startswith("ring")]


@pytest.mark.parametrize(("N", "s"), [(9, 2), (4, 1), (2, 3), (2**64, 8), (2**128, 4), (3**41, 2)])
def test_galois_ring(N, s):
    R = GaloisRing(N, s)
    sage_unittest.TestSuite(R).run(raise_on_failure=True, max_runs=40)
    P, p = Zmod(N)["x"], R.residue_field().characteristic()
    for _ in range(10):
        x, y = R.random_element(), R.random_element()
        assert P((x * y).list()) == P(x.list()) * P(y.list()) % R.modulus()
        assert (x * y).residue() == x.residue() * y.residue() and (
            x - R.lift(x.residue())
        ).valuation() > 0
        assert x.is_unit() == bool(x.residue()) and (not x.is_unit() or x * ~x == 1)
        assert not p * x or (p * x).valuation() == x.valuation() + 1
    roots = R.teichmuller_set()
    assert len({x.residue() for x in roots}) == p**s and all(x**p**s == x for x in roots[:9])


@pytest.mark.parametrize("name", NAMES)
def test_theory(name):
    C = code(name)
    x, v, n, k = C.evaluation_points(), C.column_multipliers(), C.length(), C.dimension()
    c = C.random_element()
    f = C.unencode(c).list()
    assert c.list() == [
        v[i] * sum(f[j] * x[i] ** j if j else f[0] for j in range(k)) for i in range(n)
    ]
    flat = (
        matrix.block([f], subdivide=False)
        if isinstance(C.base_ring(), MatrixSpace)
        else matrix([f])
    )
    row = (
        matrix.block([c.list()], subdivide=False)
        if isinstance(C.base_ring(), MatrixSpace)
        else matrix([c])
    )
    assert (
        flat * C.generator_matrix() == row
        and sum(a * g for a, g in zip(f, C.gens(), strict=True)) == c
    )
    assert sum(C.weight_distribution()) == C.cardinality()
    if not C.has_central_support():
        pytest.raises(ValueError, C.decoder, "GuruswamiSudan").match("central support")
        assert not C.syndrome(c) and C.syndrome(C.error_channel(1)(c))
        assert C.dual_weight_enumerator()(1, 1) == C.dual_code().cardinality()
    elif k < n:
        assert (C.generator_matrix() * C.parity_check_matrix().T).is_zero() and not C.syndrome(c)
        assert C.syndrome(C.error_channel(1)(c)) and C.dual_code().dual_code() == C
        assert C.dual_weight_enumerator() == C.dual_code().weight_enumerator()
    for part in C.components():
        assert part.reduction(1).cardinality() == part.residue_code().cardinality()
        assert part.reduction(part._parts[0].ring.depth) == part


@pytest.mark.parametrize(
    "name",
    ["ring Z/49", "ring GR(8, 3)", "ring series", "ring M_2(Z/25)", "ring Jordan", "ring Z/N"],
)
def test_errors_that_are_zero_divisors(name):
    C = code(name)
    A, n = C.base_ring(), C.length()
    entries = A.base_ring() if isinstance(A, MatrixSpace) else A
    pi = (
        entries.gen()
        if name == "ring series"
        else entries(entries.characteristic().prime_factors()[0])
    )
    divisors = [A(pi**i) for i in range(1, 4) if pi**i]
    divisors += [A([1, 0, 0, 0]), A([0, pi, 0, 0]), A([1, 2, 2, 4])] if A is not entries else []
    t = (C.minimum_distance() - 1) // 2
    for D in decoders(C):
        for trial in range(2 * len(divisors)):
            c = C.random_element()
            y = c.__copy__()
            for j, i in enumerate(sample(range(n), t)):
                y[i] += divisors[(trial // 2 + j * (trial % 2)) % len(divisors)]
            found = attempt(D, (y, set()) if "error-erasure" in D.decoder_type() else y)
            assert (found[0] if isinstance(found, list) else found) == c


def test_digits_that_err_in_different_places():
    """Each digit has one error, which its residue code corrects, but the word has three."""
    C = ring_code(Zmod(7**3), 7, 4)
    for name in ("Lifting", "BerlekampWelch", "KeyEquation"):
        assert attempt(C.decoder(name), [1, 7, 49, 0, 0, 0, 0]) is None


def test_every_single_error_outside_the_centre():
    A = MatrixSpace(GF(3), 2)
    C = RingGRSCode([A([0, 1, 1, 1]) ** i for i in range(5)], 3)
    c = C.random_element()
    for error in A:
        y = c.__copy__()
        y[1] += error
        trace = C.decoder("BerlekampWelch").trace(y)
        assert (
            C.encode(trace["f"]) == c == C.decode_to_code(y)
            and trace["Q0"] + trace["f"] * trace["Q1"] == 0
        )


def test_a_users_black_box():
    C = code("ring Z/49")
    residue, calls = C.residue_code(), []
    sage_code = codes.GeneralizedReedSolomonCode(
        residue.evaluation_points(), 2, residue.column_multipliers()
    )

    class Counting(GRSGaoDecoder):
        def decode_to_code(self, word):
            calls.append(word)
            return super().decode_to_code(word)

    c = C.random_element()
    y = C.error_channel(2)(c)
    for box in (Counting(sage_code), residue.decoder("KeyEquation"), "BerlekampWelch"):
        assert C.decode_to_code(y, "Lifting", residue_decoder=box) == c
    assert len(calls) == 2
    far = [C.error_channel(3)(c) for _ in range(60)]
    for name in ("Gao", "BerlekampWelch"):
        D = C.decoder("Lifting", residue_decoder=sage_code.decoder(name))
        assert D.decode_many(far) == C.decoder().decode_many(far)
    with pytest.raises(ValueError, match="must decode"):
        C.decoder("Lifting", residue_decoder=ring_code(GF(7), 6, 2).decoder())
    trace = C.decoder().trace(y)
    assert sum(7**i * (trace["c"][i] + trace["e"][i]) for i in range(2)) == y


@pytest.mark.parametrize("name", ["ring Z/49", "ring GR(8, 3)", "ring M_2(Z/25)"])
def test_key_equation(name):
    C = code(name)
    y = C.error_channel(1)(C.random_element())
    trace, dual = C.decoder("KeyEquation").trace(y), C.dual_code().column_multipliers()
    (i,) = (i for i, e in enumerate(trace["e"]) if e)
    assert trace["omega"].list() == [trace["e"][i] * dual[i]] and y - trace["e"] in C


@pytest.mark.parametrize(
    ("alphabet", "n", "k", "tau", "s"),
    [
        (Zmod(49), 6, 2, 3, 2),
        (GaloisRing(4, 3), 8, 2, 4, 1),
        (series(GF(7), 3), 7, 3, 2, 1),
        (MatrixSpace(Zmod(121), 2), 8, 2, 4, 1),
        (MatrixSpace(GF(7), 2), 6, 2, 3, 2),
    ],
)
def test_listed_messages_are_roots(alphabet, n, k, tau, s):
    C = ring_code(alphabet, n, k, True)
    for _ in range(4):
        c = C.random_element()
        trace = C.decoder("GuruswamiSudan", tau=tau).trace(C.error_channel(tau)(c))
        assert trace["s"] == s and c in map(C.encode, trace["roots"])
        for f in trace["roots"]:
            pairs = [(trace["Q"], f)]
            if trace["Q"] is None:
                pairs = [
                    (Q, Q[0].parent()([a[place] for a in f.list()]))
                    for place, Q in trace["entry_Q"].items()
                ]
            for Q, root in pairs:
                assert any(Q) and not sum((Q[j] * root**j for j in range(1, len(Q))), Q[0])


@pytest.mark.parametrize(
    ("alphabet", "length"),
    [
        (Zmod(35), 5),
        (GaloisRing(8, 2), 4),
        (series(GF(9, "a"), 2), 9),
        (MatrixSpace(GF(2), 3), 8),
        (MatrixSpace(Zmod(45), 2), 9),
        (MatrixSpace(GaloisRing(4, 2), 2), 16),
    ],
)
def test_longest_support(alphabet, length):
    support = longest_subtractive_support(alphabet)
    assert len(support) == length
    for i, x in enumerate(support):
        for y in support[:i]:
            assert (
                x * y == y * x
                and ((x - y).det() if isinstance(alphabet, MatrixSpace) else x - y).is_unit()
            )
    C = RingGRSCode(support, 2)
    c = C.random_element()
    assert C.decode_to_code(C.error_channel(length // 2 - 1)(c)) == c


@pytest.mark.parametrize(
    "alphabet",
    [GaloisRing(2**128, 4), GaloisRing(2**64, 8), Zmod(65537**2), MatrixSpace(Zmod(25), 2)],
)
def test_wide_rings_and_encoding_in_blocks(alphabet, monkeypatch):
    monkeypatch.setattr(generic, "_TABLE_ENTRIES", 400)
    C = ring_code(alphabet, 16, 11)
    c = C.random_element()
    f, x = C.unencode(c), C.evaluation_points()[-1]
    assert (
        c[-1] == sum(a * x**j for j, a in enumerate(f))
        and C.decode_to_code(C.error_channel(2)(c)) == c
    )


@pytest.mark.parametrize(
    ("ring", "size"), [(GF(2**16, "a"), 2), (GF(65537), 3), (GaloisRing(4, 65), 2)]
)
def test_supports_over_large_residue_fields(ring, size):
    support = longest_subtractive_support(MatrixSpace(ring, size), length=3)
    assert RingGRSCode(support, 1).minimum_distance() == 3


def quotient(base, modulus):
    return base["X"].quotient(modulus(base["X"].gen()), "y")


FORMS = {
    "Z/8 quotient": lambda: quotient(Zmod(8), lambda X: 3 * X**3 + X + 5),
    "wide quotient": lambda: quotient(Zmod(3**50), lambda X: X**2 + 1),
    "power of a quadratic": lambda: quotient(GF(3), lambda X: (X**2 + 1) ** 4),
    "power over GF(4)": lambda: quotient(GF(4, "b"), lambda X: (X**3 + X + 1) ** 2),
    "power of a line": lambda: quotient(GF(7), lambda X: (X - 2) ** 3),
    "Zp": lambda: Zp(7, 30, "fixed-mod"),
    "Zq": lambda: Zq(9, 4, "fixed-mod", names="b"),
}


@pytest.mark.parametrize("name", FORMS)
def test_the_rings_that_users_have(name):
    R = FORMS[name]()
    support = longest_subtractive_support(R, length=7)
    C, f = RingGRSCode(support, 2, [1] * 6 + [support[2]]), [R.random_element() for _ in range(2)]
    c = C.encode(f)
    assert c.base_ring() is R and c.list()[:6] == [f[0] + f[1] * x for x in support[:6]]
    y = C.error_channel(2)(c)
    for decoder in ("Lifting", "BerlekampWelch", "KeyEquation"):
        assert C.decode_to_message(y, decoder).list() == f
    for decoder in ("LiftingList", "GuruswamiSudan"):
        assert c in C.decode_to_code(C.error_channel(3)(c), decoder, tau=3)
    assert C.decode_to_code(y, "Lifting", residue_decoder="BerlekampWelch") == c
    assert vector(R, f) * C.generator_matrix() == c and not C.syndrome(c)
    assert from_integers(R, to_integers(c)) == c and loads(dumps(C)) == C
    assert C.reduction(2).cardinality() == C.residue_code().cardinality() ** 2
    assert C.decoder("KeyEquation").trace(y)["e"] == y - c and simulate(C, 2, 5).rate(2) == 0


def test_other_quotients_are_refused():
    rings = quotient(Zmod(8), lambda X: X**2 + 1), quotient(GF(3), lambda X: X**2 - 1), Zp(5, 3)
    for R in rings:
        with pytest.raises(TypeError, match="fixed.mod"):
            RingGRSCode([R(0), R(1)], 1)


@pytest.mark.parametrize("name", NAMES)
def test_interpolation_and_derived_codes(name):
    C = code(name)
    n, k, c = C.length(), C.dimension(), C.random_element()
    y = C.error_channel(n)(c)
    whole = RingGRSCode(C.evaluation_points(), n, C.column_multipliers())
    assert whole.encode(C.interpolate(y)) == y
    E = C.encoder("Systematic")
    assert E.encode(c.list()[:k]) == c and E.unencode(c).list() == c.list()[:k]
    G = E.generator_matrix()
    assert G[:, : G.nrows()].is_one() and loads(dumps(E)) == E
    if n > 1:
        assert c.list()[1:] in C.punctured(0) and C.punctured({0}).dimension() == min(k, n - 1)
        S = C.shortened([0])
        assert S.dimension() == k - 1 and [0, *S.random_element()] in C
        assert isinstance(S, RingGRSCode) == (k > 1 and C.has_central_support())


@pytest.mark.parametrize("alphabet", [Zmod(49), GaloisRing(4, 3), MatrixSpace(Zmod(9), 2)])
def test_lists_from_a_black_box(alphabet):
    C = ring_code(alphabet, 7, 2)
    boxes = ["LiftingList"]
    if C.has_central_support():
        grs = codes.GeneralizedReedSolomonCode(C.residue_code().evaluation_points(), 2)
        boxes.append(grs.decoder("GuruswamiSudan", parameters=(1, 2)))
    a, b = C.random_element(), C.random_element()
    for y, box in product([a.list()[:4] + b.list()[4:], C.error_channel(3)(a)], boxes):
        D = C.decoder("LiftingList", tau=3, residue_decoder=box)
        assert a in D.decode_to_code(y) == C.decode_to_code(y, "LiftingList", tau=3)
    with pytest.raises(TypeError, match="list decoder"):
        C.decoder("LiftingList", residue_decoder="Lifting")


@pytest.mark.parametrize("alphabet", [series(GF(16, "a"), 3), Zmod(17**40), GF(17)])
def test_interpolation_off_the_kernel_needs_no_elimination(alphabet, monkeypatch):
    monkeypatch.setattr(generic, "solve", None)
    C = ring_code(alphabet, 16, 16, True)
    c = C.random_element()
    assert C.interpolate(c) == C.unencode(c, "EvaluationPolynomial")


def test_shortening_multiplies_arrays(monkeypatch):
    R = GaloisRing(4, 4)
    C = ring_code(R, 16, 9, True)
    monkeypatch.setattr(R._packing, "multiply", None)
    S = C.shortened(range(1, 6))
    c = S.random_element().list()
    assert S.dimension() == 4 and [c[0], *[0] * 5, *c[1:]] in C


def test_polynomials_over_zq_end_at_their_degree():
    C = ring_code(FORMS["Zq"](), 7, 3)
    c = C.encode([1, C.base_ring().gen(), 0])
    assert len(C.interpolate(c).list()) == 2 and C.encode(C.interpolate(c)) == c
    assert C.interpolate(C.zero()).list() == []
    X = C.base_ring()["X"].gen()
    assert C.encode((X**3 + X) - X**3) == C.encode(X)


def test_sages_channel_takes_words_of_matrices():
    C = ring_code(MatrixSpace(Zmod(25), 2), 4, 2, central=True)
    c = C.random_element()
    y = channels.StaticErrorRateChannel(C.ambient_space(), 1)(c)
    assert C.distance(c, y) == 1 and C.decode_to_code(y) == c


@pytest.mark.parametrize("base", [Zmod(4), Zmod(2)])
def test_matrices_over_a_quotient_that_is_a_field(base):
    A = MatrixSpace(quotient(base, lambda X: X**2 + X + 1), 2)
    C = RingGRSCode(longest_subtractive_support(A, length=7), 2).reduction(1)
    c = C.random_element()
    assert C.decode_to_code(C.error_channel(2)(c)) == c


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize(("q", "depth"), [(7, 1), (7, 3), (8, 4), (9, 2), (2**61 - 1, 2)])
def test_series_whose_points_are_constants(q, depth, backend):
    R = series(GF(q, "a"), depth)
    t, constants = R.gen(), longest_subtractive_support(R, length=7)
    factors, f = [1 + t * R.random_element() for _ in constants], R["X"](t.powers(3)) + 1
    with set_backend(backend):
        for x in (constants, [constants[0] + t ** (depth - 1) * (depth > 1), *constants[1:]]):
            C = RingGRSCode(x, 3, factors)
            assert isinstance(C._parts[0].engine, SeriesEngine) == (list(x) == list(constants))
            c = vector(R, [v * f(a) for a, v in zip(x, factors, strict=True)])
            assert C.encode(f) == c and not C.parity_check_matrix() * c
            assert C.decode_to_code(C.error_channel(2)(c)) == c
            assert C.decode_to_code(C.error_erasure_channel(1, 2)(c), "ErrorErasure") == c
            # No power of t has more than two errors, but together they have three.
            error = vector(R, [factors[0], factors[1], factors[2] * t ** (depth - 1), 0, 0, 0, 0])
            assert c + error not in C and (depth == 1 or attempt(C.decoder(), c + error) is None)


@pytest.mark.parametrize(
    "q", [2, 7, 256, 2**16, 65537, 3**5, 2**64 - 59, 2**100, 31**8, 2**127 - 1]
)
def test_products_of_series(q):
    R = series(GF(q, "a"), 3)
    A = ring_arithmetic(R).entries
    for count in (1, 300):
        a, b = ([R.random_element() for _ in range(count)] for _ in "ab")
        for factors in (b, [R(x.lift()[0]) for x in b], b[:1]):
            expected = [x * factors[i % len(factors)] for i, x in enumerate(a)]
            assert A.elements(A.mul(A.array(a), A.array(factors))) == expected
