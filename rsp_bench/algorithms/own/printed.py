"""The lines that a user's program prints: plans, its count of evaluations, and whatever else it has to say."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, printable, quote
from rsp_bench.problem.instance import Floats, Instance

_OURS = re.compile(rb"^[ \t]*(?:\xef\xbb\xbf)?(plan|evaluations)(?:[ \t\r]([^\n]*))?$", re.MULTILINE)
_LONGEST_LINE = 200 * limits.SHIPS  # bytes; five numbers with all their digits for each ship
_LAST_BYTES = 4000
_LAST_LINES = 8


class Plan(NamedTuple):
    """A plan as a program has printed it. The arrays after `order` are by ship. The last two are None at berths."""

    evaluations: int
    order: np.ndarray
    berth: np.ndarray
    speed: np.ndarray
    position: Floats | None
    first_crane: np.ndarray | None


class Tail:
    """The last few lines of a stream, however long it is."""

    def __init__(self) -> None:
        self._last = b""

    def add(self, chunk: bytes) -> None:
        self._last = (self._last + chunk[-_LAST_BYTES:])[-_LAST_BYTES:]

    def lines(self) -> list[str]:
        lines = (printable(line)[:200] for line in self._last.decode(errors="replace").splitlines())
        return list(deque(filter(None, lines), maxlen=_LAST_LINES))


class Lines:
    """Picks the `plan` and `evaluations` lines out of a stream that comes in chunks. All others go to the tail."""

    def __init__(self) -> None:
        self.tail = Tail()
        self._begun = b""

    def ours_in(self, chunk: bytes) -> Iterator[tuple[bytes, bytes]]:
        """The first word and the rest of each `plan` or `evaluations` line that the chunk completes."""
        whole, newline, self._begun = (self._begun + chunk).rpartition(b"\n")
        if len(self._begun) > _LONGEST_LINE:
            found = _OURS.match(self._begun[:100])
            if found and found[1] == b"plan":
                raise InputError(f"it is longer than {_LONGEST_LINE:,} bytes")
            self._begun = b"..."
        if b"plan" not in whole and b"evaluations" not in whole:  # most of a flood
            self.tail.add(whole + newline)
            return
        self.tail.add(_OURS.sub(b"", whole) + newline)
        yield from _OURS.findall(whole)


def count_of(text: bytes) -> int | None:
    """The text as a count of evaluations; None unless it is a whole number from 0 up to their limit."""
    try:
        number = float(text)
    except ValueError:
        return None
    return int(number) if number.is_integer() and 0 <= number <= limits.EVALUATIONS else None


def read_plan(text: bytes, instance: Instance) -> Plan:
    """The plan in the text that follows the word `plan`. Raises InputError with what is wrong."""
    first, *words = text.split() or [b""]
    if (evaluations := count_of(first)) is None:
        raise InputError(f"it should begin with the evaluations so far, but has {_shown(first)}")
    parts: tuple[str, ...] = ("ship", "berth", "speed")
    if instance.geometry:
        parts += ("position", "first crane")
    if len(words) != len(parts) * instance.ships:
        raise InputError(
            f"it has {len(words):,} numbers after the evaluations, and needs {len(parts) * instance.ships:,}: "
            f"{listing(parts)} for each of {instance.ships:,} ships"
        )
    columns = dict(zip(parts, _numbers(words).reshape(instance.ships, -1).T, strict=True))
    order = _indices("ship", columns["ship"], instance.ships)
    counts = np.bincount(order, minlength=instance.ships)
    if not counts.all():
        raise InputError(f"it has ship {counts.argmax()} more than once, and lacks ship {counts.argmin()}")
    by_ship = np.argsort(order)
    berth = _indices("berth", columns["berth"], instance.berths)[by_ship]
    speed = _indices("speed", columns["speed"], instance.speeds)[by_ship]
    barred = np.flatnonzero(np.isinf(instance.duration[np.arange(instance.ships), berth, speed]))
    if len(barred):
        ship = barred[0]
        at_that_speed = f" at speed {speed[ship]}" if instance.usable[ship, berth[ship]] else ""
        raise InputError(f"ship {ship} may not use berth {berth[ship]}{at_that_speed}, where its duration is 1e30")
    if not instance.geometry:
        return Plan(evaluations, order, berth, speed, None, None)
    first_crane = _indices("first crane", columns["first crane"], limits.CRANES)[by_ship]
    return Plan(evaluations, order, berth, speed, columns["position"][by_ship], first_crane)


def _numbers(words: list[bytes]) -> Floats:
    numbers = np.empty(len(words))
    for at, word in enumerate(words):
        try:
            numbers[at] = float(word)
        except ValueError:
            numbers[at] = np.nan
    unreadable = np.flatnonzero(~np.isfinite(numbers))
    if len(unreadable):
        raise InputError(f"{_shown(words[unreadable[0]])} is no number")
    return numbers


def _indices(what: str, numbers: Floats, end: int) -> np.ndarray:
    wrong = numbers[(numbers < 0) | (numbers >= end) | (numbers != numbers.round())]
    if len(wrong):
        raise InputError(f"it has {what} {wrong[0]:g}, and those are whole numbers from 0 to {end - 1}")
    return numbers.astype(np.int64)


def _shown(word: bytes) -> str:
    return quote(word[:100].decode(errors="replace")) if word else "nothing"
