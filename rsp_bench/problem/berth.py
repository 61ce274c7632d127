"""Where ships lie: a berth, which takes one at a time, or a quay, along which they lie where they fit."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Annotated, ClassVar, NamedTuple

from pydantic import Field

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError
from rsp_bench.base.settings import Count, Distance, Length, Name, Rate, SettingError, Settings
from rsp_bench.problem.clock import Clock, Time


class Closure(NamedTuple):
    """A time in which no ship may lie between two positions. A whole berth or quay is closed from -inf to inf."""

    berth: int
    start: float
    finish: float
    low: float = -math.inf
    high: float = math.inf

    def shifted(self, hours: float) -> "Closure":
        return self._replace(start=self.start + hours, finish=self.finish + hours)


class Closed(Settings):
    """A closure as a terminal file gives it."""

    from_: Time = Field(alias="from")
    until: Time
    between: tuple[Distance, Distance] | None = None

    def model_post_init(self, context: object) -> None:
        with suppress(TypeError):  # a date beside hours is refused once the calls are known
            if self.until <= self.from_:  # type: ignore[operator]
                raise SettingError(f"the closure should end after it begins, at {self.from_}", ("until",))
        if self.between and self.between[0] == self.between[1]:
            raise SettingError("should be two different positions, as in [0, 300]", ("between",))


class Berth(Settings):
    kind: ClassVar[str] = "berth"

    name: Annotated[Name, Field(min_length=1)]
    max_length: Rate | None = None
    max_draught: Rate | None = None
    opens: Time | None = None
    closes: Time | None = None
    closed: Annotated[tuple[Closed, ...], Field(max_length=limits.CLOSURES)] = ()

    def model_post_init(self, context: object) -> None:
        for at, closure in enumerate(self.closed):
            if closure.between and (fault := self._cannot_close(max(closure.between))):
                raise SettingError(fault, ("closed", at, "between"))

    def bars(self, length: float | None, draught: float | None) -> str | None:
        """The reason why a ship of that size cannot lie here, or None if it can."""
        for what, size, most in (("length", length, self.longest_ship), ("draught", draught, self.max_draught)):
            if size and most and size > most:
                return f"its {what} of {size:g} exceeds the {most:g} of {self.name}"
        return None

    @property
    def longest_ship(self) -> float | None:
        return self.max_length

    def window(self, clock: Clock) -> tuple[float, float]:
        """Its opening and closing in hours."""
        with self._named():
            opens = -math.inf if self.opens is None else clock.hours(self.opens)
            closes = math.inf if self.closes is None else clock.hours(self.closes)
        if closes <= opens:
            raise InputError(f"{self.kind} {self.name} should open before it closes")
        return max(opens, 0.0), max(closes, 0.0)

    def closures(self, number: int, clock: Clock) -> list[Closure]:
        with self._named():
            found = [
                Closure(number, clock.hours(each.from_), clock.hours(each.until), *sorted(each.between or ()))
                for each in self.closed
            ]
            if any(each.finish <= each.start for each in found):
                raise InputError("a closure should end after it begins")
        return [each for each in found if each.finish > 0]

    def _cannot_close(self, position: float) -> str | None:
        return "a berth closes as a whole. Leave this key out, or list it under quays."

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.kind} {self.name}: {error}") from None


class Quay(Berth):
    kind: ClassVar[str] = "quay"

    name: Annotated[Name, Field(min_length=1)] = "Quay"
    length: Length
    clearance: Distance = 0
    cranes: Annotated[Count, Field(le=limits.CRANES)] | None = None

    @property
    def longest_ship(self) -> float:
        return min(self.length, self.max_length or math.inf)

    def _cannot_close(self, position: float) -> str | None:
        if position <= self.length:
            return None
        return f"{position:g} lies off the quay. Give two positions from 0 to {self.length:g}."
