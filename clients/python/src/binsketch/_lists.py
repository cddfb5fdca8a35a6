"""Gives frames to the program's record matcher, and reads what it found."""

import operator
import re
import warnings
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

from binsketch._errors import InvalidError
from binsketch._frames import POSITION, Columns, FrameFile, labels_in
from binsketch._http import StrPath
from binsketch._notices import BinSketchWarning, Remedy
from binsketch._results import Compared, LeftOut, LinkResult, ListDedupResult, Match, read_assignments
from binsketch._runs import absolute, read_rows, run, temporary_folder

Answers = Mapping[tuple[int, int], bool] | Iterable[tuple[int, int, bool]]
"""Whether two rows are the same: {(position, other): True}, or (position, other, True) for each pair."""

_READING = {"format": "csv", "header": "true", "delimiter": ",", "encoding": "utf-8"}
_ANSWER_LINE = re.compile(r"^answers\.csv\W+line (\d+)", re.IGNORECASE)


def _names(argument: str, columns: Columns, frames: list[FrameFile]) -> list[str]:
    """The files' names for some labels, each of which one of the frames must have."""
    names = []
    for label in labels_in(columns):
        found = [name for frame in frames for name in frame.names_of(label)]
        if not found:
            known = list(dict.fromkeys(own for frame in frames for own in frame.labels))
            raise InvalidError(f"There is no column {label!r}. Correct '{argument}': the columns are {known!r:.500}.")
        names += found
    return list(dict.fromkeys(names))


def _column_options(frames: list[FrameFile], columns: Columns, ignore: Columns, within: Columns) -> dict[str, Any]:
    for frame in frames:
        _names("within", within, [frame])
    if both := [label for label in labels_in(columns) if label in labels_in(ignore)]:
        raise InvalidError(f"{both[0]!r} is in both 'columns' and 'ignore'. Remove it from one.")
    return {
        "text_column": _names("columns", columns, frames),
        "ignore_column": [POSITION, *_names("ignore", ignore, frames)],
        "within": _names("within", within, frames),
    }


def _checked(answers: Answers | None, positions: range, others: range) -> list[tuple[int, int, bool]]:
    """The program would name a wrong row by its number from 1, which the caller never saw."""
    checked = []
    for answer in answers.items() if isinstance(answers, Mapping) else () if answers is None else answers:
        given: Any = answer
        try:
            (first, second), same = given if len(given) == 2 else (given[:-1], given[-1])
            position, other = operator.index(first), operator.index(second)
            is_same = {True: True, False: False}[same]
        except (TypeError, ValueError, LookupError):
            raise InvalidError(f"An answer is {answer!r:.60}. Give two positions and True or False.") from None
        if position not in positions or other not in others:
            raise InvalidError(
                f"An answer names the positions {position} and {other}. The first must be in {positions}, and the "
                f"second in {others}."
            )
        checked.append((position, other, is_same))
    return checked


def _match(
    folder: Path,
    arguments: list[str],
    frames: list[FrameFile],
    answers: list[tuple[int, int, bool]],
    options: Mapping[str, Any],
) -> dict[str, Any]:
    """Runs a command that also writes questions.csv, and returns its summary."""
    for frame in frames:
        frame.write(folder)
    lines = [f"{position + 1},{other + 1},{same}\n" for position, other, same in answers]
    (folder / "answers.csv").write_text("".join(["record,otherRecord,same\n", *lines]), encoding="utf-8")
    files = {"questions": "questions.csv", "answers": "answers.csv" if answers else None}
    try:
        return run(folder, arguments, {**options, **_READING, **files})
    except InvalidError as error:
        if line := _ANSWER_LINE.match(str(error)):
            cause = str(error)[line.end() :].removesuffix(" Nothing was written.")
            raise InvalidError(f"{answers[int(line[1]) - 2]}{cause}", code=error.code) from None
        if Remedy("questions") in error.remedies:
            raise InvalidError(
                "The frame looks like texts or baskets, and not like a list of people, firms or products. Give one "
                "column of texts, or name the columns that say what a row is in 'columns'.",
                code=error.code,
                remedies=(Remedy("columns"),),
            ) from None
        raise


def _warn(summary: Mapping[str, Any], frames: list[FrameFile], remedy: str, stacklevel: int) -> None:
    """The program's other notes describe its files, or say what the result holds."""
    notes = [BinSketchWarning(f"A row was not compared: {one['message']}", one["code"]) for one in summary["errors"]]
    notes += [BinSketchWarning(note, "note") for note in summary["notes"] if "were ordered as text" in note]
    if not summary["identifiesRows"] and all(map(len, frames)):
        message = (
            "No column says who or what a row is, so even equal rows were not matched. If some columns do, name them "
            f"in '{remedy}'."
        )
        notes.append(BinSketchWarning(message, "nothingFound", (Remedy(remedy),)))
    for note in notes:
        warnings.warn(note, stacklevel=stacklevel)


def _questions(folder: Path) -> list[tuple[int, int]]:
    return [(int(record) - 1, int(other) - 1) for record, other, *_ in read_rows(folder / "questions.csv")]


def _compared(summary: Mapping[str, Any], frames: list[FrameFile]) -> list[Compared]:
    return [
        Compared(
            [frames[0].label_of(name) for name in one["columns"]],
            [frames[1].label_of(name) for name in one["otherColumns"]] if len(frames) > 1 else None,
            one["kind"],
        )
        for one in summary["compared"]
    ]


def _left_out(summary: Mapping[str, Any], frames: list[FrameFile]) -> list[LeftOut]:
    columns = []
    for one in summary["leftOut"]:
        frame = frames[1 if one.get("side") == "right" else 0]
        if frame.labels and one["column"] != POSITION:
            columns.append(LeftOut(frame.label_of(one["column"]), one.get("side"), one["cause"]))
    return columns


def _keep_rule(keep: str | None, frame: FrameFile) -> str | None:
    """Gives the column of a rule such as "max:updated" the name that it has in the file."""
    rule, _, column = str(keep).partition(":")
    if not column:
        return keep
    label = next((label for label in frame.labels if str(label) == column), column)
    return f"{rule}:{_names('keep', label, [frame])[0]}"


def dedup_list(
    data: Any,
    against: Any,
    *,
    keep: str | None,
    report: StrPath | None,
    memory: str | None,
    columns: Columns,
    ignore: Columns,
    within: Columns,
    answers: Answers | None,
    accept: str | None,
    fill: bool,
) -> ListDedupResult:
    own = FrameFile(data, "data")
    frames = [own] if against is None else [own, FrameFile(against, "against")]
    if against is not None and (keep is not None or fill):
        raise InvalidError(
            "With 'against', the rows are not compared with each other, so 'keep' and 'fill' have no effect."
        )
    positions = range(len(own))
    checked = _checked(answers, positions, positions if against is None else range(len(own), sum(map(len, frames))))
    if twice := [position for position, other, _ in checked if position == other]:
        raise InvalidError(f"An answer names the position {twice[0]} twice.")
    options = {
        **_column_options(frames, columns, ignore, within),
        "against": [frame.file_name for frame in frames[1:]],
        "keep": _keep_rule(keep, own),
        "accept": accept,
        "report": absolute(report),
        "memory": memory,
        "assignments": "assignments.csv",
        "review": "review.csv",
        "fill": bool(fill),
        "output": "cleaned.csv" if fill else None,
    }
    with temporary_folder() as folder:
        summary = _match(folder, ["dedup", own.file_name], frames, checked, options)
        assignments = read_rows(folder / "assignments.csv")
        reviewed = read_rows(folder / "review.csv")
        questions = _questions(folder)
        found = read_assignments(assignments)
        rows = own.with_fills(read_rows(folder / "cleaned.csv"), found.keeper) if fill else own.frame
    _warn(summary, frames, "columns", stacklevel=4)
    return ListDedupResult(
        keep=found.keep,
        keeper=found.keeper,
        score=found.score,
        likely_keeper=[int(group) - 1 for *_, group in assignments],
        matches=[
            Match(int(record) - 1, int(other) - 1, float(score), sure == "true", reason)
            for record, other, _, sure, score, reason, *_ in reviewed
        ],
        questions=questions,
        compared=_compared(summary, frames),
        left_out=_left_out(summary, frames),
        cleaned=rows.take(found.keep),
    )


def _pair(pair: Any, left: FrameFile, right: FrameFile) -> str:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise InvalidError("'pairs' needs a column of each frame, as in {'Town': 'City'}.")
    names = _names("pairs", [pair[0]], [left]) + _names("pairs", [pair[1]], [right])
    if len(names) > 2:
        raise InvalidError(f"The pair {pair!r} names a label that several columns have. Rename one of them.")
    return "=".join(names)


def link(
    left: Any,
    right: Any,
    *,
    lookup: bool = False,
    pairs: Mapping[Any, Hashable] | Iterable[tuple[Hashable, Hashable]] = (),
    columns: Columns = None,
    ignore: Columns = None,
    within: Columns = None,
    answers: Answers | None = None,
    report: StrPath | None = None,
) -> LinkResult:
    """Links the rows of two pandas frames with the record matcher. The options are those of `binsketch link`.

    With `lookup`, any number of left rows may have the same right row. `pairs` names left and right columns that say
    the same. `report` names an HTML file to write.
    """
    frames = [FrameFile(left, "left"), FrameFile(right, "right")]
    checked = _checked(answers, range(len(left)), range(len(right)))
    options = {
        **_column_options(frames, columns, ignore, within),
        "pair": [_pair(pair, *frames) for pair in (pairs.items() if isinstance(pairs, Mapping) else pairs)],
        "lookup": bool(lookup),
        "links": "links.csv",
        "report": absolute(report),
    }
    with temporary_folder() as folder:
        summary = _match(folder, ["link", *(frame.file_name for frame in frames)], frames, checked, options)
        links = [
            Match(int(record) - 1, int(other) - 1, float(score), sure == "true", reason)
            for record, _, other, _, score, sure, reason in read_rows(folder / "links.csv")
        ]
        questions = _questions(folder)
    _warn(summary, frames, "pairs", stacklevel=3)
    compared = _compared(summary, frames)
    return LinkResult(links, questions, compared, _left_out(summary, frames), frames[0].frame, frames[1].frame)
