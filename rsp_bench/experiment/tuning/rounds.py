"""Tuning: rounds of trials that Optuna proposes, each round an ordinary experiment in the same store.

A round's trials follow from the stored costs of the rounds before. So a second go proposes the same ones, finds their
runs in the store, and goes on where the first one stopped.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import optuna

from rsp_bench.algorithms.engine.run import Budget
from rsp_bench.experiment.config import Contender, Experiment
from rsp_bench.experiment.method import Method
from rsp_bench.experiment.runner import FailedRun, Progress, note_failures, run_experiment
from rsp_bench.experiment.store.results import open_results
from rsp_bench.experiment.tuning.space import Range
from rsp_bench.experiment.workers.pool import Pool
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.instance import Floats

SEEDS = 3  # of a trial on each case, unless the config says otherwise
_ROUND = 4  # trials of each algorithm. It must not depend on the workers, or the answer would
_CHECK_SEEDS = 10  # at the least
_PROOF_SECONDS = 10
_INFEASIBLE = 1e6  # the score of a run without a cost, where an untuned run has about 1


@dataclass
class Tuning:
    """One algorithm's trials. A score is the mean over the cases of its cost over the untuned cost."""

    contender: Contender
    study: optuna.Study
    untuned: list[float] = field(default_factory=list)  # by case
    best: dict[str, Any] = field(default_factory=dict)  # stays empty unless a trial beats the untuned algorithm
    best_score: float = math.inf
    without_cost: list[dict[str, Any]] = field(default_factory=list)  # trials with a failed or infeasible run

    def propose(self) -> tuple[optuna.Trial, dict[str, Any]]:
        trial = self.study.ask()
        return trial, {key: _draw(trial, key, values) for key, values in self.contender.space.items()}

    def note(self, parameters: dict[str, Any], costs: list[Floats]) -> float:
        """The first costs are those of the untuned algorithm."""
        self.untuned = self.untuned or [_finite_mean(runs) for runs in costs]
        if parameters and any(np.isnan(runs).any() for runs in costs):
            self.without_cost.append(parameters)
        ratios = (np.nan_to_num(runs / usual, nan=_INFEASIBLE) for runs, usual in zip(costs, self.untuned, strict=True))
        if (score := fmean(runs.mean() for runs in ratios)) < self.best_score:
            self.best, self.best_score = parameters, score
        return score

    def variant(self, name: str, parameters: dict[str, Any]) -> Contender:
        return Contender(f"{self.contender.label} {name}", self.contender.method.changed(parameters))


def require_tunable(experiment: Experiment, trials: int) -> None:
    runs = len(experiment.cases) * sum(map(experiment.runs_of, experiment.contenders))
    limits.require_within("runs", trials * runs, limits.RUNS)
    if any(each.sweep for each in experiment.contenders):
        raise InputError("tune takes a space in place of an algorithm's sweep, as in space: {q0: [0.3, 0.6]}")
    if not any(each.space for each in experiment.contenders):
        raise InputError("there is nothing to tune. Give an algorithm a space, as in space: {hours: {from: 1, to: 9}}")


def tune(
    experiment: Experiment, trials: int, folder: Path, pool: Pool, watch: Callable[[Progress], None]
) -> tuple[list[Tuning], list[FailedRun]]:
    """Leaves the store with each algorithm "before" and "after", on seeds that took no part in the choice."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    tunings = [
        Tuning(each, optuna.create_study(sampler=optuna.samplers.TPESampler(seed=0, constant_liar=True)))
        for each in experiment.contenders
        if each.space
    ]
    check = replace(experiment, seeds=max(experiment.seeds, _CHECK_SEEDS), first_run=experiment.seeds)
    cells = len(experiment.cases) * len(tunings)
    all_runs, runs_done, failures = cells * ((1 + trials) * experiment.seeds + 2 * check.seeds), 0, []

    def costs_of(contenders: list[Contender], base: Experiment = experiment) -> list[list[Floats]]:
        """[contender][case] the cost of each run; NaN for one that failed or is infeasible."""
        nonlocal runs_done

        def overall(state: Progress) -> None:
            done = min(runs_done + state.runs_done, all_runs)
            watch(Progress(done, all_runs, done / all_runs))

        step = replace(base, contenders=contenders, reference=contenders[0].label)
        failures.extend(run_experiment(step, folder, pool, watch=overall, quiet=True))
        runs_done += len(contenders) * len(base.cases) * base.seeds
        with open_results(folder) as results:
            stored = [[results.column(case.name, each.label, "cost") for case in base.cases] for each in contenders]
        return [[np.append(runs, [np.nan] * (base.seeds - len(runs))) for runs in row] for row in stored]

    for tuning, costs in zip(tunings, costs_of([each.variant("before", {}) for each in tunings]), strict=True):
        tuning.note({}, costs)
    for first in range(0, trials, _ROUND):
        asked = [(tuning, *tuning.propose()) for tuning in tunings for _ in range(min(_ROUND, trials - first))]
        variants = [tuning.variant(f"trial {trial.number + 1}", parameters) for tuning, trial, parameters in asked]
        for (tuning, trial, parameters), costs in zip(asked, costs_of(variants), strict=True):
            tuning.study.tell(trial, tuning.note(parameters, costs))
    pairs = [variant for each in tunings for variant in (each.variant("before", {}), each.variant("after", each.best))]
    costs_of(pairs + _yardsticks(experiment), check)
    note_failures(failures, folder)
    return tunings, failures


def _yardsticks(experiment: Experiment) -> list[Contender]:
    """The algorithms that are not tuned, and `exact` for the optimum."""
    others = [each for each in experiment.contenders if not each.space]
    if any(each.method.name == "exact" for each in others):
        return others
    return [*others, Contender("the optimum", Method.named("exact", {}, Budget(time_limit=_PROOF_SECONDS), Path()))]


def _draw(trial: optuna.Trial, key: str, values: Range | list[Any]) -> Any:
    if isinstance(values, list):
        return values[trial.suggest_categorical(key, range(len(values)))]
    if values.whole:
        return trial.suggest_int(key, int(values.low), int(values.high), log=values.log)
    value = trial.suggest_float(key, values.low, values.high, log=values.log)
    digits = 2 - math.floor(math.log10(min(values.high - values.low, abs(value) or 1)))  # more would only be noise
    return min(max(round(value, digits), values.low), values.high)


def _finite_mean(costs: Floats) -> float:
    """Something to divide by, also where the untuned algorithm costs nothing or has no cost."""
    return (float(np.nanmean(costs)) or 1.0) if np.isfinite(costs).any() else limits.AMOUNT
