"""Tables for a paper of one's own, laid out to fit a page of LaTeX's article class. They need only booktabs."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from rsp_bench.report.latex_text import escape, shortened, width_of
from rsp_bench.report.names import told_apart
from rsp_bench.report.text_table import Entry, Tabular

# All in points.
_PAGE_WIDTH = 345
_COLUMN_WIDTH = 229
_PAGE_HEIGHT = 545
_LINE = 9.5
_SMALL_LINE = 6.25
_CAPTION_LINE = 12
_RULES = 30
_BETWEEN_BLOCKS = 3
_NARROW_GAP = 4  # between columns
_CLEAR_GAP = 6  # below it, the numbers of two columns are hard to tell apart
_USUAL_GAP = 12
_MARK = 6
_LONGEST_NAME = 130

_SMALL = 0.87  # the width of a deviation on a row of its own, over that of the usual font
_CAPTION_SCALE = 1.2  # the same for a caption
_HEADER_LETTERS = 9  # on a line
_FLOATS = 10  # LaTeX holds back no more than 18 at once
_PREAMBLE = r"% Needs \usepackage{booktabs}. Names in other scripts need LuaLaTeX or XeLaTeX, and a font that has them."
_MARKS = {"−": "-", "≈": r"\approx"}


def latex_tables(tables: Iterable[Sequence[Tabular]]) -> str:
    """The text of a .tex file. Each table comes in some layouts, and the first that is cut the least is taken."""
    lines = [_PREAMBLE]
    floats = (each for layouts in tables for each in _floats(layouts))
    for number, float_lines in enumerate(floats):
        if number and number % _FLOATS == 0:
            lines.append(r"\clearpage")
        lines += float_lines
    return "\n".join(lines) + "\n"


def with_deviations_below(table: Tabular) -> Tabular:
    """A narrower layout, in which the deviations have rows of their own."""
    body = _body_rows(table)
    rows = []
    for row in table.rows[:body]:
        rows.append([entry._replace(deviation="") for entry in row])
        rows.append([Entry("", deviation=entry.deviation) for entry in row])
    return table._replace(rows=rows + table.rows[body:], block=2)


def _floats(layouts: Sequence[Tabular]) -> Iterator[list[str]]:
    """The lines of each float that one table needs, in the layout that is cut the least."""
    options = (each for layout in map(_with_short_names, layouts) for each in (layout, layout.without_separators()))
    possible = filter(None, map(_side_by_side, options))
    parts = min(possible, key=_drawbacks)
    caption = _caption(parts[0])
    label = _label(parts[0])
    for part in parts:
        room = _room(part)
        for page in _pages(part, caption):
            yield _float(page, caption, label, room)
            caption = f"{_with_short_words(part.title)}, continued."
            label = ""


def _drawbacks(parts: list[Tabular]) -> tuple[int, int, int, bool]:
    """What speaks against a layout, with the worst first."""
    first = parts[0]
    columns_cut_off = sum(len(part.header) - part.keys for part in parts[1:])
    pages = len(list(_pages(first, _caption(first))))
    is_cramped = _gap(first, _room(first)) < _CLEAR_GAP
    return len(parts), columns_cut_off, pages, is_cramped


def _caption(table: Tabular) -> str:
    return f"{_with_short_words(table.title)}. {_with_short_words(table.note)}".strip()


def _label(table: Tabular) -> str:
    """The command that names the table after its title, so that a paper can refer to it."""
    words = re.findall("[a-z0-9]+", table.title.partition(",")[0].lower())
    return rf"\label{{tab:{'-'.join(words[:8])}}}"


def _with_short_words(text: str) -> str:
    """The text without a word that no line of a caption could hold."""
    return " ".join(shortened(word, _LONGEST_NAME) for word in text.split())


def _with_short_names(table: Tabular) -> Tabular:
    short = partial(told_apart, fit=partial(shortened, points=_LONGEST_NAME), dots="..")
    headers = {"": ""} | short(filter(None, [*table.header, *table.spans]))
    names = {"": ""} | short(row[0].text for row in table.rows if row[0].text)
    return table._replace(
        header=[headers[each] for each in table.header],
        spans=tuple(headers[each] for each in table.spans),
        rows=[[row[0]._replace(text=names[row[0].text]), *row[1:]] for row in table.rows],
    )


def _side_by_side(table: Tabular) -> list[Tabular]:
    """The table, cut into parts that fit the page's width. A table with spans cannot be cut, and so may give none."""
    parts = list(table.parts([width + _NARROW_GAP for width in _widths(table)], _PAGE_WIDTH + _NARROW_GAP))
    return [] if table.spans and len(parts) > 1 else parts


def _pages(table: Tabular, caption: str) -> Iterator[Tabular]:
    """The table, cut into parts of about the same length that fit the page's height. The last has the totals."""
    blocks = _body_rows(table) // table.block
    pages = math.ceil(blocks / _most_blocks_on_a_page(table, caption))
    rows = table.block * math.ceil(blocks / pages)
    *begins, last = range(0, blocks * table.block, rows)
    for begin in begins:
        yield table._replace(rows=table.rows[begin : begin + rows], totals=0)
    yield table._replace(rows=table.rows[last:])


def _most_blocks_on_a_page(table: Tabular, caption: str) -> int:
    header_lines = max(len(_header_lines(each)) for each in table.header)
    if table.spans:
        header_lines += 2
    caption_lines = math.ceil(_CAPTION_SCALE * width_of(caption) / _room(table) + 1)
    frame = _RULES + _CAPTION_LINE * caption_lines + _LINE * header_lines
    block_height = _LINE + _SMALL_LINE if _has_small_rows(table) else _LINE * table.block + _space_between(table)
    return max(1, int((_PAGE_HEIGHT - frame - _LINE * table.totals) // block_height))


def _body_rows(table: Tabular) -> int:
    return len(table.rows) - table.totals


def _has_small_rows(table: Tabular) -> bool:
    """Whether every second row holds only deviations, which are set in small type."""
    return table.block == 2 and not any(entry.text for entry in table.rows[1])


def _space_between(table: Tabular) -> float:
    return _BETWEEN_BLOCKS if table.block > 1 and not _has_small_rows(table) else 0


def _header_lines(text: str) -> list[str]:
    return textwrap.wrap(text, max(_HEADER_LETTERS, len(text) // 3), break_long_words=False) or [""]


def _widths(table: Tabular) -> list[float]:
    """The width of each column. The name of a row of totals does not count, since it runs on under the other keys."""
    widths = []
    for at, header in enumerate(table.header):
        rows = table.rows[: _body_rows(table)] if at < table.keys else table.rows
        entries = [row[at] for row in rows]
        widest = max(*map(width_of, _header_lines(header)), *map(_entry_width, entries))
        widths.append(widest + _room_for_marks(table, at))
    for span, columns in _spanned(table):
        widths[columns[0]] += max(0, width_of(span) - sum(widths[at] for at in columns))
    return widths


def _entry_width(entry: Entry) -> float:
    deviation = width_of(f"± {entry.deviation}") if entry.deviation else 0
    if not entry.text:
        return _SMALL * deviation
    return width_of(entry.text) + deviation


def _room_for_marks(table: Tabular, column: int) -> float:
    """The room that a column's marks need on its right, beyond the narrowest gap."""
    return _MARK - _NARROW_GAP / 2 if any(row[column].mark for row in table.rows) else 0


def _spanned(table: Tabular) -> Iterator[tuple[str, range]]:
    """Each span's text, and the columns under it."""
    for number, span in enumerate(table.spans):
        size = (len(table.header) - table.keys) // len(table.spans)
        yield span, range(table.keys + number * size, table.keys + (number + 1) * size)


def _room(table: Tabular) -> float:
    """The width that the table may take. On a page with two columns, a table that is too wide for one spans both."""
    needed = sum(_widths(table)) + 2 * _NARROW_GAP * (len(table.header) - 1)
    return _COLUMN_WIDTH if needed <= _COLUMN_WIDTH else _PAGE_WIDTH


def _gap(table: Tabular, room: float) -> float:
    return min((room - sum(_widths(table))) / (len(table.header) - 1), _USUAL_GAP)


def _float(table: Tabular, caption: str, label: str, room: float) -> list[str]:
    columns = len(table.header)
    gap = _gap(table, room)
    kind = "table" if room == _COLUMN_WIDTH else "table*"
    alignment = "l" + "".join("r" + _edge(table, at, gap) for at in range(1, columns))
    small = [r"\newcommand{\deviation}[1]{{\fontsize{6}{7}\selectfont$\pm$\,#1}}"] if _has_small_rows(table) else []
    return [
        rf"\begin{{{kind}}}[htbp]",
        rf"\sloppy\caption{{{escape(caption)}}}{label}\smallskip",
        rf"\centering\fontsize{{8}}{{{_LINE}}}\selectfont\setlength{{\tabcolsep}}{{{math.floor(5 * gap) / 10}pt}}",
        r"\renewcommand{\bfdefault}{b}",  # a bold that is no wider than the rest
        *small,
        rf"\begin{{tabular}}{{@{{}}{alignment}}}",
        r"\toprule",
        *_header(table),
        r"\midrule",
        *_body(table),
        r"\bottomrule",
        r"\end{tabular}",
        rf"\end{{{kind}}}",
    ]


def _edge(table: Tabular, column: int, gap: float) -> str:
    """The LaTeX for the space after a column, or an empty text if that is the usual gap."""
    room = _room_for_marks(table, column)
    if column == len(table.header) - 1:
        return rf"@{{\hspace{{{room:g}pt}}}}" if room else "@{}"
    return rf"@{{\hspace{{{math.floor(10 * (room + gap)) / 10}pt}}}}" if room else ""


def _header(table: Tabular) -> Iterator[str]:
    if spanned := list(_spanned(table)):
        spans = (rf"\multicolumn{{{len(columns)}}}{{c@{{}}}}{{{escape(span)}}}" for span, columns in spanned)
        yield " & ".join([""] * table.keys + list(spans)) + r" \\"
        yield "".join(rf"\cmidrule(l){{{columns[0] + 1}-{columns[-1] + 1}}}" for _, columns in spanned)
    yield " & ".join(_header_cell(text, at_the_left=at == 0) for at, text in enumerate(table.header)) + r" \\"


def _header_cell(text: str, at_the_left: bool) -> str:
    """The header in a box as wide as its longest line, if it has several."""
    lines = _header_lines(text)
    if len(lines) == 1:
        return escape(text)
    ragged = r"\raggedright" if at_the_left else r"\raggedleft"
    return rf"\parbox[b]{{{max(map(width_of, lines)):.2f}pt}}{{{ragged} {escape(text)}}}"


def _body(table: Tabular) -> Iterator[str]:
    body = _body_rows(table)
    for at, row in enumerate(table.rows[:body]):
        begins_a_block = at % table.block == 0
        if at and begins_a_block and _space_between(table):
            yield rf"\addlinespace[{_BETWEEN_BLOCKS}pt]"
        closer = f"[{_SMALL_LINE - _LINE}pt]" if begins_a_block and _has_small_rows(table) else ""
        yield "{}" + " & ".join(map(_cell, row)) + rf" \\{closer}"
    for name, *others in table.rows[body:]:
        yield r"\midrule"
        # The name of a row of totals takes no room, and so runs on under the other keys.
        yield " & ".join([rf"\rlap{{{_cell(name)}}}", *map(_cell, others)]) + r" \\"


def _cell(entry: Entry) -> str:
    if not entry.text:
        return rf"\deviation{{{entry.deviation}}}" if entry.deviation else ""
    text = escape(re.sub(r"^-(?=[\d.,]+%?$)", "−", entry.text))
    if entry.best:
        text = rf"\textbf{{{text}}}"
    if entry.deviation:
        text += rf"\,$\pm$\,{entry.deviation}"
    if entry.mark:
        text += rf"\rlap{{$^{{{_MARKS.get(entry.mark, entry.mark)}}}$}}"
    return text
