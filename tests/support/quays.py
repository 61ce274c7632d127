"""Small seeded instances on quays, and days that are planned anew."""

import numpy as np

import rsp_bench
from rsp_bench.formats.plans.writer import plan_text
from tests.support.files import write

SPEEDS = [{"rate": 100, "cost": 10, "crew": [1, 1, 1, 2]}, {"rate": 180, "cost": 45, "crew": [2, 1, 3, 3]}]
TWO_LENGTHS = "Vessel,ETA,Stay,LOA\nAlba,0,10,300\nBora,1,5,200\n"


def _terminal(rng, unit, berths, closed):
    def closures(length):
        begin, ends = float(rng.integers(0, 8)), sorted(rng.choice(length + 1, 2, replace=False) * unit)
        between = {"between": list(map(float, ends))} if length > 1 and rng.random() < 0.7 else {}
        return [{"from": begin, "until": begin + rng.integers(1, 9) / 2} | between] * (rng.random() < closed)

    def place(name):
        length = 1 if berths else int(rng.integers(4, 8))
        hours = {"opens": rng.integers(8) / 4} if rng.random() < 0.2 else {}
        sizes = {"length": length * unit, "clearance": unit * (rng.random() < 0.3), "cranes": rng.choice([None, 3, 4])}
        return {"name": name, "closed": closures(length)} | hours | ({} if berths else sizes)

    places = [place(name) for name in "AB"[: 2 if berths or rng.random() < 0.3 else 1]]
    costs = {"waiting_cost": 100, "position_cost": rng.choice([0, 7, 30]) / unit, "late_cost": 150, "move_cost": 60}
    shared = {"shared": {"workers": int(rng.integers(3, 7))}} if rng.random() < 0.3 else {}
    return {"berths" if berths else "quays": places, "speeds": SPEEDS} | costs | shared


def _rows(rng, unit, ships, grain):
    def time(most):
        return rng.random() * most if grain is None else rng.integers(round(most / grain)) * grain

    for ship in range(ships):
        arrival = time(6)
        yield {
            "ship": f"S{ship}",
            "arrival": arrival,
            "containers": rng.choice([0, 90, 180, 270, 333, 450], p=[0.03, 0.17, 0.2, 0.2, 0.2, 0.2]),
            "waiting cost": rng.choice(["", 0, 250], p=[0.7, 0.05, 0.25]),
            "deadline": arrival + 3 + time(5) if rng.random() < 0.15 else "",
            "length": rng.integers(1, 5) * unit,
            "position": rng.integers(6) * unit if rng.random() < 0.7 else "",
            "promised": arrival + 1 + time(3) if rng.random() < 0.4 else "",
            "status": "Working" if rng.random() < 0.2 else "Expected",
        }


def _read(rows, **options):
    text = "\n".join(",".join(map(str, cells)) for cells in (rows[0], *(row.values() for row in rows)))
    return rsp_bench.read(write("calls.csv", text), **options)


def random_quay(seed, ships=5):
    """With the unit of its lengths. Every fifth has times that share no unit."""
    rng = np.random.default_rng(seed)
    unit, grain = float(rng.choice([1, 12.5, 0.1])), [1, 0.25, 0.01, 1 / 60, None][seed % 5]
    return _read(list(_rows(rng, unit, ships, grain)), terminal=_terminal(rng, unit, False, 0.3)), unit


def random_replan(seed, berths, ships=5, coarse=False):
    """A day after a first-come plan: one call is dropped, one is new, and others are late. Its pins may not fit."""
    rng = np.random.default_rng(seed)
    terminal, rows = _terminal(rng, 1.0, berths, 0.5), list(_rows(rng, 1.0, ships + 1, 0.25))
    before = _read(rows[1:], terminal=terminal, columns={"deadline": ""})
    write("kept.csv", plan_text(before, rsp_bench.timetable(before, rsp_bench.solve(before, "fcfs").schedule)))
    for row in rows:
        row["arrival"] += rng.choice([0, 0, 0.5, 1])
        row["containers"] += rng.choice([0, 0, 90])
        row["containers"] = 225 * (1 + row["containers"] // 300) if coarse else row["containers"]
        row["position"] = row["position"] if row["status"] == "Expected" or rng.random() < 0.5 else ""
    pin = ["status=Working"] * any(row["status"] == "Working" for row in rows[:-1])
    return _read(rows[:-1], terminal=terminal, keep="kept.csv", now=rng.integers(16) / 4, pin=pin)


def read_quay(text=TWO_LENGTHS, terminal=None, **options):
    options |= {"terminal": write("terminal.yaml", terminal)} if terminal else {}
    return rsp_bench.read(write("calls.csv", text), **options)
