"""The ways in which each ship can be served, with berths that differ in nothing taken as one class."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.core.speeds import SAME_ON_PAPER, worthwhile
from rsp_bench.algorithms.sequence.data import (
    Indices,
    SequenceData,
    berth_classes,
    new_path,
    pack,
    serve,
    vacate,
)
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR


class Options(NamedTuple):
    """An option o is a ship, a class of berths c and a speed. Options are sorted by ship."""

    first: Ints  # [s + 1] where each ship's options begin
    ship: Ints  # [o]
    berth_class: Ints
    speed: Ints
    crew: Ints  # its row k of `needs`
    duration: Floats
    handling_cost: Floats
    earliest: Floats  # start
    due: Floats  # finish
    cheapest: NDArray[np.bool_]  # no option of the ship has a lower handling cost
    berths: Ints  # [b] the berths, class by class
    first_berth: Ints  # [c + 1] where each class begins among them
    arrival: Floats  # [s]
    wait_rate: Floats  # [s]
    pool: Floats  # [r] the sizes of the shared pools
    needs: Floats  # [k, r] nothing in row 0, then each speed's crew


def list_options(run: SequenceRun) -> Options:
    """Every ship's options, without the speeds that another beats and the options that must finish late."""
    data = run.data
    classes = berth_classes(run.data)
    berths = np.argsort(classes, kind="stable")
    first_berth = np.searchsorted(classes[berths], np.arange(classes.max() + 2))
    model = berths[first_berth[:-1]]
    earliest = np.maximum.outer(data.arrival, data.opens[model])
    duration, due = data.duration[:, model], data.due[:, model]
    keep = worthwhile(run.instance)[:, model] & (earliest[:, :, None] + duration <= due[:, :, None])
    ship, berth_class, speed = (np.ascontiguousarray(column) for column in np.nonzero(keep))
    cost = np.where(keep, data.handling_cost[:, model], np.inf)
    pool, crew = (data.pool_use.size, data.pool_use.crew) if data.pool_use else (np.zeros(0), np.zeros((0, 0)))
    return Options(
        first=np.searchsorted(ship, np.arange(len(data.arrival) + 1)),
        ship=ship,
        berth_class=berth_class,
        speed=speed,
        crew=(speed + 1) * (duration[keep] > HAIR) * (len(pool) > 0),
        duration=duration[keep],
        handling_cost=cost[keep],
        earliest=earliest[ship, berth_class],
        due=due[ship, berth_class],
        cheapest=cost[keep] <= cost.min(axis=(1, 2))[ship] * SAME_ON_PAPER,
        berths=berths,
        first_berth=first_berth,
        arrival=data.arrival,
        wait_rate=data.wait_rate,
        pool=pool,
        needs=np.vstack([np.zeros((1, len(pool))), crew]),
    )


def solitary_costs(options: Options) -> Floats:
    """What each ship would cost with the terminal to itself: infinity for one that cannot be served."""
    waiting = options.wait_rate[options.ship] * (options.earliest - options.arrival[options.ship])
    least = np.full(len(options.arrival), np.inf)
    np.minimum.at(least, options.ship, waiting + options.handling_cost)
    return least


def path_of(data: SequenceData, options: Options, choices: ArrayLike) -> Indices:
    path = new_path(data)
    _assign_berths(data, options, np.array(choices, np.int64), path, data.opens.copy())
    return path


@kernel
def _assign_berths(data: SequenceData, options: Options, choices: Ints, path: Indices, free_at: Floats) -> None:
    """Each option in turn takes the berth of its class that frees first."""
    vacate(data, free_at)
    for at, option in enumerate(choices):
        first, end = (
            options.first_berth[options.berth_class[option]],
            options.first_berth[options.berth_class[option] + 1],
        )
        chosen = options.berths[first]
        for berth in options.berths[first:end]:
            chosen = berth if free_at[berth] < free_at[chosen] else chosen
        path[at] = pack(options.ship[option], chosen, options.speed[option])
        serve(data, path[at], free_at)
