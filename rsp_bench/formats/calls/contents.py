"""What a column holds, judged by a sample of its cells."""

import re
from collections.abc import Callable
from statistics import median

from rsp_bench.formats.calls.words import bare, headers_in, meaning, mentions, words
from rsp_bench.formats.cells import dashes, dates, numbers, units
from rsp_bench.formats.cells.grids import Cell, Row, Unsaved, cell_text
from rsp_bench.formats.cells.table import HeaderMatch, Table, without_units

_SAMPLE = 200  # rows
_DEEPEST = 60  # feet, of a draught
_WIDEST_SPACING = 40  # metres between bollards


def sample(table: Table, column: int) -> list[Cell]:
    """The column's filled cells, in rows that are spread over the whole table."""
    spread = table.rows[:: len(table.rows) // _SAMPLE + 1]
    return [cell for row in spread if (cell := row.at(column)) != ""]


def mostly(table: Table, column: int, test: Callable[[Cell], object]) -> bool:
    """Whether the column's sample has any cells, and at least half of them pass the test."""
    cells = sample(table, column)
    return 2 * sum(bool(test(cell)) for cell in cells) >= max(len(cells), 1)


def holds_days(table: Table, column: int) -> bool:
    """Whether the column has dates without a time of day, or all with the 00:00 of a database's export."""
    cells = sample(table, column)
    header = Row(0, [table.header.at(column)])
    names_a_call_time = headers_in("arrival", header) or headers_in("departure", header)
    if names_a_call_time and mostly(table, column, dates.is_day_and_month):  # elsewhere 15/04 could be two amounts
        return True
    in_digits = all(re.fullmatch(r"\d{8,}", cell_text(cell)) for cell in cells)  # 20270405 could be a voyage
    if in_digits and not (names_a_call_time or mentions("day", table.heading(column))):
        return False
    return mostly(table, column, _is_day) or (bool(cells) and all(map(dates.at_midnight, cells)))


def holds_clocks(table: Table, column: int) -> bool:
    cells = sample(table, column)
    fractions = any(cells) and all(isinstance(cell, float) and 0 <= cell < 1 for cell in cells)
    dotted = dates.is_dotted(cells) and _names_a_time(table.heading(column))  # 10.30 could be a draught
    return fractions or dotted or dates.is_hhmm(cells) or mostly(table, column, _is_clock_or_two)


def _names_a_time(header: str) -> bool:
    about = any(meaning(topic, header) for topic in ("berthing", "arrival", "departure", "promised"))
    return about or not header or bare(without_units(header)) in words("clock")


def _is_clock_or_two(cell: Cell) -> bool:
    return dashes.joins_two_clocks(cell) or dates.is_clock(cell)


def are_draughts(table: Table, match: HeaderMatch, lengths: int | None) -> bool:
    """Whether two columns for fore and aft say how deep a ship lies, and not where.

    Draughts differ by less than any ship is long. `lengths` is the column of the ships' lengths, if there is one.
    """
    if len(match) != 2:
        return False
    pairs = ([_length(row.at(rivals[0])) for rivals in match] for row in table.rows[:_SAMPLE])
    ends = [(fore, aft) for fore, aft in pairs if fore and aft]
    if not ends or max(map(max, ends)) > _DEEPEST:
        return False
    apart = median(abs(fore - aft) for fore, aft in ends)
    if all((2 * end).is_integer() for pair in ends for end in pair):  # as bollards are, or their halves
        if lengths is None:
            return False
        usual = median([each for row in table.rows[:_SAMPLE] if (each := _length(row.at(lengths)))] or [0])
        return (apart <= 3 and max(map(max, ends)) <= _DEEPEST / 3) or usual > _WIDEST_SPACING * apart
    return apart < 5


def _length(cell: Cell) -> float | None:
    return numbers.number(cell_text(units.terms(cell, units.LENGTH)[0].number).replace(",", "."), "point")


def is_work(cell: Cell) -> bool:
    """Whether the cell is an amount other than 0, or a time. An unsaved formula counts, so that an error names it."""
    first = cell.partition("/")[0] if isinstance(cell, str) else cell
    return isinstance(cell, Unsaved) or (numbers.is_number(first) and cell not in (0, "0")) or dates.is_clock(cell)


def is_time(cell: Cell) -> bool:
    return (
        isinstance(cell, Unsaved)
        or dates.is_date(cell)
        or dates.is_day_and_month(cell)
        or numbers.is_number(cell)
        or _is_clock_or_two(cell)
        or bool(dashes.span(cell))
    )


def _is_day(cell: Cell) -> bool:
    first, last = dates.SERIAL_DAYS
    if isinstance(cell, float) and cell <= last:
        return cell.is_integer() and first <= cell
    return dates.is_date(cell) and not dates.has_clock(cell)
