"""The marks of bow and stern, and how they are told from draughts."""

import pytest

from tests.support.lists import read
from tests.support.quays import read_quay


def test_bollards_beside_a_length_are_still_marks():
    assert read("ETA,Stay,LOA,Fore,Aft\n0,1,200,3,14\n0,1,180,15,24", quay=30).instance.geometry.length.tolist() == [
        11,
        9,
    ]


def test_draughts_in_whole_feet_are_too_close_for_the_marks_of_such_long_ships():
    calls = "LOA,Fore,Aft,ETA,Stay\n200,29,34,0,10\n180,24,27,6,10"
    assert read(calls, quay=300).instance.geometry.length.tolist() == [200, 180]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Head(Bridge)Stern", "39 (47+18.35m) 51"),
        ("Head (Bridge) Stern", "51 (42-17.10m) 39"),
        ("Voyage Head (Bridge) Stern", "CMNE003 (1MH/1MH) 39 (47) 51"),
        ("Bollards", "51-39"),
        ("Bow,Stern", "51,39"),
        ("Proa,Popa", "39,51"),
        ("Position,LOA", "39,12"),
    ],
)
def test_marks_give_the_position_and_the_length(header, cells):
    geometry = read_quay(f"ETA,Stay,{header}\n0,5,{cells}\n", quay=53).geometry
    assert (geometry.preferred[0], geometry.length[0]) == (39, 12)
