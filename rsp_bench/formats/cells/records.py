"""A JSON list of records as a table. Its keys are the header on line 1, and each record is a further line."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, printable, quote
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Cell, Grid, Row, trimmed
from rsp_bench.formats.cells.spans import Room, Spans

Record = dict[str, Any]

_DEEPEST = 5  # objects within objects


def record_grids(text: str, wanted: str | None) -> list[Grid]:
    """A grid for each list of records in JSON, as a sheet named by its key. Other text and instance files have none."""
    whole = _parsed(text) if re.match(r"\s*[\[{]", text) else None
    if _is_instance(whole):
        return []
    lists = {name: value for name, value in _leaves(whole) if _are_records(value)}
    if lists and wanted is not None:
        chosen = {name: each for name, each in lists.items() if name.casefold() == wanted.casefold()}
        if not chosen:
            raise InputError(f"no list is called {quote(wanted)}. {listing(lists) or 'Leave out --sheet'}.")
        lists = chosen
    room = Room()
    return [
        Grid(_rows(records, Spans(room)), None, name or None, nested=_nested(records))
        for name, records in lists.items()
    ]


def _parsed(text: str) -> Any:
    """The text's JSON value, or a list if it has one on each line; None if it is no JSON."""
    with suppress(ValueError, RecursionError):
        return json.loads(text, parse_int=float)
    with suppress(ValueError, RecursionError):
        return [json.loads(line, parse_int=float) for line in text.split("\n") if line.strip()]
    return None


def _are_records(value: Any) -> bool:
    """Whether the value is a list of records, among which there may be nulls."""
    return isinstance(value, list) and any(value) and all(isinstance(each, dict | None) for each in value)


def _nested(records: list[Record | None]) -> str:
    """The first key under which a record has records of its own."""
    leaves = (leaf for record in filter(None, records) for leaf in _leaves(record))
    return next((key for key, value in leaves if _are_records(value)), "")


def _is_instance(whole: Any) -> bool:
    """Whether the JSON is meant as an instance file, even one with a mistake in it.

    That mistake must be named: read as a table, the file would lose its terminal.
    """
    if not (isinstance(whole, dict) and _are_records(ships := whole.get("ships"))):
        return False
    first = next(filter(None, ships or ()))
    dated = any(dates.is_date(_cell(value)) for key, value in first.items() if key != "name")
    return not dated and len(first.keys() & {"name", "arrival", "containers"}) > 1


def _leaves(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """Each value with its key. What an object within an object holds goes by both keys, as vessel.name does."""
    if isinstance(value, dict) and len(path) < _DEEPEST:
        for key, each in value.items():
            yield from _leaves(each, (*path, key))
    else:
        yield printable(".".join(path)), value


def _rows(records: list[Record | None], spans: Spans) -> Iterator[Row]:
    limits.require_within("records", len(records), limits.LINES)
    keys = dict.fromkeys(key for record in filter(None, records) for key, _ in _leaves(record))
    columns = {key: at for at, key in enumerate(keys)}
    yield Row(1, trimmed(list(keys)))
    for line, record in enumerate(records, start=2):
        if row := spans.row(line, {columns[key]: _cell(value) for key, value in _leaves(record or {})}, hidden=False):
            yield row


def _cell(value: Any) -> Cell:
    if isinstance(value, float):
        return value
    if value is None:
        return ""
    return printable(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
