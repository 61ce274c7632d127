"""Annealing over each berth's list of ships, for berths that differ and for deadlines."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.anneal.cooling import MOVES_PER_TEMPERATURE, Cooling, accepts, temperature
from rsp_bench.algorithms.chance import Stream, below, uniform
from rsp_bench.algorithms.harbour import Harbour, Indices, allowed, pack, score_path, stay, unpack
from rsp_bench.algorithms.jit import kernel, step
from rsp_bench.algorithms.ledger import Ledger, charge, offer, spent
from rsp_bench.algorithms.run import Run
from rsp_bench.problem.instance import Floats, Ints

FREE, COST, LATE = range(3)

# An hour's lateness has a price that rises while the plan is late and falls while it is not.
_PRICE_STEP = 1.01
_PRICE_RANGE = 1e4


class Lists(NamedTuple):
    nodes: Indices  # [b, place]
    length: Ints  # [b]
    before: Floats  # [b, place] the berth's FREE time, COST and hours LATE before that place is served


class Rewrite(NamedTuple):
    """A berth's list is to go on from a place with so many nodes of a draft."""

    berth: int
    place: int
    size: int


def anneal_berths(run: Run, start: Indices, cooling: Cooling, speed_moves: float) -> None:
    ships, berths = run.instance.ships, run.instance.berths
    lists = Lists(np.zeros((berths, ships), np.uint32), np.zeros(berths, np.int64), np.zeros((berths, ships + 1, 3)))
    lists.before[:, 0, FREE] = run.harbour.opens
    drafts, price = np.zeros((2, ships), np.uint32), float(run.harbour.wait_rate.mean() + cooling.hot)
    _anneal(
        run.harbour, run.stream, run.ledger, cooling, speed_moves, price, lists, drafts, start.copy(), np.zeros(berths)
    )


@step
def _append(draft: Indices, size: int, source: Indices, begin: int, end: int) -> int:
    for at in range(begin, end):
        draft[size + at - begin] = source[at]
    return size + end - begin


@step
def _within(harbour: Harbour, stream: Stream, lists: Lists, drafts: Indices, a: int, i: int, speed: bool) -> Rewrite:
    """Change the speed of the ship at place i, or let it and one of the next three pass each other."""
    draft = drafts[0]
    size = _append(draft, 0, lists.nodes[a], i, lists.length[a])
    head, far, kind = draft[0], min(1 + below(stream, 3), size - 1), below(stream, 3)
    if speed:
        draft[0] = pack(unpack(head)[0], a, below(stream, harbour.duration.shape[2]))
    elif kind == 0:
        draft[0], draft[far] = draft[far], head
    elif kind == 1:
        draft[_append(draft, 0, lists.nodes[a], i + 1, i + far + 1)] = head
    else:
        draft[0] = draft[far]
        _append(draft, 1, lists.nodes[a], i, i + far)
    return Rewrite(a, i, size)


@step
def _between(stream: Stream, lists: Lists, drafts: Indices, a: int, i: int, b: int) -> tuple[Rewrite, Rewrite]:
    """Trade a stretch of berth a from place i for one of berth b at about that time: a few ships, none, or all."""
    end_a, end_b, j = lists.length[a], lists.length[b], 0
    for at in range(end_b):
        j += lists.before[b, at + 1, FREE] <= lists.before[a, i, FREE]
    j = min(max(j + below(stream, 2) + below(stream, 2) + below(stream, 2) - 1, 0), end_b)
    kind = below(stream, 10)
    if kind < 2:
        cut_a, cut_b = end_a, end_b
    elif kind < 8:
        cut_a, cut_b = i + 1, min(j + int(kind >= 4), end_b)
    else:
        cut_a, cut_b = min(i + 1 + below(stream, 3), end_a), min(j + below(stream, 4), end_b)
    size_a = _append(drafts[0], _append(drafts[0], 0, lists.nodes[b], j, cut_b), lists.nodes[a], cut_a, end_a)
    size_b = _append(drafts[1], _append(drafts[1], 0, lists.nodes[a], i, cut_a), lists.nodes[b], cut_b, end_b)
    return Rewrite(a, i, size_a), Rewrite(b, j, size_b)


@step
def _retime(harbour: Harbour, lists: Lists, draft: Indices, rewrite: Rewrite, keep: bool) -> tuple[float, float]:
    """The rise in cost and in lateness that a rewrite brings; not finite if it puts a ship at a barred berth."""
    berth, place, size = rewrite
    before = lists.before[berth]
    free, cost, late = before[place, FREE], before[place, COST], before[place, LATE]
    old_cost, old_late = before[lists.length[berth], COST], before[lists.length[berth], LATE]
    for at in range(size):
        ship, _, speed = unpack(draft[at])
        free, more = stay(harbour, pack(ship, berth, speed), free)
        cost += more
        late += free - harbour.due[ship, berth] if free >= harbour.due[ship, berth] else 0.0
        if keep:
            lists.nodes[berth, place + at] = pack(ship, berth, speed)
            before[place + at + 1, FREE], before[place + at + 1, COST], before[place + at + 1, LATE] = free, cost, late
    if keep:
        lists.length[berth] = place + size
    return cost - old_cost, late - old_late


@step
def _total(lists: Lists, column: int) -> float:
    total = 0.0
    for berth in range(len(lists.length)):
        total += lists.before[berth, lists.length[berth], column]
    return total


@step
def _pick(harbour: Harbour, stream: Stream, lists: Lists) -> tuple[int, int, int]:
    """A random ship's berth and place, and a random berth that it may use."""
    berth, place = 0, below(stream, len(harbour.arrival))
    while place >= lists.length[berth]:
        berth, place = berth + 1, place - lists.length[berth]
    other = below(stream, len(lists.length))
    while not allowed(harbour, unpack(lists.nodes[berth, place])[0], other):
        other = below(stream, len(lists.length))
    return berth, place, other


@kernel
def _anneal(
    harbour: Harbour,
    stream: Stream,
    ledger: Ledger,
    cooling: Cooling,
    speed_moves: float,
    usual_price: float,
    lists: Lists,
    drafts: Indices,
    path: Indices,
    free_at: Floats,
) -> None:
    for at in range(len(path)):
        berth = unpack(path[at])[1]
        _retime(harbour, lists, path[at:], Rewrite(berth, lists.length[berth], 1), True)
    price = usual_price
    while not spent(ledger):
        heat = temperature(cooling, ledger)
        price *= _PRICE_STEP if _total(lists, LATE) > 0 else 1 / _PRICE_STEP
        price = min(max(price, usual_price), usual_price * _PRICE_RANGE)
        for _ in range(min(MOVES_PER_TEMPERATURE, ledger.allowed[0] - ledger.used[0])):
            a, i, b = _pick(harbour, stream, lists)
            speed = uniform(stream) < speed_moves
            if speed or a == b:
                one, other = _within(harbour, stream, lists, drafts, a, i, speed), Rewrite(a, lists.length[a], 0)
            else:
                one, other = _between(stream, lists, drafts, a, i, b)
            cost, late = _retime(harbour, lists, drafts[0], one, False)
            more_cost, more_late = _retime(harbour, lists, drafts[1], other, False)
            charge(ledger)
            if not accepts(stream, cost + more_cost + price * (late + more_late), heat):
                continue
            _retime(harbour, lists, drafts[1], other, True)
            _retime(harbour, lists, drafts[0], one, True)
            if _total(lists, COST) + harbour.ceiling * _total(lists, LATE) < ledger.best[0] * (1 - 1e-12):
                size = 0
                for berth in range(len(free_at)):
                    size = _append(path, size, lists.nodes[berth], 0, lists.length[berth])
                offer(ledger, path, score_path(harbour, path, free_at))
