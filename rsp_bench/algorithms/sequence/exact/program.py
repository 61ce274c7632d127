"""The flow through some of the network's arcs as a program for HiGHS, with like ships merged."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.like_ships import Kinds
from rsp_bench.algorithms.sequence.exact.network import Network, arc_costs
from rsp_bench.algorithms.sequence.exact.options import Options, path_of
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints

if TYPE_CHECKING:
    import highspy

_LARGEST_COST = 1e9
_PROBING = 2**15  # a step of presolve, which takes minutes on long chains of arcs and removes little


class Program:
    """The flow through the given arcs, as a program for HiGHS.

    A stay is taken by the last ship of its kind to have arrived. An earlier one gets there by waiting for it.
    """

    def __init__(self, proof: Proof[SequenceRun], network: Network, kinds: Kinds, option: Ints, start: Ints) -> None:
        self._proof = proof
        self._network = network
        self._kinds = kinds
        times = network.horizon + 1
        merged = np.unique(kinds.of_the_last_to_arrive(network, option, start) * times + start)
        self.option, self.start = np.divmod(merged, times)
        self._cost = arc_costs(network, self.option, self.start)
        self._dearest = float(max(self._cost.max(), kinds.wait_between.max(initial=0)))
        # HiGHS's tolerances are absolute, and it cannot tell whole numbers apart that are too large.
        self._grain = proof.grain if self._dearest <= _LARGEST_COST else 0
        self._scale = self._grain or max(self._dearest, 1e-12) / 1e6

    def prizes_near(self, prizes: Floats, reach: float) -> tuple[Floats, float] | None:
        """The best prizes for these arcs within reach of those given, and the bound that they promise.

        The reach keeps them finite where the arcs hold no plan. There are none if the solver was stopped.
        """
        highs = self._linear(solver="ipx", run_crossover="off", presolve="off")
        ships = np.arange(len(prizes))[:, None]
        self._add_columns(highs, prizes + reach, ships, [1.0])
        self._add_columns(highs, reach - prizes, ships, [-1.0])
        highs.cbIpmInterrupt.subscribe(self._stop_in_time)
        highs.run()
        found = np.array(highs.getSolution().row_dual[: len(prizes)]) * self._scale
        if out_of_time(self._proof.run.ledger) or len(found) < len(prizes) or not np.isfinite(found).all():
            return None
        return found, highs.getInfo().objective_function_value * self._scale

    def solve(self, options: Options) -> None:
        """Finds the cheapest plan on these arcs. They must hold every plan that is cheaper than the best known."""
        import highspy

        proof = self._proof
        arcs = len(self.option)
        highs = self._linear(mip_rel_gap=0.0, mip_abs_gap=0.0, presolve_rule_off=_PROBING)
        highs.changeColsIntegrality(arcs, np.arange(arcs), np.full(arcs, highspy.HighsVarType.kInteger))
        highs.cbMipInterrupt.subscribe(self._stop_in_time)
        highs.run()

        status = highs.getModelStatus().name
        info = highs.getInfo()
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            option, start = self._stays(np.rint(highs.getSolution().col_value[:arcs]).astype(np.int64))
            proof.found(path_of(proof.run.data, options, option))
        if status == "kInfeasible":
            proof.bound(np.inf)
        elif not self._grain and self._dearest > 100 * proof.best:
            return  # beside such arcs, the differences that matter are lost in the tolerances
        elif status == "kOptimal":
            proof.bound(arc_costs(self._network, option, start).sum())
        elif status in ("kTimeLimit", "kInterrupt") and np.isfinite(info.mip_dual_bound):
            proof.bound(info.mip_dual_bound * (1 - 1e-6) * self._scale)

    def _stays(self, flow: Ints) -> tuple[Ints, Ints]:
        """The option and start of each ship, in order of start."""
        by_start = np.argsort(self.start, kind="stable")
        used = by_start.repeat(flow[by_start])
        return self._kinds.served_in_turn(self._network, self.option[used]), self.start[used]

    def _linear(self, **settings: Any) -> "highspy.Highs":
        """The linear program: each ship is served once, and at each time of a class as many berths go on as came."""
        import highspy  # a back end is loaded only when it is needed

        network = self._network
        kinds = self._kinds
        ledger = self._proof.run.ledger
        ships = len(kinds.of_ship)
        times = network.horizon + 1
        leaves = network.berth_class[self.option] * times + self.start
        reaches = leaves + network.duration[self.option]
        nodes, ends = np.unique(np.column_stack([leaves, reaches]), return_inverse=True)
        node_class = nodes // times
        opening = np.diff(node_class, prepend=-1) > 0
        closing = np.diff(node_class, append=len(network.berths)) > 0
        demand = np.concatenate([np.ones(ships), network.berths[node_class] * (opening.astype(float) - closing)])
        idle = ships + np.flatnonzero(~closing)

        highs = highspy.Highs()
        seconds = max(ledger.deadline[0] - ledger.now[0], 0.01)
        for name, value in {"output_flag": False, "time_limit": seconds, **settings}.items():
            highs.setOptionValue(name, value)
        highs.addRows(len(demand), demand, demand, 0, [], [], [])
        stays = np.column_stack([network.ship[self.option], ships + ends.reshape(-1, 2)])
        self._add_columns(highs, self._cost, stays, [1.0, 1.0, -1.0])
        self._add_columns(highs, np.zeros(len(idle)), np.column_stack([idle, idle + 1]), [1.0, -1.0])
        self._add_columns(highs, kinds.wait_between, np.column_stack([kinds.earlier, kinds.later]), [1.0, -1.0])
        return highs

    def _add_columns(self, highs: "highspy.Highs", costs: Floats, rows: Ints, signs: list[float]) -> None:
        count = len(costs)
        firsts = np.arange(0, rows.size, len(signs))
        least = np.zeros(count)
        most = np.full(count, np.inf)
        highs.addCols(count, costs / self._scale, least, most, rows.size, firsts, rows.ravel(), signs * count)

    def _stop_in_time(self, event: Any) -> None:
        event.interrupt(bool(out_of_time(self._proof.run.ledger)))
