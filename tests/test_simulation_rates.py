"""Error probabilities, their bounds from runs over weights, and plots."""

from collections import Counter
from dataclasses import replace
from math import erfc, sqrt

import numpy as np
import pytest
from matplotlib import pyplot
from scipy.stats import binom, chisquare
from zoo import HRS, code, points, ring_code, series

from sage_codes.all import (
    GF,
    QQ,
    MatrixSpace,
    SimulationResult,
    Zmod,
    channels,
    codes,
    dumps,
    loads,
    matrix,
    set_backend,
    simulate,
)
from sage_codes.simulation.result import Point
from sage_codes.simulation.symmetric import ArraySymmetricChannel, SymmetricChannel

RS = codes.GeneralizedReedSolomonCode(points(GF(256, "a"), 255), 223)
SMALL = HRS(GF(7), 1, 3)
# AFF3CT's reference run of RS[255,223], from about 1,000 errors each, by Eb/N0 in dB.
PUBLISHED = {5.4: 2.16e-1, 6.0: 4.95e-3, 6.4: 9.02e-5}


def symbol_error_probability(decibels):
    return 1 - (1 - erfc(sqrt(223 / 255 * 10 ** (decibels / 10))) / 2) ** 8


@pytest.mark.slow
def test_the_published_curve():
    by_weight = simulate(RS, range(17, 45), 400, seed=1)
    for decibels, rate in PUBLISHED.items():
        p = symbol_error_probability(decibels)
        low, high = by_weight.word_error_rate(p)
        assert 0.9 * rate < low <= binom.sf(16, 255, p) <= high * (1 + 1e-9) < 1.1 * rate
        if rate > 1e-3:
            low, high = simulate(RS, p, 20000, seed=1, channel="symmetric").interval(
                p, confidence=0.999
            )
            assert low < rate < high
    low, high = by_weight.word_error_rate(0.006)
    assert 1e-13 < low < high < 1.02 * low < 1e-11


@pytest.mark.parametrize(
    "channel",
    [
        SymmetricChannel(GF(3) ** 2, 0.3),
        ArraySymmetricChannel(HRS([GF(3)(0)], 2, 1), 0.3),
        ArraySymmetricChannel(ring_code(Zmod(4), 2, 1), 0.3),
        ArraySymmetricChannel(ring_code(MatrixSpace(GF(2), 2), 1, 1), 0.3),
    ],
)
def test_the_symmetric_channel(channel):
    V = channel.input_space()
    sent, q, n = V.an_element(), int(V.base_ring().cardinality()), len(V.an_element())
    errors = [channel(sent) - sent for _ in range(3000)]
    weights, seen = {str(e): int(e.hamming_weight()) for e in errors}, Counter(map(str, errors))
    expected = [3000 * (0.3 / (q - 1)) ** weights[e] * 0.7 ** (n - weights[e]) for e in seen]
    assert len(seen) == q**n and chisquare(list(seen.values()), expected).pvalue > 1e-4


@pytest.mark.parametrize(
    ("C", "decoder", "radius"),
    [
        (SMALL, None, 2),
        (SMALL, SMALL.decode_to_code, 2),
        (code("ring M_2(Z/25)"), None, 1),
        (codes.HammingCode(GF(2), 3), None, 1),
    ],
)
def test_rates_on_the_symmetric_channel(C, decoder, radius):
    result = simulate(C, [0, QQ(1) / 5, 1], 1000, decoder, 1, channel="symmetric")
    low, high = result.interval(0.2, confidence=0.999)
    assert low < binom.sf(radius, int(C.length()), 0.2) < high
    assert (result.rate(0), result.rate(1), result.radius) == (0, 1, None)


def test_probabilities_in_tables_and_files(tmp_path):
    def run(p=0.25, **options):
        return simulate(SMALL, [p], 50, seed=1, channel="symmetric", **options)

    result = run(checkpoint=tmp_path / "run.json")
    with set_backend("generic"):
        assert run() == result == run(checkpoint=tmp_path / "run.json")
    pytest.raises(ValueError, run, 0.26, checkpoint=tmp_path / "run.json")
    result.save_csv(tmp_path / "run.csv")
    for loaded in (SimulationResult.load_json(tmp_path / "run.json"), loads(dumps(result))):
        for text in (repr(loaded), loaded._repr_html_(), (tmp_path / "run.csv").read_text()):
            assert "probability" in text and "weight" not in text
    assert result.plot().get_xlabel() == "symbol error probability"
    pyplot.close("all")
    for C, options in (
        (SMALL, {"weights": 2}),
        (SMALL, {"weights": -0.1}),
        (code("rsg rational"), {}),
        (SMALL, {"decoder": "ErrorErasure"}),
    ):
        with pytest.raises(ValueError, match="channel"):
            simulate(C, **{"weights": 0.1, "trials": 1, "channel": "symmetric", **options})
    pytest.raises(TypeError, simulate, SMALL, 0.1, 1, channel="Gaussian")


def test_bounds_assume_nothing_of_other_weights():
    chances = binom.pmf(range(8), 7, 0.3)
    result = simulate(SMALL, [1, 4], 50, seed=1)
    low, high = result.word_error_rate(0.3)
    assert (low, high) == pytest.approx((chances[4] * result.interval(4)[0], chances[3:].sum()))
    unguaranteed = replace(result, radius=None)
    (_, first), (fourth, _) = (result.interval(w, confidence=0.95) for w in (1, 4))
    assert unguaranteed.word_error_rate(0.3, 0.9) == pytest.approx(
        (chances[4] * fourth, 1 - chances[1] * (1 - first))
    )
    assert replace(result, points=(Point(4),)).word_error_rate(0.3) == pytest.approx((0, high))
    assert result.word_error_rate(0) == (0, 0) and result.word_error_rate(1) == (0, 1)
    for arguments in ((1.5,), (-1,), ("half",), (0.1, 1)):
        pytest.raises((TypeError, ValueError), result.word_error_rate, *arguments)


def test_bounds_meet_a_direct_run_beyond_the_radius():
    C = code("product")
    low, high = simulate(C, range(10, 26), 300, seed=1, max_failures=200).word_error_rate(0.45)
    direct = simulate(C, 0.45, 3000, seed=1, channel="symmetric").interval(0.45)
    assert low < direct[1] and direct[0] < high < 0.8 * binom.sf(9, 25, 0.45)


@pytest.mark.parametrize(
    ("C", "weights", "channel"),
    [
        (code("hrs"), 3, None),
        (code("lrs"), 3, None),
        (code("rsg rational"), 2, None),
        (SMALL, 0.5, "symmetric"),
        (SMALL, 3, lambda w: lambda y: y),
        (SMALL, 3, lambda w: SMALL.error_channel(w + 1)),
        (SMALL, 3, lambda w: channels.StaticErrorRateChannel(SMALL.ambient_space(), (0, w))),
    ],
)
def test_bounds_need_uniform_hamming_errors(C, weights, channel):
    with pytest.raises(ValueError, match="Hamming weights, but"):
        simulate(C, weights, 2, channel=channel).word_error_rate(0.1)


def test_errors_over_a_quotient_are_uniform():
    field = GF(2)["x"].quotient(GF(4).modulus())
    C = codes.LinearCode(matrix(field, [1, 1]))
    for weight, channel in ((2, None), (1, "symmetric")):
        seen = set()
        simulate(C, weight, 40, lambda y, seen=seen: seen.add(y[0] - y[1]), 1, channel=channel)
        assert len(seen) == 4
    assert simulate(C, 1, 1, lambda y: y).length == 2
    R = ring_code(series(GF(2), 2), 2, 1)
    sages = channels.StaticErrorRateChannel(R.ambient_space(), 1)
    pytest.raises(ValueError, simulate(R, 1, 1, channel=sages).word_error_rate, 0.1)


def test_plots_are_ordinary_artists():
    first, second, third = (simulate(SMALL, [2, 3], 20, label=label) for label in "abc")
    ax = pyplot.subplots()[1]

    def legend():
        return [text.get_text().split(" (")[0] for text in ax.get_legend().get_texts()]

    ax.plot([2, 3], [0.1, 1], label="theory")
    third.plot(ax=first.plot(second, ax=ax, log=True), log=True)
    entries = ["theory", "a", "b", "c", "no error seen: upper 95% bound"]
    assert legend() == entries
    ax.legend()
    assert sorted(legend()) == sorted(entries)
    ax.figure.draw_without_rendering()
    assert ax.get_xlim()[0] < 2 and ax.get_xlim()[1] > 3
    for lines in (
        [bars[0] for bars in ax.containers],
        [line for line in ax.lines if line.get_marker() == "v" and len(line.get_xdata())],
    ):
        assert all(line.get_transform() is ax.transData for line in lines)
        assert [list(line.get_xdata()) for line in lines] in ([[2]] * 3, [[3]] * 3)
        assert min(np.diff([line.get_markersize() for line in lines])) >= 3
        assert [line.get_fillstyle() for line in lines] == ["full", "none", "none"]
    assert len({bars[0].get_marker() for bars in ax.containers}) == 3
    assert all(bars[2][0].get_transform() is ax.transData for bars in ax.containers)
    ax.clear()
    second.plot(ax=ax)
    assert legend() == ["b"]
    pyplot.close(ax.figure)


def test_a_plot_keeps_the_users_axes():
    result, ax = simulate(SMALL, [2, 3], 4, seed=1), pyplot.subplots()[1]
    ax.semilogy([2, 3], [0.1, 1])
    ax.set(xlabel="t", ylabel="FER", xticks=[2.5])
    result.plot(ax=ax)
    assert (ax.get_yscale(), ax.get_xlabel(), ax.get_ylabel()) == ("log", "t", "FER")
    assert list(ax.get_xticks()) == [2.5] and "v" in [line.get_marker() for line in ax.lines]
    ax.clear()
    simulate(SMALL, 0.1, 1, channel="symmetric").plot(ax=result.plot(ax=ax))
    assert ax.get_xlabel() == "error weight or symbol error probability"
    pyplot.close(ax.figure)
