"""Plans that need no search: first come, first served, and those that the search starts from."""

import numpy as np

from rsp_bench.algorithms.engine.ledger import charge, out_of_time
from rsp_bench.algorithms.quay.cranes import numbered
from rsp_bench.algorithms.quay.quayside import chosen, in_turn
from rsp_bench.algorithms.quay.run import QuayRun
from rsp_bench.algorithms.quay.serve import serve
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Floats, Ints

_HASTES = (1.0, 4.0, 0.5)
_PATIENCES = (4, 16, 64, 256)  # in usual stays: how long a ship of the usual size gives way to far smaller ones


def first_come(run: QuayRun, fast: bool) -> None:
    """At the fastest or the slowest speed that each ship may have."""
    hours = run.quayside.modes["hours"]
    speeds = hours.argmin(axis=2) if fast else np.where(hours < np.inf, hours, -1).argmax(axis=2)
    charge(run.ledger)
    run.offer(serve(run.quayside, _order(run, run.instance.arrival), run.fixed, speeds))


def good_starts(run: QuayRun) -> None:
    """The kept plan, and then ever more priority for ships that take little room (Smith's rule), while that pays."""
    charge(run.ledger)
    if (bound := run.instance.commitments) and bound.has_kept_plan:
        run.offer(_as_kept(run, bound))
    fits, rates = run.quayside.fits, run.instance.wait_rate
    burden = (fits["width"] * fits["shortest"]).min(axis=1) / np.maximum(rates, 1e-3 * rates.mean() or 1)
    delay = burden / (burden.mean() or 1) * fits["shortest"].min(axis=1).mean()

    def score(patience: float, haste: float) -> float:
        if out_of_time(run.ledger) and run.ledger.best[0] < np.inf:
            return np.inf
        return run.offer(
            serve(run.quayside, _order(run, run.instance.arrival + patience * delay), run.fixed, haste=haste)
        )

    one_speed = (fits["longest"] <= fits["shortest"]).all()
    before, haste = min((score(0, haste), haste) for haste in _HASTES[: 1 if one_speed else None])
    for patience in _PATIENCES:
        if (after := score(patience, haste)) >= before:
            break
        before = after


def _order(run: QuayRun, keys: Floats) -> Ints:
    """Calls whose start is fixed cannot wait for their turn."""
    return np.lexsort((keys, np.isnan(run.fixed["start"])))


def _as_kept(run: QuayRun, bound: Commitments) -> Placements:
    """Each call at its old place and in its old turn, and then the new ones. No call starts later than it must."""
    quayside, wishes = run.quayside, np.where(bound.facts, bound.fixed, bound.kept)
    fits, modes = chosen(quayside, wishes)
    possible = (wishes["berth"] >= 0) & (wishes["speed"] >= 0) & (modes["hours"] < np.inf)
    possible &= abs(wishes["position"].clip(fits["lowest"], fits["highest"]) - wishes["position"]) <= POSITION_TOLERANCE
    wishes = numbered(quayside, np.where(possible, wishes, open_placements(1)), bound.kept["first_crane"])
    # Where the kept plan no longer has cranes for all, those of the facts must still not cross.
    facts = numbered(quayside, np.where(bound.facts, run.fixed, open_placements(1)), wishes["first_crane"])
    wishes = np.where(bound.facts, facts, np.where(possible, wishes, run.fixed))
    return serve(quayside, _order(run, np.where(possible, in_turn(quayside, wishes).argsort(), np.inf)), wishes)
