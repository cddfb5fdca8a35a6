"""What errors and notes tell a program: a code, and the options that would help."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

_SLOT_OR_BRACE = re.compile(r"\{\{|\}\}|\{\}")
_LIMIT = "Limits:"
_BOOLEANS = {"true": "True", "false": "False"}


class Remedy(NamedTuple):
    """An option that an error or a note advises to set, change or remove."""

    option: str
    """The name of the keyword argument, or for a limit of the service a name such as Limits:MaxPairs."""

    value: str | None = None
    """The value to give it, as in a URL; None if the caller has to choose."""


class Notice(NamedTuple):
    message: str
    code: str | None = None
    remedies: tuple[Remedy, ...] = ()


class BinSketchWarning(UserWarning):
    """A note on something that was accepted and might be a mistake. It has a `code` and `remedies`, as errors do."""

    def __init__(self, message: str, code: str | None = None, remedies: tuple[Remedy, ...] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.remedies = remedies


def _keyword(option: str) -> str:
    return option if option.startswith(_LIMIT) else re.sub("([A-Z])", r"_\1", option).lower()


def _worded(remedy: Remedy, has_service: bool) -> str:
    if remedy.option.startswith(_LIMIT):
        return f", or raise BinSketch:{remedy.option}" if has_service else ""
    if remedy.value is None:
        return f"'{remedy.option}'"
    is_number = remedy.value.replace(".", "", 1).isdecimal()
    return f"{remedy.option}={remedy.value if is_number else _BOOLEANS.get(remedy.value, repr(remedy.value))}"


def notice_of(answer: Mapping[str, Any], *, has_service: bool = True) -> Notice:
    """Reads a problem, an error or a note, and words its remedies as keyword arguments."""
    remedies = tuple(Remedy(_keyword(one["option"]), one.get("value")) for one in answer.get("remedies") or ())
    message = str(answer["detail"] if "detail" in answer else answer["message"])
    if template := answer.get("template"):
        words = (_worded(remedy, has_service) for remedy in remedies)
        message = _SLOT_OR_BRACE.sub(lambda found: next(words, "") if found[0] == "{}" else found[0][0], template)
    return Notice(message, answer.get("code"), remedies)
