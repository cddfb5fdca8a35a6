using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Shards;

/// <summary>A result without its metadata. The better of two compares as the lower.</summary>
[GenerateSerializer, Immutable, Alias("shard-hit")]
internal sealed record ShardHit(
    double Rank,
    byte[] Utf8Id,
    long Sequence,
    bool HasMetadata,
    double? Low,
    double? High,
    bool? Saturated
)
{
    public static int Compare(ShardHit a, ShardHit b) =>
        a.Rank != b.Rank ? b.Rank.CompareTo(a.Rank) : a.Utf8Id.AsSpan().SequenceCompareTo(b.Utf8Id);
}

/// <summary>The hits of one query, best first.</summary>
[GenerateSerializer, Immutable, Alias("shard-findings")]
internal sealed record ShardFindings(ShardHit[] Hits, int Verified)
{
    /// <summary>The best of both, up to a capacity.</summary>
    public ShardFindings Merge(ShardFindings other, int capacity)
    {
        var merged = new ShardHit[Math.Min(capacity, Hits.Length + other.Hits.Length)];
        ReadOnlySpan<ShardHit> left = Hits;
        ReadOnlySpan<ShardHit> right = other.Hits;
        for (var next = 0; next < merged.Length; next++)
        {
            var isLeftBetter = right.IsEmpty || (!left.IsEmpty && ShardHit.Compare(left[0], right[0]) < 0);
            ref var better = ref isLeftBetter ? ref left : ref right;
            merged[next] = better[0];
            better = better[1..];
        }

        return new(merged, Verified + other.Verified);
    }
}

/// <summary>What one node is asked.</summary>
/// <param name="Shards">Each must answer at exactly its version.</param>
/// <param name="Queries">Without any, the shards tell what they hold.</param>
/// <param name="Capacity">The most hits for each query.</param>
[GenerateSerializer, Immutable, Alias("shard-request")]
internal sealed record ShardRequest(ShardVersion[] Shards, ShardQuery[] Queries, int Capacity)
{
    /// <summary>Sorted features. Shards that tell what they hold then count their documents with each.</summary>
    [Id(0)]
    public ulong[]? Counted { get; init; }

    public static ShardRequest Describing(IEnumerable<ShardVersion> shards) => new([.. shards], [], Capacity: 0);
}

/// <summary>The keys of a node's loaded shards, and a digest that changes with them.</summary>
[GenerateSerializer, Immutable, Alias("loaded-shards")]
internal sealed record LoadedShards(long Digest, long[] Keys);

/// <summary>Why a shard gave no answer, if it gave none.</summary>
internal enum ShardState
{
    Answered,

    /// <summary>It no longer has the version that was asked for.</summary>
    MovedOn,

    Loading,

    /// <summary>It could not read PostgreSQL.</summary>
    CutOff,

    /// <summary>Its node did not answer.</summary>
    Unreachable,
}

[GenerateSerializer, Immutable, Alias("shard-answer")]
internal sealed record ShardAnswer(
    ShardState State,
    ShardFindings[] Findings,
    long Documents = 0,
    long Bytes = 0,
    long Saturated = 0
)
{
    /// <summary>For each feature that was to be counted, the number of documents that have it.</summary>
    [Id(0)]
    public long[]? Counts { get; init; }

    /// <summary>
    /// False from a node of an earlier release, which overlooks counts, weights and ceilings, and must not be believed
    /// where a request has those.
    /// </summary>
    [Id(1)]
    public bool KnowsWeightsAndCeilings { get; init; }
}
