from math import inf

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.algorithms.registry import ALGORITHMS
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
