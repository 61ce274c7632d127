"""This code beside the last release, by turns: the searches of both engines, a long list, and a large file."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.tools import ROOT, unpack_release

TURNS = 15
SERVER = """
import json, sys
import rsp_bench as r
priced = r.Terminal(speeds=[{"rate": 120, "cost": 950}, {"rate": 200, "cost": 4400}, {"rate": 360, "cost": 19000}])
cases = [r.read(name) for name in ("case01", "case14", "case16", "case20")]
quay, long_quay = (r.generate(ships, quay=1200, cranes=18, mean_gap=3) for ships in (40, 1000))
for line in sys.stdin:
    results = eval(line)
    print(json.dumps([sum(each.seconds for each in results), results[0].cost, results[0].lower_bound]), flush=True)
"""
SEARCHES = {
    name: f"[r.solve(each, {name!r}) for each in cases]"
    for name in ("sfla", "ivgga", "rcmga", "aea", "acs", "pacs", "anneal", "exact")
}
SEARCHES["anneal, priced speeds"] = (
    "[r.solve(r.generate(40, 3, seed=seed, terminal=priced), 'anneal') for seed in (1, 2)]"
)
SEARCHES["anneal on a quay"] = "[r.solve(quay, 'anneal', evaluations=40_000)]"
SEARCHES["fcfs on a quay"] = "[r.solve(long_quay, 'fcfs')]"
SEARCHES["exact on a quay"] = "[r.solve(r.generate(10, seed=seed, quay=900, cranes=12)) for seed in (1, 2, 3)]"


def _server(folder: str | Path, cache: Path) -> "subprocess.Popen[str]":
    """With an empty cache, since the order in which kernels were compiled can change their speed by a tenth."""
    env, pipe = os.environ | {"NUMBA_CACHE_DIR": str(cache)}, subprocess.PIPE
    return subprocess.Popen([sys.executable, "-c", SERVER], cwd=folder, env=env, stdin=pipe, stdout=pipe, text=True)


def _ask(server: "subprocess.Popen[str]", expression: str) -> Any:
    assert server.stdin and server.stdout
    print(expression, file=server.stdin, flush=True)
    return json.loads(server.stdout.readline())


def measure() -> Iterator[str]:
    with TemporaryDirectory() as old, ExitStack() as stack:
        if not unpack_release(old):
            yield "skipped: it needs the repository's history"
            return
        both = [stack.enter_context(_server(folder, Path(old, name))) for folder, name in ((old, "a"), (ROOT, "b"))]
        for name, expression in SEARCHES.items():
            times = [[_ask(server, expression)[0] for server in both] for _ in range(TURNS)]
            yield f"{name}: {median(now / then for then, now in times):.2f} of the release's time (target: 1.05)"
        hard = {"2,000 ships in 10 s": "[r.solve(r.generate(2000, 2, seed=901, mean_gap=3))]"}
        if data := os.environ.get("RSP_BENCH_DATA"):
            hard["f200x15-03 in 20 s"] = (
                f"[r.solve(r.read({str(Path(data, 'dbap/f200x15-03.txt').absolute())!r}), time_limit=20)]"
            )
        for name, expression in hard.items():
            then, now = (
                f"{cost / bound - 1:.2%} after {seconds:.1f} s"
                for seconds, cost, bound in (_ask(each, expression) for each in both)
            )
            yield f"{name}, the plan above its bound: the release {then}; now {now}"
