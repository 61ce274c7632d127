"""Finding a list's header, below a title or in two tiers."""

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.files import write
from tests.support.lists import read_text


def test_a_web_table_with_two_tiers_of_header():
    page = """<meta charset="euc-kr"><table><tr><td>menu</td></tr></table><table>
    <tr><th rowspan=2>선명<th rowspan=2>ETA<th colspan=2>Moves<tr><th>Discharge<th>Load
    <tr><td><b>R&amp;D</b><td>2027-04-05<br>06:00<td>100<td>20</table>"""
    instance = rsp_bench.read(write("list.xls", page.encode("cp949")))
    assert (instance.names, instance.epoch.hour, instance.duration[0, 0, 0]) == (("R&D",), 6, 1)


def test_a_header_of_two_tiers_that_was_saved_as_text():
    rows = "Vessel,Arrival,,Moves,\n,Date,Time,Discharge,Load\nA,2027-04-05,06:00,100,20"
    instance = rsp_bench.read(write("calls.csv", rows))
    assert (instance.epoch.hour, instance.duration[0, 0, 0]) == (6, 1)


def test_a_title_is_no_header_in_a_language_that_we_lack():
    with pytest.raises(InputError, match=r"(?s)line 2: .*arrival.*'departure': 'Wyjście'.*reads 1 call"):
        read_text("Port;Stan;05.04.2027\nStatek;Wejście;Wyjście\nAlba;15.04.2027 06:00;15.04.2027 18:00\n")
