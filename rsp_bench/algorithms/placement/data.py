"""An instance as this engine's kernels see it, and what a ship's placement costs.

A ship's width is its length plus the clearance, and the quay is longer by as much, so that widths may touch.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.speeds import worthwhile
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import Commitments, Placements, open_to
from rsp_bench.problem.geometry import POSITION_TOLERANCE, Geometry
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import HAIR

Records = NDArray[Any]


def record(floats: str, ints: str = "") -> np.dtype:
    return np.dtype([(name, kind) for kind, names in (("f8", floats), ("i8", ints)) for name in names.split()], True)


_SHIP = record("arrival wait_rate promised late_rate least", "fact")  # `least` is its cost with the terminal to itself
# `lowest` and `highest` are positions. `shortest`, `longest` and `cheapest` are over the worthwhile speeds.
_FIT = record("earliest width lowest highest preferred away_rate kept move_cost shortest longest cheapest")
_MODE = record("hours cost latest", "gang worthwhile")  # `latest` is a start
_CLOSURE = record("start finish position width", "berth")


class PlacementData(NamedTuple):
    ships: Records  # [s]
    fits: Records  # [s, q] a ship on a quay
    modes: Records  # [s, q, h] and at a speed; one that is not allowed takes infinite hours
    extent: Floats  # [q] the sum of the widths that fit
    cranes: Ints  # [q]
    closures: Records
    pool: Floats  # [r] sizes
    crew: Floats  # [h, r]
    ceiling: float  # above the cost of every plan; a score at or above it is an infeasible one

    def only(self, ships: Ints) -> "PlacementData":
        return self._replace(ships=self.ships[ships], fits=self.fits[ships], modes=self.modes[ships])


def placement_data(instance: Instance) -> PlacementData:
    geometry = instance.geometry or _one_ship_each(instance)
    commitments = instance.commitments or Commitments.none(instance.ships)
    ships = np.zeros(instance.ships, _SHIP)
    ships["arrival"] = instance.arrival
    ships["wait_rate"] = instance.wait_rate
    ships["fact"] = instance.facts
    ships["promised"], ships["late_rate"] = instance.lateness
    fits = _fits(instance, geometry, commitments)
    modes = _modes(instance, geometry, commitments)
    _sum_up(ships, fits, modes)
    closures = _closures(instance, geometry)
    pool, crew = instance.pools[1:] if instance.pools else (np.zeros(0), np.zeros((instance.speeds, 0)))
    extent = geometry.quay_length + geometry.clearance
    data = PlacementData(ships, fits, modes, extent, geometry.cranes.astype(np.int64), closures, pool, crew, 0.0)
    return data._replace(ceiling=2 * _dearest(data) + 1)


def _one_ship_each(instance: Instance) -> Geometry:
    """A geometry for berths, in which each is a quay that any ship fills."""
    ships, berths, speeds = map(np.ones, instance.duration.shape)
    rates = np.zeros((instance.ships, instance.berths))
    cranes = np.zeros(len(berths), np.int64)
    gang = np.zeros(len(speeds), np.int64)
    return Geometry(berths, 0 * berths, cranes, gang, ships, np.nan * ships, rates, *instance.lateness)


def _fits(instance: Instance, geometry: Geometry, commitments: Commitments) -> Records:
    fits = np.zeros((instance.ships, instance.berths), _FIT)
    kept = commitments.kept[:, None]
    fits["earliest"] = np.maximum(instance.earliest[:, None], np.outer(~instance.facts, instance.opens))
    fits["width"] = geometry.length[:, None] + geometry.clearance
    fixed = commitments.fixed["position"][:, None]
    last = geometry.quay_length - geometry.length[:, None]
    fits["lowest"] = np.nan_to_num(fixed)
    fits["highest"] = np.where(np.isnan(fixed), last, fixed)
    fits["preferred"] = np.nan_to_num(geometry.preferred)[:, None]
    fits["away_rate"] = geometry.position_rate * ~np.isnan(geometry.preferred)[:, None]
    fits["kept"] = np.where(kept["berth"] == np.arange(instance.berths), kept["position"], -np.inf)
    fits["move_cost"] = commitments.move_cost * (kept["berth"] >= 0)
    return fits


def _modes(instance: Instance, geometry: Geometry, commitments: Commitments) -> Records:
    modes = np.empty(instance.duration.shape, _MODE)
    allowed = open_to(commitments.fixed, instance.duration)
    far_end = commitments.fixed["position"] + geometry.length
    allowed[far_end[:, None] > geometry.quay_length + POSITION_TOLERANCE] = False
    due = np.where(instance.facts[:, None], np.inf, np.minimum.outer(instance.deadline, instance.closes))
    gang = np.outer(geometry.cranes > 0, geometry.gang).astype(np.int64)
    by_mode = instance.duration, instance.handling_cost, allowed, worthwhile(instance, allowed)
    _fill_modes(modes, by_mode, gang, due, commitments.fixed["start"].copy())
    return modes


@kernel
def _fill_modes(modes: Records, by_mode: tuple[Any, ...], gang: Ints, due: Floats, fixed_start: Floats) -> None:
    """Fill in the modes in one pass, since there may be millions, and a time limit to keep."""
    hours, cost, allowed, worth = by_mode
    for ship, quay, speed in np.ndindex(modes.shape):
        at = ship, quay, speed
        mode, latest = modes[at], due[ship, quay] - (hours[at] if allowed[at] else 0.0)
        mode["hours"], mode["cost"] = hours[at] if allowed[at] else np.inf, cost[at]
        mode["latest"] = np.fmin(latest, fixed_start[ship]) + TIME_TOLERANCE
        mode["gang"], mode["worthwhile"] = gang[quay, speed], worth[at]


@kernel
def _sum_up(ships: Records, fits: Records, modes: Records) -> None:
    """Fill in what follows from the worthwhile modes. The least cost of a ship that must be late is infinite."""
    for ship, it in enumerate(ships):
        it["least"] = np.inf
        for quay, fit in enumerate(fits[ship]):
            fit["shortest"], fit["longest"], fit["cheapest"] = np.inf, 0.0, np.inf
            for mode in modes[ship, quay]:
                if not mode["worthwhile"]:
                    continue
                fit["shortest"], fit["longest"] = (
                    min(fit["shortest"], mode["hours"]),
                    max(fit["longest"], mode["hours"]),
                )
                fit["cheapest"] = min(fit["cheapest"], mode["cost"])
                if fit["earliest"] <= mode["latest"]:
                    stay = mode["cost"] + time_cost(it, fit["earliest"], mode["hours"])
                    it["least"] = min(it["least"], stay + least_for_place(fit))


def _closures(instance: Instance, geometry: Geometry) -> Records:
    """The closures as records.

    A ship keeps no clearance from a closure, which is therefore narrower by that much. Its width may be below 0.
    """
    closures = np.zeros(len(instance.closures), _CLOSURE)
    for at, (berth, start, finish, low, high) in enumerate(instance.closures):
        position = max(low, 0) + geometry.clearance[berth]
        closures[at] = max(start, -1), finish, position, min(high, geometry.quay_length[berth]) - position, berth
    return closures


def horizon(data: PlacementData) -> float:
    """A time by which every ship has left, if none waits at an idle terminal that would take it."""
    hours = data.modes["hours"]
    last_obstacle = max(data.fits["earliest"].max(), data.closures["finish"].max(initial=0))
    return float(last_obstacle + hours.max(axis=(1, 2), where=hours < np.inf, initial=0).sum())


def _dearest(data: PlacementData) -> float:
    """A cost that no plan exceeds if it ends by the horizon."""
    ships = data.ships
    fits = data.fits
    end = horizon(data)
    hours_late = np.maximum(end - ships["promised"], 0)
    in_time = ships["wait_rate"] * (end - ships["arrival"]) + ships["late_rate"] * hours_late
    in_place = fits["away_rate"] * (data.extent + fits["preferred"]) + fits["move_cost"]
    return float((in_time + in_place.max(axis=1) + data.modes["cost"].max(axis=(1, 2))).sum())


@step
def time_cost(ship: Any, start: float, hours: float) -> float:
    return ship["wait_rate"] * (start - ship["arrival"]) + ship["late_rate"] * max(
        0.0, start + hours - ship["promised"]
    )


@step
def stay_score(ship: Any, mode: Any, start: float, ceiling: float) -> float:
    """The cost of handling, waiting and lateness, with a prohibitive charge for a start that is too late."""
    score = mode["cost"] + time_cost(ship, start, mode["hours"])
    return score + ceiling * (1 + start - mode["latest"]) if start > mode["latest"] else score


@step
def place_cost(fit: Any, position: Any) -> Any:
    moved = abs(position - fit["kept"]) > POSITION_TOLERANCE
    return fit["away_rate"] * abs(position - fit["preferred"]) + fit["move_cost"] * moved


@step
def least_for_place(fit: Any) -> float:
    preferred = clamp(fit["preferred"], fit["lowest"], fit["highest"])
    return min(place_cost(fit, preferred), place_cost(fit, clamp(fit["kept"], fit["lowest"], fit["highest"])))


@step
def clamp(value: Any, low: Any, high: Any) -> Any:
    return max(low, min(value, high))


def scores(data: PlacementData, plan: Placements) -> Floats:
    """[2, s] the score of each ship's stay, and the cost of its place."""
    found = np.zeros((2, len(plan)))
    _score(data, plan, found)
    return found


@kernel
def _score(data: PlacementData, plan: Placements, found: Floats) -> None:
    for ship in range(len(plan)):
        it = plan[ship]
        mode = data.modes[ship, it["berth"], it["speed"]]
        found[0, ship] = stay_score(data.ships[ship], mode, it["start"], data.ceiling)
        found[1, ship] = place_cost(data.fits[ship, it["berth"]], it["position"])


def chosen(data: PlacementData, plan: Placements) -> tuple[Records, Records]:
    """[s] the fit and the mode of each ship in a plan."""
    ships = np.arange(len(plan))
    return data.fits[ships, plan["berth"]], data.modes[ships, plan["berth"], plan["speed"]]


def finishes(data: PlacementData, plan: Placements) -> Floats:
    return plan["start"] + data.modes["hours"][np.arange(len(plan)), plan["berth"], plan["speed"]]


def in_turn(data: PlacementData, plan: Placements) -> Ints:
    """The order in which serving its ships gives a plan again: by start, and a stay of no time before the others."""
    return np.lexsort((finishes(data, plan), plan["start"].round(8)))


def clashes(data: PlacementData, plan: Placements) -> set[tuple[int, int]]:
    """The pairs of facts that lie in each other's way, and each fact that lies in a closure, with -1."""
    facts = np.flatnonzero(data.ships["fact"])
    boxes = np.zeros(len(facts), _CLOSURE)
    fits, modes = chosen(data.only(facts), plan[facts])
    boxes["berth"] = plan["berth"][facts]
    boxes["position"] = plan["position"][facts]
    boxes["width"] = fits["width"]
    boxes["start"] = plan["start"][facts]
    boxes["finish"] = plan["start"][facts] + modes["hours"]
    one = boxes[:, None]
    other = np.concatenate([boxes, data.closures])
    collide = (one["start"] < other["finish"] - HAIR) & (other["start"] < one["finish"] - HAIR)
    collide &= one["position"] < other["position"] + other["width"] - HAIR
    collide &= other["position"] < one["position"] + one["width"] - HAIR
    collide &= one["berth"] == other["berth"]
    numbers = [*facts.tolist(), *[-1] * len(data.closures)]
    return {(numbers[at], numbers[to]) for at, to in np.argwhere(collide) if at != to}
