using System.Collections.Concurrent;
using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Hosting;

/// <summary>
/// Tracks the version up to which each shard's retired rows may be deleted: one that the shard reached at least the
/// grace period ago, so that no running search still reads an earlier one. A loading shard has reached no version, so
/// the changes that it must replay are kept however long it takes.
/// </summary>
internal sealed class PurgeWatermarks(TimeSpan grace, TimeProvider time)
{
    private readonly ConcurrentQueue<(long At, ShardVersion[] Shards)> _reached = new();

    /// <summary>Records that every shard of the collection has reached this version.</summary>
    public void Record(CollectionVersion version) => _reached.Enqueue((time.GetTimestamp(), version.WrittenShards));

    /// <summary>
    /// Removes the records whose grace period has passed, and returns the latest version of each shard among them.
    /// Calls must not overlap.
    /// </summary>
    public List<ShardVersion> TakeDue()
    {
        Dictionary<long, ShardVersion> due = [];
        while (_reached.TryPeek(out var entry) && time.GetElapsedTime(entry.At) >= grace)
        {
            _reached.TryDequeue(out _);
            foreach (var shard in entry.Shards)
            {
                due[shard.Key] = shard;
            }
        }

        return [.. due.Values];
    }
}
