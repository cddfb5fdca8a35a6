namespace BinSketch.Client;

/// <summary>The outcome of storing a batch.</summary>
public sealed record BatchResult
{
    /// <summary>The documents whose id was new.</summary>
    public int Created { get; init; }

    /// <summary>The documents that took the place of one with the same id.</summary>
    public int Replaced { get; init; }

    /// <summary>The near-copies, which were not stored.</summary>
    public int Duplicates { get; init; }

    /// <summary>One for each document, in their order.</summary>
    public required IReadOnlyList<WriteResult> Results { get; init; }
}
