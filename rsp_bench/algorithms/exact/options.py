"""The ways in which each ship can be served, with berths that differ in nothing taken as one class."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.engine.harbour import Harbour, Indices, berth_classes, new_path, pack, worthwhile
from rsp_bench.problem.instance import Floats, Ints


class Options(NamedTuple):
    """An option o is a ship, a class of berths c and a speed. Options are sorted by ship."""

    first: Ints  # [s + 1] where each ship's options begin
    ship: Ints  # [o]
    berth_class: Ints
    speed: Ints
    duration: Floats
    handling_cost: Floats
    earliest: Floats  # start
    due: Floats  # finish
    cheapest: NDArray[np.bool_]  # no option of the ship has a lower handling cost
    berths: Ints  # [b] the berths, class by class
    first_berth: Ints  # [c + 1] where each class begins among them


def list_options(harbour: Harbour) -> Options:
    """Leaves out the speeds that another beats and the options that must finish late."""
    classes = berth_classes(harbour)
    berths = np.argsort(classes, kind="stable")
    first_berth = np.searchsorted(classes[berths], np.arange(classes.max() + 2))
    model = berths[first_berth[:-1]]
    earliest = np.maximum.outer(harbour.arrival, harbour.opens[model])
    duration, due = harbour.duration[:, model], harbour.due[:, model]
    keep = worthwhile(harbour)[:, model] & (earliest[:, :, None] + duration <= due[:, :, None])
    ship, berth_class, speed = (np.ascontiguousarray(column) for column in np.nonzero(keep))
    cost = np.where(keep, harbour.handling_cost[:, model], np.inf)
    return Options(
        first=np.searchsorted(ship, np.arange(len(harbour.arrival) + 1)),
        ship=ship,
        berth_class=berth_class,
        speed=speed,
        duration=duration[keep],
        handling_cost=cost[keep],
        earliest=earliest[ship, berth_class],
        due=due[ship, berth_class],
        cheapest=cost[keep] == cost.min(axis=(1, 2))[ship],
        berths=berths,
        first_berth=first_berth,
    )


def solitary_costs(harbour: Harbour, options: Options) -> Floats:
    """What each ship would cost with the terminal to itself: infinity for one that cannot be served."""
    waiting = harbour.wait_rate[options.ship] * (options.earliest - harbour.arrival[options.ship])
    least = np.full(len(harbour.arrival), np.inf)
    np.minimum.at(least, options.ship, waiting + options.handling_cost)
    return least


def path_of(harbour: Harbour, options: Options, choices: Iterable[int]) -> Indices:
    """Each option in turn takes the berth of its class that frees first."""
    path, free_at, classes = new_path(harbour), harbour.opens.copy(), np.split(options.berths, options.first_berth[1:])
    for at, option in enumerate(choices):
        berths = classes[options.berth_class[option]]
        berth = berths[free_at[berths].argmin()]
        free_at[berth] = max(free_at[berth], options.earliest[option]) + options.duration[option]
        path[at] = pack(options.ship[option], berth, options.speed[option])
    return path
