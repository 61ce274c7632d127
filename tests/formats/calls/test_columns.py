"""Which column holds which field, and what is said of the others."""

import pytest

from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.finding import find_calls
from rsp_bench.formats.cells.grids import text_grids
from rsp_bench.formats.options import ReadOptions
from tests.support.lists import EARLY, LATE, NOON, read, read_sample, read_stays


def test_lost_names_are_noted():
    assert "--column ship=" in " ".join(read_sample("names_lost.csv").notes)


def test_columns_that_the_plan_does_not_use_change_nothing():
    noisy = "ship,ETA,moves,ETD,etd,LOA,Draft,stay\nA,0,720,1/2/3,x,-5,deep,?\nB,1,360,,,1.500,,\n"
    assert read_stays(noisy, stays=None).digest == read_stays("ship,ETA,moves\nA,0,720\nB,1,360\n", stays=None).digest


def test_the_columns_that_were_not_used():
    unused = "Priority, Window start, Window end, Earliest berthing, Max wait, Max cranes"
    assert f"Columns that were not used: {unused}." in read("unused_columns.csv", quay=800).notes
    notes = read("ETA,Stay,Line,Status,Flag\n0,1,X,Working,DK", where="Line=X", pin="Status=Working").notes
    assert "Columns that were not used: Flag." in notes


def test_the_columns_that_say_what_has_happened():
    text = f"Status,ETA,ATA,ATB,ETD,ATD date,ATD time\nSailed,{EARLY},{EARLY},{NOON},{LATE},2027-05-03,19:00"
    table = find_calls(text_grids(text), ReadOptions(), Remarks())
    assert Columns(table, ReadOptions(), table.rows).further_times().items() >= {"atb": (3,), "atd": (5, 6)}.items()


def test_a_length_in_another_language_bars_a_berth():
    terminal = {"berths": [{"name": "Long", "max_length": 400}, {"name": "Short", "max_length": 200}]}
    assert read("mixed_languages.csv", terminal=terminal).instance.usable.tolist() == [[True, False]] * 2


@pytest.mark.parametrize(
    "source",
    [
        "fore_aft.csv",
        "loa_metres.csv",
        "ETA,Stay,LOA,Fore,Aft\n0,1,200,8.9,10.3\n0,1,180,7,8.1",
        "ETA,Stay,LOA,Fore (ft),Aft (ft)\n0,1,200,29.2,33.8\n0,1,180,23.6,26.6",
        "ETA;Stay;Eslora;Calado;\n;;;Proa;Popa\n0;1;200;6;10\n0;1;180;5;9",
        "ETA,Stay,LOA_FEET,Length in meters\n0,1,656,200\n0,1,591,180",
        "ETA,Stay,Load,Loaded,Eslora\n0,1,90,90,200\n0,1,90,90,180",
        "ETA,Stay,LOA,Bow,Stern\n0,1,200,8,10\n0,1,180,7,9.5",
        "ETA,Stay,lengthMeters\n0,1,200\n0,1,180",
        "ETA,Stay,Eslora en metros\n0,1,200\n0,1,180",
    ],
)
def test_lengths(source):
    assert read(source, quay=300).instance.geometry.length.tolist() == [200, 180]


def test_a_unit_after_the_name():
    assert read("ETA,STAY_DAYS\n0,1.5").instance.duration[0, 0, 0] == 36
    assert read("ETA,durationMinutes\n0,90").instance.duration[0, 0, 0] == 1.5
    assert "in feet" in read("ETA,Stay,LOA_FT\n0,1,656", quay=900).warnings[0]
