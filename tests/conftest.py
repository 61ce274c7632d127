import logging
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("RSP_BENCH_SETS", str(tmp_path / "sets"))


@pytest.fixture(autouse=True)
def _logging_as_in_a_library(monkeypatch):
    """Importing the console takes over the logger for the whole process."""
    log = logging.getLogger("rsp_bench")
    log.setLevel(logging.NOTSET)
    monkeypatch.setattr(log, "handlers", [])
    monkeypatch.setattr(log, "propagate", True)


@pytest.fixture
def blank_figures(monkeypatch):
    """For a test of a report's numbers. The figures are built but not drawn, which takes most of a report's time."""
    monkeypatch.setattr("rsp_bench.report.figures.rendered", lambda figure, kind: b"")


@pytest.fixture
def public():
    """Other people's call lists and benchmark files, which are not ours to ship."""
    if not (folder := os.environ.get("RSP_BENCH_DATA")):
        pytest.skip("set RSP_BENCH_DATA to a folder with the public calls/, dbap/ and mirror/")
    return Path(folder)
