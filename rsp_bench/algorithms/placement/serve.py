"""Ships served in a given order, each at the first time at which there is room for it. No ship is moved again."""

from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger
from rsp_bench.algorithms.placement.crews import has_crew
from rsp_bench.algorithms.placement.data import PlacementData, Records, place_cost, stay_score
from rsp_bench.algorithms.placement.room import (
    Boxes,
    Refusals,
    add_box,
    best_place,
    clear,
    first_after,
    first_hope,
    gather,
    new_boxes,
    new_refusals,
    note_refusal,
)
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Floats, Ints

_GRACE = 0.5  # seconds beyond the time limit, after which the remaining ships are served in a hurry


class Service(NamedTuple):
    data: PlacementData
    boxes: Boxes
    refusals: Refusals
    closures: Records  # by finish, in which order boxes are quickest to add
    last_start: Floats  # by queue
    speeds: Ints  # [s, q] for the ships that wish for none; -1 leaves it open
    haste: float
    now: Floats  # one value, which another thread keeps
    hurry_at: float


def new_service(
    data: PlacementData, speeds: Ints | None = None, haste: float = 0.0, ledger: Ledger | None = None
) -> Service:
    """The working space for serving ships.

    With `haste`, a ship counts each hour of its stay as so many hours of waiting, which it may cause to others.
    """
    boxes = new_boxes(len(data.closures) + len(data.ships))
    speeds = np.full(data.fits.shape, -1) if speeds is None else speeds
    clock = (ledger.now, float(ledger.deadline[0]) + _GRACE) if ledger else (np.zeros(1), np.inf)
    closures = data.closures[np.argsort(data.closures["finish"], kind="stable")]
    return Service(data, boxes, new_refusals(data), closures, np.zeros(len(data.cranes)), speeds, haste, *clock)


def serve(data: PlacementData, order: Ints, wishes: Placements, **options: Any) -> Placements:
    """The plan in which each ship gets what it wishes for, but for its start, and the cheapest of what it leaves open.

    Facts come first whatever the order, and may leave nothing open. The options are those of new_service().
    """
    plan = wishes.copy()
    serve_all(new_service(data, **options), np.ascontiguousarray(order), plan)
    return plan


@kernel
def serve_all(service: Service, order: Ints, plan: Placements) -> None:
    data = service.data
    clear(service.boxes)
    for quay, speed in np.ndindex(service.refusals.noted.shape):
        service.refusals.noted[quay, speed], service.last_start[quay] = 0, 0.0
    for closure in service.closures:
        box = add_box(service.boxes, closure["start"], closure["finish"])
        box["position"], box["width"], box["berth"] = closure["position"], closure["width"], closure["berth"]
    for ship in order:
        if data.ships[ship]["fact"]:
            fit = data.fits[ship, plan[ship]["berth"]]
            plan[ship]["start"], plan[ship]["position"] = fit["earliest"], fit["lowest"]
            _put_down(service, ship, plan[ship])
    for ship in order:
        if not data.ships[ship]["fact"]:
            _choose(service, ship, plan[ship])
            _put_down(service, ship, plan[ship])
            queue = _queue(data, plan[ship]["berth"])
            service.last_start[queue] = max(service.last_start[queue], plan[ship]["start"])


@step
def _queue(data: PlacementData, quay: int) -> int:
    """The number of the quay's queue. Quays that share a pool have one queue."""
    return 0 if len(data.pool) else quay


@step
def _put_down(service: Service, ship: int, it: Any) -> None:
    mode = service.data.modes[ship, it["berth"], it["speed"]]
    box = add_box(service.boxes, it["start"], it["start"] + mode["hours"])
    box["position"], box["width"] = it["position"], service.data.fits[ship, it["berth"]]["width"]
    box["berth"], box["speed"] = it["berth"], it["speed"]
    box["first_crane"], box["gang"] = it["first_crane"], mode["gang"]


@step
def _in_a_hurry(service: Service) -> bool:
    return service.now[0] >= service.hurry_at


@step
def _choose(service: Service, ship: int, it: Any) -> None:
    """Fill in what the placement leaves open, and its start. In a hurry, ships take the quays in turn."""
    data, best, (quays, speeds) = service.data, np.inf, service.data.modes.shape[1:]
    wished_quay, wished_speed, wish = it["berth"], it["speed"], (it["position"], it["first_crane"])
    hurried = _in_a_hurry(service)
    for number, pace in np.ndindex(quays, speeds):
        quay, speed = ((ship + number) % quays, speeds - 1 - pace) if hurried else (number, pace)
        fit, mode = data.fits[ship, quay], data.modes[ship, quay, speed]
        asked = wished_speed if wished_speed >= 0 else service.speeds[ship, quay]
        wanted = (speed == asked if asked >= 0 else mode["worthwhile"] > 0) and (wished_quay < 0 or quay == wished_quay)
        if wanted and mode["hours"] < np.inf and _score(service, ship, mode, fit["earliest"]) < best:
            start, position, crane = _first_room(service, ship, quay, speed, wish, best)
            score = _score(service, ship, mode, start) + place_cost(fit, position)
            if crane >= 0 and score < best:
                best, it["berth"], it["speed"] = score, quay, speed
                it["start"], it["position"], it["first_crane"] = start, position, crane
        if best < np.inf and _in_a_hurry(service):
            break


@step
def _score(service: Service, ship: int, mode: Any, start: float) -> float:
    it = service.data.ships[ship]
    return stay_score(it, mode, start, service.data.ceiling) + service.haste * it["wait_rate"] * mode["hours"]


@step
def _first_room(
    service: Service, ship: int, quay: int, speed: int, wish: Any, limit: float
) -> tuple[float, float, int]:
    """The ship's first start, position and first crane there; the crane is -1 if no room scores below the limit.

    In a hurry, a ship that finds no room at once goes to the end of the queue, and looks for no gap before it.
    """
    data, boxes = service.data, service.boxes
    fit, mode = data.fits[ship, quay], data.modes[ship, quay, speed]
    hope = start = first_hope(service.refusals, quay, speed, fit["width"], mode["hours"], fit["earliest"])
    position, crane, end_of_queue = 0.0, -1, service.last_start[_queue(data, quay)]
    while start < np.inf and _score(service, ship, mode, start) < limit:
        finish = start + mode["hours"]
        leaves = gather(boxes, first_after(boxes, start), finish, quay, len(data.pool) > 0)
        position, crane = best_place(data, boxes, quay, fit, mode["gang"], wish)
        if crane >= 0 and has_crew(data, boxes.all, boxes.beside[: boxes.tally[0]["beside"]], speed, start, finish):
            break
        start, crane = max(leaves, end_of_queue) if _in_a_hurry(service) else leaves, -1
    if start > hope and np.isnan(wish[0]) and wish[1] < 0 and fit["lowest"] < fit["highest"]:  # it tried everywhere
        note_refusal(service.refusals, quay, speed, (fit["width"], mode["hours"], fit["earliest"], start))
    return start, position, crane
