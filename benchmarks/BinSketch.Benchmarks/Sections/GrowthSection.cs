using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>One collection on SQLite, measured as it grows tenfold, twice.</summary>
internal static class GrowthSection
{
    public static void Run(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        var targets = ScanSection.Targets;
        Table.Start(
            "Growth: ms",
            ["Documents", "Index, MB", .. targets.Select(target => $"{target.Workload}, {target.Mode}")]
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
            var collection = data.Collection;
            var queries = Synthetic.Queries(settings.Queries, documents);
            double[] figures =
            [
                collection.Snapshot.Bytes / 1e6,
                .. targets.Select(target =>
                    Timing
                        .Each(queries, settings, query => target.Workload.Search(collection, query, target.Mode))
                        .Median
                ),
            ];
            Table.Row([documents, .. figures]);
            if (previousFigures is not null)
            {
                bench.TargetAtMost(
                    $"{previousDocuments:N0} to {documents:N0} documents: growth of memory",
                    figures[0] / previousFigures[0],
                    11
                );
                bench.TargetAtMost(
                    $"{previousDocuments:N0} to {documents:N0} documents: greatest growth of a query time",
                    figures.Zip(previousFigures, (now, then) => now / then).Skip(1).Max(),
                    11
                );
            }

            previousFigures = figures;
            previousDocuments = documents;
        }
    }
}
