#!/usr/bin/env python3
"""Writes the files that ArrowTests reads. It needs pyarrow.

python3 tools/generate_arrow_fixtures.py tests/BinSketch.Formats.Tests/Arrow
"""

import datetime
import sys
from pathlib import Path

import pyarrow as pa

PAGES = pa.table(
    {
        "id": ["a", "b", "c"],
        "text": ["red fox", "Café noir", None],
        "lang": pa.array(["en", "fr", "en"]).dictionary_encode(),
        "tags": [["x", "y"], [], None],
        "source": [{"site": "one", "day": datetime.date(2024, 2, 29)}, None, {"site": "two", "day": None}],
    }
)


def write(path: Path, form: str, codec: str | None) -> None:
    options = pa.ipc.IpcWriteOptions(compression=codec)
    with getattr(pa.ipc, f"new_{form}")(path, PAGES.schema, options=options) as writer:
        writer.write_table(PAGES, max_chunksize=2)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(Path(sys.argv[1], "stream.arrow"), "stream", None)
    write(Path(sys.argv[1], "file-lz4.arrow"), "file", "lz4")
    write(Path(sys.argv[1], "stream-zstd.arrow"), "stream", "zstd")
