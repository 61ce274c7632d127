"""Wins, excess and gaps, and their marks in the tables."""

from dataclasses import replace

import numpy as np
import pytest

from rsp_bench.report.cost_tables import cost_table, standings_table
from rsp_bench.report.headline import headline
from rsp_bench.report.scores import Sample
from rsp_bench.report.standings import standings
from rsp_bench.report.yardsticks import Yardstick
from tests.support.made_up import entry, made_up, measured

MEANS = {(1, "fcfs"): 150, (1, "pacs"): 75, (2, "fcfs"): 50, (2, "pacs"): 100}
SCORES = made_up((1, 2), [entry("fcfs"), entry("pacs")], lambda case, each: MEANS[case, each.name])


def test_wins_excess_and_gaps_by_hand():
    fcfs, pacs = standings(SCORES)  # the optimum is 50 on both cases
    assert fcfs[1:6] == pytest.approx((1, (100 + 0) / 2, (200 + 0) / 2, 1, 2))
    assert pacs[1:6] == pytest.approx((1, (0 + 100) / 2, (50 + 100) / 2, 0, 100))


def test_a_bound_of_0_does_not_hide_the_leader():
    scores = made_up([1], [entry("fcfs"), entry("pacs")], lambda case, each: MEANS[case, each.name])
    scores = measured(scores, {"1": Yardstick(0, "bound")})
    assert headline(scores).startswith("The best heuristic, pacs, averages 1.35% above the best found.")  # 75 / 74


def test_each_rows_best_is_marked():
    assert [[entry.best for entry in row[3:]] for row in cost_table(SCORES).rows] == [[False, True], [True, False]]


def test_the_excess_over_the_best_is_shown_only_where_it_is_not_the_gap():
    reached = measured(SCORES, {"1": Yardstick(75, "optimum")})
    assert "Over best" in standings_table(SCORES).header
    assert "Over best" not in standings_table(reached).header


def test_the_main_table_says_which_form_the_baselines_have():
    algorithms = [entry("aea", "A"), entry("sfla", "S", form="textbook"), entry("ivgga", "I"), entry("pacs")]
    tuned, textbook = cost_table(made_up([1], algorithms, lambda *_: 100)).note.split(". ")
    assert ("tuned form" in tuned, tuned.partition(": ")[2]) == (True, "A, I")
    assert ("textbook form" in textbook, textbook.partition(": ")[2]) == (True, "S.")
    assert cost_table(SCORES).note == ""


def test_a_gap_to_a_bound_says_so():
    bounded = measured(SCORES, {"2": Yardstick(40, "bound")})
    assert "Gap to bound" in standings_table(bounded).header
    assert "Gap to bound" not in standings_table(SCORES).header
    assert standings(bounded)[0].provable_runs == 1


@pytest.mark.parametrize(("costs", "flaw"), [([1.0], "incomplete"), ([1.0, np.nan], "infeasible")])
def test_a_missing_or_infeasible_run_is_not_averaged_away(costs, flaw):
    _, pacs = standings(replace(SCORES, samples=SCORES.samples | {("2", "pacs"): Sample(np.array(costs), 2)}))
    assert (pacs.excess, pacs.gap, pacs.flaw) == (None, None, flaw)
