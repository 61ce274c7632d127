"""The berths while ships are served in order of their start: when each frees, and the crew that works it till then.

Berths stand class by class, and within a class in the order in which they free. No berth frees before the last start.
"""

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.problem.instance import Floats

Crews = NDArray[np.uint8]  # [b] rows of Options.needs


@step
def with_crew(options: Options, crew: int, time: float, free: Floats, held: Crews) -> float:
    """The first time from the given one on at which a crew is free. It then stays free, since ships only leave."""
    for pool in range(len(options.pool) if crew else 0):
        while True:
            used, next_to_leave = options.needs[crew, pool], np.inf
            for berth in range(len(free)):
                if free[berth] > time:
                    used, next_to_leave = used + options.needs[held[berth], pool], min(next_to_leave, free[berth])
            if used <= options.pool[pool]:
                break
            time = next_to_leave
    return time


@step
def occupy(
    options: Options, option: int, start: float, floor: float, before: tuple[Floats, Crews], after: tuple[Floats, Crews]
) -> None:
    """Write into `after` the berths once the option has taken the first of its class.

    No later ship will start before the floor.
    """
    free, held = after
    for berth in range(len(free)):
        free[berth], held[berth] = max(before[0][berth], floor), before[1][berth] * (before[0][berth] > floor)
    place, end = options.first_berth[options.berth_class[option]], options.first_berth[options.berth_class[option] + 1]
    finish = max(start + options.duration[option], floor)
    while place + 1 < end and free[place + 1] < finish:
        free[place], held[place] = free[place + 1], held[place + 1]
        place += 1
    free[place], held[place] = finish, options.crew[option] * (finish > floor)


@step
def cost_from(options: Options, option: int, start: float) -> float:
    ship = options.ship[option]
    return options.wait_rate[ship] * (start - options.arrival[ship]) + options.handling_cost[option]
