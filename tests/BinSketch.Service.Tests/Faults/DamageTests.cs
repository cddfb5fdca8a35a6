using BinSketch.Service.Tests.Cli;
using BinSketch.Sqlite;
using Microsoft.Data.Sqlite;

namespace BinSketch.Service.Tests.Faults;

public sealed class DamageTests : IDisposable
{
    private const int Documents = 200;

    /// <summary>Makes the rows look as those of a released database do.</summary>
    private const string WithoutChecksums =
        "UPDATE documents SET checksum = NULL, metadata_checksum = NULL; UPDATE contents SET checksum = NULL;";

    private readonly Folder _folder = new();

    public DamageTests()
    {
        using var database = SketchDatabase.Open(Data);
        database
            .GetCollection(settings: new() { Seed = 1 })
            .AddRange(Enumerable.Range(1, Documents).Select(DocumentOf));
    }

    private string Data => _folder["data"];

    private string DatabasePath => Path.Combine(Data, SqliteStore.FileName);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "",
        "UPDATE contents SET features = unhex(substr(hex(features), 1, 8) || 'FFFF' || substr(hex(features), 13)) "
            + "WHERE sequence = 7"
    )]
    [InlineData("", "UPDATE documents SET arrival = 3 WHERE sequence = 7")]
    [InlineData("", "DELETE FROM contents WHERE sequence = 7")]
    [InlineData(
        WithoutChecksums,
        "UPDATE contents SET features = unhex('FFFF' || substr(hex(features), 5)) WHERE sequence = 7"
    )]
    [InlineData(WithoutChecksums, "UPDATE contents SET metadata = CAST('{\"n\":8}' AS BLOB) WHERE sequence = 7")]
    [InlineData(WithoutChecksums, "UPDATE documents SET size = 19 WHERE sequence = 7")]
    public async Task Row_ThatIsDamaged_IsNeverServedAndAllOthersAreSaved(string preparation, string damage)
    {
        Execute(preparation + "SELECT 1");
        (await Run.OfAsync(["check", "--data", Data])).Success();
        Execute(damage);

        Assert.Contains("damaged", Assert.Throws<BinSketchException>(() => AnswersOf(Data)).Message);
        var run = await Run.OfAsync(["check", "--data", Data, "--salvage", _folder["saved"]]);

        AssertFound(run, $"Documents known to be lost: 1. Sound: {Documents - 1}.");
        Assert.Equal("lost\tdefault\tdoc-7\n", run.Out.ReplaceLineEndings("\n"));
        using var saved = SketchDatabase.Open(_folder["saved"]);
        Assert.Equal(Documents - 1, saved.GetCollection().Describe().Documents);
        Assert.Equal(
            "doc-8",
            saved.GetCollection().Search(new() { Query = DocumentOf(8).Content, Threshold = 1 }).Results.Single().Id
        );
    }

    [Theory]
    [InlineData("UPDATE collections SET seed = 3")]
    [InlineData("UPDATE collections SET name = NULL")]
    public void Collection_WhoseSettingsAreDamaged_IsRefusedAndNotPurged(string damage)
    {
        Execute(damage);

        Assert.Contains("damaged", Assert.Throws<BinSketchException>(() => AnswersOf(Data)).Message);
        Assert.Equal((long)Documents, Execute("SELECT count(*) FROM documents"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3 * 8192)]
    [InlineData(int.MaxValue)]
    public async Task File_ThatIsCutOff_IsRefused(int lostBytes)
    {
        var whole = await File.ReadAllBytesAsync(DatabasePath);
        await File.WriteAllBytesAsync(DatabasePath, whole[..Math.Max(0, whole.Length - lostBytes)]);

        Assert.Contains("damaged", Assert.Throws<BinSketchException>(() => AnswersOf(Data)).Message);
        AssertFound(
            await Run.OfAsync(["check", "--data", Data, "--salvage", _folder["saved"]]),
            lostBytes == int.MaxValue ? "empty" : "damaged"
        );
        if (lostBytes != int.MaxValue)
        {
            using var saved = SketchDatabase.Open(_folder["saved"]);
            Assert.InRange(saved.GetCollection().Describe().Documents, Documents / 2, Documents);
        }
    }

    [Fact]
    public async Task Bit_FlippedAnywhere_GivesTheSameAnswersOrARefusalThatCheckConfirms()
    {
        var expected = AnswersOf(Data);
        var whole = await File.ReadAllBytesAsync(DatabasePath);
        var random = new Random(1);
        var refusals = 0;
        for (var round = 0; round < 60; round++)
        {
            byte[] changed = [.. whole];
            changed[random.Next(changed.Length)] ^= (byte)(1 << random.Next(8));
            await File.WriteAllBytesAsync(DatabasePath, changed);

            if (Record.Exception(() => Assert.Equal(expected, AnswersOf(Data))) is { } error)
            {
                Assert.True(error is BinSketchException, $"Round {round}: {error}");
                AssertFound(await Run.OfAsync(["check", "--data", Data]), "damaged");
                refusals++;
            }
        }

        Assert.InRange(refusals, 10, 60);
    }

    [Fact]
    public async Task Check_OfTheReleasedFormat_FindsItSoundAndLeavesItUnchanged()
    {
        var released = await File.ReadAllBytesAsync(
            Path.Combine(AppContext.BaseDirectory, "Promises", "format-1", SqliteStore.FileName)
        );
        await File.WriteAllBytesAsync(DatabasePath, released);

        (await Run.OfAsync(["check", "--data", Data])).Success();

        Assert.Equal(released, await File.ReadAllBytesAsync(DatabasePath));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Check_WithOrWithoutALeftoverLog_SeesEveryCommitAndTouchesNoFile(bool hasLog)
    {
        var copy = Directory.CreateDirectory(_folder["a copy? 100%"]).FullName;
        using (var database = SketchDatabase.Open(Data))
        {
            database.GetCollection().AddRange(hasLog ? [DocumentOf(Documents + 1)] : []);
            foreach (var suffix in hasLog ? ["", "-wal"] : new[] { "" })
            {
                File.Copy(DatabasePath + suffix, Path.Combine(copy, SqliteStore.FileName + suffix));
            }
        }

        var before = Contents();
        var run = (await Run.OfAsync(["check", "--data", copy])).Success();

        Assert.Equal(["sound", $"{Documents + (hasLog ? 1 : 0)}"], run.Rows.Single());
        Assert.Equal(before, Contents());

        // A file that is made and removed again changes the folder's time.
        string[] Contents() =>
            [
                $"{Directory.GetLastWriteTimeUtc(copy):O}",
                .. Directory.GetFiles(copy).Order().Select(path => path + Convert.ToHexString(File.ReadAllBytes(path))),
            ];
    }

    private static void AssertFound(Run check, string message)
    {
        Assert.Contains(message, check.Error, StringComparison.Ordinal);
        Assert.Equal(1, check.Code);
    }

    private static Document DocumentOf(int number) =>
        new(
            $"doc-{number}",
            Content.FromIndices(Enumerable.Range(number, 20).Select(index => (ulong)index)),
            Metadata.Parse($$"""{"n":{{number}}}""")
        );

    private static List<string> AnswersOf(string directory)
    {
        using var database = SketchDatabase.Open(directory);
        var collection = database.GetCollection();
        var hits = Enumerable
            .Range(1, Documents)
            .SelectMany(number =>
                collection
                    .Search(
                        new()
                        {
                            Query = number % 2 == 0 ? DocumentOf(number).Content : Query.FromId($"doc-{number}"),
                            K = 2,
                        }
                    )
                    .Results
            );
        return [.. hits.Select(hit => $"{hit.Id} {hit.Score} {hit.Metadata} {collection.Find(hit.Id)?.Size}")];
    }

    private object? Execute(string sql)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = DatabasePath, Pooling = false }.ToString()
        );
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
