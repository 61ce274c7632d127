"""The commands on a single plan: solve and check."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Context, Exit, Option

from rsp_bench.cli import options
from rsp_bench.problem.errors import InputError

if TYPE_CHECKING:
    from rsp_bench.formats.options import ReadOptions
    from rsp_bench.problem.instance import Instance


def solve(
    context: Context,
    file: options.File,
    algorithm: Annotated[
        str | None,
        Option(metavar="NAME", help="A built-in one, or FILE.py:FUNCTION. Without it: the best plan in 10 s."),
    ] = None,
    param: Annotated[list[str] | None, Option(metavar="KEY=VALUE", help="A parameter of the algorithm.")] = None,
    seed: Annotated[int, Option(metavar="N", help="The seed of the search.")] = 1,
    output: Annotated[Path | None, Option(metavar="FILE", help="Write the plan as CSV.")] = None,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Draw the plan: .png, .pdf or .svg.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    evaluations: options.Evaluations = None,
    time_limit: options.TimeLimit = None,
    berths: options.Berths = None,
    terminal: options.Terminal = None,
    columns: options.Columns = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    dates: options.Dates = None,
    decimal: options.Decimal = None,
    containers: options.Containers = None,
    skip_bad_rows: options.SkipBadRows = False,
) -> None:
    """Find a berth plan for one instance or call list.

    Example: rsp-bench solve calls.csv --berths 3 --output plan.csv
    """
    from rsp_bench.cli import plan_output
    from rsp_bench.cli.console import err, log
    from rsp_bench.experiment.method import Request, warning_if_long
    from rsp_bench.formats.yaml_file import scalar
    from rsp_bench.problem.settings import SettingError

    with options.as_flags():
        request = Request.parse({"seed": seed, "evaluations": evaluations, "time_limit": time_limit})
    try:
        method = request.method(algorithm, {key: scalar(text) for key, text in options.pairs("--param", param).items()})
    except SettingError as error:
        raise InputError(f"--param {error}") from None
    plan_output.require_safe_targets([file, terminal], output, plot)
    instance, _ = _read(context.params)
    if warning := warning_if_long(method.rough_seconds(instance)):
        log.warning(warning)
    try:
        with err.status("Solving", spinner="line"), redirect_stdout(sys.stderr):
            result = method.solve(instance, request.seed)
    except (Exception, SystemExit) as error:
        plan_output.show_failure(method.name, error)
        raise Exit(1) from None
    plan_output.deliver(instance, result, output, plot, as_json)
    if not result.feasible:
        raise Exit(1)


def check(
    context: Context,
    file: options.File,
    schedule: Annotated[Path, Argument(help="A plan, as solve --output writes it.")],
    berths: options.Berths = None,
    terminal: options.Terminal = None,
    columns: options.Columns = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    dates: options.Dates = None,
    decimal: options.Decimal = None,
    containers: options.Containers = None,
    skip_bad_rows: options.SkipBadRows = False,
) -> None:
    """Score a plan, and name each rule that it breaks.

    Example: rsp-bench check calls.csv plan.csv --berths 3
    """
    from rsp_bench.cli.plan_output import show_check
    from rsp_bench.formats.plan import read_plan

    instance, reading = _read(context.params)
    if not show_check(instance, read_plan(schedule, instance, reading)):
        raise Exit(1)


def _read(given: dict[str, Any]) -> tuple["Instance", "ReadOptions"]:
    """The input options of both commands have the names of ReadOptions' fields."""
    from rsp_bench.cli.console import log
    from rsp_bench.experiment.bundled import locate
    from rsp_bench.formats.options import ReadOptions
    from rsp_bench.formats.reader import read_instance

    values = {key: given[key] for key in ReadOptions.model_fields} | {
        "columns": options.pairs("--column", given["columns"])
    }
    with options.as_flags():
        reading = ReadOptions.parse(values)
    instance, notes = read_instance(locate(Path(given["file"]), "instances"), reading)
    for note in notes:
        log.info(note)
    return instance, reading
