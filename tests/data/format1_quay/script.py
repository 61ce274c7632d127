"""A program against the API of release 1.2. What it prints is in script.txt, as that release printed it."""

from dataclasses import replace

import numpy as np

import rsp_bench

quay = rsp_bench.read("monday.csv", terminal="terminal.yaml")
closed = rsp_bench.read("monday.csv", terminal="berths.yaml")
again = rsp_bench.read(
    "later.csv", terminal="terminal.yaml", keep="quay_plan.csv", now="2027-04-05 10:00", pin="Status=Working"
)
closed_again = rsp_bench.read("later_plain.csv", terminal="berths.yaml", keep="berth_plan.csv", now="2027-04-05 10:00")
stricter = replace(quay, geometry=quay.geometry._replace(promised=quay.geometry.promised - 3))
print(quay.geometry.promised.tolist(), quay.geometry.late_rate.tolist(), quay.geometry.length.tolist())
print([tuple(each) for each in closed.closures], again.commitments.now, again.facts.tolist())


def in_turn(instance: rsp_bench.Instance, rng: np.random.Generator, evaluate: rsp_bench.Evaluator) -> None:
    evaluate.batch([rng.permutation(instance.ships) for _ in range(5)])
    evaluate(np.arange(instance.ships))


for instance in (quay, closed, again, closed_again, stricter, rsp_bench.generate(7, quay=700, cranes=10)):
    best = rsp_bench.solve(instance, time_limit=100)
    checked = rsp_bench.check(instance, best.schedule)
    print(instance, instance.digest[:16], f"{best.cost:.2f} {checked.late_cost:.2f}", best.optimal)
    print([f"{rsp_bench.solve(instance, each).cost:.2f}" for each in ("fcfs", "fcfs-fast", in_turn)])

first = rsp_bench.solve(quay, "fcfs").schedule
for visit in rsp_bench.timetable(quay, first):
    ship, berth, speed, start, finish = visit
    print(ship, berth, speed, f"{start:.3f} {finish:.3f}", visit.position, visit.first_crane)
