using System.Globalization;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// The tool's dedup from file to file, beside datasketch, with every result judged.
/// </summary>
internal static class CorpusSection
{
    private const double Threshold = 0.8;
    private const int Shingle = 5;

    private static readonly string[] Options = ["--threshold", "0.8", "--shingle", $"{Shingle}"];

    public static void Run(BenchmarkRun bench)
    {
        bench.ReleaseLargeCorpus();
        var settings = bench.Settings;
        var pages = settings.Documents / 2;
        Table.Start(
            $"dedup, {Shingle}-word shingles at Jaccard ≥ {Threshold}",
            "Data",
            "Tool",
            "Cores",
            "Seconds",
            "Peak MB",
            "Dropped",
            "Recall",
            "Precision"
        );

        var small = OnPages(settings, pages, shards: 1, withPeers: true);

        bench.TargetAtLeast("dedup: times as fast as datasketch", small.Datasketch / small.Ours.Seconds, 20);
        var large = OnPages(settings, 10 * pages, shards: 10, withPeers: false);
        bench.TargetAtMost(
            "dedup of ten times the pages: growth of the time",
            large.Ours.Seconds / small.Ours.Seconds,
            13
        );
        bench.TargetAtMost("dedup of ten times the pages: peak GB", large.Ours.PeakBytes / 1e9, 1.7);

        foreach (var (name, file) in new[] { ("Licences", "spdx.jsonl.gz"), ("Tang poems", "tang.jsonl.gz") })
        {
            if (RealData.Read(settings, file) is { } documents)
            {
                Compare(settings, name, Path.Combine(settings.Data!, file), DroppedTexts(documents), withPeers: true);
            }
        }
    }

    private static Figures OnPages(Settings settings, int pages, int shards, bool withPeers)
    {
        using var folder = new TempFolder();
        var perShard = pages / shards;
        for (var shard = 0; shard < shards; shard++)
        {
            using var file = File.Create(folder[$"{shard}.jsonl"], 1 << 20);
            foreach (var numbers in Enumerable.Range(shard * perShard, perShard).Chunk(10_000))
            {
                Array.ForEach([.. numbers.AsParallel().AsOrdered().Select(WebPages.LineOf)], line => file.Write(line));
            }

            file.Flush(flushToDisk: true);
        }

        var source = shards == 1 ? folder["0.jsonl"] : folder.Root;
        return Compare(settings, $"{pages:N0} pages", source, DroppedPages(pages), withPeers);
    }

    private static Figures Compare(Settings settings, string name, string source, HashSet<int> truth, bool withPeers)
    {
        using var folder = new TempFolder();
        var ours = Dedup();

        var datasketch = double.NaN;
        string[] arguments = ["0.8", $"{Shingle}", folder["kept.jsonl"], source];
        if (withPeers && PythonPeer.Run(settings, "datasketch", "datasketch_dedup.py", arguments) is { } lines)
        {
            datasketch = double.Parse(lines[0], CultureInfo.InvariantCulture);
            Report("datasketch", 1, datasketch, double.NaN, [.. lines.Skip(1).Select(line => int.Parse(line, null))]);
        }

        return new(ours, datasketch);

        ToolRun Dedup()
        {
            string[] outputs = Directory.Exists(source)
                ? ["--output-dir", folder["kept"]]
                : ["-o", folder["kept.jsonl"]];
            var run = ToolRun.Of(
                AppContext.BaseDirectory,
                ["dedup", source, .. Options, .. outputs, "--groups", folder["groups.csv"]]
            );

            // The ids of the pages are their positions. A single file's records are numbered from 1.
            var rows = File.ReadLines(folder["groups.csv"]).Skip(1).Select(line => line.Split(','));
            HashSet<int> dropped =
            [
                .. rows.Select(row =>
                    Directory.Exists(source) ? int.Parse(row[1], null) : int.Parse(row[^1], null) - 1
                ),
            ];
            Timing.Require(dropped.SetEquals(truth), $"the tool drops what brute force does from {name}");
            Report("BinSketch", Environment.ProcessorCount, run.Seconds, run.PeakBytes / 1e6, dropped);
            return run;
        }

        void Report(string tool, int cores, double seconds, double peak, HashSet<int> dropped)
        {
            double right = dropped.Count(truth.Contains);
            Table.Row(name, tool, cores, seconds, peak, dropped.Count, right / truth.Count, right / dropped.Count);
        }
    }

    /// <summary>
    /// Brute force within each family of copies, on the shingles as strings. Pages of two families share only their
    /// boilerplate, which is at most a third of either.
    /// </summary>
    private static HashSet<int> DroppedPages(int pages)
    {
        var families = Enumerable
            .Range(0, pages)
            .Where(page => WebPages.SourceOf(page) is not null)
            .GroupBy(OriginalOf);
        return [.. families.AsParallel().SelectMany(family => DroppedOf([family.Key, .. family]))];

        static int OriginalOf(int page) => WebPages.SourceOf(page) is { } source ? OriginalOf(source) : page;

        static IEnumerable<int> DroppedOf(int[] family)
        {
            List<HashSet<string>> kept = [];
            foreach (var page in family)
            {
                var words = WebPages.WordsOf(page);
                var set = Enumerable
                    .Range(0, words.Length - Shingle + 1)
                    .Select(start => string.Join(' ', words, start, Shingle))
                    .ToHashSet();
                if (kept.Exists(other => Matches(set.Count(other.Contains), set.Count, other.Count)))
                {
                    yield return page;
                }
                else
                {
                    kept.Add(set);
                }
            }
        }
    }

    /// <summary>Counts each text's overlap with every kept one, through plain lists of postings.</summary>
    private static HashSet<int> DroppedTexts(List<Document> documents)
    {
        var sets = documents.ConvertAll(document =>
            Features.FeatureHasher.Hash(document.Content, 0, new(Shingle: Shingle))
        );
        Dictionary<ulong, List<int>> keptWith = [];
        HashSet<int> dropped = [];
        foreach (var (position, set) in sets.Index())
        {
            var overlaps = set.SelectMany(feature => keptWith.GetValueOrDefault(feature) ?? []).CountBy(other => other);
            if (overlaps.Any(overlap => Matches(overlap.Value, set.Length, sets[overlap.Key].Length)))
            {
                dropped.Add(position);
                continue;
            }

            foreach (var feature in set)
            {
                keptWith.TryAdd(feature, []);
                keptWith[feature].Add(position);
            }
        }

        return dropped;
    }

    private static bool Matches(int shared, int a, int b) => 5 * shared >= 4 * (a + b - shared);

    /// <summary>The peer's seconds are NaN where it did not run.</summary>
    private sealed record Figures(ToolRun Ours, double Datasketch);
}
