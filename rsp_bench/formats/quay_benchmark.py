"""The benchmark for a continuous quay with cranes (Correcher, Perea and Alvarez-Valdes, 2024).

quay_length horizon cranes ships
length arrival due position_cost waiting_cost late_cost preferred fewest_cranes most_cranes hours...
"""

import re
from collections.abc import Iterator

import numpy as np

from rsp_bench.base import limits
from rsp_bench.base.files import LineError
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.dbap import benchmark_number
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.instance import Instance

_BEFORE_HOURS = 9  # numbers on a ship's line


def is_quay_benchmark(text: str) -> bool:
    """Whether the text opens with a line of four whole numbers."""
    return bool(re.match(r"\s*(\d+[ \t]+){3}\d+[ \t]*(\n|$)", text[:1000]))


def parse_quay_benchmark(text: str, remarks: Remarks) -> Instance:
    """The file's instance, in which speed h has h + 1 cranes. The horizon is not taken as a limit."""
    remarks.note("It is a benchmark file in the layout of Correcher et al.")
    lines = _lines(text)
    last, (length, _, cranes, count) = next(lines)
    count = int(count)
    limits.require_within("ships", count, limits.SHIPS)
    if not (count and 0 < length <= limits.LENGTH and 0 < cranes <= limits.CRANES):
        raise LineError(last, f"it needs ships, a quay of up to {limits.LENGTH:,} and 1 to {limits.CRANES} cranes")
    ships: list[list[float]] = []
    for last, values in lines:
        if not ships and len(values) <= 4 and next(lines, None):
            raise LineError(last, "a second header marks the variant with set-up times, which rsp-bench does not model")
        if len(ships) == count:
            raise LineError(last, f"the header counts {count} ships, and this is one more. Mend the header.")
        if fault := _fault(values, length, cranes):
            raise LineError(last, fault)
        ships.append(values)
    if len(ships) < count:
        raise LineError(last, f"the file ends after {len(ships)} of its {count} ships. Is it whole? Fetch it again.")
    return _instance(ships, length, int(cranes))


def _lines(text: str) -> Iterator[tuple[int, list[float]]]:
    limits.require_within("lines", text.count("\n"), limits.LINES)
    for line, words in enumerate(text.split("\n"), start=1):
        if values := [benchmark_number(word, line) for word in words.split(maxsplit=100)]:
            yield line, values


def _fault(values: list[float], quay: float, cranes: float) -> str | None:
    if len(values) <= _BEFORE_HOURS:
        return f"a ship needs at least {_BEFORE_HOURS + 1} numbers, and this has {len(values)}. Is the file whole?"
    fewest, most = values[_BEFORE_HOURS - 2 : _BEFORE_HOURS]
    if not (fewest.is_integer() and 1 <= fewest <= most <= limits.SPEEDS):
        return f"a ship takes from {fewest:g} to {most:g} cranes. Give two whole numbers from 1 to {limits.SPEEDS}."
    needed = _BEFORE_HOURS + most - fewest + 1
    if len(values) != needed:
        return (
            f"with {fewest:g} to {most:g} cranes a ship has {needed:g} numbers, not {len(values)}. Is the file whole?"
        )
    if not 0 < values[0] <= quay:
        return f"a ship of length {values[0]:g} does not fit the quay of {quay:g}. Mend one of the two."
    if fewest > cranes:
        return f"a ship needs {fewest:g} cranes, and the quay has {cranes:g}. Mend one of the two."
    return None


def _instance(ships: list[list[float]], quay: float, cranes: int) -> Instance:
    columns = np.array([values[:_BEFORE_HOURS] for values in ships]).T.copy()
    length, arrival, due, position_rate, wait_rate, late_rate, preferred, fewest, most = columns
    duration = np.full((len(ships), 1, int(most.max())), np.inf)
    for ship, values in enumerate(ships):
        duration[ship, 0, int(fewest[ship]) - 1 : int(most[ship])] = values[_BEFORE_HOURS:]
    duration[:, :, cranes:] = np.inf
    geometry = Geometry(
        quay_length=np.array([quay]),
        clearance=np.zeros(1),
        cranes=np.array([cranes]),
        gang=np.arange(duration.shape[2]) + 1,
        length=length,
        preferred=preferred - 1,  # the files count sections from 1
        position_rate=position_rate[:, None],
        promised=due + 1,  # they name the last hour of a stay
        late_rate=late_rate,
    )
    names = tuple(f"S{number:03}" for number in range(1, len(ships) + 1))
    never = np.full(len(ships), np.inf)
    handling_cost = np.zeros(duration.shape)
    return Instance(
        names, arrival, wait_rate, never, np.zeros(1), never[:1], duration, handling_cost, geometry=geometry
    )
