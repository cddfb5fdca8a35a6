namespace BinSketch.Sqlite.Schema;

/// <summary>
/// A row of <c>kept_contents</c>: a document's content as it was given. It has a table of its own, so that reading
/// features does not page through it.
/// </summary>
internal sealed class KeptContentEntity
{
    public required long Sequence { get; init; }

    public required long Checksum { get; init; }

    /// <summary>As <see cref="Model.KeptContent"/> packs it.</summary>
    public required byte[] Content { get; init; }
}
