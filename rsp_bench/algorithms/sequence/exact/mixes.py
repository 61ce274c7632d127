"""Which speeds can be at work at once under the shared pools, as linear limits that a bound can price."""

import numpy as np

from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.problem.instance import Floats

_MOST_MIXES = 20_000
_MOST_SPEEDS = 5  # in more dimensions a hull has too many facets


def limits_on_crews(options: Options) -> tuple[Floats, Floats]:
    """[limit, k] weights and [limit] caps: at any moment, the weights of the crews at work sum to at most the cap."""
    weights = options.needs.T
    caps = options.pool
    if len(caps) and (mixes := _mixes(options)) is not None:
        weights = np.pad(_facets(mixes), ((0, 0), (1, 0)))
        caps = (mixes @ weights[:, 1:].T).max(axis=0)  # so any weights would be valid, whatever the hull's errors
    scale = weights.max(axis=1, initial=0)  # a ship counts at most 1, as at a berth
    return weights / scale[:, None], caps / scale


def _mixes(options: Options) -> Floats | None:
    """[mix, h] every count of ships at each speed that the berths and the pools allow; None if there are too many."""
    crews = options.needs[1:]
    berths = len(options.berths)
    if len(crews) > _MOST_SPEEDS:
        return None
    mixes = np.zeros((1, len(crews)))
    for one_more in np.eye(len(crews)):
        mixes = np.concatenate([mixes + count * one_more for count in range(berths + 1)])
        mixes = mixes[(mixes.sum(axis=1) <= berths) & (mixes @ crews <= options.pool).all(axis=1)]
        if len(mixes) > _MOST_MIXES:
            return None
    return mixes


def _facets(mixes: Floats) -> Floats:
    """The normals of the mixes' convex hull, but for those which say that a count is not negative."""
    if mixes.shape[1] == 1:
        return np.ones((1, 1))
    from scipy.spatial import ConvexHull  # slow to load, and only pools need it

    normals = np.unique(ConvexHull(mixes).equations[:, :-1].round(9) + 0.0, axis=0)
    return np.maximum(normals[normals.max(axis=1) > 0], 0)
