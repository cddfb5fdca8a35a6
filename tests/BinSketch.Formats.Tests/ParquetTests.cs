using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

/// <summary>On files that pyarrow, DuckDB and Spark wrote, by tools/generate_parquet_fixtures.py.</summary>
public sealed class ParquetTests
{
    private static readonly string[] Pages =
    [
        """a=Café noir{"tags":["x","y"],"source":{"site":"one","ranks":[[1,2],[3]]},"counts":{"k":1,"l":2},"""
            + """ "links":[{"to":"b"}]}""".Trim(),
        """b=red fox{"tags":[],"source":{"site":null,"ranks":[[],null,[null]]},"counts":{},"links":[]}""",
        """c={"tags":null,"source":null,"counts":null,"links":null}""",
        """d=blue whale{"tags":[null,"z"],"source":{"site":"two","ranks":null},"counts":{"m":null},"""
            + """ "links":[null,{"to":null}]}""".Trim(),
        """e=green frog{"tags":["w"],"source":{"site":"three","ranks":[]},"counts":{"n":3},"""
            + """ "links":[{"to":"a"},{"to":"d"}]}""".Trim(),
    ];

    public static TheoryData<string> Writers => ["pyarrow", "duckdb", "spark", "spark-legacy"];

    [Theory]
    [MemberData(nameof(Writers))]
    public void Read_NestedColumns_GivesEachRowAsItWasWritten(string writer)
    {
        Assert.Equal(string.Join(" / ", Pages), Rows(Fixture(writer)));
        Assert.Equal(string.Join(" / ", Pages), Rows(Gzip(Fixture(writer))));
    }

    [Theory]
    [MemberData(nameof(Writers))]
    public void Write_WithoutAnySubsetOfRows_KeepsTheOthersWhole(string writer)
    {
        for (var subset = 0; subset < 1 << Pages.Length; subset++)
        {
            var dropped = Enumerable.Range(1, Pages.Length).Where(row => (subset >> (row - 1) & 1) == 1).ToList();
            using var output = new MemoryStream();
            Rewriter(writer).Write(output, dropped.Select(row => new RecordPlace(row, row, row)), default);

            Assert.Equal(
                string.Join(" / ", Pages.Where((_, index) => !dropped.Contains(index + 1))),
                Rows(output.ToArray())
            );
            Rewriting.Rewriter.RequireJoinable([
                ("before", Rewriter(writer)),
                ("after", Open(output.ToArray()).OpenRewriter(default)),
            ]);
        }
    }

    [Fact]
    public void WriteJoined_TwoFiles_NeedsOneSchema()
    {
        using var output = new MemoryStream();
        Rewriting.Rewriter.WriteJoined(output, [(Rewriter("spark"), [new(1, 1, 1)]), (Rewriter("spark"), [])], default);
        var error = Assert.Throws<BinSketchException>(() =>
            Rewriting.Rewriter.RequireJoinable([("a", Rewriter("spark")), ("b", Rewriter("types"))])
        );

        Assert.Equal(string.Join(" / ", [.. Pages[1..], .. Pages]), Rows(output.ToArray()));
        Assert.Contains("column 1 ", error.Message, StringComparison.Ordinal);
        Assert.Equal([new Remedy("outputDir", null)], error.Remedies);
    }

    [Fact]
    public void Write_ToAFullDisk_ReportsTheDisk()
    {
        using var small = new MemoryStream(new byte[100]);
        Assert.Throws<NotSupportedException>(() => Rewriter("pyarrow").Write(small, [], default));
    }

    [Theory]
    [InlineData("types", "flag", "true")]
    [InlineData("types", "int8", "-128")]
    [InlineData("types", "uint32", "4294967295")]
    [InlineData("types", "uint64", "18446744073709551615")]
    [InlineData("types", "half", "1.5")]
    [InlineData("types", "float", "0.1")]
    [InlineData("types", "nan", null)]
    [InlineData("types", "price", "-0.05")]
    [InlineData("types", "wide", "12345678901234567890.123")]
    [InlineData("types", "date", "2024-02-29")]
    [InlineData("types", "time", "01:02:03.000004")]
    [InlineData("types", "utc", "1969-12-31T23:59:58.250Z")]
    [InlineData("types", "local", "1969-12-31T23:59:58.250000000")]
    [InlineData("types", "uuid", "00112233-4455-6677-8899-aabbccddeeff")]
    [InlineData("types", "bytes", "/wA=")]
    [InlineData("types", "label", "cat")]
    [InlineData("spark-int96", "seen", "2024-02-29T01:02:03.000004000")]
    public void Read_EachType_GivesItsValue(string file, string column, string? expected) =>
        Assert.Equal(expected, Open(Fixture(file)).Read(default).First().Document!.Metadata!.TextOf(column));

    [Fact]
    public void Read_KeptColumns_AreTheOnlyMetadata()
    {
        var file = Open(Fixture("types"), limits: new() { DropsMetadata = true, KeptColumns = ["LABEL"] });
        Assert.Equal("""1=one{"LABEL":"cat"} / 2={"LABEL":null}""", file.Show());
        Assert.Contains(
            "no column 'x'",
            Refusal(Fixture("types"), limits: new() { DropsMetadata = true, KeptColumns = ["x"] }).Message
        );
    }

    [Fact]
    public void Read_CutOffOrWithADamagedPage_IsRefused()
    {
        var whole = Fixture("pyarrow");
        Assert.All(Enumerable.Range(1, 50), step => Assert.Contains("damaged", Refusal(whole[..^(step * 97)]).Message));

        whole[whole.AsSpan().IndexOf("\u0001\0\0\0b"u8) + 4] ^= 1;
        Assert.Contains("damaged", Refusal(whole).Message);
    }

    /// <summary>A map's keys have no order, and Spark wrote them in another than it was given.</summary>
    private static string Rows(byte[] file) =>
        Open(file).Show().Replace("""{"l":2,"k":1}""", """{"k":1,"l":2}""", StringComparison.Ordinal);

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Parquet", $"{name}.parquet"));

    private static Rewriter Rewriter(string name) => Open(Fixture(name)).OpenRewriter(default);
}
