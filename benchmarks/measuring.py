"""
Distances and weights, beside other programs

A case builds a generator matrix. Ours goes from that to the answer, with the code's set-up. A peer
returns its answer and its time, or ``None`` if it is not installed.
"""

import re
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
from sage.coding.linear_code import LinearCode
from sage.coding.linear_rank_metric import from_matrix_representation, to_matrix_representation
from scipy.stats.qmc import Sobol

from sage_codes.all import (
    GF,
    ZZ,
    CyclicRingCode,
    GaloisRing,
    LinearHammingCode,
    LinearizedReedSolomonCode,
    LinearNRTCode,
    LinearRingCode,
    LinearSumRankCode,
    SymmetricRankMetricCode,
    Zmod,
    Zq,
    from_integers,
    matrix,
    to_integers,
)


def timed(function, *arguments):
    start = perf_counter()
    return function(*arguments), perf_counter() - start


def output(command, text=""):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def random(q, n, k):
    def build():
        entries = np.random.default_rng(0).integers(q, size=k * n)
        return matrix(k, n, from_integers(GF(q, "a"), entries).list())

    return build


def sobol(s, m):
    def build():
        directions = Sobol(s, scramble=False, bits=32)._sv.tolist()
        return matrix(GF(2), m, s * m, lambda r, c: directions[c // m][r] >> int(31 - c % m) & 1)

    return build


def symmetric():
    """A subcode that is smaller than its dual, so that its own words are enumerated."""
    C = SymmetricRankMetricCode(GF(2), 7, 1)
    return C.subcode(list(map(C.unencode, C.gens()[:24])))


def guava(G):
    """Its program ``minimum-weight``, without GAP."""
    places = (
        Path(root).glob(pattern)
        for root, pattern in (
            (sys.prefix, "guava/**/minimum-weight"),
            ("/usr/libexec", "*/gap/pkg/guava/bin/minimum-weight"),
        )
    )
    if not (program := next((path for found in places for path in found if path.is_file()), None)):
        return None
    with TemporaryDirectory() as folder:
        rows = [(*G.dimensions(), G.base_ring().order()), *G.echelon_form()]
        Path(folder, "in").write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
        _, seconds = timed(output, [program, "--out", f"{folder}/out", f"{folder}/in"])
        return int(re.findall(r"\d+", Path(folder, "out").read_text())[-1]), seconds


def sage(G):
    return timed(LinearCode(G).weight_distribution, "binary")


def gap_matrix(G):
    F, q = G.base_ring(), G.base_ring().order()
    rows = [
        [f"Z({q})^{x.log(F.multiplicative_generator())}" if x else f"0*Z({q})" for x in row]
        for row in G
    ]
    return f"ImmutableMatrix({q}, {rows})".replace("'", "")


def gap(G):
    """The function of GAP's kernel that Sage and GUAVA call. GAP's own clock times it."""
    if not shutil.which("gap"):
        return None
    q = G.base_ring().order()
    script = f"""G := {gap_matrix(G)};; start := Runtime();;
        Print(DistancesDistributionMatFFEVecFFE(G, GF({q}), 0 * G[1]), " ", Runtime() - start);"""
    *counts, milliseconds = map(
        int, re.findall(r"\d+", output(["gap", "-q", "-A", "-x", "4000"], script))
    )
    return counts, milliseconds / 1000


def plain_loop(metric, rows, length):
    with TemporaryDirectory() as folder:
        output(
            [
                "g++",
                "-O3",
                "-march=native",
                Path(__file__).with_name("plain_loops.cpp"),
                "-o",
                f"{folder}/loop",
            ]
        )
        text, seconds = timed(
            output, f"{folder}/loop", " ".join(map(str, [metric, len(rows), *rows]))
        )
    return list(map(int, text.split()))[: length + 1], seconds


def bits(entries):
    return sum(x << i for i, x in enumerate(to_integers(entries)))


def plain_nrt(G):
    return plain_loop("nrt", list(map(bits, G)), 64)


def plain_rank(C):
    matrices = map(C.matrix_form_of_vector, C.gens())
    return plain_loop(
        "rank", [sum(bits(row) << 8 * i for i, row in enumerate(M)) for M in matrices], 7
    )


def plain_python(G):
    """The same search through supports, on Python's integers."""
    m, columns = G.nrows(), list(map(bits, G.columns()))

    def smallest(block, basis, limit):
        for start in range(block * m, len(columns), m):
            longer = list(basis)
            for x in columns[start : start + m]:
                if len(longer) + 1 >= limit:
                    break
                for b in longer:
                    x = min(x, x ^ b)
                if not x:
                    limit = len(longer) + 1
                    break
                longer.append(x)
                limit = smallest(start // m + 1, longer, limit)
        return limit

    return timed(smallest, 0, [], m + 1)


def distance(G):
    return LinearHammingCode(G).minimum_distance()


def weights(G):
    return LinearHammingCode(G).weight_distribution()


def net(G):
    return LinearNRTCode(G, G.nrows()).dual_code().minimum_distance()


def lifted(p):
    """The extended quadratic residue code over Z/4, by Graeffe's method."""

    def build():
        x, polynomials = GF(2)["x"].gen(), Zmod(4)["X"]
        g = (x**p - 1).gcd(sum(x**i for i in {i * i % p for i in range(1, p)}))
        g = polynomials(list(map(int, g // g.gcd(x + 1))))
        h = polynomials((g * g(-polynomials.gen())).list()[::2])
        return CyclicRingCode(h, p).extended_code().generator_matrix()

    return build


def numpy_lee(G):
    """The sums of a table of each half of the rows."""

    def count():
        rows, counts = np.array(G.lift().list(), np.uint8).reshape(G.dimensions()), 0
        messages = np.array(list(product(range(4), repeat=len(rows) // 2)), np.uint8)
        first, second = (messages @ half % 4 for half in np.split(rows, 2))
        for word in first:
            words = (second + word) & 3
            lee = np.minimum(words, 4 - words).sum(axis=1, dtype=np.intp)
            counts += np.bincount(lee, minlength=2 * G.ncols() + 1)
        return counts.tolist()

    return timed(count)


def units():
    R = GaloisRing(2**8, 8)
    return [1 + x if not x.is_unit() else x for x in (R.random_element() for _ in range(1000))]


def zq_inverses(elements):
    R = elements[0].parent()
    Z = Zq(2**8, 8, "fixed-mod", modulus=R.modulus().change_ring(ZZ), names="a")
    theirs = [Z(x.lift().list()) for x in elements]
    found, seconds = timed(lambda: [~x for x in theirs])
    return [R(list(map(ZZ, x.polynomial().list()))) for x in found], seconds


def row_space():
    return matrix(GaloisRing(4, 1), lifted(23)()[:8]).row_space()


def idealisers(C):
    M = C.matrix_code()
    return M.left_idealiser().dimension(), M.right_idealiser().dimension()


def long_words():
    C = LinearizedReedSolomonCode(GF(2**127), GF(2), [113], 3)
    return C, [C.random_element()]


def both_ways(given):
    C, words = given
    return [C.vector_form_of_matrix(C.matrix_form_of_vector(word)) for word in words]


def sages_both_ways(given):
    K = given[0].base_field()
    return timed(
        lambda: [from_matrix_representation(to_matrix_representation(word), K) for word in given[1]]
    )


def no_peer(given):
    return None


CASES = [
    ("Distance, random binary [128,64]", random(2, 128, 64), distance, "GUAVA", guava),
    ("Distance, random ternary [64,32]", random(3, 64, 32), distance, "GUAVA", guava),
    ("Weights, binary [56,28]", random(2, 56, 28), weights, "Sage", sage),
    ("Weights, [28,14] over GF(3)", random(3, 28, 14), weights, "GAP", gap),
    ("Weights, [22,11] over GF(4)", random(4, 22, 11), weights, "GAP", gap),
    ("Weights, [20,10] over GF(7)", random(7, 20, 10), weights, "GAP", gap),
    (
        "Weights, binary NRT [64,28], multiplicity 4",
        random(2, 64, 28),
        lambda G: LinearNRTCode(G, 4).weight_distribution(),
        "A plain C++ loop",
        plain_nrt,
    ),
    (
        "Ranks, 2^24 symmetric 7 x 7 matrices over GF(2)",
        symmetric,
        lambda C: C.weight_distribution(),
        "A plain C++ loop",
        plain_rank,
    ),
    *(
        (
            f"Distance, dual of the Sobol' net s = {s}, m = {m}",
            sobol(s, m),
            net,
            "Plain Python",
            plain_python,
        )
        for s, m in ((5, 24), (6, 26), (8, 28), (10, 20))
    ),
    (
        "Distance, rank-metric [8,4] over GF(2^40)",
        random(2**40, 8, 4),
        lambda G: LinearSumRankCode(G, GF(2), [8]).minimum_distance(),
        "",
        no_peer,
    ),
    (
        "Weights, Lee, the lifted Golay code, 4^12 words",
        lifted(23),
        lambda G: LinearRingCode(G, "Lee").weight_distribution(),
        "NumPy",
        numpy_lee,
    ),
    *(
        (
            f"Distance, Lee, the lifted quadratic residue code of length {p + 1}",
            lifted(p),
            lambda G: LinearRingCode(G, "Lee").minimum_distance(),
            "",
            no_peer,
        )
        for p in (31, 47)
    ),
    (
        "Ring, listing a row space of 4^8 words of length 24",
        row_space,
        lambda V: sum(1 for _ in V),
        "",
        no_peer,
    ),
    (
        "Ring, 1,000 inverses in GR(2^8, 8)",
        units,
        lambda xs: [~x for x in xs],
        "Sage's Zq",
        zq_inverses,
    ),
    (
        "Matrices, both idealisers of Gabidulin [34,24], GF(2^34)",
        lambda: LinearizedReedSolomonCode(GF(2**34), GF(2), [34], 24),
        idealisers,
        "",
        no_peer,
    ),
    (
        "Matrices, a word of 113 symbols of GF(2^127) to its matrix and back",
        long_words,
        both_ways,
        "Sage",
        sages_both_ways,
    ),
    (
        "Set-up, binary [1024,512]",
        random(2, 1024, 512),
        lambda G: LinearNRTCode(G, 1).dimension(),
        "Sage",
        lambda G: timed(lambda: LinearCode(G).dimension()),
    ),
]
