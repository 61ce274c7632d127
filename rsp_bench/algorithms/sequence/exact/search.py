"""The `exact` algorithm: anneal for a first schedule, bound it, then close the gap."""

from typing import Literal

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, paper_evaluations
from rsp_bench.algorithms.core.ledger import charge
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.anneal.dispatch import dispatch
from rsp_bench.algorithms.sequence.anneal.search import AnnealParameters, anneal
from rsp_bench.algorithms.sequence.exact.beam import prove_by_labels, try_without_prices
from rsp_bench.algorithms.sequence.exact.flow import prove_by_flow, suits_the_tree
from rsp_bench.algorithms.sequence.exact.network import Network, build_network
from rsp_bench.algorithms.sequence.exact.options import list_options, solitary_costs
from rsp_bench.algorithms.sequence.exact.stretches import Stretch, cut, prove_by_stretches, worth_cutting
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Settings

_FEW_OPTIONS = 500  # beyond, flow has a better bound than labels
_FEW_ARCS = 1_000_000  # up to here its tree is quicker than labels even with few options


class ExactParameters(Settings):
    method: Literal["auto", "labels", "flow"] = Field("auto", description="auto, labels, or flow where it applies")


def _cost_grain(run: SequenceRun) -> float:
    """The largest whole number that divides the cost of every schedule; 0 if some may not be whole."""
    instance = run.instance
    parts = (instance.arrival, instance.opens, instance.wait_rate, instance.duration, instance.handling_cost)
    if not all((part == part.round()).all() for part in parts):
        return 0.0
    return float(np.gcd.reduce(np.append(instance.wait_rate, instance.handling_cost).astype(np.int64)))


def exact(run: SequenceRun, parameters: ExactParameters) -> list[Stretch]:
    """Search and prove. Returns the stretches that it has worked on, with their plans and bounds."""
    proof = Proof(run, _cost_grain(run))
    path, _ = dispatch(run.data)
    if run.evaluations_left > 0:
        charge(run.ledger)
    proof.found(path)
    proof.bound(solitary_costs(list_options(run)).sum())
    stretches = cut(run.data, path)
    if worth_cutting(stretches) and proof.goes_on:
        stretches = prove_by_stretches(proof, stretches, lambda part: _prove(part, parameters.method))
        if not proof.complete or sum(each.bound for each in stretches) > proof.cutoff:
            return stretches
    else:
        _prove(proof, parameters.method)
    return [Stretch(0, run.ledger.path, proof.proven)]


def _prove(proof: Proof[SequenceRun], method: str) -> None:
    run = proof.run
    options = list_options(proof.run)
    proof.bound(solitary_costs(options).sum())
    if proof.goes_on and method != "flow":
        try_without_prices(proof, options)
    # Labels are at their best with one class of berths and no deadlines, and one speed or pools to choose among them.
    alike = len(options.first_berth) == 2 and np.isinf(options.due).all()
    plain = alike and (len(options.ship) == run.instance.ships or run.data.pool_use)
    may_flow = method == "flow" or (method == "auto" and not plain)
    network = build_network(run.data, options) if may_flow and proof.goes_on else None
    only_flow = network and (method == "flow" or len(options.ship) > _FEW_OPTIONS)
    evaluations = paper_evaluations(run.instance) * (1 if plain else 10)
    with run.stage(time_share=0.05 if only_flow else 0.15, evaluations=evaluations):
        _anneal(proof)
    if proof.goes_on and network and (only_flow or _suits_a_quick_flow(proof, network)):
        with run.stage(time_share=1 if only_flow else 0.8):
            prove_by_flow(proof, options, network)
    if proof.goes_on and not only_flow:
        with run.stage(time_share=1 if plain else 0.7):
            prove_by_labels(proof, options)
    _anneal(proof)


def _suits_a_quick_flow(proof: Proof[SequenceRun], network: Network) -> bool:
    return suits_the_tree(proof, network) and network.horizon * len(network.ship) <= _FEW_ARCS


def _anneal(proof: Proof[SequenceRun]) -> None:
    if proof.goes_on:
        anneal(proof.run, AnnealParameters.parse({}))
        proof.look_again()


EXACT = Algorithm(
    "exact",
    "exact",
    "A proven optimum, or at the time limit the best plan and a lower bound",
    exact,
    ExactParameters,
    deterministic=True,
    time_limit=60,
)
