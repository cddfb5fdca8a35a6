using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class KeptContentTests(Site site)
{
    [Fact]
    public async Task Import_KeepingTheContent_ShowsItAndTheReasonsInEveryView()
    {
        var filler = string.Join(' ', Enumerable.Range(0, 60).Select(number => $"word{number}"));
        await site.Service.StoreAsync("kept", []);
        await using var tab = await site.OpenAsync("/#/import?collection=kept");
        await tab.Field("Keep the whole content, which all who can search can read").CheckAsync();

        await tab.DropAsync(
            "news.jsonl",
            $$"""
            {"id": "a", "text": "The <b>cocoa</b> {{filler}} falls"}
            {"id": "b", "text": "The <b>cocoa</b> {{filler}} rises"}
            {"id": "c", "text": "The oil"}
            {"id": "d", "text": "The rain"}
            {"id": "e", "text": "The sun"}
            {"id": "f", "text": "The snow"}
            """
        );

        await tab.ShowsAsync("1 duplicate in 1 group");
        await Expect(tab.Page.Locator(".preview").First).ToContainTextAsync("The <b>cocoa</b> word0");
        Assert.False((await site.Service.GetAsync("documents/a?collection=kept")).TryGetProperty("metadata", out _));
        await tab.Field("Find an id or a value").FillAsync("nothing");
        await tab.ShowsAsync("No such group");
        await tab.Field("Find an id or a value").FillAsync("rises");
        await Expect(tab.Ids).ToHaveTextAsync(["a", "b"]);

        await tab.Page.Locator(".row .side").ClickAsync();
        await Expect(tab.Page.Locator(".preview mark")).ToHaveTextAsync(["falls", "rises"]);
        await tab.ShowsAsync("In both: b · cocoa");

        await tab.Link("Search").ClickAsync();
        await tab.Field("Query").FillAsync("the oil");
        await tab.Field("Measure").SelectOptionAsync("idf");
        await Expect(tab.Page.Locator(".row .shared").First).ToHaveTextAsync("In both: oil · the");
        await Expect(tab.Page.Locator(".row .preview").First).ToHaveTextAsync("The oil");
    }
}
