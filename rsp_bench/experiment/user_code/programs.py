"""A user's program as an experiment knows it: its command, and the content of the files that the command names."""

import hashlib
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.own.command import Command, as_text
from rsp_bench.algorithms.own.program import program
from rsp_bench.base.errors import InputError, printable, quote
from rsp_bench.base.files import is_file
from rsp_bench.experiment.user_code.files import Files
from rsp_bench.formats.yaml_file import typed


@dataclass(frozen=True)
class UserProgram:
    command: Command
    files: Files  # the config's sources, and the words that are files
    case_file: Files = Files()  # noqa: RUF009 (it is frozen). Its instance is in a run's key already

    entry_module = program.__module__

    def given(self, parameters: Mapping[str, Any]) -> Self:
        """The same program with these parameters, which may name further files."""
        self.command.require_parameters(parameters)
        first, *rest = self.command.filled(parameters)
        self._require_startable(first)
        words = rest if self.is_an_interpreter(first) else [first, *rest]
        return replace(self, files=self.files.adding(self._files_among(words)))

    def with_case_file(self, file: Path | None) -> Self:
        """The program with a case's file for {file}. `file` is None unless it alone describes the instance."""
        if "file" not in self.command.names():
            return self
        if not file:
            raise InputError(
                "the command takes {file}, and no file describes this instance: it is generated, is a call list, has "
                "delays, or is changed by an option. Let the program read {instance} or {json}."
            )
        return replace(
            self, command=replace(self.command, file=file.absolute()), case_file=Files().adding([file.absolute()])
        )

    def name(self, parameters: Mapping[str, Any]) -> str:
        """The name of the program, or of the script that an interpreter runs."""
        first, *rest = self.command.filled(parameters)
        script = next(self._files_among(rest), None) if shutil.which(Path(first).name) else None
        return printable((script or Path(first)).stem)

    @property
    def digest(self) -> str:
        return hashlib.sha256(repr((self.command.words, self.files.contents)).encode()).hexdigest()

    @property
    def needs(self) -> Files:
        """The files that another machine must have to run the program."""
        return Files(self.files.digests + self.case_file.digests)

    @property
    def source(self) -> dict[str, Any]:
        return {"command": list(self.command.words)}

    def algorithm(self, name: str) -> Algorithm:
        return program(self.command, name)

    def running(self) -> AbstractContextManager[None]:
        return self.files.watched()

    def _require_startable(self, word: str) -> None:
        path = self.command.folder / word
        if Path(word).name == word:
            if not shutil.which(word):
                hint = (
                    f"For the file in this folder, write ./{word}."
                    if is_file(path)
                    else "Install it, or give its path."
                )
                raise InputError(f"no program on the PATH is called {quote(word)}. {hint}")
        elif not (is_file(path) or shutil.which(path)):
            raise InputError(
                f"there is no program {quote(word)}. Build it first. Paths start from {self.command.folder}."
            )
        elif not shutil.which(path):
            raise InputError(f"{quote(word)} may not be run. Allow that with chmod +x, or name its interpreter first.")

    def is_an_interpreter(self, word: str) -> bool:
        """Whether a command's first word is a bare name, or the path of our own Python or of a program on the PATH."""
        name = Path(word).name
        with suppress(OSError):
            known = filter(None, (shutil.which(name), sys.executable))
            return name == word or any((self.command.folder / word).samefile(each) for each in known)
        return False

    def _files_among(self, words: list[str]) -> Iterator[Path]:
        """The files that the words name. One may follow an option, as in --weights=a.json, or be in a list of paths."""
        for word in words:
            parts = dict.fromkeys([word, word.partition("=")[2], *word.split(os.pathsep)])
            yield from (path for part in parts if is_file(path := self.command.folder / part))


def as_written(value: Any) -> Any:
    """A parameter as a number or truth value, unless the program would then get another text, as 1.1 for 1.10."""
    if isinstance(value, str):
        return typed(value) if as_text(typed(value)) == value else str(value)
    return value
