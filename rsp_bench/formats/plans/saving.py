"""A workbook's bytes, made without a disk."""

import io
import zipfile
from typing import Any

from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter


class _Writer(ExcelWriter):
    def write_worksheet(self, sheet: Any) -> None:
        """Write the sheet in memory.

        openpyxl's temporary file would fail on a full disk, and once more when it is cleaned up.
        """
        writer = WorksheetWriter(sheet, io.BytesIO())
        writer.write()
        sheet._drawing = SpreadsheetDrawing()
        sheet._rels = writer._rels
        self._archive.writestr(sheet.path[1:], writer.read())
        self.manifest.append(sheet)


def saved(book: Any) -> bytes:
    buffer = io.BytesIO()
    _Writer(book, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED)).save()
    return buffer.getvalue()
