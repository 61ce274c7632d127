"""stop_at: optimum."""

import signal

import pytest
import yaml

from tests.support.command import (
    command_line,
    posix_only,
    refusal,
    rsp,
    spawned,
    started,
    stored_runs,
    tables,
    wait_until,
)
from tests.support.files import rows_of, write
from tests.support.programs import GOOD_COST, TWO_SHIPS, script

SEARCHES = ["sfla", "ivgga", "rcmga", "aea", "acs", "pacs", "anneal"]
FUNCTIONS = """
import time

def plain(instance, rng, evaluate):
    while True:
        evaluate(rng.permutation(instance.ships))

def on_pacs(instance, rng, evaluate):
    evaluate.run("pacs")

def sleepy(instance, rng, evaluate):
    time.sleep(0.03)
    plain(instance, rng, evaluate)
"""


def config(name, algorithms, **keys):
    write("mine.py", FUNCTIONS)
    cases = [{"ships": 5, "berths": 2, "mean_gap": 1}, {"ships": 16, "berths": 2, "mean_gap": 1}]
    values = {"seeds": 3, "evaluations": 3000, "cases": cases, "algorithms": algorithms} | keys
    return write(f"{name}.yaml", yaml.safe_dump(values))


def test_a_run_ends_at_the_optimum_and_keeps_its_cost():
    algorithms = [*SEARCHES, "mine.py:plain", "mine.py:on_pacs", "fcfs", "exact"]
    full_output = rsp("run --no-report", config("full", algorithms)).stdout
    output = rsp("run --no-report", config("early", algorithms, stop_at="optimum")).stdout
    full, early = rows_of("results/full/runs.csv"), rows_of("results/early/runs.csv")
    assert [run["cost"] for run in early] == [run["cost"] for run in full]
    assert tables("results/early") == tables("results/full")
    assert "stopped" not in full[0] and "stopped" not in full_output

    optima = {run["case"]: run["cost"] for run in full if run["algorithm"] == "exact"}
    searches = [run for run in early if run["algorithm"] not in ("FCFS", "exact")]
    for run in searches:
        assert (run["stopped"] == "yes") == (run["cost"] == optima[run["case"]]) == (int(run["evaluations"]) < 3000)
    stopped = [run for run in early if run["stopped"] == "yes"]
    assert {run["algorithm"] for run in stopped} == {run["algorithm"] for run in searches}
    assert len(stopped) < len(searches)
    assert f"{len(stopped)} of the searches' {len(searches)} runs stopped at the proven optimum" in output


def test_a_stopped_run_never_stands_in_for_a_full_one():
    rsp("run --no-report --output out", config("early", ["aea", "exact"], stop_at="optimum"))
    assert "2 reused, 6 to do" in rsp("run --no-report --output out", config("full", ["aea", "exact"])).stderr
    assert {run["evaluations"] for run in rows_of("out/runs.csv") if run["algorithm"] == "AEA"} == {"3000"}


def test_without_a_proof_it_warns_and_runs_in_full():
    said = rsp("run --no-report --output out", config("x", ["aea"], stop_at="optimum")).stderr
    assert "stop_at has no effect on" in said
    assert {(run["evaluations"], run["stopped"]) for run in rows_of("out/runs.csv")} == {("3000", "no")}
    rsp("run --no-report --output out", config("x", ["aea", "exact"], stop_at="optimum"))
    assert rows_of("out/runs.csv")[0]["stopped"] == "yes"


def test_a_bound_that_is_no_optimum_stops_nothing():
    cases = [{"ships": 70, "berths": 2, "mean_gap": 1}]
    unproven = {"name": "exact", "evaluations": 1, "time_limit": 1e-6}
    rsp("run --no-report", config("x", ["anneal", unproven], stop_at="optimum", cases=cases))
    assert [run["evaluations"] for run in rows_of("results/x/runs.csv")[:3]] == ["3000"] * 3


def test_a_program_is_ended_at_the_optimum():
    write("calls.csv", TWO_SHIPS)
    command = script("say('plan 5', BAD); say('plan 9', GOOD); time.sleep(3000)", "program.py")
    cases = [{"file": "calls.csv", "berths": 1}]
    rsp("run --no-report", config("x", [{"command": command}, "exact"], stop_at="optimum", cases=cases, seeds=1))
    run = rows_of("results/x/runs.csv")[0]
    assert (float(run["cost"]), run["evaluations"], run["stopped"]) == (GOOD_COST, "9", "yes")


def test_a_shipped_optimum_needs_no_exact(public):
    rsp("fetch lalla-ruiz --from", public / "mirror")
    cases = [{"benchmark": "lalla-ruiz", "only": "f30x3-01"}]
    rsp("run --no-report", config("x", ["anneal"], stop_at="optimum", cases=cases, evaluations=3_000_000))
    (row,) = rows_of("results/x/summary.csv")
    # Lalla-Ruiz et al. (2012) give 1,763 for this file.
    assert (row["group"], row["best"], row["gap_to"]) == ("lalla-ruiz 30x3", "1763.00", "optimum")
    assert int(row["stopped_runs"]) > 0
    assert rows_of("results/x/gaps.csv")[0]["gap_to"] == "optimum"


def test_tuning_chooses_the_same():
    pacs = {"name": "pacs", "space": {"q0": [0.1, 0.5, 0.9]}}
    rsp("tune", config("full", [pacs, "exact"]))
    rsp("tune", config("early", [pacs, "exact"], stop_at="optimum"))
    assert rows_of("results/early/trials.csv") == rows_of("results/full/trials.csv")


def test_only_the_optimum_can_be_stopped_at():
    assert "stop_at" in refusal("run", config("x", ["aea"], stop_at="bound"))


@posix_only
@pytest.mark.slow
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_disturbed_experiment_gives_the_same_tables(ending):
    path = config("x", ["pacs", "mine.py:sleepy", "exact"], stop_at="optimum", seeds=40)
    spawned("run --no-report --jobs 1 --output calm", path)
    with started(command_line("run --no-report --jobs 2 --output out", path)) as process:
        wait_until(lambda: stored_runs("out"))
        process.send_signal(ending)
        process.wait()
    assert len(stored_runs("out")) < len(stored_runs("calm"))
    spawned("run --no-report --jobs 3 --output out", path)
    assert tables("out") == tables("calm")
    timeless = ([run | {"seconds": ""} for run in rows_of(f"{folder}/runs.csv")] for folder in ("out", "calm"))
    assert next(timeless) == next(timeless)
