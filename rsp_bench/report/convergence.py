"""How the searches' costs fall as they spend their budget: in seconds if that is time, and else in evaluations."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from rsp_bench.experiment.store.results import Results, Trace
from rsp_bench.problem.instance import Floats
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.stats.ties import at_most


@dataclass(frozen=True)
class Convergence:
    traces: dict[tuple[str, str], list[Trace]]  # by case and label, of the searches that have a mean there
    spent: dict[tuple[str, str], float]  # the most seconds or evaluations that a run spent
    by_time: bool

    @classmethod
    def of(cls, results: Results, outcome: Outcome) -> Self:
        searches = [each for each in outcome.algorithms if not each.deterministic]
        places = [(case, each.label) for case in outcome.names if case not in outcome.delayed for each in searches]
        traces = {place: results.traces(*place) for place in places if not outcome.samples[place].flaw}
        timed = all(run.seconds is not None for runs in traces.values() for run in runs)
        by_time = timed and any(each.time_limit for each in searches)
        spent = {place: results.column(*place, "seconds" if by_time else "evaluations").max() for place in traces}
        return cls(traces, spent, by_time)

    @property
    def labels(self) -> list[str]:
        return list(dict.fromkeys(label for _, label in self.traces))

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(case for case, _ in self.traces))

    @property
    def common_cases(self) -> list[str]:
        """The cases on which all the searches have a mean."""
        searches = len(self.labels)
        return [case for case, count in Counter(case for case, _ in self.traces).items() if count == searches]

    def _moments(self, run: Trace) -> Floats:
        return run.seconds if self.by_time and run.seconds is not None else run.steps[:, 0]

    def costs(self, case: str, label: str, moments: Floats) -> Floats:
        """The best cost so far, as [run, moment]. It is infinite before the first feasible plan."""
        return np.array(
            [
                np.append(np.inf, run.steps[:, 1])[np.searchsorted(self._moments(run), moments, side="right")]
                for run in self.traces[case, label]
            ]
        )

    def reaching(self, case: str, label: str, targets: Sequence[float]) -> Floats:
        """The moment at which a run first cost no more than a target, as [run, target]; infinite if it never did."""
        costs = np.array(targets)[:, None]
        return np.array(
            [
                np.where(at_most(run.steps[:, 1], costs), self._moments(run), np.inf).min(axis=1, initial=np.inf)
                for run in self.traces[case, label]
            ]
        )
