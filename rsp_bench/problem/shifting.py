"""The same instance on a clock that starts earlier."""

from dataclasses import replace

import numpy as np

from rsp_bench.problem.clock import HOUR
from rsp_bench.problem.instance import Instance


def shifted(instance: Instance, hours: float) -> Instance:
    if not hours:
        return instance
    if commitments := instance.commitments:
        kept, fixed = commitments.kept.copy(), commitments.fixed.copy()
        kept["start"] += hours
        fixed["start"] += hours
        now = None if commitments.now is None else commitments.now + hours
        commitments = commitments._replace(kept=kept, fixed=fixed, now=now)
    moved = replace(
        instance,
        epoch=instance.epoch and instance.epoch - hours * HOUR,
        offsets=tuple((since + hours, offset) for since, offset in instance.offsets),
        arrival=instance.arrival + hours,
        deadline=instance.deadline + hours,
        opens=np.where(instance.opens > 0, instance.opens + hours, 0),
        closes=instance.closes + hours,
        closures=tuple(
            each._replace(start=each.start + hours, finish=each.finish + hours) for each in instance.closures
        ),
        commitments=commitments,
    )
    return moved.with_lateness(instance.lateness._replace(promised=instance.lateness.promised + hours))
