using System.Collections.Concurrent;
using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Hosting;

/// <summary>
/// How far each shard may be purged: to a version that it answered at, long enough ago that no search still reads an
/// earlier one. A shard that is loading answers at none, so the changes that it must catch up with stay, however long
/// it takes.
/// </summary>
internal sealed class PurgeWatermarks(TimeSpan grace, TimeProvider time)
{
    private readonly ConcurrentQueue<(long At, ShardVersion[] Shards)> _answered = new();

    public void Note(CollectionVersion head) => _answered.Enqueue((time.GetTimestamp(), head.WrittenShards));

    /// <summary>
    /// The latest version of each shard among those that have come due since the last call. For one caller.
    /// </summary>
    public List<ShardVersion> TakeDue()
    {
        Dictionary<long, ShardVersion> due = [];
        while (
            _answered.TryPeek(out var entry) && time.GetElapsedTime(entry.At) >= grace && _answered.TryDequeue(out _)
        )
        {
            Array.ForEach(entry.Shards, shard => due[shard.Key] = shard);
        }

        return [.. due.Values];
    }
}
