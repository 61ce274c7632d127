"""How the command behaves in a shell."""

import os
import re
import subprocess
from importlib.metadata import version

import pytest

from tests.support.command import PATIENCE, command_line, posix_only, rsp, spawned
from tests.support.files import CALLS, write

COMMANDS = ["reproduce", "run", "tune", "report", "verdict", "solve", "check", "generate", "algorithms", "copy"]
COLOUR = re.compile(r"\x1b\[(\d+;)*3\d")


def test_version():
    assert rsp("--version").stdout == f"rsp-bench {version('rsp-bench')}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_loads_nothing_heavy(command):
    done = spawned(f"{command} --help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert f"Example: rsp-bench {command}" in done.stdout
    assert "typer" in done.stderr
    assert not re.search(r"\b(numpy|numba|pandas|scipy|matplotlib)\b", done.stderr)


def test_no_summary_is_cut_off():
    listed = rsp("--help").stdout.partition("Commands:")[2]
    assert all(command in listed for command in COMMANDS)
    assert "..." not in listed


@pytest.mark.slow
@posix_only
def test_with_standard_error_closed():
    write("x.yaml", "seeds: 2\nevaluations: 9\ncases: [case01]\nalgorithms: [fcfs, pacs]")
    assert "Mean cost" in spawned("run x.yaml --no-report", preexec_fn=lambda: os.close(2)).stdout


def test_shell_completion():
    request = {"_RSP_BENCH_COMPLETE": "complete_bash", "COMP_WORDS": "rsp-bench solve --al", "COMP_CWORD": "2"}
    assert spawned("", env=request).stdout.split() == ["--algorithm"]


def test_no_color():
    terminal = {"FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": ""}
    assert COLOUR.search(spawned("algorithms", env=terminal).stdout)
    assert not COLOUR.search(spawned("algorithms", env=terminal | {"NO_COLOR": "1"}).stdout)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["cp1252", "cp437"])
def test_a_windows_code_page(page):
    write("calls.csv", CALLS.replace("Alba", "한진").replace("Bora", "Café"))
    shown = spawned("solve calls.csv --algorithm fcfs", env={"PYTHONIOENCODING": page}, encoding=page).stdout
    assert all(text in shown for text in ("??", "Café", "Total cost"))


@pytest.mark.slow
@pytest.mark.parametrize("line", ["--help", "algorithms", "solve case01 --algorithm fcfs --json", "copy case01"])
def test_a_closed_pipe(line):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(command_line(line), stdout=writing, stderr=subprocess.PIPE, text=True, timeout=PATIENCE)
    os.close(writing)
    assert not re.search("Error|Exception|Traceback", done.stderr)
