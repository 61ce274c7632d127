"""Deviations from best-known values, and the plans that beat them."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import yaml

import rsp_bench
from rsp_bench.formats.best_known import Known
from rsp_bench.report.best_known import deviation_tables, doubts
from rsp_bench.report.scores import Sample
from rsp_bench.report.yardsticks import Yardstick
from tests.support.command import rsp
from tests.support.files import CALLS, rows_of, write
from tests.support.made_up import entry, made_up


def beside(known):
    """FCFS costs 150, and PACS from 99 to 101. The optimum is 50."""
    scores = made_up([1], [entry("fcfs"), entry("pacs")], lambda _, each: 150 if each.name == "fcfs" else 100)
    landmarks = {"1": scores.landmarks["1"]._replace(best_found=Yardstick(99, "best found"), known=known)}
    return replace(scores, cases=[scores.cases[0].model_copy(update={"known": known})], landmarks=landmarks)


def test_deviations_by_hand():
    found = beside(Known(120)).deviations
    assert found["1", "fcfs"] == (25, 25, "")
    assert found["1", "pacs"] == (pytest.approx(-17.5), pytest.approx(-100 / 6), "beaten")
    best, _ = deviation_tables(beside(Known(120)))
    assert [(each.text, each.mark) for each in best.rows[0]] == [
        ("1", ""),
        ("120", ""),
        ("25.00%", ""),
        ("-17.50%", "<"),
    ]


@pytest.mark.parametrize(("best", "reach"), [(98.9, ""), (98.96, "equalled"), (99.04, "equalled"), (99.1, "beaten")])
def test_a_value_is_beaten_only_by_more_than_its_rounding(best, reach):
    assert beside(Known(best, None, 0.05)).deviations["1", "pacs"].reach == reach


def test_a_plan_in_overtime_beats_nothing():
    scores = beside(Known(120))
    scores.samples["1", "pacs"] = Sample(np.array([np.nan]), 1, overtime=1)
    assert scores.deviations["1", "pacs"] == (None, None, "")
    assert deviation_tables(scores)[0].rows[0][-1].text == "overtime"


@pytest.mark.parametrize(
    ("known", "warning"),
    [(Known(120, 110), "less than the published lower bound on 1 (99.00 against 110)"), (Known(40), "that we prove")],
)
def test_a_contradicted_bound_warns(known, warning):
    assert warning in next(doubts(beside(known)))
    assert not list(doubts(beside(Known(120, 99))))


@pytest.mark.slow
def test_a_record_is_saved_and_the_folder_alone_knows_the_values():
    # The pool rules out the first speed, so the plan must call the other one 2. Each ship then costs 100.
    write("calls.csv", "ship,arrival,containers\nAlba,0,360\nBora,5,360\n")
    speeds = "[{rate: 720, cost: 1, crew: [9, 18, 30, 45]}, {rate: 360, cost: 100, crew: [6, 9, 30, 45]}]"
    write("terminal.yaml", f"berths: 1\nshared: {{yard_cranes: 9}}\nspeeds: {speeds}")
    write("values.csv", "file,best,bound\ncalls.csv,250,210")
    case = {"file": "calls.csv", "name": "../=up", "terminal": "terminal.yaml"}
    config = {"name": "x", "cases": [case], "algorithms": ["fcfs"], "best_known": "values.csv"}
    rsp_bench.run(config, jobs=1)
    Path("values.csv").unlink()
    Path("elsewhere").mkdir()
    shutil.copy("results/x/store.sqlite", "elsewhere")
    done = rsp("report elsewhere")
    assert "beat 1 and equal 0 of 1 best-known value" in " ".join(done.stdout.split())
    assert "less than the published lower bound" in done.stderr
    (row,) = rows_of("elsewhere/deviations.csv")
    assert (row["best_known"], row["best_percent"], row["outcome"]) == ("250", "-20.0000", "beaten")
    assert list(Path("elsewhere/records").iterdir()) == [plan := Path("elsewhere", row["plan"])]
    assert "Total cost 200.00" in " ".join(rsp("check calls.csv --terminal terminal.yaml", plan).stdout.split())


@pytest.mark.slow
def test_a_tuned_config_finds_the_values():
    write("study/calls.csv", CALLS)
    write("study/values.csv", "file,best\ncalls,1000000")
    config = "trials: 1\nseeds: 1\nevaluations: 9\ncases: [calls.csv]\nalgorithms: [aea]\nbest_known: values.csv"
    rsp("tune --jobs 1 --output out", write("study/x.yaml", config))
    assert yaml.safe_load(Path("out/tuned.yaml").read_text())["best_known"] == "../study/values.csv"


def test_only_a_case_from_a_file_can_lack_a_value():
    write("calls.csv", CALLS)
    write("values.csv", "case,best\nlisted,1")
    cases = "[{file: calls.csv, name: listed}, {file: calls.csv, name: other, berths: 1}, {ships: 3, berths: 1}]"
    write("x.yaml", f"cases: {cases}\nalgorithms: [fcfs]\nbest_known: values.csv")
    assert "there is no best-known value for other." in rsp("run x.yaml --no-report").stderr
