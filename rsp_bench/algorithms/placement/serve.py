"""Ships served in a given order, each at the first time at which there is room for it. No ship is moved again."""

from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.placement.data import HAIR, PlacementData, Records, clamp, place_cost, record, stay_score
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints

_BOX = record("start finish position width", "berth speed first_crane gang")  # a closure's speed is -1


class Served(NamedTuple):
    boxes: Records  # the closures, and the ships so far, in order of their finish
    beside: Ints  # those that meet the stay which is being tried
    haste: float


def serve(
    data: PlacementData, order: Ints, wishes: Placements, speeds: Ints | None = None, haste: float = 0.0
) -> Placements:
    """Each ship gets what it wishes for, but for its start, and the cheapest of what it leaves open.

    `speeds` [s, q] stands in for open speeds. Facts come first whatever the order, and may leave nothing open.
    With `haste`, a ship counts each hour of its stay as so many hours of waiting, which it may cause to others.
    """
    closures, plan = np.sort(data.closures, order="finish"), wishes.copy()
    boxes = np.zeros(len(closures) + len(plan), _BOX)
    for name in closures.dtype.names or ():
        boxes[name][: len(closures)] = closures[name]
    boxes["speed"] = -1
    speeds = np.full(data.fits.shape, -1) if speeds is None else speeds
    order = order[np.argsort(-data.ships["fact"][order], kind="stable")]
    _serve(data, Served(boxes, np.zeros(len(boxes), np.int64), haste), order, speeds, plan)
    return plan


@kernel
def _serve(data: PlacementData, served: Served, order: Ints, speeds: Ints, plan: Placements) -> None:
    boxes, count, longest = served.boxes, len(data.closures), 0.0
    for at in range(count):
        longest = max(longest, boxes[at]["finish"] - boxes[at]["start"])
    for ship in order:
        it = plan[ship]
        if data.ships[ship]["fact"]:
            fit = data.fits[ship, it["berth"]]
            it["start"], it["position"] = fit["earliest"], fit["lowest"]
        else:
            _choose(data, served, count, longest, ship, speeds[ship], it)
        mode, at = data.modes[ship, it["berth"], it["speed"]], count
        while at and boxes[at - 1]["finish"] > it["start"] + mode["hours"]:
            boxes[at] = boxes[at - 1]
            at -= 1
        box, count, longest = boxes[at], count + 1, max(longest, mode["hours"])
        box["start"], box["finish"] = it["start"], it["start"] + mode["hours"]
        box["position"], box["width"] = it["position"], data.fits[ship, it["berth"]]["width"]
        box["berth"], box["speed"] = it["berth"], it["speed"]
        box["first_crane"], box["gang"] = it["first_crane"], mode["gang"]


@step
def _choose(data: PlacementData, served: Served, count: int, longest: float, ship: int, speeds: Ints, it: Any) -> None:
    """Fill in what the placement leaves open, and its start."""
    boxes, best = served.boxes, np.inf
    wished_quay, wished_speed, position, crane = it["berth"], it["speed"], it["position"], it["first_crane"]
    for quay, speed in np.ndindex(data.modes.shape[1:]):
        fit, mode = data.fits[ship, quay], data.modes[ship, quay, speed]
        asked = wished_speed if wished_speed >= 0 else speeds[quay]
        wanted = (speed == asked if asked >= 0 else mode["worthwhile"] > 0) and (wished_quay < 0 or quay == wished_quay)
        start, first = fit["earliest"], count  # the first box that finishes after the start
        while wanted and first and boxes[first - 1]["finish"] > start + HAIR:
            first -= 1
        while wanted and mode["hours"] < np.inf:
            score = stay_score(data.ships[ship], mode, start, data.ceiling)
            score += served.haste * data.ships[ship]["wait_rate"] * mode["hours"]
            if score >= best:
                break
            finish, met = start + mode["hours"], 0
            for at in range(first, count):
                if boxes[at]["finish"] > finish + longest:
                    break
                served.beside[met] = at
                met += boxes[at]["start"] < finish - HAIR
            place, lowest_crane = _room(data, served, met, quay, fit, mode["gang"], position, crane)
            if lowest_crane >= 0 and _has_crew(data, served, met, speed, start, finish):
                if score + place_cost(fit, place) < best:
                    best = score + place_cost(fit, place)
                    it["berth"], it["speed"], it["start"] = quay, speed, start
                    it["position"], it["first_crane"] = place, lowest_crane
                break
            if first == count:
                break
            start = boxes[first]["finish"]
            while first < count and boxes[first]["finish"] <= start + HAIR:
                first += 1


@step
def _room(
    data: PlacementData, served: Served, met: int, quay: int, fit: Any, gang: int, wished: float, wished_crane: int
) -> tuple[float, int]:
    """The cheapest position, and of those the nearest to an end of the quay; and its first crane, or -1 for no room."""
    boxes, best, place, crane = served.boxes, (np.inf, np.inf), 0.0, -1
    for choice in range(4 + 2 * met if np.isnan(wished) else 1):
        if choice < 4:
            position = (fit["kept"] if np.isnan(wished) else wished, fit["preferred"], 0.0, np.inf)[choice]
        else:
            neighbour = boxes[served.beside[choice // 2 - 2]]
            position = neighbour["position"] + (neighbour["width"] if choice % 2 else -fit["width"])
        position = clamp(position, fit["lowest"], fit["highest"])
        low, high = 0, data.cranes[quay] - gang
        if wished_crane >= 0:
            low = high = min(wished_crane, high)
        for at in range(met):
            box = boxes[served.beside[at]]
            if box["berth"] != quay:
                continue
            if box["position"] + box["width"] <= position + HAIR:
                low = max(low, box["first_crane"] + box["gang"])
            elif position + fit["width"] <= box["position"] + HAIR:
                high = min(high, box["first_crane"] - gang) if box["gang"] else high
            else:
                high = -1
                break
        from_far_end = data.extent[quay] - fit["width"] - position
        merit = place_cost(fit, position), min(position, from_far_end)
        if low <= high and merit < best:
            best, place = merit, position
            crane = low if position <= from_far_end else high
    return place, crane


@step
def _has_crew(data: PlacementData, served: Served, met: int, speed: int, start: float, finish: float) -> bool:
    """The use of a pool rises only when a ship starts."""
    for pool in range(len(data.pool) if finish - start > HAIR else 0):
        for rise in range(met):
            time, used = max(start, served.boxes[served.beside[rise]]["start"]), data.crew[speed, pool]
            for at in range(met):
                box = served.boxes[served.beside[at]]
                if box["speed"] >= 0 and box["start"] <= time < box["finish"] - HAIR:
                    used += data.crew[box["speed"], pool]
            if used > data.pool[pool]:
                return False
    return True
