"""The search: rounds in which the plan is cut into windows, and each is annealed alone."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time, spent
from rsp_bench.algorithms.core.random_numbers import new_stream
from rsp_bench.algorithms.placement.data import PlacementData, Records, finishes
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.search.layout import MOST_NODES
from rsp_bench.algorithms.placement.search.moves import Effort, anneal_window
from rsp_bench.algorithms.placement.search.splice import spliced
from rsp_bench.algorithms.placement.search.window import Span, Window, cut_out
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Ints

_FIRST_MOVES = 10  # for each ship of a window; they double with each round
_MOST_MOVES = 30  # for each ship, and for each other ship that a window may hold
_HOTTER, _LESS_COLD = 8, 6  # than at berths, since a move changes several ships
_SPREAD = 3.5  # a run starts up to this much hotter or colder: some lists need melting, and others only warming
_WIDE, _NARROW = 0.6, (12, 40)  # the share of rounds whose windows are as large as can be, and the ships of the others
_MOST_ALONGSIDE = 16  # ships at a time; beyond that a window has only some of the quays


def improve(run: PlacementRun, hot: float, cold: float) -> None:
    """Improve the run's best plan until the budget ends. The temperatures are in waiting costs of a usual stay."""
    data = run.data
    ledger = run.ledger
    rng = np.random.default_rng([run.seed, int(ledger.used[0])])
    stay, unit = _usual_stay(data)
    least = float(data.ships["least"].sum())
    for number in count():
        if out_of_time(ledger) or spent(ledger) or ledger.best[0] <= least * (1 + 1e-12):
            return
        plan = run.plan.copy()
        most = _MOST_MOVES * min(len(plan), MOST_NODES) * 0.125 ** rng.random()
        moves = int(min(_FIRST_MOVES * 2.0 ** min(number, 30), most))
        size = len(plan) if number == 0 or rng.random() < _WIDE else rng.integers(*_NARROW)
        windows = [cut_out(data, plan, span) for span in _spans(data, plan, int(size), rng)]
        windows = [each for each in windows if _can_gain(each)]
        if not windows:
            ledger.used[0] += len(plan)
            continue
        heat = unit * min(1.0, moves / 100)  # a short run cannot cool down from the full heat
        tries = windows * (2 if len(windows) % 2 and len(windows) < 6 else 1)  # an even number keeps two cores busy
        allowed = int(ledger.allowed[0] - ledger.used[0]) // sum(len(each.data.ships) for each in tries)
        effort = Effort(max(1, min(moves, allowed)), _HOTTER * hot * heat, _LESS_COLD * cold * heat, stay, unit)
        found = _anneal_all(run, tries, effort, rng)
        for at, window in enumerate(windows):
            nodes = window.nodes
            for other in found[at :: len(windows)]:
                nodes = spliced(window.data, nodes, other)
            window.apply(nodes, plan)
        run.offer(plan)


def _anneal_all(run: PlacementRun, windows: list[Window], effort: Effort, rng: np.random.Generator) -> list[Records]:
    """Anneal each window, and return its nodes. The effort's moves are for each ship.

    Each window has a seed of its own, so the number of cores changes no result.
    """
    ledger = run.ledger
    seeds = rng.integers(2**62, size=len(windows))
    moves = np.cumsum([0, *(effort.moves * len(each.data.ships) for each in windows)])
    moves = np.diff(np.minimum(moves, ledger.allowed[0] - ledger.used[0]))
    heats = _SPREAD ** rng.uniform(-1, 1, len(windows))
    found = [each.nodes for each in windows]
    made = [0] * len(windows)

    def work(at: int) -> None:
        if moves[at]:
            own = effort._replace(moves=int(moves[at]), hot=effort.hot * heats[at])
            found[at], made[at] = anneal_window(windows[at], own, new_stream(int(seeds[at])), ledger)

    run.side_by_side(work, np.argsort(-moves, kind="stable"))
    ledger.used[0] += sum(made)
    return found


def _usual_stay(data: PlacementData) -> tuple[float, float]:
    """The hours of a usual stay, and the cost of waiting for one.

    Where waiting is free, the cost is that of whatever else matters.
    """
    fits = data.fits
    ships = data.ships
    usable = np.isfinite(fits["shortest"])
    stay = float((fits["shortest"] + fits["longest"])[usable].mean() / 2) or 1.0
    others = ships["late_rate"].mean() * stay, (fits["away_rate"] * fits["width"] + fits["move_cost"]).mean()
    return stay, float(ships["wait_rate"].mean() * stay or max(*others, fits["cheapest"][usable].mean()) or 1.0)


def _can_gain(window: Window) -> bool:
    movable = window.nodes[: len(window.data.ships)]
    return bool((movable["stay_score"] + movable["place_cost"] > window.data.ships["least"] + 1e-9).any())


def _spans(data: PlacementData, plan: Placements, size: int, rng: np.random.Generator) -> Iterator[Span]:
    """Spans that do not overlap, each with about that many ships and no more nodes than a layout holds."""
    finish = finishes(data, plan)
    closures = data.closures
    for quays in _groups_of_quays(data, plan["start"], finish, rng):
        here = np.isin(plan["berth"], quays)
        closed = closures[np.isin(closures["berth"], quays)]
        starts = np.sort(np.concatenate([plan["start"][here], closed["start"]]))
        ends = np.sort(np.concatenate([finish[here], closed["finish"]]))
        begin = -np.inf
        whole = len(starts) <= min(size + len(closed), MOST_NODES)
        wanted = len(starts) if whole else int(rng.integers(1, min(size, MOST_NODES) + 1))
        while begin < np.inf:
            gone = np.searchsorted(ends, begin, side="right")
            begun = np.searchsorted(starts, begin, side="right")
            last = min(begun + wanted, gone + MOST_NODES)
            end = starts[max(last, begun)] if max(last, begun) < len(starts) else np.inf
            if last > begun:
                yield Span(begin, end, quays)
            begin = end
            wanted = size


def _groups_of_quays(
    data: PlacementData, start: np.ndarray, finish: np.ndarray, rng: np.random.Generator
) -> list[Ints]:
    """The quays in random groups, more of them the more ships lie alongside at once. Pools join all in one group."""
    alongside = np.arange(len(start)) - np.searchsorted(np.sort(finish), np.sort(start), side="right")
    quays = len(data.cranes)
    crowd = max(int(alongside.mean()), 0)  # a stay of no length has left before it is counted as there
    groups = 1 if len(data.pool) else min(crowd // _MOST_ALONGSIDE + 1, max(quays // 2, 1))
    return np.array_split(rng.permutation(quays), groups)
