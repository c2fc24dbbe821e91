"""Every operation on every code of the zoo, on its dual and on a subcode, against brute force."""

from collections import Counter
from functools import cache

import pytest
from zoo import FACTORIES, code

from sage_codes.all import ZZ, MatrixCode, MatrixSpace, copy, dumps, loads, set_random_seed

FEW = 700  # the words of a code up to this size are listed
everywhere = pytest.mark.parametrize(
    ("name", "relation"), [(name, r) for name in FACTORIES for r in ("code", "dual", "subcode")]
)


def symmetry(C):
    """The symmetry of the matrices of a code, if they have one."""
    text = repr(C.code_space()).lower()
    return next((s for s in ("symmetric", "alternating", "hermitian") if s in text), None)


def has_no_dual(C):
    return symmetry(C) == "symmetric" and C.base_ring().characteristic() == 2


@cache
def relative(name, relation):
    C = code(name)
    set_random_seed(0)
    if relation == "subcode":
        return C.subcode([C.unencode(C.random_element())])
    return C.dual_code() if relation == "dual" and not has_no_dual(C) else C


def key(word):
    return tuple(map(str, word))


def words(C):
    """The words by their text, or None if they are too many."""
    return {key(c): c for c in C} if C.cardinality() <= FEW else None


def size(C):
    """A number that multiplies as the sizes of spaces do, over an infinite field too."""
    return C.cardinality() if C.cardinality() in ZZ else 2 ** C.dimension()


def inside(C, D):
    return all(c in D for c in C.gens())


def pairing(C, x, y):
    if kind := symmetry(C):
        A, B = map(C.matrix_form_of_vector, (x, y))
        if kind == "alternating":
            return sum(A[i, j] * B[i, j] for j in range(A.ncols()) for i in range(j))
        return (A * B).trace()
    if isinstance(C.base_ring(), MatrixSpace):
        return sum(a * b.transpose() for a, b in zip(x, y, strict=True))
    product = sum(a * b for a, b in zip(x, y, strict=True))
    return product.trace() if product.parent() is not C.base_ring() else product


def is_orthogonal(C, x):
    return all(pairing(C, g, x) == 0 for g in C.gens())


def ambient_size(C):
    q, n = C.base_ring(), C.length()
    if kind := symmetry(C):
        dimensions = {"symmetric": n * (n + 1) // 2, "alternating": n * (n - 1) // 2}
        return q.order() ** dimensions.get(kind, n * n)
    total = C.code_space().cardinality()
    return total if total in ZZ else 2**n


def neighbour(C):
    """A code in the same space that shares a word with this one."""
    V = C.code_space()
    return V.code([*C.gens()[:1], *V.random_code(1).gens()])


@everywhere
def test_the_space(name, relation):
    C = relative(name, relation)
    V, c = C.code_space(), C.random_element()
    assert loads(dumps(V)) == V and hash(copy(V)) == hash(V)
    for D in (V.code(C.gens()), V.zero_code(), V.random_code(1), C.echelonized()):
        assert D.code_space() == V and loads(dumps(D)) == D
    if hasattr(C, "weight"):
        assert V.weight(c) == C.weight(c)
    if V.cardinality() in ZZ:
        top = V.zero_code().minimum_distance()
        assert sum(map(V.sphere_size, range(top))) == V.cardinality()
        assert V.sphere_size(top - 1) > 0 == V.sphere_size(top)


@everywhere
def test_sum_intersection_and_inclusion(name, relation):
    C = relative(name, relation)
    D = neighbour(C)
    for A, B in ((C, D), (D, C), (C, C.code_space().zero_code())):
        S, M = A.sum(B), A.intersection(B)
        assert S.code_space() == M.code_space() == C.code_space()
        assert inside(A, S) and inside(B, S) and inside(M, A) and inside(M, B)
        assert size(S) * size(M) == size(A) * size(B)
        assert A.is_subcode(B) == inside(A, B) and M.is_subcode(A) and A.is_subcode(S)
        if (found := words(A)) is not None:
            assert words(M).keys() == {text for text, c in found.items() if c in B}


@everywhere
def test_dual_hull_and_self_duality(name, relation):
    C = relative(name, relation)
    if has_no_dual(C):
        for method in (C.dual_code, C.hull, C.is_self_dual, C.is_self_orthogonal):
            pytest.raises(ValueError, method).match(r"quadratic forms.*matrix_code\(\)")
        return
    D, H = C.dual_code(), C.hull()
    assert all(is_orthogonal(C, y) for y in D.gens()) and size(C) * size(D) == ambient_size(C)
    assert H.code_space() == C.code_space() and inside(H, C) and inside(H, D)
    assert size(H) * size(C.code_space().code([*C.gens(), *D.gens()])) == ambient_size(C)
    if (found := words(C)) is not None:
        assert words(H).keys() == {text for text, c in found.items() if is_orthogonal(C, c)}
    assert C.is_self_orthogonal() == inside(C, D)
    assert C.is_self_dual() == (inside(C, D) and inside(D, C))
    assert C.code_space().code_from_parity_checks(D.gens()).echelonized() == C.echelonized()


@everywhere
def test_hermitian_dual(name, relation):
    C = relative(name, relation)
    K, V = C.base_ring(), C.code_space()
    is_field = not isinstance(K, MatrixSpace) and K.is_field()
    is_square = is_field and V.cardinality() in ZZ and ZZ(K.cardinality()).is_square()
    hamming = is_square and V.sphere_size(1) == C.length() * (K.cardinality() - 1)
    if not (hamming and V.sphere_size(C.length())) or symmetry(C) or isinstance(C, MatrixCode):
        pytest.raises(ValueError, C.hermitian_dual_code).match(r"dual_code\(\)")
        return
    D, q = C.hermitian_dual_code(), ZZ(K.cardinality()).isqrt()
    assert all(is_orthogonal(C, [x**q for x in y]) for y in D.gens())
    assert size(C) * size(D) == ambient_size(C) and D.code_space() == V


def first_column(C):
    """What to remove, and the positions of a word that go with it."""
    if isinstance(C, MatrixCode):
        m, n = C.shapes()[0]
        return [0], list(range(0, m * n, n))
    rows = (
        int(repr(C.code_space()).split()[3].removesuffix("-fold"))
        if "interleaved" in C.metric()
        else 1
    )
    block = 1
    if "NRT" in C.metric():
        V, unit = C.code_space(), [1] + [0] * (C.length() - 1)
        block = max(V.weight(unit), V.weight(unit[::-1]))
    positions = [i * C.length() // rows + j for i in range(rows) for j in range(block)]
    return positions, positions


@everywhere
def test_puncturing_and_shortening(name, relation):
    C = relative(name, relation)
    L, gone = first_column(C)
    if symmetry(C) or len(gone) == C.length():
        if C.metric() != "Hamming":  # Sage's codes may have the length 0
            reason = r"matrix_code\(\)" if symmetry(C) else "must be left"
            pytest.raises(ValueError, C.punctured, L).match(reason)
            pytest.raises(ValueError, C.shortened, L).match(reason)
        return

    def cut(c):
        return [x for i, x in enumerate(c) if i not in gone]

    P, S = C.punctured(L), C.shortened(set(L))
    assert P.metric() == S.metric() and P.code_space() == S.code_space()
    assert P.echelonized() == P.code_space().code(map(cut, C.gens())).echelonized()
    assert len(L) > 1 or C.punctured(0) == P and C.shortened(0) == S
    for s in S.gens():
        entries = iter(s)
        assert (
            C.ambient_space()([0 if i in gone else next(entries) for i in range(C.length())]) in C
        )
    if not isinstance(C, MatrixCode) or C.base_ring() is C.matrix_field():
        dual = C.dual_code().punctured(L)
        assert size(S) * size(dual) == ambient_size(S)
    if (found := words(C)) is not None:
        assert words(P).keys() == {key(cut(c)) for c in found.values()}
        vanishing = (c for c in found.values() if all(c[i] == 0 for i in gone))
        assert words(S).keys() == {key(cut(c)) for c in vanishing}


@everywhere
def test_echelonized(name, relation):
    C = relative(name, relation)
    V, E, gens = C.code_space(), C.echelonized(), list(C.gens())
    assert inside(C, E) and inside(E, C)
    again = V.code([C.random_element(), C.random_element(), *gens[::-1]]).echelonized()
    assert again == E == E.echelonized() and hash(again) == hash(E)
    for D in (neighbour(C), V.code(gens[1:])):
        assert (D.echelonized() == E) == (inside(C, D) and inside(D, C))


@everywhere
def test_weight_enumerator_and_singleton_bound(name, relation):
    C = relative(name, relation)
    V = C.code_space()
    if V.cardinality() not in ZZ:
        pytest.raises(ValueError, C.singleton_bound, 1).match("infinite")
        return
    top = V.zero_code().minimum_distance()
    bounds = [C.singleton_bound(d) for d in range(1, top + 1)]
    assert bounds == sorted(bounds, reverse=True) and bounds[0] == V.cardinality()
    assert bounds[-1] == 1
    if (found := words(C)) is None:
        return
    counts = Counter(map(V.weight, found.values()))
    (x, y), z = ZZ["x, y"].gens(), ZZ["x"].gen()
    assert C.weight_enumerator() == sum(a * x**w * y ** (top - 1 - w) for w, a in counts.items())
    assert C.weight_enumerator(bivariate=False) == sum(a * z**w for w, a in counts.items())
    distance = min(set(counts) - {0}, default=top)
    assert C.minimum_distance() == distance
    assert C.singleton_bound() == bounds[distance - 1] >= len(found)
    assert symmetry(C) or C.is_optimal() == (len(found) == bounds[distance - 1])
