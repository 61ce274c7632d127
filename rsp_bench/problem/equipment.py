"""What handles a ship: speeds and their crews, the equipment that they follow from, and the pools that ships share."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.settings import Amount, Count, Rate, Settings, Whole


class Resources(NamedTuple):
    quay_cranes: int
    yard_cranes: int
    vehicles: int
    workers: int


class Speed(Settings):
    """Containers an hour, cost an hour, and what works the ship where that is known."""

    rate: Rate
    cost: Amount
    crew: Resources | None = None


class QuayCranes(Settings):
    per_berth: Annotated[Whole, Field(ge=2, le=2 * limits.SPEEDS + 1)]
    rate: Rate
    cost: Amount


class Machines(Settings):
    count: Count
    rate: Rate
    cost: Amount


class Workers(Settings):
    count: Count
    cost: Amount


class Equipment(Settings):
    """A terminal's cranes, vehicles and workers, as in the paper's Table 1."""

    quay_cranes: QuayCranes
    yard_cranes: Machines
    vehicles: Machines
    workers: Workers

    def speeds(self) -> tuple[Speed, ...]:
        """One speed for each even number of quay cranes that a berth can use (the paper's Algorithm 1)."""
        return tuple(self._speed(self._crew(cranes)) for cranes in range(2, self.quay_cranes.per_berth + 1, 2))

    def pools(self, berths: int) -> Resources:
        return Resources(
            berths * self.quay_cranes.per_berth, self.yard_cranes.count, self.vehicles.count, self.workers.count
        )

    def _crew(self, quay_cranes: int) -> Resources:
        yard_cranes = _enough(quay_cranes * self.quay_cranes.rate, self.yard_cranes.rate)  # Eq. 2
        vehicles = _enough(yard_cranes * self.yard_cranes.rate, self.vehicles.rate)  # Eq. 3
        return Resources(quay_cranes, yard_cranes, vehicles, quay_cranes + yard_cranes + vehicles)  # Eq. 4

    def _speed(self, crew: Resources) -> Speed:
        rate = min(crew.quay_cranes * self.quay_cranes.rate, crew.yard_cranes * self.yard_cranes.rate)  # Eq. 5
        hourly = (self.quay_cranes.cost, self.yard_cranes.cost, self.vehicles.cost, self.workers.cost)
        cost = sum(count * price for count, price in zip(crew, hourly, strict=True))  # Eq. 6
        return Speed.parse({"rate": rate, "cost": cost, "crew": crew})


def _enough(flow: float, rate: float) -> int:
    """How many machines keep up with a flow. Rounding noise must not add one."""
    return max(1, math.ceil(min(flow / rate, limits.AMOUNT) - 1e-9))


PAPER_EQUIPMENT = Equipment(
    quay_cranes=QuayCranes(per_berth=6, rate=60, cost=20),
    yard_cranes=Machines(count=54, rate=40, cost=20),
    vehicles=Machines(count=180, rate=12, cost=10),
    workers=Workers(count=270, cost=50),
)

# Table 2 as printed. Algorithm 1 gives a different middle row: see docs/model.md.
PAPER_SPEEDS = (
    Speed(rate=120, cost=950, crew=Resources(2, 3, 10, 15)),
    Speed(rate=200, cost=1650, crew=Resources(4, 5, 17, 26)),
    Speed(rate=360, cost=2850, crew=Resources(6, 9, 30, 45)),
)


def in_words(resource: str) -> str:
    return resource.replace("_", " ")


Pool = Annotated[Count, Field(le=limits.AMOUNT)] | None


class Shared(Settings):
    """The most of each kind of equipment that may be in use at once."""

    quay_cranes: Pool = None
    yard_cranes: Pool = None
    vehicles: Pool = None
    workers: Pool = None


def _as_shared(value: Any) -> Shared | bool:
    if isinstance(value, Shared):
        return value
    if isinstance(value, Mapping):
        return Shared.parse({str(name).strip().lower().replace("-", "_"): count for name, count in value.items()})
    if (word := str(value).lower()) in ("true", "false", "none"):
        return word == "true"
    raise InputError(f"should be true, or counts as in {{yard_cranes: 18}}, but found {quote(value)}")


Sharing = Annotated[Shared | bool, BeforeValidator(_as_shared)]  # true stands for the equipment's own counts
