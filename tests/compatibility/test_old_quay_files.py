"""Files that release 1.2 wrote, with quays, closures and commitments. Never edit or regenerate them."""

import runpy
import shutil
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench.experiment.store.results import open_results
from tests.support.command import rsp, stored_runs
from tests.support.files import DATA, rows_of

DIGESTS = {
    "quay": "be658d90129df489",
    "closed": "0147dd6d8ebe57cc",
    "quay-again": "f41016444c65466b",
    "closed-again": "9f0cd15fa0e26c75",
}


@pytest.fixture(autouse=True)
def _a_copy(_in_an_empty_folder):
    shutil.copytree(DATA / "format1_quay", ".", dirs_exist_ok=True)


def test_the_stored_instances_keep_their_digests_and_the_plans_their_costs():
    costs = {row["Case"]: float(row["exact"]) for row in rows_of("table.csv")}
    with open_results(Path()) as results:
        for case, digest in DIGESTS.items():
            instance, schedule = results.instance(case), results.median_schedule(case, "exact")
            assert instance.digest[:16] == digest
            assert rsp_bench.check(instance, schedule).cost == pytest.approx(costs[case], abs=0.01)


def test_the_store_gives_its_tables(blank_figures):
    for name in ("table.csv", "runs.csv"):
        Path(name).unlink()
    rsp("report .")
    for name in ("table.csv", "runs.csv"):
        assert Path(name).read_bytes() == (DATA / "format1_quay" / name).read_bytes()


@pytest.mark.slow
def test_the_config_runs_into_the_store_and_no_old_run_is_lost():
    old = stored_runs(".")
    rsp_bench.run("config.yaml", output=".", seeds=3, jobs=1)
    assert len(old) == 16
    assert old < stored_runs(".")


@pytest.mark.slow
def test_a_script_against_the_api_prints_the_same(capsys):
    runpy.run_path("script.py")
    assert capsys.readouterr().out == Path("script.txt").read_text()


def test_a_workbook_is_checked_and_kept():
    again = ["--terminal", "terminal.yaml", "--now", "2027-04-05 10:00", "--pin", "Status=Working"]
    assert "Total cost     85,913.67" in rsp("check later.csv later_plan.xlsx --keep quay_plan.csv", *again).stdout
    assert "nothing changed" in rsp("solve later.csv --keep later_plan.xlsx", *again).stdout
