"""JSON records as a table."""

import json

import pytest

from tests.support.lists import read, refused, times

RECORDS = [{"name": "A", "arrival": "2027-05-03T06:00", "containers": 120, "tags": []}] * 2


def test_nested_records_are_named():
    said = refused('{"weeks": [{"from": "2027-03-01", "calls": [{"vessel": "A", "eta": "08:00"}]}]}')
    assert "nested" in said and "flat CSV" in said


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps({"terminal": "North", "ships": RECORDS}, indent=1),
        json.dumps({"links": [{"rel": "next"}], "data": {"count": 2, "items": RECORDS}}),
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps([{"vessel": {"name": "A"}, "eta": "2027-05-03 06:00", "moves": "120", "deadline": None}] * 2),
    ],
)
def test_json_records_are_a_table(text):
    assert (times(text), read(text).instance.names) == ([("2027-05-03 06:00", 1)] * 2, ("A", "A"))


def test_json_that_is_no_table():
    ships = [{"name": "A", "arrival": 0, "containers": 120}]
    assert read(json.dumps({"terminal": {"berths": 5}, "ships": ships})).instance.berths == 5
    assert "Did you mean 'terminal'" in refused(json.dumps({"termnal": {"berths": 5}, "ships": ships}))
    assert "--sheet: due, gone" in refused(json.dumps({"due": RECORDS, "gone": RECORDS[:1]}))
    assert read(json.dumps({"due": RECORDS, "gone": RECORDS[:1]}), sheet="gone").instance.ships == 1
    assert "JSON" in refused(json.dumps(RECORDS)[:-5])
