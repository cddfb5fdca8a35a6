using System.Text.Json;

namespace BinSketch.Service.Tests.Documents;

public sealed class KeptContentTests(TestService service) : IClassFixture<TestService>
{
    private const string Keeping = """{"seed": 42, "keepContent": true}""";

    private static readonly string[] Fields = ["text", "tokens", "indices", "categories", "bits"];

    [Theory]
    [InlineData("text", """ "  Ünï \u0000 \"<b>\" \ud83d\ude00\r\n again, again " """)]
    [InlineData("text", "\"\"")]
    [InlineData("tokens", """["b", "a", "b", ""]""")]
    [InlineData("indices", "[18446744073709551615, 3, 3]")]
    [InlineData("indices", "[]")]
    [InlineData("categories", """{"z": "4", "legs": 4.50, "wild": true, "tail": null, "name": ""}""")]
    [InlineData("bits", "[0, 1, 1, 0, 0]")]
    [InlineData("bits", "\"01100\"")]
    public async Task Content_OfEachKind_ComesBackAsItWasGivenByEveryWay(string field, string json)
    {
        var name = await service.CreateCollectionAsync(Keeping, $$"""[{"id": "a", "{{field}}": {{json}} }]""");
        var restored = await service.CreateCollectionAsync();

        var patched = (
            await service.SendAsync("PATCH", $"/documents/a?collection={name}", """{"metadata": {"n": 1}}""")
        ).Success();
        await service.PostAsync(
            $"/imports?collection={restored}",
            (await service.SendAsync("GET", $"/exports?collection={name}")).Body
        );
        await service.RunJobAsync($"/collections/{name}/copy", new { to = $"{name}-copy" });

        JsonElement[] ways =
        [
            patched,
            await service.GetAsync($"/documents/a?collection={name}"),
            await service.GetAsync($"/documents/a?collection={restored}"),
            await service.GetAsync($"/documents/a?collection={name}-copy"),
            (await service.GetAsync($"/documents?content=true&collection={name}")).Items("documents").Single(),
            (await service.GetAsync($"/similar?text=x&threshold=0&content=true&collection={name}"))
                .Items("results")
                .Single(),
        ];
        Assert.All(ways, document =>
        {
            Assert.Equal([field], Fields.Where(other => document.Has(other)));
            Assert.True(JsonElement.DeepEquals(JsonElement.Parse(json), document.GetProperty(field)), $"{document}");
        });
    }

    [Fact]
    public async Task Content_UnlessKeptAndAskedFor_IsInNoAnswer()
    {
        var documents = new[] { new { id = "a", text = "a secret" } };
        var plain = await service.CreateCollectionAsync(documents: documents);
        var keeping = await service.CreateCollectionAsync(Keeping, documents);

        string[] targets =
        [
            $"/documents/a?collection={plain}",
            $"/exports?collection={plain}",
            $"/documents?collection={keeping}",
            $"/similar?text=a&collection={keeping}",
        ];
        foreach (var target in targets)
        {
            var reply = await service.SendAsync("GET", target);
            Assert.Contains("\"id\":\"a\"", reply.Body, StringComparison.Ordinal);
            Assert.DoesNotContain("secret", reply.Body, StringComparison.Ordinal);
        }

        Assert.False((await service.GetAsync($"/collections/{plain}")).Flag("keepContent"));
        (await service.SendAsync("PUT", $"/collections/{plain}", Keeping)).Problem(409, "keepContent");
    }

    [Fact]
    public async Task Import_OfAFileAndThenAReplacement_KeepsTheLatestContent()
    {
        var name = await service.CreateCollectionAsync(Keeping);

        await service.PostAsync($"/imports?collection={name}&format=csv", "id,text\na,\"Red, fox\"\nb,Blue whale\n");
        await service.PostAsync($"/documents?collection={name}", new { id = "b", text = "Grey whale" });

        var page = await service.GetAsync($"/documents?content=true&collection={name}");
        Assert.Equal(["Red, fox", "Grey whale"], page.Items("documents").Select(document => document.Text("text")));
    }

    [Fact]
    public async Task Dump_IntoAnEmptyCollectionWithOtherSettings_SaysThatItReplacedThem()
    {
        var source = await service.CreateCollectionAsync(documents: new[] { new { text = "red fox" } });
        var dump = (await service.SendAsync("GET", $"/exports?collection={source}")).Body;
        var other = await service.CreateCollectionAsync(
            """{"seed": 42, "keepContent": true, "text": {"shingle": 3}}"""
        );

        var first = await service.PostAsync($"/imports?collection={other}", dump);
        var second = await service.PostAsync($"/imports?collection={other}", dump);

        var note = first.Items("notices").Single();
        Assert.Equal("settingsReplaced", note.Text("code"));
        Assert.Contains("differ in keepContent, text.", note.Text("message"), StringComparison.Ordinal);
        Assert.Contains("keeps none", note.Text("message"), StringComparison.Ordinal);
        Assert.Empty(second.Items("notices"));
    }

    [Theory]
    [InlineData("""{"text":"blue fox"}""", "does not fit")]
    [InlineData("""{"text":5}""", "malformed")]
    [InlineData("""{"text":"red fox","bits":"1"}""", "malformed")]
    [InlineData("""{"bits":"12"}""", "malformed")]
    [InlineData("""{"text":"\ud800"}""", "malformed")]
    [InlineData("null", "missing")]
    public async Task Dump_WhoseContentWasChanged_IsRefused(string content, string cause)
    {
        var source = await service.CreateCollectionAsync(Keeping, new[] { new { text = "red fox" } });
        var dump = (await service.SendAsync("GET", $"/exports?collection={source}")).Body;

        var changed = dump.Replace("""{"text":"red fox"}""", content, StringComparison.Ordinal);

        Assert.StartsWith("""{"binsketchDump":3,""", dump, StringComparison.Ordinal);
        (await service.SendAsync("POST", $"/imports?collection={source}", changed)).Problem(400, cause);
    }

    [Fact]
    public async Task Answers_WithMoreContentThanTheLimit_AreRefusedOrPaged()
    {
        await using var limited = await TestService.StartAsync("BinSketch:Limits:MaxAnswerBytes=25000");
        var text = string.Concat(Enumerable.Repeat("word ", 2000));
        var name = await limited.CreateCollectionAsync(Keeping, Enumerable.Range(0, 8).Select(id => new { id, text }));

        (await limited.SendAsync("GET", $"/similar?text=word&content=true&collection={name}")).Problem(
            413,
            "MaxAnswerBytes"
        );
        List<string> ids = [];
        for (var after = ""; after is not null; )
        {
            var page = await limited.GetAsync($"/documents?content=true&collection={name}&after={after}");
            Assert.InRange(page.Ids("documents").Length, 1, 3);
            ids.AddRange(page.Ids("documents"));
            after = page.GetProperty("next").GetString();
        }

        Assert.Equal("01234567", string.Concat(ids));
    }

    [Fact]
    public async Task Clusters_OfKeptContent_AreDescribedWithoutPreviews()
    {
        var texts = Enumerable
            .Range(0, 20)
            .Select(number => new { text = number % 2 == 0 ? "cocoa harvest" : "oil barrel" });
        var name = await service.CreateCollectionAsync(Keeping, texts);

        var answer = await service.GetAsync(await service.RunJobAsync($"/clusters?collection={name}", new { k = 2 }));

        Assert.Equal(
            ["barrel oil", "cocoa harvest"],
            answer.Items("clusters").Select(cluster => string.Join(' ', cluster.Items("description"))).Order()
        );
    }
}
