"""The exceptions. Each carries the message of the service or the program, which names the cause and the fix."""

from binsketch._notices import Notice, Remedy


class BinSketchError(Exception):
    """The work was refused or failed. `status` is the HTTP status, if there was one.

    `code`, such as "ambiguousFile", and `remedies` are those of the service or the program. An error that this package
    finds by itself has neither.
    """

    def __init__(
        self, message: str, status: int | None = None, code: str | None = None, remedies: tuple[Remedy, ...] = ()
    ) -> None:
        super().__init__(message)
        self.status = status
        self.code = code
        self.remedies = remedies

    @classmethod
    def _of(cls, notice: Notice, status: int | None = None) -> "BinSketchError":
        return cls(notice.message, status, notice.code, notice.remedies)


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


def error_of(status: int, notice: Notice) -> BinSketchError:
    return _BY_STATUS.get(status, BinSketchError)._of(notice, status)
