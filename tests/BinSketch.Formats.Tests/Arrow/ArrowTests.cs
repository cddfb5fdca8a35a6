using BinSketch.Formats.Readers;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests.Arrow;

/// <summary>On files that pyarrow wrote, by tools/generate_arrow_fixtures.py.</summary>
public sealed class ArrowTests
{
    private static readonly string[] Pages =
    [
        """a=red fox{"lang":"en","tags":["x","y"],"source":{"site":"one","day":"2024-02-29"}}""",
        """b=Café noir{"lang":"fr","tags":[],"source":null}""",
        """c={"lang":"en","tags":null,"source":{"site":"two","day":null}}""",
    ];

    public static TheoryData<string> Names => ["stream", "file-lz4", "stream-zstd"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_NestedColumnsInTwoBatches_GivesEachRowAsItWasWritten(string name)
    {
        Assert.Equal(string.Join(" / ", Pages), Open(Fixture(name)).Show());
        Assert.Equal(string.Join(" / ", Pages), Open(Gzip(Fixture(name))).Show());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Write_WithoutAnySubsetOfRows_KeepsTheOthersWhole(string name)
    {
        for (var subset = 0; subset < 1 << Pages.Length; subset++)
        {
            var dropped = Enumerable.Range(1, Pages.Length).Where(row => (subset & (1 << (row - 1))) != 0).ToList();

            var output = Without(Open(Fixture(name)), dropped);

            var kept = Pages.Where((_, index) => !dropped.Contains(index + 1));
            Assert.Equal(string.Join(" / ", kept), Open(output).Show());
        }
    }

    [Fact]
    public void Read_KeptColumnWithADottedPath_IsTheOnlyMetadata() =>
        Assert.Equal(
            ["one", null, "two"],
            Open(Fixture("stream"), limits: new() { DropsMetadata = true, KeptColumns = ["source.site"] })
                .Read(default)
                .Select(record => record.Document!.Metadata?.TextOf("source.site"))
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_CutOffAnywhere_IsRefused(string name)
    {
        var whole = Fixture(name);

        Assert.All(Enumerable.Range(8, whole.Length - 8), length =>
            Assert.Contains("cut off", Refusal(whole[..length]).Message)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Read_MutatedFile_GivesRecordsOrAClearError(string name) =>
        Fuzzing.MutateBytes(Fixture(name), file => Without(file, [2]));

    private static byte[] Without(DataFile file, List<int> rows)
    {
        using var output = new MemoryStream();
        file.OpenRewriter(default).Write(output, rows.Select(row => new RecordPlace(row, row, row)), default);
        return output.ToArray();
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Arrow", $"{name}.arrow"));
}
