"""The proof for whole-number times: HiGHS finds an integer flow through the arcs that the bound cannot rule out."""

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.auction import hold_auctions
from rsp_bench.algorithms.sequence.exact.network import Network, arc_costs, best_prizes, promising_arcs
from rsp_bench.algorithms.sequence.exact.options import Options, path_of
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Ints

_MOST_COLUMNS = 40_000  # on more, HiGHS overruns its time limit and auctions make better use of the time
_AUCTIONS_IN_VAIN = 6
_LARGEST_COST = 1e9


def prove_by_flow(proof: Proof[SequenceRun], options: Options, network: Network) -> None:
    with proof.run.stage(time_share=0.4):
        prizes = best_prizes(proof, options, network)
    with proof.run.stage(time_share=0.6):
        held = hold_auctions(proof, options, network, prizes, first=0, patience=_AUCTIONS_IN_VAIN)
    if not proof.goes_on:
        return
    if not (arcs := promising_arcs(network, prizes, proof.cutoff, _MOST_COLUMNS)):
        hold_auctions(proof, options, network, prizes, first=held, patience=20 * _AUCTIONS_IN_VAIN)
    elif len(np.unique(network.ship[arcs[0]])) < len(prizes):
        proof.bound(np.inf)
    else:
        _solve(proof, options, network, *arcs)


def _solve(proof: Proof[SequenceRun], options: Options, network: Network, option: Ints, start: Ints) -> None:
    import highspy  # a back end is loaded only when it is needed

    ledger, ships, times = proof.run.ledger, len(options.first) - 1, network.horizon + 1
    # Rows: each ship is served once; at each time of each class, flow out less flow in is what starts there.
    leaves = network.berth_class[option] * times + start
    nodes, ends = np.unique(np.stack([leaves, leaves + network.duration[option]], axis=1), return_inverse=True)
    node_class = nodes // times
    opening, closing = np.diff(node_class, prepend=-1) > 0, np.diff(node_class, append=len(network.berths)) > 0
    demand = np.concatenate([np.ones(ships), network.berths[node_class] * (opening.astype(float) - closing)])
    idle, arcs = ships + np.flatnonzero(~closing), len(option)
    cost = arc_costs(network, option, start)
    # HiGHS's tolerances are absolute, and it cannot tell whole numbers apart that are too large.
    grain = proof.grain if cost.max() <= _LARGEST_COST else 0
    scale = grain or max(float(cost.max()), 1e-12) / 1e6

    highs = highspy.Highs()
    seconds = max(ledger.deadline[0] - ledger.now[0], 0.01)
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "time_limit": seconds}.items():
        highs.setOptionValue(name, value)
    highs.addRows(len(demand), demand, demand, 0, [], [], [])
    for costs, most, rows, signs in (
        (cost / scale, 1.0, np.column_stack([network.ship[option], ships + ends.reshape(-1, 2)]), [1.0, 1.0, -1.0]),
        (np.zeros(len(idle)), np.inf, np.column_stack([idle, idle + 1]), [1.0, -1.0]),
    ):
        count, starts = len(costs), np.arange(0, rows.size, len(signs))
        highs.addCols(
            count, costs, np.zeros(count), np.full(count, most), rows.size, starts, rows.ravel(), signs * count
        )
    highs.changeColsIntegrality(arcs, np.arange(arcs), np.full(arcs, highspy.HighsVarType.kInteger))
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(bool(out_of_time(ledger))))
    highs.run()

    status, info = highs.getModelStatus(), highs.getInfo()
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        used = np.flatnonzero(np.array(highs.getSolution().col_value[:arcs]) > 0.5)
        proof.found(path_of(proof.run.data, options, option[used[np.argsort(start[used], kind="stable")]]))
    if status.name == "kInfeasible":
        proof.bound(np.inf)
    elif not grain and cost.max() > 100 * proof.best:
        return  # beside such arcs, the differences that matter are lost in the tolerances
    elif status.name == "kOptimal":
        proof.bound(cost[used].sum())
    elif status.name in ("kTimeLimit", "kInterrupt") and np.isfinite(info.mip_dual_bound):
        proof.bound(info.mip_dual_bound * (1 - 1e-6) * scale)
