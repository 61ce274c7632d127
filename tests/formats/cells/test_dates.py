"""Dates as people write them, and the order of day and month."""

import subprocess
import sys
from datetime import datetime

import pytest
from babel.dates import format_datetime

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.cells import dates
from tests.support.files import write
from tests.support.lists import warnings_of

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
        (["5 jui 2027"], "not a date"),  # juin or juillet
        (["5 Apr 18h"], "not a date"),
        (["5 Apr 2030 hrs"], "--year YEAR"),
        (["5 abril 2027", "31 abril 2027"], "line 3"),
        (["2027-04-05 06:00", "2027-04-05-05:00", "2027-04-05 -0300"], "lines 3, 4"),
        (["2027-04-05 06:00", "2027-04-05 06:00 or later"], "line 3"),
        (["2025-02-27", "2025-02-28", "12.5"], "line 4"),
    ],
)
def test_dates_that_would_need_a_guess(arrivals, message):
    with pytest.raises(InputError, match=message):
        read(*arrivals)


@pytest.mark.parametrize(
    "text",
    [
        "05-abr-2027 20:30",
        "lunes, 5 de abril de 2027 a las 20:30",
        "5 abr 2027 8:30 p. m.",
        "segunda-feira, 5 de abril de 2027 às 20h30",
        "seg. 2027-04-05 20:30 hs",
        "le lundi 5 avril 2027 à 20h30",
        "Mo., 5. April 2027 um 20:30 Uhr",
        "lunedì 5 aprile 2027 alle ore 20.30",
        "ma 5 apr. 2027 om 20u30",
        "2027年4月5日 20時30分",
        "2027年4月5日(月) 午後8時30分",
        "2027年4月5日星期一下午8点30分",
        "2027/4/5 下午 08:30:00",
        "2027년 4월 5일 (월) 오후 8시 30분",
        "2027. 4. 5. 오후 8:30",
        "20270405T203000",
        "2027.04.05.T20:30",
    ],
)
def test_other_languages(text):
    assert read(text).epoch == datetime(2027, 4, 5, 20, 30)


@pytest.mark.parametrize("language", ["en", "es", "pt", "fr", "de", "it", "nl"])
@pytest.mark.parametrize("pattern", ["EEE d MMM y HH:mm", "EEEE, d MMMM y h:mm a", "dd-MMM-yy HH:mm"])
def test_every_month_and_weekday(language, pattern):
    days = [datetime(2027, month, day, 15, 5) for month in range(1, 13) for day in range(1, 8)]
    texts = [format_datetime(day, pattern, locale=language) for day in days]
    assert [dates.moment(text, "day-first") for text in texts] == days


@pytest.mark.parametrize(("text", "month"), [("5. März 2027", 3), ("5 MARCO 2027", 3), ("1er aoû 2027", 8)])
def test_months_without_their_accents_or_cut_short(text, month):
    assert read(text).epoch.month == month


@pytest.mark.parametrize("text", ["12/04", "1.5", "1.5 h", "12.5 hrs", "10-12", "12/04 TEU", "Pier 4", "2 days"])
def test_an_amount_is_no_date(text):
    assert not dates.is_date(text)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("ETA,Moves\n06:00,1", "write the day"),
        ("ETA,Moves\n6:00 PM,1", "write the day"),
        ("Sailing list of,Ship,ETA,Moves\n2027-04-05,A,06:00,1", r"arrival=DATE\+TIME"),
    ],
)
def test_times_without_a_day(content, advice):
    with pytest.raises(InputError, match=f"has no day; .*{advice}"):
        rsp_bench.read(write("calls.csv", content))


@pytest.mark.slow
def test_an_english_list_loads_neither_babel_nor_the_html_parser():
    write(
        "calls.csv",
        """\
        Vessel,Voyage,Berth,Date,ETA,Port stay (days),LOA (m),Moves
        MSC Alba 2,0151W,Pier 4,Mon 5 Apr 2027,6:00 PM,1.5,294 M,12/04
        Bora,1XRBK,CB06,Tue 6 Apr 2027,7:00 PM,12 hrs,300,410/390
        Total,,,,,2 days,,
        """,
    )
    script = (
        "import sys, rsp_bench\n"
        "rsp_bench.read('calls.csv', stays='listed', terminal={'berths': [{'name': 'A', 'max_length': 400}]})\n"
        "print({'babel', 'selectolax'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_one_slip_does_not_turn_all_dates_year_first():
    with pytest.raises(InputError, match="line 4: arrival '32/03/26'"):
        warnings_of("ETA,Moves\n28/03/26,5\n30/03/26,5\n32/03/26,5")
