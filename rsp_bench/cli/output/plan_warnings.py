"""What a feasible plan does that its planner may not want, and the option that prevents it."""

import math
from collections.abc import Iterator, Sequence

from rsp_bench.base.errors import listing, plural
from rsp_bench.formats.calls.statuses import at_the_quay
from rsp_bench.formats.reader import Parsed
from rsp_bench.planning.peaks import passed_counts
from rsp_bench.planning.slow_work import slow_work
from rsp_bench.planning.summary import state_in_words
from rsp_bench.planning.waits import NOTICEABLE, hours_waited
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit

_LONG_WAIT = 48  # hours
_WITH_A_GIVEN_SPEED = ("fcfs", "fcfs-fast")


def plan_warnings(parsed: Parsed, visits: Sequence[Visit], algorithm: str) -> Iterator[str]:
    yield from _waits_at_the_quay(parsed, visits)
    yield from check_warnings(parsed, visits)
    if not (terminal := parsed.found.terminal):  # a benchmark file, whose costs are given
        return
    yield from _long_waits(parsed, visits)
    if "stay_cost" not in terminal.model_fields_set and algorithm not in _WITH_A_GIVEN_SPEED:
        yield from _slow_work(parsed.instance, visits)


def check_warnings(parsed: Parsed, visits: Sequence[Visit]) -> Iterator[str]:
    """Warnings of the limits that the plan goes beyond, although it breaks no rule."""
    instance = parsed.instance
    yield from passed_counts(instance, visits)
    counts = instance.terminal.counts() if instance.terminal else {}
    if counts and counts.get("quay_cranes", 0) > counts["yard_cranes"]:
        yield f"{counts['quay_cranes']} quay cranes outnumber the {counts['yard_cranes']} yard cranes (Eq. 18)"
    over = {visit.ship: hours_waited(instance, visit) - parsed.day.longest_wait[visit.ship] for visit in visits}
    passing = sorted((ship for ship, hours in over.items() if hours > NOTICEABLE), key=lambda ship: -over[ship])
    if passing:
        worst = listing((f"{instance.names[ship][:40]} by {round(over[ship], 2):,g} h" for ship in passing), most=5)
        yield f"the longest wait that is set is passed: {worst}."


def _waits_at_the_quay(parsed: Parsed, visits: Sequence[Visit]) -> Iterator[str]:
    instance = parsed.instance
    found = parsed.found
    if not found.table or found.status_column is None:
        return
    there = at_the_quay(found.table, found.status_column)
    waiting = (v.ship for v in visits if hours_waited(instance, v) > NOTICEABLE and not instance.states[v.ship])
    if ships := [ship for ship in waiting if ship in there]:
        pins = " ".join(dict.fromkeys(there.values()))
        yield (
            f"the plan makes ships wait that the list says have berthed: "
            f"{listing((instance.names[ship] for ship in ships), most=5)}. "
            f"--now TIME keeps them there, and so does {pins}"
        )


def _long_waits(parsed: Parsed, visits: Sequence[Visit]) -> Iterator[str]:
    instance = parsed.instance
    long = []
    for visit in visits:
        hours = hours_waited(instance, visit)
        has_no_limit = math.isinf(parsed.day.longest_wait[visit.ship])
        if hours > _LONG_WAIT + NOTICEABLE and has_no_limit and not state_in_words(instance, visit.ship):
            long.append((hours, instance.names[visit.ship]))
    if long:
        hours, name = max(long)
        others = f", and {plural(len(long) - 1, 'other ship')} over {_LONG_WAIT} h" if len(long) > 1 else ""
        yield f"{name} waits {hours:,.1f} h{others}. --max-wait HOURS makes a search avoid such waits."


def _slow_work(instance: Instance, visits: Sequence[Visit]) -> Iterator[str]:
    if slow := list(slow_work(instance, visits)):
        visit, could_take = max(slow, key=lambda each: each.visit.finish - each.visit.start - each.could_take)
        others = f" The same goes for {plural(len(slow) - 1, 'other ship')}." if len(slow) > 1 else ""
        yield (
            f"{instance.names[visit.ship]} is worked for {visit.finish - visit.start:,.0f} h, and with equipment that "
            f"stands idle it would take {could_take:,.0f} h.{others} A ship's time alongside costs nothing "
            "unless the terminal file gives a stay_cost for each hour."
        )
