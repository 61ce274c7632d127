"""Which call of a kept plan is which of the list, and lists that are kept as plans."""

import tracemalloc
from pathlib import Path

import pytest

from rsp_bench import InputError
from rsp_bench.planning.changes import changes
from tests.support.command import rsp
from tests.support.days import planned, read_again, read_day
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


def test_calls_are_matched_by_ship_and_nearest_arrival_and_never_by_row():
    commitments = read_again("ship,ETA,stay\nALBA (FE2),47,4\nDana,3,1\nb o r a,1,5\nalba,2,10\n").instance.commitments
    assert (commitments.kept["berth"].tolist(), commitments.dropped) == ([1, -1, 1, 0], ("Cora",))


def test_a_daily_call_is_not_taken_for_the_next_days():
    kept = "ship,berth,arrival,start\nFerry,1,0,0\nFerry,2,24,24\nFerry,3,48,48\n"
    found = read_day("ship,ETA,stay\nFerry,25,5\nFerry,49,5\nFerry,73,5\n", kept, berths=3)
    assert found.instance.commitments.kept["berth"].tolist() == [1, 2, -1]


@pytest.mark.slow
def test_thousands_of_calls_of_one_name_are_matched_in_little_memory():
    calls = "ship,ETA,stay\n" + "".join(f"Barge,{3 * ship + 0.5},2\n" for ship in range(5000))
    kept = "ship,berth,arrival,start\n" + "".join(f"Barge,1,{3 * ship},{3 * ship}\n" for ship in range(5000))
    tracemalloc.start()
    try:
        found, peak = read_day(calls, kept), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found.instance.commitments.kept["start"].tolist() == list(range(0, 15_000, 3))
    assert peak < 100e6  # a number for each pair of calls would take 200 MB
