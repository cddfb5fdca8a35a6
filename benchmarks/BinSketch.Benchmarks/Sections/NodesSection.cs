using System.Diagnostics;
using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// Clusters of one, two and three nodes beside single-node mode. All share this machine with PostgreSQL and the
/// client.
/// </summary>
internal static class NodesSection
{
    private static readonly string Seed = $"BinSketch:DefaultCollection:Seed={Corpus.Seed}";
    private static readonly (Workload Workload, string Mode)[] Searches =
    [
        (Workload.Jaccard80, "auto"),
        (Workload.Jaccard50, "auto"),
        (Workload.JaccardTop10, "estimate"),
        (Workload.JaccardTop10, "auto"),
    ];

    public static void Run(BenchmarkRun bench)
    {
        if (Servers.Missing is { } reason)
        {
            Console.WriteLine($"\nThe cluster is not measured. {reason}");
            return;
        }

        var settings = bench.Settings;
        var batches = Enumerable
            .Range(0, settings.Documents)
            .Chunk(5000)
            .AsParallel()
            .AsOrdered()
            .Select(numbers =>
                JsonSerializer.SerializeToUtf8Bytes(numbers.Select(id => new { id, indices = Synthetic.Document(id) }))
            )
            .ToList();
        using var servers = new Servers();
        using var single = new DataFolder([]);
        using var scratch = new DataFolder([]);
        single.Close();
        var database = servers.CreateDatabase();
        ServiceProcess StartNode(int nodes) =>
            new(scratch.Folder, [.. Servers.NodeSettings(database), Seed, $"BinSketch:Cluster:MinNodes={nodes}"]);

        Table.Start(
            $"Storing {settings.Documents:N0} documents",
            "",
            "Empty: to ready, s",
            "Empty: private MB",
            "Documents a second",
            "Single writes, ms",
            "Single writes a second, 16 clients",
            "Disk, bytes each"
        );
        Fill("Single-node mode", new(single.Folder), batches, settings, () =>
            new DirectoryInfo(single.Folder).GetFiles().Sum(file => file.Length)
        );
        Fill("Cluster of 1", StartNode(1), batches, settings, () =>
            (long)Servers.Query(database, "SELECT pg_database_size(current_database())")!
        );
        Servers.Query(database, "VACUUM ANALYZE");
        Servers.Query(database, "CHECKPOINT");

        Table.Start(
            "Nodes, over HTTP: ms",
            [
                "",
                "To ready, s",
                "Index MB, all nodes",
                "Private MB of each node",
                .. Searches.Select(search => $"{search.Workload}, {search.Mode}"),
            ]
        );
        var expected = Measure("Single-node mode", [new(single.Folder)], settings);
        foreach (var count in settings.Quick ? [2] : new[] { 1, 2, 3 })
        {
            var starting = Enumerable
                .Range(0, count)
                .Select(_ => Task.Factory.StartNew(() => StartNode(count), TaskCreationOptions.LongRunning));
            Timing.Require(
                Measure($"Cluster of {count}", Task.WhenAll(starting).Result, settings).SequenceEqual(expected),
                "the answers equal those of one node"
            );
        }
    }

    private static void Fill(
        string name,
        ServiceProcess service,
        List<byte[]> batches,
        Settings settings,
        Func<long> diskBytes
    )
    {
        using var _ = service;
        var empty = service.PrivateBytes;
        var seconds = Timing.Seconds(() => batches.ForEach(batch => service.Post("/documents/batch", batch)));
        var singleWrites = Enumerable
            .Range(0, settings.Queries)
            .Select(id => JsonSerializer.SerializeToUtf8Bytes(new { id, indices = Synthetic.Document(id) }))
            .ToList();
        var singleWriteMs = Timing.Each(singleWrites, settings, body => service.Post("/documents", body)).Median;
        var sharedRate = WriteFromManyClientsAsync(service, singleWrites, 5 * settings.WarmUp).Result;
        service.Stop();
        Table.Row(
            name,
            service.StartSeconds,
            empty / 1e6,
            settings.Documents / seconds,
            singleWriteMs,
            sharedRate,
            (double)diskBytes() / settings.Documents
        );
    }

    /// <summary>Returns the writes a second.</summary>
    private static async Task<double> WriteFromManyClientsAsync(
        ServiceProcess service,
        List<byte[]> bodies,
        TimeSpan duration
    )
    {
        const int Clients = 16;
        var sent = 0;
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => WriteAsync()));
        return sent / clock.Elapsed.TotalSeconds;

        async Task WriteAsync()
        {
            while (clock.Elapsed < duration)
            {
                using var body = new ByteArrayContent(bodies[Interlocked.Increment(ref sent) % bodies.Count]);
                using var reply = await service.Client.PostAsync("/documents", body);
                reply.EnsureSuccessStatusCode();
            }
        }
    }

    private static Timed<string> TimeSearches(
        ServiceProcess node,
        (Workload Workload, string Mode) search,
        Settings settings
    )
    {
        var bodies = Enumerable
            .Range(0, settings.Queries)
            .Select(number => new
            {
                indices = Synthetic.Query(number, settings.Documents),
                threshold = search.Workload.Threshold,
                mode = search.Mode,
            })
            .Select(body => JsonSerializer.SerializeToUtf8Bytes(body))
            .ToList();
        var warmUp = (search == Searches[0] ? 15 : 5) * settings.WarmUp;
        return Timing.Each(bodies, settings with { WarmUp = warmUp }, body =>
            JsonElement.Parse(node.Post("/similar", body)).GetProperty("results").GetRawText()
        );
    }

    /// <summary>Returns the results that must be the same in every mode.</summary>
    private static List<string> Measure(string name, ServiceProcess[] nodes, Settings settings)
    {
        try
        {
            // Shards settle on their nodes within a few seconds.
            Thread.Sleep(nodes.Length > 1 ? 20 * settings.WarmUp : TimeSpan.Zero);
            var timed = Array.ConvertAll(Searches, search => TimeSearches(nodes[0], search, settings));
            var index = JsonElement
                .Parse(nodes[0].Client.GetStringAsync("/collections/default").Result)
                .GetProperty("memoryBytes")
                .GetInt64();
            var memory = string.Join(", ", nodes.Select(node => Table.Format(node.PrivateBytes / 1e6)));
            Table.Row([
                name,
                nodes.Max(node => node.StartSeconds),
                index / 1e6,
                memory,
                .. timed.Select(object (search) => search.Median),
            ]);
            return [.. timed.SelectMany(search => search.Answers)];
        }
        finally
        {
            Parallel.ForEach(nodes, node => node.Stop());
            Array.ForEach(nodes, node => node.Dispose());
        }
    }
}
