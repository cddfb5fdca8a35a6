using BinSketch.Analysis;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>Finding all duplicates on all cores, compared with one search for each document on a single core.</summary>
internal static class DuplicatesSection
{
    private const double Threshold = 0.8;

    public static void Run(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        Table.Start(
            $"Duplicates at Jaccard ≥ {Threshold}",
            "Data",
            "Documents",
            "Duplicates",
            "Direct, s",
            "Connected, s",
            "A search for each, s",
            "Direct's share"
        );
        var share = Measure(
            settings,
            "Synthetic",
            Enumerable.Range(0, settings.Documents).Select(number => Content.FromIndices(Synthetic.Document(number)))
        );
        bench.TargetAtMost("All duplicates on all cores, as a share of a search for each on one", share, 0.5);
        foreach (var copies in new[] { settings.Documents / 50, settings.Documents / 5 })
        {
            Measure(
                settings,
                "Copies of one",
                Enumerable.Repeat(Content.FromIndices(Synthetic.Document(0)), copies),
                searchEach: false
            );
        }

        foreach (var (name, file) in new[] { ("Molecules", "molecules.dat.gz"), ("Tang poems", "tang.jsonl.gz") })
        {
            if (RealData.Read(settings, file) is { } documents)
            {
                Measure(settings, name, documents.Select(document => document.Content));
            }
        }
    }

    private static double Measure(Settings settings, string name, IEnumerable<Content> contents, bool searchEach = true)
    {
        using var data = new DataFolder(contents);
        using var view = data.Collection.Open();
        var count = (int)view.Snapshot.Documents;
        var (groups, direct) = Timing.Once(() =>
            DuplicateFinder.Find(new(view), new() { Threshold = Threshold }, new(new(), default))
        );
        var (_, connected) = Timing.Once(() =>
            DuplicateFinder.Find(
                new(view),
                new() { Threshold = Threshold, Linkage = Linkage.Connected },
                new(new(), default)
            )
        );
        var duplicates = groups
            .SelectMany(group => group.Duplicates, (group, duplicate) => (duplicate.Id, group.Keep))
            .ToDictionary();

        var searches = double.NaN;
        if (searchEach)
        {
            // Evenly spaced, with every last digit as often as any other: one synthetic document in ten is a near-copy.
            var samples = 10 * settings.Queries;
            var ids = Enumerable
                .Range(0, samples)
                .Select(step => $"{((long)step * count / samples / 10 * 10) + (step % 10)}")
                .ToList();
            ids.RemoveAll(id => data.Collection.Find(id) is null);
            var timed = Timing.Each(ids, settings, id =>
                data.Collection.Search(new() { Query = Query.FromId(id), Threshold = Threshold }, default).Results
            );
            Timing.Require(
                ids.Zip(timed.Answers)
                    .All(pair =>
                        duplicates.TryGetValue(pair.First, out var keeper)
                            ? pair.Second.Any(result => result.Id == keeper)
                            : pair.Second.All(result => duplicates.ContainsKey(result.Id))
                    ),
                "a duplicate finds its keeper, and a kept document finds no other"
            );
            searches = timed.Milliseconds.Average() * count / 1000;
        }

        Table.Row(name, count, duplicates.Count, direct, connected, searches, direct / searches);
        return direct / searches;
    }
}
