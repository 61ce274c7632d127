"""What the console shows of the paper's two tables, from their committed means."""

import pytest

from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.cli.output.console import out
from rsp_bench.cli.output.summary import show_summary
from rsp_bench.paper.evidence import Evidence
from rsp_bench.paper.verdict import judge
from tests.support.files import ROOT, rows_of
from tests.support.made_up import entry, made_up


def shown(size, width, monkeypatch):
    means = {int(row["Case"]): row for row in rows_of(ROOT / "results" / size / "table.csv")}
    algorithms = [entry(name, each.label) for name, each in ALGORITHMS.items()]
    scores = made_up(means, algorithms, lambda case, each: float(means[case][each.label]))
    scores = scores.only(scores.labels, "PACS")
    monkeypatch.setattr(out, "_width", width)
    with out.capture() as capture:
        show_summary(scores, True, judge(Evidence().add(scores)))
    return capture.get().splitlines()


@pytest.mark.parametrize("size", ["small", "large"])
def test_at_80_columns_it_is_short_and_no_table_is_split(size, monkeypatch):
    lines = shown(size, 80, monkeypatch)
    assert len(lines) <= 46 and max(map(len, lines)) <= 80
    (header,) = (line.split() for line in lines if line.startswith("Case"))
    assert header == ["Case", "Lowest", *(each.label for each in ALGORITHMS.values())]
    assert sum(line.startswith(("Algorithm ", "Claim ")) for line in lines) == 2
    assert any(line.startswith("PACS beats") and line.endswith("fails with tuned baselines") for line in lines)
    assert "contradicted" not in "".join(lines)


def test_the_percent_above_the_lowest(monkeypatch):
    # On case 1, FCFS costs 1,802,996 and the optimum is 191,685.
    assert ["1", "191,685", "841"] in [line.split()[:3] for line in shown("small", 80, monkeypatch)]


def test_a_wide_console_has_the_costs_themselves(monkeypatch):
    assert ["1", "16", "2", "1,802,996"] in [line.split()[:4] for line in shown("small", 140, monkeypatch)]
