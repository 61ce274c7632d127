"""The commands that make or list things: generate, algorithms and copy."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rsp_bench.cli.options import as_flags

_FIRST_SHIPS = 5


def generate(
    ships: Annotated[int, Option(metavar="N", help="The number of ships.")],
    berths: Annotated[int | None, Option(metavar="N", help="The number of berths; 2 unless there is a quay.")] = None,
    quay: Annotated[
        float | None, Option(metavar="LENGTH", help="Metres of continuous quay, in place of berths.")
    ] = None,
    cranes: Annotated[int | None, Option(metavar="N", help="The cranes on that quay's rail.")] = None,
    seed: Annotated[int, Option(metavar="N", help="The same seed gives the same instance.")] = 1,
    mean_gap: Annotated[float, Option(metavar="HOURS", help="The mean time between arrivals.")] = 2,
    min_containers: Annotated[int, Option(metavar="N", help="The fewest containers of a ship.")] = 500,
    max_containers: Annotated[int, Option(metavar="N", help="The most containers of a ship.")] = 2000,
    whole_hours: Annotated[bool, Option("--whole-hours", help="Cut the gaps to whole hours.")] = False,
    output: Annotated[Path | None, Option(metavar="FILE", help="In place of a name under instances/.")] = None,
    force: Annotated[bool, Option("--force", help="Replace a different file of that name.")] = False,
) -> None:
    """Write a random instance, drawn as in the paper.

    Example: rsp-bench generate --ships 30 --berths 2
    """
    from rsp_bench.base.errors import in_a_shell, plural
    from rsp_bench.base.files import FileError, refuse_to_replace, write_file
    from rsp_bench.base.targets import names_another_format
    from rsp_bench.cli.output.console import out
    from rsp_bench.cli.output.tables import show
    from rsp_bench.formats.instance_file import instance_text
    from rsp_bench.problem.generator import Recipe
    from rsp_bench.report.text_table import Tabular, plain

    if output and names_another_format(output, "yaml", "yml"):
        raise FileError(f"{output}: generate writes YAML. End the name in .yaml.")
    if berths is None and quay is None:
        berths = 2
    sizes = {"ships": ships, "berths": berths, "quay": quay, "cranes": cranes}
    sizes |= {"min_containers": min_containers, "max_containers": max_containers}
    with as_flags():
        recipe = Recipe.parse(sizes | {"seed": seed, "mean_gap": mean_gap, "whole_hours": whole_hours})
    if quay or cranes:
        recipe.instance()  # refuses a quay that is too short, or has too few cranes
    path = output or Path("instances", f"{recipe.title}.yaml")
    text = instance_text(recipe)
    if not force:
        refuse_to_replace(path, text, "Choose another name with --output, or replace it with --force.")
    write_file(path, text)
    arrivals, containers = zip(*recipe.draws(), strict=True)
    out.print(str(path), soft_wrap=True)
    place = plural(berths, "berth") if berths else f"a quay of {quay:g} m"
    out.print(
        f"{plural(ships, 'ship')} for {place}, "
        f"arriving from hour {arrivals[0]:g} to {arrivals[-1]:g} with {sum(containers):,} containers.",
        end="\n\n",
    )
    calls = recipe.calls(lengths=bool(quay))[:_FIRST_SHIPS]
    rows = [
        plain(call.name, f"{call.arrival:.2f}", f"{call.containers:,.0f}", f"{call.length or 0:g}") for call in calls
    ]
    title = "The ships" if len(calls) == ships else f"The first {len(calls)} ships"
    table = Tabular(title, ["Ship", "Arrival (h)", "Containers", "Length (m)"], rows)
    show(table if quay else table.without("Length (m)"))
    out.print(f"To plan them: rsp-bench solve {in_a_shell(str(path))}", soft_wrap=True)


def algorithms() -> None:
    """List the algorithms, with their parameters and defaults.

    Example: rsp-bench algorithms
    """
    from rich.padding import Padding
    from rich.table import Table
    from rich.text import Text

    from rsp_bench.algorithms.registry import ALGORITHMS
    from rsp_bench.cli.output.console import out

    in_every_form = [each for usual in ALGORITHMS.values() for each in (usual, *usual.forms.values())]
    for algorithm in in_every_form:
        name = algorithm.name if algorithm is ALGORITHMS[algorithm.name] else f"{algorithm.name}, form textbook"
        out.print(Text.assemble((name, "bold cyan"), f": {algorithm.summary}"))
        grid = Table.grid(padding=(0, 2))
        for width in (19, 9, None):
            grid.add_column(width=width, overflow="fold")
        for key, field in algorithm.parameters.model_fields.items():
            grid.add_row(key, _as_in_a_config(field.default), field.description)
        out.print(Padding(grid, (0, 0, 1, 2), expand=False))
    out.print("Set them in a config, or with: rsp-bench solve FILE --param KEY=VALUE")


def copy(
    name: Annotated[
        str,
        Argument(help="A config such as small, custom or tuning; case01 to case25; or an example such as search.cpp."),
    ],
    output: Annotated[Path, Option(metavar="DIR", help="The folder to copy it into.")] = Path(),
) -> None:
    """Copy out a bundled config, case or example, to edit it.

    Example: rsp-bench copy custom
    """
    from rsp_bench.experiment.bundled import copy_out

    print(*copy_out(name, output), sep="\n", flush=True)


def _as_in_a_config(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3g}"
    return "null" if value is None else str(value).lower()
