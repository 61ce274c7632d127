"""A user's program as an algorithm. It reads the instance and prints plans, which the evaluator scores."""

import logging
import math
import signal
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.algorithm import Algorithm, Failed, overtime_from
from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.core.ledger import UNLIMITED, has_enough, trace
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.own.command import Command
from rsp_bench.algorithms.own.function import AnyKeys, evaluator_of
from rsp_bench.algorithms.own.handover import as_json, as_numbers
from rsp_bench.algorithms.own.printed import Lines, Plan, count_of, read_plan
from rsp_bench.algorithms.own.process import Process, running
from rsp_bench.base.errors import InputError, plural
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Instance

SILENCE = 600.0  # seconds without a line, after which a program that has no time limit is ended
_FLUSH = (
    "If it does print plans, its output was not flushed: call fflush(stdout) in C and C++, System.out.flush() in Java, "
    "or print(..., flush=True) in Python after each."
)

log = logging.getLogger("rsp_bench")


def program(command: Command, name: str) -> Algorithm:
    def search(run: Run, parameters: Settings) -> None:
        _Session(run, name).hold(command, dict(parameters))

    return Algorithm(name, name, "A user's program", search, AnyKeys, own=True)


class _Session:
    """One run of a program. The program numbers the ships by their rows, and the run by their arrivals."""

    def __init__(self, run: Run, name: str) -> None:
        self._run = run
        self._name = name
        self._rows = run.given.arrival_order  # by the run's number
        self._instance = run.instance.only(np.argsort(self._rows))
        self._evaluate = evaluator_of(run)
        self._budget = self._evaluate.budget
        self._limit = float(run.ledger.deadline[0])
        # The limits apply to the lines that the program prints, and not to our scoring of them.
        run.ledger.allowed[0] = UNLIMITED
        run.ledger.deadline[0] = math.inf
        self._lines = Lines()
        self._declared = 0
        self._first_plan_at = math.inf
        self._last_line_at = 0.0
        self._is_past_the_budget = False

    def hold(self, command: Command, parameters: Mapping[str, Any]) -> None:
        self._load_the_kernels()
        limit = 0 if self._limit == math.inf else repr(self._limit).removesuffix(".0")
        values = {**parameters, "seed": self._run.seed, "evaluations": self._budget or 0, "seconds": limit}
        with _started(command, values, self._instance) as process:
            try:
                self._listen(process)
            except InputError as fault:
                raise Failed(self._with_last_lines(f"printed a malformed plan: {fault}.", process)) from None
            finally:
                seconds = process.seconds
                status = process.status
                self._run.began = clock() - seconds
        self._run.began = clock() - seconds  # the time that it took to end it is not its own
        self._run.ledger.used[0] = max(self._declared, 1)
        self._run.processor_seconds = process.processor_seconds
        self._judge(process, None if self._has_heard_enough else status)

    @property
    def _has_heard_enough(self) -> bool:
        return self._is_past_the_budget or has_enough(self._run.ledger)

    def _load_the_kernels(self) -> None:
        """Score a dummy plan before the program starts, since its time does not stand still while we compile."""
        instance = self._run.instance
        berth, speed = np.unravel_index(
            instance.duration.reshape(instance.ships, -1).argmin(axis=1), instance.duration.shape[1:]
        )
        on_a_quay = (np.zeros(instance.ships), 0 * berth) if instance.geometry else ()
        evaluator_of(self._run.part())(np.arange(instance.ships), berth, speed, *on_a_quay)

    def _until(self) -> float:
        """The seconds on the program's clock at which we stop listening to it."""
        if self._limit == math.inf:
            return self._last_line_at + SILENCE
        return self._limit if self._first_plan_at <= self._limit else overtime_from(self._limit)

    def _listen(self, process: Process) -> None:
        for seconds, data in process.output(self._until):
            if b"\n" in data:
                self._last_line_at = seconds
            if not data:
                continue
            self._read(data, seconds)
            if self._has_heard_enough:
                return
        if process.status == 0:
            self._read(b"\n", min(process.seconds, self._until()))  # its last line may lack one

    def _read(self, data: bytes, seconds: float) -> None:
        for word, rest in self._lines.ours_in(data):
            if word == b"evaluations":
                self._declared = max(self._declared, count_of(rest) or 0)
                continue
            plan = read_plan(rest, self._instance)
            if self._budget and plan.evaluations > self._budget:
                self._declared = self._budget
                self._is_past_the_budget = True
                return
            self._score(plan, seconds)
            if self._has_heard_enough:
                return

    def _score(self, plan: Plan, seconds: float) -> None:
        ledger = self._run.ledger
        best = self._evaluate.best
        self._declared = max(self._declared, plan.evaluations, 1)
        self._first_plan_at = min(self._first_plan_at, seconds)
        ledger.used[0] = self._declared - 1
        by_ship = (None if each is None else each[self._rows] for each in plan[2:])
        self._evaluate(np.argsort(self._rows)[plan.order], *by_ship)
        if self._evaluate.best < best:  # it counts from when it was printed
            trace(ledger, self._declared, self._evaluate.best, seconds)

    def _judge(self, process: Process, status: int | None) -> None:
        """Raise Failed if the program failed or gave no plan, and warn of lesser faults.

        `status` is None if we have ended it.
        """
        if status:
            if status < 0:
                how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
            else:
                how = f"exited with {status}"
            raise Failed(self._with_last_lines(f"{how}.", process))
        if self._limit == math.inf and status is None and not self._has_heard_enough:
            silence = f"printed no line for {SILENCE / 60:g} minutes, and was ended"
            log.warning(f"{self._name} {silence}. Give it a time_limit if it needs longer.")
        if self._evaluate.best == math.inf:
            raise Failed(self._with_last_lines(self._why_no_plan(status), process))
        if self._budget and self._declared > self._budget:
            log.warning(f"{self._name} declares more evaluations than its budget. Only the plans within it count.")

    def _why_no_plan(self, status: int | None) -> str:
        if self._is_past_the_budget:
            return f"declared its first plan past its budget of {plural(self._budget or 0, 'evaluation')}."
        ran_out_of_time = status is None and self._limit != math.inf
        in_time = f" within its time limit of {self._limit:g} s" if ran_out_of_time else ""
        return f"printed no plan to standard output{in_time}. {_FLUSH}"

    def _with_last_lines(self, what: str, process: Process) -> str:
        process.close()
        tails = {"standard output": self._lines.tail.lines(), "standard error": process.errors.lines()}
        quoted = [
            f"The last lines of its {stream}:" + "".join(f"\n  {line}" for line in lines)
            for stream, lines in tails.items()
            if lines
        ]
        return "\n".join([*quoted, f"{self._name} {what}"])


@contextmanager
def _started(command: Command, values: dict[str, Any], instance: Instance) -> Iterator[Process]:
    """Start the program with the instance as its input.

    That input is a file and no pipe, so that a program which does not read it holds up nothing.
    """
    with ExitStack() as stack:
        numbers = as_numbers(instance).encode()
        values = values | {"file": command.file}
        if names := command.names() & {"instance", "json"}:
            folder = Path(stack.enter_context(TemporaryDirectory(prefix="rsp-bench-")))
            values |= {"instance": folder / "instance.txt", "json": folder / "instance.json"}
            for name in names:
                values[name].write_bytes(numbers if name == "instance" else as_json(instance).encode())
        stdin = stack.enter_context(TemporaryFile())
        stdin.write(numbers)
        stdin.seek(0)
        first, *rest = command.filled(values)
        if Path(first).name != first:  # Windows would look for it from our own folder
            first = str(command.folder / first)
        try:
            process = stack.enter_context(running([first, *rest], command.folder, stdin))
        except OSError as error:
            raise Failed(f"{first} cannot be started: {error.strerror}.") from None
        yield process
