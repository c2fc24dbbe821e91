"""Reed-Muller and product codes on grids: their formulas and their decoders."""

from itertools import combinations, product

import numpy as np
import pytest
from sage.misc.prandom import randrange, sample, shuffle
from zoo import code

from sage_codes.all import (
    GF,
    FastKimKoppartyDecoder,
    GeneralizedReedMullerCode,
    HyperderivativeReedSolomonCode,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    ProductReedSolomonCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    codes,
    dumps,
    loads,
    matrix,
    set_backend,
    standard_reed_solomon_code,
    to_integers,
    vector,
)

RM = GeneralizedReedMullerCode


def on_grid(q, order, sides):
    field = GF(q, "a")
    points = list(product(*(sample(list(field), side) for side in sides)))
    shuffle(points)
    return RM(field, order, len(sides), points)


def by_enumeration(C):
    weights = [c.hamming_weight() for c in C]
    return [weights.count(w) for w in range(C.length() + 1)]


@pytest.mark.parametrize(
    ("q", "sides"), [(3, (3, 2)), (4, (2, 1, 3)), (3, (2, 2, 2)), (5, (1,)), (4, (4, 2))]
)
@pytest.mark.parametrize("order", range(5))
def test_the_formulas(q, sides, order):
    C = on_grid(q, order, sides)
    ring = C.encoder("EvaluationPolynomial").message_space()
    terms = [
        ring.monomial(*e) for e in product(range(order + 1), repeat=len(sides)) if sum(e) <= order
    ]
    values = matrix([[f(*point) for point in C.evaluation_points()] for f in terms])
    assert values == matrix([C.encode(f) for f in terms]) and C.dimension() == values.rank()
    counts = LinearNRTCode(values, 1).weight_distribution()
    assert C.minimum_distance() == next(w for w in range(1, len(counts)) if counts[w])
    if C.dimension() < C.length():
        assert (
            C.dual_code().minimum_distance()
            == LinearNRTCode(C.parity_check_matrix(), 1).minimum_distance()
        )


def test_formulas_need_no_matrix():
    C = RM(GF(2**31 - 1), 150, 2, list(product(range(100), range(120))))
    assert (C.dimension(), C.minimum_distance()) == (12000 - 68 * 69 // 2, 69)


def patterns(q, n, weight):
    """Every error up to a weight, as numbers."""
    for t in range(weight + 1):
        for places in combinations(range(n), t):
            rows = np.zeros(((q - 1) ** t, n), int)
            rows[:, list(places)] = list(product(range(1, q), repeat=t))
            yield rows


@pytest.mark.parametrize(
    ("q", "order", "sides"),
    [
        (2, 1, (2,) * 4),
        (2, 2, (2,) * 5),
        (3, 1, (3, 3)),
        (3, 3, (3, 3, 3)),
        (3, 2, (3, 3, 2)),
        (5, 2, (3, 5)),
        (5, 1, (4, 3)),
    ],
)
def test_every_error_pattern(q, order, sides):
    C = on_grid(q, order, sides)
    D, c = C.decoder("KimKopparty"), np.array(to_integers(C.random_element()))
    assert D.decoding_radius() == (C.minimum_distance() - 1) // 2 > 1
    words = (np.vstack(list(patterns(q, C.length(), D.decoding_radius()))) + c) % q
    found, ok = D.decode_array(words)
    assert ok.all() and (found == c).all()
    with set_backend("generic"):
        assert (D.decode_array(words[:: len(words) // 8])[0] == c).all()


def against_the_lines(C, points, weight):
    """An error that turns lines into other words of low degree, or only just not."""
    field, error, lines, axis = C.base_field(), {}, {}, randrange(len(points[0]))
    for i, point in enumerate(points):
        lines.setdefault(point[:axis] + point[axis + 1 :], []).append(i)
    for line in sample(list(lines.values()), len(lines)):
        roots = sample(line, randrange(min(len(line), 4)))
        values = {
            i: field.prod(points[i][axis] - points[j][axis] for j in roots)
            for i in line
            if i not in roots
        }
        count = [len(values), len(values) // 2 + 1, len(values) // 2][randrange(3)]
        error.update(list(values.items())[: min(count, weight - len(error))])
    return vector(field, C.length(), error).dense_vector()


@pytest.mark.parametrize(
    ("q", "order", "sides"),
    [
        (11, 3, (8, 8)),
        (2, 3, (2,) * 8),
        (4, 5, (4,) * 4),
        (9, 4, (7, 3, 5)),
        (16, 9, (16, 12)),
        (2**67, 2, (5, 6)),
    ],
)
def test_errors_that_defeat_a_stage(q, order, sides):
    field = GF(q, "a")
    axes = [
        [field.gen() ** i for i in range(1, side)] + [field(0)] if q > 11 else list(field)[:side]
        for side in sides
    ]
    C = RM(field, order, len(sides), list(product(*axes)))
    D, sent = C.decoder("KimKopparty"), [C.random_element() for _ in range(60)]
    words = [c + against_the_lines(C, C.evaluation_points(), D.decoding_radius()) for c in sent]
    assert D.decode_many(words) == sent
    with set_backend("generic"):
        assert D.decode_many(words[:2]) == sent[:2]


@pytest.mark.parametrize(
    "C", [codes.ReedMullerCode(GF(2), 2, 6), codes.ReedMullerCode(GF(7), 3, 2)]
)
def test_sages_reed_muller_codes(C):
    D, f = FastKimKoppartyDecoder(C), C.encoder("EvaluationPolynomial").message_space().gen(1) + 1
    c = C.encode(f, "EvaluationPolynomial")
    assert D.decoding_radius() == (C.minimum_distance() - 1) // 2
    error = vector(C.base_field(), [i < D.decoding_radius() for i in range(C.length())])
    assert D.decode_to_message(c + error) == f


def test_every_pattern_of_errors_and_erasures():
    C = ProductReedSolomonCode(GF(3), [1, 2])
    D, c = C.decoder("ErrorErasure"), np.array(to_integers(C.encode([1, 2])))
    errors = np.vstack(list(patterns(3, 9, 3)))
    for flags in np.vstack(list(patterns(2, 9, 6))):
        found, ok = D.decode_array((c + errors) % 3 * (1 - flags), np.tile(flags, (len(errors), 1)))
        near = 2 * (errors * (1 - flags) > 0).sum(axis=1) + flags.sum() < 6
        assert (near == ok & (found == c).all(axis=1)).all()


def test_erasures_beside_whole_wrong_lines():
    C = ProductReedSolomonCode(GF(7), [2, 3, 2], [range(5), range(7), range(4)])
    D, points = C.decoder("ErrorErasure"), list(product(*C.evaluation_points()))
    for count in range(C.minimum_distance()):
        c, erased = (
            C.random_element(),
            set(range(count) if count % 2 else sample(range(140), count)),
        )
        y = c + against_the_lines(C, points, D.decoding_radius(count))
        assert D.decode_to_code(([0 if i in erased else x for i, x in enumerate(y)], erased)) == c


def test_a_normal_basis():
    K = GF(27, "w")
    w = next(x for x in K if matrix([vector(x**3**j) for j in range(3)]).rank() == 3)
    basis = (w, w**3, w**9)
    C = RM(GF(3), 2, 3, basis=basis)
    assert (
        loads(dumps(C)).lift_basis() == basis == C.dual_code().lift_basis() and RM(GF(3), 2, 3) != C
    )
    f = C.unencode(c := C.random_element(), "EvaluationPolynomial")
    lifted = C.lift_polynomial(f)
    assert [lifted(vector(x) * vector(basis)) for x in C.evaluation_points()] == c.list()
    assert C.descend_polynomial(lifted) == f and C.decode_to_code(C.error_channel(4)(c)) == c
    P = ProductReedSolomonCode(GF(3), [2, 1, 1], basis=basis)
    assert loads(dumps(P)).lift_basis() == basis and P.decode_to_code(
        P.error_channel(9)(P.zero()), "PellikaanWu"
    )
    for wrong, cause in (((1, w, w + 1), "independent"), (GF(9, "b").list()[:3], "degree 3")):
        with pytest.raises(ValueError, match=cause):
            RM(GF(3), 2, 3, basis=wrong)


def test_the_embedding_is_the_least_root():
    small = GF(8, "b", modulus=[1, 0, 1, 1])
    embedding = RM(small, 1, 2).embedding()
    roots = small.modulus().change_ring(embedding.codomain()).roots(multiplicities=False)
    assert to_integers(vector([embedding(small.gen())])) == [min(to_integers(vector(roots)))]


@pytest.mark.parametrize(
    ("build", "rule"),
    [
        (
            lambda: ProductReedSolomonCode(GF(7), [2, 3], [4, 6]),
            r"axis 1 has the points \[4, 6\]. A flat list",
        ),
        (
            lambda: LinearizedReedSolomonCode(GF(64), GF(2), [3, 3], 2),
            r"be 1, not 2: each block .* \[3, 3\]",
        ),
        (
            lambda: LinearizedReedSolomonCode(GF(64), GF(4), [4], 2),
            r"GF\(64\) over GF\(4\) has degree 3",
        ),
        (lambda: LinearizedReedSolomonCode(GF(64), GF(4), [3, 2], 6), r"block lengths \[3, 2\]"),
        (
            lambda: HyperderivativeReedSolomonCode(GF(3), 2, 7),
            "3 evaluation point.* multiplicity 2",
        ),
        (lambda: RingGRSCode([Zmod(9)(1)], 2), "1 were read"),
        (lambda: SymmetricRankMetricCode(GF(2), 3, 5), "3 x 3 matrices"),
        (lambda: standard_reed_solomon_code(GF(8, "a"), 8, 2), r"nonzero elements of GF\(8\)"),
        (lambda: code("hrs").error_channel(9), "no word weighs more than 8"),
    ],
)
def test_a_range_error_gives_its_rule(build, rule):
    with pytest.raises(ValueError, match=rule):
        build()


def test_lists_of_constants_need_no_lift():
    F = GF(2**129, "z")
    z = F.gen()
    C = ProductReedSolomonCode(F, [1] * 4, [[0, 1, z]] * 4)
    word = [z] * 40 + [z + 1] * 39 + [z**5, 0]
    assert [c[0] for c in C.decode_to_code(word, "PellikaanWu")] == [z, z + 1, 0, z**5]
    assert C.decode_to_code(word, "PellikaanWu", tau=41) == [C.encode([z])]
    P = ProductReedSolomonCode(F, [1, 1, 1, 2], [[0, 1, z]] * 4)
    c = P.encode([1, z])
    assert [P.decode_to_code(y, "PellikaanWu") for y in (c, word)] == [[c], []]
