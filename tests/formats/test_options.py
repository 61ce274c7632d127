"""Options that do not fit the list or the terminal are refused."""

import pytest

from rsp_bench import InputError
from tests.support.lists import NAMED_BERTHS, read_stays


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "line 4: departure 'soon'"),
        ({"stays": None}, "line 4: departure 'soon'"),
        ({"where": "Terminal=East"}, r"leaves no row. Terminal has: North \(2\), north \(1\), South \(1\)"),
        ({"where": "Port=East"}, "None is called 'Port'"),
        ({"where": "Terminal"}, "should be HEADER=VALUE"),
        ({"from": "2028-01-01"}, "The arrivals run from 2027-04-05 06:00:00 to 2027-04-07"),
        ({"from": "05/04/27"}, "--from should be a date"),
        ({"shared": {"workers": 50}}, "a listed stay has no crew"),
        ({"terminal": NAMED_BERTHS, "berths": 3}, "names 2 berths"),
        ({"terminal": {"berths": ["A", "a"]}}, "two berths are called 'a'"),
        (
            {"until": "2027-04-05", "terminal": {"berths": [{"name": "A", "opens": 5}]}},
            "berth A: 5 is a number of hours",
        ),
        (
            {"until": "2027-04-05", "terminal": {"berths": [NAMED_BERTHS["berths"][1]]}},
            r"\(Alba\) fits no berth: its length of 366 exceeds the 200",
        ),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(InputError, match=message):
        read_stays(**options)
