"""A running service."""

from collections.abc import Callable
from typing import Any

from binsketch._answers import Json
from binsketch._collection import Collection, segment
from binsketch._errors import NotFoundError
from binsketch._http import StrPath, Transport
from binsketch._json import api_settings


class Service:
    """Get one from `connect` or `local`. Any number of threads may share it."""

    def __init__(self, url: str, transport: Transport, on_close: Callable[[], object] | None = None) -> None:
        self.url = url
        self._transport = transport
        self._on_close = on_close

    def __enter__(self) -> "Service":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops a service that `local` started."""
        if self._on_close is not None:
            self._on_close()

    def collection(self, name: str = "default", **settings: Any) -> Collection:
        """The collection of a name, which is made if it is missing.

        Settings are those of the API, such as `text={"shingle": 3}` or `like="other"`. A collection that holds
        documents must have those that are given.
        """
        collection = Collection(self._transport, name)
        if not settings:
            try:
                collection.info()
                return collection
            except NotFoundError:
                pass
        self._transport.call("PUT", f"collections/{segment(name)}", {}, api_settings(settings))
        return collection

    def collections(self) -> list[Json]:
        """Describes every collection."""
        return list(self._transport.call("GET", "collections", {}))

    def delete_collection(self, name: str) -> None:
        """Deletes a collection with its documents. "default" is only emptied."""
        self._transport.call("DELETE", f"collections/{segment(name)}", {})

    def jobs(self) -> list[Json]:
        """Describes the jobs that wait, run or have ended and not yet expired, the earliest first."""
        return list(self._transport.call("GET", "jobs", {}))

    def backup(self, path: StrPath) -> None:
        """Saves a copy of the whole database."""
        self._transport.download("backup", {}, path)


def connect(url: str = "http://localhost:8080", key: str | None = None, *, timeout: float | None = None) -> Service:
    """A client of a running service. `timeout` is the longest silence to wait through, in seconds."""
    return Service(url, Transport(url, key, timeout))
