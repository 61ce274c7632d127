import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def public():
    """Other people's call lists and benchmark files, which are not ours to ship."""
    if not (folder := os.environ.get("RSP_BENCH_DATA")):
        pytest.skip("set RSP_BENCH_DATA to a folder with the public calls/ and dbap/")
    return Path(folder)
