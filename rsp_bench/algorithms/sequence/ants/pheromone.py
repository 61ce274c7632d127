"""Pheromone (Eqs. 35, 36). Nearly every edge stays at τ0, so each node lists only its edges that differ."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.sequence.data import Indices, unpack
from rsp_bench.problem.instance import Floats

END = 0  # slot 0 holds no edge: it ends every list, and following[0] starts the list of spare slots


class Trails(NamedTuple):
    tau0: float
    first: Indices  # [s, b, h] the slot of the node's first edge
    following: Indices  # [slot] the slot of the next edge from the same node
    target: Indices  # [slot] the node that the edge leads to
    tau: Floats  # [slot]


def new_trails(shape: tuple[int, ...], tau0: float) -> Trails:
    return Trails(tau0, np.zeros(shape, np.uint32), np.zeros(1, np.uint32), np.zeros(1, np.uint32), np.zeros(1))


def widened(trails: Trails) -> Trails:
    """The same trails, with room for at least one more path."""
    old = len(trails.tau)
    extra = old + 4 * len(trails.first)
    following = np.concatenate([trails.following, np.arange(old + 1, old + extra + 1, dtype=np.uint32)])
    following[-1] = following[END]
    following[END] = old
    return trails._replace(
        following=following, target=np.pad(trails.target, (0, extra)), tau=np.pad(trails.tau, (0, extra))
    )


@step
def has_room(trails: Trails, edges: int) -> bool:
    slot = trails.following[END]
    while slot != END and edges > 0:
        slot, edges = trails.following[slot], edges - 1
    return edges == 0


@step
def _find(trails: Trails, here: int, there: int) -> tuple[np.uint32, np.uint32]:
    """The slot of an edge, END for one at τ0, and the slot before it in the list."""
    before, slot = np.uint32(END), trails.first[unpack(here)]
    while slot != END and trails.target[slot] != there:
        before, slot = slot, trails.following[slot]
    return slot, before


@step
def pheromone(trails: Trails, here: int, there: int) -> float:
    slot, _ = _find(trails, here, there)
    return trails.tau0 if slot == END else trails.tau[slot]


@step
def evaporate(trails: Trails, here: int, there: int, rho: float) -> None:
    """The local update, Eq. 35, in the form that leaves τ0 exactly τ0."""
    slot, before = _find(trails, here, there)
    if slot == END:
        return
    trails.tau[slot] = trails.tau0 + (1 - rho) * (trails.tau[slot] - trails.tau0)
    if trails.tau[slot] == trails.tau0:
        if before == END:
            trails.first[unpack(here)] = trails.following[slot]
        else:
            trails.following[before] = trails.following[slot]
        trails.following[slot], trails.following[END] = trails.following[END], slot


@step
def reinforce(trails: Trails, path: Indices, deposit: float, epsilon: float) -> None:
    """The global update, Eq. 36, along the best path."""
    for at in range(len(path) - 1):
        here, there = path[at], path[at + 1]
        slot, _ = _find(trails, here, there)
        if slot == END:
            slot = trails.following[END]
            trails.following[END], trails.following[slot] = trails.following[slot], trails.first[unpack(here)]
            trails.first[unpack(here)], trails.target[slot], trails.tau[slot] = slot, there, trails.tau0
        trails.tau[slot] = (1 - epsilon) * trails.tau[slot] + epsilon * deposit
