"""Instance files and terminal files, both YAML."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.files import read_bytes, within
from rsp_bench.base.remarks import Remarks
from rsp_bench.base.settings import SettingError, Settings
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.promises import counts_promises, promises_unused
from rsp_bench.formats.yaml_file import Document
from rsp_bench.problem.call import Call
from rsp_bench.problem.generator import Recipe
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal

FORMAT = 1


class InstanceFile(Settings):
    terminal: Terminal = Field(default_factory=Terminal)
    ships: Annotated[tuple[Call, ...], Field(min_length=1, max_length=limits.SHIPS)]


def without_format(values: Any) -> Any:
    """A file's values without its format version, which is checked first, since a newer one may have other keys."""
    if not isinstance(values, dict):
        return values
    if str(version := values.get("format", FORMAT)) != str(FORMAT):
        raise SettingError(f"this release reads format {FORMAT}, not {quote(version)}. Upgrade rsp-bench.", ("format",))
    return {key: value for key, value in values.items() if key != "format"}


def parse_instance(text: str, choose: Callable[[Terminal], Terminal], remarks: Remarks) -> tuple[Instance, Terminal]:
    """An instance file's instance and terminal. `choose` takes the file's own terminal and returns the one to use."""
    document = Document(text)
    with document.at():
        content = InstanceFile.parse(without_format(document.values))
    terminal = choose(content.terminal)
    calls = content.ships
    if terminal.quays:
        _require_all_to_fit(calls, terminal, document)
    if not counts_promises(terminal) and any(call.promised is not None for call in calls):
        remarks.warn(promises_unused("the key promised"))
        calls = tuple(call.model_copy(update={"promised": None}) for call in calls)
    return Instance.from_calls(calls, terminal), terminal


def _require_all_to_fit(calls: tuple[Call, ...], terminal: Terminal, document: Document) -> None:
    for at, call in enumerate(calls):
        with document.at("ships", at):
            try:
                call.fitting(terminal)
            except InputError as misfit:
                raise InputError(f"{call.name} {misfit}. Mend its keys, or those of the quay.") from None


def read_terminal(path: Path) -> Terminal:
    with within(path):
        document = Document(decode(read_bytes(path))[0])
        with document.at():
            return Terminal.parse(without_format(document.values))


def instance_text(recipe: Recipe) -> str:
    """The YAML text of a generated instance, headed by the command that makes it again."""
    sizes = recipe.model_dump(include={"ships", "berths", "quay", "cranes"}, exclude_none=True)
    sizes = {key: str(size).removesuffix(".0") for key, size in sizes.items()}
    options = sizes | {"seed": recipe.seed} | recipe.model_dump(exclude_defaults=True, exclude={*sizes, "seed"})
    flags = "".join(
        f" --{key.replace('_', '-')}" + ("" if value is True else f" {value}") for key, value in options.items()
    )
    cranes = f", cranes: {recipe.cranes}" if recipe.cranes else ""
    places = f"quays: [{{length: {sizes['quay']}{cranes}}}]  # metres" if recipe.quay else f"berths: {recipe.berths}"
    ships = (
        f"  - {{name: {call.name}, arrival: {call.arrival:.2f}, containers: {call.containers:.0f}"
        + (f", length: {call.length:g}}}\n" if call.length else "}\n")
        for call in recipe.calls(lengths=bool(recipe.quay))
    )
    return (
        f"# rsp-bench generate{flags}\n"
        f"format: {FORMAT}\n"
        "terminal:  # without speeds or equipment, it has the speeds of the paper's Table 2\n"
        f"  {places}\n"
        f"  waiting_cost: {Terminal().waiting_cost:g}  # per ship and hour\n"
        "ships:  # arrivals are hours\n" + "".join(ships)
    )
