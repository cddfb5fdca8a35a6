using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The real service on the large corpus: its start, its memory, and searches over HTTP.</summary>
internal static class ServiceSection
{
    private const int Clients = 16;

    public static void Run(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        var corpus = bench.LargeCorpus;
        var expected = new[] { Workload.Jaccard80, Workload.JaccardTop10 }.ToDictionary(
            workload => workload,
            workload =>
                corpus.Queries.ConvertAll(query =>
                    Timing.DocumentNumbers(workload.Search(corpus.DataFolder.Collection, query, SearchMode.Auto))
                )
        );
        corpus.DataFolder.Close();
        using var emptyFolder = new DataFolder([]);
        emptyFolder.Close();
        var empty = Start(emptyFolder.Folder, settings);
        var full = Start(corpus.DataFolder.Folder, settings);
        var afterKill = Start(corpus.DataFolder.Folder, settings, Path.Combine("index", "seal"));
        var rebuilt = Start(corpus.DataFolder.Folder, settings, Path.Combine("index", "*"));
        var read = Enumerable
            .Range(0, 3)
            .Select(_ => Timing.Seconds(() => BareSqlite.ReadSketches(corpus.DataFolder.Folder)))
            .Order()
            .ElementAt(1);
        Table.Start("Start and memory", "", "To ready, s", "Private MB when ready", "After searches");
        Table.Row("Empty service", empty.Seconds, empty.Ready / 1e6, empty.Searched / 1e6);
        foreach (
            var (name, start) in new[]
            {
                ("after a clean stop", full),
                ("after a kill", afterKill),
                ("with no saved index", rebuilt),
            }
        )
        {
            Table.Row($"{corpus.Name}, {name}", start.Seconds, start.Ready / 1e6, start.Searched / 1e6);
        }

        Table.Row("Bare read of the sketch table", read, null, null);
        bench.TargetAtMost(
            "Start to ready, less the empty start, in bare reads",
            (full.Seconds - empty.Seconds) / read,
            3
        );
        bench.TargetAtMost(
            "Private bytes a document above the empty service",
            (double)Math.Max(full.Ready - empty.Ready, full.Searched - empty.Searched) / settings.Documents,
            500
        );

        using var service = new ServiceProcess(corpus.DataFolder.Folder);
        Table.Start(
            "Over HTTP, auto",
            "Work",
            "One client, ms",
            $"{Clients} clients, a second",
            "p99, ms",
            "With a writer, a second",
            "p99, ms",
            "Writes a second"
        );
        var medians = expected.ToDictionary(
            entry => entry.Key,
            entry =>
            {
                var timed = Timing.Each(
                    Bodies(entry.Key, settings),
                    settings with
                    {
                        WarmUp = 5 * settings.WarmUp,
                    },
                    body => service.Post("/similar", body)
                );
                var ids = timed.Answers.Select(answer =>
                    JsonElement
                        .Parse(answer)
                        .GetProperty("results")
                        .EnumerateArray()
                        .Select(result => int.Parse(result.GetProperty("id").GetString()!, null))
                );
                Timing.Require(
                    ids.Zip(entry.Value).All(pair => pair.First.SequenceEqual(pair.Second)),
                    "the service answers as the library does"
                );
                return timed.Median;
            }
        );
        foreach (var (workload, median) in medians)
        {
            // Each of the service's connections to SQLite warms up on its own.
            Load(service, workload, settings with { WarmUp = 3 * settings.WarmUp }, withWriter: false);
            var alone = Load(service, workload, settings, withWriter: false);
            var busy = Load(service, workload, settings, withWriter: true);
            Table.Row(workload, median, alone.Rate, alone.P99, busy.Rate, busy.P99, busy.Writes);
            bench.TargetAtLeast(
                $"{workload} over HTTP: times as fast as FAISS in process",
                bench.PeerTime(PeersSection.Faiss, workload) / median,
                workload == Workload.Jaccard80 ? 50 : 5
            );
        }
    }

    private static List<byte[]> Bodies(Workload workload, Settings settings) =>
        [
            .. Enumerable
                .Range(0, settings.Queries)
                .Select(number =>
                    JsonSerializer.SerializeToUtf8Bytes(
                        new { indices = Synthetic.Query(number, settings.Documents), threshold = workload.Threshold }
                    )
                ),
        ];

    /// <summary>Starts the service three times, and returns the start with the median time.</summary>
    /// <param name="folder">The data folder.</param>
    /// <param name="settings">The run's settings.</param>
    /// <param name="lost">A pattern of the files that each start finds missing.</param>
    private static (double Seconds, long Ready, long Searched) Start(
        string folder,
        Settings settings,
        string? lost = null
    )
    {
        List<(double, long, long)> starts = [];
        while (starts.Count < (settings.Quick ? 1 : 3))
        {
            Array.ForEach(lost is null ? [] : Directory.GetFiles(folder, lost), File.Delete);
            using var service = new ServiceProcess(folder);
            var ready = service.PrivateBytes;
            foreach (var body in Bodies(Workload.Jaccard80, settings).Concat(Bodies(Workload.JaccardTop10, settings)))
            {
                service.Post("/similar", body);
            }

            starts.Add((service.StartSeconds, ready, service.PrivateBytes));
            service.Stop();
        }

        return starts.Order().ElementAt(starts.Count / 2);
    }

    /// <summary>The writer stores documents again, unchanged, a hundred at a time and as fast as it can.</summary>
    private static (double Rate, double P99, double Writes) Load(
        ServiceProcess service,
        Workload workload,
        Settings settings,
        bool withWriter
    )
    {
        var bodies = Bodies(workload, settings);
        var times = new ConcurrentBag<double>();
        var duration = 7 * settings.WarmUp;
        var batches = Enumerable
            .Range(0, settings.Documents / 50)
            .Chunk(100)
            .Select(numbers =>
                JsonSerializer.SerializeToUtf8Bytes(
                    numbers.Select(number => new
                    {
                        id = number,
                        indices = Synthetic.Document(number),
                        metadata = new { half = Synthetic.Half(number), hundredth = Synthetic.Hundredth(number) },
                    })
                )
            )
            .ToList();
        var clock = Stopwatch.StartNew();
        var written = 0;
        Task.WaitAll([
            .. Enumerable.Range(0, Clients).Select(client => RepeatAsync("/similar", bodies, client * 17, times.Add)),
            withWriter ? RepeatAsync("/documents/batch", batches, 0, _ => written += 100) : Task.CompletedTask,
        ]);
        return (
            times.Count / clock.Elapsed.TotalSeconds,
            new Timed<int>([], [.. times]).Percentile(0.99),
            written / clock.Elapsed.TotalSeconds
        );

        async Task RepeatAsync(string target, List<byte[]> all, int next, Action<double> recordMilliseconds)
        {
            do
            {
                var started = Stopwatch.GetTimestamp();
                var body = new ByteArrayContent(all[next % all.Count]);
                next++;
                using var response = await service.Client.PostAsync(target, body);
                response.EnsureSuccessStatusCode();
                recordMilliseconds(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            } while (clock.Elapsed < duration);
        }
    }
}
