"""The signs by which a call has started, and the times and the place that it then has. Times are hours."""

import json

import pytest

from tests.support.command import rsp
from tests.support.days import ALONGSIDE, GONE, NOT_IN, planned, read_day, stays, waits
from tests.support.files import write

ONE_SPEED = {"berths": 1, "speeds": [{"rate": 100, "cost": 200}]}
WORK = [
    ("Work start", "Work end"),
    ("Start of operations", "End of operations"),
    ("Ops commenced", "Ops completed"),
    ("OPS_START_TIME", "OPS_END_TIME"),
    ("작업시작일시", "작업완료일시"),
    ("Inicio de operaciones", "Fin de las operaciones"),
    ("Início da operação", "Fim da operação"),
    ("Début des opérations", "Fin des opérations"),
    ("Arbeitsbeginn", "Ende der Arbeiten"),
    ("Inizio lavori", "Fine delle operazioni"),
    ("Aanvang werkzaamheden", "Einde werk"),
    ("作业开始时间", "完工时间"),
    ("荷役開始", "荷役終了日時"),
]


@pytest.mark.parametrize("headers", WORK, ids=lambda each: each[0])
def test_the_start_and_the_end_of_work(headers):
    """C has arrived, and has no start of work although the others have. D's is only planned."""
    calls = "ship,ETA,ETD,{},{}\nA,0,4,0,4\nB,5,14,6,\nC,8,10,-,-\nD,9,10,11,12".format(*headers)
    found = read_day(calls, now=10)
    assert (found.instance.states.tolist(), found.warnings) == ([GONE, ALONGSIDE, NOT_IN, NOT_IN], [])
    assert stays(found) == [(0, 4), (5, 14), (15, 17), (14, 15)]


@pytest.mark.parametrize(("etd", "state", "wait"), [(6, GONE, 0), (12, ALONGSIDE, 2)])
def test_an_end_of_work_beats_an_actual_berthing_and_a_stale_status(etd, state, wait):
    found = read_day(f"ship,ETA,ATB,ETD,Work end,status\nA,0,0,{etd},6,Working\nB,10,,20,,Planned", now=10)
    assert (found.instance.states[0], waits(found)[1], found.warnings) == (state, wait, [])


@pytest.mark.parametrize("header", ["ETB", "Berthing", "접안(예정)일시", "Atraque previsto"])
def test_without_a_status_or_actual_times_the_times_of_berthing_decide(header):
    found = read_day(f"ship,berth,{header},ETD\nA,2,0,4\nB,2,5,14\nC,2,12,13", now=10, berths=2)
    assert (found.instance.states.tolist(), found.warnings) == ([GONE, ALONGSIDE, NOT_IN], [])
    assert [visit.berth for visit in planned(found)[1]] == [1, 1, 0]
    assert "Alongside by the listed berthing: B." in found.notes
    assert any("it is assumed" in note for note in found.notes)


@pytest.mark.parametrize("calls", ["ship,ETA,ETD\nA,0,14", "ship,ETB,ATB,ETD\nA,0,,14"])
def test_an_arrival_starts_no_call_and_nor_does_an_estimate_beside_an_empty_actual_time(calls):
    assert read_day(calls, now=10).instance.states.tolist() == [NOT_IN]


def test_a_status_that_looks_stale_gets_a_warning():
    (warning,) = read_day("ship,ETB,ETD,status\nA,0,30,Planned\nB,9,30,Planned\nC,0,30,At anchor", now=10).warnings
    assert "stale for A: " in warning


@pytest.mark.parametrize(
    ("listed", "now", "expected"),
    [
        ("4,14", 10, (4, 14)),  # the time of berthing has changed, and beats the kept plan
        ("6,16", 10, (9, 19)),  # it has not, so the kept plan's wait holds
        ("6,16", 8, (8, 18)),  # and by that wait the ship is not in yet
        ("6,17", 10, (9, 17)),  # a departure that has changed is its finish
    ],
)
def test_a_listed_berthing_beside_a_kept_wait(listed, now, expected):
    found = read_day(f"ship,ETB,ETD\nA,{listed}", "ship,berth,arrival,start,finish\nA,1,6,9,19", now=now)
    assert stays(found) == [expected]


@pytest.mark.parametrize(
    ("calls", "kept", "options", "expected"),
    [
        ("ship,ETA,ETD,moves,status\nA,6,20,600,Working", None, {"terminal": ONE_SPEED}, (6, 20)),
        ("ship,ETA,ETD,moves,status\nA,6,20,600,Working", "A,1,6,6,12", {"terminal": ONE_SPEED}, (6, 20)),
        ("ship,ETA,ETD,status\nA,6,20,Working", "A,1,4,9,20", {}, (6, 20)),
        ("ship,ETB,ETD,status\nA,13,23,Working", None, {}, (10, 23)),
        ("ship,ETA,ETD,status\nA,4,15,Working", "A,1,4,9,20", {}, (9, 20)),  # unchanged, and as late as planned
    ],
)
def test_a_ship_that_is_alongside_finishes_at_its_listed_departure(calls, kept, options, expected):
    found = read_day(calls, kept and f"ship,berth,arrival,start,finish\n{kept}", now=10, **options)
    assert stays(found) == [expected]


@pytest.mark.parametrize(
    ("calls", "decision", "expected"),
    [
        ("ship,ETA,stay\nA,10,8", "delay=6", (16, 24)),
        ("ship,ETB,stay\nA,10,8", "delay=6", (16, 24)),
        ("ship,ETA,stay\nA,10,8", "start=14", (14, 22)),
        ("ship,ETA,stay\nA,10,8", "start=10.5", (10.5, 18.5)),
        ("ship,ETA,stay,status\nA,10,8,Working", "delay=6", (10, 18)),
        ("ship,ETA,ATB,stay\nA,10,10,8", "start=14", (10, 18)),
    ],
)
def test_the_planners_word_beats_a_guess_and_not_the_list(calls, decision, expected):
    found = read_day(calls, "ship,berth,arrival,start,finish\nA,1,10,10,18", now=11, set=f"ship=A: {decision}")
    assert stays(found) == [expected]


def test_json_gives_the_source_of_each_answer():
    write("calls.csv", "ship,berth,ETA,ATB,ETD\nA,2,0,1,4\nB,,9,,12")
    first, second = json.loads(rsp("solve calls.csv --berths 2 --now 6 --algorithm fcfs --json").stdout)["schedule"]
    said = {"state": "actual berthing", "start": "actual berthing", "finish": "overdue", "place": "list"}
    assert (first["sources"], "sources" in second) == (said, False)


@pytest.mark.parametrize(
    ("sheet", "berths", "alongside"),
    [("PNC", 5, 5), ("HJNC", 4, 3), ("ICON", 8, 5), ("PNIT", 3, 3), ("BNCT", 4, 3), ("DGT", 3, 2)],
)
def test_real_terminals_have_their_ships_at_the_quay(public, sheet, berths, alongside):
    """The counts are those of the rows whose times, start of work or status put the ship there at 06:14."""
    data = (public / "calls" / "korea_9_terminals_20260727.xlsx").read_bytes()
    found = read_day(data, sheet=sheet, berths=berths, stays="listed", now="2026-07-27T06:14")
    assert found.instance.states.tolist().count(ALONGSIDE) == alongside
