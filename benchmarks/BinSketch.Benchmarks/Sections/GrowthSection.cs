using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>One collection on SQLite, measured as it grows tenfold, twice.</summary>
internal static class GrowthSection
{
    public static void Run(Bench bench)
    {
        var settings = bench.Settings;
        var targets = ScanSection.Targets;
        Table.Start(
            "Growth: ms",
            ["Documents", "Index, MB", .. targets.Select(target => $"{target.Work}, {target.Mode}")]
        );
        using var stored = new Stored([]);
        double[]? before = null;
        for (
            int had = 0, documents = settings.Documents / 10;
            documents <= 10 * settings.Documents;
            had = documents, documents *= 10
        )
        {
            stored.Add(
                Enumerable.Range(had, documents - had).Select(number => Content.FromIndices(Synthetic.Document(number)))
            );
            var collection = stored.Collection;
            var queries = Synthetic.Queries(settings.Queries, documents);
            double[] figures =
            [
                collection.Snapshot.Bytes / 1e6,
                .. targets.Select(target =>
                    Timing.Each(queries, settings, query => target.Work.Search(collection, query, target.Mode)).Median
                ),
            ];
            Table.Row([documents, .. figures]);
            if (before is not null)
            {
                bench.AtMost($"{had:N0} to {documents:N0} documents: growth of memory", figures[0] / before[0], 11);
                bench.AtMost(
                    $"{had:N0} to {documents:N0} documents: greatest growth of a query time",
                    figures.Zip(before, (now, then) => now / then).Skip(1).Max(),
                    11
                );
            }

            before = figures;
        }
    }
}
