using System.Text.Json;
using BinSketch.Client;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

public sealed class ConditionTests(TestService service) : IClassFixture<TestService>
{
    private const string Documents = """
        [{"id": "a", "text": "x", "metadata": {"year": 2020, "lang": "en", "day": "2024-01-31"}},
         {"id": "b", "text": "x",
          "metadata": {"year": "2023.5", "lang": "de", "day": "2024-02-01", "n": 9007199254740993}},
         {"id": "c", "text": "x", "metadata": {"year": [1999, 2024], "lang": ["en", "fr"], "n": 9007199254740992}},
         {"id": "d", "text": "x", "metadata": {"year": "soon", "lang": null, "in": {"year": 2021}}},
         {"id": "e", "text": "x"}]
        """;

    [Theory]
    [InlineData("""{"year": {"gte": 2020, "lt": 2024}}""", "a b")]
    [InlineData("""{"year": {"gt": 2020}}""", "b c")]
    [InlineData("""{"year": {"lte": 2.02e3}}""", "a c")]
    [InlineData("""{"day": {"gte": "2024-02"}}""", "b")]
    [InlineData("""{"n": {"gt": 9007199254740992}}""", "b")]
    [InlineData("""{"lang": {"in": ["de", "fr"]}}""", "b c")]
    [InlineData("""{"lang": {"in": []}}""", "")]
    [InlineData("""{"lang": {"not": "en"}}""", "b d e")]
    [InlineData("""{"lang": {"not": ["en", null]}}""", "b e")]
    [InlineData("""{"lang": {"exists": false}}""", "e")]
    [InlineData("""{"in": {"exists": true}}""", "d")]
    [InlineData("""{"lang": ["en", {"not": "fr"}], "year": {"exists": true}}""", "a")]
    public async Task Filter_InASearchAJobAndADelete_SelectsTheSameDocuments(string filter, string expected)
    {
        var name = await service.CreateCollectionAsync(documents: Documents);

        var found = await service.PostAsync($"/similar?collection={name}", $$"""{"text": "x", "filter": {{filter}}}""");
        var byUrl = await service.GetAsync(
            $"/similar?collection={name}&text=x&mode=estimate&filter={Uri.EscapeDataString(filter)}"
        );
        var job = await service.RunJobAsync(
            $"/pairs?collection={name}",
            $$"""{"threshold": 1, "filter": {{filter}}}"""
        );
        var deleted = await service.PostAsync($"/documents/delete?collection={name}", $$"""{"filter": {{filter}}}""");

        var ids = expected.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(ids, IdsOf(found, "results"));
        Assert.Equal(ids, IdsOf(byUrl, "results"));
        Assert.Equal(ids.Length * (ids.Length - 1) / 2, (await service.GetAsync(job)).Number("total"));
        Assert.Equal(ids.Length, deleted.Number("deleted"));
        Assert.Equal(
            "a b c d e".Split(' ').Except(ids),
            IdsOf(await service.GetAsync($"/documents?collection={name}"), "documents")
        );
    }

    [Fact]
    public async Task Range_OfAnyWidthBetweenPatchesAndDeletes_EqualsBruteForce()
    {
        var random = new Random(1);
        var client = new BinSketchClient(service.Client).WithCollection(await service.CreateCollectionAsync());
        var stored = Enumerable
            .Range(0, 3000)
            .ToDictionary(number => $"{number:D4}", _ => (Set: RandomSet(), Value: random.Next(3000)));
        await client.AddRangeAsync(
            stored.Select(entry => new Document(
                entry.Key,
                Content.FromIndices(entry.Value.Set),
                ValueOf(entry.Value.Value)
            ))
        );

        for (var round = 0; round < 40; round++)
        {
            var changed = random.GetItems([.. stored.Keys], 2);
            stored[changed[0]] = stored[changed[0]] with { Value = random.Next(20) };
            await client.PatchAsync(changed[0], ValueOf(stored[changed[0]].Value));
            stored.Remove(changed[1]);
            Assert.Equal(1, await client.RemoveRangeAsync(new() { Ids = [changed[1], "unknown"] }));
            var query = RandomSet();
            var limit = 1 << (round % 12);

            var answer = await client.SearchAsync(
                new() { Query = Content.FromIndices(query), Conditions = [Condition.LessThan("v", limit)] }
            );

            var expected = stored
                .Where(entry => entry.Value.Value < limit)
                .Select(entry =>
                    (
                        Id: entry.Key,
                        Score: (double)entry.Value.Set.Intersect(query).Count() / entry.Value.Set.Union(query).Count()
                    )
                )
                .Where(hit => hit.Score > 0)
                .OrderByDescending(hit => hit.Score)
                .ThenBy(hit => hit.Id, StringComparer.Ordinal)
                .Take(10);
            Assert.Equal(expected, answer.Results.Select(hit => (hit.Id, hit.Score)));
        }

        ulong[] RandomSet() =>
            [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => (ulong)random.Next(60)).Distinct()];

        static Metadata ValueOf(int value) => Metadata.Parse($$"""{"v": {{value}}}""");
    }

    /// <summary>The first five are examples of RFC 7396.</summary>
    [Theory]
    [InlineData("""{"a":"b"}""", """{"b":"c"}""", """{"a":"b","b":"c"}""")]
    [InlineData("""{"a":"b","b":"c"}""", """{"a":null}""", """{"b":"c"}""")]
    [InlineData("""{"a":{"b":"c"}}""", """{"a":{"b":"d","c":null}}""", """{"a":{"b":"d"}}""")]
    [InlineData("""{"a":[{"b":"c"}]}""", """{"a":[1]}""", """{"a":[1]}""")]
    [InlineData("""{"e":null}""", """{"a":{"bb":{"ccc":null}}}""", """{"e":null,"a":{"bb":{}}}""")]
    [InlineData("""{"n":1.50e1,"\u0061":1}""", """{"a":2}""", """{"n":1.50e1,"\u0061":2}""")]
    [InlineData("null", """{"a":1}""", """{"a":1}""")]
    [InlineData("""{"a":1}""", "null", null)]
    public async Task Patch_Metadata_IsMergedAndTheFeaturesStay(string before, string patch, string? expected)
    {
        var name = await service.CreateCollectionAsync(
            documents: $$"""[{"id": "a/b", "text": "red fox", "metadata": {{before}}}]"""
        );

        var patched = (
            await service.SendAsync("PATCH", $"/documents/a%2Fb?collection={name}", $$"""{"metadata": {{patch}}}""")
        ).Success(200);

        var hit = Assert.Single(
            (await service.GetAsync($"/similar?collection={name}&text=fox+red&threshold=1")).Items("results")
        );
        Assert.All([patched, hit], shown =>
            Assert.Equal(expected, shown.Has("metadata") ? shown.GetProperty("metadata").GetRawText() : null)
        );
    }

    [Theory]
    [InlineData("POST", "/documents/delete", "{}", 400, "either 'ids'")]
    [InlineData("POST", "/documents/delete", """{"filter": {"lang": []}}""", 400, "not empty")]
    [InlineData("POST", "/documents/delete", """{"filter": {"lang": {}}}""", 400, "empty object")]
    [InlineData("POST", "/documents/delete", """{"ids": ["a"], "filter": {"lang": "en"}}""", 400, "either 'ids'")]
    [InlineData("POST", "/documents/delete", """{"ids": ["a", ""]}""", 400, "id")]
    [InlineData("POST", "/documents/delete", """{"filter": {"year": {"gte": null}}}""", 400, "a number or a string")]
    [InlineData("PATCH", "/documents/a", """{"text": "y"}""", 400, "Unknown field")]
    [InlineData("PATCH", "/documents/z", """{"metadata": {}}""", 404, "no document")]
    public async Task Change_ThatIsNotValid_IsRefusedAndLosesNothing(
        string method,
        string path,
        string body,
        int status,
        string cause
    )
    {
        var name = await service.CreateCollectionAsync(documents: Documents);

        (await service.SendAsync(method, $"{path}?collection={name}", body)).Problem(status, cause);

        Assert.Equal(5, (await service.GetAsync($"/collections/{name}")).Number("documents"));
    }

    private static IEnumerable<string> IdsOf(JsonElement answer, string list) =>
        answer.Items(list).Select(item => item.Text("id"));
}
