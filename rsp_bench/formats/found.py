"""What is found in an input file, and what it is read for."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from rsp_bench.formats.calls.picking import moment
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.matching import Roster
from rsp_bench.planning.records import Listing
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal


class Purpose(NamedTuple):
    """What a list is read for, beyond what its options say."""

    own_plan: bool = False  # its own times count, so its stays are as listed
    actual: bool = False  # only its times count, as what really happened
    only_a_list: bool = False
    also: frozenset[int] = frozenset()  # lines that --from must not leave out

    def reads_statuses(self, options: ReadOptions) -> bool:
        return bool(options.now or self.actual or self.also)

    def reads_times(self, options: ReadOptions) -> bool:
        return bool(self.reads_statuses(options) or options.pin or self.own_plan)


class Calls(NamedTuple):
    """An instance, and what else its file says. The fields from `table` on are those of a call list."""

    instance: Instance
    terminal: Terminal | None = None
    table: Table | None = None  # a row for each call
    listing: Listing | None = None
    roster: Roster = Roster()
    order: str | None = None  # of day, month and year
    earlier: Sequence[int] = ()  # the lines that --from leaves out, the latest first
    status_column: int | None = None
    offers_berths: bool = False  # it could be kept as a plan, and nothing else uses its berths

    def hours(self, flag: str, text: str) -> float:
        """The hour of a time that is written as the list would write it."""
        return self.instance.clock.hours(moment(flag, text, bool(self.instance.epoch), self.order))

    def since(self, options: ReadOptions) -> float | None:
        """The hour at which --from begins the period. Its UTC offset is dropped if the list has none."""
        if not (self.table and options.from_):
            return None
        epoch = self.instance.epoch
        time = moment("--from", options.from_, bool(epoch), self.order)
        if isinstance(time, datetime) and epoch and not epoch.tzinfo:
            time = time.replace(tzinfo=None)
        return self.instance.clock.hours(time)
