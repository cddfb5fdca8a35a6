using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The other measures, and filters, in the default mode.</summary>
internal static class MeasuresSection
{
    private static readonly Workload[] Workloads =
    [
        Workload.Jaccard80,
        Workload.JaccardTop10,
        new(Measure.Cosine, 0.8),
        new(Measure.Cosine, null),
        new(Measure.InnerProduct, 70),
        new(Measure.InnerProduct, null),
        new(Measure.Hamming, 20),
        new(Measure.Hamming, null),
        new(Measure.Containment, 0.8),
        new(Measure.Containment, null),
        new(Measure.Dice, null),
        new(Measure.Overlap, 0.8),
        new(Measure.Overlap, null),
        new(Measure.Tversky, null),
        Workload.Jaccard80 with
        {
            Filter = ("half", Synthetic.Half),
        },
        Workload.JaccardTop10 with
        {
            Filter = ("half", Synthetic.Half),
        },
        Workload.Jaccard80 with
        {
            Filter = ("hundredth", Synthetic.Hundredth),
        },
        Workload.JaccardTop10 with
        {
            Filter = ("hundredth", Synthetic.Hundredth),
        },
    ];

    public static void Run(BenchmarkRun bench)
    {
        var corpus = bench.LargeCorpus;
        var collection = bench.LargeCorpus.DataFolder.Collection;
        var queries = corpus.Queries.Take(100).ToList();
        Table.Start("Measures and filters, auto", "Work", "ms", "Estimate, ms", "Its allocation, bytes");
        foreach (var workload in Workloads)
        {
            var truths = ParallelEnumerable
                .Range(0, queries.Count)
                .AsOrdered()
                .Select(query => workload.Truth(corpus, query))
                .ToArray();
            var auto = Timing.Each(queries, bench.Settings, query =>
                workload.Search(collection, query, SearchMode.Auto)
            );
            Timing.Require(
                auto.Answers.All(answer => answer.Complete)
                    && workload.Judge(corpus, truths, auto.Answers.Select(Timing.DocumentNumbers)) == (1, 1),
                $"the answers are right and complete for {workload}"
            );

            var estimate = Timing.Each(queries, bench.Settings, query =>
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                workload.Search(collection, query, SearchMode.Estimate);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            });
            Table.Row(workload, auto.Median, estimate.Median, (long)estimate.Answers.Average());
        }
    }
}
