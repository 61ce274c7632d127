"""Small seeded instances with numbers that share no unit, or that differ by many orders of magnitude."""

import numpy as np

import rsp_bench
from tests.support.files import write

COSTS = {
    "twelve decimals": lambda rng: round(rng.uniform(1000, 6000), 12),
    "cents to millions": lambda rng: round(10 ** rng.uniform(-2, 6.7), 2),
}


def awkward(seed, costs, quay):
    """Four or five ships at a berth or two, or on a quay with whole lengths, and a closure in their way."""
    rng, rows = np.random.default_rng(seed), ["ship,arrival,stay,waiting cost,length"]
    parts = [1, 1, 4, 60][seed % 4]  # of an hour
    for ship in range(4 if quay else rng.integers(4, 6)):
        arrival, stay = rng.integers([0, parts], [6 * parts, 5 * parts]) / parts
        rows.append(f"S{ship},{arrival},{stay},{COSTS[costs](rng)},{rng.integers(2, 5)}")
    begin = int(rng.integers(3, 8))
    place = {"name": "A", "closed": [{"from": begin, "until": begin + int(rng.integers(1, 4))}]}
    berths = [place, {"name": "B"}] if seed % 5 == 4 else [place]
    terminal = {"quays": [place | {"length": 5}]} if quay else {"berths": berths}
    return rsp_bench.read(write("calls.csv", "\n".join(rows)), terminal=terminal)
