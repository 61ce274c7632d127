"""The folder for what may be lost, such as compiled kernels."""

import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path


@cache
def cache_root() -> Path | None:
    """A writable folder outside the package. None if there is none, and then each process compiles for itself."""
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("rsp-bench"))
    with suppress(OSError):
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
        return root
    return None
