using System.Net.Sockets;
using BinSketch.Hosting;
using BinSketch.Service.Access;
using BinSketch.Service.Collections;
using BinSketch.Service.Configuration;
using BinSketch.Service.Documents;
using BinSketch.Service.Files;
using BinSketch.Service.Health;
using BinSketch.Service.Http;
using BinSketch.Service.Jobs;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Load;
using BinSketch.Service.Metrics;
using BinSketch.Service.OpenApi;
using BinSketch.Service.Page;
using BinSketch.Service.Review;
using BinSketch.Service.Search;
using BinSketch.Wire.Requests;
using Microsoft.AspNetCore.Connections;

namespace BinSketch.Service.Hosting;

/// <summary>Composes and runs the service.</summary>
internal static class ServiceHost
{
    private const string DefaultAddress = "http://localhost:8080";

    /// <summary>Two of the longest ids take 12 KB when percent-encoded; the rest is room for queries.</summary>
    private const int MaxRequestLineBytes = 256 * 1024;

    /// <summary>Serves until stopped, and returns the exit code.</summary>
    public static async Task<int> RunAsync(string[] args)
    {
        if (await ServeAsync(args, onReady: null, CancellationToken.None) is not { } failure)
        {
            return 0;
        }

        await Console.Error.WriteLineAsync(failure);
        return 1;
    }

    /// <summary>Serves until stopped, and returns any failure. Once ready, it reports its address.</summary>
    public static async Task<string?> ServeAsync(string[] args, Action<string>? onReady, CancellationToken stop)
    {
        string? failure;
        var wasReady = false;
        try
        {
            await using var app = Build(args);
            var loader = app.Services.GetRequiredService<CatalogLoader>();
            loader.Ready += () => onReady?.Invoke(app.Urls.First());
            using var stopping = stop.Register(() =>
                app.Lifetime.ApplicationStarted.Register(app.Lifetime.StopApplication)
            );
            await StartAsync(app);
            await app.WaitForShutdownAsync(CancellationToken.None);
            failure = loader.Failure;
            wasReady = loader.IsReady;
        }
        catch (BinSketchException error)
        {
            failure = error.Message;
        }

        return failure is null ? null : $"BinSketch {(wasReady ? "has stopped" : "cannot start")}. {failure}";
    }

    public static WebApplication Build(string[] args)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                // Settings are read once, so nothing needs to watch their files.
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                ApplicationName = typeof(ServiceHost).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        if (!HasConfiguredAddress(builder.Configuration))
        {
            builder.WebHost.UseUrls(DefaultAddress);
        }

        RequireValidAddresses(builder.Configuration[WebHostDefaults.ServerUrlsKey] ?? "");
        var settings = ServiceSettings.Read(builder.Configuration);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestLineSize = MaxRequestLineBytes;
            kestrel.Limits.MaxConcurrentConnections = Math.Max(10_000, 2L * settings.Limits.MaxConcurrentRequests);
        });
        ThreadPool.GetMinThreads(out var threads, out var completionThreads);
        var neededThreads = SearchRunner.MaxConcurrency + (2 * Environment.ProcessorCount);
        ThreadPool.SetMinThreads(Math.Max(threads, neededThreads), completionThreads);
        AddServices(builder.Services, settings);

        var app = builder.Build();
        app.UseRequestLog();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseApiDescription();
        app.UseRouting();
        app.UseMiddleware<AccessMiddleware>();
        app.Use(app.Services.GetRequiredService<RequestLimiter>().InvokeAsync);
        MapRoutes(app);
        return app;
    }

    /// <summary>The web server refuses an address only when it starts, and with many kinds of exception.</summary>
    private static async Task StartAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception error)
            when (error is IOException or SocketException or InvalidOperationException or FormatException)
        {
            throw BinSketchException.Invalid($"{error.Message.TrimEnd('.')}. Choose another address with --urls.");
        }
    }

    /// <summary>
    /// The web server would take a mistyped port for part of a host's name, and listen on every address.
    /// </summary>
    private static void RequireValidAddresses(string addresses)
    {
        foreach (
            var address in addresses.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            var named = address
                .Replace("://*", "://any", StringComparison.Ordinal)
                .Replace("://+", "://any", StringComparison.Ordinal);
            var isLocalSocket =
                address.Contains("://unix:/", StringComparison.Ordinal)
                || address.Contains("://pipe:/", StringComparison.Ordinal);
            if (
                !isLocalSocket
                && !(
                    Uri.TryCreate(named, UriKind.Absolute, out var url)
                    && url is { Scheme: "http" or "https", AbsolutePath: "/" }
                )
            )
            {
                throw BinSketchException.Invalid(
                    $"'{Excerpt.Of(address)}' is no address to listen at. Write --urls as http://HOST:PORT, such "
                        + $"as {DefaultAddress}."
                );
            }
        }
    }

    private static void AddServices(IServiceCollection services, ServiceSettings settings)
    {
        services
            .AddSingleton(settings)
            .AddSingleton(settings.Limits)
            .AddSingleton<NodeOpener>(provider =>
                (fail, stopping) =>
                    settings.Cluster.IsOn
                        ? ClusterMode.Join(provider, fail, stopping)
                        : SingleNode.Open(
                            settings.DataDirectory,
                            settings.DefaultCollection,
                            settings.Limits.ToQuotas(),
                            IndexLogging.To(provider.GetRequiredService<ILogger<SingleNode>>())
                        )
            )
            .AddSingleton<ClusterKeyExchange>(proposal => ClusterMode.ShareKey(settings.Cluster, proposal))
            .AddSingleton<AccessStartup>()
            .AddHostedService(provider => provider.GetRequiredService<AccessStartup>())
            .AddSingleton<CatalogLoader>()
            .AddHostedService(provider => provider.GetRequiredService<CatalogLoader>())
            .AddSingleton(TimeProvider.System)
            .AddSingleton<JobQueue>()
            .AddHostedService(provider => provider.GetRequiredService<JobQueue>())
            .AddSingleton<RequestLimiter>()
            .AddSingleton<BodyBudget>()
            .AddSingleton<RequestBody>()
            .AddSingleton<SearchRunner>();
        services.AddLogs(settings.LogFormat);
        services.AddServiceMetrics();
        services.AddApiDescription();
    }

    private static void MapRoutes(WebApplication app)
    {
        var data = app.MapGroup("")
            .ProducesProblems(
                StatusCodes.Status400BadRequest,
                StatusCodes.Status429TooManyRequests,
                StatusCodes.Status503ServiceUnavailable
            );
        var inCollection = data.MapGroup("")
            .WithMetadata(UrlFields.Collection)
            .ProducesProblems(StatusCodes.Status404NotFound);
        var files = Create<FileRoutes>();
        var jobs = Create<JobRoutes>();
        Create<DocumentRoutes>().MapDocuments(inCollection);
        Create<SearchRoutes>().MapSearch(inCollection);
        files.MapFiles(inCollection);
        jobs.MapJobStarts(inCollection);
        files.MapBackup(data);
        jobs.MapJobs(data);
        Create<CollectionRoutes>().MapCollections(data);
        jobs.MapCopy(data);
        jobs.MapPassages(data);
        app.MapHealth();
        app.MapMetrics();
        app.MapReview();
        app.MapPage();

        T Create<T>() => ActivatorUtilities.CreateInstance<T>(app.Services);
    }

    private static bool HasConfiguredAddress(ConfigurationManager configuration) =>
        !string.IsNullOrEmpty(configuration[WebHostDefaults.ServerUrlsKey])
        || !string.IsNullOrEmpty(configuration[WebHostDefaults.HttpPortsKey])
        || !string.IsNullOrEmpty(configuration[WebHostDefaults.HttpsPortsKey])
        || configuration.GetSection("Kestrel:Endpoints").Exists();
}
