"""Made-up lists of the kinds that terminals publish, each with a trap. They are in tests/data/lists."""

from datetime import datetime, timedelta

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import DATA, ROOT, write
from tests.support.reference import to_the_cent


def read(name, **options):
    return read_instance(DATA / "lists" / name, ReadOptions.parse(options))


def arrivals(instance):
    return [f"{instance.epoch + timedelta(hours=hours):%Y-%m-%d %H:%M}" for hours in instance.arrival]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("time_column_dropped.csv", ["2027-04-05 06:00", "2027-04-05 21:00"]),
        ("date_and_hhmm.csv", ["2027-04-05 06:00", "2027-04-06 05:30"]),
        ("elapsed_time_format.xlsx", ["2026-03-02 00:30", "2026-03-02 00:45"]),
        ("serials_1904.xlsx", ["2026-03-02 06:00", "2026-03-02 12:00"]),
        ("eta_time_header.csv", ["2027-04-05 06:00", "2027-04-05 08:00"]),
        ("web_table.xls", ["2027-04-05 06:00"]),
    ],
)
def test_arrivals(name, expected):
    instance, _, warnings, *_ = read(name)
    assert (arrivals(instance), warnings) == (expected, [])


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("teu_over_moves.csv", {}, 12_666.67),
        ("cancelled.csv", {"berths": 1}, 240_041.67),
        ("cancelled.csv", {"berths": 1, "where": "Status!=CANCELLED"}, 88_208.33),
        ("cutoff_as_deadline.csv", {"columns": {"deadline": ""}}, 23_750.00),
        ("two_terminals.csv", {"berths": 1, "where": "Terminal=North"}, 14_250.00),
    ],
)
def test_costs(name, options, cost):
    assert rsp_bench.solve(read(name, **options).instance, "fcfs").cost == to_the_cent(cost)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cancelled.csv", ["line 3", "--where Status!=CANCELLED"]),
        ("two_terminals.csv", ["South from line 3", "--where Terminal=North"]),
        ("filtered_rows.xlsx", ["hides row 3", "--where"]),
        ("repeated_call.csv", ["lines 2, 3", "--where"]),
        ("moves_not_yet_known.csv", ["lines 2, 3, 4", "--stays listed"]),
    ],
)
def test_warnings(name, words):
    assert any(all(word in warning for word in words) for warning in read(name).warnings)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("day_32.csv", "line 3: arrival '32 Mar 26 08:00'"),
        ("formula_deadline.xlsx", "cell D2, is a formula with no saved value"),
        ("formula_row.xlsx", "cell A3, is a formula with no saved value"),
        ("cutoff_as_deadline.csv", "lines 2, 3, 4, 5 precede the arrivals.*--column deadline=\\n"),
        ("negative_part.csv", "Discharge '-150' is negative"),
        ("other_layout.dat", "neither benchmark layout"),
    ],
)
def test_refusals(name, message):
    with pytest.raises(InputError, match=message):
        read(name)


def test_a_hidden_sheet_is_passed_over():
    assert "ship = Schiff, arrival = Ankunft, containers = Bewegungen" in read("hidden_sheet.xlsx").notes[1]


def test_a_merged_deadline_holds_for_both_ships():
    assert read("merged_deadline.xlsx").instance.deadline.tolist() == [3, 3]


def test_a_dash_is_no_deadline():
    assert read("dash_in_optional_cell.csv").instance.deadline.tolist() == [float("inf"), 54, float("inf")]


def test_moves_in_one_cell():
    instance, notes, *_ = read("moves_in_one_cell.csv", columns={"containers": "In/Out"})
    assert (instance.duration[:, 0, 0] * 120).tolist() == pytest.approx([800, 425])
    assert "410/390 is read as discharge plus load" in " ".join(notes)
    shifts = rsp_bench.read(write("calls.csv", 'ship,ETA,moves\nA,0,"1,556 / 1,770 / 348"\n'))
    assert shifts.duration[0, 0, 0] * 120 == pytest.approx(3326)


def test_lost_names_are_noted():
    assert "--column ship=" in " ".join(read("names_lost.csv").notes)


def said(content, **options):
    return " ".join(read_instance(write("calls.csv", content), ReadOptions.parse(options)).warnings)


def test_a_clean_list_gets_no_warning():
    assert said((ROOT / "examples/week.csv").read_text(), stays="listed", terminal=ROOT / "examples/quay.yaml") == ""


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            "ETA,Moves\n2027-04-05,5\n2027-04-07,5\n2050-01-01,5",
            "line 4 is a year or more from the others. --from 2027-04-05 --until 2027-04-07",
        ),
        ("ETA,Moves,Deadline\n0,5,9\n4,5,3", "the deadlines on line 3 precede"),
        ("ETA,Pilot,Moves\n2027-04-05,06:00,5", "--column arrival=ETA+Pilot"),
        ("Date,ETA,Moves\nMonday,0600,5\nTuesday,30,5", "look like times of day"),
        ("ETA,Moves\n600,5\n2130,5", "--dates hours"),
        ("ETA (UTC),Deadline (LT),Moves\n2027-04-05,2027-04-07,5", "different clocks"),
        ("ETA,TEU,Descarga\n0,1700,500", "also has Descarga"),
        ("ETA,TEU\n0,14000", "look like the ships' sizes"),
        ("ETA,ETD,Moves\n0,19,1440", "takes 4.0 h, and the list gives it 19.0 h. --stays listed"),
        ("ETA,Moves,State\n0,5,omitted: it's $(x)", """--where 'State!=omitted: it'"'"'s $(x)'"""),
    ],
)
def test_other_things_that_a_planner_would_notice(rows, words):
    assert words in said(rows)


def test_one_slip_does_not_turn_all_dates_year_first():
    with pytest.raises(InputError, match="line 4: arrival '32/03/26'"):
        said("ETA,Moves\n28/03/26,5\n30/03/26,5\n32/03/26,5")


def test_a_row_of_units_is_no_call_but_an_unknown_arrival_is_a_fault():
    assert rsp_bench.read(write("a.csv", "Vessel,ETA,Moves\n,(UTC),TEU\nA,2027-04-05 06:00,9\n")).epoch == datetime(
        2027, 4, 5, 6
    )
    with pytest.raises(InputError, match="line 2"):
        rsp_bench.read(write("b.csv", "Vessel,ETA,Moves\nB,TBA,TBA\nA,2027-04-05 06:00,9\n"))


@pytest.mark.parametrize("name", ["中远海运天秤座", "新上海", "东方香港", "长荣海运"])
def test_chinese_is_never_taken_for_korean_in_silence(name):
    parsed = read_instance(write("calls.csv", f"ship,ETA,moves\n{name},0,5\n".encode("gbk")), ReadOptions())
    assert parsed.instance.names == (name,) or "--encoding gbk" in parsed.warnings[0]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"%PDF-1.7\n\xe2\xe3", "a PDF"),
        (b"<?xml version='1.0'?><calls/>", "XML"),
        (b"<html><p>Log in</p></html>", "a web page without"),
    ],
)
def test_other_kinds_of_file_are_named(content, kind):
    with pytest.raises(InputError, match=f"this is {kind}"):
        said(content)


def test_a_web_table_with_two_tiers_of_header():
    page = """<meta charset="euc-kr"><table><tr><td>menu</td></tr></table><table>
    <tr><th rowspan=2>선명<th rowspan=2>ETA<th colspan=2>Moves<tr><th>Discharge<th>Load
    <tr><td><b>R&amp;D</b><td>2027-04-05<br>06:00<td>100<td>20</table>"""
    instance = rsp_bench.read(write("list.xls", page.encode("cp949")))
    assert (instance.names, instance.epoch.hour, instance.duration[0, 0, 0]) == (("R&D",), 6, 1)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Arrival date,Hour,Moves\n2027-04-05,6,5", "--column 'arrival=Arrival date+Hour'"),
        ("ETA,TEU,Import full,Export full\n0,4200,500,400", "the list also has Import full, Export full"),
        ("ETA,TEU,Discharge,Load\n0,900,0,0", "containers comes from 'TEU'"),
        ('ETA,Moves\n2027-04-05,"410\n390"', "two numbers in one cell"),
        ("ETA,Moves,Status\n0,5,CANCELLED_BY_LINE", "cancelled calls"),
        ("<table><tr><td>ETA<td>Moves<tr style='display: none'><td>0<td>5</table>", "hides row 2"),
    ],
)
def test_a_doubtful_reading_is_never_silent(rows, words):
    assert words in said(rows)


def test_these_are_clean():
    header = "Vessel,ETA,TEU,Load port,Port (last),Remark,Deadline,Weekday"
    assert (
        said(f"{header}\nTBN,2027-04-05,5,A,A,gang 3 cancelled,2027-04-07,Wed\nTBN,2027-04-05,5,B,B,Omit Busan next,,")
        == ""
    )


def test_a_cutoff_is_never_offered_as_the_time_of_arrival():
    assert said("ETA,Cut-off time,Moves\n2027-04-05,16:00,5") == ""


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("ETA,ETD\n2027-04-05 06:00,2027-04-06", "every ship leaves at 00:00"),
        ("ETA,Stay\n0,740\n1,18\n2,16", "the stay on line 2 takes over 20 days"),
        ("ETA,Stay,Arrival draft,Departure draft\n0,5,9,8\n1,5,9,14", "'Departure draft' is deeper on line 3"),
    ],
)
def test_doubts_about_listed_stays(rows, words):
    assert words in said(rows, stays="listed", terminal={"berths": [{"name": "A", "max_draught": 11}]})


def test_a_call_may_only_discharge_or_only_load():
    for header, rows in (("Discharge,Load", "0,240,\n1,-,120"), ("Moves", "0,240 / -\n1,/120")):
        instance, notes, *_ = read_instance(write("calls.csv", f"ETA,{header}\n{rows}"), ReadOptions())
        assert instance.duration[:, 0, 0].tolist() == [2, 1]
        assert "counts as 0, on lines 2, 3" in " ".join(notes)
    with pytest.raises(InputError, match=r"(?s)line 3: containers is empty.*--stays listed"):
        said("ETA,Discharge,Load\n0,5,5\n1,-,")


def test_a_header_of_two_tiers_that_was_saved_as_text():
    rows = "Vessel,Arrival,,Moves,\n,Date,Time,Discharge,Load\nA,2027-04-05,06:00,100,20"
    instance = rsp_bench.read(write("calls.csv", rows))
    assert (instance.epoch.hour, instance.duration[0, 0, 0]) == (6, 1)


def test_cancelled_calls_that_cannot_be_read_get_their_filter():
    with pytest.raises(InputError, match=r"--where Status!=Omitted\n"):
        said("ETA,Moves,Status\n0,5,\n1,,Omitted")
