"""How the defaults of the baselines and of `anneal` are chosen: the same random search for each.

None of the instances is one of the paper's 25 cases or a reference case, and PACS plays no part.
Usage: python -m benchmarks.tune [ALGORITHM]...
"""

import random
import sys
from statistics import fmean
from typing import Any

import rsp_bench

SETTINGS_TRIED = 40
SIZES = [(16, 2), (18, 4), (20, 6), (20, 2), (30, 2), (40, 4), (45, 2), (50, 2), (60, 2), (75, 2)]
WINDOWS = [0.5, 1, 2, 4]
CHOICES: dict[str, dict[str, list[Any]]] = {
    "sfla": {
        "window": WINDOWS,
        "memeplexes": [2, 5, 10, 20],
        "frogs": [5, 10, 20, 40],
        "sample": [3, 5, 10],
        "rounds": [2, 5, 10, 20],
        "reach": [1.5, 2, 2.5, 3],
    },
    "ivgga": {
        "window": WINDOWS,
        "population": [4, 10, 20],
        "generations": [2, 5, 10],
        "transfers": [50, 200, 500],
        "crossover": [0.3, 0.9],
        "mutation": [0.3, 0.5, 0.7],
    },
    "rcmga": {
        "window": WINDOWS,
        "monkeys": [10, 20, 50, 100],
        "litters": [20, 100, 300],
        "children": [2, 4],
        "crossover": [0.3, 0.9],
        "mutation": [0.3, 0.5, 0.7],
    },
    "aea": {
        "window": WINDOWS,
        "population": [20, 50, 100, 200],
        "crossover": [0.3, 0.6, 0.9],
        "max_mutation": [0.4, 0.6, 0.8],
        "adaptation": [0.01, 0.05, 0.2],
    },
    "anneal": {"hot": [0.05, 0.1, 0.2, 0.4, 0.8, 1.6], "cold": [0.001, 0.002, 0.005, 0.01, 0.02, 0.04]},
}


def main(names: list[str]) -> None:
    instances = [
        rsp_bench.generate(ships, berths, seed=1000 + at, mean_gap=1.5 if at % 3 == 1 else 2)
        for at, (ships, berths) in enumerate(SIZES)
    ]
    optima = [rsp_bench.solve(instance, "exact").cost or 0 for instance in instances]

    def gap(name: str, parameters: dict[str, Any]) -> float:
        return fmean(
            (rsp_bench.solve(instance, name, parameters=parameters, seed=seed).cost or 0) / optimum - 1
            for instance, optimum in zip(instances, optima, strict=True)
            for seed in (1, 2)
        )

    for name in names:
        pick = random.Random(0).choice
        tried = {tuple((key, pick(values)) for key, values in CHOICES[name].items()) for _ in range(SETTINGS_TRIED)}
        for excess, parameters in sorted((gap(name, dict(each)), each) for each in tried)[:3]:
            print(f"{name:7} {excess:7.3%} above the optimum with {dict(parameters)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or list(CHOICES))
