"""A user's program as a process: what it prints and when, the processor time that it takes, and its end."""

import os
import queue
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

import psutil

from rsp_bench.algorithms.own.printed import Tail
from rsp_bench.base.processes import MARK, family, guarded, new_mark, signal_all, start_guardian

_CHUNK = 1 << 16  # bytes
_MOST_CHUNKS = 16  # that wait to be read. A program that prints faster is held up
_TO_STOP = 0.5  # seconds between the request to stop and the kill
_TO_DRAIN = 1.0  # seconds for which a pipe may stay open after that


class Chunk(NamedTuple):
    seconds: float  # since the program began
    data: bytes  # empty at the end of its output


class Process:
    def __init__(self, words: Sequence[str], folder: Path, stdin: IO[bytes]) -> None:
        self.errors = Tail()
        self.status: int | None = None  # if it has ended by itself
        self.processor_seconds = 0.0
        self._chunks: queue.Queue[Chunk | None] = queue.Queue(_MOST_CHUNKS)  # None says that it has ended
        self._mark = new_mark()
        self._older = set(psutil.pids())
        self._stopping = False
        self._discarding = False
        self._began = time.perf_counter()
        self._process = subprocess.Popen(
            words,
            cwd=folder,
            env=os.environ | {MARK: self._mark, "PWD": str(folder)},
            bufsize=0,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same, on Windows
        )
        self.pid = self._process.pid
        self._waiter = _thread(self._wait)
        self._readers = [_thread(self._read_output), _thread(self._read_errors)]

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def output(self, until: Callable[[], float]) -> Iterator[Chunk]:
        """What it prints until it ends, or has run for `until()` seconds. That is asked anew after each chunk."""
        has_ended = is_closed = False
        while not (has_ended and is_closed):
            try:
                wait = _TO_DRAIN if has_ended else min(max(until() - self.seconds, 0), 3600)
                chunk = self._chunks.get(timeout=wait)
            except queue.Empty:
                if has_ended or self.seconds >= until():
                    return
                continue
            if chunk is None:
                has_ended = True
                self.stop()  # its children may hold the pipe open
            elif chunk.seconds > until():
                return
            else:
                is_closed = not chunk.data
                yield chunk

    def stop(self) -> None:
        """Ask its whole family to stop, and kill those that are still there a little later."""
        if self._stopping:
            return
        members = self._family()
        self._stopping = True
        reaped = 0.0 if self.status is None else self.processor_seconds
        sampled = reaped + sum(map(_processor_seconds, members))
        try:
            signal_all(self.pid, members, kill=False)
            patience = time.perf_counter() + _TO_STOP
            while any(map(_lives, members)) and time.perf_counter() < patience:
                time.sleep(0.002)
        finally:
            signal_all(self.pid, [*members, *self._family()] if members else [], kill=True)
        self._waiter.join(_TO_DRAIN)
        self.processor_seconds = max(self.processor_seconds, sampled)

    def close(self) -> None:
        self._discarding = True
        with suppress(queue.Empty):
            while True:
                self._chunks.get_nowait()
        self.stop()
        for reader in self._readers:
            reader.join(_TO_DRAIN)

    def _family(self) -> list[psutil.Process]:
        return family(self.pid, self._mark, set(psutil.pids()) - self._older)

    def _wait(self) -> None:
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(self.pid, 0)
            self._process.returncode = os.waitstatus_to_exitcode(status)
            self.processor_seconds = usage.ru_utime + usage.ru_stime
        ended_with = self._process.wait()
        if not self._stopping:
            self.status = ended_with
            _thread(lambda: self._put(None))  # the queue may be full, and stop() waits for this thread

    def _read_output(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe:
            while data := pipe.read(_CHUNK):
                self._put(Chunk(self.seconds, data))
        self._put(Chunk(self.seconds, b""))

    def _read_errors(self) -> None:
        assert self._process.stderr
        with self._process.stderr as pipe:
            while data := pipe.read(_CHUNK):
                self.errors.add(data)

    def _put(self, chunk: Chunk | None) -> None:
        if not self._discarding:
            self._chunks.put(chunk)


@contextmanager
def running(words: Sequence[str], folder: Path, stdin: IO[bytes]) -> Iterator[Process]:
    """Start the program. No process of its family outlives the block, however that is left."""
    start_guardian()
    process = Process(words, folder, stdin)
    with guarded(process.pid):
        try:
            yield process
        finally:
            process.close()


def _thread(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread


def _lives(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def _processor_seconds(process: psutil.Process) -> float:
    """The processor time of the process and of its children that have ended; 0 if that cannot be read."""
    with suppress(psutil.Error):
        return sum(process.cpu_times()[:4])
    return 0.0
