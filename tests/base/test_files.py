"""Writing a file loses nothing, and what would fail is refused beforehand."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from rsp_bench import InputError
from rsp_bench.base.files import FileError, write_file
from rsp_bench.base.targets import names_another_format, require_writable
from rsp_bench.experiment.store.database import without_host
from tests.support.command import posix_only, refusal
from tests.support.files import write


@posix_only
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_mode_and_group_are_kept(mode):
    group = 1 if os.geteuid() == 0 else max([os.getgid(), *os.getgroups()])
    os.chown(plan := write("plan.csv", "old"), -1, group)
    plan.chmod(mode)
    write_file(plan, "new")
    assert (plan.read_text(), plan.stat().st_mode & 0o777, plan.stat().st_gid) == ("new", mode, group)


@posix_only
def test_an_open_stream_is_continued():
    with write("log", "before\n").open("a") as log:
        Path("out").symlink_to(f"/dev/fd/{log.fileno()}")  # as /dev/stdout is
        require_writable(Path("out"))
        write_file(Path("out"), "plan\n")
        log.write("after\n")
    assert Path("log").read_text() == "before\nplan\nafter\n"


@posix_only
@pytest.mark.parametrize("name", ["file/plan.csv", "file/more/plan.csv", "loop", "loop/plan.csv", "x" * 300])
def test_a_target_that_cannot_be(name):
    write("file", "")
    Path("loop").symlink_to("loop")
    for act in (require_writable, lambda path: write_file(path, "")):
        with pytest.raises(InputError, match="cannot write it"):
            act(Path(name))


@posix_only
def test_a_read_only_folder():
    Path("locked").mkdir(0o555)
    if os.access("locked", os.W_OK):
        pytest.skip("this user may write anywhere")
    with pytest.raises(InputError, match="cannot write it"):
        require_writable(Path("locked/new/plan.csv"))


def test_endings():
    names = ("m.lp", "a.HTML", "plan.tsv", "plan.csv.gz", "plan", "plan.txt", "plan.monday", "plan.XLSX")
    assert tuple(name for name in names if names_another_format(Path(name), "csv", "xlsx")) == names[:4]
    require_writable(Path("new/plan.csv"))
    assert "CSV or xlsx" in refusal("solve case13 --output m.lp")
    assert "writes YAML" in refusal("generate --ships 5 --output x.json")
    assert not list(Path().iterdir())


def test_the_draft_of_a_killed_write_is_removed():
    with subprocess.Popen([sys.executable, "-Sc", ""]) as dead:
        pass
    kept = {write(f".plan[1].csv.{os.getppid()}.part", ""), write(".plan[1].csv.mine.part", "")}
    write(f".plan[1].csv.{dead.pid}.part", "")
    write_file(Path("plan[1].csv"), "new")
    assert set(Path().iterdir()) == {*kept, Path("plan[1].csv")}


def test_sqlite_takes_the_address_of_a_network_path():
    assert without_host("file://server/share/store.sqlite") == "file:////server/share/store.sqlite"
    assert without_host("file:///C:/store.sqlite") == "file:///C:/store.sqlite"
    if os.name == "posix":  # where //tmp is /tmp, so a folder can stand in for the server
        as_a_share = Path("store.sqlite").absolute().as_uri().replace("file:///", "file://")
        with closing(sqlite3.connect(without_host(as_a_share), uri=True)):
            assert Path("store.sqlite").exists()


@pytest.mark.parametrize("option", ["--output agreed.csv", "--output agreed.xlsx", "--plot agreed.png"])
def test_a_file_that_nobody_may_write_is_not_replaced(option):
    (agreed := write(option.split()[1], "as agreed")).chmod(0o444)
    assert "is read-only" in refusal(f"solve case01 --algorithm fcfs {option}")
    with pytest.raises(FileError, match="is read-only"):
        write_file(agreed, "another")
    assert agreed.read_text() == "as agreed"
