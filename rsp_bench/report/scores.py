"""The costs of an experiment by case and algorithm, and what they are measured against."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, Self

import numpy as np

from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry
from rsp_bench.experiment.store.results import Results
from rsp_bench.formats.best_known import Known
from rsp_bench.problem.instance import Floats
from rsp_bench.report.stats.ties import cheapest, without_dust
from rsp_bench.report.yardsticks import Landmarks, Yardstick, excess, kinds_of


class Sample(NamedTuple):
    """The stored runs of one algorithm on one case. It has a mean only if it has no flaw."""

    costs: Floats  # NaN for an infeasible schedule, or one in overtime
    asked: int
    seconds: float = 0.0  # of all the runs
    longest: float = 0.0  # seconds
    overtime: int = 0  # the runs whose plan came after their time limit
    evaluations: float = 0.0  # of all the runs
    processor_seconds: float = 0.0  # of all the runs of a program
    stopped: int = 0  # the runs that ended early, since they had the optimum

    @property
    def infeasible(self) -> int:
        return int(np.isnan(self.costs).sum()) - self.overtime

    @property
    def flaw(self) -> str | None:
        """Why the sample has no mean: runs that are missing, infeasible or in overtime. None if it has one."""
        if len(self.costs) < self.asked:
            return f"incomplete ({len(self.costs)} of {self.asked} runs)"
        for word, runs in (("infeasible", self.infeasible), ("overtime", self.overtime)):
            if runs:
                return word if runs == self.asked else f"{word} ({runs} of {self.asked} runs)"
        return None

    @property
    def flaw_word(self) -> str:
        return (self.flaw or "").partition(" ")[0]

    @property
    def mean(self) -> float | None:
        return None if self.flaw else math.fsum(self.costs) / len(self.costs)

    @property
    def lowest(self) -> float | None:
        return float(np.nanmin(self.costs)) if np.isfinite(self.costs).any() else None


def _sample(results: Results, case: str, label: str) -> Sample:
    column = partial(results.column, case, label)
    overtime = results.overtime(case, label)
    return Sample(
        costs=np.where(overtime, np.nan, without_dust(column("cost"))),
        asked=results.cells[case, label].runs,
        seconds=column("seconds").sum(),
        longest=column("seconds").max(initial=0),
        overtime=int(overtime.sum()),
        evaluations=column("evaluations").sum(),
        processor_seconds=np.nansum(column("processor_seconds")),
        stopped=int(np.nansum(column("stopped"))),
    )


@dataclass(frozen=True)
class Scores:
    cases: list[CaseEntry]
    algorithms: list[AlgorithmEntry]
    reference: str
    samples: dict[tuple[str, str], Sample]  # by case and label
    landmarks: dict[str, Landmarks]  # for each case that has a feasible run

    @classmethod
    def of(cls, results: Results) -> Self:
        manifest = results.manifest
        samples = {place: _sample(results, *place) for place in results.cells}
        landmarks = {}
        for case in manifest.cases:
            places = [(case.name, each.label) for each in manifest.algorithms]
            costs = np.concatenate([samples[place].costs for place in places])
            if not np.isfinite(costs).any():
                continue
            if case.delays:
                whole = [samples[place].costs for place in places if not samples[place].flaw]
                landmarks[case.name] = Landmarks.with_delays(whole, results.hindsight(case))
            else:
                bounds = np.concatenate([results.column(*place, "lower_bound") for place in places])
                landmarks[case.name] = Landmarks.of(costs, without_dust(bounds), case.known, case.optimum)
        return cls(manifest.cases, manifest.algorithms, manifest.reference, samples, landmarks)

    @cached_property
    def yardsticks(self) -> dict[str, Yardstick]:
        return {case: each.yardstick for case, each in self.landmarks.items()}

    @property
    def labels(self) -> list[str]:
        return [each.label for each in self.algorithms]

    @property
    def heuristics(self) -> list[str]:
        """The labels of all the algorithms but `exact`."""
        return [each.label for each in self.algorithms if not each.proves]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.cases]

    @cached_property
    def known(self) -> dict[str, Known]:
        """The best-known values, of the cases that have one."""
        return {case.name: case.known for case in self.cases if case.known}

    @cached_property
    def delayed(self) -> set[str]:
        """The cases on which each seed is a scenario."""
        return {case.name for case in self.cases if case.delays}

    def lowest(self, case: str) -> float | None:
        """The cost of the cheapest run of the algorithms that are shown."""
        lowest = (self.samples[case, label].lowest for label in self.labels)
        return min((cost for cost in lowest if cost is not None), default=None)

    def only(self, labels: Sequence[str], reference: str | None = None) -> Self:
        by_label = {each.label: each for each in self.algorithms}
        return replace(self, algorithms=[by_label[label] for label in labels], reference=reference or self.reference)

    def means(self, case: str) -> dict[str, float]:
        """The mean cost on the case of each algorithm that has one."""
        return {label: mean for label in self.labels if (mean := self.samples[case, label].mean) is not None}

    def best(self, case: str) -> list[str]:
        """The labels of the algorithms with the lowest mean on the case."""
        return cheapest(self.means(case))

    def gaps(self, case: str, label: str, yardstick: Yardstick | None = None) -> Floats | None:
        """The percent by which each run is above the yardstick, or None if the sample has a flaw.

        With delays, a run is measured to its own scenario's yardstick, in percent of the case's.
        """
        if (sample := self.samples[case, label]).flaw:
            return None
        cost, _, by_scenario = yardstick or self.yardsticks[case]
        return excess(sample.costs if by_scenario is None else sample.costs - by_scenario + cost, cost)

    def average_gap(self, label: str, cases: Iterable[str] | None = None) -> float | None:
        """The algorithm's mean gap over these cases, or over all that have a yardstick.

        It is None unless the algorithm has a mean on every one: leaving out the hard ones would flatter.
        """
        cases = self.yardsticks if cases is None else cases
        return self.mean_above(label, {case: self.yardsticks.get(case) for case in cases})

    def mean_above(self, label: str, yardsticks: Mapping[str, Yardstick | None]) -> float | None:
        """The algorithm's mean percent above these yardsticks, or None unless it has a mean on each of their cases."""
        gaps = [self.gaps(case, label, yardstick) for case, yardstick in yardsticks.items()]
        known = [each.mean() for each in gaps if each is not None]
        return math.fsum(known) / len(known) if known and len(known) == len(gaps) else None

    @property
    def against(self) -> str:
        """The words for what the gaps are measured to, such as "optimum or bound"."""
        return kinds_of(self.yardsticks.values())

    def overruns(self) -> dict[str, tuple[float, float]]:
        """The longest run's seconds and the time limit, for each algorithm that passed its limit by far."""
        single_searches = [case for case in self.names if case not in self.delayed]
        longest = {
            label: max((self.samples[case, label].longest for case in single_searches), default=0)
            for label in self.labels
        }
        limited = ((each.label, each.time_limit) for each in self.algorithms if each.time_limit)
        return {label: (longest[label], limit) for label, limit in limited if longest[label] > 1.5 * limit + 0.5}

    def missing_runs(self) -> int:
        return sum(sample.asked - len(sample.costs) for sample in self.samples.values())
