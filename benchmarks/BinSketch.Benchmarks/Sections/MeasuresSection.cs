using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The other measures, and filters, in the default mode.</summary>
internal static class MeasuresSection
{
    private static readonly Work[] Works =
    [
        Work.Close,
        Work.Top,
        new(Measure.Cosine, 0.8),
        new(Measure.Cosine, null),
        new(Measure.InnerProduct, 70),
        new(Measure.InnerProduct, null),
        new(Measure.Hamming, 20),
        new(Measure.Hamming, null),
        new(Measure.Containment, 0.8),
        new(Measure.Containment, null),
        Work.Close with
        {
            Filter = ("half", Synthetic.Half),
        },
        Work.Top with
        {
            Filter = ("half", Synthetic.Half),
        },
        Work.Close with
        {
            Filter = ("hundredth", Synthetic.Hundredth),
        },
        Work.Top with
        {
            Filter = ("hundredth", Synthetic.Hundredth),
        },
    ];

    public static void Run(Bench bench)
    {
        var corpus = bench.Large;
        var collection = bench.Large.Stored.Collection;
        var queries = corpus.Queries.Take(100).ToList();
        Table.Start(
            "Measures and filters, auto",
            "Work",
            "ms",
            "Recall",
            "Proven complete",
            "Estimate, ms",
            "Its allocation, bytes"
        );
        foreach (var work in Works)
        {
            var truths = ParallelEnumerable
                .Range(0, queries.Count)
                .AsOrdered()
                .Select(query => work.Truth(corpus, query))
                .ToArray();
            var auto = Timing.Each(queries, bench.Settings, query => work.Search(collection, query, SearchMode.Auto));
            var proven = auto
                .Answers.Select(
                    (answer, query) =>
                        (
                            Numbers: answer.Complete ? Timing.Numbers(answer) : [],
                            Truth: answer.Complete ? truths[query] : default
                        )
                )
                .ToList();
            Timing.Require(
                work.Judge(corpus, proven.ConvertAll(entry => entry.Truth), proven.Select(entry => entry.Numbers))
                    == (1, 1),
                $"complete answers are right for {work}"
            );

            var estimate = Timing.Each(queries, bench.Settings, query =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                work.Search(collection, query, SearchMode.Estimate);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
            var recall = work.Judge(corpus, truths, auto.Answers.Select(Timing.Numbers)).Recall;
            Table.Row(
                work,
                auto.Median,
                recall,
                $"{100 * auto.Answers.Count(answer => answer.Complete) / queries.Count}%",
                estimate.Median,
                (long)estimate.Answers.Average()
            );
        }
    }
}
