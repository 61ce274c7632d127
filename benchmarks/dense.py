"""The paper's searches beside pacs_dense.cpp, summed over the 25 cases."""

import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import rsp_bench
from benchmarks.tools import compiled
from rsp_bench.problem.generator import PAPER_CASES

SEARCHES = ("pacs", "acs", "sfla", "ivgga", "rcmga", "aea")
RUNS = 3


def measure() -> Iterator[str]:
    ours, theirs = Counter[str](), Counter[str]()  # microseconds
    with TemporaryDirectory() as folder:
        program, calls = compiled("pacs_dense.cpp", Path(folder)), Path(folder, "calls.csv")
        if not program:
            yield "skipped: it needs g++ or clang++"
            return
        for recipe in PAPER_CASES.values():
            calls.write_text("".join(f"ship,{arrival},{containers}\n" for arrival, containers in recipe.draws()))
            for seed in range(RUNS):  # by turns, so that the machine's noise falls on both
                for name in SEARCHES:
                    ours[name] += round(1e6 * rsp_bench.solve(recipe.instance(), name, seed=seed).seconds)
                    if name in ("pacs", "acs"):
                        answer = subprocess.check_output([program, calls, str(recipe.berths), name, "1"])
                        theirs[name] += round(1e6 * float(answer.split()[1]))
    ships_evaluated = RUNS * sum(1000 * recipe.ships**2 * recipe.instance().berths for recipe in PAPER_CASES.values())
    for side, times in (("here", ours), ("C++", theirs)):
        each = ", ".join(f"{name} {1e3 * time / ships_evaluated:.0f}" for name, time in times.items())
        yield f"ns for each evaluation and ship, {side}: {each}"
    yield f"PACS is {theirs['pacs'] / ours['pacs']:.2f} times as fast as the C++ (target: 4; aim: 8)"
    yield f"the six take {ours.total() / theirs.total():.2f} of its time for PACS and ACS (target: under 1)"
