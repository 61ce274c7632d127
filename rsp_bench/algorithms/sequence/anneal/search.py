"""The `anneal` algorithm: its start, its temperatures, and the choice of neighbourhood."""

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.ledger import UNLIMITED, charge, spent
from rsp_bench.algorithms.core.speeds import worthwhile
from rsp_bench.algorithms.sequence.anneal.cooling import Cooling
from rsp_bench.algorithms.sequence.anneal.dispatch import dispatch
from rsp_bench.algorithms.sequence.anneal.over_berths import anneal_berths
from rsp_bench.algorithms.sequence.anneal.over_order import anneal_order
from rsp_bench.algorithms.sequence.anneal.over_paths import anneal_paths
from rsp_bench.algorithms.sequence.data import berth_classes
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Settings, Share

_HOTTER_OVER_BERTHS = 4  # a ship at the wrong berth holds up all those behind it, so the barriers are higher
_HOTTER_IF_PRICED, _LESS_COLD_IF_PRICED = 1.5, 3  # so does a ship at the wrong speed
_COOLINGS_IF_PRICED = 3  # a single one can settle on the wrong mix of speeds, however long it takes


class AnnealParameters(Settings):
    hot: float = Field(0.2, ge=1e-9, le=1e3, description="first temperature, in waiting costs of a mean stay")
    cold: float = Field(0.02, ge=1e-9, le=1e3, description="last temperature, in the same unit")
    speed_moves: Share = Field(0.7, description="share of moves that change a speed, where speed is a real choice")


def anneal(run: SequenceRun, parameters: AnnealParameters) -> None:
    data = run.data
    ledger = run.ledger
    if spent(ledger):
        return
    start = run.plan_of(run.start) if run.start else dispatch(data)[0]
    charge(ledger)
    run.offer(start)

    # A move typically makes one ship wait for one more stay, or buys another speed or berth.
    options = worthwhile(run.instance)
    waiting = data.wait_rate.mean() * data.duration.min(axis=(1, 2)).mean()
    unit = float(waiting or data.handling_cost[options].mean() or 1.0)
    alike = not berth_classes(data).any() and np.isinf(data.due).all()
    priced = bool((options.sum(axis=2) > 1).any())  # some ship has a real choice of speed
    speed_moves = float(parameters.speed_moves) if priced else 0.0
    hot = parameters.hot * unit
    cold = parameters.cold * unit
    coolings = 1
    if data.pool_use or not alike:
        search = anneal_paths if data.pool_use else anneal_berths
        hot = hot * _HOTTER_OVER_BERTHS
    else:
        search = anneal_order
        if priced:
            hot = hot * _HOTTER_IF_PRICED
            cold = cold * _LESS_COLD_IF_PRICED
            coolings = _COOLINGS_IF_PRICED
    for left in range(coolings, 0, -1):
        evaluations = UNLIMITED if ledger.allowed[0] == UNLIMITED else run.evaluations_left // left
        with run.stage(1 / left, evaluations):
            cooling = Cooling(hot, cold, int(ledger.used[0]), run.elapsed())
            search(run, start, cooling, speed_moves)


ANNEAL = Algorithm(
    "anneal",
    "anneal",
    "Simulated annealing: this project's best heuristic",
    anneal,
    AnnealParameters,
    space={"hot": between(0.05, 2.0, log=True), "cold": between(0.001, 0.05, log=True)},
)
