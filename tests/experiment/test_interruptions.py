import os
import signal
import time

import pytest

from tests.support.command import (
    PATIENCE,
    all_gone,
    command_line,
    descendants,
    refusal,
    rsp,
    started,
    stored_runs,
    tables,
    wait_until,
)
from tests.support.files import rows_of, write

ENDLESS = "cases: [{ships: 400, berths: 2, mean_gap: 1}]\nseeds: 1\ntime_limit: 9000\nalgorithms: [fcfs, %s]"


def test_two_jobs_give_the_same_files(slow_config, undisturbed):
    rsp("run --no-report --jobs 2 --output out", slow_config)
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
    assert f"{len(kept)} reused" in rsp("run --no-report --output out", slow_config).stderr
    assert kept <= stored_runs("out")
    assert tables("out") == undisturbed


@pytest.mark.parametrize("algorithm", ["pacs", "exact"])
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

    assert "incomplete" in rsp("report results/x").stdout
    *_, fcfs, unfinished = rows_of("results/x/table.csv")[0].values()
    assert float(fcfs) > 0
    assert unfinished == "incomplete (0 of 1 runs)"


@pytest.mark.parametrize("algorithm", ["aea", "exact"])
@pytest.mark.slow
def test_ctrl_c_inside_solve(algorithm):
    rsp("generate --ships 400 --mean-gap 1 --output big.yaml")
    with started(command_line(f"solve big.yaml --algorithm {algorithm} --time-limit 9000")) as process:
        assert process.stderr.readline().startswith("Read 400 calls")
        time.sleep(2)
        process.send_signal(signal.SIGINT)
        _, said = process.communicate(timeout=PATIENCE)
    assert process.returncode == 130
    assert "Traceback" not in said
