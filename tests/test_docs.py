"""The examples in the docs work, and their links lead somewhere."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

import rsp_bench
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.experiment.config import Overrides, load_experiment
from tests.support.command import rsp
from tests.support.files import CALLS, ROOT, rows_of, write
from tests.support.own import KINDS

PAGES = [
    ROOT / "README.md",
    ROOT / "results/README.md",
    ROOT / "results/details.md",
    *sorted(ROOT.glob("docs/**/*.md")),
]
PAGES.append(ROOT / "results/standard/README.md")


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)
    assert found
    return found


def commands(page):
    return [line.partition("#")[0] for line in "".join(blocks(page, "sh")).splitlines()]


def follow(command):
    return rsp("", *shlex.split(command)[1:])


def test_the_reference_of_the_commands_is_current():
    (recipe,) = re.findall(r"/typer (.*) --output docs/commands.md", (ROOT / "Makefile").read_text())
    subprocess.run([sys.executable, "-m", "typer", *shlex.split(recipe), "--output", "commands.md"], check=True)
    assert Path("commands.md").read_text() == (ROOT / "docs/commands.md").read_text(), "run make docs"


def test_the_python_examples():
    assert runpy.run_path(str(write("example.py", "\n".join(blocks("docs/python.md", "python")))))["planned"].feasible


@pytest.mark.slow
def test_the_guide_to_testing_an_algorithm():
    page = "docs/guides/test_an_algorithm.md"
    write("mine.py", *blocks(page, "python"))
    for name, text in zip(("training.yaml", "study.yaml"), blocks(page, "yaml"), strict=True):
        write(name, text)
    for command in commands(page):
        follow(command)
    searches = [row for row in rows_of("results/study/runs.csv") if row["algorithm"] != "exact"]
    assert [row["evaluations"] for row in searches] == ["5000"] * 8 * 3 * 10
    assert "jostle & PACS & anneal" in Path("results/study/table.tex").read_text(encoding="utf-8")
    assert {"Mann-Whitney", "Wilcoxon", "Friedman"} <= {row["test"] for row in rows_of("results/study/stats.csv")}
    assert min(float(row["best_gap"]) for row in rows_of("results/study/summary.csv")) >= 0
    assert {row["group"] for row in rows_of("results/study/groups.csv")} == {"calm", "congested"}
    assert "jostle" in Path("results/training/tuned.yaml").read_text(encoding="utf-8")
    assert {"mine.py", "study.yaml", "tables/summary.tex"} <= set(ZipFile("study.zip").namelist())


@pytest.mark.slow
def test_the_guide_to_checking_the_paper():
    """Its first run is that of `make reproduce`, so its figures are held against the committed ones."""
    page = "docs/guides/check_the_paper.md"
    _, copying, *others = commands(page)
    follow(copying)
    write("small.yaml", Path("small.yaml").read_text().partition("algorithms:")[0] + blocks(page, "yaml")[0])
    textbook, *_ = (follow(command).stdout for command in others)
    records = re.findall(r"textbook +(\d+)/\d+/(\d+)", textbook)
    assert len(records) == 4 and all(int(wins) < int(losses) for wins, losses in records)
    gaps = {row["algorithm"]: row for row in rows_of(ROOT / "results/small/gaps.csv")}
    for name, *_, gap, optimal, _, _ in map(str.split, blocks(page, "text")[0].splitlines()[2:]):
        assert (gap, optimal) == (f"{float(gaps[name]['mean_gap_percent']):.2f}%", gaps[name]["runs_at_optimum"])


@pytest.mark.slow
def test_the_guide_to_planning_a_terminal():
    page = "docs/guides/plan_a_terminal.md"
    *copying, solving, simulating = commands(page)
    for command in copying:
        follow(command)
    assert Path("monday.csv").read_text().startswith(blocks(page, "csv")[0])
    assert_that_the_sessions_are_true(page)
    assert "optimal" in follow(solving).stdout
    assert "Bad case" in follow(simulating).stdout


@pytest.mark.slow
@pytest.mark.parametrize("name", ["jostle", "ramp", "swaps"])
def test_the_functions_that_search(name):
    write("mine.py", "\n".join(blocks("docs/own_algorithm.md", "python")))
    assert rsp_bench.solve(rsp_bench.read("case13"), f"mine.py:{name}", evaluations=5000).evaluations == 5000


@pytest.mark.slow
def test_the_functions_on_partial_and_kept_plans():
    mine = runpy.run_path(str(write("mine.py", "\n".join(blocks("docs/own_algorithm.md", "python")))))
    assert all(rsp_bench.solve(KINDS["replan"](), mine[name]).evaluations for name in ("greedy", "as_before"))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("g++"), reason="it needs g++")
def test_the_programs():
    page = "docs/programs.md"
    write("first.cpp", *blocks(page, "cpp"))
    write("study.yaml", *blocks(page, "yaml"))
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("g++"):
            subprocess.run(line.split(), check=True)
        else:
            rsp(line.removeprefix("rsp-bench"))
    assert len(rows_of("results/study/runs.csv")) == 2 * 3 * 10


def test_the_standard_sets(public):
    page = "docs/standard.md"
    fetching, _, best = (line.removeprefix("rsp-bench") for line in "".join(blocks(page, "sh")).splitlines())
    rsp(fetching, "cordeau", "--from", public / "mirror")
    assert "1,763" in rsp(best).stdout
    assert len(load_experiment(write("x.yaml", *blocks(page, "yaml")), Overrides()).cases) == 40


def test_the_new_algorithm(monkeypatch):
    monkeypatch.syspath_prepend(write("wander.py", *blocks("docs/architecture.md", "python")).absolute().parent)
    monkeypatch.setitem(ALGORITHMS, "wander", __import__("wander").WANDER)
    assert rsp_bench.solve(rsp_bench.generate(5, 2), "wander").evaluations == 10_000


def test_the_call_list_and_its_commands():
    write("calls.csv", *blocks("docs/input.md", "csv"))
    solved, checked = (follow(command).stdout for command in commands("docs/input.md"))
    assert checked in solved


def test_the_yaml_files():
    assert rsp_bench.read(write("ships.yaml", *blocks("docs/input.md", "yaml"))).deadline[1] == 12
    assert len(load_experiment(write("x.yaml", *blocks("docs/config.md", "yaml")), Overrides()).contenders) == 7
    assert rsp_bench.read(
        write("calls.csv", CALLS), terminal=write("t.yaml", *blocks("docs/decisions.md", "yaml"))
    ).buffer
    terminals = [write(f"{at}.yaml", text) for at, text in enumerate(blocks("docs/terminal.md", "yaml"))]
    *at_berths, two_quays, closed, shared = terminals
    speeds = [rsp_bench.read(write("calls.csv", CALLS), terminal=each).speeds for each in (*at_berths, shared)]
    assert speeds == [2, 3, 3, 3]
    lists = (rsp_bench.read(ROOT / "examples/monday.csv", terminal=each) for each in (two_quays, closed))
    assert [each.geometry.quay_length.size for each in lists] == [2, 1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_readme_repeats_the_results_as_they_are():
    readme, results, details = (page.read_text(encoding="utf-8") for page in PAGES[:3])
    findings = re.findall(r"^\| ([^|]+) \| \*\*([a-z ]+)\*\*", results, re.M)
    assert len(findings) == 6
    assert all(f"| {claim} | **{verdict}" in readme for claim, verdict in findings)
    figure = r"\d[\d.]*(?:%(?: more| less)?| times| of the \d+)"
    quoted = set(re.findall(figure, " ".join(readme.partition("\n## Test your own")[0].split())))
    assert quoted and quoted <= set(re.findall(figure, results + details))


def test_the_session_on_delays():
    shutil.copytree(ROOT / "examples", "examples")
    assert_that_the_sessions_are_true("docs/delays.md")


def test_the_readmes_week_on_a_quay():
    shutil.copytree(ROOT / "examples", "examples")
    monday, tuesday = (follow(command).stdout for command in commands("README.md")[-2:])
    assert "This plan is optimal" in monday and "What changed" in tuesday


def assert_that_the_sessions_are_true(page):
    for step in "".join(blocks(page, "console")).split("$ ")[1:]:
        command, _, shown = step.partition("\n")
        done = rsp(command.removeprefix("rsp-bench "))
        assert done.stdout.partition("(exact")[0] == shown.partition("(exact")[0]
        assert "Warning" not in done.stderr


def test_the_readmes_own_algorithm():
    write("mine.py", *blocks("README.md", "python"))
    generating, solving, _ = blocks("README.md", "sh")[1].splitlines()
    rsp(generating.removeprefix("rsp-bench").partition("#")[0])
    assert "Total cost" in rsp(solving.removeprefix("rsp-bench")).stdout


def test_the_examples_of_delays():
    assert runpy.run_path(str(write("example.py", *blocks("docs/delays.md", "python"))))["found"].cost > 0
    assert len(load_experiment(write("x.yaml", *blocks("docs/delays.md", "yaml")), Overrides()).cases) == 2


@pytest.mark.slow
def test_the_commands_for_a_quay():
    shutil.copytree(ROOT / "examples", "examples")
    *_, solved, checked = (follow(command).stdout for command in commands("docs/quay.md"))
    assert checked in solved
