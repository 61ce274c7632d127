"""Whether a stay finds its crew in the shared pools. A *box* is a ship's stay, or a closure, whose speed is -1."""

from collections.abc import Iterable

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.placement.data import PlacementData, Records
from rsp_bench.problem.schedule import HAIR


@step
def in_use(data: PlacementData, boxes: Records, among: Iterable[int], pool: int, time: float) -> float:
    used = 0.0
    for at in among:
        box = boxes[at]
        if box["speed"] >= 0 and box["start"] <= time < box["finish"] - HAIR:
            used += data.crew[box["speed"], pool]
    return used


@step
def has_crew(
    data: PlacementData, boxes: Records, among: Iterable[int], speed: int, start: float, finish: float
) -> bool:
    """Whether the pools can spare the speed's crew for the whole stay.

    Only starts are looked at, since the use of a pool rises only when a ship starts.
    """
    for pool in range(len(data.pool) if finish - start > HAIR else 0):
        spare = data.pool[pool] - data.crew[speed, pool]
        if in_use(data, boxes, among, pool, start) > spare:
            return False
        for at in among:
            rise = boxes[at]["start"]
            if start < rise < finish - HAIR and in_use(data, boxes, among, pool, rise) > spare:
                return False
    return True
