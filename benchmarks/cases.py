"""
What the benchmark times

A case is a function that returns a code, a function that builds the decoder, and the weight of
the errors if that is not the decoder's radius. A ``Routed`` case names another call than
``decode_to_code``, or erasures.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import peers
import routes

from sage_codes.all import (
    GF,
    CyclotomicField,
    FastAlternantDecoder,
    FastErrorErasureDecoder,
    FastGabidulinDecoder,
    FastGRSDecoder,
    FastGuruswamiSudanDecoder,
    FastPellikaanWuDecoder,
    FastPowerDecoder,
    GaloisRing,
    GeneralizedReedMullerCode,
    HyperderivativeReedSolomonCode,
    InterleavedCode,
    LinearizedReedSolomonCode,
    OrePolynomialRing,
    ProductReedSolomonCode,
    ReedSolomonGabidulinCode,
    RingGRSCode,
    SymmetricRankMetricCode,
    Zmod,
    codes,
    longest_subtractive_support,
    standard_reed_solomon_code,
)

BLS = 0x73EDA753299D7D483339D80809A1D80553BDA402FFFE5BFEFFFFFFFF00000001


class Routed(NamedTuple):
    case: Callable
    route: Callable = routes.to_code
    erasures: int = 0


def nonzero_points(alphabet, n):
    return longest_subtractive_support(alphabet, length=n + 1)[1:]


def grs(q, n, k, decoder=None, **options):
    C = codes.GeneralizedReedSolomonCode(nonzero_points(GF(q, "a"), n), k)
    if decoder is None:
        return C, partial(FastGuruswamiSudanDecoder if options else FastGRSDecoder, C, **options)
    return C, partial(C.decoder, decoder, **options)


def standard(m, n, k):
    C = standard_reed_solomon_code(GF(2**m, "a"), n, k)
    return C, partial(FastGRSDecoder, C)


def on_roots(p, n, k):
    powers = (GF(p)(x) ** ((p - 1) // n) for x in range(2, p))
    root = next(w for w in powers if w ** (n // 2) != 1)
    C = codes.GeneralizedReedSolomonCode(root.powers(n), k)
    return C, partial(FastGRSDecoder, C)


def gabidulin(p, m, n, k, sage=False):
    C = codes.GabidulinCode(GF(p**m, "a"), n, k)
    return C, C.decoder if sage else partial(FastGabidulinDecoder, C)


def erasing(sage=False):
    C, _ = grs(256, 255, 223)
    return C, partial(C.decoder, "ErrorErasure") if sage else partial(FastErrorErasureDecoder, C), 8


def bch(sage=False):
    C = codes.BCHCode(GF(2), 255, 17)
    return C, C.decoder if sage else partial(FastAlternantDecoder, C)


def goppa(m=12, n=3488, t=64):
    K = GF(2**m, "z")
    g = K["x"].irreducible_element(t, algorithm="random")
    C = codes.GoppaCode(g, longest_subtractive_support(K, length=n))
    return C, partial(FastAlternantDecoder, C)


def sages_reed_muller():
    C = codes.ReedMullerCode(GF(16, "a"), 4, 2)
    return C, partial(FastPellikaanWuDecoder, C, tau=115)


def own(C, name=None, weight=None, **options):
    return C, partial(C.decoder, name, **options), weight


def hrs(n, name=None):
    return own(HyperderivativeReedSolomonCode(nonzero_points(GF(65537), n // 4), 4, n // 2), name)


def lifted_by_sage():
    C = GeneralizedReedMullerCode(GF(16, "a"), 4, 2).reed_solomon_code()
    return C, partial(C.decoder, "GuruswamiSudan", parameters=(2, 4)), 115


def product(axes, name):
    return own(ProductReedSolomonCode(GF(16, "a"), [4] * axes), name)


def reed_muller(q, order, m, name="KimKopparty"):
    return own(GeneralizedReedMullerCode(GF(q), order, m), name)


def grid(side):
    points = [(x, y) for x in range(side) for y in range(side)]
    return own(GeneralizedReedMullerCode(GF(1009), 3, 2, points), "KimKopparty")


def ring(alphabet, n=255, k=None):
    return own(RingGRSCode(nonzero_points(alphabet, n), k or n // 2))


def series(depth, q=256, n=255):
    t = GF(q, "a")["t"].gen()
    return ring(t.parent().quotient(t**depth), n)


def differential(count=3):
    K = GF(7)["t"].fraction_field()
    blocks = [[K.gen() ** j for j in range(7)]] * count
    ring = OrePolynomialRing(K, K.derivation(), "X")
    return own(ReedSolomonGabidulinCode(ring, range(count), blocks, (7 * count + 1) // 2))


def cyclotomic():
    z = CyclotomicField(11).gen()
    ring = OrePolynomialRing(z.parent(), z.parent().hom([z**2]), "X")
    return own(ReedSolomonGabidulinCode(ring, [1, 2], [[z**j for j in range(10)]] * 2, 10))


def linearized(m=4):
    return own(LinearizedReedSolomonCode(GF(16**m, "z"), GF(16, "b"), [m] * 15, 15 * m // 2))


def many_blocks(p=31, m=8, count=10):
    return own(LinearizedReedSolomonCode(GF(p**m, "z"), GF(p), [m] * count, m * count // 2))


def binary_blocks():
    return own(LinearizedReedSolomonCode(GF(256**4, "z"), GF(256, "b"), [4] * 255, 510))


def against_sage(title, q, n, k):
    """Sage's best decoder is the faster of these two. Its Berlekamp-Welch decoder is cubic."""
    sages = {f"Sage {name}": partial(grs, q, n, k, name) for name in ("Gao", "KeyEquationSyndrome")}
    return title, partial(grs, q, n, k), sages


def list_row(q, n, k, tau, field=None):
    peer = partial(grs, q, n, k, "GuruswamiSudan", parameters=(2, 4))
    sages = {"Sage GuruswamiSudan": lambda: (*peer(), tau)}
    return (
        f"list, RS[{n},{k}], {field or f'GF({q})'}, tau {tau}",
        partial(grs, q, n, k, tau=tau),
        sages,
    )


def gabidulin_row(p, m, n, k):
    sages = {"Sage Gao": partial(gabidulin, p, m, n, k, sage=True)}
    return f"Gabidulin [{n},{k}], GF({p}^{m})", partial(gabidulin, p, m, n, k), sages


def ring_row(r, s, n, k):
    field = {f"The same code over GF(2^{r * s})": partial(grs, 2 ** (r * s), n, k)}
    return f"RS[{n},{k}], GR(2^{r}, {s})", lambda: ring(GaloisRing(2**r, s), n, k), field


# Each row is a title, a case and its peers. A ratio uses the fastest peer.
SAGE_CODES = [
    against_sage("RS[255,223], GF(256)", 256, 255, 223),
    against_sage("RS[242,200], GF(243)", 243, 242, 200),
    against_sage("RS[1024,512], GF(2^16)", 2**16, 1024, 512),
    against_sage("RS[1024,512], GF(65537)", 65537, 1024, 512),
    against_sage("RS[1000,600], GF(2^61 - 1)", 2**61 - 1, 1000, 600),
    against_sage("RS[255,127], GF(2^64)", 2**64, 255, 127),
    against_sage("RS[255,127], GF(3^20)", 3**20, 255, 127),
    against_sage("RS[64,22], the scalar field of BLS12-381", BLS, 64, 22),
    against_sage("RS[255,127], GF((2^31 - 1)^4)", (2**31 - 1) ** 4, 255, 127),
    against_sage("RS[40,20], GF(2^521 - 1), generic path", 2**521 - 1, 40, 20),
    list_row(256, 255, 63, 115),
    list_row(251, 250, 70, 105),
    list_row(BLS, 64, 16, 29, "the scalar field of BLS12-381"),
    gabidulin_row(2, 64, 64, 32),
    gabidulin_row(2, 127, 113, 3),
    gabidulin_row(2, 127, 127, 63),
    gabidulin_row(2, 181, 179, 3),
    gabidulin_row(3, 20, 20, 10),
]


def routed(title, case, route, others):
    return (
        title,
        Routed(case, route),
        {name: Routed(peer, *rest) for name, (peer, *rest) in others.items()},
    )


def message_row(title, q, n, k):
    _, case, others = against_sage(title, q, n, k)
    sages = {name: (peer, routes.to_message) for name, peer in others.items()}
    return routed(f"`D.decode_to_message`, {title}", case, routes.to_message, sages)


GABIDULIN = partial(gabidulin, 2, 43, 40, 8)
_, LIST, LIST_PEERS = list_row(251, 250, 70, 105)
ROUTES = [
    message_row("RS[255,223], GF(256)", 256, 255, 223),
    message_row("RS[255,127], GF(2^64)", 2**64, 255, 127),
    *[
        routed(
            '`C.decode_to_message(y, "FastGao")`, Gabidulin [40,8], GF(2^43)',
            GABIDULIN,
            routes.by_name("FastGao"),
            others,
        )
        for others in (
            {"Sage Gao": (partial(GABIDULIN, sage=True), routes.by_name("Gao"))},
            {"`D.decode_to_message`": (GABIDULIN, routes.to_message)},
        )
    ],
    routed(
        '`C.decode_to_message(y, "FastGuruswamiSudan", tau=105)`, RS[250,70], GF(251)',
        LIST,
        routes.by_name("FastGuruswamiSudan", tau=105),
        {
            f"{name}, `D.decode_to_message`": (peer, routes.to_message)
            for name, peer in LIST_PEERS.items()
        },
    ),
    routed(
        '`C.decode_to_message(y, "PellikaanWu", tau=115)`, RM(4, 2), GF(16)',
        sages_reed_muller,
        routes.by_name("PellikaanWu", tau=115),
        {"Sage GuruswamiSudan on the lift": (lifted_by_sage, routes.to_message)},
    ),
    (
        "16 erasures and 8 errors, RS[255,223], GF(256)",
        Routed(erasing, erasures=16),
        {"Sage ErrorErasure": Routed(partial(erasing, sage=True), erasures=16)},
    ),
    ("BCH[255,191], GF(2)", bch, {"Sage UnderlyingGRS": partial(bch, sage=True)}),
    ("Goppa, n = 3488, t = 64, GF(2^12)", goppa, {}),
]


def outside(title, case, name, route=routes.to_code):
    call = "`decode_array`, " if route is routes.to_array else ""
    peer = {"galois": peers.galois, "libfec": peers.libfec, "NTL": peers.ntl}[name]
    return call + title, Routed(case, route), {name: Routed(case, peer)}


def libfec_row(m, n, k, route=routes.to_array):
    return outside(f"RS[{n},{k}], GF(2^{m})", partial(standard, m, n, k), "libfec", route)


LIBRARIES = [
    outside("RS[255,223], GF(2^8)", partial(standard, 8, 255, 223), "galois"),
    libfec_row(8, 255, 223, routes.to_code),
    libfec_row(8, 255, 223),
    libfec_row(8, 204, 188, routes.to_code),
    libfec_row(8, 204, 188),
    libfec_row(10, 544, 514, routes.to_code),
    libfec_row(10, 544, 514),
    libfec_row(12, 4095, 4031),
    libfec_row(16, 65535, 65279),
    libfec_row(14, 16383, 8191),
    outside(
        "RS[65536,32768], GF(65537), roots of unity", partial(on_roots, 65537, 65536, 32768), "NTL"
    ),
    outside(
        "RS[1024,512], the scalar field of BLS12-381, roots of unity",
        partial(on_roots, BLS, 1024, 512),
        "NTL",
    ),
    ("RS[16384,8192], GF(2^16)", partial(grs, 2**16, 16384, 8192), {}),
    ("RS[65536,16384], GF(2^64 - 2^32 + 1)", partial(grs, 2**64 - 2**32 + 1, 65536, 16384), {}),
]
FAMILIES = [
    (
        "HRS [256,128], s = 4, GF(65537), Gao",
        partial(hrs, 256),
        {"BerlekampWelch": partial(hrs, 256, "BerlekampWelch")},
    ),
    ("linearized RS [60,30], 15 blocks, GF(16^4)", linearized, {}),
    ("linearized RS [80,40], 10 blocks, GF(31^8)", many_blocks, {}),
    (
        "linearized RS [1020,510], 255 blocks, GF(257^4)",
        partial(many_blocks, 257, 4, 255),
        {"The same code over GF(256^4)": binary_blocks},
    ),
    ("RSG [21,11], GF(7)(t)", differential, {}),
    ("RSG [42,21], GF(7)(t)", partial(differential, 6), {}),
    ("RSG [20,10], 11th cyclotomic field", cyclotomic, {}),
    (
        "RM(4, 2), GF(16), PellikaanWu, tau 115",
        lambda: own(GeneralizedReedMullerCode(GF(16, "a"), 4, 2), "PellikaanWu", tau=115),
        {"Sage GuruswamiSudan on the lift": lifted_by_sage},
    ),
    *[
        (
            f"RM({order}, {m}), GF({q}), KimKopparty",
            partial(reed_muller, q, order, m),
            {"Gao on the lift": partial(reed_muller, q, order, m, "Gao")},
        )
        for q, order, m in ((31, 5, 3), (2, 3, 12))
    ],
    *[
        (f"product [16,4]^{axes}, GF(16), {name}", partial(product, axes, name), {})
        for name in ("GMD", "Recursive")
        for axes in (2, 3)
    ],
    (
        "symmetric, q = 2, n = 63, d = 31",
        lambda: own(SymmetricRankMetricCode(GF(2), 63, 31)),
        {"Sage Gao on Gabidulin [63,33]": partial(gabidulin, 2, 63, 63, 33, sage=True)},
    ),
]
RINGS = [
    ring_row(8, 8, 255, 127),
    ring_row(32, 8, 255, 127),
    ring_row(64, 4, 13, 5),
    ring_row(128, 4, 13, 5),
    ("RS[1000,500], GR(2^64, 10)", lambda: ring(GaloisRing(2**64, 10), 1000), {}),
    (
        "RS[250,125], Z/251^8",
        lambda: ring(Zmod(251**8), 250),
        {"The same code over GF(251^8)": partial(grs, 251**8, 250, 125)},
    ),
    ("RS[255,127], GF(256)[t]/(t^8)", partial(series, 8), ring_row(8, 8, 255, 127)[2]),
    *[
        routed(
            f"`decode_array`, RS[255,127], {name}",
            case,
            routes.to_array,
            {"The same code over GF(2^64)": (partial(grs, 2**64, 255, 127), routes.to_array)},
        )
        for name, case in (
            ("GR(2^8, 8)", lambda: ring(GaloisRing(2**8, 8))),
            ("GF(256)[t]/(t^8)", partial(series, 8)),
        )
    ],
    (
        "RS[16384,8192], GF(65537)[t]/(t^4)",
        partial(series, 4, 65537, 16384),
        {"The same code over GF(65537^4)": partial(grs, 65537**4, 16384, 8192)},
    ),
]


def interleaved(case, order=4, orientation="vertical"):
    C = InterleavedCode(case()[0], order, orientation)
    return own(C, weight=C.decoder().unguaranteed_radius())


def small_linearized():
    return own(LinearizedReedSolomonCode(GF(81, "z"), GF(3), [4, 4], 3))


def power():
    C = codes.GeneralizedReedSolomonCode(list(GF(64, "a")), 27)
    return C, partial(FastPowerDecoder, C, parameters=(2, 3)), 20


def derivatives(name):
    return own(HyperderivativeReedSolomonCode(nonzero_points(GF(257), 16), 64, 256), name)


RS = partial(grs, 256, 255, 223)
BEYOND = [
    ("RS[255,223], order 4, 25 errors", partial(interleaved, RS), {"One word of the code": RS}),
    routed(
        "`decode_array`, RS[255,223], order 4, 25 errors",
        partial(interleaved, RS),
        routes.to_array,
        {"One word of the code": (RS, routes.to_array)},
    ),
    *[
        (
            f"linearized RS [60,30], order 4, {orientation}, 24 errors",
            partial(interleaved, linearized, 4, orientation),
            {"One word of the code": linearized},
        )
        for orientation in ("vertical", "horizontal")
    ],
    (
        "RS[13,5], GR(2^64, 4), order 4, 6 errors",
        partial(interleaved, RINGS[2][1]),
        {"One word of the code": RINGS[2][1]},
    ),
    (
        "Power (2, 3), RS[64,27], GF(64), 20 errors",
        power,
        {"Sage GuruswamiSudan": lambda: own(power()[0], "GuruswamiSudan", 20, parameters=(2, 3))},
    ),
    (
        "GuruswamiWang, HRS [1024,256], s = 64, GF(257), 590 errors",
        partial(derivatives, "GuruswamiWang"),
        {"GuruswamiSudan, 476 errors": partial(derivatives, "GuruswamiSudan")},
    ),
]

TABLES = [SAGE_CODES, LIBRARIES, ROUTES, FAMILIES, RINGS, BEYOND]

# Each row is a title, a small case and a large one.
GROWTH = [
    ("HRS, s = 4, GF(65537): n = 4096 to 40960", partial(hrs, 4096), partial(hrs, 40960)),
    (
        "RS, GF(65537): n = 4096 to 40960",
        partial(grs, 65537, 4096, 2048),
        partial(grs, 65537, 40960, 20480),
    ),
    (
        "RS, GF(2^16): n = 4096 to 40960",
        partial(grs, 2**16, 4096, 2048),
        partial(grs, 2**16, 40960, 20480),
    ),
    (
        "RS, GF(2^64): n = 255 to 2550",
        partial(grs, 2**64, 255, 127),
        partial(grs, 2**64, 2550, 1275),
    ),
    (
        "list, (2, 4), GF(2503): n = 250 to 2500",
        partial(grs, 2503, 250, 70, tau=105),
        partial(grs, 2503, 2500, 700, tau=1050, work_limit=2**30),
    ),
    (
        "HRS BerlekampWelch: n = 64 to 640",
        partial(hrs, 64, "BerlekampWelch"),
        partial(hrs, 640, "BerlekampWelch"),
    ),
    ("linearized RS, 15 blocks: n = 60 to 480", linearized, partial(linearized, 32)),
    (
        "KimKopparty, order 3, 2 variables: n = 100^2 to 316^2",
        partial(grid, 100),
        partial(grid, 316),
    ),
    (
        "KimKopparty, binary, order 3: n = 2^12 to 2^16",
        partial(reed_muller, 2, 3, 12),
        partial(reed_muller, 2, 3, 16),
    ),
    (
        "product Recursive: n = 4096 to 65536",
        partial(product, 3, "Recursive"),
        partial(product, 4, "Recursive"),
    ),
    (
        "RS, Z/2551^4: n = 255 to 2550",
        lambda: ring(Zmod(2551**4)),
        lambda: ring(Zmod(2551**4), 2550),
    ),
    (
        "RS[255,127], GR(2^r, 8): r = 8 to 64",
        lambda: ring(GaloisRing(2**8, 8)),
        lambda: ring(GaloisRing(2**64, 8)),
    ),
    (
        "RS, GF(65537)[t]/(t^4): n = 4096 to 40960",
        partial(series, 4, 65537, 4096),
        partial(series, 4, 65537, 40960),
    ),
    ("RS[255,127], GF(256)[t]/(t^r): r = 8 to 64", partial(series, 8), partial(series, 64)),
]

# Each row is a title, a case, and the symbol error probability or 0 for errors at the radius.
SIMULATIONS = [
    ("RS[255,223], GF(256)", partial(grs, 256, 255, 223), 0),
    ("RS[255,223], GF(256), symmetric channel, p = 0.03", partial(grs, 256, 255, 223), 0.03),
    (*FAMILIES[1][:2], 0),
    ("linearized RS [8,3], GF(3^4), order 4, 4 errors", partial(interleaved, small_linearized), 0),
]
