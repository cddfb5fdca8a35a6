#!/usr/bin/env python3
"""Writes the workbooks that the tests in BinSketch.Formats.Tests/Workbooks read. It needs openpyxl and LibreOffice.

python3 tools/generate_workbook_fixtures.py tests/BinSketch.Formats.Tests/Workbooks
"""

import datetime
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName

ORDERS = [
    ("Ann Müller", 1067, 2, 10),
    ("Ann Müller", 1067, 3, 10),
    ("Bob Smith", 4109, 1, 7),
    ("Bob Smith", 4109, 5, 7),
    ("Cho Lee", 80331, 4, 1),
]


def write_orders(path: Path) -> None:
    """Rows 3 and 5 repeat the names above them."""
    book = openpyxl.Workbook()
    orders = book.active
    orders.title = "Bob's orders"
    orders.append(["text", "postcode", "count", "price", "sum", "running", "day", "region"])
    for row, order in enumerate(ORDERS, start=2):
        running = f"=N(F{row - 1})+E{row}"
        orders.append([*order, f"=C{row}*D{row}", running, datetime.datetime(2024, 1, row, 9, 30)])
        orders[f"B{row}"].number_format = "00000"
        orders[f"G{row}"].number_format = "yyyy\\-mm\\-dd\\ hh:mm"
    orders["A1"].font = Font(bold=True)
    orders["A3"].comment = Comment("This goes with its row.", "Test")
    orders["A6"].comment = Comment("This moves up.", "Test")
    orders["H2"] = "=NA()"
    orders["H3"] = "North"
    orders.merge_cells("H3:H6")
    orders.column_dimensions["A"].width = 30

    book.defined_names["Sums"] = DefinedName("Sums", attr_text="'Bob''s orders'!$E$2:$E$6")
    totals = book.create_sheet("Totals")
    totals.append(["=SUM(Sums)", "=A1*2", "='Bob''s orders'!A6", "=COUNTA('Bob''s orders'!A:A)"])
    book.save(path)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "orders.xlsx")
        write_orders(source)
        # LibreOffice calculates the formulas, and saves their values.
        for extension in "xlsx", "xls":
            command = ["soffice", "--headless", "--convert-to", extension, "--outdir", sys.argv[1], str(source)]
            subprocess.run(command, check=True)
