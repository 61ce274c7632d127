"""The discrete berth allocation benchmark: solve for 20 s, beside its own bound.

It reads the files in $RSP_BENCH_DATA/dbap.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import rsp_bench
from benchmarks.tools import above

DEVELOPED_ON = ("f200x15-01", "f200x15-03", "f200x15-07", "f250x20-05", "f250x20-09")


def measure() -> Iterator[str]:
    if not (data := os.environ.get("RSP_BENCH_DATA")):
        yield "skipped: set RSP_BENCH_DATA to the folder that holds dbap/"
        return
    gaps: dict[str, list[float]] = {}
    for path in sorted(Path(data, "dbap").glob("*.txt")):
        result = rsp_bench.solve(instance := rsp_bench.read(path), time_limit=20)
        gap = above(result, result.lower_bound or 0)
        yield f"{path.stem}: {result.cost:.0f}, bound {result.lower_bound:.0f} ({gap:.2%}), {result.seconds:.1f} s"
        if instance.ships >= 200:
            gaps.setdefault("used in development" if path.stem in DEVELOPED_ON else "others", []).append(gap)
    for half, found in gaps.items():
        yield f"large files, {half}: {fmean(found):.2%} on average, {max(found):.2%} at worst (targets: 0.25%, 0.6%)"
