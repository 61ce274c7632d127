"""The parts of a workbook that hold data. openpyxl would check all the others too, and refuse a file over a font."""

import posixpath
from collections.abc import Iterator
from datetime import datetime
from typing import IO, Any, NamedTuple
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.worksheet._reader import WorkSheetParser


class Sheet(NamedTuple):
    title: str
    visible: bool
    path: str  # in the archive


class Book(NamedTuple):
    sheets: list[Sheet]
    epoch: datetime
    strings: list[str]  # as they are stored, with their escapes
    format_of_style: list[int]
    format_codes: dict[int, str]  # of the number formats that are not built in


def opened(archive: ZipFile) -> Book:
    main = _first(_relations(archive, ""), "officeDocument") or "xl/workbook.xml"
    workbook = fromstring(archive.read(main))
    related = _relations(archive, main)
    sheets = []
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
        kind, path = related.get(key, ("", ""))
        if kind == "worksheet":
            sheets.append(Sheet(sheet.get("name", ""), sheet.get("state", "visible") == "visible", path))
    in_1904 = any(each.get("date1904") in ("1", "true") for each in workbook.iterfind("{*}workbookPr"))
    strings = _first(related, "sharedStrings") or "xl/sharedStrings.xml"
    styles = _first(related, "styles") or "xl/styles.xml"
    style_sheet = fromstring(archive.read(styles) if styles in archive.namelist() else "<none/>")
    return Book(
        sheets,
        MAC_EPOCH if in_1904 else WINDOWS_EPOCH,
        list(_strings(archive.open(strings))) if strings in archive.namelist() else [],
        [int(each.get("numFmtId", 0)) for each in style_sheet.iterfind("{*}cellXfs/{*}xf")],
        {int(each.get("numFmtId")): each.get("formatCode") for each in style_sheet.iterfind("{*}numFmts/{*}numFmt")},
    )


def numbered_rows(xml: IO[bytes], strings: list[str]) -> Iterator[tuple[int, list[dict[str, Any]]]]:
    """Each row's number and only those cells that the sheet holds.

    openpyxl's public reader fills in all 16,384 before a coloured last one.
    """
    parser = WorkSheetParser(None, strings, data_only=True)
    for _, element in iterparse(xml):
        if element.tag.endswith("}is"):
            text = _text(element)
            element.clear()
            element.append(element.makeelement(element.tag.removesuffix("is") + "t", {}))
            element[0].text = text
        elif element.tag.endswith("}row"):
            yield parser.parse_row(element)
            element.clear()


def _relations(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """By key, the kind and the path of each part that this one refers to and the archive has."""
    folder, name = posixpath.split(part)
    present = set(archive.namelist())
    found = {}
    if (listed := posixpath.join(folder, "_rels", f"{name}.rels")) in present:
        for each in fromstring(archive.read(listed)):
            path = posixpath.normpath(posixpath.join("/", folder, each.get("Target", ""))).lstrip("/")
            if path in present:
                found[each.get("Id")] = each.get("Type", "").rpartition("/")[2], path
    return found


def _first(relations: dict[str, tuple[str, str]], wanted: str) -> str | None:
    return next((path for kind, path in relations.values() if kind == wanted), None)


def _strings(xml: IO[bytes]) -> Iterator[str]:
    for _, element in iterparse(xml):
        if element.tag.endswith("}si"):
            yield _text(element)
            element.clear()


def _text(string: Any) -> str:
    """A string's plain and formatted runs as one text, without the aids to pronunciation."""
    return "".join(each.text or "" for path in ("{*}t", "{*}r/{*}t") for each in string.iterfind(path))
