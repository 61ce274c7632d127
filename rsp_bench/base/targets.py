"""The files that a command is to write: what would fail is refused before the work begins."""

import tempfile
from pathlib import Path

from rsp_bench.base.errors import printable
from rsp_bench.base.files import FileError, descriptor, refuse_if_read_only, writing

# A name may end in anything else, as plan.monday does.
_FORMATS = (
    "csv tsv tab xlsx xls xlsm xlsb xltx ods numbers parquet feather arrow db sqlite sql mdb accdb h5 npy npz pkl "
    "mat json jsonl ndjson yaml yml toml ini xml html htm mht md tex rtf doc docx odt ppt pptx pdf ics edi "
    "lp mps mod mzn dzn nl png svg jpg jpeg gif bmp tif tiff webp eps ps zip gz bz2 xz zst 7z rar tar tgz"
)


def names_another_format(path: Path, *written: str) -> bool:
    """Whether the path's ending promises a format other than those that are `written`."""
    ending = path.suffix.lower().removeprefix(".")
    return ending in _FORMATS.split() and ending not in written


def require_writable(path: Path) -> None:
    """Raise if the path cannot be written. The trial leaves nothing behind, not even the folders on its way."""
    if descriptor(path) is not None:
        return
    with writing(path):
        try:
            path.stat()
        except FileNotFoundError:
            pass
        else:
            if path.is_dir():
                raise FileError(f"{printable(str(path))} is a folder. Name a file in it.")
            if not path.is_file():  # a pipe or a device
                return
            refuse_if_read_only(path)
        nearest_folder = next(each for each in path.resolve().parents if each.exists())
        tempfile.TemporaryFile(dir=nearest_folder).close()
