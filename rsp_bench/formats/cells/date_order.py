"""Whether the day or the month comes first. That is settled once for a whole column."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from rsp_bench.base.errors import InputError, quote
from rsp_bench.formats.cells.dates import ANY_YEAR, ORDERS, has_open_order, has_year, moment
from rsp_bench.formats.cells.grids import Cell

_MUCH_LONGER = timedelta(days=300)

Moments = dict[Cell, datetime]  # of the cells that are dates in one order


def settle_order(title: str, cells: Sequence[Cell]) -> str | None:
    """The one order in which a column's dates make sense, or None if the order changes nothing."""
    unclear = [cell for cell in dict.fromkeys(cells) if has_open_order(cell)]
    by_order = {order: _moments(unclear, order) for order in ORDERS}
    dates = [cell for cell in unclear if any(cell in moments for moments in by_order.values())]
    if not dates:
        return None
    orders = _likely_orders(dates, by_order)
    if not orders:
        raise _mixed(title, dates, by_order)
    for cell in dates:
        if len({by_order[order].get(cell) for order in orders}) > 1:
            raise _ambiguous(title, cell, {order: by_order[order] for order in orders})
    return orders[0]


def _moments(cells: list[Cell], order: str) -> Moments:
    return {cell: found for cell in cells if (found := moment(cell, order, ANY_YEAR))}


def _likely_orders(dates: list[Cell], by_order: dict[str, Moments]) -> list[str]:
    """The orders that read all the dates, but for a year-first one that would stretch the list over years."""
    spans = {order: _span(found[cell] for cell in found if has_year(cell)) for order, found in by_order.items()}
    dates_read = {order: sum(cell in found for cell in dates) for order, found in by_order.items()}
    orders = [order for order in ORDERS if dates_read[order] == len(dates)]
    if len(orders) > 1 and "year-first" in orders and spans["year-first"] >= spans[orders[0]]:
        orders.remove("year-first")  # 17/08/26 could be in 2017
    if orders != ["year-first"]:
        return orders
    # One slip, such as 32/03/26, must not turn all the other dates round.
    tighter = (order for order in ORDERS if spans[order] + _MUCH_LONGER < spans["year-first"])
    return [order for order in tighter if 2 * dates_read[order] >= len(dates)] or orders


def _mixed(title: str, dates: list[Cell], by_order: dict[str, Moments]) -> InputError:
    month_first = next(cell for cell in dates if cell not in by_order["day-first"])
    day_first = next(cell for cell in dates if cell not in by_order["month-first"])
    return InputError(
        f"column {quote(title)} mixes month-first dates ({quote(month_first)}) with day-first ones "
        f"({quote(day_first)}). Write them all one way."
    )


def _ambiguous(title: str, cell: Cell, by_order: dict[str, Moments]) -> InputError:
    choices = " or ".join(f"--dates {order}" for order in by_order)
    error = InputError(f"in column {quote(title)}, {quote(cell)} can be read as different days. Use {choices}.")
    likelier = min(by_order, key=lambda order: _span(by_order[order].values()))  # a list covers weeks, and not months
    return error.mended_by(f"takes {quote(cell)} for {by_order[likelier][cell]:%d %B}: check that", dates=likelier)


def _span(moments: Iterable[datetime]) -> timedelta:
    days = [each.date() for each in moments]
    return max(days) - min(days) if days else timedelta()
