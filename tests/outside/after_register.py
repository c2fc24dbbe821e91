"""The routes through Sage's own methods. This changes Sage's classes, so it has a process of its own."""

import pytest

from sage_codes.all import GF, channels, codes, dumps, loads, register, to_integers

# isort: split
# Sage 9.5 must have started before this import.
from sage.coding.linear_code import LinearCodeNearestNeighborDecoder


def samples():
    K = GF(16, "a")
    grs = codes.GeneralizedReedSolomonCode(K.list()[1:], 5, K.list()[1:])
    return {
        "GRS": grs,
        "punctured": codes.PuncturedCode(grs, [1, 2]),
        "Gabidulin": codes.GabidulinCode(K, 4, 2),
        "RM": codes.ReedMullerCode(GF(4, "b"), 1, 2),
        "binary RM": codes.ReedMullerCode(GF(2), 1, 3),
        "BCH": codes.BCHCode(GF(2), 15, 5),
        "Goppa": codes.GoppaCode(K["x"]([K.gen() ** 3, 1, 1]), K.list()),
        "subfield": codes.SubfieldSubcode(codes.GeneralizedReedSolomonCode(K.list(), 12), GF(2)),
    }


def outcome(call, *arguments, **options):
    try:
        return repr(call(*arguments, **options))
    except (TypeError, ValueError) as error:
        return repr(error)


def sages_answers():
    found = samples()
    answers = [outcome(C.punctured([0]).decoder) for C in (found["GRS"], found["punctured"])]
    answers.append(repr(codes.CyclicCode(field=GF(2), length=7, D=[1]).decoder()))
    for name in ("GRS", "punctured", "Gabidulin", "binary RM", "BCH"):
        C = found[name]
        c = C.gens()[1]
        answers += [repr(C.decoder()), C.decoder() is C.decoder(), outcome(C.decode_to_message, c)]
        answers += [outcome(C.decoder, None, wrong=1), outcome(C.decoder, "Unknown")[:40]]
    return answers


before = sages_answers()
register()
assert sages_answers() == before

for kind, C in samples().items():
    message = C.encoder().message_space().random_element()
    c = C.encode(message)
    y = channels.StaticErrorRateChannel(C.ambient_space(), 1)(c)
    assert C.encode_array([to_integers(message)]).tolist() == [to_integers(c)], kind
    if "RM" not in kind:
        assert C.decode_to_message(y, "FastGao") == message and C.decoder("FastGao") is C.decoder(
            "FastGao"
        ), kind
        assert C.decode_to_message(y, "FastGao").parent() == message.parent(), kind
        assert loads(dumps(C)).decode_to_code(y, "FastGao") == c, kind
    if kind in ("GRS", "punctured", "Gabidulin"):
        assert C.decode_to_message((y, set((y - c).support())), "FastErrorErasure") == message, kind
    if kind in ("GRS", "punctured", "RM", "binary RM"):
        name = "PellikaanWu" if "RM" in kind else "FastGuruswamiSudan"
        assert C.decode_to_message(c, name) == C.decode_to_message(y, name, tau=1) == [message], (
            kind
        )
        assert C.decode_to_message(y, name, 0) == [] and C.decode_to_message(
            y, name, parameters=(1, 1)
        ) == [message], kind
        for error in (TypeError, ValueError):
            with pytest.raises(error, match="tau must be an integer"):
                C.decoder(name, tau=1.5)

with pytest.raises(ValueError, match="must be Sage's GeneralizedReedSolomonCode"):
    codes.HammingCode(GF(2), 3).punctured([0]).decoder("FastGao")

for C in samples().values():
    for name in [name for name in C.decoders_available() if name.startswith("Fast")]:
        C.add_decoder(name, LinearCodeNearestNeighborDecoder)
        for D in (C, loads(dumps(C))):
            assert type(D.decoder(name)) is LinearCodeNearestNeighborDecoder
    assert not C.encode_array([[0] * C.dimension()]).any()
