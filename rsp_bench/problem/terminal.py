"""A terminal: its berths, the handling speeds on offer, and the equipment behind them."""

import math
from typing import Annotated, NamedTuple

from pydantic import Field

from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.settings import Amount, Berths, Count, Rate, Settings, Whole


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
    """The paper's Table 1."""

    quay_cranes: QuayCranes
    yard_cranes: Machines
    vehicles: Machines
    workers: Workers

    def speeds(self) -> tuple[Speed, ...]:
        """Algorithm 1, less the speeds that need more than a pool holds (Eqs. 16, 17, 19, 20)."""
        crews = [self._crew(cranes) for cranes in range(2, self.quay_cranes.per_berth + 1, 2)]
        pools = self.pools(berths=1)
        offered = [crew for crew in crews if all(need <= pool for need, pool in zip(crew, pools, strict=True))]
        if not offered:
            raise InputError(
                f"no speed is possible: the slowest needs {crews[0].yard_cranes} yard cranes, "
                f"{crews[0].vehicles} vehicles and {crews[0].workers} workers. Raise those counts."
            )
        return tuple(map(self._speed, offered))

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


class Terminal(Settings):
    """Berths that are alike. With neither speeds nor equipment, it is the paper's terminal."""

    berths: Berths = 2
    waiting_cost: Amount = 5000
    speeds: Annotated[tuple[Speed, ...], Field(min_length=1, max_length=limits.SPEEDS)] | None = None
    equipment: Equipment | None = None

    def model_post_init(self, context: object) -> None:
        if self.speeds and self.equipment:
            raise InputError("give either speeds or equipment, not both")
        self.offered_speeds()

    def offered_speeds(self) -> tuple[Speed, ...]:
        return self.speeds or (self.equipment.speeds() if self.equipment else PAPER_SPEEDS)

    def pools(self) -> Resources | None:
        """What may be in use at once; unknown for a terminal given as speeds."""
        return None if self.speeds else (self.equipment or PAPER_EQUIPMENT).pools(self.berths)
