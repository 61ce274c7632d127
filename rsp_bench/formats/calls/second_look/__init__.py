"""Step 5: what a planner would notice at a glance in a list that was read without a fault.

Each look names the lines, and the option that deals with them. A clean list gives no warning.
"""

from rsp_bench.formats.calls.second_look import at_amounts, at_rows, at_times
from rsp_bench.formats.calls.second_look.read_list import ReadList


def second_look(read: ReadList) -> list[str]:
    return [warning for look in (*at_rows.LOOKS, *at_times.LOOKS, *at_amounts.LOOKS) for warning in look(read)]
