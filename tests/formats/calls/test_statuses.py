"""Finding a list's status, and what its words say in each language."""

from collections import Counter

import pytest

from rsp_bench.formats.calls.words import words
from rsp_bench.planning.records import Status
from tests.support.days import ALONGSIDE, GONE, MORNING, NOT_IN, read_day, waits

SAILED_AND_WORKING = """Vessel,{},ETA,ETD
A,Sailed,2027-05-03 06:00,2027-05-03 16:00
B,Working,2027-05-03 18:00,2027-05-04 16:00"""


def test_the_status_may_be_in_any_column_and_the_warning_names_the_option():
    calls = "ship,ETA,ETD,Progress\nA,2,16,Working\nB,14,22,Planned"
    assert "--column status=Progress" in read_day(calls, now=6).warnings[0]
    assert waits(read_day(calls, now=6, columns={"status": "Progress"})) == [0, 2]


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


@pytest.mark.parametrize("header", ["Call status", "Visit Phase", "Estado del buque", "Schiffsstatus", "작업상태"])
def test_whose_status_it_is_may_stand_in_its_header(header):
    assert read_day(SAILED_AND_WORKING.format(header), now=MORNING).instance.states.tolist() == [GONE, ALONGSIDE]


def test_a_list_that_is_silent_on_its_past_gets_warnings():
    column, calls = read_day(SAILED_AND_WORKING.format("Customs"), now=MORNING).warnings
    assert "'Customs' is not read" in column and "before now: A. " in calls
