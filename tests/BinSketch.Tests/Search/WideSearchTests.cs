using BinSketch.Engine;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Search;

/// <summary>Searches of the wide index in every state that it can be in, against brute force.</summary>
public class WideSearchTests
{
    [Theory]
    [InlineData(1, 8, 40)]
    [InlineData(2, 120, 3000)]
    [InlineData(3, 700, 2000)]
    public void Search_WhileMergesOverlapWritesAndEachOther_EqualsBruteForce(int seed, int maxSize, int universe)
    {
        var sets = new Sets(seed, maxSize, universe);
        var random = sets.Random;
        var index = new ManualIndex();
        List<Action> installs = [];
        for (var step = 0; step < 40; step++)
        {
            for (var writes = random.GetItems([1, 40, 300], 1)[0]; writes > 0; writes--)
            {
                index.Put($"{random.Next(1500)}", sets.Next());
            }

            var share = random.GetItems([0, 0, 0, 0.05, 0.3, step % 20 == 19 ? 1 : 0], 1)[0];
            index.Model.Keys.Where(_ => random.NextDouble() < share).ToList().ForEach(index.Remove);
            installs
                .Where(_ => random.Next(3) > 0)
                .ToList()
                .ForEach(install =>
                {
                    install();
                    installs.Remove(install);
                });
            if (MergePolicy.Next(index.Snapshot.Wide, MergeDemand.Idle) is { } merge)
            {
                installs.Add(index.Start(merge));
            }

            AssertLiveCounts(index.Snapshot);
            index.CheckAll(random, sets.Next);
        }
    }

    [Fact]
    public void Search_FeaturesThatMostlyOccurOnce_VerifiesItsBoundsAndEqualsBruteForce()
    {
        var sets = new Sets(4, maxSize: 300, universe: 1_000_000_000);
        var index = new ManualIndex();
        for (var number = 1; number <= 4000; number++)
        {
            index.Put($"{number}", sets.Next());
            if (number % 1900 == 0)
            {
                index.Seal();
            }
        }

        Assert.False(index.Snapshot.Wide.IsExact);
        Assert.True(
            index.CheckAll(
                sets.Random,
                () => [.. sets.Next(), .. sets.Random.Next(4) == 0 ? sets.Fresh(5000) : []],
                rounds: 15
            ) > 0
        );
    }

    [Fact]
    public void Search_NearCopiesInSeveralSegments_FindsThemFromTheRarestColumnsWithoutTheStore()
    {
        var sets = new Sets(5, maxSize: 150, universe: 20_000);
        var index = new ManualIndex();
        for (var number = 1; number <= 9000; number++)
        {
            index.Put($"{number}", sets.Next());
            if (number % 3000 == 0)
            {
                index.Seal();
            }
        }

        foreach (var query in index.Model.Values.Where((_, number) => number % 150 == 0))
        {
            var measure = sets.Random.GetItems([Measure.Jaccard, Measure.Cosine, Measure.Containment], 1)[0];
            Assert.Equal(
                0,
                index.Check(query, new() { Measure = measure, Threshold = sets.Random.GetItems([0.5, 0.7, 0.9], 1)[0] })
            );
        }
    }

    [Fact]
    public void Search_QueryOfThousandsOfFeatures_EqualsBruteForce()
    {
        var sets = new Sets(6, maxSize: 2500, universe: 6000);
        var index = new ManualIndex();
        for (var number = 0; number < 600; number++)
        {
            index.Put($"{number}", sets.Next());
        }

        index.Seal();

        index.CheckAll(sets.Random, () => sets.Fresh(sets.Random.GetItems([3, 254, 255, 256, 4000], 1)[0]), rounds: 6);
    }

    [Fact]
    public void Add_MoreTiesThanTwoSegmentsHold_SealsAsItGoesAndRanksThemById()
    {
        var random = new Random(7);
        var index = new ManualIndex();
        foreach (var number in Enumerable.Range(0, 135_000).Shuffle())
        {
            index.Put($"a long id, {number}", [1, 2, (ulong)random.Next(3, 6)]);
        }

        Assert.Equal(WideSegment.MaxDocuments, Assert.Single(index.Snapshot.Wide.Segments.ToArray()).Live);
        index.Check([1, 2, 3], new());
        index.Check([9], new() { Measure = Measure.Hamming, Filter = [new("few", "0")] });
    }

    [Fact]
    public void MergePolicy_OverManySmallWrites_KeepsSegmentsFewAndWorkBounded()
    {
        var sets = new Sets(8, maxSize: 4);
        var index = new ManualIndex();
        var indexed = 0;
        for (var number = 1; number <= 30_000; number++)
        {
            index.Put($"{number}", sets.Fresh(2));
            while (number % 100 == 0 && MergePolicy.Next(index.Snapshot.Wide, MergeDemand.Searching) is { } merge)
            {
                indexed += index.Snapshot.RowsIn(merge.Range).Length;
                index.Start(merge)();
                Assert.InRange(index.Snapshot.Wide.Segments.Length, 1, 16);
            }
        }

        Assert.InRange(index.Snapshot.Wide.Tail.Length, 0, 256);
        Assert.InRange(indexed, 30_000, 6 * 30_000);
    }

    private static void AssertLiveCounts(Snapshot snapshot) =>
        Assert.All(snapshot.Wide.Segments.ToArray(), entry =>
            Assert.Equal(snapshot.RowsIn(entry.Segment.Range).Length, entry.Live)
        );
}
