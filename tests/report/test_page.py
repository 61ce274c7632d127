"""The report of an experiment whose names are as awkward as names get."""

import json
import logging
import shutil
from pathlib import Path

import pytest
from matplotlib import font_manager
from playwright.sync_api import sync_playwright

from rsp_bench.report.plots.style import looks, styled
from tests.support.command import rsp
from tests.support.files import CALLS, rows_of, write
from tests.support.made_up import entry

pytestmark = pytest.mark.slow  # nearly every test starts processes

SCRIPT, MARKUP, FORMULA, TEX = "<script>x()</script>", "[red]a[/b]:smile:", "=1+1", r"$\bad{_&%$ ../../up"


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """The results folder, and what the console showed."""
    folder = tmp_path_factory.mktemp("awkward")
    write(folder / "calls.csv", CALLS.replace("Alba", r"$\frac$").replace("Bora", SCRIPT))
    config = {
        "name": "<img src=x onerror=x()>",
        "seeds": 6,
        "evaluations": 30,
        "cases": [{"file": "calls.csv", "name": TEX, "berths": 1}, {"name": FORMULA, "ships": 9, "berths": 2}],
        "algorithms": [
            {"name": "fcfs", "label": SCRIPT},
            {"name": "pacs", "label": MARKUP},
            {"name": "aea", "label": "@SUM(A1)", "sweep": {"window": [1, 2]}},
            "exact",
        ],
    }
    done = rsp("run", write(folder / "x.yaml", json.dumps(config)), cwd=folder)
    return folder / "results" / config["name"], done.stdout


def test_all_the_files_lie_in_the_results_folder(awkward):
    results, _ = awkward
    figures = ("boxes", "convergence", "gaps", "plans", "ranks", "sweeps", "targets")
    expected = {".lock", "store.sqlite", "table.csv", "gaps.csv", "runs.csv", "table.tex", "report.html"}
    expected |= {"stats.csv", "traces.csv", "summary.csv", "summary.tex"}
    expected |= {f"figures/{name}.{kind}" for name in figures for kind in ("png", "pdf")}
    files = {path for path in results.parents[1].rglob("*") if path.is_file() and path.parent != results.parents[1]}
    assert files | {results / ".lock"} == {results / name for name in expected}


def test_names_stay_text_on_the_console(awkward):
    assert all(name in awkward[1] for name in (SCRIPT, MARKUP, FORMULA, TEX))


def test_no_formula_in_a_csv(awkward):
    rows = [row for name in ("table", "gaps", "runs", "stats", "traces") for row in rows_of(awkward[0] / f"{name}.csv")]
    cells = {cell for row in rows for cell in (*row, *row.values())}
    assert {"'=1+1", "'@SUM(A1) window=1"} <= cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


def test_the_latex_table_is_escaped_and_marked(awkward):
    table = (awkward[0] / "table.tex").read_text()
    assert r"\$\textbackslash{}bad\{\_\&\%\$ ../../up" in table
    assert all(part in table for part in (r"\toprule", r"\textbf{", "$^{-}$"))


def test_report_writes_the_same_page_without_the_config(awkward):
    shutil.copy(awkward[0] / "store.sqlite", ".")
    assert rsp("report .").stdout == awkward[1]
    assert Path("report.html").read_bytes() == (awkward[0] / "report.html").read_bytes()


def test_report_takes_a_reference_and_a_choice_of_algorithms(awkward):
    shutil.copy(awkward[0] / "store.sqlite", ".")
    assert "losses against exact" in rsp("report . --reference exact --only pacs,fcfs").stdout
    assert list(rows_of("table.csv")[0])[3:] == [MARKUP, SCRIPT, "exact"]
    assert {row["reference"] for row in rows_of("stats.csv") if row["case"]} == {"exact"}
    assert rows_of("runs.csv") == rows_of(awkward[0] / "runs.csv")


def test_the_page_in_a_browser(awkward):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    complaints, requests, address = [], [], (awkward[0] / "report.html").as_uri()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        text, widths = page.inner_text("body"), page.evaluate("[...document.images].map(each => each.naturalWidth)")
        assert page.locator("script").count() == 0
    assert complaints == []
    assert [url for url in requests if not url.startswith("data:")] == [requests[0]]
    assert len(widths) == 7 and all(widths)
    assert all(name in text for name in (SCRIPT, MARKUP, TEX, "<img src=x onerror=x()>", "Provenance"))
    assert "Does the paper reproduce" not in text


def test_one_seed_one_case_and_one_algorithm():
    rsp("run", write("x.yaml", "seeds: 1\ncases: [{ships: 1, berths: 1}]\nalgorithms: [pacs]"))
    page = Path("results/x/report.html").read_text()
    assert "PACS averages 0.00% above the best found" in page
    assert ">nan" not in page.lower()


def test_too_few_seeds_are_said_on_the_console_and_marked_in_the_report():
    config = "seeds: 3\nevaluations: 50\ncases: [{ships: 9, berths: 1}]\nalgorithms: [fcfs, pacs]"
    sentence = "Too few seeds to tell in 1 of 1 test: 6 seeds would do"  # 2/2^6 is the first below 5%
    assert sentence in rsp("run", write("x.yaml", config)).stdout
    page = Path("results/x/report.html").read_text()
    assert sentence in page and "<sup>?</sup>" in page and "<sup>≈</sup>" not in page
    assert "$^{?}$" in Path("results/x/table.tex").read_text()


def test_a_script_that_no_font_has_gives_one_warning(monkeypatch, caplog):
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    with caplog.at_level(logging.WARNING), styled(["한진", "부산", "Alba"]):
        (warning,) = caplog.messages
    assert "No installed font has 부산진한" in warning


def test_an_algorithm_keeps_its_colour_in_any_company():
    alone, among = looks([entry("pacs")]), looks([entry("aea"), entry("pacs", "P"), entry("pacs", "Q", q0=0.9)])
    assert alone["pacs"][:3] == among["P"][:3] != among["Q"][:3]
    assert among["P"].colour == among["Q"].colour != among["aea"].colour
