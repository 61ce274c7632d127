"""What a planner does with a list: listed stays, picked rows, named berths, and a workbook to hand on."""

import json
from datetime import datetime, timedelta
from math import inf

import numpy as np
import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import refusal, rsp
from tests.support.files import write
from tests.support.oracle import exhaustive_optimum

LIST = """Terminal,Vessel,LOA,ETA,ETD
North,Alba,366,2027-04-05 06:00,2027-04-05 16:00
north,=Bora(),172,2027-04-05 08:00,2027-04-05 12:30
South,Cora,294,2027-04-06 23:00,soon
North,Dana,--,2027-04-07 00:00,2027-04-07 05:00
"""
QUAY = {"berths": [{"name": "Deep"}, {"name": "=Small", "max_length": 200, "opens": "2027-04-05 09:00"}]}


def read(content=LIST, **options):
    return rsp_bench.read(write("calls.csv", content), **{"stays": "listed"} | options)


def test_listed_stays_have_one_speed_and_no_handling_cost():
    instance = read(where="terminal=NORTH", berths=1)
    assert instance.duration.tolist() == [[[10]], [[4.5]], [[5]]]
    assert rsp_bench.solve(instance, "fcfs").cost == 8 * 5000
    assert read("ETA,Stay (h)\n0,7.5\n1,26:30\n").duration[:, 0, 0].tolist() == [7.5, 26.5]


@pytest.mark.parametrize(
    "stay", ["Stay (days)\n0,0.0625", "Stay\nh,min\n0,90", "Stay (hhmm)\n0,0130", "Stay (hh.mm)\n0,1.30"]
)
def test_a_stay_in_other_units(stay):
    assert read(f"ETA,{stay}").duration[0, 0, 0] == 1.5


def test_every_ship_that_fits_no_berth_is_named():
    with pytest.raises(InputError, match=r"(?s)Alba.*Bora"):
        read(until="2027-04-05", terminal={"berths": [{"name": "A", "max_length": 100}]})


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"where": ["Terminal!=south"]}, "A=D"),
        ({"where": ["Vessel=Alba", "vessel=Dana", "Terminal=North"]}, "AD"),
        ({"where": {"Vessel": ["Alba", "Dana"], "LOA!": 366}}, "D"),
        ({"until": "2027-04-05"}, "A="),
        ({"from": "2027-04-05 08:00", "until": "2027-04-06 22:59"}, "="),
        ({"from_": datetime(2027, 4, 7)}, "D"),
    ],
)
def test_picked_rows_need_not_be_readable(options, names):
    assert "".join(name[0] for name in read(**options).names) == names


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "line 4: departure 'soon'"),
        ({"stays": None}, "line 4: departure 'soon'"),
        ({"where": "Terminal=East"}, r"leaves no row. Terminal has: North \(2\), north \(1\), South \(1\)"),
        ({"where": "Port=East"}, "None is called 'Port'"),
        ({"where": "Terminal"}, "should be HEADER=VALUE"),
        ({"from": "2028-01-01"}, "The arrivals run from 2027-04-05 06:00:00 to 2027-04-07"),
        ({"from": "05/04/27"}, "--from should be a date"),
        ({"shared": {"workers": 50}}, "a listed stay has no crew"),
        ({"terminal": QUAY, "berths": 3}, "names 2 berths"),
        ({"terminal": {"berths": ["A", "a"]}}, "two berths are called 'a'"),
        (
            {"until": "2027-04-05", "terminal": {"berths": [{"name": "A", "opens": 5}]}},
            "berth A: 5 is a number of hours",
        ),
        (
            {"until": "2027-04-05", "terminal": {"berths": [QUAY["berths"][1]]}},
            r"\(Alba\) fits no berth: its length of 366 exceeds the 200",
        ),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(InputError, match=message):
        read(**options)


@pytest.mark.slow
def test_a_week_is_taken_from_a_hundred_thousand_rows():
    times = (datetime(2000, 1, 1) + timedelta(hours=2 * row) for row in range(100_000))
    content = "ETA,stay\n" + "".join(f"{time:%d/%m/%Y %H:%M},3\n" for time in times)
    assert read(content, from_="2010-02-01", until="2010-02-07").arrival.tolist() == list(range(0, 168, 2))
    with pytest.raises(InputError, match=r"too many rows.*--from"):
        read(content)


def test_columns_that_the_plan_does_not_use_change_nothing():
    noisy = "ship,ETA,moves,ETD,etd,LOA,Draft,stay\nA,0,720,1/2/3,x,-5,deep,?\nB,1,360,,,1.500,,\n"
    assert read(noisy, stays=None).digest == read("ship,ETA,moves\nA,0,720\nB,1,360\n", stays=None).digest


def test_named_berths_bar_ships_and_open_late():
    instance = read(where="Terminal=North", terminal=QUAY)
    assert instance.usable.tolist() == [[True, False], [True, True], [True, True]]
    assert (instance.berth_names, instance.opens.tolist(), instance.closes.tolist()) == (
        ("Deep", "=Small"),
        [0, 3],
        [inf, inf],
    )
    assert rsp_bench.solve(instance).cost == 5000


@pytest.mark.parametrize("seed", range(40))
def test_with_named_berths_exact_agrees_with_exhaustive_search(seed):
    draw = np.random.default_rng(seed).integers
    rows = "".join(f"{draw(60) / 4},{draw(1, 40) / 4},{draw(100, 400)},{draw(8, 16)}\n" for _ in range(6))
    others = [
        {
            "name": name,
            "max_length": draw(150, 400),
            "max_draught": draw(9, 17),
            "opens": draw(9),
            "closes": draw(12, 40),
        }
        for name in "BC"
    ]
    instance = read("ETA,stay,LOA,draught\n" + rows, terminal={"berths": [{"name": "A", "opens": draw(6)}, *others]})
    result = rsp_bench.solve(instance)
    assert (result.optimal, result.cost) == (True, pytest.approx(exhaustive_optimum(instance)))


@pytest.mark.parametrize("plan", ["plan.xlsx", "plan.csv"])
def test_check_reads_back_a_plan_with_names(plan):
    write("calls.csv", LIST)
    write("quay.yaml", json.dumps(QUAY))
    options = "--stays listed --terminal quay.yaml --where Terminal=North"
    solved = rsp(f"solve calls.csv {options} --output {plan}")
    assert "--where leaves out 1 of 4 rows" in solved.stderr
    assert rsp(f"check calls.csv {plan} {options}").stdout in solved.stdout
    if plan == "plan.xlsx":
        _, ship, berth, _, _, start, *_ = openpyxl.load_workbook(plan).active[3]
        assert [(cell.value, cell.data_type) for cell in (ship, berth)] == [("=Bora()", "s"), ("=Small", "s")]
        assert start.value == datetime(2027, 4, 5, 9)
    write("bad.csv", "call,berth\n1,=small\n2,Deep\n3,deep\n")
    assert "call 1 (Alba) may not use berth =Small" in rsp(f"check calls.csv bad.csv {options}", expect=1).stdout
    write("odd.csv", "call,berth\n1,Far\n")
    assert "The berths are: Deep, =Small" in refusal(f"check calls.csv odd.csv {options}")
