using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Collections;

public sealed class CollectionTests(TestService service) : IClassFixture<TestService>
{
    private const string One = """[{"id": "a", "text": "one two three four"}]""";

    [Fact]
    public async Task Put_NoBody_CreatesWithTheDefaults()
    {
        var reply = await service.SendAsync("PUT", "/collections/plain");

        var info = reply.Success(201);
        Assert.Equal(info.GetRawText(), (await service.GetAsync(reply.Location!)).GetRawText());
        Assert.InRange(info.GetProperty("seed").GetUInt64(), 0ul, (1ul << 53) - 1);
        Assert.Equal(
            ("plain", true, false, 0),
            (info.Text("name"), info.Flag("keepFeatures"), info.Has("sketchBits"), info.Number("documents"))
        );
        Assert.Equal("""{"unit":"word","shingle":1}""", info.GetProperty("text").GetRawText());
    }

    [Theory]
    [InlineData("""{"seed": 42}""", 200)]
    [InlineData("""{"keepFeatures": true, "text": {"unit": "WORD"}}""", 200)]
    [InlineData("""{"seed": 43}""", 409)]
    [InlineData("""{"sketchBits": 1024}""", 409)]
    [InlineData("""{"text": {"shingle": 2}}""", 409)]
    public async Task Put_CollectionWithDocuments_NeverChangesIt(string settings, int status)
    {
        var c = await service.CreateCollectionAsync(documents: One);
        var before = await service.SendAsync("GET", $"/collections/{c}");

        var reply = await service.SendAsync("PUT", $"/collections/{c}", settings);

        Assert.Equal((status, status == 409), (reply.Status, reply.MediaType == "application/problem+json"));
        Assert.Equal(before, await service.SendAsync("GET", $"/collections/{c}"));
    }

    [Fact]
    public async Task Default_PutFilledAndDeleted_TakesSettingsAndStillExists()
    {
        (
            await service.SendAsync(
                "PUT",
                "/collections/default",
                """{"seed": 18446744073709551615, "sketchBits": 100, "shards": 3}"""
            )
        ).Success();
        Assert.Equal(100, (await service.PostAsync("/documents/batch", One)).Items("results")[0].Number("sketchBits"));
        Assert.Equal(ulong.MaxValue, (await service.GetAsync("/collections/default")).GetProperty("seed").GetUInt64());

        (await service.SendAsync("DELETE", "/collections/default")).Success(204);

        Assert.Equal(0, (await service.GetAsync("/collections/default")).Number("documents"));
        Assert.Empty((await service.GetAsync("/similar?text=one")).Ids());
    }

    [Fact]
    public async Task Delete_NamedCollection_RemovesItAlone()
    {
        string gone = await service.CreateCollectionAsync(documents: One),
            kept = await service.CreateCollectionAsync(documents: One);

        (await service.SendAsync("DELETE", $"/collections/{gone}")).Success(204);

        var names = (await service.GetAsync("/collections"))
            .EnumerateArray()
            .Select(info => info.Text("name"))
            .ToArray();
        Assert.Equal(names.Order(StringComparer.Ordinal), names);
        Assert.Equal((false, true, true), (names.Contains(gone), names.Contains(kept), names.Contains("default")));
        Assert.Equal(["a"], (await service.GetAsync($"/similar?text=one&collection={kept}")).Ids());
        (await service.SendAsync("PUT", $"/collections/{gone}")).Success(201);
        Assert.Empty((await service.GetAsync($"/documents?collection={gone}")).Ids("documents"));
    }

    [Theory]
    [InlineData("""{"sparsity": 100, "errorProbability": 0.1}""", 4, 1224)]
    [InlineData("""{"sparsity": 2, "errorProbability": 0.5}""", 4, 64)]
    [InlineData("""{"sketchBits": 77, "text": {"shingle": 3}}""", 2, 77)]
    [InlineData("""{"text": {"shingle": 9}}""", 1, 1024)]
    [InlineData("""{"text": {"unit": "char", "shingle": 17}}""", 2, 1024)]
    public async Task Put_Settings_DecideSizeAndWidth(string settings, int size, int width)
    {
        var c = await service.CreateCollectionAsync(settings, One);

        var stored = await service.GetAsync($"/documents/a?collection={c}");

        Assert.Equal((size, width), (stored.Number("size"), stored.Number("sketchBits")));
    }

    [Fact]
    public async Task SketchOnly_Search_EstimatesAndRefusesExact()
    {
        var c = await service.CreateCollectionAsync(
            """{"seed": 42, "sketchBits": 4096, "keepFeatures": false}""",
            Corpus.Documents
        );
        var twin = await service.CreateCollectionAsync("""{"seed": 42, "sketchBits": 4096}""", Corpus.Documents);

        foreach (
            var search in new[] { "id=s100-3", "threshold=0.7", $"indices={string.Join(',', Corpus.Sets["s40-5"])}" }
        )
        {
            var answer = await service.GetAsync($"/similar?{search}&collection={c}");
            var estimate = await service.GetAsync($"/similar?{search}&mode=estimate&collection={twin}");

            Assert.NotEmpty(answer.Ids());
            Assert.Equal(estimate.GetProperty("results").GetRawText(), answer.GetProperty("results").GetRawText());
            Assert.Equal(
                ("auto", false, false),
                (answer.Text("mode"), answer.Flag("exactScores"), answer.Flag("complete"))
            );
            (await service.SendAsync("GET", $"/similar?{search}&mode=exact&collection={c}")).Problem(400, "exact");
        }
    }

    [Fact]
    public async Task FixedWidth_OverfullSketch_IsFlaggedAndStillScoredExactly()
    {
        var c = await service.CreateCollectionAsync("""{"seed": 42, "sketchBits": 64}""", One);

        var written = await service.PostAsync(
            $"/documents?collection={c}",
            new { id = "full", indices = Enumerable.Range(0, 1000) }
        );

        var info = await service.GetAsync($"/collections/{c}");
        Assert.True(written.Flag("saturated"));
        Assert.Equal((2, 1), (info.Number("documents"), info.Number("saturated")));
        Assert.True(info.Number("memoryBytes") >= 2 * 64 / 8);
        var search = $"/similar?indices=1,2,5000&measure=innerProduct&k=1&collection={c}";
        var estimate = (await service.GetAsync($"{search}&mode=estimate")).Items("results")[0];
        Assert.Equal((true, 0, 3), (estimate.Flag("saturated"), estimate.Number("low"), estimate.Number("high")));
        Assert.Equal(2, (await service.GetAsync(search)).Items("results")[0].Number("score"));
    }
}
