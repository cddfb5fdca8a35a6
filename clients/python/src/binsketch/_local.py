"""A service as a child of this process."""

import collections
import contextlib
import os
import re
import secrets
import subprocess
import threading
from collections.abc import Iterable

from binsketch._errors import BinSketchError
from binsketch._http import StrPath, Transport
from binsketch._program import program
from binsketch._service import Service

# Variables that could make the child listen elsewhere, take another key, join a cluster or log in another way.
_NOT_INHERITED = re.compile(
    r"((ASPNETCORE|DOTNET)_)?(Kestrel|Serilog|BinSketch(__|:)(Auth|Cluster|LogFormat))|ASPNETCORE_", re.IGNORECASE
)
_STOP_SECONDS = 120


def _wait_until_ready(lines: Iterable[str]) -> str:
    """Reads the log up to where the index is loaded, and returns the address."""
    address = None
    last = ""
    for line in lines:
        if not last.startswith("BinSketch cannot start"):
            last = line.strip()
        if listening := re.search(r"Now listening on: (http://127\.0\.0\.1:\d+)", line):
            address = listening[1]
        if address is not None and "Ready, with" in line:
            return address
    raise BinSketchError(last or "The service ended before it was ready.")


def local(data: StrPath = "data") -> Service:
    """Starts a service on a data folder, and returns when it is ready.

    It listens on loopback, takes only a key that this process made, and ends with `close` or with this process.
    """
    key = secrets.token_hex(24)
    child = subprocess.Popen(
        [program(), "serve", "--attached", f"--data={os.fspath(data)}"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env={name: value for name, value in os.environ.items() if not _NOT_INHERITED.match(name)},
        encoding="utf-8",
        errors="replace",
        # Ctrl+C in a shell or a notebook is for the call under way, and must not stop the service.
        start_new_session=True,
    )
    link = child.stdin
    log = child.stdout
    assert link is not None and log is not None

    def discard_log() -> None:
        with log:
            collections.deque(log, maxlen=0)

    def stop() -> None:
        with contextlib.suppress(OSError):
            link.close()
        try:
            child.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            child.kill()
            child.wait()

    try:
        print(key, file=link, flush=True)
        url = _wait_until_ready(log)
    except BaseException:
        child.kill()
        stop()
        log.close()
        raise
    threading.Thread(target=discard_log, daemon=True).start()
    return Service(url, Transport(url, key, timeout=None), stop)
