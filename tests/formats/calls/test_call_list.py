"""A call list gives the same instance however it was saved."""

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import CALLS, write
from tests.support.instances import from_rows

CLEAN = from_rows((0, 720), (1, 360), (1.5, 1080), berths=2)


def read(content, **options):
    return rsp_bench.read(write("calls.txt", content), **options)


def notes(content, **options):
    return " ".join(read_instance(write("calls.txt", content), ReadOptions.parse(options)).notes)


@pytest.mark.parametrize(
    "content",
    [
        CALLS,
        CALLS.strip(),
        CALLS.replace("\n", "\r\n"),
        CALLS.replace("\n", "\r"),
        CALLS.replace(",", "\t"),
        CALLS.replace(",", ";").replace(".", ","),
        CALLS.replace(",", " , "),
        CALLS.replace("\n", "\n\n,,\n"),
        CALLS.replace("1080", '"1,080"'),
        CALLS.replace(",", ";").replace(".", ",").replace("1080", "1.080"),
        CALLS.replace("1080", "1 080"),
        CALLS.replace("ship,arrival,containers", " VESSEL NAME , Arrival Time (h),TEU"),
        CALLS.replace("ship,arrival,containers", "Vessel,ETA,Moves"),
        CALLS.replace("containers", "containers,agent,flag").replace("720", "720,Lee,KR,late"),
        "Calls at the north quay\nWeek 31\n\n" + CALLS,
        CALLS + "\nSource: the terminal's office\n",
        CALLS + "All times are local\nPage 1 of 1\n",
        CALLS + "Total,,2160\n",
        CALLS + "TOTAL:,2.5,2160\n",
        "containers,ship,arrival\n720,A,0\n360,A,1\n1080,A,1.5\n",
    ],
)
def test_layouts(content):
    assert read(content).digest == CLEAN.digest


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "Bjørn 한진") for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("cp1252", "Bjørn Café"),
        ("cp949", "한진 부산"),
    ],
)
def test_encodings(encoding, name):
    instance = read(CALLS.replace("Bora", name).encode(encoding))
    assert (instance.digest, instance.names[1]) == (CLEAN.digest, name)


def test_an_encoding_that_cannot_be_told_names_the_option():
    content = CALLS.replace("Bora", "Владивосток").encode("cp1251")
    with pytest.raises(InputError, match=r"line 3: .*--encoding"):
        read(content)
    assert read(content, encoding="cp1251").names[1] == "Владивосток"


def test_the_order_of_the_rows_changes_no_result():
    header, *rows = CALLS.splitlines()
    backward = read("\n".join([header, *reversed(rows)]))
    assert backward.names == ("Cora", "Bora", "Alba")
    assert rsp_bench.solve(backward, "pacs", evaluations=3).cost == rsp_bench.solve(CLEAN, "pacs", evaluations=3).cost


def test_columns_are_named_and_added():
    content = "boat,at,on,off\nA,0,700,20\nB,1,0,360\nC,1.5,1080,0\n"
    assert read(content, columns={"ship": "boat", "arrival": "AT", "containers": "on+off"}).digest == CLEAN.digest


def test_waiting_costs_and_deadlines_may_be_left_empty():
    instance = read("ship,arrival,containers,Waiting cost,Deadline\nA,0,0,80,\nB,1,360,,9\n")
    assert instance.digest == from_rows((0, 0, 80), (1, 360, None, 9), berths=2).digest


def test_a_list_without_moves_offers_the_option():
    with pytest.raises(InputError, match=r"no column for containers.*--containers N"):
        read("ship,arrival\nA,0\n")
    assert read("ship,arrival\nA,0\n", containers=720).digest == from_rows((0, 720), berths=2).digest


def test_it_says_what_was_read():
    said = notes("Vessel;ETA;Moves\nA;2025-07-24 06:00;5\nB;2025-07-25 08:30;6\n\nPrinted on Monday\n")
    assert "Read 2 calls for 2 berths, arriving from 2025-07-24 06:00 to 2025-07-25 08:30." in said
    assert "ship = Vessel, arrival = ETA, containers = Moves" in said
    assert "Not a call: line 5" in said


def test_shifted_rows_are_an_error_unless_skipped():
    content = CALLS.replace("Bora", "Bora, the second")
    with pytest.raises(InputError, match=r"(?s)1 row cannot be read, on line 3.*--skip-bad-rows"):
        read(content)
    assert read(content, skip_bad_rows=True).names == ("Alba", "Cora")
    assert "Skipped line 3" in notes(content, skip_bad_rows=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CALLS.replace("360", "-360"), "line 3: containers '-360' is negative"),
        (CALLS.replace("360", "NaN"), "line 3: containers 'NaN' is not a number"),
        (CALLS.replace(",1,", ",inf,"), "line 3: arrival 'inf' is not a number"),
        (CALLS.replace(",1,", ",1e999,"), "line 3: arrival '1e999' is not a number"),
        (CALLS.replace(",1,", ",,"), "line 3: arrival is empty"),
        (CALLS.replace("Bora,1,360", "Bora"), "line 3: arrival is empty"),
        (CALLS.replace("1080", "1,080"), "line 4: containers seems split by a comma"),
        (CALLS.replace("Bora", '"Bora'), r"line 3: a quote \(\"\) opens here"),
        ("ship,ETA,Eta,moves\nA,1,2,3\n", "could be arrival"),
        ("ship,arrival,containers\n", "no calls below this header"),
        ("ship;arrival;containers\nA;1.500;7\n", "--decimal"),
        ("\n \n", "the file is empty"),
        (b"\xd0\xcf\x11\xe0 old", "old or password-protected Excel"),
    ],
)
def test_nothing_is_dropped_or_guessed(content, message):
    with pytest.raises(InputError, match=rf"(?s)^calls\.txt.*{message}"):
        read(content)
