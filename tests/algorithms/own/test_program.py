"""What a user's program is given, and what counts of what it prints."""

import json
from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.core.algorithm import Failed
from rsp_bench.algorithms.own.command import Command
from tests.support.files import write
from tests.support.own import KINDS
from tests.support.programs import BAD_COST, GOOD_COST, TWO_SHIPS, solved


@pytest.fixture
def two_ships():
    return rsp_bench.read(write("calls.csv", TWO_SHIPS), berths=1)


def test_it_reads_the_ships_in_the_order_of_their_file(two_ships):
    body = "open('got', 'w').write(sys.stdin.read() + open(sys.argv[1]).read()); say('plan 1', GOOD)"
    assert solved(two_ships, body, "{instance}").cost == GOOD_COST
    # Each speed has the hours for 120, 200 and 360 containers an hour, and their cost at 950, 1,650 and 2,850.
    text = "2 1 3\n0 1e30\n1 5000 1e30 30 28500 18 29700 10 28500\n0 5000 1e30 3 2850 1.8 2970 1 2850\n"
    assert Path("got").read_text() == 2 * text


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_it_can_hand_in_any_plan_of_ours_and_gets_the_same_numbers_as_json(kind):
    instance = KINDS[kind]()
    ours = rsp_bench.solve(instance, "anneal", evaluations=500)
    visits = rsp_bench.timetable(instance, ours.schedule)
    if not instance.geometry:
        visits = [sorted(visits)[ship] for ship in ours.schedule.order]
    places = ([it.position, max(it.first_crane or 0, 0)] if instance.geometry else [] for it in visits)
    line = " ".join(str(number) for it, place in zip(visits, places, strict=True) for number in (*it[:3], *place))
    result = solved(instance, f"os.replace(sys.argv[1], 'got.json'); say('plan 1 {line}')", "{json}")
    assert result.cost == pytest.approx(ours.cost)
    got = json.loads(Path("got.json").read_text())
    assert got["names"] == list(instance.names)
    assert got["duration"] == np.minimum(instance.duration, 1e30).tolist()
    assert (got["geometry"] is None, got["pools"] is None) == (instance.geometry is None, instance.pools is None)


@pytest.mark.parametrize("value", ["two words", 'it\'s "so"', "a; touch b", "{seed}", "$HOME *", "1.10", "007", ""])
def test_a_parameter_arrives_as_it_was_written(two_ships, value):
    body = "json.dump(sys.argv[1:], open('got', 'w')); say('plan 1', GOOD)"
    words = "--it={it}", "{{{seed}}}", "{evaluations}", "{seconds}"
    solved(two_ships, body, *words, parameters={"it": value}, evaluations=9)
    assert json.loads(Path("got").read_text()) == [f"--it={value}", "{7}", "9", "0"]


@pytest.mark.parametrize(
    ("word", "parameters", "complaint"),
    [
        ("{sed}", {}, "Did you mean 'seed'"),
        ("x", {"size": 1}, "has no {size}"),
        ("{seed}", {"seed": 1}, "another name"),
        ("{size", {}, "brace without a name"),
    ],
)
def test_a_command_and_its_parameters_must_match(two_ships, word, parameters, complaint):
    with pytest.raises(rsp_bench.InputError, match=complaint):
        solved(two_ships, "", word, parameters=parameters)


def test_a_text_is_split_as_a_shell_would_split_it():
    assert Command.of("./a 'b c' d;e > f", Path()).words == ("./a", "b c", "d;e", ">", "f")


def test_the_best_plan_is_kept_with_its_declared_evaluations(two_ships):
    body = "say('planning'); say('plan 3', BAD); say('plan 5', GOOD); say('plan 8', BAD); say('evaluations 20')"
    result = solved(two_ships, body)
    assert (result.cost, result.evaluations) == (GOOD_COST, 20)
    assert result.trace.tolist() == [[3, BAD_COST], [5, GOOD_COST]]
    assert 0 < result.trace_seconds[0] <= result.trace_seconds[1] <= result.seconds


@pytest.mark.parametrize("end", ["", "\r\n"])
def test_a_last_line_may_end_in_any_way(two_ships, end):
    assert solved(two_ships, f"print('plan 1', GOOD, end={end!r})").cost == GOOD_COST


def test_a_plan_past_the_budget_does_not_count_and_ends_the_run(two_ships):
    result = solved(two_ships, "say('plan 10', BAD); say('plan 11', GOOD); time.sleep(1000)", evaluations=10)
    assert (result.cost, result.evaluations) == (BAD_COST, 10)


def test_a_total_past_the_budget_is_warned_of(two_ships, caplog):
    assert solved(two_ships, "say('plan 1', GOOD); say('evaluations 11')", evaluations=10).evaluations == 11
    assert "more evaluations than its budget" in caplog.text


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("plan", "should begin with the evaluations"),
        ("plan 1 0 0 2", "has 3 numbers after the evaluations, and needs 6"),
        ("plan 1 0 0 2 0 0 2", "ship 0 more than once, and lacks ship 1"),
        ("plan 1 1 0 2 2 0 2", "has ship 2, and those are whole numbers from 0 to 1"),
        ("plan 1 0 1 2 1 0 2", "has berth 1"),
        ("plan 1 0 0 2.5 1 0 2", "has speed 2.5"),
        ("plan 1 0 0 nan 1 0 2", "'nan' is no number"),
    ],
)
def test_a_malformed_plan_fails_the_run_and_says_why(two_ships, line, complaint):
    with pytest.raises(Failed, match=complaint):
        solved(two_ships, f"say('plan 1', GOOD); say({line!r})")
