using System.Collections.Concurrent;
using System.Text;

namespace BinSketch.Page.Tests.Harness;

/// <summary>
/// A browser tab. Closing it fails the test if a script threw, broke the content security policy or reached outside.
/// </summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();

    public Tab(IPage page, Uri service)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
            RecordIfFault(message.Text, message.Text.Contains("Content Security Policy", StringComparison.Ordinal));
        page.Request += (_, request) =>
            RecordIfFault(
                request.Url,
                request.Url.StartsWith("http", StringComparison.Ordinal)
                    && !request.Url.StartsWith(service.ToString(), StringComparison.Ordinal)
            );
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public ILocator Ids => Page.Locator(".row .id");

    public ILocator Alert => Page.GetByRole(AriaRole.Alert);

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task ShowsAsync(string text) => Expect(Main).ToContainTextAsync(text);

    public async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    public Task DropAsync(string name, string content) => DropAsync(name, Encoding.UTF8.GetBytes(content));

    public async Task DropAsync(string name, byte[] content)
    {
        await Expect(Main.Locator("h1")).ToBeVisibleAsync();
        var transfer = await Page.EvaluateHandleAsync(
            "([name, content]) => { const transfer = new DataTransfer(); "
                + "const bytes = Uint8Array.from(atob(content), byte => byte.charCodeAt(0)); "
                + "transfer.items.add(new File([bytes], name)); return transfer; }",
            new[] { name, Convert.ToBase64String(content) }
        );
        await Main.DispatchEventAsync("drop", new { dataTransfer = transfer });
    }

    public async Task LimitUploadsAsync(int bytesPerSecond)
    {
        var devTools = await Page.Context.NewCDPSessionAsync(Page);
        await devTools.SendAsync("Network.enable");
        await devTools.SendAsync(
            "Network.emulateNetworkConditions",
            new()
            {
                ["offline"] = false,
                ["latency"] = 0,
                ["downloadThroughput"] = -1,
                ["uploadThroughput"] = bytesPerSecond,
            }
        );
    }

    public async Task<string[]> DownloadCsvAsync()
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Download CSV").ClickAsync());
        return await File.ReadAllLinesAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }

    private void RecordIfFault(string what, bool isFault)
    {
        if (isFault)
        {
            _faults.Enqueue(what);
        }
    }
}
