"""What solve and check print with --json."""

import json
import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from rsp_bench.formats.plans.writer import change_fields, place_on_quay
from rsp_bench.formats.reader import Parsed
from rsp_bench.planning.changes import changes
from rsp_bench.planning.course import Course
from rsp_bench.planning.summary import Summary
from rsp_bench.planning.waits import Wait, why_they_wait
from rsp_bench.problem.check import Check, check_visits
from rsp_bench.problem.commitments import State
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import shared_pools
from rsp_bench.problem.schedule import Visit

if TYPE_CHECKING:
    from rsp_bench.algorithms.core.algorithm import Result


def solve_json(parsed: Parsed, result: "Result", visits: Sequence[Visit]) -> str:
    instance = parsed.instance
    fields = {
        name: getattr(result, name)
        for name in ("algorithm", "cost", "lower_bound", "optimal", "evaluations", "seconds")
    }
    fields["lower_bound"] = None if result.lower_bound == math.inf else result.lower_bound
    if result.processor_seconds is not None:
        fields |= {"evaluations_declared": True, "processor_seconds": result.processor_seconds}
    if not result.feasible:
        return json.dumps(fields | {"summary": None, "schedule": []})
    if instance.geometry or instance.commitments or instance.promises:
        fields |= _costs(instance, check_visits(instance, visits))
    if (changed := changes(instance, visits)) is not None:
        fields["changes"] = [change_fields(instance, each, dated=False) for each in changed]
    fields["summary"] = Summary.of(instance, visits)._asdict()
    return json.dumps(fields | {"schedule": list(_schedule(instance, visits, parsed.day.history.courses))})


def check_json(instance: Instance, visits: Sequence[Visit], checked: Check) -> str:
    fields = {"cost": checked.cost} | (_costs(instance, checked) if checked.feasible else {})
    return json.dumps(fields | {"violations": checked.violations, "summary": Summary.of(instance, visits)._asdict()})


def _costs(instance: Instance, checked: Check) -> dict[str, float]:
    return {kind: getattr(checked, kind) for kind in kinds_of_cost(instance)}


def _schedule(instance: Instance, visits: Sequence[Visit], courses: Sequence[Course]) -> Iterator[dict[str, Any]]:
    has_pools = bool(shared_pools(instance))
    fixed = instance.commitments.timed.tolist() if instance.commitments else None
    for visit, wait in zip(visits, why_they_wait(instance, visits), strict=True):
        ship, berth, speed, start, finish = visit
        fields = _call(instance, ship)
        fields |= {"berth": berth + 1, "speed": instance.speed_number(speed)}
        fields |= {"arrival": float(instance.arrival[ship]), "start": start, "finish": finish}
        if instance.berth_names:
            fields["berth_name"] = instance.berth_name(berth)
        fields |= place_on_quay(instance, visit)
        if has_pools:
            fields["equipment_wait"] = float(wait.for_equipment)
        if wait.cause:
            fields["waits_for"] = _waits_for(instance, wait)
        if fixed:
            fields |= {"fixed": fixed[ship], "state": State(instance.states[ship]).words}
        if courses[ship].is_fixed:
            fields["sources"] = courses[ship].sources._asdict()
        yield fields


def _call(instance: Instance, ship: int) -> dict[str, Any]:
    return {"call": ship + 1, "ship": instance.names[ship]}


def _waits_for(instance: Instance, wait: Wait) -> dict[str, Any]:
    return {"cause": wait.cause} | (_call(instance, wait.behind.ship) if wait.behind else {})
