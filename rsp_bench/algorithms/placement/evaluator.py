"""The evaluator on a quay."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.compiled import CompiledEvaluator
from rsp_bench.algorithms.core.evaluator import Choice, Evaluator, rows_alike
from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.ledger import charge
from rsp_bench.algorithms.core.scoring import Steps, choice_of
from rsp_bench.algorithms.core.trials import Trials, by_trials, new_trials
from rsp_bench.algorithms.placement.data import place_cost, stay_score
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.serve import Service, new_service, serve, serve_all
from rsp_bench.base.errors import InputError
from rsp_bench.problem.commitments import Placements, open_to
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import valid_berths, valid_cranes, valid_numbers, valid_orders, valid_speeds

if TYPE_CHECKING:
    from rsp_bench.algorithms.sequence.ants.colony import Colony


class Workspace(NamedTuple):
    service: Service
    fixed: Placements
    order: Ints
    plan: Placements
    best_plan: Placements
    listed: Ints  # [s] 1 for the ships of the order
    trials: Trials


class PlacementEvaluator(Evaluator):
    """Each ship in turn starts as soon as its place and its cranes are free. What is left out is chosen cheaply.

    With all the choices given it can express an optimal plan: serve that plan's ships in order of their start.
    """

    _run: PlacementRun

    def batch(
        self,
        orders: ArrayLike,
        berths: Choice = None,
        speeds: Choice = None,
        positions: Choice = None,
        first_cranes: Choice = None,
    ) -> Floats:
        run = self._run
        instance = run.instance
        rows = valid_orders(instance, orders)
        choices = {
            "berth": None if berths is None else valid_berths(instance, berths),
            "speed": None if speeds is None else valid_speeds(instance, speeds),
            "position": None if positions is None else valid_numbers(instance, "position", positions),
            "first_crane": None if first_cranes is None else valid_cranes(instance, first_cranes),
        }
        rows_alike(len(rows), choices)
        if all(given is None for given in choices.values()):
            return self._score_rows(rows)
        wishes = np.tile(run.fixed, (len(rows), 1))
        for name, given in choices.items():
            if given is not None:
                is_open = np.isnan(wishes[name]) if name == "position" else wishes[name] < 0
                wishes[name] = np.where(is_open & ~instance.facts, given, wishes[name])
        with run.turn:
            return np.array([self._score(order, each) for order, each in zip(rows, wishes, strict=True)])

    def colony(self, name: str = "pacs", **parameters: Any) -> "Colony":
        raise InputError("ants plan berths, and cannot plan a continuous quay. evaluate.run('anneal') can.")

    def _compile(self) -> CompiledEvaluator:
        run = self._run
        order, listed = np.zeros((2, run.instance.ships), np.int64)
        space = Workspace(
            new_service(run.data), run.fixed, order, run.fixed.copy(), run.plan, listed, new_trials(run.instance)
        )
        return CompiledEvaluator(run, space, Steps(_score, _insertions))

    def _score(self, order: Ints, wishes: Placements) -> float:
        self._stop_if_spent()
        possible = open_to(wishes, self._run.instance.duration)
        if stranded := np.flatnonzero(~possible.any(axis=(1, 2))).tolist():
            raise InputError(
                f"invalid schedule: ship {stranded[0]} cannot have that speed there; see instance.duration"
            )
        charge(self._run.ledger)
        return self._run.offer(serve(self._run.data, order, wishes))


@step
def _score(space: Workspace, order: Any, berths: Any, speeds: Any, best: float) -> float:
    data, plan, score = space.service.data, space.plan, 0.0
    for ship in range(len(plan)):
        plan[ship], space.listed[ship] = space.fixed[ship], 0
    for at in range(len(order)):
        space.order[at] = order[at]
        ship = space.order[at]
        it, space.listed[ship] = plan[ship], 1
        it["berth"] = choice_of(berths, ship) if it["berth"] < 0 else it["berth"]
        it["speed"] = choice_of(speeds, ship) if it["speed"] < 0 else it["speed"]
        if it["berth"] >= 0 and it["speed"] >= 0 and data.modes[ship, it["berth"], it["speed"]]["hours"] == np.inf:
            plan[ship] = space.fixed[ship]  # the wish does not go with what is fixed
    served = len(order)
    for ship in range(len(plan)):
        if data.ships[ship]["fact"] and not space.listed[ship]:  # it is in the way all the same
            space.order[served] = ship
            served += 1
    serve_all(space.service, space.order[:served], plan)
    for ship, it in enumerate(plan):
        if not space.listed[ship]:
            continue
        score += stay_score(data.ships[ship], data.modes[ship, it["berth"], it["speed"]], it["start"], data.ceiling)
        score += place_cost(data.fits[ship, it["berth"]], it["position"])
    for ship in range(len(plan) if score < best else 0):
        space.best_plan[ship] = plan[ship]
    return score


@step
def _insertions(space: Workspace, order: Any, ship: int, berths: Any, speeds: Any, places: Ints, costs: Floats) -> int:
    return _by_trials(space, order, ship, berths, speeds, places, costs)


_by_trials = step(by_trials(_score))
