"""How to read an input file: the same options on the command line, in a config's case and in read()."""

import re
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BeforeValidator, Field, PlainValidator, field_validator

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable, quote, suggest
from rsp_bench.base.settings import Amount, Berths, Count, Distance, Hours, Length, Settings, Whole
from rsp_bench.problem.decisions import Decisions
from rsp_bench.problem.equipment import Sharing
from rsp_bench.problem.terminal import Terminal

CALL_FIELDS = (
    *("ship", "arrival", "containers", "departure", "stay", "length", "draught", "waiting_cost", "deadline"),
    *("position", "marks", "quay", "promised", "berth", "status", "voyage"),
)


class Filter(NamedTuple):
    header: str
    value: str
    wanted: bool  # False for !=

    def __str__(self) -> str:
        return f"{self.header}{'=' if self.wanted else '!='}{self.value}"


def filters(given: Any) -> tuple[Filter, ...]:
    """The filters in HEADER=VALUE, in a list of those, or in {HEADER: VALUE} with one value or several."""
    if isinstance(given, Mapping):
        values = (
            (key, each)
            for key, value in given.items()
            for each in (value if isinstance(value, list | tuple) else [value])
        )
        given = [f"{header}={'' if value is None else value}" for header, value in values]
    if given is None:
        return ()
    found = []
    for text in given if isinstance(given, list | tuple) else [given]:
        header, equals, value = (printable(part) for part in str(text).partition("="))
        if re.match(r"[^=]*[<>]=|[^=]*[<>][^=]*$", str(text)) and not re.search(r"<\w+>", str(text)):
            raise InputError(
                f"{quote(text)} compares, and only = and != are known. --from and --until pick by arrival."
            )
        if not (equals and header.removesuffix("!")):
            raise InputError(f"should be HEADER=VALUE or HEADER!=VALUE, but found {quote(text)}")
        found.append(Filter(header.removesuffix("!").strip(), value, not header.endswith("!")))
    return tuple(found)


Moment = Annotated[str, BeforeValidator(lambda value: str(value) if isinstance(value, date) else value)]


class TerminalOptions(Settings):
    """The options that a generated case has too."""

    terminal: Any = None  # a Terminal, its keys and values, or the path of a terminal file
    shared: Sharing = False
    buffer: Hours | None = None
    clearance: Distance | None = None
    max_wait: Hours | None = None
    set: Decisions = ()

    def applied_to(self, terminal: Terminal) -> Terminal:
        if keys := self.model_dump(include={"buffer", "max_wait"}, exclude_none=True):
            terminal = terminal.changed(**keys)
        if self.clearance is not None:
            terminal = terminal.with_clearance(self.clearance)
        return terminal.sharing(self.shared)


class ReadOptions(TerminalOptions):
    berths: Berths | None = None
    quay: Length | None = None
    cranes: Annotated[Count, Field(le=limits.CRANES)] | None = None
    stays: Literal["listed"] | None = None
    where: Annotated[tuple[Filter, ...], PlainValidator(filters)] = ()
    from_: Moment | None = Field(default=None, alias="from")
    until: Moment | None = None
    columns: dict[str, str | None] = {}  # noqa: RUF012 (pydantic copies defaults)
    sheet: str | None = None
    encoding: str | None = None
    dates: Literal["day-first", "month-first", "year-first", "serial", "hours"] | None = None
    year: Annotated[Whole, Field(ge=1900, lt=2200)] | None = None
    decimal: Literal["point", "comma"] | None = None
    containers: Amount | None = None
    skip_bad_rows: bool = False
    keep: Path | None = None  # an earlier plan
    now: Moment | None = None
    pin: Annotated[tuple[Filter, ...], PlainValidator(filters)] = ()

    @property
    def changes_the_calls(self) -> bool:
        """Whether the instance may have other times than its file."""
        return bool(self.keep or self.now or self.pin or self.set)

    @field_validator("columns")
    @classmethod
    def _known_fields(cls, columns: dict[str, str | None]) -> dict[str, str | None]:
        """The columns under their fields' usual spelling. A field without a header is turned off."""
        columns = {field.strip().lower().replace("-", "_"): header for field, header in columns.items()}
        for field in columns:
            if field not in CALL_FIELDS:
                raise InputError(f"unknown field {quote(field)}. {suggest(field, CALL_FIELDS)}")
        return columns


def flag_of(key: str) -> str:
    return "--column" if key == "columns" else "--" + key.strip("_").replace("_", "-")
