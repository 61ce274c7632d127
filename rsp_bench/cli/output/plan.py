"""A plan on the console, as JSON, and in files."""

import json
import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rsp_bench.cli.output.console import complain, err, log, out
from rsp_bench.cli.output.tables import show
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.formats.plan_writer import date_of, plan_text, plan_workbook
from rsp_bench.problem.check import check_visits, passed_counts, peak_use
from rsp_bench.problem.errors import plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES, crews, shared_pools, waits_for_equipment
from rsp_bench.problem.schedule import Visit, timetable
from rsp_bench.report.text_table import Tabular, duration, percent, plain

if TYPE_CHECKING:
    from rsp_bench.algorithms.solve import Result

_PICTURES = (".png", ".pdf", ".svg")
_HALF_A_YEAR = 183 * 24  # hours


def require_safe_targets(inputs: list[Path | None], output: Path | None, plot: Path | None) -> None:
    """Refuse before the search what would fail or destroy something after it."""
    if plot and plot.suffix.lower() not in _PICTURES:
        raise FileError(f"{plot}: --plot writes {', '.join(_PICTURES)}. Use one of those endings.")
    if output and output.suffix.lower() in (".xls", ".ods", ".json", *_PICTURES):
        raise FileError(
            f"{output}: --output writes CSV or xlsx. End the name in one of those; --json and --plot give other forms."
        )
    for target in filter(None, (output, plot)):
        if is_file(target) and any(each and is_file(each) and target.samefile(each) for each in inputs):
            raise FileError(f"{target} is an input, and would be lost. Write to another file.")
        if os.path.isdir(target):  # noqa: PTH112 (Path.is_dir() may raise)
            raise FileError(f"{target} is a folder. Name a file in it.")


def deliver(instance: Instance, result: "Result", output: Path | None, plot: Path | None, as_json: bool) -> None:
    visits = timetable(instance, result.schedule)
    try:
        if output and result.feasible:
            write_file(output, (plan_workbook if output.suffix.lower() == ".xlsx" else plan_text)(instance, visits))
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
            out.print(_status(result, _optimal(instance, visits)))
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
    if instance.pools:
        waiting, equipment = (
            sum(v.start - instance.arrival[v.ship] for v in visits),
            sum(waits_for_equipment(instance, visits)),
        )
        out.print(f"Ships wait {max(0, waiting - equipment):,.2f} h for a berth and {equipment:,.2f} h for equipment")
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
    for warning in passed_counts(instance, visits):
        log.warning(warning)
    counts = instance.terminal.counts() if instance.terminal else {}
    if counts and counts["quay_cranes"] > counts["yard_cranes"]:
        log.warning(f"{counts['quay_cranes']} quay cranes outnumber the {counts['yard_cranes']} yard cranes (Eq. 18)")


def _optimal(instance: Instance, visits: Sequence[Visit]) -> str:
    return "optimal without the limits on equipment" if passed_counts(instance, visits) else "optimal"


def _status(result: "Result", optimal: str) -> str:
    effort = f"{result.algorithm}, {duration(result.seconds)}"
    if result.optimal:
        return f"This plan is {optimal} ({effort})."
    if result.lower_bound and result.cost:
        gap = percent(100 * (result.cost / result.lower_bound - 1))
        bound = math.floor(result.lower_bound * 100) / 100
        return f"At most {gap} above the optimum: no plan costs less than {bound:,.2f} ({effort})."
    return f"Found with {plural(result.evaluations, 'evaluation')} ({effort})."


def _plan_table(instance: Instance, visits: Sequence[Visit]) -> Tabular:
    epoch, crew = instance.epoch, crews(instance)
    with_years = max(visit.finish for visit in visits) > _HALF_A_YEAR

    def time(hours: float) -> str:
        if not epoch:
            return f"{hours:.2f}"
        return f"{date_of(epoch, hours + 1 / 120):{'%Y-' * with_years}%m-%d %H:%M}"

    columns = {
        "Ship": [instance.names[visit.ship] for visit in visits],
        "Berth": [instance.berth_name(visit.berth) for visit in visits],
        "Speed": [str(instance.speed_number(visit.speed)) for visit in visits] if instance.speeds > 1 or crew else [],
        "Waits": [f"{visit.start - instance.arrival[visit.ship]:.2f}" for visit in visits],
        "For crew": [f"{hours:.2f}" for hours in waits_for_equipment(instance, visits)] if instance.pools else [],
        "Start": [time(visit.start) for visit in visits],
        "Finish": [time(visit.finish) for visit in visits],
        "Crew": ["/".join(map(str, crew[visit.speed])) for visit in visits] if crew else [],
    }
    shown = {name: texts for name, texts in columns.items() if texts}
    note = "Waits are hours." if epoch else "Times are hours."
    note = f"Dates are month-day, from {epoch:%Y-%m-%d}; waits are hours." if epoch and not with_years else note
    note += " For crew: the part of the wait in which the berth was free." * bool(instance.pools)
    note += f" Crew: {' / '.join(RESOURCE_NAMES)}." * bool(crew)
    return Tabular("Berth plan", list(shown), [plain(*row) for row in zip(*shown.values(), strict=True)], note)


def _json(instance: Instance, result: "Result", visits: Sequence[Visit]) -> str:
    schedule = [
        {"call": ship + 1, "ship": instance.names[ship], "berth": berth + 1, "speed": instance.speed_number(speed)}
        | {"arrival": float(instance.arrival[ship]), "start": start, "finish": finish}
        | ({"berth_name": instance.berth_name(berth)} if instance.berth_names else {})
        | ({"equipment_wait": float(wait)} if shared_pools(instance) else {})
        for (ship, berth, speed, start, finish), wait in zip(visits, waits_for_equipment(instance, visits), strict=True)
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

    title = f"{result.algorithm}: {result.cost:,.2f}" + f" ({_optimal(instance, visits)})" * result.optimal
    with styled([*instance.names, *instance.berth_names, title]):
        width = min(max(WIDTH, instance.ships / 4), 2.5 * WIDTH)
        figure = berth_plans(instance, [Plan(title, visits)], width)
        write_file(path, rendered(figure, path.suffix.lower()[1:]))
