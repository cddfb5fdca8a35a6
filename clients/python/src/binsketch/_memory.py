"""Work on data in memory, in one call. The program does it, on a temporary file."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from binsketch._errors import InvalidError
from binsketch._frames import Columns, is_frame
from binsketch._http import StrPath
from binsketch._lists import Answers, dedup_list
from binsketch._records import BitLength, holds_sets, write_records
from binsketch._results import DedupResult, ParagraphDedupResult, read_assignments
from binsketch._runs import absolute, read_rows, run, temporary_folder

Measure = Literal[
    "jaccard", "tanimoto", "dice", "cosine", "containment", "overlap", "tversky", "innerProduct", "hamming", "idf"
]
Records = Iterable[Any]
"""Texts; sets of strings or integers; RDKit's bit vectors; a pandas column; or a dense or sparse matrix of bits."""

_DEFAULT_THRESHOLD = 0.8


def _run(folder: Path, command: str, data: Records, against: Records | None, options: Mapping[str, Any]) -> int:
    """Returns the number of records."""
    length = BitLength()
    count = write_records(data, folder / "data.jsonl", length)
    if against is not None:
        write_records(against, folder / "against.jsonl", length)
    files = {"format": "jsonl", "encoding": "utf-8", "against": None if against is None else "against.jsonl"}
    run(folder, [command, "data.jsonl"], {**options, **files})
    return count


def _read_texts(path: Path) -> list[str]:
    with path.open("rb") as file:
        return [json.loads(line)["text"] for line in file]


def _first_given(options: Mapping[str, Any]) -> str | None:
    return next((name for name, value in options.items() if value is not None and value is not False), None)


def _is_list(frame: Any, against: Records | None, set_option: str | None) -> bool:
    """A frame without rows could hold anything, so the other arguments decide."""
    if len(frame) > 0:
        return not holds_sets(frame)
    return set_option is None and (against is None or (is_frame(against) and not holds_sets(against)))


def dedup(
    data: Records,
    threshold: float | None = None,
    *,
    measure: Measure = "jaccard",
    alpha: float | None = None,
    beta: float | None = None,
    unit: Literal["word", "char"] | None = None,
    shingle: int | None = None,
    fold_accents: bool = False,
    symbols: bool = False,
    keep: str | None = None,
    linkage: Literal["direct", "connected"] | None = None,
    against: Records | None = None,
    ngram: int | None = None,
    paragraphs: bool = False,
    ignore_common: float | None = None,
    report: StrPath | None = None,
    memory: str | None = None,
    columns: Columns = None,
    ignore: Columns = None,
    within: Columns = None,
    answers: Answers | None = None,
    accept: Literal["sure", "likely"] | None = None,
    fill: bool = False,
) -> DedupResult:
    """Finds the duplicates. The options are those of `binsketch dedup`.

    Texts, sets and bits are compared as brute force would, by default with a threshold of 0.8. A frame of named columns
    takes no threshold: the record matcher judges its rows, and the result is a `ListDedupResult`. The options from
    `columns` on are only for such a frame.

    A record that is empty or missing is kept. With `against`, the records are compared only with those, and
    `ngram` drops the texts that quote one of them. `report` names an HTML file to write.

    With `paragraphs`, later copies of a paragraph are cut out of the texts: equal ones, or with a threshold similar
    ones. The result is then a `ParagraphDedupResult`.
    """
    for_sets = {
        "threshold": threshold,
        "measure": None if measure == "jaccard" else measure,
        "alpha": alpha,
        "beta": beta,
        "unit": unit,
        "shingle": shingle,
        "fold_accents": fold_accents,
        "symbols": symbols,
        "linkage": linkage,
        "ngram": ngram,
        "paragraphs": paragraphs,
        "ignore_common": ignore_common,
    }
    for_lists: dict[str, Any] = {
        "columns": columns,
        "ignore": ignore,
        "within": within,
        "answers": answers,
        "accept": accept,
        "fill": fill,
    }
    set_option = _first_given(for_sets)
    list_option = _first_given(for_lists)
    if is_frame(data) and threshold is None and (list_option or _is_list(data, against, set_option)):
        if set_option:
            raise InvalidError(
                f"'{set_option}' is for texts and sets, and the record matcher compares a frame in its own way. "
                "Remove it, or give one column of texts."
            )
        return dedup_list(data, against, keep=keep, report=report, memory=memory, **for_lists)
    if list_option:
        raise InvalidError(
            f"'{list_option}' is for the record matcher, which takes a frame of named columns and no threshold."
        )

    if threshold is None and ngram is None and not paragraphs:
        threshold = _DEFAULT_THRESHOLD
    options = {**for_sets, "threshold": threshold, "keep": keep, "report": absolute(report), "memory": memory}
    outputs = {"assignments": "assignments.csv", "output": "cleaned.jsonl" if paragraphs else None}
    with temporary_folder() as folder:
        _run(folder, "dedup", data, against, {**options, **outputs})
        found = read_assignments(read_rows(folder / "assignments.csv"))
        if not paragraphs:
            return found
        return ParagraphDedupResult(found.keep, found.keeper, found.score, _read_texts(folder / "cleaned.jsonl"))


def knn(
    data: Records,
    k: int = 10,
    *,
    measure: Measure = "jaccard",
    alpha: float | None = None,
    beta: float | None = None,
    threshold: float | None = None,
    unit: Literal["word", "char"] | None = None,
    shingle: int | None = None,
    fold_accents: bool = False,
    symbols: bool = False,
    against: Records | None = None,
) -> list[list[tuple[int, float]]]:
    """For each position, its nearest neighbours as (position, score): best first, and of equals the earlier.

    A record that shares nothing is no neighbour. With `against`, the neighbours are positions in that.
    """
    options = {
        "k": k,
        "measure": measure,
        "alpha": alpha,
        "beta": beta,
        "threshold": threshold,
        "unit": unit,
        "shingle": shingle,
        "fold_accents": fold_accents,
        "symbols": symbols,
    }
    with temporary_folder() as folder:
        count = _run(folder, "knn", data, against, {**options, "output": "neighbours.csv"})
        rows = read_rows(folder / "neighbours.csv")
    neighbours: list[list[tuple[int, float]]] = [[] for _ in range(count)]
    for query, other, score in rows:
        neighbours[int(query) - 1].append((int(other) - 1, float(score)))
    return neighbours
