"""What a simulation costs: beside check, beside its searches, and as it grows.

It reads the Korean list in $RSP_BENCH_DATA/calls.
"""

import os
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import rsp_bench
from benchmarks.tools import command
from rsp_bench.experiment.method import Request
from rsp_bench.simulation.study import Study, Trial


def _beside_check(path: Path) -> str:
    with TemporaryDirectory() as folder:
        inputs, plan = (path, "--sheet", "DGT", "--stays", "listed", "--quay", 53), Path(folder, "plan.csv")
        command("solve", *inputs, "--time-limit", 2, "--output", plan)
        checking = min(command("check", *inputs, plan).seconds for _ in range(3))
        simulating = min(command("simulate", *inputs, "--plan", plan, "--scenarios", 200).seconds for _ in range(3))
    return f"DGT: check takes {checking:.1f} s, and 200 scenarios {simulating - checking:.1f} s more (target: 2)"


def _beside_the_searches() -> str:
    planner = Request().method("pacs", {}).planner()
    study = Study(rsp_bench.read("case18"), Trial.parse({"every": 4, "scenarios": 10}), planner, 1, None)
    scenarios = study.run(study.first_plan())
    next(scenarios)  # it may compile
    began, searched = time.perf_counter(), planner.seconds
    list(scenarios)
    outside = 1 - (planner.seconds - searched) / (time.perf_counter() - began)
    return f"case 18, PACS every 4 h: {outside:.0%} of the time goes outside the searches (target: 25%)"


def _growth(terminal: dict, ships: int, scenarios: int) -> str:
    instance = rsp_bench.generate(ships, mean_gap=3, **terminal)
    plan, began = rsp_bench.solve(instance, "fcfs-fast").schedule, time.perf_counter()
    rsp_bench.simulate(instance, plan=plan, scenarios=scenarios)
    seconds = time.perf_counter() - began
    tracemalloc.start()
    rsp_bench.simulate(instance, plan=plan, scenarios=scenarios)
    peak, calls = tracemalloc.get_traced_memory()[1], ships * scenarios
    tracemalloc.stop()
    each = f"{1e6 * seconds / calls:.0f} microseconds and {peak / calls:.0f} bytes a call"
    return f"{instance}, {scenarios} scenarios: {each}"


def measure() -> Iterator[str]:
    if data := os.environ.get("RSP_BENCH_DATA"):
        yield _beside_check(Path(data, "calls/korea_9_terminals_20260727.xlsx"))
    yield _beside_the_searches()
    for terminal in ({"berths": 2}, {"quay": 1200, "cranes": 18}):
        for ships, scenarios in ((500, 20), (500, 200), (5000, 20)):
            yield _growth(terminal, ships, scenarios)
