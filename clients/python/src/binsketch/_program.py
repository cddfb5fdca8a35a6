"""The program that the wheel holds."""

import os
import subprocess
import sys
from pathlib import Path

from binsketch._errors import BinSketchError


def program() -> str:
    """Its path. BINSKETCH_PROGRAM names another build."""
    own = Path(__file__).with_name("program") / ("binsketch.exe" if sys.platform == "win32" else "binsketch")
    path = os.environ.get("BINSKETCH_PROGRAM") or str(own)
    if not os.path.isfile(path):
        raise BinSketchError(f"There is no program at {path}. Install the wheel, or set BINSKETCH_PROGRAM.")
    return path


def main() -> None:
    """The command `binsketch`."""
    if sys.platform == "win32":
        sys.exit(subprocess.call([program(), *sys.argv[1:]]))
    else:
        os.execv(program(), [program(), *sys.argv[1:]])
