"""The time that remains is estimated from runs, and never from compiling."""

from datetime import timedelta

from rsp_bench.cli.output.pace import Pace


def test_the_estimate_leaves_out_the_first_stretch_and_reports_without_work():
    pace = Pace()
    pace.note(0.1, 30)
    assert pace.remaining() is None
    for share, seconds in [(0.2, 2), (0.2, 0), (0.2, 0)]:
        pace.note(share, seconds)
    assert pace.remaining() == timedelta(seconds=16)
