"""Where each input lies in a pack. Relative paths keep working as they are, and absolute ones are written anew."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import Any

from rsp_bench.algorithms.own.command import Command
from rsp_bench.base.files import read_bytes
from rsp_bench.experiment.config import Loaded
from rsp_bench.experiment.pack.inputs import Input
from rsp_bench.experiment.paths import Move, with_case_moved, with_top_paths_moved
from rsp_bench.experiment.user_code.programs import UserProgram
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.yaml_file import Document, yaml_text

_ELSEWHERE = "elsewhere"  # the folder for what an absolute path names outside the study


class Layout:
    """The places of an experiment's inputs within its pack.

    The study is the lowest folder that holds the config and all that its relative paths reach.
    """

    def __init__(self, loaded: Loaded, inputs: list[Input]) -> None:
        self._loaded = loaded
        self._folder = loaded.path.absolute().parent
        codes = (each.method.code for each in loaded.experiment.contenders)
        self._programs = [code for code in codes if isinstance(code, UserProgram)]
        paths = [each.path for each in inputs if not each.name]
        self.has_programs = bool(self._programs)
        if self.has_programs:
            paths.append(self.program_folder)
        relative = [path for path in paths if path.is_relative_to(self._folder)]
        self._study = _common(step for path in relative for step in _steps(path, self._folder))
        outside = [_plain(path) for path in paths if not _plain(path).is_relative_to(self._study)]
        # The folder that _ELSEWHERE stands for.
        self._beyond = _common(path.parent for path in outside) if outside else self._study

    @property
    def program_folder(self) -> Path:
        return self._folder / self._loaded.config.program_folder

    def place_of(self, path: Path) -> PurePosixPath:
        """The place of a file or a folder within the packed study."""
        path = _plain(path)
        if path.is_relative_to(self._study):
            return PurePosixPath(path.relative_to(self._study).as_posix())
        return PurePosixPath(_ELSEWHERE, Path(os.path.relpath(path, self._beyond)).as_posix())

    def place_of_input(self, file: Input) -> PurePosixPath:
        return self.place_of(self._folder / file.name if file.name else file.path)

    def config(self) -> bytes:
        """The content of the packed config: the file as it is, unless absolute paths have to be made relative."""
        content = read_bytes(self._loaded.path)
        values = Document(decode(content)[0]).values
        moved = self._moved(values, self._mover(self._folder), self._moved_word)
        if moved == self._moved(values, _unchanged, _unchanged):
            return content
        return ("# rsp-bench pack has made the paths of this config relative.\n" + yaml_text(moved)).encode()

    def _moved(self, values: dict[str, Any], move: Move, move_word: Move) -> dict[str, Any]:
        """The config's values, with `move` applied to its paths and `move_word` to the texts of its programs."""
        cases = [with_case_moved(entry, self._folder, move) for entry in values["cases"]]
        algorithms = [self._moved_algorithm(entry, move, move_word) for entry in values["algorithms"]]
        return with_top_paths_moved(values, move) | {"cases": cases, "algorithms": algorithms}

    def _moved_algorithm(self, entry: Any, move: Move, move_word: Move) -> dict[str, Any]:
        entry = dict(entry) if isinstance(entry, dict) else {"name": entry}
        for key in ("function", "name"):
            file, colon, function = str(entry.get(key)).rpartition(":")
            if colon and file.endswith(".py"):
                return entry | {key: f"{move(file)}:{function}"}
        if "command" not in entry or not self._programs:
            return entry
        entry["command"] = list(Command.of(entry["command"], self.program_folder).words)
        return _with_texts_moved(entry, move_word)

    def _mover(self, origin: Path) -> Move:
        """A function that turns an absolute path into the way from `origin` to it within the pack."""

        def move(path: str) -> str:
            if not Path(path).is_absolute():
                return path
            return Path(os.path.relpath(self.place_of(Path(path)), self.place_of(origin))).as_posix()

        return move

    def _moved_word(self, word: str) -> str:
        """A word of a command, or the value of one of its parameters, without absolute paths.

        An interpreter keeps only its name, and a file gets its path from the program folder.
        """
        if Path(word).is_absolute() and self._programs[0].is_an_interpreter(word):
            return Path(word).name
        for file in {str(path) for code in self._programs for path, _ in code.files.digests}:
            # The path may follow an option's =, or stand in a list of paths.
            whole_path = rf"(?<![^={os.pathsep}]){re.escape(file)}(?![^{os.pathsep}])"
            moved = f"./{self._mover(self.program_folder)(file)}"
            word = moved.join(re.split(whole_path, word))
        return word


def _with_texts_moved(value: Any, move: Move) -> Any:
    if isinstance(value, dict):
        return {key: _with_texts_moved(each, move) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_texts_moved(each, move) for each in value]
    return move(value) if isinstance(value, str) and move(value) != value else value


def _unchanged(path: str) -> str:
    return path


def _plain(path: Path) -> Path:
    """The path without .. in it. Links are not followed, so a file keeps the name by which it is read."""
    return Path(os.path.normpath(path))


def _steps(path: Path, folder: Path) -> Iterator[Path]:
    """The folder, and each one that is passed on the way from it to the path."""
    parts = path.relative_to(folder).parts
    return (_plain(folder.joinpath(*parts[:count])) for count in range(len(parts) + 1))


def _common(paths: Iterable[Path]) -> Path:
    return Path(os.path.commonpath(list(paths)))
