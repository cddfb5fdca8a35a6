using System.Security;
using System.Xml.Linq;
using static BinSketch.Formats.Tests.Files;
using static BinSketch.Formats.Tests.Workbooks.Books;

namespace BinSketch.Formats.Tests.Workbooks;

/// <summary>What becomes of a sheet of seven rows when its rows 3 and 4 are dropped.</summary>
public sealed class EditingTests
{
    [Theory]
    [InlineData("A2+$A$5*a$6", "A2+$A$3*A$4")]
    [InlineData("SUM(A2:B7,A3:A5,A2:A4,5:6,A:A,A5:A1048576)", "SUM(A2:B5,A3:A3,A2:A2,3:4,A:A,A3:A1048576)")]
    [InlineData("A3+SUM(Data!A3:A4)", "#REF!+SUM(Data!#REF!)")]
    [InlineData("data!A5+'Data'!A5+SUM(Data!A4:Data!A6)", "data!A3+'Data'!A3+SUM(Data!A3:A4)")]
    [InlineData("Other!A5+'A5''s Data'!A5+[1]Data!A5+SUM(Data:Other!A5)", null)]
    [InlineData("\"A5 \"\"A5\"\"\"&LOG10(1E5)&_xlfn.DAYS360(Tax_A5,A5x)&ZZZ5&Sales[[#This Row],[A5]]", null)]
    [InlineData("IFERROR(#N/A,A5)+_xlfn.ANCHORARRAY(A6)", "IFERROR(#N/A,A3)+_xlfn.ANCHORARRAY(A4)")]
    public void Write_Formula_FollowsItsRows(string formula, string? expected)
    {
        var book = Edit(Rows("", "", "", "", "", Formula(formula)));

        Assert.Equal(expected ?? formula, ElementsOf(book, "f").Single().Value);
    }

    [Fact]
    public void Write_SharedFormulaWhoseFirstCellGoes_StaysInTheOthers()
    {
        const string Follower = "<c><f t='shared' si='0'/><v>1</v></c>";
        var first = "<c><f t='shared' si='0' ref='B3:B6'>A3&amp;$A$7</f><v>1</v></c>";

        var book = Edit(Rows("", first, Follower, Follower, Follower, ""));

        Assert.Equal(["A3&$A$5", "A4&$A$5"], ElementsOf(book, "f").Select(formula => formula.Value));
        Assert.DoesNotContain(ElementsOf(book, "f"), formula => formula.HasAttributes);
    }

    [Theory]
    [InlineData("B3+A4", "B4+A5", "B2+A3", false)]
    [InlineData("A4", "B2+B4", "B2+#REF!", true)]
    [InlineData("B2+B3", "B3+B4", "#REF!+#REF!", true)]
    public void Write_ReferenceToTheRowAbove_FollowsOnlyIfItWasFilledDown(
        string inRow4,
        string inRow5,
        string expected,
        bool hasNote
    )
    {
        var file = Open(Of(Rows("", "", Formula(inRow4), Formula(inRow5))));

        Assert.Equal(expected, ElementsOf(file.Without(3, 4), "f").Single().Value);
        Assert.Equal(hasNote, file.Notes.Any(note => note.Contains("Data!B3", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("A7&A5", true)]
    [InlineData("SUM(A5:A7)", true)]
    [InlineData("COUNTA(A:A)", false)]
    [InlineData("ROW()", false)]
    [InlineData("INDIRECT(\"A5\")", false)]
    public void Write_SavedValue_StaysOnlyIfItIsStillRight(string formula, bool stays)
    {
        var book = Edit(Rows(Formula("B6"), "", "", "", Formula("B7"), Formula(formula)));

        Assert.Equal(stays ? 3 : 0, ElementsOf(book, "v").Count);
        Assert.Equal(stays ? 0 : 1, ElementsOf(book, "calcPr", "xl/workbook.xml").Count);
    }

    [Theory]
    [InlineData("B3:B6", "B3:B4")]
    [InlineData("B3:B5", null)]
    public void Write_MergedCellWhoseFirstRowGoes_KeepsItsValue(string range, string? expected)
    {
        var book = Edit(Rows("", Text("x"), "", "", "") + $"<mergeCells><mergeCell ref='{range}'/></mergeCells>");

        Assert.Contains("""2=row 5{"other":"x"}""", Open(book).Show());
        Assert.Equal("B3", ElementsOf(book, "c").Single(cell => cell.Value == "x").Attribute("r")!.Value);
        Assert.Equal(
            expected,
            ElementsOf(book, "mergeCells").SingleOrDefault()?.Elements().Single().FirstAttribute!.Value
        );
    }

    [Fact]
    public void Write_CellsBeyondAnEmptyColumn_GoWithANote()
    {
        var file = Open(Of(Rows("", "<c r='D3'><v>1</v></c>")));

        file.Without(3);

        Assert.Contains(file.Notes, note => note.Contains("empty column C", StringComparison.Ordinal));
    }

    [Fact]
    public void Write_RecordOfTwoMergedRows_GoesWhole()
    {
        var rows = $"<row>{Text("text")}</row><row>{Text("a")}</row><row/><row>{Text("b")}</row>";
        var book = Of($"<sheetData>{rows}</sheetData><mergeCells><mergeCell ref='A2:A3'/></mergeCells>");

        var output = Open(book).Without(2);

        Assert.Equal(("1=b", 2), (Open(output).Show(), ElementsOf(output, "row").Count));
    }

    [Fact]
    public void Write_ArrayWhoseFirstRowGoes_KeepsItsFormula()
    {
        const string Member = "<c><v>1</v></c>";
        var first = "<c><f t='array' ref='B3:B6'>LEN(A3:A6)</f><v>1</v></c>";

        var formula = ElementsOf(Edit(Rows("", first, Member, Member, Member)), "f").Single();

        Assert.Equal(
            ("B3", "B3:B4", "LEN(A3:A4)"),
            (formula.Parent!.Attribute("r")!.Value, formula.Attribute("ref")!.Value, formula.Value)
        );
    }

    [Theory]
    [InlineData("<autoFilter ref='A1:B7'/>", "<autoFilter ref='A1:B5'/>")]
    [InlineData("<hyperlinks><hyperlink ref='A3' location='A1'/></hyperlinks>", null)]
    [InlineData(
        "<hyperlinks><hyperlink ref='A5' location='Data!A7'/></hyperlinks>",
        "<hyperlinks><hyperlink ref='A3' location='Data!A5'/></hyperlinks>"
    )]
    [InlineData(
        "<conditionalFormatting sqref='A3:A7 B4'><cfRule><formula>$B3=$B2</formula></cfRule></conditionalFormatting>",
        "<conditionalFormatting sqref='A3:A5'><cfRule><formula>$B3=$B2</formula></cfRule></conditionalFormatting>"
    )]
    [InlineData(
        "<dataValidations count='2'><dataValidation sqref='A4'/>"
            + "<dataValidation sqref='B6'><formula1>$A$2:$A$7</formula1></dataValidation></dataValidations>",
        "<dataValidations count='1'>"
            + "<dataValidation sqref='B4'><formula1>$A$2:$A$5</formula1></dataValidation></dataValidations>"
    )]
    [InlineData(
        "<rowBreaks count='2' manualBreakCount='2'><brk id='2' man='1'/><brk id='4' man='1'/></rowBreaks>",
        "<rowBreaks count='1' manualBreakCount='1'><brk id='2' man='1'/></rowBreaks>"
    )]
    public void Write_WhatIsAttachedToRanges_FollowsItsRows(string attached, string? expected)
    {
        var book = Edit(Rows("", "", "", "", "", "") + attached);

        Assert.Equal(AfterTheRows(Of(Rows() + expected)), AfterTheRows(book));

        static string? AfterTheRows(byte[] book) => ElementsOf(book, "sheetData").Single().NextNode?.ToString();
    }

    [Fact]
    public void Write_Workbook_LeavesWhatRefersToNoRowAsItWas()
    {
        var before = Unzip(Fixture("orders.xlsx"));

        var after = Unzip(Open(Fixture("orders.xlsx")).Without(3, 5));

        Assert.Equal(before.Keys, after.Keys);
        Assert.All(["xl/styles.xml", "xl/sharedStrings.xml", "docProps/core.xml"], part =>
            Assert.Equal(before[part], after[part])
        );
        var comments = XElement.Load(new MemoryStream(after["xl/comments1.xml"])).Descendants();
        Assert.Equal("A4", comments.Attributes("ref").Single().Value);
    }

    private static string Formula(string text) => $"<c><f>{SecurityElement.Escape(text)}</f><v>1</v></c>";

    private static byte[] Edit(string sheet) => Open(Of(sheet)).Without(3, 4);
}
