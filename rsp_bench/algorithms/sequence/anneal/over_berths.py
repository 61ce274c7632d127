"""Annealing over each berth's list of ships, for berths that differ and for deadlines."""

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import charge, offer, spent
from rsp_bench.algorithms.sequence.anneal.berth_moves import COST, FREE, LATE, Lists, Rewrite, append, propose
from rsp_bench.algorithms.sequence.anneal.cooling import Annealing, Cooling, accepts, annealing_of, cool
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, pack, score_path, stay, unpack
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats

# An hour's lateness has a price that rises while the plan is late and falls while it is not.
_PRICE_STEP = 1.01
_PRICE_RANGE = 1e4


def anneal_berths(run: SequenceRun, start: Indices, cooling: Cooling, speed_moves: float) -> None:
    ships = run.instance.ships
    berths = run.instance.berths
    lists = Lists(np.zeros((berths, ships), np.uint32), np.zeros(berths, np.int64), np.zeros((berths, ships + 1, 3)))
    lists.before[:, 0, FREE] = run.data.opens
    drafts = np.zeros((2, ships), np.uint32)
    price = float(run.data.wait_rate.mean() + cooling.hot)
    _anneal(annealing_of(run, cooling, speed_moves), price, lists, drafts, start.copy(), np.zeros(berths))


@step
def _retime(data: SequenceData, lists: Lists, draft: Indices, rewrite: Rewrite, keep: bool) -> tuple[float, float]:
    """The rise in cost and in lateness that a rewrite brings; not finite if it puts a ship at a barred berth."""
    berth, place, size = rewrite
    before = lists.before[berth]
    free, cost, late = before[place, FREE], before[place, COST], before[place, LATE]
    old_cost, old_late = before[lists.length[berth], COST], before[lists.length[berth], LATE]
    for at in range(size):
        ship, _, speed = unpack(draft[at])
        free, more = stay(data, pack(ship, berth, speed), free)
        cost += more
        late += free - data.due[ship, berth] if free >= data.due[ship, berth] else 0.0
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


@kernel
def _anneal(
    annealing: Annealing, usual_price: float, lists: Lists, drafts: Indices, path: Indices, free_at: Floats
) -> None:
    data, stream, ledger, cooling, speed_moves = annealing
    for at in range(len(path)):
        berth = unpack(path[at])[1]
        _retime(data, lists, path[at:], Rewrite(berth, lists.length[berth], 1), True)
    price = usual_price
    while not spent(ledger):
        heat, moves = cool(cooling, ledger)
        price *= _PRICE_STEP if _total(lists, LATE) > 0 else 1 / _PRICE_STEP
        price = min(max(price, usual_price), usual_price * _PRICE_RANGE)
        for _ in range(moves):
            one, other = propose(data, stream, lists, drafts, speed_moves)
            cost, late = _retime(data, lists, drafts[0], one, False)
            more_cost, more_late = _retime(data, lists, drafts[1], other, False)
            charge(ledger)
            if not accepts(stream, cost + more_cost + price * (late + more_late), heat):
                continue
            _retime(data, lists, drafts[1], other, True)
            _retime(data, lists, drafts[0], one, True)
            if _total(lists, COST) + data.ceiling * _total(lists, LATE) < ledger.best[0] * (1 - 1e-12):
                size = 0
                for berth in range(len(free_at)):
                    size = append(path, size, lists.nodes[berth], 0, lists.length[berth])
                offer(ledger, path, score_path(data, path, free_at))
