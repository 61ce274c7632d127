"""An earlier plan, matched with the calls of a new list."""

import math
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rsp_bench.base.errors import InputError, listing, plural
from rsp_bench.base.files import LineError, within
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.found import Calls, Purpose
from rsp_bench.formats.input_file import InputFile
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.other_list import hours_later, read_other_list
from rsp_bench.formats.plans.matching import matched_by_ship, ship_key, without_marks
from rsp_bench.formats.plans.rows import PlanRow, berth_called, is_a_saved_plan, plan_rows, plan_table, require
from rsp_bench.formats.plans.timing import unrounded
from rsp_bench.planning.hindsight import as_listed
from rsp_bench.planning.records import Kept
from rsp_bench.planning.stays import listed_visits
from rsp_bench.problem.commitments import open_placements
from rsp_bench.problem.instance import Instance

_SECOND = 1 / 3600
_OTHER_TERMINAL = "Is this plan for another terminal?"


class _Rows(NamedTuple):
    rows: list[PlanRow]
    slack: float  # the hours by which their times may be off for being rounded
    earlier: Collection[int] = ()  # the rows of calls from before the period, which are not missed


class _NoPlaces(InputError):
    """A call list can be read, but gives no call a place, and so is no plan."""


def read_kept(path: Path, found: Calls, options: ReadOptions, now: float | None) -> Kept:
    instance = found.instance
    if found.table and "ship" not in found.table.columns:
        raise InputError("--keep matches calls by ship, and the list names none. Use --column ship=HEADER.")
    with within(path):
        rows, slack, earlier = _rows(InputFile.at(path), instance, options)
        ours, theirs = without_marks(instance, rows) if found.roster.has_marks else (instance, rows)
        if not {ship_key(row.name) for row in theirs} & set(map(ship_key, ours.names)):
            raise InputError(
                f"none of its ships is in the list: it has {listing((row.name for row in rows), most=3) or 'none'}, "
                f"and the list has {listing(instance.names, most=3)}. "
                "Calls are matched by the ship's name. Give another plan, or leave out --keep."
            )
    matches = matched_by_ship(instance, rows, now, found.roster)
    placements = open_placements(instance.ships)
    calls = {ship: _with_a_known_speed(instance, rows[at]) for at, ship in sorted(matches.items())}
    arrival, finish = np.full((2, instance.ships), np.nan)
    for visit in unrounded(instance, [(ship, row._replace(finish=None)) for ship, row in calls.items()], slack):
        row = calls[visit.ship]
        first_crane = -1 if visit.first_crane is None else visit.first_crane
        start = np.nan if row.start is None else visit.start
        placements[visit.ship] = visit.berth, visit.speed, start, visit.position, first_crane
        arrival[visit.ship] = row.arrival
        finish[visit.ship] = row.finish
    dropped = [row for at, row in enumerate(rows) if at not in matches and at not in earlier]
    starts = tuple(math.nan if row.start is None else row.start for row in dropped)
    return Kept(placements, arrival, finish, tuple(row.name for row in dropped), starts)


def _rows(file: InputFile, instance: Instance, options: ReadOptions) -> _Rows:
    """The rows of a saved plan, or of a call list that has times and places of its own."""
    try:
        table = plan_table(file.data, instance)
    except InputError as no_plan:
        try:
            return _rows_of_a_list(file, instance, options)
        except _NoPlaces:
            raise
        except InputError:
            raise no_plan from None
    if not is_a_saved_plan(table):
        with suppress(InputError):
            return _rows_of_a_list(file, instance, options)
    require(table, "ship")
    if options.now:
        require(table, "start")
    rows, slack = plan_rows(table, instance, options)
    _require_same_terminal(table, instance, rows)
    return _Rows(rows, slack)


def _rows_of_a_list(file: InputFile, instance: Instance, options: ReadOptions) -> _Rows:
    found, _ = read_other_list(file, options, Purpose(own_plan=True, only_a_list=True))
    assert found.listing and found.table
    if found.instance.speeds > 1:
        raise InputError("only a call list with departures or stays is a plan of its own")
    later = hours_later(instance, found.instance)
    courses = [as_listed(found.listing, it) for it in found.listing.calls]
    rows = list[PlanRow]()
    earlier = set[int]()
    for ship, visit in listed_visits(found.instance, found.listing, courses).items():
        if found.listing.calls[ship].earlier:
            earlier.add(len(rows))
        call = found.table.rows[ship].line, None, found.instance.names[ship]
        times = courses[ship].arrival + later, visit.start + later, visit.finish + later
        rows.append(PlanRow(*call, visit.berth, -1, visit.position, None, *times, found.roster.voyage(ship)))
    if not rows:
        raise _NoPlaces(f"this list gives no call a place at the terminal's {instance.kind}s. {_OTHER_TERMINAL}")
    return _Rows(rows, _SECOND, earlier)


def _with_a_known_speed(instance: Instance, row: PlanRow) -> PlanRow:
    if instance.speeds == 1:
        return row._replace(speed=0)
    return row if row.speed < instance.speeds else row._replace(speed=-1)


def _require_same_terminal(table: Table, instance: Instance, rows: list[PlanRow]) -> None:
    if "position" in table.columns and not instance.geometry:
        raise LineError(
            table.header.line, f"it has positions on a quay, and the terminal has berths. {_OTHER_TERMINAL}"
        )
    for row, cells in zip(rows, table.rows, strict=True):
        text = table.text(cells, "berth")
        names = instance.berth_names
        if not 0 <= row.berth < instance.berths or (len(names) > 1 and berth_called(names, text) is None):
            there = listing(names) or plural(instance.berths, instance.kind)
            raise LineError(row.line, f"it has {instance.kind} {text}, and the terminal has {there}. {_OTHER_TERMINAL}")
        if instance.geometry:
            length = instance.geometry.quay_length[row.berth]
            if not 0 <= row.position < length:
                problem = f"position {row.position:g} lies off the quay of {length:g}."
                raise LineError(row.line, f"{problem} {_OTHER_TERMINAL}")
        if row.speed >= len(instance.numbered_speeds) > 1:
            raise LineError(row.line, f"it has speed {row.speed + 1}, which the terminal lacks. {_OTHER_TERMINAL}")
