"""Checks the Dockerfile without a Docker engine, as CONTRIBUTING.md describes.

Run as root: python3 .ci/docker_replay
"""

import os
import socket
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from container import LOOPBACK, Container, isolate_network
from dockerfile import ReplayError
from image import RUNTIME, Builder, Stage


class NotReady(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.send_response_only(503)
        self.end_headers()


def require(holds: object, promise: str) -> None:
    if not holds:
        raise ReplayError(f"it is not true that {promise}")
    print("ok:", promise, flush=True)


def check_settings(image: Stage) -> None:
    require(image.base == RUNTIME and image.entrypoint, "the image is the runtime's, with an entry point")
    require(image.user != 0, "the user is not root")
    require(image.ports == [image.env["ASPNETCORE_HTTP_PORTS"]] == ["8080"], "port 8080 is set and exposed")
    settings = " ".join([*image.env, *image.entrypoint]).lower()
    require("urls" not in settings and "kestrel" not in settings, "nothing else sets the address")
    require(image.env.get("BinSketch__DataDirectory") in image.volumes, "the data directory is a volume")
    require(f"{LOOPBACK}/$ASPNETCORE_HTTP_PORTS" in " ".join(image.healthcheck), "the health check follows the port")


def check_health_can_fail(container: Container) -> None:
    with socket.socket() as closed:
        closed.bind((LOOPBACK, 0))
        require(not container.is_healthy(closed.getsockname()[1]), "the health check fails on a closed port")
    with HTTPServer((LOOPBACK, 0), NotReady) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        healthy = container.is_healthy(server.server_port)
        server.shutdown()
    require(not healthy, "the health check fails on a 503")


def finds_document(container: Container) -> bool:
    results = container.request("GET", "/similar?text=QUICK+brown+fox&threshold=0.5", 200)["results"]
    # Three of the four words.
    return [(result["id"], result["score"]) for result in results] == [("fox", 0.75)]


def replay(context: Path, scratch: Path) -> None:
    image = Builder(context, scratch).build()
    check_settings(image)
    isolate_network()
    volumes = scratch / "volumes"
    volumes.mkdir()

    first = Container(image, scratch / "first", volumes)
    check_health_can_fail(first)
    with first.running():
        require(
            "/data/write.key" in first.request("GET", "/collections", 401)["detail"],
            "a request without a key is told where it is",
        )
        require('src="page/main.js"' in first.request("GET", "/", 200), "the page is served without a key")
        require(
            first.request("GET", "/page/tips.csv", 200) == (context / "samples/tips.csv").read_text(encoding="utf-8"),
            "the page has the sample",
        )
        require(first.file("/data/write.key").stat().st_mode & 0o777 == 0o600, "only its owner can read the key")
        first.key = first.file("/data/write.key").read_text().strip()
        first.request("POST", "/documents", 201, {"id": "fox", "text": "The quick brown fox"})
        first.request("POST", "/documents", 201, {"id": "poem", "text": "床前明月光"})
        require(finds_document(first), "a query finds the stored document")
        stored = first.request("GET", "/documents/poem", 200)
    require(
        {file.stat().st_uid for file in volumes.glob("*/*")} == {image.user}, "the image's user wrote to the volume"
    )

    second = Container(image, scratch / "second", volumes)
    second.key = first.key
    with second.running():
        require(finds_document(second), "a new container on the same volume finds it too")
        require(second.request("GET", "/documents/poem", 200) == stored, "the sketch is the same after the restart")


def main() -> None:
    if os.geteuid() != 0:
        sys.exit("Run the replay as root: it changes to the image's user.")
    os.umask(0o022)
    with tempfile.TemporaryDirectory(prefix="binsketch-replay-") as scratch:
        os.chmod(scratch, 0o755)
        try:
            replay(Path(__file__).resolve().parents[2], Path(scratch))
        except (ReplayError, subprocess.SubprocessError, OSError) as error:
            sys.exit(f"The Docker replay failed: {error}")


if __name__ == "__main__":
    main()
