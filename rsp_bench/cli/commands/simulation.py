"""The command that follows a plan through delays."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated, Any

from typer import Exit, Option

from rsp_bench.base.errors import InputError
from rsp_bench.cli import options
from rsp_bench.cli.inputs import read_input, with_input_options


@with_input_options
def simulate(
    file: options.File,
    algorithm: Annotated[
        str | None, Option(metavar="NAME", help="Makes the plan and each re-plan. Without it: the best in 10 s.")
    ] = None,
    command: options.Program = None,
    param: options.Parameters = None,
    plan: Annotated[Path | None, Option(metavar="FILE", help="Follow this plan.")] = None,
    late: Annotated[float | None, Option(metavar="HOURS", help="The mean delay of an arrival. Default: 5.")] = None,
    spread: Annotated[float | None, Option(metavar="SIGMA", help="How much a stay varies. Default: 0.2.")] = None,
    scenarios: Annotated[int | None, Option(metavar="N", help="How many to draw. Default: 100.")] = None,
    seed: Annotated[int, Option(metavar="N", help="The seed of the scenarios and the searches.")] = 1,
    actual: Annotated[
        Path | None, Option(metavar="FILE", help="The list as it came true, in place of scenarios.")
    ] = None,
    every: Annotated[str | None, Option(metavar="HOURS|event", help="Plan again so often. Without it: never.")] = None,
    notice: Annotated[
        float | None, Option(metavar="HOURS", help="How long before it an arrival is known. Default: 12.")
    ] = None,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Draw the costs and waits: .png, .pdf or .svg.")] = None,
    as_json: options.AsJson = False,
    evaluations: options.Evaluations = None,
    time_limit: options.TimeLimit = None,
    **inputs: Any,
) -> None:
    """See what a plan costs when ships are late.

    Example: rsp-bench simulate calls.csv --quay 800 --buffer 2
    """
    from rsp_bench.base.errors import Unplannable
    from rsp_bench.base.files import within
    from rsp_bench.cli.output import simulation as output
    from rsp_bench.cli.output.console import err, log
    from rsp_bench.cli.output.plan import require_safe_targets, show_failure
    from rsp_bench.experiment.bundled import locate
    from rsp_bench.experiment.manifest import usable_cores
    from rsp_bench.experiment.method import Request, warning_if_long
    from rsp_bench.formats.actual import aligned, read_actual
    from rsp_bench.formats.input_file import InputFile
    from rsp_bench.formats.plans.reader import read_plan
    from rsp_bench.simulation.study import Study, Trial, require_feasible

    given = {"late": late, "spread": spread, "scenarios": scenarios, "every": every, "notice": notice}
    with options.as_flags():
        request = Request.parse({"seed": seed, "evaluations": evaluations, "time_limit": time_limit})
        trial = Trial.parse({key: value for key, value in given.items() if value is not None})
    if plan and (algorithm or command) and not trial.every:
        idle = "--algorithm" if algorithm else "--command"
        raise InputError(f"--plan is followed as it stands, so {idle} has nothing to do. Add --every, or drop one.")
    method = options.method_of(request, algorithm, command, param).with_case_file(None)
    require_safe_targets([file, inputs["terminal"], inputs["keep"], plan, actual], None, plot)
    parsed, read_options = read_input(file, inputs)
    instance = parsed.instance
    roster = parsed.found.roster
    truth = happened = None
    if actual:
        later = InputFile.at(locate(actual, "instances"))
        found, remarks = read_actual(later, instance, read_options, must_be_a_list=bool(parsed.found.table))
        remarks.log(f"{actual}: ")
        with within(later.path):
            instance, truth, happened = aligned(instance, roster, found)
    study = Study(instance, trial, method.planner(usable_cores()), request.seed, truth, happened)
    visits = read_plan(plan, instance, read_options, must_be_near=True, has_marks=roster.has_marks) if plan else None
    if visits is not None:
        require_feasible(instance, visits)
    if method.is_a_program:
        for note in method.notes(instance):
            log.info(note)
    if notice is not None and not trial.every:
        log.info("--notice has no effect, since the first plan stands. --every plans again.")
    rough_seconds = study.count * trial.replans(instance) * method.rough_seconds(instance) / 3
    if warning := warning_if_long(rough_seconds):
        log.warning(warning)
    try:
        with redirect_stdout(sys.stderr), method.running():
            output.run_with_progress(study, visits)
    except KeyboardInterrupt:
        err.print(f"\nInterrupted after {len(study.outcomes):,} of {study.count:,} scenarios.")
        if study.outcomes:
            output.deliver(study, plot, as_json)
        raise Exit(130) from None
    except Unplannable:
        raise
    except (Exception, SystemExit) as error:
        show_failure(method.name, error)
        raise Exit(1) from None
    output.deliver(study, plot, as_json)
