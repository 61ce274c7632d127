"""The commands on a single plan: solve and check."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from rsp_bench.base.errors import InputError, Unplannable, in_a_shell
from rsp_bench.cli import options
from rsp_bench.cli.inputs import read_input, with_input_options

Plot = Annotated[Path | None, Option(metavar="FILE", help="Draw the plan: .png, .pdf or .svg.")]


@with_input_options
def solve(
    file: options.File,
    algorithm: Annotated[
        str | None,
        Option(metavar="NAME", help="A built-in one, or FILE.py:FUNCTION. Without it: the best plan in 10 s."),
    ] = None,
    command: options.Program = None,
    param: options.Parameters = None,
    seed: Annotated[int, Option(metavar="N", help="The seed of the search.")] = 1,
    output: Annotated[Path | None, Option(metavar="FILE", help="Write the plan: .csv or .xlsx.")] = None,
    plot: Plot = None,
    as_json: options.AsJson = False,
    evaluations: options.Evaluations = None,
    time_limit: options.TimeLimit = None,
    **inputs: Any,
) -> None:
    """Plan berths or a quay, for one instance or call list.

    Example: rsp-bench solve calls.csv --berths 3 --output plan.csv
    """
    from rsp_bench.algorithms.solve import Interrupted
    from rsp_bench.cli.output import plan as plan_output
    from rsp_bench.cli.output.console import err, log
    from rsp_bench.experiment.bundled import locate
    from rsp_bench.experiment.manifest import usable_cores
    from rsp_bench.experiment.method import Request, warning_if_long
    from rsp_bench.formats.reader import is_as_in_its_file

    with options.as_flags():
        request = Request.parse({"seed": seed, "evaluations": evaluations, "time_limit": time_limit})
    method = options.method_of(request, algorithm, command, param)
    plan_output.require_safe_targets([locate(file, "instances"), inputs["terminal"]], output, plot)
    plan_output.require_safe_targets([inputs["keep"]], None, plot)
    parsed, read_options = read_input(file, inputs)
    instance = parsed.instance
    method = method.with_case_file(locate(file, "instances") if is_as_in_its_file(parsed, read_options) else None)
    if parsed.found.offers_berths and not inputs["keep"]:
        log.info(f"The list gives each call a berth. --keep {in_a_shell(str(file))} starts from those.")
    for note in method.notes(instance):
        log.info(note)
    if warning := warning_if_long(method.rough_seconds(instance)):
        log.warning(warning)
    try:
        with err.status("Solving", spinner="line"), redirect_stdout(sys.stderr):
            result = method.solve(instance, request.seed, usable_cores())
    except Interrupted as stop:
        err.print("\nInterrupted. This is the best plan so far.")
        plan_output.deliver(file, parsed, stop.result, output, plot, as_json)
        raise Exit(130) from None
    except KeyboardInterrupt:
        err.print("\nInterrupted before there was a plan.")
        raise Exit(130) from None
    except Unplannable:
        raise
    except (Exception, SystemExit) as error:
        plan_output.show_failure(method.name, error)
        raise Exit(1) from None
    plan_output.deliver(file, parsed, result, output, plot, as_json)
    if not result.feasible:
        raise Exit(1)


@with_input_options
def check(
    file: options.File,
    schedule: Annotated[
        Path | None, Argument(help="A plan, as solve --output writes it. Without it: the list's own.")
    ] = None,
    plot: Plot = None,
    as_json: options.AsJson = False,
    **inputs: Any,
) -> None:
    """Score a plan, and name each rule that it breaks.

    Example: rsp-bench check calls.csv plan.csv --berths 3
    """
    from rsp_bench.base.files import is_file
    from rsp_bench.cli.output.plan import deliver_check, require_safe_targets
    from rsp_bench.formats.plans.reader import read_plan
    from rsp_bench.planning.hindsight import own_plan

    require_safe_targets([file, schedule, inputs["terminal"], inputs["keep"]], None, plot)
    names_the_list_again = schedule and is_file(schedule) and is_file(file) and schedule.samefile(file)
    plan = None if names_the_list_again else schedule
    parsed, read_options = read_input(file, inputs, own_plan=not plan)
    instance = parsed.instance
    if plan:
        visits = read_plan(plan, instance, read_options, has_marks=parsed.found.roster.has_marks)
    elif parsed.found.table and instance.speeds == 1:
        instance, visits = own_plan(parsed.day.history, parsed.day.evidence)
    else:
        raise InputError("only a call list with departures or stays is a plan of its own. Name a plan to check.")
    if not deliver_check(file, parsed._replace(instance=instance), visits, plot, as_json):
        raise Exit(1)
