using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Tests.Oracles;
using BinSketch.Tests.Store;

namespace BinSketch.Tests.Search;

/// <summary>
/// Random histories of adds, replacements, deletes and restarts on SQLite, searched after every step.
/// </summary>
public class HistoryTests
{
    private const string Name = CollectionDefinition.DefaultName;

    /// <summary>The last two sort one way by code point, and the other way in UTF-16.</summary>
    private static readonly string[] Prefixes = ["a", "B", "\uFF21", "\U0001F600"];

    [Theory]
    [InlineData(1, null, true, 300)]
    [InlineData(2, null, true, 12)]
    [InlineData(3, 64, true, 200)]
    [InlineData(4, 333, true, 40)]
    [InlineData(5, 200, false, 300)]
    public async Task Search_AfterAnyHistory_EqualsBruteForceAndTheUnprunedEstimate(
        int seed,
        int? width,
        bool keepFeatures,
        int maxSize
    )
    {
        using var directory = new DataDirectory();
        var settings = new CollectionSettings
        {
            Seed = (ulong)seed,
            SketchBits = width,
            KeepFeatures = keepFeatures,
        };
        var sets = new Sets(seed, maxSize);
        var estimate = new PlainEstimate(seed, width);
        var random = sets.Random;
        Dictionary<string, HashSet<ulong>> model = [];
        for (var run = 0; run < 3; run++)
        {
            using var catalog = Catalog.Open(directory.Open(), run == 0 ? settings : new());
            for (var step = 0; step < 5; step++)
            {
                if (random.Next(2) == 0)
                {
                    catalog.Settle();
                }

                Check(catalog.Get(Name), model, sets, estimate);
                var batch = Enumerable
                    .Range(0, random.GetItems([1, 70, 900, 1500], 1)[0])
                    .Select(_ => (Id: $"{Prefixes[random.Next(4)]}{random.Next(900)}", Set: sets.Next()))
                    .ToList();
                await catalog.WriteAsync(
                    Name,
                    [
                        .. batch.Select(entry => new Document(
                            entry.Id,
                            Content.FromIndices(entry.Set),
                            MetadataOf(entry.Set)
                        )),
                    ],
                    null,
                    default
                );
                batch.ForEach(entry => model[entry.Id] = entry.Set);

                var share = random.GetItems([0, 0.02, 0.4], 1)[0];
                var doomed = model.Keys.Where(_ => random.NextDouble() < share).ToList();
                Assert.All(
                    await Task.WhenAll(doomed.Select(id => catalog.RemoveAsync(Name, id, default))),
                    Assert.True
                );
                doomed.ForEach(id => model.Remove(id));
            }
        }
    }

    private static Metadata MetadataOf(HashSet<ulong> set) =>
        set.Count % 3 == 0 ? null : Metadata.Parse($$"""{"rest": {{set.Count % 3}}}""");

    private static void Check(
        Collection collection,
        Dictionary<string, HashSet<ulong>> model,
        Sets sets,
        PlainEstimate estimate
    )
    {
        var random = sets.Random;
        Assert.Equal(model.Count, collection.Describe().Documents);
        var measures = collection.Definition.KeepFeatures ? Enum.GetValues<Measure>() : Ratio.OfTwoSets;
        foreach (var measure in measures.SelectMany(measure => new[] { measure, measure }))
        {
            var id = model.Count > 0 && random.Next(2) == 0 ? model.Keys.ElementAt(random.Next(model.Count)) : null;
            var query = id is null ? sets.Next() : model[id];
            var filtered = random.Next(4) == 0;
            var documents = model
                .Where(document => document.Key != id && (!filtered || document.Value.Count % 3 == 1))
                .ToList();
            var request = Requests.Next(random, measure).Paged(random) with
            {
                Query = id is null ? Content.FromIndices(query) : Query.FromId(id),
                Filter = filtered ? [new("rest", "1")] : [],
            };

            if (measure == Measure.Idf)
            {
                var matches = BruteForce.Search(documents, query, request, all: model.Values);
                BruteForce.AssertEqual(matches, request, collection.Search(request, default));
                continue;
            }

            var estimated = collection.Search(request with { Mode = SearchMode.Estimate }, default);
            BruteForce.AssertEqual(BruteForce.Search(documents, query, request, estimate.Shared), request, estimated);
            Assert.False(estimated.Complete || estimated.ExactScores);
            Assert.All(estimated.Results, result => Assert.InRange(result.Score, result.Low.Value, result.High.Value));

            var auto = collection.Search(request, default);
            Assert.All(auto.Results, result =>
                Assert.Equal(MetadataOf(model[result.Id])?.ToString(), result.Metadata?.ToString())
            );
            if (!collection.Definition.KeepFeatures)
            {
                Assert.Equal(
                    estimated.Results.Select(result => (result.Id, result.Score)),
                    auto.Results.Select(result => (result.Id, result.Score))
                );
                continue;
            }

            var expected = BruteForce.Search(documents, query, request);
            Assert.True(auto.Complete && auto.ExactScores);
            BruteForce.AssertEqual(expected, request, auto);
            BruteForce.AssertEqual(
                expected,
                request,
                collection.Search(request with { Mode = SearchMode.Exact }, default)
            );
        }
    }
}
