using static BinSketch.Formats.Tests.Files;
using static BinSketch.Formats.Tests.Workbooks.Books;

namespace BinSketch.Formats.Tests.Workbooks;

/// <summary>
/// The days are those of ECMA-376, in which 1 is 1900-01-01, and 0 is 1904-01-01 in the other system.
/// </summary>
public sealed class ValueTests
{
    [Theory]
    [InlineData("0.30000000000000004", "General", "0.3")]
    [InlineData("1.23456789012345E+17", "General", "123456789012345000")]
    [InlineData("12345678901234567", "General", "12345678901234567")]
    [InlineData("19.999", "0.00", "19.999")]
    [InlineData("0.15", "9", "0.15")]
    [InlineData("3", "0 \"days\"", "3")]
    [InlineData("3", "#,##0.00\\ [$kr.-406];[Red]0.0E+00", "3")]
    [InlineData("1067", "00000", "01067")]
    [InlineData("12345678", "00000\\-0000", "01234-5678")]
    [InlineData("612345678", "0#\" \"##\" \"##\" \"##\" \"##", "06 12 34 56 78")]
    [InlineData("45293", "14", "2024-01-02")]
    [InlineData("45293", "31", "2024-01-02")]
    [InlineData("45293", "yyyy年m月d日", "2024-01-02")]
    [InlineData("45293", "[$-409]mmmm;@", "2024-01-02")]
    [InlineData("32", "14", "1900-02-01")]
    [InlineData("61", "14", "1900-03-01")]
    [InlineData("45293.1278434954", "22", "2024-01-02 03:04:05.678")]
    [InlineData("45293.5000014236", "22", "2024-01-02 12:00:00.123")]
    [InlineData("45293.500000002894", "22", "2024-01-02 12:00:00.00025")]
    [InlineData("45293.5", "h:mm", "2024-01-02 12:00:00")]
    [InlineData("0.395833333333333", "hh:mm", "09:30:00")]
    [InlineData("0.0009658564814814815", "mm:ss.00", "00:01:23.45")]
    [InlineData("1.086805555555556", "[hh]:mm:ss", "26:05:00")]
    [InlineData("-0.25", "46", "-06:00:00")]
    [InlineData("1E+300", "14", "1E+300")]
    public void Read_Number_GivesItsWholeValue(string saved, string format, string expected) =>
        Assert.Equal(expected, ValueOf(Of(Rows($"<c s='1'><v>{saved}</v></c>"), format)));

    [Theory]
    [InlineData("1", "43831", "14", "2024-01-02")]
    [InlineData("true", "43831", "14", "2024-01-02")]
    [InlineData("false", "43831", "14", "2020-01-01")]
    [InlineData("true", "0.5", "20", "12:00:00")]
    public void Read_DateSystem_IsObeyed(string is1904, string saved, string format, string expected) =>
        Assert.Equal(
            expected,
            ValueOf(Of(Rows($"<c s='1'><v>{saved}</v></c>"), format, $"<workbookPr date1904='{is1904}'/>"))
        );

    [Theory]
    [InlineData("<c t='e'><v>#N/A</v></c>", "#N/A")]
    [InlineData("<c t='b'><v>0</v></c>", "FALSE")]
    [InlineData("<c t='d'><v>2024-01-02T03:04:05.5</v></c>", "2024-01-02 03:04:05.5")]
    [InlineData("<c t='d'><v>09:30:00</v></c>", "09:30:00")]
    [InlineData("<c t='str'><f>A1</f><v>a_x0009_b_x005F_x0009_</v></c>", "a\tb_x0009_")]
    [InlineData("<c t='inlineStr'><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウ</t></rPh></is></c>", "東京")]
    public void Read_OtherKindOfCell_GivesItsValue(string cell, string expected) =>
        Assert.Equal(expected, ValueOf(Of(Rows(cell))));

    [Theory]
    [InlineData("<c><f>1+1</f></c>", "", true)]
    [InlineData("<c><f>1+1</f><v/></c>", "", true)]
    [InlineData("<c><f>1+1</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", true)]
    [InlineData("<c t='str'><f>\"\"</f><v/></c>", "", false)]
    public void Read_FormulaWithoutAValue_IsEmptyWithANote(string cell, string settings, bool hasNote)
    {
        var file = Open(Of(Rows(cell), settings: settings));

        Assert.Equal("1=row 2", file.Show());
        Assert.Equal(hasNote, file.Notes.Any(note => note.Contains("no saved values", StringComparison.Ordinal)));
    }

    [Fact]
    public void Read_CellMergedAcrossRows_IsOnEachOfThem() =>
        Assert.Equal(
            """1=row 2{"other":"x"} / 2=row 3{"other":"x"} / 3=row 4""",
            Open(Of(Rows(Text("x"), "", "") + "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>")).Show()
        );

    [Fact]
    public void Read_Xls_GivesTheRecordsOfTheSameXlsx()
    {
        var xls = Open(Fixture("orders.xls"));

        Assert.Equal((FileFormat.Xls, Open(Fixture("orders.xlsx")).Show()), (xls.Format, xls.Show()));
        Assert.StartsWith(
            """1=Ann Müller{"postcode":"01067","count":"2","price":"10","sum":"20","running":"20","""
                + "\"day\":\"2024-01-02 09:30:00\",\"region\":\"#N/A\"}",
            xls.Show()
        );
    }

    [Fact]
    public void Read_SheetOfExcel2_GivesItsValuesWithANote()
    {
        byte[] start = [9, 0, 4, 0, 2, 0, 0x10, 0];
        byte[] end = [0x0A, 0, 0, 0];

        var file = Open([.. start, .. Label(0, "text"u8), .. Label(1, "red fox"u8), .. end]);

        Assert.Equal("1=red fox", file.Show());
        Assert.Contains(file.Notes, note => note.Contains("old form of xls", StringComparison.Ordinal));
        Assert.Contains("cut off", Refusal([.. start, .. Label(0, "text"u8)]).Message);

        static byte[] Label(byte row, ReadOnlySpan<byte> text) =>
            [4, 0, (byte)(8 + text.Length), 0, row, 0, 0, 0, 0, 0, 0, (byte)text.Length, .. text];
    }

    private static string? ValueOf(byte[] book) =>
        Open(book).Read(default).Single().Document!.Metadata?.TextOf("other");
}
