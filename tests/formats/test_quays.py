"""Quays from terminal files, lists and benchmark files, and what is said of bad ones."""

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write
from tests.support.quays import TWO_LENGTHS, read_quay

DAT = "90 150 8 2\n25 10 30 200 1000 2000 40 2 3 20 14\n18 12 28 200 1000 2000 70 1 2 12 7\n"
CREWS = "speeds:\n  - {rate: 90, cost: 1, crew: [2, 0, 0, 0]}\n  - {rate: 200, cost: 3, crew: [5, 0, 0, 0]}\n"


def test_a_quays_name_confines_a_call_and_a_draught_bars_it():
    terminal = "quays: [{name: North, length: 400, max_draught: 10}, {name: South, length: 250}]"
    rows = "ETA,Stay,LOA,Quay,Draught\n0,5,200,south,9\n0,5,200,,12\n0,5,300,,9\n0,5,100,,9\n"
    assert read_quay(rows, terminal).usable.tolist() == [[False, True], [False, True], [True, False], [True, True]]


def test_the_costs_that_are_not_given_are_those_of_waiting():
    instance = read_quay("ETA,Stay,LOA,Position,Promised\n0,5,100,400,3\n", "waiting_cost: 800\nquays: [{length: 400}]")
    checked = rsp_bench.check(instance, rsp_bench.Schedule([0], [0], [0], start=[1], position=[300]))
    # It waits 1 h at 800, lies 100 m off its position at 800 / 400 a metre, and is 3 h late at 800.
    assert (checked.waiting_cost, checked.position_cost, checked.late_cost, checked.cost) == (800, 200, 2400, 3400)


def test_the_quays_fields_mean_nothing_at_berths():
    assert read_quay("ETA,Stay,LOA,Position,Promised,Quay\n0,5,x,y,z,w\n").digest == read_quay("ETA,Stay\n0,5\n").digest


def test_a_benchmark_file():
    instance = read_quay(DAT)
    assert instance.duration[:, 0].tolist() == [[np.inf, 20, 14], [12, 7, np.inf]]
    assert (instance.geometry.preferred.tolist(), instance.geometry.promised.tolist()) == ([39, 69], [31, 29])


def test_a_speed_of_the_papers_that_the_cranes_rule_out_gets_a_warning():
    parsed = read_instance(write("calls.csv", "ETA,Moves,LOA\n0,9,100\n"), ReadOptions(quay=400, cranes=5))
    assert np.isinf(parsed.instance.duration[0, 0]).tolist() == [False, False, True]
    assert "speed 3 needs 6 cranes" in parsed.warnings[0]


@pytest.mark.parametrize(
    ("text", "terminal", "options", "message"),
    [
        (
            TWO_LENGTHS,
            None,
            {"quay": 250},
            "line 2: Alba fits no quay: its length of 300 exceeds the 250.*--skip-bad-rows",
        ),
        ("ETA,Stay\n0,5\n", None, {"quay": 250}, "line 1: no column for length.*--column length=HEADER"),
        (TWO_LENGTHS + "Cora,2,5,\n", None, {"quay": 400}, "line 4: Cora has no length"),
        ("ETA,Stay,Marks\n0,5,1-15\n0,5,39-51\n", None, {"quay": 1200}, "line 3: .*count bollards.*--quay 51"),
        ("ETA,Stay,Marks\n0,5,north\n", None, {"quay": 50}, "line 2: marks 'north' are not those of bow and stern"),
        (TWO_LENGTHS, "berths: 2\nquays: [{length: 400}]", {}, "line 2: quays: a terminal has either berths or quays"),
        (TWO_LENGTHS, None, {"quay": 400, "berths": 2}, "either berths or quays.*Leave out --berths"),
        (TWO_LENGTHS, None, {"cranes": 4}, "--quay LENGTH"),
        (TWO_LENGTHS, "quays: [{length: 400}, {length: 300}]", {}, "two quays are called 'Quay'"),
        (
            TWO_LENGTHS,
            "quays: [{length: 400, cranes: 4}]\n" + CREWS,
            {},
            "line 4: .*speed 2 needs 5 cranes.*Remove that speed",
        ),
        (TWO_LENGTHS, "quays: [{length: 400, cranes: 4}]\nspeeds: [{rate: 9, cost: 1}]", {}, "speed 1 has no cranes"),
        ("ETA,Stay,LOA,Quay\n0,5,9,West\n", "quays: [{name: North, length: 40}]", {}, "names the quay 'West'"),
        ("ships:\n  - {name: A, arrival: 0, containers: 5}", None, {"quay": 400}, "line 2: A has no length"),
        (DAT.rpartition("18 12")[0], None, {}, "line 2: the file ends after 1 of its 2 ships"),
        (DAT[:-3], None, {}, "line 3: .*has 11 numbers, not 10. Is the file whole"),
        (DAT.replace("2\n", "2\n1 2\n", 1), None, {}, "line 2: .*set-up times"),
        (DAT, None, {"quay": 9}, "--quay does not apply to a benchmark file"),
        ("90 150 8 9000\n", None, {}, "too many ships"),
    ],
)
def test_bad_input_names_the_line_and_the_way_out(text, terminal, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read_quay(text, terminal, **options)
