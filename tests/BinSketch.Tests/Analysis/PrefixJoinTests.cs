using BinSketch.Analysis;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Analysis;

public class PrefixJoinTests
{
    private const int Count = 6000;

    [Theory]
    [InlineData(Measure.Jaccard)]
    [InlineData(Measure.Cosine)]
    [InlineData(Measure.Dice)]
    [InlineData(Measure.Containment)]
    [InlineData(Measure.Tversky)]
    [InlineData(Measure.InnerProduct)]
    [InlineData(Measure.Hamming)]
    public void OverlapBound_ForAnyPairThatMatches_IsNotAboveItsIntersection(Measure measure)
    {
        var random = new Random(1);
        var metric = Metric.Of(
            new()
            {
                Measure = measure,
                Alpha = Ratio.Alpha(measure),
                Beta = Ratio.Beta(measure),
            }
        );
        for (var trial = 0; trial < 20_000; trial++)
        {
            var a = random.Next(1, 1 << random.Next(1, 25));
            var b = random.Next(1, 1 << random.Next(1, 25));
            var shared = random.Next(2) == 0 ? Math.Min(a, b) : random.Next(Math.Min(a, b) + 1);

            // The hardest threshold is the pair's own score.
            var bound = OverlapBound.Of(metric.EitherWay, new Scorer(metric, a).Rank(shared, b));

            Assert.True(bound.Needed(Math.Min(a, b), Math.Max(a, b)) <= shared, $"{a}, {b}, {shared}");
        }
    }

    [Fact]
    public void Run_OnBoilerplateThatAllShare_ListsOnlyTheNearCopies()
    {
        // 75 of 100 features are in every set. Each odd set has all but one feature of the set before it.
        var (denseGroup, listed) = Join(number =>
            [.. Range(0, 75), .. Range(100 + (number / 2 * 30) + (number % 2), 25)]
        );

        Assert.Equal((0, Count / 2), (denseGroup, listed));
    }

    [Fact]
    public void Run_OnNearCopiesOfOneSet_LeavesThemToSearches()
    {
        var (denseGroup, listed) = Join(number =>
            number % 2 == 0 ? [.. Range(0, 99), .. Range(100 * (number + 1), 1)] : Range(100 * (number + 1), 100)
        );

        Assert.Equal((Count / 2, 0), (denseGroup, listed));
    }

    [Fact]
    public void Run_OnTinySetsOverASmallVocabulary_GivesWayToSearches()
    {
        var random = new Random(1);

        var (denseGroup, listed) = Join(_ => random.GetItems(Range(0, 12), 6), threshold: 0.3);

        Assert.Equal((Count, 0), (denseGroup, listed));
    }

    [Fact]
    public void Run_WhenCancelledAsItStartsToRead_EndsAtOnce()
    {
        using var cancellation = new CancellationTokenSource();
        using var view = Store(number => Range(10 * number, 20)).Inner.Open();
        var sets = Selection.ByArrival(new(view), new([]), default).Sets;
        var job = new JobContext(new(), cancellation.Token);
        var cancelling = sets with
        {
            OpenReader = () =>
            {
                cancellation.Cancel();

                return sets.OpenReader();
            },
        };

        Assert.Throws<OperationCanceledException>(() =>
            PrefixJoin.Run(cancelling, Criteria.ForAll(new() { Threshold = 0.8 }, view.Definition), job)
        );
        Assert.Equal(0, job.Progress.Done);
    }

    [Fact]
    public void SpillBuckets_PastTheirMemory_KeepTheRestOnDisk()
    {
        using var buckets = new SpillBuckets<long>(buckets: 7, memoryBytes: 8000, Path.GetTempPath());
        using (var writer = new SpillBuckets<long>.Writer(buckets))
        {
            Enumerable.Range(0, 10_000).ToList().ForEach(item => writer.Add(item % 7, item));
            writer.Flush();
        }

        var items = new long[buckets.CountOf(3)];
        buckets.Read(3, items);

        Assert.InRange(buckets.SpilledItems, 9000, 10_000);
        Assert.Equal(
            Enumerable.Range(0, 10_000).Where(item => item % 7 == 3).Select(item => (long)item),
            items.Order()
        );
    }

    private static ulong[] Range(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(index => (ulong)index)];

    private static SketchCollection Store(Func<int, ulong[]> setOf)
    {
        var collection = new SketchCollection(new() { Seed = 1 });
        collection.AddRange(
            Enumerable.Range(0, Count).Select(number => new Document($"{number}", Content.FromIndices(setOf(number))))
        );
        return collection;
    }

    private static (int DenseGroup, int Listed) Join(Func<int, ulong[]> setOf, double threshold = 0.8)
    {
        using var view = Store(setOf).Inner.Open();
        var sets = Selection.ByArrival(new(view), new([]), default).Sets;
        var job = new JobContext(new(), default);
        using var candidates = PrefixJoin.Run(
            sets,
            Criteria.ForAll(new() { Threshold = threshold }, view.Definition),
            job
        );
        var listed = 0;
        candidates.ForEach(sets, job, (_, _, pairs) => Interlocked.Add(ref listed, pairs.Length));
        return (candidates.DenseGroup.Count, listed);
    }
}
