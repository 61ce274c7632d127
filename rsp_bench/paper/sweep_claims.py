"""The claims that rest on Figure 4: PACS on cases 13 and 16, with one parameter varied at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rsp_bench.paper.claim import Claim, grade
from rsp_bench.paper.published import as_in_the_paper, case_number
from rsp_bench.problem.instance import Floats
from rsp_bench.report.insert import Choice
from rsp_bench.report.scores import Scores, excess
from rsp_bench.report.stats.inference import duel, falls, holm
from rsp_bench.report.stats.ties import at_most


class Range(NamedTuple):
    symbol: str
    chosen: float
    plotted: list[float]
    too_poor: list[float]  # to be plotted, the paper says


_TENTHS = [tenth / 10 for tenth in range(1, 10)]
RANGES = {  # section 4.3
    "q0": Range("q0", 0.6, _TENTHS, [0, 1]),
    "beta": Range("β", 2, list(range(1, 10)), [0]),
    "rho": Range("ρ", 0.9, _TENTHS, [0, 1]),
    "epsilon": Range("ε", 0.1, _TENTHS, [0, 1]),
    "xi": Range("ξ", 0.9, [*_TENTHS, 1], [0]),
}
CASES = (13, 16)
CHOICES = {
    (name, key): Choice(span.symbol, span.chosen, "The paper's choice")
    for name in ("pacs", "acs")
    for key, span in RANGES.items()
}

Curves = dict[int, dict[float, Floats]]  # the runs' costs, by case and by the parameter's value


def paper_sweeps(scores: Scores) -> dict[str, Curves]:
    """The parameters whose whole range has run to the end on both cases."""
    names = {case_number(case): case.name for case in scores.cases}
    sweeps = {}
    for key, span in RANGES.items() if names.keys() >= set(CASES) else ():
        labels = {e.parameters[key]: e.label for e in scores.algorithms if e.name == "pacs" and as_in_the_paper(e, key)}
        values = span.plotted + span.too_poor
        if all(v in labels and not scores.samples[names[case], labels[v]].flaw for v in values for case in CASES):
            sweeps[key] = {case: {v: scores.samples[names[case], labels[v]].costs for v in values} for case in CASES}
    return sweeps


def sweep_claims(sweeps: dict[str, Curves]) -> Iterator[Claim]:
    for key, curves in sweeps.items():
        yield _cost_falls(curves) if key == "q0" else _chosen_is_best(RANGES[key], curves)
    if len(sweeps) == len(RANGES):
        yield _ends_are_poor(sweeps)


def _cost_falls(curves: Curves) -> Claim:
    values, checks, figures = RANGES["q0"].plotted, [], []
    for case, runs in curves.items():
        settings = np.repeat(values, [len(runs[value]) for value in values])
        correlation, significant = falls(settings, np.concatenate([runs[value] for value in values]))
        change = float(excess(runs[values[-1]].mean(), runs[values[0]].mean()))
        checks.append(significant)
        figures.append(f"case {case}: {change:+.1f}% from 0.1 to 0.9 (Spearman {correlation:+.2f})")
    return Claim("Cost falls as q0 rises", grade(checks), "; ".join(figures), "tends to fall (Figure 4a)")


def _chosen_is_best(span: Range, curves: Curves) -> Claim:
    """A case counts 1 if the chosen value has the lowest mean, and half if no other is significantly better."""
    checks, figures = [], []
    for case, runs in curves.items():
        ours, best = runs[span.chosen], min(span.plotted, key=lambda value: runs[value].mean())
        if at_most(ours.mean(), runs[best].mean()):
            checks.append(1.0)
            figures.append(f"case {case}: {span.chosen:g} is best")
            continue
        family = holm([duel(ours, runs[value]) for value in span.plotted if value != span.chosen])
        beaten = any(each.outcome == "loss" for each in family)
        saving = -float(excess(runs[best].mean(), ours.mean()))
        checks.append(0.0 if beaten else 0.5)
        figures.append(
            f"case {case}: {best:g} is {saving:.2f}% cheaper ({'significant' if beaten else 'not significant'})"
        )
    return Claim(
        f"{span.symbol} = {span.chosen:g} is best", grade(checks), "; ".join(figures), f"{span.chosen:g} is chosen"
    )


def _ends_are_poor(sweeps: dict[str, Curves]) -> Claim:
    """An end point is poor if it is significantly dearer than the dearest value that the paper plots."""
    ends, duels = [], []
    for key, curves in sweeps.items():
        for runs in curves.values():
            dearest = max((runs[value] for value in RANGES[key].plotted), key=lambda costs: costs.mean())
            ends += [f"{RANGES[key].symbol} = {end:g}" for end in RANGES[key].too_poor]
            duels += [duel(dearest, runs[end]) for end in RANGES[key].too_poor]
    checks = [each.outcome == "win" for each in holm(duels)]
    always = [
        end for end in dict.fromkeys(ends) if all(poor for each, poor in zip(ends, checks, strict=True) if each == end)
    ]
    ours = f"{sum(checks)} of {len(checks)} are dearer than every plotted value"
    ours += f"; on both cases: {', '.join(always) or 'none'}"
    return Claim("The end points are poor", grade(checks), ours, "all too poor to plot")
