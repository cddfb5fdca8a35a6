using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Hosting;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Hosting;

/// <summary>
/// A node's periodic background work: loading and balancing shards, freeing memory and purging old rows. Answers are
/// correct whether or not it runs.
/// </summary>
internal sealed partial class MaintenanceService(
    Postgres postgres,
    Members members,
    LocalShards local,
    ShardKeeper keeper,
    Holdings holdings,
    NodeOptions options,
    ILogger<MaintenanceService> logger
)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly PurgeWatermarks _watermarks = new(2 * options.QueryTime, TimeProvider.System);

    /// <summary>For each shard, the version up to which nothing is left to purge.</summary>
    private readonly Dictionary<long, long> _purgedUpTo = [];

    /// <summary>The document count of each local shard at the last run of <see cref="TrimHeap"/>.</summary>
    private Dictionary<long, long> _documentCounts = [];

    public Task RunAsync(CancellationToken stop) =>
        Task.WhenAll(
            RepeatAsync(EndDeadSessionsAsync, stop),
            PollAsync(stop),
            RepeatAsync(FreeMemoryAsync, stop),
            RepeatAsync(() => keeper.LoadOwnAsync(stop), stop),
            RepeatAsync(() => members.IsOldest ? RecordVersionsAsync(stop) : Task.CompletedTask, stop),
            RepeatAsync(() => PurgeRetiredAsync(stop), stop),
            RepeatAsync(() => PurgeDroppedAsync(stop), stop)
        );

    private async Task PollAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            holdings.Poll();
            await Task.Delay(Holdings.PollPeriod, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RecordVersionsAsync(CancellationToken stop)
    {
        members.RequireEnough();
        var collections = await postgres.UseAsync(connection => connection.ListVersionsAsync());
        await Task.WhenAll(collections.Select(RecordAsync));

        async Task RecordAsync(CollectionVersion collection)
        {
            if (await keeper.HaveAllReachedAsync(collection, stop))
            {
                _watermarks.Record(collection);
            }
        }
    }

    /// <summary>Runs the work every period. A failure is logged once, however often it repeats.</summary>
    private async Task RepeatAsync(Func<Task> work, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Period);
        using var stopping = stop.Register(timer.Dispose);
        string? lastCause = null;
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await work();
                lastCause = null;
            }
            catch (Exception error)
            {
                var cause = (error.InnerException ?? error).Message;
                if (cause != lastCause && !stop.IsCancellationRequested)
                {
                    LogPutOff(cause);
                    lastCause = cause;
                }
            }
        }
    }

    /// <summary>A node that froze or lost power in a transaction would otherwise keep its collection locked.</summary>
    private async Task EndDeadSessionsAsync()
    {
        var names = members.Dead.Select(node => Members.SessionName(node.Name)).ToArray();
        if (names.Length > 0)
        {
            await postgres.UseAsync(connection =>
                connection.ExecuteAsync(
                    """
                    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                    WHERE datname = current_database() AND application_name = ANY($1)
                    """,
                    [names]
                )
            );
        }
    }

    /// <summary>
    /// Frees the memory of old snapshots, of shards that have come or gone, and of dropped collections.
    /// </summary>
    private async Task FreeMemoryAsync()
    {
        var shards = local.All;
        Array.ForEach(shards, shard => shard.Trim());
        if (!shards.Any(shard => shard.IsLoading))
        {
            TrimHeap(shards);
        }

        await keeper.ReleaseAsync();
    }

    /// <summary>
    /// Returns memory to the system if the shards that arrived or left since the last run were large.
    /// </summary>
    private void TrimHeap(ShardIndex[] shards)
    {
        var counts = shards.ToDictionary(shard => shard.Key, shard => shard.Latest?.Documents ?? 0);
        var arrived = counts.ExceptBy(_documentCounts.Keys, entry => entry.Key).Sum(entry => entry.Value);
        var left = _documentCounts.ExceptBy(counts.Keys, entry => entry.Key).Sum(entry => entry.Value);
        Heap.TrimAfter(arrived + left);
        _documentCounts = counts;
    }

    private async Task PurgeRetiredAsync(CancellationToken stop)
    {
        var due = _watermarks.TakeDue().Where(shard => _purgedUpTo.GetValueOrDefault(shard.Key) != shard.Version);
        foreach (var shard in due)
        {
            while (await Purge.DeleteRetiredAsync(postgres, shard))
            {
                stop.ThrowIfCancellationRequested();
            }

            _purgedUpTo[shard.Key] = shard.Version;
        }
    }

    private async Task PurgeDroppedAsync(CancellationToken stop)
    {
        while (members.IsOldest && await Purge.DeleteDroppedAsync(postgres, 2 * options.QueryTime))
        {
            stop.ThrowIfCancellationRequested();
        }
    }

    [LoggerMessage(LogLevel.Warning, "A chore of the cluster is put off: {Cause}")]
    private partial void LogPutOff(string cause);
}
