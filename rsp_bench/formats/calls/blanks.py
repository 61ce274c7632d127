"""Cells that a list leaves empty because another cell speaks for them: the first of a group, or an estimate."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from rsp_bench.base.errors import lines, quote
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.words import meaning
from rsp_bench.formats.cells.grids import Cell, Row, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import is_nothing
from rsp_bench.formats.options import ReadOptions

_ENDS = ("arrival", "departure")


def with_groups_filled(table: Table, options: ReadOptions, remarks: Remarks) -> Table:
    """The table with a terminal's name filled down, where it stands only in the first row of its calls.

    A column of --where or --pin that looks like that only gets a warning, since an empty cell may mean just that.
    """
    asked = (table.header_matches([each.header]) for each in (*options.where, *options.pin) if each.value)
    filtered = {match[0][0] for each in asked for match in each}
    terminals = {at for at in range(len(table.header.cells)) if meaning("terminal", table.heading(at))}
    for column in sorted(filtered | terminals):
        rows = [row for row in table.rows if _has_several_cells(row)]
        if not (empty := _below_a_group(rows, column)):
            continue
        if column in terminals:
            table = _filled_down(table, column, empty, remarks)
        elif len(rows) - len(empty) > 1 and not meaning("status", table.heading(column)):
            remarks.warn(
                f"{quote(table.heading(column))} is empty on {lines(empty)}, which counts as no value. "
                "If each value stands for the rows below it too, write it into them."
            )
    return table


def with_days_filled(table: Table, remarks: Remarks) -> Table:
    """The table with the arrival's day filled down, where the time has its own column and the day is written once."""
    if len(columns := table.columns["arrival"]) == 2:
        timed = [row for row in table.rows if any(map(str.isdigit, cell_text(row.at(columns[1]))))]
        if empty := _below_a_group(timed, columns[0]):
            return _filled_down(table, columns[0], empty, remarks)
    return table


def _has_several_cells(row: Row) -> bool:
    return sum(cell != "" for cell in row.cells) > 1


def _below_a_group(rows: Sequence[Row], column: int) -> set[int]:
    """The lines of the empty cells, if the first is filled and no value stands twice running."""
    values = [cell for row in rows if (cell := row.at(column)) != ""]
    grouped = bool(rows) and rows[0].at(column) != "" and len(values) == sum(1 for _ in groupby(values))
    return {row.line for row in rows if row.at(column) == ""} if grouped else set()


def _filled_down(table: Table, column: int, empty: set[int], remarks: Remarks) -> Table:
    rows = []
    above = table.rows[0].at(column)
    for row in table.rows:
        if row.at(column) != "" and _has_several_cells(row):
            above = row.at(column)
        rows.append(_with(row, {column: above}) if row.line in empty else row)
    remarks.note(f"An empty {table.heading(column)} is taken from the row above, on {lines(empty, most=8)}.")
    return replace(table, rows=rows)


def with_times_paired(table: Table, columns: Columns, options: ReadOptions, remarks: Remarks) -> Table:
    """The table with an arrival and a departure of one kind, both actual or both estimated, if the list allows.

    An empty actual time falls back on its estimate.
    """
    kinds = {field: columns.kind(field, table.columns[field]) for field in _ENDS if field in table.columns}
    if set(kinds.values()) == {"estimated", "actual"}:
        for field, other in (_ENDS[::-1], _ENDS):
            if field not in options.columns and (alike := columns.best(field, kinds[other])):
                table = table.with_columns(**{field: alike})
                kinds[field] = kinds[other]
                break
        else:
            pair = " and ".join(f"{quote(table.title(field))} is {kinds[field]}" for field in _ENDS)
            remarks.warn(f"{pair}, so a ship's delay changes its stay. --column FIELD=HEADER takes others.")
    for field in kinds:
        stand_in = columns.stand_in(field, table.columns[field])
        if len(stand_in) == len(table.columns[field]):
            table = _with_stand_ins(table, field, stand_in, remarks)
    return table


def _with_stand_ins(table: Table, field: str, other: tuple[int, ...], remarks: Remarks) -> Table:
    pairs = list(zip(table.columns[field], other, strict=True))
    empty = {
        row.line
        for row in table.rows
        if all(map(is_nothing, table.cells(row, field))) and not is_nothing(row.at(other[0]))
    }
    if empty:
        title = "+".join(map(table.heading, other))
        remarks.note(f"An empty {table.title(field)} is taken from {title}, on {lines(empty, most=8)}.")
    rows = [
        _with(row, {at: row.at(source) for at, source in pairs}) if row.line in empty else row for row in table.rows
    ]
    return replace(table, rows=rows)


def _with(row: Row, cells: dict[int, Cell]) -> Row:
    return row._replace(cells=[cells.get(at, row.at(at)) for at in range(max(len(row.cells), max(cells) + 1))])
