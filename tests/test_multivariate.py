"""Reed-Muller and product codes: the lift, and what the recursive decoders guarantee."""

from itertools import product

import pytest
from zoo import RM, attempt, code

from sage_codes.all import GF, ProductReedSolomonCode, matrix, sample, vector


@pytest.mark.parametrize(
    ("q", "m", "order", "degree"),
    [(2, 4, 2, 12), (3, 2, 3, 7), (3, 3, 3, 21), (4, 2, 4, 13), (5, 2, 2, 10)],
)
def test_lift(q, m, order, degree):
    C = RM(GF(q, "a"), order, m)
    S, E, embed = C.reed_solomon_code(), C.encoder("EvaluationPolynomial"), C.embedding()
    polynomials = [E.unencode(c) for c in C.gens()]
    lifts = list(map(C.lift_polynomial, polynomials))
    assert max(g.degree() for g in lifts) == degree == S.dimension() - 1
    for f, g in zip(polynomials, lifts, strict=True):
        assert [embed(C.base_field()(f(*x))) for x in C.evaluation_points()] == [
            g(b) for b in S.evaluation_points()
        ]
        assert C.descend_polynomial(g) == f
    with pytest.raises(ValueError, match="lift of a message"):
        C.descend_polynomial(lifts[0].parent().gen())


@pytest.mark.parametrize(
    "name",
    [
        "rm",
        "rm high order",
        "rm subset",
        "rm dependent monomials",
        "product of 3",
        "product on subsets",
    ],
)
def test_polynomials_and_duals(name):
    C = code(name)
    x, y, *_ = C.encoder("EvaluationPolynomial").message_space().gens()
    f = y + 1 if name.startswith("product") or C.order() < 2 else x ** C.order() + x * y
    where = C.evaluation_points() if isinstance(C, RM) else product(*C.evaluation_points())
    assert C.encode(f).list() == [f(*point) for point in where]
    if C.dimension() < C.length():
        H = C.dual_code().generator_matrix()
        assert (H * C.generator_matrix().T).is_zero() and H.rank() + C.dimension() == C.length()


def test_recursive_finds_what_lies_in_no_small_product_code():
    C = RM(GF(11), 3, 2)
    x, y = C.encoder("EvaluationPolynomial").message_space().gens()
    D, c = C.decoder("Recursive"), C.encode(x**3 + y**3)
    assert D.decoding_radius() == 15 and D.decode_to_code(c) == [c]
    bolder = C.decoder("Recursive", tau=30, guaranteed=False)
    assert bolder.decoding_radius() == 15 and "might-fail" in bolder.decoder_type()
    assert bolder.decode_to_code(C.error_channel(25)(c)) == [c]
    with pytest.raises(ValueError, match="nearly fill a grid"):
        RM(GF(5), 1, 2, [(i, i) for i in range(5)]).decoder("Recursive")


@pytest.mark.parametrize(
    ("q", "dimensions"), [(7, [2, 3]), (8, [3, 3]), (5, [2, 1, 2]), (4, [2, 2, 2, 1])]
)
def test_errors_that_follow_a_codeword(q, dimensions):
    """The hardest errors are parts of a codeword of least weight, packed into few lines."""
    C, F = ProductReedSolomonCode(GF(q, "a"), dimensions), GF(q, "a")
    lightest = matrix(F, [[1]])
    for k in dimensions:
        values = [F.prod(x - a for a in F.list()[: k - 1]) for x in F]
        lightest = lightest.tensor_product(matrix(F, [values]))
    support = lightest[0].support()
    assert lightest[0] in C and len(support) == C.minimum_distance()
    for D in (C.decoder(), C.decoder("Recursive")):
        t = D.decoding_radius()
        for chosen in [support[:t], support[-t:], *(sample(support, t) for _ in range(40))]:
            error = vector(F, [lightest[0, i] * (i in chosen) for i in range(C.length())])
            assert attempt(D, error) == C.zero()
