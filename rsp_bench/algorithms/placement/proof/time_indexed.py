"""A stretch at berths as a CP-SAT model with a choice for each start. Its linear relaxation is nearly exact."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from rsp_bench.algorithms.placement.data import PlacementData, Records, place_cost, record
from rsp_bench.algorithms.placement.proof.lattice import lattice_of
from rsp_bench.algorithms.placement.proof.model import whole_pools
from rsp_bench.algorithms.placement.proof.objective import Objective
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import HAIR

_FINEST = 3600  # slots in an hour
_MOST_CHOICES, _MOST_COVERED = 30_000, 500_000  # the second counts the slots of every choice
_CHOICE = record("start finish cost", "ship berth speed first_slot slots")


def choices_of(data: PlacementData, latest: Floats) -> Records | None:
    """Every start that `latest` allows, on the unit that the times share. None if they are too many."""
    ship, berth, speed = np.nonzero(latest > -np.inf)
    earliest = data.fits["earliest"][ship, berth]
    hours = data.modes["hours"][ship, berth, speed]
    origin = earliest.min()
    moments = np.concatenate([earliest, data.closures["finish"]]) - origin
    tick = lattice_of(np.concatenate([moments, hours]), _FINEST, earliest.max() + 1)
    first, slots = (np.rint(each * tick.steps).astype(np.int64) for each in (earliest - origin, hours))
    starts = np.floor((latest[ship, berth, speed] - earliest) * tick.steps + 1e-6).astype(np.int64) + 1
    if not (tick.exact and slots.all()) or starts.sum() > _MOST_CHOICES or starts @ slots > _MOST_COVERED:
        return None
    mode = np.repeat(np.arange(len(ship)), starts)
    delay = np.concatenate([*map(np.arange, starts)])
    choices = np.zeros(len(mode), _CHOICE)
    choices["ship"] = ship[mode]
    choices["berth"] = berth[mode]
    choices["speed"] = speed[mode]
    choices["first_slot"] = first[mode] + delay
    choices["slots"] = slots[mode]
    choices["start"] = earliest[mode] + delay / tick.steps
    choices["finish"] = choices["start"] + hours[mode]
    it = data.ships[ship]
    fixed = data.modes["cost"][ship, berth, speed] + place_cost(data.fits[ship, berth], 0.0)
    choices["cost"] = fixed[mode] + it["wait_rate"][mode] * (choices["start"] - it["arrival"][mode])
    choices["cost"] += it["late_rate"][mode] * (choices["finish"] - it["promised"][mode]).clip(0)
    return choices[~_blocked(data, choices)]


def _blocked(data: PlacementData, choices: Records) -> np.ndarray:
    """Which choices meet a closure or a fact at their berth. Facts themselves may lie anywhere."""
    is_fact = data.ships["fact"][choices["ship"]] > 0
    blocked = np.zeros(len(choices), np.bool_)
    for it in (*data.closures, *choices[is_fact]):
        meets = (choices["start"] < it["finish"] - HAIR) & (it["start"] < choices["finish"] - HAIR)
        blocked |= meets & (choices["berth"] == it["berth"])
    return blocked & ~is_fact


class TimeIndexedModel:
    """A model with a variable for each choice, which asks for a plan below `cutoff`."""

    exact = True

    def __init__(self, data: PlacementData, choices: Records, cutoff: float) -> None:
        self.cp = cp_model.CpModel()
        self._choices = choices
        self._ships = len(data.ships)
        self._chosen = np.array([self.cp.new_bool_var("") for _ in choices], object)
        for ship in range(self._ships):
            self.cp.add_exactly_one(self._chosen[choices["ship"] == ship].tolist())
        free = data.ships["fact"][choices["ship"]] == 0
        for berth in range(len(data.cranes)):
            for together in self._at_work(free & (choices["berth"] == berth)):
                self.cp.add_at_most_one(self._chosen[together].tolist())
        for crew, size in whole_pools(data):
            needs = crew[choices["speed"]]
            for together in self._at_work(needs > 0):
                self.cp.add(self._sum(together, needs) <= size)
        least = data.ships["least"]
        costs = choices["cost"]
        extra = (costs - least[choices["ship"]]).clip(0)
        self.objective = Objective(self.cp, least.sum(), extra, self._chosen.tolist(), cutoff, costs.max(initial=0))

    def plan(self, solver: Any) -> Placements:
        taken = self._choices[[*map(solver.boolean_value, self._chosen)]]
        plan = open_placements(self._ships)
        plan["berth"] = taken["berth"]
        plan["speed"] = taken["speed"]
        plan["start"] = taken["start"]
        plan["position"] = plan["first_crane"] = 0
        return plan

    def _at_work(self, among: np.ndarray) -> Iterator[np.ndarray]:
        """For each slot in which one of these choices starts, those that cover it."""
        at = np.flatnonzero(among)
        first = self._choices["first_slot"][at]
        slots = self._choices["slots"][at]
        return (at[(first <= slot) & (slot < first + slots)] for slot in np.unique(first))

    def _sum(self, at: np.ndarray, weights: np.ndarray) -> Any:
        return cp_model.LinearExpr.weighted_sum(self._chosen[at].tolist(), weights[at].tolist())
