"""A berth plan as a CSV file or a workbook. Calls, berths and speeds count from 1, and times are the list's own."""

import io
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import Any

from rsp_bench.formats.files import csv_text, inert
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews
from rsp_bench.problem.schedule import Visit, handling_cost, waiting_cost

_TIMES, _COSTS = ("arrival", "start", "finish"), ("waiting_cost", "handling_cost")


def date_of(epoch: datetime, hours: float) -> datetime:
    """To the nearest second."""
    return epoch.replace(microsecond=0) + timedelta(seconds=round(hours * 3600 + epoch.microsecond / 1e6))


def _rows(instance: Instance, visits: Sequence[Visit]) -> Iterator[dict[str, Any]]:
    crew, epoch = crews(instance), instance.epoch
    for visit in visits:
        ship, berth, speed, start, finish = visit
        times = (date_of(epoch, each) if epoch else each for each in (float(instance.arrival[ship]), start, finish))
        yield (
            {"call": ship + 1, "ship": instance.names[ship]}
            | {"berth": instance.berth_name(berth) if instance.berth_names else berth + 1}
            | {"speed": instance.speed_number(speed)}
            | dict(zip(_TIMES, times, strict=True))
            | (crew[speed]._asdict() if crew else {})
            | dict(zip(_COSTS, (waiting_cost(instance, visit), handling_cost(instance, visit)), strict=True))
        )


def plan_text(instance: Instance, visits: Sequence[Visit]) -> str:
    def written(column: str, value: Any) -> Any:
        if isinstance(value, float):
            return f"{value:.2f}" if column in _COSTS else f"{value:.6f}".rstrip("0").rstrip(".")
        return inert(value) if isinstance(value, str) else value

    rows = list(_rows(instance, visits))
    text = csv_text([rows[0], *(map(written, row, row.values()) for row in rows)])
    return text if text.isascii() else "\ufeff" + text  # without the mark, Excel assumes its own code page


def plan_workbook(instance: Instance, visits: Sequence[Visit]) -> bytes:
    import openpyxl  # slow to load

    rows, book = list(_rows(instance, visits)), openpyxl.Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Berth plan", "A2"
    for column, name in enumerate(rows[0], start=1):
        (heading := sheet.cell(1, column, name)).font = openpyxl.styles.Font(bold=True)
        for line, value in enumerate((row[name] for row in rows), start=2):
            cell = sheet.cell(line, column, value.replace(tzinfo=None) if isinstance(value, datetime) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"  # never a formula, whatever it begins with
            elif not isinstance(value, int):
                cell.number_format = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "#,##0.00"
        longest = max(len(name), *(len(row[name]) for row in rows if isinstance(row[name], str)), 16 * (name in _TIMES))
        sheet.column_dimensions[heading.column_letter].width = min(longest + 3, 50)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
