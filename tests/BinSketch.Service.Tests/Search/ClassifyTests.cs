using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

public sealed class ClassifyTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("jaccard", null)]
    [InlineData("cosine", 0.5)]
    [InlineData("hamming", null)]
    public async Task Classify_EachOfTheCorpus_IsThatOfBruteForce(string measure, double? threshold)
    {
        var name = await service.CreateCollectionAsync(
            documents: Corpus.Sets.Select(set => new
            {
                id = set.Key,
                indices = set.Value,
                metadata = new { topic = LabelOf(set.Key) },
            })
        );

        foreach (var (id, set) in Corpus.Sets.Where((_, index) => index % 5 == 0))
        {
            var answer = await service.PostAsync(
                $"/classify?collection={name}",
                new
                {
                    id,
                    label = "topic",
                    k = 4,
                    measure,
                    threshold,
                }
            );

            var voters = Corpus
                .Search(measure, set, threshold, id)
                .Where(hit => LabelOf(hit.Id) is not null)
                .Take(4)
                .ToList();
            var votes = voters
                .GroupBy(hit => LabelOf(hit.Id)!, hit => measure == "hamming" ? 1 / (1 + hit.Score) : hit.Score)
                .Select(weights => (Label: weights.Key, Weight: Math.Round(weights.Sum(), 9)))
                .OrderByDescending(vote => vote.Weight)
                .ToList();
            Assert.Equal(voters.Select(hit => hit.Id), answer.Ids("neighbours"));
            Assert.Equal(
                votes,
                answer.Items("votes").Select(vote => (vote.Text("label"), Math.Round(vote.Number("weight"), 9)))
            );
            if (votes is [var winner, ..])
            {
                Assert.Equal(winner.Label, answer.Text("label"));
                Assert.Equal(winner.Weight / votes.Sum(vote => vote.Weight), answer.Number("confidence"), 1e-5);
            }
        }

        static string? LabelOf(string id) => id[^1] % 3 == 0 ? null : $"t{id[^1] % 4}";
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("estimate")]
    public async Task Classify_OnlyTheFarthestHaveTheKey_FindsThem(string mode)
    {
        var near = Enumerable
            .Range(0, 3000)
            .Select(i => $$$"""{"id": "n{{{i}}}", "text": "a b c", "metadata": {"x": 1}}""");
        var name = await service.CreateCollectionAsync(
            documents: $$$"""[{{{string.Join(',', near)}}}, {"id": "far", "text": "a y z", "metadata": {"topic": 7}}]"""
        );

        // The second k is too large to look for candidates, so all metadata is read first.
        foreach (var k in new[] { 2, 100_000 })
        {
            var answer = await service.PostAsync(
                $"/classify?collection={name}",
                new
                {
                    text = "a b c",
                    label = "topic",
                    k,
                    mode,
                }
            );

            Assert.Equal(["far"], answer.Ids("neighbours"));
            Assert.Equal(("7", 1), (answer.Text("label"), answer.Number("confidence")));
        }
    }

    [Fact]
    public async Task Classify_ATie_GoesToTheNearerNeighbour()
    {
        var name = await service.CreateCollectionAsync(
            documents: """
            [{"id": "a", "text": "1", "metadata": {"t": "far"}}, {"id": "b", "text": "1 2", "metadata": {"t": "far"}},
             {"id": "c", "text": "1 2 3", "metadata": {"t": "near"}}]
            """
        );

        var answer = await service.PostAsync(
            $"/classify?collection={name}",
            new { text = "0 1 2 3 4 5 6 7 8 9", label = "t" }
        );

        Assert.Equal("near", answer.Text("label"));
    }

    [Fact]
    public async Task Classify_NoDocumentHasTheKey_GivesNoLabel()
    {
        var name = await service.CreateCollectionAsync(
            documents: """[{"text": "a"}, {"text": "a", "metadata": {"t": null}}]"""
        );

        var reply = await service.SendAsync("POST", $"/classify?collection={name}", new { text = "a", label = "t" });

        Assert.Equal("""{"votes":[],"neighbours":[]}""", reply.Body);
    }

    [Theory]
    [InlineData("""{"text": "a"}""", 400, "'label' is missing")]
    [InlineData("""{"label": "t", "threshold": 0.5}""", 400, "The query is empty")]
    [InlineData("""{"label": "t", "text": "a", "k": 0}""", 400, "'k' is 0")]
    [InlineData("""{"label": "t", "id": "missing"}""", 404, "no document 'missing'")]
    public async Task Classify_BadRequest_IsRefused(string body, int status, string cause) =>
        (await service.SendAsync("POST", "/classify", body)).Problem(status, cause);
}
