"""Cases with delays in an experiment."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import rsp_bench
from rsp_bench import InputError
from tests.support.command import rsp, stored_runs
from tests.support.files import ROOT, rows_of, write

pytestmark = pytest.mark.usefixtures("blank_figures")

CONFIG = f"""
seeds: 7
trials: 4
evaluations: 200
reference: PACS
cases: [{{name: c, ships: 8, berths: 2, mean_gap: 1, delays: {{late: 3}}, sweep: {{delays.every: [never, 6]}}}}]
algorithms: [fcfs, pacs, {{function: "{ROOT / "examples/shortest_first.py"}:shortest_first", label: rule}}]
"""


def test_each_seed_is_a_scenario_with_paired_tests_and_gaps_to_hindsight():
    shown = rsp("run --jobs 1 --output out", write("c.yaml", CONFIG)).stdout
    assert "above the optimum in hindsight" in " ".join(shown.split())
    costs = {}
    for row in rows_of("out/runs.csv"):
        costs.setdefault((row["case"], row["algorithm"]), []).append(float(row["cost"]))

    instance, hindsight = rsp_bench.generate(8, 2, mean_gap=1), []
    for seed in range(1, 8):
        (outcome,) = rsp_bench.simulate(instance, "fcfs", late=3, every=6, scenarios=1, seed=seed).scenarios
        assert costs["c delays.every=6", "FCFS"][seed - 1] == pytest.approx(outcome.cost, abs=0.01)
        moves = 120 * (outcome.finish - outcome.placements["start"])  # at the slowest speed
        rows = "".join(
            f"{each!r},{count!r}\n" for each, count in zip(outcome.arrival.tolist(), moves.tolist(), strict=True)
        )
        hindsight.append(rsp_bench.solve(rsp_bench.read(write("true.csv", f"arrival,containers\n{rows}"))).cost)
    gap = np.mean([np.mean(runs) / np.mean(hindsight) - 1 for (_, label), runs in costs.items() if label == "rule"])
    assert float(rows_of("out/gaps.csv")[2]["mean_gap_percent"]) == pytest.approx(100 * gap, abs=0.001)
    by_step = 100 * (np.mean(costs["c delays.every=6", "rule"]) / np.mean(hindsight) - 1)
    assert re.search(rf"^6 .* {by_step:.1f}%$", shown, re.MULTILINE)

    expected = stats.wilcoxon(costs["c delays.every=6", "PACS"], costs["c delays.every=6", "rule"]).pvalue
    (test,) = (row for row in rows_of("out/stats.csv") if {"c delays.every=6", "rule"} <= {*row.values()})
    assert (test["test"], float(test["p"])) == ("Wilcoxon", pytest.approx(expected, rel=1e-3))

    before = stored_runs("out")
    assert len(before) == 7 * (2 * 3 + 1)  # the two cases share their hindsight
    rsp_bench.run("c.yaml", output="out", seeds=8, jobs=1)
    assert before < (after := stored_runs("out")) and len(after) == 8 * 7


@pytest.mark.slow
def test_tuning():
    rsp("tune --seeds 2 --output tuning", write("c.yaml", CONFIG))
    assert "delays" in Path("tuning/tuned.yaml").read_text()


def test_a_bad_delay_names_its_line():
    with pytest.raises(InputError, match=r"line 6: .*late: should be greater than or equal to 0"):
        rsp_bench.run(write("c.yaml", CONFIG.replace("late: 3", "late: -3")))
