using BinSketch.Service.Tests.Harness;
using Npgsql;

namespace BinSketch.Service.Tests.Cluster;

public sealed class SharedCommitTests
{
    [Fact]
    public async Task Writes_ThatWaitTogether_ShareCommitsAndGetTheirOwnResults()
    {
        const int Writes = 40;
        var database = SharedServers.Get().CreateDatabase();
        await using var service = await TestService.StartAsync(Servers.NodeSettings(database));
        await using var blocker = new NpgsqlConnection(database);
        await blocker.OpenAsync();
        await using var transaction = await blocker.BeginTransactionAsync();
        await using var lockAll = new NpgsqlCommand("SELECT 1 FROM binsketch.collections FOR UPDATE", blocker);
        await lockAll.ExecuteNonQueryAsync();

        var writing = Task.WhenAll(
            Enumerable
                .Range(0, Writes)
                .Select(number => service.PostAsync("/documents", new { id = $"{number / 2}", text = "a" }))
        );
        await Task.Delay(1000);
        await transaction.CommitAsync();

        Assert.All((await writing).Chunk(2).Index(), pair =>
        {
            Assert.All(pair.Item, result => Assert.Equal($"{pair.Index}", result.Text("id")));
            Assert.Equal(["created", "replaced"], pair.Item.Select(result => result.Text("status")).Order());
        });
        Assert.InRange(
            (long)Servers.Query(database, "SELECT count(DISTINCT created) FROM binsketch.documents")!,
            1,
            Writes / 4
        );
    }
}
