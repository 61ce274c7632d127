"""An entry under a config's `algorithms`: one of ours, a user's function or a user's program, perhaps with a sweep."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.own.command import Command
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable, quote
from rsp_bench.base.settings import Name, SettingError
from rsp_bench.experiment.method import Method, names_a_function
from rsp_bench.experiment.tuning.space import Space, parse_space
from rsp_bench.experiment.user_code.files import Files
from rsp_bench.experiment.user_code.sources import find_code


class Entry(Budget):
    """The keys of an entry under `algorithms` that are not the algorithm's parameters."""

    name: str | None = None
    function: str | None = None
    label: Name | None = None
    sweep: dict[str, Annotated[tuple[Any, ...], Field(min_length=1, max_length=limits.ALGORITHMS)]] = {}  # noqa: RUF012
    space: dict[str, Any] | None = None


class Contender(NamedTuple):
    label: str
    method: Method
    sweep: tuple[str, str, Any] | None = None  # the label that it varies, the parameter, and its value
    space: Space = MappingProxyType({})  # what tune may vary


class Shared(NamedTuple):
    """The folders, sources and budgets that all the entries of a config share."""

    folder: Path
    program_folder: Path
    sources: Files
    budget: Budget  # at the top of the config
    override: Budget  # from the command line


def contenders_of(entry: Any, shared: Shared) -> Iterator[Contender]:
    """The contenders of an entry: one, or one for each value of its sweep."""
    values = entry if isinstance(entry, dict) else {"name": entry}
    ours = Entry.model_fields.keys() - ({"space"} if _takes_space(values, shared.folder) else set())
    own = Entry.parse({key: value for key, value in values.items() if key in ours})
    parameters = {key: value for key, value in values.items() if key not in ours}
    is_a_program = "command" in parameters and not own.function and not _names_an_algorithm(own.name or "")
    command = _command(parameters.pop("command"), shared) if is_a_program else None
    build = _builder(own, command, shared)
    label = own.label
    if not label and own.name and (own.function or is_a_program):  # then the name is free to serve as the label
        label = printable(own.name)
    if own.sweep and own.space is not None:
        raise SettingError("give a sweep or a space, not both", ("space",))
    if own.sweep:
        yield from _variants(own, parameters, build, label)
        return
    try:
        method = build(parameters)
    except SettingError as error:
        only_in_the_space = (own.space or {}).keys() - parameters.keys()
        if error.place and error.place[0] in only_in_the_space:
            problem = "has no default. Give it a value too, for tuning to start from."
            raise SettingError(problem, ("space", error.place[0])) from None
        raise
    yield Contender(label or method.algorithm.label, method, space=parse_space(own.space, method, parameters))


def _takes_space(entry: dict[str, Any], folder: Path) -> bool:
    """Whether the entry's `space` is a parameter of a user's function, and so not the space that tuning varies."""
    name = str(entry.get("function") or entry.get("name"))
    if "space" not in entry or ":" not in name:
        return False
    return "space" in find_code(name, folder).algorithm(name).parameters.model_fields


def _names_an_algorithm(name: str) -> bool:
    return names_a_function(name) or name.lower() in ALGORITHMS


def _command(given: Any, shared: Shared) -> Command:
    try:
        return Command.of(given, shared.program_folder)
    except InputError as error:
        raise SettingError(str(error), ("command",)) from None


def _builder(own: Entry, command: Command | None, shared: Shared) -> Callable[[Mapping[str, Any]], Method]:
    """A function that builds the entry's method from a set of parameters."""
    # The nearest budget replaces the others whole, so that --time-limit 5 alone means just that.
    budgets = (each for each in (shared.override, own) if each.evaluations or each.time_limit)
    chosen = next(budgets, shared.budget)
    budget = Budget(evaluations=chosen.evaluations, time_limit=chosen.time_limit)
    if command:
        return lambda parameters: Method.of_program(command, parameters, budget, shared.sources)
    if not (name := own.function or own.name):
        raise InputError(
            "an algorithm needs a name, as in {name: pacs}, a function, as in {function: mine.py:search}, "
            "or a command, as in {command: ./search}"
        )
    if own.function and ":" not in own.function:
        raise SettingError(f"should be FILE.py:FUNCTION or MODULE:FUNCTION, but found {quote(name)}", ("function",))
    return lambda parameters: Method.named(name, parameters, budget, shared.folder, shared.sources)


def _variants(
    own: Entry, parameters: dict[str, Any], build: Callable[[Mapping[str, Any]], Method], label: str | None
) -> Iterator[Contender]:
    for key, settings in own.sweep.items():
        for at, setting in enumerate(settings):
            try:
                method = build(parameters | {key: setting})
            except SettingError as error:
                place = ("sweep", key, at) if error.place[:1] == (key,) else error.place
                raise SettingError(error.problem, place) from None
            base = label or method.algorithm.label
            yield Contender(printable(f"{base} {key}={setting}"), method, (base, key, method.parameters[key]))
