"""The compiled kernel against the generic path, on every field type and instruction set."""

import os
import signal
from array import array
from functools import cache
from itertools import product

import numpy as np
import pytest
from zoo import HRS, odd_modulus, points

from sage_codes.algebra.presentations import integer_maps
from sage_codes.all import (
    GF,
    LinearizedReedSolomonCode,
    SymmetricRankMetricCode,
    from_integers,
    longest_subtractive_support,
    next_prime,
    previous_prime,
    randint,
    set_backend,
)
from sage_codes.engines import dispatch
from sage_codes.engines.arithmetic import Arithmetic, random_generator
from sage_codes.engines.commutative import to_rows
from sage_codes.engines.native import kernel

PRIMES = [2, 3, 251] + [f(2**e) for e in (8, 16, 31, 32, 63) for f in (previous_prime, next_prime)]
BINARY = [2**m for m in (2, 4, 5, 8, 9, 15, 16, 17, 32, 63, 64, 65, 127, 128)]
FIELDS = {
    str(q): lambda q=q: GF(q, "a")
    for q in [*PRIMES, previous_prime(2**64), *BINARY, 9, 243, 3**10, 257**2]
}
WIDE = [f(2**e) for e in (64, 128, 192) for f in (previous_prime, next_prime)]
WIDE += [previous_prime(2**256), *(2**m for m in (129, 191, 192, 193, 256))]
# Around each width of a packed digit, and each bound on the sums of products.
DIGITS = [
    (3, 13),
    (3, 32),
    (3, 33),
    (3, 65),
    (3, 161),
    (13, 69),
    (37, 49),
    (41, 47),
    (127, 4),
    (131, 4),
]
DIGITS += [
    (251, 32),
    (257, 31),
    (65537, 15),
    (2**31 - 1, 4),
    (2**32 - 5, 8),
    (2**64 - 59, 2),
    (2**64 - 59, 4),
]
FIELDS |= {str(q): lambda q=q: GF(q, "a") for q in WIDE}
FIELDS |= {f"dense {p}^{m}": lambda p=p, m=m: dense(p, m) for p, m in [*DIGITS, (2, 192), (2, 256)]}
FIELDS |= {
    "not primitive": odd_modulus,
    "AES": lambda: GF(256, "a", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    "odd, not primitive": lambda: GF(9, "i", modulus=[1, 0, 1]),
    "dense 21": lambda: dense(2, 21),
    "dense 33": lambda: dense(2, 33),
    "dense 64": lambda: GF(2**64, "a", modulus="random"),
    "dense 128": lambda: GF(2**128, "a", modulus="random"),
    "ntl": lambda: GF(16, "a", impl="ntl"),
    "pari": lambda: GF(16, "a", impl="pari_ffelt"),
    "odd pari": lambda: GF(25, "a", impl="pari_ffelt"),
    "givaro of degree 1": lambda: GF(7, "a", impl="givaro"),
    "ntl of degree 1": lambda: GF(2, "a", impl="ntl"),
}


@cache
def dense(p, m):
    R = GF(p)["x"]
    candidates = (R.gen() ** m + R.random_element(m - 1) for _ in range(100 * m))
    return GF(p**m, "a", modulus=next(f for f in candidates if f.is_irreducible()))


@pytest.fixture(params=FIELDS)
def field(request):
    return FIELDS[request.param]()


def on_every_backend(function):
    results = []
    for backend in ("generic", "compiled", "portable"):
        with set_backend(backend):
            results.append(function())
    assert results[0] == results[1] == results[2]
    return results[0]


def test_arithmetic(field):
    corners = [
        field(0),
        field(1),
        -field(1),
        from_integers(field, [field.order() - 1])[0] * field.gen(),
    ]
    xs, ys = (
        [*column, *(field.random_element() for _ in range(61))]
        for column in zip(*product(corners, repeat=2), strict=True)
    )

    def compute():
        A = dispatch.arithmetic(field)
        a, b = A.array(xs), A.array(ys)
        results = [
            A.add(a, b),
            A.sub(a, b),
            A.mul(a, b),
            A.div(a, np.where(A.nonzero(b), b, A.one)),
        ]
        results += [A.frobenius(a, np.arange(77) - 3)]
        results += [
            A.matmul(a[None, 12:16], np.resize(b, (4, n))) for n in (1, 7, 8, 16, 31, 32, 33, 77)
        ]
        return [A.elements(result) for result in results]

    assert on_every_backend(compute)[2] == [x * y for x, y in zip(xs, ys, strict=True)]


def test_commutative_engine(field):
    r = min(field.order(), 5)
    C = HRS(points(field, r), -(-10 // r), 3)
    words = [C.error_channel(w)(C.random_element()) for w in (0, 2, 4, 5, 8)]
    erased = [C.error_erasure_channel(w, 3)(C.random_element()) for w in (2, 3)]
    lists = C.decoder("GuruswamiSudan", tau=4)
    found = on_every_backend(
        lambda: (
            C.decoder().decode_many(words),
            C.decoder("ErrorErasure").decode_many(erased),
            lists.decode_many(words[2:4]),
            C.interpolate(words[-1]),
        )
    )
    assert found[0][1] is not None and found[1][0] is not None and found[2][0]


def test_matrices(field):
    C = HRS(points(field, 2), 2, 2)
    c = C.random_element()
    assert not C.syndrome(c) and C.matrix_form_of_vector(c).T.list() == c.list()
    assert C.generator_matrix().list()[:2] == [1, 0]


def test_skew_engine(field):
    m = field.degree()
    for e in {1, next((e for e in m.divisors() if 1 < e < m), m)}:
        subfield = GF(field.characteristic() ** e, "b")
        lengths = [min(m // e, 5)] * min(subfield.order() - 1, 2)
        C = LinearizedReedSolomonCode(field, subfield, lengths, max(1, sum(lengths) // 3))
        words = [C.error_channel(w)(C.random_element()) for w in range(sum(lengths) + 1)]
        weights = on_every_backend(
            lambda C=C, words=words: (C.decoder().decode_many(words), [C.weight(y) for y in words])
        )
        assert weights[0][0] == words[0]


@pytest.mark.parametrize(("q", "n"), [(2, 7), (2, 15), (2, 33), (2, 67), (3, 7), (4, 7)])
def test_shift_registers(q, n):
    C = SymmetricRankMetricCode(GF(q, "b"), n, 7)
    words = [C.error_channel(w)(C.random_element()) for w in range(6)]
    traces = on_every_backend(
        lambda: ([C.decoder().trace(y) for y in words[:4]], C.decoder().decode_many(words))
    )
    assert [len(trace["lambda"]) for trace in traces[0]] == [0, 1, 2, 3]


def test_two_fields_of_one_size_alternate():
    codes = [HRS(points(F, 9), 1, 3) for F in (GF(16, "n"), odd_modulus(), GF(16, "n", impl="ntl"))]
    for C in codes * 2:
        f = C.base_field()["X"].random_element(2)
        c = C.encode(f)
        assert c.list() == [f(x) for x in C.evaluation_points()] and c[1].parent() is C.base_field()
        assert C.decode_to_code(C.error_channel(3)(c)) == c


@pytest.mark.parametrize(
    "field",
    [
        lambda: GF(256, "a"),
        lambda: GF(256, "a", impl="ntl"),  # the objects hold pointers, which are used again
        lambda: GF(2**10, "a"),
        lambda: GF(3**7, "a"),
        lambda: GF(3**5, "a", impl="pari_ffelt"),
        lambda: GF(1009),
        lambda: GF(2)["x"].quotient(GF(2)["x"]([1, 1, 0, 0, 1])),
    ],
)
def test_elements_are_known_by_their_bytes_only_where_those_hold_the_value(field):
    F = field()
    (to_integer, from_integer), q = integer_maps(F), int(F.order())
    elements = kernel.Elements(q, to_integer, from_integer)
    for _ in range(10):
        values = np.array([randint(0, q - 1) for _ in range(200)], np.uint64)
        for word in (list(map(from_integer, values.tolist())), elements.scatter(values)):
            assert list(map(to_integer, word)) == values.tolist()
            assert elements.gather(word) == values.tobytes()


@pytest.mark.parametrize("m", [2, 16, 17, 63, 64, 65, 127, 128, 129, 192, 193, 255, 256])
def test_ntls_elements_cross_as_bytes(m):
    F = GF(2**m, "a", impl="ntl")
    (to_integer, from_integer), ntl = integer_maps(F), kernel.NTLElements(F)
    values = [0, 1, 2**m - 1, 2 ** (m - 1), *(randint(0, 2**m - 1) >> i for i in range(m))]
    size = 8 if m <= 64 else 16 if m <= 128 else 32
    data, expected = kernel.gather(values, int, size), list(map(from_integer, values))
    GF(2**40, "b").gen() ** 2  # NTL holds one modulus at a time
    found = ntl.scatter(data)
    assert found == expected and list(map(to_integer, found)) == values and not F.zero()
    assert [x * F.gen() for x in found] == [x * F.gen() for x in expected]
    assert ntl.gather(expected) == data
    pytest.raises(TypeError, ntl.gather, [1])
    if m < 8 * size:
        pytest.raises(ValueError, ntl.scatter, kernel.gather([2**m], int, size))


@pytest.mark.parametrize(("p", "m"), [(257, 2), (31, 8), (3, 41), (3, 161), (2**64 - 59, 4)])
def test_paris_elements_cross_as_digits(p, m):
    F = GF(p**m, "a", impl="pari_ffelt", modulus="random")
    (to_integer, from_integer), pari = integer_maps(F), kernel.PariElements(F)
    values = [0, 1, p - 1, p, p**m - 1, *(randint(0, p**m - 1) // p**i for i in range(m))]
    size = 8 if p**m <= 2**64 else 16 if p**m <= 2**128 else 32
    data, expected = kernel.gather(values, int, size), list(map(from_integer, values))
    found = pari.scatter(data)
    assert found == expected and list(map(to_integer, found)) == values
    assert list(map(hash, found)) == list(map(hash, expected)) and not found[0]
    assert [(x + 1) * x for x in found] == [(x + 1) * x for x in expected]
    assert pari.gather(expected) == data and dispatch.NativeArithmetic(F, False)._direct
    pytest.raises(TypeError, pari.gather, [1])
    pytest.raises(ValueError, pari.gather, [GF(2**70, "b", impl="pari_ffelt").gen()])
    pytest.raises(ValueError, pari.scatter, kernel.gather([p**m], int, size))


def test_other_elements_are_not_taken_for_paris():
    for F in (GF(3), GF(9, "a"), GF(2**70, "a", impl="pari_ffelt"), GF((2**64 + 13) ** 2, "a")):
        pytest.raises(LookupError, kernel.PariElements, F)


def test_other_elements_are_not_taken_for_ntls():
    for F in (GF(2), GF(256, "a"), GF(2**70, "a", impl="pari_ffelt"), GF(2**257, "a")):
        pytest.raises(LookupError, kernel.NTLElements, F)


@pytest.mark.parametrize("fault", ["reading", "writing"])
def test_a_layout_that_gives_wrong_elements_is_not_trusted(fault, monkeypatch):
    class Changed:
        def __init__(self, field):
            self.true = NTLElements(field)

        def gather(self, elements):
            return self.true.gather([x + (fault == "reading") for x in elements])

        def scatter(self, array):
            assert fault == "writing"
            return [x + 1 for x in self.true.scatter(array)]

    F, NTLElements = GF(2**70, "a"), kernel.NTLElements
    assert dispatch.NativeArithmetic(F, False)._direct
    monkeypatch.setattr(kernel, "NTLElements", Changed)
    A, word = dispatch.NativeArithmetic(F, False), [F.gen() ** 69, F(0)]
    assert A.integers(A.array(word)).tolist() == [2**69, 0] and A.elements(A.array(word)) == word


def test_bytes_that_do_not_hold_the_value_are_not_compared():
    class Boxed:  # all have the same bytes, as their values lie elsewhere
        __slots__ = ("unused",)

    values, kept = {}, []

    def box(value):
        kept.append(Boxed())
        values[id(kept[-1])] = value
        return kept[-1]

    elements = kernel.Elements(7, lambda x: values[id(x)], box)
    assert elements.gather([box(3), box(5)]) == np.array([3, 5], np.uint64).tobytes()


def test_only_elements_of_the_field_are_compared():
    elements = kernel.Elements(1009, int, GF(1009))
    mixed = [GF(1009)(5), 7, GF(1013)(1010), GF(1009)(5), GF(2**61 - 1)(5)]
    assert elements.gather(mixed) == np.array([5, 7, 1010, 5, 5], np.uint64).tobytes()
    with pytest.raises(TypeError):
        elements.gather([None])


@pytest.mark.parametrize("q", [16, 2**10, 2**20, 2**70, 2**61 - 1])
def test_a_decoded_vector_is_a_new_one(q):
    F = GF(q, "a")
    C = HRS(longest_subtractive_support(F, length=6), 2, 4, [F(1), F.gen() + 2] * 6)
    c, D = C.random_element(), C.decoder()
    y = C.error_channel(4)(c)
    y.set_immutable()
    before, found = y.list(), D.decode_to_code(y)
    assert found == c and found.parent() is c.parent() and y.list() == before
    assert D.decode_many([y, before, C.error_channel(5)(c)])[:2] == [c, c]
    clean = D.decode_to_code(c)
    clean[0] += 1
    assert clean != c


def test_choice_of_backend():
    assert HRS(GF(7), 1, 2).backend() in ("avx2", "neon", "portable")
    outside = HRS(points(GF(next_prime(2**256)), 5), 1, 2)
    assert (
        outside.backend() == "generic" and outside.decode_to_code([1, 1, 1, 1, 0]).list() == [1] * 5
    )
    with set_backend("portable"):
        assert HRS(GF(7), 1, 2).decoder().backend() == "portable"
        with pytest.raises(ValueError, match="does not have"):
            outside.zero()
    with pytest.raises(ValueError, match="one of auto"):
        set_backend("fast")
    assert type(dispatch.arithmetic(GF(3**162, "a"))) is Arithmetic


@pytest.mark.parametrize(
    ("p", "modulus"),
    [
        (7, [0, 1]),
        (2**61 - 1, [0, 1]),
        (2, [1, 1, 1]),
        (3, [1, 0, 1]),
        (2, [1, 1] + [0] * 125 + [1]),
        (2, [1, 0, 0, 1] + [0] * 147 + [1]),
        (2**127 - 1, [0, 1]),
        (2**255 - 19, [0, 1]),
        (1031, [1, 0, 1]),
    ],
)
def test_binding_refuses_or_answers(p, modulus):
    """Arguments of any length and range give a result or ``ValueError``."""
    F, outcomes = kernel.Field(p, modulus, False), set()

    def data():
        return array(
            "Q", [randint(0, 2 if randint(0, 30) else 2**64 - 1) for _ in range(2 * randint(0, 4))]
        )

    def size():
        return [0, 1, 1, 1, 2, 2, 3, 2**40, 2**64 - 1][randint(0, 8)]

    def code():
        a = data()
        return kernel.Code(F, a, array("Q", [1] * len(a)), size(), size())

    def residues():
        return kernel.ResidueCode(F, data(), size(), size(), [size() for _ in range(6)])

    def symbols():
        return array("BHIQ"[randint(0, 3)], [randint(0, 2) for _ in range(randint(0, 6))])

    calls = [
        lambda: F.combine("+-*/?"[randint(0, 4)], data(), data()),
        lambda: F.frobenius(data(), data()),
        lambda: F.matmul(data(), data(), size()),
        lambda: F.ranks(data(), size(), size()),
        lambda: F.berlekamp_massey(data(), size()),
        lambda: F.run_register(data(), data(), size(), size()),
        lambda: residues().roots_through(data(), data(), data(), size(), size()),
        lambda: residues().syndromes(data(), data()),
        lambda: kernel.FixedMatrix(F, data(), size()).multiply(data()),
        lambda: kernel.FixedMatrix(F, data(), size()).fill(
            symbols(), size(), list(data()), list(data())
        ),
        lambda: F.roots(data(), size(), size()),
        lambda: code().evaluate(data()),
        lambda: code().interpolate(data()),
        lambda: code().decode(data(), data()),
        lambda: F.ranks(b"odd", 1, 0),
        lambda: residues().evaluate(data()),
        lambda: residues().interpolate(data()),
        lambda: residues().messages(data()),
        lambda: residues().correct(symbols(), symbols(), data()),
        lambda: residues().correct(data(), b"", b""),
        lambda: residues().correct_elements(
            data().tolist(), kernel.Elements(size() % 9, int, int), bytes(size() % 9), data()
        ),
    ]
    for call in calls * 500:
        try:
            outcomes.add(bool(call()))
        except ValueError:
            outcomes.add("refused")
    assert {True, "refused"} <= outcomes


@pytest.mark.parametrize(
    ("p", "modulus"),
    [
        (0, [0, 1]),
        (2, [1]),
        (3, [1, 2]),
        (2, [1, 0, 1]),
        (3, [2, 0, 1]),
        (2**40, [0, 1]),
        (2**100, [0, 1]),
        (2, [1] * 258),
        (3, [1] * 163),
        (2**89 - 1, [1, 0, 1]),
    ],
)
def test_bad_fields(p, modulus):
    with pytest.raises(ValueError):
        kernel.Field(p, modulus, False)


@pytest.mark.parametrize("q", [2**64, 2**20, 2**31 - 1, 2**64 - 2**32 + 1])
@pytest.mark.parametrize("s", [1, 4])
def test_a_signal_interrupts_a_long_call(q, s):
    """Without the interrupt this decoding would take seconds. The engine stays usable."""
    A = dispatch.arithmetic(GF(q, "a"))
    x = np.arange(2**19, dtype=np.uint64)
    engine = dispatch.residue_engine(A, x[::s], s, 1)
    before = signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
    try:
        with pytest.raises(KeyboardInterrupt):
            engine.correct(A.random(random_generator(), (4, len(x))))
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert engine.evaluate(A.one[None])[0, ::s].all()


@pytest.mark.parametrize("q", [2, 7, 9, 16, 2**255 - 19, 2**130, 1031**2])
@pytest.mark.parametrize("k", [1, 2, 4])
def test_root_finders(q, k):
    """Planted roots, some repeated or too long, beside a content that X may divide."""
    R = GF(q, "a")["X"]
    X, Y = R.gen(), R["Y"].gen()
    for power, _ in product(range(3), range(8 if q < 100 else 1)):
        roots = [R([R.base_ring().random_element() for _ in range(k)]) for _ in range(3)]
        Q = X**power * (X + 1) * (Y - roots[0] - X**k) * (X * Y + 1) * (Y - roots[0])
        Q *= (Y - roots[0]) * (Y - roots[1]) * (Y - roots[2])

        def found(Q=Q):
            A = dispatch.arithmetic(R.base_ring())
            rows = dispatch.polynomial_roots(A, to_rows(A, Q.list(), 40), k)
            return sorted(R(A.elements(row)) for row in rows)

        assert on_every_backend(found) == sorted(set(roots))


@pytest.mark.parametrize("p", [previous_prime(2**e) for e in (128, 192, 255, 256)])
def test_the_largest_sums_of_products(p):
    F, A = GF(p), dispatch.arithmetic(GF(p))
    radix = F(2) ** (64 * -(-p.nbits() // 64))
    for k in (1, 2, 3, 62, 63, 64, 130):  # in Montgomery's form the points and terms are near p
        x, message = [-F(i + 1) / radix for i in range(k)], [-1 / radix] * k
        word = dispatch.residue_engine(A, A.array(x), 1, k).evaluate(A.array(message)[None])
        assert A.elements(word[:, :3]) == [F["x"](message)(a) for a in x[:3]]


def test_default_radii_stay_and_more_can_be_asked_for():
    C = HRS(points(GF(2**255 - 19), 64), 1, 16)
    assert C.decoder("GuruswamiSudan").decoding_radius() == 30
    c = C.random_element()
    assert c in C.decoder("GuruswamiSudan", tau=31).decode_to_code(C.error_channel(31)(c))
