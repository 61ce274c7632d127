"""Lists as terminals write them. The files in tests/data/faults are made up, and their costs worked out by hand."""

import shlex

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text, plan_workbook
from rsp_bench.formats.reader import read_instance
from rsp_bench.problem.check import check_visits
from tests.support.command import refusal, rsp
from tests.support.files import DATA, write

FAULTS = DATA / "faults"


def read(name, **options):
    place = {"terminal": FAULTS / options.pop("terminal")} if "terminal" in options else {"berths": 1}
    return read_instance(FAULTS / name, ReadOptions.parse(place | options))


def read_text(text, **options):
    return read_instance(write("calls.csv", text), ReadOptions.parse(options))


def first_come(instance):
    return rsp_bench.timetable(instance, rsp_bench.solve(instance, "fcfs").schedule)


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("stay_in_dias.csv", {}, 300_000),
        ("hours_under_days.csv", {}, 240_000),
        ("ata_with_etd.csv", {}, 30_000),
        ("eta_with_atd.csv", {}, 30_000),
        ("four_times.csv", {"columns": {"arrival": "ATA"}}, 30_000),
        ("four_times.csv", {"columns": {"departure": "ATD"}}, 30_000),
        ("upper_table_lost.csv", {}, 120_000),
        ("lower_table_lost.csv", {"where": "Terminal=North"}, 120_000),
        ("grouped_terminal.csv", {"where": "Terminal=North"}, 135_000),
        ("grouped_terminal.csv", {"where": "Terminal!=South"}, 135_000),
        ("closing_day.csv", {"terminal": "closing_day.yaml"}, 75_000),
        ("working.csv", {}, 40_000),
        ("working.csv", {"pin": "Status=Working"}, 60_000),
        ("atb.csv", {}, 50_000),
        ("etb_spelt_out.csv", {}, 50_000),
        ("no_year_numeric.csv", {"year": 2027}, 50_000),
        ("no_year_named.csv", {"year": 2027}, 50_000),
        ("day_once.csv", {}, 50_000),
        ("spanish_months.csv", {}, 50_000),
        ("days_in_cell.csv", {"terminal": "two_sizes.yaml"}, 120_000),
        ("hrs_in_cell.csv", {"terminal": "two_sizes.yaml"}, 120_000),
        ("capital_m.csv", {"terminal": "two_sizes.yaml"}, 120_000),
        ("title_over_german.csv", {}, 50_000),
        ("no_etd_yet.csv", {"until": "2027-04-05"}, 40_000),
    ],
)
def test_costs(name, options, cost):
    assert rsp_bench.solve(read(name, **options).instance, "fcfs").cost == pytest.approx(cost)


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
    parsed = read(name, **options)
    assert words in " ".join(parsed.notes + parsed.warnings)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("grouped_terminal.csv", {"where": "ETA>=2027-04-05 08:00"}, "--from and --until pick by arrival"),
        ("grouped_terminal.csv", {"where": "Terminal=North,South"}, "--where Terminal=North --where Terminal=South"),
        ("clock_only.csv", {}, "has no day; write the day before it"),
        ("no_etd_yet.csv", {}, "no departure yet; --until 2027-04-05 keeps the others"),
        ("no_year_numeric.csv", {}, "--year YEAR"),
    ],
)
def test_refusals(name, options, message):
    with pytest.raises(InputError, match=message):
        read(name, **options)


def test_the_end_of_a_day():
    terminal = {"berths": ["North", {"name": "South", "closes": "2027-04-06 24:00"}]}
    assert rsp_bench.solve(rsp_bench.read(FAULTS / "closing_day.csv", terminal=terminal), "fcfs").cost == 0


@pytest.mark.parametrize(
    "header",
    [
        "Nombre del buque;Fecha estimada de llegada;Fecha estimada de salida",
        "Navio;Previsão de Atracação;Previsão Saída",
        "Nom du navire;Arrivée prévue;Départ prévu",
        "Schiffsname;Voraussichtliche Ankunft;Abfahrtszeit",
        "Nave;Data e ora di arrivo;Partenza prevista",
        "Scheepsnaam;Verwachte aankomst;Vertrektijd",
        "中文船名;预计靠泊时间;计划离泊时间",
        "本船名;着岸予定日時;離岸予定日時",
        "Vessel;ETA_Berth;ETD_Berth",
        "Vessel;Actual time of berthing (LT);Actual departure",
    ],
)
def test_headers_in_each_language(header):
    parsed = read_text(f"{header}\nAlba;2027-04-05 06:00;2027-04-05 18:30\n")
    assert (parsed.instance.names, parsed.instance.duration[0, 0, 0], parsed.warnings) == (("Alba",), 12.5, [])


@pytest.mark.parametrize(
    "header",
    ["Fecha llegada;Hora llegada;Descarga;Carga", "Ankunftsdatum;Ankunftszeit;Löschen;Laden", "入港日;入港時刻;揚;積"],
)
def test_split_times_and_moves_in_other_languages(header):
    instance = read_text(f"{header}\n2027-04-05;06:00;100;20\n").instance
    assert (instance.epoch.hour, instance.duration[0, 0, 0]) == (6, 1)


def test_settled_names_come_first_and_hide_no_others():
    terminal = {"berths": ["A", {"name": "B", "max_length": 100}]}
    instance = read_text("ETA,Moves,Eslora,Llegada,Movimientos\n3,120,300,9,5\n", terminal=terminal).instance
    assert (instance.arrival[0], instance.duration[0, 0, 0], instance.usable[0].tolist()) == (3, 1, [True, False])
    assert read_text("ETA,TEU,Movimientos\n0,4200,120\n").instance.duration[0, 0, 0] == 1


def test_a_title_is_no_header_in_a_language_that_we_lack():
    with pytest.raises(InputError, match=r"(?s)line 2: .*arrival.*'departure': 'Wyjście'.*reads 1 call"):
        read_text("Port;Stan;05.04.2027\nStatek;Wejście;Wyjście\nAlba;15.04.2027 06:00;15.04.2027 18:00\n")


def test_an_empty_actual_time_falls_back_on_its_estimate():
    instance = read_text("ETA,ATA,ETD,ATD\n0,1,9,12\n5,6,20,\n30,,34,\n", columns={"arrival": "ATA"}).instance
    assert (instance.arrival.tolist(), instance.duration[:, 0, 0].tolist()) == ([1, 6, 30], [11, 14, 4])


def test_only_a_terminal_is_taken_from_the_row_above():
    rows = "Status,Line,ETA,Stay\nCancelled,Red,0,5\n,,1,5\n,Blue,2,5\n"
    assert read_text(rows, where="Status!=Cancelled").instance.ships == 2
    assert "'Line' is empty on line 3" in read_text(rows, where="Line=Red").warnings[0]


def test_the_first_error_gives_the_whole_command():
    rows = "Terminal,Vessel,In,Out\n" + "North Side,A,2027-04-05,2027-04-06\n" * 2 + "North Side,B,2027-04-06,?\n"
    said = refusal("solve", write("my calls.csv", rows + "South,C,2027-04-05,2027-04-07\n"), "--algorithm", "fcfs")
    (command,) = (shlex.split(line) for line in said.splitlines() if line.startswith("  rsp-bench "))
    assert "leaves out the other terminals: South" in said
    assert "leaves out 1 row that cannot be read, on line 4" in said
    assert "Read 2 calls" in rsp("", *command[1:]).stderr


def test_advice_for_a_config_names_its_keys():
    config = {"cases": [{"file": str(FAULTS / "no_etd_yet.csv")}], "algorithms": ["fcfs"]}
    with pytest.raises(InputError, match='Add these keys to the case: until: "2027-04-05"') as refused:
        rsp_bench.run(config)
    assert "--" not in str(refused.value).partition(".csv")[2]


def test_a_ship_at_the_quay_that_waits_gets_its_pin():
    assert "--pin Status=Working" in rsp("solve --algorithm fcfs --berths 1", FAULTS / "working.csv").stderr


def checked(instance, plan):
    return check_visits(instance, read_plan(plan, instance, ReadOptions()))


def test_a_plan_still_fits_its_list_once_that_is_sorted():
    assert checked(read("resorted.csv").instance, FAULTS / "resorted_plan.csv").cost == 50_000


def test_a_column_of_times_is_never_ignored():
    instance = read("calls.csv", terminal="terminal.yaml").instance
    assert "overlaps call 1 (Alba) at berth 1 by 2 h" in checked(instance, FAULTS / "start_time_plan.csv").violations[0]
    with pytest.raises(InputError, match="If 'Alongside time' has the starts"):
        checked(instance, write("plan.csv", "Ship,Berth,Alongside time\nAlba,1,0\nBora,1,1\n"))


@pytest.mark.parametrize(("name", "terminal"), [("calls.csv", "berths.yaml"), ("rounding.csv", "rounding.yaml")])
def test_a_saved_plan_passes_the_check(name, terminal):
    instance = read(name, terminal=terminal).instance
    assert checked(instance, write("plan.csv", plan_text(instance, first_come(instance)))).feasible


@pytest.mark.parametrize(
    "rows",
    [
        (FAULTS / "summer_time.csv").read_text(),
        "Vessel,ETA,Moves\nAlba,2027-10-31T02:30+02:00,50\nBora,2027-10-31T02:10+01:00,200\n",
    ],
)
def test_times_keep_the_lists_own_offsets(rows):
    instance = read_text(rows, terminal=FAULTS / "terminal.yaml").instance
    book = write("plan.xlsx", plan_workbook(instance, first_come(instance)))
    assert str(openpyxl.load_workbook(book).active["F3"].value)[11:16] == rows.splitlines()[2][16:21]
    assert checked(instance, book).cost == 0


def test_minus_one_beside_a_discharge_is_a_load_that_is_not_known(caplog):
    header = "Ship,ETA,Discharge,Load\n"
    unknown, none = (rsp_bench.read(write("calls.csv", f"{header}Ada,0,400,{load}\n")) for load in (-1, 0))
    assert unknown.duration.tolist() == none.duration.tolist()
    assert "-1 is taken for an empty part, on line 2" in caplog.text
