"""table.tex and summary.tex: what they say, and that they fit the page."""

import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from rsp_bench.formats.best_known import Known
from rsp_bench.report.latex import latex_tables
from rsp_bench.report.paper_tables import tables_for_a_paper
from rsp_bench.report.stats.duel_tables import across_cases_table, costs_for_a_paper
from rsp_bench.report.summary import Figures, Line, Summary
from rsp_bench.report.summary_files import summary_tables
from tests.support.files import write
from tests.support.made_up import entry, made_up, three_on_eight

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")


def assert_that_it_fits(tables):
    write("table.tex", latex_tables(tables))
    for columns in ("onecolumn", "twocolumn"):
        text = r"\usepackage{booktabs}\begin{document}\input{table}\end{document}"
        write("paper.tex", rf"\documentclass[{columns}]{{article}}{text}")
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "paper.tex"], capture_output=True)
        assert done.returncode == 0, done.stdout
        assert b"Overfull" not in done.stdout and b"too large" not in done.stdout


def test_the_table_has_deviations_marks_and_a_row_of_wins():
    text = latex_tables([[costs_for_a_paper(three_on_eight())]])
    # 50 values at steps of 2/49 have a standard deviation of 2/49 × √(50 × 51 / 12) = 0.595.
    assert r"900.00\rlap{$^{-}$} & \textbf{93.00}\,$\pm$\,0.59\rlap{$^{+}$} & 100.00\,$\pm$\,0.59 \\" in text
    assert "\\midrule\n\\rlap{W/T/L} &  &  & 0/0/8 & 1/1/6 & - \\\\" in text


@needs_latex
def test_any_names_compile_and_fit_the_page():
    scores = three_on_eight(r"$\bad{_&%#~^", "[*<a>|] Café", "PACS ± 1 " + "W" * 200)
    scores = replace(scores, cases=[case.model_copy(update={"known": Known(99, None, 0.5)}) for case in scores.cases])
    costs = costs_for_a_paper(scores)
    long = costs._replace(rows=costs.rows[:-1] * 12 + costs.rows[-1:])
    assert across_cases_table(scores).header[-1] == "Outcome"
    assert_that_it_fits([[long], *tables_for_a_paper(scores)])


@needs_latex
def test_the_papers_seven_on_its_25_cases_are_one_table():
    algorithms = [entry(name, name.upper()) for name in ("fcfs", "sfla", "ivgga", "rcmga", "aea", "acs", "pacs")]
    outcome = made_up(range(1, 26), algorithms, lambda case, each: 3e5 * case * (9 if each.deterministic else 1))
    layouts = next(tables_for_a_paper(outcome))
    assert latex_tables([layouts]).count(r"\begin{tabular}") == 1
    assert_that_it_fits([layouts])


@needs_latex
@pytest.mark.parametrize("algorithms", [2, 4, 14])
def test_a_summary_of_90_cases_fits_the_page(algorithms):
    outcome = made_up([1], [entry("pacs", f"PACS q0=0.{at}") for at in range(algorithms)], lambda *_: 100)
    figures = dict.fromkeys(outcome.labels, Figures(12345.6, 23456.7, 1.5, 12.5, 100.1, 3, {}, 10, 0, set(), ""))
    lines = [Line(f"f55x10-{at}", "", 1, 12345, {"optimum"} if at % 2 else {"best found"}, figures) for at in range(90)]
    assert_that_it_fits(summary_tables(Summary(lines, lines[:9]), outcome))


def test_a_cramped_layout_gives_way_and_each_table_has_a_label():
    algorithms = [entry(name, name.upper()) for name in ("aea", "acs", "pacs")]

    def text(cost):
        outcome = made_up([1, 2], algorithms, lambda *_: cost)
        return latex_tables(tables_for_a_paper(outcome))

    gaps = (re.search(r"tabcolsep}{([\d.]+)pt", text(10**digits))[1] for digits in range(2, 14))
    assert min(map(float, gaps)) >= 3  # on each side of a column
    assert re.findall(r"label{(.*?)}", text(100)) == ["tab:mean-cost-standard-deviation", "tab:each-against-pacs"]
