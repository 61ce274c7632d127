"""A bound for any instance: put a price on berth time, and let each ship choose its stay alone."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.engine.harbour import Harbour
from rsp_bench.algorithms.engine.jit import kernel, step
from rsp_bench.algorithms.engine.ledger import Ledger, out_of_time
from rsp_bench.algorithms.exact.options import Options
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.problem.instance import Floats

_SLOTS_PER_STAY = 4  # on the first grid
_REFINEMENTS = (1, 4, 4)
_MOST_ENTRIES = 12_000_000  # in the table of cheapest stays


class Tariff(NamedTuple):
    """The price is constant within a slot of the grid, and 0 after the last."""

    origin: float
    slot_hours: float
    paid: Floats  # [c, slot + 1] the price of a berth from the origin to each grid point


def ever_finer_tariffs(proof: Proof, options: Options) -> Iterator[Tariff]:
    """The best that is found on each grid, for as long as the proof goes on."""
    harbour, ledger, classes = proof.run.harbour, proof.run.ledger, len(options.first_berth) - 1
    origin, stay_hours = float(options.earliest.min()), float(options.duration.mean()) or 1.0
    span = proof.incumbent()[0] + stay_hours - origin
    most = max(1, _MOST_ENTRIES // max(len(harbour.arrival) * classes, len(options.ship)))
    prices = np.zeros((classes, min(most, int(span / stay_hours * _SLOTS_PER_STAY) + 1)))
    opens = harbour.opens[options.berths[options.first_berth[:-1]]]

    def tariff(prices: Floats) -> Tariff:
        paid = np.zeros((classes, prices.shape[1] + 1))
        np.cumsum(prices, axis=1, out=paid[:, 1:])
        return Tariff(origin, span / prices.shape[1], paid)

    def relax(prices: Floats) -> tuple[float, Floats]:
        changes = np.zeros((classes, prices.shape[1] + 2))
        value = _choose_stays(harbour, options, tariff(prices), ledger, opens, changes)
        return value, changes.cumsum(axis=1)[:, :-2]

    for stage, finer in enumerate(_REFINEMENTS):
        if proof.goes_on and prices.shape[1] * finer <= most:
            with proof.run.stage(time_share=0.2):
                prices = proof.ascend(relax, prices.repeat(finer, axis=1) / finer, 0, patience=30, stride=0.25**stage)
            if proof.goes_on:
                yield tariff(prices)


def cheapest_stays(proof: Proof, options: Options, tariff: Tariff) -> Floats:
    """[c, slot, s] the least that the ship pays at that class of berths if it starts in that slot or later."""
    table = np.full((*tariff.paid.shape, len(options.first) - 1), np.inf)
    _tabulate(proof.run.harbour, options, tariff, table)
    return table


@step
def slot_of(tariff: Tariff, time: float) -> int:
    return int(min(max((time - tariff.origin) / tariff.slot_hours, 0.0), tariff.paid.shape[1] - 1))


@step
def _paid_until(tariff: Tariff, berth_class: int, time: float) -> float:
    paid, last = tariff.paid[berth_class], tariff.paid.shape[1] - 1
    position = min(max((time - tariff.origin) / tariff.slot_hours, 0.0), last)
    slot = np.uint32(min(position, last - 1))
    return paid[slot] + (position - slot) * (paid[slot + 1] - paid[slot])


@step
def price_from(tariff: Tariff, berth_class: int, time: float) -> float:
    """What a berth that is free from this time on could earn."""
    return tariff.paid[berth_class, -1] - _paid_until(tariff, berth_class, time)


@step
def _cheapest_start(
    harbour: Harbour, options: Options, tariff: Tariff, option: int, begin: float, end: float
) -> tuple[float, float]:
    """The least priced cost of an option that starts between two times, and that start.

    The cost is linear between the starts at which the stay begins or ends on the grid, so only those need trying.
    """
    ship, berth_class, hours = options.ship[option], options.berth_class[option], options.duration[option]
    rate, arrival, slot_hours = harbour.wait_rate[ship], harbour.arrival[ship], tariff.slot_hours
    paid, slots = tariff.paid[berth_class], tariff.paid.shape[1] - 1
    end = min(end, max(begin, tariff.origin + slots * slot_hours))
    least, chosen = np.inf, begin
    for start in (begin, end):
        price = _paid_until(tariff, berth_class, start + hours) - _paid_until(tariff, berth_class, start)
        if rate * (start - arrival) + price < least:
            least, chosen = rate * (start - arrival) + price, start
    for lead in (0.0, hours):  # the stay begins on the grid; it ends on the grid
        offset = (hours - 2 * lead) / slot_hours  # from that grid point to the stay's other end
        whole = int(np.floor(max(min(offset, slots), -slots)))
        part = offset - np.floor(offset)
        for point in range(slot_of(tariff, begin + lead), slots + 1):
            start = tariff.origin + point * slot_hours - lead
            waiting = rate * (start - arrival)
            if start > end or waiting >= least:
                break
            low, high = paid[min(max(point + whole, 0), slots)], paid[min(max(point + whole + 1, 0), slots)]
            cost = waiting + abs(low + part * (high - low) - paid[point])
            if cost < least and start >= begin:
                least, chosen = cost, start
    return least + options.handling_cost[option], chosen


@step
def _latest_start(options: Options, option: int) -> float:
    return max(options.earliest[option], options.due[option] - options.duration[option])


@step
def _occupy_from(tariff: Tariff, changes: Floats, time: float, berths: float) -> None:
    """Add to the use of every slot from this time on. `changes` holds the differences between slots."""
    position = min(max((time - tariff.origin) / tariff.slot_hours, 0.0), tariff.paid.shape[1] - 1)
    slot = int(position)
    changes[slot] += berths * (slot + 1 - position)
    changes[slot + 1] += berths * (position - slot)


@kernel
def _choose_stays(
    harbour: Harbour, options: Options, tariff: Tariff, ledger: Ledger, opens: Floats, changes: Floats
) -> float:
    """The bound. `changes` receives how far demand exceeds the berths in each slot."""
    bound = 0.0
    for berth_class in range(len(opens)):
        berths = options.first_berth[berth_class + 1] - options.first_berth[berth_class]
        bound -= berths * price_from(tariff, berth_class, opens[berth_class])
        _occupy_from(tariff, changes[berth_class], opens[berth_class], -float(berths))
    for ship in range(len(harbour.arrival)):
        if out_of_time(ledger):
            break
        least, chosen, start = np.inf, 0, 0.0
        for option in range(options.first[ship], options.first[ship + 1]):
            begin, end = options.earliest[option], _latest_start(options, option)
            cost, time = _cheapest_start(harbour, options, tariff, option, begin, end)
            if cost < least:
                least, chosen, start = cost, option, time
        bound += least
        _occupy_from(tariff, changes[options.berth_class[chosen]], start, 1.0)
        _occupy_from(tariff, changes[options.berth_class[chosen]], start + options.duration[chosen], -1.0)
    return bound


@kernel
def _tabulate(harbour: Harbour, options: Options, tariff: Tariff, table: Floats) -> None:
    slots = tariff.paid.shape[1] - 1
    for option in range(len(options.ship)):
        earliest, latest, least = options.earliest[option], _latest_start(options, option), np.inf
        first = slot_of(tariff, earliest)
        for slot in range(slot_of(tariff, latest), -1, -1):
            if slot >= first:
                begin = min(max(earliest, tariff.origin + slot * tariff.slot_hours), latest)
                end = max(begin, min(latest, tariff.origin + (slot + 1) * tariff.slot_hours)) if slot < slots else begin
                least = min(least, _cheapest_start(harbour, options, tariff, option, begin, end)[0])
            entry = (options.berth_class[option], slot, options.ship[option])
            table[entry] = min(table[entry], least)
