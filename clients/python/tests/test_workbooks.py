"""What `binsketch dedup` writes as a workbook is read back by openpyxl."""

import subprocess
from datetime import datetime, time

import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from binsketch._program import program

HEADER = ("text", "postcode", "start", "count", "double", "region")


def dedup(*arguments):
    subprocess.run([program(), "dedup", "--threshold", "0.9", *map(str, arguments)], check=True)


def customers():
    """Row 3 repeats row 2."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "List"
    sheet.append(HEADER)
    for row, name in enumerate(["red fox", "red fox", "blue whale", "old owl"], start=2):
        sheet.append([name, 1067, time(9, row), row, f"=D{row}*2"])
        sheet[f"B{row}"].number_format = "00000"
    sheet["F3"] = "North"
    sheet.merge_cells("F3:F5")
    sheet["A4"].font = Font(bold=True)
    sheet["A3"].comment, sheet["A5"].comment = Comment("gone", "Test"), Comment("stays", "Test")
    sheet["A3"].hyperlink, sheet["A4"].hyperlink = "https://example.org/gone", "https://example.org/stays"
    sheet.column_dimensions["A"].width = 31
    sheet.row_dimensions[5].height = 40
    sheet.print_area = "A1:F5"
    sheet.add_table(Table(displayName="Customers", ref="A1:E5"))
    sheet.conditional_formatting.add("D3:D5", FormulaRule(formula=["D3>$D$5"], font=Font(italic=True)))
    sheet.add_data_validation(DataValidation(type="list", formula1="$A$2:$A$5", sqref="F4:F5"))

    totals = book.create_sheet("Totals")
    totals.append(["=SUM(List!D2:D5)", "=List!A5"])
    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=4, min_row=2, max_row=5))
    totals.add_chart(chart)
    return book


def test_a_workbook_comes_back_without_the_dropped_row(tmp_path):
    customers().save(tmp_path / "in.xlsx")

    dedup(tmp_path / "in.xlsx", "-o", tmp_path / "out.xlsx")

    sheet, totals = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert list(sheet.values) == [
        HEADER,
        ("red fox", 1067, time(9, 2), 2, "=D2*2", None),
        ("blue whale", 1067, time(9, 4), 4, "=D3*2", "North"),
        ("old owl", 1067, time(9, 5), 5, "=D4*2", None),
    ]
    assert (str(sheet.merged_cells), sheet.tables["Customers"].ref) == ("F3:F4", "A1:E4")
    assert (sheet["B4"].number_format, sheet["A3"].font.bold) == ("00000", True)
    assert (sheet.column_dimensions["A"].width, sheet.row_dimensions[4].height) == (31, 40)
    assert (sheet["A3"].comment, sheet["A4"].comment.text) == (None, "stays")
    assert (sheet["A3"].hyperlink.target, sheet["A4"].hyperlink) == ("https://example.org/stays", None)
    assert sheet.print_area == "'List'!$A$1:$F$4"
    assert [(str(rule.sqref), rule.rules[0].formula) for rule in sheet.conditional_formatting] == [
        ("D3:D4", ["D3>$D$4"])
    ]
    assert [(str(rule.sqref), rule.formula1) for rule in sheet.data_validations.dataValidation] == [
        ("F3:F4", "$A$2:$A$4")
    ]
    assert list(totals.values) == [("=SUM(List!D2:D4)", "=List!A4")]
    assert totals._charts[0].series[0].val.numRef.f == "'List'!$D$2:$D$4"


def test_a_table_is_written_with_text_that_stays_text(tmp_path):
    (tmp_path / "in.csv").write_text("text,postcode,phone,count\n=1+1,01067,+49 351,2\nowl,80331,0351,2.5\n")

    dedup(tmp_path / "in.csv", "-o", tmp_path / "out.xlsx")

    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert list(sheet.values)[1:] == [("=1+1", "01067", "+49 351", 2), ("owl", "80331", "0351", 2.5)]
    assert sheet["A2"].data_type == "s"


def test_joined_workbooks_keep_their_dates_and_texts(tmp_path):
    day = datetime(2024, 1, 2, 3, 4)
    for name, rows in {"a": [("text", "day"), ("fox", day)], "b": [("code", "text"), ("12", "owl")]}.items():
        book = openpyxl.Workbook()
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / f"{name}.xlsx")

    dedup(tmp_path / "a.xlsx", tmp_path / "b.xlsx", "-o", tmp_path / "out.xlsx")

    joined = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert joined == [("text", "day", "code"), ("fox", day, None), ("owl", None, "12")]
