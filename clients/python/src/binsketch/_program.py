"""The program that the wheel holds."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from binsketch._errors import BinSketchError


def program() -> str:
    """Its path. BINSKETCH_PROGRAM names another build."""
    own = Path(__file__).with_name("program") / ("binsketch.exe" if sys.platform == "win32" else "binsketch")
    path = os.environ.get("BINSKETCH_PROGRAM") or str(own)
    if not os.path.isfile(path):
        raise BinSketchError(f"There is no program at {path}. Install the wheel, or set BINSKETCH_PROGRAM.")
    return path


def read_report(lines: Iterable[str]) -> dict[str, Any]:
    """Reads the program's standard error up to its line of JSON. If it ends without one, all it wrote is the error."""
    passed = []
    for line in lines:
        try:
            report = json.loads(line)
        except ValueError:
            report = None
        if isinstance(report, dict):
            return report
        passed.append(line)
    return {"error": {"message": "".join(passed).strip() or "The program ended and gave no cause."}}


def main() -> None:
    """The command `binsketch`."""
    if sys.platform == "win32":
        sys.exit(subprocess.call([program(), *sys.argv[1:]]))
    else:
        os.execv(program(), [program(), *sys.argv[1:]])
