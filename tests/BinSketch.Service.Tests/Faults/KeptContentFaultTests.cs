using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Cluster;
using BinSketch.Sqlite;
using Microsoft.Data.Sqlite;

namespace BinSketch.Service.Tests.Faults;

/// <summary>Kept content in the SQLite file: how it is stored, purged, backed up and checked.</summary>
public sealed class KeptContentFaultTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Content_OfDeletedAndReplacedDocuments_IsPurgedAndTheRestIsBackedUp()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        var documents = Enumerable.Range(0, 10).Select(id => new { id, text = TextOf(id) });
        var name = await service.CreateCollectionAsync("""{"keepContent": true}""", documents);
        var dropped = await service.CreateCollectionAsync("""{"keepContent": true}""", documents);

        await service.PostAsync($"/documents/batch?collection={name}", documents);
        (await service.SendAsync("DELETE", $"/documents/3?collection={name}")).Success();
        (await service.SendAsync("DELETE", $"/collections/{dropped}")).Success();

        await Nodes.UntilAsync(() =>
            Task.FromResult(Query(service.DataDirectory, "SELECT count(*) FROM kept_contents") == 9)
        );
        Assert.InRange(
            Query(service.DataDirectory, "SELECT max(length(content)) FROM kept_contents"),
            1,
            TextOf(0).Length / 10
        );
        Directory.CreateDirectory(_folder["restored"]);
        await File.WriteAllBytesAsync(
            Path.Combine(_folder["restored"], SqliteStore.FileName),
            await service.Client.GetByteArrayAsync("/backup")
        );
        using var restored = SketchDatabase.Open(_folder["restored"]);
        Assert.Equal(TextOf(4), restored.GetCollection(name).Find("4")!.Text);
    }

    [Theory]
    [InlineData("DELETE FROM kept_contents WHERE sequence = 2")]
    [InlineData(
        "UPDATE kept_contents SET content = (SELECT content FROM kept_contents WHERE sequence = 1) WHERE sequence = 2"
    )]
    public async Task Content_ThatIsDamaged_IsNeverServedAndAllOtherIsSaved(string damage)
    {
        var data = _folder["data"];
        using (var database = SketchDatabase.Open(data))
        {
            database
                .GetCollection(settings: new() { KeepContent = true })
                .AddRange(Enumerable.Range(1, 3).Select(id => new Document($"{id}", Content.FromText(TextOf(id)))));
        }

        (await Run.OfAsync(["check", "--data", data])).Success();
        Query(data, $"{damage} RETURNING 1");
        var run = await Run.OfAsync(["check", "--data", data, "--salvage", _folder["saved"]]);

        Assert.Equal("lost\tdefault\t2\n", run.Out.ReplaceLineEndings("\n"));
        using var damaged = SketchDatabase.Open(data);
        Assert.Contains("damaged", Assert.Throws<BinSketchException>(() => damaged.GetCollection().Find("2")).Message);
        using var saved = SketchDatabase.Open(_folder["saved"]);
        Assert.Equal(TextOf(3), saved.GetCollection().Find("3")!.Text);
    }

    private static string TextOf(int id) => string.Concat(Enumerable.Repeat($"The text {id} goes on. ", 200));

    private static long Query(string directory, string sql)
    {
        using var connection = new SqliteConnection(
            $"Data Source={Path.Combine(directory, SqliteStore.FileName)};Pooling=false"
        );
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return (long)command.ExecuteScalar()!;
    }
}
