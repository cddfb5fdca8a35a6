using System.Security.Cryptography;
using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>This build beside the released one: the same requests to each one's service, with equal answers.</summary>
internal sealed class ReleaseSection(Settings settings, string build)
{
    private const string Ingest = "Ingest in batches";
    private const string Ready = "Ready after a clean stop";
    private const string Duplicates = "All duplicates at 0.8";
    private const string Pairs = "All pairs at 0.5";
    private const string MoleculePairs = "All pairs at 0.5, molecules";

    /// <summary>The searches that the release answers quickly and in full.</summary>
    private static readonly (string Measure, double? Threshold, string Mode)[] Searches =
    [
        ("jaccard", 0.8, "auto"),
        ("jaccard", 0.5, "auto"),
        ("cosine", 0.8, "auto"),
        ("containment", 0.8, "auto"),
        ("innerProduct", 70, "auto"),
        ("hamming", 20, "auto"),
        ("jaccard", 0.8, "estimate"),
        ("jaccard", null, "estimate"),
    ];

    private static readonly Dictionary<string, double> Targets = new()
    {
        [Ingest] = 0.8,
        [Ready] = 2,
        [Duplicates] = 6,
        [Pairs] = 2,
        [MoleculePairs] = 2,
    };

    private readonly OrderedDictionary<string, (double Seconds, string Answer)> _figures = [];

    public static void Run(BenchmarkRun bench)
    {
        if (bench.Settings.Released is not { } releasedBuild)
        {
            Console.Error.WriteLine("Left out: the released build. Name its folder with --released.");
            return;
        }

        bench.ReleaseLargeCorpus();
        var released = new ReleaseSection(bench.Settings, releasedBuild).Measure();
        var current = new ReleaseSection(bench.Settings, AppContext.BaseDirectory).Measure();
        Table.Start("Beside the release, over HTTP", "Work", "Released, ms", "Now, ms", "Times as fast");
        foreach (var (work, now) in current)
        {
            var then = released[work];
            Timing.Require(then.Answer == now.Answer, $"the answers equal the release's for: {work}");
            Table.Row(work, 1000 * then.Seconds, 1000 * now.Seconds, then.Seconds / now.Seconds);
            bench.TargetAtLeast(
                $"{work}: times as fast as the release",
                then.Seconds / now.Seconds,
                Targets.GetValueOrDefault(work, 1)
            );
        }
    }

    private static List<byte[]> Batches(IEnumerable<ulong[]> sets) =>
        [
            .. sets.Select((indices, id) => new { id, indices })
                .Chunk(5000)
                .Select(batch => JsonSerializer.SerializeToUtf8Bytes(batch)),
        ];

    private OrderedDictionary<string, (double Seconds, string Answer)> Measure()
    {
        var batches = Batches(
            ParallelEnumerable.Range(0, settings.Documents).AsOrdered().Select(Synthetic.Document).AsEnumerable()
        );
        using var folder = new TempFolder();
        using (var service = Start(folder["synthetic"]))
        {
            _figures[Ingest] = (Timing.Seconds(() => Store(service, batches)), "");
            service.Stop();
        }

        _figures[Ready] = (
            Enumerable.Range(0, 3).Select(_ => StartSeconds(folder["synthetic"])).Order().ElementAt(1),
            ""
        );
        using (var service = Start(folder["synthetic"]))
        {
            Array.ForEach(Searches, search => TimeSearch(service, search));
            TimeJob(service, Duplicates, "/duplicates", 0.8);
            TimeJob(service, Pairs, "/pairs", 0.5);
        }

        if (RealData.Read(settings, "molecules.dat.gz") is { } molecules)
        {
            using var service = Start(folder["molecules"]);
            Store(service, Batches(molecules.Select(document => document.Content.Indices!)));
            TimeJob(service, MoleculePairs, "/pairs", 0.5);
        }

        return _figures;

        static void Store(ServiceProcess service, List<byte[]> all) =>
            all.ForEach(batch => service.Post("/documents/batch", batch));
    }

    private ServiceProcess Start(string folder) =>
        new(folder, [$"BinSketch:DefaultCollection:Seed={Corpus.Seed}"], build);

    private double StartSeconds(string folder)
    {
        using var service = Start(folder);
        service.Stop();
        return service.StartSeconds;
    }

    private void TimeSearch(ServiceProcess service, (string Measure, double? Threshold, string Mode) search)
    {
        var (measure, threshold, mode) = search;
        var bodies = Enumerable
            .Range(0, settings.Queries)
            .Select(number => new
            {
                indices = Synthetic.Query(number, settings.Documents),
                measure,
                threshold,
                mode,
            })
            .Select(body => JsonSerializer.SerializeToUtf8Bytes(body))
            .ToList();
        var warmUp = (search == Searches[0] ? 10 : 3) * settings.WarmUp;
        var timed = Timing.Each(bodies, settings with { WarmUp = warmUp }, body => service.Post("/similar", body));
        var results = timed.Answers.Select(answer => JsonElement.Parse(answer).GetProperty("results").GetRawText());
        _figures[$"{measure} {(threshold is null ? "top 10" : threshold)}, {mode}"] = (
            timed.Median / 1000,
            string.Concat(results)
        );
    }

    private void TimeJob(ServiceProcess service, string work, string route, double threshold)
    {
        var (job, seconds) = Timing.Once(() =>
        {
            var state = JsonElement.Parse(service.Post(route, JsonSerializer.SerializeToUtf8Bytes(new { threshold })));
            var path = $"/jobs/{state.GetProperty("id")}";
            while (state.GetProperty("state").GetString() is "queued" or "running")
            {
                Thread.Sleep(25);
                state = JsonElement.Parse(service.Client.GetStringAsync(path).Result);
            }

            return path;
        });
        var result = service.Client.GetByteArrayAsync($"{job}/result?format=csv").Result;
        _figures[work] = (seconds, Convert.ToHexString(SHA256.HashData(result)));
    }
}
