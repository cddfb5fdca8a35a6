using System.Text.Json;

namespace BinSketch.Service.Tests.Collections;

public sealed class CopyTests(TestService service) : IClassFixture<TestService>
{
    private const string Original =
        """{"seed": 7, "keepContent": true, "sketchBits": 512, "text": {"foldAccents": true}}""";

    private static readonly object[] Documents =
    [
        new
        {
            id = "z",
            text = "The quick brown fóx jumps",
            metadata = new { lang = "en" },
        },
        new { id = "a", text = "brown quick the fox" },
        new { id = "m", tokens = "red fox".Split(' ') },
    ];

    [Theory]
    [InlineData("null", Original)]
    [InlineData(
        """{"text": {"shingle": 3}}""",
        """{"seed": 7, "keepContent": true, "sketchBits": 512, "text": {"shingle": 3}}"""
    )]
    [InlineData(
        """{"seed": 8, "sparsity": 20, "keepContent": false, "keepFeatures": false}""",
        """{"seed": 8, "sparsity": 20, "keepFeatures": false, "text": {"foldAccents": true}}"""
    )]
    public async Task Copy_WithSomeSettings_EqualsACollectionThatWasFilledDirectly(string given, string expected)
    {
        var source = await service.CreateCollectionAsync(Original, Documents);
        var before = await DumpAsync(source);

        var result = await service.RunJobAsync(
            $"/collections/{source}/copy",
            $$"""{"to": "{{source}}-new", "settings": {{given}} }"""
        );

        Assert.Equal(
            $$"""{"collection":"{{source}}-new","documents":3}""",
            (await service.SendAsync("GET", result)).Body
        );
        Assert.Equal(
            await DumpAsync(await service.CreateCollectionAsync(expected, Documents)),
            await DumpAsync($"{source}-new")
        );
        Assert.Equal(before, await DumpAsync(source));
    }

    [Fact]
    public async Task Copy_IntoAnEmptyCollection_KeepsThatCollectionsSettings()
    {
        const string Own = """{"seed": 5, "text": {"shingle": 2}}""";
        var source = await service.CreateCollectionAsync("""{"sketchBits": 256, "keepContent": true}""", Documents);
        var target = await service.CreateCollectionAsync(Own);

        await service.RunJobAsync($"/collections/{source}/copy", new { to = target });

        Assert.Equal(await DumpAsync(await service.CreateCollectionAsync(Own, Documents)), await DumpAsync(target));
    }

    [Fact]
    public async Task Copy_WithOnlyAnErrorProbability_KeepsTheSparsity()
    {
        var source = await service.CreateCollectionAsync("""{"sparsity": 20, "keepContent": true}""", Documents);

        await service.RunJobAsync(
            $"/collections/{source}/copy",
            new { to = $"{source}-new", settings = new { errorProbability = 0.01 } }
        );

        var copy = await service.GetAsync($"/collections/{source}-new");
        Assert.Equal(
            (20, 0.01),
            (copy.GetProperty("sparsity").GetInt32(), copy.GetProperty("errorProbability").GetDouble())
        );
    }

    [Fact]
    public async Task Copy_ThatCannotBeMade_IsRefusedAtOnce()
    {
        var source = await service.CreateCollectionAsync(Original, Documents);
        var plain = await service.CreateCollectionAsync(documents: Documents);

        (await CopyAsync(plain, new { to = "new" })).Problem(400, "keepContent=true");
        (await CopyAsync("nowhere", new { to = "new" })).Problem(404, "nowhere");
        (await CopyAsync(source, new { to = plain })).Problem(409, "holds documents");
        (await CopyAsync(source, new { to = source })).Problem(409, "is the original");
        (await CopyAsync(source, new { to = "a/b" })).Problem(400, "name");
        (await CopyAsync(source, new { to = "new", settings = new { sketchBits = 1 } })).Problem(400, "sketchBits");
        (await CopyAsync(source, new { })).Problem(400, "'to' is missing");
        (await service.SendAsync("GET", "/collections/new")).Problem(404, "new");

        Task<Reply> CopyAsync(string name, object body) => service.SendAsync("POST", $"/collections/{name}/copy", body);
    }

    [Fact]
    public async Task Copy_WithADocumentOverALimit_NamesItAndLeavesNoCollectionAndIsListed()
    {
        await using var limited = await TestService.StartAsync("BinSketch:Limits:MaxFeatures=8");
        var source = await limited.CreateCollectionAsync(Original, Documents);
        await limited.RunJobAsync($"/knn?collection={source}", new { k = 1 });

        await limited.RunJobAsync(
            $"/collections/{source}/copy",
            """{"to": "letters", "settings": {"text": {"unit": "char"}}}"""
        );

        JsonElement[] jobs = [.. (await limited.GetAsync("/jobs")).EnumerateArray()];
        Assert.Equal(
            [("knn", source, "done"), ("copy", source, "failed")],
            jobs.Select(job => (job.Text("kind"), job.Text("collection"), job.Text("state")))
        );
        Assert.StartsWith("The document 'z'", jobs[1].Text("error"), StringComparison.Ordinal);
        (await limited.SendAsync("GET", "/collections/letters")).Problem(404, "letters");
    }

    private async Task<string> DumpAsync(string name) =>
        (await service.SendAsync("GET", $"/exports?collection={name}")).Body;
}
