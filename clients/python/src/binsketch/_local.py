"""A service as a child of this process."""

import collections
import contextlib
import os
import re
import secrets
import subprocess
import threading

from binsketch._errors import BinSketchError
from binsketch._http import StrPath, Transport
from binsketch._notices import notice_of
from binsketch._program import program, read_report
from binsketch._service import Service

# Variables that could make the child listen elsewhere, take another key, join a cluster or log in another way.
_NOT_INHERITED = re.compile(
    r"((ASPNETCORE|DOTNET)_)?(Kestrel|Serilog|BinSketch(__|:)(Auth|Cluster|LogFormat))|ASPNETCORE_", re.IGNORECASE
)
_STOP_SECONDS = 120


def local(data: StrPath = "data") -> Service:
    """Starts a service on a data folder, and returns when it is ready.

    It listens on loopback, takes only a key that this process made, and ends with `close` or with this process.
    """
    key = secrets.token_hex(24)
    child = subprocess.Popen(
        [program(), "serve", "--attached", f"--data={os.fspath(data)}"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env={name: value for name, value in os.environ.items() if not _NOT_INHERITED.match(name)},
        encoding="utf-8",
        errors="replace",
        # Ctrl+C in a shell or a notebook is for the call under way, and must not stop the service.
        start_new_session=True,
    )
    link = child.stdin
    reports = child.stderr
    assert link is not None and reports is not None

    def discard_reports() -> None:
        with reports:
            collections.deque(reports, maxlen=0)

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
        report = read_report(reports)
        if "error" in report:
            raise BinSketchError._of(notice_of(report["error"]))
    except BaseException:
        child.kill()
        stop()
        reports.close()
        raise
    threading.Thread(target=discard_reports, daemon=True).start()
    return Service(report["url"], Transport(report["url"], key, timeout=None), stop)
