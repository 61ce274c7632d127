"""The ant colony system with and without pre-selection: Steps 1 to 6 of section 3.5."""

import math
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple, get_args

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.jit import kernel, step, without_dispatch
from rsp_bench.algorithms.core.ledger import UNLIMITED, BudgetSpent, Ledger, charge, offer, spent
from rsp_bench.algorithms.core.random_numbers import Stream, uniform
from rsp_bench.algorithms.sequence.ants.pheromone import Trails, evaporate, has_room, new_trails, reinforce, widened
from rsp_bench.algorithms.sequence.ants.preselection import reselect_speeds, starting_ship
from rsp_bench.algorithms.sequence.ants.transition import Ties, any_node, exploit, explore
from rsp_bench.algorithms.sequence.ants.waiting import Waiting, new_waiting, refill, remove, weigh
from rsp_bench.algorithms.sequence.data import (
    Indices,
    SequenceData,
    copy,
    first_free,
    new_path,
    pack,
    serve,
    unpack,
    vacate,
)
from rsp_bench.algorithms.sequence.fcfs import first_come
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.settings import Count, Settings, Share
from rsp_bench.problem.instance import Floats, Instance

_LEAST_COST = 1e-9  # pheromone is 1 / cost, and a cost can be 0
_LONG = 1_000_000  # steps of ants; a longer call needs a thread that keeps the time
_TIES = get_args(Ties)


class AcsParameters(Settings):
    q0: Share = Field(0.6, description="chance of the greedy choice (Eq. 33)")
    beta: float = Field(2, ge=0, le=20, description="weight of the heuristic (Eq. 33)")
    rho: Share = Field(0.9, description="local evaporation (Eq. 35)")
    epsilon: Share = Field(0.1, description="global reinforcement (Eq. 36)")
    ants: Annotated[Count, Field(le=limits.EVALUATIONS)] | None = Field(None, description="unset: ships × berths")
    min_gap: float = Field(1 / 60, ge=1e-6, le=1e3, description="least gap in Eq. 32, in hours")
    ties: Ties = Field("preferred", description="Eq. 33's ties: also random, random_berth, first, last")
    first_free_berth: bool = Field(False, description="always take the berth that frees first")
    reselect_every_ant: bool = Field(False, description="apply Eq. 30 to every ant's path")


class PacsParameters(AcsParameters):
    xi: Share = Field(0.9, description="chance of starting at an early ship (Eq. 31)")
    early_share: float = Field(0.25, gt=0, le=1, description="share of the ships that count as early")
    preselect_pheromone: bool = Field(True, description="apply Eq. 30 to the FCFS plan behind tau0")
    preselect_start: bool = Field(True, description="apply Eq. 31")
    preselect_speeds: bool = Field(True, description="apply Eq. 30 to each generation's best (Step 4)")


class Rules(NamedTuple):
    q0: float
    rho: float
    epsilon: float
    xi: float
    early_ships: int
    ants: int
    ties: int
    first_free_berth: bool
    reselect_every_ant: bool
    reselect_best: bool


class Workspace(NamedTuple):
    path: Indices
    generation_best: Indices
    trial: Indices
    free_at: Floats


def initial_pheromone(data: SequenceData, preselect: bool) -> float:
    """Step 1: τ0 = 1 / (ships × the cost of FCFS), section 3.2.2."""
    path, score = first_come(data, fast=False)
    if preselect:
        score = reselect_speeds(data, path, data.opens.copy())
    return 1 / (len(path) * max(score, _LEAST_COST))


@step
def _walk(
    data: SequenceData, rules: Rules, trails: Trails, waiting: Waiting, stream: Stream, space: Workspace
) -> float:
    """Steps 2 and 3: one ant builds a path. Returns its score."""
    path, free_at = space.path, space.free_at
    refill(waiting)
    vacate(data, free_at)
    here, score = 0, 0.0
    for at in range(len(path)):
        if at == 0:
            there = any_node(data, stream, starting_ship(stream, len(path), rules.early_ships, rules.xi))
        elif uniform(stream) < rules.q0:
            there = exploit(data, trails, waiting, stream, here, free_at, rules.ties)
        else:
            there = explore(data, trails, waiting, stream, here)
        ship, _, speed = unpack(there)
        if rules.first_free_berth:
            there = pack(ship, first_free(data, ship, free_at), speed)
        if at > 0:  # an ant never returns to a node, so updating now equals updating when the path is complete
            evaporate(trails, here, there, rules.rho)
        remove(waiting, ship)
        score += serve(data, there, free_at)
        path[at] = here = there
    return score


@step
def _with_better_speeds(data: SequenceData, path: Indices, score: float, space: Workspace) -> float:
    """Step 4: re-select the speeds, and keep them unless they are dearer."""
    copy(path, space.trial)
    reselected = reselect_speeds(data, space.trial, space.free_at)
    if reselected <= score:
        copy(space.trial, path)
    return min(score, reselected)


@kernel
def _generations(
    data: SequenceData,
    rules: Rules,
    trails: Trails,
    waiting: Waiting,
    stream: Stream,
    space: Workspace,
    ledger: Ledger,
    generations: int,
) -> tuple[int, float]:
    """Run generations, and return how many are left and the least score.

    It ends early when the budget is spent (Step 6) or the trails need room.
    """
    lowest = np.inf
    while generations and not spent(ledger) and has_room(trails, len(space.path)):
        least = np.inf
        for _ in range(rules.ants):
            score = _walk(data, rules, trails, waiting, stream, space)
            charge(ledger)
            if rules.reselect_every_ant:
                score = _with_better_speeds(data, space.path, score, space)
            if score < least:
                least = score
                copy(space.path, space.generation_best)
            if spent(ledger):
                break
        if rules.reselect_best:
            least = _with_better_speeds(data, space.generation_best, least, space)
        offer(ledger, space.generation_best, least)
        reinforce(trails, ledger.path, 1 / max(ledger.best[0], _LEAST_COST), rules.epsilon)  # Step 5
        generations, lowest = generations - 1, min(lowest, least)
    return generations, lowest


class Colony:
    """Ants that keep their pheromone. They reinforce the run's best plan, whoever has found it."""

    def __init__(self, run: SequenceRun, parameters: AcsParameters) -> None:
        data = run.data
        self._run = run
        self._parameters = parameters
        self._rules = _rules(run.instance, parameters)
        self._waiting = new_waiting(data.arrival, float(parameters.beta), parameters.min_gap)
        tau0 = initial_pheromone(data, getattr(parameters, "preselect_pheromone", False))
        self._trails = widened(new_trails(data.duration.shape, tau0))
        self._space = Workspace(new_path(data), new_path(data), new_path(data), data.opens.copy())
        self._kernel: Callable[..., tuple[int, float]] = _generations

    def run(self, generations: int = 1, **parameters: Any) -> float:
        """Run more generations, with these parameters changed from now on. Returns their lowest score."""
        if not (isinstance(generations, int | np.integer) and generations >= 1):
            raise InputError(f"generations should be a whole number from 1 up, but found {quote(generations)}")
        run = self._run
        generations = min(int(generations), UNLIMITED)
        with run.turn:
            if parameters:
                self._change(parameters)
            if self._kernel is _generations:  # this pays only over many calls, as a user's function makes them
                self._kernel = without_dispatch(_generations, *self._arguments(), 0)
            run.tick()
            if generations * self._rules.ants * run.instance.ships < _LONG:
                left, lowest = self.advance(generations)
            else:
                left, lowest = run.supervise(lambda: self.advance(generations))
        if left:
            raise BudgetSpent
        return lowest

    def advance(self, generations: int) -> tuple[int, float]:
        """Run so many generations. Returns how many of them the budget did not cover, and the lowest score."""
        left, lowest = self._kernel(*self._arguments(), generations)
        while left and not spent(self._run.ledger):
            self._trails = widened(self._trails)
            left, least = self._kernel(*self._arguments(), left)
            lowest = min(lowest, least)
        return left, lowest

    def _arguments(self) -> tuple[Any, ...]:
        run = self._run
        return run.data, self._rules, self._trails, self._waiting, run.stream, self._space, run.ledger

    def _change(self, changes: dict[str, Any]) -> None:
        if "preselect_pheromone" in changes:
            raise InputError("preselect_pheromone sets the first pheromone, so give it to evaluate.colony()")
        old = self._parameters
        new = old.parse(vars(old) | changes)
        if (new.beta, new.min_gap) != (old.beta, old.min_gap):
            weigh(self._waiting, self._run.data.arrival, float(new.beta), new.min_gap)
        self._rules = _rules(self._run.instance, new)
        self._parameters = new


def _rules(instance: Instance, parameters: AcsParameters) -> Rules:
    pacs = parameters if isinstance(parameters, PacsParameters) else None
    return Rules(
        q0=float(parameters.q0),
        rho=float(parameters.rho),
        epsilon=float(parameters.epsilon),
        xi=float(pacs.xi) if pacs and pacs.preselect_start else 0.0,
        early_ships=max(1, math.ceil(instance.ships * pacs.early_share - 1e-9)) if pacs else 1,
        ants=parameters.ants or instance.ships * instance.berths,
        ties=_TIES.index(parameters.ties),
        first_free_berth=parameters.first_free_berth,
        reselect_every_ant=parameters.reselect_every_ant,
        reselect_best=bool(pacs and pacs.preselect_speeds),
    )


def _search(run: SequenceRun, parameters: AcsParameters) -> None:
    Colony(run, parameters).advance(UNLIMITED)


_SPACE = {"q0": between(0.0, 1.0), "beta": between(1.0, 9.0), "rho": between(0.01, 1.0), "epsilon": between(0.01, 1.0)}
ACS = Algorithm("acs", "ACS", "Ant colony system: PACS without pre-selection", _search, AcsParameters, space=_SPACE)
PACS = Algorithm(
    "pacs",
    "PACS",
    "The paper's ant colony system with pre-selection",
    _search,
    PacsParameters,
    space=_SPACE | {"xi": between(0.0, 1.0)},
)
