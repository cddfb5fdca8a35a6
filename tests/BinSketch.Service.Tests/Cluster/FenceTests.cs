using BinSketch.Cluster.Schema;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

/// <summary>A shard's index against real PostgreSQL, without Orleans.</summary>
public sealed class FenceTests : IAsyncLifetime
{
    private const string Name = "fenced";
    private string _database = "";
    private Postgres _postgres = null!;
    private long _shard;

    public async ValueTask InitializeAsync()
    {
        _database = SharedServers.Get().CreateDatabase();
        _postgres = new(_database, "test");
        await ClusterFormat.PrepareAsync(_postgres, default);
        var definition = Definitions.Resolve(Name, new() { Shards = 1 });
        var collection = await _postgres.WriteAsync(connection => connection.CreateAsync(definition));
        _shard = collection.Shards[0].Key;
    }

    public ValueTask DisposeAsync()
    {
        _postgres?.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Copies_ThatMissWritesAndPurges_ShowExactlyTheVersionAskedFor()
    {
        var random = new Random(3);
        var model = new SortedDictionary<string, int>(StringComparer.Ordinal);
        using var eager = new ShardIndex(_postgres, _shard, new(1));
        using var stale = new ShardIndex(_postgres, _shard, new(1));
        var before = 0L;
        var shownBefore = "";
        for (var step = 1; step <= 60; step++)
        {
            var stored = Enumerable
                .Range(0, 6)
                .Select(_ => (Id: $"{random.Next(20)}", Size: random.Next(300)))
                .ToList();
            var removed = $"{random.Next(20)}";
            var version = await WriteAsync(stored, removed);
            stored.ForEach(document => model[document.Id] = document.Size);
            model.Remove(removed);
            var shown = string.Join(' ', model.Select(entry => $"{entry.Key}:{entry.Value}"));

            Assert.Equal(shown, await ShowAsync(eager, version));
            if (step % 7 == 0)
            {
                Assert.Equal(shown, await ShowAsync(stale, version));
                Assert.Equal(shownBefore, await ShowAsync(stale, before) ?? shownBefore);
                Assert.Equal(shownBefore, await ShowAsync(eager, before));
            }

            if (step % 20 == 0)
            {
                Assert.False(await Purge.DeleteRetiredAsync(_postgres, new(_shard, version)));
            }

            before = version;
            shownBefore = shown;
        }

        Assert.Equal((long)model.Count, Servers.Query(_database, "SELECT count(*) FROM binsketch.documents"));
        Assert.Equal((long)model.Count, Servers.Query(_database, "SELECT count(*) FROM binsketch.contents"));
    }

    [Fact]
    public async Task Index_AheadOfARestoredDatabase_ForgetsWhatThatLost()
    {
        using var index = new ShardIndex(_postgres, _shard, new(1));
        var kept = await WriteAsync([("a", 1)]);
        var lost = await WriteAsync([("b", 2)]);
        Assert.Equal("a:1 b:2", await ShowAsync(index, lost));

        Servers.Query(
            _database,
            $"DELETE FROM binsketch.documents WHERE created = {lost}; UPDATE binsketch.shards SET version = {kept}"
        );

        Assert.Equal("a:1 c:3", await ShowAsync(index, await WriteAsync([("c", 3)])));
    }

    [Fact]
    public async Task DroppedCollection_OncePurged_LeavesNoRowAndLoadsNoMore()
    {
        var version = await WriteAsync([("a", 1), ("b", 2)]);
        await _postgres.WriteAsync(async connection =>
            await connection.DropAsync((await connection.LockAsync(Name, default))!)
        );

        Assert.False(await Purge.DeleteDroppedAsync(_postgres, TimeSpan.FromHours(1)));
        Assert.True(await Purge.DeleteDroppedAsync(_postgres, TimeSpan.Zero));

        using var index = new ShardIndex(_postgres, _shard, new(1));
        Assert.Null(await ShowAsync(index, version));
        Assert.All(["collections", "shards", "documents", "contents"], table =>
            Assert.Equal(0L, Servers.Query(_database, $"SELECT count(*) FROM binsketch.{table}"))
        );
    }

    [Fact]
    public async Task Database_OfANewerRelease_IsRefused()
    {
        Servers.Query(_database, "INSERT INTO binsketch.migrations VALUES ('99990101000000_Later', '99')");

        Assert.Contains(
            "Upgrade",
            (
                await Assert.ThrowsAsync<BinSketchException>(() => ClusterFormat.PrepareAsync(_postgres, default))
            ).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Copy_OfADatabase_IsAnotherCluster()
    {
        var copy = SharedServers.Get().CreateDatabase();
        using var postgres = new Postgres(copy, "test");
        await ClusterFormat.PrepareAsync(postgres, default);
        Servers.Query(
            copy,
            "UPDATE binsketch.cluster SET identity = "
                + $"'{Servers.Query(_database, "SELECT identity FROM binsketch.cluster")}'"
        );

        Assert.Equal(
            await ClusterFormat.PrepareAsync(_postgres, default),
            await ClusterFormat.PrepareAsync(_postgres, default)
        );
        Assert.NotEqual(
            await ClusterFormat.PrepareAsync(_postgres, default),
            await ClusterFormat.PrepareAsync(postgres, default)
        );
    }

    /// <summary>xxHash publishes XXH3 of no bytes as 0x2D06800538D394C2.</summary>
    [Fact]
    public void ShardNumber_OfAnId_NeverChanges() =>
        Assert.Equal((int)(0x2D06800538D394C2 % 4093), CollectionVersion.ShardNumber([], 4093));

    private static async Task<string?> ShowAsync(ShardIndex index, long version) =>
        await index.AtAsync(version, default) is { } snapshot
            ? string.Join(
                ' ',
                snapshot.Rows().OrderBy(row => row.Id, StringComparer.Ordinal).Select(row => $"{row.Id}:{row.Size}")
            )
            : null;

    /// <summary>Each document goes alone, so a version may retire rows of its own.</summary>
    private Task<long> WriteAsync(List<(string Id, int Size)> documents, string removed = "") =>
        _postgres.WriteAsync(async connection =>
        {
            var collection = (await connection.LockAsync(Name, default))!;
            var writer = await RowWriter.BeginAsync(connection, collection);
            var sketcher = new Sketcher(collection.Definition, new());
            foreach (var (id, size) in documents)
            {
                await writer.PutAsync([
                    sketcher.Prepare(
                        new Document(id, Content.FromIndices(Enumerable.Range(0, size).Select(index => (ulong)index)))
                    ),
                ]);
            }

            await writer.RetireAsync([removed]);
            await writer.FinishAsync();
            return (await connection.FindVersionAsync(Name))!.Shards[0].Version;
        });
}
