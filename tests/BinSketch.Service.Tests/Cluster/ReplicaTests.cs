using System.Diagnostics;
using System.Net;
using BinSketch.Cluster.Shards;
using BinSketch.Service.Tests.Harness;
using Orleans.Runtime;

namespace BinSketch.Service.Tests.Cluster;

[Collection(nameof(Nodes))]
public sealed class ReplicaTests(ITestOutputHelper output)
{
    private const int Documents = 600;

    /// <summary>The slowest search is printed and not asserted, as it depends on the machine's load.</summary>
    [Fact]
    public async Task TwoCopies_ThroughAKillAFreezeAndARollingRestart_FailNoSearch()
    {
        using var nodes = new Nodes(SharedServers.Get(), "BinSketch:Cluster:Replicas=2");
        var first = await nodes.AddAsync(3);
        var steady = first[0];
        var batch = Enumerable.Range(0, Documents).Select(id => new { id, text = "a" });
        (await Nodes.SendAsync(steady.Client, "POST", "/documents/batch", batch)).Success();
        await UntilSettledAsync(first);
        using var stop = new CancellationTokenSource();
        var searches = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => SearchAsync(steady, stop.Token)));

        first[1].Kill();
        var second = (await nodes.AddAsync(1))[0];
        await UntilSettledAsync(steady, first[2], second);

        first[2].Signal("STOP");
        await UntilSettledAsync(steady, second);

        var third = (await nodes.AddAsync(1))[0];
        second.Signal("TERM");
        Assert.Equal(0, await second.ExitAsync());
        await UntilSettledAsync(steady, third);

        await stop.CancelAsync();
        var times = (await searches).SelectMany(some => some).ToList();
        output.WriteLine($"The slowest of {times.Count} searches took {times.Max().TotalSeconds:0.00} s");
    }

    [Theory]
    [InlineData(12, 3, 1)]
    [InlineData(12, 5, 2)]
    [InlineData(128, 8, 3)]
    [InlineData(4, 2, 3)]
    public void Placement_OfAnyShards_IsEvenOnDistinctNodesAndOutlastsARestart(int shards, int nodes, int replicas)
    {
        long[] keys = [.. Enumerable.Range(1, shards).Select(key => (long)key)];
        SiloAddress[] Nodes(int generation) =>
            [.. Enumerable.Range(1, nodes).Select(port => SiloAddress.New(IPAddress.Loopback, port, generation))];

        var owners = Placement.Assign(keys, Nodes(1), replicas);

        Assert.All(owners, copies => Assert.Equal(Math.Min(replicas, nodes), copies.Distinct().Count()));
        var loads = Array.ConvertAll(Nodes(1), node => owners.Count(copies => copies.Contains(node)));
        Assert.InRange(loads.Max() - loads.Min(), 0, replicas);
        Assert.Equal(
            owners.SelectMany(copies => copies).Select(node => node.Endpoint),
            Placement
                .Assign(keys, [.. Nodes(2).Reverse()], replicas)
                .SelectMany(copies => copies)
                .Select(node => node.Endpoint)
        );
    }

    /// <summary>Waits until these nodes hold exactly two copies of every document, and each holds some.</summary>
    private static Task UntilSettledAsync(params RealProcess[] nodes) =>
        Nodes.UntilAsync(async () =>
        {
            var held = await Task.WhenAll(nodes.Select(node => Nodes.HeldAsync(node, "default")));
            return held.Sum() == 2 * Documents && held.Min() > 0;
        });

    private static async Task<List<TimeSpan>> SearchAsync(RealProcess node, CancellationToken stop)
    {
        List<TimeSpan> times = [];
        while (!stop.IsCancellationRequested)
        {
            var started = Stopwatch.GetTimestamp();
            var reply = await Nodes.SendAsync(node.Client, "GET", "/similar?text=a&threshold=1");
            times.Add(Stopwatch.GetElapsedTime(started));
            Assert.Equal(Documents, reply.Success().Items("results").Length);
            await Task.Delay(20, CancellationToken.None);
        }

        return times;
    }
}
