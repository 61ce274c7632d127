"""What is said of rows that cannot be read."""

import pytest

from rsp_bench import InputError
from tests.support.lists import read_sample, warnings_of


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("day_32.csv", "line 3: arrival '32 Mar 26 08:00'"),
        ("formula_deadline.xlsx", "cell D2, is a formula with no saved value"),
        ("formula_row.xlsx", "cell A3, is a formula with no saved value"),
        ("cutoff_as_deadline.csv", "lines 2, 3, 4, 5 precede the arrivals.*--column deadline=\\n"),
        ("negative_part.csv", "Discharge '-150' is negative"),
        ("other_layout.dat", "neither benchmark layout"),
    ],
)
def test_refusals(name, message):
    with pytest.raises(InputError, match=message):
        read_sample(name)


def test_cancelled_calls_that_cannot_be_read_get_their_filter():
    with pytest.raises(InputError, match=r"--where Status!=Omitted\n"):
        warnings_of("ETA,Moves,Status\n0,5,\n1,,Omitted")
