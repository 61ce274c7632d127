"""Which column holds which field: by its header, and where several could, by what is in it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rsp_bench.formats.calls.contents import is_time, is_work, mostly
from rsp_bench.formats.calls.split_times import with_its_other_half
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Grid, Row, cell_text
from rsp_bench.formats.cells.table import Table, find_table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import listing, quote

_NAMES = {
    "ship": "ship, vessel, ship name, vessel name, vsl, vsl name, name, 선명, 모선명, 선박명, ship id, vessel id, "
    "船名, navio, buque",
    "arrival": "eta date+eta time, arrival date+arrival time, arrival, eta, arrival time, arrival date, "
    "arrival datetime, arrival hours, arrives, estimated arrival, expected arrival, estimated time of arrival, "
    "eta date, etb, ata, 접안예정일시, 접안일시, 입항예정일시, 입항일시, date+time, "
    "eta time, eta datetime, etb date, etb time",
    # TEU come last, since a list that has moves too means the ship's size by them.
    "containers": "containers, moves, total moves, container moves, container count, boxes, discharge+load, "
    "양하+적하, 양하+선적, 양하수량+적하수량, 양하수량+선적수량, discharge+loading, 양하/적하/shift, "
    "box count, disch+load, discharging+loading, discharge moves+load moves, teu, teus",
    "waiting_cost": "waiting cost, wait cost, waiting rate, waiting cost per hour",
    "deadline": "deadline, due, due date, latest finish, latest departure",
    "departure": "etd date+etd time, departure date+departure time, departure, etd, departure time, departure date, "
    "departure datetime, departure hours, departs, estimated departure, expected departure, "
    "estimated time of departure, etd date, etd time, etd datetime, ets, sailing, atd, "
    "출항예정일시, 출항일시, 이안예정일시",
    "stay": "stay, stay hours, port stay, berth stay, hours alongside",
    "length": "loa, length overall, length, ship length, vessel length, 전장",
    "draught": "draught, draft, max draught, max draft, ship draught, vessel draught, vessel draft, "
    "arrival draught, arrival draft, 흘수",
    "position": "position, preferred position",
    "marks": "marks, head bridge stern, head+stern, bow+stern",
    "quay": "quay",
    "promised": "promised",
    "berth": "berth, 선석",
}
HEADERS = {field: names.split(", ") for field, names in _NAMES.items()}
TIMES = ("arrival", "departure", "deadline", "promised")

_FIND_THE_TABLE = ("ship", "arrival", "containers", "waiting_cost", "deadline")  # too many sheets have a "length"
_OPTIONAL = ("ship", "waiting_cost", "deadline", "length", "draught", "position", "marks", "quay", "promised", "berth")
_UNIT = re.compile(
    r"[(\[].*[)\]]|in \w+|h|hrs?|hours?|m|met(er|re)s?|ft"
    r"|teus?|moves|box(es)?|units?|pcs|vans?|count|qty|days?|min(ute)?s?"
    r"|utc ?[-+][\d:]+|no\.?|usd.*|eur.*|[$€].*|utc|gmt|lt"
    r"|local( time)?|date(.?time)?|time|text|name|[-–]*|[dmyh][dmyhs/.: -]{3,}",
    re.IGNORECASE,
)


def locate_table(grids: list[Grid], options: ReadOptions) -> Table:
    names = {field: _headers(field, options) for field in (*_FIND_THE_TABLE, *options.columns)}
    return find_table(grids, names)


def assign_columns(table: Table, options: ReadOptions, fields: Sequence[str]) -> Table:
    """The table with those of the fields that it has. A column that --column names must be there."""
    for field, header in options.columns.items():
        if header and not any(table.readings([header])):
            raise table.lacks(field, f"None is called {quote(header)}.")
    found = {field: _best_columns(table, field, options) for field in fields}
    return replace(table, columns={field: columns for field, columns in found.items() if columns})


def require_columns(table: Table, options: ReadOptions) -> None:
    if "arrival" not in table.columns:
        raise table.lacks("arrival", "Name it with --column arrival=HEADER." + _those_with_dates(table))
    if options.stays and not table.columns.keys() & {"departure", "stay"}:
        advice = "Name it with --column departure=HEADER, or one of hours with --column stay=HEADER."
        raise table.lacks("departure", advice + _those_with_dates(table))
    if options.stays or options.containers is not None or "containers" in table.columns:
        return
    advice = "Name it with --column containers=HEADER, or give every call the same with --containers N."
    if any(any(table.readings(_headers(field, options))) for field in ("departure", "stay")):
        raise table.lacks("containers", f"The list says when ships leave, so plan with that: --stays listed. {advice}")
    raise table.lacks("containers", f"{advice} If the list says when ships leave, --stays listed needs none.")


def is_units(table: Table, row: Row) -> bool:
    """Whether the row below a header only says how the columns are measured."""
    cells = [cell_text(cell) for field in table.columns for cell in table.cells(row, field)]
    return all(_UNIT.fullmatch(cell) and not dates.is_date(cell) and not re.search(r"\d{3}", cell) for cell in cells)


def passed_over(table: Table, field: str, options: ReadOptions) -> str | None:
    """The likeliest header for a field, if its cells made us take another."""
    first = next(table.readings(_headers(field, options)), [])
    taken = all(set(rivals) & set(table.columns[field]) for rivals in first)
    return None if taken else "+".join(table.heading(rivals[0]) for rivals in first)


def _headers(field: str, options: ReadOptions) -> list[str]:
    if field not in options.columns:
        return HEADERS[field]
    return [header] if (header := options.columns[field]) else []


def _best_columns(table: Table, field: str, options: ReadOptions) -> tuple[int, ...]:
    """Of the headers that fit, the likeliest whose cells fit too; failing that the likeliest, to complain about."""
    readings = list(table.readings(_headers(field, options)))
    fits = is_time if field in TIMES else is_work
    sound = (each for each in readings if field in _OPTIONAL or any(mostly(table, part[0], fits) for part in each))
    if not (reading := next(sound, readings[0] if readings else None)):
        return ()
    columns = table.only_one(field, reading)
    if field in TIMES and len(columns) == 1 and field not in options.columns and options.dates != "hours":
        return with_its_other_half(table, field, columns[0])
    return columns


def _those_with_dates(table: Table) -> str:
    dated = [table.heading(at) for at in range(len(table.header.cells)) if mostly(table, at, dates.is_date)]
    return f" There are dates in: {listing(dated)}." if dated else ""
