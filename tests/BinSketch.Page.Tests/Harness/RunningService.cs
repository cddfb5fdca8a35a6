using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace BinSketch.Page.Tests.Harness;

/// <summary>
/// The service as a user starts it: a process of its own, at a free loopback port, with an empty data folder.
/// </summary>
public sealed partial class RunningService : IAsyncDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("binsketch-page-");
    private readonly Process _process;

    private RunningService(string[] settings) =>
        _process = Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [
                    Path.Combine(AppContext.BaseDirectory, "BinSketch.Service.dll"),
                    "--urls=http://127.0.0.1:0",
                    $"--BinSketch:DataDirectory={_data.FullName}",
                    .. settings,
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public static async Task<RunningService> StartAsync(params string[] settings)
    {
        var service = new RunningService(settings);
        try
        {
            await service.WaitUntilReadyAsync();
            return service;
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }

    /// <summary>Makes a collection of the documents, which are written as the API takes them.</summary>
    public async Task StoreAsync(string collection, IEnumerable<object> documents, object? settings = null)
    {
        (await Client.PutAsJsonAsync($"collections/{collection}", settings ?? new { })).EnsureSuccessStatusCode();
        (await Client.PostAsJsonAsync($"documents/batch?collection={collection}", documents)).EnsureSuccessStatusCode();
    }

    public Task<JsonElement> GetAsync(string target) => Client.GetFromJsonAsync<JsonElement>(target);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _data.Delete(recursive: true);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();

    private async Task WaitUntilReadyAsync()
    {
        using var timeout = new CancellationTokenSource(Site.WaitTimeout);
        var log = "";
        while (!Address().IsMatch(log) || !log.Contains("Ready, with", StringComparison.Ordinal))
        {
            var line = await _process.StandardOutput.ReadLineAsync(timeout.Token)
                ?? throw new InvalidOperationException($"The service ended: {log}");
            log += $"{line}\n";
        }

        Client.BaseAddress = new(Address().Match(log).Value);

        // A full pipe would block the service's log.
        _ = _process.StandardOutput.ReadToEndAsync(CancellationToken.None);
    }
}
