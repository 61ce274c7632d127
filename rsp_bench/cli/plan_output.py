"""A plan on the console, as JSON, and in files."""

import json
import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rsp_bench.cli.console import complain, err, log, out
from rsp_bench.cli.layout import show
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.formats.plan import date_of, plan_text
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.errors import plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES, crews, peak_use, shortages
from rsp_bench.problem.schedule import Visit, timetable
from rsp_bench.report.text_table import Tabular, duration, percent, plain

if TYPE_CHECKING:
    from rsp_bench.algorithms.solve import Result

_PICTURES = (".png", ".pdf", ".svg")


def require_safe_targets(inputs: list[Path | None], output: Path | None, plot: Path | None) -> None:
    """Refuse before the search what would fail or destroy something after it."""
    if plot and plot.suffix.lower() not in _PICTURES:
        raise FileError(f"{plot}: --plot writes {', '.join(_PICTURES)}. Use one of those endings.")
    if output and output.suffix.lower() in (".xlsx", ".xls", ".json", *_PICTURES):
        raise FileError(f"{output}: --output writes CSV. End the name in .csv; --json and --plot give other forms.")
    for target in filter(None, (output, plot)):
        if is_file(target) and any(each and is_file(each) and target.samefile(each) for each in inputs):
            raise FileError(f"{target} is an input, and would be lost. Write to another file.")
        if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir() may raise)
            raise FileError(f"{target} is a folder. Name a file in it.")


def deliver(instance: Instance, result: "Result", output: Path | None, plot: Path | None, as_json: bool) -> None:
    visits = timetable(instance, result.schedule)
    try:
        if output and result.feasible:
            write_file(output, plan_text(instance, visits))
            log.info(f"Wrote {output}")
        if plot and result.feasible:
            _draw(instance, result, visits, plot)
            log.info(f"Wrote {plot}")
    finally:  # a file that cannot be written must not cost the user the plan
        if as_json:
            print(_json(instance, result, visits), flush=True)
        elif result.feasible:
            show(_plan_table(instance, visits))
        if as_json and result.feasible:
            _warn_of_shortages(instance, visits)
        elif result.feasible:
            show_check(instance, visits)
            out.print(_status(result))
        else:
            proven = result.lower_bound == math.inf
            what = "the instance is infeasible" if proven else f"{result.algorithm} ended with an infeasible plan"
            complain(f"{what}. In the closest plan found:")
            err.print("\n".join(f"  {violation}" for violation in result.violations))


def show_check(instance: Instance, visits: Sequence[Visit]) -> bool:
    """Returns whether the plan is feasible."""
    checked = check_visits(instance, visits)
    if not checked.feasible:
        out.print(f"The plan is infeasible: {plural(len(checked.violations), 'violation')}.", style="bold red")
        out.print("\n".join(f"  {violation}" for violation in checked.violations), soft_wrap=True)
        return False
    _warn_of_shortages(instance, visits)
    if peak := peak_use(instance, visits):
        out.print(
            "At the peak: " + ", ".join(f"{used} {name}" for used, name in zip(peak, RESOURCE_NAMES, strict=True))
        )
    width = len(f"{checked.cost:,.2f}")
    out.print(
        f"Waiting cost   {checked.waiting_cost:>{width},.2f}\nHandling cost  {checked.handling_cost:>{width},.2f}"
    )
    out.print(f"Total cost     {checked.cost:,.2f}", style="bold")
    return True


def show_failure(name: str, error: BaseException) -> None:
    from rsp_bench.algorithms.plugin import users_traceback

    complain(f"{name} failed:\n{users_traceback(error)}")


def _warn_of_shortages(instance: Instance, visits: Sequence[Visit]) -> None:
    for shortage in shortages(instance, visits):
        log.warning(shortage)


def _status(result: "Result") -> str:
    effort = f"{result.algorithm}, {duration(result.seconds)}"
    if result.optimal:
        return f"This plan is optimal ({effort})."
    if result.lower_bound and result.cost:
        gap = percent(100 * (result.cost / result.lower_bound - 1))
        bound = math.floor(result.lower_bound * 100) / 100
        return f"At most {gap} above the optimum: no plan costs less than {bound:,.2f} ({effort})."
    return f"Found with {plural(result.evaluations, 'evaluation')} ({effort})."


def _plan_table(instance: Instance, visits: Sequence[Visit]) -> Tabular:
    def time(hours: float) -> str:
        return f"{date_of(instance.epoch, hours + 1 / 120):%m-%d %H:%M}" if instance.epoch else f"{hours:.2f}"

    crew = crews(instance)
    rows = [
        plain(
            instance.names[ship],
            *(berth + 1, speed + 1, f"{start - instance.arrival[ship]:.2f}", time(start), time(finish)),
            *["/".join(map(str, crew[speed]))] if crew else (),
        )
        for ship, berth, speed, start, finish in visits
    ]
    times = f"Dates are month-day, from {instance.epoch:%Y-%m-%d}; waits are" if instance.epoch else "Times are"
    note = f"{times} hours." + f" Crew: {' / '.join(RESOURCE_NAMES)}." * bool(crew)
    return Tabular(
        "Berth plan", ["Ship", "Berth", "Speed", "Waits", "Start", "Finish", *["Crew"] * bool(crew)], rows, note
    )


def _json(instance: Instance, result: "Result", visits: Sequence[Visit]) -> str:
    schedule = [
        {"call": ship + 1, "ship": instance.names[ship], "berth": berth + 1, "speed": speed + 1}
        | {"arrival": float(instance.arrival[ship]), "start": start, "finish": finish}
        for ship, berth, speed, start, finish in visits
    ]
    fields = {
        name: getattr(result, name)
        for name in ("algorithm", "cost", "lower_bound", "optimal", "evaluations", "seconds")
    }
    fields["lower_bound"] = None if result.lower_bound == math.inf else result.lower_bound
    return json.dumps(fields | {"schedule": schedule if result.feasible else []})


def _draw(instance: Instance, result: "Result", visits: Sequence[Visit], path: Path) -> None:
    from rsp_bench.report.plots.gantt import Plan, berth_plans
    from rsp_bench.report.plots.style import WIDTH, rendered, styled

    title = f"{result.algorithm}: {result.cost:,.2f}" + " (optimal)" * result.optimal
    with styled([*instance.names, title]):
        width = min(max(WIDTH, instance.ships / 4), 2.5 * WIDTH)
        figure = berth_plans(instance, [Plan(title, visits)], width)
        write_file(path, rendered(figure, path.suffix.lower()[1:]))
