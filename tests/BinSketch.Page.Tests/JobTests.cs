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

        await tab.Field("Find an id").FillAsync("twin-3999");
        await Expect(tab.Ids).ToHaveTextAsync(["twin-3998", "twin-3999"]);
    }

    [Fact]
    public async Task Job_WhileItRuns_ShowsItsProgressAndCanBeCancelled()
    {
        await site.Service.StoreAsync("watched", [new { text = "red" }]);
        await using var tab = await site.OpenAsync("/#/clusters?collection=watched");

        // A real job would have to be slow to be caught running.
        var state = "running";
        await tab.Page.RouteAsync("**/jobs/*", route =>
        {
            state = route.Request.Method == "DELETE" ? "cancelled" : state;
            return route.FulfillAsync(
                new()
                {
                    Json = new
                    {
                        state,
                        done = 1,
                        total = 4,
                    },
                }
            );
        });

        await tab.Button("Find clusters").ClickAsync();
        await tab.ShowsAsync("Clustering… 25%");
        await tab.Button("Cancel").ClickAsync();

        await tab.ShowsAsync("The job was cancelled.");
    }
}
