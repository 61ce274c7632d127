"""A terminal's list of calls, to an instance: find the table, name the columns, pick, read the rows, look again."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls import blanks, picking
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.finding import find_calls
from rsp_bench.formats.calls.happened import further_times, listing_of
from rsp_bench.formats.calls.marks import require_one_unit
from rsp_bench.formats.calls.missing import require_columns
from rsp_bench.formats.calls.places import berth_named
from rsp_bench.formats.calls.rows import Entry, hours_from, read_rows
from rsp_bench.formats.calls.second_look import second_look
from rsp_bench.formats.calls.second_look.read_list import ReadList
from rsp_bench.formats.calls.unreadable import Unreadable, other_remedies
from rsp_bench.formats.calls.words import mentions
from rsp_bench.formats.cells.grids import Grid, Row, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.found import Calls, Purpose
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.matching import Roster
from rsp_bench.formats.promises import counts_promises, promises_unused
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal

_ROWS_OF_NOTES = 1000
_PICK_FEWER = "Pick some with --from, --until or --where."


def read_call_list(
    grids: list[Grid], options: ReadOptions, terminal: Terminal, remarks: Remarks, purpose: Purpose
) -> Calls:
    _refuse_contradictions(options, terminal)
    whole = blanks.with_groups_filled(find_calls(grids, options, remarks), options, remarks)
    remarks.rows = len(whole.rows)
    wanted = picking.by_value(whole, options.where, remarks)

    columns = Columns(whole, options, wanted)
    if purpose.own_plan and not options.stays and (columns.has("departure") or columns.has("stay")):
        options = options.model_copy(update={"stays": "listed"})
        terminal = terminal.changed(shared=False)
    elif _can_only_mean_listed_stays(columns, options, terminal):
        options = options.model_copy(update={"stays": "listed"})
        remarks.note("The list has departures and no container moves, so it is planned as with --stays listed.")
    whole = _with_columns(columns, options, terminal, purpose, remarks)
    lines = {row.line for row in wanted}
    table = replace(whole, rows=[row for row in whole.rows if row.line in lines])

    period = picking.by_arrival(Values(table, options, whole.rows), purpose.also, remarks)
    table = replace(table, rows=period.rows)
    options = options.model_copy(update={"dates": options.dates or period.order})
    if len(table.rows) >= limits.SHIPS + _ROWS_OF_NOTES:
        raise InputError(f"too many rows: {len(table.rows):,}, and the limit is {limits.SHIPS:,} ships. {_PICK_FEWER}")

    values = Values(table, options, whole.rows)
    times = further_times(values, columns, remarks) if purpose.reads_times(options) else {}
    try:
        entries, clock = read_rows(values, whole.rows, terminal, remarks, times)
    except Unreadable as error:
        remarks.rivals = list(other_remedies(error, table, columns))
        raise
    if len(entries) > limits.SHIPS:
        raise InputError(f"too many ships: {len(entries):,}, and the limit is {limits.SHIPS:,}. {_PICK_FEWER}")
    table = replace(table, rows=[entry.row for entry in entries])
    require_one_unit(table, [entry.call for entry in entries], terminal)
    stays = [entry.stay or 0.0 for entry in entries] if options.stays else None
    instance = Instance.from_calls([entry.call for entry in entries], terminal, clock.epoch, stays, clock.offsets)

    _note_assumptions(table, options, terminal, remarks)
    if not options.stays:
        entries = _with_listed_stays(entries, table, columns, options, whole.rows)
    read = ReadList(table, entries, instance, options, terminal, whole, columns, period.outside)
    remarks.warn(*second_look(read))
    listed = listing_of(read, times, purpose, remarks) if purpose.reads_times(options) or options.keep else None
    roster = _roster(table, columns)
    status = columns.status()
    return Calls(instance, terminal, table, listed, roster, values.order, period.earlier, status, _offers_berths(read))


def _refuse_contradictions(options: ReadOptions, terminal: Terminal) -> None:
    if options.containers is not None and options.columns.get("containers"):
        raise InputError("give either --containers or a column for containers, not both")
    if options.stays and options.containers is not None:
        raise InputError("--stays listed needs no containers. Leave out one of the two options.")
    if options.stays and terminal.shared_pools():
        raise InputError("a listed stay has no crew, so --stays listed does not go with shared pools. Leave one out.")


def _can_only_mean_listed_stays(columns: Columns, options: ReadOptions, terminal: Terminal) -> bool:
    if options.stays or options.containers is not None or terminal.shared_pools() or columns.has("containers"):
        return False
    return columns.has("departure") or columns.has("stay")


def _with_columns(
    columns: Columns, options: ReadOptions, terminal: Terminal, purpose: Purpose, remarks: Remarks
) -> Table:
    """The table with a column for each field that the plan depends on, so that no other column can stop it."""
    table = columns.table(_fields_to_read(columns, options, terminal, purpose))
    if not (counts_promises(terminal) or purpose.actual) and (unused := columns.header("promised")):
        remarks.warn(promises_unused(f"the column {quote(unused)}"))
    require_columns(table, columns, options, terminal)
    table = blanks.with_days_filled(blanks.with_times_paired(table, columns, options, remarks), remarks)
    used = ", ".join(f"{field} = {table.title(field)}" for field in table.columns)
    of_sheet = f" of sheet {table.grid.sheet}" if table.grid.sheet else ""
    remarks.notes.insert(0, f"Columns{of_sheet}: {used}.")
    if passed_over := columns.unused(table, terminal, _further_columns(columns, options, purpose)):
        remarks.notes.insert(1, f"Columns that were not used: {listing(passed_over, most=50)}.")
    return table


def _fields_to_read(columns: Columns, options: ReadOptions, terminal: Terminal, purpose: Purpose) -> list[str]:
    fields = ["ship", "arrival"]
    if options.stays:
        fields.append(columns.stay_field())
    elif options.containers is None:
        fields.append("containers")
    fields += columns.sizes(terminal, with_berths=purpose.reads_times(options) and not purpose.actual)
    if not purpose.actual:
        if counts_promises(terminal):
            fields.append("promised")
        fields += ["waiting_cost", "deadline"]
    return fields


def _further_columns(columns: Columns, options: ReadOptions, purpose: Purpose) -> Iterator[int | None]:
    """The columns that are read beside the fields of the plan."""
    if purpose.reads_times(options):
        yield from (at for places in columns.further_times().values() for at in places)
        if not options.stays:
            with suppress(InputError):
                yield from columns.best("departure")
    if purpose.reads_statuses(options):
        yield columns.status()
    if options.keep:
        yield columns.voyage()


def _roster(table: Table, columns: Columns) -> Roster:
    voyage = columns.voyage()
    voyages = [] if voyage is None else [cell_text(row.at(voyage))[: limits.NAME] for row in table.rows]
    return Roster(voyages, has_marks=mentions("bollard", table.title("ship")))


def _offers_berths(read: ReadList) -> bool:
    """Whether `check` would take the list as a plan of its own, at berths."""
    if read.instance.geometry or read.instance.berths == 1 or any(entry.stay is None for entry in read.entries):
        return False
    with suppress(InputError):
        table = replace(read.columns.table(["berth"]), rows=read.table.rows)
        return all(berth_named(read.instance, table.text(row, "berth")) is not None for row in table.rows)
    return False


def _with_listed_stays(
    entries: list[Entry], table: Table, columns: Columns, options: ReadOptions, all_rows: list[Row]
) -> list[Entry]:
    """The entries with the list's own stays, where they can be read, to compare with those that the rates give."""
    stays = {}
    with suppress(InputError):
        field = columns.stay_field()
        values = Values(replace(columns.table(["arrival", field]), rows=table.rows), options, all_rows)
        time = values.times("arrival", "departure")
        hours = values.hours("stay")
        if field in values.table.columns:
            for row in table.rows:
                with suppress(InputError, TypeError):  # a TypeError if only one of the two times has a UTC offset
                    stay = hours(row) if field == "stay" else hours_from(time(row, "arrival"), time(row, field))
                    stays[row.line] = stay
    return [entry._replace(stay=stays.get(entry.row.line)) for entry in entries]


def _note_assumptions(table: Table, options: ReadOptions, terminal: Terminal, remarks: Remarks) -> None:
    if "ship" not in table.columns and "ship" not in options.columns:
        remarks.note("Ships are called by their line; --column ship=HEADER gives them their names.")
    if options.containers is not None:
        remarks.note(f"Every call has {options.containers:g} containers.")
    if options.stays:
        costs = (
            "waiting costs"
            if terminal.quays or options.keep or terminal.stay_cost or counts_promises(terminal)
            else "only waiting has a cost:"
        )
        remarks.note(f"Stays are as listed, and {costs} {terminal.waiting_cost:,.12g} an hour.")
        if {"arrival", "departure"} <= table.columns.keys() - options.columns.keys() and _has_unused_etb(table):
            remarks.note("A stay includes the list's own wait until ETB; --column arrival=ETB leaves that out.")
    else:
        rates = listing(f"{speed.rate:g}" for speed in terminal.offered_speeds())
        whose = "terminal's" if terminal.speeds or terminal.equipment else "paper's"
        remarks.note(f"Stays follow from the {whose} rates: {rates} containers an hour.")
    if table.columns.keys() & {"marks", "position"} and terminal.position_cost is None:
        remarks.note("Lying a whole quay's length from the listed position costs as much as an hour of waiting.")
    if not terminal.model_fields_set & {"berths", "quays"}:
        remarks.note(f"{terminal.berths} berths are assumed; --berths changes that.")


def _has_unused_etb(table: Table) -> bool:
    return any(match[0][0] not in table.columns["arrival"] for match in table.header_matches(["etb"]))
