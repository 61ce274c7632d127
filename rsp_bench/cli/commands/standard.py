"""The commands on the field's standard sets: fetch, best and standard."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from rsp_bench.cli import options


def fetch(
    sets: Annotated[
        list[str] | None, Argument(metavar="[SET]...", help="Such as lalla-ruiz. Without one, the sets are listed.")
    ] = None,
    source: Annotated[
        str | None, Option("--from", metavar="URL_OR_FOLDER", help="A mirror or a folder, in place of GitHub.")
    ] = None,
) -> None:
    """Download standard sets of instances, or list them.

    Example: rsp-bench fetch lalla-ruiz
    """
    from rsp_bench.base.errors import InputError
    from rsp_bench.cli.output.console import err
    from rsp_bench.cli.output.standard_sets import fetch_sets, show_sets
    from rsp_bench.standard.sets import set_named

    if not sets:
        show_sets()
        return
    wanted = [set_named(name) for name in dict.fromkeys(sets)]
    for each in wanted:
        if not each.pinned:
            raise InputError(f"{each.name}: {each.how_to_get}")
    try:
        all_fetched = fetch_sets(wanted, source)
    except KeyboardInterrupt:
        err.print("\nStopped. The files that came whole are kept. Run the same command again to go on.")
        raise Exit(130) from None
    if not all_fetched:
        raise Exit(1)


def best(
    file: Annotated[Path, Argument(help="A standard instance, such as lalla-ruiz/f30x3-01, or any copy of its file.")],
    output: Annotated[Path | None, Option(metavar="FILE", help="Write our plan: .csv or .xlsx.")] = None,
) -> None:
    """Show a standard instance's best cost, and write our plan.

    Example: rsp-bench best lalla-ruiz/f30x3-01 --output plan.csv
    """
    from rsp_bench.base.errors import printable
    from rsp_bench.base.files import FileError, is_file, write_file
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.plan import require_safe_targets
    from rsp_bench.cli.output.standard_sets import show_best_plan
    from rsp_bench.experiment.bundled import locate
    from rsp_bench.formats.options import ReadOptions
    from rsp_bench.formats.plans.writer import plan_text, plan_workbook
    from rsp_bench.formats.reader import read_instance
    from rsp_bench.standard.best_plans import best_plan_of

    path = locate(file, "instances")
    if not is_file(path):
        raise FileError(
            f"{printable(str(file))}: no such file. A standard instance has a name like lalla-ruiz/f30x3-01."
        )
    require_safe_targets([path], output, None)
    instance = read_instance(path, ReadOptions()).instance
    if not (plan := best_plan_of(instance.digest)):
        raise FileError(f"{file}: its numbers are not those of any standard instance. rsp-bench fetch lists the sets.")
    visits = plan.checked_visits(instance)
    show_best_plan(plan)
    if output:
        content_of = plan_workbook if output.suffix.lower() == ".xlsx" else plan_text
        write_file(output, content_of(instance, visits))
        log.info(f"Wrote {output}")


def standard(
    output: Annotated[Path, Option(metavar="DIR", help="The folder for the results.")] = Path("results/standard"),
    seeds: options.Seeds = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
) -> None:
    """Write the results page of the standard sets.

    Example: rsp-bench standard
    """
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.experiment import progress_bar, resumable, show_failures, write_files
    from rsp_bench.experiment.bundled import ROOT
    from rsp_bench.experiment.config import Overrides, load_experiment
    from rsp_bench.experiment.runner import choose_pool, run_experiment
    from rsp_bench.experiment.store.lock import claim
    from rsp_bench.paper.standard_page import check_best_plans, require_our_page, write_standard_page

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds})
    require_our_page(output)
    experiment = load_experiment(ROOT / "configs" / "standard.yaml", overrides)
    log.info(f"Checked {check_best_plans()} of our best plans against their files.")
    with resumable(" to go on."), claim(output):
        with choose_pool(jobs, cluster) as pool, progress_bar() as watch:
            failures = run_experiment(experiment, output, pool, watch=watch)
        show_failures(failures, output)
        if failures:
            raise Exit(1)
        page = write_standard_page(write_files(output, report=True).outcome, experiment.seeds, output)
    log.info(f"Wrote {page} and the files beside it.")
