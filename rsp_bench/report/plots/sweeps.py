"""Cost against each swept parameter."""

import math

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from rsp_bench.experiment.manifest import AlgorithmEntry
from rsp_bench.problem.instance import Floats
from rsp_bench.report.case_sweeps import is_number
from rsp_bench.report.insert import Choices
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.style import (
    SPARE_COLOURS,
    gap_scale,
    new_figure,
    say_what_is_shown,
    short,
    short_names,
    value_scale,
)
from rsp_bench.report.stats.inference import describe

_MOST_PANELS = 12
_MARKERS = "os^vDP"


def sweep_panels(outcome: Outcome, choices: Choices) -> Figure | None:
    sweeps: dict[tuple[str, str], list[AlgorithmEntry]] = {}
    for each in outcome.algorithms:
        if each.sweep:
            sweeps.setdefault(each.sweep[:2], []).append(each)
    if not sweeps:
        return None
    panels = list(sweeps.items())[:_MOST_PANELS]
    cases = outcome.names[: len(SPARE_COLOURS)]
    columns = min(3, len(panels))
    rows = math.ceil(len(panels) / columns)
    figure = new_figure(0.6 + 2.7 * rows)
    marked = set()
    bases = short_names(base for base, _ in sweeps)
    names = short_names(cases)
    say_what_is_shown(figure, case=(len(cases), len(outcome.names)), sweep=(len(panels), len(sweeps)))
    for at, ((base, key), variants) in enumerate(panels):
        axes = figure.add_subplot(rows, columns, at + 1)
        _curves(axes, outcome, cases, key, variants)
        choice = choices.get((variants[0].name, key)) if variants[0].built_in else None
        axes.set(title=f"({chr(ord('a') + at)}) {bases[base]}", xlabel=choice.symbol if choice else short(key))
        axes.set_ylabel(f"Mean cost above the {outcome.against}" if at % columns == 0 else "")
        if choice:
            axes.axvline(choice.value, color="black", ls=":", lw=1.2)
            marked.add(choice.legend)
    keys = {
        f"Case {names[case]}": Line2D([], [], color=SPARE_COLOURS[at], marker=_MARKERS[at])
        for at, case in enumerate(cases)
    }
    keys |= {legend: Line2D([], [], color="black", ls=":") for legend in sorted(marked)}
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=min(4, len(keys)))
    return figure


def _curves(axes: Axes, outcome: Outcome, cases: list[str], key: str, variants: list[AlgorithmEntry]) -> None:
    values = [each.parameters[key] for each in variants]
    if all(map(is_number, values)):
        variants = sorted(variants, key=lambda each: each.parameters[key])
        places = sorted(values)
        value_scale(axes, places)
    else:
        places = list(range(len(values)))
        axes.set_xticks(places, short_names(map(str, values), 12).values())
    drawn = []
    for at, case in enumerate(cases):
        mean, margin = np.array([_mean_and_margin(outcome.gaps(case, each.label)) for each in variants]).T
        axes.plot(places, mean, color=SPARE_COLOURS[at], marker=_MARKERS[at], ms=3.5, lw=1.3)
        axes.fill_between(places, mean - margin, mean + margin, color=SPARE_COLOURS[at], alpha=0.22, lw=0)
        drawn += mean[np.isfinite(mean)].tolist()
    if drawn and max(drawn) > 8 * max(np.median(drawn), 0.1):  # one poor setting must not flatten the others
        gap_scale(axes, "y", max(drawn))
        axes.set_ylim(bottom=0.6 * min(drawn) or None)
    else:
        axes.set_ylim(bottom=0)
        axes.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:g}%"))


def _mean_and_margin(gaps: Floats | None) -> tuple[float, float]:
    """The mean gap and half the width of its band. The mean is NaN, which is not drawn, unless all gaps are finite."""
    if gaps is None or not np.isfinite(gaps).all():
        return np.nan, 0
    described = describe(gaps)
    return described.mean, described.margin or 0
