using BinSketch.Client;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Client;

public sealed class ClientTests(TestService service) : IClassFixture<TestService>
{
    private static readonly string[] Awkward =
    [
        " ",
        "%",
        "%2E%2E",
        "%41",
        "%FF",
        "...",
        "../x",
        "/",
        "/a/./b/",
        @"C:\docs\..\a.txt",
        "a ",
        "a%2Fb",
        "a+b",
        "a.",
        "a/b",
        "batch",
        "e\u0301",
        "https://example.org/a?b=c&d=%20#e",
        "\u00e9",
        "\u202Eabc",
        string.Concat(Enumerable.Repeat("😀", 512)),
    ];

    [Fact]
    public async Task EveryCall_AwkwardIds_NamesTheRightDocument()
    {
        var client = await CreateAsync();
        await client.AddRangeAsync(
            Awkward.Select(
                (id, i) => new Document(id, Content.FromIndices(Enumerable.Range(0, i + 1).Select(n => (ulong)n)))
            )
        );

        foreach (var (i, id) in Awkward.Index())
        {
            var stored = await client.FindAsync(id);
            var others = await client.SearchAsync(new() { Query = Query.FromId(id), K = 100 });

            Assert.Equal((id, i + 1), (stored?.Id, stored?.Size));
            Assert.Equal(Awkward[(i + 1)..].ToHashSet(), others.Results.Select(result => result.Id).ToHashSet());
            Assert.Equal(
                Awkward[(i + 1)..],
                (await client.ListAsync(after: id)).Documents.Select(document => document.Id)
            );
            Assert.Equal(i + 1, (await client.CompareAsync(Query.FromId(id), Query.FromId(id))).Exact?.InnerProduct);
            Assert.True(await client.RemoveAsync(id));
            Assert.False(await client.RemoveAsync(id));
            Assert.Null(await client.FindAsync(id));
        }
    }

    [Fact]
    public async Task EveryCall_IdThatWouldNameAnother_IsRefused()
    {
        var client = await CreateAsync();
        foreach (var id in new[] { "", ".", "..", "a\uD800" })
        {
            await Assert.ThrowsAsync<ArgumentException>(() => client.RemoveAsync(id));
            await Assert.ThrowsAsync<ArgumentException>(() => client.AddAsync(new(id, Content.FromText("a"))));
            Assert.Throws<ArgumentException>(() => client.WithCollection(id));
        }
    }

    [Fact]
    public async Task Search_EachKindOfContentAndMeasure_EqualsTheLibrary()
    {
        var client = await CreateAsync();
        var local = new SketchCollection(new() { Seed = 42 });
        Content[] contents =
        [
            Content.FromText("Red \"fox\" 5 狐狸"),
            Content.FromTokens("red", "fox", "a\nb"),
            Content.FromIndices(5, ulong.MaxValue),
            Content.FromCategories([new("colour", "red"), new("legs", null)]),
        ];
        var documents = contents
            .Select(
                (content, i) => new Document($"d{i}", content, Metadata.Parse($$"""{"tags": ["x", "t{{i % 2}}"]}"""))
            )
            .ToList();
        var requests = (
            from content in contents
            from measure in Enum.GetValues<Measure>()
            from mode in Enum.GetValues<SearchMode>()
            where measure != Measure.Idf || mode != SearchMode.Estimate
            select new SearchRequest
            {
                Query = content,
                Measure = measure,
                Alpha = measure == Measure.Tversky ? 0.9 : null,
                Beta = measure == Measure.Tversky ? 0.1 : null,
                Mode = mode,
                K = 3,
            }
        ).ToList();
        requests.Add(new() { Threshold = 0, Filter = [new("tags", "x"), new("tags", "t0")] });

        Assert.Equal(local.AddRange(documents), await client.AddRangeAsync(documents));
        Assert.Equal(
            requests.Select(request => Timeless(local.Search(request))),
            (await client.SearchBatchAsync(requests)).Select(Timeless)
        );
        Assert.Equal(
            local.Compare(contents[0], Query.FromId("d1")),
            await client.CompareAsync(contents[0], Query.FromId("d1"))
        );
        Assert.Equal(local.Find("d0")!.Sketch, (await client.FindAsync("d0"))!.Sketch);
    }

    [Fact]
    public async Task ListAll_SeveralPages_GivesEachOnce()
    {
        var client = await CreateAsync();
        var ids = Enumerable.Range(0, 2001).Select(i => $"{i:D4}").ToList();
        await client.AddRangeAsync(ids.Select(id => new Document(id, Content.FromTokens(id))));

        Assert.Equal(ids, await client.ListAllAsync().Select(document => document.Id).ToListAsync());
    }

    [Fact]
    public async Task Collections_CreateThenDelete_KeepsTheSettingsThenThrows404()
    {
        var client = new BinSketchClient(service.Client.BaseAddress!).WithCollection("settings");
        var made = await client.CreateCollectionAsync(
            new()
            {
                Seed = ulong.MaxValue,
                Sparsity = 100,
                ErrorProbability = 0.1,
                KeepFeatures = false,
                Text = new(TextUnit.Char, 3),
                Shards = 2,
            }
        );

        Assert.Equal(
            (ulong.MaxValue, 1224, false, new TextOptions(TextUnit.Char, 3)),
            (made.Seed, made.SketchBits, made.KeepFeatures, made.Text)
        );
        Assert.Equal(made, await client.DescribeCollectionAsync());
        Assert.Contains(made, await client.ListCollectionsAsync());
        await client.DeleteCollectionAsync();
        Assert.Equal(404, (await Assert.ThrowsAsync<ProblemException>(() => client.FindAsync("a"))).Status);
        Assert.Equal(404, (await Assert.ThrowsAsync<ProblemException>(() => client.RemoveAsync("a"))).Status);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(double.NaN)]
    public async Task Search_BadThreshold_ThrowsTheProblem(double threshold)
    {
        var problem = await Assert.ThrowsAsync<ProblemException>(() =>
            new BinSketchClient(service.Client).SearchAsync(new() { Threshold = threshold })
        );

        Assert.Equal((400, "Bad Request"), (problem.Status, problem.Title));
        Assert.Contains("threshold", problem.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task AddBinSketchClient_Resolved_WorksWithoutATimeout()
    {
        var services = new ServiceCollection();
        var name = services.AddBinSketchClient(service.Client.BaseAddress!).Name;
        await using var provider = services.BuildServiceProvider();

        Assert.Equal("default", (await provider.GetRequiredService<BinSketchClient>().DescribeCollectionAsync()).Name);
        Assert.Equal(
            Timeout.InfiniteTimeSpan,
            provider.GetRequiredService<IHttpClientFactory>().CreateClient(name).Timeout
        );
    }

    private static string Timeless(SearchAnswer answer) => JsonSerializer.Serialize(answer with { TookMs = 0 });

    private async Task<BinSketchClient> CreateAsync() =>
        new BinSketchClient(service.Client).WithCollection(await service.CreateCollectionAsync());
}
