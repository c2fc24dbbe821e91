"""Spaces of matrices, supports, the theory of the restricted codes, and the decoders of subcodes."""

from collections import Counter
from copy import copy
from itertools import product

import numpy as np
import pytest
from sage.coding.decoder import DecodingError
from sage.coding.linear_rank_metric import from_matrix_representation, to_matrix_representation
from sage.misc.prandom import randrange, sample
from scipy.stats import chisquare
from zoo import FACTORIES, HRS, RM, RSG, code

from sage_codes.all import (
    GF,
    AlternatingRankMetricCode,
    HermitianRankMetricCode,
    InterleavedCode,
    LimitError,
    LinearHammingCode,
    LinearizedReedSolomonCode,
    LinearSumRankCode,
    MatrixCode,
    MatrixSpace,
    RankSupport,
    SymmetricRankMetricCode,
    dumps,
    loads,
    matrix,
    random_matrix,
    random_vector,
    set_backend,
    simulate,
    to_integers,
    vector,
)
from sage_codes.measuring.weights import weight_distribution

LRS = LinearizedReedSolomonCode
K4, K9 = GF(4, "a"), GF(9, "a")
RESTRICTED = [
    *(
        (SymmetricRankMetricCode, GF(q, "a"), n, d)
        for q in (2, 3, 4, 5)
        for n in range(1, 9)
        for d in range(1, n + 1)
    ),
    *(
        (AlternatingRankMetricCode, GF(q, "a"), n, d)
        for q in (2, 3, 4)
        for n in (3, 5, 7, 9)
        for d in range(2, n, 2)
    ),
    *(
        (HermitianRankMetricCode, GF(q, "a"), n, d)
        for q in (4, 9, 16)
        for n in range(1, 7)
        for d in range(1, n + 1)
        if n % 2 or d % 2
    ),
]


def test_the_rank_distributions_against_enumeration():
    compared = 0
    for kind, *parameters in RESTRICTED:
        C = kind(*parameters)
        counts = C.rank_distribution()
        assert sum(counts) == C.cardinality() and min(counts) >= 0 and len(counts) == C.length() + 1
        if C.cardinality() <= 2**18:
            assert counts == weight_distribution(C, None, False) == C.weight_distribution()
            compared += 1
    assert compared > 100


def test_large_rank_distributions():
    for C in (
        SymmetricRankMetricCode(GF(3), 100, 41),
        SymmetricRankMetricCode(GF(2), 101, 40),
        HermitianRankMetricCode(K4, 100, 41),
    ):
        counts = C.rank_distribution()
        assert sum(counts) == C.cardinality() and not any(counts[1:40]) and min(counts[41:]) > 0


def pairing(C, a, b):
    A, B = map(C.matrix_form_of_vector, (a, b))
    if isinstance(C, AlternatingRankMetricCode):
        return sum(A[i, j] * B[i, j] for j in range(C.length()) for i in range(j))
    return (A * B).trace()


@pytest.mark.parametrize(
    ("C", "space", "counts"),
    [
        (AlternatingRankMetricCode(GF(2), 7, 4), 21, [1, 0, 0, 0, 0, 0, 127, 0]),
        (HermitianRankMetricCode(K9, 3, 2), 9, [1, 0, 0, 26]),
        (SymmetricRankMetricCode(GF(3), 4, 4), 10, [1, 0, 20, 240, 468]),
        (SymmetricRankMetricCode(K9, 3, 2), 6, None),
        (HermitianRankMetricCode(GF(16, "a"), 3, 3), 9, None),
        (AlternatingRankMetricCode(GF(3), 5, 4), 10, None),
    ],
    ids=str,
)
def test_duals_inside_the_kind(C, space, counts):
    D = C.dual_code()
    assert C.dimension() + D.dimension() == space and counts in (None, D.rank_distribution())
    assert not any(pairing(C, a, b) for a in C.gens() for b in D.gens())
    assert all(c in D.dual_code() for c in C.gens()) and D.dual_code().dimension() == C.dimension()


def test_the_duals_that_are_refused():
    C = SymmetricRankMetricCode(K4, 3, 3)
    pytest.raises(ValueError, C.dual_code).match(r"quadratic forms.*matrix_code\(\).dual_code\(\)")
    assert C.matrix_code().dual_code().dimension() == 6
    assert SymmetricRankMetricCode(GF(3), 3, 1).dual_code().cardinality() == 1


SPACES = [
    (GF(2), [(2, 3)], GF(2)),
    (GF(3), [(2, 2)], GF(3)),
    (GF(2), [(2, 2), (1, 2), (1, 1)], GF(2)),
    (K4, [(2, 2)], GF(2)),
    (K4, [(1, 2), (2, 1)], K4),
]


def key(blocks):
    return tuple(x for M in blocks for x in M.list())


def tuples(F, shapes):
    return list(product(*(list(MatrixSpace(F, *shape)) for shape in shapes)))


@pytest.mark.parametrize(("F", "shapes", "scalars"), SPACES, ids=str)
def test_matrix_codes_against_all_matrices(F, shapes, scalars):
    space = tuples(F, shapes)
    weights = {key(X): sum(M.rank() for M in X) for X in space}
    for k in (1, 2, 3, 3, 4):
        given = sample(space[1:], k)
        M = MatrixCode(given, scalars)
        words = {
            tuple(sum(F(c) * vector(key(X)) for c, X in zip(cs, given, strict=True)))
            for cs in product(scalars, repeat=k)
        }
        assert set(map(tuple, M)) == words and all(
            (X in M) == (key(X) in words) for X in space[::5]
        )
        assert all(
            M.weight(X) == weights[key(X)] and M.block_matrices(key(X)) == list(X)
            for X in space[::5]
        )
        counts = Counter(weights[c] for c in words)
        assert M.rank_distribution() == [counts[w] for w in range(sum(map(min, shapes)) + 1)]
        assert M.minimum_distance() == min(set(counts) - {0}) and M.singleton_bound() >= len(words)
        assert M.is_optimal() == (M.singleton_bound() == len(words))
        down = (lambda x: x) if scalars is F else (lambda x: x.trace())
        dual = {y for y in weights if not any(down(vector(y) * vector(key(X))) for X in given)}
        if len(dual) > 1:
            D, counts = M.dual_code(), Counter(weights[y] for y in dual)
            assert set(map(tuple, D)) == dual and M.is_self_orthogonal() == (words <= dual)
            assert dict(filter(lambda pair: pair[1], enumerate(D.rank_distribution()))) == counts
        assert set(map(tuple, M.transposed())) == {
            key(X.T for X in M.block_matrices(c)) for c in words
        }
        for side, idealiser in enumerate((M.left_idealiser(), M.right_idealiser())):

            def times(A, X, side=side):
                return key(x * a if side else a * x for a, x in zip(A, X, strict=True))

            squares = tuples(F, [(shape[side],) * 2 for shape in shapes])
            assert set(map(tuple, idealiser)) == {
                key(A) for A in squares if all(times(A, X) in words for X in given)
            }
    sizes = Counter(weights.values())
    assert {w: M.sphere_size(w) for w in sizes} == sizes
    for w, size in sizes.items():
        errors = M.error_channel(w)._errors(np.random.default_rng(int(w)), 20 * size)
        seen = Counter(tuple(M._arrays.elements(e)) for e in errors)
        assert {weights[e] for e in seen} == {w} and len(seen) == size
        assert size == 1 or chisquare(list(seen.values())).pvalue > 1e-5


RANKED = [
    name
    for name in FACTORIES
    if name.startswith(
        (
            "rsg",
            "lrs",
            "symmetric",
            "alternating",
            "hermitian",
            "own sum",
            "subcode hermitian",
            "subcode punctured",
            "subcode large",
            "interleaved vertical",
            "interleaved horizontal",
            "interleaved once",
        )
    )
]


@pytest.mark.parametrize("name", RANKED)
def test_the_matrix_code_of_every_code(name):
    C = code(name)
    if not C.is_finite():
        pytest.raises(ValueError, C.matrix_code).match("finite field")
        return
    M, c = C.matrix_code(), C.random_element()
    assert isinstance(M, MatrixCode) and M.cardinality() == C.cardinality() and loads(dumps(M)) == M
    plain = MatrixCode(list(map(M.block_matrices, M.gens())), M.base_ring())
    assert plain.cardinality() == C.cardinality()
    if C.cardinality() <= 2**16:
        counts = plain.rank_distribution()
        assert counts == M.rank_distribution() == C.weight_distribution()[: len(counts)]
    if not name.startswith("interleaved"):
        blocks = (
            C.block_matrices(c) if hasattr(C, "block_matrices") else [C.matrix_form_of_vector(c)]
        )
        assert blocks in plain and M.weight(blocks) == C.weight(c)
        assert C.vector_form_of_matrix(M.matrix_form_of_vector(blocks)) == c
    D, sent = M.decoder(), M.random_element()
    assert D.decoding_radius() == C.decoder().decoding_radius()
    assert D.decode_to_code(M.error_channel(D.decoding_radius())(sent)) == sent
    if "ErrorErasure" in C.decoders_available() and C.minimum_distance() > 2:
        pair = M.error_erasure_channel(0, (1, 1))(sent)
        assert M.decode_to_code(pair, "Parent", decoder="ErrorErasure") == sent


def twisted(n, k, h):
    """Sheekey's code over GF(3), as a subcode of the matrices of the Gabidulin code of dimension k + 1."""
    K = GF(3**n, "z")
    P, basis, eta = (
        LRS(K, GF(3), [n], k + 1),
        [K.gen() ** j for j in range(n)],
        K.multiplicative_generator(),
    )
    messages = [[a, *[0] * (k - 1), eta * a**3**h] for a in basis]
    messages += [[a * (j == i) for j in range(k + 1)] for i in range(1, k) for a in basis]
    M = P.matrix_code()
    return M.subcode([M.unencode(P.matrix_form_of_vector(P.encode(f))) for f in messages])


def test_twisted_gabidulin_codes():
    def dimensions(M):
        return M.left_idealiser().dimension(), M.right_idealiser().dimension()

    assert dimensions(twisted(6, 2, 0)) == (6, 2) and dimensions(twisted(6, 3, 1)) == (1, 2)
    assert dimensions(LRS(GF(3**6), GF(3), [6], 2).matrix_code()) == (6, 6)
    assert twisted(4, 2, 1).rank_distribution() == [1, 0, 0, 3200, 3360]
    T = twisted(9, 2, 1)
    c = T.random_element()
    assert T.decoder().decoding_radius() == 3 and T.decode_to_code(T.error_channel(3)(c)) == c
    assert (
        T.decode_to_code(T.error_erasure_channel(2, (1, 1))(c), "Parent", decoder="ErrorErasure")
        == c
    )


def test_the_idealisers_of_a_large_code():
    M = LRS(GF(2**34, "z"), GF(2), [34], 24).matrix_code()
    assert (M.left_idealiser().dimension(), M.right_idealiser().dimension()) == (34, 34)


def test_frobenius_sums():
    K = GF(2**12, "z")
    C, R = LRS(K, GF(2), [12], 3), LinearSumRankCode(random_matrix(K, 3, 12), GF(2), [12])
    assert [C.frobenius_sum(i).dimension() for i in range(11)] == [
        min(12, 3 + i) for i in range(11)
    ]
    assert [R.frobenius_sum(i).dimension() for i in range(5)] == [3, 6, 9, 12, 12]
    S = LinearSumRankCode(R, GF(8), [4] * 3).frobenius_sum(1)
    assert all(vector(x**8 for x in c) in S for c in R.gens()) and S.dimension() == 6


@pytest.mark.parametrize(
    "name",
    [
        "lrs",
        "rsg Frobenius power",
        "rsg twisted derivation",
        "rsg GF(3)(t)",
        "rsg cyclotomic",
        "rsg commutative",
        "own sum-rank",
    ],
)
def test_puncturing_and_shortening(name):
    C = code(name)
    G, n = C.generator_matrix(), C.length()
    for i in range(n):
        others = [j for j in range(n) if j != i]
        P, S = C.punctured(i), C.shortened({i})
        assert P.generator_matrix().echelon_form() == G[:, others].echelon_form()
        assert (
            S.generator_matrix().echelon_form()
            == (G[:, i].left_kernel().matrix() * G[:, others]).echelon_form()
        )
        y = C.error_channel(2)(C.zero())
        y[i] = 0
        assert (
            P.weight(y.list_from_positions(others)) == C.weight(y)
            and P.block_lengths() == S.block_lengths()
        )
        if isinstance(C, RSG):
            c = S.random_element()
            assert S.minimum_distance() == C.minimum_distance() == P.minimum_distance() + 1
            assert S.decode_to_code(S.error_channel(S.decoder().decoding_radius())(c)) == c
        if C.is_finite():
            for ours, theirs in (
                (P, C.matrix_code().punctured(i)),
                (S, C.matrix_code().shortened(i)),
            ):
                assert (
                    theirs.is_subcode(ours.matrix_code())
                    and theirs.cardinality() == ours.cardinality()
                )
    pytest.raises(ValueError, C.punctured, range(n))
    assert C.shortened(range(n - 1)).dimension() == (C.dimension() == n)


@pytest.mark.parametrize(("q", "m"), [(2, 127), (2, 5), (3, 45), (4, 3), (5, 1)])
def test_matrix_forms_with_own_points_and_bases(q, m):
    K, F, n = GF(q**m, "z"), GF(q, "b"), min(m, 4)
    points, basis = (RankSupport.random(K, F, d).random_vector(d) for d in (n, m))
    C = LRS(K, F, [n], max(1, n // 2), points)
    assert C.encode(1) == points and LRS(K, F, [n], max(1, n // 2)) != C and loads(dumps(C)) == C
    plain = RSG(C.ore_ring(), C.class_representatives(), C.evaluation_points(), C.dimension())
    for D in (C, plain, *([C.dual_code(), C.dual_code().dual_code()] if n > 1 else [])):
        y = random_vector(K, n)
        M, embed = D.matrix_form_of_vector(y, basis=basis), D.embedding()
        assert D.sub_field() is copy(D).sub_field() is M.base_ring() is (GF(q) if D is plain else F)
        assert basis * M.apply_map(embed, K) == y == D.vector_form_of_matrix(M, basis=basis)
        assert D.vector_form_of_matrix(D.block_matrices(y, basis), basis) == y
        assert D.decode_to_code(D.matrix_form_of_vector(c := D.random_element())) == c
        assert D.rank_weight_of_vector(y) == M.rank()
        assert D.rank_support_of_vector(y, basis=basis) == M.column_space()
        if F.is_prime_field() and m > 1:
            assert D.matrix_form_of_vector(y) == to_matrix_representation(y, F)
            assert from_matrix_representation(D.matrix_form_of_vector(y), K) == y
        with set_backend("generic"):
            assert D.matrix_form_of_vector(y, basis) == M and D.vector_form_of_matrix(M, basis) == y


def elements_of(E, K):
    return {x for x in K if x in E}


@pytest.mark.parametrize(
    ("K", "F"), [(GF(32, "z"), GF(2)), (GF(81, "z"), GF(3)), (GF(64, "z"), K4)], ids=str
)
def test_supports_against_sets(K, F):
    scalars, m = {x for x in K if x ** F.order() == x}, K.degree() // F.degree()

    def span(elements):
        found = {K(0)}
        for x in elements:
            found = {y + c * x for y in found for c in scalars}
        return found

    for _ in range(10):
        a, b = ([K.random_element() for _ in range(randrange(m))] for _ in range(2))
        A, B, x = RankSupport(K, F, a), RankSupport(K, F, b), K.gen() ** randrange(20)
        assert (
            elements_of(A, K) == span(a) == span(A.basis())
            and len(span(a)) == F.order() ** A.dimension()
        )
        assert elements_of(A + B, K) == span(a + b) and elements_of(A.intersection(B), K) == span(
            a
        ) & span(b)
        assert elements_of(A * B, K) == span(u * v for u in a for v in b)
        assert elements_of(x * A, K) == {x * y for y in span(a)} and A * x / x == A
        assert (A <= B, A < B, A == B) == (
            span(a) <= span(b),
            span(a) < span(b),
            span(a) == span(b),
        )
        assert hash(RankSupport(K, F, a[::-1])) == hash(A) and loads(dumps(A)) == A
        if A.dimension():
            embed = LRS(K, F, [1], 1).embedding()
            assert vector(A.basis()) * A.coordinates(a).apply_map(embed, K) == vector(a)
        with set_backend("generic"):
            assert A.intersection(B * x) == copy(A).intersection(copy(B) * x)


def test_supports_and_their_vectors_are_uniform():
    K = GF(16, "z")
    E = RankSupport.random(K, GF(2), 2)
    supports = Counter(RankSupport.random(K, GF(2), 2) for _ in range(700))
    vectors = Counter(tuple(E.random_vector(3)) for _ in range(840))
    assert (len(supports), len(vectors)) == (35, 42) and {
        RankSupport(K, GF(2), v) for v in vectors
    } == {E}
    assert all(chisquare(list(seen.values())).pvalue > 1e-5 for seen in (supports, vectors))
    assert not RankSupport(K, GF(2), []).random_vector(2)


@pytest.mark.parametrize("name", [name for name in FACTORIES if not name.startswith("own")])
def test_every_subcode_has_its_parents_decoder(name):
    C = code(name)
    S, outside = C.subcode([C.unencode(C.an_element())]), C.random_element()
    D, sent = S.decoder("Parent"), S.random_element()
    assert (
        "Parent" in S.decoders_available()
        and loads(dumps(D)) == D
        and "Parent" in copy(S).decoders_available()
    )
    assert D.decode_to_code(S.error_channel(D.decoding_radius())(sent)) == sent
    if outside not in S:
        pytest.raises(DecodingError, D.decode_to_code, outside)


def test_parent_is_the_default_where_enumeration_is_refused():
    P = LRS(GF(3**10), GF(3), [10], 4)
    S = P.subcode(matrix.identity(4)[:3])
    c = S.random_element()
    assert S.decoders_available() == ["Parent"] and S.decode_to_code(S.error_channel(3)(c)) == c
    assert LinearSumRankCode(S, GF(3), [10]) == S and simulate(S, [3], 50, seed=1).rate(3) == 0
    pytest.raises(LimitError, LinearSumRankCode(S, GF(3), [10]).decoder)
    pytest.raises(ValueError, P.decoder, "Parent").match("needs a subcode")
    assert "complete" in P.subcode([1]).decoder().decoder_type()


def test_the_other_decoders_of_a_parent():
    C = HRS(GF(13), 1, 3)
    S = C.subcode([[1, 0, 0], [0, 0, 1]])
    D = S.decoder("Parent", decoder="GuruswamiSudan", tau=7)
    for _ in range(10):
        y = S.error_channel(7)(S.random_element())
        assert sorted(D.decode_to_code(y)) == sorted(c for c in S if S.distance(c, y) <= 7)
    H = RM(GF(2), 2, 4).subcode(matrix.identity(11)[:6])
    c = H.random_element()
    assert (
        isinstance(H, LinearHammingCode)
        and H.decode_to_code(H.error_channel(1)(c), "Parent", decoder="Syndrome") == c
    )
    found, ok = H.decoder("Parent").decode_array(
        [[0, 0, 0, *to_integers(c)[3:]]], [[1] * 3 + [0] * 13]
    )
    assert ok[0] and found[0].tolist() == to_integers(c)
    rows = InterleavedCode(C, 2).subcode([[1] * 6])
    assert rows.decoder("Parent").unguaranteed_radius() == 6


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: MatrixCode([]), "not be empty"),
        (lambda: MatrixCode([matrix([1])]), "finite field"),
        (lambda: MatrixCode(matrix(GF(2), [1, 1])), "sequence"),
        (lambda: MatrixCode([vector(GF(2), [1, 1])]), "matrices or tuples"),
        (lambda: MatrixCode([matrix(K4, [1])], GF(3)), "subfield"),
        (lambda: code("own matrices").weight(matrix(GF(3), 4, 3)), "transposed"),
        (lambda: code("own tuples").matrix_form_of_vector([0] * 17), "several heights"),
        (lambda: code("own tuples").rank_support_of_vector([0] * 17), "one block"),
        (lambda: code("own additive matrices").parity_check_matrix(), "dual_code"),
        (lambda: code("own matrices").sum(code("own matrices").transposed()), "same metric"),
        (lambda: code("interleaved hrs").matrix_code(), "rank metric"),
        (lambda: LRS(K9, GF(3), [2], 1, [1, 2]), "independent"),
        (lambda: LRS(K9, GF(3), [2], 1, [1]), "2 entries"),
        (lambda: LRS(K9, GF(3), [1, 1], 1, None, [1, 2]), "inequivalent"),
        (lambda: code("lrs").matrix_form_of_vector([0] * 6, basis=[1, 1, 1]), "independent"),
        (lambda: RankSupport(K9, GF(2), []), "subfield"),
        (lambda: RankSupport(K9, GF(3), [1, K9.gen()]).random_vector(1), "at least 2"),
        (lambda: RankSupport(K9, GF(3), [1]).coordinates([K9.gen()]), "lie in the support"),
        (lambda: RankSupport.random(K9, GF(3), 3), "between 0 and 2"),
    ],
)
def test_refused(call, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        call()
