"""Cost against a key of a case, such as the number of cranes."""

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.report.case_sweeps import Step, case_sweeps, is_number
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.style import Look, new_figure, say_what_is_shown, short, short_names, value_scale

_MOST_ROWS = 6
_MOST_ALGORITHMS = 12
_MOST_LABELS = 12


def case_sweep_panels(outcome: Outcome, looks: dict[str, Look]) -> Figure | None:
    """A row for each sweep: the lowest cost with its savings, and beside it each algorithm's mean."""
    sweeps = list(case_sweeps(outcome).items())[:_MOST_ROWS]
    if not sweeps:
        return None
    figure = new_figure(0.4 + 3.3 * len(sweeps))
    labels = outcome.labels[:_MOST_ALGORITHMS]
    say_what_is_shown(figure, outcome.labels[_MOST_ALGORITHMS:], sweep=(len(sweeps), len(case_sweeps(outcome))))
    for (left, right), ((case, key), steps) in zip(figure.subplots(len(sweeps), 2, squeeze=False), sweeps, strict=True):
        numeric = all(is_number(step.value) for step in steps)
        places = [step.value for step in steps] if numeric else list(range(len(steps)))
        _draw_lowest(left, places, steps)
        lowest = "lowest mean" if steps[0].case in outcome.delayed else "lowest cost found"
        left.set_title(f"{short(case)}: the {'optimum' if all(step.proven for step in steps) else lowest}")
        for label in labels:
            means = np.array([outcome.samples[step.case, label].mean for step in steps], float)
            look = looks[label]
            right.plot(places, means, color=look.colour, ls=look.dashes, marker=look.marker, ms=4, lw=1.1, mew=0)
        _log_scale_if_far_apart(right)
        right.set_title("Each algorithm's mean")
        for axes in (left, right):
            axes.set_xlabel(short(key))
            if numeric:
                value_scale(axes, places)
            axes.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
            if len(steps) <= _MOST_LABELS or not numeric:
                axes.set_xticks(places, short_names((str(step.value) for step in steps), 12).values())
    figure.legend(right.lines, [looks[label].name for label in labels], loc="outside right center")
    return figure


def _log_scale_if_far_apart(axes: Axes) -> None:
    """Make the axis of costs logarithmic if they differ more than tenfold, so that FCFS does not flatten the others."""
    drawn = np.concatenate([line.get_ydata() for line in axes.lines])
    drawn = drawn[np.isfinite(drawn)]
    if len(drawn) and 0 < 10 * drawn.min() < drawn.max():
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_minor_locator(ticker.NullLocator())


def _draw_lowest(axes: Axes, places: list[float], steps: list[Step]) -> None:
    axes.plot(places, np.array([step.lowest for step in steps], float), color="black", marker="o", ms=4, lw=1.3)
    axes.set_ylabel("Cost, and its change at each step")
    axes.margins(x=0.12, y=0.12)
    bottom, top = axes.get_ylim()
    axes.set_ylim(top=top + 0.1 * (top - bottom))  # room for a label over the highest point
    if len(steps) > _MOST_LABELS:
        return
    for place, step in zip(places, steps, strict=True):
        if step.saves is not None and step.lowest is not None:
            text = f"{-step.saves:+,.0f}".replace("-", "−") if step.saves else "0"
            axes.annotate(text, (place, step.lowest), (0, 6), textcoords="offset points", size=7.5, rotation=35)
