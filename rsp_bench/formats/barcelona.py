"""The benchmark of quays from Barcelona's traffic (Santini, 2025): a JSON object of arrays."""

import json
import re
from typing import Any

import numpy as np

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import LineError
from rsp_bench.base.remarks import Remarks
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.instance import Floats, Instance

_SIZES = ("n_berths", "berth_len", "n_ships", "n_periods")
_SHIPS = ("arrival_time", "handling_time", "ship_len")
_BY_OBJECTIVE = {
    None: (),
    "WeightedSumWaitingHandling": ("ship_importance",),
    "WeightedSumWaitingTardiness": ("ship_importance", "desired_completion_time"),
}


def is_barcelona(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text[:1000]) and re.search(r'"(n_berths|n_ships|berth_len|ship_len)"\s*:', text))


def parse_barcelona(text: str, remarks: Remarks) -> Instance:
    """The file's instance: one quay, whose sections are one unit long each. `n_periods` is not taken as a limit."""
    remarks.note("It is a benchmark file in the layout of Santini.")
    values = _object(text)
    objective = values.get("objective_function")
    if not (isinstance(objective, str | None) and objective in _BY_OBJECTIVE):
        raise InputError(
            f"rsp-bench lacks the objective {quote(objective)}. It has {listing(filter(None, _BY_OBJECTIVE))}."
        )
    if unknown := values.keys() - {*_SIZES, *_SHIPS, *_BY_OBJECTIVE[objective], "objective_function"}:
        raise InputError(f"{listing(sorted(unknown))} is no part of this kind of file, and may change its meaning")
    sections = _count(values, "n_berths", limits.LENGTH)
    ships = _count(values, "n_ships", limits.SHIPS)
    if (_numbers(values, "berth_len", sections, "n_berths") != 1).any():
        raise InputError("berth_len has sections that are not 1 long, which rsp-bench does not model")
    stays = values.get("handling_time")
    if isinstance(stays, list) and any(isinstance(each, list) for each in stays):
        raise InputError("handling_time has a time for each section of the quay, which rsp-bench does not model")
    columns = {key: _numbers(values, key, ships, "n_ships") for key in (*_SHIPS, *_BY_OBJECTIVE[objective])}
    for ship, length in enumerate(columns["ship_len"], start=1):
        if not (length.is_integer() and 1 <= length <= sections):
            raise InputError(f"ship_len of ship {ship} is {length:g}, and should be 1 to {sections} whole sections")
    return _instance(columns, sections)


def _object(text: str) -> dict[str, Any]:
    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            raise InputError("a key appears twice. Remove one of them.")
        return found

    try:
        return json.loads(text, object_pairs_hook=once)
    except json.JSONDecodeError as error:
        raise LineError(error.lineno, "the JSON breaks off or is malformed. Is it whole? Fetch it again.") from None
    except (RecursionError, ValueError) as error:
        raise InputError(str(error) if isinstance(error, InputError) else "this JSON cannot be read") from None


def _given(values: dict[str, Any], key: str) -> Any:
    if key not in values:
        raise InputError(f"the key {key} is missing. Is the file whole?")
    return values[key]


def _count(values: dict[str, Any], key: str, most: int) -> int:
    count = _given(values, key)
    if type(count) is not int or not 1 <= count <= most:
        raise InputError(f"{key} should be a whole number from 1 to {most:,}, but found {quote(count)}")
    return count


def _numbers(values: dict[str, Any], key: str, count: int, counted_by: str) -> Floats:
    if not isinstance(numbers := _given(values, key), list):
        raise InputError(f"{key} should be a list of numbers, but found {quote(numbers)}")
    if len(numbers) != count:
        raise InputError(f"{key} has {len(numbers):,} values, but {counted_by} is {count:,}")
    for at, number in enumerate(numbers, start=1):
        if type(number) not in (int, float) or not 0 <= number <= limits.HOURS:
            raise InputError(f"value {at} of {key} should be a number from 0 to {limits.HOURS:,}, not {quote(number)}")
    return np.array(numbers, float)


def _instance(columns: dict[str, Floats], sections: int) -> Instance:
    """The instance of the file's arrays. What a ship costs even if it does not wait is its cost of handling."""
    arrival, stay, length = (columns[key] for key in _SHIPS)
    ships = len(arrival)
    never = np.full(len(arrival), np.inf)
    weight = columns.get("ship_importance", np.ones(ships))
    promised = columns.get("desired_completion_time", never)
    if "desired_completion_time" in columns:
        handling = np.zeros(ships)
    elif "ship_importance" in columns:
        handling = weight * stay
    else:
        handling = arrival + stay
    geometry = Geometry(
        quay_length=np.array([sections], float),
        clearance=np.zeros(1),
        cranes=np.zeros(1, np.int64),
        gang=np.zeros(1, np.int64),
        length=length,
        preferred=np.full(ships, np.nan),
        position_rate=np.zeros((ships, 1)),
        promised=promised,
        late_rate=weight,
    )
    names = tuple(f"S{at + 1:03}" for at in range(ships))
    stay = stay[:, None, None]
    handling = handling[:, None, None]
    return Instance(names, arrival, weight, never, np.zeros(1), never[:1], stay, handling, geometry=geometry)
