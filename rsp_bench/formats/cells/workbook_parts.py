"""Opening and saving a workbook, with the two steps mended in which openpyxl loses text or needs a disk."""

import io
import zipfile
from typing import Any

from defusedxml.ElementTree import iterparse
from openpyxl.cell.text import Text
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.reader.excel import ExcelReader
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter
from openpyxl.xml.constants import SHARED_STRINGS


class _Reader(ExcelReader):
    def read_strings(self) -> None:
        """As they are stored. openpyxl undoes one escape only, after which the text _x0041_ looks like an escape."""
        if part := self.package.find(SHARED_STRINGS):
            for _, node in iterparse(self.archive.open(part.PartName[1:])):
                if node.tag.endswith("}si"):
                    self.shared_strings.append(Text.from_tree(node).content)
                    node.clear()


class _Writer(ExcelWriter):
    def write_worksheet(self, sheet: Any) -> None:
        """In memory. openpyxl's temporary file would fail on a full disk, and once more when it is cleaned up."""
        writer = WorksheetWriter(sheet, io.BytesIO())
        writer.write()
        sheet._drawing, sheet._rels = SpreadsheetDrawing(), writer._rels
        self._archive.writestr(sheet.path[1:], writer.read())
        self.manifest.append(sheet)


def opened(data: bytes) -> Any:
    reader = _Reader(io.BytesIO(data), read_only=True, data_only=True)
    reader.read()
    return reader.wb


def saved(book: Any) -> bytes:
    _Writer(book, zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED)).save()
    return buffer.getvalue()
