"""stats.csv, the LaTeX tables, the diagram of ranks, and the choice of algorithms."""

import numpy as np
import pytest
from scipy import stats

from rsp_bench import InputError
from rsp_bench.report.selection import Selection
from rsp_bench.report.stats.comparison import Comparison, alike
from rsp_bench.report.stats.inference import critical_difference, paired_duel
from rsp_bench.report.stats.stats_file import stats_rows
from tests.support.made_up import MEANS, three_on_eight


def test_wilcoxon():
    # Hollander and Wolfe (1973), p. 29. R's wilcox.test gives V = 40, and 0.01953 for one side.
    first = np.array([1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30])
    second = np.array([0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29])
    found = paired_duel(second, first)
    assert (found.statistic, found.p, found.outcome) == (40, pytest.approx(2 * 0.01953, abs=1e-5), "win")


@pytest.mark.filterwarnings("error")
def test_wilcoxon_with_little_to_go_on():
    costs = np.arange(1.0, 9)
    assert paired_duel(costs, costs * (1 + 1e-14)).outcome == "tie"
    assert paired_duel(costs, costs + (costs == 1)).p == 1
    assert paired_duel(costs[:5], 2 * costs[:5]).outcome == "untold"


@pytest.mark.parametrize(("algorithms", "q"), [(2, 1.960), (4, 2.569), (10, 3.164)])
def test_the_critical_difference(algorithms, q):
    # Demšar (2006), Table 5a.
    expected = q * (algorithms * (algorithms + 1) / (6 * 14)) ** 0.5
    assert critical_difference(algorithms, 14) == pytest.approx(expected, rel=1e-3)


def test_the_bars_join_the_longest_stretches():
    assert alike([1, 1.5, 2.2, 2.3, 5], 1) == [(0, 1), (1, 3)]


def test_the_file_of_tests_agrees_with_scipy():
    scores = three_on_eight()
    header, *cells = stats_rows("pacs", Comparison.of(scores))
    rows = {(row[0], row[1], row[3]): dict(zip(header, row, strict=True)) for row in cells}
    assert len(rows) == 8 * 2 + 2 + 2 + 3
    expected = stats.mannwhitneyu(scores.samples["1", "aea"].costs, scores.samples["1", "pacs"].costs)
    row = rows["Mann-Whitney", "1", "aea"]
    assert (float(row["statistic"]), float(row["p"])) == pytest.approx(tuple(expected), rel=1e-6, abs=0)
    assert row["outcome"] == "reference worse"
    assert float(rows["sign", "1", "fcfs"]["p"]) == pytest.approx(stats.binomtest(50, 50).pvalue, rel=1e-6, abs=0)
    raw = [stats.wilcoxon([mean - 100 for mean in MEANS[name] if mean != 100]).pvalue for name in ("fcfs", "aea")]
    assert [float(rows["Wilcoxon", "", name]["p_holm"]) for name in ("fcfs", "aea")] == pytest.approx(
        [2 * raw[0], raw[1]]
    )
    assert float(rows["Friedman", "", ""]["p"]) == pytest.approx(stats.friedmanchisquare(*MEANS.values()).pvalue)


@pytest.mark.parametrize(
    ("selection", "labels", "reference"),
    [
        (Selection(), ["First", "AEA, tuned", "Ants"], "Ants"),
        (Selection(reference="FIRST"), ["First", "AEA, tuned", "Ants"], "First"),
        (Selection(only="pacs, AEA, tuned,ants"), ["Ants", "AEA, tuned"], "Ants"),
        (Selection(only="aea,fcfs"), ["AEA, tuned", "First"], "AEA, tuned"),
        (Selection("pacs", "fcfs"), ["First", "Ants"], "Ants"),
    ],
)
def test_a_selection(selection, labels, reference):
    scores = selection.of(three_on_eight("First", "AEA, tuned", "Ants"))
    assert (scores.labels, scores.reference) == (labels, reference)


@pytest.mark.parametrize("selection", [Selection(reference="pac"), Selection(only="aea,pac")])
def test_an_unknown_algorithm_is_refused(selection):
    with pytest.raises(InputError, match=r"--\w+: 'pac' is not among the algorithms. Did you mean 'pacs'"):
        selection.of(three_on_eight())
