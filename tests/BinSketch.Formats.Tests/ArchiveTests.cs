using System.IO.Compression;
using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

/// <summary>On files that Python's own compressors and openpyxl wrote, by tools/generate_archive_fixtures.py.</summary>
public sealed class ArchiveTests
{
    private const string Records = "a=red fox / b=blue whale";

    public static TheoryData<string> Archives => ["texts.csv.xz", "texts.csv.bz2", "texts.zip"];

    [Theory]
    [MemberData(nameof(Archives))]
    public void Read_Archive_GivesAllOfItsContentWithinTheLimit(string name)
    {
        Assert.Equal(Records, Open(Fixture(name)).Show());
        Assert.Equal(ErrorKind.TooLarge, Refusal(Fixture(name), limits: new(MaxBytes: 20)).Kind);
    }

    [Theory]
    [MemberData(nameof(Archives))]
    [InlineData("book.xlsx")]
    public void Read_AnyByteChanged_GivesTheRightRecordsOrAClearError(string name)
    {
        var whole = Fixture(name);
        var expected = Open(whole).Show();
        for (var position = 8; position < whole.Length; position += 1 + (whole.Length / 300))
        {
            byte[] changed = [.. whole];
            changed[position] ^= 0x10;
            var error = Record.Exception(() => Assert.Equal(expected, Open(changed).Show()));
            Assert.True(error is null or BinSketchException, $"Byte {position}: {error}");
        }
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public void Read_CutOff_IsRefused(string name) =>
        Assert.All(Enumerable.Range(1, 30), cut => Assert.Contains("cut off", Refusal(Fixture(name)[..^cut]).Message));

    [Theory]
    [MemberData(nameof(Archives))]
    public void Write_AsTheSourceWasCompressed_CanBeReadAgain(string name)
    {
        var file = Open(Fixture(name), name: name);
        using var output = new MemoryStream();

        Compressions.Write(output, file.Compression, file.ContentName, content =>
            file.OpenRewriter(default).Write(content, [], default)
        );

        Assert.Equal(("texts.csv", Records), (file.ContentName, Open(output.ToArray()).Show()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10_000)]
    public void Read_GzipPaddedWithZeros_IsReadUnlessItIsCutOff(int zeros)
    {
        var whole = Gzip("id,text\na,red fox\nb,blue whale\n"u8.ToArray());

        Assert.Equal(Records, Open([.. whole, .. new byte[zeros]]).Show());
        Assert.Contains("damaged", Refusal([.. whole[..^12], .. new byte[zeros]]).Message);
        Assert.Contains("damaged", Refusal([.. whole, .. new byte[zeros], 7]).Message);
    }

    [Fact]
    public void Open_ZipOfTwoFiles_NamesThem()
    {
        using var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            zip.CreateEntry("a.csv");
            zip.CreateEntry("b.csv");
        }

        Assert.Contains("a.csv, b.csv", Refusal(content.ToArray()).Message);
    }

    [Fact]
    public void Read_Workbook_GivesTheCellsAsShownAndWritesCsv()
    {
        var file = Open(Fixture("book.xlsx"));
        using var output = new MemoryStream();

        Assert.Equal(
            """00042=Café, noir{"day":"2024-02-29","sum":"0.3","ok":"TRUE"} / 7==1+1{"sum":"-2.5"} / 8=x""",
            file.Show()
        );
        CsvOutput.Write(output, new JoinedTable([(file.Grid!, [new RecordPlace(3, 6, 6)])]), ",", default);

        Assert.Equal(
            "\uFEFFReport,,,,\r\nid,text,day,sum,ok\r\n00042,\"Café, noir\",2024-02-29,0.3,TRUE\r\n7,'=1+1,,-2.5,\r\n",
            Encoding.UTF8.GetString(output.ToArray())
        );
        Assert.Contains(file.Notes, note => note.Contains("Set 'sheet' for another: Flags", StringComparison.Ordinal));
        Assert.Equal("1=a / 2=b", Open(Fixture("book.xlsx"), new() { Sheet = "flags" }).Show());
        Assert.Contains("Empty, Texts, Flags", Refusal(Fixture("book.xlsx"), new() { Sheet = "4" }).Message);
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Archives", name));
}
