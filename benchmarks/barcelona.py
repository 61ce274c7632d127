"""The Barcelona files: solve for 20 s on both cores, beside the published plans and bounds.

It reads the files and values.csv in $RSP_BENCH_DATA/barcelona.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import rsp_bench
from benchmarks.tools import rows_of


def measure() -> Iterator[str]:
    folder = Path(os.environ.get("RSP_BENCH_DATA", ""), "barcelona")
    if not (folder / "values.csv").is_file():
        yield "skipped: set RSP_BENCH_DATA to the folder that holds barcelona/"
        return
    gaps, optima, records = [], [], []
    for row in rows_of(folder / "values.csv"):
        instance, best = rsp_bench.read(folder / row["file"]), float(row["best"])
        result = rsp_bench.solve(instance, time_limit=20)
        assert result.cost and result.lower_bound
        gaps.append((result.cost - result.lower_bound) / (result.cost - instance.handling_cost.sum()))
        if float(row["bound"]) == best:
            optima.append(result.cost == best)
        else:
            records.append(result.cost < best or result.optimal)
        yield (
            f"{row['file']}: {result.cost:.0f} (published {best:.0f}), bound {result.lower_bound:.0f} "
            f"({row['bound']}), gap {gaps[-1]:.1%} of the waiting, {result.seconds:.1f} s"
        )
    yield f"{sum(optima)} of {len(optima)} published optima found, and {gaps.count(0)} files proven"
    yield f"{sum(records)} of {len(records)} open files cheaper than published, or proven"
    yield f"the gap is {fmean(gaps):.1%} on average (target: 5%) and {max(gaps):.1%} at worst (22%)"
