"""Fails if a line of source is over 120 columns. Formatters leave long comments and strings as they are."""

import subprocess
import sys
from pathlib import Path

MAX_COLUMNS = 120
SUFFIXES = {".cs", ".css", ".html", ".js", ".py", ".sh"}


def is_source(path: Path) -> bool:
    """Scripts without a suffix count. Migrations do not, as they are generated, nor do the tests' input files."""
    if not path.is_file() or "Migrations" in path.parts or "cases" in path.parts:
        return False
    return path.suffix in SUFFIXES or (not path.suffix and path.read_bytes().startswith(b"#!"))


def main() -> None:
    listing = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"])
    paths = [Path(name) for name in listing.decode().split("\0")]
    too_long = [
        f"{path}:{number}: {len(line)} columns, over {MAX_COLUMNS}"
        for path in filter(is_source, paths)
        for number, line in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1)
        if len(line) > MAX_COLUMNS
    ]
    if too_long:
        sys.exit("\n".join(too_long))


if __name__ == "__main__":
    main()
