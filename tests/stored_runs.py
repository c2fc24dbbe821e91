"""
Simulations whose unfinished checkpoints are kept in ``tests/stored``

``python tests/stored_runs.py DIRECTORY PREFIX`` interrupts each of them whose name starts so, and keeps its checkpoint and the
result of the whole run. Never rewrite the files of a release.
"""

import sys
import warnings
from itertools import islice
from pathlib import Path
from random import random
from unittest.mock import patch

from zoo import HRS, code

from sage_codes.all import (
    GF,
    RDF,
    FastGuruswamiSudanDecoder,
    GeneralizedReedMullerCode,
    LinearizedReedSolomonCode,
    channels,
    codes,
    matrix,
    simulate,
)
from sage_codes.simulation import schedule


def grs():
    return codes.GeneralizedReedSolomonCode(list(GF(7))[1:], 2, [1, 2, 3, 4, 5, 6])


def over_a_quotient():
    x = GF(3)["x"].gen()
    F = x.parent().quotient(x**2 + 1)
    return codes.GeneralizedReedSolomonCode([F(0), F(1), F(2), F.gen(), -F.gen()], 2)


def hamming_errors(C):
    return lambda w: channels.StaticErrorRateChannel(C.ambient_space(), w)


def symmetric_errors(C):
    return lambda p: channels.QarySymmetricChannel(C.ambient_space(), p)


def with_erasures(C):
    return lambda w: C.error_erasure_channel(w, 1)


def structured(C):
    return lambda w: C.error_channel(w, structured=True)


# The code, the weights, the decoder, and what makes the channel of the code.
RUNS = {
    "hrs": lambda: (code("hrs"), [2, 4], None, None),
    "hrs-lists": lambda: (code("hrs"), [3, 5], "GuruswamiSudan", None),
    "hrs-hamming": lambda: (code("hrs"), [1, 2], None, hamming_errors),
    "hrs-erasures": lambda: (code("hrs"), [2, 3], "ErrorErasure", with_erasures),
    "lrs": lambda: (code("lrs"), [2, 4], None, None),
    "product": lambda: (code("product"), [9, 15], None, None),
    "ring": lambda: (code("ring Z/49"), [2, 3], None, None),
    "structured": lambda: (code("symmetric"), [2, 3], None, structured),
    "sage-grs": lambda: (grs(), [2, 3], None, None),
    "sage-grs-gao": lambda: (grs(), [2, 3], "Gao", None),
    "sage-grs-lists": lambda: (grs(), [3, 4], FastGuruswamiSudanDecoder(grs()), None),
    "sage-grs-symmetric": lambda: (grs(), [0.25, 0.5], None, symmetric_errors),
    "sage-gabidulin": lambda: (codes.GabidulinCode(GF(16, "z"), 4, 2), [1, 2], None, None),
    "sage-hamming": lambda: (codes.HammingCode(GF(2), 3), [1, 2], None, None),
    "sage-rm": lambda: (codes.ReedMullerCode(GF(2), 1, 3), [1, 2], None, None),
    "sage-quotient": lambda: (over_a_quotient(), [1, 3], "Gao", None),
}


def subcode_of_a_dual():
    C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2], 2)
    return C.dual_code().subcode([[1, 0]])


def punctured():
    return GeneralizedReedMullerCode(GF(2), 1, 3).punctured([0])


def extended():
    return GeneralizedReedMullerCode(GF(3), 1, 2).extended_code()


def soft_symbols(C):
    def channel(doubt):
        return lambda c: matrix(
            RDF, 7, 7, lambda x, i: (1 - doubt) * (c[i] == x) + doubt * random()
        )

    return channel


def gao(word):
    return code("hrs").decode_to_code(word)


# Those above were written by release 1.0.0, and these by the release in their name.
RUNS |= {
    "1.0.0-punctured": lambda: (punctured(), [1, 2], None, None),
    "1.0.0-extended": lambda: (extended(), [2, 4], None, None),
    "1.0.0-punctured-product": lambda: (code("product").punctured([0]), [9, 14], None, None),
    "1.1.0-function": lambda: (code("hrs"), [2, 4], gao, None),
    "1.1.0-punctured": lambda: (punctured(), [1, 2], None, None),
    "1.1.0-subcode": lambda: (subcode_of_a_dual(), [1, 2], None, None),
    "1.1.0-subcode-dual": lambda: (subcode_of_a_dual().dual_code(), [0, 1], None, None),
    "1.2.0-extended": lambda: (extended(), [2, 4], None, None),
    "1.2.0-parent": lambda: (subcode_of_a_dual(), [1, 2], "Parent", None),
    "1.2.0-soft": lambda: (HRS(GF(7), 1, 3), [0.25, 0.5], "KoetterVardy", soft_symbols),
}


def run(name, **options):
    C, weights, decoder, channel = RUNS[name]()
    return simulate(C, weights, 40, decoder, 5, channel=channel and channel(C), **options)


def interrupted(links, pending, run_here=schedule.run_here):
    yield from islice(run_here(links, pending), 13)
    raise KeyboardInterrupt


if __name__ == "__main__":
    directory = Path(sys.argv[1])
    directory.mkdir()
    warnings.simplefilter("ignore")
    for name in (name for name in RUNS if name.startswith(sys.argv[2])):
        run(name).save_json(directory / f"{name}.result.json")
        with patch.object(schedule, "run_here", interrupted):
            run(name, checkpoint=directory / f"{name}.checkpoint.json")
