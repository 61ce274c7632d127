"""`exact` on a quay: search, cut the list where the plan leaves the terminal empty, and prove each stretch alone."""

from dataclasses import dataclass

import numpy as np

from rsp_bench.algorithms.core.ledger import UNLIMITED, out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import HAIR, finishes, in_turn, scores
from rsp_bench.algorithms.placement.proof.lagrangian import Bound, price_bound
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.search.rounds import improve
from rsp_bench.algorithms.placement.serve import serve
from rsp_bench.algorithms.placement.starts import good_starts
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints

_HOT, _COLD = 0.2, 0.02  # anneal's defaults
_FEW, _LONG, _MOST_FOR_SAT = 8, 18, 100  # ships in a stretch
_NEAR = 0.04  # of the cost that ships cause each other; with a smaller gap, more search has little to gain


@dataclass(eq=False)
class Stretch:
    ships: Ints
    plan: Placements  # its best, with the terminal to itself
    bound: float = 0.0
    done: bool = False  # proven, or as nearly as rounded times allow
    asked_for: float = 0.0  # the seconds of CP-SAT's longest try


def exact(run: PlacementRun, any_plan: bool = False) -> None:
    """With `any_plan` it ends at the first feasible plan."""
    proof = Proof(run, 0)
    good_starts(run)
    if any_plan and proof.feasible:
        return
    proof.bound(run.data.ships["least"].sum())
    with run.stage(time_share=0.3, evaluations=8 * run.instance.ships * min(run.instance.ships, 100)):
        if proof.goes_on:
            improve(run, _HOT, _COLD)
    proof.look_again()
    stretches = _cut(run)
    while proof.goes_on and not (any_plan and proof.feasible):
        unproven = [each for each in stretches if not each.done]
        with run.stage(time_share=1 if len(stretches) == 1 else 0.9):
            _round(run, sorted(unproven, key=lambda each: len(each.ships)))
        stretches = _put_together(run, stretches)
        proof.bound(sum(each.bound for each in stretches))
        if all(each.done for each in stretches):
            break


def _cut(run: PlacementRun) -> list[Stretch]:
    """Wherever the plan has seen off all earlier ships when the next one could start."""
    earliest = run.instance.earliest
    ships = np.argsort(earliest, kind="stable")
    all_gone = np.maximum.accumulate(finishes(run.data, run.plan)[ships])
    parts = np.split(ships, np.flatnonzero(all_gone[:-1] <= earliest[ships][1:] + HAIR) + 1)
    return [_stretch(run, part) for part in parts]


def _stretch(run: PlacementRun, ships: Ints, bound: float = 0.0) -> Stretch:
    data, plan = run.data.only(ships), run.plan[ships]
    least = float(data.ships["least"].sum())
    return Stretch(ships, plan, max(bound, least), bool(scores(data, plan).sum() <= least * (1 + 1e-12)))


def _round(run: PlacementRun, stretches: list[Stretch]) -> None:
    """The short ones go first, so that the time which they leave falls to the long ones."""
    ledger, to_go = run.ledger, sum(len(each.ships) ** 2 for each in stretches)
    for stretch in stretches:
        if out_of_time(ledger):
            return
        part = run.part(stretch.ships, seed=int(ledger.used[0]))
        part.cores, share = run.cores, len(stretch.ships) ** 2 / to_go
        part.ledger.allowed[0] = (
            UNLIMITED if ledger.allowed[0] == UNLIMITED else share * (ledger.allowed[0] - ledger.used[0])
        )
        part.offer(stretch.plan)
        proof = RoundingProof(part, 0)
        proof.bound(stretch.bound)
        with part.stage(time_share=max(share, min(3 * share, 0.4))):
            _prove(proof, part, stretch)
        ledger.used[0] += part.ledger.used[0]
        stretch.plan, stretch.done = part.plan, proof.settled
        stretch.bound = np.inf if proof.complete and not proof.feasible else part.lower_bound or 0.0
        to_go -= len(stretch.ships) ** 2


def _prove(proof: RoundingProof, run: PlacementRun, stretch: Stretch) -> None:
    ships, least = run.instance.ships, run.data.ships["least"]

    def search() -> None:
        if proof.goes_on:
            improve(run, _HOT, _COLD)
            proof.look_again()

    with run.stage(time_share=0.2, evaluations=5 * ships**4):
        search()
    prices = Bound(float(least.sum()), least)
    if proof.goes_on and ships > _FEW:
        with run.stage(time_share=0.1 if ships <= _MOST_FOR_SAT else 0.3):
            prices = price_bound(proof, run)
    began = run.elapsed()
    if proof.goes_on and ships <= _MOST_FOR_SAT and run.ledger.deadline[0] - began > stretch.asked_for:
        _ask_sat(proof, run, prices)
        stretch.asked_for = run.elapsed() - began
    search()


def _ask_sat(proof: RoundingProof, run: PlacementRun, prices: Bound) -> None:
    """The longer the stretch, the sooner the search gets its time back, unless the bound is closing in."""
    from rsp_bench.algorithms.placement.proof.sat import prove_by_sat  # OR-Tools is large, and slow to load

    ships, one_core, least = run.instance.ships, run.cores == 1, run.data.ships["least"].sum()

    def ask(by_cores: bool) -> None:
        now = run.elapsed()
        left = (run.ledger.deadline[0] - now) * (0.5 if one_core and not by_cores else 1)
        slice_ends = now + left * min(0.8, (_LONG / ships) ** 2)

        def goes_on() -> bool:
            gap = proof.best - (run.lower_bound or 0)
            closing_in = gap < max((proof.best - prices.value) / 2, _NEAR * (proof.best - least))
            return proof.goes_on and run.elapsed() < (now + left if closing_in else slice_ends)

        prove_by_sat(proof, run, prices, by_cores, goes_on)

    run.side_by_side(ask, [False, True])


def _put_together(run: PlacementRun, stretches: list[Stretch]) -> list[Stretch]:
    """Serve their plans as one. A stretch that then costs more than alone is joined with those that it meets."""
    data, wishes = run.data, run.plan.copy()
    for each in stretches:
        wishes[each.ships] = each.plan
    plan = serve(data, in_turn(data, wishes), wishes)
    run.offer(plan)
    alone, together = (scores(data, each).sum(axis=0) for each in (wishes, plan))
    finish, earliest = finishes(data, wishes), run.instance.earliest
    dearer = [together[each.ships].sum() > alone[each.ships].sum() * (1 + 1e-12) for each in stretches]
    joined = stretches[:1]
    for at, each in enumerate(stretches[1:], start=1):
        held_up = dearer[at - 1] and finish[stretches[at - 1].ships].max() > earliest[each.ships].min()  # by its facts
        if dearer[at] or held_up:
            before = joined.pop()
            each = _stretch(run, np.concatenate([before.ships, each.ships]), before.bound + each.bound)
        joined.append(each)
    return joined
