"""A plan on the console, as JSON, and in files."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rsp_bench.cli.output.console import complain, err, log, out
from rsp_bench.cli.output.plan_tables import changes_table, plan_table
from rsp_bench.cli.output.tables import show
from rsp_bench.formats.calls.statuses import at_the_quay
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.formats.plans.writer import change_fields, place_on_quay, plan_text, plan_workbook
from rsp_bench.formats.reader import Reading
from rsp_bench.formats.targets import names_another_format, require_writable
from rsp_bench.problem.changes import changes
from rsp_bench.problem.check import check_visits, passed_counts, peak_use
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.errors import listing, plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES, shared_pools
from rsp_bench.problem.schedule import Visit, timetable
from rsp_bench.problem.waits import why_they_wait
from rsp_bench.report.text_table import duration, percent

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


def deliver(reading: Reading, result: "Result", output: Path | None, plot: Path | None, as_json: bool) -> None:
    instance = reading.instance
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
            show(plan_table(instance, visits))
            _show_changes(instance, visits)
        if result.feasible:
            _warn_of_waits_at_the_quay(reading, visits)
        if as_json and result.feasible:
            _warn_of_shortages(instance, visits)
        elif result.feasible:
            show_check(instance, visits)
            out.print(_status(result, _optimal(instance, visits)), soft_wrap=True)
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
            sum(each.for_equipment for each in why_they_wait(instance, visits)),
        )
        out.print(
            f"Ships wait {max(0, waiting - equipment):,.2f} h for {'room' if instance.geometry else 'a berth'} "
            f"and {equipment:,.2f} h for equipment"
        )
    width = len(f"{checked.cost:,.2f}")
    for kind in kinds_of_cost(instance):
        out.print(f"{kind.capitalize().replace('_', ' '):<15}{getattr(checked, kind):>{width},.2f}")
    out.print(f"Total cost     {checked.cost:,.2f}", style="bold")
    return True


def show_failure(name: str, error: BaseException) -> None:
    from rsp_bench.algorithms.plugin import users_traceback

    complain(f"{name} failed:\n{users_traceback(error)}")


def _show_changes(instance: Instance, visits: Sequence[Visit]) -> None:
    if changed := changes(instance, visits):
        show(changes_table(instance, changed))
    elif changed is not None:
        out.print("Beside the kept plan, nothing changed.\n")


def _warn_of_waits_at_the_quay(reading: Reading, visits: Sequence[Visit]) -> None:
    instance = reading.instance
    there = at_the_quay(reading.found.table) if reading.found.table else {}
    waiting = (v.ship for v in visits if v.start > instance.arrival[v.ship] + 1 / 120 and not instance.states[v.ship])
    ships = [ship for ship in waiting if ship in there]
    if ships:
        pins = " ".join(dict.fromkeys(there.values()))
        log.warning(
            f"the plan makes ships wait that the list says have berthed: "
            f"{listing((instance.names[ship] for ship in ships), most=5)}. "
            f"--now TIME keeps them there, and so does {pins}"
        )


def _warn_of_shortages(instance: Instance, visits: Sequence[Visit]) -> None:
    for warning in passed_counts(instance, visits):
        log.warning(warning)
    counts = instance.terminal.counts() if instance.terminal else {}
    if counts and counts.get("quay_cranes", 0) > counts["yard_cranes"]:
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


def _json(instance: Instance, result: "Result", visits: Sequence[Visit]) -> str:
    for_equipment = [each.for_equipment for each in why_they_wait(instance, visits)] if shared_pools(instance) else []
    schedule = [
        {
            "call": v.ship + 1,
            "ship": instance.names[v.ship],
            "berth": v.berth + 1,
            "speed": instance.speed_number(v.speed),
        }
        | {"arrival": float(instance.arrival[v.ship]), "start": v.start, "finish": v.finish}
        | ({"berth_name": instance.berth_name(v.berth)} if instance.berth_names else {})
        | place_on_quay(instance, v)
        | ({"equipment_wait": float(for_equipment[at])} if for_equipment else {})
        | ({"fixed": bool(instance.commitments.timed[v.ship])} if instance.commitments else {})
        for at, v in enumerate(visits)
    ]
    fields = {
        name: getattr(result, name)
        for name in ("algorithm", "cost", "lower_bound", "optimal", "evaluations", "seconds")
    }
    fields["lower_bound"] = None if result.lower_bound == math.inf else result.lower_bound
    if result.feasible and (instance.geometry or instance.commitments or instance.promises):
        checked = check_visits(instance, visits)
        fields |= {kind: getattr(checked, kind) for kind in kinds_of_cost(instance)}
    if result.feasible and (changed := changes(instance, visits)) is not None:
        fields["changes"] = [change_fields(instance, each, dated=False) for each in changed]
    return json.dumps(fields | {"schedule": schedule if result.feasible else []})


def _draw(instance: Instance, result: "Result", visits: Sequence[Visit], path: Path) -> None:
    from rsp_bench.report.plots.plans import Plan, plans_figure
    from rsp_bench.report.plots.style import rendered, styled

    title = f"{result.algorithm}: {result.cost:,.2f}" + f" ({_optimal(instance, visits)})" * result.optimal
    with styled([*instance.names, *instance.berth_names, title]):
        figure = plans_figure(instance, [Plan(title, visits)], roomy=True)
        write_file(path, rendered(figure, path.suffix.lower()[1:]))
