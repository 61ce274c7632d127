"""What kind of file some bytes are: one with a table in it, or one that we can only name."""

import re

from rsp_bench.base.errors import InputError
from rsp_bench.formats.cells.grids import Grid

_ADVICE = "Save the table as CSV or .xlsx."
_ZIP = b"PK\x03\x04"
_BY_FIRST_BYTES = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"SQLite format 3\0": "an SQLite database",
    b"PAR1\x15": "a Parquet file",
    b"{\\rtf": "an RTF document",
}
_BY_MEMBER = {  # a zip archive holds its members' names as they are
    b"xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    b"opendocument.spreadsheet": "an OpenDocument spreadsheet",
    b"word/document.xml": "a Word document",
    b"Index/Document.iwa": "a Numbers or Pages document",
}
_BY_FIRST_TEXT = {
    r'\[\s*(\{\s*"|\[)|\{\s*"[^"\n]*"\s*:': "JSON that is broken or has no list of records",
    r"<(!doctype html|html)": "a web page without a table",
    r"<(\?xml|\w+[^<>]*>\s*<)": "XML",
    r"MIME-Version:|From: <Saved": "a web archive or an e-mail",
    r"UNA:\+|UNB\+": "an EDIFACT message",
}


def workbook_in(data: bytes, sheet: str | None) -> list[Grid] | None:
    """The sheets of an .xlsx workbook, or None for text. Any other kind of file is refused by its name."""
    kind = next((name for mark, name in _BY_FIRST_BYTES.items() if data.startswith(mark)), None)
    if data.startswith(_ZIP):
        kind = next((name for member, name in _BY_MEMBER.items() if member in data), None)
        if not kind and re.search(rb"xl/|\[Content_Types\]|docProps/", data):
            from rsp_bench.formats.cells.workbook import workbook_grids  # slow to load, and most files are text

            return workbook_grids(data, sheet)
        kind = kind or "a zip archive"
    if kind:
        raise InputError(f"this is {kind}. {_ADVICE}")
    return None


def refuse_other_text(text: str) -> None:
    for pattern, kind in _BY_FIRST_TEXT.items():
        if re.match(pattern, text[:2000].lstrip(), re.IGNORECASE):
            raise InputError(f"this is {kind}. {_ADVICE}")
