namespace BinSketch.Sqlite.Schema;

/// <summary>
/// A row of <c>contents</c>: the part that is read on demand. A document with neither column has no row.
/// </summary>
internal sealed class ContentEntity
{
    public required long Sequence { get; init; }

    /// <summary>Comes first, so that reading it does not walk the overflow pages of the features.</summary>
    public required byte[]? Metadata { get; init; }

    public required byte[]? Features { get; init; }

    /// <summary>Of the features.</summary>
    public required long? Checksum { get; init; }
}
