"""Reed-Solomon decoders outside Sage, each on its own RS[255, 223] with 16 errors a word."""

import ctypes
import ctypes.util
import sys
from pathlib import Path

import numpy as np


def _corrupt(codeword, rng):
    word = np.array(codeword, np.uint8)
    word[rng.choice(255, 16, replace=False)] ^= rng.integers(1, 256, 16, np.uint8)
    return word


def galois():
    """Return the decoding function and the pairs (received, sent)."""
    from galois import ReedSolomon

    code, rng = ReedSolomon(255, 223), np.random.default_rng(0)
    sent = [code.encode(code.field.Random(223, seed=i)) for i in range(20)]
    pairs = [(code.field(_corrupt(c, rng)), c) for c in sent]
    return lambda word: code.decode(word, output="codeword"), pairs


def libfec():
    """The same for Phil Karn's C library, or ``None`` if it is not installed."""
    unpacked = next(Path(sys.prefix).glob("libfec/**/libfec.so.0"), None)
    path = ctypes.util.find_library("fec") or unpacked
    if path is None:
        return None
    library, rng = ctypes.CDLL(str(path)), np.random.default_rng(0)
    library.init_rs_char.restype = ctypes.c_void_p
    code = ctypes.c_void_p(library.init_rs_char(8, 0x11D, 1, 1, 32, 0))
    block = ctypes.c_char * 255

    def decode(word):
        data = block.from_buffer_copy(word)
        library.decode_rs_char(code, data, None, 0)
        return data.raw

    pairs = []
    for _ in range(20):
        message, parity = rng.bytes(223), ctypes.create_string_buffer(32)
        library.encode_rs_char(code, message, parity)
        sent = message + parity.raw
        pairs.append((_corrupt(list(sent), rng).tobytes(), sent))
    return decode, pairs
