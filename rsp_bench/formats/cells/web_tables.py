"""The tables of a web page, as a browser lays them out."""

import re
from collections.abc import Iterator

from selectolax.lexbor import LexborHTMLParser, LexborNode

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, printable, quote
from rsp_bench.formats.cells.grids import Cell, Grid, Row
from rsp_bench.formats.cells.spans import Room, Spans
from rsp_bench.formats.cells.web_styles import Hidden, hidden_in

_NO_TEXT = ("script", "style", "title", "iframe", "sup")  # a <sup> marks a footnote
_ON_A_NEW_LINE = ("br", "hr", "p", "div", "li", "td", "th")


def table_grids(text: str, wanted: str | None) -> list[Grid]:
    """The grids of a page's tables. A hidden one counts if it is asked for, or if none with several rows is shown."""
    page = LexborHTMLParser(text)
    hidden = hidden_in(page, tags=text.count("<"))
    room = Room()
    tables = {str(number): table for number, table in enumerate(page.css("table"), start=1)}
    unseen = _unseen(list(tables.values()), hidden)
    if wanted and wanted.strip() not in tables:
        raise InputError(f"no table is called {quote(wanted)}. The tables are: {listing(tables)}.")
    if wanted:
        chosen = [wanted.strip()]
        unseen = set()
    else:
        shown = [name for name, table in tables.items() if table.mem_id not in unseen]
        chosen = shown if unseen and any(_has_several_rows(tables[name]) for name in shown) else list(tables)
    return [
        Grid(
            _rows(tables[name], hidden, tables[name].mem_id in unseen, room),
            sheet=name if len(tables) > 1 else None,
            hidden_columns=_hidden_columns(tables[name], hidden),
        )
        for name in chosen
    ]


def _unseen(tables: list[LexborNode], hidden: Hidden) -> set[int]:
    """The tables that are hidden, or inside something that is. Each comes after the table around it."""
    known: dict[int, bool] = {}
    for table in tables:
        node: LexborNode | None = table
        while node is not None and node.mem_id not in known and node.mem_id not in hidden.unseen:
            node = node.parent
        known[table.mem_id] = node is not None and known.get(node.mem_id, True)
    return {table for table, unseen in known.items() if unseen}


def _children(node: LexborNode, *tags: str) -> list[LexborNode]:
    return [child for child in node.iter() if child.tag in tags]


def _row_groups(table: LexborNode) -> list[LexborNode]:
    """The table's groups of rows as shown: the first head on top and the first foot last, wherever they are written."""
    head = _children(table, "thead")[:1]
    foot = _children(table, "tfoot")[:1]
    moved = {group.mem_id for group in head + foot}
    return [*head, *(each for each in _children(table, "thead", "tbody", "tfoot") if each.mem_id not in moved), *foot]


def _has_several_rows(table: LexborNode) -> bool:
    """Whether the table has several rows of several cells, which a menu or a frame around the page seldom has."""
    rows = (row for group in _row_groups(table) for row in _children(group, "tr"))
    return sum(len(_children(row, "td", "th")) > 1 for row in rows) > 1


def _span(node: LexborNode, name: str) -> int:
    found = re.match(r"\s*\+?0*(\d{1,7})", node.attrs.get(name) or "", re.ASCII)
    return int(found[1]) if found else 1


def _hidden_columns(table: LexborNode, hidden: Hidden) -> frozenset[int]:
    columns = set[int]()
    first = 0
    for group in _children(table, "colgroup"):
        for each in _children(group, "col") or [group]:
            end = min(first + max(1, _span(each, "span")), limits.COLUMNS)
            if {group.mem_id, each.mem_id} & hidden.unseen:
                columns.update(range(first, end))
            first = end
    return frozenset(columns)


def _rows(table: LexborNode, hidden: Hidden, all_hidden: bool, room: Room) -> Iterator[Row]:
    spans = Spans(room)
    end = 0
    for group in _row_groups(table):
        rows = _children(group, "tr")
        first = end + 1
        end += len(rows)
        for line, row in enumerate(rows, start=first):
            cells = dict[int, Cell]()
            spanning = []
            covered = spans.covered(line)
            column = 0
            for cell in _children(row, "td", "th"):
                if cell.mem_id in hidden.without_room:
                    continue
                while column in covered:
                    column += 1
                columns = range(column, column + max(1, _span(cell, "colspan")))
                limits.require_within("columns", columns.stop, limits.COLUMNS)
                cells[column] = _text(cell, hidden)
                height = _span(cell, "rowspan")
                if height != 1:  # a span ends with its group of rows, and one of 0 reaches that far
                    spanning.append((columns, cells[column], min(line + height - 1, end) if height else end))
                column = columns.stop
            if shown := spans.row(line, cells, all_hidden or bool({group.mem_id, row.mem_id} & hidden.unseen)):
                yield shown
            else:
                room.take(column)  # for the time that it took
            for span in spanning:
                spans.begin(*span)


def _text(cell: LexborNode, hidden: Hidden) -> str:
    """The cell's text. A table inside it is left out, unless that is all it holds and only frames a value or two."""
    text, tables = _text_and_tables(cell, hidden)
    if text or len(tables) != 1 or _span(cell, "colspan") > 1:
        return text
    rows = [row for group in _row_groups(tables[0]) for row in _children(group, "tr")]
    is_a_frame = sum(len(_children(row, "td", "th")) for row in rows) <= 2
    return _text_and_tables(tables[0], hidden)[0] if is_a_frame else ""


def _text_and_tables(element: LexborNode, hidden: Hidden) -> tuple[str, list[LexborNode]]:
    texts = []
    tables = []
    to_visit: list[LexborNode | None] = [element]  # None stands for the end of a line
    while to_visit:
        if (node := to_visit.pop()) is None:
            texts.append("\n")
        elif node.is_text_node:
            texts.append(node.text_content or "")
        elif (tag := node.tag) in _NO_TEXT or node.mem_id in hidden.unseen:
            continue
        elif tag == "table" and node is not element:
            tables.append(node)
        else:
            children = reversed(list(node.iter(include_text=True)))
            to_visit += [None, *children, None] if tag in _ON_A_NEW_LINE else children
    return printable("".join(texts)), tables
