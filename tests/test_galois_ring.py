"""Galois rings, their matrices and polynomials: against enumeration, and against Sage's p-adic rings."""

from copy import copy
from itertools import product
from math import prod

import pytest
from sage.misc import sage_unittest
from sage.rings.ring import CommutativeRing

from sage_codes.all import (
    GF,
    ZZ,
    GaloisRing,
    LimitError,
    MatrixSpace,
    OrePolynomialRing,
    PolynomialRing,
    RingGRSCode,
    Zmod,
    Zq,
    dumps,
    loads,
    matrix,
    randint,
    set_backend,
    vector,
)

SMALL = [(4, 2), (8, 2), (9, 2), (4, 3), (8, 1), (3, 2)]


@pytest.fixture(params=SMALL, ids=str)
def R(request):
    return GaloisRing(*request.param)


def scattered(R):
    """An element of any valuation."""
    return R.random_element() * R.prime() ** randint(0, R.precision_cap() - 1)


def test_conversions():
    R = GaloisRing(8, 2)
    a, X = R.gen(), Zmod(8)["X"].gen()
    assert not isinstance(R, CommutativeRing)
    for target in (int, ZZ, Zmod(8)):
        assert target(R(5)) == 5
        pytest.raises((TypeError, ValueError), target, a)
    Q, S = X.parent().quotient(X**2 + X + 1), R.extension(3)
    targets = [R.residue_field(), GF(4, "a"), GaloisRing(4, 2), R.quotient(2), S, Q]
    for T, _ in product(targets, range(8)):
        x, y = R.random_element(), R.random_element()
        assert T(x * y + x) == T(x) * T(y) + T(x) and T(x).parent() is T and T(a) not in (0, 1)
        assert R(Q(x)) == x and S(x).frobenius() == S(x.frobenius())
    assert R.extension(3, map=True)[1](a) == S(a) and R.extension(1) is R
    assert GaloisRing(4, 2).quotient(2)(2) == 0 and R.quotient(0) is R
    for stranger in (X.parent().quotient(X**2 + X + 3).gen(), S.gen(), GaloisRing(4, 2, "b").gen()):
        pytest.raises(TypeError, R, stranger)


def test_hom_accepts_exactly_the_roots(R):
    for x in R:
        if R.modulus()(x):
            pytest.raises(ValueError, R.hom, [x], R)
        else:
            assert R.hom([x], R)(R.gen() + 1) == x + 1
    pytest.raises((ValueError, TypeError), R.hom, [1], Zmod(R.characteristic() ** 2))


def test_elements_by_enumeration(R):
    p, q, P = R.prime(), R.residue_field().order(), R.base_ring()["x"]
    assert R.teichmuller_generator().multiplicative_order() == q - 1
    for x in R:
        t, f = x.teichmuller(), x.minimal_polynomial()
        assert t**q == t and t.residue() == x.residue() and t.frobenius() == t**p
        assert x.frobenius(-1).frobenius() == x
        times = matrix(R.base_ring(), [(x * R.gen() ** i).list() for i in range(R.degree())])
        assert (x.trace(), x.norm(), x.charpoly()) == (times.trace(), times.det(), times.charpoly())
        assert f.is_monic() and not f(x)
        assert all(P([*tail, 1])(x) for tail in product(R.base_ring(), repeat=f.degree() - 1))
        assert x.is_zero_divisor() == any(y and not x * y for y in R)
        assert x.additive_order() == next(i for i in range(1, 99) if not i * x)
        for digits in (x.expansion(), x.teichmuller_expansion()):
            assert sum(d * p**i for i, d in enumerate(digits)) == x
        assert all(d**q == d for d in x.teichmuller_expansion())
        if x.is_unit():
            assert x.multiplicative_order() == next(i for i in range(1, 99) if x**i == 1)
        else:
            pytest.raises(ArithmeticError, x.multiplicative_order)


def test_ideals_and_division(R):
    for _ in range(12):
        x, y = scattered(R), scattered(R)
        multiples, ideal, (g, u, v) = {y * z for z in R}, R.ideal(y), x.xgcd(y)
        assert {z for z in R if z in ideal} == multiples and ideal.cardinality() == len(multiples)
        assert (
            len({ideal.reduce(z) for z in R})
            == R.quotient(ideal).cardinality()
            == len(R) // len(multiples)
        )
        assert g == x.gcd(y) == u * x + v * y and R.ideal(x, y) == R.ideal(g) == ideal + R.ideal(x)
        assert ideal * R.ideal(x) == R.ideal(x * y) and ideal.intersection(R.ideal(x)) <= ideal
        if y:
            assert x // y * y + x % y == x and (x % y == 0) == (x in multiples)
    pytest.raises(ZeroDivisionError, R(1).quo_rem, 0)


@pytest.mark.parametrize(("p", "r", "s"), [(2, 64, 4), (3, 50, 5), (101, 7, 3)])
def test_against_sages_unramified_rings(p, r, s):
    R, K = GaloisRing(p**r, s), Zq(p**s, r, "fixed-mod", names="a")

    def same(x):
        return x.lift()(K.gen())

    for _ in range(4):
        x = R.random_element()
        assert same(x.frobenius()) == same(x).frobenius() and same(
            x.teichmuller()
        ) == K.teichmuller(same(x))
        assert (x.trace(), x.norm()) == (same(x).trace().lift(), same(x).norm().lift())
        assert same(x.teichmuller_expansion()[1]) == K(same(x).teichmuller_expansion(1))


@pytest.mark.parametrize(("N", "s"), [(4, 2), (8, 1), (9, 1), (2, 2)])
@pytest.mark.parametrize("shape", [(2, 2), (1, 2), (2, 1), (2, 3)])
def test_matrices_by_enumeration(N, s, shape):
    R = GaloisRing(N, s)
    for _ in range(4):
        M = MatrixSpace(R, *shape)([scattered(R) for _ in range(prod(shape))])
        images = {x: tuple(vector(R, x) * M) for x in product(R, repeat=shape[0])}
        span, H = set(images.values()), M.howell_form()
        other = matrix(R, [*M.rows(), *(list(span) * 2)[:2]][::-1])
        assert (
            other.howell_form() == H and M.free_rank() == M.apply_map(lambda x: x.residue()).rank()
        )
        assert set(map(tuple, M.row_space())) == span and M.row_space().cardinality() == len(span)
        assert set(map(tuple, M.left_kernel())) == {x for x, y in images.items() if not any(y)}
        assert not M * M.right_kernel_matrix().T
        assert M.right_kernel().cardinality() * len(span) == len(R) ** shape[1]
        for b in [vector(R, [scattered(R) for _ in range(shape[1])]) for _ in range(5)] + M.rows():
            if tuple(b) in span:
                assert M.solve_left(b) * M == b == M.T * M.T.solve_right(b)
            else:
                pytest.raises(ValueError, M.solve_left, b)


@pytest.mark.parametrize("ring", [(8, 2), (2**64, 4), (3**90, 2)])
@pytest.mark.parametrize("shape", [(4, 4), (3, 6), (5, 2), (0, 2), (2, 0)])
def test_smith_form(ring, shape):
    R = GaloisRing(*ring)
    for _ in range(3):
        M = MatrixSpace(R, *shape)([scattered(R) for _ in range(prod(shape))])
        D, U, V = M.smith_form()
        diagonal = [D[i, i] for i in range(min(shape))]
        assert (
            U * M * V == D
            and U.det().is_unit()
            and ~V * V == 1
            and diagonal == M.elementary_divisors()
        )
        assert sum(map(bool, D.list())) == sum(map(bool, diagonal)) == M.rank()
        assert all(x.divides(y) for x, y in zip(diagonal, diagonal[1:], strict=False))
        assert loads(dumps(M)).howell_form() == M.howell_form() and M * M.solve_right(M) == M
        if M.is_square():
            assert M.det() == M.charpoly()[0] and U.det() * M.det() * V.det() == prod(diagonal)


def test_roots_by_enumeration(R):
    P = R["x"]
    for i in range(25):
        f = P([scattered(R) for _ in range(i % 3 + 1)]) * prod(
            P([scattered(R), 1]) for _ in range(i % 4)
        )
        assert not f or f.roots(multiplicities=False) == [x for x in R if not f(x)]


def test_roots_in_a_large_ring():
    R = GaloisRing(2**64, 4)
    a, x = R.gen(), R["x"].gen()
    assert ((x - a) * (x - 1)).roots(multiplicities=False) == [1, a]
    assert len(((x - a) * (x - a - 4)).roots()) == 2 * 16**2
    pytest.raises(LimitError, (x**2).roots, multiplicities=False)


@pytest.mark.parametrize("ring", [(4, 3), (2**64, 3), (27, 2)])
def test_factors_lifts_and_interpolation(ring):
    R = GaloisRing(*ring)
    x, p, roots = R["x"].gen(), R.prime(), R.teichmuller_set()[1:]
    cyclotomic = x ** len(roots) - 1
    assert {g for g, _ in cyclotomic.factor()} == {x - t for t in roots}
    assert (
        cyclotomic.hensel_lift(roots[2] + p)
        == cyclotomic.hensel_lift(roots[2].residue())
        == roots[2]
    )
    for unit in (1, R.gen(), 1 + p * x):
        f = unit * (x**11 - 1 + p * R.random_element() * x)
        factors = f.factor()
        assert factors.prod() == f and all(f.hensel_lift(g + p) == g for g, _ in factors)
    pytest.raises(NotImplementedError, (x**2).factor)
    pytest.raises(ValueError, (x**2).hensel_lift, 0)
    pytest.raises(ValueError, (x**2).hensel_lift, x)
    f = R["x"]([R.random_element() for _ in roots])
    assert R["x"].lagrange_polynomial([(t + p, f(t + p)) for t in roots]) == f == loads(dumps(f))
    with pytest.raises(ValueError, match="differ by units"):
        R["x"].lagrange_polynomial([(0, 1), (p, 1)])


def test_ore_polynomials():
    R = GaloisRing(8, 3)
    S = OrePolynomialRing(R, R.frobenius_endomorphism(), "X")
    a, X = R.gen(), S.gen()
    assert X * a == a.frobenius() * X != a * X and X**3 * a == a * X**3
    f, g = S([R.random_element() for _ in range(6)]), X**2 + a * X + 2
    (q, r), (left, rest) = f.right_quo_rem(g), f.left_quo_rem(g)
    assert q * g + r == f == g * left + rest and loads(dumps(f)) == f


def test_sages_suites():
    R = GaloisRing(8, 2)
    for item in (R.ideal(2), R.frobenius_endomorphism(), R["x"], matrix(R, [[2, 4]]).row_space()):
        skip = ["_test_category", "_test_divides"]  # Sage 9.5 divides over domains only
        sage_unittest.TestSuite(item).run(raise_on_failure=True, max_runs=10, skip=skip)


def test_what_sage_would_compute_as_over_a_field():
    M = matrix(GaloisRing(8, 3), [[2, 0], [0, 4]])
    assert M.is_singular() and M.nullity() == M.right_nullity() == len(M.right_kernel().gens()) == 2
    assert not (M + 1).is_singular()
    x = GaloisRing(3, 2)["x"].gen()
    assert (
        sorted(e for _, e in (2 * x**2 * (x + 1)).factor()) == [1, 2]
        and (2 * x**2).factor().value() == 2 * x**2
    )


@pytest.mark.parametrize("R", [GaloisRing(3, 2), GaloisRing(9, 2)])
def test_every_ring_of_polynomials_commutes(R):
    for ring in (R["x"], R["x, y"], PolynomialRing(R, "x", sparse=True)):
        assert (
            ring.is_commutative()
            and vector(ring, [ring.gen(), 1]).dot_product(vector(ring, [1, 1])) == ring.gen() + 1
        )


@pytest.mark.parametrize("ring", [(8, 2), (9, 3)])
def test_ore_polynomials_whose_leading_coefficients_cancel(ring):
    R = GaloisRing(*ring)
    S = OrePolynomialRing(R, R.frobenius_endomorphism(), "X")
    X, p, last = S.gen(), R.uniformizer(), R(R.characteristic() // R.prime())
    X._test_category()
    assert (p * X) * (last * X) == 0 == (p * X) * last == last * (p * X) == ((p * X) ** 3) ** 2
    for _ in range(10):
        f, g = (S([scattered(R) for _ in range(3)]) for _ in range(2))
        for h in (f * g, f * last, last * f, f**3, f.left_power_mod(3, X**7), loads(dumps(f)) * g):
            assert h == S(h.list()) and h.degree() == S(h.list()).degree()


def test_the_ideals_that_sage_makes(R):
    maximal, p = R.maximal_ideal(), R.uniformizer()
    assert R.ideal(0) == R.zero_ideal() <= maximal < R.unit_ideal() == R.ideal(1)
    assert maximal == R.principal_ideal(-p) and R.principal_ideal(-p).is_maximal()
    assert R.ideal(1).is_trivial() and maximal.is_trivial() == R.is_field()


def test_integers_modulo_a_higher_power():
    R, big = GaloisRing(4, 2), GaloisRing(16, 2)
    Q = Zmod(16)["X"].quotient(Zmod(16)["X"](big.modulus().list()))
    assert R(Zmod(16)(11)) == 3 and R(7 * Q.gen()) == 3 * R.gen() == R(big.gen().trace()) * R.gen()
    assert GaloisRing(4, 2, modulus=big.modulus()) is R
    pytest.raises(ValueError, big, Zmod(4)(1))
    assert big.teichmuller(3) == 1 == big.teichmuller(Zmod(16)(7)) and big.teichmuller(2) == 0
    assert vector(R, [1, 2]) / R(3) == vector(R, [3, 2])


def test_teichmuller_representatives_double_their_digits(monkeypatch):
    R = GaloisRing(2**1024, 2)
    x, multiply, count = R.gen() + 2, R._packing.multiply, []
    monkeypatch.setattr(R._packing, "multiply", lambda a, b: count.append(1) or multiply(a, b))
    assert x.teichmuller() == R.gen() and len(count) < 100


@pytest.mark.parametrize(("N", "s", "n"), [(2**64, 4, 63), (3**40, 1, 80), (125, 2, 48)])
def test_many_factors_lift_together(N, s, n, monkeypatch):
    R = GaloisRing(N, s)
    f, multiply, count = R["x"].gen() ** n - 1, R._packing.multiply, []
    monkeypatch.setattr(R._packing, "multiply", lambda a, b: count.append(1) or multiply(a, b))
    factors = f.factor()
    assert len(count) < n**2 and factors.prod() == f
    assert len(factors) == len(f.change_ring(R.residue_field()).factor())


def test_polynomials_over_a_field():
    R = GaloisRing(3, 2)
    a, x = R.gen(), R["x"].gen()
    f = (x - a) * (x**2 - a)
    assert f.hensel_lift(a.residue()) == a and (f * 1).hensel_lift(2 * x - 2 * a) == x - a
    assert R["x"].lagrange_polynomial([(t, f(t)) for t in R]) == f == loads(dumps(f))
    assert f.gcd(x**2 - a**2) == x - a


def test_sparse_matrices():
    R = GaloisRing(8, 2)
    S = matrix(R, 3, 3, {(0, 0): 2, (0, 2): R.gen(), (1, 1): 4})
    for M in (S, S + S, S - 1, -S, S * S, 2 * S, S.T, S[:2], S.stack(S), loads(dumps(S)), copy(S)):
        D, b = M.dense_matrix(), M.column(0)
        assert M.is_sparse() and M * M.solve_right(b) == b
        for name in ("howell_form", "smith_form", "rank", "free_rank", "kernel", "right_kernel"):
            assert getattr(M, name)() == getattr(D, name)()


def test_what_a_span_and_a_system_refuse():
    M = matrix(GaloisRing(8, 2), [[2, 4]])
    assert M.row_space()([6, 4]) == 3 * M[0]
    pytest.raises(ValueError, M.row_space(), [1, 0])
    with pytest.raises(ValueError, match="2 columns, not 1"):
        M.solve_left(M.T)


def test_quotients_have_the_methods_of_sages():
    covers = GaloisRing(11**2, 2), GaloisRing(11**3, 2)
    quotients = [R.quotient(I=11) for R in covers]
    assert quotients[0] is GaloisRing(11, 2) and quotients[1] is covers[1].quotient(11)
    for R, Q in zip(covers, quotients, strict=True):
        x = 13 * R.gen() + 25
        assert Q.cover_ring() is Q.ambient() is R and Q.defining_ideal() == R.ideal(11)
        assert Q.cover()(x) == Q.retract(x) == Q(x) == 2 * quotients[0].gen() + 3
        assert Q.lift()(Q(x)) == Q.lift(Q(x)) == 2 * R.gen() + 3 and Q.lift(Q(x)).parent() is R
        assert Q.lift(Q.residue_field().gen()) == Q.gen() and loads(dumps(Q)) == Q
        C = RingGRSCode([Q(i) for i in range(5)], 1)
        assert C.decode_to_code([quotients[0].gen()] * 4 + [0]).list() == [Q.gen()] * 5
    assert not hasattr(covers[1], "cover_ring")


def test_the_arguments_of_sages_methods():
    R, K = GaloisRing(8, 3), GaloisRing(3, 2)
    f = R["x"]([R.gen(), 1, 1])
    assert (
        R.extension(poly=f, names="b") is R.extension(f, "b", embedding=None) is R.extension(f, "b")
    )
    pytest.raises(NotImplementedError, R.extension, f, "b", embedding=1)
    assert R.ideal(2, side="twosided") == R.ideal(2) and R.element_class(R, (1, 2, 3)) == R(
        [1, 2, 3]
    )
    assert K.frobenius_endomorphism(n=1)(K.gen()) == K.gen() ** 3
    assert K.frobenius_endomorphism(n=2).is_identity()


@pytest.mark.parametrize("parameters", [(4, 1), (8, 1), (9, 1), (4, 2)])
def test_row_spaces_against_their_sets(parameters):
    R = GaloisRing(*parameters)
    for _ in range(5):
        V, W = (
            (R.prime() ** i * matrix(R, i + 1, 2, lambda *_: R.random_element())).row_module(R)
            for i in (0, 1)
        )
        first, second = ({tuple(x) for x in U} for U in (V, W))
        assert {tuple(x) for x in V.intersection(W)} == first & second
        assert (V + W).cardinality() * len(first & second) == len(first) * len(second)
        assert (V.is_submodule(W), V >= W, V < V + W) == (
            first <= second,
            first >= second,
            not second <= first,
        )
        assert V.degree() == 2 and V.ambient_module() >= V and V.zero() in V.zero_submodule()
        assert [V.gen(i) for i in range(len(V.gens()))] == list(V.gens())


@pytest.mark.parametrize("parameters", [(8, 3), (3, 2)])
def test_sages_suites_pass_on_maps_matrices_and_ideals(parameters):
    R = GaloisRing(*parameters)
    M = matrix(R, [[1, R.gen()], [2, 1]])
    for x in (R.frobenius_endomorphism(), M, M.sparse_matrix(), copy(M[:1]), R.ideal(R.prime())):
        sage_unittest.TestSuite(x).run(catch=False)
    assert M.minpoly() == M.charpoly() and (M.parent().one() * R.gen()).minpoly().degree() == 1


@pytest.mark.parametrize(
    ("N", "s", "d"), [(4, 2, 7), (9, 1, 4), (8, 3, 2), (2**70, 2, 2), (5, 2, 3)]
)
def test_coordinates_trace_and_norm_over_a_subring(N, s, d):
    S = GaloisRing(N, s)
    L = S.extension(d)
    V, from_V, to_V = L.free_module(S)
    x, y, c = L.random_element(), L.random_element(), S.random_element()
    assert S**d == V and from_V(to_V(x)) == x and to_V(L(c) * x + y) == c * to_V(x) + to_V(y)
    times = matrix([to_V(x * from_V(v)) for v in V.basis()])
    assert (x.trace(S), x.norm(S)) == (times.trace(), times.determinant())
    assert x.trace(S).parent() is S and x.trace(S).trace() == x.trace() == x.trace(Zmod(N))
    assert S(L(c)) == c and S(L(S.gen())) == S.gen() and x.norm(L) == x
    assert L.free_module()[2](x).list() == x.list()
    basis = [L.gen() ** -i for i in range(d)]
    assert L.free_module(S, basis)[2](basis[-1]) == V.basis()[-1]
    pytest.raises(TypeError, S, L.gen())
    pytest.raises(ValueError, L.free_module, S, [1] * d)
    pytest.raises(ValueError, x.trace, GaloisRing(N, 11))


def test_lists_of_elements_of_degree_one():
    S, Z = GaloisRing(8, 3), GaloisRing(8, 1)
    assert S([Z(3), Z(7), 1]) == S([3, 7, 1]) == S(Z["x"]([3, 7, 1]))
    assert (
        GaloisRing(4, 2)(GaloisRing(8, 4)(GaloisRing(8, 2).gen() + 5)) == GaloisRing(4, 2).gen() + 1
    )


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize(
    ("N", "s"),
    [(4, 3), (49, 2), (3**20, 5), (2**64, 7), (2**128, 2), (5**60, 3), (2**200, 9), (27, 1)],
)
def test_inverses(N, s, backend):
    R = GaloisRing(N, s)
    with set_backend(backend):
        for x in (R(0), R(1), R(-1), R.uniformizer(), *(R.random_element() for _ in range(20))):
            if x.is_unit():
                assert x * ~x == 1
            else:
                pytest.raises(ZeroDivisionError, x.inverse_of_unit).match("not a unit")


def test_row_spaces_against_their_vectors():
    R = GaloisRing(4, 1)
    for _ in range(20):
        U, W = (matrix(R, 2, 3, lambda *_: R.random_element()).row_space() for _ in range(2))
        ours, theirs = ({tuple(v) for v in space} for space in (U, W))
        assert (
            len(ours) == U.cardinality() and {tuple(v) for v in U.intersection(W)} == ours & theirs
        )
        assert {tuple(v) for v in U + W} == {tuple(u + w) for u in U for w in W}
        assert (U <= W, U == W, U > W) == (ours <= theirs, ours == theirs, ours > theirs)
    assert list(U.zero_submodule()) == [U.zero()]
