"""Code pages, number formats and JSON, each as its own programs show it."""

import io
import json
import zipfile
from datetime import datetime

import openpyxl
import pytest

from tests.support.lists import read, refused, times


@pytest.mark.parametrize(
    ("name", "ship"),
    [
        ("windows31j.html", "大和丸"),
        ("sjis.html", "さくらⅡ"),
        ("ksc5601.html", "똠방호"),
        ("meta_utf16.html", "Alba"),
        ("shift_jis.csv", "かもめ丸"),
        ("api_list.json", "Ivory Gull"),
    ],
)
def test_names(name, ship):
    assert read(name).instance.names[0] == ship


@pytest.mark.parametrize(
    ("label", "encoding", "ship"),
    [
        ("x-sjis", "cp932", "髙砂丸"),
        ("GB2312", "gb18030", "𠮷祥"),
        ("big5", "cp950", "長榮"),
        ("latin1", "cp1252", "Cœur"),
        ("x-cp1250", "cp1250", "Łódź"),
        ("cp949", "cp949", "똠방호"),
        ("Windows-31J", "utf-8", "大和"),
    ],
)
def test_a_page_label(label, encoding, ship):
    head = f"<!-- <meta charset=koi8-r> --><meta charset='{label}'>"
    page = f"{head}<table><tr><td>Ship<td>ETA<td>Stay<tr><td>{ship}<td>0<td>1"
    assert read(page.encode(encoding)).instance.names == (ship,)


@pytest.mark.parametrize(
    ("encoding", "ship"),
    [
        *(("cp932", ship) for ship in ("大和丸", "さくら", "コスモス", "第八ふじ丸")),
        *(("cp950", ship) for ship in ("長榮海運", "萬海三號", "台北")),
        *(("cp1252", ship) for ship in ("L’Étoile", "Ærø", "Ångström", "Åsa")),
    ],
)
def test_a_code_page_is_told_by_its_text(encoding, ship):
    assert read(f"Ship,ETA,Stay\n{ship},0,1".encode(encoding)).instance.names == (ship,)


def test_a_refusal_shows_what_each_code_page_gives():
    for encoding, ship in (("cp1251", "Владивосток"), ("cp950", "陽明")):
        assert f"--encoding {encoding} gives {ship}" in refused(f"Ship,ETA,Stay\n{ship},0,1".encode(encoding))
    assert read("Ship,ETA,Stay\n髙,0,1".encode("cp932"), encoding="Windows-31J").instance.names == ("髙",)


def workbook(*rows):
    """A cell may be a pair of its value and its format."""
    book = openpyxl.Workbook()
    for line, row in enumerate(rows, start=1):
        for column, cell in enumerate(row, start=1):
            value, code = cell if isinstance(cell, tuple) else (cell, None)
            made = book.active.cell(line, column, value)
            made.number_format = code or made.number_format
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_formats_in_files():
    assert [times(name)[0][1] for name in ("unit_in_format.xlsx", "builtin32.xlsx", "days_hours.xlsx")] == [36, 12, 36]
    assert "Strict Open XML" in refused("strict.xlsx")


@pytest.mark.parametrize(
    ("value", "code", "hours"),
    [
        (1.5, r"0.0\ \d\a\y\s", 36),
        (1.5, '#,##0.00" Tage";[Red]-0', 36),
        (1.5, 'General" d"', 36),
        (2, '0"일"', 48),
        (2, '0 "day(s)"', 48),
        (90, '0 "min"', 1.5),
        (1.5, '0.0 "h"', 1.5),
        (1.5, "0.00_);(0.00)", 1.5),
        (1.5, "0.00E+00", 1.5),
        (1.5, 'd "days" hh:mm', 36),
        (2.25, "dd:hh:mm", 54),
        (0.5, 'd"d" h"h" mm"m"', 12),
        (1.5, '[h]"h"', 36),
    ],
)
def test_a_stay_is_what_its_format_shows(value, code, hours):
    parsed = read(workbook(["ETA", "Stay"], [0, (value, code)]))
    assert (parsed.instance.duration[0, 0, 0], parsed.warnings) == (hours, [])


def test_other_formats():
    assert "'tides'" in read(workbook(["ETA", "Stay"], [0, (2, '0 "tides"')])).warnings[0]
    assert read(workbook(["ETA", "Moves"], [0, (120, '0 "boxes"')])).instance.duration[0, 0, 0] == 1
    day = datetime(2027, 5, 25)
    assert times(workbook(["ETA", "Stay"], [(day.replace(hour=6), "dd hh:mm"), 1])) == [("2027-05-25 06:00", 1)]
    assert times(workbook(["Date", "ETA", "ETD"], [day, 6.3, 16.45])) == [("2027-05-25 06:30", 10.25)]


@pytest.mark.parametrize(("code", "warnings"), [("yyyy-mm-dd hh:mm", 0), ("yyyy-mm-dd", 1)])
def test_midnight_is_a_time_if_it_is_shown(code, warnings):
    rows = [datetime(2027, 5, 24, 6), 1], [(datetime(2027, 5, 25), code), 1]
    assert len(read(workbook(["ETA", "Stay"], *rows)).warnings) == warnings


def test_an_escaped_escape_as_excel_stores_it():
    source, copy = zipfile.ZipFile(io.BytesIO(workbook(["Ship", "ETA", "Stay"], [7, 0, 1]))), io.BytesIO()
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    with zipfile.ZipFile(copy, "w") as archive:
        for name in source.namelist():
            text = source.read(name).decode().replace('t="n"><v>7<', 't="s"><v>0<')
            part = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
            archive.writestr(name, text.replace("</Types>", part))
        space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
        archive.writestr("xl/sharedStrings.xml", f'<sst xmlns="{space}"><si><t>_x005F_x0041_</t></si></sst>')
    assert read(copy.getvalue()).instance.names == ("_x0041_",)


RECORDS = [{"name": "A", "arrival": "2027-05-03T06:00", "containers": 120, "tags": []}] * 2


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps({"terminal": "North", "ships": RECORDS}, indent=1),
        json.dumps({"links": [{"rel": "next"}], "data": {"count": 2, "items": RECORDS}}),
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps([{"vessel": {"name": "A"}, "eta": "2027-05-03 06:00", "moves": "120", "deadline": None}] * 2),
    ],
)
def test_json_records_are_a_table(text):
    assert (times(text), read(text).instance.names) == ([("2027-05-03 06:00", 1)] * 2, ("A", "A"))


def test_json_that_is_no_table():
    ships = [{"name": "A", "arrival": 0, "containers": 120}]
    assert read(json.dumps({"terminal": {"berths": 5}, "ships": ships})).instance.berths == 5
    assert "Did you mean 'terminal'" in refused(json.dumps({"termnal": {"berths": 5}, "ships": ships}))
    assert "--sheet: due, gone" in refused(json.dumps({"due": RECORDS, "gone": RECORDS[:1]}))
    assert read(json.dumps({"due": RECORDS, "gone": RECORDS[:1]}), sheet="gone").instance.ships == 1
    assert "JSON" in refused(json.dumps(RECORDS)[:-5])
