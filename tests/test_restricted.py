"""Symmetric, alternating and Hermitian codes, for every length and distance that is small."""

import pytest
from zoo import check_contract, decoders

from sage_codes.all import (
    GF,
    AlternatingRankMetricCode,
    HermitianRankMetricCode,
    SymmetricRankMetricCode,
    matrix,
    random_matrix,
)

KINDS = {
    "symmetric": SymmetricRankMetricCode,
    "alternating": AlternatingRankMetricCode,
    "hermitian": HermitianRankMetricCode,
}


def exists(kind, n, d):
    return {"symmetric": True, "alternating": n % 2 and not d % 2, "hermitian": n % 2 or d % 2}[
        kind
    ]


def with_random_basis(kind, q, n, d):
    F = GF(q**2 if kind == "hermitian" else q, "w")
    plain = KINDS[kind](F, n, d)
    return KINDS[kind](F, n, d, plain.error_channel(n)(plain.zero()))


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9])
@pytest.mark.parametrize("kind", KINDS)
def test_every_small_code(kind, q):
    top = 7 if q == 2 else 5 if q == 3 or kind == "alternating" else 4
    sizes = [(n, d) for n in range(1, top + 1) for d in range(1, n + 1) if exists(kind, n, d)]
    for n, d in sizes:
        C = with_random_basis(kind, q, n, d)
        assert C.is_optimal() and C.cardinality() == q ** C.dimension()
        M = C.matrix_form_of_vector(C.random_element())
        if kind == "alternating":
            assert M == -M.T and not any(M.diagonal())
        else:
            assert (M.T.apply_map(lambda x: x**q) if kind == "hermitian" else M.T) == M
        assert M in C and C.matrix_form_of_vector(C.vector_form_of_matrix(M)) == M
        if C.cardinality() <= 7000:
            counts = C.rank_distribution()
            assert counts[:d] == [1] + [0] * (d - 1) and counts[d]
        for rank in range(min(n, (d + 1) // 2 + 1) + 1):
            c = C.random_element()
            y = C.error_channel(rank)(c)
            assert C.matrix_form_of_vector(y - c).rank() == rank
            answers = [check_contract(D, c, y) for D in decoders(C)]
            assert answers[0] == answers[1] == answers[2]


@pytest.mark.parametrize(
    ("kind", "q", "n", "d"),
    [
        ("symmetric", 4, 3, 1),
        ("symmetric", 3, 4, 3),
        ("alternating", 9, 3, 2),
        ("hermitian", 4, 3, 2),
        ("hermitian", 3, 3, 3),
    ],
)
def test_bases_and_matrices(kind, q, n, d):
    C = with_random_basis(kind, q, n, d)
    a, Q, embed = C.evaluation_points(), C.matrix_field().order(), C.embedding()

    def traces(left, right):
        return matrix([[sum((x * y) ** Q**i for i in range(n)) for y in right] for x in left])

    c, forms = C.random_element(), [x**q for x in a] if kind == "hermitian" else a
    assert traces(c, forms) == C.matrix_form_of_vector(c).apply_map(embed)
    assert traces(a, C.dual_basis()) == 1 and (
        kind != "hermitian" or traces(forms, C.hermitian_dual_basis()) == 1
    )
    y = C.ambient_space().random_element()
    assert C.moore_matrix() * C.dickson_matrix(y).column(0) == y and C.dickson_matrix(
        y
    ).rank() == C.weight(y)
    basis = C.basis()
    flat = matrix([C.matrix_form_of_vector(c).list() for c in basis])
    flat = flat.augment(flat.apply_map(lambda x: x**q))
    assert all(c in C for c in basis) and flat.rank() == len(basis) == C.dimension()
    assert C.base_field().order() == q and any(
        C.extension_field().gen() * c not in C for c in basis
    )
    pytest.raises(NotImplementedError, C.encoder().generator_matrix)


@pytest.mark.parametrize(
    ("kind", "n", "d"),
    [("symmetric", 7, 7), ("symmetric", 8, 7), ("alternating", 9, 8), ("hermitian", 7, 7)],
)
def test_erased_lines_and_known_spaces(kind, n, d):
    C = with_random_basis(kind, 2, n, d)
    D, F, c = C.decoder("ErrorErasure"), C.matrix_field(), C.random_element()
    U, X, Y, V = (random_matrix(F, 2, n) for _ in range(4))
    M = C.matrix_form_of_vector(C.error_channel(1)(c))
    assert D.decode_to_code((M + U.T * X + Y.T * V, (U.rows(), V.rows()))) == c
    M[0], M[n - 1], M[:, 3] = X[0], X[1], Y[0].column()
    assert D.decode_to_code((M, ({0, n - 1}, [3]))) == c


def test_choices_that_change_the_words():
    K, F = GF(4**3, "z"), GF(4, "w")
    z, C = K.gen(), HermitianRankMetricCode(F, 3, 2)
    conjugate = HermitianRankMetricCode(F, 3, 2, embedding=C.embedding()(F.gen()) ** 2)
    others = [
        conjugate,
        HermitianRankMetricCode(F, 3, 2, eta=z**2),
        HermitianRankMetricCode(F, 3, 2, [z, 1, z**2]),
    ]
    assert all(other != C for other in others)
    assert HermitianRankMetricCode(F, 3, 2, [1, z, z**2], z, embedding=C.embedding()) == C
    c = C.random_element()
    assert conjugate.matrix_form_of_vector(c) == C.matrix_form_of_vector(c).T
