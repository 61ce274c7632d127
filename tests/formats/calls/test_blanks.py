"""Empty cells for which another cell speaks."""

from tests.support.lists import read_text


def test_an_empty_actual_time_falls_back_on_its_estimate():
    instance = read_text("ETA,ATA,ETD,ATD\n0,1,9,12\n5,6,20,\n30,,34,\n", columns={"arrival": "ATA"}).instance
    assert (instance.arrival.tolist(), instance.duration[:, 0, 0].tolist()) == ([1, 6, 30], [11, 14, 4])


def test_only_a_terminal_is_taken_from_the_row_above():
    rows = "Status,Line,ETA,Stay\nCancelled,Red,0,5\n,,1,5\n,Blue,2,5\n"
    assert read_text(rows, where="Status!=Cancelled").instance.ships == 2
    assert "'Line' is empty on line 3" in read_text(rows, where="Line=Red").warnings[0]
