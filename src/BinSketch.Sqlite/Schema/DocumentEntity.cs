namespace BinSketch.Sqlite.Schema;

/// <summary>A row of <c>documents</c>: the part of one version of a document that start-up reads.</summary>
internal sealed class DocumentEntity
{
    public required long Sequence { get; init; }

    public required long Collection { get; init; }

    /// <summary>Null once the row is retired.</summary>
    public required string? Id { get; init; }

    public required long Arrival { get; init; }

    public required int Size { get; init; }

    public required byte[] Sketch { get; init; }

    public required byte[] Terms { get; init; }

    /// <summary>Of the columns above. Null in a row of format 1, as the other checksums are.</summary>
    public required long? Checksum { get; init; }

    /// <summary>It is here, and not after the features, so that reading it does not walk their pages.</summary>
    public required long? MetadataChecksum { get; init; }
}
