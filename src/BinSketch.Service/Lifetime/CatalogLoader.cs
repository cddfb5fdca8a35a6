using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Service.Configuration;

namespace BinSketch.Service.Lifetime;

/// <summary>Opens the node, and blocks until it can be searched.</summary>
/// <param name="fail">What the node calls to stop the service if it fails after its start.</param>
/// <param name="stopping">Cancelled when the service stops.</param>
internal delegate INode NodeOpener(Action<string> fail, CancellationToken stopping);

/// <summary>
/// Owns the node and its catalog: loads it once the server listens, and closes it once the last request has ended.
/// </summary>
internal sealed partial class CatalogLoader(
    ServiceSettings settings,
    NodeOpener open,
    IHostApplicationLifetime lifetime,
    ILogger<CatalogLoader> logger
) : StartedService
{
    private static readonly TimeSpan LoadWaitTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Gives null if the load failed.</summary>
    private readonly TaskCompletionSource<INode?> _loaded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _closeLock = new();
    private bool _started;
    private Task? _closed;

    public event Action? Ready;

    public ICatalog? Loaded => _loaded.Task.IsCompleted ? _loaded.Task.Result?.Catalog : null;

    public bool IsReady => Loaded is not null;

    /// <summary>Why the node failed, if it did. The application is then stopping.</summary>
    public string? Failure { get; private set; }

    public static BinSketchException NotReady() =>
        new(ErrorKind.Unavailable, Notice.Of(NoticeCode.Loading, "The index is not loaded yet. Try again shortly."));

    /// <summary>Waits a few seconds for the load, so that a request sent right after the start succeeds.</summary>
    public async ValueTask<INode> GetNodeAsync()
    {
        try
        {
            return await _loaded.Task.WaitAsync(LoadWaitTimeout) ?? throw NotReady();
        }
        catch (TimeoutException)
        {
            throw NotReady();
        }
    }

    public async ValueTask<ICatalog> GetAsync() => (await GetNodeAsync()).Catalog;

    public async ValueTask<IServedCollection> GetAsync(string collection) =>
        await (await GetAsync()).GetAsync(collection);

    public override async Task StoppedAsync(CancellationToken cancellationToken)
    {
        lock (_closeLock)
        {
            _closed ??= _started ? CloseAsync() : Task.CompletedTask;
        }

        // A load that outlasts the shutdown timeout is abandoned: it has acknowledged no write.
        await _closed
            .WaitAsync(IsReady ? CancellationToken.None : cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override void OnStarted()
    {
        _started = true;
        new Thread(Load) { IsBackground = true, Name = "Catalog loader" }.Start();
    }

    private async Task CloseAsync() => (await _loaded.Task)?.Dispose();

    private void Load()
    {
        var directory = Path.GetFullPath(settings.DataDirectory);
        try
        {
            var node = open(Fail, lifetime.ApplicationStopping);
            var documents = node.Catalog.Held.Sum(collection => collection.IndexStats.Documents);
            Heap.TrimAfter(documents);
            LogReady(documents, settings.Cluster.IsOn ? "this node's shards" : directory);
            Ready?.Invoke();
            _loaded.SetResult(node);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            _loaded.SetResult(null);
        }
        catch (Exception error) when (ProcessMemory.RanOut(error))
        {
            Fail(
                $"The index does not fit into the {ProcessMemory.Bytes >> 20:N0} MiB of memory that this process "
                    + "may use. Give it more."
            );
            _loaded.SetResult(null);
        }
        catch (Exception error)
        {
            if (error is not (BinSketchException or IOException or UnauthorizedAccessException))
            {
                LogFault(error);
            }

            Fail($"{DescribeFailure(error, directory)} {error.Message}");
            _loaded.SetResult(null);
        }
    }

    private string DescribeFailure(Exception error, string directory)
    {
        if (error is BinSketchException { Kind: ErrorKind.Invalid })
        {
            return "Correct BinSketch:DefaultCollection.";
        }

        return settings.Cluster.IsOn
            ? "The node could not join its cluster."
            : $"The data in '{directory}' (BinSketch:DataDirectory) could not be loaded.";
    }

    private void Fail(string reason)
    {
        Failure ??= reason;

        // Stopping before the start has finished would be reported as a cancelled start.
        lifetime.ApplicationStarted.Register(lifetime.StopApplication);
    }

    [LoggerMessage(LogLevel.Information, "Ready, with {Documents} documents in {Place}")]
    private partial void LogReady(long documents, string place);

    [LoggerMessage(LogLevel.Critical, "Loading failed")]
    private partial void LogFault(Exception fault);
}
