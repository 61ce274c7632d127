"""Berth scheduling: the experiments of Wang et al. (2024), proven optima, and room for your ships and algorithms.

The names in `__all__` are the public API. They load on first use, which keeps `rsp-bench --help` quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "Check",
    "Evaluator",
    "InputError",
    "Instance",
    "Result",
    "Schedule",
    "Speed",
    "Terminal",
    "check",
    "generate",
    "read",
    "run",
    "solve",
    "timetable",
]

if TYPE_CHECKING:
    from rsp_bench.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'rsp_bench' has no attribute {name!r}")
        return getattr(import_module("rsp_bench.api"), name)

    def __dir__() -> list[str]:
        return __all__
