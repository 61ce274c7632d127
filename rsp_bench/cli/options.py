"""The options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rsp_bench.problem.errors import InputError, quote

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

File = Annotated[Path, Argument(help="An instance, call list (CSV, TSV, xlsx) or benchmark file; or case01 to case25.")]
Berths = Annotated[int | None, Option(metavar="N", help="The number of berths.")]
Terminal = Annotated[
    Path | None, Option(metavar="FILE", help="A terminal's speeds or equipment, in place of the paper's.")
]
Columns = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="FIELD=HEADER",
        help="The column of ship, arrival, containers, waiting_cost or deadline. A+B joins two.",
    ),
]
Sheet = Annotated[str | None, Option(metavar="NAME", help="A workbook's sheet.")]
Encoding = Annotated[str | None, Option(metavar="NAME", help="The text's code page, such as cp1250.")]
Dates = Annotated[str | None, Option(metavar="KIND", help="day-first, month-first, year-first, serial or hours.")]
Decimal = Annotated[str | None, Option(metavar="MARK", help="The decimal mark: point or comma.")]
Containers = Annotated[float | None, Option(metavar="N", help="The same containers for every call.")]
SkipBadRows = Annotated[bool, Option("--skip-bad-rows", help="Leave out unreadable rows, and name them.")]


def pairs(flag: str, texts: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts or ():
        key, equals, value = (part.strip() for part in text.partition("="))
        if not (key and equals and value):
            raise InputError(f"{flag} takes KEY=VALUE, not {quote(text)}")
        if found.setdefault(key, value) != value:
            raise InputError(f"{flag} sets {quote(key)} twice")
    return found


@contextmanager
def as_flags() -> Iterator[None]:
    """Name a bad setting as the option that it came from."""
    from rsp_bench.problem.settings import SettingError

    try:
        yield
    except SettingError as error:
        key = str(error.place[0])
        raise InputError(f"--{'column' if key == 'columns' else key.replace('_', '-')}: {error.problem}") from None
