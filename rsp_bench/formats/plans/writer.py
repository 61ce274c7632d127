"""A plan as a CSV file or a workbook."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from rsp_bench.base.errors import printable
from rsp_bench.base.files import csv_text, inert
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.plans.other_columns import other_columns
from rsp_bench.formats.plans.rows import PLAN_SHEET
from rsp_bench.formats.plans.sheets import workbook
from rsp_bench.planning.changes import Change, changes
from rsp_bench.planning.course import Course
from rsp_bench.planning.summary import state_in_words
from rsp_bench.planning.waits import waits_for, why_they_wait
from rsp_bench.problem.alongside import far_end, gang
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews
from rsp_bench.problem.schedule import Visit

_LONGEST_CELL = 32_000  # letters that a spreadsheet takes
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
    """An hour as a plan writes it: a date if the list has dates, and else a number.

    A workbook's dates have no UTC offset, so an hour that the clocks show twice is written as text.
    """
    if not instance.epoch:
        return float(hours)
    date = instance.clock.date(hours)
    return date if abs(instance.clock.hours(date.replace(tzinfo=None)) - hours) < 0.01 else str(date)


def _berth(instance: Instance, berth: int) -> str | int:
    return instance.berth_name(berth) if instance.berth_names else berth + 1


def _rows(instance: Instance, visits: Sequence[Visit]) -> Iterator[dict[str, Any]]:
    crew = crews(instance)
    costs = kinds_of_cost(instance)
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
            if instance.geometry:
                fields[f"{prefix}position"] = visit.position
            if not math.isnan(visit.start):  # a kept plan may have no times
                fields[f"{prefix}start"] = _time(instance, visit.start) if dated else visit.start
    if "old_start" in fields and change.new:
        fields["hours"] = change.later
    if change.reason:
        fields["reason"] = change.reason
    return fields


def plan_text(instance: Instance, visits: Sequence[Visit], voyages: Sequence[str] = ()) -> str:
    def written(column: str, value: Any) -> Any:
        if isinstance(value, float):
            return f"{value:.2f}" if column.endswith("_cost") else f"{value:.6f}".rstrip("0").rstrip(".")
        return inert(value) if isinstance(value, str) else value

    rows = list(_rows(instance, visits))
    if voyages:
        rows = [row | {"voyage": voyages[visit.ship]} for row, visit in zip(rows, visits, strict=True)]
    text = csv_text([rows[0], *(map(written, row, row.values()) for row in rows)])
    return text if text.isascii() else "\ufeff" + text  # without the mark, Excel assumes its own code page


def plan_workbook(
    instance: Instance,
    visits: Sequence[Visit],
    calls: Table | None = None,
    voyages: Sequence[str] = (),
    courses: Sequence[Course] = (),
    warnings: Sequence[str] = (),
) -> bytes:
    """A plan as a workbook: the columns of the CSV file, then those for people, then the list's.

    Changes and warnings have a sheet each.
    """
    for_people = _for_people(instance, visits, courses)
    rows = [own | more for own, more in zip(_rows(instance, visits), for_people, strict=True)]
    if calls:
        listed = other_columns(calls, rows[0], voyages)
        for row, visit in zip(rows, visits, strict=True):
            row |= {header: cells[visit.ship] for header, cells in listed.items()}
    sheets = {PLAN_SHEET: rows}
    if (changed := changes(instance, visits)) is not None:
        columns = [name for name in _CHANGES if instance.geometry or "position" not in name]
        fields = [change_fields(instance, each) for each in changed] or [{"change": "nothing changed"}]
        sheets["Changes"] = [{name: row.get(name) for name in columns} for row in fields]
    if warnings:
        sheets["Warnings"] = [{"warning": printable(warning)[:_LONGEST_CELL]} for warning in warnings]
    return workbook(sheets)


def _for_people(instance: Instance, visits: Sequence[Visit], courses: Sequence[Course]) -> Iterator[dict[str, Any]]:
    """Each visit's columns that only explain the plan, and are never read back."""
    for visit, wait in zip(visits, why_they_wait(instance, visits), strict=True):
        row: dict[str, Any] = {"waiting_hours": wait.hours, "waits_for": waits_for(instance, wait) or None}
        if instance.geometry:
            row |= {"from_mark": visit.position, "to_mark": far_end(instance, visit)}
        if instance.commitments:
            row["state"] = state_in_words(instance, visit.ship) or None
        if instance.states.any() and courses:
            row["started_by"] = str(courses[visit.ship].sources.state) if courses[visit.ship].has_started else None
        yield row
