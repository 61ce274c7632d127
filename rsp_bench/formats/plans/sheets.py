"""Rows of values as the sheets of a workbook."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import datetime
from typing import Any

_LIKE_AN_ESCAPE = re.compile(r"_(?=x[\da-fA-F]{4}_)")


class AsListed(float):
    """A number of the user's, which is shown with the digits that it has."""


def workbook(sheets: Mapping[str, list[dict[str, Any]]]) -> bytes:
    import openpyxl  # slow to load

    from rsp_bench.formats.plans.saving import saved

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        _fill(book.create_sheet(title), rows)
    return saved(book)


def _fill(sheet: Any, rows: list[dict[str, Any]]) -> None:
    from openpyxl.styles import Alignment, Font

    is_prose = len(rows[0]) == 1
    widest = 110 if is_prose else 50
    sheet.freeze_panes = "A2" if is_prose else "C2"  # the headers and the ships' names stay in sight
    for column, name in enumerate(rows[0], start=1):
        heading = sheet.cell(1, column)
        _put(heading, name)
        heading.font = Font(bold=True)
        values = [row[name] for row in rows]
        for line, value in enumerate(values, start=2):
            if value is not None:
                _put(sheet.cell(line, column), value)
            if is_prose:
                sheet.cell(line, column).alignment = Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[heading.column_letter].width = min(max(map(_width, {name, *values})) + 3, widest)


def _put(cell: Any, value: Any) -> None:
    if isinstance(value, str):
        cell.value = _LIKE_AN_ESCAPE.sub("_x005F_", value)  # or _x0041_ would stand for A
        cell.data_type = "s"  # never a formula, whatever it begins with
        cell.number_format = "@"
    elif isinstance(value, datetime):
        cell.number_format = "yyyy-mm-dd hh:mm"
        cell.value = value.replace(tzinfo=None)
    else:
        cell.value = value
        if not isinstance(value, int | AsListed):
            cell.number_format = "#,##0.00"


def _width(value: Any) -> int:
    """The width of a value as it is shown, in letters. An East Asian one takes two."""
    if isinstance(value, str):
        return len(value) if value.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in value)
    return 16 if isinstance(value, datetime) else len(f"{value or 0:,.2f}")
