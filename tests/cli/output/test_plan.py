"""The summary, the tables, the warnings and the chart, against plans that are worked out by hand."""

import json
import re
from pathlib import Path

import pytest

from tests.support.command import refusal, rsp
from tests.support.files import write

# By its own times, Bora lies 100 m into Alba for 4 h. Only Cora has the quay to itself.
OWN_PLAN = """Vessel,LOA,Position,ETA,ETB,ETD
Alba,300,0,2027-04-05 06:00,2027-04-05 06:00,2027-04-05 16:00
Bora,200,200,2027-04-05 10:00,2027-04-05 12:00,2027-04-05 22:00
Cora,100,400,2027-04-05 22:00,2027-04-05 22:00,2027-04-06 02:00
"""
PRICED = """quays: [{name: Q, length: 800, cranes: 12}]
speeds: [{rate: 25, cost: 300, crew: [1, 0, 0, 0]}, {rate: 125, cost: 1800, crew: [6, 0, 0, 0]}]
"""


def squeezed(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_a_plan_that_collides_is_still_summed_up_and_drawn():
    write("week.csv", OWN_PLAN)
    shown = rsp("check week.csv --quay 500 --buffer 1 --plot own.svg", expect=1).stdout
    assert "Berthed on arrival: 2 of 3 ships. The quay is 54% occupied." in shown  # 5,400 of 500 m x 20 h
    assert "It would cost 10,000.00" in squeezed(shown) and "Total cost" not in shown  # Bora waits 2 h at 5,000
    texts = re.findall("<!-- (.*) -->", Path("own.svg").read_text(encoding="utf-8"))
    assert {"Quay plan, Mon 5 Apr to Tue 6 Apr 2027 (week)", "Mon 5 Apr", "collision", "buffer, 1 h"} <= set(texts)
    assert {"Mon 22:00–", "Tue 02:00", "at 400–500", "Waiting"} <= set(texts)

    answer = json.loads(rsp("check week.csv --quay 500 --json", expect=1).stdout)
    assert answer["cost"] is None
    assert ["(Bora) collides with call 1 (Alba)" in each for each in answer["violations"]] == [True]
    assert answer["summary"] == {"waiting_hours": 2, "longest_wait": 2, "on_arrival": 2, "occupancy": 0.54}


def test_check_does_not_draw_over_the_plan():
    write("calls.csv", OWN_PLAN), write("plan.svg", "call,berth\n1,1\n")
    assert "is an input" in refusal("check calls.csv plan.svg --plot plan.svg")


def test_long_names_keep_the_table_in_80_columns():
    names = [f"The Very Long Name No. {number}" for number in (1, 2, 3)]
    rows = [f"{name},2027-04-05 06:00,3600,{status}" for name, status in zip(names, ("Working", "", ""), strict=True)]
    write("calls.csv", "\n".join(["ship,ETA,moves,status", *rows]).replace("No. ", ""))
    shown = rsp("solve calls.csv --berths 1 --algorithm fcfs-fast --now 2027-04-05T07:00").stdout
    assert "The Very Long Name 1 1 3 0.00 04-05 06:00 04-05 16:00 6/9/30/45 in" in squeezed(shown)
    assert "The Very Long Name 3 20.00 The Very Long Name 2" in squeezed(shown)
    assert max(map(len, shown.splitlines())) <= 80


def test_the_json_says_what_has_started():
    write("calls.csv", "ship,ETA,stay,status\nAlba,0,2,Sailed\nBora,3,60,Working\nCora,4,1,Expected\n")
    done = rsp("solve calls.csv --berths 1 --algorithm fcfs --now 5 --json")
    calls = [(each["fixed"], each["state"]) for each in json.loads(done.stdout)["schedule"]]
    assert calls == [(True, "gone"), (True, "alongside"), (False, "not in yet")]
    assert "Cora waits 59.0 h. --max-wait" in done.stderr


@pytest.mark.parametrize("options", [["--max-wait", "50"], ["--set", "ship=Bora: max_wait=50"]])
def test_once_a_longest_wait_is_set_only_passing_it_is_news(options):
    write("calls.csv", "ship,ETA,stay\nAlba,0,60\nBora,1,1\n")
    said = rsp("solve calls.csv --berths 1 --algorithm fcfs", *options).stderr
    assert said.count("Warning") == 1 and "is passed: Bora by 9 h." in said
    kept_to = [each.replace("50", "59") for each in options]
    assert "Warning" not in rsp("solve calls.csv --berths 1 --algorithm fcfs", *kept_to).stderr


@pytest.mark.parametrize(
    ("more", "algorithm", "warns"), [("", "anneal", True), ("", "fcfs", False), ("stay_cost: 0", "anneal", False)]
)
def test_slow_work_names_the_cost_of_a_stay(more, algorithm, warns):
    write("calls.csv", "ship,LOA,ETA,moves\nGiant,400,0,4000\n"), write("quay.yaml", PRICED + more)
    said = rsp(f"solve calls.csv --terminal quay.yaml --evaluations 50 --algorithm {algorithm}").stderr
    assert bool(re.search("Giant is worked for 160 h.* 32 h.*stay_cost", said)) == warns
