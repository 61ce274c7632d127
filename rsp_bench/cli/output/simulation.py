"""A simulation on the console, as JSON, and as a picture."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from rich import progress

from rsp_bench.base.errors import plural
from rsp_bench.base.files import write_file
from rsp_bench.cli.output.console import err, log, out
from rsp_bench.cli.output.tables import show
from rsp_bench.planning.waits import NOTICEABLE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.stats.ties import without_dust
from rsp_bench.report.text_table import Entry, Tabular, percent, plain
from rsp_bench.report.yardsticks import excess
from rsp_bench.simulation.study import BAD_CASE, Risk, Simulation, Study

_MOST_AT_RISK = 5


def run_with_progress(study: Study, visits: Sequence[Visit] | None) -> None:
    if visits is None:
        with err.status("Planning", spinner="line"):
            visits = study.first_plan()
    columns = progress.BarColumn(), progress.MofNCompleteColumn(), "scenarios", progress.TimeRemainingColumn()
    with progress.Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        task = bar.add_task("", total=study.count)
        for _ in study.run(visits):
            bar.advance(task)


def deliver(study: Study, plot: Path | None, as_json: bool) -> None:
    found = study.so_far()
    try:
        if plot:
            _draw(study, found, plot)
            log.info(f"Wrote {plot}")
    finally:  # a file that cannot be written must not cost the user the result
        if as_json:
            print(json.dumps(_fields(study.instance, found)), flush=True)
        else:
            _show(study, found)


def _title(study: Study, found: Simulation) -> str:
    trial = study.trial
    drawn = f"{plural(len(found.scenarios), 'scenario')} (late {trial.late:g} h, spread {trial.spread:g})"
    often = "at each event" if trial.every == "event" else f"every {trial.every or 0:g} h"
    plan = f"planned again {often}" if trial.every else "never planned again"
    return f"{'What happened' if found.observed else drawn}; {plan}"


def _show(study: Study, found: Simulation) -> None:
    instance = study.instance
    outcomes = found.scenarios
    show(_costs_table(study, found))
    if at_risk := most_at_risk(found, _MOST_AT_RISK):
        show(_risk_table(instance, at_risk, len(outcomes) > 1))
    mean = "On average, " if len(outcomes) > 1 else "In all, "
    if study.trial.every:
        out.print(f"{mean}the moves that planning again makes come to {fmean(each.moves for each in outcomes):,.4g}.")
    if move_cost := study.planned_move_cost:
        out.print(f"The planned cost includes {move_cost:,.2f} for moves, which a scenario leaves out.")
    if missed := fmean(each.missed_deadlines for each in outcomes):
        out.print(f"{mean}{missed:,.3g} of the calls finish after a deadline or a closing time.")
    if found.hindsight and found.hindsight.cost is not None:
        out.print(
            _hindsight(found.cost, found.hindsight.cost, found.hindsight.lower_bound or 0, found.hindsight.optimal)
        )
    if found.observed:
        out.print(f"This list had late {found.observed.late:.3g} h and spread {found.observed.spread:.2g}.")


def _costs_table(study: Study, found: Simulation) -> Tabular:
    def row(name: str, cost: float, hours: float) -> list[Entry]:
        return plain(name, f"{cost:,.2f}", f"{hours:,.1f}")

    rows = [
        row("Planned", found.planned_cost, found.planned_waiting_hours),
        row("Actual" if len(found.scenarios) == 1 else "Mean", found.cost, found.waiting_hours),
    ]
    note = ""
    if len(found.scenarios) > 1:
        figures = np.array([(each.cost, each.waiting_hours) for each in found.scenarios])
        rows.append(row("Bad case", *np.percentile(figures, BAD_CASE, axis=0)))
        rows.append(row("Worst", *figures.max(axis=0)))
        note = "One scenario in ten is worse than the bad case."
    return Tabular(_title(study, found), ["", "Cost", "Hours of waiting"], rows, note)


def most_at_risk(found: Simulation, most: int) -> list[Risk]:
    """Up to `most` calls that miss a deadline or wait longest beyond their plan, then up to `most` longest waits."""
    late = [each for each in found.calls if each.mean - each.planned > NOTICEABLE or each.missed_deadline]
    late.sort(key=lambda each: (-each.missed_deadline, each.planned - each.mean))
    waiting = sorted((each for each in found.calls if each.mean > NOTICEABLE), key=lambda each: -each.mean)
    return list(dict.fromkeys([*late[:most], *waiting[:most]]))


def _risk_table(instance: Instance, calls: Sequence[Risk], several: bool) -> Tabular:
    header = ["Ship", "Planned", "Mean" if several else "Actual", "Bad case", "Misses its deadline"]
    rows = [
        plain(instance.names[ship], *(f"{hours:.1f}" for hours in waits), f"{missed:.0%}")
        for ship, *waits, missed in calls
    ]
    table = Tabular("The calls most at risk: hours of waiting", header, rows)
    if not several:
        table = table.without("Bad case")
    if not any(each.missed_deadline for each in calls):
        table = table.without("Misses its deadline")
    return table


def _hindsight(cost: float, best: float, bound: float, optimal: bool) -> str:
    if not optimal:
        least = math.floor(bound * 100) / 100
        return f"In hindsight, the best plan found costs {best:,.2f}, and none can cost less than {least:,.2f}."
    above = f" What happened cost {percent(max(float(excess(cost, best)), 0), 1)} more." if without_dust(best) else ""
    return f"The optimum in hindsight costs {best:,.2f}.{above}"


def _fields(instance: Instance, found: Simulation) -> dict[str, Any]:
    def picked(source: object, *names: str) -> dict[str, Any]:
        return {name: getattr(source, name) for name in names}

    calls = [
        {"call": each.ship + 1, "ship": instance.names[each.ship], "planned_wait": each.planned}
        | {"mean_wait": each.mean, "bad_case_wait": each.bad_case, "missed_deadline": each.missed_deadline}
        for each in found.calls
    ]
    if len(found.scenarios) == 1:
        only = found.scenarios[0]
        for ship, (berth, speed, start, position, _) in enumerate(only.placements.tolist()):
            calls[ship] |= {"berth": berth + 1, "speed": instance.speed_number(speed)}
            if instance.geometry:
                calls[ship]["position"] = position
            calls[ship] |= {"arrival": only.arrival.item(ship), "start": start, "finish": only.finish.item(ship)}
    fields = picked(found, "planned_cost", "planned_waiting_hours", "cost", "waiting_hours")
    fields["scenarios"] = [
        picked(each, "cost", "waiting_hours", "moves", "missed_deadlines") for each in found.scenarios
    ]
    fields["calls"] = calls
    if instance.epoch:
        fields["hour_0"] = instance.epoch.isoformat()
    if found.hindsight and found.hindsight.feasible:
        fields["hindsight"] = picked(found.hindsight, "cost", "lower_bound", "optimal")
    return fields | (found.observed._asdict() if found.observed else {})


def _draw(study: Study, found: Simulation, path: Path) -> None:
    from rsp_bench.report.plots.delays import Waits, delays_figure
    from rsp_bench.report.plots.style import rendered, styled

    names = study.instance.names
    waits = [Waits(names[each.ship], each.planned, each.mean, each.bad_case) for each in most_at_risk(found, 12)]
    marks = {"Planned": found.planned_cost}
    if found.hindsight and found.hindsight.lower_bound is not None and found.hindsight.feasible:
        marks["Optimum in hindsight" if found.hindsight.optimal else "Bound in hindsight"] = found.hindsight.lower_bound
    with styled(names):
        figure = delays_figure(_title(study, found), [each.cost for each in found.scenarios], marks, waits)
        write_file(path, rendered(figure, path.suffix.lower()[1:]))
