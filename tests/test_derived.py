"""The codes of Sage's classes that derive from ours: duals, puncturings, sums and the like."""

from itertools import product

import pytest
from sage.coding.linear_code import LinearCode
from test_grids import RM, by_enumeration

from sage_codes.all import (
    GF,
    GeneralizedReedMullerCode,
    LimitError,
    ProductReedSolomonCode,
    dumps,
    loads,
    vector,
)

DERIVED = {
    "dual": lambda C: C.dual_code(),
    "punctured": lambda C: C.punctured([0]),
    "shortened": lambda C: C.shortened([1]),
    "extended": lambda C: C.extended_code(),
    "twice": lambda C: C.extended_code().punctured([0]).shortened([2]).dual_code(),
    "sum": lambda C: C.direct_sum(C),
    "juxtaposed": lambda C: C.juxtapose(C),
    "Plotkin": lambda C: C.u_u_plus_v_code(C),
    "standard form": lambda C: C.standard_form()[0],
    "closure": lambda C: C.galois_closure(GF(3)),
}


@pytest.mark.parametrize("name", DERIVED)
def test_derived_codes(name):
    for C in (
        ProductReedSolomonCode(GF(3), [1, 2]),
        RM(GF(3), 1, 2, list(product(range(3), repeat=2))[2:]),
    ):
        D = DERIVED[name](C)
        counts = by_enumeration(D)
        assert D.weight_distribution() == D.spectrum() == counts and loads(dumps(D)) == D
        assert (
            D.minimum_distance()
            == D.support()[1]
            == next(w for w, a in enumerate(counts) if w and a)
        )
        assert D.weight_enumerator()(1, 1) == D.cardinality() and D.genus() >= 0
    assert isinstance(C.dual_code(), LinearCode) and isinstance(
        C.punctured([0]), type(LinearCode(C).punctured([0])).__base__
    )


def test_derived_codes_decode():
    C = RM(GF(2), 1, 5)
    for D in (
        C.punctured([0]),
        C.shortened([0]),
        C.punctured([0]).extended_code(),
        C.extended_code().punctured([1]),
    ):
        c = D.random_element()
        assert D.decode_to_code(c + vector(GF(2), [i < 3 for i in range(D.length())])) == c
    with pytest.raises(LimitError, match="enumeration"):
        RM(GF(2), 3, 7).shortened([0]).decoder()


@pytest.mark.parametrize(
    ("derive", "radius"),
    [(lambda C: C.punctured([0, 8, 3]), 4), (lambda C: C.extended_code(), 5)],
    ids=["punctured", "extended"],
)
def test_decoding_through_the_original_code(derive, radius):
    C = derive(ProductReedSolomonCode(GF(7), [2, 3], [range(4), range(6)]))
    D, message = loads(dumps(C.decoder())), vector(GF(7), [1, 2, 3, 4, 5, 1])
    c = C.encode(message)
    y = c + vector(GF(7), [i < radius for i in range(C.length())])
    assert D.decoding_radius() == radius and c[-1] != 0
    assert D.decode_to_code(y) == c and D.decode_to_message(y) == message
    assert C.is_finite() and C in {loads(dumps(C))}


def test_a_punctured_grid():
    P = RM(GF(11), 1, 2, list(product(range(3), repeat=2))).punctured([0])
    c = P.encode(vector(GF(11), [1, 2, 3]))
    assert P.decoder().decoding_radius() == 0 and P.decode_to_code(c) == c
    assert P.structured_representation().minimum_distance() == 5


def test_shortening_the_whole_space():
    S = RM(GF(2), 3, 3).shortened([0, 5])
    assert (S.length(), S.dimension(), S.minimum_distance()) == (6, 6, 1)


def test_a_derived_zero_code():
    Z = GeneralizedReedMullerCode(GF(2), 0, 2).shortened([0])
    assert (Z.dimension(), Z.covering_radius(), Z.support()) == (0, 3, [0])
