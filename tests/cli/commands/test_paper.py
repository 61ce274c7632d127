"""`rsp-bench verdict`."""

import re
from pathlib import Path

import pytest

from tests.support.command import refusal, rsp
from tests.support.files import write


@pytest.mark.slow
def test_verdict_needs_the_papers_experiments_and_spares_a_users_readme():
    assert "Begin with: rsp-bench run small" in refusal("verdict .")
    for page in ("details.md", "README.md"):
        write(page, "mine")
        assert f"{page} was not written by rsp-bench, and would be lost" in refusal("verdict .")


@pytest.mark.slow
def test_the_small_cases_alone_get_a_verdict_that_says_so():
    shown = " ".join(rsp("run small --seeds 1").stdout.split())
    assert "under the readings run here?" in shown
    assert "Search beats FCFS too few seeds" in shown
    assert re.findall(r"(\d+) seeds would do", shown) == ["10"]  # 2/2^10 × 15 cases is the first below 5%
    assert "only a part of the evidence" in Path("results/small/report.html").read_text()
    rsp("verdict")
    page = Path("results/README.md").read_text()
    assert "| 1 | 16 | 2 |" in page
    assert "grows with size" not in page
    assert "How far is each algorithm from the optimum?" in Path("results/details.md").read_text()
    assert Path("results/figures/baselines.png").exists()
