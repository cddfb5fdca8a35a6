using System.Text.Json;
using BinSketch.Client;

namespace BinSketch.Service.Tests.Jobs;

/// <summary>The texts are made of random words, so the only passages are those that were put there.</summary>
public sealed class PassageTests(TestService service) : IClassFixture<TestService>
{
    private const string Keeping = """{"keepContent": true}""";

    private static readonly string Long = Words(seed: 1, count: 120);
    private static readonly string Short = Words(seed: 2, count: 60);
    private static readonly string Essay = $"😀 {Words(3, 10)}. {Short}. {Words(4, 10)}. {Long}.";
    private static readonly string Book = $"😀😀 {Words(5, 300)}. {Long}. {Words(6, 100)}.";

    private static readonly object[] Documents =
    [
        new
        {
            id = "=blog",
            text = $"{Short}. {Words(7, 200)}.",
            metadata = new { year = 2020 },
        },
        new
        {
            id = "book",
            text = Book,
            metadata = new { year = 1990 },
        },
        new { id = "other", text = Words(8, 400) },
        new { id = "basket", tokens = Long.Split(' ') },
    ];

    [Fact]
    public async Task Passages_OfAText_HaveTheirEdgesTextsAndShares()
    {
        var name = await service.CreateCollectionAsync(Keeping, Documents);

        var path = await service.RunJobAsync($"/passages?collection={name}", new { text = Essay });

        var result = await service.GetAsync(path);
        Assert.Equal((0.9, 200, 2), (Share(result), result.GetProperty("words").GetInt32(), Total(result)));
        Assert.Equal(
            [("book", 0.6), ("=blog", 0.3)],
            result.Items("documents").Select(one => (one.Text("id"), Share(one)))
        );
        var passage = Assert.Single(result.Items("documents")[0].Items("passages"));
        Assert.Equal(Long, passage.Text("text").TrimEnd('.'));
        Assert.Equal(passage.Text("text"), Slice(Essay, passage, "start", "end"));
        Assert.Equal(passage.Text("otherText"), Slice(Book, passage, "otherStart", "otherEnd"));
        Assert.Equal(passage.Text("text"), passage.Text("otherText"));
        Assert.Matches(
            @"^id,start,end,otherId,otherStart,otherEnd,score\r\n"
                + @",\d+,\d+,book,\d+,\d+,1\r\n,\d+,\d+,'=blog,0,\d+,1\r\n$",
            (await service.SendAsync("GET", $"{path}?format=csv")).Body
        );
    }

    [Theory]
    [InlineData("", "book =blog", 2, 0.9)]
    [InlineData(""", "k": 1""", "book", 2, 0.9)]
    [InlineData(""", "filter": {"year": 2020}""", "=blog", 1, 0.3)]
    [InlineData(""", "filter": {"year": {"lt": 2000}}""", "book", 1, 0.6)]
    [InlineData(""", "filter": {"year": 1}""", "", 0, 0)]
    public async Task Passages_OfAStoredDocument_AreInTheOthersThatPass(
        string options,
        string ids,
        int total,
        double share
    )
    {
        var name = await service.CreateCollectionAsync(Keeping, Documents.Append(new { id = "essay", text = Essay }));

        var path = await service.RunJobAsync($"/passages?collection={name}", $$"""{"id": "essay"{{options}} }""");

        var result = await service.GetAsync(path);
        Assert.Equal(ids, string.Join(' ', result.Items("documents").Select(document => document.Text("id"))));
        Assert.Equal((total, share), (Total(result), Share(result)));
    }

    [Fact]
    public async Task FindPassages_WithIgnoredText_LeavesItOutOfTheShare()
    {
        var name = await service.CreateCollectionAsync(Keeping, Documents);
        IBinSketchClient client = new BinSketchClient(service.Client).WithCollection(name);

        var result = await client.FindPassagesAsync(new() { Text = Essay, Ignore = [Long] });

        var source = Assert.Single(result.Documents);
        Assert.Equal((80, 0.75, "=blog", 0.75), (result.Words, result.Share, source.Id, source.Share));
        Assert.Equal(Short, Assert.Single(source.Passages).OtherText.TrimEnd('.'));
    }

    [Fact]
    public async Task Passages_OfAnEmptyText_AreNone()
    {
        var name = await service.CreateCollectionAsync(Keeping, Documents);

        var path = await service.RunJobAsync($"/passages?collection={name}", new { text = "" });

        Assert.Equal(
            """{"share":0,"words":0,"total":0,"partial":false,"documents":[]}""",
            (await service.SendAsync("GET", path)).Body
        );
    }

    [Fact]
    public async Task Passages_ThatCannotBeLookedFor_AreRefusedAtOnce()
    {
        var name = await service.CreateCollectionAsync(Keeping, Documents);
        var plain = await service.CreateCollectionAsync(documents: Documents);

        var refusal = await StartAsync(plain, new { text = Essay });
        refusal.Problem(400, "keepContent=true");
        var problem = JsonElement.Parse(refusal.Body);
        Assert.Equal(
            ("contentNotKept", "keepContent"),
            (problem.Text("code"), problem.Items("remedies")[0].Text("option"))
        );
        (await StartAsync("nowhere", new { text = Essay })).Problem(404, "nowhere");
        (await StartAsync(name, new { id = "absent" })).Problem(404, "absent");
        (await StartAsync(name, new { id = "basket" })).Problem(400, "not stored as a text");
        (await StartAsync(name, new { id = "book", text = Essay })).Problem(400, "just one");
        (await StartAsync(name, new { k = 3 })).Problem(400, "nothing to check");
        (await StartAsync(name, new { id = "book", k = 0 })).Problem(400, "'k'");

        Task<Reply> StartAsync(string collection, object body) =>
            service.SendAsync("POST", $"/passages?collection={collection}", body);
    }

    private static string Words(int seed, int count)
    {
        var random = new Random(seed);
        return string.Join(' ', Enumerable.Range(0, count).Select(_ => random.GetString("abcdefghijklmnop", 6)));
    }

    private static double Share(JsonElement owner) => Math.Round(owner.GetProperty("share").GetDouble(), 6);

    private static int Total(JsonElement result) => result.GetProperty("total").GetInt32();

    private static string Slice(string text, JsonElement passage, string start, string end) =>
        string.Concat(
            text.EnumerateRunes().Take(passage.GetProperty(start).GetInt32()..passage.GetProperty(end).GetInt32())
        );
}
