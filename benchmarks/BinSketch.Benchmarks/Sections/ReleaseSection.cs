using System.Security.Cryptography;
using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// This build beside the released one: the same requests and commands, with equal answers. The two builds alternate, so
/// that a change in the machine's speed meets both.
/// </summary>
internal sealed class ReleaseSection(BenchmarkRun bench, string releasedBuild)
{
    private const int Rounds = 3;
    private const double MaxSlowdown = 1.05;

    private static readonly (string Measure, double? Threshold, string Mode)[] Searches =
    [
        ("jaccard", null, "auto"),
        ("jaccard", 0.8, "auto"),
        ("jaccard", 0.5, "auto"),
        ("cosine", 0.8, "auto"),
        ("containment", 0.8, "auto"),
        ("innerProduct", 70, "auto"),
        ("hamming", 20, "auto"),
        ("jaccard", 0.8, "estimate"),
        ("jaccard", null, "estimate"),
    ];

    /// <summary>The folders of the released build and of this one. Work is given an index into them.</summary>
    private readonly string[] _builds = [releasedBuild, AppContext.BaseDirectory];

    private Settings Settings => bench.Settings;

    public static void Run(BenchmarkRun bench)
    {
        if (bench.Settings.Released is not { } releasedBuild)
        {
            Console.Error.WriteLine("Left out: the released build. Name its folder with --released.");
            return;
        }

        bench.ReleaseLargeCorpus();
        Table.Start("Beside the release", "Work", "Released, ms", "Now, ms", "Times as long");
        var section = new ReleaseSection(bench, releasedBuild);
        section.CompareServices();
        section.CompareTools();
    }

    private static string HashOf(byte[] content) => Convert.ToHexString(SHA256.HashData(content));

    private static byte[] SearchBody(ulong[] indices, string measure, double? threshold, string mode) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                indices,
                measure,
                threshold,
                mode,
            }
        );

    private static Trial RunSearch(ServiceProcess service, byte[] body)
    {
        var (answer, seconds) = Timing.Once(() => service.Post("/similar", body));
        return new(seconds, JsonElement.Parse(answer).GetProperty("results").GetRawText());
    }

    private static Trial RunJob(ServiceProcess service, string route, double threshold)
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
        return new(seconds, HashOf(service.Client.GetByteArrayAsync($"{job}/result?format=csv").Result));
    }

    private void CompareServices()
    {
        var batches = ParallelEnumerable
            .Range(0, Settings.Documents)
            .AsOrdered()
            .Select(id => new { id, indices = Synthetic.Document(id) })
            .AsEnumerable()
            .Chunk(5000)
            .Select(batch => JsonSerializer.SerializeToUtf8Bytes(batch))
            .ToList();
        using var folder = new TempFolder();
        Compare("Ingest in batches", Rounds, (build, _) =>
        {
            Directory.CreateDirectory(folder[$"{build}"]).Delete(recursive: true);
            using var service = Start(build);
            var seconds = Timing.Seconds(() => batches.ForEach(batch => service.Post("/documents/batch", batch)));
            service.Stop();
            return new(seconds);
        });
        Compare("Ready after a clean stop", 3 * Rounds, (build, _) =>
        {
            using var service = Start(build);
            service.Stop();
            return new(service.StartSeconds);
        });

        using var released = Start(0);
        using var current = Start(1);
        ServiceProcess[] services = [released, current];
        CompareSearches(services);
        Compare("All duplicates at 0.8", Rounds, (build, _) => RunJob(services[build], "/duplicates", 0.8));
        Compare("All pairs at 0.5", Rounds, (build, _) => RunJob(services[build], "/pairs", 0.5));

        ServiceProcess Start(int build) =>
            new(folder[$"{build}"], [$"BinSketch:DefaultCollection:Seed={Corpus.Seed}"], _builds[build]);
    }

    private void CompareSearches(ServiceProcess[] services)
    {
        var queries = Enumerable
            .Range(0, Settings.Queries)
            .Select(n => Synthetic.Query(n, Settings.Documents))
            .ToList();
        foreach (var (index, (measure, threshold, mode)) in Searches.Index())
        {
            var bodies = queries.ConvertAll(query => SearchBody(query, measure, threshold, mode));
            var warming = Settings with { WarmUp = (index == 0 ? 10 : 3) * Settings.WarmUp };
            foreach (var service in services)
            {
                Timing.Each(bodies, warming, body => service.Post("/similar", body));
            }

            var work = $"{measure} {(threshold is null ? "top 10" : threshold)}, {mode}";
            Compare(work, Rounds * bodies.Count, (build, round) =>
                RunSearch(services[build], bodies[round % bodies.Count])
            );
        }
    }

    private void CompareTools()
    {
        using var folder = new TempFolder();
        var pages = folder["pages.jsonl"];
        using (var file = File.Create(pages))
        {
            Enumerable.Range(0, Settings.Documents / 2).ToList().ForEach(page => file.Write(WebPages.LineOf(page)));
        }

        var nearCopies = folder["near-copies.dat"];
        var sets = Enumerable.Range(0, Settings.Documents / 50).Select(DuplicatesSection.NearCopy);
        File.WriteAllLines(nearCopies, sets.Select(set => string.Join(' ', set)));

        CompareTool("dedup of pages", "dedup", pages, "--threshold=0.8", "--shingle=5", "--groups");
        CompareTool("dedup of near-copies", "dedup", nearCopies, "--threshold=0.8", "--linkage=connected", "--groups");
        if (Settings.Data is { } data)
        {
            var molecules = Path.Join(data, "molecules.dat.gz");
            CompareTool("dedup of molecules", "dedup", molecules, "--threshold=0.5", "--groups");
            CompareTool("knn of molecules", "knn", molecules, "--output");
            CompareTool("cluster of molecules", "cluster", molecules, "--k=20", "--output");
            CompareTool(
                "classify of mushrooms",
                "classify",
                Path.Join(data, "mushrooms.csv"),
                "--label-column=type",
                "--output"
            );
        }

        // The last argument is the option that takes the result's path.
        void CompareTool(string work, params string[] arguments) => Compare(work, Rounds, (build, _) =>
            {
                var run = ToolRun.Of(_builds[build], [.. arguments, folder["result.csv"]]);
                return new(run.Seconds, HashOf(File.ReadAllBytes(folder["result.csv"])));
            });
    }

    /// <summary>Runs some work on both builds in each round, and reports the median of each build.</summary>
    private void Compare(string work, int rounds, Func<int, int, Trial> run)
    {
        List<double>[] milliseconds =
        [
            [],
            [],
        ];
        for (var round = 0; round < rounds; round++)
        {
            var firstBuild = round % 2;
            var first = run(firstBuild, round);
            var second = run(1 - firstBuild, round);
            Timing.Require(first.Answer == second.Answer, $"the answers equal the release's for: {work}");
            milliseconds[firstBuild].Add(1000 * first.Seconds);
            milliseconds[1 - firstBuild].Add(1000 * second.Seconds);
        }

        var medians = Array.ConvertAll(milliseconds, times => times.Order().ElementAt(rounds / 2));
        Table.Row(work, medians[0], medians[1], medians[1] / medians[0]);
        bench.TargetAtMost($"{work}: times as long as the release", medians[1] / medians[0], MaxSlowdown);
    }

    private readonly record struct Trial(double Seconds, string Answer = "");
}
