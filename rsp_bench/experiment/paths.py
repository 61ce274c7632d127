"""The paths that a config names, for when it is to be used from another place."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from rsp_bench.base.files import is_file
from rsp_bench.experiment.bundled import locate
from rsp_bench.experiment.cases import CASE_PATHS
from rsp_bench.experiment.config import TOP_PATHS

Move = Callable[[str], str]  # from a path as the config has it, to what shall stand in its place


def with_top_paths_moved(values: dict[str, Any], move: Move) -> dict[str, Any]:
    """A config's values, with `move` applied to the paths among its top keys."""
    return values | {key: _moved(values[key], move) for key in TOP_PATHS if values.get(key)}


def with_case_moved(entry: Any, origin: Path, move: Move) -> dict[str, Any]:
    """An entry under `cases`, with `move` applied to its paths. The names of bundled and standard instances stay."""

    def move_unless_a_name(path: str) -> str:
        return path if is_a_name(path, origin) else move(path)

    entry = entry if isinstance(entry, dict) else {"file": entry}
    paths = {key: _moved(entry[key], move_unless_a_name) for key in CASE_PATHS if key in entry}
    sweep = {"sweep": with_case_moved(entry["sweep"], origin, move)} if "sweep" in entry else {}
    return entry | paths | sweep


def is_a_name(path: str, origin: Path) -> bool:
    """Whether the path stands for a bundled or a standard instance, and for no file in the config's folder."""
    return not is_file(origin / path) and locate(Path(path), "instances") != Path(path)


def _moved(value: Any, move: Move) -> Any:
    if isinstance(value, list | tuple):
        return [_moved(each, move) for each in value]
    return move(value) if isinstance(value, str) else value
