"""Statistics of costs. Lower is better throughout, and costs that differ only by rounding are equal."""

import math
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Literal, NamedTuple

import numpy as np
from scipy import stats

from rsp_bench.problem.instance import Floats
from rsp_bench.report.stats.ties import without_noise

ALPHA = 0.05
_SMALL_SAMPLE = 20
_MOST_EXACT_PAIRS = 300

DuelResult = Literal["win", "tie", "loss", "untold"]  # untold: too few seeds to tell


class Description(NamedTuple):
    mean: float
    deviation: float | None  # None for a single run
    best: float
    margin: float | None  # half the width of the mean's 95% confidence interval (Student's t)


class Duel(NamedTuple):
    """The reference's runs against a rival's on one case, or their means across the cases."""

    effect: float  # Vargha and Delaney's A: the chance that the reference's run is cheaper, ties counting half
    p: float | None  # None between two deterministic algorithms, which need no test
    runs: tuple[int, ...] = ()  # of each side that is not deterministic
    family: int = 1  # the tests that p is corrected for
    test: str = "none"
    statistic: float | None = None
    raw_p: float | None = None  # before the correction
    level_pairs: int = 0  # the pairs of equal cost, which a paired test leaves out; 0 if all are equal

    @property
    def outcome(self) -> DuelResult:
        if self.effect != 0.5 and (self.p is None or self.p < ALPHA):
            return "win" if self.effect > 0.5 else "loss"
        telling = tuple(runs - self.level_pairs for runs in self.runs)
        return "untold" if telling and not _enough(telling, self.family) else "tie"


def _enough(runs: tuple[int, ...], family: int) -> bool:
    """Whether a side that is cheaper in every run is sure to win, whatever the family's other tests give."""
    runs = tuple(min(each, 100) for each in runs)  # more change nothing, and take long to count
    orders: int = 2 ** runs[0] if len(runs) == 1 else math.comb(sum(runs), runs[0])
    return family * 2 / orders < ALPHA


def seeds_needed(duels: Iterable[Duel]) -> int:
    """The fewest seeds that would do for the duels that have too few; 0 if none has."""
    return max((_seeds_needed(each) for each in duels if each.outcome == "untold"), default=0)


def _seeds_needed(duel: Duel) -> int:
    """The fewest seeds that would do for one duel, if pairs of equal cost stay as common as they were."""
    seeds = next(seeds for seeds in count() if _enough((seeds,) * len(duel.runs), duel.family))
    return math.ceil(seeds * duel.runs[0] / (duel.runs[0] - duel.level_pairs))


def describe(costs: Floats) -> Description:
    costs = without_noise(costs)
    if len(costs) == 1:
        return Description(float(costs[0]), None, float(costs[0]), None)
    deviation = float(np.std(costs - costs[0], ddof=1))
    margin = float(stats.t.ppf(1 - ALPHA / 2, len(costs) - 1)) * deviation / len(costs) ** 0.5
    return Description(float(costs.mean()), deviation, float(costs.min()), margin)


def duel(reference: Floats, rival: Floats, deterministic: tuple[bool, bool] = (False, False)) -> Duel:
    """The two-sided Mann–Whitney test; a sign test if one side is deterministic, and no test if both are."""
    both = without_noise(np.concatenate([reference, rival]))
    ours, theirs = both[: len(reference)], both[len(reference) :]
    pairs_won = stats.rankdata(both)[len(ours) :].sum() - len(theirs) * (len(theirs) + 1) / 2
    effect = float(pairs_won / (len(ours) * len(theirs)))
    if all(deterministic):
        return Duel(effect, None)
    runs = tuple(len(costs) for costs, fixed in zip((ours, theirs), deterministic, strict=True) if not fixed)
    if any(deterministic):
        return Duel(effect, sign_test(ours - theirs), runs, test="sign", statistic=float(np.sum(ours < theirs)))
    p = _rank_test(ours, theirs) if np.ptp(both) else 1.0
    return Duel(effect, p, runs, test="Mann-Whitney", statistic=float(pairs_won))


def paired_duel(reference: Floats, rival: Floats) -> Duel:
    """Wilcoxon's two-sided signed-rank test, without the pairs that tie.

    The statistic is the sum of the ranks of the pairs that the reference wins, and the effect its share of all.
    """
    ours, theirs = without_noise(np.concatenate([reference, rival])).reshape(2, -1)
    leads = (theirs - ours)[ours != theirs]
    if len(leads):
        leads = np.sign(leads) * without_noise(np.abs(leads))
    ranks = stats.rankdata(np.abs(leads))
    won = float(ranks[leads > 0].sum())
    effect = won / float(ranks.sum()) if len(leads) else 0.5
    p = _signed_rank_test(ranks, won) if len(leads) <= _MOST_EXACT_PAIRS else float(stats.wilcoxon(leads).pvalue)
    level_pairs = len(ours) - len(leads) if len(leads) else 0
    return Duel(effect, p, (len(ours),), test="Wilcoxon", statistic=won, level_pairs=level_pairs)


def _signed_rank_test(ranks: Floats, won: float) -> float:
    """The exact p-value of the signed-rank test. Where leads are equal, scipy would fall back on an approximation."""
    doubled = (2 * ranks).astype(int)  # since ties share halves
    chances = np.zeros(doubled.sum() + 1)  # of each sum, if every rank is won by the toss of a coin
    chances[0] = 1
    for rank in doubled:
        chances[rank:] += chances[:-rank].copy()
        chances /= 2
    return _two_sided(chances, round(2 * won))


def _two_sided(chances: Floats, found: int) -> float:
    """The two-sided p-value of the sum that was found, given the chance of each sum."""
    return min(1.0, 2 * float(min(chances[: found + 1].sum(), chances[found:].sum())))


def _rank_test(ours: Floats, theirs: Floats) -> float:
    """The p-value of the Mann–Whitney test.

    For small samples it is counted here: the normal approximation is far off, and scipy's exact test assumes no ties.
    """
    few, many = sorted((ours, theirs), key=len)
    if len(few) > _SMALL_SAMPLE or len(many) > 10 * _SMALL_SAMPLE:
        return float(stats.mannwhitneyu(ours, theirs, method="asymptotic").pvalue)
    ranks = (2 * stats.rankdata(np.concatenate([few, many]))).astype(int)  # doubled, since ties share halves
    # [k, sum]: the ways to choose k of the ranks with that sum. scipy would try them one by one.
    ways = np.zeros((len(few) + 1, len(few) * ranks.max() + 1))
    ways[0, 0] = 1
    for rank in ranks:
        ways[1:, rank:] += ways[:-1, :-rank].copy()
    return _two_sided(ways[-1] / ways[-1].sum(), ranks[: len(few)].sum())


def sign_test(differences: Floats) -> float:
    """The two-sided p-value of the sign test. Differences of 0 are left out."""
    below = int((differences < 0).sum())
    above = int((differences > 0).sum())
    return min(1.0, 2 * float(stats.binom.cdf(min(below, above), below + above, 0.5)))


def holm(duels: Sequence[Duel]) -> list[Duel]:
    """The same duels, with their p-values corrected for being one family."""
    tested = sorted((each.p, at) for at, each in enumerate(duels) if each.p is not None)
    corrected = list(duels)
    highest = 0.0
    for rank, (p, at) in enumerate(tested):
        highest = max(highest, min(1.0, p * (len(tested) - rank)))
        corrected[at] = duels[at]._replace(p=highest, family=len(tested), raw_p=p)
    return corrected


def friedman(means: Floats) -> tuple[Floats, float | None]:
    """Average ranks of the columns of a [case, algorithm] table, and the p-value of their all being equal.

    For two algorithms the test is the sign test; for one algorithm or one case there is none.
    """
    ranks = stats.rankdata([without_noise(row) for row in means], axis=1)
    if min(ranks.shape) < 2:
        p = None
    elif ranks.shape[1] == 2:
        p = sign_test(ranks[:, 0] - ranks[:, 1])
    else:
        p = float(stats.friedmanchisquare(*ranks.T).pvalue) if np.ptp(ranks) else 1.0
    return ranks.mean(axis=0), p


def critical_difference(algorithms: int, cases: int) -> float:
    """By Nemenyi's test, two average ranks differ if they are this far apart (Demšar 2006, section 3.2.2)."""
    spread = stats.studentized_range.ppf(1 - ALPHA, algorithms, np.inf) / math.sqrt(2)
    return float(spread * math.sqrt(algorithms * (algorithms + 1) / (6 * cases)))


def falls(settings: Floats, costs: Floats) -> tuple[float, bool]:
    """Spearman's correlation of cost with a setting, and whether it is significantly negative."""
    if not np.ptp(costs := without_noise(costs)):
        return 0.0, False
    test = stats.spearmanr(settings, costs)
    return float(test.statistic), bool(test.statistic < 0 and test.pvalue < ALPHA)
