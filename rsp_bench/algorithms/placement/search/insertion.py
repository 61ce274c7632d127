"""Put a ship back at its cheapest start, speed and gap, pushing its neighbours aside."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.placement.crews import has_crew
from rsp_bench.algorithms.placement.data import (
    PlacementData,
    Records,
    clamp,
    place_cost,
    record,
    stay_score,
    time_cost,
)
from rsp_bench.algorithms.placement.search.layout import MOST_NODES, Layout, bit, push, put_in
from rsp_bench.algorithms.placement.search.window import Hours
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import HAIR

_GAP = record("high edge", "high_crane above")  # what the ships above a gap allow
_CHOICE = record("score start position", "berth speed below above")


class Scratch(NamedTuple):
    beside: NDArray[np.uint8]  # the nodes that a stay may meet, in order along the quay
    middles: Floats  # their order's keys
    gaps: Records
    was: Floats  # positions before a push
    best: Records  # one choice


class Stay(NamedTuple):
    """A stay that is being tried, with its score before any cost of position."""

    node: int
    quay: int
    speed: int
    start: float
    score: float
    blink: float


def new_scratch() -> Scratch:
    size = MOST_NODES + 1
    return Scratch(np.zeros(size, np.uint8), np.zeros(size), np.zeros(size, _GAP), np.zeros(size), np.zeros(1, _CHOICE))


@step
def insert(
    data: PlacementData,
    layout: Layout,
    scratch: Scratch,
    stream: Stream,
    node: int,
    hours: Hours,
    blink: float,
    leisure: float,
    limit: float,
) -> float:
    """Put the node in at its cheapest place. Returns what it adds to the score; infinity if that reaches the limit.

    Each gap is overlooked with the chance `blink`. The more `leisure`, up to 1, the more fast speeds are left out.
    """
    nodes, ship, best, quays = layout.nodes, data.ships[node], scratch.best[0], len(data.cranes)
    best["score"], quay = limit, below(stream, quays)
    for _ in range(quays):
        quay = quay + 1 if quay + 1 < quays else 0
        fit, first = data.fits[node, quay], 0
        start, at_least = fit["earliest"], fit["shortest"] + leisure * (fit["longest"] - fit["shortest"]) - HAIR
        while start < hours.end and fit["cheapest"] + time_cost(ship, start, fit["shortest"]) < best["score"]:
            while first < layout.placed[0] and nodes[layout.by_finish[first]]["finish"] <= start + HAIR:
                first += 1
            met, blocked_until = _gather(layout, scratch, first, quay, fit, start, hours.longest)
            for speed in range(data.modes.shape[2] - 1 if met >= 0 else -1, -1, -1):
                mode = data.modes[node, quay, speed]
                possible = mode["worthwhile"] and mode["hours"] >= at_least and start + mode["hours"] <= hours.end
                score = stay_score(ship, mode, start, data.ceiling) if possible else np.inf
                later = layout.by_finish[first : layout.placed[0]]
                if score < best["score"] and has_crew(data, nodes, later, speed, start, start + mode["hours"]):
                    _try_gaps(data, nodes, scratch, stream, met, Stay(node, quay, speed, start, score, blink))
            start = blocked_until if met < 0 else _next_finish(data, layout, first, quay)
    if best["score"] >= limit:
        return np.inf
    it, fit = nodes[node], data.fits[node, best["berth"]]
    mode = data.modes[node, best["berth"], best["speed"]]
    push(nodes, scratch.was, best["below"], best["above"], best["position"], fit["width"], True)
    it["berth"], it["speed"], it["gang"] = best["berth"], best["speed"], mode["gang"]
    it["start"], it["finish"], it["position"] = best["start"], best["start"] + mode["hours"], best["position"]
    it["below"], it["above"] = best["below"], best["above"]
    it["width"], it["lowest"], it["highest"] = fit["width"], fit["lowest"], fit["highest"]
    it["away_rate"], it["kept"] = fit["away_rate"], fit["kept"]
    it["highest_crane"] = data.cranes[best["berth"]] - mode["gang"]
    it["stay_score"] = stay_score(ship, mode, best["start"], data.ceiling)
    it["place_cost"] = place_cost(fit, best["position"])
    put_in(layout, node)
    return best["score"]


@step
def _next_finish(data: PlacementData, layout: Layout, first: int, quay: int) -> float:
    """The next time at which room or a crew may come free."""
    for at in range(first, layout.placed[0]):
        it = layout.nodes[layout.by_finish[at]]
        if it["berth"] == quay or len(data.pool):
            return it["finish"]
    return np.inf


@step
def _gather(
    layout: Layout, scratch: Scratch, first: int, quay: int, fit: Any, start: float, longest: float
) -> tuple[int, float]:
    """Fill `beside` with the nodes that the slowest stay meets, and return how many.

    If one of them leaves no room on either side, it returns -1 and that node's finish.
    """
    met, soonest, latest = 0, start + fit["shortest"] - HAIR, start + fit["longest"] - HAIR
    for at in range(first, layout.placed[0]):
        node = layout.by_finish[at]
        it = layout.nodes[node]
        if it["finish"] > latest + longest:
            break
        if (it["start"] < latest) & (it["berth"] == quay):
            no_room = (it["low"] + it["width"] > fit["highest"] + HAIR) & (
                it["high"] < fit["lowest"] + fit["width"] - HAIR
            )
            if no_room & (it["start"] < soonest):
                return -1, it["finish"]
            scratch.beside[met] = node
            met += 1
    for at in range(met):
        node = scratch.beside[at]
        middle = 2 * layout.nodes[node]["position"] + layout.nodes[node]["width"]
        while at and scratch.middles[at - 1] > middle:
            scratch.beside[at], scratch.middles[at] = scratch.beside[at - 1], scratch.middles[at - 1]
            at -= 1
        scratch.beside[at], scratch.middles[at] = node, middle
    return met, 0.0


@step
def _limits_from_above(data: PlacementData, nodes: Records, scratch: Scratch, met: int, stay: Stay) -> int:
    """Fill `gaps` from the top down with what the neighbours above each allow. Returns the place of the lowest."""
    fit, mode = data.fits[stay.node, stay.quay], data.modes[stay.node, stay.quay, stay.speed]
    high, edge, high_crane, above, gaps = fit["highest"], fit["highest"], data.cranes[stay.quay] - mode["gang"], 0, 0
    for at in range(met - 1, -2, -1):
        gap = scratch.gaps[gaps]
        gap["high"], gap["edge"], gap["high_crane"], gap["above"] = high, edge, high_crane, above
        if at >= 0 and nodes[scratch.beside[at]]["start"] < stay.start + mode["hours"] - HAIR:
            it = nodes[scratch.beside[at]]
            high, edge = min(high, it["high"] - fit["width"]), min(edge, it["position"] - fit["width"])
            high_crane = min(high_crane, it["high_crane"] - mode["gang"])
            above, gaps = above | bit(scratch.beside[at]), gaps + 1
    return gaps


@step
def _try_gaps(data: PlacementData, nodes: Records, scratch: Scratch, stream: Stream, met: int, stay: Stay) -> None:
    """Try every way to split the neighbours into those below the stay and those above it."""
    fit, hours = data.fits[stay.node, stay.quay], data.modes[stay.node, stay.quay, stay.speed]["hours"]
    gaps = _limits_from_above(data, nodes, scratch, met, stay)
    everyone, low, edge, low_crane = scratch.gaps[gaps]["above"], fit["lowest"], fit["lowest"], 0
    for at in range(-1, met):
        if at >= 0:
            it = nodes[scratch.beside[at]]
            if it["start"] >= stay.start + hours - HAIR:
                continue
            low, edge = max(low, it["low"] + it["width"]), max(edge, it["position"] + it["width"])
            low_crane, gaps = max(low_crane, it["low_crane"] + it["gang"]), gaps - 1
        gap = scratch.gaps[gaps]
        too_narrow = (low > gap["high"] + HAIR) | (low_crane > gap["high_crane"])
        if not (too_narrow or (everyone and uniform(stream) < stay.blink)):
            _try_positions(nodes, scratch, fit, stay, gap, (low, edge, everyone ^ gap["above"]))


@step
def _try_positions(nodes: Records, scratch: Scratch, fit: Any, stay: Stay, gap: Any, from_below: Any) -> None:
    """Try the positions in one gap: where the ship was kept, where it prefers to lie, and against either neighbour."""
    (low, edge, lower), best = from_below, scratch.best[0]
    roomy, least, most = edge <= gap["edge"] + HAIR, min(edge, gap["edge"]), max(edge, gap["edge"])
    for choice in range(2 if roomy else 4):
        position = (fit["kept"], clamp(fit["preferred"], least, most), least, most)[choice]
        if position == -np.inf:
            continue
        position = clamp(position, low, gap["high"])
        total = stay.score + place_cost(fit, position)
        if total < best["score"] and not edge - HAIR <= position <= gap["edge"] + HAIR:
            total += push(nodes, scratch.was, lower, gap["above"], position, fit["width"], False)
        if total < best["score"]:
            best["score"], best["start"], best["position"] = total, stay.start, position
            best["berth"], best["speed"], best["below"], best["above"] = stay.quay, stay.speed, lower, gap["above"]
