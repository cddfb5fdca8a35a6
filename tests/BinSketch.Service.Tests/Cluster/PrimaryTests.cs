using BinSketch.Cluster.Schema;
using BinSketch.Cluster.Store;
using BinSketch.Service.Tests.Harness;
using Npgsql;

namespace BinSketch.Service.Tests.Cluster;

public sealed class PrimaryTests
{
    public PrimaryTests() => Assert.SkipWhen(Servers.Missing is not null, Servers.Missing ?? "");

    [Fact]
    public async Task Node_WithAStandbyAmongItsHosts_NeverReadsItAndFollowsItsPromotion()
    {
        using var primary = new Servers();
        var database = primary.CreateDatabase();
        using var standby = new Servers(primary);
        string On(string hosts) => new NpgsqlConnectionStringBuilder(database) { Host = hosts }.ToString();
        using var onStandby = new Postgres(On(standby.Host), "test");
        var refusal = await Assert.ThrowsAsync<BinSketchException>(() =>
            ClusterFormat.PrepareAsync(onStandby, default)
        );
        Assert.Contains("standby", refusal.Message, StringComparison.Ordinal);

        await using var service = await TestService.StartAsync(
            Servers.NodeSettings(On($"{standby.Host},{primary.Host}"))
        );
        await service.PostAsync("/documents", new { id = "before", text = "a" });
        await Nodes.UntilAsync(() =>
            Task.FromResult(
                Servers.Query(database, "SELECT replay_lsn = pg_current_wal_lsn() FROM pg_stat_replication") is true
            )
        );

        primary.StopPostgres();
        (await service.SendAsync("GET", "/similar?text=a")).Problem(503, "PostgreSQL");
        (await service.SendAsync("GET", "/health/ready")).Problem(503, "PostgreSQL");

        standby.Promote();
        await Nodes.UntilAsync(async () => (await service.SendAsync("GET", "/health/ready")).Status == 200);
        await service.PostAsync("/documents", new { id = "later", text = "a" });
        Assert.Equal(
            ["before", "later"],
            (await service.GetAsync("/similar?text=a")).Items("results").Select(hit => hit.Text("id"))
        );
    }

    [Fact]
    public async Task Name_OfACluster_OutlastsPgUpgrade()
    {
        const string SystemIdentifier = "SELECT system_identifier FROM pg_control_system()";
        using var server = new Servers();
        var database = server.CreateDatabase();
        var name = await NameAsync();
        var system = Servers.Query(database, SystemIdentifier);

        server.Upgrade();

        Assert.NotEqual(system, Servers.Query(database, SystemIdentifier));
        Assert.Equal(name, await NameAsync());

        async Task<string> NameAsync()
        {
            using var postgres = new Postgres(database, "test");
            return await ClusterFormat.PrepareAsync(postgres, default);
        }
    }
}
