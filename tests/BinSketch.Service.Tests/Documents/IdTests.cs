using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Documents;

public sealed class IdTests(TestService service) : IClassFixture<TestService>
{
    /// <summary>In code point order, which puts U+FF5E before the astral characters; UTF-16 order would not.</summary>
    private static readonly string[] Awkward =
    [
        " ",
        "%",
        "%2E%2E",
        "%FF",
        "' OR 1=1 --",
        "...",
        "../x",
        "/",
        "/a/./b/",
        "007",
        "A",
        @"C:\docs\a.txt",
        "a",
        "a b",
        "a%252Fb",
        "a%2Fb",
        "a+b",
        "a/b",
        "batch",
        "e\u0301",
        "https://example.org/a?b=c&d=%20#e",
        "\u00e9",
        "\uFF5E",
        string.Concat(Enumerable.Repeat("😀", 512)),
    ];

    [Fact]
    public async Task EveryRoute_AwkwardIds_NamesTheRightDocument()
    {
        var c = await service.CreateCollectionAsync();
        var locations = new List<string>();
        foreach (var (i, id) in Awkward.Index())
        {
            locations.Add(
                (
                    await service.SendAsync(
                        "POST",
                        $"/documents?collection={c}",
                        new { id, indices = Enumerable.Range(0, i + 1) }
                    )
                ).Location!
            );
        }

        foreach (var (i, id) in Awkward.Index())
        {
            var encoded = Uri.EscapeDataString(id);
            var stored = await service.GetAsync(locations[i]);
            var others = await service.GetAsync($"/similar?id={encoded}&k=100&collection={c}");
            var compared = await service.GetAsync($"/compare?a={encoded}&b={encoded}&collection={c}");

            Assert.Equal((id, i + 1), (stored.Text("id"), stored.Number("size")));
            Assert.Equal(Awkward[(i + 1)..].ToHashSet(), others.Ids().ToHashSet());
            Assert.Equal(i + 1, compared.GetProperty("exact").Number("innerProduct"));
            (await service.SendAsync("DELETE", $"/documents/{encoded}?collection={c}")).Success(204);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(24)]
    [InlineData(1000)]
    public async Task List_AnyPageSize_GivesEachOnceInCodePointOrder(int limit)
    {
        var c = await CreateAsync();
        var pages = new List<string[]>();

        for (var after = ""; after is not null && pages.Count <= Awkward.Length; )
        {
            var page = await service.GetAsync(
                $"/documents?after={Uri.EscapeDataString(after)}&limit={limit}&collection={c}"
            );
            pages.Add(page.Ids("documents"));
            after = page.GetProperty("next").GetString();
        }

        Assert.Equal(Awkward.Chunk(limit), pages);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    [InlineData("estimate")]
    public async Task Search_EqualScores_TieInCodePointOrder(string mode) =>
        Assert.Equal(
            Awkward[..^1],
            (
                await service.GetAsync(
                    $"/similar?indices=1&k={Awkward.Length - 1}&mode={mode}&collection={await CreateAsync()}"
                )
            ).Ids()
        );

    [Theory]
    [InlineData("7")]
    [InlineData("-3")]
    [InlineData("123456789012345678901234567890")]
    public async Task Post_IntegerId_IsKeptAsItsDigits(string digits)
    {
        var c = await service.CreateCollectionAsync(
            documents: $$"""[{"id": {{digits}}, "indices": [1]}, {"id": "x", "indices": [1]}]"""
        );

        Assert.Equal(digits, (await service.GetAsync($"/documents/{digits}?collection={c}")).Text("id"));
        Assert.Equal(["x"], (await service.PostAsync($"/similar?collection={c}", $$"""{"id": {{digits}}}""")).Ids());
    }

    [Fact]
    public async Task Get_PlusInPath_IsNoSpace() =>
        Assert.Equal("a+b", (await service.GetAsync($"/documents/a+b?collection={await CreateAsync()}")).Text("id"));

    private Task<string> CreateAsync() =>
        service.CreateCollectionAsync(
            documents: Enumerable.Reverse(Awkward).Select(id => new { id, indices = new[] { 1 } })
        );
}
