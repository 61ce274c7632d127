"""The discrete berth allocation benchmark: anneal for 20 s, and solve for 30 s.

It reads $RSP_BENCH_DATA/dbap: the files, and a values.csv with each one's name and lower_bound.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import rsp_bench
from benchmarks.tools import above, rows_of


def measure() -> Iterator[str]:
    if not (data := os.environ.get("RSP_BENCH_DATA")):
        yield "skipped: set RSP_BENCH_DATA to the folder that holds dbap/"
        return
    gaps = []
    for row in rows_of(Path(data, "dbap", "values.csv")):
        instance, known = rsp_bench.read(Path(data, "dbap", row["file"])), float(row["lower_bound"])
        best = rsp_bench.solve(instance, time_limit=30)
        bound = best.lower_bound or 0
        line = (
            f"{row['file']}: solve {best.cost:.0f}, bound {bound:.0f} ({bound / known - 1:+.2%}), {best.seconds:.1f} s"
        )
        if instance.ships >= 200:
            annealed = rsp_bench.solve(instance, "anneal", time_limit=20)
            gaps.append(above(annealed, known))
            line += f"; anneal {annealed.cost:.0f} ({gaps[-1]:+.2%})"
        yield line
    yield f"anneal averages {fmean(gaps):.2%} above the listed bounds of the large files (target: 0.7%)"
