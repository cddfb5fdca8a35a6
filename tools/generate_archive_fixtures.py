#!/usr/bin/env python3
"""Writes the compressed files and the workbook that ArchiveTests reads. It needs openpyxl.

python3 tools/generate_archive_fixtures.py tests/BinSketch.Formats.Tests/Archives
"""

import bz2
import datetime
import lzma
import sys
import zipfile
from pathlib import Path

import openpyxl

PARTS = [b"id,text\na,red fox\n", b"b,blue whale\n"]


def write_archives(folder: Path) -> None:
    """Two streams each, as parallel compressors write them, and a zip as macOS writes it."""
    (folder / "texts.csv.xz").write_bytes(bytes(4).join(lzma.compress(part, preset=0) for part in PARTS))
    (folder / "texts.csv.bz2").write_bytes(b"".join(bz2.compress(part, 1) for part in PARTS))
    with zipfile.ZipFile(folder / "texts.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("data/", "")
        archive.writestr("data/texts.csv", b"".join(PARTS))
        archive.writestr("__MACOSX/data/._texts.csv", bytes(8))


def write_workbook(folder: Path) -> None:
    book = openpyxl.Workbook()
    book.active.title = "Empty"
    texts = book.create_sheet("Texts")
    texts.append(["Report"])
    texts.append([])
    texts.append(["id", "text", "day", "sum", "ok"])
    texts.append([42, "Café, noir", datetime.date(2024, 2, 29), 0.1 + 0.2, True])
    texts.append([7, "=1+1", None, -2.5])
    texts.append([8, "x"])
    texts["A4"].number_format = "00000"
    texts["B5"].data_type = "s"
    flags = book.create_sheet("Flags")
    for row in ["a", "b"], [True, False], [False, True]:
        flags.append(row)
    book.save(folder / "book.xlsx")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write_archives(Path(sys.argv[1]))
    write_workbook(Path(sys.argv[1]))
