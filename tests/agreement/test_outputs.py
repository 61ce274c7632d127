"""The console, the CSV files, LaTeX, the page and the figures' data agree on every gap, winner and record."""

import re
from pathlib import Path

import numpy as np
import pytest

from rsp_bench.experiment.store.results import open_results
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.gaps import gaps_by_case
from rsp_bench.report.plots.ranks import critical_differences
from rsp_bench.report.plots.style import looks
from tests.support.command import rsp
from tests.support.files import rows_of
from tests.support.fixed_costs import experiment, page, table_with, text_of

pytestmark = pytest.mark.usefixtures("blank_figures")

LABELS, CASES = "ABC", 7


@pytest.mark.parametrize("seed", range(3))
def test_all_outputs_agree_with_the_costs(seed):
    """Each algorithm has one cost on a case, so with eight seeds it wins exactly where that is lower."""
    costs = np.random.default_rng(seed).integers(10, 14, (CASES, len(LABELS))) + np.array([0, 0, 2 * seed])
    lowest, known = costs.min(axis=1, keepdims=True), np.full(CASES, 11)
    gaps = dict(zip(LABELS, (100 * (costs / lowest - 1)).mean(axis=0), strict=True))
    signs = np.sign(costs - costs[:, :1])
    records = {label: [int((signs[:, at] == sign).sum()) for sign in (-1, 0, 1)] for at, label in enumerate(LABELS)}
    console = rsp("run --jobs 1", experiment(costs.tolist(), best=known.tolist(), seeds=8), columns=200).stdout
    latex = Path("results/x/table.tex").read_text()
    standings = {line.split()[0]: line for line in console.partition("W/T/L")[2].splitlines() if line[1:2] == " "}

    for label, gap in gaps.items():
        (row,) = (row for row in rows_of("results/x/gaps.csv") if row["algorithm"] == label)
        assert float(row["mean_gap_percent"]) == pytest.approx(gap, abs=1e-4)
        assert table_with("Gap")[label]["Gap"] == f"{gap:.2f}%" in standings[label]

    summary = rows_of("results/x/summary.csv")
    assert [float(row["mean"]) for row in summary] == costs.ravel().tolist()
    assert [row["mean_gap"] for row in summary] == [row["mean_percent"] for row in rows_of("results/x/deviations.csv")]

    for label in LABELS[1:]:
        record = "/".join(map(str, records[label]))
        assert "/".join(table_with("Wins")[label][column] for column in ("Wins", "Ties", "Losses")) == record
        assert standings[label].split()[1] == record
        assert re.search(r"W/T/L} &.*", latex)[0].split(" & ")[3 + LABELS.index(label)].strip(" \\") == record
        said = [row["outcome"] for row in rows_of("results/x/stats.csv") if row["case"] and row["algorithm"] == label]
        assert [said.count(each) for each in ("reference worse", "tie", "reference better")] == records[label]

    for case, cheapest in enumerate(costs == lowest, start=1):
        on_the_console = re.search(rf"^c{case} .*", console, re.M)[0].split()[3:]
        in_latex = re.search(rf"^{{}}c{case} .*", latex, re.M)[0].split(" & ")[3:]
        on_the_page = re.findall(r'<td class="([^"]*)"', re.search(rf"<tr><td[^>]*>c{case}<.*", page())[0])[3:]
        for cells, mark in ((on_the_console, "*"), (in_latex, "textbf"), (on_the_page, "best")):
            assert [mark in cell for cell in cells] == cheapest.tolist()

    beaten, equalled = int((lowest < 11).sum()), int((lowest == 11).sum())
    above = (100 * (costs / 11 - 1)).mean(axis=0).min()
    for text in (" ".join(console.split()), text_of(page())):
        assert f"beat {beaten} and equal {equalled} of {CASES}" in text
        assert f"{abs(above):.2f}% {'below' if above < 0 else 'above'} the best-known value" in text
    assert len(list(Path("results/x").glob("records/*"))) == beaten
    assert sum(bool(row["plan"]) for row in rows_of("results/x/deviations.csv")) == beaten
    assert_that_the_figures_show(100 * (costs / lowest - 1))


def assert_that_the_figures_show(gaps):
    with open_results(Path("results/x")) as results:
        outcome = Outcome.of(results)
    look, tests = looks(outcome.algorithms), rows_of("results/x/stats.csv")
    assert pytest.approx(gaps) == np.array([line.get_ydata() for line in gaps_by_case(outcome, look).axes[0].lines]).T
    lines = critical_differences(outcome.tests, look).axes[0].lines
    ranks = sorted(float(row["statistic"]) for row in tests if row["test"] == "average rank")
    assert [line.get_xdata()[0] for line in lines[: len(LABELS)]] == pytest.approx(ranks)
    spans_all = any(
        min(bar.get_xdata()) < ranks[0] and max(bar.get_xdata()) > ranks[-1] for bar in lines[len(LABELS) :]
    )
    assert spans_all or next(row["outcome"] for row in tests if row["test"] == "Friedman") == "ranks differ"
