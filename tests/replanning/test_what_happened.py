"""Lists that say what has happened, and kept plans that are hard to match. Costs are worked out by hand."""

import tracemalloc
from collections import Counter

import pytest

from rsp_bench import InputError
from rsp_bench.formats.calls.words import words
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from rsp_bench.planning.changes import changes
from rsp_bench.planning.records import Status
from tests.support.command import rsp
from tests.support.days import ALONGSIDE, GONE, NOT_IN, planned, read_day, waits
from tests.support.files import DATA, write

FAULTS = DATA / "faults" / "replans"


def fault(name, **options):
    options |= {"keep": kept} if (kept := FAULTS / f"{name}_plan.csv").exists() else {}
    options |= {} if options.keys() & {"quay", "terminal"} else {"berths": 1}
    return read_instance(FAULTS / f"{name}.csv", ReadOptions.parse(options))


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("late_berthing", {"now": "2027-05-04T06:00"}, 0),
        ("sailed_again", {"now": "2027-05-05T06:00"}, 0),
        ("from_drops", {"now": "2027-05-10T06:00", "from": "2027-05-10"}, 40_000),
        ("pin_estimate", {"now": "2027-05-03T10:00", "pin": "Status=Working"}, 30_000),
        ("at_anchor", {"now": "2027-05-03T20:00"}, 70_000),
        ("overrun", {"now": "2027-05-03T20:00", "pin": "Status=Working"}, 5000),
        ("etd_updated", {"now": "2027-05-03T20:00"}, 40_000),
        ("barges", {"quay": 800, "now": "2027-04-05T07:00"}, 10_000),
        ("crossed", {"quay": 800}, 0),
        ("shuttle", {"quay": 800}, 0),
        ("weekly", {"quay": 800, "now": "2027-05-05T06:00"}, 0),
        ("feet", {"quay": 500, "now": 2}, 133.60),
        ("local_dates", {"quay": 800, "now": "2027-04-06T06:00"}, 22_312.50),
    ],
)
def test_days_that_are_easy_to_get_wrong(name, options, cost):
    found = fault(name, **options)
    total, visits = planned(found, "exact" if "quay" in options else "fcfs")
    assert total == pytest.approx(cost, abs=0.005)
    assert name not in ("barges", "feet") or changes(found.instance, visits) == []
    assert (name == "overrun") == any("still alongside after its departure" in each for each in found.warnings)


def test_pins_that_overlap_share_the_cranes():
    _, visits = planned(found := fault("shared_cranes", quay=800, cranes=6, pin="Status=W"))
    lower, upper = (range(it.first_crane, it.first_crane + found.instance.geometry.gang[it.speed]) for it in visits)
    assert 0 <= lower[-1] < upper[0] <= upper[-1] < 6


def test_the_future_has_no_facts():
    with pytest.raises(InputError, match=r"Alpha.* and .*Charlie.* overlap"):
        fault("clashing", quay=800, pin="Line=MSC", now="2027-04-04T06:00")


def test_a_list_that_is_given_as_its_own_plan_has_its_collisions_named():
    said = rsp("check --quay 800", FAULTS / "clashing.csv", FAULTS / "clashing.csv", expect=1).stdout
    assert (said.count("collides"), "takes" in said) == (3, False)  # Alpha and Charlie; Bravo with Delta and Echo


def test_a_cost_of_staying_puts_idle_cranes_to_work():
    terminal = write("terminal.yaml", (FAULTS / "lone.yaml").read_text() + "stay_cost: 5000\n")
    cost, (visit,) = planned(fault("lone", terminal=terminal))
    assert (visit.speed, cost) == (5, pytest.approx(4000 / 138 * 6800))


def test_no_word_is_two_statuses():
    assert [
        word for word, keys in Counter(word for key in Status for word in words(key.value)).items() if keys > 1
    ] == []


@pytest.mark.parametrize(
    ("header", "statuses"),
    [
        ("Status", ["SAILED", "Working (3 cranes)", "Arrived - at anchor"]),
        ("Phase", ["Complete", "Arrived", "Inbound"]),
        ("상태", ["출항", "작업중", "접안(예정)"]),
        ("Estado", ["Zarpado", "Atracado", "Fondeado"]),
        ("Situação", ["Desatracado", "Em operação", "Aguardando"]),
        ("Statut", ["Parti", "A quai", "Au mouillage"]),
        ("Status", ["Ausgelaufen", "Festgemacht", "Erwartet"]),
        ("Stato", ["Partita", "Ormeggiata", "In rada"]),
        ("Status", ["Vertrokken", "Afgemeerd", "Verwacht"]),
        ("状态", ["已离港", "作业中", "锚泊"]),
        ("ステータス", ["出港済", "荷役中", "沖待ち"]),
    ],
)
def test_statuses_in_each_language(header, statuses):
    found = read_day(f"ship,ETA,stay,{header}\nA,0,4,{{}}\nB,5,9,{{}}\nC,6,2,{{}}\n".format(*statuses), now=10)
    assert (found.instance.states.tolist(), found.warnings) == ([GONE, ALONGSIDE, NOT_IN], [])
    assert waits(found) == [0, 0, 8]


@pytest.mark.parametrize("status", ["Shifting", "Sailed (expected)"])
def test_a_status_that_we_do_not_know_leaves_it_to_the_kept_plan(status):
    found = read_day(f"ship,ETA,stay,status\nA,0,9,{status}\n", "ship,berth,start\nA,1,1\n", now=5)
    assert (found.instance.states.tolist(), "which we do not know" in found.warnings[0]) == ([ALONGSIDE], True)


def test_a_ship_whose_work_is_complete_holds_its_place_until_it_departs():
    assert waits(read_day("ship,ETA,ETD,status\nA,0,12,Completed\nB,10,15,Expected\n", now=10)) == [0, 2]


def test_a_status_that_denies_an_actual_berthing_gets_a_warning():
    found = read_day("ship,ETA,ATB,stay,status\nA,0,1,9,Confirmed\n", now=5)
    assert "not in yet by its status, but with an actual time of berthing: A" in found.warnings[0]


@pytest.mark.parametrize("terminal", [{"berths": 2, "shared": {"workers": 60}}, {"quay": 800, "cranes": 6}], ids=str)
def test_more_ships_have_gone_at_once_than_there_is_equipment_for(terminal):
    gone = "".join(f"G{ship},{ship},1800,200,Sailed\n" for ship in range(5))
    found = read_day(f"ship,ETA,moves,LOA,status\n{gone}B,31,720,200,Expected\n", now=32, **terminal)
    assert planned(found)[0] == pytest.approx((5 * 1800 + 720) / 360 * 2850 + 5000)
    assert "cannot have sufficed" in found.warnings[0]


def test_actual_times_in_two_columns_that_are_mostly_empty():
    later = "".join(f"S{day},05/{day}/27,06:00,,,05/{day}/27,09:00,,\n" for day in range(14, 20))
    header = "name,eta_date,eta_time,ata_date,ata_time,etd_date,etd_time,atd_date,atd_time\n"
    first = "A,05/13/27,01:00,05/13/27,02:00,05/13/27,20:00,05/13/27,07:00\n"
    found = read_day(header + first + later, now="2027-05-13 10:00")
    assert (found.instance.states[0], found.instance.duration[0].item(), found.warnings) == (GONE, 5, [])


def test_a_ship_that_left_before_it_was_expected_holds_nothing():
    assert waits(read_day("ship,ETA,ETD,ATD\nA,12,20,9\nB,13,15,\n", now=10)) == [0, 0]


@pytest.mark.parametrize(
    ("form", "split"),
    [
        ("{}", False),
        ("2027-05-13 {:02}:00", False),
        ("2027-05-13T{:02}:00+09:00", False),
        ("13/05/2027,{:02}:00", True),
    ],
)
@pytest.mark.parametrize(
    "headers",
    [
        ("ETA", "ATA", "ATB", "ETD", "ATD"),
        ("Llegada prevista", "Llegada real", "Atraque real", "Salida prevista", "Salida real"),
    ],
    ids=["English", "Spanish"],
)
def test_actual_times_without_a_status(headers, form, split):
    """A has gone, B berthed at 7 and leaves at 14, C lies at anchor, and D's actual times are still to come."""
    rows = {"A": (1, 1, 2, 5, 6), "B": (3, 3, 7, 14, None), "C": (8, 8, None, 10, None), "D": (17, 18, 19, 20, 22)}
    halves = ("{} date,{} time" if headers[0] == "ETA" else "Fecha {},Hora {}") if split else "{}"
    lines = [",".join(["ship", *(halves.format(each, each) for each in headers)])]
    for name, hours in rows.items():
        lines.append(",".join([name, *(form.format(each) if each else "," if split else "" for each in hours)]))
    found = read_day("\n".join(lines), now=10 if form == "{}" else "2027-05-13 10:00")
    assert (found.instance.states.tolist(), waits(found)) == ([GONE, ALONGSIDE, NOT_IN, NOT_IN], [1, 4, 6, 0])


def test_a_started_call_without_an_actual_time_berthed_when_it_was_expected_to():
    found = read_day("ship,ETA,ETB,ETD,status\nA,0,4,12,Working\nB,9,12,11,Expected\n", now=8)
    assert [(visit.start, visit.finish) for visit in planned(found)[1]] == [(4, 12), (12, 14)]


@pytest.mark.parametrize(("status", "names"), [("Sailed", "B"), ("Working", "AB"), ("Expected", "B"), ("", "AB")])
def test_from_keeps_only_an_earlier_call_that_is_alongside(status, names):
    calls, kept = f"ship,ETA,stay,status\nA,0,12,{status}\nB,9,2,\n", "ship,berth,start\nA,1,0\nB,1,12\n"
    assert read_day(calls, kept, now=8, from_=5).instance.names == tuple(names)


def test_an_empty_actual_time_means_not_in_yet_although_from_leaves_out_the_filled_ones():
    calls, kept = "ship,ETA,ATB,ATD,stay\nA,0,0,3,3\nB,6,,,9\n", "ship,berth,start\nB,1,6\n"
    assert read_day(calls, kept, now=8, from_=5).instance.states.tolist() == [NOT_IN]


@pytest.mark.parametrize("terminal", [{"berths": 2}, {"quay": 400}, {"berths": 2, "buffer": 1}], ids=str)
def test_more_ships_have_gone_at_once_than_there_is_room_for(terminal):
    gone = "".join(f"G{ship},{ship},6,200,Sailed\n" for ship in range(4))
    found = read_day(f"ship,ETA,stay,LOA,status\n{gone}A,11,9,200,Working\nB,12,1,200,Expected\n", now=12, **terminal)
    assert (planned(found)[0], found.warnings) == (0, [])


@pytest.mark.parametrize("terminal", [{"berths": 2, "shared": {"workers": 45}}, {"quay": 600, "cranes": 6}], ids=str)
def test_a_ship_that_is_alongside_holds_its_equipment(terminal):
    calls = "ship,ETA,moves,LOA,status\nG,0,360,200,Sailed\nA,2,3600,200,Working\nB,5,360,200,Expected\n"
    kept = "ship,berth,speed,start\nA,1,3,2\n" if "berths" in terminal else "ship,position,speed,start\nA,0,3,2\n"
    assert waits(read_day(calls, kept, now=5, **terminal)) == [0, 0, 7]


def test_a_ship_that_is_overdue_at_its_kept_speed_gets_the_warning():
    found = read_day("ship,ETA,moves,status\nA,0,720,Working\n", "ship,berth,speed,start\nA,1,3,0\n", now=3)
    assert ("still alongside" in found.warnings[0], planned(found)[1][0].finish) == (True, 4)


def test_a_ship_that_berthed_elsewhere_lies_there_and_pays_no_move():
    calls, kept = "ship,ETA,stay,status,berth\nA,0,9,Working,South\n", "ship,berth,start\nA,North,0\n"
    cost, (visit,) = planned(read_day(calls, kept, now=3, terminal={"berths": ["North", "South"]}))
    assert (cost, visit.berth) == (0, 1)


@pytest.mark.parametrize(("terminal", "place"), [({"berths": 2}, "berth"), ({"quay": 400}, "position")], ids=str)
def test_two_ships_that_are_alongside_take_two_places_whatever_the_kept_plan_says(terminal, place):
    calls = "ship,ETA,stay,LOA,status\nA,0,12,200,Working\nB,6,9,200,Working\nC,8,1,200,Expected\n"
    found = read_day(
        calls, "ship,{0},start\nA,{1},0\nB,{1},6\n".format(place, int(place == "berth")), now=8, **terminal
    )
    assert (waits(found), "another ship has its place" in found.warnings[0]) == ([0, 0, 4], True)


@pytest.mark.parametrize(("berths", "expected"), [(1, [0, 8]), (2, [0, 0])])
def test_a_ship_that_is_alongside_comes_before_one_that_only_the_kept_plan_starts(berths, expected):
    calls, kept = "ship,ETA,stay,status\nA,0,9,Working\nB,1,9,\n", "ship,berth,start\nB,1,1\n"
    assert waits(read_day(calls, kept, now=3, berths=berths)) == expected


def test_a_ship_that_is_alongside_past_its_deadline_is_still_planned_round():
    assert waits(read_day("ship,ETA,stay,deadline,status\nA,0,9,5,Working\nB,7,1,,Expected\n", now=7)) == [0, 2]


def test_a_daily_call_is_not_taken_for_the_next_days():
    kept = "ship,berth,arrival,start\nFerry,1,0,0\nFerry,2,24,24\nFerry,3,48,48\n"
    found = read_day("ship,ETA,stay\nFerry,25,5\nFerry,49,5\nFerry,73,5\n", kept, berths=3)
    assert found.instance.commitments.kept["berth"].tolist() == [1, 2, -1]


def test_the_reasons_for_changes():
    kept = "ship,berth,arrival,start,finish\nGone,1,0,0,2\nLate,1,10,10,15\nNext,1,15,15,20\nCut,1,30,30,31\n"
    found = read_day("ship,ETA,stay\nLate,12,5\nNext,15,5\n", kept, now=5)
    reasons = {each.name: each.reason for each in changes(found.instance, planned(found)[1])}
    assert reasons == {"Late": "late", "Next": "waits", "Gone": "sailed", "Cut": "dropped"}


@pytest.mark.slow
def test_thousands_of_calls_of_one_name_are_matched_in_little_memory():
    calls = "ship,ETA,stay\n" + "".join(f"Barge,{3 * ship + 0.5},2\n" for ship in range(5000))
    kept = "ship,berth,arrival,start\n" + "".join(f"Barge,1,{3 * ship},{3 * ship}\n" for ship in range(5000))
    tracemalloc.start()
    try:
        found, peak = read_day(calls, kept), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found.instance.commitments.kept["start"].tolist() == list(range(0, 15_000, 3))
    assert peak < 100e6  # a number for each pair of calls would take 200 MB


MORNING = "2027-05-04T06:00"


@pytest.mark.parametrize(("there", "coming"), [("ATB", "ETA"), ("ATB", "ETB"), ("ATA", "ETA"), ("ATA", "Arrival")])
@pytest.mark.parametrize("ships_to_come", [1, 3])
def test_a_table_of_ships_at_berth_above_one_of_expected_ships(there, coming, ships_to_come):
    calls = f"At berth\nVessel,{there},ETD\nB,2027-05-03 18:00,2027-05-04 16:00\n\nExpected\nVessel,{coming},ETD\n"
    calls += "".join(f"C{day},2027-05-0{day} 05:00,2027-05-0{day} 06:00\n" for day in range(4, 4 + ships_to_come))
    found = read_day(calls, now=MORNING)
    assert found.instance.states.tolist() == [ALONGSIDE] + [NOT_IN] * ships_to_come
    assert planned(found, "fcfs")[0] == 11 * 5000
    assert read_day(calls).instance.arrival[:2].tolist() == [0, 11]


@pytest.mark.parametrize(
    ("calls", "start", "finish"),
    [
        ("Vessel,Date,ETA,ETD,ATD\nR,2027-05-03,18:00,02:00,02:30", "05-03 18:00", "05-04 02:30"),
        ("Vessel,Status,Date,ETA,ATA,Stay\nR,Working,2027-05-03,22:00,01:30,10", "05-04 01:30", "05-04 11:30"),
        ("Vessel,Status,Date,ETA,ATA,Stay\nR,Working,2027-05-04,01:00,23:30,10", "05-03 23:30", "05-04 09:30"),
        ("Vessel,Date,ETA,ATA,ETD,ATD\nR,2027-05-03,18:00,08:00,23:00,11:00", "05-03 08:00", "05-03 11:00"),
    ],
)
def test_actual_times_beside_one_day_may_be_past_midnight(calls, start, finish):
    found = read_day(calls, now=MORNING)
    (visit,) = planned(found, "fcfs")[1]
    assert [f"{found.instance.clock.date(each):%m-%d %H:%M}" for each in (visit.start, visit.finish)] == [start, finish]


def test_the_departures_settle_the_order_of_the_actual_dates_too():
    calls = "Vessel,ETA,ETD,ATD\nA,03/05/2027 06:00,03/05/2027 16:00,03/05/2027 16:30\n"
    found = read_day(calls + "B,04/05/2027 08:00,14/05/2027 18:00,", now=MORNING)
    assert (found.instance.states.tolist(), found.warnings) == ([GONE, NOT_IN], [])


SAILED_AND_WORKING = """Vessel,{},ETA,ETD
A,Sailed,2027-05-03 06:00,2027-05-03 16:00
B,Working,2027-05-03 18:00,2027-05-04 16:00"""


@pytest.mark.parametrize("header", ["Call status", "Visit Phase", "Estado del buque", "Schiffsstatus", "작업상태"])
def test_whose_status_it_is_may_stand_in_its_header(header):
    assert read_day(SAILED_AND_WORKING.format(header), now=MORNING).instance.states.tolist() == [GONE, ALONGSIDE]


def test_a_list_that_is_silent_on_its_past_gets_warnings():
    column, calls = read_day(SAILED_AND_WORKING.format("Customs"), now=MORNING).warnings
    assert "'Customs' is not read" in column and "before now: A. " in calls
