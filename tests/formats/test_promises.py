"""At berths, a promised time counts only where lateness has a cost."""

import pytest

from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from rsp_bench.problem.instance import Instance
from tests.support.files import write

FILES = {
    "calls.csv": "ship,arrival,moves,promised\nIbis,0,900,10\nJay,0,400,\n",
    "calls.yaml": "ships: [{name: I, arrival: 0, containers: 9, promised: 10}, {name: J, arrival: 0, containers: 4}]",
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("terminal", "promised"), [({"late_cost": 20_000}, [10, None]), ({}, [None, None])])
def test_a_promise_is_read_or_a_warning_says_how(name, terminal, promised, monkeypatch):
    seen, from_calls = [], Instance.from_calls
    monkeypatch.setattr(Instance, "from_calls", lambda calls, *rest: seen.extend(calls) or from_calls(calls, *rest))
    parsed = read_instance(write(name, FILES[name]), ReadOptions(terminal=terminal))
    assert [call.promised for call in seen] == promised
    assert any("late_cost" in warning for warning in parsed.warnings) == (not terminal)
