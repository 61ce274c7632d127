"""The quay's benchmark files: solve for 20 s on both cores, beside the published plans and bounds.

It reads the files and values.csv in $RSP_BENCH_DATA/quay.
"""

from collections.abc import Iterator
from statistics import fmean, median

import rsp_bench
from benchmarks.tools import above, quay_files


def measure() -> Iterator[str]:
    closed, still_open = [], []
    for name, instance, published in quay_files():
        result, best = rsp_bench.solve(instance, time_limit=20), float(published["best"])
        bound, their_bound = result.lower_bound or 0, float(published["lower_bound"])
        yield f"{name}: {result.cost:.0f} ({above(result, best):+.1%}), bound {bound:.0f}, {result.seconds:.1f} s"
        if published["proven"] == "yes":
            closed.append((result, above(result, best)))
        else:
            still_open.append((result, above(result, best), bound > their_bound, 1 - their_bound / best))
    if not (closed and still_open):
        yield "skipped: set RSP_BENCH_DATA to the folder that holds quay/"
        return
    proofs = [result.seconds for result, _ in closed if result.optimal]
    yield (
        f"{len(closed)} closed files: {sum(gap < 1e-9 for _, gap in closed)} optima found (target: 35) and "
        f"{len(proofs)} proven (30), in a median of {median(proofs):.1f} s"
    )
    results, gaps, higher, their_gaps = zip(*still_open, strict=True)
    yield (
        f"{len(gaps)} open files: {sum(gap < -1e-9 for gap in gaps)} plans cheaper than published (target: 10), "
        f"{fmean(gaps):+.1%} on average and {max(gaps):+.1%} at worst (+2%); {sum(higher)} bounds higher (10); "
        f"{sum(each.optimal for each in results)} proven; the bound is "
        f"{fmean(1 - each.lower_bound / each.cost for each in results):.0%} below the plan, "
        f"where the published one is {fmean(their_gaps):.0%}"
    )
