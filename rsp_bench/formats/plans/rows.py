"""The rows of a plan's file, in the terms of an instance, before they are matched with its calls."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import LineError, inert
from rsp_bench.formats.calls.words import about, meaning
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.cells.grids import Row, text_grids
from rsp_bench.formats.cells.numbers import number
from rsp_bench.formats.cells.table import Table, find_table, header_matches, naming, plain
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.kinds import workbook_in
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.instance import Instance

PLAN_SHEET = "Berth plan"

_NAMES = {
    "call": "call",
    "ship": "ship, vessel, ship name, vessel name",
    "berth": "berth, quay, berth name",
    "speed": "speed",
    "position": "position",
    "cranes": "cranes",
    "first_crane": "first crane",
    "arrival": "arrival, eta",
    "start": "start, start date+start time, start time, starts, begin, berthing, berthing time, etb",
    "finish": "finish, finish date+finish time, finish time, finishes, end, end time, departure, departure time, etd",
}
_HEADERS = {field: names.split(", ") for field, names in _NAMES.items()}
_ABOUT_TIME = re.compile("time|start|begin|finish|^end|^from$|^until$|^to$|hour")
_SECOND = 1 / 3600


class PlanRow(NamedTuple):
    """One row of a plan. None, or a speed of -1, stands for what the file leaves out."""

    line: int
    call: int | None
    name: str
    berth: int
    speed: int
    position: float
    first_crane: int | None
    arrival: float | None
    start: float | None
    finish: float | None
    voyage: str = ""


def plan_table(data: bytes, instance: Instance) -> Table:
    sheets = workbook_in(data, None) or text_grids(decode(data)[0])
    table = find_table([each for each in sheets if each.sheet == PLAN_SHEET] or sheets, naming(_HEADERS))
    found = ((field, next(table.header_matches(headers), None)) for field, headers in _HEADERS.items())
    table = replace(table, columns={field: table.only_one(field, match) for field, match in found if match})
    require(table, "ship" if "ship" in table.columns else "call")
    if instance.geometry:
        require(table, "position")
    if instance.berths > 1 or not instance.geometry:
        require(table, "berth")
    if (voyage := voyage_column(table.header)) is not None:
        table = table.with_columns(voyage=(voyage,))
    if "start" not in table.columns:
        _refuse_unused_times(table)
    return table


def voyage_column(header: Row) -> int | None:
    """The column of the voyages, if there is one. A plan's workbook has them under the list's own header."""
    return next((match[0][0] for match in header_matches(header, about("voyage", header))), None)


def is_a_saved_plan(table: Table) -> bool:
    """Whether the table has starts, under a header that a call list would not give them."""
    return "start" in table.columns and not meaning("berthing", table.heading(table.columns["start"][0]))


def names_a_field(header: str) -> bool:
    """Whether a column under that header could be read as part of a plan."""
    return naming(_HEADERS)(Row(0, [header])) > 0


def require(table: Table, *fields: str) -> None:
    for field in fields:
        if field not in table.columns:
            raise table.lacks(field, "A plan has the columns that solve --output writes for this terminal.")


def _refuse_unused_times(table: Table) -> None:
    """Raise if a table without starts has times in a column that is not read.

    The ships would be served in the order of the rows, and an overlap in those times would pass.
    """
    used = {column for columns in table.columns.values() for column in columns}
    for column in sorted(set(range(len(table.header.cells))) - used):
        cells = [row.at(column) for row in table.rows[:50]]
        dated = any(dates.is_date(cell) or dates.is_clock(cell) for cell in cells)
        if dated or (_ABOUT_TIME.search(plain(table.heading(column))) and any(cell != "" for cell in cells)):
            advice = f"If {quote(table.heading(column))} has the starts, call it start; if not, remove it."
            raise table.lacks("start", advice)


def plan_rows(table: Table, instance: Instance, options: ReadOptions) -> tuple[list[PlanRow], float]:
    """The rows, and the hours by which their times may be off for being rounded."""
    if not instance.epoch or options.dates in ("serial", "hours"):
        return _rows(table, instance, options.dates)
    try:
        return _rows(table, instance, None)
    except InputError:
        return _rows(table, instance, _order_near_the_list(table, instance) or options.dates)


def _order_near_the_list(table: Table, instance: Instance) -> str | None:
    """The order of day, month and year that brings the plan's times nearest to the list's arrivals.

    A spreadsheet may have saved the plan's dates in another order than the list has.
    """
    apart = {}
    for order in ("day-first", "month-first", "year-first"):
        with suppress(InputError):
            rows, _ = _rows(table, instance, order)
            times = [each for row in rows for each in (row.arrival, row.start) if each is not None]
            apart[order] = sum(float(abs(instance.arrival - time).min()) for time in times)
    return min(apart, key=apart.__getitem__, default=None)


def _rows(table: Table, instance: Instance, order: str | None) -> tuple[list[PlanRow], float]:
    values = Values(table, ReadOptions.parse({"dates": order, "year": instance.epoch and instance.epoch.year}))
    time = values.times("start", "finish", "arrival", dated=bool(instance.epoch))
    numeric = table.columns.keys() - {"ship", "voyage", "arrival", "start", "finish"}
    amount = {field: values.amounts(field) for field in numeric}
    rows = []
    to_the_minute = bool(instance.epoch)

    def index(row: Row, field: str) -> int:
        if not (value := amount[field](row)).is_integer():
            raise InputError(f"{field} {value:g} is not a whole number")
        return int(value) - 1

    for row in table.rows:
        try:
            times = [time(row, field) if table.text(row, field) else None for field in ("start", "finish")]
            to_the_minute &= not any(isinstance(each, datetime) and each.second for each in times)
            start, finish = (
                None if each is None else instance.clock.hours(_on_clock(instance, each)) for each in times
            )
            arrival = None
            if table.text(row, "arrival"):
                with suppress(InputError):  # it only helps to tell calls apart
                    arrival = instance.clock.hours(_on_clock(instance, time(row, "arrival")))
            berth = _berth(instance, table, index, row)
            numbered = values.filled(row, "first_crane") and instance.geometry and instance.geometry.cranes.any()
            place = berth, _speed(instance, table, index, row), _position(instance, table, amount, row)
            call = index(row, "call") if "call" in amount else None
            first_crane = index(row, "first_crane") if numbered else None
            name = table.text(row, "ship")
            voyage = table.text(row, "voyage")
            rows.append(PlanRow(row.line, call, name, *place, first_crane, arrival, start, finish, voyage))
        except InputError as fault:
            raise LineError(row.line, str(fault)) from None
    return rows, (59.9 if to_the_minute else 1) * _SECOND


def _on_clock(instance: Instance, time: float | datetime) -> float | datetime:
    """The time without its UTC offset, if the instance's dates have none."""
    if isinstance(time, datetime) and instance.epoch and not instance.epoch.tzinfo:
        return time.replace(tzinfo=None)
    return time


def _position(instance: Instance, table: Table, amount: dict[str, Callable[[Row], float]], row: Row) -> float:
    """The row's position on the quay, or 0 at berths. A negative one is let through, for the check to name."""
    if not instance.geometry:
        return 0.0
    signed = number(table.cells(row, "position")[0], "point")
    return signed if signed is not None and -math.inf < signed < 0 else amount["position"](row)


def _speed(instance: Instance, table: Table, index: Callable[[Row, str], int], row: Row) -> int:
    """The row's speed, by its number or by its cranes. It is -1 if there are several and the row gives neither."""
    gangs = instance.geometry.gang.tolist() if instance.geometry and instance.geometry.gang.any() else []
    cranes = index(row, "cranes") + 1 if gangs and table.text(row, "cranes") else None
    if "speed" in table.columns and (cranes is None or table.text(row, "speed")):
        numbers = [number for number, _ in instance.numbered_speeds]
        speed = index(row, "speed")
        speed = numbers.index(speed + 1) if speed + 1 in numbers else speed
        if cranes is not None and 0 <= speed < len(gangs) and gangs[speed] != cranes:
            raise InputError(f"its speed takes {gangs[speed]} cranes, not {cranes}. Leave out one of the two columns.")
        return speed
    if cranes is None:
        return 0 if instance.speeds == 1 else -1
    if gangs.count(cranes) != 1:
        raise InputError(f"{gangs.count(cranes)} speeds take {cranes} cranes. The speeds take: {listing(gangs)}.")
    return gangs.index(cranes)


def berth_called(names: tuple[str, ...], text: str) -> int | None:
    """The berth of that name, or None. Failing an exact name, 1 matches 01, since a spreadsheet drops the zero."""
    for same in (
        lambda name: text.casefold() in (name.casefold(), inert(name).casefold()),
        lambda name: text.isdecimal() and name.isdecimal() and int(text) == int(name),
    ):
        if found := [berth for berth, name in enumerate(names) if same(name)]:
            return found[0]
    return None


def _berth(instance: Instance, table: Table, index: Callable[[Row, str], int], row: Row) -> int:
    """The row's berth, by its name; by its number only where no name could be taken for one."""
    names = instance.berth_names
    text = table.text(row, "berth")
    if instance.geometry and instance.berths == 1 and not text:
        return 0
    if (berth := berth_called(names, text)) is not None:
        return berth
    by_number = text.isdecimal() and not any(name.isdecimal() for name in names)
    if not by_number and (names or re.search(r"[^\W\d]", text)):
        known = f"The {instance.kind}s are: {listing(map(instance.berth_name, range(instance.berths)))}."
        raise InputError(f"no {instance.kind} is called {quote(text)}. {known} Is this plan for another terminal?")
    return index(row, "berth")
