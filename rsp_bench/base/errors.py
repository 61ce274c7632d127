"""The one error that means "the input is wrong", and help in wording it."""

import re
import shlex
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, NamedTuple, Self


class Remedy(NamedTuple):
    """Options with which a file would be read further."""

    options: dict[str, Any]
    effect: str  # what they assume or leave out, as in "leaves out 3 calls"


class InputError(ValueError):
    """A mistake in a file, option or argument. The message says where it is and how to mend it."""

    remedy: Remedy | None = None

    def mended_by(self, effect: str = "", **options: Any) -> Self:
        self.remedy = Remedy(options, effect)
        return self


class Unplannable(InputError):
    """The input is sound, but the algorithm cannot take it, or its pins cannot be placed."""


def printable(text: str) -> str:
    """The text on one line, without the control characters that would steer a terminal."""
    return " ".join(re.sub(r"\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def quote(value: object) -> str:
    """A user's value, short and printable enough for a message."""
    text = repr(str(value) if isinstance(value, str) else value)
    return text if len(text) <= 60 else text[:57] + "..."


def listing(items: Iterable[object], most: int = 20) -> str:
    names = [printable(str(item)[:60]) for item in items]
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def suggest(word: object, choices: Iterable[str]) -> str:
    """The likely fix for a name that is not among the choices."""
    known = list(choices)
    if close := get_close_matches(str(word)[:100].lower(), known, n=1):
        return f"Did you mean {quote(close[0])}?"
    return f"Choose from: {listing(known)}." if known else "Remove it."


def plural(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def lines(numbers: Iterable[int], most: int = 20) -> str:
    ordered = sorted(set(numbers))
    noun = "lines" if len(ordered) > 1 else "line"
    return f"{noun} {listing(ordered, most)}"


def in_a_shell(argument: str) -> str:
    """A user's text as one word of a command that a message suggests."""
    return argument if re.fullmatch(r"([\w.+/=-]|!=)+", argument) else shlex.quote(argument)
