"""The rules of a continuous quay, for the check: overhangs, collisions and cranes."""

from collections.abc import Iterator, Sequence

import numpy as np

from rsp_bench.base.errors import listing
from rsp_bench.problem.alongside import Hulls, chains, collisions, far_end, gang, gap
from rsp_bench.problem.geometry import POSITION_TOLERANCE, Geometry
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


def quay_violations(instance: Instance, geometry: Geometry, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    visits = [each for each in visits if 0 <= each.berth < instance.berths and 0 <= each.speed < instance.speeds]
    yield from _overhangs(instance, geometry, visits)
    yield from _collisions(instance, geometry, visits, slack)
    numbered = [visit for visit in visits if visit.first_crane is not None and gang(instance, visit)]
    yield from _crossed_cranes(instance, geometry, numbered, slack)
    if len(numbered) < sum(gang(instance, visit) > 0 for visit in visits):
        yield from _long_chains(instance, geometry, visits, slack)


def _overhangs(instance: Instance, geometry: Geometry, visits: Sequence[Visit]) -> Iterator[str]:
    for visit in visits:
        length = geometry.quay_length[visit.berth]
        end = far_end(instance, visit)
        over = max(-visit.position, end - length)
        if over > POSITION_TOLERANCE:
            yield (
                f"{instance.describe(visit.ship)} overhangs {instance.describe_berth(visit.berth)} by {over:g}: "
                f"it lies from {visit.position:g} to {end:g}, and the quay from 0 to {length:g}"
            )


def _collisions(instance: Instance, geometry: Geometry, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    for ahead, visit in collisions(instance, visits, slack):
        if not (instance.facts[ahead.ship] and instance.facts[visit.ship]):
            apart = gap(instance, ahead, visit)
            hours = min(ahead.finish, visit.finish) - visit.start
            clearance = geometry.clearance[visit.berth]
            how = f"overlap by {-apart:g}" if apart < 0 else f"are {apart:g} apart, and the clearance is {clearance:g}"
            yield (
                f"{instance.describe(visit.ship)} collides with {instance.describe(ahead.ship)} on "
                f"{instance.describe_berth(visit.berth)} for {hours:.4g} h "
                f"from {instance.describe_time(visit.start)}: they {how}"
            )


def _crossed_cranes(instance: Instance, geometry: Geometry, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    def block(visit: Visit) -> range:
        first = (visit.first_crane or 0) + 1
        return range(first, first + gang(instance, visit))

    def has(visit: Visit) -> str:
        return f"{instance.describe(visit.ship)} has cranes {block(visit)[0]} to {block(visit)[-1]}"

    for visit in visits:
        if block(visit)[0] < 1 or block(visit)[-1] > geometry.cranes[visit.berth]:
            quay = instance.describe_berth(visit.berth)
            yield f"{has(visit)}, but those of {quay} are 1 to {geometry.cranes[visit.berth]}"
    hulls = Hulls(instance, visits, slack)
    below, above = hulls.side_by_side()
    for pair in np.flatnonzero(hulls.first_crane[below] + hulls.gang[below] > hulls.first_crane[above]):
        lower, upper = hulls.visits[below[pair]], hulls.visits[above[pair]]
        time = instance.describe_time(max(lower.start, upper.start))
        yield f"cranes cross or are shared at {time}: {has(lower)}, and further along the quay {has(upper)}"


def _long_chains(instance: Instance, geometry: Geometry, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    """A message for each chain of neighbours that needs more cranes than its quay has.

    Each ship of a chain meets the next, though the chain's two ends need not meet.
    """
    lowest = chains(instance, visits, slack)
    for visit in visits:
        first = lowest[visit.ship][0]
        cranes = geometry.cranes[visit.berth]
        if first <= cranes < first + gang(instance, visit):
            chain = [visit]
            while (neighbour := lowest[chain[0].ship][1]) and len(chain) <= cranes:
                chain.insert(0, neighbour)
            yield (
                f"cranes would have to cross: {listing(instance.describe(each.ship) for each in chain)} lie side by "
                f"side in turn and need {first + gang(instance, visit)} cranes, "
                f"and {instance.describe_berth(visit.berth)} has {cranes}"
            )
