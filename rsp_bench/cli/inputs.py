"""The options on how to read a file, declared once for every command that reads one."""

import sys
from collections.abc import Callable, Mapping
from inspect import Parameter, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from typer import Option

from rsp_bench.base.errors import in_a_shell
from rsp_bench.cli.options import as_flags, pairs

if TYPE_CHECKING:
    from rsp_bench.formats.options import ReadOptions
    from rsp_bench.formats.reader import Parsed

Command = TypeVar("Command", bound=Callable[..., None])


def _option(flag: str, metavar: str, text: str) -> Any:
    return Option(flag, metavar=metavar, help=text)


def _declared(
    *,
    berths: Annotated[int | None, _option("--berths", "N", "The number of berths.")] = None,
    quay: Annotated[float | None, _option("--quay", "LENGTH", "One continuous quay, in place of berths.")] = None,
    cranes: Annotated[int | None, _option("--cranes", "N", "The cranes on that quay's rail.")] = None,
    terminal: Annotated[
        Path | None, _option("--terminal", "FILE", "A terminal's berths or quays, speeds or equipment.")
    ] = None,
    shared: Annotated[
        list[str] | None,
        _option("--shared", "NAME=COUNT", "The most quay_cranes, yard_cranes, vehicles or workers in use at once."),
    ] = None,
    buffer: Annotated[
        float | None, _option("--buffer", "HOURS", "Keep a ship's place free for so long after it.")
    ] = None,
    clearance: Annotated[
        float | None, _option("--clearance", "LENGTH", "The least distance between ships on a quay.")
    ] = None,
    max_wait: Annotated[float | None, _option("--max-wait", "HOURS", "Promise each ship to wait no longer.")] = None,
    set: Annotated[
        list[str] | None,
        _option(
            "--set",
            "'HEADER=VALUE: FIELD=VALUE'",
            "Give those calls a delay, berth, position, start, waiting_cost or max_wait.",
        ),
    ] = None,
    stays: Annotated[str | None, _option("--stays", "listed", "Take each stay from the list's departure.")] = None,
    where: Annotated[
        list[str] | None, _option("--where", "HEADER=VALUE", "Only the rows with this value; with != those without.")
    ] = None,
    from_: Annotated[str | None, _option("--from", "TIME", "Only the calls that arrive then or later.")] = None,
    until: Annotated[
        str | None, _option("--until", "TIME", "Only those up to that time, or the end of that day.")
    ] = None,
    columns: Annotated[
        list[str] | None,
        _option(
            "--column",
            "FIELD=HEADER",
            "The column of ship, arrival, containers, departure, stay, length, draught, waiting_cost or deadline; "
            "also promised, berth, status and voyage, and on a quay position, marks or quay. "
            "A+B joins two, and FIELD= turns one off.",
        ),
    ] = None,
    sheet: Annotated[str | None, _option("--sheet", "NAME", "A workbook's sheet.")] = None,
    encoding: Annotated[str | None, _option("--encoding", "NAME", "The text's code page, such as cp1250.")] = None,
    dates: Annotated[
        str | None, _option("--dates", "KIND", "day-first, month-first, year-first, serial or hours.")
    ] = None,
    year: Annotated[
        int | None, _option("--year", "YEAR", "The year of the first call, if the dates have none.")
    ] = None,
    decimal: Annotated[str | None, _option("--decimal", "MARK", "The decimal mark: point or comma.")] = None,
    containers: Annotated[float | None, _option("--containers", "N", "The same containers for every call.")] = None,
    skip_bad_rows: Annotated[bool, Option("--skip-bad-rows", help="Leave out unreadable rows, and name them.")] = False,
    keep: Annotated[Path | None, _option("--keep", "PLAN", "An earlier plan, to change as little as pays.")] = None,
    now: Annotated[
        str | None, _option("--now", "TIME", "Keep what the list says has started; plan the rest from then.")
    ] = None,
    pin: Annotated[
        list[str] | None, _option("--pin", "HEADER=VALUE", "Calls that start at their arrival, at their listed place.")
    ] = None,
) -> None:
    """Declares the options, and is never called. Its parameters have the names of ReadOptions' fields."""


def with_input_options(command: Command) -> Command:
    """Give a command the input options. Typer sees them in place of its **inputs, which then receives them."""
    own = [each for each in signature(command).parameters.values() if each.kind != Parameter.VAR_KEYWORD]
    parameters = [*own, *signature(_declared).parameters.values()]
    command.__signature__ = signature(command).replace(parameters=parameters)  # type: ignore[attr-defined]
    command.__annotations__ |= _declared.__annotations__
    return command


def read_input(file: Path, inputs: dict[str, Any], own_plan: bool = False) -> tuple["Parsed", "ReadOptions"]:
    from rsp_bench.base.remarks import Remarks
    from rsp_bench.experiment.bundled import locate
    from rsp_bench.formats import advice
    from rsp_bench.formats.options import ReadOptions
    from rsp_bench.formats.reader import read_instance
    from rsp_bench.standard.best_plans import best_plan_of

    def as_command(more: Mapping[str, Any]) -> str:
        return " ".join(["Try this:\n  rsp-bench", *map(in_a_shell, sys.argv[1:]), *advice.as_flags(more)])

    columns = pairs("--column", inputs["columns"], may_be_empty=True)
    # True for "--shared true", or else the counts by name, or False if there are none.
    shared = inputs["shared"] == ["true"] or pairs("--shared", inputs["shared"]) or False
    with as_flags():
        options = ReadOptions.parse(inputs | {"columns": columns, "shared": shared})
    parsed = read_instance(locate(file, "instances"), options, as_command, own_plan)
    remarks = Remarks(list(parsed.notes), parsed.warnings)
    if shipped := best_plan_of(parsed.instance.digest):
        remarks.note(shipped.in_brief)
    remarks.log()
    return parsed, options
