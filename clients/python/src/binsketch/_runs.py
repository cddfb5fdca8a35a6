"""Runs one command of the program in a temporary folder, and reads the files that it writes there."""

import csv
import json
import os
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from binsketch._errors import BinSketchError, InvalidError
from binsketch._http import StrPath
from binsketch._notices import notice_of
from binsketch._program import program, read_report

_USAGE_EXIT_CODE = 2


@contextmanager
def temporary_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="binsketch-") as name:
        yield Path(name)


def absolute(path: StrPath | None) -> str | None:
    """The program runs in another folder than the caller."""
    return None if path is None else os.path.abspath(path)


def _flags(options: Mapping[str, Any]) -> Iterator[str]:
    """A list repeats its flag."""
    for name, given in options.items():
        for value in given if isinstance(given, list) else [given]:
            if value is not None and value is not False:
                yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


def run(folder: Path, arguments: list[str], options: Mapping[str, Any]) -> dict[str, Any]:
    """Returns the summary that the command prints."""
    done = subprocess.run(
        [program(), *arguments, "--json", *_flags(options)],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode != 0:
        error = notice_of(read_report(done.stderr.splitlines(keepends=True))["error"], has_service=False)
        is_invalid = done.returncode == _USAGE_EXIT_CODE or error.code == "invalid"
        raise (InvalidError if is_invalid else BinSketchError)._of(error)
    summary: dict[str, Any] = json.loads(done.stdout)
    return summary


def read_rows(path: Path) -> list[list[str]]:
    """The rows of a CSV file, without its header."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))[1:]
