"""Sends requests, and turns every answer but a whole, successful one into an exception."""

import contextlib
import http.client
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import urlencode, urlsplit

from binsketch._errors import BinSketchError, InvalidError, UnavailableError, error_of
from binsketch._json import encode
from binsketch._notices import Notice, notice_of

StrPath = str | os.PathLike[str]
_CHUNK_BYTES = 1 << 16


def _query(parameters: Mapping[str, Any]) -> str:
    given = {
        name: str(value).lower() if isinstance(value, bool) else value
        for name, value in parameters.items()
        if value is not None
    }
    return urlencode(given, doseq=True)


def _refusal(response: http.client.HTTPResponse) -> BinSketchError:
    try:
        notice = notice_of(json.loads(response.read()))
    except (ValueError, KeyError, TypeError, AttributeError):
        notice = Notice(
            f"The server answered {response.status} {response.reason} and gave no cause. Check the address."
        )
    return error_of(response.status, notice)


class Transport:
    """Each request has a connection of its own, so any number of threads may share it."""

    def __init__(self, url: str, key: str | None, timeout: float | None) -> None:
        self._address = urlsplit(url)
        if self._address.scheme not in ("http", "https") or not self._address.hostname:
            raise InvalidError("Give the service's address with its scheme, as in http://localhost:8080.")
        if key is not None and not (key.isascii() and key.isprintable()):
            raise InvalidError("A key has only printable ASCII characters.")
        self._headers = {"Authorization": f"Bearer {key}"} if key else {}
        self._timeout = timeout

    def call(self, method: str, path: str, parameters: Mapping[str, Any], body: Any = None) -> Any:
        """Sends a body as JSON, and returns the answer's; None if it has none."""
        return self.send(method, path, parameters, None if body is None else encode(body))

    def send(self, method: str, path: str, parameters: Mapping[str, Any], body: bytes | BinaryIO | None) -> Any:
        answer = b"".join(self.stream(method, path, parameters, body))
        try:
            return json.loads(answer) if answer else None
        except ValueError:
            raise BinSketchError("The answer is not that of a BinSketch service. Check the address.") from None

    def download(self, path: str, parameters: Mapping[str, Any], target: StrPath) -> None:
        """The file appears only when it is whole."""
        with tempfile.TemporaryDirectory(prefix=".binsketch-", dir=Path(target).resolve().parent) as folder:
            partial = Path(folder, "download")
            with partial.open("wb") as file:
                file.writelines(self.stream("GET", path, parameters))
            partial.replace(target)

    def stream(
        self, method: str, path: str, parameters: Mapping[str, Any], body: bytes | BinaryIO | None = None
    ) -> Iterator[bytes]:
        kind = http.client.HTTPSConnection if self._address.scheme == "https" else http.client.HTTPConnection
        connection = kind(
            self._address.hostname or "", self._address.port, timeout=self._timeout, blocksize=_CHUNK_BYTES
        )
        target = f"{self._address.path.rstrip('/')}/{path}?{_query(parameters)}"
        try:
            connection.connect()
            # The service may refuse a long body before its end, and its reason can still be read.
            with contextlib.suppress(BrokenPipeError, ConnectionResetError):
                connection.request(method, target, body, self._headers)
            response = connection.getresponse()
            if response.status >= 300:
                raise _refusal(response)
            while chunk := response.read(_CHUNK_BYTES):
                yield chunk
            if response.length:
                raise UnavailableError("The answer was cut off before its end. Try again.")
        except (OSError, http.client.HTTPException) as error:
            raise UnavailableError(f"No whole answer came from {self._address.hostname}: {error}") from error
        finally:
            connection.close()
