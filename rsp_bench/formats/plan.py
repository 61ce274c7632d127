"""A berth plan as a CSV file, and back. Calls, berths and speeds count from 1, and times are the list's own."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from pathlib import Path

from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.cells.grids import Row, is_workbook, text_grids, workbook_grids
from rsp_bench.formats.cells.table import Table, find_table
from rsp_bench.formats.cells.values import Time, Values
from rsp_bench.formats.files import LineError, csv_text, inert, read_bytes, within
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.equipment import Resources
from rsp_bench.problem.errors import InputError, quote
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews
from rsp_bench.problem.schedule import Visit, handling_cost, waiting_cost

_FIELDS = ("call", "ship", "berth", "speed", "start", "finish")
_SECOND = 1 / 3600


def date_of(epoch: datetime, hours: float) -> datetime:
    """To the nearest second."""
    return epoch.replace(microsecond=0) + timedelta(seconds=round(hours * 3600 + epoch.microsecond / 1e6))


def plan_text(instance: Instance, visits: Sequence[Visit]) -> str:
    crew, epoch = crews(instance), instance.epoch
    header = [
        *_FIELDS[:4],
        "arrival",
        *_FIELDS[4:],
        *(Resources._fields if crew else ()),
        "waiting_cost",
        "handling_cost",
    ]
    rows: list[Sequence[object]] = [header]
    for visit in visits:
        hours = (float(instance.arrival[visit.ship]), visit.start, visit.finish)
        rows.append([
            *(visit.ship + 1, inert(instance.names[visit.ship]), visit.berth + 1, visit.speed + 1),
            *(date_of(epoch, each) if epoch else f"{each:.6f}".rstrip("0").rstrip(".") for each in hours),
            *(crew[visit.speed] if crew else ()),
            *(f"{cost(instance, visit):.2f}" for cost in (waiting_cost, handling_cost)),
        ])  # fmt: skip
    text = csv_text(rows)
    return text if text.isascii() else "\ufeff" + text  # without the mark, Excel assumes its own code page


def read_plan(path: Path, instance: Instance, options: ReadOptions) -> list[Visit]:
    """The visits as the file has them. Without times, the ships are served in the order of the rows."""
    with within(path):
        data = read_bytes(path)
        grids = workbook_grids(data, None) if is_workbook(data) else text_grids(decode(data)[0])
        table = find_table(grids, {field: [field] for field in _FIELDS})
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
                berth, speed = _index(amount, row, "berth"), _index(amount, row, "speed")
                entries.append((_ship(instance, table, amount, row), berth, speed, start, finish))
            except InputError as fault:
                raise LineError(row.line, str(fault)) from None
    return _unrounded(instance, entries, (59.9 if to_the_minute else 1) * _SECOND)


def _index(amount: dict[str, Callable[[Row], float]], row: Row, field: str) -> int:
    if not (value := amount[field](row) if field in amount else 1.0).is_integer():
        raise InputError(f"{field} {value:g} is not a whole number")
    return int(value) - 1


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
    free_at, visits = dict(enumerate(instance.opens.tolist())), []
    for ship, berth, speed, start, finish in entries:
        earliest = max(float(instance.arrival[ship]), free_at.get(berth, 0.0))
        start = earliest if start is None or abs(start - earliest) <= slack else start
        offered = 0 <= berth < instance.berths and 0 <= speed < instance.speeds and instance.usable[ship, berth]
        due = start + (float(instance.duration[ship, berth, speed]) if offered else 0.0)
        finish = due if finish is None or abs(finish - due) <= slack else finish
        free_at[berth] = max(free_at.get(berth, 0.0), finish)
        visits.append(Visit(ship, berth, speed, start, finish))
    return visits
