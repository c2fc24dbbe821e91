"""Monte Carlo estimates of how often a decoder fails."""

import warnings
from contextlib import closing
from dataclasses import replace
from math import isfinite
from numbers import Real
from os import PathLike
from time import monotonic
from typing import Any

from sage.coding import channel as sage_channels
from sage.coding.abstract_code import AbstractCode
from sage.coding.channel import Channel
from sage.coding.decoder import Decoder

from sage_codes.accelerated import FAST_DECODERS, FastGabidulinDecoder, FastGRSDecoder
from sage_codes.common.arguments import brief, distinct, integer, is_integer, sequence
from sage_codes.engines.arithmetic import random_generator
from sage_codes.framework.code import EvaluationCode
from sage_codes.simulation import schedule
from sage_codes.simulation.checkpoint import Checkpoint, fingerprint
from sage_codes.simulation.result import Point, SimulationResult
from sage_codes.simulation.trials import Link

_SAVE_SECONDS = 2


def _decoder(code: Any, decoder: Any) -> Any:
    """
    Return the decoder for a name, a decoder or ``None``.

    EXAMPLES::

        sage: from sage_codes.simulation.run import _decoder
        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: _decoder(C, None)
        Fast Gao decoder for [7, 2, 6] Reed-Solomon Code over GF(7)
    """
    if not isinstance(code, AbstractCode):
        raise TypeError(f"code must be a code, not {brief(code)}")
    for fast in (FastGRSDecoder, FastGabidulinDecoder):
        if decoder is None and isinstance(code, fast._families):
            return fast(code)
    if decoder is None or isinstance(decoder, str):
        return code.decoder(decoder)
    if not isinstance(decoder, Decoder):
        raise TypeError(f"decoder must be a decoder or its name, not {brief(decoder)}")
    if decoder.code() is not code and decoder.code() != code:
        raise ValueError(f"decoder must belong to {code}, not to {decoder.code()}")
    return decoder


def _channel(code: Any, weight: Any) -> Any:
    """
    Return the channel of errors of this weight in the code's metric.

    EXAMPLES::

        sage: from sage_codes.simulation.run import _channel
        sage: _channel(codes.HammingCode(GF(2), 3), 1).number_errors()
        (1, 1)
    """
    if isinstance(code, FastGabidulinDecoder._families):
        code = FastGabidulinDecoder(code)._inner.code()
    if isinstance(code, EvaluationCode):
        return code.error_channel(weight)
    if code.metric() != "Hamming":
        raise ValueError(f"channel must be given for this code in the {code.metric()} metric")
    weight = integer("weight", weight, 0, code.length())
    return sage_channels.StaticErrorRateChannel(code.ambient_space(), weight)


def _links(code: Any, decoder: Any, channel: Any, weights: list[Any]) -> list[Link]:
    """
    Return the code, the channel and the decoder for each weight.

    EXAMPLES::

        sage: from sage_codes.simulation.run import _links
        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: _links(C, C.decoder(), None, [1])[0].channel
        Channel with errors of NRT weight 1 for [8, 4, 5] HRS code of multiplicity 2 over GF(7)
    """
    if type(decoder) in FAST_DECODERS.values():
        decoder = decoder._inner
        code = decoder.code()
    if channel is None and "error-erasure" in _kind(decoder):
        raise ValueError(
            "channel must be given for a decoder of erasures, as a function of the weight"
        )
    if channel is None:
        channels = [_channel(code, weight) for weight in weights]
    elif isinstance(channel, Channel) and len(weights) == 1:
        channels = [channel]
    elif callable(channel) and not isinstance(channel, Channel):
        channels = list(map(channel, weights))
    else:
        raise TypeError(
            f"channel must be a function from a weight to a channel, or a channel if there is "
            f"one weight, not {brief(channel)}"
        )
    for found in channels:
        if not callable(found):
            raise TypeError(f"channel must return channels, not {brief(found)}")
        if isinstance(found, Channel) and found.input_space() != code.ambient_space():
            raise ValueError(f"channel must take words of {code.ambient_space()}, unlike {found}")
    return [Link(code, found, decoder) for found in channels]


def _kind(decoder: Any) -> set[str]:
    """
    Return the type of a decoder. A user's may have none.

    EXAMPLES::

        sage: from sage_codes.simulation.run import _kind
        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: "list-decoder" in _kind(C.decoder())
        False
    """
    return getattr(decoder, "_decoder_type", set())


def _radius(decoder: Any, points: list[Point]) -> int | None:
    """
    Return the guarantee, unless erasures or a channel's own parameter make it meaningless.

    EXAMPLES::

        sage: from sage_codes.simulation.result import Point
        sage: from sage_codes.simulation.run import _radius
        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: _radius(C.decoder(), [Point(int(1))])
        2
    """
    if "error-erasure" in _kind(decoder) or any(isinstance(p.weight, float) for p in points):
        return None
    try:
        return int(decoder.decoding_radius())
    except (NotImplementedError, TypeError):  # Sage makes the method optional
        return None


def _weight(value: Any) -> int | float:
    """
    Return a weight, or the parameter of a user's channel, as a number of Python's.

    EXAMPLES::

        sage: from sage_codes.simulation.run import _weight
        sage: _weight(3), _weight(1 / 4)
        (3, 0.25)
    """
    if is_integer(value):
        return int(value)
    if not isinstance(value, Real) or not isfinite(value):
        raise TypeError(f"weights must hold finite numbers, not {brief(value)}")
    return float(value)


def simulate(
    code: Any,
    weights: Any,
    trials: int,
    decoder: Any = None,
    seed: int | None = None,
    executor: Any = None,
    *,
    channel: Any = None,
    max_failures: int | None = None,
    label: str | None = None,
    progress: bool | None = None,
    checkpoint: str | PathLike[str] | None = None,
) -> SimulationResult:
    """
    Send random codewords through a channel and a decoder, and count the outcomes.

    After Ctrl-C or a lost worker this warns, and returns the trials that have finished.

    INPUT:

    - ``code`` -- a code of this package or of Sage
    - ``weights`` -- the weights of the errors, or one weight
    - ``trials`` -- the number of trials at each weight
    - ``decoder`` -- a decoder or its name; by default the code's own, or the fast one for
      Sage's GRS and Gabidulin codes
    - ``seed`` -- an integer; by default one drawn from Sage's random state
    - ``executor`` -- a ``concurrent.futures`` executor or a Dask client; by default none
    - ``channel`` -- a function from a weight to a channel; the weights may then be any numbers
    - ``max_failures`` -- end a weight after this many failures and miscorrections
    - ``label`` -- the name in tables and plots
    - ``progress`` -- whether to show a bar; by default in terminals and notebooks
    - ``checkpoint`` -- a file that is kept up to date, and from which the same call resumes

    OUTPUT: a :class:`SimulationResult`

    EXAMPLES::

        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: simulate(C, [2], 100, seed=1, label="Gao")
        Gao (radius 2, seed 1)
        weight  trials  successes  failures  miscorrections  error rate  95% interval
             2     100        100         0               0           0   [0, 0.0362]
    """
    from tqdm.auto import tqdm

    decoder, trials = _decoder(code, decoder), integer("trials", trials, 1)
    given = [weights] if isinstance(weights, Real) else sequence("weights", weights)
    points = [Point(_weight(w)) for w in given]
    integer("the number of weights", len(points), 1)
    distinct("weights", given, points)
    seed = None if seed is None else integer("seed", seed)
    enough = trials if max_failures is None else integer("max_failures", max_failures, 1)
    if not isinstance(label, str | None):
        raise TypeError(f"label must be a string, not {brief(label)}")
    links, file = _links(code, decoder, channel, given), None
    if checkpoint is not None:
        file = Checkpoint(checkpoint, fingerprint(links, [points, trials, enough]))
        if earlier := file.load(seed):
            points, seed = list(earlier.points), earlier.seed
    seed = int(random_generator().integers(2**32)) if seed is None else seed
    name = repr(decoder) if label is None else label
    blank = SimulationResult(
        name, repr(code), repr(decoder), _radius(decoder, points), seed, False, ()
    )

    def finished(i: int) -> bool:
        return points[i].trials >= trials or points[i].errors >= enough

    def snapshot() -> SimulationResult:
        result = replace(
            blank, points=tuple(points), complete=all(map(finished, range(len(points))))
        )
        if file:
            file.save(result)
        return result

    def add(i: int, outcomes: bytes, sizes: list[int]) -> None:
        errors = [j for j, outcome in enumerate(outcomes, 1) if outcome]
        needed = enough - points[i].errors
        end = errors[needed - 1] if len(errors) >= needed else len(outcomes)
        points[i] = points[i]._plus(
            outcomes[:end], sizes[:end] * ("list-decoder" in _kind(decoder))
        )

    def done() -> int:
        return sum(trials if finished(i) else point.trials for i, point in enumerate(points))

    snapshot()  # a path that cannot be written fails before the work
    pending, saved = schedule.batches(points, trials, seed, finished), monotonic()
    stream: Any = (
        schedule.run_here(links, pending)
        if executor is None
        else schedule.run_on(executor, links, pending)
    )
    in_notebook = any(cls.__name__ == "tqdm_notebook" for cls in tqdm.__mro__)
    hidden = not progress if progress is not None else False if in_notebook else None
    try:
        with (
            closing(stream),
            tqdm(
                total=trials * len(points),
                initial=done(),
                unit="trial",
                disable=hidden,
                leave=False,
            ) as bar,
        ):
            for i, batch in stream:
                if not finished(i):
                    add(i, *batch)
                    bar.update(done() - bar.n)
                if monotonic() - saved > _SAVE_SECONDS:
                    snapshot()
                    saved = monotonic()
    except BaseException as error:
        if not (isinstance(error, KeyboardInterrupt) or schedule.is_lost_worker(error)):
            raise
        cause = (
            "interrupted"
            if isinstance(error, KeyboardInterrupt)
            else f"a worker was lost ({error!r})"
        )
        warnings.warn(f"the simulation is incomplete: {cause}", RuntimeWarning, stacklevel=2)
    finally:
        result = snapshot()
    return result
