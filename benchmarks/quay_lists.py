"""Real lists on a quay, six days planned each from the day before, and 1,000 generated ships.

It reads the Korean lists in $RSP_BENCH_DATA/calls and days.
"""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import rsp_bench
from benchmarks.tools import command

COSTS = {"waiting_cost": 6000, "position_cost": 100}


def _solve(*arguments: object) -> tuple[dict, float, float]:
    """What --json prints, the seconds of the whole command, and its megabytes."""
    usage = command("solve", *arguments, "--json")
    return usage.answer, *usage[:2]


def _long_lists(folder: Path) -> Iterator[str]:
    for quay, cranes, gap in ((1200, 18, 3), (1200, 18, 2), (900, 10, 2)):
        sizes = "--ships", 1000, "--quay", quay, "--cranes", cranes, "--mean-gap", gap
        command("generate", *sizes, "--output", folder / "long.yaml", "--force")
        plan, seconds, megabytes = _solve(folder / "long.yaml")
        gap_to_bound = plan["cost"] / plan["lower_bound"] - 1
        yield f"{' '.join(map(str, sizes))}: {gap_to_bound:.1%} above the bound, {seconds:.1f} s, {megabytes:.0f} MB"
    for ships in (250, 1000, 4000):
        instance = rsp_bench.generate(ships, quay=1200, cranes=18, mean_gap=2.5)
        result = rsp_bench.solve(instance, "anneal", evaluations=200_000)
        yield f"{ships} ships: {1e6 * result.seconds / result.evaluations:.0f} microseconds a move"


def _days(data: Path, folder: Path, sheet: str, *terminal: object) -> Iterator[str]:
    """Counts the calls that two days share and that change their place, but for those fixed at their arrival."""
    (costs := folder / "costs.yaml").write_text(json.dumps(COSTS))
    for keep in (True, False):
        moved = matched = started = 0
        for day in range(20, 26):
            path, plan = data / f"days/korea_202607{day}.xlsx", folder / "plan.csv"
            now = f"2026-07-{day} 06:00"
            flags = ["--sheet", sheet, "--stays", "listed", *terminal, "--terminal", costs, "--now", now]
            options = {"sheet": sheet, "stays": "listed", str(terminal[0])[2:]: terminal[1]}
            kept = rsp_bench.read(path, keep=plan, **options).commitments if day > 20 else None
            visits = _solve(path, *flags, *(["--keep", plan] if keep and day > 20 else []), "--output", plan)[0][
                "schedule"
            ]
            for visit in visits if kept else ():
                assert kept
                before, has_started = (
                    kept.kept[visit["call"] - 1],
                    visit["fixed"] and visit["start"] == visit["arrival"],
                )
                started += has_started
                if before["berth"] >= 0 and not has_started:
                    matched += 1
                    moved += (before["berth"] + 1, before["position"]) != (visit["berth"], visit.get("position", 0))
        yield f"{sheet}, {'with' if keep else 'without'} --keep: {moved} of {matched} calls move, {started} started"


def measure() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        yield from _long_lists(Path(folder))
        if not (data := os.environ.get("RSP_BENCH_DATA")):
            yield "skipped the lists: set RSP_BENCH_DATA to the folder that holds calls/ and days/"
            return
        path = Path(data, "calls/korea_9_terminals_20260727.xlsx")
        dgt = rsp_bench.read(path, sheet="DGT", stays="listed", quay=53, terminal=COSTS)
        for seed in range(1, 6):
            result = rsp_bench.solve(dgt, seed=seed, time_limit=20)
            assert result.cost and result.lower_bound
            gap = 1 - result.lower_bound / result.cost
            yield f"DGT, seed {seed}: {result.cost:,.0f}, and a bound {gap:.1%} below (target: 20%)"
        yield from _days(Path(data), Path(folder), "BNCT", "--quay", 66)
        yield from _days(Path(data), Path(folder), "HPNT", "--berths", 3)
