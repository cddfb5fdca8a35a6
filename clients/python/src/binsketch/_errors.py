"""The exceptions. Each carries the message of the service or the program, which names the cause and the fix."""


class BinSketchError(Exception):
    """The work was refused or failed. `status` is the HTTP status, if there was one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class InvalidError(BinSketchError, ValueError):
    """The input is malformed, out of range or too large."""


class UnauthorizedError(BinSketchError):
    """The key is missing or wrong, or may only read."""


class NotFoundError(BinSketchError, LookupError):
    """There is no such document, collection or job."""


class ConflictError(BinSketchError):
    """The request contradicts what is stored."""


class UnavailableError(BinSketchError):
    """The service is busy, cannot do the work now, or did not answer. The same call may succeed later."""


class JobError(BinSketchError):
    """A job failed, or someone else cancelled it."""


_BY_STATUS: dict[int, type[BinSketchError]] = {
    400: InvalidError,
    401: UnauthorizedError,
    403: UnauthorizedError,
    404: NotFoundError,
    409: ConflictError,
    413: InvalidError,
    429: UnavailableError,
    503: UnavailableError,
}


def error_of(status: int, message: str) -> BinSketchError:
    return _BY_STATUS.get(status, BinSketchError)(message, status)
