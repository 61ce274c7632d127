"""How long the proofs take, and how near annealing comes at the paper's budget."""

from collections.abc import Iterator
from statistics import fmean

import rsp_bench
from benchmarks.tools import above, reference_cases
from rsp_bench import Speed, Terminal


def measure() -> Iterator[str]:
    references = list(reference_cases())
    sets = {
        "the paper's cases": [rsp_bench.read(f"case{number:02}") for number in range(1, 26)],
        "the reference cases": [instance for _, instance, _ in references],
    }
    for name, instances in sets.items():
        results = [rsp_bench.solve(instance, "exact") for instance in instances]
        proven, slowest = sum(each.optimal for each in results), max(each.seconds for each in results)
        yield f"{name}: {proven} of {len(results)} proven, the slowest in {slowest:.1f} s (target: all, 10 s)"
    gaps = {
        name: fmean(above(rsp_bench.solve(instance, "anneal", seed=seed), optimum) for seed in range(1, 51))
        for name, instance, optimum in references
        if instance.ships <= 75
    }
    worst = max(gaps, key=lambda name: gaps[name])
    yield (
        f"anneal on the reference cases up to 75 ships, 50 seeds: {fmean(gaps.values()):.3%} above the optimum "
        f"(target: 0.1%); worst on {worst}, {gaps[worst]:.2%}"
    )
    priced = Terminal(speeds=(Speed(rate=120, cost=950), Speed(rate=200, cost=4400), Speed(rate=360, cost=19000)))
    runs = []
    for instance in (rsp_bench.generate(10, 2, seed=seed, terminal=priced) for seed in range(201, 249)):
        optimum = rsp_bench.solve(instance).lower_bound or 0
        runs += [above(rsp_bench.solve(instance, "anneal", seed=seed), optimum) for seed in range(1, 11)]
    yield f"anneal with priced speeds, {len(runs)} runs: {fmean(runs):.3%} above the optimum, {max(runs):.2%} at worst"
