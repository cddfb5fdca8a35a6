using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The top 10 under the measure idf, beside Jaccard's on the same documents and queries.</summary>
internal static class IdfSection
{
    private const int CheckedQueries = 30;

    private static readonly Workload IdfTop10 = new(Measure.Idf, null);

    public static void Run(BenchmarkRun bench)
    {
        Table.Start("The top 10 under idf", "Data", "Jaccard, ms", "idf, ms", "idf as a multiple of Jaccard's time");
        bench.TargetAtMost(
            "idf's top 10, as a multiple of Jaccard's time",
            Compare(bench.LargeCorpus, bench.Settings),
            1
        );
        if (RealData.Read(bench.Settings, "reviews.jsonl.zst") is { } reviews)
        {
            using var corpus = Corpus.OfReal("Film reviews", reviews, bench.Settings);
            Compare(corpus, bench.Settings);
        }
    }

    private static double Compare(Corpus corpus, Settings settings)
    {
        var (jaccard, idf) = Timing.InTurns(() => Time(Workload.JaccardTop10), () => Time(IdfTop10));
        Timing.Require(
            idf.Answers.Take(CheckedQueries)
                .Zip(corpus.QuerySets)
                .AsParallel()
                .All(pair => IsRight(pair.First, pair.Second, corpus.Sets)),
            $"the answers under idf equal brute force for {corpus.Name}"
        );
        Table.Row(corpus.Name, jaccard.Median, idf.Median, idf.Median / jaccard.Median);
        return idf.Median / jaccard.Median;

        Timed<SearchAnswer> Time(Workload workload) =>
            Timing.Each(corpus.Queries, settings, query =>
                workload.Search(corpus.DataFolder.Collection, query, SearchMode.Auto)
            );
    }

    /// <summary>Scores every document by the formula, apart from the product's scoring.</summary>
    private static bool IsRight(SearchAnswer answer, ulong[] query, ulong[][] documents)
    {
        var frequencies = query.ToDictionary(feature => feature, _ => 0);
        foreach (var feature in documents.SelectMany(document => document).Where(frequencies.ContainsKey))
        {
            frequencies[feature]++;
        }

        var weights = frequencies.ToDictionary(
            entry => entry.Key,
            entry =>
                Math.Ceiling(Math.Pow(Math.Log(1 + ((documents.Length - entry.Value + 0.5) / (entry.Value + 0.5))), 2))
        );
        var total = weights.Values.Sum();
        var best = documents.Select(Score).Where(score => score > 0).OrderDescending().Take(Workload.K).ToList();
        var given = Timing.DocumentNumbers(answer).Select(number => Score(documents[number])).ToList();
        return given.Count == best.Count && given.Zip(best).All(pair => Math.Abs(pair.First - pair.Second) < 1e-12);

        double Score(ulong[] document) =>
            document.Sum(feature => weights.GetValueOrDefault(feature))
            / total
            * Math.Sqrt((double)query.Length / Math.Max(query.Length, document.Length));
    }
}
