"""What the tests of a user's own algorithm share."""

import numba
import numpy as np

import rsp_bench
from tests.support.instances import PRICED, random_instance
from tests.support.quays import random_replan

_CLOSED = {"berths": [{"name": "A", "closed": [{"from": 2, "until": 9}]}, {"name": "B"}]}
KINDS = {
    "berths": lambda: rsp_bench.generate(12, 2, mean_gap=1, terminal=PRICED),
    "unlike": lambda: random_instance(3, ("unlike", "weights", "priced"), ships=9, berths=3),
    "pools": lambda: rsp_bench.generate(12, 3, mean_gap=1, shared={"yard_cranes": 14}),
    "closures": lambda: rsp_bench.generate(12, 2, mean_gap=1, terminal=rsp_bench.Terminal.parse(_CLOSED)),
    "replan": lambda: random_replan(1, berths=True, ships=8),
    "quay": lambda: rsp_bench.generate(8, quay=800, cranes=10, mean_gap=1),
    "quay replan": lambda: random_replan(1, berths=False, ships=8),
}


@numba.njit(nogil=True)
def score_each(compiled, orders):
    return [compiled.cost(order) for order in orders]


def orders(instance, rng, count):
    return rng.permuted(np.tile(np.arange(instance.ships), (count, 1)), axis=1)


def inside(instance, work, **budget):
    """What `work(instance, evaluate)` returns within a run."""
    returned = []

    def search(instance, rng, evaluate):
        returned.append(work(instance, evaluate))
        evaluate(np.arange(instance.ships))

    rsp_bench.solve(instance, search, **budget)
    return returned[0]


def plan(result):
    return [getattr(result.schedule, part).tolist() for part in ("order", "berth", "speed")]
