"""On made-up results, each verdict flips when the data does."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench.paper import published as paper
from rsp_bench.paper.verdict import judge
from rsp_bench.report.scores import Sample
from tests.support.made_up import entry, made_up

SMALL, LARGE, ALL = range(1, 16), range(16, 26), range(1, 26)
BASELINES = ("sfla", "ivgga", "rcmga", "aea")
CHOSEN = {"q0": 0.6, "beta": 2, "rho": 0.9, "epsilon": 0.1, "xi": 0.9}
ENDS = {"q0": (0, 1), "beta": (0,), "rho": (0, 1), "epsilon": (0, 1), "xi": (0,)}


def tables(names=(), cases=(), cost=None):
    """As the paper has it, but for the given algorithms on the given cases."""

    def mean_cost(case, each):
        usual = {"fcfs": 1000, "acs": 110, "pacs": 100}.get(each.name, 105 if case in SMALL else 130)
        return cost if each.name in names and case in cases else usual

    return made_up(ALL, [entry(name) for name in paper.SEVEN], mean_cost)


def sweeps(key=None, values=(), cases=(13, 16), cost=None):
    def mean_cost(case, each):
        ((varied, value),) = each.changed.items() or [("q0", 0.6)]
        if varied == key and value in values and case in cases:
            return cost
        if value in ENDS[varied]:
            return 500
        return 100 + 50 * (0.6 - value if varied == "q0" else abs(value - CHOSEN[varied]))

    variants = [
        entry("pacs", f"{varied}={value}", **{varied: value})
        for varied in CHOSEN
        for value in (range(10) if varied == "beta" else np.arange(11) / 10)
        if value != CHOSEN[varied]
    ]
    return made_up((13, 16), [*variants, entry("pacs")], mean_cost)


def verdicts(*experiments):
    return {claim.statement: claim.verdict for claim in judge(list(experiments)).claims}


def test_results_like_the_papers_hold_throughout():
    assert list(verdicts(tables(), sweeps()).values()) == ["holds"] * 12


@pytest.mark.parametrize(
    ("statement", "change", "verdict"),
    [
        ("PACS is best on every small case", (["aea"], [3], 90), "holds in part"),
        ("PACS is best on every small case", (["aea"], SMALL, 90), "does not hold"),
        ("PACS is best on every small case", (["aea"], LARGE, 90), "holds"),
        ("PACS is best on every large case", (["sfla"], LARGE, 90), "does not hold"),
        ("PACS is significantly better than the other six", (["aea"], [3], 100.01), "holds in part"),
        ("PACS is significantly better than the other six", (BASELINES, ALL, 100.01), "does not hold"),
        ("FCFS is worst", (["sfla"], [25], 2000), "holds in part"),
        ("FCFS is worst", (["fcfs"], ALL, 101), "does not hold"),
        ("Pre-selection helps", (["acs"], LARGE, 100), "holds in part"),
        ("Pre-selection helps", (["acs"], ALL, 90), "does not hold"),
        ("The baselines fall further behind as size grows", (["aea"], LARGE, 101), "holds in part"),
        ("The baselines fall further behind as size grows", (BASELINES, LARGE, 101), "does not hold"),
    ],
)
def test_claims_on_the_tables(statement, change, verdict):
    assert verdicts(tables(*change))[statement] == verdict


@pytest.mark.parametrize(
    ("statement", "change", "verdict"),
    [
        ("Cost falls as q0 rises", ("q0", (0.6, 0.7, 0.8, 0.9), [13], 200), "holds in part"),
        ("Cost falls as q0 rises", ("q0", (0.6, 0.7, 0.8, 0.9), [13, 16], 200), "does not hold"),
        ("β = 2 is best", ("beta", [5], [13, 16], 90), "does not hold"),
        ("β = 2 is best", ("beta", [5], [13, 16], 99.99), "holds in part"),
        ("ρ = 0.9 is best", ("rho", [0.3], [13, 16], 90), "does not hold"),
        ("ε = 0.1 is best", ("epsilon", [0.5], [13, 16], 90), "does not hold"),
        ("ξ = 0.9 is best", ("xi", [1], [13, 16], 90), "does not hold"),
        ("ξ = 0.9 is best", ("xi", [1], [16], 90), "holds in part"),
        ("The end points are poor", ("rho", [1], [13, 16], 100), "holds in part"),
    ],
)
def test_claims_on_figure_4(statement, change, verdict):
    key, values, cases, cost = change
    assert verdicts(sweeps(key, values, cases, cost))[statement] == verdict


def test_end_points_that_are_all_good():
    scores = sweeps()
    samples = {place: each._replace(costs=each.costs % 450) for place, each in scores.samples.items()}
    assert verdicts(replace(scores, samples=samples))["The end points are poor"] == "does not hold"


def test_our_own_algorithms_do_not_sway_it():
    algorithms = [entry(name) for name in ("anneal", *paper.SEVEN)]
    scores = made_up(SMALL, algorithms, lambda _, each: {"anneal": 60, "pacs": 100}.get(each.name, 200))
    assert verdicts(scores)["PACS is best on every small case"] == "holds"


def test_other_experiments_get_no_verdict():
    usual = tables()
    other_ships = [case.model_copy(update={"digest": "other"}) for case in usual.cases]
    other_pacs = [*usual.algorithms[:-1], entry("pacs", q0=0.9)]
    other_budget = [each.model_copy(update={"evaluations": 10}) for each in usual.algorithms]
    unfinished = usual.samples | {(case, "aea"): Sample(np.ones(49), 50) for case in ("1", "16")}
    for change in ({"cases": other_ships}, {"algorithms": other_pacs}, {"algorithms": other_budget}):
        assert judge([replace(usual, **change)]) is None
    assert judge([replace(usual, samples=unfinished)]) is None


def test_the_drawn_instances_have_the_cost_of_fcfs():
    costs = [rsp_bench.solve(rsp_bench.generate(16, 4, seed=seed), "fcfs").cost for seed in (1, 2, 3)]
    assert paper.fcfs_on_drawn_instances(2)[:3] == pytest.approx(costs)
