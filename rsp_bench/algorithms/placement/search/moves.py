"""Annealing in one window. A move takes out ships that are near in time and puts them back, one by one."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.placement.data import PlacementData, Records
from rsp_bench.algorithms.placement.search.insertion import Scratch, insert, new_scratch
from rsp_bench.algorithms.placement.search.layout import (
    MOST_NODES,
    Layout,
    bit,
    copy_layout,
    delay,
    drift,
    first_of,
    link_all,
    new_layout,
    take_out,
    total,
)
from rsp_bench.algorithms.placement.search.window import Hours, Window
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import HAIR

_MOST_TAKEN_OUT = 9
_BLINK = 0.15  # the chance that a ship overlooks a gap
_LEISURE = 0.25  # the chance that it does without its fastest speeds, and leaves cranes to the others
_WHILE_WAITING = 0.3  # the chance that the others are taken from the time in which the first one waits
_DELAY, _LONGEST_DELAY = 0.3, 4  # the chance that all later ships are put off, and the most, in usual stays
_HOPE = 2  # what closing up may still save, in waits for a usual stay


class Effort(NamedTuple):
    moves: int
    hot: float
    cold: float
    stay: float  # the hours of a usual one
    unit: float  # what it costs to wait for one


class Queue(NamedTuple):
    nodes: NDArray[np.uint8]
    keys: Floats


class Space(NamedTuple):
    """What every move needs, beside its layout."""

    data: PlacementData
    hours: Hours
    effort: Effort
    stream: Stream
    scratch: Scratch
    queue: Queue


def new_space(window: Window, effort: Effort, stream: Stream) -> Space:
    queue = Queue(np.zeros(MOST_NODES + 1, np.uint8), np.zeros(MOST_NODES + 1))
    return Space(window.data, window.hours, effort, stream, new_scratch(), queue)


def anneal_window(window: Window, effort: Effort, stream: Stream, ledger: Ledger) -> tuple[Records, int]:
    """Anneal the window. Returns the best layout of the second half of the moves, and how many moves were made."""
    current, trial, best = (new_layout(window.nodes) for _ in range(3))
    return best.nodes, _anneal(new_space(window, effort, stream), current, trial, best, ledger)


@kernel
def _anneal(space: Space, current: Layout, trial: Layout, best: Layout, ledger: Ledger) -> int:
    effort, stream = space.effort, space.stream
    link_all(current.nodes)
    copy_layout(current, best)
    score = least = total(current.nodes)
    heat, cooling = effort.hot, (effort.cold / effort.hot) ** (1 / effort.moves)
    for move in range(effort.moves):
        if out_of_time(ledger):
            return move
        if move == effort.moves // 2:  # the caller has the start, and can use a different layout more
            least = np.inf
        heat *= cooling
        allowed = score - heat * math.log(1 - uniform(stream))
        copy_layout(current, trial)
        if make_move(space, trial, allowed):
            reached = total(trial.nodes)
            if reached <= allowed:
                current, trial, score = trial, current, reached
                if score < least:
                    least = score
                    copy_layout(current, best)
    return effort.moves


@step
def make_move(space: Space, layout: Layout, allowed: float) -> bool:
    """Take some ships out and put them back.

    Returns False if it gave up on reaching the allowed score. The layout is then of no more use.
    """
    return _recreate(space, layout, _pick(space.data, layout, space.queue, space.effort, space.stream), allowed)


@step
def _enqueue(queue: Queue, count: int, node: int, key: float) -> None:
    """Put the node among the queue's first `count`, behind those whose keys are lower."""
    while count and queue.keys[count - 1] > key:
        queue.nodes[count], queue.keys[count] = queue.nodes[count - 1], queue.keys[count - 1]
        count -= 1
    queue.nodes[count], queue.keys[count] = node, key


@step
def _pick(data: PlacementData, layout: Layout, queue: Queue, effort: Effort, stream: Stream) -> int:
    """Queue some ships that start or arrive near one ship's start, in one of several orders."""
    nodes, movable = layout.nodes, len(data.ships)
    centre, wanted, count = below(stream, movable), min(movable, 2 + below(stream, _MOST_TAKEN_OUT - 1)), 1
    by_start, time = uniform(stream) < 0.5, nodes[centre]["start"]
    if uniform(stream) < _WHILE_WAITING:
        by_start, time = True, time - uniform(stream) * (time - data.ships[centre]["arrival"])
    queue.nodes[0], queue.keys[0] = centre, -1.0
    for node in range(movable):
        apart = abs((nodes[node]["start"] if by_start else data.ships[node]["arrival"]) - time)
        if node != centre and (count < wanted or apart < queue.keys[count - 1]):
            _enqueue(queue, count, node, apart + effort.stay * uniform(stream))
            count = min(count + 1, wanted)
    rule = below(stream, 4)
    for at in range(count):
        node = queue.nodes[at]
        it, arrival = nodes[node], data.ships[node]["arrival"]
        key = (0.0, arrival, arrival + it["finish"] - it["start"], it["start"])[rule]
        _enqueue(queue, at, node, key + 0.6 * effort.stay * uniform(stream))
    return count


@step
def _followers(data: PlacementData, layout: Layout, leaving: int) -> int:
    """The ships that start just as one of these finishes."""
    nodes, found = layout.nodes, 0
    while leaving:
        finish = nodes[first_of(leaving)]["finish"]
        leaving &= leaving - 1
        for node in range(len(data.ships)):
            found |= bit(node) if abs(nodes[node]["start"] - finish) <= HAIR else 0
    return found


@step
def _held_up(data: PlacementData, layout: Layout, node: int) -> bool:
    """Whether the ship's start has a reason: it is its earliest, or another node leaves just then."""
    it = layout.nodes[node]
    if it["start"] <= data.fits[node, it["berth"]]["earliest"] + HAIR:
        return True
    for at in range(layout.placed[0]):
        other = layout.nodes[layout.by_finish[at]]
        if other["finish"] > it["start"] + HAIR:
            break
        if other["finish"] >= it["start"] - HAIR and (other["berth"] == it["berth"] or len(data.pool) > 0):
            return True
    return False


@step
def _recreate(space: Space, layout: Layout, count: int, allowed: float) -> bool:
    """Put back the queue's ships, then let those that waited for them close up. False once the move is hopeless."""
    data, queue, effort, stream, nodes, leaving = space.data, space.queue, space.effort, space.stream, layout.nodes, 0
    for node in queue.nodes[:count]:
        leaving |= bit(node)
        nodes[node]["stay_score"] = nodes[node]["place_cost"] = 0.0
    loose = _followers(data, layout, leaving) & ~leaving
    touched, delayed = take_out(layout, leaving), 0
    if uniform(stream) < _DELAY:
        after = nodes[queue.nodes[below(stream, count)]]["start"]
        delayed = delay(layout, len(data.ships), after, _LONGEST_DELAY * effort.stay * uniform(stream))
    drift(nodes, touched)

    spare = allowed - total(nodes) + (_HOPE * effort.unit if loose | delayed else 0.0)
    for node in queue.nodes[:count]:
        spare -= data.ships[node]["least"]
    for node in queue.nodes[:count]:
        leisure = uniform(stream) ** 2 if uniform(stream) < _LEISURE else 0.0
        spare = _put_back(space, layout, node, _BLINK, leisure, spare + data.ships[node]["least"])
        if spare == -np.inf:
            return False
        touched |= _with_neighbours(nodes, node)
    return _close_up(space, layout, loose | delayed, delayed, touched, spare)


@step
def _close_up(space: Space, layout: Layout, loose: int, delayed: int, touched: int, spare: float) -> bool:
    """In order of their start, put back the loose ships that nothing holds up any more, and then their followers."""
    nodes, moved = layout.nodes, 0
    while loose:
        node = _first_to_start(nodes, loose)
        loose &= ~bit(node)
        if not delayed & bit(node) and _held_up(space.data, layout, node):
            continue
        delayed, moved = delayed & ~bit(node), moved + 1
        if moved > 2 * MOST_NODES:
            return False
        spare += nodes[node]["stay_score"] + nodes[node]["place_cost"]
        loose |= _followers(space.data, layout, bit(node)) & ~bit(node)
        touched |= take_out(layout, bit(node))
        spare = _put_back(space, layout, node, 0.0, 0.0, spare)
        if spare == -np.inf:
            return False
        touched |= _with_neighbours(nodes, node)
    drift(nodes, touched)
    return True


@step
def _put_back(space: Space, layout: Layout, node: int, blink: float, leisure: float, spare: float) -> float:
    """Insert the node, and return what is then left of `spare`; -inf if no place is cheap enough."""
    return spare - insert(
        space.data, layout, space.scratch, space.stream, node, space.hours, blink, leisure, spare + HAIR
    )


@step
def _first_to_start(nodes: Records, among: int) -> int:
    node = first_of(among)
    while among:
        node = first_of(among) if nodes[first_of(among)]["start"] < nodes[node]["start"] else node
        among &= among - 1
    return node


@step
def _with_neighbours(nodes: Records, node: int) -> int:
    return bit(node) | nodes[node]["below"] | nodes[node]["above"]
