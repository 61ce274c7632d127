"""A span of time, cut out of a plan. The ships within it may move, and those that reach into it stand still."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.placement.data import PlacementData, Records, chosen, finishes, scores
from rsp_bench.algorithms.placement.search.layout import NODE
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints
from rsp_bench.problem.schedule import HAIR


class Span(NamedTuple):
    begin: float
    end: float
    quays: Ints


class Hours(NamedTuple):
    longest: float  # that a node can stay
    end: float  # by which a movable ship must finish


class Window(NamedTuple):
    """A part of a plan. Its nodes are the movable ships, then the other ships, then the closures."""

    data: PlacementData  # of the movable ships
    nodes: Records
    ships: Ints  # by node, the ship's number in the whole plan
    hours: Hours

    def apply(self, nodes: Records, plan: Placements) -> None:
        """Write the nodes' places into the plan.

        A ship's first crane is halfway between its lowest and highest, which leaves room on both sides.
        """
        ships = nodes[: len(self.ships)]
        for name in ("berth", "speed", "start", "position"):
            plan[name][self.ships] = ships[name]
        plan["first_crane"][self.ships] = (ships["low_crane"] + ships["high_crane"]) // 2 * (ships["gang"] > 0)


def cut_out(data: PlacementData, plan: Placements, span: Span) -> Window:
    finish = finishes(data, plan)
    closures = data.closures
    reaching = (finish > span.begin) & (plan["start"] < span.end) & np.isin(plan["berth"], span.quays)
    within = reaching & (plan["start"] >= span.begin) & (finish <= span.end)
    movable = np.flatnonzero(within & (data.ships["fact"] == 0))
    ships = np.concatenate([movable, np.setdiff1d(np.flatnonzero(reaching), movable)])
    closures = closures[(closures["finish"] > span.begin) & (closures["start"] < span.end)]
    closures = closures[np.isin(closures["berth"], span.quays)]
    nodes = np.concatenate([_ship_nodes(data.only(ships), plan[ships], ~within[ships]), _closure_nodes(closures)])

    part = data.only(movable)
    part.ships["least"] += part.ships["wait_rate"] * (span.begin - part.fits["earliest"].max(axis=1)).clip(0)
    part.fits["earliest"] = np.maximum(part.fits["earliest"], span.begin)
    part.fits["cheapest"][:, np.setdiff1d(np.arange(len(data.cranes)), span.quays)] = np.inf
    part.ships["least"][np.isinf(part.ships["least"])] = 0
    longest = max((nodes["finish"] - nodes["start"]).max(initial=0), part.fits["longest"].max(initial=0))
    return Window(part, nodes, ships, Hours(float(longest), span.end + HAIR))


def _ship_nodes(data: PlacementData, plan: Placements, still: np.ndarray) -> Records:
    nodes = np.zeros(len(plan), NODE)
    fits, modes = chosen(data, plan)
    for name in ("berth", "speed", "start", "position"):
        nodes[name] = plan[name]
    for name in ("width", "preferred", "away_rate", "kept", "move_cost"):
        nodes[name] = fits[name]
    nodes["finish"] = plan["start"] + modes["hours"]
    nodes["gang"] = modes["gang"]
    nodes["lowest"], nodes["highest"] = (np.where(still, plan["position"], fits[end]) for end in ("lowest", "highest"))
    nodes["lowest_crane"] = np.where(still, plan["first_crane"], 0)
    nodes["highest_crane"] = np.where(still, plan["first_crane"], data.cranes[plan["berth"]] - modes["gang"])
    nodes["stay_score"], nodes["place_cost"] = scores(data, plan)
    return nodes


def _closure_nodes(closures: Records) -> Records:
    nodes = np.zeros(len(closures), NODE)
    for name in closures.dtype.names or ():
        nodes[name] = closures[name]
    nodes["lowest"] = closures["position"]
    nodes["highest"] = closures["position"]
    nodes["speed"] = -1
    return nodes
