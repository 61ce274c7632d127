"""A web page as a file. A terminal's "Excel" download is often one."""

import re
from contextlib import suppress

from rsp_bench.base.errors import InputError
from rsp_bench.formats.cells.grids import Grid

# Tags that stay open until they are closed. A parser copies the first kind into every paragraph that follows.
_WEIGHTS = dict.fromkeys(("b", "big", "code", "em", "font", "i", "s", "small", "strike", "strong", "tt", "u"), 10)
_WEIGHTS |= dict.fromkeys(("div", "span", "center", "section", "blockquote", "ul", "ol", "dl", "pre", "label"), 1)
_USUAL_DEPTH = 100
_MOST_EXCESS = 2_000_000


def is_web_page(text: str) -> bool:
    return text.lstrip()[:1] == "<" and bool(re.search(r"<t[dh][\s>]", text, re.IGNORECASE))


def declared_encoding(data: bytes) -> str | None:
    """The encoding that the page declares. None if it declares none, or has been saved as UTF-8 since."""
    head = re.sub(rb"(?s)<!--.*?(-->|\Z)", b"", data[:50_000])
    found = re.search(
        rb"""<(?:meta[^<>]{0,200}charset|\?xml[^<>]{0,50}encoding)\s*=\s*["']?\s*([\w:.-]{1,40})""", head, re.I
    )
    with suppress(UnicodeDecodeError):
        if re.search("[\xc0-\xff\u0800-\uffff]", data.decode()):  # other code pages hardly give these by chance
            return None
    if not found:
        return None
    label = found[1].decode()
    return "utf-8" if label.lower().startswith("utf-16") else label  # or the label could not have been read


def page_grids(text: str, wanted: str | None) -> list[Grid]:
    """A grid for each table, as sheets called 1, 2 and so on if there are several. Lines count a table's rows."""
    from rsp_bench.formats.cells.web_tables import table_grids  # loads the parser, and most files are no pages

    _refuse_deep_nesting(text)
    return table_grids(text, wanted)


def _refuse_deep_nesting(text: str) -> None:
    """Raise if the page leaves too many tags open. A new cell closes them all.

    An HTML5 parser's time and memory grow with the square of their number.
    """
    depth = excess = 0
    for tag in re.finditer(r"<(/?)([a-zA-Z]+)[\s>]", text):
        name = tag[2].lower()
        weight = _WEIGHTS.get(name, 0)
        if name in ("td", "th"):
            depth = 0
        elif tag[1]:  # a closing tag
            depth = max(0, depth - weight)
        else:
            depth += weight
        if depth > _USUAL_DEPTH:
            excess += depth
        if excess > _MOST_EXCESS:
            raise InputError("this web page leaves too many tags open. Save its table as CSV or .xlsx.")
