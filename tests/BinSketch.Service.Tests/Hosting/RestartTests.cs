using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Hosting;

public sealed class RestartTests
{
    [Fact]
    public async Task Restart_AfterWritesAndDeletes_GivesTheSameSketchesAndAnswers()
    {
        await using var service = await TestService.StartAsync();
        await service.PostAsync("/documents/batch", Corpus.Documents);
        string[] collections =
        [
            "default",
            await service.CreateCollectionAsync("""{"sparsity": 200, "keepFeatures": false}""", Corpus.Documents),
        ];
        var deleted = await service.CreateCollectionAsync(documents: Corpus.Documents);
        (await service.SendAsync("DELETE", $"/collections/{deleted}")).Success(204);
        foreach (var c in collections)
        {
            await service.PostAsync(
                $"/documents?collection={c}",
                """{"id": "s20-1", "text": "now a text", "metadata": { "n": 1.0 }}"""
            );
            (await service.SendAsync("DELETE", $"/documents/s20-2?collection={c}")).Success(204);
        }

        string[] searches = ["id=s20-0", "id=s260-4&mode=estimate", "text=a+text&filter=n:1.0", "threshold=0.6"];
        async Task<string[]> ObserveAsync() =>
            await Task.WhenAll(
                collections.SelectMany(c =>
                    searches
                        .Select(async search =>
                            (await service.GetAsync($"/similar?{search}&collection={c}"))
                                .GetProperty("results")
                                .GetRawText()
                        )
                        .Append(
                            Task.Run(async () =>
                                (await service.GetAsync($"/documents?limit=1000&collection={c}")).GetRawText()
                            )
                        )
                )
            );
        var before = await ObserveAsync();

        await service.RestartAsync();

        Assert.DoesNotContain("[]", before);
        Assert.Equal(before, await ObserveAsync());
        (await service.SendAsync("GET", $"/collections/{deleted}")).Problem(404, deleted);
    }

    [Fact]
    public async Task Restart_ChangedDefaultCollection_NeverRemapsStoredData()
    {
        const string Setting = "BinSketch:DefaultCollection";
        await using var service = await TestService.StartAsync(
            $"{Setting}:Seed=42",
            $"{Setting}:SketchBits=512",
            $"{Setting}:Text:Shingle=2"
        );
        await service.PostAsync("/documents", """{"id": "before", "text": "one two three"}""");

        await service.RestartAsync(
            $"{Setting}:Seed=7",
            $"{Setting}:SketchBits=2048",
            $"{Setting}:KeepFeatures=false",
            $"{Setting}:Text:Unit=char"
        );
        await service.PostAsync("/documents", """{"id": "after", "text": "one two three"}""");

        var info = await service.GetAsync("/collections/default");
        Assert.Equal((42, 512, true), (info.Number("seed"), info.Number("sketchBits"), info.Flag("keepFeatures")));
        var documents = (await service.GetAsync("/documents")).Items("documents");
        Assert.Equal((2, documents[0].Text("sketch")), (documents[1].Number("size"), documents[1].Text("sketch")));
        Assert.Equal(["after", "before"], (await service.GetAsync("/similar?text=one+two+three&threshold=1")).Ids());
    }
}
