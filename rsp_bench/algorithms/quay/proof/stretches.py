"""`exact` on a quay: search, cut the list where the plan leaves the terminal empty, and prove each stretch alone."""

import os
from dataclasses import dataclass

import numpy as np

from rsp_bench.algorithms.engine.ledger import UNLIMITED
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.algorithms.quay.proof.prices import price_bound
from rsp_bench.algorithms.quay.proof.sat import prove_by_sat
from rsp_bench.algorithms.quay.quayside import HAIR, finishes, scores
from rsp_bench.algorithms.quay.run import QuayRun
from rsp_bench.algorithms.quay.search.rounds import improve
from rsp_bench.algorithms.quay.serve import serve
from rsp_bench.algorithms.quay.starts import good_starts
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints

DEBUG = os.environ.get("DEBUG")

_HOT, _COLD = 0.2, 0.02
_MOST_FOR_SAT = 100  # ships in a stretch


@dataclass(eq=False)
class Stretch:
    ships: Ints
    plan: Placements  # its best, with the terminal to itself
    bound: float = 0.0
    proven: bool = False


def exact(run: QuayRun, any_plan: bool = False) -> None:
    """With `any_plan` it ends at the first feasible plan."""
    proof = Proof(run, 0)
    good_starts(run)
    if any_plan and proof.feasible:
        return
    proof.bound(run.quayside.ships["least"].sum())
    with run.stage(time_share=0.3, evaluations=8 * run.instance.ships * min(run.instance.ships, 100)):
        if proof.goes_on:
            improve(run, _HOT, _COLD)
    proof.look_again()
    stretches = _cut(run)
    while proof.goes_on and not (any_plan and proof.feasible):
        unproven = [each for each in stretches if not each.proven]
        with run.stage(time_share=1 if len(stretches) == 1 else 0.85):
            _round(run, sorted(unproven, key=lambda each: len(each.ships)))
        stretches = _put_together(run, stretches)
        proof.bound(sum(each.bound for each in stretches))
        if all(each.proven for each in stretches):
            break


def _cut(run: QuayRun) -> list[Stretch]:
    """Wherever the plan has seen off all earlier ships when the next one could start."""
    earliest = run.instance.earliest
    ships = np.argsort(earliest, kind="stable")
    all_gone = np.maximum.accumulate(finishes(run.quayside, run.plan)[ships])
    parts = np.split(ships, np.flatnonzero(all_gone[:-1] <= earliest[ships][1:] + HAIR) + 1)
    return [_stretch(run, part) for part in parts]


def _stretch(run: QuayRun, ships: Ints, bound: float = 0.0) -> Stretch:
    quayside, plan = run.quayside.only(ships), run.plan[ships]
    least = float(quayside.ships["least"].sum())
    return Stretch(ships, plan, max(bound, least), bool(scores(quayside, plan).sum() <= least * (1 + 1e-12)))


def _round(run: QuayRun, stretches: list[Stretch]) -> None:
    """The short ones go first, so that the time which they leave falls to the long ones."""
    ledger, to_go = run.ledger, sum(len(each.ships) ** 2 for each in stretches)
    for stretch in stretches:
        part = run.part(stretch.ships, seed=int(ledger.used[0]))
        part.cores, share = run.cores, len(stretch.ships) ** 2 / to_go
        part.ledger.allowed[0] = (
            UNLIMITED if ledger.allowed[0] == UNLIMITED else share * (ledger.allowed[0] - ledger.used[0])
        )
        part.offer(stretch.plan)
        proof = Proof(part, 0)
        proof.bound(stretch.bound)
        with part.stage(time_share=min(2 * share, 1.0) if share < 1 else 1):
            _prove(proof, part)
        ledger.used[0] += part.ledger.used[0]
        stretch.plan, stretch.proven = part.plan, proof.complete
        stretch.bound = np.inf if proof.complete and not proof.feasible else part.lower_bound or 0.0
        to_go -= len(stretch.ships) ** 2


def _prove(proof: Proof, run: QuayRun) -> None:
    ships = run.instance.ships

    def search() -> None:
        improve(run, _HOT, _COLD, lambda: proof.complete)
        proof.look_again()

    def say(what: str) -> None:
        if DEBUG and ships > 8:
            print(f"  {run.elapsed():5.2f} n={ships} {what}: {proof.best:.0f} {run.lower_bound:.0f}", flush=True)

    if not proof.goes_on:
        return
    with run.stage(time_share=0.15, evaluations=2 * ships**3):
        search()
    say("search")
    with run.stage(time_share=0.1):
        prices = price_bound(proof, run)
    say("prices")
    if not proof.goes_on:
        return
    if ships <= _MOST_FOR_SAT:
        cores, run.cores = run.cores, 2
        work = [lambda: prove_by_sat(proof, run, prices)]
        work[0]()
        run.cores = cores
        say("sat")
    search()


def _put_together(run: QuayRun, stretches: list[Stretch]) -> list[Stretch]:
    """Serve their plans as one. A stretch that then costs more than alone is joined with the one before it."""
    quayside, wishes = run.quayside, run.plan.copy()
    for each in stretches:
        wishes[each.ships] = each.plan
    plan = serve(quayside, np.argsort(wishes["start"], kind="stable"), wishes)
    run.offer(plan)
    alone, together = (scores(quayside, each).sum(axis=0) for each in (wishes, plan))
    joined = stretches[:1]
    for each in stretches[1:]:
        if together[each.ships].sum() > alone[each.ships].sum() * (1 + 1e-12):
            before = joined.pop()
            each = _stretch(run, np.concatenate([before.ships, each.ships]), before.bound + each.bound)
        joined.append(each)
    return joined
