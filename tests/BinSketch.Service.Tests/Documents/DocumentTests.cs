using System.Numerics;
using System.Text;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Documents;

public sealed class DocumentTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task Post_NewThenSameId_CreatesThenReplaces()
    {
        var c = await service.CreateCollectionAsync();

        var first = await service.SendAsync(
            "POST",
            $"/documents?collection={c}",
            """{"id": "a", "indices": [3, 17, 3], "metadata": {"v": 1}}"""
        );
        var second = await service.SendAsync("POST", $"/documents?collection={c}", """{"id": "a", "tokens": ["x"]}""");

        Assert.Equal(
            (201, """{"id":"a","status":"created","size":2,"sketchBits":1024,"saturated":false}"""),
            (first.Status, first.Body)
        );
        Assert.Equal("replaced", second.Success(200).Text("status"));
        Assert.False((await service.GetAsync(first.Location!)).Has("metadata"));
        Assert.Empty((await service.GetAsync($"/similar?indices=3,17&collection={c}")).Ids());
        Assert.Equal(["a"], (await service.GetAsync($"/similar?tokens=x&collection={c}")).Ids());
    }

    [Theory]
    [InlineData("""{"indices": [4294967296, 0, 5]}""", new[] { 48, 672, 983 })]
    [InlineData("""{"tokens": ["5", "fox", "größe", "fox"]}""", new[] { 129, 512, 672 })]
    [InlineData("""{"text": "ＦＯＸ, 5 (Fox)"}""", new[] { 129, 672 })]
    [InlineData("""{"indices": []}""", new int[0])]
    [InlineData("""{"text": " ... "}""", new int[0])]
    [InlineData("""{"categories": {"a": null, "b": ""}}""", new int[0])]
    public async Task Get_Seed42_GivesThePublishedBits(string document, int[] bits)
    {
        var c = await service.CreateCollectionAsync();
        var id = (await service.PostAsync($"/documents?collection={c}", document)).Text("id");

        var stored = await service.GetAsync($"/documents/{id}?collection={c}");

        var sketch = stored.GetProperty("sketch").GetBytesFromBase64();
        Assert.Equal((bits.Length, 1024, 128), (stored.Number("size"), stored.Number("sketchBits"), sketch.Length));
        Assert.Equal(bits, Enumerable.Range(0, 1024).Where(j => ((sketch[j / 8] >> (j % 8)) & 1) == 1));
    }

    [Theory]
    [InlineData(128, 1024)]
    [InlineData(129, 2048)]
    [InlineData(100_000, 1 << 20)]
    public async Task Post_AdaptiveWidth_FitsTheDocument(int size, int width)
    {
        var c = await service.CreateCollectionAsync();

        var result = await service.PostAsync(
            $"/documents?collection={c}",
            new { id = "a", indices = Enumerable.Range(0, size) }
        );

        Assert.Equal((size, width), (result.Number("size"), result.Number("sketchBits")));
        var sketch = (await service.GetAsync($"/documents/a?collection={c}"))
            .GetProperty("sketch")
            .GetBytesFromBase64();
        Assert.InRange(sketch.Sum(part => BitOperations.PopCount(part)), 0.85 * size, size);
    }

    [Fact]
    public async Task Batch_RepeatedAndMissingIds_LastWinsAndIdsAreGenerated()
    {
        var c = await service.CreateCollectionAsync();

        var reply = await service.SendAsync(
            "POST",
            $"/documents/batch?collection={c}",
            """
            [{"id": "a", "indices": [1]}, {"indices": [1]}, {"indices": [1]},
             {"id": "a", "indices": [1, 18446744073709551615]}]
            """
        );

        var answer = reply.Success(200);
        Assert.Equal((3, 1), (answer.Number("created"), answer.Number("replaced")));
        Assert.Equal(
            ["created", "created", "created", "replaced"],
            answer.Items("results").Select(result => result.Text("status"))
        );
        Assert.Equal(
            answer.Ids().Distinct().Order(StringComparer.Ordinal),
            (await service.GetAsync($"/documents?collection={c}")).Ids("documents")
        );
        Assert.Equal(2, (await service.GetAsync($"/documents/a?collection={c}")).Number("size"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10_000)]
    public async Task Batch_DefaultLimits_StoresAll(int count)
    {
        var c = await service.CreateCollectionAsync();

        var answer = await service.PostAsync(
            $"/documents/batch?collection={c}",
            Enumerable.Range(0, count).Select(i => new { id = i, indices = new[] { i } })
        );

        Assert.Equal(Enumerable.Range(0, count).Select(i => $"{i}"), answer.Ids());
        Assert.Equal(count, (await service.GetAsync($"/collections/{c}")).Number("documents"));
    }

    [Fact]
    public async Task Post_ManyClientsAtOnce_EachFindsItsOwnWrite()
    {
        var c = await service.CreateCollectionAsync();

        await Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(async i =>
                {
                    await service.PostAsync($"/documents?collection={c}", new { id = i, indices = new[] { i } });
                    Assert.Equal([$"{i}"], (await service.GetAsync($"/similar?indices={i}&collection={c}")).Ids());
                })
        );
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{ \"z\" : 1.50,\n\t\"a\":[1e400, 12345678901234567890123, null], \"z\": -0 }")]
    [InlineData("""{"é": "\u00e9 <b>&\/ 😀 \ud83d\ude00 \u0000", "deep": {"x": [{}]}}""")]
    public async Task Metadata_AnyObject_ComesBackByteForByte(string metadata)
    {
        var c = await service.CreateCollectionAsync(
            documents: $$"""[{"id": "a", "metadata":  {{metadata}} , "indices": [1]}]"""
        );

        JsonElement[] copies =
        [
            await service.GetAsync($"/documents/a?collection={c}"),
            (await service.GetAsync($"/documents?collection={c}")).Items("documents")[0],
            (await service.GetAsync($"/similar?indices=1&collection={c}")).Items("results")[0],
        ];

        Assert.All(copies, copy => Assert.Equal(metadata, copy.GetProperty("metadata").GetRawText()));
    }

    [Fact]
    public async Task Metadata_AroundTheLimit_TakesExactly16KB()
    {
        var c = await service.CreateCollectionAsync();
        static object Padded(int bytes) =>
            new { indices = new[] { 1 }, metadata = new { p = new string('x', bytes - """{"p":""}""".Length) } };

        (await service.SendAsync("POST", $"/documents?collection={c}", Padded(16_384))).Success(201);
        (await service.SendAsync("POST", $"/documents?collection={c}", Padded(16_385))).Problem(400, "16 KB");
    }

    [Fact]
    public async Task Post_ByteOrderMarkAndFormType_IsReadAsJson()
    {
        var c = await service.CreateCollectionAsync();
        using var body = new StringContent(
            "\uFEFF{\"ID\": \"a\", \"text\": \"a+b c\", \"tokens\": null}",
            Encoding.UTF8,
            "application/x-www-form-urlencoded"
        );

        var result = await service.PostAsync($"/documents?collection={c}", body);

        Assert.Equal(("a", 3), (result.Text("id"), result.Number("size")));
    }

    [Fact]
    public async Task Delete_StoredDocument_IsGoneEverywhere()
    {
        var c = await service.CreateCollectionAsync(
            documents: """[{"id": "a", "indices": [1]}, {"id": "b", "indices": [1]}]"""
        );

        (await service.SendAsync("DELETE", $"/documents/a?collection={c}")).Success(204);

        (await service.SendAsync("DELETE", $"/documents/a?collection={c}")).Problem(404, "'a'");
        (await service.SendAsync("GET", $"/documents/a?collection={c}")).Problem(404, "'a'");
        Assert.Equal(["b"], (await service.GetAsync($"/similar?indices=1&collection={c}")).Ids());
        Assert.Equal(["b"], (await service.GetAsync($"/documents?collection={c}")).Ids("documents"));
    }
}
