using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

public sealed class BruteForceTests(TestService service) : IClassFixture<TestService>
{
    private static readonly string[] Queries = ["empty", "s1-0", "s5-4", "s20-3", "s128-2", "s135-7", "s600-5"];

    public static TheoryData<string, double> Thresholds =>
        new()
        {
            { "jaccard", 0.5 },
            { "cosine", 0.8 },
            { "innerProduct", 10 },
            { "hamming", 12 },
            { "containment", 0.75 },
            { "dice", 0.7 },
            { "overlap", 0.75 },
            { "tversky", 0.7 },
            { "tanimoto", 0.5 },
        };

    [Theory]
    [MemberData(nameof(Thresholds))]
    [InlineData("idf", 0.5)]
    public async Task Search_AutoAndExact_EqualBruteForce(string measure, double threshold)
    {
        var c = await service.CreateCollectionAsync(documents: Corpus.Documents);
        var cases =
            from mode in new[] { "auto", "exact" }
            from id in Queries
            from limit in new double?[] { null, 0, threshold }
            from k in new int?[] { null, 3 }
            select (mode, id, limit, k);

        foreach (var (mode, id, limit, k) in cases)
        {
            var options =
                $"{Corpus.Parameters(measure)}&mode={mode}&collection={c}"
                + (limit is null ? "" : $"&threshold={limit}")
                + (k is null ? "" : $"&k={k}");
            var byId = await service.GetAsync($"/similar?id={id}&{options}");
            var byContent = await service.PostAsync(
                $"/similar?collection={c}",
                new
                {
                    indices = Corpus.Sets[id],
                    measure,
                    alpha = Corpus.AlphaOf(measure),
                    beta = Corpus.BetaOf(measure),
                    mode,
                    threshold = limit,
                    k,
                }
            );

            foreach (var (answer, without) in new[] { (byId, id), (byContent, null) })
            {
                var all = Corpus.Search(measure, Corpus.Sets[id], limit, without);
                var most = k ?? (limit is null ? 10 : 1000);
                Assert.Equal(all.Take(most).Select(hit => hit.Id), answer.Ids());
                Assert.All(answer.Items("results"), (result, i) =>
                    Assert.Equal(all[i].Score, result.Number("score"), 1e-12)
                );
                Assert.Equal((measure, mode), (answer.Text("measure"), answer.Text("mode")));
                Assert.Equal(
                    (true, true, limit is not null && all.Length > most),
                    (answer.Flag("exactScores"), answer.Flag("complete"), answer.Flag("truncated"))
                );
                Assert.DoesNotContain(answer.Items("results"), result => result.Has("low") || result.Has("queryId"));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Thresholds))]
    public async Task Search_Estimate_FindsNearlyTheTrueMatchesWithinTheirIntervals(string measure, double threshold)
    {
        var c = await service.CreateCollectionAsync(documents: Corpus.Documents);
        string[] ids = [.. Corpus.Sets.Keys.Where(id => Corpus.Sets[id].Count <= 150)];

        var answers = await service.PostAsync(
            $"/similar/batch?collection={c}",
            ids.Select(id => new
            {
                id,
                measure,
                alpha = Corpus.AlphaOf(measure),
                beta = Corpus.BetaOf(measure),
                threshold,
                mode = "estimate",
            })
        );

        int matches = 0,
            found = 0,
            covered = 0;
        foreach (var (id, answer) in ids.Zip(answers.EnumerateArray()))
        {
            Assert.Equal((false, false), (answer.Flag("exactScores"), answer.Flag("complete")));
            var truth = Corpus.Search(measure, Corpus.Sets[id], threshold, id).ToDictionary();
            matches += truth.Count;
            foreach (var result in answer.Items("results"))
            {
                Assert.True(Corpus.Meets(measure, result.Number("score"), threshold));
                Assert.InRange(result.Number("score"), result.Number("low"), result.Number("high"));
                Assert.False(result.Flag("saturated"));
                if (truth.TryGetValue(result.Text("id"), out var score))
                {
                    found++;
                    covered += score >= result.Number("low") - 1e-12 && score <= result.Number("high") + 1e-12 ? 1 : 0;
                }
            }
        }

        Assert.True(
            matches > 100 && found >= 0.85 * matches && covered >= 0.9 * found,
            $"{matches} matches, {found} found, {covered} covered"
        );
    }

    [Theory]
    [MemberData(nameof(Thresholds))]
    public async Task Search_NoQuery_ListsThePairsOfBruteForce(string measure, double threshold)
    {
        var c = await service.CreateCollectionAsync(documents: Corpus.Documents);
        var pairs = Corpus
            .Sets.SelectMany(set =>
                Corpus
                    .Search(measure, set.Value, threshold, set.Key)
                    .Select(hit => (QueryId: set.Key, hit.Id, hit.Score))
            )
            .Where(pair => measure is "containment" or "tversky" || string.CompareOrdinal(pair.QueryId, pair.Id) < 0)
            .OrderBy(pair => measure == "hamming" ? pair.Score : -pair.Score)
            .ToArray();
        Assert.True(pairs.Length > 50);

        foreach (var (mode, k) in new[] { ("auto", 100_000), ("exact", pairs.Length), ("auto", 50) })
        {
            var answer = await service.GetAsync(
                $"/similar?{Corpus.Parameters(measure)}&threshold={threshold}&mode={mode}&k={k}&collection={c}"
            );

            Assert.Equal(
                pairs.Take(k).Select(pair => (pair.QueryId, pair.Id)),
                answer.Items("results").Select(pair => (pair.Text("queryId"), pair.Text("id")))
            );
            Assert.All(answer.Items("results"), (result, i) =>
                Assert.Equal(pairs[i].Score, result.Number("score"), 1e-12)
            );
            Assert.Equal((true, pairs.Length > k), (answer.Flag("complete"), answer.Flag("truncated")));
        }
    }
}
