"""Spaces as users make them: their codes, the zero code, and metrics that are only a function."""

import io
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import permutations, product

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from sage.features import FeatureNotPresentError
from test_every_method import arguments, public_methods
from zoo import FACTORIES, HRS, RM, code, pair_weight, series

from sage_codes.all import (
    GF,
    QQ,
    RDF,
    ZZ,
    CodeSpace,
    GaloisRing,
    InterleavedCode,
    LimitError,
    LinearCode,
    LinearHammingCode,
    LinearNRTCode,
    LinearRingCode,
    LinearSumRankCode,
    MatrixCode,
    MatrixSpace,
    Permutation,
    Set,
    Zmod,
    codes,
    distance_bounds,
    dumps,
    loads,
    matrix,
    set_backend,
    set_limits,
    set_random_seed,
    simulate,
    standard_reed_solomon_code,
    vector,
)

K4 = GF(4, "w")


def ring_rank(x):
    """The least number of generators of the span of the symbols over Z/4."""
    rows = matrix(ZZ, [list(map(int, symbol.list())) for symbol in x])
    return sum(1 for d in rows.elementary_divisors() if d % 4)


def lopsided(x):
    """A weight that no scalar keeps."""
    return sum(int(a) ** 2 for a in x)


SPACES = {
    "Hamming": (lambda: CodeSpace(GF(3), 4), LinearHammingCode),
    "Hamming Zmod(3)": (lambda: CodeSpace(Zmod(3), 4), LinearHammingCode),
    "Hamming Z/6": (lambda: CodeSpace(Zmod(6), 4), LinearRingCode),
    "Lee": (lambda: CodeSpace(GF(5), 4, "Lee"), LinearRingCode),
    "homogeneous": (lambda: CodeSpace(Zmod(9), 4, "homogeneous"), LinearRingCode),
    "NRT": (lambda: CodeSpace(GF(3), 4, "NRT", multiplicity=2), LinearNRTCode),
    "reversed": (lambda: CodeSpace(GF(3), 4, "reversed NRT", multiplicity=2), LinearNRTCode),
    "rank": (lambda: CodeSpace(K4, 4, "sum-rank", subfield=GF(2)), LinearSumRankCode),
    "sum-rank": (
        lambda: CodeSpace(K4, 4, "sum-rank", subfield=GF(2), block_lengths=[3, 1]),
        LinearSumRankCode,
    ),
    "matrices": (lambda: CodeSpace.of_matrices(GF(3), [(2, 2)]), MatrixCode),
    "tuples": (lambda: CodeSpace.of_matrices(K4, [(1, 2), (2, 1)]), MatrixCode),
    "matrix ring": (lambda: CodeSpace(MatrixSpace(GF(2), 2), 4), object),
    "pairs": (lambda: CodeSpace(GF(3), 4, pair_weight), object),
    "pairs Z/4": (lambda: CodeSpace(Zmod(4), 4, pair_weight), object),
}
ROWS = [[1, 0, 1, -1], [0, 0, 0, 0], [0, 1, 1, 0], [1, 1, 0, 1]]


def through_a_file(rows):
    text = io.BytesIO()
    scipy.io.mmwrite(text, scipy.sparse.coo_matrix(np.array(rows, float)))
    return scipy.io.mmread(io.BytesIO(text.getvalue()))


@pytest.mark.parametrize("name", SPACES)
def test_every_form_of_generators(name):
    V, cls = SPACES[name][0](), SPACES[name][1]
    C, D = V.code(ROWS), V.code_from_parity_checks(ROWS)
    assert isinstance(C, cls) and isinstance(D, cls) and all(row in C for row in ROWS)
    assert C.code_space() == D.code_space() == V == loads(dumps(V))
    assert D.is_subcode(C.dual_code()) and D.cardinality() * C.cardinality() == V.cardinality()
    for given in (
        np.array(ROWS),
        np.array(ROWS, np.int8),
        np.array(ROWS, np.float32),
        np.array(ROWS, object),
        list(np.array(ROWS)),
        scipy.sparse.csr_matrix(ROWS),
        scipy.sparse.csr_matrix(ROWS).todense(),
        through_a_file(ROWS),
        matrix(ROWS),
        matrix(ROWS, sparse=True),
        matrix(RDF, ROWS),
    ):
        assert V.code(given) == C and V.code_from_parity_checks(given) == D
    assert V.code(C) == V.code(C.generator_matrix()) == V.code(iter(ROWS)) == C
    assert V.code(np.zeros((0, 4))) == V.code([[0] * 4]) == V.zero_code()
    assert [make() == V for make, _ in SPACES.values()].count(True) == 1


def test_the_codes_of_a_space_equal_those_of_the_constructors():
    G = matrix(K4, ROWS)
    assert CodeSpace(K4, 4).code(G) == LinearHammingCode(G)
    assert CodeSpace(K4, 4, "NRT", multiplicity=2).code(G) == LinearNRTCode(G, 2)
    assert SPACES["sum-rank"][0]().code(G) == LinearSumRankCode(G, GF(2), [3, 1])
    squares = np.array(ROWS, float).reshape(4, 2, 2)
    M = MatrixCode([matrix(GF(3), 2, row) for row in ROWS])
    for given in (squares, list(squares), [(x,) for x in squares], map(through_a_file, squares)):
        assert SPACES["matrices"][0]().code(given) == M
    D = CodeSpace(K4, 4).code_from_parity_checks(G)
    assert loads(dumps(D)).parity_check_matrix() == G
    assert LinearHammingCode.from_parity_check_matrix(G) == D


def test_a_long_sparse_parity_check_matrix():
    H = scipy.sparse.random(20, 10**5, 0.1, random_state=0, data_rvs=np.ones)
    C = CodeSpace(GF(2), 10**5).code_from_parity_checks(H)
    assert C.dimension() == 10**5 - 20 and not (H @ np.array(C.random_element(), int) % 2).any()
    pytest.raises(LimitError, CodeSpace(GF(2), 10**6).code, scipy.sparse.identity(10**6))


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: CodeSpace(GF(2), 0), "length must be at least 1"),
        (lambda: CodeSpace(QQ, 3), "the alphabet must be"),
        (lambda: CodeSpace(GF(2), 3, "rank"), "'sum-rank' with one block"),
        (lambda: CodeSpace(GF(2), 3, "NRT"), "multiplicity must be an integer"),
        (lambda: CodeSpace(Zmod(4), 4, "NRT", multiplicity=2), "must be a finite field"),
        (lambda: CodeSpace(K4, 3, "sum-rank"), "subfield must be a finite field"),
        (lambda: CodeSpace(K4, 3, "sum-rank", subfield=GF(3)), "must be a subfield"),
        (lambda: CodeSpace(K4, 3, "sum-rank", subfield=K4, block_lengths=[2]), "the length 3"),
        (lambda: CodeSpace(K4, 3, "Lee"), "integers modulo N"),
        (lambda: CodeSpace(K4, 3, pair_weight, subfield=K4), "belongs to the sum-rank"),
        (lambda: CodeSpace(MatrixSpace(GF(2), 2), 3, "Lee"), "commutative"),
        (lambda: CodeSpace.of_matrices(GF(2), (2, 3)), r"a pair \(rows, columns\)"),
        (lambda: CodeSpace.of_matrices(GF(2), []), "at least 1"),
        (lambda: CodeSpace.of_matrices(GF(2), [(0, 3)]), "rows must be at least 1"),
        (lambda: CodeSpace(K4, 2).code(np.array([[2, 1]])), "ambiguous"),
        (lambda: CodeSpace(K4, 2).code(np.array([[np.nan, 1]])), "whole numbers"),
        (lambda: CodeSpace(K4, 2).code(np.array([[1j, 1]])), "whole numbers"),
        (lambda: CodeSpace(K4, 2).code(matrix(RDF, [[0.5, 1]])), "whole numbers"),
        (lambda: CodeSpace(K4, 2).code([[1.0, 1]]), "no element"),
        (lambda: CodeSpace(K4, 2).code(np.eye(3)), "3 columns"),
        (lambda: CodeSpace(K4, 2).code(matrix(GF(3), [[1, 1]])), "no element"),
        (lambda: CodeSpace(K4, 2).code([1, 1]), "each word of generators"),
        (lambda: CodeSpace(K4, 2).random_code(3), "between 0 and 2"),
        (lambda: LinearHammingCode(through_a_file(ROWS)), r"CodeSpace\(alphabet, length\)"),
        (lambda: LinearRingCode(np.array(ROWS)), r"CodeSpace\(alphabet, length\)"),
        (lambda: MatrixCode([np.eye(2)]), "CodeSpace.of_matrices"),
        (lambda: code("hrs").intersection(code("hrs").dual_code()), r"hull\(\)"),
        (lambda: code("hrs").sum(5), "other must be a linear code"),
        (lambda: code("symmetric").sum(code("symmetric").matrix_code()), "same alphabet"),
        (lambda: code("own Hamming").permuted_code([1, 3]), "each of the numbers"),
        (lambda: code("own Hamming").punctured(7), "between 0 and 6"),
    ],
)
def test_refused(call, reason):
    pytest.raises((TypeError, ValueError), call).match(reason)


@pytest.mark.parametrize(
    ("V", "k", "count"), [(CodeSpace(GF(2), 4), 2, 35), (CodeSpace(Zmod(4), 2, "Lee"), 1, 6)]
)
def test_random_codes_are_uniform(V, k, count):
    drawn = Counter(V.random_code(k).echelonized() for _ in range(40 * count))
    assert len(drawn) == len(set(map(hash, drawn))) == count
    assert sum((n - 40) ** 2 / 40 for n in drawn.values()) < 2 * count + 10  # chi-squared


@pytest.mark.parametrize("name", SPACES)
def test_random_codes_are_free_and_seeded(name):
    V, found = SPACES[name][0](), []
    for backend in ("auto", "generic"):
        with set_backend(backend):
            set_random_seed(1)
            found.append([V.random_code(k) for k in range(5)])
    assert found[0] == found[1]
    assert [C.cardinality() ** 4 for C in found[0]] == [V.cardinality() ** k for k in range(5)]


@pytest.mark.parametrize(
    ("ring", "n", "count"), [(Zmod(4), 2, 15), (Zmod(6), 2, 30), (MatrixSpace(GF(2), 2), 1, 5)]
)
def test_one_echelonized_code_for_each_submodule(ring, n, count):
    V, words = CodeSpace(ring, n), list(product(ring, repeat=n))
    spans = [V.code(pair) for pair in product(words, repeat=2)]
    pairs = {(C.echelonized(), frozenset(map(str, C))) for C in spans}
    assert len(pairs) == len(dict(pairs)) == len({words for _, words in pairs}) == count


def test_the_class_of_a_code_makes_no_difference():
    G = matrix(GF(7), ROWS)
    RS = standard_reed_solomon_code(GF(7), 4, 2, systematic=True)
    for given in (G, RS.generator_matrix()):
        C = LinearHammingCode(given)
        kin = [C, LinearRingCode(given), C.permuted_code([1]), *[RS] * (given is not G)]
        assert len({D.echelonized() for D in kin}) == len({D.code_space() for D in kin}) == 1
        for A, B in product(kin, [*kin, LinearCode(given), LinearNRTCode(given, 1)]):
            assert A.sum(B).echelonized() == A.intersection(B).echelonized() == C.echelonized()
        for D in kin:
            assert D.hull().echelonized() == C.hull().echelonized()
            for L in (0, [0], {0}, Set([0]), np.array([0]), range(1), iter([0])):
                assert D.punctured(L).length() == 3
            assert D.shortened(0).dimension() == C.dimension() - 1
            by_list, swapped = D.permuted_code([2, 3, 1]), matrix(D.gens())
            swapped.permute_columns(Permutation([2, 3, 1]))
            assert all(row in by_list for row in swapped)


def test_inclusion_in_a_code_with_fewer_scalars():
    binary = LinearCode(matrix(GF(2), [[1, 0, 1]]))
    for ring in (Zmod(4), K4, GF(3), series(GF(2), 2)):
        C = CodeSpace(ring, 3).code([[1, 0, 1]])
        assert not C.is_subcode(binary) and not C.is_subcode(LinearHammingCode(binary))
    assert LinearHammingCode(binary).is_subcode(LinearCode(matrix(K4, [[1, 0, 1]])))
    line = MatrixCode([matrix(K4, [1, 1])])
    half = MatrixCode([matrix(K4, [1, 1])], GF(2))
    assert half.is_subcode(line) and not line.is_subcode(half)
    assert line.is_subcode(MatrixCode([matrix(K4, [x, x]) for x in K4], GF(2)))


@pytest.mark.parametrize("name", ["rsg cyclotomic", "rsg GF(3)(t)", "rsg twisted derivation"])
def test_an_rsg_code_meets_its_dual(name):
    C = code(name)
    assert C.intersection(C.dual_code()).echelonized() == C.hull().echelonized()


def test_a_sum_with_sages_code_in_the_rank_metric():
    theirs = codes.GabidulinCode(GF(16), 4, 2, GF(2))
    ours = CodeSpace(GF(16), 4, "sum-rank", subfield=GF(2)).code(theirs)
    assert ours.sum(theirs) == ours
    other = CodeSpace(GF(16), 4, "sum-rank", subfield=GF(4)).code(theirs)
    pytest.raises(ValueError, other.sum, theirs).match("same metric")


@pytest.mark.parametrize("field", [Zmod(3), GaloisRing(2, 2), GF(4).over(GF(2))])
def test_derived_codes_are_listed_over_every_form_of_a_field(field):
    P = CodeSpace(field, 3).code([[1, 0, 1]]).punctured(0)
    assert len(set(map(str, P))) == field.characteristic() ** (1 + (field.characteristic() == 2))
    assert P[1] == P.list()[1] in P


def test_families_stay_in_the_family():
    C = HRS(GF(5), 3, 4, [1, 2, 3, 4, 1] * 3)
    for L in ([0, 1, 2], [2, 5, 8, 11, 14], [0, 1, 2, 4, 5, 7, 8, 10, 11, 13, 14]):
        P = C.punctured(L)
        assert isinstance(P, HRS) and P.is_optimal()
        assert P.echelonized() == C.echelonized().punctured(L).echelonized()
    P = C.punctured([0, 5, 8, 11, 14])  # one block loses another derivative
    assert not isinstance(P, HRS) and P.multiplicity() == 2
    assert isinstance(code("interleaved Z/N").punctured([0, 5, 10]), InterleavedCode)
    assert InterleavedCode(code("lrs"), 1).punctured(0) == code("lrs").punctured(0)


@pytest.mark.parametrize("name", [*FACTORIES, *SPACES, "derived"])
def test_the_zero_code(name):
    if name == "derived":
        Z = RM(GF(2), 0, 2).shortened(0)
    else:
        Z = (SPACES[name][0]() if name in SPACES else code(name).code_space()).zero_code()
    V, zero = Z.code_space(), Z.zero()
    assert (Z.dimension(), Z.cardinality(), len(Z), Z.rate(), len(Z.gens())) == (0, 1, 1, 0, 0)
    assert Z.list() == [zero] == [Z.random_element()] == [Z.an_element()] == [Z[0]]
    y = V.random_code(1).gens()[0]
    assert zero in Z and y not in Z and V.weight(y) < Z.minimum_distance()
    assert Z.weight_distribution()[0] == sum(Z.weight_distribution()) == 1
    assert Z.decode_to_code(y) == Z.encode(Z.unencode(zero)) == zero and Z.is_optimal()
    assert tuple(distance_bounds(Z)) == (Z.minimum_distance(), Z.minimum_distance(), None)
    assert loads(dumps(Z)) == Z and Z.echelonized() == V.zero_code().echelonized()
    pytest.raises(ValueError, Z.minimum_weight_word).match("no lightest word")
    broken = []
    with set_limits(enumeration=300, symbols=2**16):
        for method in public_methods(Z):
            try:
                getattr(Z, method)(*arguments(Z, method))
            except (ValueError, NotImplementedError) as error:
                broken += [f"{method}: {error}"] * ("reshape" in str(error))
            except (ImportError, FeatureNotPresentError):
                pass
            except Exception as error:
                broken.append(f"{method} raises {error!r}")
    assert not broken, "\n".join(broken)


def test_an_lcd_code_meets_its_dual_in_the_zero_code():
    C = LinearHammingCode(matrix(GF(2), [[1, 0, 1], [0, 1, 1]]))
    assert C.intersection(C.dual_code()) == C.hull() == C.code_space().zero_code()
    assert simulate(C.hull(), [3], 5).rate(3) == 0


FUNCTIONS = {
    "pairs": lambda: (GF(2), 7, pair_weight, 3),
    "pairs GF(4)": lambda: (K4, 3, pair_weight, 1),
    "lopsided": lambda: (GF(5), 3, lopsided, 2),
    "lopsided Z/6": lambda: (Zmod(6), 3, lopsided, 2),
    "rank over GR(4, 3)": lambda: (GaloisRing(4, 3), 2, ring_rank, 1),
}


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_metric_from_a_function(name, backend):
    ring, n, f, k = FUNCTIONS[name]()
    weights = {x: f(x) for x in product(ring, repeat=n)}
    with set_backend(backend):
        V = CodeSpace(ring, n, f)
        C = V.random_code(k)
        for D in (
            C,
            C.dual_code(),
            C.subcode([[1] * k]).sum(V.code([2 * C[1]])),
            C.hull(),
            loads(dumps(C)),
        ):
            counts = Counter(weights[tuple(c)] for c in D)
            distance = min(set(counts) - {0}, default=max(weights.values()) + 1)
            assert D.code_space() == V and D.minimum_distance() == distance
            assert {w: a for w, a in enumerate(D.weight_distribution()) if a} == counts
            assert D.cardinality() <= D.singleton_bound() and D.weight_enumerator()(1, 1) == len(D)
            y = D.error_channel(max(weights.values()))(D.zero())
            nearest = min(weights[tuple(y - c)] for c in D)
            assert D.distance(y, D.decode_to_code(y)) == nearest
        assert f(C.minimum_weight_word()) == C.minimum_distance() == distance_bounds(C).lower
        spheres = Counter(weights.values())
        assert all(V.sphere_size(w) == spheres[w] for w in range(max(spheres) + 2))
        w = min(set(spheres) - {0})
        errors = {tuple(C.error_channel(w)(C.zero())) for _ in range(min(400, 30 * spheres[w]))}
        assert {weights[e] for e in errors} == {w} and len(errors) >= min(spheres[w], 100)


@pytest.mark.parametrize("name", ["Hamming", "Lee", "homogeneous", "NRT", "Hamming Z/6"])
def test_a_function_agrees_with_the_built_in_metric(name):
    V = SPACES[name][0]()
    C = V.random_code(2)
    D = CodeSpace(C.base_ring(), 4, V.weight).code(C)
    assert D.weight_distribution() == C.weight_distribution()
    for d in range(1, V.zero_code().minimum_distance() + 1):
        assert D.singleton_bound(d) == C.singleton_bound(d)


def test_a_function_on_a_space_too_large_to_list():
    C = CodeSpace(GF(2), 64, pair_weight).code(RM(GF(2), 1, 6))
    assert C.minimum_distance() == min(pair_weight(c) for c in C if c)
    assert sum(C.weight_distribution()) == 128 and C.decode_to_code([1] + [0] * 63) == 0
    pytest.raises(LimitError, C.error_channel, 2).match("weight function")
    pytest.raises(LimitError, C.weight_enumerator).match("weight function")
    assert C.weight_enumerator(bivariate=False)(1) == 128
    light = CodeSpace(GF(2), 17, lambda x: 2 * x.hamming_weight()).code([[1] + [0] * 16])
    assert str(light.weight_enumerator()) == "x^2*y^32 + y^34"
    pytest.raises(LimitError, C.dual_code().minimum_distance).match("weight function")


def test_simulating_a_function(tmp_path):
    V = CodeSpace(GF(2), 7, lambda x: pair_weight(x))
    C = V.code(codes.BCHCode(GF(2), 7, 3))
    result = simulate(C, [2, 5], 60, seed=1, checkpoint=tmp_path / "run.json")
    assert (C.minimum_distance(), result.radius) == (5, 2) and result.rate(2) == 0 < result.rate(5)
    again = CodeSpace(GF(2), 7, lambda x: pair_weight(x)).code(C)
    assert simulate(again, [2, 5], 60, seed=1, checkpoint=tmp_path / "run.json") == result
    other = CodeSpace(GF(2), 7, lambda x: x.hamming_weight()).code(C)
    pytest.raises(ValueError, simulate, other, [2, 5], 60, checkpoint=tmp_path / "run.json")
    with ThreadPoolExecutor(1) as pool:
        assert simulate(C, [2, 5], 60, seed=1, executor=pool) == result
    assert simulate(C, [0.0], 5, channel="symmetric").rate(0.0) == 0


@pytest.mark.parametrize(
    ("f", "reason"),
    [
        (lambda x: -x.hamming_weight(), "natural number"),
        (lambda x: x.hamming_weight() / 2, "natural number"),
        (lambda x: float(x.hamming_weight()), "natural number.*float"),
        (sum, "natural number.*IntegerMod"),
        (lambda x: None, "natural number"),
        (lambda x: int(x[0]), r"gives 0 for \(0, 1\)"),
        (lambda x: 1, r"gives 1 for \(0, 0\)"),
    ],
)
def test_a_function_that_is_no_weight(f, reason):
    C = CodeSpace(GF(2), 2, f).code([[0, 1]])
    for call in (C.weight_distribution, lambda: C.sphere_size(1), lambda: C.error_channel(1)):
        pytest.raises((TypeError, ValueError), call).match(reason)
    if "gives 1" not in reason:
        pytest.raises((TypeError, ValueError), C.minimum_distance).match(reason)
        pytest.raises((TypeError, ValueError), C.weight, vector([0, 1])).match(reason)


@pytest.mark.parametrize("name", ["NRT", "sum-rank", "matrices", "tuples", "pairs", "Lee"])
def test_a_permutation_is_taken_if_it_keeps_the_weights(name):
    V = SPACES[name][0]()
    C, everything = V.random_code(1), V.zero_code().dual_code().list()
    for order in permutations(range(4)):
        images = [i + 1 for i in order]
        kept = all(V.weight([x[i] for i in order]) == V.weight(x) for x in everything)
        try:
            assert [C[1][i] for i in order] in C.permuted_code(images) and kept
        except NotImplementedError:
            assert not kept or name in ("matrices", "tuples")  # a transposition keeps ranks too


def test_a_schur_product_that_has_n_generators_before_it_is_whole():
    V = CodeSpace(Zmod(4), 3)
    A, B = V.code([[1, 1, 2], [1, 0, 0], [0, 0, 1]]), V.code([[0, 0, 1], [2, 0, 0], [0, 2, 0]])
    products = V.code([x.pairwise_product(y) for x in A for y in B])
    assert A.schur_product(B).echelonized() == products.echelonized() == B.echelonized()
