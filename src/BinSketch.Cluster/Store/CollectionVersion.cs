using System.IO.Hashing;
using BinSketch.Model;

namespace BinSketch.Cluster.Store;

/// <summary>A shard and one of its versions. Every call to a shard names the version at which it must answer.</summary>
[GenerateSerializer, Immutable, Alias("shard-version")]
internal readonly record struct ShardVersion(long Key, long Version);

/// <summary>A collection's settings and the version of each of its shards, read together from PostgreSQL.</summary>
/// <param name="Key">The collection's row. A key is never reused once the collection is dropped.</param>
/// <param name="Definition">Its settings.</param>
/// <param name="Shards">Its shards, in the order of their numbers.</param>
internal sealed record CollectionVersion(long Key, CollectionDefinition Definition, ShardVersion[] Shards)
{
    /// <summary>The shards that have ever been written to. The others are empty and need not be asked.</summary>
    public ShardVersion[] WrittenShards => Array.FindAll(Shards, shard => shard.Version > 0);

    /// <summary>The shard that holds an id. This is part of the stored format and must never change.</summary>
    public static int ShardNumber(ReadOnlySpan<byte> utf8Id, int shards) =>
        (int)(XxHash3.HashToUInt64(utf8Id) % (ulong)shards);

    public long ShardOf(ReadOnlySpan<byte> utf8Id) => Shards[ShardNumber(utf8Id, Shards.Length)].Key;
}
