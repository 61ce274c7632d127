from datetime import datetime

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.files import write

FIRST, SECOND = datetime(2025, 7, 4, 6, 0), datetime(2025, 7, 24, 18, 30)
HOURS_BETWEEN = 20 * 24 + 12.5


def read(*arrivals, **options):
    return rsp_bench.read(write("calls.csv", "eta;moves\n" + "".join(f"{each};9\n" for each in arrivals)), **options)


@pytest.mark.parametrize(
    "pattern",
    [
        "%Y-%m-%d %H:%M",
        "%Y-%m-%dT%H:%M:%S",
        "%Y/%m/%d %H:%M",
        "%Y.%m.%d %H:%M",
        "(%Y-%m-%d %H:%M)",
        "%d/%m/%Y %H:%M",
        "%m/%d/%Y %H:%M",
        "%m/%d/%y %I:%M %p",
        "%d.%m.%Y %H.%M",
        "%d.%m.%Y %H:%M Uhr",
        "%d/%m/%Y %H%M hrs (LT)",
        "%d-%b-%Y %H:%M",
        "%d %B %Y, %H%M",
        "%a, %b %d, %Y %I:%M%p",
        "%Y년 %m월 %d일 %H:%M",
    ],
)
def test_ways_to_write_a_date(pattern):
    instance = read(FIRST.strftime(pattern), SECOND.strftime(pattern))
    assert (instance.epoch, instance.arrival.tolist()) == (FIRST, [0, HOURS_BETWEEN])


def test_offsets_count():
    assert read("2025-03-30T01:00+01:00", "2025-03-30T03:00+02:00", "2025-03-30T02:00Z").arrival.tolist() == [0, 1, 2]


def test_spreadsheet_serials():
    instance = read("45842.25", "45862.7708333333")
    assert (instance.epoch, instance.arrival.tolist()) == (FIRST, [0, HOURS_BETWEEN])


def test_a_date_split_over_two_columns():
    path = write("calls.csv", "day,clock,moves\n07/04/25,6:00 AM,1\n07/24/25,6:30 PM,1\n")
    assert rsp_bench.read(path, columns={"arrival": "day+clock"}).arrival.tolist() == [0, HOURS_BETWEEN]


def test_one_row_settles_the_order_for_all():
    assert read("01/02/2025", "13/02/2025").arrival[1] == 12 * 24
    assert read("01/02/2025", "01/13/2025").arrival[1] == 11 * 24


def test_a_column_that_cannot_settle_it_names_the_option():
    with pytest.raises(InputError, match="--dates day-first or --dates month-first"):
        read("01/02/2025", "01/03/2025")
    assert read("01/02/2025", "01/03/2025", dates="day-first").arrival[1] == 28 * 24
    assert read("01/02/2025", "01/03/2025", dates="month-first").arrival[1] == 24


@pytest.mark.parametrize(
    ("arrivals", "message"),
    [
        (["13/02/2025", "02/13/2025"], "mixes month-first dates"),
        (["2025-02-28", "2025-02-30"], "line 3"),
        (["2025-02-28 10:00", "2025-02-28 25:00"], "line 3"),
        (["2025-02-28 10:00", "2025-02-28 11:00Z"], "some times have a UTC offset"),
        (["10:00", "11:00"], "DATE\\+TIME"),
        (["2025-02-27", "2025-02-28", "12.5"], "line 4"),
    ],
)
def test_dates_that_would_need_a_guess(arrivals, message):
    with pytest.raises(InputError, match=message):
        read(*arrivals)
