"""Long lists, which solve proves stretch by stretch within its 10 s."""

from collections.abc import Iterator

import rsp_bench
from benchmarks.tools import above

LISTS = ((250, 2, 2), (750, 2, 2.5), (2000, 2, 3), (5000, 4, 2))  # ships, berths, mean gap
SEEDS = range(901, 911)


def measure() -> Iterator[str]:
    for ships, berths, mean_gap in LISTS:
        results = [rsp_bench.solve(rsp_bench.generate(ships, berths, seed=seed, mean_gap=mean_gap)) for seed in SEEDS]
        seconds = ", ".join(f"{each.seconds:.1f}" if each.optimal else "-" for each in results)
        widest = max(above(each, each.lower_bound or 0) for each in results)
        yield f"{ships} ships, {berths} berths, proven in {seconds} s; at most {widest:.2%} above its bound"
