"""A dask.distributed cluster as a pool. Each of its threads drives one of our worker processes."""

import logging
import pickle
import socket
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from functools import lru_cache
from importlib.metadata import version
from typing import Any
from urllib.parse import urlsplit
from uuid import uuid4

from rsp_bench.base.errors import InputError, printable
from rsp_bench.base.files import is_file
from rsp_bench.experiment.manifest import release
from rsp_bench.experiment.method import Method
from rsp_bench.experiment.workers.pool import Answer, Pool, dismiss, run_batch

_CONNECT_SECONDS = 5
_SAME_VERSION = "Install the same rsp-bench for the scheduler and every worker, and restart them."


def _run_if_same(expected: str, owner: str, batch: bytes) -> Answer:
    """Run a batch if this worker has our release and files. Each batch checks, since workers may join at any time."""
    if release() != expected:
        raise InputError(f"a worker has rsp-bench {release()}, and this is {expected}. {_SAME_VERSION}")
    _require_the_files(pickle.loads(batch).method)
    return run_batch(owner, batch)


def _require_the_files(method: Method) -> None:
    """Raise InputError unless this machine has the method's files. Only a function's modules travel with it."""
    if method.code and (differing := method.code.needs.differing()):
        state = "differs from the one here" if is_file(differing[0]) else "is missing"
        raise InputError(
            f"on the machine {socket.gethostname()}, {printable(str(differing[0]))} {state}. Every machine needs the "
            f"files of {method.name} at the same paths and with the same content. Copy them there, and run again."
        )


def _check_workers(client: Any) -> None:
    def installed() -> str:  # travels as code, so that it also runs where the package is missing
        try:
            from rsp_bench.experiment import manifest
        except ImportError:
            return "no rsp-bench"
        return f"rsp-bench {manifest.release()}" if hasattr(manifest, "release") else "an older rsp-bench"

    for address, found in client.run(installed, on_error="ignore").items():
        if found != f"rsp-bench {release()}":
            raise InputError(f"the worker at {address} has {found}, and this is rsp-bench {release()}. {_SAME_VERSION}")


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--cluster needs dask.distributed. Install it with: pip install 'rsp-bench[cluster]'"
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    connected: Future[Any] = Future()

    def connect() -> None:
        try:
            connected.set_result(Client(address, timeout=_CONNECT_SECONDS, set_as_default=False))
        except Exception as error:
            connected.set_exception(error)

    # The client's own timeout does not cover the handshake, on which it would wait for ever.
    threading.Thread(target=connect, daemon=True).start()
    try:
        return connected.result(3 * _CONNECT_SECONDS)
    except Exception as error:  # OSError for no answer, and several others for a malformed address
        if _something_listens(address):
            raise InputError(
                f"something answers at {printable(address)}, but not as distributed {version('distributed')} expects "
                f"({type(error).__name__}). If it is a Dask scheduler, install the same versions on both sides."
            ) from None
        raise InputError(
            f"no Dask scheduler answers at {printable(address)} ({type(error).__name__}). "
            "Start one with `dask scheduler`, and give its address as tcp://HOST:PORT."
        ) from None


def _something_listens(address: str) -> bool:
    with suppress(OSError, ValueError):
        place = urlsplit(address if "://" in address else f"tcp://{address}")
        if place.hostname and place.port:
            socket.create_connection((place.hostname, place.port), timeout=1).close()
            return True
    return False


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    client = _connect(address)
    owner = uuid4().hex
    lost = InputError(f"lost the Dask scheduler at {printable(address)}. Run the same command again to go on.")

    @lru_cache(maxsize=1)
    def threads_at(_second: int) -> int:
        """The number of the cluster's threads, and at least 1. The cache lets the scheduler be asked once a second."""
        if client.status != "running":
            raise lost
        try:
            threads = sum(client.nthreads().values())
        except OSError:
            raise lost from None
        if not threads:
            logging.getLogger("rsp_bench").info("The cluster has no workers. Waiting for one; Ctrl-C stops.")
        return max(threads, 1)

    def submit(batch: bytes) -> Future[Answer]:
        answer: Future[Answer] = Future()

        def settle(remote: Any) -> None:
            try:
                answer.set_result(remote.result())
            except InputError as error:
                answer.set_exception(error)
            except BaseException as error:  # dask gave up on the task, for instance after its workers died
                answer.set_result(f"was lost by the cluster ({type(error).__name__}: {error})")
            pending.discard(remote)

        if client.status != "running":
            raise lost
        remote = client.submit(_run_if_same, release(), owner, batch, pure=False)
        pending.add(remote)
        remote.add_done_callback(settle)
        return answer

    def leave() -> None:
        with suppress(Exception):
            client.run(dismiss, owner, on_error="ignore")
        client.close()

    pending: set[Any] = set()  # dask cancels a task that nobody holds
    try:
        _check_workers(client)
        yield Pool(submit, lambda: threads_at(int(time.monotonic())), is_remote=True)
    finally:
        farewell = threading.Thread(target=leave, daemon=True)
        farewell.start()
        farewell.join(1.2)  # an unreachable worker must not hold up Ctrl-C
