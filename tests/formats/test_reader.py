"""Sample lists in tests/data, read whole and planned first come, first served, at the costs that their rows give."""

import pytest

import rsp_bench
from tests.support.lists import read_fault, read_sample
from tests.support.reference import to_the_cent


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("teu_over_moves.csv", {}, 12_666.67),  # (900 + 700) / 120 * 950
        ("cancelled.csv", {"berths": 1}, 240_041.67),  # 3900 / 120 * 950 + (14.5 + 27 + 1 / 3) * 5000
        ("cancelled.csv", {"berths": 1, "where": "Status!=CANCELLED"}, 88_208.33),  # 2300 / 120 * 950 + 14 * 5000
        ("cutoff_as_deadline.csv", {"columns": {"deadline": ""}}, 3000 / 120 * 950),
        ("two_terminals.csv", {"berths": 1, "where": "Terminal=North"}, 1800 / 120 * 950),
    ],
)
def test_costs_of_lists_with_moves(name, options, cost):
    """The slowest speed does 120 moves an hour for 950, and an hour of waiting costs 5,000."""
    assert rsp_bench.solve(read_sample(name, **options).instance, "fcfs").cost == to_the_cent(cost)


@pytest.mark.parametrize(
    ("name", "options", "cost"),
    [
        ("stay_in_dias.csv", {}, (24 + 36) * 5000),
        ("hours_under_days.csv", {}, (24 + 24) * 5000),
        ("ata_with_etd.csv", {}, (2 + 4) * 5000),
        ("eta_with_atd.csv", {}, (2 + 4) * 5000),
        ("four_times.csv", {"columns": {"arrival": "ATA"}}, (2 + 4) * 5000),
        ("four_times.csv", {"columns": {"departure": "ATD"}}, (2 + 4) * 5000),
        ("upper_table_lost.csv", {}, (8 + 16) * 5000),
        ("lower_table_lost.csv", {"where": "Terminal=North"}, (8 + 16) * 5000),
        ("grouped_terminal.csv", {"where": "Terminal=North"}, (11 + 16) * 5000),
        ("grouped_terminal.csv", {"where": "Terminal!=South"}, (11 + 16) * 5000),
        ("closing_day.csv", {"terminal": "closing_day.yaml"}, (8 + 7) * 5000),
        ("working.csv", {}, 8 * 5000),
        ("working.csv", {"pin": "Status=Working"}, 12 * 5000),  # Alba waits for Bora
        ("atb.csv", {}, (8 + 2) * 5000),
        ("etb_spelt_out.csv", {}, (8 + 2) * 5000),
        ("no_year_numeric.csv", {"year": 2027}, (8 + 2) * 5000),
        ("no_year_named.csv", {"year": 2027}, (8 + 2) * 5000),
        ("day_once.csv", {}, (8 + 2) * 5000),
        ("spanish_months.csv", {}, (8 + 2) * 5000),
        ("days_in_cell.csv", {"terminal": "two_sizes.yaml"}, 24 * 5000),
        ("hrs_in_cell.csv", {"terminal": "two_sizes.yaml"}, 24 * 5000),
        ("capital_m.csv", {"terminal": "two_sizes.yaml"}, 24 * 5000),
        ("title_over_german.csv", {}, (8 + 2) * 5000),
        ("no_etd_yet.csv", {"until": "2027-04-05"}, 8 * 5000),
    ],
)
def test_costs_of_lists_with_stays(name, options, cost):
    """Each cost is the hours that Bora and then Cora wait, at 5,000. A listed stay has no cost of handling."""
    assert rsp_bench.solve(read_fault(name, **options).instance, "fcfs").cost == pytest.approx(cost)
