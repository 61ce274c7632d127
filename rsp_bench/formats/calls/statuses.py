"""What a list's status says of each call, in any of the languages of words.toml."""

import re
from collections import Counter
from functools import cache

from rsp_bench.formats.calls.words import bare, meaning, words
from rsp_bench.formats.cells.grids import cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import is_nothing
from rsp_bench.formats.remarks import Remarks
from rsp_bench.problem.commitments import State
from rsp_bench.problem.errors import in_a_shell, listing, quote

_KEYS = {State.GONE: ("gone",), State.ALONGSIDE: ("at_the_quay",), State.NOT_IN: ("expected", "at_anchor")}


@cache
def state_of(status: str) -> State | None:
    """A remark may follow, as in "Working (3 cranes)". "Arrived - at anchor" is not in yet."""
    for parts in ([status], re.split(r"[(\[,;:/]| [-–] ", status[:200])):
        said = {state for part in parts for state, keys in _KEYS.items() if bare(part) in words(*keys)}
        if said == {State.ALONGSIDE, State.NOT_IN} and any(bare(part) in words("at_anchor") for part in parts):
            return State.NOT_IN
        if len(said) == 1:
            return said.pop()
    return None


def status_column(table: Table) -> int | None:
    """Of several, the one with the most values that we know."""
    columns = [at for at in range(len(table.header.cells)) if meaning("status", table.heading(at))]
    known = {at: sum(state_of(cell_text(row.at(at))) is not None for row in table.rows) for at in columns}
    return max(known, key=known.__getitem__, default=None)


def statuses(table: Table, remarks: Remarks) -> list[State | None]:
    """For each row. Says how each value was taken."""
    if (column := status_column(table)) is None:
        return [None] * len(table.rows)
    texts = ["" if is_nothing(cell := row.at(column)) else cell_text(cell) for row in table.rows]
    counts, title = Counter(filter(None, texts)), table.heading(column)
    taken = {state: [text for text in counts if state_of(text) == state] for state in _KEYS}
    if told := [f"{listing(values, most=6)} means {state.words}" for state, values in taken.items() if values]:
        remarks.note(f"In {title}, {'; '.join(told)}.")
    if unknown := [f"{quote(text)} ({count:,})" for text, count in counts.items() if state_of(text) is None]:
        remarks.warn(
            f"{title} has {listing(unknown, most=6)}, which we do not know, so other signs decide whether those calls "
            "have started. Write Sailed, Working or Expected, or pick the calls that are alongside with --pin."
        )
    return list(map(state_of, texts))


def at_the_quay(table: Table) -> dict[int, str]:
    """By call, the --pin that picks it, if its status says that the ship is at the quay."""
    if (column := status_column(table)) is None:
        return {}
    texts = enumerate(cell_text(row.at(column)) for row in table.rows)
    there = {ship: text for ship, text in texts if state_of(text) == State.ALONGSIDE}
    return {ship: f"--pin {in_a_shell(table.filter(column, '=', text))}" for ship, text in there.items()}
