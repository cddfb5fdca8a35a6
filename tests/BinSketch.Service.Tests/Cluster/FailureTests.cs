using System.Diagnostics;
using BinSketch.Engine;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

[Collection(nameof(Nodes))]
public sealed class FailureTests(ITestOutputHelper output)
{
    /// <summary>The times of recovery are printed and not asserted, as they depend on the machine's load.</summary>
    [Fact]
    public async Task Cluster_ThroughAKillAPauseAndARestartOfPostgres_LosesNothingAndAnswersRightOrNotAtAll()
    {
        Assert.SkipWhen(Servers.Missing is not null, Servers.Missing ?? "");
        using var servers = new Servers();
        using var nodes = new Nodes(servers);
        var first = await nodes.AddAsync(3);
        var a = first[0];
        var b = first[1];
        var c = first[2];
        using var work = new Workload(nodes);
        await work.UntilWholeAsync(a, b, c);
        await UntilEachHoldsShardsAsync(a, b, c);

        a.Kill();
        await TimeAsync("kill -9", () => work.UntilWholeAsync(b, c));

        var d = (await nodes.AddAsync(1))[0];
        await UntilEachHoldsShardsAsync(b, c, d);

        await PauseInATransactionAsync(b, nodes.Database);
        await TimeAsync("a pause", () => work.UntilWholeAsync(c, d));
        b.Signal("CONT");
        Assert.Equal(1, await b.ExitAsync());
        Assert.Contains(b.Lines, line => line.Contains("no longer part of the cluster", StringComparison.Ordinal));

        servers.StopPostgres();
        (await Nodes.SendAsync(c.Client, "GET", "/similar?text=probe")).Problem(503, "PostgreSQL");
        (await Nodes.SendAsync(c.Client, "GET", "/health/ready")).Problem(503, "PostgreSQL");
        servers.RestartPostgres();
        await TimeAsync("a restart of PostgreSQL", () => work.UntilWholeAsync(c, d));

        c.Signal("TERM");
        Assert.Equal(0, await c.ExitAsync());
        await TimeAsync("SIGTERM", () => work.UntilWholeAsync(d));
        await work.FinishAsync(d);
    }

    private static Task UntilEachHoldsShardsAsync(params RealProcess[] nodes) =>
        Nodes.UntilAsync(async () =>
            (await Task.WhenAll(nodes.Select(node => Nodes.HeldAsync(node, "default")))).All(held => held > 0)
        );

    /// <summary>The worst moment: it holds the collection's lock, and no other node can write.</summary>
    private static async Task PauseInATransactionAsync(RealProcess node, string database)
    {
        await Nodes.UntilAsync(async () =>
        {
            _ = Nodes.SendAsync(
                node.Client,
                "POST",
                "/documents/batch",
                Enumerable.Range(0, 500).Select(number => new { id = $"filler {number}", text = "filler" })
            );
            await Task.Delay(Random.Shared.Next(60));
            node.Signal("STOP");
            await Task.Delay(700);
            const string Stuck =
                "SELECT count(*) FROM pg_stat_activity WHERE backend_xid IS NOT NULL AND wait_event = "
                + "'ClientRead' AND state_change < now() - interval '0.4 s'";
            if (Servers.Query(database, Stuck) is not 0L)
            {
                return true;
            }

            node.Signal("CONT");
            return false;
        });
    }

    private async Task TimeAsync(string failure, Func<Task> recover)
    {
        var clock = Stopwatch.StartNew();
        await recover();
        output.WriteLine($"Whole answers {clock.Elapsed.TotalSeconds:0.0} s after {failure}");
    }
}
