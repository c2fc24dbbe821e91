"""What every code, encoder, decoder and channel promises."""

import pytest
from sage.coding.abstract_code import AbstractCode
from sage.coding.channel import Channel
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder, EncodingError
from traces import check_trace
from zoo import (
    FACTORIES,
    attempt,
    check_contract,
    code,
    decoders,
    designed_distance,
    heaviest,
    in_rank_metric,
)

from sage_codes.all import Infinity, Integer, dumps, latex, loads, set_backend, set_random_seed


@pytest.fixture(params=FACTORIES)
def name(request):
    return request.param


def weights(C, radius):
    """Zero, the radius, and some weights beyond it."""
    found = {min(w, heaviest(C)) for w in (0, radius // 2, radius, radius + 1, C.length())}
    return sorted(w for w in found if C.metric() != "homogeneous" or C.sphere_size(w))


def lightest_error(C):
    return C.error_channel(
        next(w for w in range(1, 9) if C.metric() != "homogeneous" or C.sphere_size(w))
    )


def is_free(C):
    return not hasattr(C, "is_free") or C.is_free()


def test_code(name):
    C, twin = code(name), FACTORIES[name]()
    assert isinstance(C, AbstractCode)
    assert twin == C and not twin != C and hash(twin) == hash(C)  # noqa: SIM202
    assert loads(dumps(C)) == C and code("hrs" if name != "hrs" else "rm") != C
    assert repr(C) and "textnormal" in latex(C)
    assert all(isinstance(x, Integer) for x in (C.length(), C.dimension(), C.minimum_distance()))
    assert C.is_finite() == (C.cardinality() != Infinity)
    a, b = C.random_element(), C.an_element()
    assert all(c in C and c in C.ambient_space() for c in (a, b, a - b, C.zero()))
    assert C(a) == a and C.distance(a, b) == C.weight(a - b) and C.weight(b) >= C.minimum_distance()
    twin.rename("renamed")
    assert twin in {C} and twin.decoder() in {C.decoder()} and twin.encoder() in {C.encoder()}
    assert lightest_error(twin) in {lightest_error(C)}
    if C.cardinality() <= 300:
        words = list(C)
        assert len(set(words)) == len(C) == C.cardinality() and words[-1] == C[len(C) - 1]


@pytest.mark.parametrize("encoder", ["EvaluationVector", "EvaluationPolynomial"])
def test_encoder(name, encoder):
    C = code(name)
    E, c = C.encoder(encoder), C.random_element()
    assert isinstance(E, Encoder) and loads(dumps(E)) == E and hash(loads(dumps(E))) == hash(E)
    assert repr(C) in repr(E) and latex(E)
    message = E.unencode(c)
    assert message in E.message_space() and E.encode(message) == c == C.encode(message, encoder)
    vector = C.encoder().message_space().random_element()
    assert C.unencode(C.encode(vector)) == vector or not is_free(C)
    if C.minimum_distance() > 1:
        wrong = lightest_error(C)(c)
        assert wrong not in C
        with pytest.raises(EncodingError):
            E.unencode(wrong)


def test_channel(name):
    C = code(name)
    c = C.random_element()
    for weight in weights(C, 2):
        channel = C.error_channel(weight)
        assert isinstance(channel, Channel) and loads(dumps(channel)) == channel and latex(channel)
        set_random_seed(weight)
        received = channel(c)
        assert C.distance(c, received) == weight and received in channel.output_space()
        set_random_seed(weight)
        with set_backend("generic"):
            assert channel.transmit(c) == received


def test_decoders(name):
    C = code(name)
    source = C._parent_ if name == "subcode large" else C
    assert 2 * C.decoder().decoding_radius() + 2 >= designed_distance(source)
    for D in decoders(C):
        assert isinstance(D, Decoder) and loads(dumps(D)) == D and hash(loads(dumps(D))) == hash(D)
        assert repr(C) in repr(D) and latex(D)
        pairs = "error-erasure" in D.decoder_type()
        assert (
            D.input_space().cartesian_factors()[0] if pairs else D.input_space()
        ) == C.ambient_space()
        assert D.connected_encoder() == C.encoder()
        assert D.backend() in ("avx2", "pclmul", "neon", "pmull", "portable", "generic")
        inputs, answers = [], []
        for weight in weights(C, D.decoding_radius()):
            sent = C.random_element() if weight else C.zero()
            received = C.error_channel(weight)(sent)
            answers.append(check_contract(D, sent, received))
            inputs.append((received, set()) if "error-erasure" in D.decoder_type() else received)
            if isinstance(answers[-1], list):
                assert D.decode_to_message(received) == [C.unencode(c) for c in answers[-1]]
            elif answers[-1] is not None:
                assert C.encode(D.decode_to_message(inputs[-1])) == answers[-1]
            if hasattr(D, "trace") and not name.startswith(("ring Z/N", "ring M_2(Z/6)")):
                if answers[-1] is None:
                    pytest.raises(DecodingError, D.trace, received)
                else:
                    check_trace(D, received, answers[-1])
        assert D.decode_many(iter(inputs)) == answers and D.decode_many([]) == []
        if C.backend() != "generic":
            with set_backend("generic"):
                assert D.decode_many(inputs[-3:-1]) == answers[-3:-1]


def test_erasures(name):
    C = code(name)
    if "ErrorErasure" not in C.decoders_available():
        assert name.startswith(("own", "subcode"))
        return
    D, most = C.decoder("ErrorErasure"), designed_distance(C) - 1
    for count in sorted({0, min(1, most), most // 2, most}):
        splits = {(0, count), (count, 0), (count // 2, count - count // 2)}
        for erasures in splits if in_rank_metric(C) else [count]:
            sent, radius = C.random_element(), D.decoding_radius(count)
            channel = C.error_erasure_channel(radius, erasures)
            assert loads(dumps(channel)) == channel and D.decode_to_code(channel(sent)) == sent
            if radius + count < heaviest(C):
                found = attempt(D, C.error_erasure_channel(radius + 1, erasures)(sent))
                assert found is None or (found != sent and found in C)
    with pytest.raises(DecodingError, match="erasures weigh"):
        D.decode_to_code((C.zero(), set(range(C.length()))))


def test_subcode(name):
    C = code(name)
    words = [C.an_element(), C.random_element()]
    if not C.is_finite():
        S = C.subcode(map(C.unencode, words))
        assert all(c in S for c in words) and S.metric() == C.metric() and loads(dumps(S)) == S
        assert S.weight(C.error_channel(2)(C.zero())) == 2 == C.weight(S.error_channel(2)(C.zero()))
        return
    first = C.unencode(words[0])
    S = C.subcode([first, 0 * first, -first])
    assert S.dimension() == 1 and words[0] in S
    if is_free(C):
        assert S.cardinality() == C.base_ring().cardinality() and S.encode([1]) == words[0]
        assert S.rate() * C.dimension() == C.rate()
    assert S.metric() == C.metric() and loads(dumps(S)) == S
    assert S.ambient_space() is C.ambient_space() and S.random_element() in C
    assert S.sphere_size(1) == C.sphere_size(1)
    for weight in weights(C, 2):
        assert S.weight(C.error_channel(weight)(C.zero())) == weight
    if C.cardinality() <= 400:
        assert sum(c in S for c in C) == len(S) and S.minimum_distance() >= C.minimum_distance()
    assert C.subcode([0 * first]).list() == C.subcode([]).list() == [C.zero()]
