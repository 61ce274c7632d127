"""A berth with a name, and the ships and times that it takes."""

from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, quote
from rsp_bench.problem.settings import Name, Rate, Settings


def _as_time(value: Any) -> float | datetime:
    if isinstance(value, date):
        value = value.isoformat()
    with suppress(TypeError, ValueError):
        if 0 <= float(value) <= limits.HOURS:
            return float(value)
    with suppress(TypeError, ValueError):
        return datetime.fromisoformat(value)
    raise InputError(f"should be a date as in 2027-04-05 14:00, or hours, but found {quote(value)}")


Time = Annotated[float | datetime, PlainValidator(_as_time)]


def in_hours(time: float | datetime, epoch: datetime | None) -> float:
    """From a list's hour 0. A date without a UTC offset is on the list's own clock."""
    if not isinstance(time, datetime):
        if epoch:
            raise InputError(f"{time:g} is a number of hours, and the calls have dates. Give a date.")
        return time
    if not epoch:
        raise InputError(f"{time:%Y-%m-%d %H:%M} is a date, and the calls have hours. Give hours.")
    if time.tzinfo and not epoch.tzinfo:
        raise InputError(f"{time} has a UTC offset, and the calls have none. Leave it out.")
    return (time.replace(tzinfo=time.tzinfo or epoch.tzinfo) - epoch) / timedelta(hours=1)


class Berth(Settings):
    name: Annotated[Name, Field(min_length=1)]
    max_length: Rate | None = None
    max_draught: Rate | None = None
    opens: Time | None = None
    closes: Time | None = None

    def bars(self, length: float | None, draught: float | None) -> str | None:
        """Why a ship of that size cannot lie here."""
        for what, size, most in (("length", length, self.max_length), ("draught", draught, self.max_draught)):
            if size and most and size > most:
                return f"its {what} of {size:g} exceeds the {most:g} of {self.name}"
        return None

    def window(self, epoch: datetime | None) -> tuple[float, float]:
        """Its opening and closing in hours."""
        try:
            opens = -float("inf") if self.opens is None else in_hours(self.opens, epoch)
            closes = float("inf") if self.closes is None else in_hours(self.closes, epoch)
        except InputError as error:
            raise InputError(f"berth {self.name}: {error}") from None
        if closes <= opens:
            raise InputError(f"berth {self.name} should open before it closes")
        return max(opens, 0.0), max(closes, 0.0)
