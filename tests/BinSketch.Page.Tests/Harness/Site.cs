[assembly: AssemblyFixture(typeof(Site))]

namespace BinSketch.Page.Tests.Harness;

/// <summary>
/// One Chromium and one service for all tests. Each test takes a tab, and a collection or a service, of its own.
/// </summary>
public sealed class Site : IAsyncLifetime
{
    /// <summary>How long any one condition is waited for. Only a failing test waits it out.</summary>
    public static readonly TimeSpan WaitTimeout = TimeSpan.FromMinutes(2);

    private static readonly string[] ChromiumFlags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public RunningService Service { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout((float)WaitTimeout.TotalMilliseconds);
        Service = await RunningService.StartAsync();
        if (FindChromium() is { } path)
        {
            _playwright = await Playwright.CreateAsync();
            _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ChromiumFlags });
        }
    }

    public Task<Tab> OpenAsync(string target, RunningService? service = null) =>
        OpenAsync(target, (service ?? Service).Client.BaseAddress!);

    /// <summary>Skips the test where there is no Chromium.</summary>
    public async Task<Tab> OpenAsync(string target, Uri address)
    {
        Assert.SkipWhen(_browser is null, "Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
        var context = await _browser.NewContextAsync(
            new() { BaseURL = address.ToString(), Permissions = ["clipboard-read", "clipboard-write"] }
        );
        context.SetDefaultTimeout((float)WaitTimeout.TotalMilliseconds);
        var tab = new Tab(await context.NewPageAsync(), address);
        await tab.Page.GotoAsync(target);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    private static string? FindChromium() =>
        Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Environment
            .GetEnvironmentVariable("PATH")
            ?.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
}
