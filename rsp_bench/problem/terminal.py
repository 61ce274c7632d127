"""A terminal: its berths or quays, the handling speeds on offer, and the pools of equipment that limit them."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, plural, quote
from rsp_bench.base.settings import Amount, Berths, Hours, SettingError, Settings
from rsp_bench.problem.berth import Berth, Quay
from rsp_bench.problem.decisions import Decisions
from rsp_bench.problem.equipment import (
    PAPER_EQUIPMENT,
    PAPER_SPEEDS,
    Equipment,
    Resources,
    Shared,
    Sharing,
    Speed,
    in_words,
)


class NoQuay(InputError):
    """Something is given that only a quay has."""


class Terminal(Settings):
    """A terminal's berths or quays, speeds and costs. With neither speeds nor equipment, it has the paper's."""

    berths: Berths = 2  # may be given as a list, which goes to named_berths
    waiting_cost: Amount = 5000
    speeds: Annotated[tuple[Speed, ...], Field(min_length=1, max_length=limits.SPEEDS)] | None = None
    equipment: Equipment | None = None
    shared: Sharing = False
    named_berths: tuple[Berth, ...] = ()
    quays: Annotated[tuple[Quay, ...], Field(max_length=limits.BERTHS)] = ()  # in place of berths
    position_cost: Amount | None = None  # a unit of length from the preferred position
    late_cost: Amount | None = None  # an hour after the promised time
    move_cost: Amount | None = None  # a call that leaves its place in the kept plan
    stay_cost: Amount = 0  # an hour alongside, beside what its speed costs
    buffer: Hours = 0  # for which a ship's place, cranes and crew stay reserved after it has finished
    max_wait: Hours | None = None  # promises each call a finish
    set: Decisions = ()

    @model_validator(mode="before")
    @classmethod
    def _count_named_berths(cls, values: Any) -> Any:
        if not (isinstance(values, Mapping) and isinstance(values.get("berths"), list | tuple)):
            return values
        named: dict[str, Berth] = {}
        for at, entry in enumerate(values["berths"]):
            try:
                berth = Berth.parse({"name": entry} if isinstance(entry, str | int) else entry)
            except SettingError as error:
                raise SettingError(error.problem, ("berths", at, *error.place)) from None
            if named.setdefault(berth.name.casefold(), berth) is not berth:
                raise SettingError(f"two berths are called {quote(berth.name)}", ("berths", at))
        return {**values, "berths": len(named), "named_berths": tuple(named.values())}

    def model_post_init(self, context: object) -> None:
        if self.speeds and self.equipment:
            raise InputError("give either speeds or equipment, not both")
        if self.quays:
            self._check_quays()
        if self.named_berths and len(self.named_berths) != self.berths:
            named = plural(len(self.named_berths), "berth")
            raise InputError(f"the terminal names {named}, so there cannot be {self.berths}. Edit its list of berths.")
        if self.speeds and (self.shared is True or self.shared_pools()):
            self._require_crews(self.speeds)
        self.offered_speeds()

    @property
    def places(self) -> tuple[Berth, ...]:
        """Its quays, or its berths if they have names."""
        return self.quays or self.named_berths

    def hourly(self, cost: float | None) -> float:
        """The cost if it is given, and otherwise the cost of an hour's waiting."""
        return self.waiting_cost if cost is None else cost

    def changed(self, **keys: Any) -> Self:
        """A copy with these keys changed. Unlike model_copy(), this checks the result."""
        return self.parse({key: getattr(self, key) for key in self.model_fields_set} | keys)

    def with_quay(self, length: float | None, cranes: int | None) -> Self:
        """The terminal with one quay in place of its berths, or with the length or cranes of its one quay changed."""
        keys = {key: value for key, value in (("length", length), ("cranes", cranes)) if value is not None}
        if not keys:
            return self
        if len(self.places) > 1 or self.named_berths:
            raise InputError("a length and cranes describe one quay, and the terminal lists its own. Edit that list.")
        if not (self.quays or length):
            raise NoQuay("cranes are those of a quay, and the terminal has none.")
        own = {key: getattr(self, key) for key in self.model_fields_set - {"berths"}}
        quay = dict(self.quays[0]) if self.quays else {}
        return self.parse(own | {"quays": [quay | keys]})

    def with_clearance(self, clearance: float) -> Self:
        if not self.quays:
            raise NoQuay("a clearance is the distance between ships on a quay, and the terminal has none.")
        return self.changed(quays=[quay.model_copy(update={"clearance": clearance}) for quay in self.quays])

    def sharing(self, shared: Shared | bool) -> Self:
        """The terminal with these pools shared too.

        A count that is given overrules the terminal's own of that name, and `true` only adds the pools that it lacks.
        """
        if shared is False:
            return self
        if shared is True:
            return self.changed(shared=self.changed(shared=True).counts() | self.shared_pools())
        return self.changed(shared=self.shared_pools() | shared.model_dump(exclude_none=True))

    def pools(self) -> Resources | None:
        """The equipment that it has; unknown for a terminal given as speeds."""
        return None if self.speeds else (self.equipment or PAPER_EQUIPMENT).pools(self.berths)

    def counts(self) -> dict[str, int]:
        """The count of each kind of equipment, by name. A quay's cranes are left out: they are on its rail."""
        counts = pools._asdict() if (pools := self.pools()) else {}
        return {name: count for name, count in counts.items() if not (self.quays and name == "quay_cranes")}

    def shared_pools(self) -> dict[str, int]:
        """The counts that a plan must keep to."""
        if isinstance(self.shared, bool):
            return self.counts() if self.shared else {}
        return self.shared.model_dump(exclude_none=True)

    def loose_counts(self) -> dict[str, int]:
        """The counts that are not shared, although the berths together could pass them."""
        crews = [speed.crew for speed in self.offered_speeds() if speed.crew]
        shared = self.shared_pools()
        return {
            name: count
            for name, count in self.counts().items()
            if name not in shared and any(self._most_at_work(crew) * getattr(crew, name) > count for crew in crews)
        }

    def offered_speeds(self) -> tuple[Speed, ...]:
        """The speeds, without those whose crew alone needs more than a pool holds (Eqs. 16, 17, 19, 20)."""
        speeds = self._all_speeds()
        pools = self.counts() | self.shared_pools()
        offered = tuple(speed for speed in speeds if not _lacks(speed, pools))
        if not offered:
            slowest = min(speeds, key=lambda speed: speed.rate)
            raise InputError(f"no speed is possible: the slowest needs {_lacks(slowest, pools)}. Raise that count.")
        if min(speed.crew.quay_cranes if speed.crew else 0 for speed in offered) > self.most_cranes:
            raise InputError(f"no speed is possible with {plural(int(self.most_cranes), 'crane')}. Give the quay more.")
        return offered

    @property
    def most_cranes(self) -> float:
        """The most quay cranes that one ship can have; infinite where they are no limit."""
        return max((quay.cranes or math.inf for quay in self.quays), default=math.inf)

    def numbered_speeds(self) -> list[tuple[int, str]]:
        """Each speed's number in a plan, and what it lacks. The offered ones come first.

        Shared pools change no number, so that a plan means the same under any of them.
        """
        speeds = self._all_speeds()
        counts = self.counts()
        by_number = sorted(range(len(speeds)), key=lambda at: bool(_lacks(speeds[at], counts)))
        pools = counts | self.shared_pools()
        numbered = ((by_number.index(at) + 1, _lacks(speed, pools)) for at, speed in enumerate(speeds))
        return sorted(numbered, key=lambda each: bool(each[1]))

    def _all_speeds(self) -> Sequence[Speed]:
        return self.speeds or (self.equipment.speeds() if self.equipment else PAPER_SPEEDS)

    def _most_at_work(self, crew: Resources) -> float:
        return sum(quay.cranes or math.inf for quay in self.quays) / crew.quay_cranes if self.quays else self.berths

    def _check_quays(self) -> None:
        if "berths" in self.model_fields_set:
            raise SettingError("a terminal has either berths or quays, not both. Leave out one of them.", ("quays",))
        names = [quay.name.casefold() for quay in self.quays]
        for at, name in enumerate(names):
            if name in names[:at]:
                problem = f"two quays are called {quote(self.quays[at].name)}. Give each a name of its own."
                raise SettingError(problem, ("quays", at))
        if self.speeds and any(quay.cranes for quay in self.quays):
            self._require_cranes(self.speeds)

    def _require_cranes(self, speeds: tuple[Speed, ...]) -> None:
        for at, speed in enumerate(speeds):
            if not (speed.crew and speed.crew.quay_cranes >= 1):
                advice = f"Give it crew: [{', '.join(Resources._fields)}]."
                raise SettingError(
                    f"speed {at + 1} has no cranes, and the quay's are limited. {advice}", ("speeds", at)
                )
            if speed.crew.quay_cranes > self.most_cranes:
                problem = (
                    f"speed {at + 1} needs {speed.crew.quay_cranes} cranes, and no quay has over {self.most_cranes}"
                )
                raise SettingError(f"{problem}. Remove that speed, or give a quay more cranes.", ("speeds", at))

    def _require_crews(self, speeds: tuple[Speed, ...]) -> None:
        if self.shared is True:
            raise SettingError("true takes the counts of equipment, and there is none. Give the counts.", ("shared",))
        for at, speed in enumerate(speeds):
            if not (speed.crew and 0 <= min(speed.crew) <= max(speed.crew) <= limits.AMOUNT):
                advice = f"Give it one, from 0 up, as crew: [{', '.join(Resources._fields)}]."
                raise SettingError(f"speed {at + 1} has no crew, which shared pools need. {advice}", ("speeds", at))


def _lacks(speed: Speed, pools: dict[str, int]) -> str:
    """What the speed needs beyond the pools, in words. Empty if they suffice."""
    needs = ((name, getattr(speed.crew, name), pool) for name, pool in pools.items())
    return "; ".join(f"{need} {in_words(name)}, and there are {pool}" for name, need, pool in needs if need > pool)
