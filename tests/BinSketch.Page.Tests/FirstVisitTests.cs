using System.Text.RegularExpressions;
using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed partial class FirstVisitTests(Site site)
{
    [Fact]
    public async Task EmptyService_FromTheSample_LeadsToTheCsvOfItsDuplicatesAndItsClusters()
    {
        await using var service = await RunningService.StartAsync();
        var tips = (await service.Client.GetStringAsync("page/tips.csv", TestContext.Current.CancellationToken))
            .Split('\n')[1..^1]
            .Select(line => Tip().Match(line))
            .Select(tip =>
                (
                    Id: tip.Groups[1].Value,
                    Words: Word().Matches(tip.Groups[2].Value.ToLowerInvariant()).Select(word => word.Value).ToHashSet()
                )
            )
            .ToList();
        static bool Match(HashSet<string> a, HashSet<string> b) => 5 * a.Intersect(b).Count() >= 4 * a.Union(b).Count();
        var pairs = tips.SelectMany(
                (later, place) => tips[..place].Where(tip => Match(tip.Words, later.Words)),
                (later, tip) => (Keep: tip.Id, later.Id)
            )
            .ToList();
        var copies = pairs.DistinctBy(pair => pair.Id).ToList();
        await using var tab = await site.OpenAsync("/#/import", service);

        await tab.Button("Load the sample").ClickAsync();

        await tab.ShowsAsync("Imported 60 documents");
        await tab.ShowsAsync($"{copies.Count} duplicates in {copies.DistinctBy(pair => pair.Keep).Count()} groups");
        await tab.ShowsAsync($"{pairs.Count} pairs at Jaccard ≥ 0.8");
        await Expect(tab.Page.Locator(".row", new() { HasText = "bread-02" }).Locator("mark"))
            .ToHaveTextAsync(["very"]);
        await Expect(tab.Page.Locator("aside [aria-current]")).ToContainTextAsync("60 documents");
        var csv = await tab.DownloadCsvAsync();
        Assert.Equal("keep,id,score", csv[0]);
        Assert.Equal(
            copies.Order(),
            csv[1..].Select(line => line.Split(',')).Select(cells => (cells[0], cells[1])).Order()
        );

        await tab.Page.Locator(".histogram div").Nth(10).ClickAsync();
        await tab.ShowsAsync("60 documents, at Jaccard ≥ 0.6.");

        await tab.Link("Clusters").ClickAsync();
        await tab.Button("Find clusters").ClickAsync();
        await tab.ShowsAsync("4 clusters of 60 documents");
        await tab.Page.ReloadAsync();
        Assert.Equal(
            tips.Select(tip => tip.Id).Order(),
            (await tab.DownloadCsvAsync())[1..].Select(line => line.Split(',')[1]).Order()
        );
    }

    [Fact]
    public async Task NewCollection_ByKeyboardAlone_IsCreatedAndCanBeDeleted()
    {
        await using var tab = await site.OpenAsync("/#/import?collection=default");

        await tab.Button("+ New collection").PressAsync("Enter");
        await tab.Page.Keyboard.TypeAsync("default\n");
        await Expect(tab.Alert).ToContainTextAsync("already a collection");
        await tab.PressAsync("-", "2", "Tab", "Tab", "3", "Enter");

        await Expect(tab.Field("Import into")).ToHaveValueAsync("default-2");
        Assert.Equal(
            3,
            (await site.Service.GetAsync("collections/default-2")).GetProperty("text").GetProperty("shingle").GetInt32()
        );
        await tab.Button("Delete this collection").PressAsync("Enter");
        await tab.PressAsync("Tab", "Enter");
        await Expect(tab.Page.Locator("aside")).Not.ToContainTextAsync("default-2");
    }

    [Fact]
    public async Task Page_WhileTheIndexLoads_WaitsAndGoesOn()
    {
        await using var service = new ControlledService();
        await using var tab = await site.OpenAsync("/#/import", service.Client.BaseAddress!);

        await Expect(tab.Page.GetByText("loading its index")).ToBeVisibleAsync();
        service.AllowLoading();

        await tab.ShowsAsync("Drop a file");
    }

    [GeneratedRegex(@"^([^,]+),(.*),[^,]+,[^,]+$")]
    private static partial Regex Tip();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
