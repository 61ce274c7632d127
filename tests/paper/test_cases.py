"""The configs hold the cases that the verdict looks for."""

from itertools import count

import pytest

from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.paper.cases import DENSER, FAMILIES, MATCHED, OURS, SAMPLE
from rsp_bench.paper.published import published
from tests.support.files import ROOT


def fcfs(recipe):
    free, cost = [0.0] * recipe.berths, 0.0
    for arrival, containers in recipe.draws():
        start = max(arrival, min(free))
        free[free.index(min(free))] = start + containers / 120
        cost += 5000 * (start - arrival) + 950 * containers / 120
    return cost


@pytest.mark.parametrize("case", FAMILIES[MATCHED], ids=lambda case: str(case.number))
def test_a_matched_case_has_the_first_seed_within_a_hundredth_of_the_papers_fcfs(case):
    costs = ((seed, fcfs(case.recipe.model_copy(update={"seed": seed}))) for seed in count(1))
    assert case.recipe.seed == next(
        seed for seed, cost in costs if abs(cost / published()[case.number]["fcfs"] - 1) <= 0.01
    )


@pytest.mark.parametrize(
    ("name", "families"),
    [("strength", [OURS]), ("variants", [OURS]), ("matched", [MATCHED]), ("readings", [SAMPLE, DENSER])],
)
def test_a_config_has_its_families(name, families):
    cases = load_experiment(ROOT / f"configs/{name}.yaml", Overrides()).cases
    expected = [case.recipe.instance().digest for family in families for case in FAMILIES[family]]
    assert [case.instance.digest for case in cases] == expected
