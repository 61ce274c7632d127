"""A terminal's speeds, from the paper's table or from its equipment."""

import pytest

from rsp_bench import InputError, Terminal

TABLE_1 = {
    "quay_cranes": {"per_berth": 6, "rate": 60, "cost": 20},
    "yard_cranes": {"count": 54, "rate": 40, "cost": 20},
    "vehicles": {"count": 180, "rate": 12, "cost": 10},
    "workers": {"count": 270, "cost": 50},
}


def speeds(**changes):
    equipment = {key: values | changes.get(key, {}) for key, values in TABLE_1.items()}
    return [(each.rate, each.cost, *each.crew) for each in Terminal.parse({"equipment": equipment}).offered_speeds()]


def test_the_default_is_table_2_as_printed():
    assert [(each.rate, each.cost, *each.crew) for each in Terminal().offered_speeds()] == [
        (120, 950, 2, 3, 10, 15),
        (200, 1650, 4, 5, 17, 26),
        (360, 2850, 6, 9, 30, 45),
    ]


def test_algorithm_1_gives_table_2_but_for_its_middle_row():
    assert speeds() == [(120, 950, 2, 3, 10, 15), (240, 1900, 4, 6, 20, 30), (360, 2850, 6, 9, 30, 45)]


def test_yard_cranes_and_vehicles_are_rounded_up():
    # 120 / 50 = 2.4 yard cranes; 3 × 50 / 12 = 12.5 vehicles; 2 × 20 + 3 × 20 + 13 × 10 + 18 × 50 = 1130.
    assert speeds(yard_cranes={"rate": 50})[0] == (120, 1130, 2, 3, 13, 18)


@pytest.mark.parametrize(("pool", "count"), [("yard_cranes", 8), ("vehicles", 29), ("workers", 44)])
def test_a_speed_that_needs_more_than_a_pool_is_not_offered(pool, count):
    assert [speed[0] for speed in speeds(**{pool: {"count": count}})] == [120, 240]


def test_too_little_equipment_for_any_speed():
    with pytest.raises(InputError, match="the slowest needs 15 workers, and there are 14"):
        speeds(workers={"count": 14})


def test_speeds_and_equipment_exclude_each_other():
    with pytest.raises(InputError, match="either speeds or equipment"):
        Terminal.parse({"equipment": TABLE_1, "speeds": [{"rate": 1, "cost": 1}]})
