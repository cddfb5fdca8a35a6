namespace BinSketch;

/// <summary>What a write did with a document.</summary>
public enum WriteStatus
{
    /// <summary>The id was new.</summary>
    Created,

    /// <summary>The document took the place of one with the same id.</summary>
    Replaced,

    /// <summary>The document is a near-copy of another, and was not stored.</summary>
    Duplicate,
}

/// <summary>The outcome of storing one document.</summary>
public sealed record WriteResult
{
    /// <summary>The document's id, as given or generated.</summary>
    public required string Id { get; init; }

    /// <summary>What happened to it.</summary>
    public required WriteStatus Status { get; init; }

    /// <summary>Its number of distinct features.</summary>
    public required int Size { get; init; }

    /// <summary>The width of its sketch.</summary>
    public required int SketchBits { get; init; }

    /// <summary>Whether the sketch is over 90% full, so that estimates from it are noise.</summary>
    public required bool Saturated { get; init; }

    /// <summary>For a near-copy, the id of the stored document that is most like it.</summary>
    public string? DuplicateOf { get; init; }

    /// <summary>For a near-copy, its score against that document.</summary>
    public double? Score { get; init; }

    /// <summary>Set if the content is likely not what was meant, as with a bit vector given as indices.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>The <see cref="Notes"/> with their codes and remedies.</summary>
    public IReadOnlyList<Notice>? Notices { get; init; }
}
