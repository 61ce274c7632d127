"""A real Dask scheduler and workers, on loopback."""

import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest
from distributed import Client

from tests.support.command import (
    PATIENCE,
    all_gone,
    command_line,
    descendants,
    refusal,
    spawned,
    started,
    stored_runs,
    tables,
    wait_until,
)
from tests.support.files import ROOT, rows_of, write
from tests.support.programs import GOOD_COST, TWO_SHIPS, script

pytestmark = pytest.mark.slow  # nearly every test starts processes

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def dask(*arguments, **options):
    line = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
    return started(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)


def scheduler_address():
    with suppress(OSError, ValueError):
        return json.loads(Path("scheduler.json").read_text())["address"]


@contextmanager
def cluster(workers, **options):
    """The scheduler's address and process, and the workers' processes. They work in a folder of their own."""
    Path("elsewhere").mkdir()
    with ExitStack() as stack:
        scheduler = stack.enter_context(dask("scheduler", "--port", "0", "--scheduler-file", "scheduler.json"))
        address = wait_until(scheduler_address)
        line = ("worker", address, "--nthreads", "1", "--no-nanny")
        processes = [stack.enter_context(dask(*line, cwd="elsewhere", **options)) for _ in range(workers)]
        with Client(address) as client:
            client.wait_for_workers(workers, timeout=PATIENCE)
        yield address, scheduler, processes


def test_a_cluster_gives_the_same_files(slow_config, undisturbed):
    with cluster(2) as (address, _, workers):
        spawned("run --no-report --output out --cluster", address, slow_config)
        assert tables("out") == undisturbed
        wait_until(lambda: all(all_gone(descendants(worker)) for worker in workers))


def test_a_worker_is_killed_midway_and_the_plug_ins_file_is_gone(slow_config, undisturbed):
    shutil.copytree(slow_config.parent, "mine")
    with (
        cluster(2) as (address, _, workers),
        started(command_line("run mine/slow.yaml --no-report --output out --cluster", address)) as process,
    ):
        wait_until(lambda: Path("out/store.sqlite").exists())
        Path("mine/slow.py").unlink()
        wait_until(lambda: len(stored_runs("out")) > 10)
        workers[0].kill()
        _, said = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0, said
    assert tables("out") == undisturbed


def test_the_scheduler_dies_midway(slow_config):
    with (
        cluster(1) as (address, scheduler, _),
        started(command_line("run --no-report --output out --cluster", address, slow_config)) as process,
    ):
        kept = wait_until(lambda: stored_runs("out"))
        scheduler.kill()
        _, said = process.communicate(timeout=PATIENCE)
    assert (process.returncode, "lost the Dask scheduler" in said, "Traceback" in said) == (2, True, False), said
    assert kept <= stored_runs("out")


def test_a_worker_with_other_code_is_refused(slow_config, tmp_path):
    shutil.copytree(ROOT / "rsp_bench", "other/rsp_bench")
    with Path("other/rsp_bench/algorithms/sequence/fcfs.py").open("a") as source:
        source.write("# edited\n")
    with cluster(1, env=os.environ | {"PYTHONPATH": str(tmp_path / "other")}) as (address, _, _):
        assert "Install the same rsp-bench" in refusal("run --output out --cluster", address, slow_config)
    assert not stored_runs("out")


def test_an_unreachable_scheduler(slow_config):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert refusal("run --cluster", address, slow_config).startswith(f"no Dask scheduler answers at {address}")


def test_a_listener_that_is_no_scheduler_of_this_version(slow_config):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"tcp://127.0.0.1:{mute.getsockname()[1]}"
        assert "install the same versions" in refusal("run --cluster", address, slow_config)


def test_tuning_on_a_cluster_gives_the_same_answer():
    Path("x.yaml").write_text("trials: 5\nevaluations: 99\ncases: [case01]\nalgorithms: [pacs]")
    with cluster(1) as (address, _, _):
        assert (
            spawned("tune x.yaml --output there --cluster", address).stdout
            == spawned("tune x.yaml --output here").stdout
        )


def test_the_examples_that_build_on_pacs_are_tuned_alike_on_a_cluster_and_by_workers():
    spaces = {"adaptive_pacs": {"low": [0.1, 0.5]}, "pacs_local_search": {"tries": [10, 100]}}
    entries = [{"function": f"{ROOT}/examples/{name}.py:{name}", "space": space} for name, space in spaces.items()]
    Path("x.yaml").write_text(json.dumps({"evaluations": 999, "cases": ["case01"], "algorithms": entries}))
    with cluster(1) as (address, _, _):
        there = spawned("tune x.yaml --output there --cluster", address)
    assert there.stdout == spawned("tune x.yaml --output here --jobs 2").stdout
    assert "fail" not in there.stderr


def test_a_program_runs_on_a_cluster_unless_it_differs_there():
    """The first run keeps the one worker busy until the program has been changed."""
    write("calls.csv", TWO_SHIPS)
    words = script("open('began', 'w')\nwhile not os.path.exists('go'): time.sleep(0.05)\nsay('plan 1', GOOD)")
    config = {"cases": [{"file": "calls.csv", "berths": 1}], "algorithms": [{"command": words}]}
    write("x.yaml", json.dumps(config))
    with cluster(1) as (address, _, _):
        with started(command_line("run x.yaml --no-report --seeds 9 --cluster", address)) as process:
            wait_until(Path("began").exists)
            script("say('plan 1', GOOD)")
            Path("go").touch()
            _, said = process.communicate(timeout=PATIENCE)
        assert (process.returncode, "differs from the one here" in " ".join(said.split())) == (2, True), said
        assert "every machine needs" in spawned("run x.yaml --no-report --seeds 2 --cluster", address).stderr
    assert [float(row["cost"]) for row in rows_of("results/x/runs.csv")] == [GOOD_COST] * 2
