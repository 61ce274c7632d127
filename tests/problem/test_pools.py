"""Shared equipment, on examples worked out by hand. The paper's speeds take 3, 5 and 9 yard cranes."""

import json
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench import InputError, Schedule, Terminal
from tests.support.command import refusal, rsp
from tests.support.files import write
from tests.support.instances import from_rows

TWELVE = Terminal.parse({"shared": {"yard_cranes": 12}})
TWO_SHIPS = "ship,arrival,containers\nAlba,0,720\nBora,1,360\n"


def starts(instance, berths, speeds):
    visits = rsp_bench.timetable(instance, Schedule(list(range(instance.ships)), berths, speeds))
    return [visit.start for visit in sorted(visits)]


def test_a_ship_waits_for_its_crew_though_its_berth_is_free():
    instance = from_rows((0, 720), (1, 360), berths=2, terminal=TWELVE)
    assert starts(instance, [0, 1], [2, 2]) == [0, 2]
    assert starts(instance, [0, 1], [2, 0]) == [0, 1]


@pytest.mark.parametrize(("containers", "start"), [(1080, 1), (1081, 6)])
def test_a_later_ship_in_the_order_fills_a_gap_only_if_its_whole_stay_fits(containers, start):
    instance = from_rows((4, 720), (1, containers), berths=2, terminal=TWELVE)
    assert starts(instance, [0, 1], [2, 2]) == [4, start]


@pytest.mark.slow
def test_stays_that_overlap_only_by_rounding_hold_up_no_third_ship():
    terminal = Terminal.parse({"speeds": [{"rate": 10, "cost": 0, "crew": [0, 1, 0, 0]}], "shared": {"yard_cranes": 2}})
    instance = from_rows((0.1, 2), (0.3, 10), (0.1, 10), berths=3, terminal=terminal)  # 0.1 + 0.2 > 0.3
    assert starts(instance, [0, 1, 2], [0, 0, 0]) == [0.1, 0.3, 0.1]
    assert rsp_bench.solve(instance, lambda _, rng, evaluate: evaluate([0, 2, 1], [0, 2, 1])).cost == 0


def test_a_stay_of_no_length_needs_no_crew():
    assert starts(from_rows((0, 720), (1, 0), berths=2, terminal=TWELVE), [0, 1], [2, 2]) == [0, 1]


@pytest.mark.slow
def test_a_users_algorithm_is_held_to_the_pools():
    def in_order(instance, rng, evaluate):
        evaluate([0, 1])

    instance = from_rows((0, 720), (1, 360), berths=2, terminal=TWELVE)
    assert rsp_bench.solve(instance, in_order).cost == pytest.approx(3 * 2850 + 5000)


def test_a_speed_that_exceeds_a_pool_is_not_offered():
    assert [speed.rate for speed in Terminal(shared={"yard_cranes": 8}).offered_speeds()] == [120, 200]
    with pytest.raises(InputError, match="the slowest needs 3 yard cranes, and there are 2"):
        rsp_bench.generate(3, 2, shared={"yard_cranes": 2})


def test_true_takes_the_equipments_counts():
    assert rsp_bench.generate(9, 6, shared=True).pools is None
    assert rsp_bench.generate(9, 7, shared=True).pools.size.tolist() == [54, 180, 270]


def test_true_keeps_a_count_that_the_terminal_gives():
    assert rsp_bench.generate(9, 7, terminal=TWELVE, shared=True).pools.size.tolist() == [12, 180, 270]


@pytest.mark.filterwarnings("error")
def test_a_terminal_with_pools_survives_json():
    assert Terminal.model_validate_json(TWELVE.model_dump_json()) == TWELVE


@pytest.mark.parametrize(
    ("terminal", "message"),
    [
        ({"speeds": [{"rate": 1, "cost": 1}], "shared": {"workers": 5}}, "speed 1 has no crew"),
        ({"speeds": [{"rate": 1, "cost": 1, "crew": [1, 1, 1, -1]}], "shared": {"workers": 5}}, "from 0 up"),
        ({"speeds": [{"rate": 1, "cost": 1, "crew": [1, 1, 1, 1]}], "shared": True}, "Give the counts"),
        ({"shared": {"yard_crane": 5}}, "Did you mean 'yard_cranes'"),
        ({"shared": 5}, "should be true, or counts"),
    ],
)
def test_mistakes(terminal, message):
    with pytest.raises(InputError, match=message):
        Terminal.parse(terminal)


def test_check_names_the_time_the_pool_and_the_ships():
    write("calls.csv", TWO_SHIPS)
    write("plan.csv", "ship,berth,speed,start\nAlba,1,3,0\nBora,2,3,1\n")
    shown = rsp("check calls.csv plan.csv --shared yard_cranes=12", expect=1).stdout
    assert "at hour 1, 18 yard cranes are in use, of 12: call 1 (Alba), call 2 (Bora)" in shown
    assert "--shared: yard_cranes: should be" in refusal("check calls.csv plan.csv --shared yard_cranes=many")


def test_solve_tells_the_two_kinds_of_waiting_apart_and_check_agrees():
    write("calls.csv", TWO_SHIPS + "Cora,1,360\n")
    line = "solve calls.csv --algorithm fcfs-fast --shared yard_cranes=12"
    shown = rsp(line, "--output", "plan.csv", "--plot", "plan.svg").stdout
    assert "Ships wait 1.00 h for a berth and 2.00 h for equipment" in shown
    assert rsp("check calls.csv plan.csv --shared yard_cranes=12").stdout in shown
    assert "Yard" in Path("plan.svg").read_text()
    assert [each["equipment_wait"] for each in json.loads(rsp(line, "--json").stdout)["schedule"]] == [0, 1, 1]


def test_a_plan_that_passes_a_count_is_optimal_only_without_it():
    write("calls.csv", "ship,arrival,containers\n" + "".join(f"S{ship},0,360\n" for ship in range(7)))
    done = rsp("solve calls.csv --berths 7")
    assert "optimal without the limits on equipment" in done.stdout
    assert "--shared yard_cranes=54" in done.stderr
    assert "This plan is optimal (" in rsp("solve calls.csv --berths 7 --shared true").stdout


@pytest.mark.slow
def test_python_and_experiments_warn_of_a_count_that_is_not_shared(caplog):
    write("calls.csv", "ship,arrival,containers\n" + "".join(f"S{ship},0,360\n" for ship in range(7)))
    rsp_bench.solve(rsp_bench.read("calls.csv", berths=7), "fcfs-fast")
    assert "the plan uses 63 yard cranes, and the terminal has 54" in caplog.text
    done = rsp("run", write("x.yaml", "cases: [{file: calls.csv, sweep: {berths: [6, 7]}}]\nalgorithms: [exact]"))
    assert "6 24,950.00 yes - 7 19,950.00 without the limits" in " ".join(done.stdout.split())
    for text in (done.stderr, Path("results/x/report.html").read_text()):
        assert "on calls berths=7, a plan may use more yard cranes or vehicles or workers" in " ".join(text.split())


def test_a_pool_changes_no_speeds_number():
    speeds = [{"rate": rate, "cost": 100, "crew": [0, 0, 0, hands]} for rate, hands in ((360, 60), (180, 20), (90, 10))]
    write("quay.yaml", json.dumps({"speeds": speeds}))
    write("calls.csv", "ship,arrival,containers\nAlba,0,720\n")
    inputs = "--terminal quay.yaml --shared workers=55"
    solved = rsp(f"solve calls.csv {inputs} --json --output plan.csv").stdout
    assert json.loads(solved)["schedule"][0]["speed"] == 2
    # 720 moves at 180 an hour take 4 h, at 100 each.
    for options in (inputs, "--terminal quay.yaml"):
        assert "Total cost     400.00" in rsp(f"check calls.csv plan.csv {options}").stdout
    write("fast.csv", "ship,berth,speed\nAlba,1,1\n")
    shown = rsp(f"check calls.csv fast.csv {inputs}", expect=1).stdout
    assert "has speed 1, which needs 60 workers, and there are 55" in shown
