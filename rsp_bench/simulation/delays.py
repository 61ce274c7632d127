"""How late ships are, and how often a terminal plans again."""

from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Instance


def _as_interval(value: Any) -> float | Literal["event"] | None:
    word = str(value).strip().lower()
    if value is None or word == "never":
        return None
    if word == "event":
        return "event"
    with suppress(ValueError):
        if 0 < float(word) <= limits.HOURS:
            return float(word)
    raise InputError(f"should be hours above 0, event or never, but found {quote(value)}")


class Delays(Settings):
    """The settings of a scenario's delays. The defaults are near those that docs/delays.md measures two days ahead."""

    late: float = Field(5, ge=0, le=limits.LATE)  # the mean, in hours
    spread: float = Field(0.2, ge=0, le=limits.SPREAD)  # sigma of the lognormal factor on a stay
    notice: float = Field(12, gt=0, le=limits.HOURS)  # hours before which a true arrival is known
    every: Annotated[float | Literal["event"] | None, PlainValidator(_as_interval)] = None

    def replans(self, instance: Instance) -> int:
        """Roughly how many re-plans one scenario takes."""
        if self.every is None:
            return 0
        if self.every == "event":
            return 3 * instance.ships
        stays = instance.duration.min(axis=(1, 2)).sum() / instance.berths
        hours = float(instance.arrival.max() + 3 * self.late + stays - instance.arrival.min())
        return int(min(hours / self.every, 1e18)) + 1

    def require_within_limits(self, instance: Instance, scenarios: int) -> None:
        limits.require_within("scenarios", scenarios, limits.SCENARIOS)
        limits.require_within("ships × scenarios", instance.ships * scenarios, limits.SIMULATED_CALLS)
        limits.require_within("re-plans in a scenario", self.replans(instance), limits.REPLANS)
