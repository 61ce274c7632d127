"""Tuning: rounds of trials, each round an ordinary experiment in the same store.

A round's trials follow from the stored costs of the rounds before. So a second go proposes the same ones, finds their
runs in the store, and goes on where the first one stopped.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.base import limits
from rsp_bench.base.errors import InputError
from rsp_bench.experiment.config import Experiment
from rsp_bench.experiment.contenders import Contender
from rsp_bench.experiment.manifest import Cell
from rsp_bench.experiment.method import Method
from rsp_bench.experiment.runner import FailedRun, Progress, cells_of, note_failures, run_experiment
from rsp_bench.experiment.store.database import Store, open_store
from rsp_bench.experiment.store.earlier_runs import announce_taken
from rsp_bench.experiment.store.overtime import overtime
from rsp_bench.experiment.tuning.proposals import Proposal, Proposer
from rsp_bench.experiment.workers.pool import Pool
from rsp_bench.problem.instance import Floats

SEEDS = 3  # of a trial on each case, unless the config says otherwise
_ROUND = 4  # trials of each algorithm. If it followed the number of workers, so would the answer
_CHECK_SEEDS = 10  # the fewest fresh seeds on which the best parameters are checked
_PROOF_SECONDS = 10
_INFEASIBLE = 1e6  # the score of a run without a cost, where an untuned run has about 1


class Trial(NamedTuple):
    number: int  # from 1
    parameters: dict[str, Any]
    score: float
    mean_cost: float  # NaN if a run has no cost
    runs_without_cost: int


class Tuning:
    """One algorithm's trials. A score is the mean over the cases of its cost over the untuned cost."""

    def __init__(self, contender: Contender) -> None:
        self.contender = contender
        self.history: list[Trial] = []
        self.exhausted = False  # whether its space has nothing left to try
        self.best: dict[str, Any] = {}  # stays empty unless a trial beats the untuned algorithm
        self._proposer = Proposer(contender.space)
        self._untuned: list[float] = []  # by case
        self._best_score = math.inf

    @property
    def trials(self) -> int:
        return len(self.history)

    @property
    def without_cost(self) -> list[dict[str, Any]]:
        """The parameters of the trials that had a failed or infeasible run."""
        return [trial.parameters for trial in self.history if trial.runs_without_cost]

    def start_from(self, costs: list[Floats]) -> None:
        self._untuned = [_finite_mean(runs) for runs in costs]
        self._best_score = self._score(costs)

    def propose(self, most: int) -> list[Proposal]:
        proposals: list[Proposal] = []
        while len(proposals) < most and not self.exhausted:
            if proposal := self._proposer.propose():
                proposals.append(proposal)
            self.exhausted = proposal is None
        return proposals

    def note(self, proposal: Proposal, costs: list[Floats]) -> None:
        if (score := self._score(costs)) < self._best_score:
            self.best = proposal.parameters
            self._best_score = score
        runs = np.concatenate(costs)
        self.history.append(Trial(proposal.number, proposal.parameters, score, runs.mean(), np.isnan(runs).sum()))
        self._proposer.tell(proposal, score)

    def variant(self, name: str, parameters: dict[str, Any]) -> Contender:
        return Contender(f"{self.contender.label} {name}", self.contender.method.changed(parameters))

    def _score(self, costs: list[Floats]) -> float:
        ratios = (runs / usual for runs, usual in zip(costs, self._untuned, strict=True))
        return fmean(np.nan_to_num(runs, nan=_INFEASIBLE).mean() for runs in ratios)


def require_tunable(experiment: Experiment, trials: int) -> None:
    runs = sum(map(experiment.runs_on, experiment.cases))
    limits.require_within("runs", trials * runs, limits.RUNS)
    if any(each.sweep for each in experiment.contenders):
        raise InputError("tune takes a space in place of an algorithm's sweep, as in space: {q0: [0.3, 0.6]}")
    if not any(each.space for each in experiment.contenders):
        raise InputError("there is nothing to tune. Give an algorithm a space, as in space: {hours: {from: 1, to: 9}}")


class Tuner:
    """The rounds of all the algorithms that have a space. Its `tunings` hold the best so far, however `run` ends."""

    def __init__(self, experiment: Experiment, trials: int, folder: Path, reuse: Sequence[Path] = ()) -> None:
        self.tunings = [Tuning(each) for each in experiment.contenders if each.space]
        self.failures: list[FailedRun] = []
        self._experiment = replace(experiment, hindsight=False)  # trials are compared only with each other
        self._trials = trials
        self._folder = folder
        self._reuse = reuse
        self._check = replace(experiment, seeds=max(experiment.seeds, _CHECK_SEEDS), first_run=experiment.seeds)
        self._taken: Counter[Path] = Counter()
        self._runs_done = 0

    def run(self, pool: Pool, watch: Callable[[Progress], None]) -> None:
        """Tune, then store each algorithm "before" and "after", on seeds that took no part in the choice."""
        try:
            before = [each.variant("before", {}) for each in self.tunings]
            step = _among(before, self._experiment)
            self._compute(step, pool, watch)
            for tuning, costs in zip(self.tunings, self._stored_costs(step), strict=True):
                tuning.start_from(_padded(costs, self._runs_of(tuning)))
            while asked := self._next_round():
                self._round(asked, pool, watch)
            after = [each.variant("after", each.best) for each in self.tunings]
            pairs = [each for pair in zip(before, after, strict=True) for each in pair]
            self._compute(_among(pairs + _for_comparison(self._experiment), self._check), pool, watch)
        finally:
            if self.failures:  # each step has replaced the log with its own
                note_failures(self.failures, self._folder)
        announce_taken(self._taken)

    def _next_round(self) -> list[tuple[Tuning, Proposal]]:
        """The proposals of the next round. There are none once each algorithm has had its trials or used its space."""
        return [
            (tuning, proposal)
            for tuning in self.tunings
            for proposal in tuning.propose(min(_ROUND, self._trials - tuning.trials))
        ]

    def _round(self, asked: list[tuple[Tuning, Proposal]], pool: Pool, watch: Callable[[Progress], None]) -> None:
        variants = [tuning.variant(f"trial {each.number}", each.parameters) for tuning, each in asked]
        step = _among(variants, self._experiment)
        stop = None
        try:
            self._compute(step, pool, watch)
        except KeyboardInterrupt as interrupt:
            stop = interrupt
        for (tuning, proposal), costs in zip(asked, self._stored_costs(step), strict=True):
            asked_runs = self._runs_of(tuning)
            if not stop or list(map(len, costs)) == asked_runs:  # after Ctrl-C, the finished trials count
                tuning.note(proposal, _padded(costs, asked_runs))
        if stop:
            raise stop

    def _compute(self, step: Experiment, pool: Pool, watch: Callable[[Progress], None]) -> None:
        trials = sum(each.trials if each.exhausted else self._trials for each in self.tunings)
        runs_beside_trials = len(self.tunings) * (self._experiment.seeds + 2 * self._check.seeds)
        all_runs = len(step.cases) * (trials * self._experiment.seeds + runs_beside_trials)

        def overall(state: Progress) -> None:
            done = min(self._runs_done + state.runs_done, all_runs)
            watch(state._replace(runs_done=done, runs=all_runs, share=done / all_runs))

        self.failures += run_experiment(
            self._with_provers(step),
            self._folder,
            pool,
            reuse=self._reuse,
            watch=overall,
            quiet=True,
            taken=self._taken,
        )
        self._runs_done += len(step.contenders) * len(step.cases) * step.seeds

    def _runs_of(self, tuning: Tuning) -> list[int]:
        """How many runs one of its trials has on each case."""
        step = _among([tuning.contender], self._experiment)
        return [step.runs_on(case) for case in step.cases]

    def _with_provers(self, step: Experiment) -> Experiment:
        """The step with the config's `exact`, if its runs are to stop at the optimum that this proves."""
        if not step.stop_at or step.provers:
            return step
        return replace(step, contenders=step.contenders + self._experiment.provers)

    def _stored_costs(self, step: Experiment) -> list[list[Floats]]:
        """The costs of the stored runs, as [contender][case]. NaN stands for an infeasible run, or one in overtime."""
        cells = cells_of(self._with_provers(step))
        with open_store(self._folder) as store:
            return [
                [_costs(store, row[at], contender.method.budget.time_limit) for row in cells]
                for at, contender in enumerate(step.contenders)
            ]


def _costs(store: Store, cell: Cell, time_limit: float | None) -> Floats:
    return np.where(overtime(store, cell, time_limit), np.nan, np.array(store.select(cell, "cost"), float).ravel())


def _among(contenders: list[Contender], experiment: Experiment) -> Experiment:
    """The experiment with these contenders in place of its own."""
    return replace(experiment, contenders=contenders, reference=contenders[0].label)


def _padded(costs: list[Floats], asked_runs: list[int]) -> list[Floats]:
    """The costs on each case, filled up with NaN for each run that failed and so is not stored."""
    return [np.append(runs, [np.nan] * (asked - len(runs))) for runs, asked in zip(costs, asked_runs, strict=True)]


def _for_comparison(experiment: Experiment) -> list[Contender]:
    """The algorithms that are not tuned, and `exact` for the optimum."""
    others = [each for each in experiment.contenders if not each.space]
    if any(each.method.proves for each in others) or all(case.delays for case in experiment.cases):
        return others
    return [*others, Contender("the optimum", Method.named("exact", {}, Budget(time_limit=_PROOF_SECONDS), Path()))]


def _finite_mean(costs: Floats) -> float:
    """The mean cost as a divisor: 1 if the untuned algorithm costs nothing, and a huge amount if it has no cost."""
    if not np.isfinite(costs).any():
        return limits.AMOUNT
    return float(np.nanmean(costs)) or 1.0
