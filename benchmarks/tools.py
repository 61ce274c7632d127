"""What the benchmarks share."""

import csv
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import rsp_bench

ROOT = Path(__file__).parents[1]
REFERENCE = ROOT / "tests" / "data" / "reference"
RELEASE = "b45a1ff"  # 1.1.0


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


def quay_files() -> Iterator[tuple[str, rsp_bench.Instance, dict[str, str]]]:
    """Each one's name, instance and published values, with its path; none without $RSP_BENCH_DATA."""
    folder = Path(os.environ.get("RSP_BENCH_DATA", ""), "quay")
    for row in rows_of(folder / "values.csv") if (folder / "values.csv").is_file() else ():
        path = folder / row["file"]
        yield path.stem, rsp_bench.read(path), row | {"path": str(path)}


def compiled(source: str, folder: Path) -> Path | None:
    """One of the C++ yardsticks; None without a compiler."""
    if not (compiler := shutil.which("g++") or shutil.which("clang++")):
        return None
    program = folder / Path(source).stem
    subprocess.run(
        [compiler, "-O3", "-march=native", "-std=c++17", "-o", program, ROOT / "benchmarks" / source], check=True
    )
    return program


def above(result: rsp_bench.Result, cost: float) -> float:
    assert result.cost is not None, "the schedule is infeasible"
    return result.cost / cost - 1
