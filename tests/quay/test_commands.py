"""Quays on the command line and in experiments."""

import json
import signal
import time
from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.experiment.store.results import open_results
from tests.support.command import command_line, posix_only, refusal, rsp, spawned, started
from tests.support.files import rows_of, write
from tests.support.quays import random_quay


def test_generate_solve_and_check():
    rsp("generate --ships 8 --quay 700 --cranes 10 --output quay.yaml")
    solved = json.loads(rsp("solve quay.yaml --algorithm anneal --json --output plan.csv --plot plan.svg").stdout)
    assert f"Total cost     {solved['cost']:,.2f}" in rsp("check quay.yaml plan.csv").stdout
    for shown, saved in zip(solved["schedule"], rows_of("plan.csv"), strict=True):
        assert [shown[key] for key in ("position", "cranes", "first_crane")] == [
            pytest.approx(float(saved[key])) for key in ("position", "cranes", "first_crane")
        ]
    assert rsp_bench.read("quay.yaml").digest == rsp_bench.generate(8, quay=700, cranes=10).digest


def test_first_come_worked_by_hand():
    """Bora fits beside Alba. Cora needs the room of both, and Dana slips in before it."""
    rows = "ship,ETA,stay,LOA\nAlba,0,10,300\nBora,1,3,200\nCora,2,5,400\nDana,3,4,150\n"
    instance = rsp_bench.read(write("calls.csv", rows), quay=500)
    assert rsp_bench.solve(instance, "fcfs").schedule.start.tolist() == [0, 1, 10, 4]


def test_the_papers_searches_are_refused_before_any_run(tmp_path):
    config = {"cases": [{"ships": 5, "berths": 2}, {"ships": 5, "quay": 900}], "algorithms": ["fcfs", "pacs"]}
    with pytest.raises(InputError, match=r"pacs plans berths.*fcfs, fcfs-fast, anneal, exact"):
        rsp_bench.run(config, output="out")
    assert not (tmp_path / "out").exists()
    write("calls.csv", "ETA,stay,LOA\n0,5,100")
    assert "cannot plan a continuous quay" in refusal("solve calls.csv --quay 300 --algorithm aea")


@pytest.mark.parametrize("seed", range(4))
def test_a_long_list_is_searched_in_windows(seed):
    """solve() has the check confirm each plan and its cost."""
    instance = random_quay(seed, ships=150)[0] if seed else rsp_bench.generate(300, quay=900, cranes=12)
    instance = replace(instance, deadline=np.full(instance.ships, np.inf))
    first, searched = (rsp_bench.solve(instance, "anneal", evaluations=count) for count in (1, 20_000))
    assert searched.evaluations <= 20_000
    assert searched.cost < first.cost


def test_the_cores_change_no_result(monkeypatch):
    instance, starts = rsp_bench.generate(80, quay=900, cranes=12), []
    for cores in (1, 2):
        monkeypatch.setattr("rsp_bench.api.usable_cores", lambda cores=cores: cores)
        starts.append(rsp_bench.solve(instance, "anneal", evaluations=5000).schedule.start.tolist())
    assert starts[0] == starts[1]


@pytest.mark.slow
def test_a_sweep_its_store_its_report_and_tuning(tmp_path):
    case = "{name: q, ships: 6, quay: 800, cranes: 8, mean_gap: 1, sweep: {cranes: [6, 12], quay: [400, 800]}}"
    write("c.yaml", f"seeds: 2\ntrials: 4\nevaluations: 300\ncases: [{case}]\nalgorithms: [fcfs, anneal, exact]")
    shown = rsp("run c.yaml --output out").stdout
    assert ("cost against cranes" in shown, "Quays" in shown, "Berths" in shown) == (True, True, False)
    costs = {row["Case"]: float(row["exact"]) for row in rows_of("out/table.csv")}
    assert costs["q cranes=12"] < costs["q cranes=6"]
    with open_results(tmp_path / "out") as results:
        instance, schedule = results.instance("q quay=400"), results.median_schedule("q quay=400", "exact")
    assert instance.digest == rsp_bench.generate(6, quay=400, cranes=8, mean_gap=1).digest
    assert rsp_bench.check(instance, schedule).cost == pytest.approx(costs["q quay=400"], abs=0.01)
    assert "Quay plans" in (tmp_path / "out/report.html").read_text()
    rsp("tune c.yaml --output tuning")
    assert "hot" in (tmp_path / "tuning/tuned.yaml").read_text()


@posix_only
@pytest.mark.slow
def test_ctrl_c_keeps_the_best_plan():
    rsp("generate --ships 60 --quay 900 --cranes 10 --output quay.yaml")
    rsp("solve quay.yaml --time-limit 2")  # so that nothing is left to compile
    with started(command_line("solve quay.yaml --time-limit 200 --output plan.csv")) as process:
        process.stderr.readline()
        time.sleep(8)
        process.send_signal(signal.SIGINT)
        assert "best plan so far" in process.communicate(timeout=100)[1]
    assert process.returncode == 130
    rsp("check quay.yaml plan.csv")


def test_berths_load_nothing_of_the_quays_search():
    loaded = spawned("solve case01 --algorithm fcfs", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "rsp_bench.algorithms.sequence.fcfs" in loaded
    assert not any(name in loaded for name in ("algorithms.placement", "ortools", "babel", "selectolax"))
