"""Between a list's dates and the hours in which plans are worked out."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta, timezone
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote

HOUR = timedelta(hours=1)


class Day(datetime):
    """A date that was given without a time of day, and stands for its 00:00."""


def _as_time(value: Any) -> float | datetime:
    if isinstance(value, datetime):
        return value
    if isinstance(value, date):
        value = value.isoformat()
    with suppress(TypeError, ValueError):
        if 0 <= float(value) <= limits.HOURS:
            return float(value)
    with suppress(TypeError, ValueError, OverflowError):
        text, ends_the_day = re.subn(r"(?<=[ T])24:00", "00:00", value)
        if ends_the_day:
            return datetime.fromisoformat(text) + timedelta(days=1)
        has_time_of_day = len(text) > len("2027-04-05")
        return datetime.fromisoformat(text) if has_time_of_day else Day.fromisoformat(text)
    raise InputError(f"should be a date as in 2027-04-05 14:00, or hours, but found {quote(value)}")


Time = Annotated[
    float | datetime,
    PlainValidator(_as_time),
    PlainSerializer(lambda time: time.isoformat() if isinstance(time, datetime) else time, when_used="json"),
]
Offsets = tuple[tuple[float, float], ...]  # from which hour on the list shows which UTC offset, as with summer time


class Clock(NamedTuple):
    epoch: datetime | None = None  # the date of hour 0; None for a list in hours
    offsets: Offsets = ()

    def date(self, hours: float) -> datetime:
        """The date of that hour, to the nearest second, as the list would show it."""
        assert self.epoch
        seconds = round(hours * 3600 + self.epoch.microsecond / 1e6)
        moment = self.epoch.replace(microsecond=0) + timedelta(seconds=seconds)
        in_force = [offset for since, offset in self.offsets if since <= hours + 1e-9]
        return moment.astimezone(timezone(in_force[-1] * HOUR)) if in_force else moment

    def hours(self, time: float | datetime) -> float:
        """The time in hours after hour 0. A date without a UTC offset is on the list's own clock."""
        if not isinstance(time, datetime):
            if self.epoch:
                raise InputError(f"{time:g} is a number of hours, and the calls have dates. Give a date.")
            return time
        if not self.epoch:
            raise InputError(f"{time:%Y-%m-%d %H:%M} is a date, and the calls have hours. Give hours.")
        if time.tzinfo and not self.epoch.tzinfo:
            raise InputError(f"{time} has a UTC offset, and the calls have none. Leave it out.")
        if not time.tzinfo:
            for since, offset in reversed(self.offsets):
                hours = (time.replace(tzinfo=timezone(offset * HOUR)) - self.epoch) / HOUR
                if hours >= since - 1e-9:
                    return hours
        return (time.replace(tzinfo=time.tzinfo or self.epoch.tzinfo) - self.epoch) / HOUR

    def describe(self, hours: float) -> str:
        return f"{self.date(hours):%Y-%m-%d %H:%M}" if self.epoch else f"hour {hours:g}"
