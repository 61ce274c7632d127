"""What binds a plan that is made anew: the earlier plan, the calls that are fixed, and the present time."""

from enum import IntEnum
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

Placements = NDArray[Any]  # [s] of PLACEMENT records. -1 or NaN leaves a choice open
PLACEMENT = np.dtype(
    [("berth", "<i8"), ("speed", "<i8"), ("start", "<f8"), ("position", "<f8"), ("first_crane", "<i8")]
)


def open_placements(ships: int) -> Placements:
    return np.array([(-1, -1, np.nan, np.nan, -1)], PLACEMENT).repeat(ships)


def open_to(wishes: Placements, duration: NDArray[np.float64]) -> NDArray[np.bool_]:
    """[s, b, h] the berths and speeds that are allowed, and agree with the wishes."""
    berth, speed = np.ix_(*map(range, duration.shape[1:]))
    wished = wishes[:, None, None]
    agrees = ((wished["berth"] < 0) | (wished["berth"] == berth)) & ((wished["speed"] < 0) | (wished["speed"] == speed))
    return agrees & np.isfinite(duration)


class State(IntEnum):
    NOT_IN = 0
    ALONGSIDE = 1
    GONE = 2

    @property
    def words(self) -> str:
        return ("not in yet", "alongside", "gone")[self]


class Commitments(NamedTuple):
    kept: Placements  # the place that costs no move: the earlier plan's, or where the ship has berthed. Open if new
    fixed: Placements  # what may not change. A berth's position is 0
    now: float | None = None  # no call starts earlier, unless its start is fixed
    move_cost: float = 0.0
    dropped: tuple[str, ...] = ()  # the earlier plan's calls that the list no longer has
    sailed: tuple[bool, ...] = ()  # for each of those, whether it had started by now
    states: NDArray[np.int8] | None = None  # [s] of State
    as_kept: Placements | None = None  # the earlier plan itself, if `kept` differs from it

    def only(self, ships: NDArray[np.int64]) -> Self:
        by_ship = {name: getattr(self, name) for name in ("kept", "fixed", "states", "as_kept")}
        return self._replace(**{name: values[ships] for name, values in by_ship.items() if values is not None})

    def shifted(self, hours: float) -> Self:
        later = {name: _later(getattr(self, name), hours) for name in ("kept", "fixed", "as_kept")}
        return self._replace(now=None if self.now is None else self.now + hours, **later)

    @property
    def kept_plan(self) -> Placements:
        """Where the earlier plan has each call."""
        return self.kept if self.as_kept is None else self.as_kept

    @classmethod
    def none(cls, ships: int) -> Self:
        return cls(open_placements(ships), open_placements(ships))

    @property
    def has_kept_plan(self) -> bool:
        return bool((self.kept["berth"] >= 0).any())

    @property
    def timed(self) -> NDArray[np.bool_]:
        """[s] whether the start is fixed."""
        return ~np.isnan(self.fixed["start"])

    @property
    def facts(self) -> NDArray[np.bool_]:
        """[s] whether nothing is left to choose. A fact may overlap other facts and closures, and may finish late."""
        return self.timed & (self.fixed["berth"] >= 0) & (self.fixed["speed"] >= 0) & ~np.isnan(self.fixed["position"])


def _later(placements: Placements | None, hours: float) -> Any:
    if placements is None:
        return None
    later = placements.copy()
    later["start"] += hours
    return later
