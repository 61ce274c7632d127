"""Annealing over whole paths, for shared pools: a ship's berth and speed then decide when others can start."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import charge, offer, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.anneal.cooling import HOPELESS, Annealing, Cooling, accepts, annealing_of, cool
from rsp_bench.algorithms.sequence.anneal.order_moves import another, reorder, two_places
from rsp_bench.algorithms.sequence.data import (
    Indices,
    SequenceData,
    allowed,
    copy,
    first_free,
    pack,
    score_path,
    serve,
    start_of,
    unpack,
    vacate,
)
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats

_NEW_BERTHS = 0.8  # the share of moves after which the later ships take the berth that frees first


class Follow(NamedTuple):
    """How the ships behind a move adapt to it."""

    berths_from: int  # from this place on, each takes the berth that frees first
    speeds_from: int  # and between these two, the speed that can start first
    speeds_until: int
    speeds: int  # a bit for each speed that they may choose from


def anneal_paths(run: SequenceRun, start: Indices, cooling: Cooling, speed_moves: float) -> None:
    starts = np.zeros(len(start))
    free_at = run.data.opens.copy()
    _anneal(annealing_of(run, cooling, speed_moves), start.copy(), start.copy(), starts, free_at)


@step
def _move(data: SequenceData, stream: Stream, path: Indices) -> int:
    """Make one random change to the path's order, berths or speeds. Returns the first place changed."""
    _, berths, speeds = data.duration.shape
    (first, last), kind = two_places(stream, len(path)), below(stream, 10)
    (ship, berth, speed), (other, others_berth, others_speed) = unpack(path[first]), unpack(path[last])
    if kind < 3:  # two ships trade places, berths and speeds
        path[first], path[last] = pack(other, berth, speed), pack(ship, others_berth, others_speed)
        return first
    if kind < 5:
        at = below(stream, len(path))
        ship, berth, speed = unpack(path[at])
        berth = another(stream, berth, berths) if kind == 3 else berth
        path[at] = pack(ship, berth, below(stream, speeds) if kind == 3 else another(stream, speed, speeds))
        return at
    if kind == 5:  # a ship joins the other's berth, at its speed
        path[first] = pack(ship, others_berth, others_speed)
    elif kind == 6:
        path[last] = pack(other, berth, speed)
    elif kind == 7:
        path[first], path[last] = (
            pack(ship, berth, below(stream, speeds)),
            pack(other, others_berth, below(stream, speeds)),
        )
    reorder(stream, path, first, last)
    return first


@step
def _propose(data: SequenceData, stream: Stream, path: Indices, speed_moves: float) -> Follow:
    """Make a move on the path, and return how the later ships are to follow it.

    Ships side by side must change their speeds together, or the crews that one frees are of no use to the next.
    """
    ships, _, speeds = data.duration.shape
    if uniform(stream) >= speed_moves:
        first = _move(data, stream, path)
        return Follow(first if uniform(stream) < _NEW_BERTHS else ships, 0, 0, 0)
    first = _move(data, stream, path) if below(stream, 5) else below(stream, ships)
    begin = first + below(stream, 2)
    return Follow(first, begin, begin + 1 + int((2 * ships) ** uniform(stream)), 1 + below(stream, 2**speeds - 1))


@step
def _soonest_speed(data: SequenceData, ship: int, berth: int, free_from: float, among: int) -> int:
    """The speed that can start first, among those with a bit in `among`. Of equals, the fastest."""
    chosen, best = 0, (np.inf, np.inf)
    for speed in range(data.duration.shape[2]):
        if among >> speed & 1:
            merit = start_of(data, pack(ship, berth, speed), free_from), data.duration[ship, berth, speed]
            chosen, best = (speed, merit) if merit < best else (chosen, best)
    return chosen


@step
def _complete(
    data: SequenceData, path: Indices, follow: Follow, limit: float, starts: Floats, free_at: Floats
) -> float:
    """Serve the path, and let its ships follow the move. Returns the score, or stops once that passes the limit."""
    vacate(data, free_at)
    score = 0.0
    for at in range(len(path)):
        ship, berth, speed = unpack(path[at])
        if at >= follow.berths_from or not allowed(data, ship, berth):
            berth = first_free(data, ship, free_at)
        if follow.speeds_from <= at < follow.speeds_until:
            speed = _soonest_speed(data, ship, berth, free_at[berth], follow.speeds)
        path[at] = pack(ship, berth, speed)
        score += serve(data, path[at], free_at)
        starts[at] = free_at[berth] - data.duration[ship, berth, speed]
        if score > limit:
            break
    return score


@step
def _sort_by_start(path: Indices, starts: Floats, result: Indices) -> None:
    """Write the path into `result` in order of start, so that neighbours in it are neighbours in time.

    No ship starts later for it.
    """
    for at in range(len(path)):
        start, place = starts[at], at
        while place > 0 and starts[place - 1] > start + 1e-6:
            starts[place], result[place] = starts[place - 1], result[place - 1]
            place -= 1
        starts[place], result[place] = start, path[at]


@kernel
def _anneal(annealing: Annealing, kept: Indices, trial: Indices, starts: Floats, free_at: Floats) -> None:
    data, stream, ledger, cooling, speed_moves = annealing
    score = score_path(data, kept, free_at)
    while not spent(ledger):
        heat, moves = cool(cooling, ledger)
        for _ in range(moves):
            copy(kept, trial)
            follow, limit = _propose(data, stream, trial, speed_moves), score + HOPELESS * heat
            trial_score = _complete(data, trial, follow, limit, starts, free_at)
            charge(ledger)
            if trial_score <= limit and accepts(stream, trial_score - score, heat):
                score = trial_score
                offer(ledger, trial, score)
                _sort_by_start(trial, starts, kept)
