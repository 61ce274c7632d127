"""The critical-difference diagram of Demšar (2006)."""

from collections.abc import Sequence

import numpy as np
from matplotlib import ticker
from matplotlib.figure import Figure

from rsp_bench.report.plots.style import Look, new_figure, short


def alike(ranks: Sequence[float], difference: float) -> list[tuple[int, int]]:
    """The first and last of each longest stretch of ascending ranks that lie within the critical difference."""
    first_of: dict[int, int] = {}
    for first, rank in enumerate(ranks):
        first_of.setdefault(int(np.searchsorted(ranks, rank + difference)) - 1, first)
    return [(first, last) for last, first in first_of.items() if first < last]


def critical_differences(ranks: dict[str, float], difference: float, looks: dict[str, Look]) -> Figure:
    labels = sorted(ranks, key=lambda label: ranks[label])
    ascending, most, half = [ranks[label] for label in labels], len(labels), (len(labels) + 1) // 2
    groups = alike(ascending, difference)
    names_from = 1 + 0.5 * len(groups)  # in rows below the axis
    figure = new_figure(1.1 + 0.26 * (names_from + half))
    axes, margin = figure.subplots(), 0.04 * (most - 1)
    for at, (label, rank) in enumerate(zip(labels, ascending, strict=True)):
        left = at < half
        row, edge = (names_from + at, 1 - margin) if left else (names_from + most - 1 - at, most + margin)
        axes.plot([rank, rank, edge], [0, row, row], color=looks[label].colour, lw=1.3, clip_on=False)
        text = f"{short(label)}  {rank:.2f}" if left else f"{rank:.2f}  {short(label)}"
        side = "right" if left else "left"
        axes.annotate(text, (edge, row), (-4 if left else 4, 0), textcoords="offset points", ha=side, va="center")
    for at, (first, last) in enumerate(groups):
        ends = [ascending[first] - margin / 6, ascending[last] + margin / 6]
        axes.plot(ends, [0.6 + 0.5 * at] * 2, color="black", lw=3, solid_capstyle="butt")
    axes.set(xlim=(1 - margin, most + margin), ylim=(names_from + half - 0.5, 0), yticks=[])
    axes.set_xlabel(f"Average rank (1 is best). The critical difference is {difference:.2f}")
    axes.xaxis.set(ticks_position="top", label_position="top", major_locator=ticker.FixedLocator(range(1, most + 1)))
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set(visible=True, bounds=(1, most))
    axes.grid(False)
    return figure
