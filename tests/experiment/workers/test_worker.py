"""A worker's seconds leave out compiling."""

from types import SimpleNamespace

from numba.core import event

import rsp_bench
from rsp_bench.experiment.workers import worker


def test_a_workers_seconds_leave_out_compiling(monkeypatch):
    now = [1.0]

    def run(batch, seed):
        with event.trigger_event("numba:compiler_lock"):
            now[0] += 40
        now[0] += 2

    monkeypatch.setattr("rsp_bench.algorithms.core.jit.time", SimpleNamespace(perf_counter=lambda: now[0]))
    monkeypatch.setattr(worker.clock, "_state", (0.0, None))
    monkeypatch.setattr(worker, "_run", run)
    assert worker.do_batch(worker.Batch(rsp_bench.generate(1, 1), None, [1])).seconds == 2
