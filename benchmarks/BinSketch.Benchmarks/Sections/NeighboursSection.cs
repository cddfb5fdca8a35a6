using BinSketch.Analysis;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The nearest neighbours of every molecule, and the classification of news by neighbours.</summary>
internal static class NeighboursSection
{
    public static void Run(BenchmarkRun bench)
    {
        if (RealData.Read(bench.Settings, "molecules.dat.gz") is { } molecules)
        {
            FindNeighbours(bench, molecules.ConvertAll(document => document.Content));
        }

        if (RealData.Read(bench.Settings, "bbc.mtx.gz", new() { Transpose = true }) is { } articles)
        {
            Classify(articles.ConvertAll(document => document.Content), RealData.BbcClasses(bench.Settings));
        }
    }

    private static void FindNeighbours(BenchmarkRun bench, List<Content> contents)
    {
        using var data = new DataFolder(contents);
        using var view = data.Collection.Open();
        var (found, seconds) = Timing.Once(() =>
            PairSearch.ForNeighbours(new(), view.Definition).Run(new(view), new(new(), default))
        );
        using var _ = found;

        var sample = Enumerable.Range(0, contents.Count / 10).Select(step => $"{10 * step}").ToList();
        var searches = Timing.Each(sample, bench.Settings, id =>
            data.Collection.Search(new() { Query = Query.FromId(id) }, default)
        );
        var budget = searches.Milliseconds.Average() / 1000 * contents.Count / Environment.ProcessorCount;

        var sets = contents.ConvertAll(Corpus.Hash);
        var scores = found.Read().ToLookup(pair => int.Parse(pair.QueryId, null), pair => pair.Score);
        var checkedQueries = ParallelEnumerable.Range(0, 100).Select(step => step * (contents.Count / 100));
        Timing.Require(
            checkedQueries.All(query =>
                Nearest(sets, query, Workload.JaccardTop10).Select(hit => hit.Score).SequenceEqual(scores[query])
            ),
            "the neighbours are those of brute force"
        );

        Table.Start(
            "10 neighbours of every molecule",
            "Molecules",
            "Seconds",
            "As many searches, over the cores, s",
            "Ratio"
        );
        Table.Row(contents.Count, seconds, budget, seconds / budget);
        bench.TargetAtMost("Neighbours of every molecule, in searches divided by the cores", seconds / budget, 1.2);
    }

    private static void Classify(List<Content> contents, string[] classes)
    {
        var collection = new SketchCollection(new() { Seed = Corpus.Seed });
        collection.AddRange(
            contents.Select(
                (content, number) =>
                    new Document($"{number:D5}", content, Metadata.Parse($$"""{"class":"{{classes[number]}}"}"""))
            )
        );
        var sets = contents.ConvertAll(Corpus.Hash);

        Table.Start(
            "BBC, each article from its 10 nearest others: % right",
            "Measure",
            "Brute force",
            "auto",
            "estimate"
        );
        foreach (var measure in new[] { Measure.Jaccard, Measure.Cosine })
        {
            Table.Row(
                measure,
                Accuracy(number => ByBruteForce(number, measure)),
                Accuracy(number => ByCollection(number, measure, SearchMode.Auto)),
                Accuracy(number => ByCollection(number, measure, SearchMode.Estimate))
            );
        }

        double Accuracy(Func<int, string?> labelOf) =>
            100.0
            * ParallelEnumerable.Range(0, classes.Length).Count(number => labelOf(number) == classes[number])
            / classes.Length;

        string ByBruteForce(int number, Measure measure) =>
            Nearest(sets, number, new(measure, null))
                .GroupBy(hit => classes[hit.Document])
                .MaxBy(votes => votes.Sum(hit => hit.Score))!
                .Key;

        string? ByCollection(int number, Measure measure, SearchMode mode) =>
            collection
                .Classify(
                    new()
                    {
                        Query = Query.FromId($"{number:D5}"),
                        Label = "class",
                        Measure = measure,
                        Mode = mode,
                    }
                )
                .Label;
    }

    private static IEnumerable<(int Document, double Score)> Nearest(
        List<ulong[]> sets,
        int query,
        Workload workload
    ) =>
        sets.Select(
                (set, number) =>
                    (
                        Document: number,
                        Score: workload.Score(SortedSet.Intersection(sets[query], set), sets[query].Length, set.Length)
                    )
            )
            .Where(hit => hit.Document != query && hit.Score > 0)
            .OrderByDescending(hit => hit.Score)
            .Take(Workload.K);
}
