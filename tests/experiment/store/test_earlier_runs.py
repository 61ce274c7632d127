"""Runs from elsewhere, and folders whose file system has no locks."""

import errno
import shutil
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.experiment.store import lock
from tests.support.command import refusal, rsp, stored_runs
from tests.support.files import DATA, write

pytestmark = pytest.mark.slow  # nearly every test starts processes

CONFIG = {"seeds": 2, "evaluations": 20, "cases": ["case01", "case02"], "algorithms": ["pacs"]}


def test_runs_made_apart_are_joined_and_their_folders_stay_untouched():
    for case in CONFIG["cases"]:
        rsp_bench.run(CONFIG | {"cases": [case]}, output=case, jobs=1)
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path().glob("case0?/*")}
    said = rsp("run --no-report --output all --reuse case01 --reuse case02", write("x.yaml", str(CONFIG))).stderr
    assert "4 runs, 4 reused, 0 to do" in said
    assert stored_runs("all") == stored_runs("case01") | stored_runs("case02")
    assert before == {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in Path().glob("case0?/*")}
    assert "there is no store.sqlite" in refusal("run x.yaml --reuse nowhere")
    assert "does not go with --reuse" in refusal("run x.yaml --reuse all --fresh")


def test_after_an_upgrade_run_says_why_it_computes_again_and_where_the_old_report_is():
    shutil.copytree(DATA / "format1", ".", dirs_exist_ok=True)
    first_line, *_ = (
        rsp("run config.yaml --output . --no-report").stderr.partition("22 runs of other code")[2].splitlines()
    )
    rsp(first_line.partition("report still shows them: rsp-bench ")[2])
    assert Path("earlier/1.0.0/runs.csv").read_bytes() == (DATA / "format1/runs.csv").read_bytes()
    assert "other code" not in rsp("run config.yaml --output . --no-report").stderr


@pytest.mark.parametrize("failure", [NotImplementedError(), OSError(errno.ENOLCK, "No locks available")])
def test_without_flock_a_file_stands_in_and_is_named(monkeypatch, failure):
    class Unsupported(lock.SoftFileLock):
        def acquire(self):
            raise failure

    monkeypatch.setattr(lock, "FileLock", Unsupported)
    with lock.claim(Path("out")), pytest.raises(InputError, match=r"delete out.\.in-use$"), lock.claim(Path("out")):
        pass
    with lock.claim(Path("out")):
        assert Path("out/.in-use").exists()


def test_a_config_from_python_names_its_mistakes():
    with pytest.raises(InputError, match=r"algorithms\[1\]: unknown algorithm 'acz'"):
        rsp_bench.run(CONFIG | {"algorithms": ["pacs", "acz"]})
