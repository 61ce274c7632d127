"""What to say when a list lacks a column that the plan needs."""

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.contents import mostly
from rsp_bench.formats.calls.movements import log_of_movements
from rsp_bench.formats.calls.split_times import with_its_other_half
from rsp_bench.formats.calls.words import meaning, mentions
from rsp_bench.formats.cells import dashes, dates
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.terminal import Terminal

# By field, the words of a header that speak for it and against it.
_SENSES = {"arrival": ("start", "end"), "departure": ("end", "start")}
_TOPICS = {"start": ("arrival", "berthing"), "end": ("departure",)}


def require_columns(table: Table, columns: Columns, options: ReadOptions, terminal: Terminal) -> None:
    if "arrival" not in table.columns and table.grid.nested:
        raise InputError(
            f"its records are nested, under {quote(table.grid.nested)}. Save the calls as a flat CSV file."
        )
    if "arrival" not in table.columns:
        raise _lacks_a_time(table, "arrival", "")
    if options.stays and not table.columns.keys() & {"departure", "stay"}:
        raise _lacks_a_time(table, "departure", f", or one of hours with --column stay=HEADER{_if_a_log(table)}")
    if not (options.stays or options.containers is not None or "containers" in table.columns):
        advice = "Name it with --column containers=HEADER, or give every call the same with --containers N."
        log = "" if columns.has("departure") else _if_a_log(table)
        error = table.lacks(
            "containers", f"{advice} If the list says when ships leave, --stays listed needs none{log}."
        )
        raise error.mended_by(stays="listed") if _candidates(table) else error
    if terminal.quays and not table.columns.keys() & {"length", "marks"}:
        advice = "--column length=HEADER, or those of bow and stern with --column marks=BOW+STERN"
        raise table.lacks(
            "length", f"A quay needs the ships' lengths. Name their column with {advice}; or use --berths N."
        )


def _if_a_log(table: Table) -> str:
    return f". But {log}" if (log := log_of_movements(table)) else ""


def _lacks_a_time(table: Table, field: str, advice: str) -> InputError:
    dated = _candidates(table)
    there = f" There are dates in: {listing(map(table.heading, dated))}." if dated else ""
    error = table.lacks(field, f"Name it with --column {field}=HEADER{advice}.{there}")
    if (column := _likeliest(table, field, dated)) is None:
        return error
    header = "+".join(map(table.heading, with_its_other_half(table, field, column)))
    return error.mended_by(f"takes {quote(header)} for the {field}", columns={field: header})


def _candidates(table: Table) -> list[int]:
    """The columns of dates other than the arrival's. A column of spans always counts, since it has both times."""
    return [
        at
        for at in range(len(table.header.cells))
        if mostly(table, at, dashes.span)
        or (at not in table.columns.get("arrival", ()) and mostly(table, at, dates.is_date))
    ]


def _likeliest(table: Table, field: str, dated: list[int]) -> int | None:
    """The column of dates that most likely holds the field, or None.

    One whose header says something else is ruled out. Of several that say nothing, the first may be an arrival.
    """

    def says(sense: str, column: int) -> bool:
        header = table.heading(column)
        return mentions(sense, header) or any(meaning(topic, header) for topic in _TOPICS[sense])

    own, opposite = _SENSES[field]
    possible = [at for at in dated if not says(opposite, at) and not mentions("no_call_time", table.heading(at))]
    if telling := [at for at in possible if says(own, at) or mostly(table, at, dashes.span)]:
        return telling[0]
    if named := [at for at in possible if any(mentions(topic, table.heading(at)) for topic in _TOPICS[own])]:
        return named[0]
    return possible[0] if len(possible) == 1 or (possible and field == "arrival") else None
