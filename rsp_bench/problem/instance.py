"""An instance: ships and berths as arrays, whichever model or file they came from."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, plural, quote
from rsp_bench.problem.settings import Amount, Hours, Name, Settings
from rsp_bench.problem.terminal import Terminal

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

SHIP_ARRAYS = ("arrival", "wait_rate", "deadline", "duration", "handling_cost")
ARRAYS = (*SHIP_ARRAYS, "opens", "closes")


class Call(Settings):
    """One visit of a ship. Without a waiting cost of its own it has the terminal's."""

    name: Name
    arrival: Hours
    containers: Amount
    waiting_cost: Amount | None = None
    deadline: Hours | None = None


@dataclass(frozen=True, eq=False)
class Instance:
    """Arrays over ships s, berths b and speeds h. Times are hours; infinity means "none" or "not allowed"."""

    names: tuple[str, ...]
    arrival: Floats  # [s]
    wait_rate: Floats  # [s] cost of an hour's waiting
    deadline: Floats  # [s] latest finish
    opens: Floats  # [b] earliest start
    closes: Floats  # [b] latest finish
    duration: Floats  # [s, b, h] infinite at a berth that the ship cannot use
    handling_cost: Floats  # [s, b, h]
    terminal: Terminal | None = None
    epoch: datetime | None = None  # the date of hour 0

    def __post_init__(self) -> None:
        self._check_shapes()
        for name in ARRAYS:
            values = np.array(getattr(self, name), dtype=np.float64, order="C")
            if name == "handling_cost":
                values[np.isinf(self.duration)] = 0
            values += 0.0  # -0.0 would change the digest
            values.flags.writeable = False
            object.__setattr__(self, name, values)
        self._check_values()

    @classmethod
    def from_calls(cls, calls: Sequence[Call], terminal: Terminal, epoch: datetime | None = None) -> Self:
        """The paper's model (Eqs. 26, 27, 29)."""
        limits.require_within("ships", len(calls), limits.SHIPS)
        speeds = terminal.offered_speeds()
        with np.errstate(over="ignore"):
            hours = np.array([call.containers for call in calls])[:, None, None] / [speed.rate for speed in speeds]
        hours = np.minimum(hours, 2 * limits.HOURS)  # too long stays "too long", and does not become "not allowed"
        shape = (len(calls), terminal.berths, len(speeds))
        return cls(
            names=tuple(call.name for call in calls),
            arrival=np.array([call.arrival for call in calls]),
            wait_rate=np.array([terminal.waiting_cost if c.waiting_cost is None else c.waiting_cost for c in calls]),
            deadline=np.array([np.inf if call.deadline is None else call.deadline for call in calls]),
            opens=np.zeros(terminal.berths),
            closes=np.full(terminal.berths, np.inf),
            duration=np.broadcast_to(hours, shape),
            handling_cost=np.broadcast_to(hours * [speed.cost for speed in speeds], shape),
            terminal=terminal,
            epoch=epoch,
        )

    @property
    def ships(self) -> int:
        return len(self.names)

    @property
    def berths(self) -> int:
        return len(self.opens)

    @property
    def speeds(self) -> int:
        return self.duration.shape[2]

    @cached_property
    def usable(self) -> NDArray[np.bool_]:
        """[s, b]: whether the ship may use the berth."""
        return np.isfinite(self.duration[:, :, 0])

    @cached_property
    def arrival_order(self) -> Ints:
        """Ships that arrive together keep the order of their rows."""
        return np.argsort(self.arrival, kind="stable")

    @cached_property
    def by_arrival(self) -> Self:
        """The same instance with its ships numbered in order of arrival."""
        order = self.arrival_order
        arrays = {name: getattr(self, name)[order] for name in SHIP_ARRAYS}
        return replace(self, names=tuple(self.names[ship] for ship in order), **arrays)

    @cached_property
    def digest(self) -> str:
        """A hash of all that a cost depends on. Names are not part of it."""
        content = hashlib.sha256(repr(self.duration.shape).encode())
        for name in ARRAYS:
            content.update(getattr(self, name).astype("<f8").tobytes())
        return content.hexdigest()

    def describe(self, ship: int) -> str:
        return f"call {ship + 1} ({self.names[ship]})"

    def __repr__(self) -> str:
        sizes = plural(self.ships, "ship"), plural(self.berths, "berth"), plural(self.speeds, "speed")
        return f"Instance({', '.join(sizes)})"

    def _check_shapes(self) -> None:
        shape = np.shape(self.duration)
        if len(shape) != 3 or 0 in shape:
            raise InputError("an instance needs at least one ship, berth and speed, with duration[ship, berth, speed]")
        limits.require_within("ships", shape[0], limits.SHIPS)
        limits.require_within("berths", shape[1], limits.BERTHS)
        limits.require_within("speeds", shape[2], limits.SPEEDS)
        expected: dict[str, tuple[int, ...]] = dict.fromkeys(("names", "arrival", "wait_rate", "deadline"), shape[:1])
        expected |= {"opens": shape[1:2], "closes": shape[1:2], "handling_cost": shape}
        for name, wanted in expected.items():
            found = (len(self.names),) if name == "names" else np.shape(getattr(self, name))
            if found != wanted:
                raise InputError(f"{name} has shape {found}, but duration calls for {wanted}")

    def _check_values(self) -> None:
        for name in ARRAYS:
            values = getattr(self, name)
            most = limits.AMOUNT if name in ("wait_rate", "handling_cost") else limits.HOURS
            good = (values >= 0) & (values <= most)
            if name in ("deadline", "closes", "duration"):
                good |= values == np.inf
            if not good.all():
                at = tuple(np.argwhere(~good)[0])
                owner = self.describe(at[0]) if name in SHIP_ARRAYS else f"berth {at[0] + 1}"
                raise InputError(f"{owner}: {name} must lie between 0 and {most:,.0f}, not {quote(float(values[at]))}")
        if (np.isfinite(self.duration) != self.usable[:, :, None]).any():
            raise InputError("a berth must be open to a ship at every speed or at none")
        if stranded := np.flatnonzero(~self.usable.any(axis=1)).tolist():
            raise InputError(f"{self.describe(stranded[0])} is allowed at no berth")
