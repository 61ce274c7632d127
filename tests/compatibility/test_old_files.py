"""Files that release 1.0 wrote or read. Every later release must open them: never edit or regenerate them."""

import runpy
import shutil
from pathlib import Path

import pytest

import rsp_bench
from tests.support.command import rsp, stored_runs
from tests.support.files import DATA


@pytest.fixture(autouse=True)
def _a_copy(_in_an_empty_folder):
    shutil.copytree(DATA / "format1", ".", dirs_exist_ok=True)


def test_the_instance_file():
    # Bora goes first, at the faster speed, for 50. Alba waits two hours for 200 and is handled slowly for 40.
    assert rsp_bench.solve(rsp_bench.read("instance.yaml")).cost == 290


def test_the_store_gives_its_tables_and_figures():
    for name in ("table.csv", "runs.csv"):
        Path(name).unlink()
    rsp("report .")
    for name in ("table.csv", "runs.csv"):
        assert Path(name).read_bytes() == (DATA / "format1" / name).read_bytes()
    assert {"plans.png", "convergence.png"} <= {path.name for path in Path("figures").iterdir()}


def test_the_config_runs_into_the_store_and_no_old_run_is_lost():
    old = stored_runs(".")
    runs = rsp_bench.run("config.yaml", output=".", seeds=4)
    assert runs["algorithm"].unique().tolist() == ["FCFS", "Ants", "AEA population=10", "AEA population=20", "exact"]
    assert len(old) == 22
    assert old < stored_runs(".")


def test_a_script_against_the_api_prints_the_same(capsys):
    runpy.run_path("script.py")
    assert capsys.readouterr().out == Path("script.txt").read_text()


def test_a_plan_is_read_and_written_alike():
    options = "--berths 2 --column ship=Boat --dates day-first --skip-bad-rows"
    assert "Total cost" in rsp(f"check calls.csv plan.csv {options}").stdout
    rsp(f"solve calls.csv --algorithm fcfs --output new.csv {options}")
    assert Path("new.csv").read_bytes() == Path("plan.csv").read_bytes()
