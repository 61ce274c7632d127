"""The options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from rsp_bench.base.errors import InputError, quote

if TYPE_CHECKING:
    from rsp_bench.experiment.method import Method, Request

Config = Annotated[Path, Argument(help="A config file, or a bundled one such as quick, small or large.")]
Folder = Annotated[Path | None, Option(metavar="DIR", help="In place of results/NAME.")]
Seeds = Annotated[int | None, Option(metavar="N", help="Runs of each search on each case.")]
Jobs = Annotated[int | None, Option(metavar="N", help="Worker processes; without it, one for each core.")]
Cluster = Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler: tcp://HOST:8786.")]
Evaluations = Annotated[
    str | None, Option(metavar="N", help="Evaluations in a run. The paper's: 1000 x ships x berths.")
]
TimeLimit = Annotated[
    float | None, Option(metavar="SECONDS", help="Time for a run. Alone, it replaces the paper's budget.")
]
Program = Annotated[
    str | None, Option("--command", metavar='"PROGRAM ARGUMENTS"', help="A program of yours, in place of --algorithm.")
]
Parameters = Annotated[list[str] | None, Option(metavar="KEY=VALUE", help="A parameter of the algorithm.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]

File = Annotated[Path, Argument(help="An instance, call list (CSV, TSV, xlsx) or benchmark file; or case01 to case25.")]


def pairs(flag: str, texts: list[str] | None, may_be_empty: bool = False) -> dict[str, str]:
    """The values of an option that takes KEY=VALUE, by key. `may_be_empty` allows KEY= with no value."""
    found: dict[str, str] = {}
    for text in texts or ():
        key, equals, value = (part.strip() for part in text.partition("="))
        if not (key and equals and (value or may_be_empty)):
            raise InputError(f"{flag} takes KEY=VALUE, not {quote(text)}")
        if found.setdefault(key, value) != value:
            raise InputError(f"{flag} sets {quote(key)} twice")
    return found


@contextmanager
def as_flags() -> Iterator[None]:
    """Name a bad setting as the option that it came from."""
    from rsp_bench.base.settings import SettingError
    from rsp_bench.formats.options import flag_of

    try:
        yield
    except SettingError as error:
        if not error.place:
            raise
        flag = flag_of(str(error.place[0]))
        is_nested = len(error.place) > 1  # then the flag alone does not say where the mistake is
        raise InputError(f"{flag}: {error if is_nested else error.problem}") from None


def method_of(request: "Request", algorithm: str | None, command: str | None, param: list[str] | None) -> "Method":
    from rsp_bench.algorithms.own.command import Command
    from rsp_bench.base.settings import SettingError
    from rsp_bench.formats.yaml_file import scalar

    if algorithm and command is not None:
        raise InputError("--command stands in place of --algorithm. Leave out one of the two.")
    given = pairs("--param", param, may_be_empty=command is not None)
    try:
        if command is None:
            return request.method(algorithm, {key: scalar(text) for key, text in given.items()})
        as_written = {key.strip(): text for key, _, text in (each.partition("=") for each in param or ())}
        return request.program(Command.of(command, Path()), as_written)
    except SettingError as error:
        raise InputError(f"--param {error}") from None
    except InputError as error:
        raise error if command is None else InputError(f"--command: {error}") from None
