namespace BinSketch.Client;

/// <summary>The passages that a text shares with the documents of a collection.</summary>
public sealed record PassagesResult
{
    /// <summary>The share of the text's words that lie in some passage, listed or not.</summary>
    public required double Share { get; init; }

    /// <summary>The number of the text's words that are not ignored.</summary>
    public required int Words { get; init; }

    /// <summary>The number of documents that share a passage with the text.</summary>
    public required int Total { get; init; }

    /// <summary>Whether some passage is in so many documents that only the earliest stored count.</summary>
    public bool Partial { get; init; }

    /// <summary>The <see cref="PassagesRequest.K"/> documents with the largest shares, the largest first.</summary>
    public required IReadOnlyList<PassageSource> Documents { get; init; }
}
