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
    """The arrays after `order` are by ship. The last two are None at berths."""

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
    """Picks our lines out of a stream that comes in chunks. The program's own go to the tail."""

    def __init__(self) -> None:
        self.tail = Tail()
        self._begun = b""

    def ours_in(self, chunk: bytes) -> Iterator[tuple[bytes, bytes]]:
        """The first word and the rest of each that the chunk completes."""
        whole, newline, self._begun = (self._begun + chunk).rpartition(b"\n")
        if len(self._begun) > _LONGEST_LINE:
            if (found := _OURS.match(self._begun[:100])) and found[1] == b"plan":
                raise InputError(f"it is longer than {_LONGEST_LINE:,} bytes")
            self._begun = b"..."
        if b"plan" not in whole and b"evaluations" not in whole:  # most of a flood
            self.tail.add(whole + newline)
            return
        self.tail.add(_OURS.sub(b"", whole) + newline)
        yield from _OURS.findall(whole)


def count_of(text: bytes) -> int | None:
    """None unless it is a whole number from 0 up."""
    try:
        number = float(text)
    except ValueError:
        return None
    return int(number) if number.is_integer() and 0 <= number <= limits.EVALUATIONS else None


def read_plan(text: bytes, instance: Instance) -> Plan:
    """From what follows the word `plan`. Raises InputError with what is wrong."""
    first, *words = text.split() or [b""]
    if (evaluations := count_of(first)) is None:
        raise InputError(f"it should begin with the evaluations so far, but has {_shown(first)}")
    parts = ("ship", "berth", "speed", "position", "first crane")[: 5 if instance.geometry else 3]
    if len(words) != len(parts) * instance.ships:
        raise InputError(
            f"it has {len(words):,} numbers after the evaluations, and needs {len(parts) * instance.ships:,}: "
            f"{listing(parts)} for each of {instance.ships:,} ships"
        )
    columns = dict(zip(parts, _numbers(words).reshape(instance.ships, -1).T, strict=True))
    order = _indices("ship", columns["ship"], instance.ships)
    if not (counts := np.bincount(order, minlength=instance.ships)).all():
        raise InputError(f"it has ship {counts.argmax()} more than once, and lacks ship {counts.argmin()}")
    by_ship = np.argsort(order)
    berth = _indices("berth", columns["berth"], instance.berths)[by_ship]
    speed = _indices("speed", columns["speed"], instance.speeds)[by_ship]
    for ship in np.flatnonzero(np.isinf(instance.duration[np.arange(instance.ships), berth, speed]))[:1]:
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
    for at in np.flatnonzero(~np.isfinite(numbers))[:1]:
        raise InputError(f"{_shown(words[at])} is no number")
    return numbers


def _indices(what: str, numbers: Floats, end: int) -> np.ndarray:
    for number in numbers[(numbers < 0) | (numbers >= end) | (numbers != numbers.round())][:1]:
        raise InputError(f"it has {what} {number:g}, and those are whole numbers from 0 to {end - 1}")
    return numbers.astype(np.int64)


def _shown(word: bytes) -> str:
    return quote(word[:100].decode(errors="replace")) if word else "nothing"
