"""Small instances of every kind."""

import numpy as np

from rsp_bench import Instance, Terminal
from rsp_bench.problem.call import Call

PRICED = Terminal.parse(
    {"speeds": [{"rate": 120, "cost": 950}, {"rate": 200, "cost": 4400}, {"rate": 360, "cost": 19000}]}
)
TRAITS = ("ties", "priced", "unlike", "weights", "openings", "deadlines", "free", "empty ships")


def from_rows(*rows, berths=1, terminal=None):
    """Each row is (arrival, containers), perhaps with a waiting cost and a deadline."""
    fields = ("arrival", "containers", "waiting_cost", "deadline")
    calls = [Call(name=chr(ord("A") + at), **dict(zip(fields, row, strict=False))) for at, row in enumerate(rows)]
    return Instance.from_calls(calls, (terminal or Terminal()).model_copy(update={"berths": berths}))


def random_instance(seed, traits=(), whole=False, ships=None, berths=None):
    """Without traits it is of the paper's kind: berths alike, one waiting rate, and one speed that is best."""
    rng = np.random.default_rng(seed)

    def draw(low, high, *shape):
        return rng.integers(low, high + 1, shape).astype(float) if whole else rng.uniform(low, high, shape)

    speeds, pools = 2 if {"priced", "pools"} & set(traits) else 1, "pools" in traits
    if pools:  # exhaustive search cannot take each berth apart here, so these are smaller
        ships = ships or int(rng.integers(3, 6))
        berths = berths or int(rng.integers(2, 4 if ships < 5 else 3))
        speeds += int(ships * berths <= 9)
    ships, berths = ships or int(rng.integers(2, 8 - speeds)), berths or int(rng.integers(1, 4))
    arrival = 3 * rng.integers(0, 3, ships) if "ties" in traits else draw(0, int(rng.choice([4, 12, 25])), ships)
    if "gaps" in traits:
        arrival = draw(0, 4, ships) + rng.choice([7, 11, 30]) * rng.integers(0, 3, ships)
    hours = draw(1, 9, ships, berths if "unlike" in traits else 1, 1) * np.arange(1, speeds + 1)
    if "empty ships" in traits:
        hours[rng.random(ships) < 0.3] = 0
    duration = np.broadcast_to(hours, (ships, berths, speeds)).copy()
    handling = duration * ([9, 1, 0.5][:speeds] if "priced" in traits else 2)
    if "free" in traits:
        handling[:, :, -1] = 0
    if "unlike" in traits:
        barred = rng.random((ships, berths)) < 0.25
        barred[np.arange(ships), rng.integers(berths, size=ships)] = False
        duration[barred] = np.inf
    deadline, closes = np.full(ships, np.inf), np.full(berths, np.inf)
    if "deadlines" in traits:
        deadline = np.where(rng.random(ships) < 0.6, arrival + duration.min(axis=(1, 2)) + draw(0, 12, ships), np.inf)
        closes = np.where(rng.random(berths) < 0.3, draw(15, 45, berths), np.inf)
    wait_rate = draw(0, 9, ships) if "weights" in traits else np.full(ships, 5.0)
    if "free" in traits:
        wait_rate[rng.random(ships) < 0.5] = 0
    return Instance(
        names=tuple(f"S{ship}" for ship in range(ships)),
        arrival=arrival,
        wait_rate=wait_rate,
        deadline=deadline,
        opens=draw(0, 8, berths) if "openings" in traits else np.zeros(berths),
        closes=closes,
        duration=duration,
        handling_cost=handling,
        terminal=_with_pools(rng, berths, speeds) if pools else None,
    )


def _with_pools(rng, berths, speeds):
    """Two pools that each speed fits alone. A faster speed mostly needs more, but not always."""
    crews = rng.integers(0, 3, (speeds, 2)) + 2 * np.arange(speeds)[::-1, None]
    yard_cranes, vehicles = np.maximum(crews.max(axis=0) + rng.integers(0, 4, 2), 1).tolist()
    listed = [{"rate": 1, "cost": 1, "crew": [1, *crew, 1]} for crew in crews.tolist()]
    return Terminal(berths=berths, speeds=listed, shared={"yard_cranes": yard_cranes, "vehicles": vehicles})
