"""The calls that --pin picks, with the places that the list gives them."""

import math
import re
from collections.abc import Callable

from rsp_bench.formats.calls.picking import matching
from rsp_bench.formats.calls.rows import Entry
from rsp_bench.formats.calls.words import bare, meaning, words
from rsp_bench.formats.cells.grids import cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.rows import berth_called
from rsp_bench.formats.remarks import Remarks
from rsp_bench.problem.errors import InputError, in_a_shell, listing, quote
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.replanning import Place


def pinned(
    table: Table, entries: list[Entry], instance: Instance, options: ReadOptions, remarks: Remarks
) -> dict[int, Place]:
    """`table` has the rows of the entries, and the column of berths if there is one."""
    if not options.pin:
        return {}
    lines = {row.line for row in matching(table, table.rows, options.pin, "--pin", remarks)}
    berth_of = _berth_reader(table, instance, remarks)
    return {
        ship: Place(berth_of(entry), math.nan if entry.call.position is None else entry.call.position)
        for ship, entry in enumerate(entries)
        if entry.row.line in lines
    }


def at_the_quay(table: Table) -> dict[int, str]:
    """By call, the --pin that picks it, if a column of states says that its ship is at the quay."""
    for column in range(len(table.header.cells)):
        if meaning("status", heading := table.heading(column)):
            states = enumerate(cell_text(row.at(column)) for row in table.rows)
            if there := {ship: state for ship, state in states if bare(state) in words("at_the_quay")}:
                return {ship: f"--pin {in_a_shell(f'{heading}={state}')}" for ship, state in there.items()}
    return {}


def _berth_reader(table: Table, instance: Instance, remarks: Remarks) -> Callable[[Entry], int]:
    """On a quay, the list's own word has confined each call already."""
    if instance.geometry or "berth" not in table.columns:
        return lambda _: -1
    texts = {text: _berth(instance, text) for row in table.rows if (text := table.text(row, "berth"))}
    title, ours = table.title("berth"), listing(map(instance.berth_name, range(instance.berths)))
    unknown = [text for text, berth in texts.items() if berth is None]
    if unknown and (not instance.berth_names or len(unknown) == len(texts)):
        remarks.warn(
            f"{quote(title)} has {listing(unknown, most=5)}, and the berths are {ours}, so it gives no pinned call its "
            "place. Give the berths the list's names in a terminal file, or ignore that column with --column berth="
        )
        return lambda _: -1
    if not instance.berth_names and (told := [text for text in texts if not text.isdecimal()]):
        remarks.note(f"In {title}, {told[0]} is read as berth {(texts[told[0]] or 0) + 1}.")

    def read(entry: Entry) -> int:
        if (berth := texts.get(text := table.text(entry.row, "berth"), -1)) is None:
            raise InputError(
                f"the pinned call on line {entry.row.line} lies at {quote(text)}, and the berths are {ours}. "
                f"Add that berth, or leave the call out with --where {in_a_shell(f'{title}!={text}')}"
            )
        return berth

    return read


def _berth(instance: Instance, text: str) -> int | None:
    """The side alongside may follow in parentheses. Berths without names are told by the number, as in T2."""
    alone = re.sub(r"\(.*?\)", "", text).strip()
    if instance.berth_names:
        called = (berth_called(instance.berth_names, each) for each in (text, alone))
        return next((berth for berth in called if berth is not None), None)
    number = re.fullmatch(r"\D*(\d{1,3})\D*", alone, re.ASCII)
    return int(number[1]) - 1 if number and 1 <= int(number[1]) <= instance.berths else None
