using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Analysis;

public class PairListingTests
{
    public static TheoryData<Measure> Measures => [.. Ratio.OfTwoSets];

    [Theory]
    [MemberData(nameof(Measures))]
    public void Search_WithoutAQuery_ListsTheBruteForcePairs(Measure measure)
    {
        var sets = new Sets((int)measure, maxSize: 180);
        var model = Enumerable.Range(0, 150).ToDictionary(number => $"{number}", _ => sets.Next());
        var collection = new SketchCollection(new() { Seed = 3 });
        collection.AddRange(model.Select(entry => new Document(entry.Key, Content.FromIndices(entry.Value))));
        var estimate = new PlainEstimate(3, null);
        for (var round = 0; round < 4; round++)
        {
            var request = Requests.Next(sets.Random, measure) with
            {
                Threshold = Requests.Threshold(sets.Random, measure),
            };
            request = request.Paged(sets.Random);

            BruteForce.AssertEqual(BruteForce.Pairs(model, request), request, collection.Search(request));
            BruteForce.AssertEqual(
                BruteForce.Pairs(model, request, estimate.Shared),
                request,
                collection.Search(request with { Mode = SearchMode.Estimate })
            );
        }
    }

    [Fact]
    public void Search_WithoutAQueryAmongManyCopies_ListsTheFirstPairsById()
    {
        var collection = new SketchCollection();
        collection.AddRange(
            Enumerable
                .Range(0, 50_000)
                .Reverse()
                .Select(number => new Document($"{number:D5}", Content.FromIndices(1, 2, 3)))
        );

        var answer = collection.Search(new() { Threshold = 0.8, K = 2 });

        Assert.Equal(
            [("00000", "00001"), ("00000", "00002")],
            answer.Results.Select(result => (result.QueryId, result.Id))
        );
        Assert.True(answer.Truncated);
    }
}
