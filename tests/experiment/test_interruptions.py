"""An experiment that is interrupted or killed loses and repeats nothing."""

import os
import signal
import time

import psutil
import pytest

from tests.support.command import (
    PATIENCE,
    all_gone,
    command_line,
    descendants,
    posix_only,
    refusal,
    spawned,
    started,
    stored_runs,
    tables,
    wait_until,
)
from tests.support.files import rows_of, write

pytestmark = pytest.mark.slow  # nearly every test starts processes

ENDLESS = "cases: [{ships: 400, berths: 2, mean_gap: 1}]\nseeds: 1\ntime_limit: 9000\nalgorithms: [fcfs, %s]"


def test_two_jobs_give_the_same_files(slow_config, undisturbed):
    spawned("run --no-report --jobs 2 --output out", slow_config)
    assert tables("out") == undisturbed


def test_sigkill_at_several_moments_loses_and_repeats_nothing(slow_config, undisturbed):
    line, kept = command_line("run --no-report --jobs 2 --output out", slow_config), set()
    for runs in (0, 1, 30, 70, 100):
        with started(line) as process:
            wait_until(lambda runs=runs: os.access("out/store.sqlite", os.F_OK) and len(stored_runs("out")) >= runs)
            workers = descendants(process)
            process.kill()
        wait_until(lambda workers=workers: all_gone(workers))
        assert kept <= (kept := stored_runs("out"))
    assert f"{len(kept)} reused" in spawned("run --no-report --output out", slow_config).stderr
    assert kept <= stored_runs("out")
    assert tables("out") == undisturbed


@pytest.mark.parametrize("algorithm", ["pacs", "exact"])
@posix_only
def test_ctrl_c_inside_a_long_run(algorithm):
    write("x.yaml", ENDLESS % algorithm)
    with started(command_line("run x.yaml --jobs 2")) as process:
        wait_until(lambda: stored_runs("results/x"))
        time.sleep(1)
        workers = descendants(process)
        assert "another rsp-bench run is using this folder" in refusal("run x.yaml")
        os.killpg(process.pid, signal.SIGINT)
        _, said = process.communicate(timeout=PATIENCE)
    assert process.returncode == 130
    assert "Run the same command again" in said
    assert workers and all_gone(workers)

    assert "incomplete" in spawned("report results/x").stdout
    *_, fcfs, unfinished = rows_of("results/x/table.csv")[0].values()
    assert float(fcfs) > 0
    assert unfinished == "incomplete (0 of 1 runs)"


@posix_only
@pytest.mark.parametrize("algorithm", ["aea", "exact", "mine.py:search"])
def test_ctrl_c_inside_solve_keeps_the_best_plan(algorithm):
    write("mine.py", "def search(instance, rng, evaluate):\n    while True:\n        evaluate(range(instance.ships))\n")
    spawned("generate --ships 400 --mean-gap 1 --output big.yaml")
    solve = f"solve big.yaml --algorithm {algorithm} --time-limit"
    spawned(solve, 0.5)  # compiles
    with started(command_line(solve, 9000, "--output", "plan.csv")) as process:
        assert process.stderr.readline().startswith("Read 400 calls")
        spent = sum(psutil.Process(process.pid).cpu_times()[:2])
        wait_until(lambda: sum(psutil.Process(process.pid).cpu_times()[:2]) > spent + 2)
        process.send_signal(signal.SIGINT)
        shown, said = process.communicate(timeout=PATIENCE)
    assert (process.returncode, "Interrupted. This is the best plan so far" in said) == (130, True), said
    assert spawned("check big.yaml plan.csv").stdout in shown


PARENT = """
import subprocess, sys, time

def search(instance, rng, evaluate):
    subprocess.Popen([sys.executable, "-c", "import time; open('born', 'w'); time.sleep(900)"], start_new_session=True)
    time.sleep(900)
"""


@posix_only
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_an_algorithms_own_children_end_with_the_run(how):
    write("mine.py", PARENT)
    write("x.yaml", "seeds: 1\ncases: [case01]\nalgorithms: [{function: 'mine.py:search'}]")
    with started(command_line("run x.yaml --jobs 1")) as process:
        wait_until(lambda: os.access("born", os.F_OK))
        family = descendants(process)
        process.send_signal(getattr(signal, how))
        assert len(family) == 2
        wait_until(lambda: all_gone(family))
