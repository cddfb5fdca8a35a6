"""Work on a whole collection, which the service runs as a job."""

import contextlib
import time
from collections.abc import Callable, Iterator

from binsketch._answers import Json
from binsketch._errors import BinSketchError, JobError
from binsketch._http import Transport
from binsketch._json import stream_objects
from binsketch._notices import notice_of

Progress = Callable[[int, int], object]
"""Is told how many steps are done, and of how many. The total can grow."""


def run_job(
    transport: Transport, route: str, collection: str, body: Json, key: str, progress: Progress | None
) -> Iterator[Json]:
    """Waits for a job, and then streams the list under a key of its result."""
    result = wait_for(transport, transport.call("POST", route, {"collection": collection}, body), progress)
    return stream_objects(transport.stream("GET", result, {}), key)


def wait_for(transport: Transport, job: Json, progress: Progress | None) -> str:
    """Waits until a job is done, and returns the path of its result. An interruption cancels the job."""
    path = f"jobs/{job['id']}"
    pause = 0.005
    try:
        while job["state"] in ("queued", "running"):
            time.sleep(pause)
            pause = min(0.25, 1.5 * pause)
            job = transport.call("GET", path, {})
            if progress is not None:
                progress(job["done"], job["total"])
    except BaseException:
        with contextlib.suppress(BinSketchError):
            transport.call("DELETE", path, {})
        raise
    if job["state"] != "done":
        failure = job.get("failure") or {"message": job.get("error", "The job was cancelled.")}
        raise JobError._of(notice_of(failure))
    return f"{path}/result"
