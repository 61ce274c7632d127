"""What a column holds, judged by a sample of its cells."""

from collections.abc import Callable

from rsp_bench.formats.calls.words import headers_in
from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Cell, Row, Unsaved
from rsp_bench.formats.cells.table import Table

_SAMPLE = 200  # rows


def sample(table: Table, column: int) -> list[Cell]:
    """Of the cells that are filled."""
    spread = table.rows[:: len(table.rows) // _SAMPLE + 1]
    return [cell for row in spread if (cell := row.at(column)) != ""]


def mostly(table: Table, column: int, test: Callable[[Cell], object]) -> bool:
    cells = sample(table, column)
    return 2 * sum(bool(test(cell)) for cell in cells) >= max(len(cells), 1)


def holds_days(table: Table, column: int) -> bool:
    """Dates without a time of day. A database's export gives them all the time 00:00."""
    cells = sample(table, column)
    yearless = headers_in("arrival", only := Row(0, [table.header.at(column)])) or headers_in("departure", only)
    if yearless and mostly(table, column, dates.is_day_and_month):  # elsewhere 15/04 could be two amounts
        return True
    return mostly(table, column, _is_day) or (bool(cells) and all(map(dates.at_midnight, cells)))


def holds_clocks(table: Table, column: int) -> bool:
    cells = sample(table, column)
    fractions = any(cells) and all(isinstance(cell, float) and 0 <= cell < 1 for cell in cells)
    return fractions or dates.is_hhmm(cells) or mostly(table, column, dates.is_clock)


def is_work(cell: Cell) -> bool:
    """An amount that is not 0. A formula counts, so that its cell is named."""
    first = cell.partition("/")[0] if isinstance(cell, str) else cell
    return isinstance(cell, Unsaved) or (numbers.is_number(first) and cell not in (0, "0")) or dates.is_clock(cell)


def is_time(cell: Cell) -> bool:
    return (
        isinstance(cell, Unsaved)
        or dates.is_date(cell)
        or dates.is_day_and_month(cell)
        or numbers.is_number(cell)
        or dates.is_clock(cell)
    )


def _is_day(cell: Cell) -> bool:
    first, last = dates.SERIAL_DAYS
    if isinstance(cell, float):
        return cell.is_integer() and first <= cell <= last
    return dates.is_date(cell) and not dates.has_clock(cell)
