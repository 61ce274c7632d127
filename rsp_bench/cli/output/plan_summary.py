"""The lines under a plan: its summary, its costs, and how good it is."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from rsp_bench.base.errors import plural
from rsp_bench.cli.output.console import out
from rsp_bench.formats.best_known import Known
from rsp_bench.planning.peaks import passed_counts, peak_use
from rsp_bench.planning.summary import Summary, costs_as_it_stands
from rsp_bench.planning.waits import hours_waited, why_they_wait
from rsp_bench.problem.check import Check
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.deviations import reach
from rsp_bench.report.effort import busy_cores
from rsp_bench.report.stats.ties import without_dust
from rsp_bench.report.text_table import duration, percent
from rsp_bench.report.yardsticks import excess
from rsp_bench.standard.best_plans import best_plan_of

if TYPE_CHECKING:
    from rsp_bench.algorithms.core.algorithm import Result


def show_summary(instance: Instance, visits: Sequence[Visit], checked: Check) -> None:
    """Print a plan's summary and costs. Only a feasible plan has the line "Total cost", which scripts look for."""
    if checked.cost is not None:
        out.print("\n".join([*summary_in_words(instance, visits), *_equipment(instance, visits)]), soft_wrap=True)
        costs = {kind: getattr(checked, kind) for kind in kinds_of_cost(instance)}
        _show_costs(costs, "Total cost", checked.cost)
    elif visits:
        out.print("As it stands, although it cannot be worked:", style="bold")
        out.print("\n".join(summary_in_words(instance, visits)), soft_wrap=True)
        if would_be := costs_as_it_stands(instance, visits):
            _show_costs(would_be, "It would cost", sum(would_be.values()))
        else:
            out.print("It has no cost, since not every call has one possible place and speed.")


def summary_in_words(instance: Instance, visits: Sequence[Visit]) -> Iterator[str]:
    summary = Summary.of(instance, visits)
    ships = f"{summary.on_arrival:,} of {plural(len(visits), 'ship')}"
    places = f"{instance.kind} is" if instance.berths == 1 else f"{instance.kind}s are"
    yield f"Berthed on arrival: {ships}. The {places} {summary.occupancy:.0%} occupied."
    if summary.on_arrival < len(visits):
        longest = instance.names[max(visits, key=lambda visit: hours_waited(instance, visit)).ship]
        yield f"Waiting: {summary.waiting_hours:,.2f} h in all, and {summary.longest_wait:,.2f} h at most ({longest})."


def _equipment(instance: Instance, visits: Sequence[Visit]) -> Iterator[str]:
    if instance.pools:
        waits = why_they_wait(instance, visits)
        waiting = sum(each.hours for each in waits)
        equipment = sum(each.for_equipment for each in waits)
        place = "room" if instance.geometry else "a berth"
        yield f"Ships wait {max(0, waiting - equipment):,.2f} h for {place} and {equipment:,.2f} h for equipment"
    if peak := peak_use(instance, visits):
        yield "At the peak: " + ", ".join(f"{used} {name}" for used, name in zip(peak, RESOURCE_NAMES, strict=True))


def _show_costs(costs: Mapping[str, float], label: str, total: float) -> None:
    width = len(f"{total:,.2f}")
    for kind, cost in costs.items():
        out.print(f"{kind.capitalize().replace('_', ' '):<15}{cost:>{width},.2f}")
    out.print(f"{label:<15}{total:,.2f}", style="bold")


def optimal_in_words(instance: Instance, visits: Sequence[Visit]) -> str:
    return "optimal without the limits on equipment" if passed_counts(instance, visits) else "optimal"


def how_good(instance: Instance, visits: Sequence[Visit], result: "Result") -> str:
    effort = f"{result.algorithm}, {duration(result.seconds)}"
    found = f"Found with {plural(result.evaluations, 'evaluation')} ({effort})."
    if result.processor_seconds is not None:
        found += " The evaluations are only declared."
        if cores := busy_cores(result.seconds, result.processor_seconds):
            found += f" The program kept {cores:.1f} cores busy."
    if result.optimal:
        return f"This plan is {optimal_in_words(instance, visits)} ({effort}). No plan costs less."
    if not (result.cost and without_dust(result.cost)):
        return f"{found} No plan costs less."
    if shipped := best_plan_of(instance.digest):
        return f"{_beside_the_best_known(result.cost, shipped.known, result.lower_bound or 0)}\n{found}"
    if result.lower_bound is None:
        return f"A cheaper plan may exist. This algorithm does not say how much cheaper.\n{found}"
    if not without_dust(result.lower_bound):
        return f"A cheaper plan may exist. How much cheaper is not known: the lower bound is 0.\n{found}"
    bound = math.floor(result.lower_bound * 100) / 100
    return (
        f"A cheaper plan may exist, but it would save no more than {result.cost - bound:,.2f}.\n"
        f"At most {percent(float(excess(result.cost, result.lower_bound)))} above the optimum: "
        f"no plan costs less than {bound:,.2f} ({effort})."
    )


def _beside_the_best_known(cost: float, known: Known, own_bound: float) -> str:
    is_optimum = known.bound == known.best
    best = f"the {'optimum' if is_optimum else 'best-known cost'}, {known.best:,.12g}"
    verbs = {"beaten": "beats", "equalled": "reaches", "": f"is {percent(float(excess(cost, known.best)))} above"}
    said = f"This plan {verbs[reach(cost, known)]} {best}."
    return said if is_optimum else f"{said} No plan costs less than {max(own_bound, known.bound or 0):,.12g}."
