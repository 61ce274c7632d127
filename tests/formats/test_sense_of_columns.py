"""Columns are taken, advised and warned of by what their headers and their cells mean."""

import shlex

import pytest

from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.finding import find_calls
from rsp_bench.formats.cells.grids import text_grids
from rsp_bench.formats.options import ReadOptions
from tests.support.lists import advised, read, refused

EARLY, NOON, LATE = "2027-05-03 06:00", "2027-05-03 12:00", "2027-05-03 18:00"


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


def test_the_columns_that_were_not_used():
    unused = "Priority, Window start, Window end, Earliest berthing, Max wait, Max cranes"
    assert f"Columns that were not used: {unused}." in read("unused_columns.csv", quay=800).notes
    notes = read("ETA,Stay,Line,Status,Flag\n0,1,X,Working,DK", where="Line=X", pin="Status=Working").notes
    assert "Columns that were not used: Flag." in notes


def test_the_columns_that_say_what_has_happened():
    text = f"Status,ETA,ATA,ATB,ETD,ATD date,ATD time\nSailed,{EARLY},{EARLY},{NOON},{LATE},2027-05-03,19:00"
    table = find_calls(text_grids(text), ReadOptions(), Remarks())
    assert Columns(table, ReadOptions(), table.rows).further_times().items() >= {"atb": (3,), "atd": (5, 6)}.items()


def test_a_length_in_another_language_bars_a_berth():
    terminal = {"berths": [{"name": "Long", "max_length": 400}, {"name": "Short", "max_length": 200}]}
    assert read("mixed_languages.csv", terminal=terminal).instance.usable.tolist() == [[True, False]] * 2


@pytest.mark.parametrize(
    "source",
    [
        "fore_aft.csv",
        "loa_metres.csv",
        "ETA,Stay,LOA,Fore,Aft\n0,1,200,8.9,10.3\n0,1,180,7,8.1",
        "ETA,Stay,LOA,Fore (ft),Aft (ft)\n0,1,200,29.2,33.8\n0,1,180,23.6,26.6",
        "ETA;Stay;Eslora;Calado;\n;;;Proa;Popa\n0;1;200;6;10\n0;1;180;5;9",
        "ETA,Stay,LOA_FEET,Length in meters\n0,1,656,200\n0,1,591,180",
        "ETA,Stay,Load,Loaded,Eslora\n0,1,90,90,200\n0,1,90,90,180",
        "ETA,Stay,LOA,Bow,Stern\n0,1,200,8,10\n0,1,180,7,9.5",
        "ETA,Stay,lengthMeters\n0,1,200\n0,1,180",
        "ETA,Stay,Eslora en metros\n0,1,200\n0,1,180",
    ],
)
def test_lengths(source):
    assert read(source, quay=300).instance.geometry.length.tolist() == [200, 180]


def test_bollards_beside_a_length_are_still_marks():
    assert read("ETA,Stay,LOA,Fore,Aft\n0,1,200,3,14\n0,1,180,15,24", quay=30).instance.geometry.length.tolist() == [
        11,
        9,
    ]


def test_a_unit_after_the_name():
    assert read("ETA,STAY_DAYS\n0,1.5").instance.duration[0, 0, 0] == 36
    assert read("ETA,durationMinutes\n0,90").instance.duration[0, 0, 0] == 1.5
    assert "in feet" in read("ETA,Stay,LOA_FT\n0,1,656", quay=900).warnings[0]


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        ("ETA,Ops commenced,Ops completed", {"departure": "Ops completed"}),
        ("Ankunft,Arbeitsbeginn,Arbeitsende", {"departure": "Arbeitsende"}),
        ("입항일시,작업시작,작업완료", {"departure": "작업완료"}),
        ("Cut-off,Inicio,Fin", {"arrival": "Inicio", "departure": "Fin"}),
        ("ETA,Last updated,Pilot", {"departure": "Pilot"}),
        ("ETA,Work start,Gate closes", None),
        ("ETA,ETB,Cargo cut-off", None),
        ("ETA,Pilot,Tugs", None),
    ],
)
def test_advice_goes_by_the_sense_of_a_header(headers, columns):
    assert advised(f"Ship,{headers}\nA,{EARLY},{NOON},{LATE}").get("columns") == columns


def test_the_end_of_work_is_the_departure():
    assert advised("work_times.csv") == {"stays": "listed", "columns": {"departure": "Work end"}}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("ETA,ETD,Moves\n0,9,900\n1,9,800\n2,9,", {"stays": "listed"}),
        ("ETA,ETB,Stay\n0,1,9\n1,2,9\nTBA,3,9", {"columns": {"arrival": "ETB"}}),
        ("ETA,ETD,ATD\n0,9,9\n1,9,9\n2,,9", {"columns": {"departure": "ATD"}}),
        ("ETA,Stay,Deadline\n0,9,30\n1,9,soon", {"columns": {"deadline": ""}}),
        ("ETA,Stay\n0,9\n1,9\nTBA,9", {"skip_bad_rows": True}),
    ],
)
def test_advice_drops_no_call_that_another_option_reads(text, options):
    assert advised(text) == options


def test_draughts_in_whole_feet_are_too_close_for_the_marks_of_such_long_ships():
    calls = "LOA,Fore,Aft,ETA,Stay\n200,29,34,0,10\n180,24,27,6,10"
    assert read(calls, quay=300).instance.geometry.length.tolist() == [200, 180]
