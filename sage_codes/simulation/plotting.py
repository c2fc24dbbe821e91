"""
Results as matplotlib artists

All that a plot knows is in its artists, so the axes may be cleared, and given a new legend.
"""

from textwrap import fill
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from sage_codes.simulation.quantities import DECIBELS, PARAMETER, PROBABILITY

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from sage_codes.simulation.result import SimulationResult

_MARKERS = "osDPXh*"
_TRIANGLE = "no error seen: upper 95% bound"
_NOTE = "sage_codes_note"  # the attribute of a result's error bars that holds the following


class _Note(NamedTuple):
    """A result's label as plain text and as matplotlib reads it, and what its weights are."""

    plain: str
    escaped: str
    quantity: str


def _note(result: "SimulationResult") -> _Note:
    r"""
    Return the note of a result. A legend drops a label that starts with an underscore.

    EXAMPLES::

        sage: from sage_codes.simulation.plotting import _note
        sage: print(_note(simulate(codes.HammingCode(GF(2), 3), 1, 1, label="$1")).escaped)
        \$1
    """
    label = result.label + f" (dashed: radius {result.radius})" * (result.radius is not None)
    plain = "\n".join(fill(line, 60) for line in label.split("\n"))
    escaped = "\N{ZERO WIDTH SPACE}" * (plain[:1] in "_") + plain.replace("$", r"\$")
    return _Note(plain, escaped, result.quantity)


def _draw(result: "SimulationResult", ax: "Axes", log: bool) -> None:
    """
    Draw a result. Its markers are open and larger than the earlier ones, so that none hides another.

    EXAMPLES::

        sage: result = simulate(HyperderivativeReedSolomonCode(GF(5), 1, 3), [1, 2], 20, seed=1, label="Gao")
        sage: [bars[0].get_marker() for bars in result.plot(result).containers]  # indirect doctest
        ['o', 's']
    """
    index, note = sum(hasattr(bars, _NOTE) for bars in ax.containers), _note(result)
    run = sorted(point for point in result if point.trials)
    seen = [point.weight for point in run if point.errors or not log]
    rates = np.array([result.rate(w) for w in seen])
    bounds = np.array([result.interval(w) for w in seen]).reshape(-1, 2).T
    marker, size = _MARKERS[index % len(_MARKERS)], 4 + 3 * (index % len(_MARKERS))
    filling: Literal["none", "full"] = "none" if index else "full"
    bars = ax.errorbar(
        seen,
        rates,
        abs(bounds - rates),
        marker=marker,
        markersize=size,
        fillstyle=filling,
        capsize=3,
        label=note.escaped,
    )
    setattr(bars, _NOTE, note)
    colour = bars.lines[0].get_color()
    # On a logarithmic scale, a rate of 0 shows as its upper bound.
    if unseen := [point.weight for point in run if point.weight not in seen]:
        tops = [result.interval(w)[1] for w in unseen]
        ax.plot(
            unseen,
            tops,
            "v",
            color=colour,
            markersize=5 + 4 * (index % len(_MARKERS)),
            fillstyle=filling,
        )
        if all(line.get_label() != _TRIANGLE for line in ax.lines):
            ax.plot([], [], "v", color="grey", markersize=5, label=_TRIANGLE)
    if result.radius is not None:
        ax.axvline(result.radius, color=colour, linestyle=(4 * index, (4, 4)), linewidth=1)


def _quantities(ax: "Axes") -> str:
    """
    Return what the weights of the results on these axes are.

    EXAMPLES::

        sage: from sage_codes.simulation.plotting import _quantities
        sage: C = RingGRSCode(GF(5), 2)
        sage: _quantities(simulate(C, 1, 1).plot(simulate(C, 0.1, 1, channel="symmetric")))
        'error weight or symbol error probability'
    """
    notes = [getattr(bars, _NOTE) for bars in ax.containers if hasattr(bars, _NOTE)]
    return " or ".join(dict.fromkeys(note.quantity for note in notes))


def plot(results: list["SimulationResult"], ax: "Axes | None", log: bool) -> "Axes":
    """
    Draw each result's rates and radius, and make a legend of all that the axes hold.

    The scales, the labels and the ticks that the user has set stay.

    EXAMPLES::

        sage: from sage_codes.simulation.plotting import plot
        sage: result = simulate(HyperderivativeReedSolomonCode(GF(5), 1, 3), [1, 2], 20, seed=1, label="Gao")
        sage: [text.get_text() for text in plot([result], None, True).get_legend().get_texts()]
        ['Gao (dashed: radius 1)', 'no error seen: upper 95% bound']
    """
    from matplotlib import pyplot, ticker

    if ax is None:
        ax = pyplot.subplots(figsize=(7, 4.5), layout="constrained")[1]
    log, named = log or ax.get_yscale() == "log", ax.get_xlabel() in ("", _quantities(ax))
    for result in results:
        _draw(result, ax, log)
    entries = sorted(
        zip(*ax.get_legend_handles_labels(), strict=True), key=lambda entry: entry[1] == _TRIANGLE
    )
    handles, labels = zip(*entries, strict=True)
    legend = ax.legend(handles, labels, fontsize="small")
    for text, handle in zip(legend.get_texts(), handles, strict=True):
        note = getattr(handle, _NOTE, None)
        if note and note.escaped == text.get_text():
            text.set(text=note.plain, parse_math=False, usetex=False)
    quantities = _quantities(ax)
    if named:
        ax.set_xlabel(quantities)
    if not ax.get_ylabel():
        ax.set_ylabel("word error rate")
    if log and ax.get_yscale() != "log":
        ax.set_yscale("log")
    whole = not any(name in quantities for name in (PROBABILITY, PARAMETER, DECIBELS))
    if isinstance(ax.xaxis.get_major_locator(), ticker.MaxNLocator):  # the user set no ticks
        ax.xaxis.set_major_locator(
            ticker.MaxNLocator(integer=True) if whole else ticker.AutoLocator()
        )
    return ax
