"""Which call of a kept plan is which of the list, and lists that are kept as plans."""

from pathlib import Path

import openpyxl
import pytest

from rsp_bench import InputError
from rsp_bench.planning.changes import changes
from tests.support.command import rsp
from tests.support.days import planned, read_day
from tests.support.files import write


def changed(found):
    return [(each.kind, each.name) for each in changes(found.instance, planned(found)[1])]


@pytest.mark.parametrize(
    ("header", "plan", "options"),
    [("Voyage", "plan.csv", ""), ("모선항차", "plan.xlsx", ""), ("Trip", "plan.xlsx", "--column voyage=Trip")],
)
def test_the_same_voyage_is_the_same_call_however_late(header, plan, options):
    write("monday.csv", f"ship,{header},ETA,ETD\nA,014E,12,22\nB,7,13,14\nC,,14,15")
    rsp(f"solve monday.csv --berths 3 --algorithm fcfs --output {plan} {options}")
    calls, columns = f"ship,{header},ETA,ETD\nA,014E,34,44\nB,8,35,36\nC,,36,37", {"voyage": header} if options else {}
    found = read_day(calls, berths=3, keep=Path(plan), now=30, columns=columns)
    assert changed(found) == [("later", "A"), ("new", "B"), ("new", "C"), ("dropped", "B"), ("dropped", "C")]


@pytest.mark.parametrize("header", ["선박명(Bitt)", "Vessel / Bollard", "Buque (noray)", "Schiff (Poller)"])
def test_a_bollard_after_the_name_is_no_part_of_it(header):
    kept = "ship,berth,arrival\nALDER 05(+10m),3,0\nBIRCH 1 12,2,0\nBIRCH 2 12,1,0\nCEDAR (12-25),4,0".replace(
        ",0", ","
    )
    calls = f"{header},ETA,stay\nALDER 04(17m),0,1\nBIRCH 2 9,0,1\nBIRCH 1 14 (-2m),0,1\nCEDAR (14-27),0,1"
    assert read_day(calls, kept, berths=4).instance.commitments.kept["berth"].tolist() == [2, 0, 1, 3]


def test_without_such_a_header_a_number_belongs_to_the_name():
    found = read_day("ship,ETA,stay\nA,0,1\nBIRCH 2,0,1", "ship,berth\nA,1\nBIRCH 1,2", berths=2)
    assert found.instance.commitments.kept["berth"].tolist() == [0, -1]


@pytest.mark.parametrize(
    ("calls", "terminal"),
    [
        ("선석,선명,접안(예정)일시,출항(예정)일시\nT3(P),A,6,18\nT1(S),B,8,20", {"berths": 3}),
        ("Vessel,Berth,ATA,ATB,ATD\nA,East,6,6,18\nB,North,8,8,20", {"terminal": {"berths": ["North", "Mid", "East"]}}),
        ("Buque,Proa,Popa,Llegada,Salida\nA,300,500,6,18\nB,0,200,8,20", {"quay": 600}),
    ],
)
def test_a_list_that_can_be_checked_can_be_kept(calls, terminal):
    found = read_day(calls, calls, **terminal)
    cost, (first, second) = planned(found)
    assert (cost, changed(found)) == (0, [])
    assert (first.berth, first.position, second.berth) == ((0, 300, 0) if "quay" in terminal else (2, 0, 0))


def test_a_kept_list_without_places_is_refused():
    with pytest.raises(InputError, match="gives no call a place"):
        read_day("선명,입항일시,출항일시\nA,6,18", "선명,입항일시,출항일시\nA,6,18", berths=2)


def test_a_note_says_how_to_start_from_the_lists_own_berths():
    write("calls.csv", "Vessel,Berth,ETB,ETD\nA,3,6,18\nB,1,8,20")
    assert "--keep calls.csv" in rsp("solve calls.csv --berths 3 --algorithm fcfs").stderr


def test_the_warnings_that_a_plan_rests_on_go_into_its_workbook():
    """A is overdue until 11. B then waits 9 h and C 20 h, and 4 are allowed."""
    write("calls.csv", "ship,ETA,ETD,status\nA,0,9,Working\nB,2,14,At anchor\nC,3,17,At anchor")
    said = rsp("solve calls.csv --berths 1 --now 10 --max-wait 4 --algorithm fcfs --output plan.xlsx").stderr
    book = openpyxl.load_workbook("plan.xlsx")
    _, (overdue,), (passed,) = book["Warnings"].values
    assert "still alongside after its departure time: A" in overdue
    assert passed.endswith("C by 16 h, B by 5 h.") and passed in said
    header, first, *_ = book["Berth plan"].values
    assert first[header.index("started_by")] == "status"
