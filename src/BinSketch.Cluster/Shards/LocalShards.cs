using System.Collections.Concurrent;
using BinSketch.Cluster.Store;
using BinSketch.Index;
using BinSketch.Model;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Shards;

/// <summary>The shards that this node holds.</summary>
internal sealed partial class LocalShards(Postgres postgres, ShardFolders folders, ILogger<LocalShards> logger)
    : IDisposable
{
    private readonly ConcurrentDictionary<long, ShardIndex> _indexes = [];

    /// <summary>Slots for loading a whole shard, which holds a connection for long.</summary>
    private readonly SemaphoreSlim _loads = new(4);

    private readonly BackgroundMerger _merger = new(error =>
        LogMergePutOff(logger, (error.InnerException ?? error).Message)
    );

    public ShardIndex[] All => [.. _indexes.Values];

    public IEnumerable<(string Name, IndexStats IndexStats)> ByCollection =>
        from index in All
        let snapshot = index.Latest
        where snapshot is not null
        group snapshot.Stats by index.Name! into shards
        select (shards.Key, IndexStats.Sum([.. shards]));

    /// <summary>A shard that is new to this node loads when it is first asked for a version.</summary>
    public ShardIndex Get(long key) => _indexes.GetOrAdd(key, _ => new(postgres, key, _loads, _merger, folders));

    public bool IsLoaded(long key) => _indexes.GetValueOrDefault(key)?.Latest is not null;

    /// <summary>Frees a shard's memory, and deletes its saved segments.</summary>
    public void Release(long key)
    {
        if (_indexes.TryRemove(key, out var index))
        {
            index.Dispose();
            folders.Remove(key);
        }
    }

    public void Dispose()
    {
        Array.ForEach(All, index => index.Dispose());
        _merger.Dispose();
        _loads.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "A merge of a shard's index is put off: {Cause}")]
    private static partial void LogMergePutOff(ILogger logger, string cause);
}
