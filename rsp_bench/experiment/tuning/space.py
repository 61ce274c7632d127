"""The values that tuning may give to an algorithm's parameters."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from pydantic import Field

from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.settings import SettingError, Settings
from rsp_bench.experiment.method import Method
from rsp_bench.formats.yaml_file import typed

# Optuna adds and subtracts a range's ends and divides by its width, all in floats.
_LARGEST = 1e300
_NARROWEST = 1e-300
_NARROWEST_SHARE = 1e-12


class Range(NamedTuple):
    low: float
    high: float
    log: bool
    whole: bool


Space = Mapping[str, Range | list[Any]]


class _Ends(Settings):
    low: float = Field(alias="from")
    high: float = Field(alias="to")
    log: bool = False


def parse_space(given: Mapping[str, Any] | None, method: Method, fixed: Collection[str]) -> Space:
    """The space that a config gives. Without one it is a built-in algorithm's own, less the `fixed` parameters."""
    if given is None:
        given = {key: values for key, values in method.algorithm.space.items() if key not in fixed}
    space = {}
    for key, values in typed(dict(given)).items():
        try:
            space[key] = _dimension(method, key, values)
        except InputError as error:
            problem = error.problem if isinstance(error, SettingError) else str(error)
            raise SettingError(problem, ("space", key)) from None
    return space


def _dimension(method: Method, key: str, values: Any) -> Range | list[Any]:
    """The values that one parameter may take: a list of distinct choices, or a range."""
    if key == "form" and not method.code:
        raise InputError("each form has its own parameters. Give each an entry of its own.")
    if isinstance(values, list) and values:
        choices = (method.changed({key: value}).parameters[key] for value in values)
        return list({repr(each): each for each in choices}.values())
    if not (isinstance(values, dict) and {"from", "to"} <= values.keys() <= {"from", "to", "log"}):
        raise InputError(
            f"should be a list of choices, or as in {{from: 1, to: 9, log: true}}, but found {quote(values)}"
        )
    return _range(method, key, values)


def _range(method: Method, key: str, values: dict[str, Any]) -> Range:
    ends = _Ends.parse(values)
    if ends.low >= ends.high or (ends.log and ends.low <= 0):
        raise InputError("from should be less than to" + (", and above 0 on a log scale" if ends.log else ""))
    size = max(abs(ends.low), abs(ends.high))
    if size > _LARGEST:
        raise InputError(f"this range is too large. Its ends should lie between {-_LARGEST:g} and {_LARGEST:g}.")
    if ends.high - ends.low < max(_NARROWEST, _NARROWEST_SHARE * size):
        raise InputError("from and to are too close together for a range. Give a list of choices.")
    taken = [method.changed({key: values[end]}).parameters[key] for end in ("from", "to")]
    if not method.code and any(isinstance(each, bool | str) for each in taken):
        raise InputError("is no number, so it needs a list of choices")
    # A user's parameters have no type, so the default tells whether {from: 0, to: 1} means two values or all between.
    field = method.algorithm.parameters.model_fields.get(key)
    usual = method.parameters.get(key), field and field.default
    whole = all(isinstance(each, int) for each in taken) and not (method.code and float in map(type, usual))
    low, high = taken if whole else (ends.low, ends.high)  # a float would change a large whole number
    return Range(low, high, ends.log, whole)
