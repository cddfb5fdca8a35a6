"""Work on data in memory, in one call. The program does it, on a temporary file."""

import csv
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from binsketch._errors import BinSketchError, InvalidError
from binsketch._notices import notice_of
from binsketch._program import program, read_report
from binsketch._records import BitLength, write_records

Measure = Literal[
    "jaccard", "tanimoto", "dice", "cosine", "containment", "overlap", "tversky", "innerProduct", "hamming", "idf"
]
Records = Iterable[Any]
"""Texts; sets of strings or integers; RDKit's bit vectors; a pandas column; or a dense or sparse matrix of bits."""

_USAGE_EXIT_CODE = 2


@dataclass(frozen=True)
class DedupResult:
    keep: list[int]
    """The positions that are kept, ascending."""

    keeper: list[int]
    """For each position, that of its keeper. Those of `against` are numbered after the data's."""

    score: list[float | None]
    """For each position, its score against its keeper; None if it is kept."""


def _arguments(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        if value is not None and value is not False:
            yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


def _run(
    command: str, data: Records, against: Records | None, output: str, options: Mapping[str, Any]
) -> tuple[int, list[list[str]]]:
    """Returns the number of records, and the rows of the CSV file that the option `output` names."""
    with tempfile.TemporaryDirectory(prefix="binsketch-") as name:
        folder = Path(name)
        length = BitLength()
        count = write_records(data, folder / "data.jsonl", length)
        if against is not None:
            write_records(against, folder / "against.jsonl", length)
        files = {
            "format": "jsonl",
            "encoding": "utf-8",
            output: "result.csv",
            "against": None if against is None else "against.jsonl",
        }
        done = subprocess.run(
            [program(), command, "data.jsonl", "--json", *_arguments({**options, **files})],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode != 0:
            kind = InvalidError if done.returncode == _USAGE_EXIT_CODE else BinSketchError
            error = read_report(done.stderr.splitlines(keepends=True))["error"]
            raise kind._of(notice_of(error, has_service=False))
        with (folder / "result.csv").open(encoding="utf-8", newline="") as result:
            return count, list(csv.reader(result))[1:]


def dedup(
    data: Records,
    threshold: float = 0.8,
    *,
    measure: Measure = "jaccard",
    alpha: float | None = None,
    beta: float | None = None,
    unit: Literal["word", "char"] | None = None,
    shingle: int | None = None,
    fold_accents: bool = False,
    symbols: bool = False,
    keep: Literal["first", "last", "longest", "shortest", "central"] | None = None,
    linkage: Literal["direct", "connected"] | None = None,
    against: Records | None = None,
    memory: str | None = None,
) -> DedupResult:
    """Finds the duplicates, as brute force would. The options are those of `binsketch dedup`.

    A record that is empty or missing is kept. With `against`, the records are compared only with those.
    """
    options = {
        "threshold": threshold,
        "measure": measure,
        "alpha": alpha,
        "beta": beta,
        "unit": unit,
        "shingle": shingle,
        "fold_accents": fold_accents,
        "symbols": symbols,
        "keep": keep,
        "linkage": linkage,
        "memory": memory,
    }
    _, rows = _run("dedup", data, against, "assignments", options)
    keeper = [int(group) - 1 for *_, group, _, _ in rows]
    return DedupResult(
        keep=[position for position, own in enumerate(keeper) if own == position],
        keeper=keeper,
        score=[float(score) if score else None for *_, score in rows],
    )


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
    count, rows = _run("knn", data, against, "output", options)
    neighbours: list[list[tuple[int, float]]] = [[] for _ in range(count)]
    for query, other, score in rows:
        neighbours[int(query) - 1].append((int(other) - 1, float(score)))
    return neighbours
