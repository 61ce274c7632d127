"""The stays that have been placed for good, and the room that they leave for one more."""

from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.placement.data import PlacementData, Records, clamp, place_cost, record
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR

# A box is a stay or a closure, whose speed is -1. `met_in` is the last gathering that took it.
_BOX = record("start finish position width", "berth speed first_crane gang turn met_in")
_TALLY = record("longest", "boxes beside gatherings")
_NO_RANK = 1 << 40


class Boxes(NamedTuple):
    all: Records
    by_finish: Ints
    beside: Ints  # those that meet the stay which is being tried, in order of position
    fresh: Ints  # working space
    highest_crane: Ints  # working space
    tally: Records  # one record


def new_boxes(most: int) -> Boxes:
    by_finish, beside, fresh, highest_crane = np.zeros((4, most + 1), np.int64)
    return Boxes(np.zeros(most, _BOX), by_finish, beside, fresh, highest_crane, np.zeros(1, _TALLY))


@step
def clear(boxes: Boxes) -> None:
    tally = boxes.tally[0]
    tally["longest"], tally["boxes"], tally["beside"] = 0.0, 0, 0
    tally["gatherings"] += 2


@step
def add_box(boxes: Boxes, start: float, finish: float) -> Any:
    """Add a box for these times. Returns its record, for the caller to fill in."""
    tally = boxes.tally[0]
    number = at = tally["boxes"]
    while at and boxes.all[boxes.by_finish[at - 1]]["finish"] > finish:
        boxes.by_finish[at] = boxes.by_finish[at - 1]
        at -= 1
    box, boxes.by_finish[at] = boxes.all[number], number
    box["start"], box["finish"], box["speed"], box["first_crane"], box["gang"] = start, finish, -1, 0, 0
    tally["boxes"], tally["longest"] = number + 1, max(tally["longest"], finish - start)
    return box


@step
def first_after(boxes: Boxes, time: float) -> int:
    """The place in `by_finish` of the first box that finishes after that time."""
    low, high = 0, boxes.tally[0]["boxes"]
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if boxes.all[boxes.by_finish[middle]]["finish"] > time + HAIR else (middle + 1, high)
    return low


@step
def gather(boxes: Boxes, first: int, finish: float, quay: int, pooled: bool) -> float:
    """Fill `beside` with the boxes from `first` on that begin before the finish: the quay's, and if pooled all stays.

    Returns the first time at which one of them leaves. Most met the last stay too, and are in order already.
    """
    tally, fresh, leaves = boxes.tally[0], 0, np.inf
    number = tally["gatherings"] = tally["gatherings"] + 1
    for at in range(first, tally["boxes"]):
        box = boxes.all[boxes.by_finish[at]]
        if box["finish"] > finish + tally["longest"]:
            break
        if box["start"] < finish - HAIR and (box["berth"] == quay or (pooled and box["speed"] >= 0)):
            boxes.fresh[fresh] = boxes.by_finish[at]
            fresh += box["met_in"] != number - 1
            box["met_in"], box["turn"], leaves = number, at, min(leaves, box["finish"])
    count = 0
    for at in range(tally["beside"]):
        boxes.beside[count] = boxes.beside[at]
        count += boxes.all[boxes.beside[at]]["met_in"] == number
    for new in boxes.fresh[:fresh]:
        at = count
        while at and boxes.all[boxes.beside[at - 1]]["position"] > boxes.all[new]["position"]:
            boxes.beside[at] = boxes.beside[at - 1]
            at -= 1
        boxes.beside[at], count = new, count + 1
    tally["beside"] = count
    return leaves


@step
def best_place(data: PlacementData, boxes: Boxes, quay: int, fit: Any, gang: int, wish: Any) -> tuple[float, int]:
    """Among the gathered boxes: the cheapest position, and of those the nearest to an end of the quay.

    Returns it with its first crane, which is -1 if there is no room. `wish` is a position and a crane.
    """
    count, (wished, wished_crane) = boxes.tally[0]["beside"], wish
    low_crane, boxes.highest_crane[count] = 0, data.cranes[quay] - gang
    if wished_crane >= 0:
        low_crane = boxes.highest_crane[count] = min(wished_crane, boxes.highest_crane[count])
    for at in range(count - 1, -1, -1):
        box, highest = boxes.all[boxes.beside[at]], boxes.highest_crane[at + 1]
        limits = box["berth"] == quay and box["gang"] > 0
        boxes.highest_crane[at] = min(highest, box["first_crane"] - gang) if limits else highest

    best, place, crane = (np.inf, np.inf, _NO_RANK), 0.0, -1
    low, low_rank = -np.inf, _NO_RANK
    for at in range(count + 1):  # the gap below each box, and the one above them all
        box = boxes.all[boxes.beside[min(at, count - 1)] if count else 0]
        if at < count and box["berth"] != quay:
            continue
        high, high_rank = (box["position"] - fit["width"], 4 + 2 * box["turn"]) if at < count else (np.inf, _NO_RANK)
        if low <= high + HAIR and low_crane <= boxes.highest_crane[at]:
            choices = fit["kept"] if np.isnan(wished) else wished, fit["preferred"], 0.0, np.inf, low, high
            for choice in range(len(choices) if np.isnan(wished) else 1):
                position = clamp(choices[choice], fit["lowest"], fit["highest"])
                from_far_end = data.extent[quay] - fit["width"] - position
                rank = choice if choice < 4 else low_rank if choice == 4 else high_rank
                merit = place_cost(fit, position), min(position, from_far_end), rank
                if low - HAIR <= position <= high + HAIR and merit < best:
                    best, place = merit, position
                    crane = low_crane if position <= from_far_end else boxes.highest_crane[at]
        if at < count:
            end, end_rank = box["position"] + box["width"], 5 + 2 * box["turn"]
            low, low_rank = (end, end_rank) if (end, -end_rank) > (low, -low_rank) else (low, low_rank)
            low_crane = max(low_crane, box["first_crane"] + box["gang"])
    return place, crane


class Refusals(NamedTuple):
    """Times in which a ship found no room. Boxes are only added, so a wider and slower ship will find none either."""

    latest: Floats  # [q, h, ring] width, hours, and the starts from which and until which there was none
    noted: Ints  # [q, h]


def new_refusals(data: PlacementData) -> Refusals:
    ships, quays, speeds = data.modes.shape
    return Refusals(np.zeros((quays, speeds, min(ships, 512), 4)), np.zeros((quays, speeds), np.int64))


@step
def first_hope(refusals: Refusals, quay: int, speed: int, width: float, hours: float, start: float) -> float:
    ring = refusals.latest[quay, speed]
    for at in range(min(refusals.noted[quay, speed], len(ring))):
        applies = (ring[at, 0] <= width) & (ring[at, 1] <= hours) & (ring[at, 2] <= start)
        start = max(start, ring[at, 3]) if applies else start
    return start


@step
def note_refusal(refusals: Refusals, quay: int, speed: int, refusal: tuple[float, float, float, float]) -> None:
    row = refusals.latest[quay, speed, refusals.noted[quay, speed] % refusals.latest.shape[2]]
    row[0], row[1], row[2], row[3] = refusal
    refusals.noted[quay, speed] += 1
