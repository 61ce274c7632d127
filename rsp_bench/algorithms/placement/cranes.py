"""Numbers for the cranes of a plan whose times and positions are settled."""

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.placement.data import PlacementData, Records, chosen, clamp, record
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints
from rsp_bench.problem.schedule import HAIR

_HULL = record("start finish position", "berth gang first highest")


def numbered(data: PlacementData, plan: Placements, wished: Ints) -> Placements:
    """The plan with each first crane as near to the wished one as the others allow.

    A ship whose wish is below 0 gets the crane that goes with its position.
    """
    plan = plan.copy()
    ships = np.flatnonzero(plan["berth"] >= 0)
    ships = ships[np.argsort(plan["position"][ships], kind="stable")]
    fits, modes = chosen(data.only(ships), plan[ships])
    hulls = np.zeros(len(ships), _HULL)
    for name in ("start", "position", "berth"):
        hulls[name] = plan[name][ships]
    hulls["finish"] = hulls["start"] + modes["hours"]
    hulls["gang"] = modes["gang"]
    hulls["highest"] = data.cranes[hulls["berth"]] - modes["gang"]
    along = hulls["position"] / np.maximum(data.extent[hulls["berth"]] - fits["width"], HAIR)
    hulls["first"] = np.where(wished[ships] < 0, np.rint(along * hulls["highest"]), wished[ships])
    _number(hulls)
    plan["first_crane"][ships] = hulls["first"]
    return plan


@step
def _side_by_side(hulls: Records, lower: int, upper: int) -> bool:
    one, other = hulls[lower], hulls[upper]
    meet = one["start"] < other["finish"] - HAIR and other["start"] < one["finish"] - HAIR
    return meet and one["berth"] == other["berth"] and one["position"] < other["position"]  # facts may overlap


@kernel
def _number(hulls: Records) -> None:
    """Settle the first crane of each hull. The hulls are in order of position.

    If the cranes do not suffice, each block still lies on the rail.
    """
    for lower in range(len(hulls) - 1, -1, -1):
        it = hulls[lower]
        for upper in range(lower + 1, len(hulls) if it["gang"] else 0):
            if _side_by_side(hulls, lower, upper):
                it["highest"] = min(it["highest"], hulls[upper]["highest"] - it["gang"])
    for upper in range(len(hulls)):
        it = hulls[upper]
        for lower in range(upper if it["gang"] else 0):
            if _side_by_side(hulls, lower, upper):
                it["first"] = max(it["first"], hulls[lower]["first"] + hulls[lower]["gang"])
        it["first"] = clamp(it["first"], 0, it["highest"])
