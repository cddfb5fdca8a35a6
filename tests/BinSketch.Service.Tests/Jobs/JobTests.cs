using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Jobs;

public sealed class JobTests(TestService service) : IClassFixture<TestService>
{
    private const string Chain = """
        [{"id": "z", "text": "a b c d"}, {"id": "y", "text": "a b c d e"}, {"id": "x", "text": "b c d e"},
         {"id": "w", "text": "other"}]
        """;

    [Theory]
    [InlineData("direct", """{"groups":[{"keep":"z","duplicates":[{"id":"y","score":0.8}]}]}""")]
    [InlineData(
        "connected",
        """{"groups":[{"keep":"z","duplicates":[{"id":"y","score":0.8},{"id":"x","score":0.6}]}]}"""
    )]
    public async Task Duplicates_OfAChain_FollowTheLinkage(string linkage, string expected) =>
        Assert.Equal(
            expected,
            (await service.SendAsync("GET", await RunAsync("duplicates", new { threshold = 0.8, linkage }, Chain))).Body
        );

    [Fact]
    public async Task Pairs_OfTheCorpus_AreThoseOfBruteForce()
    {
        var expected = Corpus
            .Sets.SelectMany(query =>
                Corpus
                    .Search("cosine", query.Value, 0.6, query.Key)
                    .Where(hit => string.CompareOrdinal(query.Key, hit.Id) < 0)
                    .Select(hit => (query.Key, hit.Id))
            )
            .ToHashSet();

        var result = await service.GetAsync(
            await RunAsync("pairs", new { measure = "cosine", threshold = 0.6 }, Corpus.Documents)
        );

        Assert.Equal(
            expected,
            result.Items("pairs").Select(pair => (pair.Text("queryId"), pair.Text("id"))).ToHashSet()
        );
        Assert.Equal(
            (expected.Count, expected.Count),
            (result.Number("total"), result.Items("histogram").Sum(bin => bin.Number("count")))
        );
    }

    [Fact]
    public async Task Clusters_OfTwoTopics_SeparateThem()
    {
        var result = await RunAsync("clusters", new { algorithm = "k-modes", k = 2 }, Chain);

        Assert.Equal(
            """{"clusters":[{"representative":"y","members":["y","z","x"]},{"representative":"w","members":["w"]}]}""",
            (await service.SendAsync("GET", result)).Body
        );
        Assert.Equal(
            "representative,id,cluster\r\ny,y,1\r\ny,z,1\r\ny,x,1\r\nw,w,2\r\n",
            (await service.SendAsync("GET", $"{result}?format=csv")).Body
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" +1", "\"' +1\"")]
    [InlineData("a;=B1", "\"a;'=B1\"")]
    [InlineData("say \"hi\", größe", "\"say \"\"hi\"\", größe\"")]
    [InlineData("-17", "-17")]
    public async Task Result_AsCsv_KeepsIdsText(string id, string cell)
    {
        var result = await RunAsync(
            "duplicates",
            new { threshold = 1 },
            new[] { new { id = "first", text = "x" }, new { id, text = "x" } }
        );
        using var request = new HttpRequestMessage(HttpMethod.Get, result)
        {
            Headers = { { "Accept", "application/json;q=0.5, text/csv" } },
        };

        using var response = await service.Client.SendAsync(request);

        Assert.Equal("text/csv", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal($"keep,id,score\r\nfirst,{cell},1\r\n", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("/duplicates", "{}", 400, "'threshold' is missing")]
    [InlineData("/duplicates", """{"threshold": 80}""", 400, "from 0 to 1")]
    [InlineData("/duplicates", """{"threshold": 1, "linkage": "conected"}""", 400, "'connected'")]
    [InlineData("/duplicates?collection=none", """{"threshold": 1}""", 404, "none")]
    [InlineData("/pairs", """{"threshold": 1, "linkage": "direct"}""", 400, "Unknown field")]
    [InlineData("/clusters", "{}", 400, "'k' is missing")]
    [InlineData("/clusters", """{"k": 0}""", 400, "from 1 to")]
    [InlineData("/clusters", """{"k": 2, "sketchBits": 2000000000}""", 400, "sketchBits")]
    public async Task Start_WithABadRequest_IsRefusedAtOnce(string target, string body, int status, string cause) =>
        (await service.SendAsync("POST", target, body)).Problem(status, cause);

    [Fact]
    public async Task Job_PastALimitOrARestart_GivesAClearAnswer()
    {
        await using var own = await TestService.StartAsync("BinSketch:Limits:MaxPairs=1");
        await own.PostAsync("/documents/batch", Chain);
        var job = (await own.SendAsync("POST", "/pairs", new { threshold = 0.1 })).Location!;

        Assert.Equal("failed", (await own.FinishAsync(job)).Text("state"));
        (await own.SendAsync("GET", $"{job}/result")).Problem(409, "MaxPairs");

        await own.RestartAsync();
        (await own.SendAsync("GET", job)).Problem(404, "restarts");
    }

    private async Task<string> RunAsync(string route, object body, object documents)
    {
        var started = await service.SendAsync(
            "POST",
            $"/{route}?collection={await service.CreateCollectionAsync(documents: documents)}",
            body
        );
        Assert.Equal($"/jobs/{started.Success(202).Text("id")}", started.Location);
        var job = await service.FinishAsync(started.Location!);
        Assert.Equal(("done", job.Number("total")), (job.Text("state"), job.Number("done")));
        return $"{started.Location}/result";
    }
}
