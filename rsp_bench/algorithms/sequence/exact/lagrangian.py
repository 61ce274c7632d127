"""A bound for any instance: put a price on the time of berths and crews, and let each ship choose its stay alone."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.mixes import limits_on_crews
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats

_SLOTS_PER_STAY = 4  # on the first grid
_REFINEMENTS = (1, 4, 4)
_MOST_ENTRIES = 12_000_000  # in the table of cheapest stays


class Prices(NamedTuple):
    """The prices of time on a grid. A price is constant within a slot, and 0 after the last.

    Its rows are for a stay of each kind (see kind_of), then for each crew alone, and last for all the pools.
    """

    origin: float
    slot_hours: float
    paid: Floats  # [row, slot + 1] the price from the origin to each grid point


@step
def kind_of(options: Options, berth_class: int, crew: int) -> int:
    return berth_class * len(options.needs) + crew


@step
def kinds(options: Options) -> int:
    return (len(options.first_berth) - 1) * len(options.needs)


def _usage(options: Options) -> Floats:
    """[row, resource] how much a row of the prices takes of each class of berths, and of each limit on the crews."""
    classes = np.eye(len(options.first_berth) - 1)
    weights, caps = limits_on_crews(options)
    crews = len(options.needs)
    at_berths = np.vstack([classes.repeat(crews, axis=0), np.zeros((crews + 1, len(classes)))])
    return np.hstack([at_berths, np.vstack([np.tile(weights.T, (len(classes) + 1, 1)), caps])])


def no_prices(options: Options) -> Prices:
    return Prices(float(options.earliest.min()), 1.0, np.zeros((kinds(options) + len(options.needs) + 1, 2)))


def ever_finer_prices(proof: Proof[SequenceRun], options: Options) -> Iterator[Prices]:
    """The best prices found on each of ever finer grids, for as long as the proof goes on."""
    usage = _usage(options)
    ledger = proof.run.ledger
    origin = float(options.earliest.min())
    stay_hours = float(options.duration.mean()) or 1.0
    span = max(proof.incumbent()[0] - origin, 0) + stay_hours
    most = max(1, _MOST_ENTRIES // max(len(options.arrival) * kinds(options), len(options.ship)))
    by_slot = np.zeros((usage.shape[1], min(most, int(span / stay_hours * _SLOTS_PER_STAY) + 1)))
    opens = proof.run.data.opens[options.berths[options.first_berth[:-1]]]

    def accumulated(by_slot: Floats) -> Prices:
        paid = np.zeros((len(usage), by_slot.shape[1] + 1))
        _accumulate(usage, by_slot, paid)
        return Prices(origin, span / by_slot.shape[1], paid)

    def relax(by_slot: Floats) -> tuple[float, Floats]:
        changes = np.zeros((len(usage), by_slot.shape[1] + 2))
        excess = np.zeros_like(by_slot)
        return _choose_stays(options, accumulated(by_slot), ledger, opens, usage, changes, excess), excess

    for stage, finer in enumerate(_REFINEMENTS):
        if proof.goes_on and by_slot.shape[1] * finer <= most:
            with proof.run.stage(time_share=0.2):
                by_slot = proof.ascend(relax, by_slot.repeat(finer, axis=1) / finer, 0, patience=30, stride=0.25**stage)
            if proof.goes_on:
                yield accumulated(by_slot)


def cheapest_stays(options: Options, prices: Prices) -> Floats:
    """[kind, slot, s] the least that the ship pays for a stay of that kind if it starts in that slot or later."""
    table = np.full((kinds(options), prices.paid.shape[1], len(options.arrival)), np.inf)
    _tabulate(options, prices, table)
    return table


@kernel
def _accumulate(usage: Floats, by_slot: Floats, paid: Floats) -> None:
    for row, resource in np.ndindex(usage.shape):
        total = 0.0
        for slot in range(by_slot.shape[1] if usage[row, resource] else 0):
            total += usage[row, resource] * by_slot[resource, slot]
            paid[row, slot + 1] += total


@step
def slot_of(prices: Prices, time: float) -> int:
    return int(min(max((time - prices.origin) / prices.slot_hours, 0.0), prices.paid.shape[1] - 1))


@step
def _paid_until(prices: Prices, row: int, time: float) -> float:
    paid, last = prices.paid[row], prices.paid.shape[1] - 1
    position = min(max((time - prices.origin) / prices.slot_hours, 0.0), last)
    slot = np.uint32(min(position, last - 1))
    return paid[slot] + (position - slot) * (paid[slot + 1] - paid[slot])


@step
def price_from(prices: Prices, row: int, time: float) -> float:
    """What something that is free from this time on could earn."""
    return prices.paid[row, -1] - _paid_until(prices, row, time)


@step
def _cheapest_start(options: Options, prices: Prices, option: int, begin: float, end: float) -> tuple[float, float]:
    """The least priced cost of an option that starts between two times, and that start.

    The cost is linear between the starts at which the stay begins or ends on the grid, so only those need trying.
    """
    ship, kind, hours = options.ship[option], _kind(options, option), options.duration[option]
    rate, arrival, slot_hours = options.wait_rate[ship], options.arrival[ship], prices.slot_hours
    paid, slots = prices.paid[kind], prices.paid.shape[1] - 1
    end = min(end, max(begin, prices.origin + slots * slot_hours))
    least, chosen = np.inf, begin
    for start in (begin, end):
        price = _paid_until(prices, kind, start + hours) - _paid_until(prices, kind, start)
        if rate * (start - arrival) + price < least:
            least, chosen = rate * (start - arrival) + price, start
    for lead in (0.0, hours):  # the stay begins on the grid; it ends on the grid
        offset = (hours - 2 * lead) / slot_hours  # from that grid point to the stay's other end
        whole = int(np.floor(max(min(offset, slots), -slots)))
        part = offset - np.floor(offset)
        for point in range(slot_of(prices, begin + lead), slots + 1):
            start = prices.origin + point * slot_hours - lead
            waiting = rate * (start - arrival)
            if start > end or waiting >= least:
                break
            low, high = paid[min(max(point + whole, 0), slots)], paid[min(max(point + whole + 1, 0), slots)]
            cost = waiting + abs(low + part * (high - low) - paid[point])
            if cost < least and start >= begin:
                least, chosen = cost, start
    return least + options.handling_cost[option], chosen


@step
def _kind(options: Options, option: int) -> int:
    return kind_of(options, options.berth_class[option], options.crew[option])


@step
def _latest_start(options: Options, option: int) -> float:
    return max(options.earliest[option], options.due[option] - options.duration[option])


@step
def _occupy_from(prices: Prices, changes: Floats, time: float, berths: float) -> None:
    """Add to the use of every slot from this time on. `changes` holds the differences between slots."""
    position = min(max((time - prices.origin) / prices.slot_hours, 0.0), prices.paid.shape[1] - 1)
    slot = int(position)
    changes[slot] += berths * (slot + 1 - position)
    changes[slot + 1] += berths * (position - slot)


@kernel
def _choose_stays(
    options: Options, prices: Prices, ledger: Ledger, opens: Floats, usage: Floats, changes: Floats, excess: Floats
) -> float:
    """Let each ship choose its cheapest stay, and return the bound.

    `excess` receives how far demand exceeds each resource in each slot; `changes` is working space.
    """
    bound = -price_from(prices, -1, prices.origin)
    _occupy_from(prices, changes[-1], prices.origin, -1.0)
    for berth_class in range(len(opens)):
        row, berths = (
            kind_of(options, berth_class, 0),
            options.first_berth[berth_class + 1] - options.first_berth[berth_class],
        )
        bound -= berths * price_from(prices, row, opens[berth_class])
        _occupy_from(prices, changes[row], opens[berth_class], -float(berths))
    for ship in range(len(options.arrival)):
        if out_of_time(ledger):
            break
        least, chosen, start = np.inf, 0, 0.0
        for option in range(options.first[ship], options.first[ship + 1]):
            begin, end = options.earliest[option], _latest_start(options, option)
            cost, time = _cheapest_start(options, prices, option, begin, end)
            if cost < least:
                least, chosen, start = cost, option, time
        bound += least
        _occupy_from(prices, changes[_kind(options, chosen)], start, 1.0)
        _occupy_from(prices, changes[_kind(options, chosen)], start + options.duration[chosen], -1.0)
    for row, resource in np.ndindex(usage.shape):
        used = 0.0
        for slot in range(excess.shape[1] if usage[row, resource] else 0):
            used += changes[row, slot]
            excess[resource, slot] += usage[row, resource] * used
    return bound


@kernel
def _tabulate(options: Options, prices: Prices, table: Floats) -> None:
    slots = prices.paid.shape[1] - 1
    for option in range(len(options.ship)):
        earliest, latest, least = options.earliest[option], _latest_start(options, option), np.inf
        first = slot_of(prices, earliest)
        for slot in range(slot_of(prices, latest), -1, -1):
            if slot >= first:
                begin = min(max(earliest, prices.origin + slot * prices.slot_hours), latest)
                end = max(begin, min(latest, prices.origin + (slot + 1) * prices.slot_hours)) if slot < slots else begin
                least = min(least, _cheapest_start(options, prices, option, begin, end)[0])
            entry = (_kind(options, option), slot, options.ship[option])
            table[entry] = min(table[entry], least)
