"""A refusal names the options with which the file can be read."""

import shlex

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import refusal, rsp
from tests.support.files import write
from tests.support.lists import EARLY, FAULTS, LATE, NOON, advised, read_fault


def test_a_header_that_only_mentions_the_departure_is_advised():
    calls = "VESSEL_NAME,ANCHORED_AT,BERTHING_DATE,SAILED_AT\nA,2027-03-02 05:00,2027-03-02 06:00,2027-03-02 16:00"
    assert advised(calls) == {"stays": "listed", "columns": {"departure": "SAILED_AT"}}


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
        read_fault(name, **options)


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
