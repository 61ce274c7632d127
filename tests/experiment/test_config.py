"""Reading a config: its mistakes, budgets, sweeps and paths."""

from pathlib import Path

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.base import limits
from rsp_bench.experiment.config import Overrides, load_experiment
from tests.support.files import CALLS, ROOT, write

GOOD = """name: trial
seeds: 3
cases:
  - {ships: 5, berths: 2}
algorithms:
  - fcfs
  - {name: pacs, q0: 0.9}
"""


def load(text, **overrides):
    return load_experiment(write("trial.yaml", text), Overrides.parse(overrides))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seeds", "seed", "line 2: seed: unknown key. Did you mean 'seeds'?"),
        ("seeds: 3", "seeds: 0", "line 2: seeds: should be greater than or equal to 1, but found '0'"),
        ("fcfs", "fcsf", "line 6: unknown algorithm 'fcsf'. Did you mean 'fcfs'?"),
        ("q0: 0.9", "q0: 9", "line 7: q0: should be less than or equal to 1, but found '9'"),
        ("q0: 0.9", "betta: 2", "line 7: betta: unknown key. Did you mean 'beta'?"),
        ("q0: 0.9", "sweep: {q0: [0.5, 2]}", "line 7: q0: should be less than or equal to 1"),
        ("q0: 0.9", "time_limit: nan", "line 7: time_limit: should be a finite number"),
        ("fcfs", "pacs", "line 7: two columns are called 'PACS'. Give this one a label."),
        ("{ships: 5, berths: 2}", "{ships: 5}", "line 4: berths: this key is missing."),
        ("{ships: 5, berths: 2}", "{file: cals.csv}", "line 4: cals.csv: no such file. Did you mean 'calls.csv'?"),
        ("{ships: 5, berths: 2}", "{file: '*.tsv'}", "line 4: file: nothing matches '*.tsv'"),
        ("name: trial", "name: ../up", "line 1: name: '../up' cannot be a folder under results/"),
        ("name: trial", "reference: acs", "line 1: reference: 'acs' is not among the algorithms"),
        ("name: trial", "format: 9", "line 1: format: this release reads format 1"),
        ("fcfs", "{function: 'mine.py:go'}", "line 6: "),
    ],
)
def test_a_mistake_has_its_file_line_and_fix(old, new, message):
    write("calls.csv", CALLS)
    with pytest.raises(InputError) as refusal:
        load(GOOD.replace(old, new))
    assert str(refusal.value).startswith(f"trial.yaml, {message}")


def test_names_in_any_case_and_numbers_in_any_form():
    text = GOOD.replace("fcfs", "FCFS_Fast").replace("pacs, q0: 0.9", "PACS, q0: 1e-3, evaluations: 1e3")
    fast, pacs = (each.method for each in load(text.replace("\n", "\r\n").encode("utf-16")).contenders)
    assert (fast.name, pacs.parameters["q0"], pacs.budget.evaluations) == ("fcfs-fast", 0.001, 1000)


def test_the_nearest_budget_replaces_the_others():
    def budgets(**overrides):
        text = "evaluations: 10\n" + GOOD.replace("q0: 0.9", "time_limit: 2")
        return [tuple(dict(each.method.budget).values()) for each in load(text, **overrides).contenders]

    assert budgets() == [(10, None), (None, 2)]
    assert budgets(evaluations=7) == [(7, None), (7, None)]


def test_a_sweep_varies_one_parameter_at_a_time():
    _, *variants = load(GOOD.replace("q0: 0.9", "xi: 0.5, sweep: {q0: [0, 1], ties: [random]}")).contenders
    assert [(each.label, *map(each.method.parameters.get, ("q0", "ties", "xi"))) for each in variants] == [
        ("PACS q0=0", 0, "preferred", 0.5),
        ("PACS q0=1", 1, "preferred", 0.5),
        ("PACS ties=random", 0.6, "random", 0.5),
    ]


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("CASE_CELLS", 60, "too many ships × berths × speeds over all cases: 90, and the limit is 60"),
        ("CASES", 2, "too many cases: 3, and the limit is 2"),
        ("RUNS", 8, "too many runs: 12, and the limit is 8"),
        ("TABLE_CELLS", 4, "too many cases × algorithms: 6, and the limit is 4"),
    ],
)
@pytest.mark.parametrize("sweep", ["seed: [1, 2, 3, bad]", "seed: [1, 2], mean_gap: [1, bad]"])
def test_a_sweep_is_refused_at_a_limit_before_its_other_cases_are_built(monkeypatch, sweep, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=f"^trial.yaml, line 4: {message}$"):
        load(GOOD.replace("berths: 2", f"berths: 2, sweep: {{{sweep}}}"))


def test_a_swept_pattern_is_refused_at_a_limit_before_its_other_files_are_read(monkeypatch):
    monkeypatch.setattr(limits, "CASES", 1)
    for name, content in {"a.csv": CALLS, "b.csv": CALLS, "c.csv": "bad"}.items():
        write(name, content)
    with pytest.raises(InputError, match="too many cases: 2"):
        load(GOOD.replace("ships: 5, berths: 2", "file: '*.csv', sweep: {berths: [1, 2]}"))


def test_a_sweep_over_patterns_drops_no_file():
    for name in ("a1.csv", "b1.csv", "b2.csv"):
        write(name, CALLS)
    with pytest.raises(InputError, match="line 4: file: its patterns match different numbers of files"):
        load(GOOD.replace("ships: 5", "sweep: {file: [a*.csv, b*.csv]}"))


def test_paths_and_patterns_start_from_the_config():
    for name in ("b", "a"):
        write(f"study [1]/lists/{name}.csv", CALLS)
    write("study [1]/quay.yaml", "berths: 5")
    text = GOOD.replace("{ships: 5, berths: 2}", "{file: lists/*.csv, terminal: quay.yaml}")
    cases = load_experiment(write("study [1]/x.yaml", text), Overrides()).cases
    assert [(case.name, case.instance.berths) for case in cases] == [("a", 5), ("b", 5)]


@pytest.mark.parametrize("name", ["quick", "small", "large", "parameters", "readings", "custom"])
def test_bundled_configs_load_by_name(name):
    assert load_experiment(Path(name), Overrides()).name == name


def test_the_dbap_config_finds_the_files_where_the_docs_put_them():
    write("dbap/i00.txt", "1 1\n4\n0 50\n1\n30\n")
    experiment = load_experiment(write("configs/dbap.yaml", (ROOT / "configs/dbap.yaml").read_text()), Overrides())
    assert [case.name for case in experiment.cases] == ["i00"]


def test_python_values_that_are_no_config():
    with pytest.raises(InputError, match="a config is a file's path, or a dict"):
        rsp_bench.run([1])
    with pytest.raises(InputError, match=r"name it as in 'mine\.py:search'"):
        rsp_bench.run({"cases": [{"ships": 3, "berths": 1}], "algorithms": [print]})


def test_what_an_algorithm_leaves_aside_is_said_once(caplog):
    write("calls.csv", "ship,arrival,containers,length,promised\nAlba,0,720,200,3\n")
    cases = "cases: [{file: calls.csv, sweep: {quay: [300, 400]}}]\n"
    with caplog.at_level("INFO", "rsp_bench"):
        load(cases + "algorithms: [fcfs, {name: anneal, sweep: {speed_moves: [0.1, 0.2]}}]")
    assert caplog.messages == [
        "fcfs does not weigh lateness when it orders the ships, but is scored with it.",
        "The parameter speed_moves of anneal has no effect on a quay.",
    ]
