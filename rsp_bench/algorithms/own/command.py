"""The words that start a user's program, and what is filled into them."""

import os
import re
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from rsp_bench.base.errors import InputError, quote, suggest
from rsp_bench.base.settings import SettingError

OURS = ("seed", "evaluations", "seconds", "instance", "json", "file")
_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")


@dataclass(frozen=True)
class Command:
    words: tuple[str, ...]
    folder: Path  # in which it runs
    file: Path | None = None  # what {file} stands for

    @classmethod
    def of(cls, given: Any, folder: Path) -> Self:
        """The command in a list of words, or in a text that is split as a shell would split it."""
        words = _split(given) if isinstance(given, str) else given
        if not isinstance(words, list | tuple) or not words or words[0] == "":
            raise InputError(f'should name a program, as in "./search {{seed}}", but found {quote(given)}')
        for word in words:
            if not isinstance(word, str | int | float) or "\0" in str(word):
                raise InputError(f'each word should be a text, but found {quote(word)}. Write "{{seed}}" in quotes.')
        command = cls(tuple(map(as_text, words)), folder.absolute())
        command.names()
        return command

    def names(self) -> set[str]:
        """The names that its words have in braces, such as `seed`."""
        return {name for word in self.words for name in _names(word)}

    def require_parameters(self, parameters: Mapping[str, Any]) -> None:
        names = self.names()
        for name, value in parameters.items():
            if name in OURS:
                raise SettingError(f"{{{name}}} is filled in for you. Give the parameter another name.", (name,))
            if name not in names:
                raise SettingError(f"the command has no {{{name}}}. Add that, or remove the parameter.", (name,))
            if not isinstance(value, str | int | float) or "\0" in str(value):
                raise SettingError(f"should be a number or a text, but found {quote(value)}", (name,))
        for name in sorted(names - {*OURS, *parameters}):
            hint = suggest(name, [*OURS, *parameters])
            raise SettingError(f"the command has {{{name}}}, and no parameter is called so. {hint}", (name,))

    def filled(self, values: Mapping[str, Any]) -> list[str]:
        """The words with these values filled in. A value stays within its word, and is not expanded again."""

        def value(found: re.Match[str]) -> str:
            if found[1] is None:
                return found[0][0]
            return as_text(values[found[1]]) if found[1] in values else found[0]

        return [_BRACES.sub(value, word) for word in self.words]


def as_text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _split(text: str) -> list[str]:
    try:
        return shlex.split(text.replace("\\", "\\\\") if os.name == "nt" else text)  # there, paths have backslashes
    except ValueError as error:
        raise InputError(f"{quote(text)} cannot be split into words: {str(error).lower()}") from None


def _names(word: str) -> Iterator[str]:
    for found in _BRACES.finditer(word):
        if found[0] in ("{", "}", "{}"):
            raise InputError(f"{quote(word)} has a brace without a name. Write {{{{ and }}}} for braces.")
        if found[1]:
            yield found[1]
