"""The files of the Barcelona benchmark: their costs, and a clear error for those that cannot be planned."""

import json

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.problem.check import check_visits
from tests.support.command import refusal
from tests.support.files import rows_of, write

# The first two cannot lie there together, and the third fits beside either.
MADE_UP = {
    "n_berths": 5,
    "berth_len": [1] * 5,
    "n_ships": 3,
    "n_periods": 4,
    "arrival_time": [1, 2, 2],
    "handling_time": [6, 2, 3],
    "ship_len": [3, 3, 2],
}
WEIGHTED = {"objective_function": "WeightedSumWaitingHandling", "ship_importance": [5, 1, 2]}
TARDY = WEIGHTED | {"objective_function": "WeightedSumWaitingTardiness", "desired_completion_time": [6, 5, 9]}


def made_up(changes):
    values = {key: value for key, value in (MADE_UP | changes).items() if value is not None}
    return write("made_up.json", json.dumps(values, indent=1))


@pytest.mark.parametrize(
    ("kind", "cost"), [({}, 10 + 4 + 5), (WEIGHTED, 5 * 6 + 1 * 7 + 2 * 3), (TARDY, 5 * 1 + 1 * (5 + 4))]
)
def test_each_kind_of_cost_worked_by_hand(kind, cost):
    result = rsp_bench.solve(rsp_bench.read(made_up(kind)))
    assert (result.cost, result.optimal) == (cost, True)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ship_len": [3, 3]}, "ship_len has 2 values, but n_ships is 3"),
        ({"berth_len": [1] * 6}, "berth_len has 6 values, but n_berths is 5"),
        (WEIGHTED | {"ship_importance": [1]}, "ship_importance has 1 value"),
        ({"arrival_time": None}, "arrival_time is missing"),
        ({"berth_len": [1, 1, 2, 1, 1]}, "sections that are not 1 long"),
        ({"handling_time": [[6] * 5, [2] * 5, [3] * 5]}, "a time for each section"),
        ({"objective_function": "Makespan"}, "lacks the objective .*Makespan"),
        ({"ship_importance": [1, 1, 1]}, "ship_importance is no part of this kind of file"),
        ({"ship_len": [3, 6, 2]}, "ship_len of ship 2 is 6"),
        ({"arrival_time": [1, -2, 2]}, "value 2 of arrival_time"),
        ({"arrival_time": [1, float("nan"), 2]}, "value 2 of arrival_time"),
        ({"handling_time": [6, "2", 3]}, "value 2 of handling_time"),
        ({"n_ships": 0}, "n_ships should be a whole number"),
    ],
)
def test_a_file_that_cannot_be_planned(changes, message):
    with pytest.raises(InputError, match=rf"made_up\.json.*{message}"):
        rsp_bench.read(made_up(changes))


def test_a_file_that_breaks_off_anywhere():
    text = made_up(TARDY).read_text()
    for end in range(text.index(":") + 1, len(text)):
        with pytest.raises(InputError, match=r"cut\.json.*line \d+.*breaks off"):
            rsp_bench.read(write("cut.json", text[:end]))
    assert "breaks off" in refusal("solve cut.json")


def test_every_published_plan_passes_at_its_cost(public):
    plans, values = rows_of(public / "barcelona/plans.csv"), rows_of(public / "barcelona/values.csv")
    for value in values:
        instance = rsp_bench.read(public / "barcelona" / value["file"])
        rows = (f"{row['call']},{row['position']},{row['start']}" for row in plans if row["file"] == value["file"])
        plan = write("plan.csv", "\n".join(["call,position,start", *rows]))
        assert check_visits(instance, read_plan(plan, instance, ReadOptions())).cost == float(value["best"])
    assert len(values) == 14


@pytest.mark.slow
def test_the_weighted_files_cost_no_more_than_published(public):
    variants = public / "barcelona/variants"
    result = rsp_bench.solve(rsp_bench.read(variants / "wait-hand_bcn_24B_14_100_uniform.json"), "exact")
    assert (result.cost, result.optimal) == (2138, True)
    tardy = rsp_bench.read(variants / "wait-tard_bcn_24B_27_100_uniform.json")
    assert 708 <= rsp_bench.solve(tardy, "anneal", evaluations=200_000).cost <= 958


def test_a_published_file_with_a_time_for_each_section(public):
    with pytest.raises(InputError, match="a time for each section"):
        rsp_bench.read(public / "barcelona/variants/pos_bcn_24B_14_100.json")
