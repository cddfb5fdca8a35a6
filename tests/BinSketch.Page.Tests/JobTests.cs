using System.Net.Http.Json;
using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class JobTests(Site site)
{
    [Fact]
    public async Task Duplicates_ThousandsOfGroupsAndMembers_AreDrawnAPageAtATime()
    {
        var twins = Enumerable
            .Range(0, 4000)
            .Select(number => new { id = $"twin-{number}", indices = new[] { number / 2 } });
        var copies = Enumerable
            .Range(0, 2000)
            .Select(number => new { id = $"copy-{number}", indices = new[] { int.MaxValue } });
        await site.Service.StoreAsync("many", twins.Concat(copies));
        await using var tab = await site.OpenAsync("/#/duplicates?collection=many");

        await tab.ShowsAsync("3,999 duplicates in 2,001 groups");
        await Expect(tab.Ids).ToHaveCountAsync(4 + (19 * 2));
        await tab.Button("Show 50 more of 1,996").ClickAsync();
        await Expect(tab.Ids).ToHaveCountAsync(54 + (19 * 2));

        await tab.Field("Find an id or a value").FillAsync("twin-3999");
        await Expect(tab.Ids).ToHaveTextAsync(["twin-3998", "twin-3999"]);
    }

    [Fact]
    public async Task Job_WhileItRuns_ShowsItsProgressAndCanBeCancelled()
    {
        await using var service = await StartWithOneDocumentAsync();
        var (id, stopped) = service.StartEndlessJob();
        await using var tab = await site.OpenAsync($"/#/clusters?job={id}", service.Client.BaseAddress!);

        await tab.ShowsAsync("Clustering… 25%");
        await tab.Button("Cancel").ClickAsync();

        await tab.ShowsAsync("The job was cancelled.");
        Assert.Equal(JobState.Cancelled, service.StateOf(id));
        await stopped.WaitAsync(Site.WaitTimeout);
    }

    [Fact]
    public async Task Job_BehindAnother_SaysSoAndIsCancelledAlone()
    {
        await using var service = await StartWithOneDocumentAsync();
        var (earlier, _) = service.StartEndlessJob();
        await using var tab = await site.OpenAsync("/#/clusters", service.Client.BaseAddress!);

        await tab.Button("Find clusters").ClickAsync();
        await tab.ShowsAsync("Waiting for an earlier job…");
        await tab.Button("Cancel").ClickAsync();

        await tab.ShowsAsync("The job was cancelled.");
        var id = tab.Page.Url.Split("job=")[1];
        Assert.Equal(JobState.Cancelled, service.StateOf(id));
        Assert.Equal(JobState.Running, service.StateOf(earlier));
    }

    [Fact]
    public async Task Job_PastALimitOfTheService_GivesTheCauseAndNamesNoSetting()
    {
        await using var service = await RunningService.StartAsync("--BinSketch:Limits:MaxJobResultBytes=1");
        await service.StoreAsync("small", [new { text = "red" }, new { text = "red" }]);

        await using var tab = await site.OpenAsync("/#/duplicates?collection=small", service);

        // The histogram's job fails too, in a region of its own.
        await Expect(tab.Page.GetByRole(AriaRole.Region, new() { Name = "Groups" }).GetByRole(AriaRole.Alert))
            .ToHaveTextAsync("The result is over 1 bytes. Ask for less, such as with a stricter threshold.");
    }

    [Fact]
    public async Task Job_WithAnOptionThatIsRefused_NamesItsControl()
    {
        await site.Service.StoreAsync("refused", [new { text = "red" }]);
        await using var tab = await site.OpenAsync("/#/clusters?collection=refused");

        await tab.Field("Seed").FillAsync(new string('9', 25));
        await tab.Button("Find clusters").ClickAsync();

        await Expect(tab.Alert).ToContainTextAsync("“Seed” must be a whole number");
    }

    private static async Task<ControlledService> StartWithOneDocumentAsync()
    {
        var service = new ControlledService();
        service.AllowLoading();
        await service.WaitUntilReadyAsync();
        using var response = await service.Client.PostAsJsonAsync("documents", new { text = "red" });
        response.EnsureSuccessStatusCode();
        return service;
    }
}
