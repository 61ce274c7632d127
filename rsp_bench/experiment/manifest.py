"""What the store remembers of the experiment that was run last: enough to report on it without its config."""

import os
import platform
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any, NamedTuple

from pydantic import BaseModel

from rsp_bench import __version__
from rsp_bench.algorithms.core.algorithm import paper_evaluations
from rsp_bench.algorithms.core.source import code_digest
from rsp_bench.formats.best_known import Known


class Cell(NamedTuple):
    """The runs of one algorithm on one case."""

    key: str
    first_seed: int
    runs: int

    @property
    def seeds(self) -> range:
        return range(self.first_seed, self.first_seed + self.runs)


class CaseEntry(BaseModel):
    name: str
    ships: int
    berths: int
    digest: str
    source: dict[str, Any]
    sweep: tuple[str, str, Any] | None = None  # the case that it varies, the key, and its value
    loose_counts: dict[str, int] = {}  # the counts of equipment that are no limit, so plans may pass them
    on_quays: bool = False  # if so, `berths` counts the quays
    known: Known | None = None  # from the config's best_known, or else as it is shipped
    delays: dict[str, Any] | None = None  # with delays, each seed is a scenario
    hindsight: Cell | None = None  # the runs that seek the optimum of each scenario
    file: str | None = None  # if `source` has a pattern, the file that matched it
    optimum: float | None = None  # as it is shipped, if it is proven
    group: str | None = None

    @property
    def paper_evaluations(self) -> int:
        return paper_evaluations(self)


class AlgorithmEntry(BaseModel):
    label: str
    name: str
    built_in: bool
    deterministic: bool
    parameters: dict[str, Any]
    changed: dict[str, Any]  # the parameters that differ from the defaults
    evaluations: int | None
    time_limit: float | None
    sweep: tuple[str, str, Any] | None  # the label that it varies, the parameter, and its value
    source: dict[str, Any] = {}  # the keys by which a config names a user's code

    @property
    def proves(self) -> bool:
        return self.built_in and self.name == "exact"

    @property
    def is_a_program(self) -> bool:
        return "command" in self.source


class Manifest(BaseModel):
    name: str
    seeds: int
    reference: str
    cases: list[CaseEntry]
    algorithms: list[AlgorithmEntry]
    cells: list[list[Cell]]  # [case][algorithm]
    provenance: dict[str, str]
    paths: dict[str, Any] = {}  # those at the top of the config, as it has them
    stop_at: str | None = None

    @property
    def all_cells(self) -> list[Cell]:
        return [
            *(cell for row in self.cells for cell in row),
            *(case.hindsight for case in self.cases if case.hindsight),
        ]


def release() -> str:
    """The version, and a hash of the code that does the runs."""
    return f"{__version__} ({code_digest('rsp_bench.experiment.workers.worker')[:8]})"


def provenance() -> dict[str, str]:
    return {
        "date": f"{datetime.now(UTC):%Y-%m-%d}",
        "rsp-bench": release(),
        "Python": platform.python_version(),
        **{package: version(package) for package in ("numba", "numpy", "scipy", "highspy")},
        "machine": f"{platform.system()} on {platform.machine()}, {usable_cores()} cores",
    }


def usable_cores() -> int:
    """The number of cores that this process may use. A batch system may grant fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
