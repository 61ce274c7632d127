"""Instance files and terminal files, both YAML."""

from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.files import read_bytes, within
from rsp_bench.formats.yaml_file import Document
from rsp_bench.problem import limits
from rsp_bench.problem.errors import quote
from rsp_bench.problem.generator import Recipe
from rsp_bench.problem.instance import Call
from rsp_bench.problem.settings import SettingError, Settings
from rsp_bench.problem.terminal import Terminal

FORMAT = 1


class InstanceFile(Settings):
    terminal: Terminal = Field(default_factory=Terminal)
    ships: Annotated[tuple[Call, ...], Field(min_length=1, max_length=limits.SHIPS)]


def without_format(values: Any) -> Any:
    """Check a file's format version before anything else, since a newer one may have other keys."""
    if not isinstance(values, dict):
        return values
    if str(version := values.get("format", FORMAT)) != str(FORMAT):
        raise SettingError(f"this release reads format {FORMAT}, not {quote(version)}. Upgrade rsp-bench.", ("format",))
    return {key: value for key, value in values.items() if key != "format"}


def parse_instance(text: str) -> InstanceFile:
    document = Document(text)
    with document.at():
        return InstanceFile.parse(without_format(document.values))


def read_terminal(path: Path) -> Terminal:
    with within(path):
        document = Document(decode(read_bytes(path))[0])
        with document.at():
            return Terminal.parse(without_format(document.values))


def instance_text(recipe: Recipe) -> str:
    """A generated instance, with the command that makes it again."""
    options = {"seed": recipe.seed} | recipe.model_dump(exclude_defaults=True, exclude={"ships", "berths", "seed"})
    flags = "".join(
        f" --{key.replace('_', '-')}" + ("" if value is True else f" {value}") for key, value in options.items()
    )
    ships = (
        f"  - {{name: {c.name}, arrival: {c.arrival:.2f}, containers: {c.containers:.0f}}}\n" for c in recipe.calls()
    )
    return (
        f"# rsp-bench generate --ships {recipe.ships} --berths {recipe.berths}{flags}\n"
        f"format: {FORMAT}\n"
        "terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2\n"
        f"  berths: {recipe.berths}\n"
        f"  waiting_cost: {Terminal().waiting_cost:g}  # per ship and hour\n"
        "ships:  # arrivals are hours\n" + "".join(ships)
    )
