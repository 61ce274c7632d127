"""How a new plan differs from the kept one."""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple

from rsp_bench.planning.waits import NOTICEABLE
from rsp_bench.problem.commitments import State
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, placed_visits

Kind = Literal["moved", "later", "earlier", "speed", "new", "dropped"]
Reason = Literal["late", "waits", "sailed", "dropped"]

_KINDS: tuple[Kind, ...] = ("moved", "later", "earlier", "speed", "new", "dropped")


class Change(NamedTuple):
    """How one call differs from the kept plan. A call that moved may also start at another time."""

    kind: Kind
    name: str
    old: Visit | None
    new: Visit | None
    reason: Reason | None = None

    @property
    def later(self) -> float:
        """The hours by which the call starts later than it did. NaN unless both plans give it a start."""
        return self.new.start - self.old.start if self.old and self.new else float("nan")


def changes(instance: Instance, visits: Sequence[Visit]) -> list[Change] | None:
    """The changes from the kept plan, by kind and then in the order of the visits. None if there is no kept plan."""
    commitments = instance.commitments
    if not (commitments and (commitments.has_kept_plan or commitments.dropped)):
        return None
    plan = commitments.kept_plan
    kept = placed_visits(instance, plan, (visit.ship for visit in visits if plan["berth"][visit.ship] >= 0))
    found = [
        Change("dropped", name, None, None, "sailed" if sailed else "dropped")
        for name, sailed in zip_longest(commitments.dropped, commitments.sailed)
    ]
    for visit in visits:
        old = kept.get(visit.ship)
        if kind := _kind(old, visit):
            found.append(Change(kind, instance.names[visit.ship], old, visit, _reason(instance, old, visit)))
    return sorted(found, key=lambda change: _KINDS.index(change.kind))


def _reason(instance: Instance, old: Visit | None, new: Visit) -> Reason | None:
    """Why the call starts later, if it does. A ship that is late and then waits has the reason that explains more."""
    if not old:
        return None
    later = new.start - old.start
    if math.isnan(later) or later <= NOTICEABLE:  # a kept plan need not give a start
        return None
    has_started = instance.states[new.ship] != State.NOT_IN
    return "late" if has_started or instance.arrival[new.ship] - old.start >= later / 2 else "waits"


def _kind(old: Visit | None, new: Visit) -> Kind | None:
    if not old:
        return "new"
    if new.berth != old.berth or abs(new.position - old.position) > POSITION_TOLERANCE:
        return "moved"
    if abs(new.start - old.start) > NOTICEABLE:
        return "later" if new.start > old.start else "earlier"
    return "speed" if old.speed not in (-1, new.speed) else None
