"""A table of texts, which the console, the web page, Markdown and LaTeX each draw in their own way."""

import math
from typing import NamedTuple


class Entry(NamedTuple):
    text: str
    best: bool = False
    mark: str = ""


class Tabular(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[Entry]]
    note: str = ""
    keys: int = 1  # the leading columns that say what a row is about

    def columns(self, begin: int, end: int) -> "Tabular":
        """The keys, and some of the other columns."""
        rows = [row[: self.keys] + row[begin:end] for row in self.rows]
        return self._replace(header=self.header[: self.keys] + self.header[begin:end], rows=rows)


def plain(*texts: object) -> list[Entry]:
    return [Entry(str(text)) for text in texts]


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
    return f"{seconds:,.1f} s" if seconds >= 1 else f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
