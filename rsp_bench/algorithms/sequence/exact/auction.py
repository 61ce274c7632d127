"""Schedules from the prizes: the berths bid for the ships in turn, and a ship that two want grows dearer.

This is the method of multipliers, one berth at a time. It proves nothing; it finds schedules close to the bound.
"""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.core.random_numbers import Stream, below, new_stream, uniform
from rsp_bench.algorithms.sequence.exact.network import Network, arc_costs, cheap_arcs
from rsp_bench.algorithms.sequence.exact.options import Options, path_of
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints

# Costs here are in units of an hour's waiting.
ARCS_A_SHIP = 250  # at most; the auctions take turns with the three widest selections within that
_ROUNDS = 3000
_FIRST_PENALTY, _LAST_PENALTY = 0.3, 20.0  # for taking a ship that another berth has
_PRIZE_STEP, _NOISE, _SURCHARGE = 0.15, 0.05, 0.05  # in penalties
_IDLE = -1


class Arcs(NamedTuple):
    """The arcs that an auction may use, by class of berths and then by start."""

    ship: Ints
    start: Ints
    finish: Ints
    first: Ints  # [c + 1]
    class_of: Ints  # [b]


class Bids(NamedTuple):
    cost: Floats  # [arc] with its surcharges
    prizes: Floats  # [s]
    price: Floats  # [s] to the berth that bids now
    taken: Ints  # [s] how often the ship is served
    seen: Ints  # [s] its arc in the path being laid, if any
    paths: Ints  # [b, place] arcs, then _IDLE
    onward: Floats  # [t, 2] the shortest path from a time, and the shortest that begins with another ship
    begins: Ints  # [t, 3] the first arcs of those two, and the ship of the first


def hold_auctions(
    proof: Proof[SequenceRun], options: Options, network: Network, prizes: Floats, first: int, patience: float
) -> int:
    """Hold auctions until `patience` in a row have brought nothing.

    They are numbered from `first`. Returns the next number.
    """
    run = proof.run
    unit = network.hour_of_waiting
    number = first
    last_gain = first
    selections = _selections(network, prizes, unit, proof.best - (run.lower_bound or 0))
    outcomes: dict[int, Ints | None] = {}

    def hold(number: int) -> None:
        outcomes[number] = auction(proof, network, prizes, *selections[number % len(selections)], run.seed + number)

    while selections and proof.goes_on and number - last_gain < patience:
        before = proof.best
        batch = range(number, number + len(selections) * run.cores)
        number = batch.stop
        run.side_by_side(hold, batch)
        for choices in (outcomes.pop(each) for each in batch):
            if choices is not None:
                proof.found(path_of(run.data, options, choices))
        last_gain = number if proof.best < before else last_gain
    return number


def _selections(network: Network, prizes: Floats, unit: float, gap: float) -> list[tuple[Ints, Ints]]:
    """The three widest of ever wider selections of cheap arcs, each as the arcs' options and starts."""
    found = []
    slack = unit / 4
    while 0 < slack < min(2 * gap, 100 * unit):
        arcs = cheap_arcs(network, prizes, slack, ARCS_A_SHIP * len(prizes))
        if not arcs:
            break
        found.append(arcs)
        slack *= 1.4
    return found[-3:]


def auction(
    proof: Proof[SequenceRun], network: Network, prizes: Floats, option: Ints, start: Ints, seed: int
) -> Ints | None:
    """The options of a schedule in order of their start; None if the berths do not come to agree."""
    unit = network.hour_of_waiting
    classes = np.arange(len(network.berths) + 1)
    ships = len(prizes)
    times = network.horizon + 1
    first = np.searchsorted(network.berth_class[option], classes)
    class_of = classes[:-1].repeat(network.berths)
    arcs = Arcs(network.ship[option], start, start + network.duration[option], first, class_of)
    bids = Bids(
        cost=arc_costs(network, option, start) / unit,
        prizes=prizes / unit,
        price=np.zeros(ships),
        taken=np.zeros(ships, np.int64),
        seen=np.full(ships, _IDLE),
        paths=np.full((len(class_of), times // network.duration.min() + 2), _IDLE),
        onward=np.zeros((times, 2)),
        begins=np.zeros((times, 3), np.int64),
    )
    if not _bid_until_agreed(arcs, bids, new_stream(seed), proof.run.ledger):
        return None
    used = np.concatenate([path[: path.argmin()] for path in bids.paths])
    return option[used[np.argsort(start[used], kind="stable")]]


@step
def _shortest_path(arcs: Arcs, bids: Bids, berth_class: int) -> int:
    """The first arc of the class's shortest path, among those that serve no ship twice in a row."""
    time, best, second, best_arc, second_arc, leader = len(bids.onward) - 1, 0.0, 0.0, _IDLE, _IDLE, _IDLE
    for arc in range(arcs.first[berth_class + 1] - 1, arcs.first[berth_class] - 1, -1):
        at = np.uint32(arc)
        while time > arcs.start[at]:
            bids.onward[time, 0], bids.onward[time, 1] = best, second
            bids.begins[time, 0], bids.begins[time, 1], bids.begins[time, 2] = best_arc, second_arc, leader
            time -= 1
        ship, finish = arcs.ship[at], np.uint32(arcs.finish[at])
        length = (
            bids.cost[at] + bids.price[np.uint32(ship)] + bids.onward[finish, np.uint32(bids.begins[finish, 2] == ship)]
        )
        if length < second:
            if length < best:
                second, second_arc = (second, second_arc) if ship == leader else (best, best_arc)
                best, best_arc, leader = length, arc, ship
            elif ship != leader:
                second, second_arc = length, arc
    return best_arc


@step
def _bid(arcs: Arcs, bids: Bids, stream: Stream, berth: int, penalty: float) -> None:
    """The berth gives up its ships, and takes those that pay best now."""
    path, place = bids.paths[berth], 0
    while path[place] != _IDLE:
        bids.taken[arcs.ship[path[place]]] -= 1
        place += 1
    for ship in range(len(bids.price)):
        bids.price[ship] = penalty * (bids.taken[ship] - 0.5 + _NOISE * (uniform(stream) - 0.5)) - bids.prizes[ship]
        bids.seen[ship] = _IDLE
    arc, place = _shortest_path(arcs, bids, arcs.class_of[berth]), 0
    while arc != _IDLE:
        ship, finish = arcs.ship[arc], arcs.finish[arc]
        if bids.seen[ship] != _IDLE:  # no price keeps a berth from serving one ship twice, so one of the arcs pays
            bids.cost[arc if below(stream, 2) else bids.seen[ship]] += _SURCHARGE * penalty
        path[place], bids.taken[ship], bids.seen[ship] = arc, bids.taken[ship] + 1, arc
        arc, place = bids.begins[finish, 1 if bids.begins[finish, 2] == ship else 0], place + 1
    path[place] = _IDLE


@kernel
def _bid_until_agreed(arcs: Arcs, bids: Bids, stream: Stream, ledger: Ledger) -> bool:
    berths = len(arcs.class_of)
    for done in range(_ROUNDS):
        penalty, first = _FIRST_PENALTY * (_LAST_PENALTY / _FIRST_PENALTY) ** (done / _ROUNDS), below(stream, berths)
        for turn in range(berths):
            _bid(arcs, bids, stream, (first + turn) % berths, penalty)
        agreed = True
        for ship in range(len(bids.prizes)):
            bids.prizes[ship] += _PRIZE_STEP * penalty * (1 - bids.taken[ship])
            agreed &= bids.taken[ship] == 1
        if agreed or out_of_time(ledger):
            return agreed
    return False
