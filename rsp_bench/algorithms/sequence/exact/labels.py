"""One layer of the search over partial schedules: extend each label by one ship, and bound what remains."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.sequence.exact.lagrangian import Prices, kind_of, kinds, price_from, slot_of
from rsp_bench.algorithms.sequence.exact.occupancy import Crews, cost_from, occupy, with_crew
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.problem.instance import Floats, Ints


class Model(NamedTuple):
    options: Options
    prices: Prices
    stays: Floats  # see cheapest_stays()
    fingerprints: Ints  # [s] random; a set of ships hashes to the xor of its members'
    deadlines: bool


class Labels(NamedTuple):
    left: NDArray[np.bool_]  # [label, s] the ships still to serve
    fingerprint: Ints
    free: Floats  # [label, b] see occupancy.py
    held: Crews  # [label, b]
    cost: Floats
    parent: NDArray[np.int32]
    option: NDArray[np.int32]


class Candidates(NamedTuple):
    parent: NDArray[np.int32]
    option: NDArray[np.int32]
    start: Floats
    bound: Floats


class Scratch(NamedTuple):
    ships: Ints  # those that a label has left
    ready: Floats  # [kind] when a stay could start after that label
    slots: Ints  # [kind] likewise after an extension of it, on the prices's grid
    free: Floats  # [b] the extension's occupancy
    held: Crews


def new_labels(count: int, ships: int, berths: int) -> Labels:
    left = np.zeros((count, ships), np.bool_)
    occupancy = (np.zeros((count, berths)), np.zeros((count, berths), np.uint8))
    return Labels(left, np.zeros(count, np.int64), *occupancy, np.zeros(count), *np.zeros((2, count), np.int32))


def new_scratch(options: Options) -> Scratch:
    ready = np.zeros(kinds(options))
    berths = len(options.berths)
    ships = np.zeros(len(options.arrival) + 1, np.int64)
    slots = np.zeros(len(ready), np.int64)
    return Scratch(ships, ready, slots, np.zeros(berths), np.zeros(berths, np.uint8))


def new_candidates(count: int) -> Candidates:
    return Candidates(np.zeros(count, np.int32), np.zeros(count, np.int32), np.zeros(count), np.zeros(count))


@step
def _ready(options: Options, berth_class: int, crew: int, free: Floats, held: Crews) -> float:
    return with_crew(options, crew, free[options.first_berth[berth_class]], free, held)


@step
def _start(options: Options, option: int, ready: Floats) -> float:
    return max(options.earliest[option], ready[kind_of(options, options.berth_class[option], options.crew[option])])


@step
def advance(
    options: Options,
    labels: Labels,
    label: int,
    option: int,
    start: float,
    next_arrival: float,
    occupancy: tuple[Floats, Crews],
) -> float:
    """The cost of a label extended by an option. `occupancy` receives its berths' times and crews."""
    occupy(options, option, start, max(start, next_arrival), (labels.free[label], labels.held[label]), occupancy)
    return labels.cost[label] + cost_from(options, option, start)


@step
def _earnings(model: Model, free: Floats, held: Crews) -> float:
    """What the berths and the pools can still earn."""
    options, prices, total, now = model.options, model.prices, 0.0, np.inf
    for berth_class in range(len(options.first_berth) - 1):
        now = min(now, free[options.first_berth[berth_class]])
        for berth in range(options.first_berth[berth_class], options.first_berth[berth_class + 1]):
            total += price_from(prices, kind_of(options, berth_class, 0), free[berth])
    if len(options.pool):
        total += price_from(prices, -1, now)
        for berth in range(len(free)):
            row = kinds(options) + held[berth]
            total -= price_from(prices, row, now) - price_from(prices, row, free[berth])
    return total


@step
def _rest(model: Model, ships: Ints, leaving: int, scratch: Scratch) -> float:
    """A lower bound for the ships that remain: their cheapest priced stays, less what the terminal can earn."""
    options, slots, free, held = model.options, scratch.slots, scratch.free, scratch.held
    for berth_class in range(len(options.first_berth) - 1):
        for crew in range(len(options.needs)):
            slots[kind_of(options, berth_class, crew)] = slot_of(
                model.prices, _ready(options, berth_class, crew, free, held)
            )
    bound, first_kind = -_earnings(model, free, held), model.stays[0, slots[0]]
    for ship in ships:
        least = first_kind[ship]
        for kind in range(1, len(slots)):
            least = min(least, model.stays[kind, slots[kind], ship])
        bound += least if ship != leaving else 0.0
    return bound


@step
def _soonest_finish(model: Model, ships: Ints, ready: Floats) -> float:
    """The first time by which one of the ships could be done at its lowest handling cost.

    A later start of any ship leaves a gap that this one fills.
    """
    options, soonest = model.options, np.inf
    for ship in ships:
        if model.options.arrival[ship] > soonest:
            break
        for option in range(options.first[ship], options.first[ship + 1]):
            finish = _start(options, option, ready) + options.duration[option]
            if options.cheapest[option] and finish <= options.due[option]:
                soonest = min(soonest, finish)
    return soonest


@kernel
def extend(
    model: Model,
    ledger: Ledger,
    labels: Labels,
    count: int,
    cutoff: float,
    found: Candidates,
    scratch: Scratch,
) -> int:
    """List the extensions whose bound does not pass the cutoff. Returns how many, or -1 if room or time ran out."""
    options, size = model.options, 0
    listed, ready = scratch.ships, scratch.ready
    for label in range(count):
        left, remaining = labels.left[label], 0
        for ship in range(len(left)):
            listed[remaining] = ship
            remaining += left[ship]
        ships = listed[:remaining]
        for berth_class in range(len(options.first_berth) - 1):
            for crew in range(len(options.needs)):
                kind = kind_of(options, berth_class, crew)
                ready[kind] = _ready(options, berth_class, crew, labels.free[label], labels.held[label])
        latest = _soonest_finish(model, ships, ready)
        for ship in ships:
            if model.options.arrival[ship] > latest:
                break
            if out_of_time(ledger):
                return -1
            next_arrival = model.options.arrival[ships[int(ship == ships[0])]] if remaining > 1 else 0.0
            for option in range(options.first[ship], options.first[ship + 1]):
                start = _start(options, option, ready)
                if start > latest or start + options.duration[option] > options.due[option]:
                    continue
                bound = advance(options, labels, label, option, start, next_arrival, (scratch.free, scratch.held))
                bound += _rest(model, ships, ship, scratch) if remaining > 1 else 0.0
                if bound <= cutoff:
                    if size == len(found.bound):
                        return -1
                    found.parent[size], found.option[size] = label, option
                    found.start[size], found.bound[size] = start, bound
                    size += 1
    return size
