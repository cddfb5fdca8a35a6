using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

public sealed class PurgeTests
{
    [Fact]
    public async Task Shard_ThatCannotLoad_GivesA503AndThenRecoversAndIsPurged()
    {
        var servers = SharedServers.Get();
        var database = servers.CreateDatabase();
        await using var service = await TestService.StartAsync([
            .. Servers.NodeSettings(database),
            "BinSketch:Limits:QueryTimeSeconds=1",
        ]);
        long Rows() => (long)Servers.Query(database, "SELECT count(*) FROM binsketch.contents")!;
        var batch = Enumerable.Range(0, 2500).Select(id => new { id, text = "a" });
        var name = await service.CreateCollectionAsync("""{"shards": 1, "keepContent": true}""");

        // Writes do not read this column, and a shard does.
        Servers.Query(database, "ALTER TABLE binsketch.shards RENAME purged TO hidden");
        await service.PostAsync($"/documents/batch?collection={name}", batch);
        await service.PostAsync($"/documents/batch?collection={name}", batch);
        (await service.SendAsync("GET", $"/collections/{name}")).Problem(503, "partial");

        Servers.Query(database, "ALTER TABLE binsketch.shards RENAME hidden TO purged");
        await Nodes.UntilAsync(() => Task.FromResult(Rows() == 2500));
        Assert.Equal(2500, (await service.GetAsync($"/collections/{name}")).Number("documents"));

        (await service.SendAsync("DELETE", $"/collections/{name}")).Success();
        await Nodes.UntilAsync(() => Task.FromResult(Rows() == 0));
    }
}
