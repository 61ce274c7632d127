"""How to read an input file: the same options on the command line, in a config's case and in read()."""

from typing import Any, Literal

from pydantic import field_validator

from rsp_bench.problem.equipment import Sharing
from rsp_bench.problem.errors import InputError, quote, suggest
from rsp_bench.problem.settings import Amount, Berths, Settings

CALL_FIELDS = ("ship", "arrival", "containers", "waiting_cost", "deadline")


class ReadOptions(Settings):
    berths: Berths | None = None
    terminal: Any = None  # a Terminal, its keys and values, or the path of a terminal file
    shared: Sharing = False
    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    sheet: str | None = None
    encoding: str | None = None
    dates: Literal["day-first", "month-first", "year-first", "serial", "hours"] | None = None
    decimal: Literal["point", "comma"] | None = None
    containers: Amount | None = None
    skip_bad_rows: bool = False

    @field_validator("columns")
    @classmethod
    def _known_fields(cls, columns: dict[str, str]) -> dict[str, str]:
        columns = {field.strip().lower().replace("-", "_"): header for field, header in columns.items()}
        for field in columns:
            if field not in CALL_FIELDS:
                raise InputError(f"unknown field {quote(field)}. {suggest(field, CALL_FIELDS)}")
        return columns
