"""Results over evaluations or time: convergence, and the share of runs that have reached a target."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from rsp_bench.problem.instance import Floats
from rsp_bench.report.convergence import Convergence
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.style import Look, gap_scale, new_figure, short_names
from rsp_bench.report.yardsticks import excess

_POINTS = 150
_TARGETS = {"Within 10%": 1.1, "Within 1%": 1.01, "At the lowest known cost": 1.0}


def convergence(outcome: Outcome, curves: Convergence, looks: dict[str, Look], cases: list[str]) -> Figure:
    columns = min(2, len(cases))
    rows = math.ceil(len(cases) / columns)
    names = short_names(outcome.names)
    figure = new_figure(max(1.2 + 2.6 * rows, 0.2 + 0.27 * len(curves.labels)))
    for at, case in enumerate(cases):
        axes = figure.add_subplot(rows, columns, at + 1)
        highest = 0.0
        spent = {label: curves.spent[case, label] for label in curves.labels if (case, label) in curves.spent}
        yardstick = outcome.landmarks[case].lowest_reached
        for label, end in spent.items():
            moments = _moments(curves, max(spent.values()), end)
            # Quartiles that are runs' own costs: there is no value between a cost and none yet.
            quartiles = np.quantile(curves.costs(case, label, moments), [0.25, 0.5, 0.75], 0, method="inverted_cdf")
            gaps = excess(quartiles, yardstick.cost)
            low, median, high = gaps
            axes.plot(moments, median, **_line(outcome, looks, label))
            axes.fill_between(moments, low, high, color=looks[label].colour, alpha=0.18, lw=0)
            axes.update_datalim([(moments[-1], 0)])  # nothing is drawn of gaps that are all infinite
            highest = gaps[np.isfinite(gaps)].max(initial=highest)
        axes.set_title(f"Case {names[case]}")
        axes.set_ylabel(f"Best cost above the {yardstick.kind}")
        _budget_scale(axes, curves)
        gap_scale(axes, "y", highest)
    _legend(figure, outcome, curves, looks)
    return figure


def targets_reached(outcome: Outcome, curves: Convergence, looks: dict[str, Look]) -> Figure:
    """A panel for each target, with the share of each search's runs that have reached it.

    Only the cases on which all the searches have a mean count, or the curves would not be comparable.
    """
    figure = new_figure(max(3.4, 0.2 + 0.27 * len(curves.labels)))
    panels = figure.subplots(1, len(_TARGETS), sharex=True, sharey=True)
    cases = curves.common_cases
    costs = {case: [outcome.landmarks[case].lowest_known * factor for factor in _TARGETS.values()] for case in cases}
    for label in curves.labels:
        reached = np.concatenate([curves.reaching(case, label, costs[case]) for case in cases])
        moments = _moments(curves, max(curves.spent.values()), max(curves.spent[case, label] for case in cases))
        for axes, when in zip(panels, np.sort(reached, axis=0).T, strict=True):
            shares = np.searchsorted(when, moments, side="right") / len(when)
            axes.plot(moments, shares, **_line(outcome, looks, label))
    for axes, title in zip(panels, _TARGETS, strict=True):
        axes.set_title(title)
        _budget_scale(axes, curves)
    panels[0].set(ylabel="Share of the runs", ylim=(-0.03, 1.03))
    panels[0].yaxis.set_major_formatter(ticker.PercentFormatter(1))
    _legend(figure, outcome, curves, looks)
    return figure


def _moments(curves: Convergence, longest: float, end: float) -> Floats:
    """The seconds or evaluations, up to `end`, at which a curve is drawn. They are even on a logarithmic axis."""
    begin = min(longest / 1000, 0.01, end / 2) if curves.by_time else 1
    return np.geomspace(max(begin, 1e-6), max(end, 2 * begin, 2e-6), _POINTS)


def _line(outcome: Outcome, looks: dict[str, Look], label: str) -> dict[str, Any]:
    colour, marker, dashes, _ = looks[label]
    width = 2.2 if label == outcome.reference else 1.3
    return {"color": colour, "ls": dashes, "lw": width, "marker": marker, "markevery": [-1], "mew": 0}


def _budget_scale(axes: Axes, curves: Convergence) -> None:
    axes.set(xscale="log", xlabel="Seconds" if curves.by_time else "Evaluations")
    axes.xaxis.set_major_locator(ticker.LogLocator(numticks=6))
    axes.xaxis.set_major_formatter(
        ticker.StrMethodFormatter("{x:g}") if curves.by_time else ticker.EngFormatter(sep="")
    )
    axes.xaxis.set_minor_locator(ticker.NullLocator())


def _legend(figure: Figure, outcome: Outcome, curves: Convergence, looks: dict[str, Look]) -> None:
    lines = [Line2D([], [], **_line(outcome, looks, label)) for label in curves.labels]
    figure.legend(lines, [looks[label].name for label in curves.labels], loc="outside right center")
