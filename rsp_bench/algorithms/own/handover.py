"""An instance as a user's program reads it: as plain numbers, or as JSON. docs/programs.md describes both."""

import json
from collections.abc import Iterable
from typing import Any

import numpy as np

from rsp_bench.problem.instance import ARRAYS, Instance

NEVER = 1e30  # not every language reads "inf"


def as_numbers(instance: Instance) -> str:
    choices = np.stack([instance.duration, instance.handling_cost], axis=-1).reshape(instance.ships, -1)
    ships = np.column_stack([instance.arrival, instance.wait_rate, instance.deadline, choices])
    rows = [instance.duration.shape, *np.column_stack([instance.opens, instance.closes]).tolist(), *ships.tolist()]
    return "".join(map(_line, rows))


def _line(numbers: Iterable[float]) -> str:
    """The numbers as one line. A whole number has no decimals, so that a program for whole hours can read it as one."""
    return " ".join("1e30" if each == np.inf else repr(each).removesuffix(".0") for each in numbers) + "\n"


def as_json(instance: Instance) -> str:
    """The instance as JSON, with the attributes that a function would use, under the same names."""
    sizes = ("ships", "berths", "speeds")
    labels = ("names", "berth_names")
    derived = ("usable", "earliest", "facts", "lateness", "pools", "geometry", "closures")
    fields = {name: getattr(instance, name) for name in (*sizes, *labels, *ARRAYS, *derived)}
    commitments = instance.commitments
    fields["commitments"] = commitments and {name: getattr(commitments, name) for name in _OF_COMMITMENTS}
    return json.dumps(_plain(fields), allow_nan=False)


_OF_COMMITMENTS = ("now", "move_cost", "kept", "fixed")


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        if value.dtype.names:
            return {name: _plain(value[name]) for name in value.dtype.names}
        if value.dtype.kind != "f":
            return value.tolist()
        finite = value.clip(-NEVER, NEVER).astype(object)
        finite[np.isnan(value)] = None
        return finite.tolist()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    return _plain(np.array([value]))[0] if isinstance(value, float | np.generic) else value


def beyond_the_numbers(instance: Instance) -> list[str]:
    """The features of the instance that its JSON can say and its plain numbers cannot, in words."""
    commitments = instance.commitments
    has = {
        "a quay": instance.geometry,
        "shared equipment": instance.pools,
        "closures": instance.closures,
        "promised times": instance.lateness.counts,
        "fixed calls": commitments and commitments.timed.any(),
        "a kept plan": commitments and commitments.has_kept_plan,
    }
    return [what for what, present in has.items() if present]
