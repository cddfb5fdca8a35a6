using BinSketch.Client;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Client;

public sealed class ClientJoinTests(TestService service) : IClassFixture<TestService>
{
    private static readonly Document[] Known =
    [
        new("a", Content.FromText("red fox den"), Metadata.Parse("""{"topic": "land", "lang": "en"}""")),
        new("b", Content.FromText("red fox sea"), Metadata.Parse("""{"topic": "water", "lang": "de"}""")),
    ];

    private static readonly Document New = new(
        "n",
        Content.FromText("red fox den"),
        Metadata.Parse("""{"lang": "de"}""")
    );

    [Fact]
    public async Task ClientAndLibrary_TheSameCalls_GiveTheSameAnswers()
    {
        var settings = new CollectionSettings { Text = new(Shingle: 2) };
        var known = new BinSketchClient(service.Client).WithCollection("known");
        var fresh = known.WithCollection("fresh");
        await known.CreateCollectionAsync(settings);
        await known.AddRangeAsync(Known);
        await fresh.CreateCollectionLikeAsync("known");
        await fresh.AddAsync(New);
        var localKnown = new SketchCollection(settings);
        localKnown.AddRange(Known);
        var localFresh = SketchCollection.CreateLike(localKnown);
        localFresh.Add(New);
        var knn = new KnnRequest { Within = ["lang"] };
        var classify = new ClassifyRequest { Query = New.Content, Label = "topic" };

        var neighbours = await fresh.FindNeighboursAsync(knn with { Against = "known" });
        var classification = await known.ClassifyAsync(classify);
        var groups = await known.FindDuplicatesAsync(new() { Threshold = 0.3, Keep = "last" });

        Assert.Equal([new("n", "b", 1.0 / 3)], await neighbours.ToListAsync());
        Assert.Equal([new("n", "b", 1.0 / 3)], localFresh.FindNeighbours(knn, localKnown));
        Assert.Equal([new("land", 1), new("water", 1.0 / 3)], classification.Votes);
        Assert.Equal(classification.Votes, localKnown.Classify(classify).Votes);
        Assert.Equal(("land", 0.75), (classification.Label, classification.Confidence));
        Assert.Equal("b", Assert.Single(groups).Keep);
    }

    [Fact]
    public async Task FindNeighbours_TheJobFails_ThrowsBeforeEnumeration()
    {
        await using var small = await TestService.StartAsync("BinSketch:Limits:MaxPairs=1");
        var client = new BinSketchClient(small.Client);
        await client.AddRangeAsync(Known);

        var error = await Assert.ThrowsAsync<ProblemException>(() => client.FindNeighboursAsync(new()));

        Assert.Contains("MaxPairs", error.Detail, StringComparison.Ordinal);
    }
}
