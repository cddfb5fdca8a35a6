"""What `dedup` and `link` return. Rows are named by their positions from 0, whatever a frame's index is."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from binsketch._errors import InvalidError


@dataclass(frozen=True)
class DedupResult:
    keep: list[int]
    """The positions that are kept, ascending."""

    keeper: list[int]
    """For each position, that of its keeper. Those of `against` are numbered after the data's."""

    score: list[float | None]
    """For each position, its score against its keeper; None if it is kept."""


@dataclass(frozen=True)
class ParagraphDedupResult(DedupResult):
    """A text is dropped if nothing is left of it."""

    texts: list[str] = field(repr=False)
    """What is left of the text at each position of `keep`. A missing value has become an empty text."""


def read_assignments(rows: list[list[str]]) -> DedupResult:
    """Reads the rows of `binsketch dedup --assignments`."""
    keeper = [int(group) - 1 for _, _, _, group, *_ in rows]
    return DedupResult(
        keep=[position for position, own in enumerate(keeper) if own == position],
        keeper=keeper,
        score=[float(score) if score else None for _, _, _, _, _, score, *_ in rows],
    )


class Match(NamedTuple):
    """Two rows that are likely to be the same: a duplicate and its keeper, or a left row and a right one."""

    position: int
    other: int
    score: float
    sure: bool
    reason: str
    """Which columns are the same, similar, different or missing."""


class Compared(NamedTuple):
    """Columns that were compared as one value."""

    columns: list[Hashable]
    other_columns: list[Hashable] | None
    """Those of the second frame, if there is one."""

    kind: str
    """What their values are: words, code, number, date, phone or email."""


class LeftOut(NamedTuple):
    """A column that was not compared."""

    column: Hashable
    side: Literal["left", "right"] | None
    """Its frame, if there are two."""

    cause: str
    """One of id, ignored, within, empty, key, notes, timeStamp and unpaired."""


@dataclass(frozen=True)
class ListDedupResult(DedupResult):
    """What the record matcher found in a frame."""

    likely_keeper: list[int]
    """For each position, that of its keeper if all likely matches were accepted."""

    matches: list[Match]
    """The likely matches, with those that are not sure first."""

    questions: list[tuple[int, int]]
    """Up to ten pairs of positions whose answers would help most."""

    compared: list[Compared]
    left_out: list[LeftOut]

    cleaned: Any = field(repr=False, compare=False)
    """The kept rows, with their index and types. With `fill`, their gaps are filled from their duplicates."""


@dataclass(frozen=True)
class LinkResult:
    links: list[Match]
    """The likely links, by their left and then their right positions."""

    questions: list[tuple[int, int]]
    """Up to ten pairs of a left and a right position whose answers would help most."""

    compared: list[Compared]
    left_out: list[LeftOut]

    _left: Any = field(repr=False, compare=False)
    _right: Any = field(repr=False, compare=False)

    def joined(self, how: Literal["inner", "left", "outer", "anti"] = "left") -> Any:
        """The left rows with their partners' columns, `score` and `sure`, under a new index.

        "anti" gives the left rows without a partner as they are, with their own index.
        """
        # Only who has pandas can have a frame.
        import pandas

        if how not in ("inner", "left", "outer", "anti"):
            raise InvalidError(f"'how' is {how!r}. Give 'inner', 'left', 'outer' or 'anti'.")
        alone = sorted(set(range(len(self._left))) - {link.position for link in self.links})
        if how == "anti":
            return self._left.take(alone)

        # The position -1 is in neither frame, and so gives missing values.
        rows: list[tuple[int, int, float | None, bool | None]] = [link[:4] for link in self.links]
        if how != "inner":
            rows += [(position, -1, None, None) for position in alone]
            rows.sort(key=lambda row: row[0])
        if how == "outer":
            unlinked = set(range(len(self._right))) - {link.other for link in self.links}
            rows += [(-1, other, None, None) for other in sorted(unlinked)]
        links = pandas.DataFrame(rows, columns=["left", "right", "score", "sure"])
        parts = [
            _rows_at(self._left, links["left"]),
            _rows_at(self._right, links["right"]),
            links[["score", "sure"]].astype({"score": "float64", "sure": "boolean"}),
        ]
        unnamed = [part.set_axis(range(part.shape[1]), axis="columns").reset_index(drop=True) for part in parts]
        return pandas.concat(unnamed, axis="columns").set_axis(self._joined_labels(), axis="columns")

    def _joined_labels(self) -> list[Hashable]:
        labels = list(self._left.columns)
        added = [*((label, "_right") for label in self._right.columns), ("score", "_link"), ("sure", "_link")]
        for label, suffix in added:
            free = label
            while free in labels:
                free = f"{free}{suffix}"
            labels.append(free)
        return labels


def _rows_at(frame: Any, positions: Any) -> Any:
    """The position -1 gives missing values. Integers then become nullable ones, as floats would round long ids."""
    rows = frame.reset_index(drop=True).set_axis(range(frame.shape[1]), axis="columns")
    if (positions < 0).any():
        for column, dtype in rows.dtypes.items():
            if dtype.kind in "iu":
                rows[column] = rows[column].convert_dtypes()
    return rows.reindex(positions)
