"""The statistical tests, against R's manual, published tables and counting by hand."""

from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

from rsp_bench.report.stats.inference import (
    Duel,
    critical_difference,
    describe,
    duel,
    friedman,
    holm,
    paired_duel,
    seeds_needed,
    sign_test,
)

# Hollander and Wolfe (1973), p. 69: permeability at term, and at 12 to 26 weeks.
TERM = np.array([0.80, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46])
EARLY = np.array([1.15, 0.88, 0.90, 0.74, 1.21])
# The same book, p. 140: the times of 22 players for three ways to round first base.
ROUNDING_TIMES = """5.40 5.50 5.55  5.85 5.70 5.75  5.20 5.60 5.50  5.55 5.50 5.40  5.90 5.85 5.70  5.45 5.55 5.60
    5.40 5.40 5.35  5.45 5.50 5.35  5.25 5.15 5.00  5.85 5.80 5.70  5.25 5.20 5.10  5.65 5.55 5.45  5.60 5.35 5.45
    5.05 5.00 4.95  5.50 5.50 5.40  5.45 5.55 5.50  5.55 5.55 5.35  5.45 5.50 5.55  5.50 5.45 5.25  5.65 5.60 5.40
    5.70 5.65 5.55  6.30 6.30 6.25"""


def test_a_confidence_interval():
    # Student's sleep data: R's t.test gives 0.7001142 to 2.4598858.
    mean, deviation, best, margin = describe(np.array([1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4]))
    assert (mean - margin, mean + margin, deviation, best) == pytest.approx((0.7001142, 2.4598858, 1.2299955, 0))


def test_mann_whitney_and_the_effect_size():
    # R's wilcox.test gives W = 35 of 50 pairs, and 0.1272 for one side.
    assert duel(EARLY, TERM)[:2] == pytest.approx((35 / 50, 2 * 0.1272), abs=1e-4)


def test_mann_whitney_against_every_split():
    ours, theirs = [1.0, 2.0, 3.0, 5.0, 8.0], [4.0, 6.0, 7.0, 9.0, 10.0, 11.0]
    both = ours + theirs
    as_extreme = [sum(split) <= sum(ours) for split in combinations(both, len(ours))]
    assert duel(np.array(ours), np.array(theirs)).p == pytest.approx(2 * np.mean(as_extreme))


def test_ties_count_half():
    assert duel(np.array([1.0, 2.0]), np.array([2.0, 2.0, 0.0])).effect == (2 + 2 * 0.5) / 6


def test_the_sign_test_leaves_out_ties():
    nine_below = np.array([1.0] * 9 + [5.0] * 3 + [7.0])
    assert duel(nine_below, np.array([5.0]), (False, True)).p == pytest.approx(2 * 11 / 1024)
    assert duel(np.array([5.0]), nine_below, (True, False)).outcome == "loss"
    assert sign_test(np.zeros(4)) == 1


def test_holm():
    corrected = holm([Duel(1, p) for p in (0.01, 0.04, None, 0.03, 0.005)])
    assert [each.p for each in corrected] == pytest.approx([0.03, 0.06, None, 0.06, 0.02])
    assert [each.outcome for each in corrected] == ["win", "tie", "win", "tie", "win"]


def test_friedman():
    ranks, p = friedman(np.array(ROUNDING_TIMES.split(), float).reshape(22, 3))
    assert ranks * 22 == pytest.approx([53, 47, 32])
    assert p == pytest.approx(0.003805, abs=1e-6)


def test_rounding_is_no_difference():
    costs = np.full(50, 258_109.17)
    assert duel(costs, costs * (1 + 1e-14))[:2] == (0.5, 1)
    assert duel(costs, costs + 0.01).outcome == "win"


@pytest.mark.filterwarnings("error")
def test_too_little_data_gives_no_nan():
    one = np.array([3.0])
    assert describe(one) == (3, None, 3, None)
    assert describe(np.full(5, 0.1)) == (0.1, 0, 0.1, 0)
    assert duel(one, one + 1).outcome == "untold"
    assert duel(one, one + 1, (True, True)).outcome == "win"
    assert friedman(np.ones((4, 3)))[1] == 1
    assert friedman(np.array([[1.0, 2.0, 3.0]]))[1] is None
    assert friedman(np.ones((4, 1)))[1] is None


@pytest.mark.parametrize(("ours", "theirs", "p"), [([1, 1, 1], [2, 2, 2], 2 / 20), ([1] * 4, [1, 2, 2, 2], 2 * 5 / 70)])
def test_small_samples_with_ties_get_the_exact_p(ours, theirs, p):
    result = duel(np.array(ours, float), np.array(theirs, float))
    assert result.p == pytest.approx(p)


@pytest.mark.parametrize(
    ("fixed", "family", "enough"),
    [(True, 1, 6), (True, 9, 9), (True, 25, 10), (False, 1, 4), (False, 9, 6)],  # 2^n, or C(2n, n), above 40 × family
)
def test_a_clear_difference_is_never_a_tie_and_the_seeds_that_would_do_find_it(fixed, family, enough):
    def duels(seeds):
        ours = np.arange(seeds, dtype=float)
        theirs = ours[:1] if fixed else ours
        level = duel(np.ones(seeds), np.ones(len(theirs)), (False, fixed))
        return holm([duel(ours, theirs + 100, (False, fixed)), *[level] * (family - 1)])

    for seeds in range(1, enough):
        assert {each.outcome for each in duels(seeds)} == {"untold"}
        assert seeds_needed(duels(seeds)) == enough
    assert [each.outcome for each in duels(enough)] == ["win", *["tie"] * (family - 1)]
    assert seeds_needed(duels(enough)) == 0


@pytest.mark.parametrize("seed", range(5))
def test_the_exact_p_is_that_of_all_the_permutations(seed):
    ours, theirs = np.split(np.random.default_rng(seed).integers(0, 4, 11).astype(float), [7])
    expected = stats.mannwhitneyu(ours, theirs, method=stats.PermutationMethod()).pvalue
    assert duel(ours, theirs).p == pytest.approx(expected)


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


def test_wilcoxons_test_is_exact_with_equal_leads():
    found = paired_duel(np.full(14, 5.0), np.array([6.0] * 11 + [4.0] * 3))
    assert (found.p, found.outcome) == (pytest.approx(2 * 470 / 2**14), "tie")


@pytest.mark.parametrize("seed", range(5))
def test_wilcoxons_test_against_all_the_choices_of_signs(seed):
    leads = np.random.default_rng(seed).choice([-2, -1, 1, 2, 3], 10)
    ranks = stats.rankdata(abs(leads))
    sums, won = np.array(list(product([0, 1], repeat=10))) @ ranks, ranks[leads > 0].sum()
    expected = min(1, 2 * min((sums <= won).mean(), (sums >= won).mean()))
    assert paired_duel(np.full(10, 9.0), 9.0 + leads).p == pytest.approx(expected)


def test_level_cases_do_not_count_towards_enough():
    found = paired_duel(np.full(6, 5.0), np.array([6.0] * 5 + [5.0]))
    assert (found.outcome, found.runs, seeds_needed([found])) == ("untold", (6,), 8)  # 6 × 6 / 5, rounded up
