"""Figure 4: PACS on cases 13 and 16 with one parameter varied at a time, beside what the paper says of its curves.

These are the authors' choices on their own instances, and no claims, so they get no verdict.
"""

from typing import NamedTuple

import numpy as np

from rsp_bench.paper.cases import Case
from rsp_bench.paper.evidence import Evidence, Variant
from rsp_bench.paper.wording import joined, more_or_less
from rsp_bench.problem.instance import Floats
from rsp_bench.report.insert import Choice
from rsp_bench.report.stats.inference import duel, falls, holm, seeds_needed
from rsp_bench.report.stats.ties import at_most
from rsp_bench.report.text_table import Tabular, plain
from rsp_bench.report.yardsticks import excess


class Range(NamedTuple):
    symbol: str
    chosen: float
    plotted: list[float]
    too_poor: list[float]  # the end points that the paper leaves out, as too poor to plot
    says: str


_TENTHS = [tenth / 10 for tenth in range(1, 10)]
RANGES = {  # section 4.3
    "q0": Range("q0", 0.6, _TENTHS, [0, 1], "Cost tends to fall as q0 rises; 0.6 is chosen, to keep exploring"),
    "beta": Range("β", 2, list(range(1, 10)), [0], "2 does well, and is chosen"),
    "rho": Range("ρ", 0.9, _TENTHS, [0, 1], "0.9 does well, and is chosen"),
    "epsilon": Range("ε", 0.1, _TENTHS, [0, 1], "0.1 does well, and is chosen"),
    "xi": Range("ξ", 0.9, [*_TENTHS, 1], [0], "Cost is sensitive to ξ; 0.9 is chosen, to keep exploring"),
}
CASES = (Case(13), Case(16))
CHOICES = {
    (name, key): Choice(span.symbol, span.chosen, "The paper's choice")
    for name in ("pacs", "acs")
    for key, span in RANGES.items()
}

Curve = dict[float, Floats]  # the runs' costs, by the parameter's value


def curves_table(evidence: Evidence) -> Tabular | None:
    """A table with a row for each parameter whose whole range has run to the end on both cases, if there is one."""
    curves = {}
    for key, span in RANGES.items():
        values = span.plotted + span.too_poor
        variants = {value: Variant.of("pacs", **({} if value == span.chosen else {key: value})) for value in values}
        if evidence.has(CASES, *variants.values()):
            curves[key] = [{value: evidence.costs[case, each] for value, each in variants.items()} for case in CASES]
    if not curves:
        return None
    rows = [
        plain(RANGES[key].symbol, RANGES[key].says, *(_described(RANGES[key], curve) for curve in both))
        for key, both in curves.items()
    ]
    header = ["Parameter", "The paper says", *(f"Our case {case.number}" for case in CASES)]
    return Tabular("Figure 4: the parameters of PACS", header, rows, _note_on_end_points(curves), keys=4)


def _trend(span: Range, curve: Curve) -> str:
    settings = np.repeat(span.plotted, [len(curve[value]) for value in span.plotted])
    costs = np.concatenate([curve[value] for value in span.plotted])
    if falls(settings, costs)[1]:
        return "Tends to fall"
    if falls(-settings, costs)[1]:
        return "Tends to rise"
    return "No trend"


def _described(span: Range, curve: Curve) -> str:
    """The curve in words: its trend, and how its lowest point compares with the paper's choice."""
    trend = _trend(span, curve)
    ours = curve[span.chosen]
    best = min(span.plotted, key=lambda value: curve[value].mean())
    if at_most(ours.mean(), curve[best].mean()):
        return f"{trend}; {span.chosen:g} has the lowest mean"
    others = [value for value in span.plotted if value != span.chosen]
    result = holm([duel(ours, curve[value]) for value in others])[others.index(best)]
    change = more_or_less(float(excess(curve[best].mean(), ours.mean())), f"{span.chosen:g}")
    test = {"loss": "significant", "untold": f"too few seeds to tell: {seeds_needed([result])} would do"}
    return f"{trend}; lowest at {best:g}, which costs {change} ({test.get(result.outcome, 'a tie')})"


def _note_on_end_points(curves: dict[str, list[Curve]]) -> str:
    names = []
    dearer = []
    duels = []
    for key, both in curves.items():
        for curve in both:
            dearest = max((curve[value] for value in RANGES[key].plotted), key=lambda costs: costs.mean())
            for end in RANGES[key].too_poor:
                names.append(f"{RANGES[key].symbol} = {end:g}")
                dearer.append(not at_most(curve[end].mean(), dearest.mean()))
                duels.append(duel(dearest, curve[end]))
    duels = holm(duels)
    clear = [each.outcome == "win" for each in duels]
    seeds = seeds_needed(duels)
    doubtful = {name for name, is_clear in zip(names, clear, strict=True) if not is_clear}
    always = [name for name in dict.fromkeys(names) if name not in doubtful]
    return (
        f"The paper leaves out some end points as too poor to plot. Of {len(names)} on the two cases, {sum(dearer)} "
        f"have a higher mean here than every plotted value, and {sum(clear)} significantly so"
        + (f"; on both cases that holds for {joined(always)}." if always else ".")
        + (f" There are too few seeds to tell: {seeds} would do." if seeds else "")
    )
