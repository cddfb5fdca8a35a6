using System.Text.RegularExpressions;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Files;

public sealed partial class DumpTests(TestService service) : IClassFixture<TestService>
{
    private const string Metadata = "{ \"n\":\r\n1.50, \"é\": \"\\u00e9\" }";

    [Theory]
    [InlineData("""{"seed": 18446744073709551615, "text": {"unit": "char", "shingle": 3}}""")]
    [InlineData("""{"sparsity": 100, "keepFeatures": false}""")]
    public async Task Dump_ImportedIntoAnEmptyCollection_GivesTheSameAnswers(string settings)
    {
        var source = await service.CreateCollectionAsync(settings, Corpus.Documents);
        await service.PostAsync(
            $"/documents?collection={source}",
            $$"""{"id": "a/\"😀", "text": "some text", "metadata": {{Metadata}}}"""
        );
        var dump = await ExportAsync(source);
        var copy = await service.CreateCollectionAsync("{}");

        var result = await service.PostAsync($"/imports?collection={copy}", dump);

        Assert.Equal(("dump", Corpus.Sets.Count + 1), (result.Text("format"), result.Number("created")));
        Assert.Equal(dump, await ExportAsync(copy));
        foreach (
            var target in new[]
            {
                "/documents?limit=1000",
                "/similar?threshold=0.4",
                "/similar?id=s100-3&mode=estimate",
                "/similar?text=some+text&filter=n:1.50",
            }
        )
        {
            var expected = await AnswerAsync(target, source);
            var actual = await AnswerAsync(target, copy);
            Assert.Contains("\"id\"", expected, StringComparison.Ordinal);
            Assert.Equal(expected, actual);
        }

        Assert.Contains(Metadata, await AnswerAsync("/documents?limit=1", copy), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Dump_OfReplacedDocuments_KeepsTheOrderOfFirstArrival()
    {
        var name = await service.CreateCollectionAsync(
            documents: """
            [{"id": "z", "text": "one"}, {"id": "m", "text": "one two three"}, {"id": "a", "text": "one two"},
             {"id": "z", "text": "a b c d"}]
            """
        );

        Assert.Equal(
            ["z", "m", "a"],
            (await ExportAsync(name)).Split('\n')[1..^1].Select(line => JsonElement.Parse(line).Text("id"))
        );
    }

    [Fact]
    public async Task Dump_IntoACollectionWithDocuments_IsMergedOnlyUnderTheSameMapping()
    {
        var dump = await ExportAsync(
            await service.CreateCollectionAsync("""{"seed": 1}""", """[{"id": "a", "text": "x"}]""")
        );
        var same = await service.CreateCollectionAsync("""{"seed": 1}""", """[{"id": "b", "text": "x"}]""");
        var other = await service.CreateCollectionAsync("""{"seed": 2}""", """[{"id": "b", "text": "x"}]""");

        await service.PostAsync($"/imports?collection={same}", dump);
        (await service.SendAsync("POST", $"/imports?collection={other}", dump)).Problem(409, "seed");

        Assert.Equal(["a", "b"], (await service.GetAsync($"/similar?text=x&collection={same}")).Ids());
        Assert.Equal(["b"], (await service.GetAsync($"/similar?text=x&collection={other}")).Ids());
    }

    [Theory]
    [InlineData("\"documents\":1", "\"documents\":2", 400, "cut off")]
    [InlineData("\"documents\":1", "\"documents\":0", 400, "more")]
    [InlineData("\"binsketchDump\":1", "\"binsketchDump\":4", 409, "Upgrade")]
    [InlineData("\"mappingVersion\":1", "\"mappingVersion\":9", 409, "Upgrade")]
    [InlineData("\"seed\":42,", "", 400, "Line 1")]
    [InlineData("\"size\":2", "\"size\":3", 400, "Line 2")]
    [InlineData("\"size\":2", "\"size\":2147483647", 400, "Line 2")]
    [InlineData("\"sketch\":\"AAAA", "\"sketch\":\"////", 400, "Line 2")]
    [InlineData("\"features\"", "\"other\"", 400, "Line 2")]
    [InlineData("\"id\":\"a\"", "\"id\":null", 400, "Line 2")]
    public async Task Dump_ThatWasAltered_IsRefusedAndChangesNothing(
        string original,
        string altered,
        int status,
        string cause
    )
    {
        var dump = await ExportAsync(
            await service.CreateCollectionAsync(documents: """[{"id": "a", "indices": [0, 5]}]""")
        );
        var name = await service.CreateCollectionAsync("""{"seed": 7}""");

        (
            await service.SendAsync(
                "POST",
                $"/imports?collection={name}",
                dump.Replace(original, altered, StringComparison.Ordinal)
            )
        ).Problem(status, cause);

        var collection = await service.GetAsync($"/collections/{name}");
        Assert.Equal((7, 0), (collection.Number("seed"), collection.Number("documents")));
    }

    [Fact]
    public async Task Dump_MutatedAtRandom_IsImportedOrRefusedClearly()
    {
        var random = new Random(1);
        var dump = await ExportAsync(
            await service.CreateCollectionAsync(
                """{"sketchBits": 70, "keepFeatures": false}""",
                """[{"id": "a", "indices": [0, 5], "metadata": {"k": 1}}, {"id": "b", "indices": []}]"""
            )
        );
        for (var round = 0; round < 200; round++)
        {
            var name = await service.CreateCollectionAsync();
            var at = random.Next(dump.Length);
            var mutant = dump.Remove(at, random.Next(2))
                .Insert(at, random.GetItems(["", "9", "-", "\"", "/", "\n", "null", "e99"], 1)[0]);

            var reply = await service.SendAsync("POST", $"/imports?format=dump&collection={name}", mutant);

            Assert.True(reply.Status is 200 or 400 or 409, $"{reply.Body} for {mutant}");
            Assert.Equal(
                reply.Status == 200 ? 2 : 0,
                (await service.GetAsync($"/similar?indices=5&measure=hamming&collection={name}"))
                    .Items("results")
                    .Length
            );
            await service.SendAsync("DELETE", $"/collections/{name}");
        }
    }

    [GeneratedRegex("\"tookMs\":[^,]*")]
    private static partial Regex Timing();

    private async Task<string> ExportAsync(string name) =>
        (await service.SendAsync("GET", $"/exports?collection={name}")).Body;

    private async Task<string> AnswerAsync(string target, string name) =>
        Timing().Replace((await service.SendAsync("GET", $"{target}&collection={name}")).Body, "");
}
