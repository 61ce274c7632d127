"""A stretch as a CP-SAT model, which asks for a plan below a given cost.

The quays lie end to end on one axis, and so do their rails, so that ships on different quays are side by side.
"""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from rsp_bench.algorithms.placement.data import PlacementData
from rsp_bench.algorithms.placement.proof.lattice import LARGEST_COEFFICIENT, Lattice, lattice_of
from rsp_bench.algorithms.placement.proof.limits import Limits
from rsp_bench.algorithms.placement.proof.objective import Objective
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Ints
from rsp_bench.problem.schedule import HAIR

_FINEST = 1e6  # steps in an hour, or in a unit of length


class Ship(NamedTuple):
    modes: dict[tuple[int, int], Any]  # by quay and speed, whether it is chosen
    start: Any
    hours: Any
    finish: Any
    position: Any
    width: Any
    first_crane: Any
    gang: Any
    earliest: int
    latest_finish: int


def whole_pools(data: PlacementData) -> Iterator[tuple[Ints, int]]:
    """Each pool's crews and size. A huge one is counted in larger units, which rules out no plan."""
    for crew, size in zip(data.crew.T, data.pool, strict=True):
        unit = int(size) // LARGEST_COEFFICIENT + 1
        yield crew.astype(np.int64) // unit, int(size) // unit


class Model:
    def __init__(
        self, data: PlacementData, limits: Limits, clashes: set[tuple[int, int]], cutoff: float, totals: bool
    ) -> None:
        """Every ship must have a speed that the limits allow. `totals` adds constraints that the pairs imply."""
        latest = limits.latest
        self.cp = cp_model.CpModel()
        self._data = data
        self._latest = latest
        self._origin = float(data.fits["earliest"][(latest > -np.inf).any(axis=2)].min())
        self._tick, self._step = self._lattices()
        self._offset = np.cumsum([0, *(self._step(extent + HAIR) for extent in data.extent)]).tolist()
        self._first_crane = np.cumsum([0, *data.cranes]).tolist()
        self._ships = [self._ship(ship) for ship in range(len(latest))]
        for choice, periods in limits.starts.items():
            if latest[choice] > -np.inf:
                self._start_within(self._ships[choice[0]], choice[1:], periods)
        self._away: dict[int, tuple[Any, int]] = {}  # by ship that has one quay: its distance, and from where
        self.objective = self._objective(cutoff)
        for one, other in combinations(range(len(latest)), 2):
            if (one, other) not in clashes:
                self._keep_apart(one, other)
            else:
                self._share_cranes(one, other)
        for ship in np.flatnonzero(data.ships["fact"] == 0):
            self._keep_out_of_closures(self._ships[ship])
        clashing = {max(pair) for pair in clashes}
        self._limit_use([ship for ship in range(len(latest)) if totals and ship not in clashing])

    @property
    def exact(self) -> bool:
        """Whether no time and no length is rounded."""
        return self._tick.exact and self._step.exact

    def plan(self, solver: Any) -> Placements:
        plan = open_placements(len(self._ships))
        for at, ship in enumerate(self._ships):
            quay, speed = next(mode for mode, chosen in ship.modes.items() if solver.value(chosen))
            start = self._origin + solver.value(ship.start) / self._tick.steps
            position = (solver.value(ship.position) - self._offset[quay]) / self._step.steps
            plan[at] = quay, speed, start, position, solver.value(ship.first_crane) - self._first_crane[quay]
        return plan

    def _lattices(self) -> tuple[Lattice, Lattice]:
        data = self._data
        possible = self._latest > -np.inf
        fits = data.fits[possible.any(axis=2)]
        closures = data.closures
        moments = np.concatenate([fits["earliest"], data.ships["promised"], closures["finish"]])
        times = np.concatenate([moments - self._origin, data.modes["hours"][possible]])
        lengths = [fits[name] for name in ("width", "lowest", "highest", "preferred", "kept")]
        lengths += [data.extent, closures["position"], closures["width"]]
        # A condition that holds only for some choice becomes a coefficient as large as its variables.
        span = (self._latest[possible] + data.modes["hours"][possible]).max() - self._origin + 1
        return (
            lattice_of(times, min(_FINEST, LARGEST_COEFFICIENT / span), fits["earliest"].max() + 1),
            lattice_of(
                np.concatenate(lengths), min(_FINEST, LARGEST_COEFFICIENT / data.extent.sum()), data.extent.max()
            ),
        )

    def _time(self, hours: float) -> int:
        return self._tick(hours - self._origin)

    def _by_mode(self, modes: dict[tuple[int, int], Any], value: Any) -> Any:
        """A variable that has the value of the chosen mode; or a number, if they all agree."""
        values = {mode: int(value(*mode)) for mode in modes}
        distinct = sorted(set(values.values()))
        if len(distinct) == 1:
            return distinct[0]
        variable = self.cp.new_int_var_from_domain(cp_model.Domain.from_values(distinct), "")
        self.cp.add(variable == sum(values[mode] * chosen for mode, chosen in modes.items()))
        return variable

    def _within(self, modes: dict[tuple[int, int], Any], limits: Any) -> Any:
        """A variable between the limits of the chosen mode."""
        ranges = {mode: limits(*mode) for mode in modes}
        variable = self.cp.new_int_var_from_domain(cp_model.Domain.from_intervals([*map(list, ranges.values())]), "")
        if len(set(ranges.values())) > 1:
            for mode, chosen in modes.items():
                self.cp.add_linear_constraint(variable, *ranges[mode]).only_enforce_if(chosen)
        return variable

    def _ship(self, ship: int) -> Ship:
        fits = self._data.fits[ship]
        stays = self._data.modes[ship]
        latest = self._latest[ship]
        modes = {(quay, speed): self.cp.new_bool_var("") for quay, speed in np.argwhere(latest > -np.inf).tolist()}
        self.cp.add_exactly_one(modes.values())
        start = self._within(modes, lambda q, h: (self._time(fits[q]["earliest"]), self._time(latest[q, h])))
        hours = self._by_mode(modes, lambda q, h: self._tick(stays[q, h]["hours"]))
        earliest = min(self._time(fits[q]["earliest"]) for q, _ in modes)
        latest_finish = max(self._time(latest[mode]) + self._tick(stays[mode]["hours"]) for mode in modes)
        finish = self.cp.new_int_var(earliest, latest_finish, "")
        self.cp.add(finish == start + hours)
        offset = self._offset
        step = self._step
        rail = self._first_crane
        position = self._within(
            modes, lambda q, _: (offset[q] + step(fits[q]["lowest"]), offset[q] + step(fits[q]["highest"] + HAIR))
        )
        width = self._by_mode(modes, lambda q, _: step(fits[q]["width"]))
        first_crane = self._within(modes, lambda q, h: (rail[q], rail[q + 1] - int(stays[q, h]["gang"])))
        gang = self._by_mode(modes, lambda q, h: stays[q, h]["gang"])
        return Ship(modes, start, hours, finish, position, width, first_crane, gang, earliest, latest_finish)

    def _start_within(self, ship: Ship, mode: tuple[int, int], periods: list[tuple[float, float]]) -> None:
        """In this mode, keep the ship's start within the periods. A period ends just before its second time."""

        def last(hours: float) -> int:
            if hours == np.inf:
                return ship.latest_finish
            steps = (hours - self._origin - HAIR) * self._tick.steps  # that time need not lie on a step
            return math.ceil(steps) - 1 if self._tick.exact else self._time(hours)

        domain = cp_model.Domain.from_intervals([[self._time(low - 2 * HAIR), last(high)] for low, high in periods])
        self.cp.add_linear_expression_in_domain(ship.start, domain).only_enforce_if(ship.modes[mode])

    def _one_of(self, *ways: list[Any]) -> None:
        """Require all the conditions of at least one of the ways."""
        chosen = [self.cp.new_bool_var("") for _ in ways]
        for conditions, literal in zip(ways, chosen, strict=True):
            for condition in conditions:
                self.cp.add(condition).only_enforce_if(literal)
        self.cp.add_bool_or(chosen)

    def _keep_apart(self, one: int, other: int) -> None:
        first, second = self._ships[one], self._ships[other]
        if first.latest_finish <= second.earliest or second.latest_finish <= first.earliest:
            return
        ways = []
        for lower, upper in ((one, other), (other, one)):
            a, b = self._ships[lower], self._ships[upper]
            below = [a.position + a.width <= b.position]
            if self._first_crane[-1]:  # the terminal has cranes
                below.append(a.first_crane + a.gang <= b.first_crane)
            if lower in self._away and upper in self._away:  # it follows, but the solver would be slow to see it
                away, preferred = self._away[lower]
                others_away, others_preferred = self._away[upper]
                below.append(away + others_away >= preferred + a.width - others_preferred)
            ways += [[a.finish <= b.start], below]
        self._one_of(*ways)

    def _share_cranes(self, one: int, other: int) -> None:
        """Keep the cranes of two facts that overlap from crossing."""
        lower, upper = sorted((one, other), key=lambda ship: self._data.fits["lowest"][ship, 0])
        if self._data.fits["lowest"][lower, 0] < self._data.fits["lowest"][upper, 0]:
            self.cp.add(self._ships[lower].first_crane + self._ships[lower].gang <= self._ships[upper].first_crane)

    def _keep_out_of_closures(self, ship: Ship) -> None:
        for start, finish, position, width, quay in self._data.closures.tolist():
            begin = self._time(start + HAIR)
            end = self._time(finish)
            if begin < ship.latest_finish and ship.earliest < end:
                low, high = (self._offset[quay] + self._step(edge) for edge in (position + HAIR, position + width))
                self._one_of(
                    [ship.finish <= begin],
                    [ship.start >= end],
                    [ship.position + ship.width <= low],
                    [ship.position >= high],
                )

    def _limit_use(self, apart: list[int]) -> None:
        """Limit the use of the pools; and the total length and cranes of the ships in `apart`."""
        data = self._data
        stays = [self.cp.new_interval_var(ship.start, ship.hours, ship.finish, "") for ship in self._ships]
        for crew, size in whole_pools(data):
            needs = [self._by_mode(ship.modes, lambda _, speed, crew=crew: crew[speed]) for ship in self._ships]
            self.cp.add_cumulative(stays, needs, size)
        for size, need in ((self._offset[-1], "width"), (self._first_crane[-1], "gang")):
            if size and apart:
                self.cp.add_cumulative(
                    [stays[at] for at in apart], [getattr(self._ships[at], need) for at in apart], size
                )

    def _objective(self, cutoff: float) -> Objective:
        self._constant = 0.0
        terms = []
        for ship in range(len(self._ships)):
            terms += [*self._time_terms(ship), *self._place_terms(ship)]
        rates = np.array([rate for rate, _ in terms if rate > 0])
        variables = [each for rate, each in terms if rate > 0]
        sizes = self._data.modes["cost"].max() * np.array([each.is_boolean for each in variables])
        return Objective(self.cp, self._constant, rates, variables, cutoff, sizes)

    def _time_terms(self, at: int) -> list[tuple[float, Any]]:
        ship = self._ships[at]
        it = self._data.ships[at]
        tick = self._tick
        costs = {mode: float(self._data.modes[at][mode]["cost"]) for mode in ship.modes}
        self._constant += min(costs.values()) + it["wait_rate"] * (self._origin - it["arrival"])
        terms = [(costs[mode] - min(costs.values()), chosen) for mode, chosen in ship.modes.items()]
        self._constant += it["wait_rate"] * ship.earliest / tick.steps
        delay = self.cp.new_int_var(0, ship.latest_finish - ship.earliest, "")
        self.cp.add(delay == ship.start - ship.earliest)
        terms.append((it["wait_rate"] / tick.steps, delay))
        if it["promised"] < np.inf and (promised := self._time(it["promised"])) < ship.latest_finish:
            late = self.cp.new_int_var(0, ship.latest_finish - promised, "")
            self.cp.add(late >= ship.finish - promised)
            self._constant -= it["late_rate"] * tick.error
            terms.append((it["late_rate"] / tick.steps, late))
        return terms

    def _place_terms(self, at: int) -> list[tuple[float, Any]]:
        ship = self._ships[at]
        step = self._step
        terms = []
        moved = self.cp.new_bool_var("")
        quays = {quay: self._data.fits[at, quay] for quay, _ in ship.modes}
        for quay, fit in quays.items():
            elsewhere = [chosen for mode, chosen in ship.modes.items() if mode[0] != quay]
            if fit["away_rate"]:
                preferred = self._offset[quay] + step(fit["preferred"])
                away = self.cp.new_int_var(0, abs(preferred) + self._offset[-1], "")
                for distance in (ship.position - preferred, preferred - ship.position):
                    self.cp.add(away >= distance).only_enforce_if([~each for each in elsewhere])
                if not elsewhere:
                    self._away[at] = (away, preferred)
                self._constant -= fit["away_rate"] * step.error
                terms.append((fit["away_rate"] / step.steps, away))
        stays = [(quay, fit["kept"]) for quay, fit in quays.items() if fit["kept"] > -np.inf]
        for quay, kept in stays:
            place = self._offset[quay] + step(kept)
            near = step(POSITION_TOLERANCE) + (not step.exact)
            self.cp.add_linear_constraint(ship.position, place - near, place + near).only_enforce_if(~moved)
        self.cp.add_bool_or([moved, *(chosen for (quay, _), chosen in ship.modes.items() if quay in dict(stays))])
        return [*terms, (float(self._data.fits[at, 0]["move_cost"]), moved)]
