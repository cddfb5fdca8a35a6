using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Search;

public class LargeCollectionTests
{
    [Theory]
    [InlineData(16_383)]
    [InlineData(16_384)]
    [InlineData(16_385)]
    [InlineData(33_000)]
    public void Search_OneShelfAroundTheKernelsSegmentSize_EqualsBruteForce(int count)
    {
        var sets = new Sets(count, universe: 60);
        var model = Enumerable.Range(0, count).ToDictionary(number => $"{number}", _ => sets.Fresh(6));
        var collection = Holding(model);
        Check();

        foreach (var id in model.Keys.Where(_ => sets.Random.Next(5) < 3).ToList())
        {
            Assert.True(collection.Remove(id) && model.Remove(id));
        }

        Check();

        void Check()
        {
            foreach (var query in new[] { model.Values.First(), model.Values.Last() })
            {
                var request = new SearchRequest
                {
                    Query = Content.FromIndices(query),
                    Threshold = 0.3,
                    K = 100_000,
                    Mode = SearchMode.Exact,
                };
                BruteForce.AssertEqual(BruteForce.Search(model, query, request), request, collection.Search(request));
            }
        }
    }

    [Fact]
    public void Auto_WhenTheNarrowBoundRulesOutLittle_EqualsBruteForce()
    {
        var sets = new Sets(7, maxSize: 90);
        var model = Enumerable.Range(0, 14_000).ToDictionary(number => $"{number}", _ => sets.Next());
        var collection = Holding(model, width: 64);

        foreach (var measure in Enum.GetValues<Measure>().SelectMany(measure => Enumerable.Repeat(measure, 6)))
        {
            var query = sets.Next();
            var request = Requests.Next(sets.Random, measure) with
            {
                Query = Content.FromIndices(query),
                K = sets.Random.Next(1, 40),
            };
            var expected = BruteForce.Search(model, query, request, all: model.Values);
            var auto = collection.Search(request);
            BruteForce.AssertEqual(expected, request, collection.Search(request with { Mode = SearchMode.Exact }));
            BruteForce.AssertEqual(expected, request, auto);
            Assert.True(auto.Complete);
        }
    }

    [Fact]
    public void Search_SizesFromEmptyToAMillion_EqualsBruteForce()
    {
        int[] sizes = [0, 1, 2, 17, 128, 129, 5000, 70_000, 1_000_000];
        var model = sizes.ToDictionary(
            size => $"{size}",
            size => Enumerable.Range(size / 10, size).Select(index => (ulong)index).ToHashSet()
        );
        var shared = model
            .Values.SelectMany(a => model.Values.Select(b => (a, b)))
            .ToDictionary(pair => pair, pair => BruteForce.Shared(pair.a, pair.b));
        var collection = Holding(model);
        foreach (var (id, measure) in model.Keys.SelectMany(id => Ratio.OfTwoSets.Select(measure => (id, measure))))
        {
            var request = new SearchRequest
            {
                Query = Query.FromId(id),
                Measure = measure,
                Alpha = Ratio.Alpha(measure),
                Beta = Ratio.Beta(measure),
            };
            var answer = collection.Search(request);

            Assert.True(answer.Complete);
            BruteForce.AssertEqual(
                BruteForce.Search(model.Where(other => other.Key != id), model[id], request, (a, b) => shared[(a, b)]),
                request,
                answer
            );
            Assert.All(collection.Search(request with { Mode = SearchMode.Estimate }).Results, result =>
                Assert.InRange(result.Score, result.Low.Value, result.High.Value)
            );
        }

        var snapshot = collection.Inner.Snapshot;
        Assert.InRange((snapshot with { Wide = null }).Bytes, 1 << 20, 2 << 20);
        Assert.InRange(snapshot.Wide.Bytes, 4 * sizes.Sum(), 6 * sizes.Sum());
    }

    [Fact]
    public void Auto_HugeQueryAmongSmallDocuments_IsNotCrowdedOutBySaturatedEstimates()
    {
        static IEnumerable<ulong> Range(int start, int count) =>
            Enumerable.Range(start, count).Select(index => (ulong)index);
        var collection = new SketchCollection(new() { Seed = 1 });
        collection.AddRange(
            Enumerable
                .Range(0, 7000)
                .Select(number => new Document($"{number}", Content.FromIndices(Range(100_000 + (200 * number), 120))))
        );
        collection.Add(new("wanted", Content.FromIndices([.. Range(0, 100), .. Range(50_000, 3000)])));

        var answer = collection.Search(
            new()
            {
                Query = Content.FromIndices(Range(0, 6000)),
                Measure = Measure.InnerProduct,
                K = 1,
            }
        );

        Assert.Equal([("wanted", 100.0)], answer.Results.Select(result => (result.Id, result.Score)));
    }

    private static SketchCollection Holding(Dictionary<string, HashSet<ulong>> model, int? width = null)
    {
        var collection = new SketchCollection(new() { Seed = 9, SketchBits = width });
        collection.AddRange(model.Select(entry => new Document(entry.Key, Content.FromIndices(entry.Value))));
        collection.Settle();
        return collection;
    }
}
