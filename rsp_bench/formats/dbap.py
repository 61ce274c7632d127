"""The two layouts of the discrete berth allocation benchmark. The objective is Σ weight × (finish − arrival)."""

import re
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, plural, quote
from rsp_bench.base.files import LineError
from rsp_bench.base.remarks import Remarks
from rsp_bench.problem.instance import Floats, Instance

_BARRED_CORDEAU = 0
_BARRED_KRAMER = 99999
_NUMBER = re.compile(r"\d{1,12}(\.\d*)?", re.ASCII)
_MOST_SPARE = 1000  # numbers beyond those that a layout has a place for

Lines = list[list[float]]


class _Numbers(NamedTuple):
    arrival: Floats
    deadline: Floats
    weight: Floats
    opens: Floats
    closes: Floats
    hours: Floats  # [s, b]
    barred: np.ndarray


def is_benchmark(text: str) -> bool:
    """Whether the text opens as both layouts do: with two counts, and then further numbers."""
    return bool(re.match(r"\s*\d+\s+\d+\s+[-\d]", text[:1000]))


def parse_benchmark(text: str, remarks: Remarks) -> Instance:
    """The instance of a file in either layout. Only that of Cordeau et al. has both counts on its first line."""
    on_line_one = len(text.lstrip()[:1000].splitlines()[0].split())
    try:
        ships, berths = (int(benchmark_number(word, 1)) for word in text.split(maxsplit=2)[:2])
        if not (ships and berths):
            raise InputError("a benchmark file needs at least one ship and one berth")
        limits.require_within("ships", ships, limits.SHIPS)
        limits.require_within("berths", berths, limits.BERTHS)
        lines = _lines(text, most=ships * berths + 7 * berths + 3 * ships + _MOST_SPARE)
        layout = _cordeau if on_line_one > 1 else _kramer
        return _instance(layout(lines, ships, berths, remarks))
    except InputError as error:
        if on_line_one <= 2 or isinstance(error, LineError):
            raise
        raise InputError(
            f"this is neither benchmark layout: its first line has {on_line_one} numbers, where that of Cordeau et al. "
            "has two and that of Kramer et al. one"
        ) from None


def benchmark_number(word: str, line: int) -> float:
    if not _NUMBER.fullmatch(word[:40]):
        raise LineError(line, f"{quote(word[:60])} is not a time or count: a benchmark file holds numbers from 0 up")
    return float(word)


def _lines(text: str, most: int) -> Lines:
    """The numbers of each line that has any."""
    lines = []
    for number, line in enumerate(text.splitlines(), 1):
        words = line.split(maxsplit=most)
        most -= len(words)
        if most < 0:
            raise InputError("it has far more numbers than the counts of ships and berths at its top call for")
        if words:
            lines.append([benchmark_number(word, number) for word in words])
    return lines


def _after_the_counts(lines: Lines) -> Floats:
    return np.array(list(chain.from_iterable(lines))[2:])


def _wrong_length(ships: int, berths: int, needed: str, found: int) -> InputError:
    return InputError(
        f"a benchmark file of {ships} ships and {berths} berths needs {needed}, but it has {found:,}. Is it whole?"
    )


def _cordeau(lines: Lines, ships: int, berths: int, remarks: Remarks) -> _Numbers:
    remarks.note("It is a benchmark file in the layout of Cordeau et al.")
    values = _after_the_counts(_without_lengths(lines, ships, berths, remarks))
    sizes = [ships * berths, 2 * berths, ships, ships]
    if len(values) != sum(sizes):
        raise _wrong_length(ships, berths, f"{sum(sizes):,} numbers after those two", len(values))
    by_berth, windows, arrival, deadline = np.split(values, np.cumsum(sizes[:-1]))
    hours = by_berth.reshape(berths, ships).T
    return _Numbers(arrival, deadline, np.ones(ships), windows[::2], windows[1::2], hours, hours == _BARRED_CORDEAU)


def _without_lengths(lines: Lines, ships: int, berths: int, remarks: Remarks) -> Lines:
    """The lines without what the original files hold for a model in which a ship may take parts of two berths.

    A berth's line has a third number there. After the deadlines come a line for each berth, the ships' lengths, and one
    more line. Lines of any other shape are returned as they are.
    """
    sizes = [len(line) for line in lines]
    windows = slice(1 + berths, 1 + 2 * berths)
    end = windows.stop + 2
    layouts = ([2, *[ships] * berths, *[width] * berths, ships, ships] for width in (2, 3))
    lengths = [*[4] * berths, ships]
    further = sizes[end:]  # of the lines after the deadlines
    if sizes[:end] not in layouts or (further and lengths not in (further, further[:-1])):
        return lines
    if further:
        remarks.note("Its berths are read as separate ones, so the lengths of berths and ships are left aside.")
    if sizes[windows.start] == 3:
        remarks.note("The third number after a berth's opening and closing is ignored.")
    return [*lines[: windows.start], *(line[:2] for line in lines[windows]), *lines[windows.stop : end]]


def _kramer(lines: Lines, ships: int, berths: int, remarks: Remarks) -> _Numbers:
    remarks.note("It is a benchmark file in the layout of Kramer et al.")
    values = _after_the_counts(_without_padding(lines, ships, berths, remarks))
    sizes = [ships, berths, ships * berths, berths, ships]
    if len(values) not in (sum(sizes), sum(sizes) + ships):
        needed = f"{sum(sizes):,} numbers after those two, or {sum(sizes) + ships:,} with weights"
        raise _wrong_length(ships, berths, needed, len(values))
    arrival, opens, by_ship, closes, deadline, weight = np.split(values, np.cumsum(sizes))
    if not len(weight):
        weight = np.ones(ships)
    elif (weight == deadline[-1]).all():
        remarks.warn(f"the last {ships} numbers are read as weights, though they only repeat the last deadline.")
    hours = by_ship.reshape(ships, berths)
    return _Numbers(arrival, deadline, weight, opens, closes, hours, hours >= _BARRED_KRAMER)


def _without_padding(lines: Lines, ships: int, berths: int, remarks: Remarks) -> Lines:
    """The lines without the time that Lalla-Ruiz et al. repeat at the end of the closings and of the deadlines.

    Only the line breaks tell such numbers from those of a damaged file, so the closings and the deadlines must have a
    line each. Lines of any other shape are returned as they are.
    """
    at = _line_of_closings(lines, ships, berths)
    if at is None:
        return lines
    closings, deadlines, *weights = lines[at:]
    horizon = max(*closings[:berths], *deadlines[:ships])
    kept_closings = _unpadded(closings, berths, horizon)
    kept_deadlines = _unpadded(deadlines, ships, horizon)
    after_closings = len(kept_deadlines) + sum(map(len, weights))
    if len(kept_closings) != berths or after_closings not in (ships, 2 * ships):
        return lines
    # Without any padding, one line could hold the closings and the deadlines, and the last line the weights.
    may_end_in_weights = len(closings) == berths + ships and len(deadlines) == ships and not weights
    if may_end_in_weights and deadlines[-1] != closings[-1]:
        remarks.warn("the last line is read as weights. If it holds the deadlines, shorten the line of closings.")
        return lines
    if spare := len(closings) + len(deadlines) - len(kept_closings) - len(kept_deadlines):
        remarks.note(f"Ignored {plural(spare, 'spare number')} at the end of the lines of closings and deadlines.")
    return [*lines[:at], kept_closings, kept_deadlines, *weights]


def _line_of_closings(lines: Lines, ships: int, berths: int) -> int | None:
    """The index of the line of closings. None unless they, the deadlines and any weights end the file, a line each."""
    ends = list(accumulate(map(len, lines)))
    before_closings = 2 + ships + berths + ships * berths  # the counts, arrivals, openings and hours of handling
    if before_closings not in ends:
        return None
    at = ends.index(before_closings) + 1
    if len(lines) - at not in (2, 3):
        return None
    closings, deadlines, *weights = lines[at:]
    if len(closings) < berths or len(deadlines) < ships or any(len(line) != ships for line in weights):
        return None
    return at


def _unpadded(line: list[float], length: int, horizon: float) -> list[float]:
    """The first `length` numbers, if the rest only repeat the last of them or the horizon; else the whole line."""
    is_padded = set(line[length:]) in ({line[length - 1]}, {horizon})
    return line[:length] if is_padded else line


def _instance(numbers: _Numbers) -> Instance:
    arrival, deadline, weight, opens, closes, hours, barred = numbers
    names = tuple(f"S{number:03}" for number in range(1, len(arrival) + 1))
    duration = np.where(barred, np.inf, hours)[:, :, None]
    return Instance(names, arrival, weight, deadline, opens, closes, duration, (weight[:, None] * hours)[:, :, None])
