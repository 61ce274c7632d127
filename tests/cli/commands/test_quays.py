"""Quays on the command line and in experiments."""

import json
import signal
import time

import pytest

import rsp_bench
from rsp_bench.experiment.store.results import open_results
from tests.support.command import command_line, posix_only, rsp, started
from tests.support.files import rows_of, write


def test_generate_solve_and_check():
    rsp("generate --ships 8 --quay 700 --cranes 10 --output quay.yaml")
    solved = json.loads(rsp("solve quay.yaml --algorithm anneal --json --output plan.csv --plot plan.svg").stdout)
    assert f"Total cost     {solved['cost']:,.2f}" in rsp("check quay.yaml plan.csv").stdout
    for shown, saved in zip(solved["schedule"], rows_of("plan.csv"), strict=True):
        assert [shown[key] for key in ("position", "cranes", "first_crane")] == [
            pytest.approx(float(saved[key])) for key in ("position", "cranes", "first_crane")
        ]
    assert rsp_bench.read("quay.yaml").digest == rsp_bench.generate(8, quay=700, cranes=10).digest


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
