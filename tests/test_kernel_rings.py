"""The kernel's Galois rings against the generic path, at every width of their coefficients."""

from array import array

import pytest
from test_kernel import on_every_backend
from zoo import points, ring_code

from sage_codes.all import GF, GaloisRing, MatrixSpace, RingGRSCode, Zmod, randint, vector
from sage_codes.engines.dispatch import galois_arrays
from sage_codes.engines.native import kernel

SHAPES = [(2, r, 4) for r in (1, 2, 16, 17, 63, 64, 65, 127, 128)]
SHAPES += [(3, r, 3) for r in (1, 19, 20, 40, 41, 80)] + [(2, 3, 70), (2, 2, 130), (5, 2, 9)]
SHAPES += [(13, 2, 1), (2**31 - 1, 2, 2), (2**64 - 59, 2, 2), (2**127 - 1, 1, 1)]


def dense_ring(p, r, s):
    while True:
        modulus = [randint(0, p**r - 1) for _ in range(s)] + [1]
        if GF(p)["x"](modulus).is_irreducible():
            return GaloisRing(p**r, s, modulus=modulus)


@pytest.mark.parametrize(("p", "r", "s"), SHAPES)
def test_arithmetic(p, r, s):
    R = dense_ring(p, r, s)
    xs = [R([-1] * s), R(0), R(1), *(R.random_element() for _ in range(17))]
    units = [x for x in xs if x.is_unit()]
    for x, y in zip(xs, xs[:1] + xs, strict=False):
        assert x * y == R((x.lift() * y.lift()).list())

    def compute():
        A = galois_arrays(R)
        a = A.array(xs)
        results = (
            A.mul(a, a[0]),
            A.inverse(A.array(units)),
            A.multiplier(a.reshape(2, 10, s))(a[None, 3:5]),
        )
        return list(map(A.elements, results))

    products, inverses, combination = on_every_backend(compute)
    assert products == [x * xs[0] for x in xs] and inverses == [~x for x in units]
    assert combination == [xs[3] * x + xs[4] * y for x, y in zip(xs[:10], xs[10:], strict=True)]


@pytest.mark.parametrize(("p", "r", "s"), [shape for shape in SHAPES if shape[2] < 100])
def test_errors_that_start_at_any_digit(p, r, s):
    R, n, k = dense_ring(p, r, s), 11, 4
    support = [x + p * R.random_element() * bool(x) for x in points(R, n)]
    C = RingGRSCode(support, k, [1 + p * R.random_element() for _ in range(n)])
    c = C.random_element()

    def noisy(weight):
        start, y = randint(0, n - 1), c.list()
        for i in range(weight):
            y[(start + 3 * i) % n] += p ** randint(0, r - 1) * (support[randint(1, n - 1)] + p)
        return vector(R, y)

    words = [noisy(weight) for weight in (0, 1, 3, 3, 4, 5, 11)]
    erased = [C.error_erasure_channel(t, e)(c) for t, e in ((0, 7), (2, 3), (3, 3), (0, 8))]
    found = on_every_backend(
        lambda: (
            C.decoder().decode_many(words),
            C.decoder("ErrorErasure").decode_many(erased),
            C.unencode(c),
            words[1] in C,
            C.dual_code().column_multipliers(),
        )
    )
    assert found[0][:5] == [c] * 4 + [None] and found[1][:2] == [c] * 2
    assert C.encode(found[2]) == c and not found[3]


@pytest.mark.parametrize("alphabet", [Zmod(49 * 121), MatrixSpace(Zmod(49), 2)])
def test_several_components_or_rows(alphabet):
    C = ring_code(alphabet, 7, 2, central=True)
    words = [C.error_channel(w)(C.random_element()) for w in range(7)]
    erased = [C.error_erasure_channel(w, 3)(C.random_element()) for w in range(3)]
    found = on_every_backend(
        lambda: (C.decoder().decode_many(words), C.decoder("ErrorErasure").decode_many(erased))
    )
    assert None not in found[0][:3] + found[1][:2]


def test_a_characteristic_beyond_the_kernel():
    C = ring_code(GaloisRing(2**129, 3), 7, 3)
    c = C.random_element()
    assert type(C._parts[0].engine).__name__ == "GenericRingEngine"
    assert C.decode_to_code(C.error_channel(2)(c)) == c


@pytest.mark.parametrize(("p", "modulus"), [(2, [1, 1, 1]), (7, [0, 1])])
def test_binding_refuses_or_answers(p, modulus):
    """Arguments of any length and range give a result or ``ValueError``."""
    F, outcomes = kernel.Field(p, modulus, False), set()

    def data():
        return array(
            "Q", [randint(0, 3 if randint(0, 30) else 2**64 - 1) for _ in range(2 * randint(0, 3))]
        )

    def size():
        return [0, 1, 1, 1, 2, 2, 3, 70, 2**64 - 1][randint(0, 8)]

    def ring():
        return kernel.Ring(
            F, p, size(), data() if randint(0, 1) else array("Q", modulus[:-1]), False
        )

    def code():
        return kernel.RingCode(ring(), data(), size(), [9] * 6)

    calls = [
        lambda: ring().multiply(data(), data()),
        lambda: ring().invert(data()),
        lambda: ring().matmul(data(), data(), size()),
        lambda: code().evaluate(data()),
        lambda: code().interpolate(data()),
        lambda: code().dual_multipliers(),
        lambda: code().correct(data(), data()),
    ]
    for call in calls * 1000:
        try:
            outcomes.add(bool(call()))
        except ValueError:
            outcomes.add("refused")
    assert {True, "refused"} <= outcomes
