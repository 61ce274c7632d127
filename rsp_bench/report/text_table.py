"""A table of texts, which the console, the web page, Markdown and LaTeX each draw in their own way."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

_MOST_COLUMNS = 12
_SEPARATOR = re.compile(r"(?<=\d),(?=\d)")


class Entry(NamedTuple):
    text: str
    best: bool = False
    mark: str = ""
    deviation: str = ""  # shown after a ±


class Tabular(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[Entry]]
    note: str = ""
    keys: int = 1  # the leading columns that say what a row is about
    totals: int = 0  # the last rows, which sum up the others
    block: int = 1  # so many rows belong together
    spans: tuple[str, ...] = ()  # headers above the header, each over an equal share of the columns after the keys

    def _columns(self, begin: int, end: int) -> "Tabular":
        """The table with only its keys and the columns from `begin` up to `end`."""
        rows = [row[: self.keys] + row[begin:end] for row in self.rows]
        return self._replace(header=self.header[: self.keys] + self.header[begin:end], rows=rows)

    def parts(self, widths: Sequence[float], room: float) -> Iterator["Tabular"]:
        """The table, cut into parts that each have the keys and as many of the next columns as there is room for."""
        begin = self.keys
        for end in range(self.keys + 1, len(widths)):
            if sum(widths[: self.keys]) + sum(widths[begin : end + 1]) > room:
                yield self._columns(begin, end)
                begin = end
        yield self._columns(begin, len(widths))

    def without(self, *headers: str) -> "Tabular":
        """The table without these columns. Where two have the same header, only the first is dropped."""
        dropped = {self.header.index(each) for each in headers if each in self.header}
        kept = [at for at in range(len(self.header)) if at not in dropped]
        rows = [[row[at] for at in kept] for row in self.rows]
        keys = sum(at < self.keys for at in kept)
        return self._replace(header=[self.header[at] for at in kept], rows=rows, keys=keys)

    def without_separators(self) -> "Tabular":
        """The narrower table whose numbers have no commas."""

        def narrowed(entry: Entry) -> Entry:
            return entry._replace(text=_SEPARATOR.sub("", entry.text), deviation=entry.deviation.replace(",", ""))

        return self._replace(rows=[[name, *map(narrowed, others)] for name, *others in self.rows])

    def noting(self, more: str) -> "Tabular":
        return self._replace(note=f"{self.note} {more}".strip())

    def turned(self, corner: str) -> "Tabular":
        """The table on its side, with only the first of its keys. `corner` heads the new first column."""
        rows = [[Entry(self.header[at]), *(row[at] for row in self.rows)] for at in range(self.keys, len(self.header))]
        return Tabular(self.title, [corner, *(row[0].text for row in self.rows)], rows, self.note)

    def upright(self, corner: str) -> "Tabular":
        """The table, turned on its side if it has many columns and fewer rows."""
        return self.turned(corner) if len(self.header) - self.keys > max(_MOST_COLUMNS, len(self.rows)) else self


def plain(*texts: object) -> list[Entry]:
    return [Entry(str(text)) for text in texts]


def total_label(label: str, cases: Collection[str]) -> str:
    """A name for a row that sums up, and that no case has."""
    while label.casefold() in map(str.casefold, cases):
        label += " (all cases)"
    return label


def cost_decimals(cost: float) -> int:
    """The decimals to show of costs of about this size."""
    if cost >= 1e5:
        return 0
    return 1 if cost >= 1e3 else 2


def percent(value: float | None, digits: int = 2) -> str:
    if value is None:
        return "-"
    if math.isinf(value):
        return "infinite"
    if 0 < value < 0.5 * 10**-digits:
        return f"<{10**-digits:g}%"  # "0.00%" would claim the optimum
    return f"{value:,.{digits if abs(value) < 100 else 0}f}%"


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "-"
    if seconds >= 1:
        return f"{seconds:,.1f} s"
    decimals = 0 if seconds >= 0.01 else 1
    return f"{seconds * 1000:.{decimals}f} ms"


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
