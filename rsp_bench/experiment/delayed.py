"""A method on a case with delays. Each seed is then a scenario, the same for every algorithm."""

import hashlib
import json
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from rsp_bench.algorithms.core.algorithm import Result
from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.core.source import code_digest
from rsp_bench.experiment.method import Method
from rsp_bench.problem.costs import costs_by_kind
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Schedule, placed_visits, timetable
from rsp_bench.simulation.delays import Delays
from rsp_bench.simulation.planner import HINDSIGHT, Planner, in_hindsight
from rsp_bench.simulation.play import placements_of, play
from rsp_bench.simulation.scenarios import drawn, on_time, order_of_draws

# A deterministic algorithm's first plan is the same in every scenario, so the latest one is kept, by its key.
_first_plans: dict[str, Result] = {}


@dataclass(frozen=True)
class Delayed(Method):
    """A method whose run plays one scenario. The result is what happened: cost, places and starts, but no trace."""

    delays: Delays

    @property
    def deterministic(self) -> bool:
        return False

    def solve(self, instance: Instance, seed: int, cores: int = 1) -> Result:
        began = clock()
        planner = self.planner(cores)
        with self.running():
            first = self._first_plan(planner, instance, seed)
            plan = placements_of(instance, timetable(instance, first.schedule))
            truth = drawn(on_time(instance), self.delays, seed)
            outcome = play(instance, truth, plan, self.delays, planner, (seed, 0))
        names = ["berth", "speed", "start"]
        if instance.geometry:
            names += ["position", "first_crane"]
        happened = Schedule(np.argsort(outcome.placements["start"]), *(outcome.placements[name] for name in names))
        effort = planner.evaluations, clock() - began
        result = Result(self.name, outcome.cost, None, False, *effort, (), happened, np.zeros((0, 2)))
        costs = costs_by_kind(truth, placed_visits(truth, outcome.placements, range(truth.ships)).values())
        return replace(result, processor_seconds=planner.processor_seconds, costs_by_kind=costs)

    def key(self, instance: Instance) -> str:
        parts = super().key(instance), self.delays.model_dump(), _unhashed(instance), code_digest(__name__)
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def first_seed(self, instance: Instance) -> int:
        return 1

    def rough_seconds(self, instance: Instance) -> float:
        return super().rough_seconds(instance) * (1 + self.delays.replans(instance) / 3)

    def _first_plan(self, planner: Planner, instance: Instance, seed: int) -> Result:
        if not super().deterministic:
            return planner.solve(instance, seed)
        if (key := super().key(instance)) not in _first_plans:
            _first_plans.clear()
            _first_plans[key] = planner.solve(instance, seed=1)
        planner.evaluations = _first_plans[key].evaluations
        return _first_plans[key]


@dataclass(frozen=True)
class Hindsight(Delayed):
    """The search for each scenario's optimum, with its delays known beforehand.

    Cases that differ only in their buffer, or in how they plan again, share its runs.
    """

    def solve(self, instance: Instance, seed: int, cores: int = 1) -> Result:
        return in_hindsight(drawn(on_time(instance), self.delays, seed), cores)

    def key(self, instance: Instance) -> str:
        return super().key(replace(on_time(instance), move_cost=None))


def under(delays: Delays | None, method: Method) -> Method:
    """The method as it runs under these delays, or the method itself if there are none."""
    return Delayed(method.name, method.code, method.parameters, method.budget, delays) if delays else method


def hindsight_of(delays: Delays) -> Method:
    exact = Method.named("exact", {}, HINDSIGHT, Path())
    scenarios = Delays.parse(delays.model_dump(include={"late", "spread"}))
    return Hindsight(exact.name, None, exact.parameters, exact.budget, scenarios)


def _unhashed(instance: Instance) -> tuple[object, ...]:
    """What a simulation depends on beyond the instance's digest."""
    has_max_wait = None if instance.has_max_wait is None else instance.has_max_wait.tolist()
    return instance.usual_move_cost, instance.states.tolist(), order_of_draws(instance).tolist(), has_max_wait
