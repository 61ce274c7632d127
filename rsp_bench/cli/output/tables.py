"""Tables for the console. One that is too wide goes on in further parts, so that no number is ever cut short."""

from collections.abc import Iterable, Iterator
from functools import partial

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from rsp_bench.cli.output.console import out
from rsp_bench.report.names import told_apart
from rsp_bench.report.text_table import Entry, Tabular

_SHORTEST_NAME = 20
_LONGEST_NAME = 28


def show_first_that_fits(tables: Iterable[Tabular]) -> None:
    """Show the first table that fits the console, or else the last one in parts."""
    for table in map(_narrowed, tables):
        if _fits(table):
            break
    show(table)


def show(table: Tabular) -> None:
    table = _with_short_names(_narrowed(table))
    out.print(table.title, style="bold", soft_wrap=True)
    parts = table.parts([width + 1 for width in _widths(table)], out.width + 1)
    out.print(Text("\n\n").join(Text("\n").join(_lines(part)) for part in parts), soft_wrap=True)
    starred = any(entry.best for row in table.rows for entry in row)
    note = f"* marks the lowest of a case. {table.note}" if starred else table.note
    if note:
        out.print(note.strip(), style="dim")
    out.print()


def _with_short_names(table: Tabular) -> Tabular:
    """The table with long names cut short, in the header and the first column. Names that differ stay different."""
    headers = told_apart(table.header, partial(_shortened, width=_LONGEST_NAME - 1), "..")
    names = told_apart((row[0].text for row in table.rows), partial(_shortened, width=_widths(table)[0]), "..")
    rows = [[row[0]._replace(text=names[row[0].text]), *row[1:]] for row in table.rows]
    return table._replace(header=[headers[each] for each in table.header], rows=rows)


def _fits(table: Tabular) -> bool:
    return sum(_widths(table)) + len(table.header) - 1 <= out.width


def _narrowed(table: Tabular) -> Tabular:
    """The table, without its thousands separators if it is too wide with them."""
    return table if _fits(table) else table.without_separators()


def _column(table: Tabular, at: int) -> list[str]:
    """The texts of one column: its header and its entries, with room for their marks."""
    entries = [row[at] for row in table.rows]
    blank = " " if any(entry.best or entry.mark for entry in entries) else ""
    return [table.header[at] + blank, *(entry.text + ("*" if entry.best else entry.mark or blank) for entry in entries)]


def _widths(table: Tabular) -> list[int]:
    """The width of each column. Long names give way, as far as that keeps the table in one part."""
    widths = [min(max(map(cell_len, _column(table, at))), _LONGEST_NAME) for at in range(len(table.header))]
    room = out.width - sum(widths[1:]) - len(widths) + 1  # for the first column
    if room >= _SHORTEST_NAME:
        widths[0] = min(max(map(cell_len, _column(table, 0))), room)
    return widths


def _lines(table: Tabular) -> Iterator[Text]:
    widths = _widths(table)
    gap = Text("  " if sum(widths) + 2 * (len(widths) - 1) <= out.width else " ")
    columns = [[_fitted(text, width, at == 0) for text in _column(table, at)] for at, width in enumerate(widths)]
    rule = Text("-" * (sum(widths) + len(gap) * (len(widths) - 1)), "dim")
    header, *rows = zip(*columns, strict=True)
    yield gap.join(Text(text, "bold") for text in header)
    for at, (texts, entries) in enumerate(zip(rows, table.rows, strict=True)):
        if at in (0, len(rows) - table.totals):
            yield rule
        yield gap.join(map(Text, texts, map(_style, entries)))


def _style(entry: Entry) -> str:
    if entry.best:
        return "bold green"
    return "bold" if entry.mark else ""


def _shortened(text: str, width: int) -> str:
    """The text with its middle cut out if it is too wide. The end stays: it often tells a label from the next."""
    if cell_len(text) <= width:
        return text
    return set_cell_size(set_cell_size(text, width // 2 - 2) + ".." + text[-(width // 2) :], width).rstrip()


def _fitted(text: str, width: int, left: bool) -> str:
    text = _shortened(text, width)
    padding = " " * (width - cell_len(text))
    return text + padding if left else padding + text
