using BinSketch.Cluster.Schema;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Index.Wide;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.Logging.Abstractions;

namespace BinSketch.Service.Tests.Cluster;

public sealed class SavedShardTests
{
    private const string Name = "saved";
    private const int Documents = 1000;

    [Fact]
    public async Task Shard_LoadedAgain_UsesItsSavedSegmentUnlessTheDatabaseHasLostItsVersion()
    {
        var database = SharedServers.Get().CreateDatabase();
        using var folder = new Cli.Folder();
        using var postgres = new Postgres(database, "test");
        await ClusterFormat.PrepareAsync(postgres, default);
        await postgres.WriteAsync(connection =>
            connection.CreateAsync(Definitions.Resolve(Name, new() { Shards = 1 }))
        );
        var original = await WriteAsync(postgres, firstIndex: 0);
        var built = await LoadAndSaveAsync(original);

        // Without the features, a segment can be neither built nor checked.
        Servers.Query(database, "DELETE FROM binsketch.contents");
        Assert.Equal(built, await LoadAndSaveAsync(original));

        // As after a restore, other documents get the same sequence numbers.
        Servers.Query(database, "DELETE FROM binsketch.documents; ALTER SEQUENCE binsketch.row_numbers RESTART");
        Assert.Empty((await LoadAndSaveAsync(await WriteAsync(postgres, firstIndex: 5000))).Intersect(built));

        async Task<uint[]> LoadAndSaveAsync(ShardVersion shard)
        {
            using var index = new ShardIndex(
                postgres,
                shard.Key,
                new(1),
                folders: new(folder[""], NullLogger.Instance)
            );
            var snapshot = await index.AtAsync(shard.Version, default);
            Assert.False(index.MergeOnce(MergeDemand.Idle, default));
            Assert.Equal(Documents, snapshot!.Documents);
            return [.. Assert.Single(snapshot.Wide!.Segments.ToArray()).Segment.Digests];
        }
    }

    private static Task<ShardVersion> WriteAsync(Postgres postgres, int firstIndex) =>
        postgres.WriteAsync(async connection =>
        {
            var collection = (await connection.LockAsync(Name, default))!;
            var documents = Enumerable
                .Range(0, Documents)
                .Select(id => new Document(
                    $"{id}",
                    Content.FromIndices(Enumerable.Range(firstIndex + id, 100).Select(index => (ulong)index))
                ));
            var writer = await RowWriter.BeginAsync(connection, collection);
            await writer.PutAsync(new Sketcher(collection.Definition, new()).Prepare([.. documents]));
            await writer.FinishAsync();
            return (await connection.FindVersionAsync(Name))!.Shards[0];
        });
}
