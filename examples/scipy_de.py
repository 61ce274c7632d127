"""A library optimiser as an algorithm for rsp-bench: scipy's differential evolution, a population at a time."""

import numpy as np
from scipy.optimize import differential_evolution

from rsp_bench import Evaluator, Instance


def evolve(instance: Instance, rng: np.random.Generator, evaluate: Evaluator, delay: float = 12) -> None:
    """A vector holds each ship's delay in hours; ships are served in order of arrival plus delay."""

    def costs(delays: np.ndarray) -> np.ndarray:
        return evaluate.batch(np.argsort(instance.arrival + delays.T, axis=1))

    bounds = [(0, delay)] * instance.ships
    while True:  # start again whenever the population has converged
        differential_evolution(
            costs, bounds, popsize=2, tol=0, polish=False, vectorized=True, updating="deferred", rng=rng
        )
