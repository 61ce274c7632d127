"""Getting the files of a standard set, from their host, a mirror of it, or a folder."""

import logging
import shutil
from pathlib import Path, PurePosixPath
from urllib.parse import quote, urlsplit

import pooch
import requests

from rsp_bench.base.errors import InputError, printable
from rsp_bench.base.files import FileError, writing
from rsp_bench.standard.sets import StandardFile

HOST = "https://raw.githubusercontent.com"

_PATIENCE = 30  # seconds of silence from a server


class NotFetched(Exception):
    """One file did not come. Others may."""


class NoConnection(NotFetched):
    """No file will come."""


def require_a_source(source: str) -> None:
    if not _is_a_server(source) and not Path(source).is_dir():
        raise InputError(
            f"--from: {printable(source)} is no folder, and no address that begins with http:// or https://"
        )


def fetch_file(file: StandardFile, source: str) -> None:
    """Download or copy one file into its set's folder.

    It takes its place only once its hash is right, so an interruption or a second fetch spoils nothing.
    """
    with writing(file.set.folder):
        file.set.folder.mkdir(parents=True, exist_ok=True)
    if _is_a_server(source):
        origin = f"{source.rstrip('/')}/{quote(file.address)}"
        downloader = pooch.HTTPDownloader(timeout=_PATIENCE)
    else:
        origin = str(_found_in(Path(source), file))
        downloader = _copy
    pooch.get_logger().setLevel(logging.WARNING)
    try:
        pooch.retrieve(origin, f"sha256:{file.sha256}", file.path.name, file.set.folder, downloader=downloader)
        file.path.chmod(file.set.folder.stat().st_mode & 0o666)  # it was a temporary file, which only we may read
    except requests.RequestException as error:
        raise _explained(error, source, file) from None
    except ValueError:
        raise NotFetched("it is not the original: its hash differs") from None
    except OSError as error:
        raise FileError(f"{printable(str(error.filename or file.path))}: {error.strerror}") from None


def _is_a_server(source: str) -> bool:
    return source.lower().startswith(("http://", "https://"))


def _explained(error: requests.RequestException, source: str, file: StandardFile) -> NotFetched:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        status = error.response.status_code
        if status == 404:
            return NotFetched(f"the server does not have it (404) under {file.set.repository}/{file.set.commit}")
        return NotFetched(f"the server answers with the error {status}")
    if isinstance(error, requests.exceptions.ChunkedEncodingError | requests.exceptions.ContentDecodingError):
        return NotFetched("the transfer was cut off")
    if isinstance(error, ValueError):
        return NoConnection(f"{printable(source)} is not a valid address")
    host = printable(urlsplit(source).netloc.rpartition("@")[2])  # without a password
    if isinstance(error, requests.exceptions.SSLError):
        return NoConnection(f"there is no secure connection to {host}")
    return NoConnection(f"there is no connection to {host}")


def _found_in(folder: Path, file: StandardFile) -> Path:
    """The file's path in a folder.

    The folder may be a mirror, a clone of the repository, or just hold the files under their names or ours.
    """
    if (mirrored := folder / file.address).is_file():
        return mirrored
    names = dict.fromkeys([PurePosixPath(file.source).name, file.path.name])
    namesakes = [path for name in names for path in sorted(folder.rglob(name)) if path.is_file()]
    if not namesakes:
        raise NotFetched(f"no file of that name is anywhere in {printable(str(folder))}")
    return next((path for path in namesakes if pooch.file_hash(str(path)) == file.sha256), namesakes[0])


def _copy(origin: str, target: str, _: object) -> None:
    shutil.copyfile(origin, target)
