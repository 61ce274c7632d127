"""Annealing over the order and the speeds. With berths alike, each ship does best at the one that frees first."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import charge, offer, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.anneal.cooling import Annealing, Cooling, accepts, annealing_of, cool
from rsp_bench.algorithms.sequence.anneal.order_moves import another, reorder, two_places
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, first_free, pack, serve, stay, unpack, vacate
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats


class Sequence(NamedTuple):
    nodes: Indices  # their berths mean nothing
    cost: Floats  # [place]
    free: Floats  # [place, b] when the berths free before that place is served, ascending


def anneal_order(run: SequenceRun, start: Indices, cooling: Cooling, speed_moves: float) -> None:
    ships = run.instance.ships
    berths = run.instance.berths
    kept, trial = (Sequence(start.copy(), np.zeros(ships), np.tile(run.data.opens, (ships + 1, 1))) for _ in range(2))
    _anneal(annealing_of(run, cooling, speed_moves), kept, trial, start.copy(), np.zeros(berths))


@step
def _at_speed(node: int, speed: int) -> int:
    return pack(unpack(node)[0], 0, speed)


@step
def _change_speeds(data: SequenceData, stream: Stream, nodes: Indices, first: int) -> tuple[int, int]:
    """Change the speed of one ship, or of some that lie side by side. Returns the first and last place changed.

    One ship's speed often pays only together with another's.
    """
    speeds = data.duration.shape[2]
    last = min(first + below(stream, 2) * (1 + below(stream, len(data.opens) + 1)), len(nodes) - 1)
    speed, alike = another(stream, unpack(nodes[first])[2], speeds), below(stream, 2)
    for at in range(first, last + 1):
        nodes[at] = _at_speed(nodes[at], speed if alike or at == first else below(stream, speeds))
    return first, last


@step
def _move(data: SequenceData, stream: Stream, nodes: Indices, speed_moves: float) -> tuple[int, int]:
    """Change the order, speeds, or both. Returns the first and last place changed."""
    share, first = uniform(stream), below(stream, len(nodes))
    if share >= speed_moves and len(nodes) > 1:  # apart from the rest, the common case is a tenth faster
        first, last = two_places(stream, len(nodes))
        reorder(stream, nodes, first, last)
        return first, last
    if share < 0.35 * speed_moves or len(nodes) == 1:
        return _change_speeds(data, stream, nodes, first)
    first, last = two_places(stream, len(nodes))
    one, other = unpack(nodes[first])[2], unpack(nodes[last])[2]
    if share < 0.65 * speed_moves:
        nodes[first], nodes[last] = _at_speed(nodes[first], other), _at_speed(nodes[last], one)
    else:  # a ship that changes places often wants another speed
        ends, speeds = below(stream, 3), data.duration.shape[2]
        nodes[first] = _at_speed(nodes[first], another(stream, one, speeds) if ends != 0 else one)
        nodes[last] = _at_speed(nodes[last], another(stream, other, speeds) if ends != 1 else other)
    reorder(stream, nodes, first, last)
    return first, last


@step
def _retime(data: SequenceData, kept: Sequence, trial: Sequence, first: int, last: int) -> tuple[float, int]:
    """Time the trial from its first change until it falls in step again. Returns the rise in cost, and that place."""
    berths, rise = kept.free.shape[1], 0.0
    before = kept.free[first]
    for at in range(first, len(trial.nodes)):
        finish, trial.cost[at] = stay(data, trial.nodes[at], before[0])
        rise += trial.cost[at] - kept.cost[at]
        after, same = trial.free[at + 1], at >= last
        for berth in range(1, berths):
            other = before[berth]
            after[berth - 1] = other if other < finish else finish
            finish = other if other > finish else finish
            same &= after[berth - 1] == kept.free[at + 1, berth - 1]
        after[berths - 1] = finish
        if same & (finish == kept.free[at + 1, berths - 1]):
            return rise, at + 1
        before = after
    return rise, len(trial.nodes)


@step
def _keep(kept: Sequence, trial: Sequence, first: int, end: int) -> None:
    for at in range(first, end):
        kept.nodes[at], kept.cost[at] = trial.nodes[at], trial.cost[at]
        for berth in range(kept.free.shape[1]):
            kept.free[at + 1, berth] = trial.free[at + 1, berth]


@step
def _with_berths(data: SequenceData, nodes: Indices, path: Indices, free_at: Floats) -> float:
    vacate(data, free_at)
    score = 0.0
    for at in range(len(nodes)):
        ship, _, speed = unpack(nodes[at])
        path[at] = pack(ship, first_free(data, ship, free_at), speed)
        score += serve(data, path[at], free_at)
    return score


@kernel
def _anneal(annealing: Annealing, kept: Sequence, trial: Sequence, path: Indices, free_at: Floats) -> None:
    data, stream, ledger, cooling, speed_moves = annealing
    cost, end = _retime(data, kept, trial, 0, len(path))
    _keep(kept, trial, 0, end)
    while not spent(ledger):
        heat, moves = cool(cooling, ledger)
        for _ in range(moves):
            first, last = _move(data, stream, trial.nodes, speed_moves)
            rise, end = _retime(data, kept, trial, first, last)
            charge(ledger)
            if not accepts(stream, rise, heat):
                for at in range(first, last + 1):
                    trial.nodes[at] = kept.nodes[at]
                continue
            _keep(kept, trial, first, end)
            cost += rise
            if cost < ledger.best[0] * (1 - 1e-12):
                cost = _with_berths(data, kept.nodes, path, free_at)  # also sheds the sum's rounding errors
                offer(ledger, path, cost)
