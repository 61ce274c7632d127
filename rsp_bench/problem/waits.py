"""Why the ships of a plan wait."""

from collections.abc import Sequence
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


class Wait(NamedTuple):
    hours: float
    cause: Cause | None = None  # of its end; None if the ship does not wait
    behind: Visit | None = None  # the ship whose place or cranes it waits for
    for_equipment: float = 0.0  # the hours in which it could have started and its place was free


def why_they_wait(instance: Instance, visits: Sequence[Visit]) -> list[Wait]:
    """For each visit. A ship is in the way until its buffer has passed."""
    visits, as_given = with_later_finishes(visits, reserved_hours(instance)), visits
    rows = [(v.berth, v.start, v.finish, v.position, far_end(instance, v), *_crane_block(instance, v)) for v in visits]
    berth, start, finish, position, end, first_crane, last_crane = np.array(rows, float).reshape(-1, 7).T.copy()
    found = []
    for at, visit in enumerate(visits):
        if (hours := visit.start - float(instance.arrival[visit.ship])) <= NOTICEABLE:
            found.append(Wait(hours))
            continue
        earlier = (berth == visit.berth) & ((start < visit.start) | (start == visit.start) & (finish < visit.finish))
        in_its_place = with_its_cranes = earlier
        if instance.geometry:
            apart = np.maximum(position - end[at], position[at] - end)
            in_its_place = earlier & (apart < instance.geometry.clearance[visit.berth] - POSITION_TOLERANCE)
            crossed = np.where(position < position[at], last_crane >= first_crane[at], first_crane <= last_crane[at])
            with_its_cranes = earlier & crossed
        obstacles = _times_to_wait_for(instance, visit)
        by_cause: dict[Cause, NDArray[np.bool_]] = {"ship": in_its_place, "cranes": with_its_cranes}
        for cause, holds_it_up in by_cause.items():
            if holds_it_up.any():
                ahead = int(np.where(holds_it_up, finish, -np.inf).argmax())
                obstacles.append((finish[ahead], cause, as_given[ahead]))
        free, cause, behind = max(obstacles, key=lambda each: each[0])
        if (unexplained := max(0.0, visit.start - free)) > NOTICEABLE:
            cause, behind = "equipment" if instance.pools else "plan", None
        found.append(Wait(hours, cause, behind, unexplained if instance.pools else 0.0))
    return found


def _crane_block(instance: Instance, visit: Visit) -> tuple[float, float]:
    """NaN where it has no cranes, or they have no numbers."""
    if visit.first_crane is None or not (cranes := gang(instance, visit)):
        return np.nan, np.nan
    return visit.first_crane, visit.first_crane + cranes - 1


def _times_to_wait_for(instance: Instance, visit: Visit) -> list[tuple[float, Cause, Visit | None]]:
    fixed = instance.commitments and instance.commitments.timed[visit.ship]
    first = float(instance.earliest[visit.ship])
    times: list[tuple[float, Cause]] = [(first, "plan" if fixed or first == instance.arrival[visit.ship] else "now")]
    times.append((float(instance.opens[visit.berth]), "opening"))
    times += [(each.finish, "closure") for each in closures_at(instance, visit) if each.start < visit.start]
    return [(time, cause, None) for time, cause in times]
