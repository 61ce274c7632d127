"""Ships that lie at one berth or quay together: which collide, and which cranes each can have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.berth import Closure
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance, Ints
from rsp_bench.problem.schedule import Visit


def meet(one: Visit, other: Visit | Closure, slack: float) -> bool:
    """Whether the two are at the same berth or quay together, for longer than the slack."""
    return one.berth == other.berth and min(one.finish - other.start, other.finish - one.start) > slack


def meetings(visits: Sequence[Visit], slack: float) -> Iterator[tuple[Visit, Visit]]:
    """Each pair that meets, with the earlier one first."""
    present = defaultdict[int, list[Visit]](list)
    for visit in sorted(visits, key=lambda visit: (visit.start, visit.finish)):
        here = [each for each in present[visit.berth] if each.finish - visit.start > slack]
        present[visit.berth] = here
        yield from ((each, visit) for each in here if meet(each, visit, slack))
        here.append(visit)


def far_end(instance: Instance, visit: Visit) -> float:
    return visit.position + (float(instance.geometry.length[visit.ship]) if instance.geometry else 0.0)


def gap(instance: Instance, one: Visit, other: Visit) -> float:
    """The free quay between two ships; below 0 if their hulls overlap."""
    return max(other.position - far_end(instance, one), one.position - far_end(instance, other))


def too_close(instance: Instance, one: Visit, other: Visit) -> bool:
    """Whether the two visits' places are too close for both ships to lie there at the same time."""
    if one.berth != other.berth or not instance.geometry:
        return one.berth == other.berth
    return gap(instance, one, other) < instance.geometry.clearance[one.berth] - POSITION_TOLERANCE


def closures_at(instance: Instance, visit: Visit) -> list[Closure]:
    """The closures that cover any part of the visit's place, at whatever time."""
    low = visit.position + POSITION_TOLERANCE
    high = far_end(instance, visit) - POSITION_TOLERANCE
    return [each for each in instance.closures_by_berth[visit.berth] if each.low < high and low < each.high]


def gang(instance: Instance, visit: Visit) -> int:
    return instance.geometry.gang_at(visit.berth, visit.speed) if instance.geometry else 0


def holds_up(instance: Instance, one: Visit, other: Visit) -> bool:
    """Whether the two cannot be there together, for their places or for the cranes that they are known to have."""
    if too_close(instance, one, other):
        return True
    lower, upper = sorted((one, other), key=lambda each: each.position)
    if one.berth != other.berth or lower.first_crane is None or upper.first_crane is None:
        return False
    return lower.first_crane + gang(instance, lower) > upper.first_crane and gang(instance, lower) > 0


class Hulls:
    """Visits on quays as arrays, in order of start. Thousands may lie there together, which is too many for a loop."""

    def __init__(self, instance: Instance, visits: Sequence[Visit], slack: float) -> None:
        assert instance.geometry
        self.visits = sorted(visits, key=lambda visit: (visit.start, visit.finish))
        self._slack = slack
        rows = [(*visit, visit.position, visit.first_crane or 0) for visit in self.visits]
        columns = np.reshape(rows, (-1, 7)).T
        ship, self._quay, speed, self._start, self._finish, self.position, self.first_crane = columns
        quay = self._quay.astype(np.int64)
        geometry = instance.geometry
        self._end = self.position + geometry.length[ship.astype(np.int64)]
        self._clearance = geometry.clearance[quay] - POSITION_TOLERANCE
        self._facts = instance.facts[ship.astype(np.int64)]
        self.gang = geometry.gang[speed.astype(np.int64)] * (geometry.cranes[quay] > 0)

    def meetings(self) -> Iterator[tuple[int, Ints, NDArray[np.bool_]]]:
        """Each visit, the earlier ones that it meets, and whether each of those is too close to it."""
        present = np.zeros(0, np.int64)
        for at, (quay, start, finish) in enumerate(zip(self._quay, self._start, self._finish, strict=True)):
            present = present[self._finish[present] - start > self._slack]
            met = present[(self._quay[present] == quay) & (finish - self._start[present] > self._slack)]
            if len(met):
                apart = np.maximum(self.position[met] - self._end[at], self.position[at] - self._end[met])
                yield at, met, apart < self._clearance[at]
            present = np.append(present, at)

    def side_by_side(self) -> tuple[Ints, Ints]:
        """The pairs that share a rail of cranes: the visit at the lower position, and that at the higher."""
        pairs = [np.zeros((2, 0), np.int64)]
        if self.gang.any():
            for at, met, close in self.meetings():
                overlapping_facts = self._facts[met] & self._facts[at] & (self.position[met] != self.position[at])
                beside = met[(~close | overlapping_facts) & (self.gang[met] * self.gang[at] > 0)]
                pair = np.array([beside, np.full(len(beside), at)])
                pairs.append(np.where(self.position[beside] < self.position[at], pair, pair[::-1]))
        lower, upper = np.hstack(pairs)
        return lower, upper


def collisions(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[tuple[Visit, Visit]]:
    """Each pair that is too close at the same time, with the earlier one first."""
    if not instance.geometry:
        yield from meetings(visits, slack)
        return
    hulls = Hulls(instance, visits, slack)
    for at, met, close in hulls.meetings():
        yield from ((hulls.visits[other], hulls.visits[at]) for other in met[close])


def chains(instance: Instance, visits: Sequence[Visit], slack: float) -> dict[int, tuple[int, Visit | None]]:
    """By ship, the lowest first crane that its neighbours leave it, and the neighbour that decides this."""
    hulls = Hulls(instance, visits, slack)
    lower, upper = hulls.side_by_side()
    below = np.split(lower[np.argsort(upper, kind="stable")], np.bincount(upper, minlength=len(visits)).cumsum())
    first = np.zeros(len(visits), np.int64)
    lowest = dict[int, tuple[int, Visit | None]]()
    for at in np.argsort(hulls.position, kind="stable"):
        neighbour = None
        ends = first[below[at]] + hulls.gang[below[at]]
        if len(ends):
            first[at] = ends.max()
            neighbour = hulls.visits[below[at][ends.argmax()]]
        lowest[hulls.visits[at].ship] = int(first[at]), neighbour
    return lowest
