"""`make install` with stand-ins for Pythons, which note what they are asked to do."""

import os
import shutil
import subprocess
from pathlib import Path

from tests.support.command import posix_only
from tests.support.files import ROOT, write

pytestmark = posix_only

PYTHON = """#!/bin/sh
case "$*" in
    -V) echo {version} ;;
    *version_info*) [ {suits} = True ] ;;
    "-m venv"*) mkdir -p .venv/bin && touch .venv/pyvenv.cfg && cp "$0" .venv/bin/python ;;
    *--constraint*) echo "{version} pinned" >>log && [ ! -e no-pins ] ;;
    *install*) echo "{version} unpinned" >>log ;;
esac
"""


def install(*versions, **variables):
    for name, version in versions:
        write(f"bin/{name}", PYTHON.format(version=version, suits=version != "3.9")).chmod(0o755)
    for tool in ("mkdir", "touch", "cp", "rm", "cat", "cksum"):
        if not Path("bin", tool).exists():
            Path("bin", tool).symlink_to(shutil.which(tool))
    write("pyproject.toml", "")
    write("constraints.txt", "")
    line, path = [shutil.which("sh"), ROOT / ".ci/install"], os.fspath(Path("bin").absolute())
    return subprocess.run(line, env={"PATH": path} | variables, capture_output=True, text=True, timeout=60)


def test_an_old_python_is_named_before_pip_runs():
    done = install(("python3", "3.9"))
    assert (done.returncode, "needs Python 3.11 or later" in done.stderr, Path(".venv").exists()) == (1, True, False)


def test_a_suitable_python_is_found_and_a_wrong_venv_rebuilt_once():
    write(".venv/pyvenv.cfg", "")
    write(".venv/bin/python", PYTHON.format(version="3.9", suits=False)).chmod(0o755)
    assert [install(("python3", "3.9"), ("python3.12", "3.12")).returncode for _ in range(2)] == [0, 0]
    assert install(("other", "3.13"), PYTHON="other").returncode == 0
    assert Path("log").read_text().splitlines() == ["3.12 pinned", "3.13 pinned"]


def test_without_wheels_for_the_pins_it_says_so_and_goes_on():
    write("no-pins", "")
    assert "Trying others" in install(("python3", "3.15")).stderr
    assert Path("log").read_text().splitlines() == ["3.15 pinned", "3.15 unpinned"]
