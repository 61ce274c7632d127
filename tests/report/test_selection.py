"""The choice of algorithms and of the reference."""

import pytest

from rsp_bench import InputError
from rsp_bench.report.selection import Selection
from tests.support.made_up import three_on_eight


@pytest.mark.parametrize(
    ("selection", "labels", "reference"),
    [
        (Selection(), ["First", "AEA, tuned", "Ants"], "Ants"),
        (Selection(reference="FIRST"), ["First", "AEA, tuned", "Ants"], "First"),
        (Selection(only="pacs, AEA, tuned,ants"), ["Ants", "AEA, tuned"], "Ants"),
        (Selection(only="aea,fcfs"), ["AEA, tuned", "First"], "AEA, tuned"),
        (Selection("pacs", "fcfs"), ["First", "Ants"], "Ants"),
    ],
)
def test_a_selection(selection, labels, reference):
    scores = selection.of(three_on_eight("First", "AEA, tuned", "Ants"))
    assert (scores.labels, scores.reference) == (labels, reference)


@pytest.mark.parametrize("selection", [Selection(reference="pac"), Selection(only="aea,pac")])
def test_an_unknown_algorithm_is_refused(selection):
    with pytest.raises(InputError, match=r"--\w+: 'pac' is not among the algorithms. Did you mean 'pacs'"):
        selection.of(three_on_eight())
