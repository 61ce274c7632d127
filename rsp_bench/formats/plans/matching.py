"""Which call each row of a plan is about: by the ship's name and voyage, and else by the order of its calls."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from rsp_bench.formats.cells.languages import spelt
from rsp_bench.formats.cells.table import plain
from rsp_bench.formats.cells.values import is_nothing
from rsp_bench.formats.plans.rows import PlanRow
from rsp_bench.problem.instance import Floats, Instance

_MINUTE = 1 / 60
_UNCHANGED = 2.5  # a pair with the same arrival outweighs two others, so that a daily call is not taken for the next
_HALF = 12  # hours apart at which a pair has half the merit, so that more pairs do not outweigh much nearer ones


# The number that ends a name, perhaps with an offset as in 05(+10m). `ship_key` drops marks in parentheses.
_MARK = re.compile(r"\s+\d+([.,]\d+)?\s*(\(\s*[-+−]?\s*\d+([.,]\d+)?\s*[^\W\d]{0,3}\s*\))?\s*$")


class Roster(NamedTuple):
    """What tells a list's calls apart, beside their names."""

    voyages: Sequence[str] = ()  # by call, if the list has them
    has_marks: bool = False  # each name ends in the bollard at which the ship is to lie

    def voyage(self, ship: int) -> str:
        return self.voyages[ship] if self.voyages else ""


def without_marks(instance: Instance, rows: Sequence[PlanRow]) -> tuple[Instance, list[PlanRow]]:
    def bare(name: str) -> str:
        return _MARK.sub("", unicodedata.normalize("NFKC", name))

    bare_instance = replace(instance, names=tuple(map(bare, instance.names)))
    return bare_instance, [row._replace(name=bare(row.name)) for row in rows]


def _voyage_key(text: str) -> str:
    """A voyage in the form in which it is compared, or empty for none. A spreadsheet turns 0012 into 12."""
    return "" if is_nothing(text) or text.casefold() in spelt("no_name") else ship_key(text).lstrip("0")


def whole_name(name: str) -> str:
    """The name without letter case, spacing or punctuation."""
    return plain(name) or name.lstrip("'")


def ship_key(name: str) -> str:
    """The name as `whole_name` gives it, and without a route in parentheses."""
    return plain(re.sub(r"[(（].*?[)）]", "", name)) or whole_name(name)  # noqa: RUF001


def matched_by_ship(
    instance: Instance, rows: Sequence[PlanRow], now: float | None = None, roster: Roster | None = None
) -> dict[int, int]:
    """The call of each row that has one, by the row's place among the rows."""
    roster = roster or Roster()
    matches = dict[int, int]()
    if roster.has_marks:
        instance, rows = without_marks(instance, rows)

    def match(key_of: Callable[[str, str], object], now: float | None) -> None:
        """Pair the calls and rows that are left and have the same key, which is made of a name and a voyage."""
        calls = defaultdict[object, list[int]](list)
        named = defaultdict[object, list[int]](list)
        for ship in sorted(set(range(instance.ships)) - set(matches.values())):
            calls[key_of(instance.names[ship], roster.voyage(ship))].append(ship)
        for at, row in enumerate(rows):
            named[key_of(row.name, row.voyage)].append(at)
        for key in (named.keys() & calls.keys()) - {None}:
            if left := {at: rows[at] for at in named[key] if at not in matches}:
                paired = [(_time(rows[at]), instance.arrival[matches[at]]) for at in named[key] if at in matches]
                old, new = np.reshape(paired, (-1, 2)).T
                for at, ship in _one_ships_calls(instance, calls[key], left, now):
                    crosses = (old - _time(rows[at])) * (new - instance.arrival[ship]) < 0
                    if not crosses.any():
                        matches[at] = ship

    if roster.voyages:  # the same voyage is the same call, however late it is
        for name_key in (whole_name, ship_key):
            match(partial(_with_voyage, name_key), now=None)
    match(lambda name, _: whole_name(name), now)
    match(lambda name, _: ship_key(name), now)
    return matches


def _with_voyage(name_key: Callable[[str], str], name: str, voyage: str) -> tuple[str, str] | None:
    return (name_key(name), key) if (key := _voyage_key(voyage)) else None


def _one_ships_calls(
    instance: Instance, ships: list[int], rows: dict[int, PlanRow], now: float | None
) -> Iterator[tuple[int, int]]:
    """The pairs of a row and a call, among those of one ship, that match best and keep their order.

    Calls that arrive together are told apart by their stays, or else by their numbers.
    """
    by_stay = instance.speeds == 1 and all(None not in (row.start, row.finish) for row in rows.values())
    stays = instance.duration[ships].min(axis=(1, 2))

    def turn(arrival: float, stay: float, number: int) -> tuple[int, int, int]:
        return round(arrival / _MINUTE), round(stay / _MINUTE) if by_stay else 0, number

    def turn_of_row(at: int) -> tuple[int, int, int]:
        row = rows[at]
        stay = (row.finish or 0) - (row.start or 0)
        return turn(np.nan_to_num(_time(row)), stay, at if row.call is None else row.call)

    places = sorted(rows, key=turn_of_row)
    order = sorted(range(len(ships)), key=lambda at: turn(instance.arrival[ships[at]], stays[at], ships[at]))
    arrival = instance.arrival[ships][order]
    stays = stays[order]
    for row, call in _best_in_order(_merits(rows[at], arrival, stays, now) for at in places):
        yield places[row], ships[order[call]]


def _time(row: PlanRow) -> float:
    return next((each for each in (row.arrival, row.start) if each is not None), math.nan)


def _merits(row: PlanRow, arrival: Floats, stays: Floats, now: float | None) -> Floats:
    """The merit of pairing the row with each call. It is below 0 for a call that arrives after the row's was over."""
    apart = np.nan_to_num(np.abs(arrival - _time(row)), nan=1.0)
    merits = np.where(apart < _MINUTE, _UNCHANGED, _HALF / (_HALF + apart))
    if now is not None and row.start is not None:
        finish = row.start + stays if row.finish is None else row.finish
        merits[(finish <= now) & (arrival >= finish) & (apart >= _MINUTE)] = -1
    return merits


def _best_in_order(merits: Iterator[Floats]) -> Iterator[tuple[int, int]]:
    """The pairs of highest total merit of which no two cross, by dynamic programming. Its choices are kept as bits."""
    best = None
    choices = []
    for row in merits:
        before = np.zeros(len(row) + 1) if best is None else best
        paired = before[:-1] + row
        best = np.maximum.accumulate(np.append(0, np.maximum(paired, before[1:])))
        choices.append(np.packbits([best[1:] == best[:-1], paired > before[1:]], axis=1))
    assert best is not None
    call = len(best) - 2
    for at in range(len(choices) - 1, -1, -1):
        skips_the_call, pairs = np.unpackbits(choices[at], axis=1)
        while call >= 0 and skips_the_call[call]:
            call -= 1
        if call >= 0 and pairs[call]:
            yield at, call
            call -= 1
