"""Ten times the paper's ships."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import rsp_bench
from benchmarks.tools import command

SEARCHES = ("sfla", "ivgga", "rcmga", "aea", "acs", "pacs", "anneal")
EVALUATIONS = 50_000


def _nanoseconds(name: str, ships: int, seed: int) -> float:
    result = rsp_bench.solve(rsp_bench.generate(ships, 2, seed=seed), name, evaluations=EVALUATIONS)
    return 1e9 * result.seconds / EVALUATIONS / ships


def measure() -> Iterator[str]:
    for name in SEARCHES:
        few, many = (median(_nanoseconds(name, ships, seed) for seed in (1, 2, 3)) for ships in (75, 750))
        yield f"{name:7} ns an evaluation and ship: {few:.1f} at 75, {many:.1f} at 750: {many / few:.2f} (target: 3)"
    with TemporaryDirectory() as folder:
        for ships, berths, mean_gap in ((750, 2, 2), (200, 6, 0.5)):
            path = Path(folder, f"{ships}.yaml")
            command("generate", "--ships", ships, "--berths", berths, "--mean-gap", mean_gap, "--output", path)
            solve = ("solve", path, "--evaluations", EVALUATIONS, "--algorithm")
            most = max(command(*solve, name).megabytes for name in SEARCHES)
            yield f"{ships} × {berths}: a search takes at most {most:.0f} MB (target: 500)"
            command("solve", path, "--time-limit", 2)  # compiles
            usage = command("solve", path, "--time-limit", 10, "--json")
            answer = usage.answer
            yield (
                f"{ships} × {berths}, solve --time-limit 10: {usage.seconds:.1f} s, {usage.megabytes:.0f} MB, "
                f"{answer['cost'] / answer['lower_bound'] - 1:.2%} above its bound (target: 12 s, 1 GB)"
            )
