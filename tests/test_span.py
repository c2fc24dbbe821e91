"""The one span against brute force, over every kind of scalars, and a code that is built on it."""

from itertools import product
from math import prod

import numpy as np
import pytest
from zoo import series

from sage_codes.algebra.fields import Basis, Embedding
from sage_codes.all import GF, CodeSpace, GaloisRing, MatrixSpace, Zmod, matrix, vector
from sage_codes.alphabets.expansion import Expansion
from sage_codes.alphabets.rings import ring_arithmetic
from sage_codes.engines.arithmetic import mixed_digits
from sage_codes.engines.dispatch import arithmetic, set_backend
from sage_codes.spans.span import Span

ALPHABETS = {
    "GF(4)": lambda: (arithmetic(GF(4, "a")), 4),
    "Z/4": lambda: (ring_arithmetic(Zmod(4)), 4),
    "Z/8": lambda: (ring_arithmetic(Zmod(8)), 3),
    "Z/12": lambda: (ring_arithmetic(Zmod(12)), 3),
    "GR(4, 2)": lambda: (ring_arithmetic(GaloisRing(4, 2)), 3),
    "series": lambda: (ring_arithmetic(series(GF(2), 3)), 3),
    "M_2(GF(2))": lambda: (ring_arithmetic(MatrixSpace(GF(2), 2)), 3),
    "M_2(Z/4)": lambda: (ring_arithmetic(MatrixSpace(Zmod(4), 2)), 1),
}


def everything(A, n):
    return A.from_integers(mixed_digits(np.arange(A.order**n), [A.order] * n))


def as_set(A, words):
    return set(map(tuple, A.numbers(words).tolist()))


@pytest.mark.parametrize("backend", ["auto", "generic"])
@pytest.mark.parametrize("name", ALPHABETS)
def test_against_every_combination(name, backend):
    rng, kinds = np.random.default_rng(1), set()
    with set_backend(backend):
        A, n = ALPHABETS[name]()
        space = everything(A, n)
        for count in (0, 1, 1, 1, 2, 2, 2, 2, 2, 2):
            words = A.random(rng, (count, n))
            words[:1] = A.matmul(A.random(rng, (1, 1))[:count, :count], words[:1])
            factors = everything(A, count) if count else A.zeros((1, 0))
            expected, S = as_set(A, A.matmul(factors, words)), Span(A, words)
            kinds.add(S.is_free)
            assert prod(S.orders) == len(expected) and 1 not in S.orders
            assert S.is_free == (len(expected) == A.order ** len(S.kept))
            coefficients = S.coefficients(mixed_digits(np.arange(len(expected)), S.orders))
            listed = S.combine(coefficients)
            assert as_set(A, listed) == expected
            assert (S.coordinates(listed)[0] == coefficients).all()
            assert as_set(A, space[S.coordinates(space)[1]]) == expected
            checks = S.orthogonal()
            transposed = checks.swapaxes(0, 1).swapaxes(2, 3) if checks.ndim > 2 else checks.T
            passing = ~A.nonzero(A.matmul(space, transposed)).any(axis=1)
            assert as_set(A, space[passing]) == expected
    assert kinds == ({True} if name == "GF(4)" else {True, False})


def test_over_a_subfield():
    K, F = GF(16, "z"), GF(4, "b")
    z, embedding = K.gen(), Embedding(F, K)
    A, X = arithmetic(K), Expansion(Basis(embedding, [z**2, z**3]))
    rows = [vector(K, [1, z]), vector(K, [z, z**2]), vector(K, [z + 1, z**2 + z])]
    S = Span(A, A.rows(matrix(rows)), X)
    expected = {tuple(embedding(a) * rows[0] + embedding(b) * rows[1]) for a in F for b in F}
    space = everything(A, 2)
    assert (S.kept, S.orders) == ([0, 1], [4, 4])
    assert {tuple(A.elements(w)) for w in space[S.coordinates(space)[1]]} == expected
    left, right = (X.small.matrix(X.rows(w).reshape(2, 4)) for w in (S.generators, S.orthogonal()))
    assert not left * right.T and right.rank() == 2


def lee_code(rows):
    """A code over Z/4 whose metric the package knows only as a function."""
    return CodeSpace(Zmod(4), 3, lambda x: sum(min(int(a), int(-a)) for a in x)).code(rows)


def test_a_code_that_is_not_free_in_a_metric_that_passes_the_length():
    C = lee_code([[1, 1, 1], [0, 2, 2], [1, 3, 3]])
    words = {(a, (a + b) % 4, (a + b) % 4) for a in range(4) for b in (0, 2)}
    assert [C.sphere_size(w) for w in range(8)] == [1, 6, 15, 20, 15, 6, 1, 0]
    assert len(C) == C.cardinality() == 8 and sorted(map(tuple, C)) == sorted(words)
    assert {tuple(C.random_element()) for _ in range(200)} == words
    assert C.weight_distribution() == [1, 0, 1, 4, 1, 0, 1] and C.minimum_distance() == 2
    assert C.weight(C.error_channel(6)(C.zero())) == 6
    for y in product(range(4), repeat=3):
        c = C.decode_to_code(y)
        assert c in C and C.distance(c, y) == min(C.distance(x, y) for x in words)
        assert (y in C) == (y in words) == (not C.syndrome(y))
    far = lee_code([[0, 0, 2]])
    assert far.decode_to_code([2, 2, 0]) == 0 and far.distance([2, 2, 0], far.zero()) == 4
