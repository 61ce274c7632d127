"""The ships of a window as they lie, and the chains of neighbours that tell how far each could be pushed.

A set of ships is the bits of one integer. Two ships that meet are linked: one is `below` the other along the quay.
From the links follow each ship's `low` and `high` position and first crane, and those are kept up to date.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.placement.data import Records, clamp, place_cost, record
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR

MOST_NODES = 63
NO_LIMIT = 1 << 20  # cranes

# A node is a ship or a closure. From `lowest` on, the floats are those of its fit.
NODE = record(
    "start finish position low high stay_score place_cost width lowest highest preferred away_rate kept move_cost",
    "berth speed gang below above low_crane high_crane lowest_crane highest_crane",
)


class Layout(NamedTuple):
    nodes: Records
    by_finish: NDArray[np.uint8]  # those that are placed
    placed: Ints  # one value: how many


def new_layout(nodes: Records) -> Layout:
    by_finish = np.argsort(nodes["finish"], kind="stable").astype(np.uint8)
    return Layout(nodes.copy(), by_finish, np.array([len(nodes)]))


@intrinsic
def _trailing_zeros(_: Any, number: Any) -> Any:
    def count(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(types.boolean, False))

    return number(number), count


@step
def first_of(members: int) -> Any:
    return np.uint8(_trailing_zeros(members))


@step
def bit(node: Any) -> Any:
    return 1 << (np.int64(node) & 63)


@step
def copy_layout(source: Layout, target: Layout) -> None:
    for at in range(len(source.nodes)):
        target.nodes[at], target.by_finish[at] = source.nodes[at], source.by_finish[at]
    target.placed[0] = source.placed[0]


@step
def total(nodes: Records) -> float:
    score = 0.0
    for at in range(len(nodes)):
        score += nodes[at]["stay_score"] + nodes[at]["place_cost"]
    return score


@step
def meet(one: Any, other: Any) -> bool:
    return (one["start"] < other["finish"] - HAIR) & (other["start"] < one["finish"] - HAIR)


@step
def is_below(one: Any, other: Any) -> bool:
    return one["position"] + one["width"] <= other["position"] + POSITION_TOLERANCE


@step
def link_all(nodes: Records) -> None:
    """Link all the nodes that meet, and work out their limits.

    Only facts and closures may collide. Then they get no link, unless they must share the cranes.
    """
    for at in range(len(nodes)):
        nodes[at]["below"], nodes[at]["above"] = 0, 0
    for lower, upper in np.ndindex(len(nodes), len(nodes)):
        one, other = nodes[lower], nodes[upper]
        ships = max(one["speed"], other["speed"]) >= 0
        on_one_rail = min(one["gang"], other["gang"]) > 0 and one["position"] < other["position"]
        if meet(one, other) and one["berth"] == other["berth"] and (is_below(one, other) or on_one_rail) and ships:
            one["above"] |= bit(upper)
            other["below"] |= bit(lower)
    everyone = (bit(len(nodes) - 1) - 1) | bit(len(nodes) - 1)
    measure(nodes, everyone, everyone)


@step
def measure(nodes: Records, upward: int, downward: int) -> None:
    """Work out these nodes' low limits, and those nodes' high ones, and pass every change along the chains."""
    while upward:
        it = nodes[first_of(upward)]
        upward &= upward - 1
        low, crane, others = it["lowest"], it["lowest_crane"], it["below"]
        while others:
            other = nodes[first_of(others)]
            others &= others - 1
            low, crane = max(low, other["low"] + other["width"]), max(crane, other["low_crane"] + other["gang"])
        low, crane = min(low, it["highest"]), crane if it["gang"] else 0  # facts may overlap; cranes pass a closure
        upward |= it["above"] if (low != it["low"]) | (crane != it["low_crane"]) else 0
        it["low"], it["low_crane"] = low, crane
    while downward:
        it = nodes[first_of(downward)]
        downward &= downward - 1
        high, crane, others = it["highest"], it["highest_crane"], it["above"]
        while others:
            other = nodes[first_of(others)]
            others &= others - 1
            high, crane = min(high, other["high"] - it["width"]), min(crane, other["high_crane"] - it["gang"])
        high, crane = max(high, it["lowest"]), crane if it["gang"] else NO_LIMIT
        downward |= it["below"] if (high != it["high"]) | (crane != it["high_crane"]) else 0
        it["high"], it["high_crane"] = high, crane


@step
def take_out(layout: Layout, leaving: int) -> int:
    """Take a set of nodes out of the layout. Returns the neighbours that they leave behind."""
    nodes, count, above, below = layout.nodes, 0, 0, 0
    for at in range(layout.placed[0]):
        node = layout.by_finish[at]
        it, leaves = nodes[node], leaving & bit(node) != 0
        above, below = above | (it["above"] if leaves else 0), below | (it["below"] if leaves else 0)
        it["above"], it["below"] = it["above"] & ~leaving, it["below"] & ~leaving
        layout.by_finish[count] = node
        count += not leaves
    layout.placed[0] = count
    measure(nodes, above & ~leaving, below & ~leaving)
    return (above | below) & ~leaving


@step
def put_in(layout: Layout, node: int) -> None:
    """Put a node into the layout. It must already have its times, its position and its own links."""
    nodes, it, at = layout.nodes, layout.nodes[node], layout.placed[0]
    while at and nodes[layout.by_finish[at - 1]]["finish"] > it["finish"]:
        layout.by_finish[at] = layout.by_finish[at - 1]
        at -= 1
    layout.by_finish[at] = node
    layout.placed[0] += 1
    others = it["below"] | it["above"]
    while others:
        other = first_of(others)
        others &= others - 1
        nodes[other]["above"] |= bit(node) if it["below"] & bit(other) else 0
        nodes[other]["below"] |= bit(node) if it["above"] & bit(other) else 0
    it["low"], it["high"] = -np.inf, np.inf  # so that its limits count as changed
    measure(nodes, bit(node), bit(node))


@step
def delay(layout: Layout, movable: int, after: float, hours: float) -> int:
    """Put off every movable ship that starts after a time, and return them.

    They then only hold their places: they keep their scores and get no new links, so each must be put back.
    """
    nodes, delayed, upward, downward = layout.nodes, 0, 0, 0
    for at in range(layout.placed[0]):
        node = layout.by_finish[at]
        delayed |= bit(node) if node < movable and nodes[node]["start"] > after else 0
    for at in range(layout.placed[0]):
        node = layout.by_finish[at]
        it = nodes[node]
        if delayed & bit(node):
            it["start"], it["finish"] = it["start"] + hours, it["finish"] + hours
        others = (it["below"] | it["above"]) & ~delayed if delayed & bit(node) else 0
        while others:
            other = first_of(others)
            others &= others - 1
            if not meet(it, nodes[other]):
                it["below"], it["above"] = it["below"] & ~bit(other), it["above"] & ~bit(other)
                nodes[other]["below"] &= ~bit(node)
                nodes[other]["above"] &= ~bit(node)
                upward = downward = upward | bit(node) | bit(other)
        while at and nodes[layout.by_finish[at - 1]]["finish"] > it["finish"]:
            layout.by_finish[at] = layout.by_finish[at - 1]
            at -= 1
        layout.by_finish[at] = node
    measure(nodes, upward, downward)
    return delayed


@step
def push(nodes: Records, was: Floats, below: int, above: int, position: float, width: float, keep: bool) -> float:
    """Make room between two sets of nodes. Returns what that costs; unless it is to be kept, it is undone."""
    moved, pushing, edge = 0, 0, position
    for direction in (-1, 1):
        others = below if direction < 0 else above
        edge = position if direction < 0 else position + width
        while others or pushing:
            if not others:
                it = nodes[first_of(pushing)]
                pushing &= pushing - 1
                others = it["below"] if direction < 0 else it["above"]
                edge = it["position"] if direction < 0 else it["position"] + it["width"]
                continue
            other = first_of(others)
            others &= others - 1
            it = nodes[other]
            target = edge - it["width"] if direction < 0 else edge
            if (target - it["position"]) * direction > HAIR:
                was[other] = was[other] if moved & bit(other) else it["position"]
                it["position"], moved, pushing = target, moved | bit(other), pushing | bit(other)
    extra = 0.0
    while moved:
        other = first_of(moved)
        moved &= moved - 1
        it = nodes[other]
        cost = place_cost(it, it["position"])
        extra += cost - it["place_cost"]
        if keep:
            it["place_cost"] = cost
        else:
            it["position"] = was[other]
    return extra


@step
def drift(nodes: Records, drifting: int) -> float:
    """Let ships slide to cheaper positions, as far as their neighbours allow. Returns the change in cost."""
    change = 0.0
    while drifting:
        it = nodes[first_of(drifting)]
        drifting &= drifting - 1
        if it["place_cost"] == 0:
            continue
        low, high, others = it["lowest"], it["highest"], it["below"]
        while others:
            other = nodes[first_of(others)]
            low, others = max(low, other["position"] + other["width"]), others & (others - 1)
        others = it["above"]
        while others:
            high, others = min(high, nodes[first_of(others)]["position"] - it["width"]), others & (others - 1)
        for wished in (it["preferred"], it["kept"]):
            position = clamp(wished, low, high)
            cost = place_cost(it, position)
            if cost < it["place_cost"] - HAIR:
                drifting |= it["below"] if position > it["position"] else it["above"]
                change += cost - it["place_cost"]
                it["position"], it["place_cost"] = position, cost
    return change
