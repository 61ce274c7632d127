"""What the benchmarks share."""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import rsp_bench

ROOT = Path(__file__).parents[1]
REFERENCE = ROOT / "tests" / "data" / "reference"
RELEASE = "5cf21c7"  # 1.0.0


class Usage(NamedTuple):
    seconds: float
    megabytes: float  # the peak of its largest process; on Linux no less than the caller's own
    output: str


def command_line(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "rsp_bench", *map(str, arguments)]


def command(*arguments: object, **environment: str) -> Usage:
    """Run rsp-bench in a process of its own."""
    line, began = command_line(*arguments), time.perf_counter()
    with subprocess.Popen(
        line, env=os.environ | environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(output)
    return Usage(time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), output)


def unpack_release(folder: str | Path) -> bool:
    """False without the repository's history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    return not (archive.returncode or subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout).returncode)


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def reference_cases(table: str = "costs.csv") -> Iterator[tuple[str, rsp_bench.Instance, float]]:
    """Each one's name, instance and optimum."""
    for row in rows_of(REFERENCE / table):
        path, shared = REFERENCE / row["file"], dict(pool.split("=") for pool in row.get("shared", "").split())
        yield path.stem, rsp_bench.read(path, berths=row["berths"], shared=shared), float(row["optimum"])


def above(result: rsp_bench.Result, cost: float) -> float:
    assert result.cost is not None, "the schedule is infeasible"
    return result.cost / cost - 1
