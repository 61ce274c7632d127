"""A terminal that follows a plan, moment by moment. docs/delays.md has the rules."""

import math
from collections import defaultdict
from heapq import heapify, heappop, heappush
from typing import NamedTuple

import numpy as np

from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance

_ANYONE = -1  # a call that lacks its crew tries again whenever a ship leaves


class _Call(NamedTuple):
    """A call as the plan has it. Ready calls are taken in the order of these tuples."""

    turn: float  # its planned start, without rounding noise
    takes_time: bool
    ship: int
    berth: int
    speed: int
    position: float
    end: float
    first_crane: int
    cranes: int
    expected_stay: float
    true_stay: float


class Follower:
    """A terminal that follows a plan. It knows the true times only to make them happen: no decision looks ahead."""

    def __init__(self, listed: Instance, truth: Instance, plan: Placements) -> None:
        self._listed = listed
        self._truth = truth
        self.happened = open_placements(listed.ships)
        self.finish = np.full(listed.ships, np.inf)
        self.alongside: dict[int, _Call] = {}
        self._leaving: list[tuple[float, int]] = []
        self._at: list[dict[int, _Call]] = [{} for _ in range(listed.berths)]
        self._clearance = (listed.geometry.clearance if listed.geometry else np.zeros(listed.berths)).tolist()
        self._spare = listed.pools.size.copy() if listed.pools else None
        if truth.commitments:
            for call in self._calls(plan, np.flatnonzero(truth.commitments.timed)):
                self._begin(call, float(plan["start"][call.ship]))
        self.adopt(plan)

    @property
    def to_come(self) -> np.ndarray:
        """The calls that have not begun."""
        return np.flatnonzero(self.happened["berth"] < 0)

    @property
    def is_done(self) -> bool:
        return not (self._coming or self._ready or self._blocked)

    @property
    def next_departure(self) -> float:
        return self._leaving[0][0] if self._leaving else math.inf

    @property
    def next_moment(self) -> float:
        return min(self._coming[0][0] if self._coming else math.inf, self.next_departure)

    def adopt(self, plan: Placements) -> None:
        """Follow this plan for the calls that have not begun.

        A call is ready once it has arrived and its planned start has come.
        """
        ships = self.to_come
        ready_at = np.maximum(self._truth.arrival[ships], plan["start"][ships]).tolist()
        self._coming = list(zip(ready_at, self._calls(plan, ships), strict=True))
        heapify(self._coming)
        self._ready: list[_Call] = []
        self._blocked = defaultdict[int, list[_Call]](list)  # by the ship that is in their way

    def see_off(self, now: float) -> bool:
        """Let the ships leave that have finished by now. Returns whether there were any."""
        any_left = False
        while self.next_departure <= now + TIME_TOLERANCE:
            call = self.alongside.pop(heappop(self._leaving)[1])
            any_left = True
            del self._at[call.berth][call.ship]
            if self._listed.pools:
                self._spare += self._listed.pools.crew[call.speed]
            self._ready += self._blocked.pop(call.ship, []) + self._blocked.pop(_ANYONE, [])
        return any_left

    def let_in(self, now: float) -> None:
        """Begin each ready call that no closure, ship or lack of crew holds up."""
        starts = dict[int, float]()  # a call that is ready within the tolerance keeps its own time
        while self._coming and self._coming[0][0] <= now + TIME_TOLERANCE:
            ready_at, call = heappop(self._coming)
            self._ready.append(call)
            starts[call.ship] = max(ready_at, now)
        ready = sorted(self._ready)
        self._ready = []
        for call in ready:
            start = starts.get(call.ship, now)
            if (opens := self._reopening(call, start)) is not None:
                heappush(self._coming, (opens, call))
            elif (ahead := self._in_its_way(call)) is not None:
                self._blocked[ahead].append(call)
            else:
                self._begin(call, start)

    def _calls(self, plan: Placements, ships: np.ndarray) -> list[_Call]:
        geometry = self._listed.geometry
        it = plan[ships]
        choice = ships, it["berth"], it["speed"]
        expected = self._listed.duration[choice]
        true = self._truth.duration[choice]
        end = it["position"] + (geometry.length[ships] if geometry else 1)
        cranes = geometry.gang[it["speed"]] * (geometry.cranes[it["berth"]] > 0) if geometry else 0 * ships
        columns = it["start"].round(6), expected > 0, *choice, it["position"], end, it["first_crane"], cranes
        return [_Call(*row) for row in zip(*(each.tolist() for each in (*columns, expected, true)), strict=True)]

    def _reopening(self, call: _Call, start: float) -> float | None:
        """The end of a closure that the call's expected stay would meet, or None if it meets none."""
        for _, begins, ends, low, high in self._listed.closures_by_berth[call.berth]:
            during = min(ends - start, start + call.expected_stay - begins) > TIME_TOLERANCE
            if during and min(high - call.position, call.end - low) > POSITION_TOLERANCE:
                return ends
        return None

    def _in_its_way(self, call: _Call) -> int | None:
        """The ship that has the call's place or cranes, _ANYONE if it lacks its crew, or None if it can begin."""
        for other in self._at[call.berth].values():
            lower, upper = (other, call) if other.position < call.position else (call, other)
            too_close = upper.position - lower.end < self._clearance[call.berth] - POSITION_TOLERANCE
            if too_close or (call.cranes and lower.first_crane + lower.cranes > upper.first_crane):
                return other.ship
        pools = self._listed.pools
        if not pools:
            return None
        needs_a_crew = max(call.expected_stay, call.true_stay) > TIME_TOLERANCE
        return _ANYONE if needs_a_crew and (pools.crew[call.speed] > self._spare).any() else None

    def _begin(self, call: _Call, start: float) -> None:
        self.happened[call.ship] = call.berth, call.speed, start, call.position, call.first_crane
        finish = start + call.true_stay
        self.finish[call.ship] = finish
        if call.true_stay > TIME_TOLERANCE:
            self.alongside[call.ship] = self._at[call.berth][call.ship] = call
            heappush(self._leaving, (finish, call.ship))
            if self._listed.pools:
                self._spare -= self._listed.pools.crew[call.speed]
