"""Runs whose plan came after their time limit. Such a plan wins nothing."""

import numpy as np

from rsp_bench.algorithms.core.algorithm import overtime_from
from rsp_bench.experiment.manifest import Cell
from rsp_bench.experiment.store.database import Store
from rsp_bench.experiment.store.record import unpack_seconds


def overtime(store: Store, cell: Cell, time_limit: float | None) -> np.ndarray:
    """Whether each stored run's plan came after the time limit. False for one stored without its plans' times."""
    latest = overtime_from(time_limit or np.inf)
    runs = store.select(cell, "trace_seconds")
    return np.array([bool(seconds) and unpack_seconds(seconds)[-1] > latest for (seconds,) in runs], bool)
