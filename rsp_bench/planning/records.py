"""What the files and the planner say of the calls. What follows from it is settled in history.py.

The times have the trade's names: E is estimated and A is actual, and then A is arrival, B berthing and D departure.
All are hours on the instance's clock, and NaN where nothing is said.
"""

import math
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple, Self

import numpy as np

from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.instance import Floats, Instance

ACTUAL_TIMES = ("ata", "atb", "work_start", "work_end", "atd")


class Status(Enum):
    """What a list's status says of a call. Each member has its key in words.toml.

    Where a cell names two, as "Arrived - at anchor" does, the one that comes first here says more.
    """

    GONE = "gone"
    AT_ANCHOR = "at_anchor"
    FINISHED = "finished"  # the work is done, and the ship may still be there
    AT_THE_QUAY = "at_the_quay"
    EXPECTED = "expected"

    @property
    def has_berthed(self) -> bool:
        return self not in (Status.AT_ANCHOR, Status.EXPECTED)

    @property
    def meaning(self) -> str:
        started = {"gone": "gone", "finished": "gone once its departure time has passed", "at_the_quay": "alongside"}
        return started.get(self.value, "not in yet")


class Listed(NamedTuple):
    """One call of a list."""

    eta: float  # the arrival that the list is planned by
    etb: float = math.nan
    etd: float = math.nan
    ata: float = math.nan
    atb: float = math.nan
    atd: float = math.nan
    work_start: float = math.nan
    work_end: float = math.nan
    status: Status | None = None
    berth: int = -1
    position: float = math.nan
    pinned: bool = False
    earlier: bool = False  # it arrives before the period that was asked for

    def known_by(self, now: float) -> Self:
        """The call without its actual times after now, which have not happened yet."""
        to_come = {name: math.nan for name in ACTUAL_TIMES if getattr(self, name) > now}
        etd = self.atd if "atd" in to_come and math.isnan(self.etd) else self.etd
        return self._replace(etd=etd, **to_come)  # type: ignore[arg-type]

    def delayed(self, hours: float) -> Self:
        return self._replace(eta=self.eta + hours, etb=self.etb + hours, etd=self.etd + hours)


class Listing(NamedTuple):
    """A list's calls, and what can be told only from the list as a whole."""

    calls: Sequence[Listed]
    times: frozenset[str] = frozenset()  # the times of Listed that any row has, picked or not
    only_estimates: bool = False  # it has no status, and no column for an actual time
    stays_are_listed: bool = False  # and do not follow from the rates

    @classmethod
    def silent(cls, instance: Instance) -> Self:
        """The listing of a file that gives nothing but arrivals."""
        return cls([Listed(arrival) for arrival in instance.arrival.tolist()])


class KeptCall(NamedTuple):
    arrival: float = math.nan
    start: float = math.nan
    finish: float = math.nan
    speed: int = -1


class Kept(NamedTuple):
    """An earlier plan, by the calls of the new list."""

    placements: Placements
    arrival: Floats  # [s]
    finish: Floats
    dropped: tuple[str, ...] = ()  # its calls that the list no longer has
    dropped_starts: tuple[float, ...] = ()

    @classmethod
    def none(cls, ships: int) -> Self:
        return cls(open_placements(ships), np.full(ships, np.nan), np.full(ships, np.nan))

    def call(self, ship: int) -> KeptCall:
        _, speed, start, _, _ = self.placements[ship].item()
        return KeptCall(float(self.arrival[ship]), start, float(self.finish[ship]), speed)


class Decided(NamedTuple):
    """A planner's decisions about one call."""

    delay: float = 0.0
    berth: int = -1
    position: float = math.nan
    start: float = math.nan
    waiting_cost: float = math.nan
    max_wait: float = math.nan
    from_terminal: bool = False  # a terminal file is written for other lists than today's too

    @property
    def gives_a_place(self) -> bool:
        return self.berth >= 0 or self.position >= 0

    @property
    def moves_the_call(self) -> bool:
        return bool(self.delay) or self.gives_a_place or not math.isnan(self.start)
