namespace BinSketch.Service.Tests.Cli;

/// <summary>'dedup' on the folders of data sets, starting from those in cases/files.</summary>
public sealed class DatasetTests : IDisposable
{
    private const string LastCommit = "delta/_delta_log/00000000000000000002.json";

    private readonly Folder _folder = new();

    public DatasetTests() => _folder.CopyFrom("Cli", "cases", "files");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("part-00000.json", "{\"text\":\"red fox\"}\n", "jsonl")]
    [InlineData("page.json", "{\"text\":\"red fox\"}\n", "folder")]
    [InlineData("part-1.json", "{\n\"text\":\"red fox\"\n}\n", "folder")]
    public async Task Dedup_FolderOfJson_IsOfShardsOnlyIfItsFilesAreNamedAndWrittenSo(
        string name,
        string content,
        string format
    )
    {
        _folder.Save($"json/{name}", content);

        Assert.Equal(format, (await DedupAsync("json")).Rows[0][1]);
    }

    [Theory]
    [InlineData(
        "jsonl",
        "{\"text\":\"red fox\"}\n",
        "{\"text\":\"owl\"}\n",
        "{\"text\":\"red fox\",\"site\":\"a/b\"}\n{\"text\":\"owl\",\"site\":null}\n"
    )]
    [InlineData("csv", "id,text\n1,red fox\n", "id,text\n2,owl\n", "id,text,site\r\n1,red fox,a/b\r\n2,owl,\r\n")]
    public async Task Dedup_PartitionsOfText_BecomeAColumnOfOneFile(
        string extension,
        string first,
        string second,
        string expected
    )
    {
        _folder.Save($"in/site=%61%2Fb/0.{extension}", first);
        _folder.Save($"in/site=__HIVE_DEFAULT_PARTITION__/0.{extension}", second);

        (await DedupAsync("in", "--records", "--within", "site", "-o", $"out.{extension}")).Success();

        Assert.Equal(expected, _folder.Read($"out.{extension}"));
    }

    [Fact]
    public async Task Dedup_DeltaTable_IsCopiedWithoutItsDeletedRowsAndItsLog()
    {
        var run = (await DedupAsync("delta", "--output-dir", "out")).Success();

        Assert.Contains("without a log", run.Error);
        Assert.Single(Directory.GetFileSystemEntries(_folder["out"]));
        Assert.Equal("2", (await DedupAsync("out")).Rows[0][2]);
    }

    [Theory]
    [InlineData("""{"protocol":{"minReaderVersion":3,"readerFeatures":["future"]}}""", "the feature 'future'")]
    [InlineData("""{"add":{"path":"a.parquet","deletionVector":{}}}""", "deletion vectors")]
    [InlineData("""{"add":{"path":"../range.parquet"}}""", "outside its folder")]
    [InlineData("""{"add":{"path":"lost.parquet"}}""", "is missing")]
    [InlineData("""{"remove":{"pa""", "cut off or damaged")]
    public async Task Dedup_DeltaTableThatCannotBeRead_IsRefusedByName(string commit, string message)
    {
        _folder.Save(LastCommit, commit);

        (await DedupAsync("delta", "-o", "out.parquet")).Fails(1, message);

        Assert.DoesNotContain("out.parquet", _folder.Names);
    }

    [Theory]
    [InlineData("hive/metadata/v1.metadata.json", "Iceberg")]
    [InlineData("hive/.hoodie/hoodie.properties", "Hudi")]
    public async Task Dedup_TableWithAnotherLog_IsRefusedByName(string log, string format)
    {
        _folder.Save(log, "{}");

        (await DedupAsync("hive")).Fails(1, format);
    }

    [Fact]
    public async Task Dedup_SavedDataset_IsCopiedWithItsDescriptionsAndWithoutItsCaches()
    {
        File.Copy(_folder["dataset/data-00000-of-00001.arrow"], _folder["dataset/cache-1a2b.arrow"]);

        Assert.Equal(["5", "4"], (await DedupAsync("dataset", "--output-dir", "out")).Rows[0][2..4]);

        Assert.Equal(
            ["data-00000-of-00001.arrow", "dataset_info.json", "state.json"],
            Directory.GetFiles(_folder["out"]).Select(Path.GetFileName).Order()
        );
        Assert.Equal(["4", "4"], (await DedupAsync("out")).Rows[0][2..4]);
    }

    private Task<Run> DedupAsync(params string[] args) => Run.OfAsync(_folder.Resolve(["dedup", "-t", "0.9", .. args]));
}
