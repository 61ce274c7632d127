"""The two layouts of the discrete berth allocation benchmark."""

from math import inf

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write
from tests.support.oracle import exhaustive_optimum

CORDEAU = "3 2\n4 0 2\n6 3 5\n2 50\n0 40\n1 0 1\n30 20 10\n"
KRAMER = "3\r\n2\r\n1 0 1\r\n2 0\r\n4 6\r\n99999 3\r\n2 5\r\n50 40\r\n30 20 10"


@pytest.mark.parametrize(
    ("text", "weights"), [(CORDEAU, [1, 1, 1]), (KRAMER, [1, 1, 1]), (KRAMER + " 2 1 3", [2, 1, 3])]
)
def test_both_layouts(text, weights):
    instance = rsp_bench.read(write("i00", text))
    assert instance.duration[:, :, 0].tolist() == [[4, 6], [inf, 3], [2, 5]]
    assert (instance.arrival.tolist(), instance.deadline.tolist()) == ([1, 0, 1], [30, 20, 10])
    assert (instance.opens.tolist(), instance.closes.tolist()) == ([2, 0], [50, 40])
    # The third ship is done at 4 and the first at 8, both at berth 1; the second is done at 3.
    cost = weights[0] * (8 - 1) + weights[1] * (3 - 0) + weights[2] * (4 - 1)
    assert rsp_bench.solve(instance).cost == exhaustive_optimum(instance) == cost


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_deadline_that_cannot_be_met_gives_no_cost(name):
    result = rsp_bench.solve(rsp_bench.read(write("i00", CORDEAU.replace("20 10", "2 10"))), name)
    assert result.cost is None
    assert "call 2 (S002) finishes" in " ".join(result.violations)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CORDEAU[:-4], "needs 16 numbers after those two, but it has 15"),
        ("1\n0\n5\n7\n8\n", "at least one ship and one berth"),
        (CORDEAU + "7", "but it has 17"),
        (CORDEAU.replace("50", "-50"), "line 4: '-50' is not a time"),
        (CORDEAU.replace("6 3 5", "6 0 5"), "allowed at no berth"),
    ],
)
def test_damaged_files(text, message):
    with pytest.raises(InputError, match=message):
        rsp_bench.read(write("i00", text))


def test_options_for_call_lists_are_refused():
    with pytest.raises(InputError, match="--berths does not apply to a benchmark file"):
        rsp_bench.read(write("i00", CORDEAU), berths=3)


# Three ships for two berths. First come, first served finishes them at 4, 7 and 9, which is 4 + 6 + 7 after arrival.
PADDED = "3\n2\n0 1 2\n0 0\n4 8\n3 6\n99999 2\n{}\n{}\n"
ORIGINAL = "3 2\n4 0 2\n6 3 5\n2 50 48\n0 40 40\n1 0 1\n30 20 10\n0 225 0 2\n175 0 1 0\n150 175 200\n24 16 6\n"


def read_with_remarks(text):
    parsed = read_instance(write("i00", text), ReadOptions())
    return parsed.instance, " ".join(parsed.notes), " ".join(parsed.warnings)


@pytest.mark.parametrize(
    ("closings", "deadlines", "cost", "spare"),
    [
        ("600 600", "600 600 600", 17, 0),
        ("600 600", "600 600 600 2 1 1", 21, 0),
        ("600 600", "600 600 600\n2 1 1", 21, 0),
        ("600 600", "600 600 600 600 600", 17, 2),
        ("600 600", "600 600 600 600 600 600", 17, 3),
        ("600 600 600", "600 600 600 600 600", 17, 3),
        ("600 600 600", "600 600 600 600 600 600", 17, 4),
        ("600 600 600", "600 600 600 2 1 1", 21, 1),
        ("500 400 400", "30 20 10 10 10", 17, 3),
        ("600 400", "30 20 10 600 600 600", 17, 3),
    ],
)
def test_spare_numbers_are_told_from_weights(closings, deadlines, cost, spare):
    instance, notes, warnings = read_with_remarks(PADDED.format(closings, deadlines))
    assert instance.closes.tolist() == [float(each) for each in closings.split()[:2]]
    assert instance.deadline.tolist() == [float(each) for each in deadlines.split()[:3]]
    assert rsp_bench.solve(instance, "fcfs").cost == cost
    assert (f"Ignored {spare} spare" in notes, warnings) == (spare > 0, "")


@pytest.mark.parametrize(
    "text",
    [
        PADDED.format("600 600", "600 600"),
        PADDED.format("600 600", "600 600 600 2 1"),
        PADDED.format("600 600 7", "600 600 600"),
        PADDED.format("600 600", "600 600 600 600 600 600 600").replace("3 6\n", ""),
        PADDED.format("600 600 600", "600 600 600 600 600").replace("3 6\n", "3\n"),
        ORIGINAL.replace("30 20 10", "30 20"),
        ORIGINAL.partition("175 0")[0],
    ],
)
def test_spare_numbers_do_not_hide_a_damaged_file(text):
    with pytest.raises(InputError, match="Is it whole"):
        read_with_remarks(text)


def test_weights_that_may_be_something_else_get_a_warning():
    assert "only repeat the last deadline" in read_with_remarks("3\n2\n0 1 2 0 0 4 8 3 6 9 2 " + "600 " * 8)[2]
    assert "last line is read as weights" in read_with_remarks(PADDED.format("600 600 600 600 600", "2 1 1"))[2]


def test_an_original_file_of_cordeau_is_read_without_its_lengths():
    instance, notes, _ = read_with_remarks(ORIGINAL)
    assert instance.digest == read_with_remarks(CORDEAU)[0].digest
    assert "lengths of berths and ships are left aside" in notes
