"""JSON as the service takes and gives it."""

import codecs
import datetime
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from binsketch._answers import Json
from binsketch._errors import InvalidError, UnavailableError

_BETWEEN_ITEMS = re.compile(r"[\s,]*")


def api_names(options: Mapping[str, Any]) -> Json:
    """Turns snake_case names into the API's, and leaves out what is None."""
    return {
        re.sub(r"_(.)", lambda match: match[1].upper(), name): value
        for name, value in options.items()
        if value is not None
    }


def api_settings(settings: Mapping[str, Any]) -> Json:
    """As `api_names`, for the settings of a collection, whose `text` has names of its own."""
    named = api_names(settings)
    if "text" in named:
        named["text"] = api_names(named["text"])
    return named


def _plain(value: Any) -> Any:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes | bytearray):
        return list(value)
    raise TypeError(f"A value of the type {type(value).__name__} cannot be sent as JSON.")


def encode(value: Any) -> bytes:
    """Also takes sets, dates, and the arrays and numbers of NumPy."""
    try:
        return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":")).encode()
    except ValueError as error:
        raise InvalidError(f"{error}. Give None for a value that is missing.") from None


def stream_objects(chunks: Iterator[bytes], key: str) -> Iterator[Json]:
    """The objects of the array under a key, without holding the rest. No string before it may spell the key."""
    texts = codecs.iterdecode(chunks, "utf-8")
    decoder = json.JSONDecoder()

    def more() -> str:
        text = next(texts, None)
        if text is None:
            raise UnavailableError("The answer was cut off before its end. Try again.")
        return text

    buffer = ""
    while (start := re.search(rf'"{key}"\s*:\s*\[', buffer)) is None:
        buffer += more()
    position = start.end()
    while True:
        gap = _BETWEEN_ITEMS.match(buffer, position)
        position = gap.end() if gap else position
        if buffer.startswith("]", position):
            return
        try:
            item, position = decoder.raw_decode(buffer, position)
        except json.JSONDecodeError:
            buffer = buffer[position:] + more()
            position = 0
        else:
            yield item
