"""Workbooks are read as Excel shows them."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
from openpyxl.utils import get_column_letter

import rsp_bench
from rsp_bench import InputError
from tests.support.files import write
from tests.support.lists import formatted_workbook, read, read_sample, times

ROWS = [["Vessel", "ETA", "Moves"], ["Alba", datetime(2025, 7, 4, 6), 720], [7, "(2025-07-04 07:30)", "1,080"]]


def workbook(name="calls.xlsx", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return name


def test_a_workbook_is_told_by_its_content_and_reads_as_its_text_does():
    text = write("calls.csv", "ship,arrival,containers\nAlba,0,720\n7,1.5,1080\n")
    instance = rsp_bench.read(workbook("saved.dat", North=[["Week 27"], [], *ROWS, [], ["Source: the office"]]))
    assert instance.digest == rsp_bench.read(text).digest
    assert (instance.names, instance.epoch) == (("Alba", "7"), datetime(2025, 7, 4, 6))


def test_date_and_time_cells_in_two_columns():
    rows = [["ETA date", "ETA time", "TEU"], [date(2025, 7, 4), time(6), 1], [date(2025, 7, 5), time(0, 30), 1]]
    assert rsp_bench.read(workbook(North=rows)).arrival.tolist() == [0, 18.5]


def test_several_tables_need_a_choice():
    path = workbook(Cover=[["Berth plans"]], North=ROWS, South=ROWS[:2])
    with pytest.raises(InputError, match="--sheet: North, South"):
        rsp_bench.read(path)
    with pytest.raises(InputError, match="The sheets are: Cover, North, South"):
        rsp_bench.read(path, sheet="East")
    assert rsp_bench.read(path, sheet="south").ships == 1


def test_a_cut_off_workbook(tmp_path):
    path = write("cut.xlsx", (tmp_path / workbook(North=ROWS)).read_bytes()[:-300])
    with pytest.raises(InputError, match=r"not a readable \.xlsx workbook"):
        rsp_bench.read(path)


def test_a_call_that_is_merged_over_two_rows_is_one_call():
    book = openpyxl.Workbook()
    for row in ([*ROWS[0], "Voyage"], [*ROWS[1], "in"], [None, None, None, "out"]):
        book.active.append(row)
    for column in "ABC":
        book.active.merge_cells(f"{column}2:{column}3")
    book.save("calls.xlsx")
    assert rsp_bench.read("calls.xlsx").names == ("Alba",)


def test_a_formula_matters_only_where_it_is_read():
    rows = [[*ROWS[0], "Check"], [*ROWS[1], "=C2*2"], [None, None, None, "=C3*2"], ["Total", None, "=SUM(C2:C3)"]]
    assert rsp_bench.read(workbook(North=rows)).names == ("Alba",)


def test_an_elapsed_time_needs_no_unit():
    path = workbook(North=[["ETA", "Stay (days)"], [0, timedelta(hours=30)], [1, 0.5]])
    assert rsp_bench.read(path, stays="listed").duration[:, 0, 0].tolist() == [30, 12]


def test_a_hidden_column_gives_way_to_a_shown_one_of_its_name(caplog):
    book = openpyxl.Workbook()
    for row in (["ETA", "ETA", "Moves"], [3, 7, 100]):
        book.active.append(row)
    book.active.column_dimensions["A"].hidden = True
    book.save("calls.xlsx")
    assert (rsp_bench.read("calls.xlsx").arrival.tolist(), caplog.messages) == ([7], [])


def test_escaped_characters_are_decoded():
    rows = [
        ["Vessel", "ETA", "Moves", "Latest_x000D_\ndeparture"],
        ["Bora_x000D_\nStar _x005F_x0041_", 0, 9, "5_x000D_"],
    ]
    instance = rsp_bench.read(workbook(North_x0020_quay=rows), sheet="North quay")
    assert (instance.names, instance.deadline.tolist()) == (("Bora Star _x0041_",), [5])


def test_long_merged_ranges_beside_the_list_do_no_harm():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active.cell(200_000, 1, "Note: end of list")
    for name in map(get_column_letter, range(5, 305)):
        book.active.merged_cells.add(f"{name}4:{name}199999")
    book.save("calls.xlsx")
    assert rsp_bench.read("calls.xlsx").ships == 2


def test_a_hidden_sheet_is_passed_over():
    assert "ship = Schiff, arrival = Ankunft, containers = Bewegungen" in read_sample("hidden_sheet.xlsx").notes[1]


def test_a_merged_deadline_holds_for_both_ships():
    assert read_sample("merged_deadline.xlsx").instance.deadline.tolist() == [3, 3]


def workbook_with(part, old, new):
    book = openpyxl.Workbook()
    book.active.append(["Vessel", "ETA", "Stay"])
    book.active.append(["Alba", openpyxl.utils.datetime.from_excel(46482.25), 4])
    book.save(sound := io.BytesIO())
    with zipfile.ZipFile(sound) as source, zipfile.ZipFile(spoilt := io.BytesIO(), "w") as target:
        for name in source.namelist():
            content, changes = (
                re.subn(old, new, source.read(name).decode(), count=1)
                if part in name and "_rels" not in name
                else (None, 1)
            )
            assert changes
            target.writestr(name, content or source.read(name))
    return spoilt.getvalue()


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("styles", "</fills>", "<fill/></fills>"),
        ("styles", '<family val="2" ?/>', '<family val="34"/>'),
        ("styles", '<color theme="1" ?/>', '<color rgb="red"/>'),
        ("sheet1", "</sheetData>", '</sheetData><dataValidations><dataValidation sqref="?"/></dataValidations>'),
        ("sheet1", "<pageMargins ", '<pageSetup orientation="upright"/><pageMargins '),
        ("core", "</dcterms:created>", "-never</dcterms:created>"),
        ("xl/workbook.xml", 'visibility="visible"', 'visibility="dim"'),
    ],
)
def test_a_part_without_data_does_not_stop_a_workbook(part, old, new):
    assert times(workbook_with(part, old, new)) == [("2027-04-05 06:00", 4)]


def test_an_escaped_escape_as_excel_stores_it():
    source, copy = zipfile.ZipFile(io.BytesIO(formatted_workbook(["Ship", "ETA", "Stay"], [7, 0, 1]))), io.BytesIO()
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    with zipfile.ZipFile(copy, "w") as archive:
        for name in source.namelist():
            text = source.read(name).decode().replace('t="n"><v>7<', 't="s"><v>0<')
            part = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
            archive.writestr(name, text.replace("</Types>", part))
        space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
        archive.writestr("xl/sharedStrings.xml", f'<sst xmlns="{space}"><si><t>_x005F_x0041_</t></si></sst>')
    assert read(copy.getvalue()).instance.names == ("_x0041_",)
