"""The plans from which placement starts: first come, first served, and the kept plan."""

import pytest

import rsp_bench
from tests.support.days import STAYS, read_with_kept
from tests.support.files import write


def test_first_come_worked_by_hand():
    """Bora fits beside Alba. Cora needs the room of both, and Dana slips in before it."""
    rows = "ship,ETA,stay,LOA\nAlba,0,10,300\nBora,1,3,200\nCora,2,5,400\nDana,3,4,150\n"
    instance = rsp_bench.read(write("calls.csv", rows), quay=500)
    assert rsp_bench.solve(instance, "fcfs").schedule.start.tolist() == [0, 1, 10, 4]


def test_a_kept_position_that_was_rounded_up_is_no_move():
    kept = "ship,position,start\nA,16.666667,0\n"
    instance = read_with_kept(STAYS + "A,0,10,83.33333333\nB,0.1,9.8,100\n", kept, quay=100)
    assert rsp_bench.solve(instance, evaluations=1, time_limit=2).lower_bound <= 9.8 * 5000 + 1e-6


def test_the_search_starts_from_a_kept_plan_that_reaches_the_end_of_the_quay():
    kept = "ship,position,start\nA,53.9,1\nC,0,3\nB,100,3\n"
    instance = read_with_kept(STAYS + "B,0,30,300\nA,1,3,366.1\nC,1,5,100\n", kept, quay=420)
    assert rsp_bench.solve(instance, "anneal", evaluations=1).cost == pytest.approx((2 + 3) * 5000)  # C and B wait


@pytest.mark.slow
def test_a_hundred_berths():
    calls = "ship,arrival,stay\n" + "".join(f"S{ship},{ship / 10},{8 + ship % 7}\n" for ship in range(400))
    first, searched = (
        rsp_bench.solve(read_with_kept(calls, berths=100, now=3), name, time_limit=2) for name in ("fcfs", "exact")
    )
    assert searched.lower_bound <= searched.cost <= first.cost
