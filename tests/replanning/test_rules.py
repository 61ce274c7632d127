"""Which calls are matched, which are fixed, and what the planner is told."""

import json

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.command import refusal, rsp
from tests.support.files import write

KEPT = "ship,berth,arrival,start\nAlba,1,0,0\nBora,2,1,1\nCora,1,8,10\nAlba,2,50,50\n"
LIST = "ship,ETA,stay,status,berth\nAlba,0,10,Working,\nBora,1,5,,\nCora,8,5,,\nAlba,50,4,,\n"


def parsed(calls=LIST, kept=KEPT, **options):
    options |= {"keep": write("kept.csv", kept)} if kept else {}
    return read_instance(write("calls.csv", calls), ReadOptions.parse(options))


def places(instance):
    visits = sorted(rsp_bench.timetable(instance, rsp_bench.solve(instance).schedule))
    return [(visit.berth + 1, visit.start) for visit in visits]


def test_calls_are_matched_by_ship_and_nearest_arrival_and_never_by_row():
    commitments = parsed("ship,ETA,stay\nALBA (FE2),47,4\nDana,3,1\nb o r a,1,5\nalba,2,10\n").instance.commitments
    assert (commitments.kept["berth"].tolist(), commitments.dropped) == ([1, -1, 1, 0], ("Cora",))


@pytest.mark.parametrize(("move_cost", "place", "cost"), [(9000, (2, 8), 9000), (11_000, (1, 10), 10_000)])
def test_a_call_moves_only_if_that_pays(move_cost, place, cost):
    instance = parsed(terminal={"move_cost": move_cost}, now=2).instance
    assert (places(instance)[2], rsp_bench.solve(instance).cost) == (place, cost)


def test_nothing_starts_before_now_unless_it_has_started():
    instance = parsed(LIST.replace("Bora,1", "Bora,1.5"), now=4, terminal={"move_cost": 1e6}).instance
    assert places(instance) == [(1, 0), (2, 4), (1, 10), (2, 50)]
    assert rsp_bench.solve(instance).cost == (2.5 + 2) * 5000


def test_a_call_whose_place_was_taken_is_released():
    found = parsed(LIST.replace("Alba,0,10", "Alba,0,14"), now=11, terminal={"move_cost": 1e6})
    assert "Released call 3 (Cora), which cannot have started: call 1 (Alba) had its place." in found.notes
    assert places(found.instance)[2] == (1, 14)


def test_a_started_call_keeps_its_speed():
    instance = parsed("ship,ETA,moves\nAlba,0,720\n", "ship,berth,speed,start\nAlba,2,1,0\n", now=1).instance
    for algorithm in ("fcfs-fast", "exact"):
        assert rsp_bench.solve(instance, algorithm).schedule.speed.tolist() == [0]


def test_a_pins_place_is_the_lists_or_else_the_kept_plans_or_else_open():
    calls = "ship,ETA,stay,status,berth\nAlba,0,10,Working,T3(P)\nBora,2,5,Working,\nDana,1,5,Working,\n"
    assert places(parsed(calls, pin="status=working", now=30, berths=3).instance) == [(3, 0), (2, 2), (1, 1)]


def test_pins_that_overlap_are_facts():
    calls = "ship,ETA,stay,status,marks\nAlba,0,10,Working,0-20\nBora,2,12,Working,19-40\nCora,3,5,,5-30\n"
    found = parsed(calls, None, pin="status=Working", quay=40)
    assert "call 1 (Alba) and call 2 (Bora) are both fixed, and overlap" in found.warnings[0]
    assert [start for _, start in places(found.instance)] == [0, 2, 14]


def test_pins_that_cannot_be_placed_are_named():
    write("calls.csv", "ship,ETA,stay,status\nAlba,0,10,Working\nBora,2,5,Working\nCora,30,5,Working\n")
    said = refusal("solve calls.csv --berths 1 --pin status=Working")
    assert ("Alba" in said, "Bora" in said, "Cora" in said) == (True, True, False)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"berths": 1}, "kept.csv, line 3: it has berth 2, and the terminal has 1 berth. Is this plan for another"),
        ({"terminal": {"berths": ["North", "South"]}}, "line 2: it has berth 1, and the terminal has North, South"),
        ({"kept": "ship,berth,start\nAlba,North,0"}, "no berth is called 'North'"),
        ({"kept": "ship,berth,position\nAlba,1,0"}, "positions on a quay, and the terminal has berths"),
        ({"kept": "ship,berth,start\nZora,1,0"}, "none of its ships is in the list"),
        ({"calls": "ETA,stay\n0,5"}, "the list names none"),
        ({"now": "2027-04-05"}, "--now should be a number of hours"),
        ({"calls": "ETA,stay\n2027-04-05,5", "kept": None, "now": "6"}, "--now should be a date, as in 2027-04-05"),
        ({"pin": "status=Berthed"}, r"--pin status=Berthed matches no row. status has: '' \(3\), Working \(1\)"),
        ({"terminal": {"berths": [{"name": "A", "closed": [{"from": 5, "until": 2}]}]}}, "should end after it begins"),
        (
            {"terminal": {"berths": [{"name": "A", "closed": [{"from": 1, "until": 2, "between": [0, 5]}]}]}},
            "as a whole",
        ),
        (
            {"terminal": {"quays": [{"length": 9, "closed": [{"from": 1, "until": 2, "between": [0, 10]}]}]}},
            "off the quay",
        ),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(InputError, match=message):
        parsed(**options)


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
    for changes in (solved["changes"], sheet):
        facts = [tuple(map(each.get, ("change", "ship", "old_berth", "berth", "hours"))) for each in changes]
        assert (facts[:2] + facts[3:], facts[2][:2]) == (expected, ("new", "Dana"))
    assert (solved["cost"], solved["move_cost"]) == (5000, 5000)
    assert "Move cost      5,000.00\nTotal cost     5,000.00" in rsp(f"check calls.csv plan.xlsx {options}").stdout


def test_check_names_a_broken_commitment():
    write("calls.csv", LIST)
    plan = write("plan.csv", "call,berth,start\n1,2,0\n2,1,1\n3,1,8\n4,2,50\n")
    said = rsp(f"check calls.csv {plan} --keep {write('kept.csv', KEPT)} --now 9", expect=1).stdout
    assert "call 1 (Alba) is at berth 2, but is fixed at berth 1" in said
    assert "call 3 (Cora) starts 1 h before now" in said
