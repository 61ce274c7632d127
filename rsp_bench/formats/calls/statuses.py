"""What a list's status says of each call, in any of the languages of words.toml."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from rsp_bench.base.errors import in_a_shell, listing, quote
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.words import bare, words
from rsp_bench.formats.cells.grids import cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import is_nothing
from rsp_bench.planning.records import Status


@lru_cache(maxsize=20_000)
def status_of(text: str) -> Status | None:
    """The status that a text names, or None.

    A remark may follow, as in "Working (3 cranes)". But "Sailed (expected)" is unknown.
    """
    for parts in ([text], re.split(r"[(\[,;:/]| [-–] ", text[:200])):
        said = [status for status in Status if any(bare(part) in words(status.value) for part in parts)]
        if said and (said[-1].has_berthed or not said[0].has_berthed):
            return said[0]
    return None


def statuses(table: Table, column: int | None, remarks: Remarks) -> list[Status | None]:
    """Each row's status. A note says how each value was taken."""
    if column is None:
        return [None] * len(table.rows)
    texts = ["" if is_nothing(cell := row.at(column)) else cell_text(cell) for row in table.rows]
    counts = Counter(filter(None, texts))
    title = table.heading(column)
    taken: dict[str, list[str]] = {status.meaning: [] for status in Status}
    for text in counts:
        if status := status_of(text):
            taken[status.meaning].append(text)
    if told := [f"{listing(values, most=6)} means {meaning}" for meaning, values in taken.items() if values]:
        remarks.note(f"In {title}, {'; '.join(told)}.")
    if unknown := [f"{quote(text)} ({count:,})" for text, count in counts.items() if not status_of(text)]:
        remarks.warn(
            f"{title} has {listing(unknown, most=6)}, which we do not know, so other signs decide whether those calls "
            "have started. Write Sailed, Working or Expected, or pick the calls that are alongside with --pin."
        )
    return list(map(status_of, texts))


def unnamed_statuses(table: Table) -> Iterator[str]:
    """A warning for each column that seems to hold statuses. Its header may say that they are those of the customs."""
    for column in range(len(table.header.cells)):
        found = [status for row in table.rows if (status := status_of(cell_text(row.at(column))))]
        if len({status.meaning for status in found}) > 1 and 2 * len(found) > len(table.rows):
            option = in_a_shell(f"status={table.heading(column)}")
            yield f"{quote(table.heading(column))} is not read. If it says which ships are in, add --column {option}"


def at_the_quay(table: Table, column: int) -> dict[int, str]:
    """For each call whose status says that the ship is at the quay, the --pin that picks it."""
    texts = enumerate(cell_text(row.at(column)) for row in table.rows)
    there = {ship: text for ship, text in texts if status_of(text) == Status.AT_THE_QUAY}
    return {ship: f"--pin {in_a_shell(table.filter(column, '=', text))}" for ship, text in there.items()}
