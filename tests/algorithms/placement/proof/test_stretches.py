"""Stretches of a list that cannot be proven apart are joined."""

import rsp_bench
from tests.support.days import STAYS, read_with_kept


def test_a_stretch_that_a_later_pin_holds_up_is_joined_with_it():
    terminal = {"quays": [{"length": 200}], "position_cost": 500}
    instance = read_with_kept(
        STAYS + "A,0,2,100,50\nB,0,2,100,50\nC,3,100,200,0,W\n", terminal=terminal, pin="status=W"
    )
    result = rsp_bench.solve(instance)
    assert (result.cost, result.optimal) == (2 * 50 * 500, True)  # A and B each lie 50 m off their position
