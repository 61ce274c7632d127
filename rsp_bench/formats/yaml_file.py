"""YAML with line numbers and limits. Scalars stay text, so that the setting they are for decides their type.

PyYAML's own loader reads 1e-3 as text and 1:50 as 110, keeps the last of two equal keys, and expands aliases without
limit. Only its parser is used here.
"""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import date
from typing import Any

import numpy as np
import yaml
from pydantic import BaseModel

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.files import LineError
from rsp_bench.base.settings import Place, SettingError


class Unquoted(str):
    """A scalar that was written without quotes."""


def scalar(text: str) -> Unquoted | None:
    return None if text.lower() in ("", "~", "null") else Unquoted(text)


def typed(value: Any) -> Any:
    """The value with its unquoted numbers and truth values converted, for where no setting gives the type."""
    if isinstance(value, dict):
        return {key: typed(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [typed(each) for each in value]
    if not isinstance(value, Unquoted):
        return value
    if re.search(r"\d", value):  # so inf and nan stay text
        for number in (int, float):
            with suppress(ValueError):
                return number(value)
    return {"true": True, "false": False}.get(value.lower(), str(value))


class Document:
    """The values of a YAML text, and the line on which each stands."""

    def __init__(self, text: str) -> None:
        self._lines: dict[Place, int] = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}  # the value, its size and its height
        self._size = self._deepest = 0
        if unprintable := re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
            raise LineError(text.count("\n", 0, unprintable.start()) + 1, "a control character is not allowed in YAML")
        self._events = yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        try:
            self.values = self._document()
        except yaml.MarkedYAMLError as error:
            mark = error.problem_mark
            opened = error.context_mark
            since = f" {error.context} from line {opened.line + 1}" if opened and error.context else ""
            problem = (
                f"this is not valid YAML: {error.problem}{since}. Check brackets, quotes and indentation (no tabs)."
            )
            raise LineError(mark.line + 1 if mark else 1, problem) from None

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        """Give the mistakes in a part of the document their line."""
        try:
            yield
        except InputError as error:
            if isinstance(error, SettingError):
                place += error.place
            while place not in self._lines:
                place = place[:-1]
            raise LineError(self._lines[place], str(error)) from None

    def _document(self) -> Any:
        next(self._events)
        if not isinstance(next(self._events), yaml.DocumentStartEvent):
            raise InputError("the file holds nothing but comments")
        values = self._value(next(self._events), ())
        next(self._events)
        if isinstance(event := next(self._events), yaml.DocumentStartEvent):
            raise LineError(_line(event), "a second document begins here. Remove the --- line.")
        return values

    def _value(self, event: Any, place: Place) -> Any:
        self._lines.setdefault(place, _line(event))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise LineError(
                    _line(event), f"no anchor is called {quote(event.anchor)}. Put a text with * in quotes."
                )
            value, size, height = self._anchors[event.anchor]
            self._grow(event, size, len(place) + height)
            return value
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool|map|seq)", event.tag):
            raise LineError(_line(event), f"the tag {quote(event.tag)} is not supported. Remove it.")
        size_before = self._size
        deepest_before = self._deepest
        self._deepest = 0
        self._grow(event, 1, len(place))
        if isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(place)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, (*place, at)) for at, item in enumerate(self._until(yaml.SequenceEndEvent))]
        elif event.style or event.tag == "tag:yaml.org,2002:str":
            value = event.value
        else:
            value = scalar(event.value)
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - size_before, self._deepest - len(place)
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _mapping(self, place: Place) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._until(yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise LineError(_line(event), "a key must be plain text")
            if (key := event.value) in mapping:
                raise LineError(_line(event), f"{quote(key)} is given twice, first on line {self._lines[*place, key]}")
            self._lines[*place, key] = _line(event)
            mapping[key] = self._value(next(self._events), (*place, key))
        merged = mapping.pop("<<", [])
        for inherited in merged if isinstance(merged, list) else [merged]:
            if not isinstance(inherited, dict):
                raise LineError(self._lines[*place, "<<"], "<< must be given keys and values")
            mapping = inherited | mapping
        return mapping

    def _until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self._events), end):
            yield event

    def _grow(self, event: Any, values: int, depth: int) -> None:
        self._size += values
        self._deepest = max(self._deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise LineError(_line(event), f"nested deeper than the limit of {limits.YAML_DEPTH} levels")
        if self._size > limits.YAML_VALUES:
            raise LineError(_line(event), f"more than the limit of {limits.YAML_VALUES:,} values, counting aliases")


class Given:
    """A stand-in for a Document, for values that come from Python and have no lines."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.values = _as_in_yaml(values)

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            entry = f"{place[0]}[{place[1]}]: " if len(place) == 2 else ""
            raise InputError(f"{entry}{error}") from None


def _as_in_yaml(value: Any) -> Any:
    """The value in types that YAML could hold. Others are refused, since a config is hashed and stored."""
    if isinstance(value, BaseModel):
        value = value.model_dump(exclude_unset=True)
    if isinstance(value, Mapping):
        return {str(key): _as_in_yaml(each) for key, each in value.items()}
    if isinstance(value, list | tuple | range):
        return [_as_in_yaml(each) for each in value]
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike | date):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    advice = ""
    if callable(value):
        advice = ". The workers load a function from its file, so name it as in 'mine.py:search'."
    raise InputError(f"a config holds text, numbers, lists and mappings, not {quote(value)}{advice}")


class _Writer(yaml.SafeDumper):
    def represent_unquoted(self, text: str) -> yaml.Node:
        return self.represent_scalar(self.resolve(yaml.ScalarNode, text, (True, False)), str(text))

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Writer.add_representer(Unquoted, _Writer.represent_unquoted)


def yaml_text(values: Any) -> str:
    """The values as YAML. What was read without quotes is written without."""
    return yaml.dump(values, Dumper=_Writer, sort_keys=False, default_flow_style=None, allow_unicode=True, width=200)


def _line(event: Any) -> int:
    return event.start_mark.line + 1
