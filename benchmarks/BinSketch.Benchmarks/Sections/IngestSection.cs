using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>Durable writes into an empty service: in batches beside bare SQLite, and from files.</summary>
internal static class IngestSection
{
    private const int BatchSize = 5000;

    public static void Run(BenchmarkRun bench)
    {
        var documents = bench.Settings.Documents;
        var batches = Enumerable
            .Range(0, documents)
            .Chunk(BatchSize)
            .AsParallel()
            .AsOrdered()
            .Select(numbers =>
                Array.ConvertAll(numbers, number => new { id = $"{number}", indices = Synthetic.Document(number) })
            )
            .ToList();
        var bodies = batches.ConvertAll(batch => JsonSerializer.SerializeToUtf8Bytes(batch));

        double bareRate;
        using (var data = new DataFolder([]))
        {
            var prepared = batches.ConvertAll(batch =>
                data.Collection.Sketcher.Prepare([
                    .. batch.Select(entry => new Document(entry.id, Content.FromIndices(entry.indices))),
                ])
            );
            bareRate = documents / Timing.Seconds(() => BareSqlite.Insert(data.Folder, prepared));
        }

        Table.Start($"Ingest in batches of {BatchSize:N0}", "", "Documents a second", "Share of bare SQLite");
        Table.Row("Bare SQLite", bareRate, 1.0);
        foreach (var clients in new[] { 1, 2 })
        {
            void Send(ServiceProcess service, int client)
            {
                for (var batch = client; batch < bodies.Count; batch += clients)
                {
                    service.Post("/documents/batch", bodies[batch]);
                }
            }

            var run = MeasureWrites(documents, service => Parallel.For(0, clients, client => Send(service, client)));
            var rate = documents / run.Seconds;
            Table.Row(clients == 1 ? "Over HTTP, one client" : "Over HTTP, two clients", rate, rate / bareRate);
            bench.TargetAtLeast($"Ingest over HTTP from {clients}: share of bare SQLite", rate / bareRate, 0.5);
        }

        Table.Start(
            "Import of JSON Lines",
            "Documents",
            "File, MB",
            "Seconds",
            "Peak private MB above the idle service",
            "Of which the index"
        );
        foreach (var count in new[] { documents / 10, documents })
        {
            using var file = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16,
                FileOptions.DeleteOnClose
            );
            foreach (var entry in batches.SelectMany(batch => batch).Take(count))
            {
                file.Write([.. JsonSerializer.SerializeToUtf8Bytes(entry), (byte)'\n']);
            }

            var megabytes = file.Length / 1e6;
            file.Position = 0;
            var (seconds, peak, index) = MeasureWrites(count, service =>
                service.Post("/imports", new StreamContent(file))
            );
            Table.Row(count, megabytes, seconds, peak / 1e6, index / 1e6);
        }
    }

    /// <summary>
    /// Times writes to a fresh service, watches its memory, and checks that it then holds the documents.
    /// </summary>
    private static (double Seconds, long PeakBytes, long IndexBytes) MeasureWrites(
        int documents,
        Action<ServiceProcess> write
    )
    {
        using var data = new DataFolder([]);
        data.Close();
        using var service = new ServiceProcess(data.Folder);
        var idle = service.PrivateBytes;
        var peak = 0L;
        var writing = Task.Run(() => Timing.Seconds(() => write(service)));
        while (!writing.Wait(50))
        {
            peak = Math.Max(peak, service.PrivateBytes - idle);
        }

        var collection = JsonElement.Parse(service.Client.GetStringAsync("/collections/default").Result);
        Timing.Require(collection.GetProperty("documents").GetInt32() == documents, "every document is stored");
        return (writing.Result, peak, collection.GetProperty("memoryBytes").GetInt64());
    }
}
