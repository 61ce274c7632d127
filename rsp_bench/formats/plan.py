"""A berth plan from a CSV file or a workbook. Calls, berths and speeds count from 1, and times are the list's own."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.cells.grids import Row, text_grids
from rsp_bench.formats.cells.table import Table, find_table
from rsp_bench.formats.cells.values import Time, Values
from rsp_bench.formats.files import LineError, inert, read_bytes, within
from rsp_bench.formats.kinds import workbook_in
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import InputError, listing, quote
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, first_start_with_crew

_FIELDS = ("call", "ship", "berth", "speed", "start", "finish")
_SECOND = 1 / 3600


def read_plan(path: Path, instance: Instance, options: ReadOptions) -> list[Visit]:
    """The visits as the file has them. Without times, the ships are served in the order of the rows."""
    with within(path):
        data = read_bytes(path)
        grids = workbook_in(data, None) or text_grids(decode(data)[0])
        table = find_table(grids, {field: [field] for field in _FIELDS})
        found = ((field, next(table.readings([field]), None)) for field in _FIELDS)
        table = replace(table, columns={field: table.only_one(field, reading) for field, reading in found if reading})
        for field in ("ship" if "ship" in table.columns else "call", "berth", *["speed"] * (instance.speeds > 1)):
            if field not in table.columns:
                raise table.lacks(field, "A plan has the columns that solve --output writes.")
        values = Values(table, ReadOptions(dates=options.dates))
        time = values.times("start", "finish", dated=bool(instance.epoch))
        amount = {field: values.amounts(field) for field in table.columns.keys() & {"call", "berth", "speed"}}
        entries, to_the_minute = [], bool(instance.epoch)
        for row in table.rows:
            try:
                times = [time(row, field) if table.text(row, field) else None for field in ("start", "finish")]
                to_the_minute &= not any(isinstance(each, datetime) and each.second for each in times)
                start, finish = (_hours(instance, each) for each in times)
                berth, speed = _berth(instance, table, amount, row), _speed(instance, amount, row)
                entries.append((_ship(instance, table, amount, row), berth, speed, start, finish))
            except InputError as fault:
                raise LineError(row.line, str(fault)) from None
    return _unrounded(instance, entries, (59.9 if to_the_minute else 1) * _SECOND)


def _index(amount: dict[str, Callable[[Row], float]], row: Row, field: str) -> int:
    if not (value := amount[field](row) if field in amount else 1.0).is_integer():
        raise InputError(f"{field} {value:g} is not a whole number")
    return int(value) - 1


def _speed(instance: Instance, amount: dict[str, Callable[[Row], float]], row: Row) -> int:
    numbers, index = [number for number, _ in instance.numbered_speeds], _index(amount, row, "speed")
    return numbers.index(index + 1) if "speed" in amount and index + 1 in numbers else index


def _berth(instance: Instance, table: Table, amount: dict[str, Callable[[Row], float]], row: Row) -> int:
    """By its name; by its number only where no name could be taken for one."""
    names, text = instance.berth_names, table.text(row, "berth")
    for berth, name in enumerate(names):
        if text.casefold() in (name.casefold(), inert(name).casefold()):
            return berth
        if text.isdecimal() and name.isdecimal() and int(text) == int(name):  # a spreadsheet turns 01 into 1
            return berth
    if names and (not text.isdecimal() or any(name.isdecimal() for name in names)):
        raise InputError(f"no berth is called {quote(text)}. The berths are: {listing(names)}.")
    return _index(amount, row, "berth")


def _ship(instance: Instance, table: Table, amount: dict[str, Callable[[Row], float]], row: Row) -> int:
    name = table.text(row, "ship")
    named = [ship for ship, each in enumerate(instance.names) if name in (each, inert(each))]
    if "call" not in amount:
        if len(named) != 1:
            raise InputError(f"{len(named)} calls in the list are named {quote(name)}. Add a call column, or check it.")
        return named[0]
    if not 0 <= (ship := _index(amount, row, "call")) < instance.ships:
        raise InputError(f"there is no call {ship + 1}: the list has {instance.ships}")
    if name and ship not in named:
        raise InputError(f"the list has {instance.describe(ship)}, not {quote(name)}. Is this plan for another list?")
    return ship


def _hours(instance: Instance, time: Time | None) -> float | None:
    if not isinstance(time, datetime):
        return time
    assert instance.epoch
    epoch = instance.epoch if time.tzinfo else instance.epoch.replace(tzinfo=None)
    return (time.replace(tzinfo=time.tzinfo if epoch.tzinfo else None) - epoch) / timedelta(hours=1)


def _unrounded(
    instance: Instance, entries: list[tuple[int, int, int, float | None, float | None]], slack: float
) -> list[Visit]:
    """A file's times are rounded. Those within the slack of the earliest possible time are taken to mean it."""
    if all(start is not None for *_, start, _ in entries):
        entries = sorted(entries, key=lambda entry: (entry[3], entry[4] or 0))
    free_at, visits, lanes = dict(enumerate(instance.opens.tolist())), [], defaultdict[int, list[Visit]](list)
    for ship, berth, speed, start, finish in entries:
        offered = 0 <= berth < instance.berths and 0 <= speed < instance.speeds and instance.usable[ship, berth]
        hours = float(instance.duration[ship, berth, speed]) if offered else 0.0
        earliest = max(float(instance.arrival[ship]), free_at.get(berth, 0.0))
        if instance.pools and offered:
            earliest = first_start_with_crew(instance.pools, lanes.values(), speed, earliest, hours)
        start = earliest if start is None or abs(start - earliest) <= slack else start
        due = start + hours
        finish = due if finish is None or abs(finish - due) <= slack else finish
        free_at[berth] = max(free_at.get(berth, 0.0), finish)
        visits.append(Visit(ship, berth, speed, start, finish))
        lanes[berth] += visits[-1:] * bool(offered)
    return visits
