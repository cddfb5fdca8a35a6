using System.Collections.Concurrent;
using BinSketch.Index;
using BinSketch.Model;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Shards;

/// <summary>The shards of this node, and their turns on its cores.</summary>
internal sealed partial class LocalShards(ILogger<LocalShards> logger) : IDisposable
{
    private readonly ConcurrentDictionary<ShardIndex, bool> _indexes = [];

    /// <summary>
    /// Fewer than the thread pool keeps, so that searches never starve the probes by which nodes know each other alive.
    /// </summary>
    private readonly SemaphoreSlim _permits = new(3 * Environment.ProcessorCount);

    /// <summary>Turns at loading a whole shard, which holds a connection for long.</summary>
    public SemaphoreSlim Loads { get; } = new(4);

    public BackgroundMerger Merger { get; } =
        new(error => LogMergePutOff(logger, (error.InnerException ?? error).Message));

    public ShardIndex[] All => [.. _indexes.Keys];

    public IEnumerable<(string Name, IndexStats IndexStats)> ByCollection =>
        from index in All
        let snapshot = index.Latest
        where snapshot is not null
        group snapshot.Stats by index.Name! into shards
        select (shards.Key, IndexStats.Sum([.. shards]));

    public void Add(ShardIndex index) => _indexes[index] = true;

    public void Remove(ShardIndex index) => _indexes.TryRemove(index, out _);

    public Task<T> RunThrottledAsync<T>(Func<T> work, CancellationToken cancellation) =>
        _permits.WithPermitAsync(() => Task.FromResult(work()), cancellation);

    public void Dispose()
    {
        Merger.Dispose();
        _permits.Dispose();
        Loads.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "A merge of a shard's index is put off: {Cause}")]
    private static partial void LogMergePutOff(ILogger logger, string cause);
}
