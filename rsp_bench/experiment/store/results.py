"""The stored runs of an experiment, as far as its latest config asks for them."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rsp_bench.base.files import FileError
from rsp_bench.experiment.manifest import CaseEntry, Cell, Manifest
from rsp_bench.experiment.store.database import Store, open_store
from rsp_bench.experiment.store.overtime import overtime
from rsp_bench.experiment.store.record import unpack_schedule, unpack_seconds, unpack_trace
from rsp_bench.problem.check import highest_equal
from rsp_bench.problem.costs import costs_by_kind
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Schedule, timetable

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("seed", "cost", "evaluations", "seconds", "lower_bound", "processor_seconds", "stopped")
_MOST_TRACES = 200


class Trace(NamedTuple):
    """How a run's best cost fell."""

    seed: int
    steps: Floats  # rows of (evaluations, best cost)
    seconds: Floats | None  # of each step; None in a run of release 1.0


class Results:
    def __init__(self, store: Store, manifest: Manifest) -> None:
        self._store = store
        self.manifest = manifest
        self.cells = {
            (case.name, algorithm.label): cell
            for case, row in zip(manifest.cases, manifest.cells, strict=True)
            for algorithm, cell in zip(manifest.algorithms, row, strict=True)
        }
        self._runs = {
            place: np.array(store.select(cell, *_COLUMNS), float).reshape(-1, len(_COLUMNS))
            for place, cell in self.cells.items()
        }
        limits = {each.label: each.time_limit for each in manifest.algorithms}
        self._overtime = {
            place: overtime(store, cell, limit) for place, cell in self.cells.items() if (limit := limits[place[1]])
        }

    def column(self, case: str, label: str, name: str) -> Floats:
        """One field of each stored run, in order of seed. NaN stands for no cost (an infeasible plan) or no bound."""
        return self._runs[case, label][:, _COLUMNS.index(name)]

    def hindsight(self, case: CaseEntry) -> tuple[Floats, Floats] | None:
        """The best cost and the bound of each scenario; None unless all have them."""
        if not case.hindsight:
            return None
        rows = np.array(self._store.select(case.hindsight, "cost", "lower_bound"), float)
        is_whole = len(rows) == case.hindsight.runs and np.isfinite(rows).all()
        return (rows[:, 0], rows[:, 1]) if is_whole else None

    def overtime(self, case: str, label: str) -> np.ndarray:
        """Whether each run's plan came after its time limit."""
        runs = len(self._runs[case, label])  # a run that goes on may have stored more since they were read
        return self._overtime.get((case, label), np.zeros(runs, bool))[:runs]

    @property
    def any_overtime(self) -> bool:
        return any(runs.any() for runs in self._overtime.values())

    def frame(self) -> "pd.DataFrame":
        """A row for each stored run."""
        import pandas as pd  # slow to load, and only the Python API needs it

        places = np.repeat(np.array(list(self._runs), object), [len(runs) for runs in self._runs.values()], axis=0)
        numbers = pd.DataFrame(np.concatenate(list(self._runs.values())), columns=list(_COLUMNS))
        del numbers["processor_seconds"]
        stopped = numbers.pop("stopped") == 1
        names = pd.DataFrame(places, columns=["case", "algorithm"])
        if self.any_overtime:
            numbers["overtime"] = np.concatenate([self.overtime(*place) for place in self._runs])
        if self.manifest.stop_at:
            numbers["stopped"] = stopped
        return names.join(numbers.astype({"seed": "int64", "evaluations": "int64"}))

    def seconds_to_best(self, case: str, label: str) -> Floats:
        """When each run first had its final cost; NaN for one that was stored without the times of its plans."""
        runs = self._store.select(self.cells[case, label], "trace", "trace_seconds")
        return np.array([_seconds_to_best(*run) for run in runs], float)

    def costs_by_kind(self, case: CaseEntry, label: str) -> list[dict[str, float]]:
        """Each run's cost of waiting, of handling and so on; empty where that cannot be told."""
        runs = self._store.select(self.cells[case.name, label], "costs_by_kind", "schedule")
        if case.delays or all(costs for costs, _ in runs):
            return [json.loads(costs or "{}") for costs, _ in runs]
        instance = self.instance(case.name)  # an old store has only the plans
        return [costs_by_kind(instance, timetable(instance, unpack_schedule(plan, case.ships))) for _, plan in runs]

    def instance(self, case: str) -> Instance:
        return self._store.instance([each.name for each in self.manifest.cases].index(case))

    def median_schedule(self, case: str, label: str) -> Schedule:
        """The schedule of the run with the median cost; of the cheaper one, if two are in the middle."""
        seeds = self.column(case, label, "seed")[np.argsort(self.column(case, label, "cost"), kind="stable")]
        return self.schedule(case, label, int(seeds[(len(seeds) - 1) // 2]))

    def schedule(self, case: str, label: str, seed: int) -> Schedule:
        ships = next(each.ships for each in self.manifest.cases if each.name == case)
        return unpack_schedule(self._store.select(Cell(self.cells[case, label].key, seed, 1), "schedule")[0][0], ships)

    def traces(self, case: str, label: str) -> list[Trace]:
        cell = self.cells[case, label]
        first = cell._replace(runs=min(cell.runs, _MOST_TRACES))
        return [
            Trace(seed, unpack_trace(steps), None if seconds is None else unpack_seconds(seconds))
            for seed, steps, seconds in self._store.select(first, "seed", "trace", "trace_seconds")
        ]


def _seconds_to_best(trace: bytes, seconds: bytes | None) -> float:
    if not seconds:
        return np.nan
    costs = unpack_trace(trace)[:, 1]
    return unpack_seconds(seconds)[np.argmax(costs <= highest_equal(costs[-1]))]


@contextmanager
def open_results(folder: Path) -> Iterator[Results]:
    with open_store(folder) as store:
        if not (manifest := store.manifest()):
            raise FileError(f"{folder}: the store is empty. Start the experiment with rsp-bench run.")
        yield Results(store, manifest)
