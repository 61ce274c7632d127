"""Sweeps over a key of a case, and what each step saves."""

from dataclasses import replace
from pathlib import Path

import pytest

from rsp_bench import InputError
from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.report.case_sweeps import savings_tables
from tests.support.command import rsp
from tests.support.files import write
from tests.support.made_up import entry, made_up


def cases_of(entry):
    return load_experiment(write("x.yaml", f"algorithms: [fcfs]\ncases:\n  - {entry}"), Overrides()).cases


def test_any_key_can_be_swept():
    cases = cases_of("{ships: 5, berths: 2, sweep: {seed: [1, 2], terminal.waiting_cost: [7]}}")
    assert [case.name for case in cases] == ["s5-b2 seed=1", "s5-b2 seed=2", "s5-b2-seed1 terminal.waiting_cost=7"]
    assert cases[0].instance.digest != cases[1].instance.digest
    assert cases[2].instance.wait_rate[0] == 7


def test_another_seed_is_another_case_and_saves_nothing():
    scores = made_up([1, 2], [entry("fcfs")], lambda case, _: 100 * case)
    for key, tables in (("seed", 0), ("berths", 1)):
        cases = [case.model_copy(update={"sweep": ("s", key, at)}) for at, case in enumerate(scores.cases)]
        assert len(savings_tables(replace(scores, cases=cases))) == tables


def test_a_bad_value_names_its_line():
    with pytest.raises(InputError, match=r"line 3: .*with '2', no speed is possible"):
        cases_of("{ships: 5, berths: 2, sweep: {shared.yard_cranes: [9, 2]}}")


@pytest.mark.slow
def test_the_report_says_what_each_step_saves():
    # With 9 yard cranes the second ship waits an hour for the first.
    write("calls.csv", "ship,arrival,containers\nAlba,0,360\nBora,0,360\n")
    write("quay.yaml", "speeds: [{rate: 360, cost: 100, crew: [6, 9, 30, 45]}]")
    case = "{file: calls.csv, terminal: quay.yaml, sweep: {shared.yard_cranes: [18, 9, 19]}}"
    shown = rsp("run", write("x.yaml", f"cases: [{case}]\nalgorithms: [fcfs, exact]")).stdout
    assert "9 5,200.00 yes - 18 200.00 yes 5,000.00 19 200.00 yes 0.00" in " ".join(shown.split())
    assert "calls: cost against shared.yard_cranes" in Path("results/x/report.html").read_text()
    assert Path("results/x/figures/cases.png").exists()


def test_values_are_named_as_they_were_written_and_an_idle_sweep_is_pointed_out():
    cases = cases_of("{ships: 5, berths: 2, sweep: {shared: [true, {workers: 500}]}}")
    assert [case.name for case in cases] == ["s5-b2-seed1 shared=true", "s5-b2-seed1 shared={workers: 500}"]
    assert cases[0].warnings == ["every value of shared gives the same instance."]
    with pytest.raises(InputError, match="3 is there twice"):
        cases_of("{ships: 5, berths: 2, sweep: {seed: [3, 4, 3]}}")
