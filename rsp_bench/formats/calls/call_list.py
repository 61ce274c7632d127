"""A terminal's list of calls, to an instance."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from rsp_bench.formats.calls import picking
from rsp_bench.formats.calls.columns import TIMES, assign_columns, locate_table, require_columns
from rsp_bench.formats.calls.pins import pinned
from rsp_bench.formats.calls.rows import Entry, hours_from, read_rows
from rsp_bench.formats.calls.second_look import second_look
from rsp_bench.formats.calls.second_look.sight import Sight
from rsp_bench.formats.cells.grids import Grid, Row
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.remarks import Remarks
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.replanning import Place
from rsp_bench.problem.terminal import Terminal

_ROWS_OF_NOTES = 1000
_PICK_FEWER = "Pick some with --from, --until or --where."


class Calls(NamedTuple):
    """An instance, and what making its plan anew needs to know of its file."""

    instance: Instance
    terminal: Terminal | None = None
    pins: Mapping[int, Place] = MappingProxyType({})
    at_the_quay: Mapping[int, str] = MappingProxyType({})
    order: str | None = None  # of day, month and year
    named: bool = True  # whether the ships have names


def read_call_list(grids: list[Grid], options: ReadOptions, terminal: Terminal, remarks: Remarks) -> Calls:
    _refuse_contradictions(options, terminal)
    whole = locate_table(grids, options)
    table = assign_columns(picking.by_value(whole, options.where, remarks), options, _fields(whole, options, terminal))
    require_columns(table, options)
    used = ", ".join(f"{field} = {table.title(field)}" for field in table.columns)
    remarks.notes.insert(0, f"Columns{f' of sheet {table.grid.sheet}' if table.grid.sheet else ''}: {used}.")
    if options.from_ or options.until:
        arrivals = Values(table, options, whole.rows)
        time = arrivals.times(*(field for field in TIMES if field in table.columns))
        table = picking.by_arrival(table, lambda row: time(row, "arrival"), options, arrivals.order, remarks)
        remarks.note(*arrivals.notes)
        options = options.model_copy(update={"dates": options.dates or arrivals.order})
    if len(table.rows) >= limits.SHIPS + _ROWS_OF_NOTES:
        raise InputError(f"too many rows: {len(table.rows):,}, and the limit is {limits.SHIPS:,} ships. {_PICK_FEWER}")

    entries, epoch = read_rows(Values(table, options, whole.rows), whole.rows, terminal, remarks)
    if len(entries) > limits.SHIPS:
        raise InputError(f"too many ships: {len(entries):,}, and the limit is {limits.SHIPS:,}. {_PICK_FEWER}")
    stays = [entry.stay or 0.0 for entry in entries] if options.stays else None
    instance = Instance.from_calls([entry.call for entry in entries], terminal, epoch, stays)
    _note_assumptions(table, options, terminal, remarks)
    entries = entries if options.stays else _with_listed_stays(entries, table, options, whole.rows)
    remarks.warn(*second_look(Sight(table, entries, instance, options, terminal)))
    return Calls(
        instance, terminal, pinned(replace(table, rows=[e.row for e in entries]), entries, instance, options, remarks)
    )


def _refuse_contradictions(options: ReadOptions, terminal: Terminal) -> None:
    if options.containers is not None and options.columns.get("containers"):
        raise InputError("give either --containers or a column for containers, not both")
    if options.stays and options.containers is not None:
        raise InputError("--stays listed needs no containers. Leave out one of the two options.")
    if options.stays and terminal.shared_pools():
        raise InputError("a listed stay has no crew, so --stays listed does not go with shared pools. Leave one out.")


def _fields(table: Table, options: ReadOptions, terminal: Terminal) -> list[str]:
    """Only what the plan depends on is read, so that nothing in another column can stop it."""
    handling = [_stay_field(table, options)] if options.stays else ["containers"] * (options.containers is None)
    sizes = [size for size in ("length", "draught") if any(getattr(b, f"max_{size}") for b in terminal.named_berths)]
    if terminal.quays:
        marks = "marks" in assign_columns(table, options, ["marks"]).columns
        sizes = [*(["marks"] if marks else ["length", "position"]), "quay", "promised"]
    return ["ship", "arrival", *handling, *sizes, "waiting_cost", "deadline"]


def _stay_field(table: Table, options: ReadOptions) -> str:
    if options.columns.get("stay"):
        return "stay"
    found = assign_columns(table, options, ["departure", "stay"])
    filled = {field: sum(bool(found.text(row, field)) for row in found.rows) for field in found.columns}
    return "departure" if options.columns.get("departure") else max(filled, key=filled.__getitem__, default="departure")


def _with_listed_stays(entries: list[Entry], table: Table, options: ReadOptions, all_rows: list[Row]) -> list[Entry]:
    """Where they can be read, for comparison with those that the rates give."""
    stays = {}
    with suppress(InputError):
        values = Values(
            assign_columns(table, options, ["arrival", field := _stay_field(table, options)]), options, all_rows
        )
        time, hours = values.times("arrival", "departure"), values.hours("stay")
        for row in table.rows if field in values.table.columns else ():
            with suppress(InputError, TypeError):  # only one of the two may have a UTC offset
                stays[row.line] = hours(row) if field == "stay" else hours_from(time(row, "arrival"), time(row, field))
    return [entry._replace(stay=stays.get(entry.row.line)) for entry in entries]


def _note_assumptions(table: Table, options: ReadOptions, terminal: Terminal, remarks: Remarks) -> None:
    if "ship" not in table.columns and "ship" not in options.columns:
        remarks.note("Ships are called by their line; --column ship=HEADER gives them their names.")
    if options.containers is not None:
        remarks.note(f"Every call has {options.containers:g} containers.")
    if options.stays:
        remarks.note(f"Stays are as listed, and only waiting has a cost: {terminal.waiting_cost:,.12g} an hour.")
        if {"arrival", "departure"} <= table.columns.keys() - options.columns.keys() and _has_unused_etb(table):
            remarks.note("A stay includes the list's own wait until ETB; --column arrival=ETB leaves that out.")
    else:
        rates = listing(f"{speed.rate:g}" for speed in terminal.offered_speeds())
        whose = "terminal's" if terminal.speeds or terminal.equipment else "paper's"
        remarks.note(f"Stays follow from the {whose} rates: {rates} containers an hour.")
    if not terminal.model_fields_set & {"berths", "quays"}:
        remarks.note(f"{terminal.berths} berths are assumed; --berths changes that.")


def _has_unused_etb(table: Table) -> bool:
    return any(reading[0][0] not in table.columns["arrival"] for reading in table.readings(["etb"]))
