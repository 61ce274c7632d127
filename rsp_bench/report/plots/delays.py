"""What a plan costs under delays, and which calls wait."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.report.plots.style import new_figure, short

_PLANNED = "#222222"
_HAPPENED = "#D55E00"
_PALE = "#F0C3A0"


class Waits(NamedTuple):
    name: str
    planned: float
    mean: float
    bad_case: float


def delays_figure(title: str, costs: Sequence[float], marks: Mapping[str, float], waits: Sequence[Waits]) -> Figure:
    """Two panels: the scenarios' costs, with the named costs in `marks` beside them, and the calls' waits."""
    figure = new_figure(4.2)
    figure.suptitle(title, x=0.01, ha="left", fontweight="bold")
    left, right = figure.subplots(1, 2)
    several = len(costs) > 1
    if several:
        _spread(left, costs, marks)
    else:
        _side_by_side(left, costs, marks)
    left.xaxis.set_major_formatter(ticker.EngFormatter(sep=""))
    left.set_xlabel("Cost")
    _waits(right, waits, several)
    return figure


def _spread(axes: Axes, costs: Sequence[float], marks: Mapping[str, float]) -> None:
    axes.hist(costs, bins=min(30, max(5, len(costs) // 5)), color=_PALE, edgecolor="white")
    for name, cost in marks.items():
        axes.axvline(cost, color=_PLANNED, label=f"{name}: {cost:,.0f}")
    mean = float(np.mean(costs))
    axes.axvline(mean, color=_HAPPENED, label=f"Mean: {mean:,.0f}")
    axes.set(title="The cost of each scenario", ylabel="Scenarios", ymargin=0.25)
    axes.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.legend(loc="upper right")


def _side_by_side(axes: Axes, costs: Sequence[float], marks: Mapping[str, float]) -> None:
    colours = [_PLANNED] * len(marks) + [_HAPPENED]
    bars = axes.barh([*marks, "What happened"], [*marks.values(), *costs], 0.5, color=colours)
    axes.bar_label(bars, fmt="{:,.0f}", padding=3)
    axes.set(title="The cost", xmargin=0.3)
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)


def _waits(axes: Axes, waits: Sequence[Waits], several: bool) -> None:
    axes.set_title("The calls most at risk")
    if not waits:
        axes.text(0.5, 0.5, "No call waits longer than planned.", ha="center", transform=axes.transAxes)
        axes.set_axis_off()
        return
    rows = range(len(waits))
    names, planned, mean, bad_case = zip(*waits, strict=True)
    if several:
        axes.barh(rows, bad_case, 0.6, color=_PALE, label="One scenario in ten")
    axes.barh(rows, mean, 0.3 if several else 0.6, color=_HAPPENED, label="Mean" if several else "Actual")
    axes.plot(planned, rows, "|", color=_PLANNED, markersize=14, markeredgewidth=2, label="Planned", clip_on=False)
    axes.set_yticks(rows, [short(name, 20) for name in names])
    axes.set(xlabel="Hours of waiting", ylim=(max(len(waits), 4) - 0.4, -0.6))
    axes.grid(axis="y", visible=False)
    axes.legend(loc="upper center", bbox_to_anchor=(0.4, -0.15), ncols=3, columnspacing=1)
