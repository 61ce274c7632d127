"""The claims that rest on Tables 3 and 4. `scores` is a replication: cases by number, algorithms by name."""

from collections.abc import Iterator, Sequence
from statistics import fmean, median

from rsp_bench.paper.claim import Claim, grade
from rsp_bench.paper.published import SETS, SEVEN, published
from rsp_bench.report.scores import Scores, excess
from rsp_bench.report.stats.comparison import Comparison
from rsp_bench.report.stats.ties import at_most

Means = dict[int, dict[str, float]]  # by case and algorithm

_BASELINES = ("sfla", "ivgga", "rcmga", "aea")


def table_claims(scores: Scores) -> Iterator[Claim]:
    seven = scores.only(SEVEN)
    ours = {int(case): seven.means(case) for case in seven.names}
    papers = {case: published()[case] for case in ours}
    sizes = [size for size, cases in SETS.items() if cases[0] in ours]
    for size in sizes:
        statement = f"PACS is best on every {size} case"
        yield Claim(statement, grade(_is_best(ours, SETS[size])), _best(ours, SETS[size]), _best(papers, SETS[size]))

    comparison = Comparison.of(seven)
    tally, checks = comparison.tally(), [each.outcome == "win" for each in comparison.duels.values()]
    record = f"wins {tally['win']}, ties {tally['tie']} and loses {tally['loss']} of {len(checks)} tests"
    yield Claim("PACS is significantly better than the other six", grade(checks), record, "no test is reported")

    yield Claim("FCFS is worst", grade(_is_worst(ours)), _worst(ours), _worst(papers))

    outcomes = [comparison.duels[case, "acs"].outcome for case in seven.names]
    # Where every run of both ends on one cost, there is nothing to help with.
    open_cases = [case for case in seven.names if not _all_equal(seven, case)]
    checks = [comparison.duels[case, "acs"].outcome == "win" for case in open_cases] or [False]
    tested = f"; PACS is significantly better on {outcomes.count('win')} and worse on {outcomes.count('loss')}"
    yield Claim("Pre-selection helps", grade(checks), _acs(ours) + tested, _acs(papers))

    if len(sizes) == len(SETS):
        checks = [
            _behind(ours, name, SETS["large"]) > max(0, _behind(ours, name, SETS["small"])) for name in _BASELINES
        ]
        yield Claim("The baselines fall further behind as size grows", grade(checks), _growth(ours), _growth(papers))


def _is_best(means: Means, cases: Sequence[int]) -> list[bool]:
    return [bool(at_most(means[case]["pacs"], min(means[case].values()))) for case in cases]


def _best(means: Means, cases: Sequence[int]) -> str:
    above = fmean(float(excess(means[case]["pacs"], min(means[case].values()))) for case in cases)
    count = f"best or tied on {sum(_is_best(means, cases))} of {len(cases)}"
    return count + (f"; {above:.1f}% above the best on average" if above else "")


def _is_worst(means: Means) -> list[bool]:
    return [bool(at_most(max(row.values()), row["fcfs"])) for row in means.values()]


def _worst(means: Means) -> str:
    ratio = median(row["fcfs"] / row["pacs"] for row in means.values())
    return f"worst on {sum(_is_worst(means))} of {len(means)}; {ratio:.1f} times PACS at the median"


def _all_equal(scores: Scores, case: str) -> bool:
    costs = [cost for name in ("acs", "pacs") for cost in scores.samples[case, name].costs]
    return bool(at_most(max(costs), min(costs)))


def _behind(means: Means, name: str, cases: Sequence[int]) -> float:
    return fmean(float(excess(means[case][name], means[case]["pacs"])) for case in cases)


def _acs(means: Means) -> str:
    return f"ACS is {_behind(means, 'acs', list(means)):+.1f}% from PACS over {len(means)} cases"


def _growth(means: Means) -> str:
    small, large = (fmean(_behind(means, name, cases) for name in _BASELINES) for cases in SETS.values())
    return f"the four are {small:+.1f}% from PACS on small cases and {large:+.1f}% on large ones"
