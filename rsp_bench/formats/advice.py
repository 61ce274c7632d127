"""When a file cannot be read as it is: all the options with which it can, in the words of whoever asked."""

import json
import re
import shlex
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from rsp_bench.base.errors import InputError, Remedy, in_a_shell, plural
from rsp_bench.base.remarks import Doubt, Remarks
from rsp_bench.formats.options import ReadOptions, flag_of

Wording = Callable[[Mapping[str, Any]], str]  # from the options to add, to a sentence that ends in them
Reader = Callable[[ReadOptions, Remarks], int]  # returns how many calls it has read

_MOST_TRIES = 8
_MOST_ROWS = 3000  # a longer list would take too long to read again and again


def way_out(error: InputError, remarks: Remarks, options: ReadOptions, read: Reader, wording: Wording) -> str:
    """Advice that names all the options with which the file can be read, or an empty text if none are found.

    It follows each error's remedy, and then each doubt's, and reads the file again every time.
    """
    remedy = error.remedy
    added = dict[str, Any]()
    effects = list[str]()
    for _ in range(_MOST_TRIES):
        if not remedy or remarks.rows > _MOST_ROWS or not _is_new(remedy, options):
            return ""
        if remedy.options.keys() & {"skip_bad_rows", "until"}:
            remedy = next((each for each in remarks.rivals if _reads_all(each, options, read)), remedy)
        added = _merged(added, remedy.options)
        remarks = Remarks()
        effects.append(remedy.effect)
        options = _with(remedy, options)
        try:
            calls = read(options, remarks)
        except InputError as further:
            remedy = further.remedy
            continue
        doubts = (each.remedy for each in remarks.warnings if isinstance(each, Doubt))
        remedy = next((each for each in doubts if _is_new(each, options)), None)
        if not remedy:
            if remarks.skipped:
                effects.append(f"leaves out {remarks.skipped}")
            else:
                added.pop("skip_bad_rows", None)
            told = "".join(f"\n  It {effect}." for effect in effects if effect)
            return f"\n{wording(added)}\nThat reads {plural(calls, 'call')}.{told}"
    return ""


def _reads_all(remedy: Remedy, options: ReadOptions, read: Reader) -> bool:
    with suppress(InputError):
        return _is_new(remedy, options) and bool(read(_with(remedy, options), Remarks()))
    return False


def _with(remedy: Remedy, options: ReadOptions) -> ReadOptions:
    return ReadOptions.parse(_merged(_values(options), remedy.options))


def _values(options: ReadOptions) -> dict[str, Any]:
    values = {name: getattr(options, name) for name in ReadOptions.model_fields}
    return values | {name: list(map(str, getattr(options, name))) for name in ("where", "pin")}


def _is_new(remedy: Remedy, options: ReadOptions) -> bool:
    """Whether the remedy sets only what the options leave open, so that no choice of the user's is overruled."""
    values = _values(options)
    return not any(
        set(value) & set(values[key]) if isinstance(value, dict | list) else values[key]
        for key, value in remedy.options.items()
    )


def _merged(values: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    def joined(old: Any, new: Any) -> Any:
        if isinstance(old, dict):
            return old | new
        return old + new if isinstance(old, list) else new

    return {**values} | {key: joined(values.get(key), value) for key, value in more.items()}


def as_flags(options: Mapping[str, Any]) -> list[str]:
    arguments = []
    for key, value in options.items():
        many = [f"{k}={v}" for k, v in value.items()] if isinstance(value, dict) else value
        for each in many if isinstance(many, list) else [many]:
            arguments += [flag_of(key)] if each is True else [flag_of(key), str(each)]
    return list(map(in_a_shell, arguments))


def as_keywords(options: Mapping[str, Any]) -> str:
    return "Add these arguments: " + ", ".join(f"{key}={value!r}" for key, value in options.items())


def as_keys(options: Mapping[str, Any]) -> str:
    keys = (f"{key.strip('_')}: {json.dumps(value, ensure_ascii=False)}" for key, value in options.items())
    return "Add these keys to the case: " + ", ".join(keys)


_FLAGS = {flag_of(key): key.strip("_") for key in ReadOptions.model_fields}
_FLAG_IN_TEXT = re.compile(rf"(?<![\w-])({'|'.join(_FLAGS)})(?![\w-])(?: ((?:'[^']*'|\"'\")+|[^\s']*[^\s.,;']))?")
_A_VALUE = re.compile(r"[A-Z\d'].*|.*=.*|listed|.*-first|serial|hours|point|comma|cp\d+|gbk|utf.*")


def in_config_words(message: str) -> str:
    """The message with each flag that it names written as the key of a config's case."""

    def as_key(found: re.Match[str]) -> str:
        key = _FLAGS[found[1]]
        word = found[2] or ""
        if key == "skip_bad_rows":  # it takes no value, so the next word belongs to the sentence
            return f"{key}: true" + found[0][len(found[1]) :]
        if not _A_VALUE.fullmatch(word):
            return f"the key {key} {word}".strip()
        value = "".join(shlex.split(word)) if word.startswith("'") else word
        if key == "columns":
            field, _, header = value.partition("=")
            return f"columns: {{{field}: {json.dumps(header, ensure_ascii=False)}}}"
        return f"{key}: [{json.dumps(value, ensure_ascii=False)}]" if key in ("where", "pin") else f"{key}: {value}"

    return _FLAG_IN_TEXT.sub(as_key, message)
