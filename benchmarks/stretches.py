"""Long lists, which solve proves stretch by stretch within its 10 s."""

from collections.abc import Iterator

import rsp_bench
from benchmarks.tools import above

LISTS = ((250, 2, 2), (750, 2, 2.5), (2000, 2, 3), (5000, 4, 2))  # ships, berths, mean gap


def measure() -> Iterator[str]:
    for ships, berths, mean_gap in LISTS:
        outcomes = []
        for seed in (901, 902, 903):
            result = rsp_bench.solve(rsp_bench.generate(ships, berths, seed=seed, mean_gap=mean_gap))
            gap = above(result, result.lower_bound or 0)
            outcomes.append(f"proven in {result.seconds:.1f} s" if result.optimal else f"{gap:.2%} above its bound")
        yield f"{ships} ships, {berths} berths, seeds 901 to 903: {'; '.join(outcomes)}"
