"""How a new plan differs from the kept one."""

import json

import openpyxl
import pytest

from rsp_bench.planning.changes import changes
from tests.support.command import rsp
from tests.support.days import KEPT, planned, read_day
from tests.support.files import write


@pytest.mark.parametrize("terminal", ["--berths 2", "--quay 700 --cranes 10"])
def test_an_unchanged_list_gives_the_same_plan_over_the_kept_one(terminal, tmp_path):
    write("calls.csv", "ship,ETA,moves,LOA\nA,0,700,300\nB,0.5,1300,250\nC,1,500,200\nD,1.2,900,350\n")
    rsp(f"solve calls.csv {terminal} --output plan.csv")
    before = (tmp_path / "plan.csv").read_text().splitlines()
    assert "nothing changed" in rsp(f"solve calls.csv {terminal} --keep plan.csv --now 2.5 --output plan.csv").stdout
    after = (tmp_path / "plan.csv").read_text().splitlines()
    assert [line.rpartition(",")[0] for line in after] == before


def test_the_changes_are_in_the_json_and_the_workbook_and_check_agrees():
    write("calls.csv", "ship,ETA,stay\nAlba,0,13\nBora,3,5\nCora,8,5\nDana,30,1\n")
    options = f"--keep {write('kept.csv', KEPT)} --now 2"
    solved = json.loads(rsp(f"solve calls.csv {options} --json --output plan.xlsx --plot plan.png").stdout)
    expected = [("moved", "Cora", 1, 2, -2), ("later", "Bora", 2, 2, 2), ("dropped", "Alba", None, None, None)]
    header, *rows = openpyxl.load_workbook("plan.xlsx")["Changes"].values
    sheet = [dict(zip(header, row, strict=True)) for row in rows]
    for listed in (solved["changes"], sheet):
        facts = [tuple(map(each.get, ("change", "ship", "old_berth", "berth", "hours"))) for each in listed]
        assert (facts[:2] + facts[3:], facts[2][:2]) == (expected, ("new", "Dana"))
    assert (solved["cost"], solved["move_cost"]) == (5000, 5000)  # Cora's move, and no ship waits
    assert "Move cost      5,000.00\nTotal cost     5,000.00" in rsp(f"check calls.csv plan.xlsx {options}").stdout


def test_the_reasons_for_changes():
    kept = "ship,berth,arrival,start,finish\nGone,1,0,0,2\nLate,1,10,10,15\nNext,1,15,15,20\nCut,1,30,30,31\n"
    found = read_day("ship,ETA,stay\nLate,12,5\nNext,15,5\n", kept, now=5)
    reasons = {each.name: each.reason for each in changes(found.instance, planned(found)[1])}
    assert reasons == {"Late": "late", "Next": "waits", "Gone": "sailed", "Cut": "dropped"}
