namespace BinSketch.Cluster.Schema;

/// <summary>The one row of <c>cluster</c>.</summary>
internal sealed class ClusterEntity
{
    public required int Key { get; init; }

    /// <summary>Part of the cluster's name, so that nodes on different databases never meet.</summary>
    public required Guid Identity { get; init; }

    /// <summary>The generated API key for writes, if one was needed and none was configured.</summary>
    public string? WriteKey { get; init; }
}

/// <summary>A row of <c>collections</c>. A write to the collection locks this row.</summary>
internal sealed class CollectionEntity
{
    public long Key { get; init; }

    /// <summary>Null once the collection is dropped.</summary>
    public required string? Name { get; init; }

    /// <summary>The <see cref="Model.CollectionDefinition"/> as JSON.</summary>
    public required string Definition { get; init; }

    public DateTimeOffset? Dropped { get; init; }
}

/// <summary>A row of <c>shards</c>.</summary>
internal sealed class ShardEntity
{
    public long Key { get; init; }

    public required long Collection { get; init; }

    public required int Number { get; init; }

    /// <summary>
    /// The last write to the shard; 0 before the first. A version is a time in microseconds, above every earlier one of
    /// its collection.
    /// </summary>
    public required long Version { get; init; }

    /// <summary>Rows that were retired up to this version may be gone.</summary>
    public required long Purged { get; init; }
}

/// <summary>A row of <c>documents</c>: what an index needs of one version of a document.</summary>
internal sealed class DocumentEntity
{
    public long Sequence { get; init; }

    public required long Collection { get; init; }

    public required long Shard { get; init; }

    /// <summary>In UTF-8, so that it sorts by code point under any collation.</summary>
    public required byte[] Id { get; init; }

    /// <summary>The document's position in the order of arrival, which it keeps when it is replaced.</summary>
    public required long Arrival { get; init; }

    /// <summary>The version that stored the row.</summary>
    public required long Created { get; init; }

    /// <summary>The version that replaced or deleted it.</summary>
    public long? Retired { get; init; }

    public required int Size { get; init; }

    public required byte[] Sketch { get; init; }

    public required byte[] Terms { get; init; }
}

/// <summary>A row of <c>contents</c>: the parts of a document that loading a shard does not read.</summary>
internal sealed class ContentEntity
{
    public required long Sequence { get; init; }

    public required byte[]? Metadata { get; init; }

    public required byte[]? Features { get; init; }

    /// <summary>As <see cref="Model.KeptContent"/> packs it.</summary>
    public required byte[]? Content { get; init; }
}
