"""The order in which workers get their runs."""

import numpy as np

from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.experiment.store.record import Failure
from rsp_bench.experiment.workers.backlog import Backlog, Job
from tests.support.files import write


def backlog_of(tmp_path, algorithms):
    config = write(tmp_path / "c.yaml", f"cases: [{{ships: 5, berths: 2}}]\nalgorithms: [{algorithms}]\n")
    experiment = load_experiment(config, Overrides())
    return Backlog([Job(experiment.cases[0], each, each.label, np.arange(1), 1) for each in experiment.contenders])


def test_kernels_that_one_worker_is_compiling_go_last_to_another(tmp_path):
    backlog = backlog_of(tmp_path, "acs, pacs, aea")
    assert [backlog.take().key for _ in range(3)] == ["ACS", "AEA", "PACS"]
    assert not backlog


def test_after_a_first_answer_the_order_is_the_configs(tmp_path):
    backlog = backlog_of(tmp_path, "acs, pacs, aea")
    backlog.finished(backlog.take(), [Failure(0, "")])
    assert [backlog.take().key for _ in range(2)] == ["PACS", "AEA"]
