"""PACS with an adaptive parameter, as an algorithm for rsp-bench."""

import numpy as np

from rsp_bench import Evaluator, Instance


def adaptive_pacs(
    instance: Instance,
    rng: np.random.Generator,
    evaluate: Evaluator,
    high: float = 0.9,
    low: float = 0.3,
    step: float = 0.01,
) -> None:
    """The ants are greedy after a generation that finds a better plan, and explore more after each that does not."""
    colony, q0 = evaluate.colony("pacs"), high
    while True:  # the colony ends the run at the budget
        best = evaluate.best
        q0 = high if colony.run(1, q0=q0) < best else max(low, q0 - step)
