using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Requests;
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
    Backend backend,
    Members members,
    LocalShards local,
    NodeServices nodes,
    IGrainFactory grains,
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
            RepeatAsync(FreeMemoryAsync, stop),
            RepeatAsync(RebalanceAsync, stop),
            RepeatAsync(() => members.IsOldest ? WarmAsync(stop) : Task.CompletedTask, stop),
            RepeatAsync(() => PurgeRetiredAsync(stop), stop),
            RepeatAsync(() => PurgeDroppedAsync(stop), stop)
        );

    /// <summary>Loads every shard and brings it up to date, so that no search has to wait for that.</summary>
    public async Task WarmAsync(CancellationToken stop)
    {
        members.RequireEnough();
        var collections = await backend.Postgres.UseAsync(connection => connection.ListVersionsAsync());
        await Task.WhenAll(collections.Select(collection => WarmAsync(collection, stop)));
    }

    private async Task WarmAsync(CollectionVersion collection, CancellationToken stop)
    {
        var stats = await backend.Fanout.DescribeAsync(collection, stop);
        if (stats is not null)
        {
            _watermarks.Record(collection);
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
            await backend.Postgres.UseAsync(connection =>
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

        var dropped = await backend.Postgres.UseAsync(connection =>
            connection
                .Command(
                    """
                    SELECT unnest($1)
                    EXCEPT SELECT s.key FROM shards s JOIN collections c ON c.key = s.collection
                    WHERE s.key = ANY($1) AND c.name IS NOT NULL
                    """,
                    Array.ConvertAll(shards, shard => shard.Key)
                )
                .ListAsync(row => row.GetInt64(0))
        );
        await Task.WhenAll(dropped.Select(key => grains.GetGrain<IShardGrain>(key).ReleaseAsync()));
    }

    /// <summary>
    /// Returns memory to the system if the shards that arrived or left since the last run were large.
    /// </summary>
    private void TrimHeap(ShardIndex[] shards)
    {
        var counts = shards
            .DistinctBy(shard => shard.Key)
            .ToDictionary(shard => shard.Key, shard => shard.Latest?.Documents ?? 0);
        var arrived = counts.ExceptBy(_documentCounts.Keys, entry => entry.Key).Sum(entry => entry.Value);
        var left = _documentCounts.ExceptBy(counts.Keys, entry => entry.Key).Sum(entry => entry.Value);
        Heap.TrimAfter(arrived + left);
        _documentCounts = counts;
    }

    /// <summary>
    /// If this node has the most shards, it has Orleans move a few. It waits while any node is loading one.
    /// </summary>
    private async Task RebalanceAsync()
    {
        var active = members.Active;
        var shards = local.All;
        var loads = await Task.WhenAll(active.Select(node => nodes.Of(node).GetLoadAsync()));
        var fullest = loads.Index().MaxBy(load => load.Item.Shards).Index;
        var surplus = shards.Length - loads.Min(load => load.Shards);
        if (active[fullest].Name != options.Name || surplus < 2 || loads.Any(load => load.IsLoading))
        {
            return;
        }

        var moving = shards.Shuffle().Take(1 + (surplus / 8));
        await Task.WhenAll(moving.Select(shard => grains.GetGrain<IShardGrain>(shard.Key).MoveAsync()));
    }

    private async Task PurgeRetiredAsync(CancellationToken stop)
    {
        var due = _watermarks.TakeDue().Where(shard => _purgedUpTo.GetValueOrDefault(shard.Key) != shard.Version);
        foreach (var shard in due)
        {
            while (await Purge.DeleteRetiredAsync(backend.Postgres, shard))
            {
                stop.ThrowIfCancellationRequested();
            }

            _purgedUpTo[shard.Key] = shard.Version;
        }
    }

    private async Task PurgeDroppedAsync(CancellationToken stop)
    {
        while (members.IsOldest && await Purge.DeleteDroppedAsync(backend.Postgres, 2 * options.QueryTime))
        {
            stop.ThrowIfCancellationRequested();
        }
    }

    [LoggerMessage(LogLevel.Warning, "A chore of the cluster is put off: {Cause}")]
    private partial void LogPutOff(string cause);
}
