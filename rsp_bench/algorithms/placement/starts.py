"""Plans that need no search: first come, first served, and those that the search starts from."""

import numpy as np

from rsp_bench.algorithms.core.ledger import charge, out_of_time
from rsp_bench.algorithms.placement.cranes import numbered
from rsp_bench.algorithms.placement.data import chosen, in_turn
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Floats, Ints

_HASTES = (1.0, 4.0, 0.5)
_PATIENCES = (4, 16, 64, 256)  # in usual stays: how long a ship of the usual size gives way to far smaller ones


def first_come(run: PlacementRun, fast: bool) -> Placements:
    """The plan of first come, first served, at the fastest or the slowest speed that each ship may have."""
    hours = run.data.modes["hours"]
    speeds = hours.argmin(axis=2) if fast else np.where(hours < np.inf, hours, -1).argmax(axis=2)
    return run.serve(_order(run, run.instance.arrival), run.fixed, speeds=speeds)


def good_starts(run: PlacementRun) -> None:
    """Offer the run some plans to start from. Together they count as one evaluation."""
    charge(run.ledger)
    if run.settled and (run.settled.facts != run.instance.facts).any():
        settled = run.beside(PlacementRun, run.settled)
        _offer_starts(settled)
        run.offer(settled.plan)
    if not (out_of_time(run.ledger) and run.ledger.best[0] < np.inf):
        _offer_starts(run)


def _offer_starts(run: PlacementRun) -> None:
    """Offer the kept plan, plans by Smith's rule, and that of `fcfs`."""
    plain = first_come(run, fast=False)  # before all else, so that it has the time that `fcfs` itself would have
    commitments = run.instance.commitments
    if commitments and commitments.has_kept_plan:
        run.offer(_as_kept(run, commitments))
    _by_smiths_rule(run)
    run.offer(plain)


def _by_smiths_rule(run: PlacementRun) -> None:
    """Offer plans with ever more priority for ships that take little room, while that pays."""
    fits = run.data.fits
    rates = run.instance.wait_rate
    burden = (fits["width"] * fits["shortest"]).min(axis=1) / np.maximum(rates, 1e-3 * rates.mean() or 1)
    delay = burden / (burden.mean() or 1) * fits["shortest"].min(axis=1).mean()

    def score(patience: float, haste: float) -> float:
        if out_of_time(run.ledger):
            return np.inf
        return run.offer(run.serve(_order(run, run.instance.arrival + patience * delay), run.fixed, haste=haste))

    one_speed = (fits["longest"] <= fits["shortest"]).all()
    hastes = _HASTES[:1] if one_speed else _HASTES
    before, haste = min((score(0, haste), haste) for haste in hastes)
    for patience in _PATIENCES:
        after = score(patience, haste)
        if after >= before:
            break
        before = after


def _order(run: PlacementRun, keys: Floats) -> Ints:
    """The ships in order of their keys. Those whose start is fixed go first, since they cannot wait for their turn."""
    return np.lexsort((keys, np.isnan(run.fixed["start"])))


def _as_kept(run: PlacementRun, commitments: Commitments) -> Placements:
    """The plan with each call at its old place and in its old turn, and then the new calls.

    No call starts later than it must.
    """
    data = run.data
    wishes = np.where(commitments.facts, commitments.fixed, commitments.kept)
    fits, modes = chosen(data, wishes)
    possible = (wishes["berth"] >= 0) & (wishes["speed"] >= 0) & (modes["hours"] < np.inf)
    possible &= abs(wishes["position"].clip(fits["lowest"], fits["highest"]) - wishes["position"]) <= POSITION_TOLERANCE
    wishes = numbered(data, np.where(possible, wishes, open_placements(1)), commitments.kept["first_crane"])
    # Where the kept plan no longer has cranes for all, those of the facts must still not cross.
    facts = numbered(data, np.where(commitments.facts, run.fixed, open_placements(1)), wishes["first_crane"])
    wishes = np.where(commitments.facts, facts, np.where(possible, wishes, run.fixed))
    return run.serve(_order(run, np.where(possible, in_turn(data, wishes).argsort(), np.inf)), wishes)
