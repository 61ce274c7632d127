"""Quays from terminal files, lists and benchmark files, and what is said of bad ones."""

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write

LIST = "Vessel,ETA,Stay,LOA\nAlba,0,10,300\nBora,1,5,200\n"
DAT = "90 150 8 2\n25 10 30 200 1000 2000 40 2 3 20 14\n18 12 28 200 1000 2000 70 1 2 12 7\n"
CREWS = "speeds:\n  - {rate: 90, cost: 1, crew: [2, 0, 0, 0]}\n  - {rate: 200, cost: 3, crew: [5, 0, 0, 0]}\n"


def read(text=LIST, terminal=None, **options):
    options |= {"terminal": write("terminal.yaml", terminal)} if terminal else {}
    return rsp_bench.read(write("calls.csv", text), **options)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Head(Bridge)Stern", "39 (47+18.35m) 51"),
        ("Head (Bridge) Stern", "51 (42-17.10m) 39"),
        ("Voyage Head (Bridge) Stern", "CMNE003 (1MH/1MH) 39 (47) 51"),
        ("Bollards", "51-39"),
        ("Bow,Stern", "51,39"),
        ("Proa,Popa", "39,51"),
        ("Position,LOA", "39,12"),
    ],
)
def test_marks_give_the_position_and_the_length(header, cells):
    geometry = read(f"ETA,Stay,{header}\n0,5,{cells}\n", quay=53).geometry
    assert (geometry.preferred[0], geometry.length[0]) == (39, 12)


def test_a_quays_name_confines_a_call_and_a_draught_bars_it():
    terminal = "quays: [{name: North, length: 400, max_draught: 10}, {name: South, length: 250}]"
    rows = "ETA,Stay,LOA,Quay,Draught\n0,5,200,south,9\n0,5,200,,12\n0,5,300,,9\n0,5,100,,9\n"
    assert read(rows, terminal).usable.tolist() == [[False, True], [False, True], [True, False], [True, True]]


def test_the_costs_that_are_not_given_are_those_of_waiting():
    instance = read("ETA,Stay,LOA,Position,Promised\n0,5,100,400,3\n", "waiting_cost: 800\nquays: [{length: 400}]")
    checked = rsp_bench.check(instance, rsp_bench.Schedule([0], [0], [0], start=[1], position=[300]))
    assert (checked.waiting_cost, checked.position_cost, checked.late_cost, checked.cost) == (800, 200, 2400, 3400)


def test_the_quays_fields_mean_nothing_at_berths():
    assert read("ETA,Stay,LOA,Position,Promised,Quay\n0,5,x,y,z,w\n").digest == read("ETA,Stay\n0,5\n").digest


def test_a_benchmark_file():
    instance = read(DAT)
    assert instance.duration[:, 0].tolist() == [[np.inf, 20, 14], [12, 7, np.inf]]
    assert (instance.geometry.preferred.tolist(), instance.geometry.promised.tolist()) == ([39, 69], [31, 29])


def test_a_speed_of_the_papers_that_the_cranes_rule_out_gets_a_warning():
    parsed = read_instance(write("calls.csv", "ETA,Moves,LOA\n0,9,100\n"), ReadOptions(quay=400, cranes=5))
    assert np.isinf(parsed.instance.duration[0, 0]).tolist() == [False, False, True]
    assert "speed 3 needs 6 cranes" in parsed.warnings[0]


@pytest.mark.parametrize(
    ("text", "terminal", "options", "message"),
    [
        (LIST, None, {"quay": 250}, "line 2: Alba fits no quay: its length of 300 exceeds the 250.*--skip-bad-rows"),
        ("ETA,Stay\n0,5\n", None, {"quay": 250}, "line 1: no column for length.*--column length=HEADER"),
        (LIST + "Cora,2,5,\n", None, {"quay": 400}, "line 4: Cora has no length"),
        ("ETA,Stay,Marks\n0,5,1-15\n0,5,39-51\n", None, {"quay": 1200}, "line 3: .*count bollards.*--quay 51"),
        ("ETA,Stay,Marks\n0,5,north\n", None, {"quay": 50}, "line 2: marks 'north' are not those of bow and stern"),
        (LIST, "berths: 2\nquays: [{length: 400}]", {}, "line 2: quays: a terminal has either berths or quays"),
        (LIST, None, {"quay": 400, "berths": 2}, "either berths or quays.*Leave out --berths"),
        (LIST, None, {"cranes": 4}, "--quay LENGTH"),
        (LIST, "quays: [{length: 400}, {length: 300}]", {}, "two quays are called 'Quay'"),
        (
            LIST,
            "quays: [{length: 400, cranes: 4}]\n" + CREWS,
            {},
            "line 4: .*speed 2 needs 5 cranes.*Remove that speed",
        ),
        (LIST, "quays: [{length: 400, cranes: 4}]\nspeeds: [{rate: 9, cost: 1}]", {}, "speed 1 has no cranes"),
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
        read(text, terminal, **options)


def test_a_generated_quay_has_the_calls_that_berths_get():
    quay, berths = rsp_bench.generate(30, quay=1000, cranes=10, seed=4), rsp_bench.generate(30, 1, seed=4)
    assert (quay.arrival == berths.arrival).all()
    assert (quay.duration == berths.duration).all()
    assert 150 <= quay.geometry.length.min() < quay.geometry.length.max() <= 400
    assert len({quay.digest, berths.digest, rsp_bench.generate(30, quay=1100, cranes=10, seed=4).digest}) == 3
