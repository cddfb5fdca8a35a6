"""Gives texts or files to the program's search for passages, and reads what it found."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from binsketch._errors import InvalidError
from binsketch._frames import is_frame
from binsketch._http import StrPath
from binsketch._notices import BinSketchWarning, notice_of
from binsketch._records import is_missing
from binsketch._runs import absolute, run, temporary_folder

Texts = Iterable[str | None] | os.PathLike[str] | Iterable[os.PathLike[str]]
"""A list or a pandas column of texts; or the `Path` of a file or a folder, or a list of those."""

# Two in a row would be read as one character, and shift every later offset.
_SURROGATE = re.compile("[\ud800-\udfff]")


class Passage(NamedTuple):
    """`texts[document][start:end]` says the same as the other text's `[other_start:other_end]`."""

    document: Any
    """A position in a list of texts, or the id that the program gives a file or a record."""

    start: int
    end: int
    other: Any
    other_start: int
    other_end: int
    score: float
    """It is 1 only if both have the same words in the same order."""


class Share(NamedTuple):
    """How much of a document is found elsewhere."""

    share: float
    words: int
    """The number of its words that are not ignored."""

    others: dict[Any, float]
    """The share that each other text has of it, the largest first."""


@dataclass(frozen=True)
class PassagesResult:
    passages: list[Passage]
    """Without `against`, a passage is listed once, with the later of its two documents as `document`."""

    shares: dict[Any, Share]
    """For every document, the highest share first."""


class _Source:
    """One argument of `passages`, as the program gets it."""

    def __init__(self, given: Any, argument: str) -> None:
        if isinstance(given, str | bytes | Mapping) or is_frame(given):
            raise InvalidError(
                f"'{argument}' is one {type(given).__name__}. Give a list or a column of texts, or a pathlib.Path."
            )
        self._argument = argument
        self._items = [given] if isinstance(given, os.PathLike) else list(given)
        self._has_paths = bool(self._items) and all(isinstance(item, os.PathLike) for item in self._items)
        if self._items and all(isinstance(item, str) and os.path.isfile(item) for item in self._items):
            raise InvalidError(
                f"'{argument}' holds the names of files. A string is a text, so give pathlib.Path(name)."
            )

    def write(self, folder: Path, id_column: str | None, text_column: str | None) -> list[str]:
        """Returns the paths for the command line. Texts get the fields that the other arguments' files have."""
        if self._has_paths:
            return [os.path.abspath(path) for path in self._items]
        name = f"{self._argument}.jsonl"
        with (folder / name).open("w", encoding="ascii") as file:
            for position, item in enumerate(self._items):
                record = {id_column or "id": f"{self._argument} {position}", text_column or "text": self._text(item)}
                file.write(json.dumps(record) + "\n")
        return [name]

    def name_of(self, id: str) -> int | str:
        return id if self._has_paths else int(id.rpartition(" ")[2])

    def _text(self, item: Any) -> str:
        if isinstance(item, str):
            return _SURROGATE.sub("\ufffd", item)
        if is_missing(item):
            return ""
        raise InvalidError(f"'{self._argument}' holds a {type(item).__name__}. Give only texts, or only paths.")


def _warn(summary: Mapping[str, Any]) -> None:
    """The program's other notes say how it read the files."""
    notes = [
        BinSketchWarning(f"A document was not compared: {one['message']}", one["code"]) for one in summary["errors"]
    ]
    notes += [
        BinSketchWarning(*notice_of(one, has_service=False))
        for one in summary["notices"]
        if one["code"] in ("note", "nothingFound")
    ]
    for note in notes:
        warnings.warn(note, stacklevel=3)


def passages(
    data: Texts,
    *,
    against: Texts | None = None,
    ignore: Texts | None = None,
    report: StrPath | None = None,
    id_column: str | None = None,
    text_column: str | None = None,
    memory: str | None = None,
) -> PassagesResult:
    """Finds the passages that documents share, copied or reworded. The options are those of `binsketch passages`.

    With `against`, the documents are compared only with those. `ignore` is text that does not count, such as an
    assignment. `report` names an HTML file to write.
    """
    own = _Source(data, "data")
    references = None if against is None else _Source(against, "against")
    ignored = None if ignore is None else _Source(ignore, "ignore")
    with temporary_folder() as folder:
        options = {
            "against": references and references.write(folder, id_column, text_column),
            "ignore": ignored and ignored.write(folder, id_column, text_column),
            "id_column": id_column,
            "text_column": text_column,
            "memory": memory,
            "report": absolute(report),
            "output": "passages.json",
            "shares": "shares.json",
        }
        summary = run(folder, ["passages", *own.write(folder, id_column, text_column)], options)
        rows = json.loads((folder / "passages.json").read_bytes())
        shares = json.loads((folder / "shares.json").read_bytes())
    _warn(summary)
    others = references or own
    return PassagesResult(
        [
            Passage(
                own.name_of(row["id"]),
                row["start"],
                row["end"],
                others.name_of(row["otherId"]),
                row["otherStart"],
                row["otherEnd"],
                row["score"],
            )
            for row in rows["passages"]
        ],
        {
            own.name_of(one["id"]): Share(
                one["share"], one["words"], {others.name_of(other["id"]): other["share"] for other in one["others"]}
            )
            for one in shares["shares"]
        },
    )
