"""Programs in the commands: solve, simulate, run and tune."""

import json
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import rsp_bench
from tests.support.command import refusal, rsp
from tests.support.files import ROOT, rows_of, write
from tests.support.programs import BAD_COST, GOOD_COST, TWO_SHIPS, script

pytestmark = pytest.mark.usefixtures("blank_figures")

CASE = {"file": "calls.csv", "berths": 1}
CHOOSES = "say('plan 1', GOOD if sys.argv[1] == 'good' else BAD)"


def config(*algorithms, **top):
    write("calls.csv", TWO_SHIPS)
    return write("x.yaml", json.dumps({"seeds": 2, "cases": [CASE], "algorithms": algorithms} | top))


def costs(folder="results/x"):
    return {row["algorithm"]: float(row["cost"]) for row in rows_of(f"{folder}/runs.csv")}


def test_a_failing_program_harms_no_other_and_every_ranking_says_what_is_declared():
    crashes = {"command": script("sys.exit(5)", "crashes.py")}
    swept = {"command": [*script(CHOOSES), "{plan}"], "sweep": {"plan": ["good", "bad"]}}
    done = rsp("run", config("fcfs-fast", crashes, swept), expect=1)
    assert "crashes exited with 5" in done.stderr
    assert costs() == {"fcfs-fast": GOOD_COST, "mine plan=good": GOOD_COST, "mine plan=bad": BAD_COST}
    for text in (done.stdout, *(Path("results/x", name).read_text() for name in ("report.html", "table.tex"))):
        assert "are only declared" in " ".join(text.split())


@pytest.mark.slow
def test_a_run_is_done_again_when_the_program_or_a_source_has_changed():
    def run():
        return rsp_bench.run(config({"command": words}, sources="*.txt"), jobs=1)

    write("plan.txt", "GOOD")
    words = script("say('plan 1', globals()[open('plan.txt').read()])")
    first = run()
    assert first.equals(run()) and set(first.cost) == {GOOD_COST}
    write("plan.txt", "BAD")
    assert set(run().cost) == {BAD_COST}
    script("say('plan 1', GOOD)")
    assert set(run().cost) == {GOOD_COST}


def test_a_command_that_names_no_file_is_warned_of(caplog):
    rsp_bench.run(config({"command": "echo plan 1 0 0 2 1 0 2"}), jobs=1)
    assert "names no file of yours" in caplog.text


def test_tuning_varies_a_parameter_and_its_config_runs_from_another_folder():
    rsp("tune", config({"command": [*script(CHOOSES), "{plan}"], "plan": "bad", "space": {"plan": ["good", "bad"]}}))
    rsp("run results/x/tuned.yaml --no-report --output again")
    assert costs("again") == {"mine": GOOD_COST}


def test_the_file_of_a_case_is_handed_over_only_if_it_describes_the_instance():
    write("two.txt", "2 1\n10 1\n0 99\n0 0\n99 99\n")  # ships of 10 h and 1 h, in the format of Cordeau et al.
    command = shlex.join(script("assert open(sys.argv[1]).read(3) == '2 1'; say('plan 1 1 0 0 0 0 0')")) + " {file}"
    assert json.loads(rsp("solve two.txt --json --command", command).stdout)["cost"] == 1 + 11
    assert "no file describes" in refusal("solve two.txt --buffer 1 --command", command)


@pytest.mark.slow
def test_a_note_says_what_the_numbers_leave_out():
    write("calls.csv", "ship,arrival,containers,promised\nLong,1,3600,20\nShort,0,360,20\n")
    write("terminal.yaml", "berths: 1\nlate_cost: 5")
    line, command = "solve calls.csv --terminal terminal.yaml --command", shlex.join(script("say('plan 1', GOOD)"))
    assert "does not tell it of promised times" in " ".join(rsp(line, command).stderr.split())
    assert "does not tell" not in rsp(line, command + " {json}").stderr


def built(compiler, *arguments):
    if not shutil.which(compiler):
        pytest.skip(f"it needs {compiler}")
    subprocess.run([compiler, *arguments], check=True)


@pytest.fixture(params=["C++", "Java"])
def example(request):
    if request.param == "Java":
        built("javac", "-d", "build", ROOT / "examples/Search.java")
        return "java -cp build Search {seed} {evaluations}"
    built("g++", "-O1", "-Wall", "-Werror", "-o", "search", ROOT / "examples/search.cpp")
    return "./search {seed} {evaluations}"


@pytest.mark.slow
def test_the_examples_solve_and_plan_again(example):
    write("calls.csv", TWO_SHIPS)
    found = json.loads(rsp("solve calls.csv --berths 1 --evaluations 500 --json --command", example).stdout)
    assert (found["cost"], found["evaluations"], found["evaluations_declared"]) == (GOOD_COST, 500, True)
    timed = json.loads(rsp("solve case13 --time-limit 3 --json --command", example).stdout)
    assert timed["cost"] < rsp_bench.solve(rsp_bench.read("case13"), "fcfs").cost
    rsp("simulate case01 --scenarios 2 --every 24 --evaluations 500 --command", example)
