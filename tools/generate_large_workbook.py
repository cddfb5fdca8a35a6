#!/usr/bin/env python3
"""Writes the workbook whose cleaning docs/internals/performance.md measures. It needs openpyxl.

python3 tools/generate_large_workbook.py large.xlsx
"""

import datetime
import random
import sys

import openpyxl

ROWS = 100_000
TEXT_COLUMNS = 14


def write(path: str) -> None:
    """Every tenth row repeats the name above it. All other texts differ."""
    seeded = random.Random(1)

    def words(count: int) -> str:
        return " ".join("".join(seeded.choices("abcdefghilmnoprstu", k=7)) for _ in range(count))

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Orders")
    sheet.append(["name", "day", "count", "price", "sum", "running", *(f"note{n}" for n in range(TEXT_COLUMNS))])
    name = ""
    for row in range(2, ROWS + 2):
        name = name if row % 10 == 0 else words(3)
        day = datetime.date(2020, 1, 1) + datetime.timedelta(days=row % 2000)
        numbers = [seeded.randint(1, 99), seeded.randint(1, 9999) / 100, f"=C{row}*D{row}", f"=N(F{row - 1})+E{row}"]
        sheet.append([name, day, *numbers, *(words(2) for _ in range(TEXT_COLUMNS))])
    book.create_sheet("Totals").append(["=SUM(Orders!E:E)"])
    book.save(path)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write(sys.argv[1])
