"""What the Markdown pages in a results folder share."""

import re
from pathlib import Path

import jinja2

from rsp_bench.base.files import FileError, is_file

templates = jinja2.Environment(
    loader=jinja2.PackageLoader("rsp_bench.paper"),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
templates.filters["markdown"] = lambda text: re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def signature(command: str) -> str:
    """A page's first line, which marks it as written by that command."""
    return f"<!-- Written by rsp-bench {command}. Do not edit. -->"


def require_ours(page: Path, first_line: str) -> None:
    """Refuse to replace a page that does not begin with our signature."""
    if is_file(page) and not page.read_bytes().startswith(first_line.encode()):
        raise FileError(f"{page} was not written by rsp-bench, and would be lost. Move it away.")
