using System.IO.Hashing;
using BinSketch.Model;

namespace BinSketch.Cluster.Store;

/// <summary>A shard at one version: the fence that every call to it carries.</summary>
[GenerateSerializer, Immutable, Alias("shard-version")]
internal readonly record struct ShardVersion(long Key, long Version);

/// <summary>A collection as PostgreSQL had it at one moment.</summary>
/// <param name="Key">Never used again once the collection is dropped.</param>
/// <param name="Definition">Its settings.</param>
/// <param name="Shards">By number.</param>
internal sealed record CollectionVersion(long Key, CollectionDefinition Definition, ShardVersion[] Shards)
{
    /// <summary>The others have nothing to load or to find.</summary>
    public ShardVersion[] WrittenShards => Array.FindAll(Shards, shard => shard.Version > 0);

    /// <summary>Part of the stored format: it must never change.</summary>
    public static int ShardNumber(ReadOnlySpan<byte> utf8Id, int shards) =>
        (int)(XxHash3.HashToUInt64(utf8Id) % (ulong)shards);

    public long ShardOf(ReadOnlySpan<byte> utf8Id) => Shards[ShardNumber(utf8Id, Shards.Length)].Key;
}
