"""Runs a replayed image as a container would, in a network of its own that has only loopback."""

import ctypes
import fcntl
import json
import shutil
import socket
import struct
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from dockerfile import ReplayError
from image import Stage

LOOPBACK = "127.0.0.1"
START_SECONDS = 60
# How long "docker stop" waits before it kills.
STOP_SECONDS = 10
# From the Linux headers.
CLONE_NEWNET = 0x40000000
SIOCSIFFLAGS = 0x8914
IFF_UP = 1


def isolate_network() -> None:
    """The image listens on every address. This leaves loopback as the only one, for child processes too."""
    if ctypes.CDLL(None).unshare(CLONE_NEWNET) != 0:
        raise ReplayError("a network namespace could not be made")
    with socket.socket() as control:
        fcntl.ioctl(control, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))


class Container:
    """A fresh copy of the image's files. Only the volumes outlive it."""

    def __init__(self, image: Stage, root: Path, volumes: Path) -> None:
        subprocess.run(["cp", "--archive", image.root, root], check=True)
        self._stage = replace(image, root=root)
        self._port = 0
        self.key = ""
        for volume in image.volumes:
            mount = self._stage.path(volume)
            kept = volumes / volume.strip("/").replace("/", "-")
            mount.mkdir(parents=True, exist_ok=True)
            if kept.exists():
                shutil.rmtree(mount)
            else:
                mount.rename(kept)
            mount.symlink_to(kept)

        # The only programs that the image may count on.
        (root / "bin").mkdir()
        for program in "bash", "dotnet":
            (root / "bin" / program).symlink_to(Path(shutil.which(program) or program).resolve(strict=True))
        for directory in root / "home/app", root / "tmp":
            directory.mkdir(parents=True)
            shutil.chown(directory, image.user, image.user)

    def file(self, inside: str) -> Path:
        return self._stage.path(inside)

    def is_healthy(self, port: int) -> bool:
        with self._start(self._stage.healthcheck, port, subprocess.DEVNULL) as check:
            try:
                return check.wait(5) == 0
            except subprocess.TimeoutExpired:
                check.kill()
                return False

    @contextmanager
    def running(self) -> Iterator[None]:
        with socket.socket() as free:
            free.bind((LOOPBACK, 0))
            self._port = free.getsockname()[1]
        with self._start([self._stage.relocate(word) for word in self._stage.entrypoint], self._port, None) as service:
            try:
                deadline = time.monotonic() + START_SECONDS
                while not self.is_healthy(self._port):
                    if service.poll() is not None or time.monotonic() > deadline:
                        raise ReplayError(f"the service did not become healthy (exit code: {service.returncode})")
                    time.sleep(0.2)
                yield
                service.terminate()
                if service.wait(STOP_SECONDS) != 0:
                    raise ReplayError(f"the service exited with {service.returncode} on SIGTERM")
            finally:
                service.kill()

    def request(self, method: str, target: str, status: int, body: object = None) -> Any:
        connection = HTTPConnection(LOOPBACK, self._port, timeout=30)
        try:
            connection.request(method, target, None if body is None else json.dumps(body), {"X-Api-Key": self.key})
            response = connection.getresponse()
            text = response.read().decode()
        finally:
            connection.close()
        if response.status != status:
            raise ReplayError(f"{method} {target} gave {response.status}, not {status}: {text}")
        return json.loads(text) if "json" in response.getheader("Content-Type", "") else text

    def _start(self, command: list[str], port: int, errors: int | None) -> subprocess.Popen[bytes]:
        stage = self._stage
        env = {"PATH": f"{stage.root}/bin", "HOME": f"{stage.root}/home/app", "TMPDIR": f"{stage.root}/tmp"}
        env |= stage.environment() | {"ASPNETCORE_HTTP_PORTS": str(port)}
        return subprocess.Popen(
            command,
            cwd=stage.path(),
            env=env,
            user=stage.user,
            group=stage.user,
            extra_groups=[],
            stdin=subprocess.DEVNULL,
            stderr=errors,
        )
