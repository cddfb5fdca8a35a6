using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

/// <summary>With the weights 1 and 0.25, the part scores 0.8 against the whole, and the whole 0.5 against it.</summary>
public sealed class TverskyTests(TestService service) : IClassFixture<TestService>
{
    private const string Part = """{"id": "part", "indices": [1, 2]}""";
    private const string Whole = """{"id": "whole", "indices": [1, 2, 3, 4]}""";
    private const string Job = """{"measure": "tversky", "alpha": 1, "beta": 0.25, "threshold": 0.8}""";

    [Fact]
    public async Task Jobs_UnequalWeights_AreDirected()
    {
        var c = await service.CreateCollectionAsync(documents: $"[{Part}, {Whole}]");

        var pair = Assert.Single((await RunJobAsync($"/pairs?collection={c}")).Items("pairs"));
        var group = Assert.Single((await RunJobAsync($"/duplicates?collection={c}")).Items("groups"));

        Assert.Equal(("part", "whole", 0.8), (pair.Text("queryId"), pair.Text("id"), pair.Number("score")));
        Assert.Equal("whole", group.Text("keep"));
        Assert.Equal(["part"], group.Ids("duplicates"));
    }

    [Theory]
    [InlineData("/documents?", Part)]
    [InlineData("/documents/batch?", $"[{Part}]")]
    [InlineData("/imports?format=jsonl&", Part)]
    public async Task SkipSimilar_OnEachRoute_TakesTheNewDocumentAsTheQuery(string route, string body)
    {
        var c = await service.CreateCollectionAsync(documents: $"[{Whole}]");
        var target = $"{route}collection={c}&skipSimilar=0.8&measure=tversky";

        await service.PostAsync($"{target}&alpha=1&beta=0.25", body);
        Assert.Equal(1, (await service.GetAsync($"/collections/{c}")).Number("documents"));

        await service.PostAsync($"{target}&alpha=0.25&beta=1", body);
        Assert.Equal(2, (await service.GetAsync($"/collections/{c}")).Number("documents"));
    }

    [Theory]
    [InlineData("/similar?text=a&measure=tversky", null, "needs 'alpha'")]
    [InlineData("/similar?text=a&measure=dice&alpha=1", null, "belong to the measure 'tversky'")]
    [InlineData("/similar?text=a&measure=tversky&alpha=-1&beta=1", null, "'alpha' is -1")]
    [InlineData("/similar", """{"text": "a", "measure": "tversky", "alpha": 1, "beta": 1001}""", "'beta' is 1001")]
    [InlineData("/pairs", """{"threshold": 1, "measure": "tversky", "alpha": 1}""", "needs 'alpha'")]
    [InlineData("/duplicates", """{"threshold": 1, "beta": 1}""", "belong to the measure 'tversky'")]
    [InlineData("/documents?skipSimilar=1&measure=tversky", Part, "needs 'alpha'")]
    [InlineData("/documents?alpha=1", Part, "applies only to 'skipSimilar'")]
    public async Task Weights_MissingStrayOrOutOfRange_AreRefused(string target, string? body, string cause) =>
        (await service.SendAsync(body is null ? "GET" : "POST", target, body)).Problem(400, cause);

    private async Task<JsonElement> RunJobAsync(string target)
    {
        var started = await service.SendAsync("POST", target, Job);
        started.Success(202);
        await service.FinishAsync(started.Location!);
        return await service.GetAsync($"{started.Location}/result");
    }
}
