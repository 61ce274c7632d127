"""Planning again with a kept plan and the present time: the costs, the warnings and the refusals."""

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.planning.changes import changes
from tests.support.command import rsp
from tests.support.days import TODAY, berths_and_starts, faulty_day, planned, read_again
from tests.support.files import write


@pytest.mark.parametrize(("move_cost", "place", "cost"), [(9000, (2, 8), 9000), (11_000, (1, 10), 2 * 5000)])
def test_a_call_moves_only_if_that_pays(move_cost, place, cost):
    instance = read_again(terminal={"move_cost": move_cost}, now=2).instance
    assert (berths_and_starts(instance)[2], rsp_bench.solve(instance).cost) == (place, cost)


def test_nothing_starts_before_now_unless_it_has_started():
    instance = read_again(TODAY.replace("Bora,1", "Bora,1.5"), now=4, terminal={"move_cost": 1e6}).instance
    assert berths_and_starts(instance) == [(1, 0), (2, 4), (1, 10), (2, 50)]
    assert rsp_bench.solve(instance).cost == (2.5 + 2) * 5000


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
        read_again(**options)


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


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("late_berthing", {"now": "2027-05-04T06:00"}, 0),
        ("sailed_again", {"now": "2027-05-05T06:00"}, 0),
        ("from_drops", {"now": "2027-05-10T06:00", "from": "2027-05-10"}, 8 * 5000),  # Nightjar waits
        ("pin_estimate", {"now": "2027-05-03T10:00", "pin": "Status=Working"}, 6 * 5000),  # from 13:00 to 19:00
        ("at_anchor", {"now": "2027-05-03T20:00"}, (12 + 2) * 5000),  # Teal starts now, and holds up Upland
        ("overrun", {"now": "2027-05-03T20:00", "pin": "Status=Working"}, 5000),  # overdue Vireo gets another hour
        ("etd_updated", {"now": "2027-05-03T20:00"}, 8 * 5000),  # Avocet has waited as the kept plan says
        ("barges", {"quay": 800, "now": "2027-04-05T07:00"}, 2 * 5000),  # the long barge waits for the other
        ("crossed", {"quay": 800}, 0),
        ("shuttle", {"quay": 800}, 0),
        ("weekly", {"quay": 800, "now": "2027-05-05T06:00"}, 0),
        ("feet", {"quay": 500, "now": 2}, 133.60),  # Bora lies 13.36 m off its position, at 5000 / 500 a metre
        # Elba waits 3 h. Hera makes a move, to 335 m off its position, and that puts Iona 35 m off its own.
        ("local_dates", {"quay": 800, "now": "2027-04-06T06:00"}, 3 * 5000 + 5000 + (335 + 35) * 5000 / 800),
    ],
)
def test_days_that_are_easy_to_get_wrong(name, options, cost):
    found = faulty_day(name, **options)
    total, visits = planned(found, "exact" if "quay" in options else "fcfs")
    assert total == pytest.approx(cost, abs=0.005)
    assert name not in ("barges", "feet") or changes(found.instance, visits) == []
    assert (name == "overrun") == any("still alongside after its departure" in each for each in found.warnings)
