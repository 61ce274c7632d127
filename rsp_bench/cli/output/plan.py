"""What solve and check hand over: a plan on the console or as JSON, and in files."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rsp_bench.base.errors import plural
from rsp_bench.base.files import FileError, is_file, write_file
from rsp_bench.base.remarks import Remarks
from rsp_bench.base.targets import names_another_format, require_writable
from rsp_bench.cli.output.console import complain, err, log, out
from rsp_bench.cli.output.plan_chart import draw
from rsp_bench.cli.output.plan_json import check_json, solve_json
from rsp_bench.cli.output.plan_summary import how_good, optimal_in_words, show_summary
from rsp_bench.cli.output.plan_tables import changes_table, plan_tables
from rsp_bench.cli.output.plan_warnings import check_warnings, plan_warnings
from rsp_bench.cli.output.tables import show
from rsp_bench.formats.plans.writer import plan_text, plan_workbook
from rsp_bench.formats.reader import Parsed
from rsp_bench.planning.changes import changes
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, timetable

if TYPE_CHECKING:
    from rsp_bench.algorithms.core.algorithm import Result

_PICTURES = (".png", ".pdf", ".svg")


def require_safe_targets(inputs: list[Path | None], output: Path | None, plot: Path | None) -> None:
    """Refuse before the search what would fail or destroy something after it."""
    if plot and plot.suffix.lower() not in _PICTURES:
        raise FileError(f"{plot}: --plot writes {', '.join(_PICTURES)}. Use one of those endings.")
    if output and names_another_format(output, "csv", "xlsx"):
        raise FileError(
            f"{output}: --output writes CSV or xlsx. End the name in one of those; --json and --plot give other forms."
        )
    for target in filter(None, (output, plot)):
        if is_file(target) and any(each and is_file(each) and target.samefile(each) for each in inputs):
            raise FileError(f"{target} is an input, and would be lost. Write to another file.")
        require_writable(target)


def deliver(
    file: Path, parsed: Parsed, result: "Result", output: Path | None, plot: Path | None, as_json: bool
) -> None:
    instance = parsed.instance
    visits = timetable(instance, result.schedule)
    if not result.feasible:
        if as_json:
            print(solve_json(parsed, result, visits), flush=True)
        _show_closest(result)
        return
    warnings = list(plan_warnings(parsed, visits, result.algorithm))
    try:
        if output:
            write_file(output, _saved(parsed, visits, warnings, as_workbook=output.suffix.lower() == ".xlsx"))
            log.info(f"Wrote {output}")
        if plot:
            how = optimal_in_words(instance, visits) if result.optimal else f"{result.algorithm}, not proven optimal"
            draw(file, parsed, visits, f"Total cost {result.cost:,.2f} ({how}).", plot)
    finally:  # a file that cannot be written must not cost the user the plan
        if as_json:
            print(solve_json(parsed, result, visits), flush=True)
        else:
            _show_tables(instance, visits)
        Remarks(warnings=warnings).log()
        if not as_json:
            show_summary(instance, visits, check_visits(instance, visits))
            out.print(how_good(instance, visits, result), soft_wrap=True)


def _saved(parsed: Parsed, visits: Sequence[Visit], warnings: list[str], as_workbook: bool) -> str | bytes:
    instance = parsed.instance
    found = parsed.found
    if not as_workbook:
        return plan_text(instance, visits, found.roster.voyages)
    courses = parsed.day.history.courses
    return plan_workbook(instance, visits, found.table, found.roster.voyages, courses, [*parsed.warnings, *warnings])


def deliver_check(file: Path, parsed: Parsed, visits: Sequence[Visit], plot: Path | None, as_json: bool) -> bool:
    """Show what the check finds, and draw the plan if asked to. Returns whether the plan is feasible."""
    instance = parsed.instance
    checked = check_visits(instance, visits)
    infeasible = f"The plan is infeasible: {plural(len(checked.violations), 'violation')}."
    if checked.feasible:
        Remarks(warnings=list(check_warnings(parsed, visits))).log()
    if as_json:
        print(check_json(instance, visits, checked), flush=True)
    else:
        if not checked.feasible:
            out.print(infeasible, style="bold red")
            out.print("\n".join(f"  {violation}" for violation in checked.violations) + "\n", soft_wrap=True)
        show_summary(instance, visits, checked)
    if plot:
        draw(file, parsed, visits, f"Total cost {checked.cost:,.2f}." if checked.feasible else infeasible, plot)
    return checked.feasible


def show_failure(name: str, error: BaseException) -> None:
    from rsp_bench.algorithms.own.function import users_traceback

    complain(f"{name} failed:\n{users_traceback(error)}")


def _show_closest(result: "Result") -> None:
    proven = result.lower_bound == math.inf
    what = "the instance is infeasible" if proven else f"{result.algorithm} ended with an infeasible plan"
    complain(f"{what}. In the closest plan found:")
    err.print("\n".join(f"  {violation}" for violation in result.violations))


def _show_tables(instance: Instance, visits: Sequence[Visit]) -> None:
    for table in plan_tables(instance, visits, out.width):
        show(table)
    if changed := changes(instance, visits):
        show(changes_table(instance, changed, out.width))
    elif changed is not None:
        out.print("Beside the kept plan, nothing changed.\n")
