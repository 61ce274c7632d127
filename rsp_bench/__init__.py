"""Berth scheduling: the experiments of Wang et al. (2024), proven optima, and room for your ships and algorithms.

The names in `__all__` are the public API; the modules behind them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.4.0"
__all__ = [
    "Check",
    "CompiledEvaluator",
    "Evaluator",
    "InputError",
    "Instance",
    "Result",
    "Schedule",
    "Simulation",
    "Speed",
    "Terminal",
    "check",
    "generate",
    "read",
    "run",
    "simulate",
    "solve",
    "timetable",
]

if TYPE_CHECKING:
    from rsp_bench.algorithms.core.algorithm import Result
    from rsp_bench.algorithms.core.compiled import CompiledEvaluator
    from rsp_bench.algorithms.core.evaluator import Evaluator
    from rsp_bench.api import check, generate, read, run, simulate, solve
    from rsp_bench.base.errors import InputError
    from rsp_bench.problem.check import Check
    from rsp_bench.problem.equipment import Speed
    from rsp_bench.problem.instance import Instance
    from rsp_bench.problem.schedule import Schedule, timetable
    from rsp_bench.problem.terminal import Terminal
    from rsp_bench.simulation.study import Simulation
else:
    _HOMES = {
        "CompiledEvaluator": "algorithms.core.compiled",
        "Evaluator": "algorithms.core.evaluator",
        "InputError": "base.errors",
        "Speed": "problem.equipment",
    }

    def __getattr__(name: str) -> object:
        """Import a public name on its first use, which keeps `rsp-bench --help` quick."""
        if name not in __all__:
            raise AttributeError(f"module 'rsp_bench' has no attribute {name!r}")
        return getattr(import_module(f"rsp_bench.{_HOMES.get(name, 'api')}"), name)

    def __dir__() -> list[str]:
        return __all__
