"""How an algorithm's runs stand beside the best-known value of a case."""

from typing import Literal, NamedTuple

from rsp_bench.formats.best_known import Known
from rsp_bench.report.scores import Sample
from rsp_bench.report.stats.ties import at_most
from rsp_bench.report.yardsticks import excess

Reach = Literal["beaten", "equalled", ""]  # what a cost does to a value


class Deviation(NamedTuple):
    """The percent by which one algorithm's best run and its mean are above a case's best-known value."""

    best: float | None  # None without a run that counts
    mean: float | None
    reach: Reach  # of the best run


def is_below(cost: float, value: float, known: Known) -> bool:
    """Whether `cost` is below `value` by more than the published value may have been rounded."""
    return not at_most(value - known.rounding, cost)


def reach(cost: float | None, known: Known) -> Reach:
    if cost is None or not at_most(cost, known.best + known.rounding):
        return ""
    return "beaten" if is_below(cost, known.best, known) else "equalled"


def deviation(sample: Sample, known: Known) -> Deviation:
    best, mean = (None if cost is None else float(excess(cost, known.best)) for cost in (sample.lowest, sample.mean))
    return Deviation(best, mean, reach(sample.lowest, known))
