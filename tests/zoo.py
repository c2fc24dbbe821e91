"""Small codes of every family, with their corners, and the contract of a decoder."""

from functools import cache

from sage.coding.decoder import DecodingError

from sage_codes.all import (
    GF,
    QQ,
    AlternatingRankMetricCode,
    CyclicRingCode,
    CyclotomicField,
    GaloisRing,
    GeneralizedReedMullerCode,
    HermitianRankMetricCode,
    HyperderivativeReedSolomonCode,
    InterleavedCode,
    LinearHammingCode,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    LinearRingCode,
    LinearSumRankCode,
    MatrixCode,
    MatrixSpace,
    NumberField,
    OrePolynomialRing,
    ProductReedSolomonCode,
    ReedSolomonGabidulinCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    codes,
    longest_subtractive_support,
    matrix,
)

HRS, RSG, RM = HyperderivativeReedSolomonCode, ReedSolomonGabidulinCode, GeneralizedReedMullerCode


def points(field, count):
    return longest_subtractive_support(field, length=count)


def series(field, depth):
    ring = field["t"]
    return ring.quotient(ring.gen() ** depth, "t")


def ring_code(alphabet, n, k, central=False, multiplier=None):
    support = longest_subtractive_support(alphabet, central, n)
    return RingGRSCode(support, k, multiplier and [multiplier**i for i in range(n)])


def differential(q, classes, lengths, k):
    K = GF(q, "a")["t"].fraction_field()
    blocks = [[K.gen() ** j for j in range(length)] for length in lengths]
    return RSG(OrePolynomialRing(K, K.derivation(), "X"), classes, blocks, k)


def twisted_derivation():
    K = GF(27, "z")
    z = K.gen()
    ring = OrePolynomialRing(K, K.derivation(z, twist=K.frobenius_endomorphism()), "X")
    return RSG(ring, [1 - z, 0], [[1, z, z**2], [z, z**2]], 2)


def frobenius_power():
    K = GF(2**6, "z")
    z, ring = K.gen(), OrePolynomialRing(K, K.frobenius_endomorphism(4), "X")
    return RSG(ring, [1, z, z**2], [[1, z, z**2], [z], [1, z**5]], 2)


def cyclotomic(p=5, root=2, k=2):
    K = CyclotomicField(p)
    z = K.gen()
    ring = OrePolynomialRing(K, K.hom([z**root]), "X")
    return RSG(ring, [1, 2], [[z**j for j in range(p - 1)]] * 2, k)


def kummer():
    """The cube root of 2 over the third roots of unity, as an absolute field."""
    K = NumberField(QQ["x"]([108, 0, 0, 0, 0, 0, 1]), "a")
    a = K.gen()
    ring = OrePolynomialRing(K, K.hom([a * (a**3 / 6 - 1) / 2]), "X")
    return RSG(ring, [1, a], [[1, a, a**2], [1, a]], 1)


def quadratic():
    K = NumberField(QQ["x"]([-2, 0, 1]), "s")
    s = K.gen()
    return RSG(OrePolynomialRing(K, K.hom([-s]), "X"), [1, 2], [[1, s]] * 2, 2)


def jordan_support():
    """Commuting points that no change of basis makes diagonal."""
    M = MatrixSpace(Zmod(25), 2)
    return RingGRSCode([M([i, i * i + 1, 0, i]) for i in range(5)], 1)


def odd_modulus():
    """GF(16) by a polynomial that is not primitive."""
    return GF(16, "n", modulus=[1, 1, 1, 1, 1])


def scattered(field, k, n):
    """A matrix without structure, that is the same in every run."""
    elements = points(field, field.order())
    return matrix(
        field, k, n, lambda i, j: elements[pow(5, (i + 2) * (j + 3), 101) % len(elements)]
    )


def lifted(p):
    """The generator over Z/4 of a quadratic residue code of this length, by Graeffe's method."""
    x, polynomials = GF(2)["x"].gen(), Zmod(4)["X"]
    g = (x**p - 1).gcd(sum(x**i for i in {i * i % p for i in range(1, p)}))
    g = polynomials(list(map(int, g // g.gcd(x + 1))))
    h = polynomials((g * g(-polynomials.gen())).list()[::2])
    return h * h.leading_coefficient()


def own_ring(ring, rows, metric="Hamming"):
    return LinearRingCode([list(map(ring, row)) for row in rows], metric)


def matrices(field, shapes, k, subfield=None):
    rows = iter(scattered(field, k, sum(m * n for m, n in shapes)).list())
    words = [
        [matrix(field, m, n, [next(rows) for _ in range(m * n)]) for m, n in shapes]
        for _ in range(k)
    ]
    return MatrixCode(words, subfield)


def pair_weight(x):
    return sum(1 for i in range(len(x)) if x[i] or x[i - 1])


def chosen_points():
    z = GF(27, "z").gen()
    return LinearizedReedSolomonCode(
        z.parent(), GF(3), [3, 2], 1, [z, z**5, z**7, 2, z**4], [z**3, z**2]
    )


FACTORIES = {
    "hrs": lambda: HRS([GF(7)(i) for i in (0, 1, 2, 5)], 2, 3, [1, 2, 3, 4, 5, 6, 1, 2]),
    "hrs above the characteristic": lambda: HRS(GF(3), 5, 3),
    "hrs GF(2)": lambda: HRS(GF(2), 4, 2),
    "hrs GF(9)": lambda: HRS(points(GF(9, "a"), 3), 3, 2),
    "hrs k=1": lambda: HRS(points(odd_modulus(), 3), 2, 1),
    "hrs k=n": lambda: HRS(GF(3), 2, 6),
    "hrs n=1": lambda: HRS([GF(5)(0)], 1, 1),
    "hrs GF(2^70)": lambda: HRS(points(GF(2**70, "a"), 4), 2, 3),
    "hrs GF(3^20)": lambda: HRS(points(GF(3**20, "a"), 3), 2, 2),
    "hrs dual": lambda: HRS(GF(4, "a"), 3, 9, [GF(4, "a").gen()] * 12).dual_code(),
    "rsg Frobenius power": frobenius_power,
    "rsg twisted derivation": twisted_derivation,
    "rsg GF(3)(t)": lambda: differential(3, [0, 1], [3, 3], 2),
    "rsg GF(4)(t)": lambda: differential(4, [0, 1], [2, 1], 1),
    "rsg cyclotomic": cyclotomic,
    "rsg Kummer": kummer,
    "rsg quadratic": quadratic,
    "rsg commutative": lambda: RSG(GF(7)["X"], range(6), [[i] for i in range(1, 7)], 2),
    "rsg rational": lambda: RSG(QQ["X"], range(4), [[1]] * 4, 2),
    "lrs": lambda: LinearizedReedSolomonCode(GF(64, "z"), GF(4, "b"), [3, 1, 2], 2),
    "lrs odd modulus": lambda: LinearizedReedSolomonCode(odd_modulus(), GF(4, "b"), [2, 2, 2], 1),
    "lrs chosen": chosen_points,
    "lrs degree 1": lambda: LinearizedReedSolomonCode(GF(5), GF(5), [1] * 5, 2),
    "lrs k=n": lambda: LinearizedReedSolomonCode(GF(8, "z"), GF(2), [3], 3),
    "lrs n=1": lambda: LinearizedReedSolomonCode(GF(2), GF(2), [1], 1),
    "rm": lambda: RM(GF(4, "a"), 1, 2),
    "rm binary": lambda: RM(GF(2), 2, 4),
    "rm high order": lambda: RM(GF(3), 3, 3),
    "rm subset": lambda: RM(GF(5), 1, 2, [(x, y) for x in range(5) for y in range(5)][2:]),
    "rm grid": lambda: RM(GF(7), 2, 2, [(x, y) for y in (3, 1, 4, 0) for x in (2, 6, 5, 0, 1)]),
    "rm dependent monomials": lambda: RM(GF(3), 2, 2, [(0, 0), (0, 1), (1, 0), (1, 1)]),
    "rm k=1": lambda: RM(GF(3), 0, 2),
    "rm k=n": lambda: RM(GF(2), 2, 2),
    "rm one variable": lambda: RM(GF(7), 2, 1),
    "rm n=1": lambda: RM(GF(2), 1, 2, [(1, 1)]),
    "product": lambda: ProductReedSolomonCode(GF(5), [2, 1]),
    "product of 3": lambda: ProductReedSolomonCode(GF(4, "a"), [1, 2, 1]),
    "product on subsets": lambda: ProductReedSolomonCode(GF(7), [2, 2], [range(4), range(1, 7)]),
    "product of 1": lambda: ProductReedSolomonCode(GF(7), [3]),
    "product k=n": lambda: ProductReedSolomonCode(GF(2), [2, 2]),
    "product n=1": lambda: ProductReedSolomonCode(GF(2), [1, 1], [1]),
    "ring Z/49": lambda: ring_code(Zmod(49), 6, 2, multiplier=3),
    "ring Z/N": lambda: ring_code(Zmod(25 * 7), 5, 1, multiplier=2),
    "ring Z/7^30": lambda: ring_code(Zmod(7**30), 5, 3),
    "ring GR(8, 3)": lambda: ring_code(GaloisRing(8, 3), 6, 2, multiplier=GaloisRing(8, 3).gen()),
    "ring GR(2^64, 2)": lambda: ring_code(GaloisRing(2**64, 2), 4, 2),
    "ring series": lambda: ring_code(
        series(GF(4, "a"), 3), 4, 2, multiplier=1 + series(GF(4, "a"), 3).gen()
    ),
    "ring field": lambda: ring_code(GF(8, "a"), 7, 2),
    "ring M_2(Z/25)": lambda: ring_code(MatrixSpace(Zmod(25), 2), 5, 2, True, 2),
    "ring M_2(GF(3)) outside the centre": lambda: ring_code(MatrixSpace(GF(3), 2), 9, 3),
    "ring M_2(Z/6) outside the centre": lambda: ring_code(MatrixSpace(Zmod(6), 2), 4, 2),
    "ring M_2(GR(4, 2))": lambda: ring_code(MatrixSpace(GaloisRing(4, 2), 2), 4, 1, True),
    "ring M_2(series)": lambda: ring_code(MatrixSpace(series(GF(2), 2), 2), 4, 2),
    "ring Jordan": jordan_support,
    "ring k=n": lambda: ring_code(Zmod(9), 3, 3),
    "ring n=1": lambda: ring_code(Zmod(4), 1, 1),
    "symmetric": lambda: SymmetricRankMetricCode(GF(2), 7, 5),
    "symmetric GF(4)": lambda: SymmetricRankMetricCode(GF(4, "b"), 3, 3),
    "symmetric punctured": lambda: SymmetricRankMetricCode(GF(3), 6, 5),
    "symmetric punctured GF(4)": lambda: SymmetricRankMetricCode(GF(4, "b"), 4, 3),
    "symmetric d=1": lambda: SymmetricRankMetricCode(GF(3), 2, 1),
    "symmetric n=1": lambda: SymmetricRankMetricCode(GF(5), 1, 1),
    "alternating": lambda: AlternatingRankMetricCode(GF(3), 5, 4),
    "alternating GF(2)": lambda: AlternatingRankMetricCode(GF(2), 9, 6),
    "hermitian odd": lambda: HermitianRankMetricCode(GF(4, "w"), 5, 3),
    "hermitian mixed": lambda: HermitianRankMetricCode(GF(9, "w"), 4, 3),
    "hermitian n=1": lambda: HermitianRankMetricCode(GF(4, "w"), 1, 1),
    "own NRT": lambda: LinearNRTCode(scattered(GF(4, "a"), 2, 9), 3),
    "own NRT dual": lambda: LinearNRTCode(scattered(GF(3), 3, 6), 2).dual_code(),
    "own NRT k=n": lambda: LinearNRTCode(matrix.identity(GF(2), 2), 2),
    "own sum-rank": lambda: LinearSumRankCode(
        scattered(odd_modulus(), 2, 6), GF(4, "b"), [2, 1, 2, 1]
    ),
    "own sum-rank long blocks": lambda: LinearSumRankCode(
        scattered(GF(4, "z"), 1, 8), GF(2), [3, 4, 1]
    ),
    "own Hamming": lambda: LinearHammingCode.from_parity_check_matrix(scattered(GF(3), 4, 7)),
    "own octacode": lambda: CyclicRingCode(lifted(7), 7, metric="Lee").extended_code(),
    "own Z/12": lambda: own_ring(Zmod(12), [[1, 5, 7, 2, 3], [0, 6, 6, 0, 6]], "Lee"),
    "own Z/9": lambda: own_ring(Zmod(9), [[1, 2, 4, 7], [0, 3, 3, 6]], "homogeneous"),
    "own GR(4, 2)": lambda: own_ring(GaloisRing(4, 2), [[1, 1, [0, 1], 3], [0, 2, 2, [2, 2]]]),
    "own series": lambda: own_ring(series(GF(2), 2), [[1, 1, [1, 1], [0, 1]]], "homogeneous"),
    "own Lee GF(7)": lambda: own_ring(GF(7), [[1, 2, 3]], "Lee"),
    "own negacyclic": lambda: CyclicRingCode(Zmod(4)["X"]([1, 1]) ** 5, 4, -1, "Lee"),
    "own matrices": lambda: matrices(GF(3), [(3, 4)], 3),
    "own tuples": lambda: matrices(GF(2), [(2, 3), (3, 2), (1, 1), (2, 2)], 4),
    "own additive matrices": lambda: matrices(GF(4, "a"), [(2, 2), (2, 1)], 3, GF(2)),
    "own matrices of lrs": lambda: code("lrs chosen").matrix_code(),
    "own matrices of hermitian": lambda: code("hermitian odd").matrix_code(),
    "interleaved hrs": lambda: InterleavedCode(code("hrs"), 3),
    "interleaved hrs dual": lambda: InterleavedCode(code("hrs dual"), 2),
    "interleaved k=n": lambda: InterleavedCode(code("lrs k=n"), 2),
    "interleaved once": lambda: InterleavedCode(code("lrs"), 1),
    "interleaved vertical": lambda: InterleavedCode(code("rsg twisted derivation"), 2),
    "interleaved horizontal": lambda: InterleavedCode(code("lrs"), 3, "horizontal"),
    "interleaved GF(3)(t)": lambda: InterleavedCode(code("rsg GF(3)(t)"), 2),
    "interleaved Z/N": lambda: InterleavedCode(code("ring Z/N"), 3),
    "interleaved GR(8, 3)": lambda: InterleavedCode(code("ring GR(8, 3)"), 3),
    "interleaved GRS": lambda: InterleavedCode(
        codes.GeneralizedReedSolomonCode(list(GF(8, "a")), 1), 2
    ),
    "subcode interleaved": lambda: code("interleaved hrs").subcode([range(9)]),
    "subcode rm": lambda: code("rm binary").subcode(matrix.identity(11)[3:7]),
    "subcode rsg": lambda: code("rsg twisted derivation").subcode([[1, 2]]),
    "subcode ring": lambda: code("ring Z/49").subcode([[7, 1]]),
    "subcode ring, not free": lambda: code("ring Z/49").subcode([[7, 0], [0, 14]]),
    "subcode's dual": lambda: (
        InterleavedCode(ring_code(Zmod(4), 2, 2), 2)
        .subcode([[1, 0, 0, 2], [0, 1, 1, 1], [0, 0, 2, 0]])
        .dual_code()
    ),
    "subcode large": lambda: LinearizedReedSolomonCode(GF(3**10, "z"), GF(3), [10], 4).subcode(
        matrix.identity(4)[:2]
    ),
    "subcode alternating dual": lambda: AlternatingRankMetricCode(GF(2), 5, 4).dual_code(),
    "subcode matrices": lambda: code("ring M_2(GF(3)) outside the centre").subcode([[1, 0, 2]]),
    "subcode hermitian": lambda: code("hermitian mixed").subcode([[1, 0], [1, 2], [2, 2]]),
    "subcode punctured": lambda: code("symmetric punctured GF(4)").subcode([1]),
}


@cache
def code(name):
    return FACTORIES[name]()


def decoders(C):
    """Every decoder that applies and is quick, but Sage's and those with other inputs. List decoders get a lower limit."""
    for name in C.decoders_available():
        if name in ("Syndrome", "InformationSet", "Erasure", "KoetterVardy"):
            continue
        if name == "NearestNeighbor" and C.cardinality() > 400:
            continue
        if (
            name == "Parent"
            and C._parent_._default_decoder_() == "NearestNeighbor"
            and C._parent_.cardinality() > 400
        ):
            continue
        central = name in ("KeyEquation", "GuruswamiSudan") and isinstance(C, RingGRSCode)
        if central and not C.has_central_support():
            continue
        if name in ("GuruswamiSudan", "PellikaanWu", "LiftingList", "Power"):
            yield C.decoder(
                name, work_limit=2**22 if central or C.backend() == "generic" else 2**19
            )
        else:
            yield C.decoder(name)


def attempt(D, word):
    try:
        return D.decode_to_code(word)
    except DecodingError:
        return None


def in_rank_metric(C):
    return "rank" in C.metric()


def designed_distance(C):
    return C.designed_distance() if isinstance(C, RM) else C.minimum_distance()


def heaviest(C):
    """The largest weight of a word: the length, unless a block has more columns than rows."""
    if "interleaved" in C.metric() or isinstance(C, LinearRingCode | MatrixCode):
        return C._measure.largest
    if isinstance(C, LinearSumRankCode):
        return sum(min(M.dimensions()) for M in C.block_matrices(C.zero()))
    return C.length()


def check_contract(D, sent, received):
    """Hold the answer for one word to the contract, and return it."""
    C, radius, before = D.code(), D.decoding_radius(), received.list()
    erasures = "error-erasure" in D.decoder_type()
    found = attempt(D, (received, set()) if erasures else received)
    assert received.list() == before
    near = C.distance(sent, received) <= radius
    if "list-decoder" in D.decoder_type():
        distances = [C.distance(c, received) for c in found]
        assert distances == sorted(distances) and all(d <= radius for d in distances)
        assert all(c in C and found.count(c) == 1 for c in found)
        assert (sent in found) == near
    elif near:
        assert found == sent and found.parent() is C.ambient_space()
    elif found is not None:
        assert found in C
        D = D._inner if getattr(D, "_name", "") == "Parent" else D
        if "complete" in D.decoder_type():
            assert C.distance(found, received) <= C.distance(sent, received)
        elif "might-fail" in D.decoder_type():
            assert C.distance(found, received) <= D.unguaranteed_radius()
        elif "might-error" not in D.decoder_type():
            assert (
                isinstance(D.code(), ProductReedSolomonCode)
                or C.distance(found, received) <= radius
            )
    return found
