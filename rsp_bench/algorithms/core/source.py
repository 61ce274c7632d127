"""A fingerprint of the code behind a module: the key of its compiled kernels and of its stored runs."""

import hashlib
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[3]
_OWN_IMPORT = re.compile(r"^\s*from (rsp_bench\.[\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def _source(module: str) -> str:
    path = _ROOT.joinpath(*module.split(".")).with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.is_file() else ""


@cache
def code_digest(module: str) -> str:
    """A hash of the module's source and of all of ours that it imports, directly or not."""
    found = set()
    waiting = [module]
    while waiting:
        if (name := waiting.pop()) not in found and _source(name):
            found.add(name)
            for origin, names in _OWN_IMPORT.findall(_source(name)):
                waiting += [origin, *(f"{origin}.{member}" for member in re.findall(r"\w+", names))]
    return hashlib.sha256("\0".join(_source(name) for name in sorted(found)).encode()).hexdigest()
