"""The groups of algorithms that are alike, and the tests in stats.csv."""

import pytest
from scipy import stats

from rsp_bench.report.stats.comparison import Comparison, alike
from rsp_bench.report.stats.stats_file import stats_rows
from tests.support.made_up import MEANS, three_on_eight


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
