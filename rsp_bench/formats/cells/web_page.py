"""The tables of a web page. A terminal's "Excel" download is often one."""

import re
from html.parser import HTMLParser

from rsp_bench.formats.cells.grids import Cell, Grid, Row, trimmed
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing, printable, quote


def is_web_page(text: str) -> bool:
    return text.lstrip()[:1] == "<" and bool(re.search(r"<t[dh][\s>]", text, re.IGNORECASE))


def declared_encoding(data: bytes) -> str | None:
    found = re.search(rb"""<meta[^<>]{0,200}charset\s*=\s*["']?([\w-]{1,30})""", data[:5000], re.IGNORECASE)
    name = found[1].decode().lower() if found else None
    # As a browser takes them.
    return {"euc-kr": "cp949", "gb2312": "gbk", "iso-8859-1": "cp1252", "us-ascii": "cp1252"}.get(name or "", name)


def page_grids(text: str, wanted: str | None) -> list[Grid]:
    """Several tables are sheets called 1, 2 and so on. A row's line is its number in the table."""
    page = _Page()
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # html.parser's way to refuse a broken declaration
        raise InputError("this web page is damaged. Save its table as CSV or .xlsx.") from None
    tables = [table.finished() for table in page.tables]
    grids = [Grid(iter(rows), sheet=str(at) if len(tables) > 1 else None) for at, rows in enumerate(tables, start=1)]
    if wanted and not (grids := [grid for grid in grids if (grid.sheet or "1") == wanted.strip()]):
        raise InputError(f"no table is called {quote(wanted)}. The tables are: {listing(range(1, len(tables) + 1))}.")
    return grids


class _Table:
    def __init__(self) -> None:
        self._rows: list[list[tuple[list[str], int, int]]] = []  # each cell's texts, columns and rows
        self.text: list[str] = []  # of the cell that is open
        self._hidden: set[int] = set()  # rows

    def begin_row(self, hidden: bool) -> None:
        self._rows.append([])
        self._hidden.update([len(self._rows)] * hidden)
        self.text = []

    def begin_cell(self, attributes: dict[str, str | None]) -> None:
        spans = (re.match(r"\s*(\d{1,4})", attributes.get(name) or "") for name in ("colspan", "rowspan"))
        columns, rows = (max(1, int(span[1])) if span else 1 for span in spans)
        self._rows, self.text = self._rows or [[]], []
        self._rows[-1].append((self.text, columns, rows))

    def finished(self) -> list[Row]:
        rows, above = [], dict[int, tuple[Cell, int]]()  # by column, a cell that spans rows and its last one
        for line, entries in enumerate(self._rows, start=1):
            above = {column: spanning for column, spanning in above.items() if spanning[1] >= line}
            cells, inherited, column = {at: cell for at, (cell, _) in above.items()}, frozenset(above), 0
            for texts, columns, spanned in entries:
                while column in cells:
                    column += 1
                limits.require_within("columns", column + columns, limits.COLUMNS)
                new = dict.fromkeys(range(column, column + columns), "") | {column: printable("".join(texts))}
                cells |= new
                above |= {at: (cell, line + spanned - 1) for at, cell in new.items()}
            if any(cell != "" for at, cell in cells.items() if at not in inherited):
                rows.append(
                    Row(
                        line,
                        trimmed([cells.get(at, "") for at in range(max(cells) + 1)]),
                        inherited,
                        line in self._hidden,
                    )
                )
        return rows


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []  # tables may be nested
        self._unseen: str | None = None  # the tag whose text is no part of a cell, until it closes

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        given = dict(attributes)
        hidden = "hidden" in given or bool(re.search(r"display\s*:\s*none", given.get("style") or "", re.IGNORECASE))
        if tag in ("tr", "td", "th"):
            self._unseen = None
        elif tag in ("script", "style", "sup") or (hidden and tag in ("span", "a", "font", "i", "b", "label")):
            self._unseen = self._unseen or tag
        if tag == "table":
            self._open.append(_Table())
            self.tables.append(self._open[-1])
        elif self._open and tag == "tr":
            self._open[-1].begin_row(hidden)
        elif self._open and tag in ("td", "th"):
            self._open[-1].begin_cell(given)
        elif tag in ("br", "p", "div"):
            self.handle_data("\n")

    def handle_endtag(self, tag: str) -> None:
        self._unseen = None if tag == self._unseen else self._unseen
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th"):
            self._open[-1].text = []

    def handle_data(self, text: str) -> None:
        if self._open and not self._unseen:
            self._open[-1].text.append(text)
