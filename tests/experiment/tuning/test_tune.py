"""`rsp-bench tune`: its spaces, its trials and the config that it writes."""

import re
import shutil
from pathlib import Path

import pytest
import yaml

import rsp_bench
from rsp_bench import InputError
from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.experiment.tuning.space import Range
from tests.support.command import command_line, refusal, rsp, started, stored_runs, wait_until
from tests.support.files import CALLS, ROOT, rows_of, write

MINE = """
import numpy as np

def jostle(instance, rng, evaluate, hours=500.0, tries=1, rule="far"):
    evaluate(np.argsort(instance.arrival + rng.uniform(0, hours, instance.ships)))
"""
CONFIG = """
trials: 13
seeds: 2
evaluations: 200
cases: [{ships: 12, berths: 2, seed: 3}, {file: lists/calls.csv, berths: 1}]
algorithms:
  - {name: pacs, q0: 0.5}
  - {function: mine.py:jostle, space: {hours: {from: 0.5, to: 500, log: true}, rule: [near, far]}}
  - fcfs
"""


@pytest.fixture(scope="module")
def tuned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tuning")
    for name, content in {"mine.py": MINE, "lists/calls.csv": CALLS, "x.yaml": CONFIG}.items():
        write(folder / "study" / name, content)
    return folder, rsp("tune study/x.yaml --jobs 1 --output out", cwd=folder).stdout


def test_it_improves_what_can_be_improved_and_keeps_what_was_fixed(tuned):
    before, after = re.search(r"jostle +([\d,.]+)% +([\d,.]+)%", tuned[1].replace(",", "")).groups()
    assert float(after) < float(before) / 4
    pacs, jostle, fcfs = yaml.safe_load((tuned[0] / "out/tuned.yaml").read_text())["algorithms"]
    assert (pacs["q0"], jostle["hours"] < 20, "space" in jostle, fcfs) == (0.5, True, False, {"name": "fcfs"})


def test_each_has_as_many_trials_and_is_checked_on_other_seeds(tuned):
    seeds = {}
    for key, seed, _ in stored_runs(tuned[0] / "out"):
        seeds.setdefault(key, []).append(seed)
    searches = [len(each) for each in seeds.values() if len(each) > 1]
    assert len(searches) == 2 * 2 * (1 + 13)
    assert set(searches) == {2, 2 + 10}


def test_every_trial_is_listed_and_the_lowest_score_is_chosen(tuned):
    trials = [row for row in rows_of(tuned[0] / "out/trials.csv") if row["algorithm"] == "jostle"]
    assert [int(row["trial"]) for row in trials] == list(range(1, 14))
    (chosen,) = (row for row in trials if row["chosen"] == "yes")
    assert float(chosen["score"]) == min(float(row["score"]) for row in trials)
    jostle = yaml.safe_load((tuned[0] / "out/tuned.yaml").read_text())["algorithms"][1]
    assert (float(chosen["hours"]), chosen["rule"]) == (jostle["hours"], jostle["rule"])


def test_run_accepts_what_it_wrote(tuned):
    assert set(rsp_bench.run(tuned[0] / "out/tuned.yaml")["algorithm"]) == {"PACS", "jostle", "FCFS"}


@pytest.mark.slow
def test_it_resumes_and_two_jobs_give_the_same_answer(tuned):
    shutil.copytree(tuned[0] / "study", "study")
    with started(command_line("tune study/x.yaml --jobs 2 --output out")):
        kept = wait_until(lambda: len(runs := stored_runs("out")) > 20 and runs)
    assert rsp("tune study/x.yaml --jobs 2 --output out").stdout == tuned[1]
    assert kept <= stored_runs("out")
    assert Path("out/tuned.yaml").read_text() == (tuned[0] / "out/tuned.yaml").read_text()


def space_of(entry):
    write("mine.py", MINE + "\ndef own(instance, rng, evaluate, space=1): ...")
    return load_experiment(write("x.yaml", f"cases: [case01]\nalgorithms:\n  - {entry}"), Overrides()).contenders[0]


def test_a_parameters_type_decides_whether_its_range_is_whole():
    assert space_of("{name: pacs, space: {q0: {from: 0, to: 1}, ants: {from: 2, to: 9}}}").space == {
        "q0": Range(0, 1, False, False),
        "ants": Range(2, 9, False, True),
    }
    own = space_of("{function: mine.py:jostle, space: {hours: {from: 1, to: 9}, tries: {from: 1, to: 9}}}").space
    assert [each.whole for each in own.values()] == [False, True]


def test_a_function_keeps_a_parameter_called_space():
    assert space_of("{function: mine.py:own, space: 7}").method.parameters == {"space": 7}


@pytest.mark.parametrize(
    ("space", "message"),
    [
        ("betta: [0.5]", "Did you mean 'beta'"),
        ("q0: {from: 0, to: 2}", "less than or equal to 1"),
        ("q0: {from: 0.9, to: 0.1}", "from should be less than to"),
        ("q0: {from: 0, to: 1, log: true}", "above 0"),
        ("q0: []", "should be a list of choices"),
        ("ties: [first, middle]", "'middle'"),
        ("first_free_berth: {from: 0, to: 1}", "needs a list"),
    ],
)
def test_a_bad_space(space, message):
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        space_of(f"{{name: pacs, space: {{{space}}}}}")


@pytest.mark.parametrize(
    ("ends", "message"),
    [
        ("from: -1.0e+308, to: 1.0e+308", "too large"),
        ("from: 1.0e+308, to: 1.7e+308", "too large"),
        ("from: 0, to: 1e999", "finite"),
        (f"from: 0, to: {10**400}", "number"),
        ("from: 0, to: 5e-324", "too close"),
        ("from: 1e10, to: 10000000000.000002, log: true", "too close"),
    ],
    ids=lambda text: text[:40],
)
def test_a_range_that_floats_cannot_hold(ends, message):
    with pytest.raises(InputError, match=f"line 3: hours: .*{message}"):
        space_of(f"{{function: mine.py:jostle, space: {{hours: {{{ends}}}}}}}")


def test_with_nothing_to_tune_it_stops_before_any_run():
    assert "nothing to tune" in refusal("tune", write("x.yaml", "cases: [case01]\nalgorithms: [fcfs]"))
    assert not Path("results").exists()


def test_the_tuning_instances_are_none_of_the_papers_cases():
    tuning, strength, matched = (
        {case.instance.digest for case in load_experiment(ROOT / f"configs/{name}.yaml", Overrides()).cases}
        for name in ("tuning", "strength", "matched")
    )
    assert not tuning & (strength | matched)


@pytest.mark.slow
def test_the_example_is_tuned():
    rsp("copy custom")
    config = yaml.safe_load(Path("custom.yaml").read_text())
    config |= {"trials": 6, "seeds": 1, "evaluations": 1000, "algorithms": config["algorithms"][1:2]}
    assert re.search(r"late acceptance +[\d.]+% +[\d.]+%", rsp("tune", write("x.yaml", yaml.safe_dump(config))).stdout)
    assert "memory" in yaml.safe_load(Path("results/custom/tuned.yaml").read_text())["algorithms"][0]


def test_trials_that_fail_are_counted_and_one_is_named():
    write("mine.py", "def frail(instance, rng, evaluate, size=1):\n    evaluate(range(instance.ships // size))")
    config = "cases: [{ships: 4, berths: 2}]\nalgorithms: [{function: mine.py:frail, space: {size: [1, 2]}}]"
    shown = " ".join(rsp("tune", write("x.yaml", config), expect=1).stderr.split())
    assert "1 of its 2 trials had a failed or infeasible run, the first with size = 2" in shown


def test_a_gain_that_was_luck_is_pointed_out():
    write(
        "mine.py",
        "def lucky(instance, rng, evaluate, fast=False):\n"
        "    from pathlib import Path\n"
        "    first = fast and not Path('tried').exists()\n"
        "    Path('tried' if fast else 'other').touch()\n"
        "    evaluate([0], [0], [2 if first else 0 if fast else 1])",
    )
    entry = "{function: mine.py:lucky, space: {fast: [true]}}"
    terminal = "{speeds: [{rate: 1, cost: 3}, {rate: 1, cost: 2}, {rate: 1, cost: 1}]}"
    config = f"trials: 1\nseeds: 1\ncases: [{{ships: 1, berths: 1, terminal: {terminal}}}]\nalgorithms: [{entry}]"
    assert "the gain did not hold" in rsp("tune", write("x.yaml", config)).stderr


def test_a_parameter_without_a_default_needs_a_value_to_start_from():
    write("mine.py", "def bare(instance, rng, evaluate, size): ...")
    config = "cases: [{ships: 4, berths: 2}]\nalgorithms: [{function: mine.py:bare, space: {size: [2]}}]"
    assert "size: has no default. Give it a value too" in refusal("tune", write("x.yaml", config))


def test_a_deterministic_algorithm_lacks_no_runs():
    write("x.yaml", "{cases: [{ships: 4, berths: 2}], algorithms: [{name: exact, space: {method: [auto, labels]}}]}")
    rsp("tune x.yaml")
    assert [row["runs_without_cost"] for row in rows_of("results/x/trials.csv")] == ["0", "0"]
