"""`rsp-bench solve` and `rsp-bench check`."""

import json
from pathlib import Path

import pytest

from tests.support.command import refusal, rsp
from tests.support.files import CALLS, ROOT, rows_of, write


@pytest.fixture(autouse=True)
def _calls(_in_an_empty_folder):
    write("calls.csv", CALLS)


def test_solve_shows_the_optimal_plan():
    # In order of arrival, Bora waits 1 h and Cora 1.5 h; six hours of handling cost 2850 each.
    done = rsp("solve calls.csv --berths 1")
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert "Cora 1 3 1.50 3.00 6.00 6/9/30/45 Bora" in lines
    assert lines[-4:-1] == ["Waiting cost 12,500.00", "Handling cost 17,100.00", "Total cost 29,600.00"]
    assert lines[-1].startswith("This plan is optimal")
    assert "Read 3 calls" in done.stderr


def test_without_a_proof_it_says_how_far_off_the_plan_can_be():
    rsp("generate --ships 600 --mean-gap 1.5 --output big.yaml")
    assert "above the optimum: no plan costs less than" in rsp("solve big.yaml --time-limit 0.5").stdout


def test_json_has_the_contracts_keys():
    answer = json.loads(rsp("solve calls.csv --algorithm FCFS --json").stdout)
    assert answer.pop("seconds") < 5
    assert answer.pop("schedule")[2] == {
        **{"call": 3, "ship": "Cora", "berth": 2, "speed": 1},
        **{"arrival": 1.5, "start": 4.0, "finish": 13.0},
        "waits_for": {"cause": "ship", "call": 2, "ship": "Bora"},
    }
    assert answer.pop("summary")["waiting_hours"] == 2.5
    cost = 18 * 950 + 2.5 * 5000
    assert answer == {"algorithm": "fcfs", "cost": cost, "lower_bound": None, "optimal": False, "evaluations": 1}


def test_check_scores_a_plan_and_names_its_violations():
    rsp("solve calls.csv --berths 1 --output plan.csv --plot plan.png")
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")
    assert [row["ship"] for row in rows_of("plan.csv")] == ["Alba", "Bora", "Cora"]
    assert "29,600.00" in rsp("check calls.csv plan.csv --berths 1").stdout

    write("plan.csv", "call,berth,speed,start\n1,1,3,0\n2,1,3,0.5\n")
    said = rsp("check calls.csv plan.csv", expect=1).stdout
    assert all(each in said for each in ("(Cora) is missing", "0.5 h before its arrival", "overlaps call 1 (Alba)"))


def test_an_infeasible_instance():
    write("calls.csv", "ship,arrival,containers,deadline\nA,0,720,1\n")
    done = rsp("solve calls.csv --json --output plan.csv", expect=1)
    assert json.loads(done.stdout)["cost"] is None
    assert "the instance is infeasible" in done.stderr
    assert not Path("plan.csv").exists()


def test_a_users_function_with_a_parameter():
    function = f"{ROOT}/examples/late_acceptance.py:late_acceptance"
    done = rsp("solve calls.csv --berths 1 --json --param memory=3 --evaluations 50 --algorithm", function)
    assert json.loads(done.stdout)["cost"] == (1 + 1.5) * 5000 + 6 * 2850  # the optimum


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--algorithm pac", "unknown algorithm 'pac'. Did you mean 'pacs'?"),
        ("--algorithm pacs --param q0=2", "--param q0: should be less than or equal to 1"),
        ("--algorithm pacs --param q0", "--param takes KEY=VALUE"),
        ("--column arival=x", "--column: unknown field 'arival'. Did you mean 'arrival'?"),
        ("--column arrival=ETA", "calls.csv, line 1: no column for arrival. None is called 'ETA'."),
        ("--berths 0", "--berths: should be greater than or equal to 1"),
        ("--terminal none.yaml", "none.yaml: no such file"),
        ("--output ./calls.csv", "calls.csv is an input, and would be lost"),
        ("--plot plan.bmp", "plan.bmp: --plot writes .png"),
    ],
)
def test_bad_input(options, message):
    assert refusal(f"solve calls.csv {options}").startswith(message)
    assert Path("calls.csv").read_text() == CALLS
