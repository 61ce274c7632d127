"""How far the algorithms end from the optimum: by case, and as box plots."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.problem.instance import Floats
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.style import Look, gap_scale, new_figure, short, short_names


def _finite(gaps: Floats | None) -> Floats:
    return np.zeros(0) if gaps is None else gaps[np.isfinite(gaps)]


def _height(rows: int) -> float:
    return 1.2 + 0.27 * rows


def _rows(axes: Axes, names: list[str]) -> None:
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.grid(axis="y", visible=False)


def gaps_by_case(outcome: Outcome, looks: dict[str, Look]) -> Figure:
    figure = new_figure(max(4.2, _height(len(outcome.labels)) - 1))
    axes = figure.subplots()
    lines = []
    highest = 0.0
    places = np.arange(len(outcome.cases))
    for at, label in enumerate(outcome.labels):
        gaps = np.array([outcome.average_gap(label, [case]) for case in outcome.names], float)
        beside = 0.6 * ((at + 0.5) / len(outcome.labels) - 0.5)  # equal gaps stay apart
        size = 7 if label == outcome.reference else 5
        lines += axes.plot(
            places + beside, gaps, ls="", marker=looks[label].marker, ms=size, color=looks[label].colour, mew=0
        )
        highest = _finite(gaps).max(initial=highest)
    for place in places[1::2]:
        axes.axvspan(place - 0.5, place + 0.5, color="#F5F5F5", zorder=0, lw=0)
    every = len(places) // 41 + 1
    names = list(short_names(outcome.names[::every], 16).values())
    if max(map(len, names)) * len(names) > 75:
        axes.set_xticks(places[::every], names, rotation=45, ha="right", rotation_mode="anchor")
    else:
        axes.set_xticks(places[::every], names)
    axes.set(xlabel="Case", ylabel=f"Mean cost above the {outcome.against}", xlim=(-0.5, len(places) - 0.5))
    axes.grid(axis="x", visible=False)
    gap_scale(axes, "y", highest)
    figure.legend(lines, [looks[label].name for label in outcome.labels], loc="outside right center")
    return figure


def box_plots(outcome: Outcome, looks: dict[str, Look], case: str) -> Figure:
    figure = new_figure(_height(len(outcome.labels)))
    panels = {"All cases": outcome.names} if len(outcome.cases) > 1 else {}
    panels[f"Case {short(case)}"] = [case]
    all_axes = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (title, cases) in zip(all_axes, panels.items(), strict=True):
        highest = 0.0
        for at, label in enumerate(outcome.labels):
            gaps = np.concatenate([_finite(outcome.gaps(each, label)) for each in cases])
            if len(gaps):
                line = {"color": looks[label].colour}
                highest = max(highest, gaps.max())
                axes.boxplot(
                    gaps,
                    positions=[at],
                    orientation="horizontal",
                    whis=(0, 100),
                    widths=0.6,
                    patch_artist=True,
                    boxprops={"facecolor": (line["color"], 0.35), "edgecolor": line["color"]},
                    medianprops=line | {"lw": 2.2},
                    whiskerprops=line,
                    capprops=line,
                )
        gap_scale(axes, "x", highest)
        axes.set(title=title, xlabel=f"A run's cost above the {outcome.against}")
        _rows(axes, [looks[label].name for label in outcome.labels])
    return figure
