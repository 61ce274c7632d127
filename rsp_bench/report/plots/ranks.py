"""The critical-difference diagram of Demšar (2006)."""

from matplotlib import ticker
from matplotlib.figure import Figure

from rsp_bench.report.plots.style import Look, new_figure
from rsp_bench.report.stats.comparison import Comparison


def critical_differences(tests: Comparison, looks: dict[str, Look]) -> Figure:
    ranks = tests.ranks
    groups = tests.groups
    labels = sorted(ranks, key=lambda label: ranks[label])
    ascending = [ranks[label] for label in labels]
    most = len(labels)
    half = (len(labels) + 1) // 2
    names_from = 1 + 0.5 * len(groups)  # in rows below the axis
    figure = new_figure(1.1 + 0.26 * (names_from + half))
    axes = figure.subplots()
    margin = 0.04 * (most - 1)
    for at, (label, rank) in enumerate(zip(labels, ascending, strict=True)):
        if at < half:  # the better half is named on the left
            row = names_from + at
            edge = 1 - margin
            text = f"{looks[label].name}  {rank:.2f}"
            offset, alignment = -4, "right"
        else:
            row = names_from + most - 1 - at
            edge = most + margin
            text = f"{rank:.2f}  {looks[label].name}"
            offset, alignment = 4, "left"
        axes.plot([rank, rank, edge], [0, row, row], color=looks[label].colour, lw=1.3, clip_on=False)
        axes.annotate(text, (edge, row), (offset, 0), textcoords="offset points", ha=alignment, va="center")
    for at, group in enumerate(groups):
        ends = [ranks[group[0]] - margin / 6, ranks[group[-1]] + margin / 6]
        axes.plot(ends, [0.6 + 0.5 * at] * 2, color="black", lw=3, solid_capstyle="butt")
    axes.set(xlim=(1 - margin, most + margin), ylim=(names_from + half - 0.5, 0), yticks=[])
    axes.set_xlabel(f"Average rank (1 is best). {_finding(tests)}")
    axes.xaxis.set(ticks_position="top", label_position="top", major_locator=ticker.FixedLocator(range(1, most + 1)))
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set(visible=True, bounds=(1, most))
    axes.grid(False)
    return figure


def _finding(tests: Comparison) -> str:
    if not tests.ranks_differ:
        return "The ranks show no difference"
    return f"The critical difference is {tests.critical_difference:.2f}" if len(tests.ranks) > 2 else "The two differ"
