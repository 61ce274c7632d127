"""The trials that tuning proposes cover their space without repeats."""

import itertools

import pytest

from rsp_bench.experiment.tuning.proposals import Proposer
from rsp_bench.experiment.tuning.space import Range


def proposed(space, trials):
    """In rounds of four, as tune asks for them. The first trial is the best, which tempts the sampler to repeat it."""
    proposer, found = Proposer(space), []
    while asked := list(filter(None, (proposer.propose() for _ in range(min(4, trials - len(found)))))):
        for proposal in asked:
            proposer.tell(proposal, proposal.number)
        found += [tuple(each.parameters.values()) for each in asked]
    return found


@pytest.mark.parametrize("trials", [8, 40])
def test_each_choice_is_tried_once(trials):
    assert sorted(proposed({"choice": [1, 2, 3, 4, 5, 6, 7, 8]}, trials)) == [(each,) for each in range(1, 9)]


@pytest.mark.parametrize("log", [False, True])
def test_each_combination_of_choices_and_whole_numbers_is_tried_once(log):
    found = proposed({"rule": [["a"], ["b"]], "size": Range(1, 9, log, True)}, 30)
    assert sorted(found) == list(itertools.product([["a"], ["b"]], range(1, 10)))


def test_rounding_makes_no_repeats():
    assert len(set(proposed({"weight": Range(1.0, 2.0, False, False)}, 40))) == 40


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    "values",
    [
        Range(-1e300, 1e300, False, False),
        Range(5e-324, 1e300, True, False),
        Range(0.0, 1e-300, False, False),
        Range(1e10, 1e10 + 0.02, True, False),
        Range(0, 2**63 - 1, False, True),
        Range(1, 10**30, True, True),
    ],
)
def test_the_widest_and_narrowest_ranges(values):
    found = {value for (value,) in proposed({"x": values}, 16)}
    assert len(found) == 16
    assert all(values.low <= value <= values.high and isinstance(value, int) == values.whole for value in found)
