"""Methods that the codes inherit from Sage: each is right, or says why it does not apply."""

import inspect
from itertools import combinations

import pytest
from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code import AbstractLinearCode
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.features import FeatureNotPresentError
from zoo import HRS, RM, code

from sage_codes.all import (
    GF,
    LinearCode,
    Permutation,
    ProductReedSolomonCode,
    codes,
    matrix,
    vector,
)

HAMMING_ONLY = {name for name in vars(AbstractLinearCode) if name[0] != "_"} - {
    "minimum_distance",
    "weight_distribution",
}
# These take arguments, and have tests of their own here or in the contract.
WITH_ARGUMENTS = {
    "add_decoder",
    "add_encoder",
    "assmus_mattson_designs",
    "binomial_moment",
    "construction_x",
    "decode_to_code",
    "decode_to_message",
    "direct_sum",
    "encode",
    "galois_closure",
    "is_information_set",
    "is_permutation_automorphism",
    "is_permutation_equivalent",
    "is_subcode",
    "juxtapose",
    "module_composition_factors",
    "permuted_code",
    "product_code",
    "punctured",
    "shortened",
    "syndrome",
    "u_u_plus_v_code",
    "unencode",
}
NEED_A_FULL_SAGE = {
    "automorphism_group_gens",
    "canonical_representative",
    "chinen_polynomial",
    "cosetGraph",
    "covering_radius",
    "permutation_automorphism_group",
}
CODES = {
    "hrs": lambda: code("hrs"),
    "infinite": lambda: code("rsg GF(3)(t)"),
    "lrs": lambda: code("lrs odd modulus"),
    "rm": lambda: RM(GF(2), 1, 3),
    "ring": lambda: code("ring Z/N"),
    "alternating": lambda: code("alternating"),
}


@pytest.mark.parametrize("name", CODES)
def test_every_method_answers_or_explains(name):
    C, called = CODES[name](), 0
    for base in (AbstractCode, AbstractLinearCodeNoMetric, AbstractLinearCode):
        for method in (method for method in vars(base) if method[0] != "_" and isinstance(C, base)):
            if method in WITH_ARGUMENTS:
                assert inspect.signature(getattr(C, method)).parameters
                continue
            try:
                assert getattr(C, method)() is not None
                called += 1
            except (ImportError, FeatureNotPresentError):
                assert method in NEED_A_FULL_SAGE
            except ValueError as error:
                assert (name, method) == ("infinite", "list") and "infinitely many" in str(error)
    assert called >= 8
    assert C.metric() == "Hamming" or not any(hasattr(C, method) for method in HAMMING_ONLY)


@pytest.mark.parametrize("name", ["hrs", "lrs", "rm", "product", "rsg GF(3)(t)"])
def test_linear_algebra(name):
    C = code(name)
    G, positions = C.generator_matrix(), C.information_set()
    assert C.systematic_generator_matrix() == G.echelon_form() and C.is_information_set(positions)
    assert list(C.basis()) == G.rows() and C.rate() == G.nrows() / C.length() and C.is_subcode(C)
    c = C.random_element()
    assert C.encode(C.unencode(c, "Systematic"), "Systematic") == c and not C.syndrome(c.list())
    swap = Permutation([2, 1, *range(3, C.length() + 1)])
    if C.metric() == "Hamming":
        assert vector([c[1], c[0], *c[2:]]) in C.permuted_code(swap)
    else:
        with pytest.raises(NotImplementedError, match=f"{C.metric()} metric"):
            C.permuted_code(swap)


@pytest.mark.parametrize(
    "C",
    [
        RM(GF(2), 1, 3),
        RM(GF(3), 1, 2),
        ProductReedSolomonCode(GF(4, "a"), [2, 1], [GF(4, "a"), [0, 1]]),
    ],
    ids=str,
)
def test_hamming_invariants(C):
    n, k, q, G = C.length(), C.dimension(), C.base_field().order(), C.generator_matrix()
    weights = [c.hamming_weight() for c in G.row_space()]
    assert C.weight_distribution() == [
        weights.count(w) for w in range(n + 1)
    ] and C.support() == sorted(set(weights))
    assert C.relative_distance() * n == n + 1 - k - C.genus() == min(filter(None, weights))
    dual_weights = {c.hamming_weight() for c in G.right_kernel()} - {0}
    assert set(C.characteristic_polynomial().roots(multiplicities=False)) == dual_weights
    for i in (n - 3, n - 1):
        dimensions = (
            k - G.matrix_from_columns(rest).rank() for rest in combinations(range(n), n - i)
        )
        assert C.binomial_moment(i) == sum((q**e - 1) // (q - 1) for e in dimensions)
    # The coefficient of T^(n-d) in P (x + (y - x) T)^n / ((1 - T)(1 - qT)) is (A - y^n) / (q - 1).
    T, d = C.zeta_polynomial().parent().gen(), C.minimum_distance()
    series = (C.zeta_polynomial() * (3 - T) ** n).truncate(n + 1) * (
        (1 - T) * (1 - q * T)
    ).inverse_series_trunc(n + 1)
    assert series[n - d] * (q - 1) == C.weight_enumerator()(3, 2) - 2**n
    assert C.punctured([0]).generator_matrix().row_space() == G[:, 1:].row_space()
    assert C.shortened([0]).dimension() == k - 1 and C.extended_code().length() == n + 1
    plain = LinearCode(G)
    for method in ("direct_sum", "juxtapose", "product_code", "u_u_plus_v_code"):
        assert getattr(C, method)(C) == getattr(plain, method)(plain)
    assert C.is_self_orthogonal() == (G * G.T).is_zero()


def test_galois_closure():
    C = RM(GF(8, "a"), 1, 1)
    closure = C.galois_closure(GF(2))
    assert (
        closure.dimension() == 4
        and not C.is_galois_closed()
        and RM(GF(8, "a"), 0, 1).is_galois_closed()
    )
    assert all(vector([x**2 for x in row]) in closure for row in closure.gens())


def test_sages_decoders_take_our_hamming_codes():
    C = RM(GF(2), 1, 3)
    assert C.construction_x(RM(GF(2), 0, 3), LinearCode(matrix.identity(GF(2), 3))).dimension() == 4
    assert C.assmus_mattson_designs(3)[3][0] == [3, (8, 4, 1)]
    C.add_decoder("Nearest", codes.decoders.LinearCodeNearestNeighborDecoder)
    C.add_decoder("Again", type(C.decoder()))
    assert C.decode_to_code(vector(GF(2), [1] * 7 + [0]), "Nearest") == C.encode(1)
    assert (
        "Nearest"
        not in RM(GF(2), 1, 3).decoders_available() + HRS(GF(2), 1, 1).decoders_available()
    )


@pytest.mark.parametrize(
    "name", ["symmetric GF(4)", "symmetric punctured GF(4)", "hermitian mixed"]
)
def test_scalars_act_on_restricted_codes(name):
    C = code(name)
    a, b, w = C.random_element(), C.random_element(), C.base_field().gen()
    M, scalar = C.matrix_form_of_vector, C.matrix_field()(w)
    assert M(C.linear_combination([(a, w), (b, 1)])) == scalar * M(a) + M(b)
