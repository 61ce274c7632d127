"""The evaluator at berths."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.compiled import CompiledEvaluator
from rsp_bench.algorithms.core.evaluator import Choice, Evaluator, rows_alike
from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.scoring import Steps, choice_of
from rsp_bench.algorithms.core.trials import Trials, by_trials, new_trials
from rsp_bench.algorithms.sequence.ants.colony import AcsParameters, Colony
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, copy, first_free, new_path, pack, serve, vacate
from rsp_bench.algorithms.sequence.insertion import Queues, insertions_apart, new_queues
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.errors import InputError
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import valid_berths, valid_orders, valid_speeds


class Workspace(NamedTuple):
    data: SequenceData
    path: Indices
    free_at: Floats
    best_path: Indices
    queues: Queues | None  # without pools
    trials: Trials | None  # with them


class SequenceEvaluator(Evaluator):
    _run: SequenceRun

    def batch(
        self,
        orders: ArrayLike,
        berths: Choice = None,
        speeds: Choice = None,
        positions: Choice = None,
        first_cranes: Choice = None,
    ) -> Floats:
        if positions is not None or first_cranes is not None:
            raise InputError("invalid schedule: positions and cranes are for a quay, and this terminal has berths")
        instance = self._run.instance
        rows = valid_orders(instance, orders)
        berth_rows = None if berths is None else valid_berths(instance, berths)
        speed_rows = None if speeds is None else valid_speeds(instance, speeds)
        rows_alike(len(rows), {"berths": berth_rows, "speeds": speed_rows})
        return self._score_rows(rows, berth_rows, speed_rows)

    def colony(self, name: str = "pacs", **parameters: Any) -> Colony:
        settings = self._built_in(name).parameters
        if not issubclass(settings, AcsParameters):
            raise InputError(f"a colony is one of pacs or acs. For {name}, use evaluate.run().")
        self._run.ties_go_to_faster = True
        return Colony(self._run, settings.parse(parameters))

    def _compile(self) -> CompiledEvaluator:
        data = self._run.data
        for_scoring = data, new_path(data), data.opens.copy(), self._run.ledger.path
        if data.pool_use is None:
            space = Workspace(*for_scoring, new_queues(data), None)
            return CompiledEvaluator(self._run, space, Steps(_score, insertions_apart))
        space = Workspace(*for_scoring, None, new_trials(self._run.instance))
        return CompiledEvaluator(self._run, space, Steps(_score, _insertions_with_pools))


@step
def _score(space: Workspace, order: Any, berths: Any, speeds: Any, best: float) -> float:
    data, score = space.data, 0.0
    vacate(data, space.free_at)
    for at in range(len(order)):
        ship: Any = np.uint32(order[at])
        berth = first_free(data, ship, space.free_at) if berths is None else choice_of(berths, ship)
        speed = np.int64(data.fastest[ship, berth]) if speeds is None else choice_of(speeds, ship)
        space.path[at] = node = pack(ship, berth, speed)
        score += serve(data, node, space.free_at)
    if score < best:
        copy(space.path, space.best_path)
    return score


@step
def _insertions_with_pools(
    space: Workspace, order: Any, ship: int, berths: Any, speeds: Any, places: Ints, costs: Floats
) -> int:
    return _by_trials(space, order, ship, berths, speeds, places, costs)


_by_trials = step(by_trials(_score))
