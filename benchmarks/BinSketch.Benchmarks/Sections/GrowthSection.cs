using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;
using BinSketch.Engine;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// One collection on SQLite as it grows tenfold, twice, each time beside an inverted index of the same documents. At
/// ten million the two take 18 GB together.
/// </summary>
internal static class GrowthSection
{
    private static readonly Workload[] Workloads = [Workload.Jaccard80, Workload.Jaccard50, Workload.JaccardTop10];

    public static void Run(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        bench.ReleaseLargeCorpus();
        Table.Start(
            "Growth: ms (the inverted index's)",
            [
                "Documents",
                "Bytes each",
                .. Workloads.Select(workload => $"{workload}"),
                "Top 10 by estimate",
                "All duplicates, s",
            ]
        );
        using var data = new DataFolder([]);
        double[]? previousFigures = null;
        var previousDocuments = 0;
        for (var documents = settings.Documents / 10; documents <= 10 * settings.Documents; documents *= 10)
        {
            data.Add(
                Enumerable
                    .Range(previousDocuments, documents - previousDocuments)
                    .Select(number => Content.FromIndices(Synthetic.Document(number)))
            );
            var figures = Measure(bench, data.Collection, documents);
            if (previousFigures is not null)
            {
                var step = $"{previousDocuments:N0} to {documents:N0} documents";
                bench.TargetAtMost($"{step}: growth of memory", figures[0] / previousFigures[0], 11);
                bench.TargetAtMost(
                    $"{step}: greatest growth of a query time",
                    figures.Zip(previousFigures, (now, then) => now / then).Skip(2).Max(),
                    11
                );
                bench.TargetAtMost(
                    $"{step}: growth of the time for all duplicates",
                    figures[1] / previousFigures[1],
                    15
                );
            }

            previousFigures = figures;
            previousDocuments = documents;
        }
    }

    /// <summary>Returns the memory, the time for all duplicates, and then the time of each search.</summary>
    private static double[] Measure(BenchmarkRun bench, Collection collection, int documents)
    {
        var settings = bench.Settings;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var duplicates = DuplicatesSection.TimeDirect(collection, Workload.Jaccard80, Sets(documents), SetOf).Seconds;
        var inverted = new InvertedIndex(Sets(documents));
        var queries = Synthetic.Queries(settings.Queries, documents);
        var querySets = queries.ConvertAll(Corpus.Hash);
        List<(double Ours, double Theirs)> times = [];
        foreach (var workload in Workloads)
        {
            var ours = Timing
                .Each(queries, settings, query => workload.Search(collection, query, SearchMode.Auto))
                .Select(Timing.DocumentNumbers);
            var theirs = Timing.Each(querySets, settings, query => inverted.Search(query, workload));
            Timing.Require(
                querySets
                    .Zip(ours.Answers, theirs.Answers)
                    .All(entry => Scores(entry.First, entry.Second).SequenceEqual(Scores(entry.First, entry.Third))),
                $"BinSketch and the inverted index find the same for {workload}"
            );
            times.Add((ours.Median, theirs.Median));
            if (documents >= settings.Documents)
            {
                bench.TargetAtLeast(
                    $"{workload} at {documents:N0}: times as fast as the inverted index",
                    theirs.Median / ours.Median,
                    workload == Workload.Jaccard80 ? 1 : 3
                );
            }
        }

        var estimate = Timing
            .Each(queries, settings, query => Workload.JaccardTop10.Search(collection, query, SearchMode.Estimate))
            .Median;
        var bytes = collection.Snapshot.Bytes;
        Table.Row([
            documents,
            bytes / documents,
            .. times.Select(time => $"{Table.Format(time.Ours)} ({Table.Format(time.Theirs)})"),
            estimate,
            duplicates,
        ]);
        return [bytes, duplicates, .. times.Select(time => time.Ours), estimate];
    }

    private static IEnumerable<ulong[]> Sets(int documents) =>
        Enumerable
            .Range(0, documents)
            .Chunk(100_000)
            .SelectMany(numbers => numbers.AsParallel().AsOrdered().Select(SetOf));

    private static ulong[] SetOf(int number) => Corpus.Hash(Content.FromIndices(Synthetic.Document(number)));

    /// <summary>An answer's true scores, in order, so that answers that differ only in ties are equal.</summary>
    private static IEnumerable<double> Scores(ulong[] query, int[] documents) =>
        documents
            .Distinct()
            .Select(SetOf)
            .Select(set => Workload.JaccardTop10.Score(set.Intersect(query).Count(), query.Length, set.Length))
            .Order();
}
