"""Which column holds which field: by its header, and where several could, by what is in it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Cell, Grid, Row, Unsaved, cell_text
from rsp_bench.formats.cells.table import Table, find_table, plain, without_units
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import listing, quote

_NAMES = {
    "ship": "ship, vessel, ship name, vessel name, name, 선명, 모선명, 선박명, ship id, vessel id, 船名, navio, buque",
    "arrival": "eta date+eta time, arrival date+arrival time, arrival, eta, arrival time, arrival date, "
    "arrival datetime, arrival hours, arrives, estimated arrival, expected arrival, estimated time of arrival, "
    "eta date, etb, ata, 접안예정일시, 접안일시, 입항예정일시, 입항일시, date+time, "
    "eta time, eta datetime, etb date, etb time",
    # TEU come last, since a list that has moves too means the ship's size by them.
    "containers": "containers, moves, total moves, container moves, container count, boxes, discharge+load, "
    "양하+적하, 양하+선적, 양하수량+적하수량, 양하수량+선적수량, discharge+loading, 양하/적하/shift, teu, teus",
    "waiting_cost": "waiting cost, wait cost, waiting rate, waiting cost per hour",
    "deadline": "deadline, due, due date, latest finish, latest departure",
    "departure": "etd date+etd time, departure date+departure time, departure, etd, departure time, departure date, "
    "departure datetime, departure hours, departs, estimated departure, expected departure, "
    "estimated time of departure, etd date, etd time, etd datetime, ets, sailing, atd, "
    "출항예정일시, 출항일시, 이안예정일시",
    "stay": "stay, stay hours, port stay, berth stay, hours alongside",
    "length": "loa, length overall, length, ship length, vessel length, 전장",
    "draught": "draught, draft, max draught, max draft, ship draught, vessel draught, vessel draft, 흘수",
}
HEADERS = {field: names.split(", ") for field, names in _NAMES.items()}
TIMES = ("arrival", "departure", "deadline")

_FIND_THE_TABLE = ("ship", "arrival", "containers", "waiting_cost", "deadline")  # too many sheets have a "length"
_OPTIONAL = ("ship", "waiting_cost", "deadline", "length", "draught")
_DAY_WORDS = re.compile("date|day|data|datum|fecha|일자|날짜")
_CLOCK_WORDS = re.compile("time|hour|hrs|hora|heure|zeit|시간|시각")
_ABOUT = {  # what a header says that it is about
    "arrival": re.compile("arr|eta|etb|ata|berth"),
    "departure": re.compile("dep|etd|ets|atd|sail"),
    "deadline": re.compile("dead|due"),
    "another": re.compile("cut|clos|open|work|wait|stay|dur|turn|updat|print|issu|creat|return|report"),
}
_UNIT = re.compile(
    r"[(\[].*[)\]]|in \w+|h|hrs?|hours?|m|met(er|re)s?|ft"
    r"|teus?|moves|box(es)?|units?|pcs|vans?|count|qty|days?|min(ute)?s?"
    r"|utc ?[-+][\d:]+|no\.?|usd.*|eur.*|[$€].*|utc|gmt|lt"
    r"|local( time)?|date(.?time)?|time|text|name|[-–]*|[dmyh][dmyhs/.: -]{3,}",
    re.IGNORECASE,
)
_SAMPLE = 200  # rows that are looked at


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


def left_beside(table: Table, field: str) -> tuple[int, int] | None:
    """Days and times in two columns side by side, of which the field has only one."""
    if len(table.columns.get(field, ())) != 1:
        return None
    (column,), used = table.columns[field], {at for columns in table.columns.values() for at in columns}
    if column + 1 not in used and _sample(table, column + 1) and _mostly(table, column, _is_day):
        named = _CLOCK_WORDS.search(plain(table.heading(column + 1))) and not _mostly(table, column + 1, dates.is_date)
        if named or _mostly(table, column + 1, dates.is_clock):
            return column, column + 1
    if column and column - 1 not in used and _holds_clocks(table, column) and _mostly(table, column - 1, _is_day):
        return column - 1, column
    return None


def passed_over(table: Table, field: str, options: ReadOptions) -> str | None:
    """The likeliest header for a field, if its cells made us take another."""
    first = [rivals[0] for rivals in next(table.readings(_headers(field, options)), [])]
    return None if set(first) <= set(table.columns[field]) else "+".join(map(table.heading, first))


def _headers(field: str, options: ReadOptions) -> list[str]:
    if field not in options.columns:
        return HEADERS[field]
    return [header] if (header := options.columns[field]) else []


def _best_columns(table: Table, field: str, options: ReadOptions) -> tuple[int, ...]:
    """Of the headers that fit, the likeliest whose cells fit too; failing that the likeliest, to complain about."""
    readings = list(table.readings(_headers(field, options)))
    fits = _is_time if field in TIMES else _is_work
    sound = (each for each in readings if field in _OPTIONAL or any(_mostly(table, part[0], fits) for part in each))
    if not (reading := next(sound, readings[0] if readings else None)):
        return ()
    columns = table.only_one(field, reading)
    if field in TIMES and len(columns) == 1 and field not in options.columns and options.dates != "hours":
        return _day_and_clock(table, field, columns[0])
    return columns


def _day_and_clock(table: Table, field: str, column: int) -> tuple[int, ...]:
    """A column of days is joined by the times that belong to it, and one of times by its days."""
    everywhere = range(len(table.header.cells) + 1)
    days = [at for at in everywhere if _mostly(table, at, _is_day)]
    clocks = [at for at in everywhere if _holds_clocks(table, at)]

    def partner(among: list[int], words: re.Pattern[str], beside: int, alone: bool) -> int | None:
        """One whose header is about this field; else a plain "Time" or "Date" beside it, or the only one there is."""
        for at in sorted(set(among) - {column}, key=lambda at: at != beside):
            heading = without_units(table.heading(at))
            about = {name for name, pattern in _ABOUT.items() if pattern.search(words.sub("", heading))}
            plainly = not about and (
                (at == beside and (words.search(heading) or not heading)) or (alone and words.fullmatch(heading))
            )
            if about == {field} or plainly:
                return at
        return None

    if column in days:
        follows_its_time = column - 1 in clocks and column - 2 not in days  # then the next time is the next day's
        clock = partner(
            clocks, _CLOCK_WORDS, column + (-1 if follows_its_time else 1), alone=len(days) == len(clocks) == 1
        )
        return (column,) if clock is None else (column, clock)
    day = partner(days, _DAY_WORDS, column - 1, alone=len(days) == 1) if column in clocks else None
    return (column,) if day is None else (day, column)


def _holds_clocks(table: Table, column: int) -> bool:
    cells = _sample(table, column)
    fractions = any(cells) and all(isinstance(cell, float) and 0 <= cell < 1 for cell in cells)
    return fractions or dates.is_hhmm(cells) or _mostly(table, column, dates.is_clock)


def _sample(table: Table, column: int) -> list[Cell]:
    spread = table.rows[:: len(table.rows) // _SAMPLE + 1]
    return [cell for row in spread if (cell := row.at(column)) != ""]


def _mostly(table: Table, column: int, test: Callable[[Cell], object]) -> bool:
    cells = _sample(table, column)
    return 2 * sum(bool(test(cell)) for cell in cells) >= max(len(cells), 1)


def _is_day(cell: Cell) -> bool:
    first, last = dates.SERIAL_DAYS
    if isinstance(cell, float):
        return cell.is_integer() and first <= cell <= last
    return dates.is_date(cell) and not dates.has_clock(cell)


def _is_work(cell: Cell) -> bool:
    """An amount that is not 0. A formula counts, so that its cell is named."""
    first = cell.partition("/")[0] if isinstance(cell, str) else cell
    return isinstance(cell, Unsaved) or (numbers.is_number(first) and cell not in (0, "0")) or dates.is_clock(cell)


def _is_time(cell: Cell) -> bool:
    return isinstance(cell, Unsaved) or dates.is_date(cell) or numbers.is_number(cell) or dates.is_clock(cell)


def _those_with_dates(table: Table) -> str:
    dated = [table.heading(at) for at in range(len(table.header.cells)) if _mostly(table, at, dates.is_date)]
    return f" There are dates in: {listing(dated)}." if dated else ""
