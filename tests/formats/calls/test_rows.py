"""Rows to calls: their moves, stays and deadlines."""

from datetime import datetime

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write
from tests.support.lists import read_sample, read_stays, warnings_of


def test_a_dash_is_no_deadline():
    assert read_sample("dash_in_optional_cell.csv").instance.deadline.tolist() == [float("inf"), 54, float("inf")]


def test_moves_in_one_cell():
    instance, notes, *_ = read_sample("moves_in_one_cell.csv", columns={"containers": "In/Out"})
    assert (instance.duration[:, 0, 0] * 120).tolist() == pytest.approx([800, 425])
    assert "410/390 is read as discharge plus load" in " ".join(notes)
    shifts = rsp_bench.read(write("calls.csv", 'ship,ETA,moves\nA,0,"1,556 / 1,770 / 348"\n'))
    assert shifts.duration[0, 0, 0] * 120 == pytest.approx(1556 + 1770)


def test_a_row_of_units_is_no_call_but_an_unknown_arrival_is_a_fault():
    assert rsp_bench.read(write("a.csv", "Vessel,ETA,Moves\n,(UTC),TEU\nA,2027-04-05 06:00,9\n")).epoch == datetime(
        2027, 4, 5, 6
    )
    with pytest.raises(InputError, match="line 2"):
        rsp_bench.read(write("b.csv", "Vessel,ETA,Moves\nB,TBA,TBA\nA,2027-04-05 06:00,9\n"))


def test_a_call_may_only_discharge_or_only_load():
    for header, rows in (("Discharge,Load", "0,240,\n1,-,120"), ("Moves", "0,240 / -\n1,/120")):
        instance, notes, *_ = read_instance(write("calls.csv", f"ETA,{header}\n{rows}"), ReadOptions())
        assert instance.duration[:, 0, 0].tolist() == [2, 1]
        assert "counts as 0, on lines 2, 3" in " ".join(notes)
    with pytest.raises(InputError, match=r"(?s)line 3: containers is empty.*--stays listed"):
        warnings_of("ETA,Discharge,Load\n0,5,5\n1,-,")


def test_minus_one_beside_a_discharge_is_a_load_that_is_not_known(caplog):
    header = "Ship,ETA,Discharge,Load\n"
    unknown, none = (rsp_bench.read(write("calls.csv", f"{header}Ada,0,400,{load}\n")) for load in (-1, 0))
    assert unknown.duration.tolist() == none.duration.tolist()
    assert "-1 is taken for an empty part, on line 2" in caplog.text


def test_listed_stays_have_one_speed_and_no_handling_cost():
    instance = read_stays(where="terminal=NORTH", berths=1)
    assert instance.duration.tolist() == [[[10]], [[4.5]], [[5]]]
    assert rsp_bench.solve(instance, "fcfs").cost == 8 * 5000
    assert read_stays("ETA,Stay (h)\n0,7.5\n1,26:30\n").duration[:, 0, 0].tolist() == [7.5, 26.5]


@pytest.mark.parametrize(
    "stay", ["Stay (days)\n0,0.0625", "Stay\nh,min\n0,90", "Stay (hhmm)\n0,0130", "Stay (hh.mm)\n0,1.30"]
)
def test_a_stay_in_other_units(stay):
    assert read_stays(f"ETA,{stay}").duration[0, 0, 0] == 1.5
