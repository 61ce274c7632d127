"""Ctrl-C at each moment of tune, and runs taken over from another folder. The runs are done in this process."""

import pickle
from contextlib import nullcontext
from importlib.metadata import version
from pathlib import Path

import pytest
import yaml
from typer.testing import CliRunner

from rsp_bench.cli.app import app
from rsp_bench.cli.output.console import show_notices
from rsp_bench.experiment import runner
from rsp_bench.experiment.workers.pool import Pool
from tests.support.command import done_at_once, stored_runs
from tests.support.files import write

PICK = """
def pick(instance, rng, evaluate, choice=0):
    order = list(range(instance.ships))
    evaluate(order if choice == 6 else order[::-1])
"""
CONFIG = """
trials: 8
seeds: 1
cases: [{ships: 8, berths: 2, seed: 1}]
algorithms: [{function: "pick.py:pick", space: {choice: [1, 2, 3, 4, 5, 6, 7, 8]}}]
"""
TUNED = Path("out/tuned.yaml")


@pytest.fixture
def tune(monkeypatch):
    """Returns the output, and the choices that were run. Ctrl-C comes once `stop` is true of the choices stored."""
    show_notices()
    write("pick.py", PICK)
    write("x.yaml", CONFIG)

    def command(options="--output out", stop=lambda choices: False, expect=0):
        choices, wait = [], runner.wait

        def submit(data):
            answer = done_at_once(data)
            answer.choice = pickle.loads(data).method.parameters.get("choice", 0)
            return answer

        def one_at_a_time(running, **options):
            if stop(choices):
                raise KeyboardInterrupt
            choices.append((first := next(iter(running))).choice)
            return wait([first], **options)

        with monkeypatch.context() as patch:
            patch.setattr(runner, "choose_pool", lambda *_: nullcontext(Pool(submit, lambda: 1)))
            patch.setattr(runner, "wait", one_at_a_time)
            result = CliRunner().invoke(app, f"tune x.yaml {options}", catch_exceptions=False)
        assert result.exit_code == expect, result.output
        return " ".join(result.output.split()), choices

    return command


def choice_in(path):
    return yaml.safe_load(path.read_text())["algorithms"][0].get("choice")


def test_the_best_of_eight_choices_is_found_and_the_samplers_version_recorded(tune):
    shown, choices = tune()
    assert (sorted(choices[1:9]), choice_in(TUNED)) == ([1, 2, 3, 4, 5, 6, 7, 8], 6)
    assert all(f"Optuna {version('optuna')}" in text for text in (shown, TUNED.read_text()))


def test_a_small_space_ends_the_trials_early(tune):
    write("x.yaml", CONFIG.replace("1, 2, 3, 4, 5, 6, 7, 8", "5, 6, 5"))
    assert "pick: 2 trials covered its whole space" in tune()[0]


@pytest.mark.parametrize(
    "stop",
    [lambda choices: 6 in choices, lambda choices: len(choices) > 10],
    ids=["after the best trial", "during the check"],
)
def test_ctrl_c_gives_the_best_so_far_and_tune_goes_on(tune, stop):
    shown, _ = tune(stop=stop, expect=130)
    assert "The best so far" in shown and "choice = 6" in shown
    assert (choice_in(TUNED), TUNED.read_text()[:9]) == (6, "# Stopped")
    tune()
    tune("--output undisturbed")
    assert TUNED.read_text() == Path("undisturbed/tuned.yaml").read_text()


def test_ctrl_c_within_a_round_counts_its_finished_trials_and_no_others(tune):
    shown, _ = tune(stop=lambda choices: len(choices) == 3, expect=130)
    assert "pick, after 2 trials" in shown and "failed" not in shown


@pytest.mark.parametrize("runs", [0, 1])
def test_ctrl_c_before_any_trial_has_ended_gives_no_result(tune, runs):
    shown, _ = tune(stop=lambda choices: len(choices) == runs, expect=130)
    assert "Run the same command again" in shown
    assert not TUNED.exists()


def test_ctrl_c_does_not_replace_a_finished_result(tune):
    write(TUNED, "name: finished")
    shown, _ = tune(stop=lambda choices: 6 in choices, expect=130)
    assert "tuned-so-far.yaml" in shown
    assert (TUNED.read_text(), choice_in(Path("out/tuned-so-far.yaml"))) == ("name: finished", 6)


def test_it_takes_over_the_runs_of_another_folder(tune):
    tune()
    shown, choices = tune("--output other --reuse out")
    assert "Took over 30 runs from out" in shown  # the untuned, eight trials, twice ten in the check, and exact
    assert (choices, stored_runs("other")) == ([], stored_runs("out"))
