# A user's script. Recent releases of Sage run one with the globals of ``sage.all``.
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from importlib.util import find_spec

from sage.coding.decoder import Decoder
from sage.coding.grs_code import GRSEvaluationVectorEncoder, GRSGaoDecoder

from sage_codes import *

C = codes.GeneralizedReedSolomonCode(GF(11).list(), 3)


class Misspelled(Decoder):
    def __init__(self, code):
        super().__init__(code, code.ambient_space(), "EvaluationVector")

    def decode_to_code(self, r):
        return r if r in self.code() else {"word": r}["wrod"]


try:
    print("counted", simulate(C, 1, 20, Misspelled).points)
except KeyError as error:
    print("the typo ends the run:", error)


@cached_function
def fast():
    return FastGRSDecoder(C)


@lru_cache
def cached():
    return fast()


def decode(y):
    return cached().decode_to_code(y)


class Renamed(GRSGaoDecoder):
    pass


executors = [lambda: ThreadPoolExecutor(int(1))]
if find_spec("distributed"):
    from distributed import Client

    local = {"host": "127.0.0.1", "protocol": "tcp://", "processes": False}
    local |= dict.fromkeys(["dashboard_address", "worker_dashboard_address"], "127.0.0.1:0")
    executors.append(lambda: Client(n_workers=int(1), threads_per_worker=int(1), **local))
for executor in executors:
    with executor() as workers:
        for decoder in (decode, Renamed):
            here, there = (simulate(C, [4, 5], 8, decoder, 1, e) for e in (None, workers))
            assert here.points == there.points and (here.rate(4), here.rate(5)) == (0, 1)
print("workers take its functions and classes")


class Backwards(GRSEvaluationVectorEncoder):
    def encode(self, word):
        return super().encode(word[::-1])

    def unencode_nocheck(self, c):
        return super().unencode_nocheck(c)[::-1]


register()
C.add_encoder("Backwards", Backwards)
C._default_encoder_name = "Backwards"
print("its encoder reads", C.decode_to_message(C.encode(vector(GF(11), [1, 2, 3])), "FastGao"))
