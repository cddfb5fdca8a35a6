using System.Text;
using BinSketch.Model;

namespace BinSketch.Store;

/// <summary>A document that is ready to be stored.</summary>
/// <param name="Id">A valid id.</param>
/// <param name="Size">The number of distinct features.</param>
/// <param name="Sketch">The width's bits, rounded up to whole bytes.</param>
/// <param name="Features">The sorted feature hashes; null in a collection that keeps none.</param>
/// <param name="Metadata">The JSON object in UTF-8.</param>
/// <param name="Terms">The hashes that filters look for. Empty exactly if there is no metadata.</param>
internal sealed record SketchedDocument(
    string Id,
    int Size,
    byte[] Sketch,
    ulong[]? Features,
    byte[]? Metadata,
    ulong[] Terms
)
{
    /// <summary>Null in a collection that keeps none.</summary>
    public KeptContent? Content { get; init; }

    /// <summary>Roughly what it takes to hold or send.</summary>
    public long Bytes =>
        Id.Length
        + Sketch.Length
        + (sizeof(ulong) * (long)((Features?.Length ?? 0) + Terms.Length))
        + (Metadata?.Length ?? 0)
        + (Content?.Packed.Length ?? 0);

    public IndexRow ToIndexRow(long sequence) => new(sequence, Encoding.UTF8.GetBytes(Id), Size, Sketch, Terms);
}

/// <summary>The current version of a document.</summary>
/// <param name="Sequence">The row's sequence number.</param>
/// <param name="Arrival">The sequence number under which the id was first stored.</param>
/// <param name="Id">The document's id.</param>
/// <param name="Size">The number of distinct features.</param>
/// <param name="Sketch">The width's bits, rounded up to whole bytes.</param>
/// <param name="Metadata">The JSON object in UTF-8.</param>
internal sealed record DocumentRow(long Sequence, long Arrival, string Id, int Size, byte[] Sketch, byte[]? Metadata);

/// <summary>What it takes to find a row in the index.</summary>
internal readonly record struct RetiredRow(long Sequence, int Size);

/// <summary>A collection and the key that its rows carry.</summary>
internal sealed record StoredCollection(long Key, CollectionDefinition Definition);

/// <summary>What the index holds of a row.</summary>
internal readonly ref struct IndexRow(
    long sequence,
    ReadOnlySpan<byte> id,
    int size,
    ReadOnlySpan<byte> sketch,
    ReadOnlySpan<ulong> terms
)
{
    public long Sequence { get; } = sequence;

    /// <summary>In UTF-8, whose byte order is the order of code points.</summary>
    public ReadOnlySpan<byte> Id { get; } = id;

    public int Size { get; } = size;

    public ReadOnlySpan<byte> Sketch { get; } = sketch;

    public ReadOnlySpan<ulong> Terms { get; } = terms;
}
