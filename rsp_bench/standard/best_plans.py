"""Our best plan for each standard file, with its bound. An instance finds its own by its content."""

import json
import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.base.files import FileError
from rsp_bench.formats.best_known import Known
from rsp_bench.problem.check import COST_TOLERANCE, check_visits
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Schedule, Visit, timetable
from rsp_bench.standard.sets import StandardFile, standard_files

TABLE = Path(__file__).with_name("best_plans.jsonl")


class BestPlan(NamedTuple):
    """Our best plan for one standard file: a line of best_plans.jsonl."""

    title: str
    digest: str  # of the instance
    cost: float
    bound: float  # that we have proven
    seconds: float  # of the searches behind the bound, on two cores
    columns: dict[str, list[Any]]  # the arrays of its `Schedule`, by ship. One that holds only zeros is left out

    @property
    def file(self) -> StandardFile:
        return standard_files()[self.title]

    @property
    def is_proven(self) -> bool:
        return self.bound >= self.cost

    @property
    def known(self) -> Known:
        """The best of our figures and the published ones. A bound that a checked plan refutes does not count."""
        best = min(self.cost, self.file.published_best or math.inf)
        bounds = (self.bound, self.file.published_bound or 0)
        return Known(best, max(bound for bound in (0, *bounds) if bound <= best))

    @property
    def in_brief(self) -> str:
        best, bound, _ = self.known
        if bound == best:
            return f"This is the standard instance {self.title}, whose optimum is {best:,.12g}."
        return f"This is the standard instance {self.title}, whose best-known cost is {best:,.12g}."

    def checked_visits(self, instance: Instance) -> list[Visit]:
        """The plan's visits. Raises FileError unless the check accepts the plan at its cost."""
        visits = timetable(instance, self._schedule(instance))
        cost = check_visits(instance, visits).cost
        if cost is None or not math.isclose(cost, self.cost, rel_tol=COST_TOLERANCE):
            raise FileError(f"{TABLE}: the plan of {self.title} fails the check. Install rsp-bench again.")
        return visits

    def _schedule(self, instance: Instance) -> Schedule:
        def column(name: str, kind: type) -> np.ndarray:
            return np.array(self.columns.get(name, [0] * instance.ships), kind)

        start = column("start", float)
        on_quay = (column("position", float), column("first_crane", int)) if instance.geometry else ()
        return Schedule(np.argsort(start, kind="stable"), column("berth", int), column("speed", int), start, *on_quay)


def best_plan_of(digest: str) -> BestPlan | None:
    """The best plan of the standard instance with this digest, whatever its file is called. None for any other."""
    return _by_digest().get(digest)


@cache
def best_plans() -> dict[str, BestPlan]:
    """Our best plan for each standard file, by title."""
    plans = (BestPlan(**json.loads(line)) for line in TABLE.read_text(encoding="utf-8").splitlines())
    return {plan.title: plan for plan in plans}


def table_text(plans: Iterable[BestPlan]) -> str:
    titles = list(standard_files())
    in_order = sorted(plans, key=lambda plan: titles.index(plan.title))
    return "".join(json.dumps(plan._asdict(), separators=(",", ":")) + "\n" for plan in in_order)


@cache
def _by_digest() -> dict[str, BestPlan]:
    return {plan.digest: plan for plan in best_plans().values()}
