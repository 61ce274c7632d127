"""A finished run and an instance, in the compact forms in which they travel and are stored."""

import io
import json
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.problem.instance import ARRAYS, Floats, Instance
from rsp_bench.problem.schedule import Schedule
from rsp_bench.problem.terminal import Terminal


class Record(NamedTuple):
    seed: int
    cost: float | None  # None if the schedule is infeasible
    lower_bound: float | None
    evaluations: int
    seconds: float
    schedule: bytes
    trace: bytes


class Failure(NamedTuple):
    seed: int
    traceback: str


def pack_schedule(schedule: Schedule) -> bytes:
    return np.array([schedule.order, schedule.berth, schedule.speed], "<u2").tobytes()


def unpack_schedule(data: bytes) -> Schedule:
    return Schedule(*np.frombuffer(data, "<u2").astype(np.int64).reshape(3, -1))


def pack_trace(trace: Floats) -> bytes:
    return trace.astype("<f8").tobytes()


def unpack_trace(data: bytes) -> Floats:
    return np.frombuffer(data, "<f8").reshape(-1, 2)


def pack_instance(instance: Instance) -> bytes:
    keys: dict[str, Any] = {"names": instance.names, "epoch": instance.epoch and instance.epoch.isoformat()}
    if instance.berth_names:
        keys["berth_names"] = instance.berth_names
    if instance.terminal and (shared := instance.terminal.shared_pools()):
        keys["terminal"] = {
            "speeds": [each.model_dump() for each in instance.terminal.offered_speeds()],
            "shared": shared,
        }
    labels = json.dumps(keys)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, labels=np.array(labels.encode()), **{name: getattr(instance, name) for name in ARRAYS})
    return buffer.getvalue()


def unpack_instance(data: bytes) -> Instance:
    with np.load(io.BytesIO(data), allow_pickle=False) as stored:
        labels = json.loads(stored["labels"].item())
        epoch = labels["epoch"] and datetime.fromisoformat(labels["epoch"])
        return Instance(
            tuple(labels["names"]),
            **{name: stored[name] for name in ARRAYS},
            terminal=Terminal.parse(labels["terminal"]) if "terminal" in labels else None,
            epoch=epoch,
            berth_names=tuple(labels.get("berth_names", ())),
        )
