"""Warnings about a list that can be read but may mean something else, and none about a clean one."""

import shlex

import pytest

from tests.support.files import ROOT
from tests.support.lists import read, read_fault, read_sample, refused, warnings_of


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
    assert any(all(word in warning for word in words) for warning in read_sample(name).warnings)


def test_a_clean_list_gets_no_warning():
    assert (
        warnings_of((ROOT / "examples/week.csv").read_text(), stays="listed", terminal=ROOT / "examples/quay.yaml")
        == ""
    )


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
    assert words in warnings_of(rows)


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
    assert words in warnings_of(rows)


def test_these_are_clean():
    header = "Vessel,ETA,TEU,Load port,Port (last),Remark,Deadline,Weekday"
    assert (
        warnings_of(
            f"{header}\nTBN,2027-04-05,5,A,A,gang 3 cancelled,2027-04-07,Wed\nTBN,2027-04-05,5,B,B,Omit Busan next,,"
        )
        == ""
    )


def test_a_cutoff_is_never_offered_as_the_time_of_arrival():
    assert warnings_of("ETA,Cut-off time,Moves\n2027-04-05,16:00,5") == ""


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("ETA,ETD\n2027-04-05 06:00,2027-04-06", "every ship leaves at 00:00"),
        ("ETA,Stay\n0,740\n1,18\n2,16", "the stay on line 2 takes over 20 days"),
        ("ETA,Stay,Arrival draft,Departure draft\n0,5,9,8\n1,5,9,14", "'Departure draft' is deeper on line 3"),
    ],
)
def test_doubts_about_listed_stays(rows, words):
    assert words in warnings_of(rows, stays="listed", terminal={"berths": [{"name": "A", "max_draught": 11}]})


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("far_arrival.csv", {"from": "2027-04-05", "until": "2027-04-11"}, "line 3 is a year or more from the others"),
        ("teu_is_size.csv", {"until": "2027-04-11"}, "look like the ships' sizes"),
        ("closing_day.csv", {"terminal": "closing_day.yaml"}, "means 00:00 on that day. Its end is 2027-04-06 24:00"),
        ("atb.csv", {}, "planned as with --stays listed"),
        ("eta_with_atd.csv", {"columns": {"arrival": "ETA"}}, "'ETA' is estimated and 'ATD' is actual"),
    ],
)
def test_remarks(name, options, words):
    parsed = read_fault(name, **options)
    assert words in " ".join(parsed.notes + parsed.warnings)


def after_the_warning(source, words, **options):
    """The ships that are left with the warning's own --where."""
    (warning,) = read(source, **options).warnings
    assert words in warning
    where = shlex.split(warning[warning.index("--where") :])[1::2]
    parsed = read(source, where=where, **options)
    assert not parsed.warnings
    return parsed.instance.names


def test_the_filter_of_a_warning_works():
    assert after_the_warning("port_or_terminal.csv", "several terminals") == ("Fulmar", "Heron")
    assert after_the_warning("vervallen.csv", "cancelled") == ("Meerkoet",)
    assert after_the_warning("equals_header.csv", "cancelled") == ("Alba",)
    assert after_the_warning("movements.csv", "log of movements", containers=600) == ("Jackdaw", "Knot")


@pytest.mark.parametrize(
    "status",
    [
        "Entfällt",
        "Annulé",
        "Annullata",
        "Escala cancelada",
        "Suspendido",
        "Omitido",
        "已取消",
        "抜港",
        "キャンセル",
        "취소",
    ],
)
def test_cancelled_in_every_language(status):
    assert after_the_warning(f"Ship,ETA,Stay,State\nA,0,1,\nB,1,1,{status}", "cancelled") == ("A",)


@pytest.mark.parametrize(
    ("header", "values", "words"),
    [
        ("Storniert (j=ja)", "nein ja", "cancelled"),
        ("Status >= 2!", "open void", "cancelled"),
        ("Terminal/Berth", "N S", "several terminals"),
        ("Puerto y terminal", "N S", "several terminals"),
        ("Hafen - Terminal", "N S", "several terminals"),
        ("Terminal (N=North)", "N S", "several terminals"),
        ("Port", "N S", "several ports"),
        ("Movimiento", "Entrada Salida", "log of movements"),
        ("Event", "Arrival/sea Departure/sea", "log of movements"),
        ("Direction", "IN OUT", "log of movements"),
        ("구분", "입항 출항", "log of movements"),
    ],
)
def test_rows_that_do_not_belong(header, values, words):
    kept, other = values.split()
    assert after_the_warning(f"Ship,ETA,Moves,{header}\nA,0,9,{kept}\nB,9,9,{other}", words) == ("A",)


def test_a_log_is_told_from_a_status():
    assert not read("Ship,ETA,Moves,Status\nA,0,9,Sailed\nB,9,9,Arrived").warnings
    assert "log of" in read("Ship,ETA,Moves,Status\nA,0,9,Arrived\nA,9,9,Sailed").warnings[0]
    assert "log of movements" in refused("movements.csv")
