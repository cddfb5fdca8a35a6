using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

/// <summary>
/// Concurrent writers and searchers. Each batch replaces its writer's "standing" documents, which lie in all shards,
/// and adds one new document. Each search is checked against the batches acknowledged before it. A client moves to the
/// next node when its own fails.
/// </summary>
internal sealed class Workload : IDisposable
{
    private const int Writers = 3;
    private const int Standing = 60;

    private readonly Nodes _nodes;
    private readonly int[] _acknowledged = new int[Writers];
    private readonly Task[] _clients;
    private volatile bool _ended;

    public Workload(Nodes nodes)
    {
        _nodes = nodes;
        _clients =
        [
            .. Enumerable
                .Range(0, Writers)
                .SelectMany(writer =>
                    new[] { RepeatAsync(writer, WriteAsync, writer), RepeatAsync(writer, CheckAsync, writer + 1) }
                ),
        ];
    }

    /// <summary>Waits until each of these nodes takes a write and gives whole answers.</summary>
    public async Task UntilWholeAsync(params RealProcess[] nodes)
    {
        foreach (var node in nodes)
        {
            await Nodes.UntilAsync(async () =>
            {
                await Task.WhenAll(_clients.Where(client => client.IsFaulted));
                return await TrySendAsync(node.Client, "POST", "/documents", new { id = "probe", text = "probe" })
                        is not null
                    && await CheckAsync(node.Client, 0);
            });
        }
    }

    /// <summary>Ends the work, and checks that every acknowledged batch is there.</summary>
    public async Task FinishAsync(RealProcess node)
    {
        Dispose();
        await Task.WhenAll(_clients);
        for (var writer = 0; writer < Writers; writer++)
        {
            JsonElement? added = null;
            await Nodes.UntilAsync(async () =>
            {
                if (!await CheckAsync(node.Client, writer))
                {
                    return false;
                }

                added = await FindAsync(node.Client, $"added {writer}");
                return added is not null;
            });
            Assert.NotEqual(0, _acknowledged[writer]);
            Assert.Empty(
                Enumerable
                    .Range(1, _acknowledged[writer])
                    .Select(version => $"{writer}-v{version}")
                    .Except(added!.Value.Items("results").Select(result => result.Text("id")))
            );
        }
    }

    public void Dispose() => _ended = true;

    /// <summary>Null if the node is gone or says 503. Any other error fails the test.</summary>
    private static async Task<JsonElement?> TrySendAsync(
        HttpClient node,
        string method,
        string target,
        object? body = null
    )
    {
        try
        {
            return await Nodes.SendAsync(node, method, target, body) is { Status: not 503 } reply
                ? reply.Success()
                : null;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    private static Task<JsonElement?> FindAsync(HttpClient node, string token) =>
        TrySendAsync(node, "GET", $"/similar?measure=containment&threshold=1&k=100000&tokens={token}");

    private async Task RepeatAsync(int writer, Func<HttpClient, int, Task<bool>> act, int node)
    {
        while (!_ended)
        {
            var answered = await act(_nodes.All[node % _nodes.All.Length].Client, writer);
            if (!answered)
            {
                node++;
            }

            await Task.Delay(30);
        }
    }

    private async Task<bool> WriteAsync(HttpClient node, int writer)
    {
        var version = _acknowledged[writer] + 1;
        var batch = Enumerable
            .Range(0, Standing)
            .Select(
                object (number) =>
                    new
                    {
                        id = $"{writer}-{number}",
                        tokens = new[] { $"standing {writer}", $"version {version}" },
                        metadata = new { version },
                    }
            )
            .Append(new { id = $"{writer}-v{version}", tokens = new[] { $"added {writer}" } });
        if (await TrySendAsync(node, "POST", "/documents/batch", batch) is null)
        {
            return false;
        }

        Volatile.Write(ref _acknowledged[writer], version);
        return true;
    }

    /// <summary>
    /// Asserts that a search finds all of the writer's standing documents, from a single batch that is no older than
    /// the last acknowledged one. Returns false if the node did not answer.
    /// </summary>
    private async Task<bool> CheckAsync(HttpClient node, int writer)
    {
        var acknowledged = Volatile.Read(ref _acknowledged[writer]);
        if (await FindAsync(node, $"standing {writer}") is not { } answer)
        {
            return false;
        }

        var versions = Array.ConvertAll(answer.Items("results"), result =>
            result.GetProperty("metadata").Number("version")
        );
        if (acknowledged > 0 || versions.Length > 0)
        {
            Assert.Equal(Standing, versions.Length);
            Assert.InRange(Assert.Single(versions.Distinct()), acknowledged, double.MaxValue);
        }

        return true;
    }
}
