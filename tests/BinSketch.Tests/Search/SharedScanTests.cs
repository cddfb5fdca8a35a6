using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Search;

public class SharedScanTests
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(20, 3)]
    [InlineData(20, 1000)]
    [InlineData(600, 50)]
    public void Shortlist_WithFewOrManyTies_KeepsTheBestByRankAndThenId(int length, int ranks)
    {
        var random = new Random(ranks);
        var collection = new SketchCollection();
        var shortlist = new Shortlist(length, 1);
        collection.AddRange(
            Enumerable.Range(0, 500).Select(number => new Document($"{number}", Content.FromIndices(1)))
        );
        var hits = collection.Inner.Snapshot.Rows().Select(row => new Hit(random.Next(ranks), row, default)).ToList();

        hits.ForEach(hit => shortlist.Offer(hit));

        Assert.Equal(
            hits.Where(hit => hit.Rank >= 1)
                .OrderByDescending(hit => hit.Rank)
                .ThenBy(hit => hit.Row.Id, StringComparer.Ordinal)
                .Take(length),
            shortlist.Hits().Order()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Collectors_ForkedAtAnyPointAndMerged_GatherWhatOneWould(int seed)
    {
        var sets = new Sets(seed);
        var collection = new SketchCollection(new() { Seed = 1, SketchBits = seed == 1 ? 64 : null });
        collection.AddRange(
            Enumerable.Range(0, 3000).Select(number => new Document($"{number}", Content.FromIndices(sets.Next())))
        );
        using var view = collection.Inner.Open();
        using var reader = view.OpenReader();
        var segments = view.Snapshot.Shelves.SelectMany(shelf => shelf).ToArray();
        foreach (var measure in Enum.GetValues<Measure>())
        {
            var querySet = new QuerySet(view.Snapshot.Mapping.Hash(Content.FromIndices(sets.Fresh(60))));
            var scorer = new Scorer(measure, 60);
            var limit = sets.Random.GetItems([1500, 5000], 1)[0];

            Assert.Equal(Gather(segments.Length), Gather(sets.Random.Next(segments.Length)));

            List<string> Gather(int forkAt)
            {
                TopK<Hit> estimated = new(20, double.MinValue),
                    verified = new(20, double.MinValue);
                var shortlist = new ShortlistCollector(scorer, 20, double.MinValue);
                var candidates = new CandidateCollector(
                    scorer,
                    new(querySet.Features, scorer, verified, reader, default),
                    limit,
                    givesUp: true
                );
                foreach (
                    var collector in new Collector[] { new EstimateCollector(scorer, estimated), shortlist, candidates }
                )
                {
                    Visit(collector, segments[..forkAt]);
                    var fork = collector.Fork();
                    Visit(fork, segments[forkAt..].Where((_, index) => index % 2 == 0));
                    Visit(collector, segments[forkAt..].Where((_, index) => index % 2 == 1));
                    collector.Merge(fork);
                }

                Assert.Equal(limit > 3000, candidates.Finish());
                return
                [
                    .. estimated
                        .Sorted()
                        .Concat(shortlist.Candidates().Order())
                        .Concat(verified.Sorted())
                        .Select(hit => hit.Row.Id),
                ];
            }

            void Visit(Collector collector, IEnumerable<Segment> some) =>
                some.ToList()
                    .ForEach(new SegmentScan(querySet, view.Snapshot.BitFrequencies, new([]), collector).Visit);
        }
    }
}
