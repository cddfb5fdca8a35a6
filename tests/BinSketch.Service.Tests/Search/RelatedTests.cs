namespace BinSketch.Service.Tests.Search;

/// <summary>The measure idf beyond a plain search, and the options that page through results.</summary>
public sealed class RelatedTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task KnnAndClassify_UnderIdf_EqualBruteForce()
    {
        var name = await service.CreateCollectionAsync(
            documents: Corpus.Sets.Select(set => new
            {
                id = set.Key,
                indices = set.Value,
                metadata = new { family = set.Key.Split('-')[0] },
            })
        );

        var knn = await service.GetAsync(
            await service.RunJobAsync($"/knn?collection={name}", new { measure = "idf", k = 3 })
        );
        var classified = await service.PostAsync(
            $"/classify?collection={name}",
            new
            {
                id = "s20-3",
                label = "family",
                measure = "idf",
            }
        );

        Assert.Equal(
            Corpus.Sets.SelectMany(
                set => Corpus.Search("idf", set.Value, null, set.Key).Take(3),
                (set, hit) => $"{set.Key} {hit.Id} {hit.Score:F9}"
            ),
            knn.Items("neighbours")
                .Select(pair => $"{pair.Text("queryId")} {pair.Text("id")} {pair.Number("score"):F9}")
        );
        Assert.Equal("s20", classified.Text("label"));
        Assert.Equal(
            Corpus.Search("idf", Corpus.Sets["s20-3"], null, "s20-3").Take(10).Select(hit => hit.Id),
            classified.Ids("neighbours")
        );
    }

    [Theory]
    [InlineData("POST", "/pairs?", """{"measure": "idf", "threshold": 0.5}""", "measure=jaccard")]
    [InlineData("POST", "/duplicates?", """{"measure": "idf", "threshold": 0.5}""", "measure=jaccard")]
    [InlineData("GET", "/similar?measure=idf&threshold=0.5", null, "measure=jaccard")]
    [InlineData("POST", "/documents?skipSimilar=0.9&measure=idf", """{"text": "a"}""", "measure=jaccard")]
    [InlineData("GET", "/similar?measure=idf&text=a&mode=estimate", null, "mode=auto")]
    [InlineData("POST", "/knn?", """{"measure": "idf", "mode": "estimate"}""", "mode=auto")]
    [InlineData("GET", "/similar?text=a&offset=100000", null, "maxScore")]
    [InlineData("GET", "/similar?text=a&offset=2147483647", null, "at most 100,000")]
    [InlineData("GET", "/similar?text=a&offset=1&k=100000", null, "at most 100,000")]
    [InlineData("GET", "/similar?text=a&offset=-1", null, "0 or more")]
    [InlineData("GET", "/similar?text=a&maxScore=90", null, "from 0 to 1")]
    [InlineData("GET", "/similar?text=a&maxScore=0.4&threshold=0.5", null, "Change one")]
    public async Task Request_ThatCannotApply_SaysWhatToDo(string method, string target, string? body, string advice) =>
        (await service.SendAsync(method, target, body)).Problem(400, advice);

    [Fact]
    public async Task Search_UnderIdfWithoutFeatures_SaysWhatToUse()
    {
        var name = await service.CreateCollectionAsync("""{"keepFeatures": false, "sketchBits": 512}""");

        (await service.SendAsync("GET", $"/similar?text=a&measure=idf&collection={name}")).Problem(
            400,
            "measure=cosine"
        );
    }

    [Theory]
    [InlineData("jaccard", 0.8)]
    [InlineData("idf", 0.8)]
    [InlineData("hamming", 12)]
    public async Task Search_PageByPageBelowAMaxScore_GivesTheRestOfTheRanking(string measure, double maxScore)
    {
        var name = await service.CreateCollectionAsync(documents: Corpus.Documents);
        var all = Corpus.Search(measure, Corpus.Sets["s40-0"], null, "s40-0");
        var expected = all.SkipWhile(hit => measure == "hamming" ? hit.Score < maxScore : hit.Score > maxScore)
            .ToList();

        List<string> paged = [];
        for (var offset = 0; offset < 28; offset += 7)
        {
            var page = await service.PostAsync(
                $"/similar?collection={name}",
                new
                {
                    id = "s40-0",
                    measure,
                    maxScore,
                    offset,
                    k = 7,
                }
            );
            paged.AddRange(page.Ids());
        }

        Assert.InRange(expected.Count, 28, all.Length - 1);
        Assert.Equal(expected.Take(28).Select(hit => hit.Id), paged);
    }

    [Fact]
    public async Task Pairs_WithAnOffsetAndAMaxScore_AreTheRestOfTheListing()
    {
        var target =
            $"/similar?threshold=0.5&collection={await service.CreateCollectionAsync(documents: Corpus.Documents)}";

        var all = await service.GetAsync(target);
        var page = await service.GetAsync($"{target}&maxScore=0.8&offset=5&k=20");

        Assert.Equal(
            all.Items("results")
                .SkipWhile(pair => pair.Number("score") > 0.8)
                .Take(5..25)
                .Select(pair => pair.GetRawText()),
            page.Items("results").Select(pair => pair.GetRawText())
        );
        Assert.True(page.Flag("truncated"));
    }
}
