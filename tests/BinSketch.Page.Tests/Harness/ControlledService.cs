using BinSketch.Service.Jobs;
using BinSketch.Service.Lifetime;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Page.Tests.Harness;

/// <summary>
/// The real service on a loopback port, but in this process, so that a test can hold it in states that otherwise pass
/// too quickly to be seen. It does not load its index until <see cref="AllowLoading"/> is called.
/// </summary>
internal sealed class ControlledService : IAsyncDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("binsketch-page-");
    private readonly TaskCompletionSource _mayLoad = new();
    private readonly Factory _factory;

    public ControlledService()
    {
        _factory = new(_data.FullName, _mayLoad.Task);
        _factory.UseKestrel();
        _factory.StartServer();
        var features = _factory.Services.GetRequiredService<IServer>().Features;
        var address = features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single();
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address) };
    }

    public HttpClient Client { get; }

    private JobQueue Jobs => _factory.Services.GetRequiredService<JobQueue>();

    public void AllowLoading() => _mayLoad.TrySetResult();

    public async Task WaitUntilReadyAsync()
    {
        using var timeout = new CancellationTokenSource(Site.WaitTimeout);
        while (!_factory.Services.GetRequiredService<CatalogLoader>().IsReady)
        {
            await Task.Delay(10, timeout.Token);
        }
    }

    /// <summary>
    /// Starts a job that reports a quarter of its work done and then runs until it is cancelled. Other jobs queue
    /// behind it. <c>Stopped</c> completes when the cancellation reaches the job's own thread.
    /// </summary>
    public (string Id, Task Stopped) StartEndlessJob()
    {
        var stopped = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var job = Jobs.Start("duplicates", "default", (progress, cancellation) =>
        {
            progress.Expect(4);
            progress.Advance();
            cancellation.WaitHandle.WaitOne();
            stopped.SetResult();
            throw new OperationCanceledException(cancellation);
        });
        return (job.Id, stopped.Task);
    }

    public JobState StateOf(string jobId) => Jobs.Describe(jobId).State;

    public async ValueTask DisposeAsync()
    {
        AllowLoading();
        Client.Dispose();
        await _factory.DisposeAsync();
        _data.Delete(recursive: true);
    }

    private sealed class Factory(string dataDirectory, Task mayLoad) : WebApplicationFactory<Program>
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder) =>
            builder
                .UseEnvironment("Production")
                .UseContentRoot(AppContext.BaseDirectory)
                .UseSetting("urls", "http://127.0.0.1:0")
                .UseSetting("BinSketch:DataDirectory", dataDirectory)
                .UseSetting("Serilog:MinimumLevel:Default", "Error")
                .ConfigureServices(DelayLoading);

        private void DelayLoading(IServiceCollection services)
        {
            var createOpener = services
                .Single(service => service.ServiceType == typeof(NodeOpener))
                .ImplementationFactory!;
            services.AddSingleton<NodeOpener>(provider =>
                (fail, stopping) =>
                {
                    mayLoad.Wait(stopping);
                    var open = (NodeOpener)createOpener(provider);
                    return open(fail, stopping);
                }
            );
        }
    }
}
