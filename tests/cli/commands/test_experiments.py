"""`rsp-bench run`."""

from pathlib import Path

import pytest

from tests.support.command import refusal, rsp
from tests.support.files import rows_of, write

PAPERS_COLUMNS = ["Case", "|S|", "|B|", "FCFS", "SFLA", "IVGGA", "RCMGA", "AEA", "ACS", "PACS"]


def test_quick_fits_80_columns_and_writes_the_contracts_files():
    shown = rsp("run quick --seeds 2").stdout
    assert max(map(len, shown.splitlines())) <= 80
    assert "\x1b" not in shown
    table, runs = rows_of("results/quick/table.csv"), rows_of("results/quick/runs.csv")
    assert list(table[0]) == [*PAPERS_COLUMNS, "fcfs-fast", "anneal", "exact"]
    assert list(runs[0]) == ["case", "algorithm", "seed", "cost", "evaluations", "seconds"]
    assert len(runs) == 3 * (7 * 2 + 3)
    for row in table:
        assert all(f"{float(cost):.0f}" in shown.replace(",", "") for cost in list(row.values())[3:])
        costs = [float(run["cost"]) for run in runs if (run["case"], run["algorithm"]) == (row["Case"], "PACS")]
        assert float(row["PACS"]) == pytest.approx(sum(costs) / 2, abs=0.011)
    assert list(rows_of("results/quick/gaps.csv")[-1].values()) == ["exact", "0.0000", "optimum", "3", "3"]


def test_a_bad_config_stops_before_any_run():
    write("x.yaml", "cases: [{ships: 5, berths: 2}]\nalgorithms: [pacs, acz]")
    assert refusal("run x.yaml") == "x.yaml, line 2: unknown algorithm 'acz'. Did you mean 'acs'?"
    assert "The bundled configs are" in refusal("run smal")
    assert not Path("results").exists()
