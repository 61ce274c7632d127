"""A finished run and an instance, in the compact forms in which they travel and are stored."""

import io
import json
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.problem.fields import FIELDS, Stored
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Schedule


class Record(NamedTuple):
    seed: int
    cost: float | None  # None if the schedule is infeasible
    lower_bound: float | None
    evaluations: int
    seconds: float
    schedule: bytes
    trace: bytes
    trace_seconds: bytes | None = None  # None in a run of release 1.0
    processor_seconds: float | None = None  # of a program
    costs_by_kind: str | None = None  # as JSON; None in a run of release 1.3 or earlier
    stopped: bool | None = None  # true if it ended because it had the optimum


class Failure(NamedTuple):
    seed: int
    traceback: str


def pack_schedule(schedule: Schedule) -> bytes:
    """A schedule as bytes: order, berths and speeds, then starts, positions and first cranes if it has them."""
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
    stored: dict[str, Any] = {}
    for name, value in instance.given_fields().items():
        stored |= FIELDS[name].pack(name, value)
    arrays = {key: value for key, value in stored.items() if isinstance(value, np.ndarray)}
    labels = json.dumps({key: value for key, value in stored.items() if key not in arrays})
    buffer = io.BytesIO()
    np.savez_compressed(buffer, labels=np.array(labels.encode()), **arrays)  # type: ignore[arg-type]
    return buffer.getvalue()


def unpack_instance(data: bytes) -> Instance:
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        stored = json.loads(arrays["labels"].item()) | {key: arrays[key] for key in arrays if key != "labels"}
    terminal = stored.get("terminal")
    if terminal and not terminal.keys() & {"berths", "quays"}:
        terminal |= _places_of(stored)
    fields = {name: field.unpack(name, stored) for name, field in FIELDS.items()}
    return Instance(**{name: value for name, value in fields.items() if value is not None})


def _places_of(stored: Stored) -> dict[str, Any]:
    """The keys that a terminal lacks in a store of release 1.3 or earlier. Its pools depend on them."""
    if "quay_length" not in stored:
        return {"berths": len(stored["opens"])}
    quays = zip(stored["berth_names"], stored["quay_length"].tolist(), stored["cranes"].tolist(), strict=True)
    return {"quays": [{"name": name, "length": length, "cranes": cranes or None} for name, length, cranes in quays]}
