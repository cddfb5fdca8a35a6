using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class SwaggerUiTests(Site site)
{
    [Fact]
    public async Task Examples_TriedOutFromTopToBottom_AllSucceed()
    {
        await using var service = await RunningService.StartAsync();
        await using var tab = await site.OpenAsync("/", service);
        var described = (await service.GetAsync("swagger/v1/swagger.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .Sum(path => path.Value.EnumerateObject().Count());
        await tab.Link("API").ClickAsync();
        var operations = tab.Page.Locator(".opblock");
        await Expect(operations).ToHaveCountAsync(described);

        // A job's id is the one thing that a user has to copy.
        var job = "";
        foreach (var operation in await operations.AllAsync())
        {
            var path = (await operation.Locator(".opblock-summary-path").GetAttributeAsync("data-path"))!;
            await operation.Locator(".opblock-summary-control").ClickAsync();
            if (path.StartsWith("/jobs/", StringComparison.Ordinal))
            {
                await operation.Locator("tr[data-param-name=id] input").FillAsync(job);
                await Expect(operation.Locator("tr[data-param-name=id] input")).ToHaveValueAsync(job);
            }

            var response = await tab.Page.RunAndWaitForResponseAsync(
                () => operation.Locator("button.execute").ClickAsync(),
                sent => sent.Request.ResourceType == "fetch"
            );

            Assert.True(response.Ok, $"{response.Request.Method} {response.Url} gave {response.Status}.");
            await Expect(operation.Locator(".live-responses-table .response .response-col_status"))
                .ToHaveTextAsync($"{response.Status}");
            if (response.Status == 202)
            {
                job = response.Headers["location"].Split('/')[^1];
                await FinishAsync(service, job);
            }

            await operation.Locator(".opblock-summary-control").ClickAsync();
        }
    }

    [Fact]
    public async Task Search_AtTheFirstPressOnAnEmptyService_Succeeds()
    {
        await using var service = await RunningService.StartAsync();
        await using var tab = await site.OpenAsync("/", service);
        await tab.Link("API").ClickAsync();
        var operation = tab.Page.Locator("#operations-Search-searchByUrl");
        await operation.Locator(".opblock-summary-control").ClickAsync();

        await operation.Locator("button.execute").ClickAsync();

        await Expect(operation.Locator(".live-responses-table .response .response-col_status")).ToHaveTextAsync("200");
    }

    private static async Task FinishAsync(RunningService service, string job)
    {
        using var patience = new CancellationTokenSource(Site.WaitTimeout);
        while ((await service.GetAsync($"jobs/{job}")).GetProperty("state").GetString() is "queued" or "running")
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
