"""Why the ships of a plan wait."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.alongside import closures_at, far_end, gang
from rsp_bench.problem.buffer import reserved_hours
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, with_later_finishes

NOTICEABLE = 1 / 120  # hours; less than this rounds to no minute

# "now" is the present time of a plan that is made anew. "plan" is a wait that nothing forces, such as a fixed start.
Cause = Literal["ship", "cranes", "equipment", "closure", "opening", "now", "plan"]

_WORDS: dict[Cause, str] = {
    "ship": "{ship}",
    "cranes": "cranes of {ship}",
    "equipment": "equipment",
    "closure": "a closure",
    "opening": "the opening",
    "now": "the present time",
    "plan": "its given start",
}


class Wait(NamedTuple):
    hours: float
    cause: Cause | None = None  # what it waits for last; None if the ship does not wait
    behind: Visit | None = None  # the ship whose place or cranes it waits for
    for_equipment: float = 0.0  # the hours in which it could have started and its place was free


def hours_waited(instance: Instance, visit: Visit) -> float:
    return max(0.0, visit.start - float(instance.arrival[visit.ship]))


def why_they_wait(instance: Instance, visits: Sequence[Visit]) -> list[Wait]:
    """The wait of each visit, with its cause. A ship is in the way until its buffer has passed."""
    found = [Wait(hours_waited(instance, visit)) for visit in visits]
    reserved = with_later_finishes(visits, reserved_hours(instance))
    by_berth = defaultdict[int, list[int]](list)
    for at in sorted(range(len(visits)), key=lambda at: (reserved[at].start, reserved[at].finish)):
        by_berth[visits[at].berth].append(at)
    for places in by_berth.values():
        lane = _Lane(instance, [reserved[at] for at in places])
        for turn, at in enumerate(places):
            visit = visits[at]
            hours = found[at].hours
            if hours <= NOTICEABLE:
                continue
            free, cause = max(_times_to_wait_for(instance, visit), key=lambda each: each[0])
            behind = None
            # Only with pools does it matter how long before its start the place was free.
            since = free if instance.pools else visit.start - 2 * NOTICEABLE
            for finish, why, ahead in lane.ahead_of(turn, since):
                if finish > free:
                    free = finish
                    cause = why
                    behind = visits[places[ahead]]
            unexplained = max(0.0, visit.start - free)
            if unexplained > NOTICEABLE:
                cause = "equipment" if instance.pools else "plan"
                behind = None
            found[at] = Wait(hours, cause, behind, unexplained if instance.pools else 0.0)
    return found


def waits_for(instance: Instance, wait: Wait) -> str:
    """What completes "it waits for"; empty if it does not wait."""
    if wait.cause is None:
        return ""
    return _WORDS[wait.cause].format(ship=instance.names[wait.behind.ship] if wait.behind else "")


class _Lane:
    """The visits of one berth or quay, in order of start."""

    def __init__(self, instance: Instance, visits: Sequence[Visit]) -> None:
        rows = [(v.finish, v.position, far_end(instance, v), *_crane_block(instance, v)) for v in visits]
        self._finish, self._position, self._end, self._first_crane, self._last_crane = np.array(rows).T.copy()
        self._all_gone = np.maximum.accumulate(self._finish)
        self._clearance = instance.geometry.clearance[visits[0].berth] if instance.geometry else np.inf

    def ahead_of(self, at: int, since: float) -> Iterator[tuple[float, Cause, int]]:
        """The finish, cause and index of the last earlier visit to free this one's place, and likewise its cranes.

        Visits that have finished by `since` may be missed.
        """
        earlier = slice(int(self._all_gone.searchsorted(since)), at)
        apart = np.maximum(self._position[earlier] - self._end[at], self._position[at] - self._end[earlier])
        in_the_way: dict[Cause, NDArray[np.bool_]] = {"ship": apart < self._clearance - POSITION_TOLERANCE}
        if self._first_crane[at] >= 0:
            in_the_way["cranes"] = np.where(
                self._position[earlier] < self._position[at],
                self._last_crane[earlier] >= self._first_crane[at],
                self._first_crane[earlier] <= self._last_crane[at],
            )
        for cause, holds_it_up in in_the_way.items():
            ships = holds_it_up.nonzero()[0]
            if len(ships):
                ahead = earlier.start + int(ships[self._finish[earlier][ships].argmax()])
                yield float(self._finish[ahead]), cause, ahead


def _crane_block(instance: Instance, visit: Visit) -> tuple[float, float]:
    """The visit's first and last crane. Both are NaN where it has no cranes, or they have no numbers."""
    if visit.first_crane is None or not (cranes := gang(instance, visit)):
        return np.nan, np.nan
    return visit.first_crane, visit.first_crane + cranes - 1


def _times_to_wait_for(instance: Instance, visit: Visit) -> list[tuple[float, Cause]]:
    fixed = instance.commitments and instance.commitments.timed[visit.ship]
    first = float(instance.earliest[visit.ship])
    times: list[tuple[float, Cause]] = [(first, "plan" if fixed or first == instance.arrival[visit.ship] else "now")]
    times.append((float(instance.opens[visit.berth]), "opening"))
    times += [(each.finish, "closure") for each in closures_at(instance, visit) if each.start < visit.start]
    return times
