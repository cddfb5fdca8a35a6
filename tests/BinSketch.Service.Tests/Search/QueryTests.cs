using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

public sealed class QueryTests(TestService service) : IClassFixture<TestService>
{
    private const string Contents = """
        [{"id": "numbers", "indices": [3, 17, 4294967296]}, {"id": "tokens", "tokens": ["a,b", "C d", "e&f"]},
         {"id": "text", "text": "Die Straße"}, {"id": "chinese", "text": "床前明月光"},
         {"id": "row", "categories": {"time": "12:30", "legs": 4, "tame": true}},
         {"id": "other row", "categories": {"time:12": "30"}}]
        """;

    private const string Tagged = """
        [{"id": "a", "indices": [1, 2, 3]},
         {"id": "b", "indices": [1, 2, 3],
          "metadata": {"lang": "de", "year": "2024", "tags": ["x"], "in": {"lang": "en"}}},
         {"id": "c", "indices": [1, 2],
          "metadata": {"lang": "en", "year": 2024, "tags": ["x", "y", 7], "url": "http://a:1"}},
         {"id": "d", "indices": [1], "metadata": {"lang": "\u0065n", "draft": true, "tags": "y"}}]
        """;

    [Theory]
    [InlineData("indices=17,3,4294967296,3", """{"tokens": ["3", "17", "4294967296"]}""", "numbers")]
    [InlineData("tokens=a,b&tokens=C+d&tokens=e%26f", """{"tokens": ["e&f", "a,b", "C d"]}""", "tokens")]
    [InlineData("text=STRASSE,%20die!", """{"tokens": ["die", "strasse"]}""", "text")]
    [InlineData(
        "text=%E5%BA%8A%E5%89%8D%E6%98%8E%E6%9C%88%E5%85%89",
        """{"tokens": ["床前", "前明", "明月", "月光"]}""",
        "chinese"
    )]
    [InlineData(
        "categories=time:12:30&categories=legs:4&categories=tame:true&categories=x:",
        """{"categories": {"tame": "true", "legs": "4", "time": "12:30"}}""",
        "row"
    )]
    public async Task Search_EachKindOfContent_FindsItsTwinByUrlAndByBody(string url, string body, string twin)
    {
        var c = await service.CreateCollectionAsync(documents: Contents);

        JsonElement[] answers =
        [
            await service.GetAsync($"/similar?{url}&collection={c}"),
            await service.PostAsync($"/similar?collection={c}", body),
        ];

        Assert.All(answers, answer =>
            Assert.Equal($$"""[{"id":"{{twin}}","score":1}]""", answer.GetProperty("results").GetRawText())
        );
    }

    [Theory]
    [InlineData("filter=lang:en", """{"lang": "en"}""", "c d")]
    [InlineData("filter=year:2024", """{"year": 2024}""", "b c")]
    [InlineData("filter=year:2024&filter=lang:de", """{"year": "2024", "lang": "de"}""", "b")]
    [InlineData("filter=tags:y", """{"tags": "y"}""", "c d")]
    [InlineData("filter=tags:x&filter=tags:7", """{"tags": ["x", 7]}""", "c")]
    [InlineData("filter=url:http://a:1", """{"url": "http://a:1"}""", "c")]
    [InlineData("filter=draft:true", """{"draft": true}""", "d")]
    [InlineData("filter=lang:EN", """{"absent": "en"}""", "")]
    public async Task Search_Filter_AppliesBeforeK(string url, string filter, string ids)
    {
        var c = await service.CreateCollectionAsync(documents: Tagged);

        foreach (var mode in new[] { "auto", "exact", "estimate" })
        {
            var byUrl = await service.GetAsync($"/similar?indices=1,2,3&k=2&mode={mode}&{url}&collection={c}");
            var byBody = await service.PostAsync(
                $"/similar?collection={c}",
                $$"""{"indices": [1, 2, 3], "k": 2, "mode": "{{mode}}", "filter": {{filter}}}"""
            );

            Assert.Equal((ids, ids), (string.Join(' ', byUrl.Ids()), string.Join(' ', byBody.Ids())));
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("estimate")]
    public async Task Search_NoQueryWithFilter_PairsOnlyMatchingDocuments(string mode)
    {
        var c = await service.CreateCollectionAsync(documents: Tagged);

        var answer = await service.GetAsync($"/similar?threshold=0.5&filter=lang:en&mode={mode}&collection={c}");

        var pair = Assert.Single(answer.Items("results"));
        Assert.Equal(
            ("c", "d", 0.5, mode == "estimate"),
            (pair.Text("queryId"), pair.Text("id"), pair.Number("score"), pair.Has("low"))
        );
    }

    [Theory]
    [InlineData("INNER_PRODUCT", "Exact")]
    [InlineData("inner-product", "EXACT")]
    [InlineData("innerproduct", "exact")]
    public async Task Search_NamesInAnySpelling_AreRead(string measure, string mode)
    {
        JsonElement[] answers =
        [
            await service.GetAsync($"/similar?text=a&measure={measure}&mode={mode}"),
            await service.PostAsync(
                "/similar",
                new
                {
                    text = "a",
                    measure,
                    mode,
                }
            ),
        ];

        Assert.All(answers, answer =>
            Assert.Equal(("innerProduct", "exact"), (answer.Text("measure"), answer.Text("mode")))
        );
    }

    [Fact]
    public async Task Search_NoOptions_IsJaccardAutoInTheContractsShape()
    {
        var answer = await service.GetAsync("/similar?indices=");

        Assert.Equal(
            ["measure", "mode", "exactScores", "complete", "truncated", "tookMs", "results"],
            answer.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal(("jaccard", "auto"), (answer.Text("measure"), answer.Text("mode")));
    }

    [Fact]
    public async Task Search_ThresholdWithoutK_StopsAtAThousand()
    {
        var c = await service.CreateCollectionAsync(
            documents: Enumerable.Range(0, 1001).Select(id => new { id, text = "same" })
        );

        var answer = await service.GetAsync($"/similar?text=same&threshold=1&collection={c}");

        Assert.Equal((1000, true), (answer.Ids().Length, answer.Flag("truncated")));
    }

    [Fact]
    public async Task Batch_SeveralSearches_AnswersInOrder()
    {
        var c = await service.CreateCollectionAsync(documents: Tagged);

        var answers = await service.PostAsync(
            $"/similar/batch?collection={c}",
            """[{"id": "a", "k": 2}, {"indices": [9]}, {"threshold": 1}]"""
        );

        Assert.Equal(
            [
                ["b", "c"],
                [],
                ["b"],
            ],
            answers.EnumerateArray().Select(answer => answer.Ids())
        );
    }
}
