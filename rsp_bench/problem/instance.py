"""An instance: ships and berths or quays as arrays, whichever model or file they came from."""

import hashlib
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, plural, quote
from rsp_bench.problem.berth import Closure
from rsp_bench.problem.call import Call
from rsp_bench.problem.clock import Clock, Offsets
from rsp_bench.problem.commitments import Commitments
from rsp_bench.problem.fields import FIELDS
from rsp_bench.problem.from_calls import fields_from_calls
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.lateness import Lateness
from rsp_bench.problem.terminal import Terminal

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

SHIP_ARRAYS = ("arrival", "wait_rate", "deadline", "duration", "handling_cost")
ARRAYS = (*SHIP_ARRAYS, "opens", "closes")


class Pools(NamedTuple):
    """Shared equipment r. A ship holds its speed's crew for its whole stay."""

    names: tuple[str, ...]
    size: Floats  # [r]
    crew: Floats  # [h, r]


@dataclass(frozen=True, eq=False)
class Instance:
    """Arrays over ships s, berths b and speeds h. Times are hours; infinity means "none" or "not allowed".

    With a geometry, each berth b is a continuous quay. A new field also needs a row in fields.py.
    """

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
    berth_names: tuple[str, ...] = ()
    geometry: Geometry | None = None
    closures: tuple[Closure, ...] = ()
    commitments: Commitments | None = None
    offsets: Offsets = ()
    promises: Lateness | None = None  # at berths; `lateness` has them for berths and quays alike
    buffer: float = 0.0  # hours for which a ship's place, cranes and crew stay reserved after it has finished
    move_cost: float | None = None  # the terminal's, for the plans that a simulation makes anew
    has_max_wait: NDArray[np.bool_] | None = None  # [s] whether its promise is a longest wait, and so moves with it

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
    def from_calls(
        cls,
        calls: Sequence[Call],
        terminal: Terminal,
        epoch: datetime | None = None,
        stays: Sequence[float] | None = None,
        offsets: Offsets = (),
    ) -> Self:
        """The instance of these calls at this terminal, by the paper's model (Eqs. 26, 27, 29).

        With `stays` in hours there is one speed, which costs nothing beyond the terminal's `stay_cost`.
        """
        return cls(**fields_from_calls(calls, terminal, epoch, stays, offsets))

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
        return np.isfinite(self.duration.min(axis=2))

    @property
    def kind(self) -> str:
        return "quay" if self.geometry else "berth"

    @property
    def clock(self) -> Clock:
        return Clock(self.epoch, self.offsets)

    @cached_property
    def lateness(self) -> Lateness:
        if self.geometry:
            return Lateness(self.geometry.promised, self.geometry.late_rate)
        return self.promises or Lateness.none(self.ships)

    def with_lateness(self, lateness: Lateness) -> Self:
        if self.geometry:
            return replace(self, geometry=self.geometry._replace(promised=lateness.promised, late_rate=lateness.rate))
        return replace(self, promises=lateness if lateness.counts else None)

    @cached_property
    def earliest(self) -> Floats:
        """[s] the first start that is allowed."""
        if not (commitments := self.commitments):
            return self.arrival
        return np.where(commitments.timed, commitments.fixed["start"], np.maximum(self.arrival, commitments.now or 0))

    @cached_property
    def facts(self) -> NDArray[np.bool_]:
        """[s] whether the call is fixed in every respect."""
        return self.commitments.facts if self.commitments else np.zeros(self.ships, np.bool_)

    @property
    def usual_move_cost(self) -> float:
        """The terminal's cost of a move or, without a terminal, the mean cost of an hour's waiting."""
        return float(self.wait_rate.mean()) if self.move_cost is None else self.move_cost

    @cached_property
    def states(self) -> NDArray[np.int8]:
        """[s] of State: whether the call is not in yet, alongside or gone."""
        known = self.commitments.states if self.commitments else None
        return np.zeros(self.ships, np.int8) if known is None else known

    @cached_property
    def closures_by_berth(self) -> list[list[Closure]]:
        found: list[list[Closure]] = [[] for _ in range(self.berths)]
        for closure in self.closures:
            found[closure.berth].append(closure)
        return found

    @cached_property
    def pools(self) -> Pools | None:
        """The terminal's shared pools that the berths together could exhaust. None if there are no such pools."""
        if not self.terminal:
            return None
        shared = self.terminal.shared_pools()
        if not shared:
            return None
        crew = {name: [getattr(speed.crew, name) for speed in self.terminal.offered_speeds()] for name in shared}
        at_once = self.ships if self.geometry or self.commitments else self.berths
        tight = tuple(name for name in shared if at_once * max(crew[name]) > shared[name])
        if not tight:
            return None
        needs = np.array([crew[name] for name in tight], float).T.copy()
        return Pools(tight, np.array([shared[name] for name in tight], float), needs)

    @cached_property
    def arrival_order(self) -> Ints:
        """The ships in order of arrival. Those that arrive together keep the order of their rows."""
        return np.argsort(self.arrival, kind="stable")

    @cached_property
    def by_arrival(self) -> Self:
        """The same instance with its ships numbered in order of arrival."""
        return self if (np.diff(self.arrival) >= 0).all() else self.only(self.arrival_order)

    @cached_property
    def rows(self) -> Ints:
        """[s] each ship's number in the instance that was read. It is s, except in a user's function's copy."""
        return np.arange(self.ships)

    def detached(self, rows: Ints | None = None) -> Self:
        """The same instance, with no array in common."""
        changeable = {name: value for name, value in self.given_fields().items() if name not in (*ARRAYS, "terminal")}
        copy = replace(self, **deepcopy(changeable))
        if rows is not None:
            vars(copy)["rows"] = rows.copy()
        return copy

    def only(self, ships: Ints) -> Self:
        """The same instance with only these ships, in this order."""
        return replace(self, **{name: FIELDS[name].only(value, ships) for name, value in self.given_fields().items()})

    def shifted(self, hours: float) -> Self:
        """The same instance on a clock that starts so many hours earlier."""
        if not hours:
            return self
        return replace(
            self, **{name: FIELDS[name].shifted(value, hours) for name, value in self.given_fields().items()}
        )

    def given_fields(self) -> dict[str, Any]:
        """The fields that are not None, by name."""
        return {name: value for name in FIELDS if (value := getattr(self, name)) is not None}

    @cached_property
    def digest(self) -> str:
        """A hash of all that a cost depends on. Names are not part of it."""
        content = hashlib.sha256(repr(self.duration.shape).encode())
        for name in ARRAYS:
            content.update(getattr(self, name).astype("<f8").tobytes())
        if self.pools:
            content.update(np.vstack([self.pools.size, self.pools.crew]).astype("<f8").tobytes())
        for part in (*(self.geometry or ()), *self.closures, *(self.promises or ())):
            content.update(np.asarray(part, "<f8").tobytes())
        if commitments := self.commitments:
            content.update(
                commitments.kept.tobytes()
                + commitments.fixed.tobytes()
                + repr((commitments.now, commitments.move_cost)).encode()
            )
        if self.buffer:
            content.update(repr(float(self.buffer)).encode())
        return content.hexdigest()

    def describe(self, ship: int) -> str:
        return f"call {ship + 1} ({self.names[ship]})"

    def describe_time(self, hours: float) -> str:
        return self.clock.describe(hours)

    def describe_berth(self, berth: int) -> str:
        return "the quay" if self.geometry and self.berths == 1 else f"{self.kind} {self.berth_name(berth)}"

    def berth_name(self, berth: int) -> str:
        return self.berth_names[berth] if 0 <= berth < len(self.berth_names) else str(berth + 1)

    @cached_property
    def numbered_speeds(self) -> list[tuple[int, str]]:
        """What a plan calls each speed. After them come those that a shared pool rules out, with what they lack."""
        if self.terminal and self.terminal.shared:
            return self.terminal.numbered_speeds()
        return [(speed + 1, "") for speed in range(self.speeds)]

    def speed_number(self, speed: int) -> int:
        return self.numbered_speeds[speed][0] if 0 <= speed < len(self.numbered_speeds) else speed + 1

    def __repr__(self) -> str:
        sizes = plural(self.ships, "ship"), plural(self.berths, self.kind), plural(self.speeds, "speed")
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
        if self.berth_names and len(self.berth_names) != shape[1]:
            raise InputError(f"berth_names has {len(self.berth_names)} names, but duration calls for {shape[1]}")
        if self.terminal and self.terminal.shared and (offered := len(self.terminal.offered_speeds())) != shape[2]:
            raise InputError(f"the terminal offers {offered} speeds, but duration calls for {shape[2]}")

    def _check_values(self) -> None:
        for name in ARRAYS:
            values = getattr(self, name)
            most = limits.AMOUNT if name in ("wait_rate", "handling_cost") else limits.HOURS
            good = (values >= 0) & (values <= most)
            if name in ("deadline", "closes", "duration"):
                good |= values == np.inf
            if not good.all():
                at = tuple(np.argwhere(~good)[0])
                owner = self.describe(at[0]) if name in SHIP_ARRAYS else f"berth {self.berth_name(at[0])}"
                raise InputError(f"{owner}: {name} must lie between 0 and {most:,.0f}, not {quote(float(values[at]))}")
        if not 0 <= self.buffer <= limits.HOURS:
            raise InputError(f"buffer must lie between 0 and {limits.HOURS:,}, not {quote(self.buffer)}")
        if not self.geometry and (np.isfinite(self.duration) != self.usable[:, :, None]).any():
            raise InputError("a berth must be open to a ship at every speed or at none")
        if stranded := np.flatnonzero(~self.usable.any(axis=1)).tolist():
            raise InputError(f"{self.describe(stranded[0])} is allowed at no {self.kind}")
