"""A finished run and an instance, in the compact forms in which they travel and are stored."""

import io
import json
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.problem.berth import Closure
from rsp_bench.problem.commitments import Commitments
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.instance import ARRAYS, Floats, Instance
from rsp_bench.problem.lateness import Lateness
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
    trace_seconds: bytes | None = None  # None in a run of release 1.0


class Failure(NamedTuple):
    seed: int
    traceback: str


def pack_schedule(schedule: Schedule) -> bytes:
    """Starts, positions and first cranes follow, as far as it has them."""
    more = [each for each in (schedule.start, schedule.position, schedule.first_crane) if each is not None]
    return np.array([schedule.order, schedule.berth, schedule.speed], "<u2").tobytes() + np.array(more, "<f8").tobytes()


def unpack_schedule(data: bytes, ships: int) -> Schedule:
    choices = np.frombuffer(data, "<u2", count=3 * ships).astype(np.int64).reshape(3, ships)
    more = np.frombuffer(data[6 * ships :], "<f8").reshape(-1, ships)
    return Schedule(*choices, *more[:2], *more[2:].astype(np.int64))


def pack_trace(trace: Floats) -> bytes:
    return trace.astype("<f8").tobytes()


def unpack_trace(data: bytes) -> Floats:
    return np.frombuffer(data, "<f8").reshape(-1, 2)


def unpack_seconds(data: bytes) -> Floats:
    return np.frombuffer(data, "<f8")


def pack_instance(instance: Instance) -> bytes:
    keys: dict[str, Any] = {"names": instance.names, "epoch": instance.epoch and instance.epoch.isoformat()}
    if instance.berth_names:
        keys["berth_names"] = instance.berth_names
    if instance.terminal and instance.terminal.shared_pools():  # with all that a plan's numbers of speeds depend on
        keys["terminal"] = instance.terminal.model_dump(
            include={"speeds", "equipment", "shared"}, exclude_defaults=True
        )
    arrays = {name: getattr(instance, name) for name in ARRAYS}
    keys |= {name: value for name in ("closures", "offsets", "buffer") if (value := getattr(instance, name))}
    if instance.geometry:
        arrays |= instance.geometry._asdict()
    if instance.promises:
        arrays["promises"] = np.array(instance.promises)
    if commitments := instance.commitments:
        arrays |= {"kept": commitments.kept, "fixed": commitments.fixed, "states": instance.states}
        keys["commitments"] = commitments.now, commitments.move_cost, commitments.dropped
        keys["sailed"] = commitments.sailed
    labels = json.dumps(keys)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, labels=np.array(labels.encode()), **arrays)
    return buffer.getvalue()


def unpack_instance(data: bytes) -> Instance:
    with np.load(io.BytesIO(data), allow_pickle=False) as stored:
        labels = json.loads(stored["labels"].item())
        epoch = labels["epoch"] and datetime.fromisoformat(labels["epoch"])
        now, move_cost, dropped = labels.get("commitments", (None, 0, ()))
        sailed = tuple(labels.get("sailed", ()))
        return Instance(
            tuple(labels["names"]),
            **{name: stored[name] for name in ARRAYS},
            terminal=Terminal.parse(labels["terminal"]) if "terminal" in labels else None,
            epoch=epoch,
            berth_names=tuple(labels.get("berth_names", ())),
            geometry=Geometry(*(stored[name] for name in Geometry._fields)) if "quay_length" in stored else None,
            closures=tuple(Closure(*each) for each in labels.get("closures", ())),
            commitments=Commitments(
                stored["kept"], stored["fixed"], now, move_cost, tuple(dropped), sailed, stored.get("states")
            )
            if "kept" in stored
            else None,
            offsets=tuple(map(tuple, labels.get("offsets", ()))),
            buffer=labels.get("buffer", 0.0),
            promises=Lateness(*stored["promises"]) if "promises" in stored else None,
        )
