"""Files that release 1.3 wrote, with delays, best-known values and a workbook. Never edit or regenerate them."""

import runpy
import shutil
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench.experiment.store.results import open_results
from tests.support.command import rsp, stored_runs
from tests.support.files import DATA, rows_of

FROZEN = DATA / "format1_delays"
TABLES = ("table.csv", "runs.csv", "gaps.csv", "deviations.csv")


@pytest.fixture(autouse=True)
def _a_copy(_in_an_empty_folder):
    shutil.copytree(FROZEN, ".", dirs_exist_ok=True)


def test_the_store_gives_its_tables(blank_figures):
    for name in TABLES:
        Path(name).unlink()
    rsp("report .")
    for name in TABLES:
        assert Path(name).read_bytes() == (FROZEN / name).read_bytes()


@pytest.mark.slow
def test_the_config_gives_the_same_costs_and_no_old_run_is_lost():
    old = stored_runs(".")
    rsp_bench.run("config.yaml", output=".", jobs=1)
    assert old <= stored_runs(".")
    assert rows_of("table.csv") == rows_of(FROZEN / "table.csv")


def test_a_stored_terminal_has_its_berths_although_the_store_left_them_out():
    with open_results(Path()) as results:
        stored = results.instance("again")
    assert stored.terminal.shared_pools()["quay_cranes"] == 3 * 6
    assert stored.digest[:16] == "8b074973e766af48"


@pytest.mark.slow
def test_a_script_against_the_api_prints_the_same(capsys):
    runpy.run_path("script.py")
    assert capsys.readouterr().out == Path("script.txt").read_text()


def test_the_workbook_is_checked_and_kept():
    assert "Total cost     37,694.44" in rsp("check monday.csv plan.xlsx --terminal terminal.yaml").stdout
    assert "nothing changed" in rsp("solve monday.csv --keep plan.xlsx --terminal terminal.yaml").stdout
