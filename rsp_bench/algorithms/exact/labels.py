"""One layer of the search over partial schedules: extend each label by one ship, then sift the results."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.engine.harbour import Harbour, copy
from rsp_bench.algorithms.engine.jit import kernel, step
from rsp_bench.algorithms.engine.ledger import Ledger, out_of_time
from rsp_bench.algorithms.exact.options import Options
from rsp_bench.algorithms.exact.tariff import Tariff, price_from, slot_of
from rsp_bench.problem.instance import Floats, Ints


class Model(NamedTuple):
    harbour: Harbour
    options: Options
    tariff: Tariff
    stays: Floats  # see cheapest_stays()
    fingerprints: Ints  # [s] random; a set of ships hashes to the xor of its members'
    deadlines: bool


class Labels(NamedTuple):
    left: NDArray[np.bool_]  # [label, s] the ships still to serve
    fingerprint: Ints
    free: Floats  # [label, b] class by class, ascending within each
    cost: Floats
    parent: NDArray[np.int32]
    option: NDArray[np.int32]


class Candidates(NamedTuple):
    parent: NDArray[np.int32]
    option: NDArray[np.int32]
    bound: Floats


def new_labels(count: int, ships: int, berths: int) -> Labels:
    left, free = np.zeros((count, ships), np.bool_), np.zeros((count, berths))
    return Labels(left, np.zeros(count, np.int64), free, np.zeros(count), *np.zeros((2, count), np.int32))


def new_candidates(count: int) -> Candidates:
    return Candidates(np.zeros(count, np.int32), np.zeros(count, np.int32), np.zeros(count))


@step
def _start(options: Options, option: int, free: Floats) -> float:
    return max(options.earliest[option], free[options.first_berth[options.berth_class[option]]])


@step
def _advance(model: Model, labels: Labels, label: int, option: int, next_arrival: float, free: Floats) -> float:
    """The cost of a label extended by an option. `free` receives its berths' times."""
    options, before = model.options, labels.free[label]
    ship, start = options.ship[option], _start(options, option, before)
    floor = max(start, next_arrival)  # no later ship starts before either
    for berth in range(len(free)):
        free[berth] = max(before[berth], floor)
    place, end = options.first_berth[options.berth_class[option]], options.first_berth[options.berth_class[option] + 1]
    finish = max(start + options.duration[option], floor)
    while place + 1 < end and free[place + 1] < finish:
        free[place] = free[place + 1]
        place += 1
    free[place] = finish
    waiting = model.harbour.wait_rate[ship] * (start - model.harbour.arrival[ship])
    return labels.cost[label] + waiting + options.handling_cost[option]


@step
def _next_arrival(model: Model, left: NDArray[np.bool_], leaving: int) -> float:
    for ship in range(len(left)):
        if left[ship] and ship != leaving:
            return model.harbour.arrival[ship]
    return 0.0


@step
def _rest(model: Model, ships: Ints, leaving: int, free: Floats, slots: Ints) -> float:
    """A lower bound for the ships that remain: their cheapest priced stays, less what the berths can earn."""
    first_berth, bound = model.options.first_berth, 0.0
    for berth_class in range(len(slots)):
        slots[berth_class] = slot_of(model.tariff, free[first_berth[berth_class]])
        for berth in range(first_berth[berth_class], first_berth[berth_class + 1]):
            bound -= price_from(model.tariff, berth_class, free[berth])
    first_class = model.stays[0, slots[0]]
    for ship in ships:
        least = first_class[ship]
        for berth_class in range(1, len(slots)):
            least = min(least, model.stays[berth_class, slots[berth_class], ship])
        bound += least if ship != leaving else 0.0
    return bound


@step
def _soonest_finish(model: Model, ships: Ints, free: Floats) -> float:
    """When one of the ships could be done at its lowest handling cost. A later start leaves a gap that it fills."""
    options, soonest = model.options, np.inf
    for ship in ships:
        if model.harbour.arrival[ship] > soonest:
            break
        for option in range(options.first[ship], options.first[ship + 1]):
            finish = _start(options, option, free) + options.duration[option]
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
    scratch: tuple[Ints, Ints, Floats],
) -> int:
    """List the extensions whose bound does not pass the cutoff. Returns how many, or -1 if room or time ran out."""
    options, size = model.options, 0
    listed, slots, free = scratch
    for label in range(count):
        left, remaining = labels.left[label], 0
        for ship in range(len(left)):
            listed[remaining] = ship
            remaining += left[ship]
        ships = listed[:remaining]
        latest = _soonest_finish(model, ships, labels.free[label])
        for ship in ships:
            if model.harbour.arrival[ship] > latest:
                break
            if out_of_time(ledger):
                return -1
            next_arrival = model.harbour.arrival[ships[int(ship == ships[0])]] if remaining > 1 else 0.0
            for option in range(options.first[ship], options.first[ship + 1]):
                start = _start(options, option, labels.free[label])
                if start > latest or start + options.duration[option] > options.due[option]:
                    continue
                bound = _advance(model, labels, label, option, next_arrival, free)
                bound += _rest(model, ships, ship, free, slots) if remaining > 1 else 0.0
                if bound <= cutoff:
                    if size == len(found.bound):
                        return -1
                    found.parent[size], found.option[size], found.bound[size] = label, option, bound
                    size += 1
    return size


@step
def _dominates(model: Model, labels: Labels, one: int, other: int) -> bool:
    """Whether `one` could follow any completion of `other`, later if need be, and still cost no more."""
    lateness = 0.0
    for berth in range(labels.free.shape[1]):
        lateness = max(lateness, labels.free[one, berth] - labels.free[other, berth])
    if labels.cost[one] > labels.cost[other] or (lateness > 0 and model.deadlines):
        return False
    left, rates = labels.left[one], 0.0
    for ship in range(len(left)):
        if left[ship] != labels.left[other, ship]:
            return False
        rates += model.harbour.wait_rate[ship] * left[ship]
    return labels.cost[one] + rates * lateness <= labels.cost[other]


@kernel
def sift(
    model: Model,
    ledger: Ledger,
    labels: Labels,
    found: Candidates,
    ranking: Ints,
    kept: Labels,
    buckets: Ints,
    chain: Ints,
) -> tuple[int, float]:
    """Keep the best candidates that no kept one dominates. Returns how many, and the lowest bound that was cut.

    `kept` has one row to spare. `buckets` and `chain` make a hash table of its sets of ships.
    """
    count = 0
    for candidate in ranking:
        parent, option = found.parent[candidate], found.option[candidate]
        ship = model.options.ship[option]
        copy(labels.left[parent], kept.left[count])
        kept.left[count, ship] = False
        kept.fingerprint[count] = labels.fingerprint[parent] ^ model.fingerprints[ship]
        next_arrival = _next_arrival(model, labels.left[parent], ship)
        kept.cost[count] = _advance(model, labels, parent, option, next_arrival, kept.free[count])
        bucket = kept.fingerprint[count] % len(buckets)
        rival = buckets[bucket]
        while rival >= 0 and not (
            kept.fingerprint[rival] == kept.fingerprint[count] and _dominates(model, kept, rival, count)
        ):
            rival = chain[rival]
        if out_of_time(ledger) or (rival < 0 and count == len(kept.cost) - 1):
            return count, found.bound[candidate]
        if rival < 0:
            kept.parent[count], kept.option[count] = parent, option
            chain[count], buckets[bucket] = buckets[bucket], count
            count += 1
    return count, np.inf
