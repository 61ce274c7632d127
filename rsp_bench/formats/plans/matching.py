"""Which call each row of a plan is about: by the ship, and where a ship calls twice by the nearest arrival."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from rsp_bench.formats.cells.table import plain
from rsp_bench.formats.plans.rows import PlanRow
from rsp_bench.problem.instance import Instance


def ship_key(name: str) -> str:
    """Without letter case, spacing, or a route in parentheses."""
    return plain(re.sub(r"[(（].*?[)）]", "", name)) or plain(name) or name.lstrip("'")  # noqa: RUF001


def matched_by_ship(instance: Instance, rows: Sequence[PlanRow]) -> dict[int, int]:
    """The call of each row that has one, by the row's place among the rows."""
    calls, named = defaultdict[str, list[int]](list), defaultdict[str, list[int]](list)
    for ship, name in enumerate(instance.names):
        calls[ship_key(name)].append(ship)
    for at, row in enumerate(rows):
        named[ship_key(row.name)].append(at)
    matches: dict[int, int] = {}
    for key in named.keys() & calls.keys():
        ships, places = calls[key], named[key]
        times = np.array([rows[at].start if rows[at].arrival is None else rows[at].arrival for at in places], float)
        apart = np.nan_to_num(np.abs(times[:, None] - instance.arrival[ships]))
        taken: set[int] = set()
        for pair in np.argsort(apart, axis=None, kind="stable"):
            at, ship = places[pair // len(ships)], ships[pair % len(ships)]
            if at not in matches and ship not in taken:
                matches[at] = ship
                taken.add(ship)
                if len(taken) == min(apart.shape):
                    break
    return matches
