"""rsp-bench pack: what goes in, and that it runs once the originals are gone."""

import os
import shlex
import shutil
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
import yaml

from tests.support.command import posix_only, refusal, rsp, tables
from tests.support.files import CALLS, write

OURS = {"README.md", "requirements.txt"}
FUNCTION = """
import json, pathlib
import scipy
from helpers import shuffled

def search(instance, rng, evaluate):
    for _ in range(json.loads(pathlib.Path(__file__).with_name("weights.json").read_text())):
        evaluate(shuffled(instance, rng))
"""
PROGRAM = "#!/bin/sh\necho plan 1 $(cat $1)\n"


def study(**keys):
    write("home/code/mine.py", FUNCTION)
    write("home/code/helpers.py", "def shuffled(instance, rng): return rng.permutation(instance.ships)")
    write("home/code/weights.json", "4")
    write("home/code/notes.txt", "private")
    write("home/study/search", PROGRAM).chmod(0o755)
    write("home/study/plan.txt", "2 0 0 1 0 0 0 0 0")
    write("home/study/lists/a.csv", CALLS)
    write("home/study/lists/b.csv", CALLS.replace("720", "100"))
    write("home/study/terminal.yaml", "berths: 1")
    write("home/study/best.csv", "case,best\na,5")
    values = {
        "seeds": 2,
        "best_known": "best.csv",
        "sources": ["../code/weights.json"],
        "cases": [{"file": "lists/*.csv", "terminal": "terminal.yaml"}],
        "algorithms": ["aea", "../code/mine.py:search", {"command": "./search plan.txt", "label": "program"}],
    }
    return write("home/study/trial.yaml", "# A comment.\n" + yaml.safe_dump(values | keys))


def unpacked(path):
    """The names in the pack, which is all that is left. Its README's commands have been run in `there`."""
    shutil.rmtree("home", ignore_errors=True)
    with ZipFile(path) as archive:
        archive.extractall("there")
    for line in Path("there/README.md").read_text().splitlines():
        program, *words = shlex.split(line) if line.startswith("    ") else [""]
        if program == "chmod":
            for name in words[1:]:
                Path("there", name).chmod(0o755)
        elif program == "rsp-bench":
            rsp("", *words, "--no-report", cwd="there")
    return set(archive.namelist())


@posix_only
def test_it_runs_again_elsewhere_and_has_nothing_else():
    config = study()
    text = config.read_text()
    rsp("run --no-report --seeds 3 --evaluations 40", config)
    listed = rsp("pack --output out.zip", config).stdout
    names = unpacked("out.zip")
    inputs = {f"code/{name}" for name in ("mine.py", "helpers.py", "weights.json")}
    inputs |= {f"study/{name}" for name in ("trial.yaml", "search", "plan.txt", "terminal.yaml", "best.csv")}
    inputs |= {"study/lists/a.csv", "study/lists/b.csv"}
    results = {f"tables/{name}.csv" for name in ("table", "gaps", "summary", "deviations", "runs")}
    assert names == inputs | results | OURS == {line.split()[0] for line in listed.splitlines()}
    assert tables("there/results/trial") == tables("there/tables") == tables("results/trial")
    assert Path("there/study/trial.yaml").read_text() == text
    assert "scipy==" in Path("there/requirements.txt").read_text()


@posix_only
def test_absolute_paths_become_relative():
    home = Path("home").absolute()
    write("home/other/say.py", "import sys; print('plan 1', open(sys.argv[1].partition('=')[2]).read())")
    script = {"command": [sys.executable, f"{home}/other/say.py", "--from={plan}"], "plan": f"{home}/study/plan.txt"}
    config = study(
        best_known=f"{home}/study/best.csv",
        sources=[f"{home}/code/*.json"],
        cases=[{"file": f"{home}/study/lists/*.csv", "berths": 1}],
        algorithms=[f"{home}/code/mine.py:search", script, {"command": f"{home}/study/search plan.txt", "label": "sh"}],
    )
    rsp("run --no-report", config)
    rsp("pack", config)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
        assert {"trial.yaml", "elsewhere/code/mine.py"} < unpacked("trial.zip")
    assert tables("there/results/trial") == tables("results/trial")
    assert not any(str(home) in Path("there", name).read_text() for name in ("trial.yaml", "README.md"))


def test_a_module_and_a_readme_of_the_users_keep_their_places(monkeypatch):
    write("home/lib/ants/__init__.py", "")
    write("home/lib/ants/walk.py", "def search(instance, rng, evaluate): evaluate(rng.permutation(instance.ships))")
    monkeypatch.syspath_prepend("home/lib")
    write("home/README.md", "mine")
    write("home/x.yaml", "{seeds: 1, sources: [README.md], cases: [case01], algorithms: ['ants.walk:search']}")
    rsp("pack home/x.yaml")
    assert unpacked("x.zip") == OURS | {
        f"study/{name}" for name in ("x.yaml", "README.md", "ants/__init__.py", "ants/walk.py")
    }
    assert Path("there/results/x/table.csv").exists()


def test_tables_of_another_config_are_left_out():
    rsp("run --no-report", write("x.yaml", "{cases: [case01], algorithms: [fcfs]}"))
    assert "are left out" in rsp("pack", write("x.yaml", "{cases: [case02], algorithms: [fcfs]}")).stderr
    assert set(ZipFile("x.zip").namelist()) == {"x.yaml", *OURS}


def test_a_standard_set_goes_in_by_name(public):
    rsp("fetch cordeau --from", public / "mirror")
    rsp("pack", write("x.yaml", "{cases: [{benchmark: cordeau, only: i01}, cordeau/i02], algorithms: [fcfs]}"))
    with ZipFile("x.zip") as archive:
        assert set(archive.namelist()) == {"x.yaml", *OURS}
        assert b"    rsp-bench fetch cordeau\n" in archive.read("README.md")


def test_it_replaces_only_a_zip_file():
    config = write("x.yaml", "{cases: [case01], algorithms: [fcfs]}")
    assert "ends in .zip" in refusal("pack --output x.yaml", config)
    assert "no table.csv" in refusal("pack --results nowhere", config)


def test_tables_that_are_older_than_the_runs_are_left_out():
    config = write("x.yaml", "{cases: [case01], algorithms: [fcfs]}")
    rsp("run --no-report", config)
    os.utime("results/x/table.csv", (0, 0))
    assert "are left out" in rsp("pack", config).stderr


def test_a_time_limit_from_the_command_line_is_passed_on_with_its_caveat():
    config = write("x.yaml", "{seeds: 1, cases: [case01], algorithms: [aea]}")
    rsp("run --no-report --time-limit 0.01", config)
    rsp("pack", config)
    readme = ZipFile("x.zip").read("README.md").decode()
    assert "rsp-bench run x.yaml --time-limit 0.01" in readme and "depend on the machine" in readme


def test_two_files_never_share_a_place():
    write("study/elsewhere/calls.csv", CALLS)
    other = write("far/calls.csv", CALLS.replace("720", "100")).absolute()
    config = write("study/x.yaml", f"{{cases: [elsewhere/calls.csv, {{file: {other}, name: b}}], algorithms: [fcfs]}}")
    assert "two different files" in refusal("pack", config)
