"""The rows that --where, --from and --until pick."""

from datetime import datetime, timedelta

import pytest

from rsp_bench import InputError
from tests.support.lists import read_stays


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"where": ["Terminal!=south"]}, "A=D"),
        ({"where": ["Vessel=Alba", "vessel=Dana", "Terminal=North"]}, "AD"),
        ({"where": {"Vessel": ["Alba", "Dana"], "LOA!": 366}}, "D"),
        ({"until": "2027-04-05"}, "A="),
        ({"from": "2027-04-05 08:00", "until": "2027-04-06 22:59"}, "="),
        ({"from_": datetime(2027, 4, 7)}, "D"),
    ],
)
def test_picked_rows_need_not_be_readable(options, names):
    assert "".join(name[0] for name in read_stays(**options).names) == names


@pytest.mark.slow
def test_a_week_is_taken_from_more_rows_than_a_list_may_have():
    times = (datetime(2000, 1, 1) + timedelta(hours=2 * row) for row in range(20_000))
    content = "ETA,stay\n" + "".join(f"{time:%d/%m/%Y %H:%M},3\n" for time in times)
    assert read_stays(content, from_="2003-02-01", until="2003-02-07").arrival.tolist() == list(range(0, 168, 2))
    with pytest.raises(InputError, match=r"too many rows.*--from"):
        read_stays(content)
