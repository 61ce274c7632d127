"""`fetch` against a server of the test's own. The files are made up, and stand in for those of a set."""

import os
import signal
import socket
import sys
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from rsp_bench.standard.sets import SETS
from tests.support.command import PATIENCE, posix_only, refusal, started, wait_until
from tests.support.files import write

CONTENTS = {name: f"2 1\n{hours} 1\n0 99\n0 0\n99 99\n".encode() for hours, name in enumerate("abcd", 7)}
WHOLE = {f"{name}.txt": content for name, content in CONTENTS.items()}
FOLDER = f"{SETS['kramer'].repository}/{SETS['kramer'].commit}/files"
LAUNCHER = f"""
import hashlib
from rsp_bench.cli.app import main
from rsp_bench.standard import sets

files = [
    sets.StandardFile(sets.SETS["kramer"], name, f"files/{{name}}.txt", hashlib.sha256(content).hexdigest(), None, None)
    for name, content in {CONTENTS!r}.items()
]
sets.standard_files = lambda: {{file.title: file for file in files}}
main()
"""


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        folder, _, name = self.path.lstrip("/").rpartition("/")
        self.server.asked[name] += 1
        fault, content = self.server.faults.get(name), WHOLE[name]
        if fault == "missing" or folder != FOLDER:
            self.send_error(404)
            return
        if fault == "waits for two":
            self.server.both.wait(PATIENCE)
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[:5])
        if fault == "stalls":
            self.server.done.wait(PATIENCE)
        elif fault != "cut off":
            self.wfile.write(content[5:].replace(b"99", b"98") if fault == "spoilt" else content[5:])

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror():
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.faults, server.asked = {}, Counter()
        server.done, server.both = threading.Event(), threading.Barrier(2)
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.done.set()
        server.shutdown()


def command(*arguments):
    env = os.environ | {"RSP_BENCH_SETS": "sets", "COLUMNS": "200", "no_proxy": "127.0.0.1"}
    return started([sys.executable, "-c", LAUNCHER, *map(str, arguments)], env=env)


def ended(process, expect):
    said = "".join(process.communicate(timeout=PATIENCE))
    assert process.returncode == expect and "Traceback" not in said, said
    return said


def fetch(source, expect=0):
    with command("fetch", "kramer", "--from", source) as process:
        return ended(process, expect)


def kept():
    return {path.name: path.read_bytes() for path in Path("sets/kramer").iterdir()}


def test_a_set_is_fetched_once_with_its_credits_and_can_be_solved_by_name(mirror):
    with command("solve", "kramer/a") as process:
        assert "Get it with: rsp-bench fetch kramer" in ended(process, 2)
    said = fetch(mirror.address)
    assert "4 of 4 files" in said and "Kramer, Lalla-Ruiz, Iori and Voß (2019)" in said and "elalla/DBAP" in said
    fetch(mirror.address + "/")
    assert kept() == WHOLE and set(mirror.asked.values()) == {1}
    with command("solve", "kramer/a", "--algorithm", "fcfs") as process:
        assert "15.00" in ended(process, 0)  # ships of 7 h and 1 h finish at 7 and 8


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "message"),
    [("spoilt", "its hash differs"), ("cut off", "the transfer was cut off"), ("missing", "does not have it (404)")],
)
def test_one_bad_file_costs_no_other_and_is_tried_again(mirror, fault, message):
    mirror.faults["b.txt"] = fault
    said = fetch(mirror.address, expect=1)
    assert "kramer/b: " in said and message in said and "3 of 4 files" in said
    assert kept() == {name: content for name, content in WHOLE.items() if name != "b.txt"}
    mirror.faults.clear()
    fetch(mirror.address)
    assert kept() == WHOLE and mirror.asked == {"a.txt": 1, "b.txt": 2, "c.txt": 1, "d.txt": 1}


def test_without_a_connection_it_says_so_once():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{deaf.getsockname()[1]}"
        assert fetch(f"http://{host}", expect=1).count(f"there is no connection to {host}") == 1
    assert kept() == {}


@pytest.mark.slow
@posix_only
def test_ctrl_c_keeps_what_is_whole(mirror):
    mirror.faults["c.txt"] = "stalls"
    with command("fetch", "kramer", "--from", mirror.address) as process:
        wait_until(lambda: mirror.asked["c.txt"])
        process.send_signal(signal.SIGINT)
        assert "Run the same command again" in ended(process, 130)
    assert kept().keys() == {"a.txt", "b.txt"}
    mirror.faults.clear()
    fetch(mirror.address)
    assert kept() == WHOLE and mirror.asked["a.txt"] == 1


@pytest.mark.slow
def test_two_at_once(mirror):
    mirror.faults["a.txt"] = "waits for two"
    line = ("fetch", "kramer", "--from", mirror.address)
    with command(*line) as one, command(*line) as other:
        assert "4 of 4 files" in ended(one, 0) and "4 of 4 files" in ended(other, 0)
    assert kept() == WHOLE


@pytest.mark.parametrize("inside", [FOLDER, "some/clone"])
def test_a_folder_serves_too_and_an_edited_file_is_replaced(inside):
    for name, content in WHOLE.items():
        write(f"by hand/{inside}/{name}", content)
    write("by hand/another/a.txt", "a namesake")
    write("sets/kramer/b.txt", CONTENTS["a"])
    with command("solve", "kramer/b") as process:
        assert "is not the original kramer/b" in ended(process, 2)
    fetch("by hand")
    assert kept() == WHOLE


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("fetch lala-ruiz --from .", "Did you mean 'lalla-ruiz'?"),
        ("fetch kramer --from nowhere", "nowhere is no folder"),
        ("fetch barcelona --from .", "cannot be fetched. Copy them from"),
        ("solve cordeau/i31", "has no file 'i31'"),
    ],
)
def test_mistakes(line, message):
    assert message in " ".join(refusal(line).split())
