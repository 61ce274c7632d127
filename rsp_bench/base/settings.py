"""The base of everything that users set by name, and plain words for its mistakes."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable, quote, suggest

Place = tuple[str | int, ...]


def _as_number(value: Any) -> Any:
    """Turn text such as 1e5 into a number, since pydantic refuses that text as a count."""
    if isinstance(value, str) and not value.isdigit():
        with suppress(ValueError):
            return float(value)
    return value


Name = Annotated[str, Field(max_length=limits.NAME), AfterValidator(printable)]
Whole = Annotated[int, BeforeValidator(_as_number)]
Count = Annotated[Whole, Field(ge=1)]
Seed = Annotated[Whole, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]
Amount = Annotated[float, Field(ge=0, le=limits.AMOUNT)]
Rate = Annotated[float, Field(gt=0, le=limits.AMOUNT)]
Hours = Annotated[float, Field(ge=0, le=limits.HOURS)]
Distance = Annotated[float, Field(ge=0, le=limits.LENGTH)]
Length = Annotated[float, Field(ge=0.001, le=limits.LENGTH)]
Berths = Annotated[Count, Field(le=limits.BERTHS)]
Texts = Annotated[tuple[str, ...], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)]


class SettingError(InputError):
    """A bad setting that knows its place, so that a file reader can add the line."""

    def __init__(self, problem: str, place: Place = ()) -> None:
        super().__init__(problem)
        self.problem = problem
        self.place = place

    def __str__(self) -> str:
        key = next((part for part in reversed(self.place) if isinstance(part, str)), None)
        return f"{printable(key[:60])}: {self.problem}" if key else self.problem


class Settings(BaseModel):
    """A frozen set of named values, which refuses unknown keys and bad values when it is built."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
        coerce_numbers_to_str=True,
        populate_by_name=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _know_every_key(cls, values: Any) -> Any:
        if isinstance(values, Mapping) and cls.model_config["extra"] == "forbid":
            fields = cls.model_fields
            for key in values:
                if key in fields:
                    continue
                keys = [field.alias or name for name, field in fields.items()]
                if key not in keys:
                    raise SettingError(f"unknown key. {suggest(key, keys)}", (str(key),))
        return values

    @classmethod
    def parse(cls, values: Any) -> Self:
        """Build from a user's values; the first mistake raises a SettingError."""
        try:
            return cls.model_validate(values)
        except ValidationError as invalid:
            raise _explain(invalid.errors()[0]) from None


def _explain(error: Mapping[str, Any]) -> SettingError:
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, SettingError):
        return SettingError(cause.problem, error["loc"] + cause.place)
    if cause:
        return SettingError(str(cause), error["loc"])
    found = "nothing" if error["input"] is None else quote(error["input"])
    problem = {
        "missing": "this key is missing. Add it.",
        "model_type": f"should be keys and values (key: value), but found {found}",
        "dict_type": f"should be keys and values (key: value), but found {found}",
        "tuple_type": f"should be a list, but found {found}",
        "too_short": "should not be empty",
        "too_long": f"too many entries: the limit is {error.get('ctx', {}).get('max_length', 0):,}",
    }.get(error["type"], f"{error['msg'].removeprefix('Input ')}, but found {found}")
    return SettingError(problem, error["loc"])
