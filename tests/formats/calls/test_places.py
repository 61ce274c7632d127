"""Named berths: the ships that fit them, their hours, and their names in a plan."""

import json
from datetime import datetime
from math import inf

import numpy as np
import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import refusal, rsp
from tests.support.files import write
from tests.support.lists import FAULTS, FOUR_CALLS, NAMED_BERTHS, read_stays
from tests.support.oracle import exhaustive_optimum


def test_the_end_of_a_day():
    terminal = {"berths": ["North", {"name": "South", "closes": "2027-04-06 24:00"}]}
    assert rsp_bench.solve(rsp_bench.read(FAULTS / "closing_day.csv", terminal=terminal), "fcfs").cost == 0


def test_every_ship_that_fits_no_berth_is_named():
    with pytest.raises(InputError, match=r"(?s)Alba.*Bora"):
        read_stays(until="2027-04-05", terminal={"berths": [{"name": "A", "max_length": 100}]})


def test_named_berths_bar_ships_and_open_late():
    instance = read_stays(where="Terminal=North", terminal=NAMED_BERTHS)
    assert instance.usable.tolist() == [[True, False], [True, True], [True, True]]
    assert (instance.berth_names, instance.opens.tolist(), instance.closes.tolist()) == (
        ("Deep", "=Small"),
        [0, 3],
        [inf, inf],
    )
    assert rsp_bench.solve(instance).cost == 5000  # Bora waits an hour for the small berth to open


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
    instance = read_stays(
        "ETA,stay,LOA,draught\n" + rows, terminal={"berths": [{"name": "A", "opens": draw(6)}, *others]}
    )
    result = rsp_bench.solve(instance)
    assert (result.optimal, result.cost) == (True, pytest.approx(exhaustive_optimum(instance)))


@pytest.mark.parametrize("plan", ["plan.xlsx", "plan.csv"])
def test_check_reads_back_a_plan_with_names(plan):
    write("calls.csv", FOUR_CALLS)
    write("quay.yaml", json.dumps(NAMED_BERTHS))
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
