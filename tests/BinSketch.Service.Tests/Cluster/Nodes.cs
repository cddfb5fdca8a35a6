using System.Globalization;
using System.Net.Http.Json;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

/// <summary>Real processes on one database.</summary>
internal sealed class Nodes(Servers servers, params string[] settings) : IDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("binsketch-");
    private volatile RealProcess[] _all = [];
    private int _started;

    public string Database { get; } = servers.CreateDatabase();

    /// <summary>All that were started, dead or alive.</summary>
    public RealProcess[] All => _all;

    public string FolderOf(int node) => Path.Combine(_data.FullName, $"{node}");

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
        {
            await Task.Delay(100, timeout.Token);
        }
    }

    /// <summary>The documents of a collection in a node's own memory.</summary>
    public static async Task<long> HeldAsync(RealProcess node, string collection) =>
        (await node.Client.GetStringAsync("/metrics"))
            .Split('\n')
            .Where(line =>
                line.StartsWith("binsketch_documents{", StringComparison.Ordinal)
                && line.Contains($"\"{collection}\"", StringComparison.Ordinal)
            )
            .Sum(line => long.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));

    public static async Task<Reply> SendAsync(HttpClient client, string method, string target, object? body = null)
    {
        using var request = new HttpRequestMessage(new(method), target)
        {
            Content = body switch
            {
                null => null,
                string text => new StringContent(text),
                _ => JsonContent.Create(body),
            },
        };
        using var response = await client.SendAsync(request);
        Assert.True(
            (int)response.StatusCode != 503 || response.Headers.RetryAfter is not null,
            "A 503 says when to try again."
        );
        return new(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Content.Headers.ContentType?.MediaType,
            response.Headers.Location?.OriginalString
        );
    }

    /// <summary>Starts them all at once.</summary>
    public async Task<RealProcess[]> AddAsync(int count)
    {
        RealProcess[] added =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new RealProcess(
                    FolderOf(_started++),
                    [.. Servers.NodeSettings(Database), "Serilog:MinimumLevel:Default=Warning", .. settings]
                )),
        ];
        try
        {
            return await Task.WhenAll(added.Select(node => node.ReadyAsync()));
        }
        finally
        {
            _all = [.. _all, .. added];
        }
    }

    public void Dispose()
    {
        foreach (var (number, node) in _all.Index())
        {
            var log = node
                .Lines.Where(line => !line.StartsWith(' ') && !line.Contains("/health/", StringComparison.Ordinal))
                .TakeLast(20);
            TestContext.Current.TestOutputHelper?.WriteLine($"Node {number}:\n{string.Join('\n', log)}");
            node.Dispose();
        }

        _data.Delete(recursive: true);
    }
}

/// <summary>Nodes declare a starved neighbour dead, so these tests have the machine to themselves.</summary>
[CollectionDefinition(nameof(Nodes), DisableParallelization = true)]
public sealed class NodesCollection;
