"""A program against the API of release 1.0. What it prints is in script.txt, as that release printed it."""

from math import inf

import numpy as np

import rsp_bench
from rsp_bench import Check, Evaluator, InputError, Instance, Result, Schedule, Speed, Terminal

terminal = Terminal(berths=3, waiting_cost=900, speeds=(Speed(rate=120, cost=950), Speed(rate=200, cost=2400)))
generated = rsp_bench.generate(9, 3, seed=4, terminal=terminal, mean_gap=1.5, whole_hours=True)
arrays = Instance(
    ("A", "B"), [0, 1], [100, 300], [inf, 12], [0, 2], [inf, 24], [[[4], [6]], [[inf], [3]]], [[[4], [6]], [[0], [3]]]
)
listed = rsp_bench.read("calls.csv", berths=2, columns={"ship": "Boat"}, dates="day-first", skip_bad_rows=True)
print(terminal.berths, len({terminal, terminal}), listed.names, listed.epoch)

for instance in (generated, arrays, listed, rsp_bench.read("case13"), rsp_bench.read("instance.yaml")):
    best = rsp_bench.solve(instance, time_limit=100)
    checked = rsp_bench.check(instance, best.schedule)
    assert isinstance(best, Result) and isinstance(checked, Check)
    print(instance, instance.digest[:12], f"{best.cost:.2f} {checked.cost:.2f}", best.optimal, checked.feasible)


def jostle(instance: Instance, rng: np.random.Generator, evaluate: Evaluator, hours: float = 4) -> None:
    while True:
        evaluate(np.argsort(instance.arrival + rng.uniform(0, hours, instance.ships)))


for algorithm, parameters in (
    ("fcfs", {}),
    ("pacs", {"ties": "random", "q0": 0.9}),
    ("acs", {}),
    ("sfla", {"window": 1}),
    ("ivgga", {}),
    ("rcmga", {}),
    ("aea", {"arrival_keys": False}),
    (jostle, {"hours": 2}),
):
    result = rsp_bench.solve(rsp_bench.read("case16"), algorithm, parameters=parameters, seed=3, evaluations=2000)
    print(result.algorithm, f"{result.cost:.2f}", result.evaluations)

print([tuple(visit) for visit in rsp_bench.timetable(arrays, Schedule([1, 0], [0, 1], [0, 0]))])
try:
    rsp_bench.read("missing.csv")
except InputError:
    print(list(rsp_bench.run("config.yaml", output="out", seeds=1, jobs=1, fresh=True).columns))
