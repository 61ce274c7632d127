"""A planner's own decisions about calls, as in "Vessel=Gala: delay=6". They outlive the list that they apply to."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator

from rsp_bench.base.errors import InputError, printable, quote
from rsp_bench.base.settings import Amount, Distance, Hours, Name, SettingError, Settings

_FORM = 'should be "HEADER=VALUE: FIELD=VALUE, ...", as in "Vessel=Gala: delay=6"'


class Fields(Settings):
    delay: Hours | None = None
    berth: Name | None = None  # or quay
    position: Distance | None = None
    start: Name | None = None  # as the list writes its times
    waiting_cost: Amount | None = None
    max_wait: Hours | None = None


class Decision(Settings):
    picks: str  # HEADER=VALUE
    fields: Fields

    @classmethod
    def read(cls, text: str) -> Self:
        """The decision that a text states. A value may have a colon of its own, as a time does."""
        parts = re.fullmatch(r"([^=]+=.*?):\s*([A-Za-z_ -]+=.*)", printable(text))
        if not parts:
            raise InputError(f"{_FORM}, but found {quote(text)}")
        fields: dict[str, str] = {}
        for pair in re.split(r",\s*(?=[A-Za-z_ -]+=)", parts[2]):
            field, _, value = (each.strip() for each in pair.partition("="))
            field = field.lower().replace("-", "_").replace(" ", "_")
            if field in fields or not value:
                raise InputError(f"in {quote(text)}, {field} needs one value")
            fields[field] = value
        try:
            return cls(picks=parts[1].strip(), fields=Fields.parse(fields))
        except SettingError as error:
            raise InputError(f"in {quote(text)}, {error}") from None


def _texts(given: Any) -> tuple[str, ...]:
    """The texts of one decision or of a list of them. Raises InputError if one cannot be read."""
    if given is None:
        return ()
    entries = given if isinstance(given, list | tuple) else [given]
    texts: list[str] = []
    for entry in entries:
        if isinstance(entry, dict):  # YAML reads a decision without quotes as a key and a value
            texts += [f"{key}: {value}" for key, value in entry.items()]
        else:
            texts.append(str(entry))
    for text in texts:
        Decision.read(text)
    return tuple(texts)


Decisions = Annotated[tuple[str, ...], BeforeValidator(_texts)]
