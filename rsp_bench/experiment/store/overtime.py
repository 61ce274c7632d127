"""Runs whose plan came after their time limit. Nothing can stop a user's function, but such a plan wins nothing."""

import numpy as np

from rsp_bench.experiment.manifest import Cell
from rsp_bench.experiment.store.database import Store
from rsp_bench.experiment.store.record import unpack_seconds


def overtime(store: Store, cell: Cell, time_limit: float | None) -> np.ndarray:
    """Whether each stored run is one. A run that was stored without the times of its plans is not."""
    latest = 1.2 * (time_limit or np.inf) + 0.1  # with room for the step under way, and for a busy machine
    runs = store.select(cell, "trace_seconds")
    return np.array([bool(seconds) and unpack_seconds(seconds)[-1] > latest for (seconds,) in runs], bool)
