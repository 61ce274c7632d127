"""`exact` in this engine: search, cut the list where the plan leaves the terminal empty, and prove each stretch."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rsp_bench.algorithms.core.ledger import UNLIMITED, out_of_time
from rsp_bench.algorithms.placement.data import PlacementData, finishes, in_turn, scores
from rsp_bench.algorithms.placement.proof.knapsack import Ascent, knapsack_bound
from rsp_bench.algorithms.placement.proof.lagrangian import Bound, price_bound
from rsp_bench.algorithms.placement.proof.limits import Priced
from rsp_bench.algorithms.placement.proof.orders import Graph, orders_bound
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.search.rounds import improve
from rsp_bench.algorithms.placement.starts import good_starts
from rsp_bench.problem.check import COST_TOLERANCE
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints
from rsp_bench.problem.schedule import HAIR

_HOT, _COLD = 0.2, 0.02  # anneal's defaults
_FEW, _LONG, _MOST_FOR_SAT = 8, 18, 100  # ships in a stretch
_MOST_CHOICES = 5000  # of a quay and a speed, or of a side of a closure
_NEAR = 0.04  # of the cost that ships cause each other; with a smaller gap, more search has little to gain


@dataclass(eq=False)
class Stretch:
    ships: Ints
    plan: Placements  # its best, with the terminal to itself
    bound: float = 0.0
    done: bool = False  # proven, or as nearly as rounded times allow
    asked_for: float = 0.0  # the seconds of CP-SAT's longest try


Prover = Callable[[RoundingProof, Stretch], None]


def exact(run: PlacementRun, any_plan: bool = False) -> None:
    """Search, and prove the best plan. With `any_plan` it ends at the first feasible one."""
    proof = RoundingProof(run)
    good_starts(run)
    proof.bound(run.data.ships["least"].sum())
    if not (any_plan and proof.feasible):
        search_and_prove(proof, any_plan)


def search_and_prove(proof: RoundingProof, any_plan: bool = False) -> None:
    run = proof.run
    with run.stage(time_share=0.3, evaluations=8 * run.instance.ships * min(run.instance.ships, 100)):
        _search(proof)
    if proof.goes_on:
        prove_by_stretches(proof, _cut(run), prove_stretch, any_plan)


def prove_by_stretches(proof: RoundingProof, stretches: list[Stretch], prove: Prover, any_plan: bool = False) -> None:
    """In rounds: put the stretches' plans together, join those that collide, and work on those that lack a proof."""
    run = proof.run
    while True:
        stretches = _put_together(run, stretches)
        proof.bound(sum(each.bound for each in stretches))
        unproven = [each for each in stretches if not each.done]
        if not (unproven and proof.goes_on) or (any_plan and proof.feasible):
            return
        with run.stage(time_share=1 if len(stretches) == 1 else 0.9):
            _round(run, sorted(unproven, key=lambda each: len(each.ships)), prove, proof.grain)


def _cut(run: PlacementRun) -> list[Stretch]:
    """The best plan as stretches, cut wherever it has seen off all earlier ships when the next one could start."""
    earliest = run.instance.earliest
    ships = np.argsort(earliest, kind="stable")
    all_gone = np.maximum.accumulate(finishes(run.data, run.plan)[ships])
    parts = np.split(ships, np.flatnonzero(all_gone[:-1] <= earliest[ships][1:] + HAIR) + 1)
    return [new_stretch(run, part, run.plan[part]) for part in parts]


def new_stretch(run: PlacementRun, ships: Ints, plan: Placements, bound: float = 0.0) -> Stretch:
    data = run.data.only(ships)
    bound = max(bound, float(data.ships["least"].sum()))
    score = scores(data, plan).sum()
    return Stretch(ships, plan, bound, bool(score <= bound * (1 + COST_TOLERANCE / 100)))


def _round(run: PlacementRun, stretches: list[Stretch], prove: Prover, grain: float) -> None:
    """Work on each stretch in turn. The short ones come first, so that the time they leave falls to the long ones."""
    ledger = run.ledger
    to_go = sum(len(each.ships) ** 2 for each in stretches)
    for stretch in stretches:
        if out_of_time(ledger):
            return
        part = run.part(stretch.ships, seed=int(ledger.used[0]))
        part.cores = run.cores
        share = len(stretch.ships) ** 2 / to_go
        part.ledger.allowed[0] = (
            UNLIMITED if ledger.allowed[0] == UNLIMITED else share * (ledger.allowed[0] - ledger.used[0])
        )
        part.offer(stretch.plan)
        proof = RoundingProof(part, grain)
        proof.bound(stretch.bound)
        with part.stage(time_share=max(share, min(3 * share, 0.4))):
            prove(proof, stretch)
        ledger.used[0] += part.ledger.used[0]
        stretch.plan = part.plan
        stretch.done = proof.settled
        stretch.bound = proof.proven
        to_go -= len(stretch.ships) ** 2


def _search(proof: RoundingProof) -> None:
    if proof.goes_on:
        improve(proof.run, _HOT, _COLD)
        proof.look_again()


def prove_stretch(proof: RoundingProof, stretch: Stretch) -> None:
    run = proof.run
    with run.stage(time_share=0.2, evaluations=5 * run.instance.ships**4):
        _search(proof)
    bounds = _bounds(proof)
    graph = None
    hopeless = False
    if ascent := _for_orders(proof, bounds):
        with run.stage(time_share=0.15 if _places_cost(run.data) else 0.4):
            graph = orders_bound(proof, ascent)
        hopeless = not (graph or _places_cost(run.data))  # too many orders are too many for CP-SAT as well
    began = run.elapsed()
    if proof.goes_on and not hopeless and _suits_sat(run) and run.ledger.deadline[0] - began > stretch.asked_for:
        _ask_sat(proof, bounds, graph)
        stretch.asked_for = run.elapsed() - began
    _search(proof)


def _bounds(proof: RoundingProof) -> list[Priced]:
    """The bounds that suit the stretch, beginning with the sum of what each ship costs alone.

    The knapsack bound sees only the quay's length. The grid also prices cranes, pools and positions.
    """
    run = proof.run
    data = proof.run.data
    bounds: list[Priced] = [Bound(float(data.ships["least"].sum()), data.ships["least"])]
    if run.instance.ships <= _FEW:
        return bounds
    share = 0.1 if run.instance.ships <= _MOST_FOR_SAT else 0.3
    more_than_length = data.cranes.any() or len(data.pool)
    with run.stage(time_share=share / 4 if more_than_length else share):
        knapsack = knapsack_bound(proof) if proof.goes_on and run.instance.geometry else None
    if knapsack:
        bounds.append(knapsack)
    if proof.goes_on and (not knapsack or more_than_length or _places_cost(data)):
        with run.stage(time_share=share):
            bounds.append(price_bound(proof, run))
    return bounds


def _places_cost(data: PlacementData) -> bool:
    return bool((data.fits["away_rate"] + data.fits["move_cost"]).any())


def _for_orders(proof: RoundingProof, bounds: list[Priced]) -> Ascent | None:
    """The knapsack bound, if it is the best and the ships wait for nothing but the length of one open quay."""
    data = proof.run.data
    best = max(bounds, key=lambda each: each.value)
    if not (proof.goes_on and isinstance(best, Ascent) and _suits_sat(proof.run)):
        return None
    is_open = len(data.extent) == 1 and (best.moments.room == best.moments.length).all()
    return best if is_open and not (data.cranes.any() or len(data.pool)) else None


def _suits_sat(run: PlacementRun) -> bool:
    """Whether the run is small enough for CP-SAT. A larger model would take too long even to build."""
    data = run.data
    choices = data.modes["worthwhile"].sum() + len(data.ships) * len(data.closures)
    return len(data.ships) <= _MOST_FOR_SAT and bool(choices <= _MOST_CHOICES)


def _ask_sat(proof: RoundingProof, bounds: list[Priced], graph: Graph | None) -> None:
    """Run CP-SAT's plain search and its search by cores, for a part of the time left.

    The longer the stretch, the sooner our own search gets its time back, unless the bound is closing in.
    """
    from rsp_bench.algorithms.placement.proof.sat import prove_by_sat  # OR-Tools is large, and slow to load

    run = proof.run
    first_bound = proof.proven
    ships = run.instance.ships
    one_core = run.cores == 1
    least = run.data.ships["least"].sum()

    def ask(by_cores: bool) -> None:
        now = run.elapsed()
        left = (run.ledger.deadline[0] - now) * (0.5 if one_core and not by_cores else 1)
        slice_ends = now + left * min(0.8, (_LONG / ships) ** 2)

        def goes_on() -> bool:
            gap = proof.best - (run.lower_bound or 0)
            closing_in = gap < max((proof.best - first_bound) / 2, _NEAR * (proof.best - least))
            return proof.goes_on and run.elapsed() < (now + left if closing_in else slice_ends)

        prove_by_sat(proof, bounds, by_cores, goes_on, graph)

    run.side_by_side(ask, [False, True])


def _put_together(run: PlacementRun, stretches: list[Stretch]) -> list[Stretch]:
    """Serve their plans as one. A stretch that then costs more than alone is joined with those that it meets."""
    data = run.data
    wishes = run.plan.copy()
    for each in stretches:
        wishes[each.ships] = each.plan
    plan = run.serve(in_turn(data, wishes), wishes) if len(stretches) > 1 else wishes
    run.offer(plan)
    alone, together, best = (scores(data, each).sum(axis=0) for each in (wishes, plan, run.plan))
    finish = finishes(data, wishes)
    earliest = run.instance.earliest
    dearer = [together[each.ships].sum() > alone[each.ships].sum() * (1 + 1e-12) for each in stretches]
    joined = stretches[:1]
    for at, each in enumerate(stretches[1:], start=1):
        held_up = dearer[at - 1] and finish[stretches[at - 1].ships].max() > earliest[each.ships].min()  # by its facts
        if dearer[at] or held_up:
            before = joined.pop()
            ships = np.concatenate([before.ships, each.ships])
            cheaper = plan if together[ships].sum() < best[ships].sum() else run.plan
            each = new_stretch(run, ships, cheaper[ships], before.bound + each.bound)
        joined.append(each)
    return joined
