"""The figures that papers in this field print: best, mean, gap and time, by case and by group of cases."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple, Self

from rsp_bench.experiment.manifest import CaseEntry
from rsp_bench.experiment.store.results import Results
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.stats.ties import cheapest
from rsp_bench.report.yardsticks import Yardstick, excess

_USUAL_COSTS = ("waiting_cost", "handling_cost")


class Figures(NamedTuple):
    """One algorithm on one case, or its averages over a group. NaN stands for a figure that it lacks."""

    best: float
    mean: float
    best_percent: float  # this and the next are above the line's `to_beat`
    mean_percent: float
    seconds: float  # this and the next two are the means of a run
    seconds_to_best: float
    costs: dict[str, float]  # by kind
    runs: int
    stopped: int  # the runs that ended at the optimum
    flaw_words: set[str]  # why it has no mean
    remark: str  # the same, with the number of runs for a single case

    @property
    def flaws(self) -> str:
        return _listed(self.flaw_words)


class Line(NamedTuple):
    """A row of the summary: a case or a group, with the figures of each algorithm."""

    name: str
    group: str
    cases: int
    to_beat: float  # what its gaps are measured to; NaN without a feasible run
    kinds: set[str]  # of that value; a group may mix them
    figures: dict[str, Figures]  # by label

    @property
    def has_optimum(self) -> bool:
        return self.kinds == {"optimum"}

    def best_of(self, labels: list[str]) -> list[str]:
        """Those of these algorithms that have the lowest mean."""
        return cheapest({label: self.figures[label].mean for label in labels if not self.figures[label].flaw_words})


@dataclass(frozen=True)
class Summary:
    cases: list[Line]
    groups: list[Line]  # empty if no case has a group. Else a case without one is a group of its own

    @classmethod
    def of(cls, results: Results, outcome: Outcome) -> Self:
        cases = [_case_line(results, outcome, case) for case in outcome.cases]
        members: dict[str, list[Line]] = {}
        if any(case.group for case in outcome.cases):
            for line in cases:
                members.setdefault(line.group, []).append(line)
        return cls(cases, [_group_line(outcome, lines) for lines in members.values()])

    @property
    def kinds_of_cost(self) -> list[str]:
        found = (kind for line in self.cases for figures in line.figures.values() for kind in figures.costs)
        return list(dict.fromkeys([*_USUAL_COSTS, *found]))


def kinds_in(lines: list[Line]) -> set[str]:
    """The kinds of the values that these lines' gaps are measured to."""
    return {kind for line in lines for kind in line.kinds}


def _case_line(results: Results, outcome: Outcome, case: CaseEntry) -> Line:
    landmarks = outcome.landmarks.get(case.name)
    to_beat = landmarks.to_beat if landmarks else Yardstick(math.nan, "best found")
    figures = {label: _figures(results, outcome, case, label, to_beat) for label in outcome.labels}
    return Line(case.name, case.group or case.name, 1, to_beat.cost, {to_beat.kind}, figures)


def _figures(results: Results, outcome: Outcome, case: CaseEntry, label: str, to_beat: Yardstick) -> Figures:
    sample = outcome.samples[case.name, label]
    runs = len(sample.costs)
    best = math.nan if sample.lowest is None else sample.lowest
    gaps = outcome.gaps(case.name, label, to_beat)
    if gaps is not None:
        best_percent = gaps.min()
    elif case.delays:  # each run is measured to its own scenario
        best_percent = math.nan
    else:
        best_percent = excess(best, to_beat.cost)
    return Figures(
        best=best,
        mean=math.nan if sample.mean is None else sample.mean,
        best_percent=float(best_percent),
        mean_percent=math.nan if gaps is None else float(gaps.mean()),
        seconds=sample.seconds / runs if runs else math.nan,
        seconds_to_best=math.nan if sample.flaw else float(results.seconds_to_best(case.name, label).mean()),
        costs={} if sample.flaw else _mean_costs(results.costs_by_kind(case, label)),
        runs=runs,
        stopped=sample.stopped,
        flaw_words={sample.flaw_word} if sample.flaw else set(),
        remark=sample.flaw or "",
    )


def _group_line(outcome: Outcome, lines: list[Line]) -> Line:
    group = lines[0].group
    figures = {label: _average([line.figures[label] for line in lines]) for label in outcome.labels}
    return Line(group, group, len(lines), fmean(line.to_beat for line in lines), kinds_in(lines), figures)


def _average(cases: list[Figures]) -> Figures:
    """The averages over a group. A figure that one case lacks is NaN: leaving out the hard cases would flatter."""
    flaw_words = {word for each in cases for word in each.flaw_words}
    return Figures(
        best=fmean(each.best for each in cases),
        mean=fmean(each.mean for each in cases),
        best_percent=fmean(each.best_percent for each in cases),
        mean_percent=fmean(each.mean_percent for each in cases),
        seconds=fmean(each.seconds for each in cases),
        seconds_to_best=fmean(each.seconds_to_best for each in cases),
        costs=_mean_costs([each.costs for each in cases]),
        runs=sum(each.runs for each in cases),
        stopped=sum(each.stopped for each in cases),
        flaw_words=flaw_words,
        remark=_listed(flaw_words),
    )


def _mean_costs(splits: list[dict[str, float]]) -> dict[str, float]:
    """The mean cost of each kind, or nothing if any of the splits by kind is unknown."""
    if not all(splits):
        return {}
    kinds = dict.fromkeys(kind for split in splits for kind in split)
    return {kind: fmean(split.get(kind, 0.0) for split in splits) for kind in kinds}


def _listed(words: set[str]) -> str:
    return ", ".join(sorted(words))
