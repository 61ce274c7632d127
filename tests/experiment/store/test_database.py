"""Trouble with the disk or the store gets a clear message, and leaves the stored runs whole."""

import ctypes
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.base.files import write_file
from rsp_bench.experiment.store.database import open_store
from rsp_bench.experiment.store.record import Record
from rsp_bench.experiment.store.results import open_results
from tests.support.command import limited, refusal, rsp, spawned, stored_runs
from tests.support.files import write

pytestmark = pytest.mark.slow  # nearly every test starts processes

FOLDER = Path("results/x")
STORE = FOLDER / "store.sqlite"
RUN = "run x.yaml --no-report"


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    write(folder / "x.yaml", "seeds: 3\nevaluations: 20\ncases: [{ships: 9, berths: 2}]\nalgorithms: [pacs]")
    rsp(RUN, cwd=folder)
    return folder


@pytest.fixture
def stored(finished):
    shutil.copytree(finished, ".", dirs_exist_ok=True)
    return stored_runs(FOLDER)


def obey_permissions():
    """Root ignores them, until it gives up that capability."""
    if os.getuid() == 0:
        drop_from_bounding_set, override_permissions = 24, 1
        assert ctypes.CDLL(None).prctl(drop_from_bounding_set, override_permissions, 0, 0, 0) == 0


def test_a_disk_that_fills_during_the_run(stored):
    assert "the disk is full" in refusal(f"{RUN} --seeds 900", run=spawned, preexec_fn=limited("RLIMIT_FSIZE", 100_000))
    assert stored <= (kept := stored_runs(FOLDER))
    rsp(f"{RUN} --seeds 900")
    assert kept < stored_runs(FOLDER)


def test_sqlites_own_report_of_a_full_disk(stored):
    with pytest.raises(InputError, match="make room"), open_store(FOLDER, write=True) as store:
        store._database.execute("PRAGMA max_page_count = 1")
        store.add("key", [Record(1, 1.0, None, 1, 0.1, bytes(100_000), b"")])
    assert stored_runs(FOLDER) == stored


def test_a_file_that_cannot_be_replaced_stays_whole(monkeypatch):
    def no_room(_):
        raise OSError(28, "No space left on device")

    table = write("out/table.csv", "old")
    monkeypatch.setattr(os, "fsync", no_room)
    with pytest.raises(InputError, match="cannot write it: No space left on device"):
        write_file(table, "new")
    assert [(path.name, path.read_text()) for path in Path("out").iterdir()] == [("table.csv", "old")]


@pytest.mark.skipif(sys.platform != "linux", reason="it drops a Linux capability")
def test_a_read_only_folder(stored):
    for path in (*FOLDER.iterdir(), FOLDER):
        path.chmod(0o555)
    assert "another --output" in refusal(f"{RUN} --seeds 4", run=spawned, preexec_fn=obey_permissions)
    assert "table.csv is read-only" in refusal("report", FOLDER, run=spawned, preexec_fn=obey_permissions)
    assert stored_runs(FOLDER) == stored


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"not a database" * 99,
        lambda data: data[:9000],
        lambda data: data[:4096] + b"\xff" * 9 + data[4105:],
    ],
    ids=["overwritten", "cut off", "scribbled on"],
)
def test_a_damaged_store_is_left_as_it_is(stored, damage):
    STORE.write_bytes(damaged := damage(STORE.read_bytes()))
    for line in (RUN, f"{RUN} --fresh", f"report {FOLDER}"):
        assert "the store is damaged" in refusal(line)
    assert STORE.read_bytes() == damaged


KILLED_WHILE_WRITING = """
import os, sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
database.execute("PRAGMA cache_size = 1")  # so that pages reach the file before the commit
for statement in ("BEGIN", *sys.argv[2:], "CREATE TABLE filler AS SELECT zeroblob(200000)"):
    database.execute(statement)
os._exit(0)
"""


def kill_while_writing(store, *statements):
    subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING, store, *statements], check=True)
    assert Path(f"{store}-journal").stat().st_size


def test_a_killed_runs_store_is_read_as_it_was_and_left_as_it_is(stored):
    kill_while_writing(STORE, "DELETE FROM runs")
    before = {path: path.read_bytes() for path in FOLDER.iterdir()}
    with open_results(FOLDER) as results:
        assert len(results.frame()) == 3
    rsp_bench.run("x.yaml", output="other", reuse=FOLDER)
    assert stored_runs("other") == stored
    assert {path: path.read_bytes() for path in FOLDER.iterdir()} == before
    rsp_bench.run("x.yaml", reuse=FOLDER)
    assert stored_runs(FOLDER) == stored


@pytest.mark.skipif(sys.platform != "linux", reason="it drops a Linux capability")
def test_a_killed_runs_store_in_a_read_only_folder(stored):
    kill_while_writing(STORE, "DELETE FROM runs")
    for path in (*FOLDER.iterdir(), FOLDER):
        path.chmod(0o555)
    assert "Took over 3 runs" in spawned(f"{RUN} --output other --reuse {FOLDER}", preexec_fn=obey_permissions).stderr


def test_a_killed_runs_store_without_room_for_a_copy(stored, monkeypatch):
    kill_while_writing(STORE)
    monkeypatch.setattr("tempfile.tempdir", "missing")
    with pytest.raises(InputError, match="killed while writing, and a temporary copy"), open_store(FOLDER):
        pass


@pytest.mark.parametrize("kill", [Path.touch, kill_while_writing])
def test_a_run_killed_before_its_first_write_has_no_runs_to_give(stored, kill):
    Path("killed").mkdir()
    kill(Path("killed/store.sqlite"))
    rsp_bench.run("x.yaml", output="other", reuse=["killed", FOLDER])
    assert stored_runs("other") == stored
    with pytest.raises(InputError, match="the store is empty"), open_results(Path("killed")):
        pass


def test_a_newer_store_is_left_as_it_is(stored):
    with closing(sqlite3.connect(STORE)) as database:
        database.execute("PRAGMA user_version = 2")
    newer = STORE.read_bytes()
    assert "a newer rsp-bench wrote this store" in refusal(RUN)
    assert STORE.read_bytes() == newer


def test_a_folder_without_a_store():
    assert "there is no store.sqlite in it" in refusal("report .")
