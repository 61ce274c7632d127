"""A plan, and what changed in it, as tables."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from rsp_bench.problem.alongside import far_end, gang
from rsp_bench.problem.changes import Change
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES, crews
from rsp_bench.problem.schedule import Visit
from rsp_bench.problem.waits import why_they_wait
from rsp_bench.report.text_table import Tabular, plain

_HALF_A_YEAR = 183 * 24  # hours


def plan_table(instance: Instance, visits: Sequence[Visit]) -> Tabular:
    epoch, quay, commitments = instance.epoch, instance.geometry, instance.commitments
    with_years = max(visit.finish for visit in visits) > _HALF_A_YEAR
    on_rail = bool(quay and quay.cranes.any())
    crew, fixed = [] if on_rail else crews(instance), bool(commitments and commitments.timed.any())

    def time(hours: float) -> str:
        return f"{instance.clock.date(hours + 1 / 120):{'%Y-' * with_years}%m-%d %H:%M}" if epoch else f"{hours:.2f}"

    def column(shown: object, text: Callable[[Visit], str]) -> list[str]:
        return list(map(text, visits)) if shown else []

    columns = {
        "Ship": column(True, lambda visit: instance.names[visit.ship]),
        instance.kind.title(): column(not quay or instance.berths > 1, lambda visit: instance.berth_name(visit.berth)),
        "Position": column(quay, lambda visit: f"{visit.position:g}-{far_end(instance, visit):g}"),
        "Cranes": column(on_rail, lambda visit: _cranes(instance, visit)),
        "Speed": column(instance.speeds > 1 or crew, lambda visit: str(instance.speed_number(visit.speed))),
        "Waits": column(True, lambda visit: f"{visit.start - instance.arrival[visit.ship]:.2f}"),
        "For crew": [f"{each.for_equipment:.2f}" for each in why_they_wait(instance, visits)] if instance.pools else [],
        "Start": column(True, lambda visit: time(visit.start)),
        "Finish": column(True, lambda visit: time(visit.finish)),
        "Crew": column(crew, lambda visit: "/".join(map(str, crew[visit.speed]))),
        "Fixed": column(fixed, lambda visit: "yes" if commitments and commitments.timed[visit.ship] else ""),
    }
    shown = {name: texts for name, texts in columns.items() if texts}
    note = "Waits are hours." if epoch else "Times are hours."
    note = f"Dates are month-day, from {epoch:%Y-%m-%d}; waits are hours." if epoch and not with_years else note
    note += f" For crew: the part of the wait in which the {'place' if quay else 'berth'} was free." * bool(
        instance.pools
    )
    note += f" Crew: {' / '.join(RESOURCE_NAMES)}." * bool(crew)
    note += " Fixed: pinned, or started by now." * fixed
    rows = [plain(*row) for row in zip(*shown.values(), strict=True)]
    return Tabular(f"{instance.kind.title()} plan", list(shown), rows, note)


def _cranes(instance: Instance, visit: Visit) -> str:
    first, cranes = (visit.first_crane or 0) + 1, gang(instance, visit)
    return "" if not cranes else str(first) if cranes == 1 else f"{first}-{first + cranes - 1}"


def changes_table(instance: Instance, changed: Sequence[Change]) -> Tabular:
    def place(visit: Visit | None) -> str:
        if not (visit and instance.geometry):
            return instance.berth_name(visit.berth) if visit else ""
        return f"{instance.berth_name(visit.berth)} " * (instance.berths > 1) + f"{visit.position:g}"

    def row(change: Change) -> list[str]:
        moved = change.kind in ("moved", "new")
        shift = "" if math.isnan(change.later) or abs(change.later) < 0.005 else f"{change.later:+.2f} h"
        return [change.name, change.kind, place(change.old) * moved, place(change.new) * moved, shift]

    words = {"later": "later", "earlier": "earlier", "speed": "at another speed"}
    counts = ", ".join(f"{count} {words.get(kind, kind)}" for kind, count in Counter(c.kind for c in changed).items())
    return Tabular(
        f"What changed: {counts}", ["Ship", "Change", "From", "To", "Start"], [plain(*row(c)) for c in changed]
    )
