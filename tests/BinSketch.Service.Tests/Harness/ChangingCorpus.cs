using System.Net.Http.Json;

namespace BinSketch.Service.Tests.Harness;

/// <summary>Writes seeded sets to a collection, and keeps what the collection should then hold.</summary>
internal sealed class ChangingCorpus(string collection = "default")
{
    private const int Universe = 2000;

    private static readonly (string Measure, double? Threshold)[] Searches =
    [
        ("jaccard", null),
        ("cosine", null),
        ("hamming", null),
        ("tversky", null),
        ("overlap", null),
        ("idf", null),
        ("idf", 0.2),
        ("dice", 0.3),
        ("containment", 0.25),
        ("innerProduct", 2),
    ];

    private readonly Random _random = new(11);

    /// <summary>A set in it is replaced and never changed, so a copy of the dictionary is a past state.</summary>
    public Dictionary<string, HashSet<int>> Sets { get; set; } = [];

    /// <summary>Adds or replaces the documents with these numbers as ids, in one batch.</summary>
    public async Task PutAsync(HttpClient client, int first, int count)
    {
        var batch = Enumerable.Range(first, count).Select(number => (Id: $"{number}", Set: NextSet())).ToList();
        using var response = await client.PostAsJsonAsync(
            $"/documents/batch?collection={collection}",
            batch.Select(document => new { id = document.Id, indices = document.Set })
        );
        response.EnsureSuccessStatusCode();
        batch.ForEach(document => Sets[document.Id] = document.Set);
    }

    /// <summary>Deletes some documents at random, and returns their sets.</summary>
    public async Task<HashSet<int>[]> DeleteAsync(HttpClient client, int count)
    {
        var deleted = Sets.OrderBy(_ => _random.Next()).Take(count).ToList();
        foreach (var (id, _) in deleted)
        {
            using var response = await client.DeleteAsync($"/documents/{id}?collection={collection}");
            response.EnsureSuccessStatusCode();
            Sets.Remove(id);
        }

        return [.. deleted.Select(document => document.Value)];
    }

    /// <summary>Asserts the number of documents, and that <c>auto</c> searches equal brute force.</summary>
    /// <param name="client">The service.</param>
    /// <param name="queries">Sets to search with besides, such as those of documents that are gone.</param>
    public async Task AssertAnswersAsync(HttpClient client, params HashSet<int>[] queries)
    {
        var described = await client.GetFromJsonAsync<JsonElement>($"/collections/{collection}");
        Assert.Equal(Sets.Count, described.Number("documents"));
        foreach (var (measure, threshold) in Searches)
        {
            await AssertAnswerAsync(client, Sets.Values.ElementAt(_random.Next(Sets.Count)), measure, threshold);
        }

        foreach (var query in queries)
        {
            await AssertAnswerAsync(client, query, "jaccard", threshold: null);
            await AssertAnswerAsync(client, query, "idf", threshold: null);
        }
    }

    private async Task AssertAnswerAsync(HttpClient client, HashSet<int> query, string measure, double? threshold)
    {
        var k = threshold is null ? 10 : 100_000;
        var score = Corpus.ScorerOf(measure, query, Sets.Values);
        var expected = Sets.Select(set => (Id: set.Key, Score: score(set.Value)))
            .Where(hit => Corpus.Meets(measure, hit.Score, threshold))
            .OrderBy(hit => measure == "hamming" ? hit.Score : -hit.Score)
            .ThenBy(hit => hit.Id, StringComparer.Ordinal)
            .Take(k);

        var answer = await client.GetFromJsonAsync<JsonElement>(
            $"/similar?collection={collection}&{Corpus.Parameters(measure)}&k={k}&indices={string.Join(',', query)}"
                + (threshold is null ? "" : FormattableString.Invariant($"&threshold={threshold}"))
        );

        Assert.True(answer.Flag("complete") && answer.Flag("exactScores"));
        Assert.Equal(
            expected.Select(hit => $"{measure} {hit.Id} {hit.Score:F9}"),
            answer.Items("results").Select(result => $"{measure} {result.Text("id")} {result.Number("score"):F9}")
        );
    }

    /// <summary>About a dozen features, of which the low ones are common.</summary>
    private HashSet<int> NextSet() =>
        [.. Enumerable.Range(0, _random.Next(4, 21)).Select(_ => (int)(Universe * Math.Pow(_random.NextDouble(), 2)))];
}
