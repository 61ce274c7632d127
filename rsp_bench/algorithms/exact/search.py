"""The `exact` algorithm: anneal for a first schedule, bound it, then close the gap."""

from typing import Literal

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.anneal.search import AnnealParameters, anneal
from rsp_bench.algorithms.engine.run import Algorithm, Run, paper_evaluations
from rsp_bench.algorithms.exact.beam import prove_by_labels
from rsp_bench.algorithms.exact.flow import prove_by_flow
from rsp_bench.algorithms.exact.network import build_network
from rsp_bench.algorithms.exact.options import list_options, solitary_costs
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.problem.settings import Settings

_FEW_OPTIONS = 500  # up to here labels find the proof sooner than flow; beyond, flow has the better bound


class ExactParameters(Settings):
    method: Literal["auto", "labels", "flow"] = Field("auto", description="auto, labels, or flow where it applies")


def _cost_grain(run: Run) -> float:
    """1 if every schedule costs a whole number, else 0."""
    instance = run.instance
    parts = (instance.arrival, instance.opens, instance.wait_rate, instance.duration, instance.handling_cost)
    return float(all((part == part.round()).all() for part in parts))


def _search(run: Run, parameters: ExactParameters) -> None:
    harbour, proof, options = run.harbour, Proof(run, _cost_grain(run)), list_options(run.harbour)
    # Labels are at their best with one class of berths, one speed and no deadlines, as in the paper.
    plain = len(options.first_berth) == 2 and len(options.ship) == run.instance.ships and np.isinf(options.due).all()
    with run.stage(time_share=0.15, evaluations=paper_evaluations(run.instance) * (1 if plain else 10)):
        anneal(run, AnnealParameters.parse({}))
    proof.bound(solitary_costs(harbour, options).sum())
    if proof.goes_on:
        suits_labels = plain or len(options.ship) <= _FEW_OPTIONS
        use_flow = parameters.method == "flow" or (parameters.method == "auto" and not suits_labels)
        with run.stage(time_share=1 if plain else 0.7):
            if use_flow and (network := build_network(harbour, options)):
                prove_by_flow(proof, options, network)
            else:
                prove_by_labels(proof, options)
    if proof.goes_on:
        anneal(run, AnnealParameters.parse({}))
        proof.bound(run.lower_bound or 0.0)


EXACT = Algorithm(
    "exact",
    "exact",
    "A proven optimum, or at the time limit the best plan and a lower bound",
    _search,
    ExactParameters,
    deterministic=True,
    time_limit=60,
)
