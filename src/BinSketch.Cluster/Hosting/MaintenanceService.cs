using BinSketch.Cluster.Requests;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Hosting;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Hosting;

/// <summary>What a node does between requests. No answer's correctness depends on any of it.</summary>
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

    private readonly PurgeWatermarks _horizons = new(2 * options.QueryTime, TimeProvider.System);

    /// <summary>For each shard, the version up to which nothing is left to purge.</summary>
    private readonly Dictionary<long, long> _purged = [];

    /// <summary>The documents of each local shard, when memory was last looked at.</summary>
    private Dictionary<long, long> _held = [];

    public Task RunAsync(CancellationToken stop) =>
        Task.WhenAll(
            RepeatAsync(EndDeadSessionsAsync, stop),
            RepeatAsync(ReleaseAsync, stop),
            RepeatAsync(ShareAsync, stop),
            RepeatAsync(() => members.IsOldest ? WarmAsync(stop) : Task.CompletedTask, stop),
            RepeatAsync(() => PurgeRetiredAsync(stop), stop),
            RepeatAsync(() => PurgeDroppedAsync(stop), stop)
        );

    /// <summary>Has every shard loaded and up to date before a search asks for it.</summary>
    public async Task WarmAsync(CancellationToken stop)
    {
        members.RequireEnough();
        var heads = await backend.Postgres.UseAsync(connection => connection.ListHeadsAsync());
        await Task.WhenAll(
            heads.Select(async head =>
            {
                if (await backend.Fanout.DescribeAsync(head, stop) is not null)
                {
                    _horizons.Note(head);
                }
            })
        );
    }

    private async Task RepeatAsync(Func<Task> chore, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Period);
        using var stopping = stop.Register(timer.Dispose);
        for (string? last = null; await timer.WaitForNextTickAsync(CancellationToken.None); )
        {
            try
            {
                await chore();
                last = null;
            }
            catch (Exception error)
            {
                var cause = (error.InnerException ?? error).Message;
                if (cause != last && !stop.IsCancellationRequested)
                {
                    LogPutOff(last = cause);
                }
            }
        }
    }

    /// <summary>A node that froze or lost power in a transaction would otherwise keep its collection locked.</summary>
    private async Task EndDeadSessionsAsync()
    {
        if (members.Dead.Select(node => Members.SessionName(node.Name)).ToArray() is [_, ..] names)
        {
            await backend.Postgres.UseAsync(connection =>
                connection.ExecuteAsync(
                    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = "
                        + "current_database() AND application_name = ANY($1)",
                    [names]
                )
            );
        }
    }

    /// <summary>
    /// Frees the memory of old snapshots, of shards that have come or gone, and of dropped collections.
    /// </summary>
    private async Task ReleaseAsync()
    {
        var shards = local.All;
        Array.ForEach(shards, shard => shard.Trim());
        if (!shards.Any(shard => shard.IsLoading))
        {
            var held = shards
                .DistinctBy(shard => shard.Key)
                .ToDictionary(shard => shard.Key, shard => shard.Latest?.Documents ?? 0);
            Heap.TrimAfter(
                held.ExceptBy(_held.Keys, entry => entry.Key)
                    .Concat(_held.ExceptBy(held.Keys, entry => entry.Key))
                    .Sum(entry => entry.Value)
            );
            _held = held;
        }

        var dropped = await backend.Postgres.UseAsync(connection =>
            connection
                .Command(
                    "SELECT unnest($1) EXCEPT SELECT s.key FROM shards s JOIN collections c ON c.key = "
                        + "s.collection WHERE s.key = ANY($1) AND c.name IS NOT NULL",
                    Array.ConvertAll(shards, shard => shard.Key)
                )
                .ListAsync(row => row.GetInt64(0))
        );
        await Task.WhenAll(dropped.Select(key => grains.GetGrain<IShardGrain>(key).ReleaseAsync()));
    }

    /// <summary>
    /// The node with the most shards offers a few for Orleans to place anew, once those before them have loaded.
    /// </summary>
    private async Task ShareAsync()
    {
        var active = members.Active;
        var shards = local.All;
        var loads = await Task.WhenAll(active.Select(node => nodes.Of(node).GetLoadAsync()));
        var fullest = loads.Index().MaxBy(load => load.Item.Shards).Index;
        var fewest = loads.Min(load => load.Shards);
        if (active[fullest].Name == options.Name && shards.Length >= fewest + 2 && !loads.Any(load => load.IsLoading))
        {
            await Task.WhenAll(
                shards
                    .Shuffle()
                    .Take(1 + ((shards.Length - fewest) / 8))
                    .Select(shard => grains.GetGrain<IShardGrain>(shard.Key).MoveAsync())
            );
        }
    }

    private async Task PurgeRetiredAsync(CancellationToken stop)
    {
        foreach (var shard in _horizons.TakeDue().Where(shard => _purged.GetValueOrDefault(shard.Key) != shard.Version))
        {
            while (await Purge.RetiredAsync(backend.Postgres, shard))
            {
                stop.ThrowIfCancellationRequested();
            }

            _purged[shard.Key] = shard.Version;
        }
    }

    private async Task PurgeDroppedAsync(CancellationToken stop)
    {
        while (members.IsOldest && await Purge.DroppedAsync(backend.Postgres, 2 * options.QueryTime))
        {
            stop.ThrowIfCancellationRequested();
        }
    }

    [LoggerMessage(LogLevel.Warning, "A chore of the cluster is put off: {Cause}")]
    private partial void LogPutOff(string cause);
}
