"""The values that an instance accepts, and its digest."""

from dataclasses import replace

import numpy as np
import pytest

from rsp_bench import InputError
from tests.support.instances import from_rows

TWO = from_rows((0, 720), (1, 360), berths=2)


@pytest.mark.parametrize("value", [np.nan, -1, np.inf])
@pytest.mark.parametrize("name", ["arrival", "wait_rate", "opens"])
def test_values_that_are_no_time_or_cost_are_refused(name, value):
    with pytest.raises(InputError, match=rf"(call 2 \(B\)|berth 2): {name} must lie between 0 and"):
        replace(TWO, **{name: [0, value]})


def test_shapes_must_agree():
    with pytest.raises(InputError, match="arrival has shape"):
        replace(TWO, arrival=[0, 1, 2])


def test_every_ship_needs_a_berth():
    with pytest.raises(InputError, match=r"call 1 \(A\) is allowed at no berth"):
        replace(TWO, duration=np.full((2, 2, 3), np.inf))


def test_arrays_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        TWO.arrival[0] = 5


def test_the_digest_follows_content_and_not_names():
    assert replace(TWO, names=("x", "y")).digest == TWO.digest != replace(TWO, arrival=[0, 2]).digest
