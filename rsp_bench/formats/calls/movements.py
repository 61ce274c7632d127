"""A log of movements, with one row for a ship's arrival and another for its departure, is no call list."""

import re

from rsp_bench.base.errors import in_a_shell, lines, quote
from rsp_bench.base.remarks import Doubt
from rsp_bench.formats.calls.words import bare, meaning, words
from rsp_bench.formats.cells.table import Table, lines_by_value

_MOST_KINDS = 10  # of movement


def log_of_movements(table: Table) -> Doubt | None:
    """A warning if the table is a log of movements. Ask only about a list that has no column of departures."""
    for column in range(len(table.header.cells)):
        heading = table.heading(column)
        kinds = lines_by_value(table.rows, column)
        if not heading or len(kinds) > _MOST_KINDS:
            continue
        inward = {kind: at for kind, at in kinds.items() if _means(kind, "inward", "arrival", "berthing")}
        outward = {line for kind, at in kinds.items() if _means(kind, "outward", "departure") for line in at}
        arrivals = {line for at in inward.values() for line in at}
        if not (arrivals and outward) or 2 * len(arrivals | outward) < len(table.rows):
            continue
        # A status says Arrived and Sailed too, and a column of classes has A and D, but of different ships.
        doubtful = meaning("status", heading) or any(len(kind) == 1 and kind.isascii() for kind in inward)
        came, left = ({table.text(row, "ship") for row in table.rows if row.line in at} for at in (arrivals, outward))
        if doubtful and 2 * len(came & left - {""}) < len(left):
            continue
        only = table.filter(column, "=", max(inward, key=lambda kind: len(inward[kind])))
        return Doubt(
            f"this is a log of movements, and no list of calls: {quote(heading)} has departures on {lines(outward)}, "
            f"each of which would be planned as another call. Keep the arrivals with --where {in_a_shell(only)}"
        ).mended_by("keeps only the arrivals of a log of movements", where=[only])
    return None


def _means(text: str, direction: str, *topics: str) -> bool:
    """Whether the text names that direction or a topic. For a topic its first word will do, as in Arrival from sea."""
    return bare(text) in words(direction) or any(
        meaning(topic, each) for topic in topics for each in (text, re.split(r"\W", text)[0])
    )
