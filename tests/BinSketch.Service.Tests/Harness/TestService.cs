using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Core;
using Serilog.Events;

namespace BinSketch.Service.Tests.Harness;

/// <summary>
/// The whole service in Production, on Kestrel at a free loopback port, with SQLite in a temporary folder; or, with
/// BINSKETCH_TEST_MODE=cluster, as a cluster node on a database of its own.
/// Share one as a class fixture and give each test a collection, or start one with settings of its own.
/// </summary>
public sealed class TestService : IAsyncLifetime, ILogEventSink
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("binsketch-");
    private WebApplicationFactory<Program>? _factory;
    private string[]? _cluster;
    private TimeProvider _clock = TimeProvider.System;
    private int _collections;

    public static bool IsClusterRun => Environment.GetEnvironmentVariable("BINSKETCH_TEST_MODE") == "cluster";

    public HttpClient Client { get; private set; } = null!;

    public string DataDirectory => _data.FullName;

    public IServiceProvider Services => _factory!.Services;

    public ConcurrentQueue<LogEvent> Log { get; } = new();

    /// <summary>Each setting is written as on a command line, such as "BinSketch:Limits:MaxBatchSize=2".</summary>
    public static async Task<TestService> StartAsync(params string[] settings)
    {
        var service = new TestService();
        await service.RestartAsync(settings);
        return service;
    }

    /// <summary>Starts a service whose time limits are measured by this clock.</summary>
    public static async Task<TestService> StartWithClockAsync(TimeProvider clock, params string[] settings)
    {
        var service = new TestService { _clock = clock };
        await service.RestartAsync(settings);
        return service;
    }

    /// <summary>For tests of the SQLite file, in either kind of run.</summary>
    public static async Task<TestService> StartOnSqliteAsync(params string[] settings)
    {
        var service = new TestService { _cluster = [] };
        await service.RestartAsync(settings);
        return service;
    }

    /// <summary>Starts again on the same data, with these settings in place of the earlier ones.</summary>
    public async Task RestartAsync(params string[] settings)
    {
        await StopAsync();
        _cluster ??= IsClusterRun ? NewClusterSettings() : [];
        _factory = new Factory(
            this,
            _clock,
            ["urls=http://127.0.0.1:0", $"BinSketch:DataDirectory={_data.FullName}", .. _cluster, .. settings]
        );
        _factory.UseKestrel();
        _factory.StartServer();
        var address = _factory
            .Services.GetRequiredService<IServer>()
            .Features.GetRequiredFeature<IServerAddressesFeature>()
            .Addresses.Single();
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address) };

        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while ((await SendAsync("GET", "/health/ready")).Status != 200)
        {
            await Task.Delay(10, timeout.Token);
        }
    }

    /// <summary>Waits for every request to end, so that the log is whole.</summary>
    public async Task StopAsync()
    {
        if (_factory is not null)
        {
            Client.Dispose();
            await _factory.DisposeAsync();
            _factory = null;
        }
    }

    /// <summary>Sends the target exactly as written. A string or byte body goes as it is; any other as JSON.</summary>
    public async Task<Reply> SendAsync(
        string method,
        string target,
        object? body = null,
        params (string Name, string Value)[] headers
    )
    {
        var url = new Uri(
            Client.BaseAddress!.GetLeftPart(UriPartial.Authority) + target,
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
        );
        using var request = new HttpRequestMessage(new(method), url);
        request.Content = body switch
        {
            null => null,
            HttpContent content => content,
            byte[] bytes => new ByteArrayContent(bytes),
            _ => new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
        };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await Client.SendAsync(request);
        return new(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Content.Headers.ContentType?.MediaType,
            response.Headers.Location?.OriginalString
        );
    }

    public async Task<JsonElement> GetAsync(string target) => (await SendAsync("GET", target)).Success();

    public async Task<JsonElement> PostAsync(string target, object body) =>
        (await SendAsync("POST", target, body)).Success();

    /// <summary>Creates a collection that no other test uses, and returns its name.</summary>
    public async Task<string> CreateCollectionAsync(string settings = """{"seed": 42}""", object? documents = null)
    {
        var name = $"c{Interlocked.Increment(ref _collections)}";
        (await SendAsync("PUT", $"/collections/{name}", settings)).Success(201);
        if (documents is not null)
        {
            await PostAsync($"/documents/batch?collection={name}", documents);
        }

        return name;
    }

    /// <summary>Waits until the job at this location has ended, and returns its last state.</summary>
    public async Task<JsonElement> FinishAsync(string location)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var job = await GetAsync(location);
        while (job.Text("state") is "queued" or "running")
        {
            await Task.Delay(10, timeout.Token);
            job = await GetAsync(location);
        }

        return job;
    }

    /// <summary>Starts a job, waits until it has ended, and returns the target of its result.</summary>
    public async Task<string> RunJobAsync(string target, object body)
    {
        var started = await SendAsync("POST", target, body);
        started.Success(202);
        await FinishAsync(started.Location!);
        return $"{started.Location}/result";
    }

    public async ValueTask InitializeAsync() => await RestartAsync();

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _data.Delete(recursive: true);
    }

    public void Emit(LogEvent logEvent) => Log.Enqueue(logEvent);

    private static string[] NewClusterSettings()
    {
        var servers = SharedServers.Get();
        return Servers.NodeSettings(servers.CreateDatabase());
    }

    private sealed class Factory(ILogEventSink log, TimeProvider clock, string[] settings)
        : WebApplicationFactory<Program>
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            builder
                .UseEnvironment("Production")
                .UseContentRoot(AppContext.BaseDirectory)
                .ConfigureServices(services => services.AddSingleton(log).AddSingleton(clock));
            foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
            {
                builder.UseSetting(setting[0], setting[1]);
            }
        }
    }
}
