"""A bound in which a quay admits only whole ships: a Lagrangian decomposition, raised by the volume algorithm.

Each ship pays a price of its own at each moment of its stay, and chooses alone. At each moment the quay earns the
prices of the dearest set of ships that fits, which is a knapsack problem. docs/proofs.md has the reason.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import PlacementData, Records, clamp, least_for_place, record, time_cost
from rsp_bench.algorithms.placement.proof.moments import Moments, first_moment, moment_after, new_moments
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR

_PROGRESS = record("best stride", "steps failures")
_FIRST_STRIDE = 0.1
_LONGEST_STRIDE = 2.0
_SHORTEST_STRIDE = 2e-4
_LONGER, _SHORTER, _FAILURES = 1.1, 0.66, 100  # the stride after a gain, and after so many steps without one
_MEMORY = (10, 330)  # steps that the direction averages over: a tenth of those so far, within these limits

Starts = dict[tuple[int, int, int], list[tuple[float, float]]]  # by ship, quay and speed: from, and until before


class Workspace(NamedTuple):
    paid: Floats  # one ship's prices, summed up to each moment
    offers: Ints  # [k] how many ships have a price at the moment
    offered: Ints  # [k, s] which
    earned: Floats  # [s + 1, units + 1] the knapsack's table
    priced: Floats  # [s] the least that each ship pays, with its prices


def knapsack_bound(proof: Proof[PlacementRun]) -> "Ascent | None":
    run = proof.run
    if not np.isfinite(run.data.ships["least"]).all():
        return None
    moments = new_moments(run.data, run.plan, run.fixed)
    if not moments:
        return None
    ascent = Ascent(run.data, moments)
    ascent.climb(run.ledger, proof.incumbent()[1], proof.cutoff)
    proof.bound(ascent.value)
    return ascent


class Ascent:
    """The search for the best prices, with the best so far. It can go on where it was stopped."""

    def __init__(self, data: PlacementData, moments: Moments) -> None:
        ships = len(data.ships)
        count = moments.room.shape[1]
        self.data = data
        self.moments = moments
        self._progress = np.zeros(1, _PROGRESS)
        self.prices, self._trial, self._direction, self._excess = np.zeros((4, moments.prices))
        begun = np.sort(moments.spans["first"])
        ended = np.sort(moments.spans["first"] + moments.spans["count"])
        at_once = int((np.arange(ships) + 1 - np.searchsorted(ended, begun, side="right")).max(initial=1))
        self._space = Workspace(
            paid=np.zeros(moments.spans["count"].max() + 1),
            offers=np.zeros(count, np.int64),
            offered=np.zeros((count, at_once + 1), np.int64),
            earned=np.zeros((at_once + 2, moments.room.max() + 1)),
            priced=np.zeros(ships),
        )
        self._progress[0] = _relax(data, moments, self._space, self.prices, self._direction), _FIRST_STRIDE, 0, 0

    @property
    def value(self) -> float:
        return float(self._progress["best"][0])

    def climb(self, ledger: Ledger, target: float, enough: float) -> None:
        """Raise the bound toward `target`, a plan's cost.

        It ends when the bound passes `enough`, the steps become too short or the time is up.
        """
        arrays = self.prices, self._trial, self._direction, self._excess
        _climb(self.data, self.moments, self._space, arrays, self._progress, ledger, (target, enough))

    @property
    def priced(self) -> Floats:
        """[s] the least that each ship pays, with its prices."""
        _relax(self.data, self.moments, self._space, self.prices, self._excess)
        return self._space.priced.copy()

    def open_starts(self, cost: float) -> Starts:
        """The starts that a plan can have if it costs no more than this. They are ascending."""
        data = self.data
        moments = self.moments
        most = self.priced + cost * (1 + 1e-9) - self.value
        found: Starts = {}
        for ship, quay, speed in np.argwhere(data.modes["worthwhile"]).tolist():
            starts, costs = np.full((2, moments.spans["count"][ship] + 2), np.inf)
            _tabulate(data, moments, self._space.paid, self.prices, (ship, quay, speed), starts, costs)
            changes = np.diff(costs <= most[ship], prepend=False)
            found[ship, quay, speed] = [(low, high) for low, high in starts[changes].reshape(-1, 2).tolist()]
        return found


@step
def _moments_of(moments: Moments, span: Any, start: float, hours: float) -> tuple[int, int]:
    """The part of the ship's span at which the stay is there."""
    begin = clamp(first_moment(moments, start) - span["first"], 0, span["count"])
    return begin, clamp(moment_after(moments, start + hours) - span["first"], begin, span["count"])


@step
def _sum_prices(moments: Moments, prices: Floats, ship: int, quay: int, paid: Floats) -> int:
    """Fill `paid` with the running sum of the ship's prices on that quay. Returns where those begin in `prices`."""
    span = moments.spans[ship]
    offset = span["offset"] + quay * span["count"]
    for at in range(span["count"]):
        paid[at + 1] = paid[at] + prices[offset + at]
    return offset


@step
def _next_start(moments: Moments, span: Any, begin: int, hours: float) -> tuple[float, int, int]:
    """The start that just misses the moment `begin`, and the moments of that stay.

    Up to then, a later start misses no moment, and only costs more.
    """
    start = moments.origin + (span["first"] + begin) * moments.step
    return start, begin + 1, min(begin + 1 + math.floor((hours + HAIR) / moments.step), span["count"])


@step
def _choose(data: PlacementData, moments: Moments, paid: Floats, prices: Floats, ship: int, excess: Floats) -> float:
    """The least that the ship pays, with its prices. It adds the moments of that stay to `excess`."""
    it, span, least, taken = data.ships[ship], moments.spans[ship], np.inf, (0, 0)
    for quay in range(len(data.extent)):
        fit, offset = data.fits[ship, quay], _sum_prices(moments, prices, ship, quay, paid)
        for_place, pays = least_for_place(fit), moments.width[ship, quay] >= 0
        for mode in data.modes[ship, quay]:
            if not mode["worthwhile"]:
                continue
            start, hours = fit["earliest"], mode["hours"]
            begin, end = _moments_of(moments, span, start, hours)
            while start <= mode["latest"]:
                cost = mode["cost"] + for_place + time_cost(it, start, hours)
                if cost + paid[end] - paid[begin] < least:
                    least, taken = cost + paid[end] - paid[begin], (offset + begin, offset + end) if pays else (0, 0)
                if cost >= least or begin == span["count"]:
                    break
                start, begin, end = _next_start(moments, span, begin, hours)
    for at in range(taken[0], taken[1]):
        excess[at] += 1
    return least


@kernel
def _tabulate(
    data: PlacementData,
    moments: Moments,
    paid: Floats,
    prices: Floats,
    choice: tuple[int, int, int],
    starts: Floats,
    costs: Floats,
) -> None:
    """Each start that _choose() might try, and the least that the ship pays from then until the next."""
    ship, quay, speed = choice
    fit, mode, span = data.fits[ship, quay], data.modes[ship, quay, speed], moments.spans[ship]
    _sum_prices(moments, prices, ship, quay, paid)
    start, hours = fit["earliest"], mode["hours"]
    begin, end = _moments_of(moments, span, start, hours)
    for at in range(span["count"] - begin + 1):
        cost = mode["cost"] + least_for_place(fit) + time_cost(data.ships[ship], start, hours)
        starts[at], costs[at] = start, cost + paid[end] - paid[begin]
        start, begin, end = _next_start(moments, span, begin, hours)


@step
def _fill(moments: Moments, space: Workspace, prices: Floats, quay: int, moment: int, excess: Floats) -> float:
    """What the dearest set of ships that fits earns at that moment. It takes those ships off `excess`."""
    room, count, earned = moments.room[quay, moment], space.offers[moment], space.earned
    total, wanted = 0.0, 0
    for ship in space.offered[moment, :count]:
        wanted += moments.width[ship, quay]
    for item in range(count if wanted > room else 0):
        ship = space.offered[moment, item]
        width, price = moments.width[ship, quay], prices[_place(moments, ship, quay, moment)]
        before, after = earned[item], earned[item + 1]
        for used in range(np.uint32(min(width, room + 1))):
            after[used] = before[used]
        for left in range(np.uint32(max(room + 1 - width, 0))):
            after[np.uint32(left + width)] = max(before[np.uint32(left + width)], before[left] + price)
    left = room
    for item in range(count - 1, -1, -1):
        if wanted <= room or earned[item + 1, left] != earned[item, left]:
            ship = space.offered[moment, item]
            at = _place(moments, ship, quay, moment)
            total, left, excess[at] = total + prices[at], left - moments.width[ship, quay], excess[at] - 1
    return total


@step
def _place(moments: Moments, ship: int, quay: int, moment: int) -> int:
    span = moments.spans[ship]
    return span["offset"] + quay * span["count"] + moment - span["first"]


@kernel
def _relax(data: PlacementData, moments: Moments, space: Workspace, prices: Floats, excess: Floats) -> float:
    """The bound at these prices. `excess` receives where a ship is there, less where the quay admits it."""
    value = 0.0
    for at in range(len(excess)):
        excess[at] = 0.0
    for ship in range(len(data.ships)):
        space.priced[ship] = _choose(data, moments, space.paid, prices, ship, excess)
        value += space.priced[ship]
    for quay in range(len(data.extent)):
        for moment in range(len(space.offers)):
            space.offers[moment] = 0
        for ship, span in enumerate(moments.spans):
            offset = span["offset"] + quay * span["count"]
            for at in range(span["count"]):
                if prices[offset + at] > 0:
                    space.offered[span["first"] + at, space.offers[span["first"] + at]] = ship
                    space.offers[span["first"] + at] += 1
        for moment in range(len(space.offers)):
            value -= _fill(moments, space, prices, quay, moment, excess)
    return value


@kernel
def _climb(
    data: PlacementData,
    moments: Moments,
    space: Workspace,
    arrays: tuple[Floats, Floats, Floats, Floats],
    progress: Records,
    ledger: Ledger,
    aims: tuple[float, float],
) -> None:
    """Step from the best prices again and again, along an average of all the subgradients so far."""
    (prices, trial, direction, excess), (target, enough), it = arrays, aims, progress[0]
    while it["stride"] >= _SHORTEST_STRIDE and it["best"] <= enough and not out_of_time(ledger):
        norm = 0.0
        for at in range(len(prices)):
            norm += direction[at] ** 2 if prices[at] > 0 or direction[at] > 0 else 0.0
        if norm < 1e-12 or it["best"] >= target:
            it["stride"] = 0.0
            return
        length = it["stride"] * (target - it["best"]) / norm
        for at in range(len(prices)):
            trial[at] = max(0.0, prices[at] + length * direction[at])
        value = _relax(data, moments, space, trial, excess)
        it["steps"] += 1
        mix = 1 / clamp(it["steps"] / 10, *_MEMORY)
        for at in range(len(prices)):
            direction[at] += mix * (excess[at] - direction[at])
        if value > it["best"]:
            it["best"], it["failures"], it["stride"] = value, 0, min(_LONGEST_STRIDE, _LONGER * it["stride"])
            for at in range(len(prices)):
                prices[at] = trial[at]
        else:
            it["failures"] += 1
            it["stride"] *= _SHORTER if it["failures"] % _FAILURES == 0 else 1
