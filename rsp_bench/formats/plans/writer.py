"""A plan as a CSV file or a workbook."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from rsp_bench.formats.files import csv_text, inert
from rsp_bench.formats.plans.rows import PLAN_SHEET
from rsp_bench.problem.alongside import gang
from rsp_bench.problem.changes import Change, changes
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews
from rsp_bench.problem.schedule import Visit

_CHANGES = (
    "change",
    "ship",
    "call",
    "old_berth",
    "berth",
    "old_position",
    "position",
    "old_start",
    "start",
    "hours",
    "reason",
)


def place_on_quay(instance: Instance, visit: Visit) -> dict[str, Any]:
    """The columns that a plan has only on a quay."""
    if not instance.geometry:
        return {}
    cranes = gang(instance, visit)
    on_rail = {"cranes": cranes or None, "first_crane": (visit.first_crane or 0) + 1 if cranes else None}
    return {"position": visit.position} | (on_rail if instance.geometry.cranes.any() else {})


def _time(instance: Instance, hours: float) -> datetime | float | str:
    """A workbook's dates have no UTC offset, so an hour that the clocks show twice is written as text."""
    if not instance.epoch:
        return float(hours)
    date = instance.clock.date(hours)
    return date if abs(instance.clock.hours(date.replace(tzinfo=None)) - hours) < 0.01 else str(date)


def _berth(instance: Instance, berth: int) -> str | int:
    return instance.berth_name(berth) if instance.berth_names else berth + 1


def _rows(instance: Instance, visits: Sequence[Visit]) -> Iterator[dict[str, Any]]:
    crew, costs = crews(instance), kinds_of_cost(instance)
    for visit in visits:
        ship, berth, speed, start, finish = visit
        times = {"arrival": instance.arrival[ship], "start": start, "finish": finish}
        yield (
            {"call": ship + 1, "ship": instance.names[ship], "berth": _berth(instance, berth)}
            | place_on_quay(instance, visit)
            | {"speed": instance.speed_number(speed)}
            | {name: _time(instance, hours) for name, hours in times.items()}
            | (crew[speed]._asdict() if crew else {})
            | {name: cost(instance, visit) for name, cost in costs.items()}
        )


def change_fields(instance: Instance, change: Change, dated: bool = True) -> dict[str, Any]:
    """The old and new place and start, as far as the call has them. `hours` is how much later it starts."""
    fields: dict[str, Any] = {"change": change.kind, "ship": change.name}
    for prefix, visit in (("old_", change.old), ("", change.new)):
        if visit:
            fields |= {"call": visit.ship + 1, f"{prefix}berth": _berth(instance, visit.berth)}
            fields |= {f"{prefix}position": visit.position} if instance.geometry else {}
            if visit.start == visit.start:  # a kept plan may have no times
                fields[f"{prefix}start"] = _time(instance, visit.start) if dated else visit.start
    if "old_start" in fields and change.new:
        fields["hours"] = change.later
    return fields | ({"reason": change.reason} if change.reason else {})


def plan_text(instance: Instance, visits: Sequence[Visit]) -> str:
    def written(column: str, value: Any) -> Any:
        if isinstance(value, float):
            return f"{value:.2f}" if column.endswith("_cost") else f"{value:.6f}".rstrip("0").rstrip(".")
        return inert(value) if isinstance(value, str) else value

    rows = list(_rows(instance, visits))
    text = csv_text([rows[0], *(map(written, row, row.values()) for row in rows)])
    return text if text.isascii() else "\ufeff" + text  # without the mark, Excel assumes its own code page


def plan_workbook(instance: Instance, visits: Sequence[Visit]) -> bytes:
    """A plan that is made anew has what changed on a second sheet."""
    import openpyxl  # slow to load

    from rsp_bench.formats.cells.workbook_parts import saved

    book = openpyxl.Workbook()
    _fill(book.active, PLAN_SHEET, list(_rows(instance, visits)))
    if (changed := changes(instance, visits)) is not None:
        columns = [name for name in _CHANGES if instance.geometry or "position" not in name]
        rows = [change_fields(instance, each) for each in changed] or [{"change": "nothing changed"}]
        _fill(book.create_sheet(), "Changes", [{name: row.get(name) for name in columns} for row in rows])
    return saved(book)


def _fill(sheet: Any, title: str, rows: list[dict[str, Any]]) -> None:
    from openpyxl.styles import Font

    sheet.title, sheet.freeze_panes = title, "A2"
    for column, name in enumerate(rows[0], start=1):
        (heading := sheet.cell(1, column, name)).font = Font(bold=True)
        values = [row[name] for row in rows]
        for line, value in enumerate(values, start=2):
            cell = sheet.cell(line, column, value.replace(tzinfo=None) if isinstance(value, datetime) else value)
            if isinstance(value, str):
                cell.value = re.sub(r"_(?=x[\da-fA-F]{4}_)", "_x005F_", value)  # or _x0041_ would stand for A
                cell.data_type, cell.number_format = "s", "@"  # never a formula, whatever it begins with
            elif not isinstance(value, int):
                cell.number_format = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "#,##0.00"
        texts = (len(value) for value in values if isinstance(value, str))
        longest = max(len(name), *texts, 16 * name.endswith(("arrival", "start", "finish")))
        sheet.column_dimensions[heading.column_letter].width = min(longest + 3, 50)
