"""Each model has the words of Sage's code, and a true bound on its distance, at the ends of the ranges of the parameters."""

from itertools import product

import pytest
from sage.version import version

from sage_codes.accelerated.models import alternant_model, model
from sage_codes.all import GF, LinearHammingCode, codes, distance_bounds, matrix

K8, K9, K16 = GF(8, "z"), GF(9, "z"), GF(16, "z")


def grs():
    for F in (GF(2), GF(5), K8):
        for n in {1, 2, F.order()}:
            for k in {1, max(1, n - 1), n}:
                yield codes.GeneralizedReedSolomonCode(F.list()[:n], k, [-F.one()] * n)


def goppa():
    for K in (GF(4, "z"), K8, K9, K16):
        x = K["x"].gen()
        for g in (x**0, x, x**2, x**3 * (x + 1), x**2 + x + 1):
            points = [a for a in K if g(a)]
            for n in {1, 2, len(points)} if points else ():
                yield codes.GoppaCode(g, points[:n])


def cyclic():
    for q, n in ((2, 3), (2, 15), (3, 2), (3, 8), (4, 5), (5, 4)):
        F = GF(q, "a")
        x = F["x"].gen()
        for d, offset in product({2, n - 1, n} - {1}, (0, 1, n - 1)):
            if (q - 1) % n or not version.startswith("9."):  # Sage 9 needs a proper extension
                yield codes.BCHCode(F, n, d, offset=offset)
        for g in (x**0, x - 1, (x**n - 1) // (x - 1)):
            yield codes.CyclicCode(generator_pol=g, length=n)


def reed_muller():
    for q, m in ((2, 1), (2, 3), (3, 1), (4, 2), (5, 2)):
        for order in {0, 1, m if q == 2 else q - 1}:
            yield codes.ReedMullerCode(GF(q, "a"), order, m)


def subfield_subcodes():
    for n, F in product((2, 16), (GF(2), GF(4, "b"), K16)):
        for k in {1, n - 1}:
            yield codes.SubfieldSubcode(codes.GeneralizedReedSolomonCode(K16.list()[:n], k), F)


def punctured():
    for C in (*grs(), *goppa(), *cyclic()):
        for count in {1, C.length() - 1} if C.length() > 1 and C.dimension() else ():
            yield codes.PuncturedCode(C, set(range(count)))


def gabidulin():
    for n, F in ((1, GF(2)), (4, GF(2)), (2, K16.subfield(2))):
        for k in {1, n}:
            yield codes.GabidulinCode(K16, n, k, F)


@pytest.mark.parametrize(
    "family", [grs, goppa, cyclic, reed_muller, subfield_subcodes, punctured, gabidulin]
)
def test_a_model_has_the_words_of_sages_code(family):
    compared = 0
    for C in family():
        try:
            models = [model(C), *([alternant_model(C, True)] if family in (goppa, cyclic) else [])]
        except (ValueError, TypeError):  # the zero code, or a puncturing past the designed distance
            continue
        G = (
            matrix([C.encode(m, "VectorEvaluation") for m in (K16 ** C.dimension()).basis()])
            if family is gabidulin
            else C.original_code()
            .generator_matrix()
            .delete_columns(sorted(C.punctured_positions()))
            if family is punctured
            else C.parity_check_matrix().right_kernel_matrix()
            if family in (goppa, subfield_subcodes)
            else C.generator_matrix()
        )
        for M in (M for M in models if M is not None and G.nrows()):
            assert M.generator_matrix().row_space() == G.row_space(), C
            assert M._least_distance_ <= LinearHammingCode(G).minimum_distance(), C
            compared += 1
    assert compared > 4


def test_a_goppa_code_of_degree_zero_has_one_check():
    C = codes.GoppaCode(K8["x"](1), K8.list())
    bounds = distance_bounds(C)
    assert (bounds.lower, bounds.upper) == (2, 2) and not C.parity_check_matrix() * bounds.word
